//! The plan of `rename --working-names`: `source.rs` has that of one source, and `for_people.rs` joins those of a run.

mod for_people;
mod source;

pub use for_people::{CAPTIONS, PlanForPeople};
pub use source::WorkingNamesReport;
