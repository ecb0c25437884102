//! The choices of a library user.

use std::borrow::Cow;
use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;

use globset::{Glob, GlobSet};

use super::{Error, Font, Rule};
use crate::agl::Scheme;
use crate::agl::spelling::{self, Lengths};
use crate::audit::{RuleId, Settings, Severity};
use crate::files::reading;
use crate::rename::{Choices, Trust};
use crate::run::config::Config;
use crate::unicode::{Database, names_list};

/// Choices for audits, plans and proofs. The default is that of the command line without flags or a configuration file.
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
    /// It has what differs from font to font, and what only a run over files needs.
    pub(super) config: Arc<Config>,
    /// The limit, if the user chose one.
    pub(super) max_length: Option<usize>,
    keep: Vec<Glob>,
    warnings: Vec<String>,
}

/// Which configuration file to read.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum ConfigFile<'a> {
    /// The one that the command would find, from the working folder upward.
    Nearest,
    /// This one.
    At(&'a Path),
    /// Not any.
    None,
}

impl Options {
    /// Reads a configuration. `overrides` are its keys with values in TOML, which beat the file as flags do.
    ///
    /// ```
    /// use glyphlint::{ConfigFile, Options, Severity};
    ///
    /// let options = Options::configured(ConfigFile::Nearest, &[("fail-on", "'warning'"), ("keep", "['*.liga']")])?;
    /// assert_eq!(options.fail_on(), Some(Severity::Warning));
    /// # Ok::<(), glyphlint::Error>(())
    /// ```
    pub fn configured(file: ConfigFile, overrides: &[(&str, &str)]) -> Result<Self, Error> {
        let config = match file {
            ConfigFile::Nearest => Config::load(None),
            ConfigFile::At(path) => Config::load(Some(&reading::as_file(path))),
            ConfigFile::None => Ok(Config::default()),
        };
        let config = config.and_then(|config| config.overridden(overrides)).map_err(Error::new)?;
        let warnings = RefCell::new(Vec::new());
        let settings = config.settings(&|warning| warnings.borrow_mut().push(warning.into())).map_err(Error::new)?;
        Ok(Self {
            settings,
            max_length: config.max_length(),
            keep: config.protected().cloned().collect(),
            warnings: warnings.into_inner(),
            config: config.into(),
        })
    }

    /// The least severity that is to fail a build; `None` for never.
    pub fn fail_on(&self) -> Option<Severity> {
        self.config.fail_on().0
    }

    /// Whether the rule is on, and has any option that it needs.
    pub fn runs(&self, rule: Rule) -> bool {
        self.settings.runs(rule.0)
    }

    /// What is amiss in the configuration, such as an override of `keep` that no glyph of the fonts so far has matched.
    pub fn warnings(&self) -> Vec<String> {
        [self.warnings.clone(), self.config.unmatched_flags()].concat()
    }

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
        self.max_length = Some(spelling::MAX_LENGTH);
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

    /// Names glyphs that have only private-use code points for those code points.
    pub fn rename_private(mut self) -> Self {
        self.settings.choices.rename_private = true;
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

    /// With the ignores that apply to the font.
    pub(super) fn for_font(&self, font: &Font) -> Cow<'_, Settings> {
        self.config.see_font(font.path(), &font.faces);
        self.config.for_font(&self.settings, font.path())
    }

    /// The level of `name-over-31` makes `fix` cut names, and means nothing to `rename`.
    pub(super) fn choices_for_rename(&self) -> Choices {
        Choices { lengths: self.max_length.map(Lengths::exactly).unwrap_or_default(), ..self.settings.choices.clone() }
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
