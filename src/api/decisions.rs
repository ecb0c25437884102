//! A table of decisions.

use std::path::Path;
use std::sync::Arc;

use super::Error;
use crate::config::parse_decisions;
use crate::rename::decisions::{self, DecisionsFor};

/// Names, code points and accepted findings that a person has decided on, as `--decisions` takes them.
///
/// ```
/// use glyphlint::{Decisions, Font, Goal, Options};
///
/// let decisions = Decisions::parse("decisions.csv", b"old,new,accept\nGhe,afii10020,\nDelta,,double-mapping")?;
/// let plan = Font::open("fixtures/Demo-Regular.ttf")?.plan(Goal::Fix, &Options::default().decisions(&decisions))?;
/// assert!(plan.renames().any(|rename| rename.to == "afii10020"));
/// assert!(plan.renames().all(|rename| rename.from != "Delta"));
/// # Ok::<(), glyphlint::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decisions(Arc<decisions::Decisions>);

impl Decisions {
    /// Takes the content of a file. The path is not read: it appears in errors, and its extension tells the format.
    pub fn parse(path: impl AsRef<Path>, bytes: &[u8]) -> Result<Self, Error> {
        parse_decisions(path.as_ref(), bytes).map(|table| Self(table.into())).map_err(|it| Error::of_input(it, None))
    }

    pub(super) fn for_any_file(&self) -> DecisionsFor {
        DecisionsFor::any_file(self.0.clone())
    }
}
