//! The paths and components of a layer in a Glyphs source.

use super::openstep;
use super::settings::FormatVersion;
use crate::source::outline::{Outline, Point, PointType, Transform};
use crate::source::tree::Value;

pub(super) fn of_layer(text: &str, version: FormatVersion) -> Option<Outline> {
    let layer = openstep::parse(text, |key| key == "background").ok()?;
    let mut outline = Outline::default();
    for shape in ["shapes", "paths", "components"].into_iter().flat_map(|key| layer.items_of(key)) {
        match (shape.get("nodes"), version) {
            (Some(nodes), _) => outline.contours.push(nodes.items().iter().map(point).collect::<Option<_>>()?),
            (None, FormatVersion::Two) => outline.components.push((shape.text_of("name")?.into(), matrix(shape))),
            (None, FormatVersion::Three) => outline.components.push((shape.text_of("ref")?.into(), placement(shape))),
        }
    }
    Some(outline)
}

/// `"10 20 CURVE SMOOTH"` in format 2, and `(10,20,cs)` in format 3.
fn point(node: &Value) -> Option<Point> {
    let mut fields =
        node.text().unwrap_or_default().split_whitespace().chain(node.items().iter().filter_map(Value::text));
    let (x, y) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    let point_type = match fields.next()?.bytes().next()?.to_ascii_lowercase() {
        b'o' => PointType::OffCurve,
        b'q' => PointType::EndsQuadratic,
        _ => PointType::OnCurve,
    };
    Some(Point { x, y, point_type })
}

/// `transform = "{1, 0, 0, 1, 20, 0}"`.
fn matrix(component: &Value) -> Transform {
    let numbers = component.text_of("transform").unwrap_or_default().trim_matches(['{', '}']).split(',');
    let numbers: Vec<f32> = numbers.filter_map(|number| number.trim().parse().ok()).collect();
    numbers.try_into().map_or(Transform::IDENTITY, Transform)
}

/// A component of format 3 is scaled, then rotated, then moved.
fn placement(component: &Value) -> Transform {
    let pair = |key, usual: f32| {
        [0, 1].map(|at| component.items_of(key).get(at).and_then(|value| value.text()?.parse().ok()).unwrap_or(usual))
    };
    let ([dx, dy], [x_scale, y_scale]) = (pair("pos", 0.0), pair("scale", 1.0));
    let degrees: f32 = component.text_of("angle").and_then(|angle| angle.parse().ok()).unwrap_or(0.0);
    let (sin, cos) = degrees.to_radians().sin_cos();
    Transform([x_scale * cos, x_scale * sin, -y_scale * sin, y_scale * cos, dx, dy])
}
