//! Why a font could not be read or written.

use read_fonts::ReadError;

use super::Location;
use crate::text::{grouped, show_name};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Io(String),
    /// Not a font, or a kind of font that is not read.
    #[error("{0}")]
    Unsupported(String),
    #[error("damaged: {0}")]
    Damaged(Damage),
    #[error("past a limit: {0}")]
    Limit(Limit),
    /// The font was read, and cannot take the change.
    #[error("{0}")]
    Refused(String),
    /// A fault in one of a source's files. The message names the file, unless it is the one that was asked for.
    #[error("{message}")]
    InSource { message: String, at: Location },
    #[error("not written, because the result did not read back as planned: {0}")]
    Unverified(String),
}

/// What keeps a font, or one of its tables, from being read.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Damage {
    /// Says which structure is missing, cut short or malformed.
    #[error("{0}")]
    Structure(&'static str),
    /// Found by read-fonts.
    #[error("{0}")]
    Read(ReadError),
    /// Of the WOFF table with this tag.
    #[error("the `{}` table does not unpack", show_name(.0))]
    Compression([u8; 4]),
    /// In one face of a collection.
    #[error("face {index}: {damage}")]
    InFace { index: usize, damage: Box<Damage> },
}

/// The limit that an input exceeds.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("more than {} {unit}", grouped(*most))]
    Amount { most: usize, unit: String },
    #[error("more lookups or contextual rules than fit into one GSUB table")]
    GsubSize,
    #[error("GSUB makes more than 16 glyphs of each character")]
    ShapedGlyphs,
    #[error("the shaper gave up, as the font's lookups call each other or make glyphs without end")]
    Shaper,
}

impl Error {
    pub(super) fn damaged(problem: &'static str) -> Self {
        Self::Damaged(Damage::Structure(problem))
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::Damaged(Damage::Read(error))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error.to_string())
    }
}

/// Turns a failed read into an error that says where it failed.
pub(super) trait OrDamaged<T> {
    fn or_damaged(self, problem: &'static str) -> Result<T>;
}

impl<T> OrDamaged<T> for Option<T> {
    fn or_damaged(self, problem: &'static str) -> Result<T> {
        self.ok_or_else(|| Error::damaged(problem))
    }
}

impl From<crate::text::FileError> for Error {
    fn from(error: crate::text::FileError) -> Self {
        Self::Io(error.to_string())
    }
}
