//! The choices of a library user.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use globset::{Glob, GlobSet};

use super::{Decisions, Error, Rule};
use crate::agl::Scheme;
use crate::agl::spelling::{self, Lengths};
use crate::audit::FaceAudit;
use crate::audit::baseline::AcceptedFindings;
use crate::audit::{RuleId, Settings};
use crate::config::Config;
use crate::font::Face;
use crate::rename::{Choices, RenameRequest, Trust};
use crate::unicode::{Database, names_list};

/// Choices for audits, plans and proofs. The default is that of the command line without flags or a configuration file.
///
/// ```
/// let options = glyphlint::Options::default().allow_long_names().ignore("legacy-name")?.keep("*.liga")?;
/// assert!(options.ignore("no-such-rule").is_err());
/// # Ok::<(), glyphlint::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(super) settings: Settings,
    /// For the ignores and the baseline, which differ from font to font, and for finding files.
    pub(super) config: Arc<Config>,
    /// The limit, if the user chose one.
    pub(super) max_length: Option<usize>,
    pub(super) keep: Vec<Glob>,
    pub(super) warnings: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        #[cfg(feature = "native")]
        let disk = crate::files::RealDisk;
        #[cfg(not(feature = "native"))]
        let disk = crate::source::MemoryDisk::default();
        let (settings, max_length, keep, warnings) = Default::default();
        Self { settings, config: Config::new(Arc::new(disk)).into(), max_length, keep, warnings }
    }
}

impl Options {
    /// Whether the rule is on, and has any option that it needs.
    pub fn runs(&self, rule: Rule) -> bool {
        self.settings.runs(rule.0)
    }

    /// Turns off the rule with this id.
    pub fn ignore(mut self, rule: &str) -> Result<Self, Error> {
        self.settings.set_family_level(RuleId::parse(rule).map_err(Error::of_options)?, None);
        Ok(self)
    }

    /// Protects the glyphs whose names match from being renamed.
    pub fn keep(mut self, glob: &str) -> Result<Self, Error> {
        self.keep.push(Glob::new(glob).map_err(Error::of_options)?);
        self.settings.choices.keep = GlobSet::new(&self.keep).map_err(Error::of_options)?;
        Ok(self)
    }

    /// Audits pass over what these have decided, and [`Goal::Fix`](super::Goal::Fix) obeys them. They take the place of
    /// any that the configuration names.
    pub fn decisions(mut self, decisions: &Decisions) -> Self {
        self.settings.decisions = Some(decisions.for_any_file());
        self
    }

    /// Accepts and gives names of up to 63 characters, not 31.
    pub fn allow_long_names(mut self) -> Self {
        self.settings.set_max_length(spelling::MAX_LENGTH);
        self.max_length = Some(spelling::MAX_LENGTH);
        self
    }

    /// Requires names to follow a scheme, and suggests names in it.
    pub fn scheme(mut self, scheme: Scheme) -> Self {
        self.settings.set_scheme(scheme);
        self
    }

    /// Draws every encoded glyph, and reports pairs that have each other's drawing.
    pub fn drawings(mut self) -> Self {
        self.settings.compares_drawings = true;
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

    /// For `rename`. Its length limit ignores the level of `name-over-31`, which is for `fix` alone.
    pub(super) fn request(&self, scheme: Option<Scheme>) -> RenameRequest {
        let lengths = self.max_length.map(Lengths::exactly).unwrap_or_default();
        RenameRequest::new(&Choices { lengths, ..self.settings.choices.clone() }, scheme)
    }
}

/// What a configuration file says of one font or source.
impl Options {
    /// The settings with the ignores and decisions that apply to this file. The configuration's patterns see the glyph
    /// names, to warn later of those that matched none.
    pub(super) fn settings_for(&self, path: &Path, faces: &[Face]) -> Cow<'_, Settings> {
        self.config.see_font(path, faces);
        self.config.for_font(&self.settings, path)
    }

    /// Calls `audit` with what the baseline accepts in this file, or else in its family.
    #[cfg(feature = "native")]
    pub(super) fn audit_against_baseline(
        &self,
        path: &Path,
        faces: &[Face],
        audit: impl Fn(AcceptedFindings) -> Vec<FaceAudit>,
    ) -> Result<Vec<FaceAudit>, Error> {
        let baseline = crate::run::baseline::Baseline::configured(&self.config).map_err(Error::of_options)?;
        let Some(baseline) = baseline else { return Ok(audit(AcceptedFindings::default())) };
        baseline.audit(path, faces, audit).map_err(|error| Error::of_input(crate::font::Error::from(error), Some(path)))
    }

    /// The core reads no baseline.
    #[cfg(not(feature = "native"))]
    pub(super) fn audit_against_baseline(
        &self,
        _: &Path,
        _: &[Face],
        audit: impl Fn(AcceptedFindings) -> Vec<FaceAudit>,
    ) -> Result<Vec<FaceAudit>, Error> {
        Ok(audit(AcceptedFindings::default()))
    }
}

/// A version of Unicode's `NamesList.txt`, or a draft in its format.
#[derive(Clone, Debug)]
pub struct NamesList(Arc<names_list::NamesList>);

impl NamesList {
    /// Skips malformed lines, and refuses a file that is no names list.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        names_list::NamesList::parse(bytes).map(|list| Self(Arc::new(list))).map_err(Error::of_options)
    }

    /// The numbers of the lines that were skipped, counted from 1.
    pub fn skipped_lines(&self) -> impl Iterator<Item = usize> {
        self.0.malformed().iter().map(|malformed| malformed.line)
    }
}
