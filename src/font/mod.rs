//! Reads a font file into [`Face`]s, and writes edits back. Only this folder knows how tables are laid out.
//!
//! | Step | Files |
//! |---|---|
//! | Open | `blob` fetches only the byte ranges that are needed; `file` and `container/` find the tables |
//! | Read | `load` builds a `face` from `tables/`, with its `names`, `char_map`, `substitutions` and `identity`; `type1` does so for Type 1 |
//! | Build from a source | `layout` holds its feature code, and `provenance` its working names, line numbers and faults, with `disagreement`, `missing_glyph` and `skipped_line` |
//! | Shape and draw | `shaper` with `growth`, `drawing/`; `feature_order` for XeTeX's reading of GSUB |
//! | Tell which character a glyph is drawn like | `shape/` |
//! | Tell when two faces get the same results | `sharing_key` |
//! | Write | `rewrite` applies an `edit`, and `verify` reads the result back |
//!
//! `limits` bounds the work that a file can ask for.

mod binary;
mod blob;
mod by_glyph;
mod char_map;
mod container;
mod deferred;
mod disagreement;
mod drawing;
mod edit;
mod error;
mod face;
mod feature;
mod feature_order;
mod file;
mod glyph_id;
mod growth;
mod identity;
pub mod layout;
mod layout_tables;
pub mod limits;
mod load;
mod missing_glyph;
mod names;
mod packing;
mod provenance;
mod rewrite;
mod shape;
pub mod shaper;
mod sharing_key;
#[cfg(test)]
mod sketch;
mod skipped_line;
mod substitutions;
mod tables;
mod type1;
mod verify;

pub use blob::{Blob, ByteSource};
pub use by_glyph::ByGlyph;
pub use char_map::{BadEntry, CharMap, Occurrences, VariationSequence};
pub use container::{SIGNATURE_BYTES, looks_like_font, looks_like_glyphs, looks_like_source};
pub use disagreement::{Difference, Disagreement, ManyGlyphs};
pub use drawing::{Drawing, EM, Outlines, Pen};
pub use edit::{Edit, NewCmap};
pub use error::{Damage, Error, Limit, Result};
pub use face::Face;
pub use feature::{Feature, FeatureRank};
pub use file::{FontFile, refuse_zipped_ufo, require_face};
pub use glyph_id::GlyphId;
pub use identity::{Identity, folded_family};
pub use load::ZAPF_DINGBATS;
pub use missing_glyph::*;
pub use names::{NameSource, NameTable, Names};
pub use packing::Packing;
pub use provenance::{Fault, FaultKind, Location, Provenance, RenameObstacle, SourceGlyph};
pub use rewrite::{check_edit, rewrite};
pub use shape::{Claims, Contours, Likeness, OutlineSource, Shapes, Swap, are_unrelated};
pub use sharing_key::{OutlineFacts, SharingKey};
pub use skipped_line::{SkipCause, SkippedLine};
pub use substitutions::{ContextRule, Substitution, Substitutions};
pub use tables::cmap::{MACINTOSH, SYMBOL, fits_format_4, is_in_mac_roman};
pub use tables::math::SizeOf;
pub use verify::verify;
