//! What it takes to show the fonts of a family together. A font is known by its index in the family, in which the
//! sources come before the fonts that are built from them.
//!
//! | Step | File |
//! |---|---|
//! | Tell which files are one family | `order.rs`, `joining.rs` |
//! | Remember what is needed of each font | `member.rs` |
//! | Keep an item once, with the fonts that have it | `shared.rs` |
//! | Count it once | `counter.rs` |
//! | Put a set of fonts into words, like "only in the 4 Italic fonts" | `labels.rs` |
//! | Say why built fonts have what their source does not | `built_only.rs` |
//! | Set apart what has one cause | `part.rs` |

mod built_only;
mod counter;
mod joining;
mod labels;
mod member;
mod order;
mod part;
mod shared;

pub(super) use built_only::{BuiltOnly, SourceIndex, Subject};
pub use counter::FamilyCounter;
pub use joining::Families;
pub(super) use labels::{FamilyLabels, InBuiltFonts};
pub use member::{FamilyMember, SourceGlyphs};
pub use order::{FamilyHint, FamilyKey, Order, keys_of_name, keys_of_source};
pub(super) use part::Part;
pub(super) use shared::{FontSet, SharedItems};
