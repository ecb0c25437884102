//! Draws glyphs and words as SVG, so that a report can show them.
//!
//! `outlines` draws from a font, and `pen` collects the outlines into one path. `colour` makes a separate image of each
//! colour glyph (`colr` paints those of `COLR`), so that no markup from a font can become part of a page.

mod colour;
mod colr;
mod outlines;
mod pen;

pub use outlines::Outlines;
pub use pen::Pen;

/// Drawings are scaled to this many units to the em, and rounded.
pub const EM: f32 = 128.0;

/// The largest image of one colour glyph, before it is put into a URL.
const MAX_BYTES: usize = 256 << 10;

/// Left, top, width and height in the font's units, y downwards.
type Area = [f32; 4];

/// Left, top, width and height, y downwards from the baseline.
pub type Frame = [i32; 4];

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Drawing {
    /// Empty for a glyph without ink.
    pub path: String,
    pub pictures: Vec<Picture>,
    /// Encloses the ink and at least the em's height, so that a period looks small and low. A square for one glyph.
    pub view_box: Frame,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Picture {
    /// A `data:` URL.
    pub url: String,
    pub frame: Frame,
}

impl Drawing {
    /// An element for a page.
    pub fn to_svg(&self) -> String {
        let image = |Picture { url, frame: [x, y, width, height] }: &Picture| {
            format!(r#"<image href="{url}" x="{x}" y="{y}" width="{width}" height="{height}"/>"#)
        };
        let ([x, y, width, height], images) = (self.view_box, self.pictures.iter().map(image).collect::<String>());
        format!(r#"<svg class="word" viewBox="{x} {y} {width} {height}"><path d="{}"/>{images}</svg>"#, self.path)
    }
}
