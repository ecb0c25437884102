//! For `shapes.py`: writes the measures of each encoded glyph of one font to standard output.
//!
//! A record is the code point as a `u32` and then the measures as `f32`, all little-endian.

#[path = "../src/font/shape/edges.rs"]
#[allow(dead_code)]
mod edges;

use std::error::Error;
use std::io::{BufWriter, Write};

use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("expected the path of a font")?)?;
    let font = FontRef::from_index(&bytes, 0)?;
    let (outlines, mut output) = (font.outline_glyphs(), BufWriter::new(std::io::stdout().lock()));
    let units_per_em = font.metrics(Size::unscaled(), LocationRef::default()).units_per_em;
    for (code_point, glyph) in font.charmap().mappings() {
        let mut contours = edges::Contours::new(units_per_em.into());
        let is_drawn = outlines.get(glyph).is_some_and(|outline| outline.draw(Size::unscaled(), &mut contours).is_ok());
        let Some(measures) = contours.measure().filter(|_| is_drawn) else { continue };
        output.write_all(&code_point.to_le_bytes())?;
        measures.iter().try_for_each(|measure| output.write_all(&measure.to_le_bytes()))?;
    }
    Ok(output.flush()?)
}
