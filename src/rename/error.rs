//! Why a font has no plan.

use crate::font;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Font(#[from] font::Error),
    /// A name map, or a list of new code points, cannot be applied to the font.
    #[error("{0}")]
    Map(String),
}

pub type Result<T> = std::result::Result<T, Error>;
