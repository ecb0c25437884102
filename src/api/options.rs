//! The choices of a library user.

use std::sync::Arc;

use globset::{Glob, GlobSet};

use super::Error;
use crate::agl::{Scheme, spelling};
use crate::audit::{RuleId, Settings};
use crate::rename::Trust;
use crate::unicode::{Database, names_list};

/// Choices for [`Font::audit`](super::Font::audit) and [`Font::plan`](super::Font::plan). The default is that of the
/// command line without flags or a configuration file.
///
/// ```
/// let options = glyphlint::Options::default().allow_long_names().ignore("legacy-name")?.keep("*.liga")?;
/// assert!(options.ignore("no-such-rule").is_err());
/// # Ok::<(), glyphlint::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(super) settings: Settings,
    keep: Vec<Glob>,
}

impl Options {
    /// Turns off the rule with this id.
    pub fn ignore(mut self, rule: &str) -> Result<Self, Error> {
        self.settings.set_family_level(RuleId::parse(rule).map_err(Error)?, None);
        Ok(self)
    }

    /// Protects the glyphs whose names match from being renamed.
    pub fn keep(mut self, glob: &str) -> Result<Self, Error> {
        let refused = |error: globset::Error| Error(error.to_string());
        self.keep.push(Glob::new(glob).map_err(refused)?);
        self.settings.choices.keep = GlobSet::new(&self.keep).map_err(refused)?;
        Ok(self)
    }

    /// Accepts and gives names of up to 63 characters, not 31.
    pub fn allow_long_names(mut self) -> Self {
        self.settings.set_max_length(spelling::MAX_LENGTH);
        self
    }

    /// Holds names to a scheme, and suggests names in it.
    pub fn scheme(mut self, scheme: Scheme) -> Self {
        self.settings.set_scheme(scheme);
        self
    }

    /// Keeps the names that PostScript needs in [`Scheme::Uni`] too.
    pub fn keep_postscript(mut self) -> Self {
        self.settings.choices.keep_postscript = true;
        self
    }

    /// Follows the cmap wherever a name contradicts it, whichever side the font shows to be wrong.
    pub fn trust_cmap(mut self) -> Self {
        self.settings.choices.trust = Trust::Always;
        self
    }

    /// Takes Unicode's characters from a names list, not from the built-in data.
    pub fn names_list(mut self, list: &NamesList) -> Self {
        self.settings.unicode = Database::with_list(list.0.clone());
        self
    }
}

/// A version of Unicode's `NamesList.txt`, or a draft in its format.
#[derive(Clone, Debug)]
pub struct NamesList(Arc<names_list::NamesList>);

impl NamesList {
    /// Skips malformed lines, and refuses a file that is no names list.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        names_list::NamesList::parse(bytes).map(|list| Self(Arc::new(list))).map_err(Error)
    }

    /// The numbers of the lines that were skipped, counted from 1.
    pub fn skipped_lines(&self) -> impl Iterator<Item = usize> {
        self.0.malformed().iter().map(|malformed| malformed.line)
    }
}
