//! One glyph's file in a UFO: <https://unifiedfontobject.org/versions/ufo3/glyphs/glif/>.

use std::path::Path;
use std::sync::Arc;

use roxmltree::Node;

use crate::font::{Location, Result};
use crate::source::file::{TextFile, children, number};
use crate::source::glyph::{Glyph, advance};
use crate::source::outline::{Outline, Point, PointType, Transform};
use crate::source::{Disk, limits};
use crate::text::abbreviated;

/// `name` is the one in `contents.plist`, which a build goes by. If the file has another, the glyph's location is
/// `listed_at`.
pub(super) fn glyph(file: &TextFile, name: &Arc<str>, listed_at: impl FnOnce() -> Location) -> Result<Glyph> {
    let document = file.xml()?;
    let root = document.root_element();
    if !root.has_tag_name("glyph") {
        return Err(file.error_at(root.range().start, "expected a <glyph>"));
    }
    let own_name = root.attribute_node("name").filter(|own| own.value() == &**name);
    let mut glyph = Glyph::new(name.clone(), own_name.map_or_else(listed_at, |own| file.location(own.range().start)));
    glyph.advance = children(root, "advance").find_map(|node| node.attribute("width")).map_or(0, advance);
    for node in children(root, "unicode") {
        let hex = node.attribute("hex").unwrap_or_default().trim();
        let value = u32::from_str_radix(hex.trim_start_matches("0x"), 16);
        let malformed = |_| file.error_at(node.range().start, format!("`{}` is no code point", abbreviated(hex)));
        glyph.code_points.extend(char::from_u32(value.map_err(malformed)?));
    }
    Ok(glyph)
}

pub(super) fn outline(path: &Path, disk: &dyn Disk) -> Option<Outline> {
    let file = TextFile::new(path, &disk.read(path, limits::FILE_BYTES).ok()?, false).ok()?;
    let document = file.xml().ok()?;
    let mut outline = Outline::default();
    for drawn in children(document.root_element(), "outline") {
        let contours =
            children(drawn, "contour").map(|contour| children(contour, "point").map(point).collect::<Vec<_>>());
        // In format 1 an anchor is a contour of one point.
        outline.contours.extend(contours.filter(|points| points.len() > 1));
        outline.components.extend(children(drawn, "component").filter_map(component));
    }
    Some(outline)
}

fn point(node: Node) -> Point {
    let point_type = match node.attribute("type") {
        None | Some("offcurve") => PointType::OffCurve,
        Some("qcurve") => PointType::EndsQuadratic,
        Some(_) => PointType::OnCurve,
    };
    Point { x: number(node, "x").unwrap_or(0.0), y: number(node, "y").unwrap_or(0.0), point_type }
}

fn component(node: Node) -> Option<(String, Transform)> {
    let attributes = ["xScale", "xyScale", "yxScale", "yScale", "xOffset", "yOffset"];
    let values = std::array::from_fn(|at| number(node, attributes[at]).unwrap_or(Transform::IDENTITY.0[at]));
    Some((node.attribute("base")?.into(), Transform(values)))
}
