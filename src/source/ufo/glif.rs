//! One glyph's file in a UFO: <https://unifiedfontobject.org/versions/ufo3/glyphs/glif/>.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use roxmltree::Node;

use crate::font::{Location, Result};
use crate::source::file::{Edits, TextFile, children, number};
use crate::source::glyph::{Glyph, advance};
use crate::source::outline::{Outline, Point, PointType, Transform};
use crate::source::plist::indentation;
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
        glyph.code_points.extend(code_point(node, file)?);
    }
    Ok(glyph)
}

/// That of a `<unicode>`; `None` for a number that is no character, such as a surrogate.
fn code_point(node: Node, file: &TextFile) -> Result<Option<char>> {
    let hex = node.attribute("hex").unwrap_or_default().trim();
    let value = u32::from_str_radix(hex.trim_start_matches("0x"), 16);
    let malformed = |_| file.error_at(node.range().start, format!("`{}` is no code point", abbreviated(hex)));
    Ok(char::from_u32(value.map_err(malformed)?))
}

/// The edits that give the glyph these code points, in this order. The `<unicode>` elements that it has are used first.
pub(super) fn set_code_points(file: &TextFile, code_points: &[char]) -> Result<Edits> {
    let (document, mut edits) = (file.xml()?, Edits::new());
    let root = document.root_element();
    let mut digits = code_points.iter().map(|&c| (c, format!("{:04X}", u32::from(c))));
    for node in children(root, "unicode") {
        match digits.next().zip(node.attribute_node("hex")) {
            Some(((c, _), _)) if code_point(node, file)? == Some(c) => {}
            Some(((_, hex), attribute)) => edits.push((attribute.range_value(), hex)),
            None => edits.push((file.text()[..node.range().start].trim_end().len()..node.range().end, String::new())),
        }
    }
    let elements: Vec<String> = digits.map(|(_, hex)| format!("<unicode hex=\"{hex}\"/>")).collect();
    edits.extend((!elements.is_empty()).then(|| insertion(root, &elements, file)));
    Ok(edits)
}

/// Puts elements where ufoLib writes `<unicode>`: after the others, or else after `<advance>`, or else first.
fn insertion(root: Node, elements: &[String], file: &TextFile) -> (Range<usize>, String) {
    let (text, line_end) = (file.text(), file.line_end());
    let indent = root.first_element_child().map_or("  ", indentation);
    let lines: String = elements.iter().flat_map(|element| [line_end, indent, element]).collect();
    let before = children(root, "unicode").last().or_else(|| children(root, "advance").last());
    let at = match (before, root.first_child()) {
        (Some(before), _) => before.range().end,
        (None, Some(first)) => first.range().start,
        (None, None) => {
            let (whole, end) = (&text[root.range()], root.range().end);
            // Either `<glyph/>` or `<glyph></glyph>`.
            let (start, bracket) = match whole.strip_suffix("/>") {
                Some(tag) => (tag.len(), ">"),
                None => (whole.rfind("</").unwrap_or(whole.len()), ""),
            };
            return (root.range().start + start..end, format!("{bracket}{lines}{line_end}</glyph>"));
        }
    };
    (at..at, lines)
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
