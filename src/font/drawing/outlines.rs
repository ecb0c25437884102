//! Draws from a compiled font.

use std::sync::Arc;

use foldhash::HashMap;
use harfrust::{Buffer, Font, ShapeOptions, ShaperFont};
use read_fonts::TableProvider;
use read_fonts::ps::type1::Type1Font;
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider, OutlineGlyphCollection};

use super::colour::ColourGlyphs;
use super::{Drawing, EM, Pen};
use crate::font::shaper::{CmapFuncs, ShapingOptions};
use crate::font::{Face, FontFile, GlyphId, limits};

pub enum Outlines {
    Sfnt(Arc<Vec<u8>>),
    Type1(Box<Type1Font>),
}

impl Outlines {
    pub fn new(file: &FontFile) -> Option<Self> {
        Some(match &file.container {
            Some(container) => Self::Sfnt(container.packaging.unpack(&file.bytes).ok()?.into_owned().into()),
            None => Self::Type1(Type1Font::new(&file.bytes.read_all().ok()?).ok()?.into()),
        })
    }

    /// Leaves out the glyphs that cannot be drawn.
    pub fn draw(&self, face: &Face, glyphs: impl IntoIterator<Item = GlyphId>) -> HashMap<GlyphId, Drawing> {
        let draw_each = |draw: &mut dyn FnMut(GlyphId, &mut Pen) -> Option<()>| {
            let drawn = glyphs.into_iter().filter_map(|glyph| {
                let mut pen = Pen::default();
                draw(glyph, &mut pen).and_then(|()| pen.finish()).map(|drawing| (glyph, drawing))
            });
            drawn.collect()
        };
        match self {
            Self::Sfnt(bytes) => {
                let mut painter = SfntPainter::new(bytes, face);
                draw_each(&mut |glyph, pen| painter.as_mut()?.draw(glyph.0.into(), pen))
            }
            Self::Type1(font) => {
                // read-fonts inserts a missing `.notdef`, which shifts its glyph ids, so glyphs are found by name.
                let ids: HashMap<&[u8], _> = font.glyph_names().map(|(id, name)| (name.as_bytes(), id)).collect();
                draw_each(&mut |glyph, pen| font.draw(*ids.get(face.names().get(glyph))?, Some(EM), pen).ok().map(drop))
            }
        }
    }

    /// Sets words as the font does, with its kerning and its mark positioning.
    pub fn typesetter<'a>(&'a self, face: &'a Face, typography: &'a ShapingOptions) -> Option<Typesetter<'a>> {
        let Self::Sfnt(bytes) = self else { return None };
        let shared: Arc<dyn AsRef<[u8]> + Send + Sync> = bytes.clone();
        let (font, cmap) = (Font::new(shared, face.index)?, CmapFuncs::new(&face.cmap, true));
        Some(Typesetter { font, cmap, painter: SfntPainter::new(bytes, face)?, typography })
    }
}

struct SfntPainter<'a> {
    outlines: OutlineGlyphCollection<'a>,
    colour_glyphs: ColourGlyphs<'a>,
    /// From font units to [`EM`].
    scale: f32,
}

impl<'a> SfntPainter<'a> {
    fn new(bytes: &'a [u8], face: &Face) -> Option<Self> {
        let font = FontRef::from_index(bytes, face.index).ok()?;
        let scale = EM / f32::from(font.head().ok()?.units_per_em().max(1));
        Some(Self { outlines: font.outline_glyphs(), colour_glyphs: ColourGlyphs::new(font, scale), scale })
    }

    fn draw(&mut self, glyph: skrifa::GlyphId, pen: &mut Pen) -> Option<()> {
        match self.colour_glyphs.picture(glyph) {
            Some(picture) => pen.add_picture(picture),
            None => drop(self.outlines.get(glyph)?.draw((Size::new(EM), LocationRef::default()), pen).ok()?),
        }
        Some(())
    }
}

pub struct Typesetter<'a> {
    font: Font,
    /// The face's, which a plan may have changed.
    cmap: CmapFuncs<'a>,
    painter: SfntPainter<'a>,
    typography: &'a ShapingOptions,
}

impl Typesetter<'_> {
    pub fn set(&mut self, word: &str) -> Option<Drawing> {
        let mut buffer = Buffer::new();
        (0..).zip(word.chars()).for_each(|(index, c)| buffer.push(c.into(), index));
        buffer.set_language(self.typography.language.clone());
        buffer.guess_segment_properties();
        let options = ShapeOptions::new().features(&self.typography.features);
        harfrust::shape(&ShaperFont::new(&self.font).with_font_funcs(Some(&self.cmap)), &mut buffer, options).ok()?;
        if buffer.len() > limits::shaped_glyphs(word.chars().count()) {
            return None;
        }
        let (mut pen, mut advance, scale) = (Pen::default(), 0.0, self.painter.scale);
        for (glyph, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            pen.set_origin(scale * (advance + position.x_offset as f32), scale * position.y_offset as f32);
            // A bitmap font has no image for a space or a joiner.
            let _ = self.painter.draw(glyph.glyph_id.into(), &mut pen);
            advance += position.x_advance as f32;
        }
        pen.finish_word()
    }
}
