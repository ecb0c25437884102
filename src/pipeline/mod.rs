//! The steps that every change goes through, whoever asks for it: the command, Rust, Python or the browser.
//!
//! | Step | For a compiled font | For a source's production names and code points | For working names |
//! |---|---|---|---|
//! | Read | [`Opened`] | [`Opened`] | `source::working` |
//! | Plan | [`Task::plan`], [`EncodeTask::plan`] | The same | [`WorkingPlan::new`] |
//! | Verify | [`FontChange::verify`] | [`VerifiedSource::with_production_names`] | [`VerifiedSource::with_working_names`] |
//!
//! Only a check that has passed can make a [`VerifiedFont`] or a [`VerifiedSource`], and the last step, `run/commit`,
//! takes nothing else. No step here touches a file: a source's files come from whatever `Disk` is given.
//!
//! [`SharedFiles`] verifies sources that share files one after another, and [`following_family`] lets a style with an
//! unclear drawing take its family's verdict.

mod encode_task;
mod font_change;
mod opened;
mod shared_files;
mod source_change;
mod styles;
mod task;
mod working_plan;

pub use encode_task::EncodeTask;
pub use font_change::{FontChange, VerifiedFont};
pub use opened::Opened;
pub use shared_files::{PlannedFace, SharedFiles};
pub use source_change::VerifiedSource;
pub use styles::{FamilyVerdicts, following_family};
pub use task::{PlanOutcome, Renaming, Task};
pub use working_plan::{WorkingError, WorkingPlan, WorkingTask};
