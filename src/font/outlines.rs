//! Draws glyphs as SVG paths, so that a report can show them.

use std::borrow::Cow;
use std::fmt::Write;

use foldhash::HashMap;
use read_fonts::ps::type1::Type1Font;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider};

use super::container::Packaging;
use super::{Face, FontFile, GlyphId};

/// Drawings are scaled to this many units to the em, and rounded.
pub const EM: f32 = 200.0;
/// Far more than a drawing the size of a thumbnail can show.
const MAX_PATH_BYTES: usize = 1 << 15;

#[derive(Clone, Debug, Default)]
pub struct Drawing {
    /// SVG path data, y downwards from the baseline. Empty for a glyph without ink.
    pub path: String,
    /// The left, top, width and height of a square around the ink that shows the glyph's size and place in the em.
    pub view_box: [i32; 4],
}

pub enum Outlines<'a> {
    Sfnt(Cow<'a, [u8]>),
    Type1(Box<Type1Font>),
}

impl<'a> Outlines<'a> {
    pub fn new(file: &'a FontFile) -> Option<Self> {
        let bytes = file.bytes.read_all().ok()?;
        Some(match file.container.as_ref().map(|container| container.packaging) {
            Some(Packaging::Sfnt) => Self::Sfnt(bytes),
            Some(Packaging::Woff) => Self::Sfnt(wuff::decompress_woff1(&bytes).ok()?.into()),
            Some(Packaging::Woff2) => Self::Sfnt(wuff::decompress_woff2(&bytes).ok()?.into()),
            None => Self::Type1(Type1Font::new(&bytes).ok()?.into()),
        })
    }

    /// Leaves out the glyphs that cannot be drawn.
    pub fn draw(&self, face: &Face, glyphs: impl IntoIterator<Item = GlyphId>) -> HashMap<GlyphId, Drawing> {
        let draw_each = |draw: &dyn Fn(GlyphId, &mut Pen) -> Option<()>| {
            let drawn = glyphs.into_iter().filter_map(|glyph| {
                let mut pen = Pen::default();
                draw(glyph, &mut pen).and_then(|()| pen.finish()).map(|drawing| (glyph, drawing))
            });
            drawn.collect()
        };
        match self {
            Self::Sfnt(bytes) => {
                let outlines = FontRef::from_index(bytes, face.index).ok().map(|font| font.outline_glyphs());
                draw_each(&|glyph, pen| {
                    outlines
                        .as_ref()?
                        .get(glyph.into())?
                        .draw((Size::new(EM), LocationRef::default()), pen)
                        .ok()
                        .map(drop)
                })
            }
            Self::Type1(font) => {
                // read-fonts numbers the glyphs otherwise when `.notdef` is missing.
                let ids: HashMap<&[u8], _> = font.glyph_names().map(|(id, name)| (name.as_bytes(), id)).collect();
                draw_each(&|glyph, pen| font.draw(*ids.get(face.names().get(glyph))?, Some(EM), pen).ok().map(drop))
            }
        }
    }
}

/// Takes points in units of [`EM`].
#[derive(Default)]
pub struct Pen {
    path: String,
    /// Left, top, right, bottom.
    bounds: Option<[i32; 4]>,
}

impl Pen {
    fn command(&mut self, letter: char, points: &[(f32, f32)]) {
        if self.path.len() > MAX_PATH_BYTES {
            return;
        }
        self.path.push(letter);
        for (index, &(x, y)) in points.iter().enumerate() {
            let [x, y] = [x, -y].map(|value| i32::from(value.round() as i16));
            let _ = write!(self.path, "{}{x} {y}", if index > 0 { " " } else { "" });
            let [left, top, right, bottom] = self.bounds.unwrap_or([x, y, x, y]);
            self.bounds = Some([left.min(x), top.min(y), right.max(x), bottom.max(y)]);
        }
    }

    pub fn finish(self) -> Option<Drawing> {
        let em = EM as i32;
        let [left, top, right, bottom] = self.bounds.unwrap_or_default();
        let (top, bottom) = (top.min(-em * 9 / 10), bottom.max(em * 3 / 10));
        let side = (bottom - top).max(right - left);
        let view_box = [(left + right - side) / 2, (top + bottom - side) / 2, side, side];
        (self.path.len() <= MAX_PATH_BYTES).then_some(Drawing { path: self.path, view_box })
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.command('M', &[(x, y)]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.command('L', &[(x, y)]);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.command('Q', &[(cx, cy), (x, y)]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.command('C', &[(cx0, cy0), (cx1, cy1), (x, y)]);
    }

    fn close(&mut self) {
        self.command('Z', &[]);
    }
}
