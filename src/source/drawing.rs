//! Draws a source's glyphs, with their components, for a report.

use std::rc::Rc;

use foldhash::HashMap;
use skrifa::outline::OutlinePen;

use super::outline::{Outline, Point, PointType, Transform};
use super::source_font::FontFiles;
use super::{Disk, Project};
use crate::font::{Drawing, EM, Face, GlyphId, Pen};

/// Ends a glyph that is its own component.
const MOST_NESTED_COMPONENTS: usize = 16;
/// Points and components for one drawing. Components multiply: 16 levels of two each are 65,536.
const MOST_STEPS: usize = 20_000;

struct Painter<'a> {
    files: &'a dyn FontFiles,
    disk: &'a dyn Disk,
    outlines: HashMap<String, Option<Rc<Outline>>>,
    steps_left: usize,
}

impl Project {
    /// From the default master. Leaves out the glyphs that cannot be drawn.
    pub fn draw(
        &self,
        face: &Face,
        glyphs: impl IntoIterator<Item = GlyphId>,
        disk: &dyn Disk,
    ) -> HashMap<GlyphId, Drawing> {
        let font = &self.fonts[face.index as usize];
        let mut painter = Painter { files: &*font.files, disk, outlines: HashMap::default(), steps_left: 0 };
        let scale = EM / font.units_per_em;
        let drawn = glyphs.into_iter().filter_map(|glyph| {
            let (name, mut pen) = (&font.glyphs.get(usize::from(glyph))?.name, Pen::default());
            painter.steps_left = MOST_STEPS;
            painter.glyph(name, Transform([scale, 0.0, 0.0, scale, 0.0, 0.0]), 0, &mut pen)?;
            Some((glyph, pen.finish()?))
        });
        drawn.collect()
    }
}

impl Painter<'_> {
    fn outline(&mut self, name: &str) -> Option<Rc<Outline>> {
        let read = || self.files.outline(name, self.disk).map(Rc::new);
        self.outlines.entry(name.into()).or_insert_with(read).clone()
    }

    fn glyph(&mut self, name: &str, transform: Transform, depth: usize, pen: &mut Pen) -> Option<()> {
        let outline = self.outline(name).filter(|_| depth <= MOST_NESTED_COMPONENTS)?;
        self.steps_left = self.steps_left.checked_sub(1)?;
        for contour in &outline.contours {
            self.steps_left = self.steps_left.checked_sub(1 + contour.len())?;
            draw_contour(contour, transform, pen);
        }
        let mut components = outline.components.iter();
        components.try_for_each(|(base, placed)| self.glyph(base, transform.after(*placed), depth + 1, pen))
    }
}

fn midpoint((x0, y0): (f32, f32), (x1, y1): (f32, f32)) -> (f32, f32) {
    (f32::midpoint(x0, x1), f32::midpoint(y0, y1))
}

fn draw_contour(contour: &[Point], transform: Transform, pen: &mut Pen) {
    let mut points: Vec<_> =
        contour.iter().map(|point| (transform.apply(point.x, point.y), point.point_type)).collect();
    // A contour is drawn from an on-curve point and back to it. A quadratic contour may have none, and then gets the
    // one that is implied between its last point and its first.
    match (points.iter().position(|&(_, point_type)| point_type != PointType::OffCurve), &points[..]) {
        (Some(first), _) => points.rotate_left(first + 1),
        (None, &[(first, _), .., (last, _)]) => points.push((midpoint(first, last), PointType::EndsQuadratic)),
        (None, _) => return,
    }
    if let Some(&((x, y), _)) = points.last() {
        pen.move_to(x, y);
    }
    for segment in points.split_inclusive(|&(_, point_type)| point_type != PointType::OffCurve) {
        match *segment {
            [((x, y), _)] => pen.line_to(x, y),
            [((x0, y0), _), ((x1, y1), _), ((x, y), PointType::OnCurve)] => pen.curve_to(x0, y0, x1, y1, x, y),
            _ => segment.windows(2).for_each(|pair| {
                let ((control, _), (next, point_type)) = (pair[0], pair[1]);
                let (x, y) = if point_type == PointType::OffCurve { midpoint(control, next) } else { next };
                pen.quad_to(control.0, control.1, x, y);
            }),
        }
    }
    pen.close();
}
