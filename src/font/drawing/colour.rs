//! Colour glyphs as images, from `COLR`, [`SVG `], [`CBDT`] or [`sbix`].
//!
//! [`SVG `]: https://learn.microsoft.com/en-us/typography/opentype/spec/svg
//! [`CBDT`]: https://learn.microsoft.com/en-us/typography/opentype/spec/cbdt
//! [`sbix`]: https://learn.microsoft.com/en-us/typography/opentype/spec/sbix

use std::io::Read;

use base64::Engine;
use read_fonts::TableProvider;
use skrifa::bitmap::{BitmapData, BitmapStrikes, Origin};
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::{Area, EM, Frame, MAX_BYTES, Picture, colr};

/// For one face. Many glyphs can share one large picture, so the file's size sets no bound.
const MAX_BYTES_IN_ALL: usize = 64 << 20;

pub(super) struct ColourGlyphs<'a> {
    font: FontRef<'a>,
    strikes: BitmapStrikes<'a>,
    /// From font units to [`EM`].
    scale: f32,
    bytes_left: usize,
}

fn url(media_type: &str, bytes: &[u8]) -> String {
    format!("data:image/{media_type};base64,{}", base64::engine::general_purpose::STANDARD.encode(bytes))
}

impl<'a> ColourGlyphs<'a> {
    pub fn new(font: FontRef<'a>, scale: f32) -> Self {
        Self { strikes: font.bitmap_strikes(), font, scale, bytes_left: MAX_BYTES_IN_ALL }
    }

    /// `None` for a glyph that has only an outline, or whose picture is past the limits.
    pub fn picture(&mut self, glyph: GlyphId) -> Option<Picture> {
        if self.bytes_left == 0 {
            return None;
        }
        let has_document = || self.font.svg().is_ok_and(|table| table.glyph_data(glyph).is_some());
        if self.font.color_glyphs().get(glyph).is_none() && !has_document() {
            return self.bitmap(glyph).inspect(|picture| self.spend(picture.url.len()));
        }
        let painted = colr::paint(&self.font, glyph).or_else(|| self.document(glyph));
        // A glyph that fails to paint may have taken as much work as the largest image.
        self.spend(painted.as_ref().map_or(MAX_BYTES, |(content, _)| content.len()));
        let (content, area @ [left, top, width, height]) = painted?;
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}">{content}</svg>"#
        );
        (content.len() <= MAX_BYTES).then(|| Picture { url: url("svg+xml", svg.as_bytes()), frame: self.frame(area) })
    }

    fn spend(&mut self, bytes: usize) {
        self.bytes_left = self.bytes_left.saturating_sub(bytes);
    }

    fn frame(&self, area: Area) -> Frame {
        area.map(|length| i32::from((length * self.scale).round() as i16))
    }

    /// The glyph's element in its document of the `SVG ` table, and a guessed area: the table has no bounds.
    fn document(&self, glyph: GlyphId) -> Option<(String, Area)> {
        let (stored, mut unpacked) = (self.font.svg().ok()?.glyph_data(glyph)?, Vec::new());
        let is_packed = stored.starts_with(&[0x1F, 0x8B]);
        let reader: Box<dyn Read> =
            if is_packed { Box::new(flate2::read::GzDecoder::new(stored)) } else { Box::new(stored) };
        reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut unpacked).ok()?;
        let text = String::from_utf8_lossy(&unpacked);
        let (root, id) = (&text[text.find("<svg")?..], glyph.to_u32());
        let advance = self.font.glyph_metrics(Size::unscaled(), LocationRef::default()).advance_width(glyph)?;
        let em = EM / self.scale;
        let area = [-0.1 * em, -1.05 * em, advance.max(em / 2.0) + 0.2 * em, 1.4 * em];
        // Nested, a document would be clipped to what lies below the baseline.
        let glyph = format!(r##"<use href="#glyph{id}" width="{em}" height="{em}"/>"##);
        Some((format!("<style>svg{{overflow:visible}}</style><defs>{root}</defs>{glyph}"), area))
    }

    fn bitmap(&self, glyph: GlyphId) -> Option<Picture> {
        let bitmap = self.strikes.glyph_for_size(Size::new(EM / 2.0), glyph)?;
        let BitmapData::Png(png) = bitmap.data else { return None };
        let [pixel_x, pixel_y] = [bitmap.ppem_x, bitmap.ppem_y].map(|ppem| EM / self.scale / ppem);
        let (width, height) = (bitmap.width as f32 * pixel_x, bitmap.height as f32 * pixel_y);
        let left = bitmap.bearing_x + bitmap.inner_bearing_x * pixel_x;
        let edge = bitmap.bearing_y + bitmap.inner_bearing_y * pixel_y;
        let top = if bitmap.placement_origin == Origin::TopLeft { edge } else { edge + height };
        (png.len() <= MAX_BYTES)
            .then(|| Picture { url: url("png", png), frame: self.frame([left, -top, width, height]) })
    }
}
