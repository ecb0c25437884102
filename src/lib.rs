//! Audits and repairs the glyph names in font files.

mod text;
mod unicode;
mod agl;
mod font;
mod meaning;
mod rename;
mod audit;
