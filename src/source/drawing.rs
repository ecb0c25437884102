//! Draws a source's glyphs, with their components, from the default master.

use std::sync::{Arc, Mutex, PoisonError};

use foldhash::HashMap;
use skrifa::outline::OutlinePen;

use super::outline::{Outline, Point, PointType, Transform};
use super::source_font::SourceFont;
use super::{Disk, Project};
use crate::font::shaper::Shaped;
use crate::font::{Contours, Drawing, EM, Face, GlyphId, OutlineSource, Pen};

/// Stops the recursion in a glyph that is its own component.
const MOST_NESTED_COMPONENTS: usize = 16;
/// Points and components for one drawing. Components multiply: 16 levels of two each are 65,536.
const MOST_STEPS: usize = 20_000;

/// The outlines that have been read, by working name.
type KnownOutlines = HashMap<String, Option<Arc<Outline>>>;

impl Project {
    /// Lets rules and plans look at the glyphs. An outline is read from this disk when it is first drawn.
    pub fn with_outlines(mut self, disk: Arc<dyn Disk + Send>) -> Self {
        for (index, face) in self.faces.iter_mut().enumerate() {
            let (fonts, disk) = (self.fonts.clone(), disk.clone());
            face.set_outlines(Arc::new(SourceOutlines { fonts, index, disk, known: Mutex::default() }));
        }
        Self { disk: Some(disk), ..self }
    }

    /// For a report. Leaves out the glyphs that cannot be drawn.
    pub fn draw(
        &self,
        face: &Face,
        glyphs: impl IntoIterator<Item = GlyphId>,
        disk: &dyn Disk,
    ) -> HashMap<GlyphId, Drawing> {
        let (font, known) = (&self.fonts[face.index as usize], &mut KnownOutlines::default());
        let drawn = glyphs.into_iter().filter_map(|glyph| {
            let mut pen = Pen::default();
            Painter::new(font, disk, known).draw(glyph, EM / font.units_per_em, &mut pen)?;
            Some((glyph, pen.finish()?))
        });
        drawn.collect()
    }

    /// By the glyphs' widths alone, as kerning and anchors are not read.
    pub fn draw_word(&self, face: &Face, shaped: &Shaped, disk: &dyn Disk) -> Option<Drawing> {
        let (font, known) = (&self.fonts[face.index as usize], &mut KnownOutlines::default());
        let (mut pen, mut x, scale) = (Pen::default(), 0.0, EM / font.units_per_em);
        let mut from_left = shaped.glyphs.clone();
        if shaped.is_right_to_left {
            from_left.reverse();
        }
        for glyph in from_left {
            pen.set_origin(x, 0.0);
            // A `.notdef` that the build adds has no outline here.
            let _ = Painter::new(font, disk, known).draw(glyph, scale, &mut pen);
            x += scale * f32::from(font.glyphs.get(usize::from(glyph))?.advance);
        }
        pen.finish_word()
    }
}

struct SourceOutlines {
    fonts: Arc<[SourceFont]>,
    index: usize,
    disk: Arc<dyn Disk + Send>,
    known: Mutex<KnownOutlines>,
}

impl OutlineSource for SourceOutlines {
    fn contours(&self, glyph: GlyphId) -> Option<Contours> {
        let (font, known) = (&self.fonts[self.index], &mut self.known.lock().unwrap_or_else(PoisonError::into_inner));
        let mut contours = Contours::new(font.units_per_em);
        Painter::new(font, &*self.disk, known).draw(glyph, 1.0, &mut contours).map(|()| contours)
    }
}

/// Draws one glyph.
struct Painter<'a> {
    font: &'a SourceFont,
    disk: &'a dyn Disk,
    known: &'a mut KnownOutlines,
    steps_left: usize,
}

impl<'a> Painter<'a> {
    fn new(font: &'a SourceFont, disk: &'a dyn Disk, known: &'a mut KnownOutlines) -> Self {
        Self { font, disk, known, steps_left: MOST_STEPS }
    }

    fn draw(mut self, glyph: GlyphId, scale: f32, pen: &mut dyn OutlinePen) -> Option<()> {
        let name = &self.font.glyphs.get(usize::from(glyph))?.name;
        self.glyph(name, Transform([scale, 0.0, 0.0, scale, 0.0, 0.0]), 0, pen)
    }

    fn outline(&mut self, name: &str) -> Option<Arc<Outline>> {
        let read = || self.font.files.outline(name, self.disk).map(Arc::new);
        self.known.entry(name.into()).or_insert_with(read).clone()
    }

    fn glyph(&mut self, name: &str, transform: Transform, depth: usize, pen: &mut dyn OutlinePen) -> Option<()> {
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

fn draw_contour(contour: &[Point], transform: Transform, pen: &mut dyn OutlinePen) {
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
