//! Bytes to [`Face`] and back. Only this folder knows how tables are laid out.
//!
//! A **file** is a **container** (sfnt, WOFF or WOFF2) of one or more **faces**, read through a **blob**, which fetches
//! only the ranges that are asked for. An **edit** is what is to change in one face: `rewrite` makes the new bytes from
//! a **draft** of the container, and `verify` reads them back. Faces with one **likeness** cannot be told apart by a
//! rule or a plan.

mod binary;
mod by_glyph;
mod char_map;
mod container;
mod deferred;
mod drawing;
mod edit;
mod error;
mod face;
mod feature;
mod file;
mod identity;
pub mod layout;
mod layout_tables;
mod likeness;
pub mod limits;
mod load;
mod names;
mod packing;
mod provenance;
mod rewrite;
pub mod shaper;
#[cfg(test)]
mod sketch;
mod source;
mod substitutions;
mod tables;
mod type1;
mod verify;

pub use by_glyph::ByGlyph;
#[cfg(test)]
pub use char_map::Tally;
pub use char_map::{BadEntry, CharMap, VariationSequence};
pub use container::{SIGNATURE_BYTES, looks_like_font, looks_like_glyphs, looks_like_source};
pub use drawing::{Drawing, EM, Outlines, Pen};
pub use edit::{Edit, NewCmap};
pub use error::{Damage, Error, Limit, Result};
pub use face::Face;
pub use feature::{Feature, Standing};
pub use file::{FontFile, require_face};
pub use identity::{Identity, folded_family};
pub use likeness::{Likeness, SeacParts};
pub use load::ZAPF_DINGBATS;
pub use names::{NameSource, NameTable, Names};
pub use packing::Packing;
pub use provenance::{Fault, FaultKind, Location, Obstacle, Provenance, SourceGlyph};
pub use rewrite::{check_edit, rewrite};
pub use source::{Blob, Source};
pub use substitutions::{Context, Substitution, Substitutions};
pub use tables::cmap::fits_format_4;
pub use verify::verify;

pub type GlyphId = u16;
