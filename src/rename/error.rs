//! Why a font has no plan.

use std::sync::Arc;

use crate::font;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Font(#[from] font::Error),
    /// A name map, or a list of new code points, cannot be applied to the font.
    #[error("{0}")]
    Map(String),
    /// The same, where one line of a file is at fault.
    #[error("{file}, line {line}: {problem}")]
    Row { file: Arc<str>, line: usize, problem: String },
}

pub type Result<T> = std::result::Result<T, Error>;
