//! Plans changes to a cmap, for a compiled font or a source.
//!
//! | Step | File |
//! |---|---|
//! | Add the entries that names imply | `from_names.rs` |
//! | Read `NAME=U+XXXX`, and find the glyphs by name | `assignments.rs` |
//! | Give glyphs exactly the code points that are asked for | `assigning.rs` |
//! | The resulting plan, and what the user should know about it | `plan.rs`, `warnings.rs` |

mod assigning;
mod assignments;
mod from_names;
mod plan;
mod warnings;

pub(super) use assigning::Conflict;
pub(super) use assignments::parse_code_points;
pub use assignments::{Assignments, as_arguments, assignment};
pub use from_names::EncodeChoices;
pub use plan::EncodePlan;
