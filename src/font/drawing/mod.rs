//! Draws glyphs and words, so that a report can show them.
//!
//! A **drawing** is one SVG path, and a **picture** for each colour glyph. A picture is an image of its own, so nothing
//! in a font can become part of a page.

mod colr;
mod outlines;
mod pen;
mod pictures;

pub use outlines::Outlines;
pub use pen::Pen;

/// Drawings are scaled to this many units to the em, and rounded.
pub const EM: f32 = 128.0;

/// Of one picture, before it is put into a URL.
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
    /// Around the ink, and the em's height at least, to show a glyph's size and place. A square for one glyph.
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
