//! Combines the flags with the configuration. The flags win.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use globset::{Glob, GlobSet};

use super::{Config, FailOn, NamedFile};
use crate::agl::spelling::Lengths;
use crate::audit::{Exemption, RuleId, Settings, Severity};
use crate::files::reading;
use crate::rename::{Choices, Trust};
use crate::run::baseline::Baseline;
use crate::run::{Error, Result, Warn};
use crate::text::grouped;
use crate::unicode::Database;
use crate::unicode::names_list::{self, NamesList};

/// Reads the file that a flag names, or else the one in the configuration, whose errors then cite its line.
pub(super) fn read_either<T>(
    flag: &Option<PathBuf>,
    named: &Option<NamedFile>,
    read: impl Fn(&Path) -> Result<T>,
) -> Result<Option<T>> {
    match (flag, named) {
        (Some(path), _) => read(path).map(Some),
        (None, Some(NamedFile { path, label })) => {
            read(path).map(Some).map_err(|error| format!("{label} names {error}").into())
        }
        (None, None) => Ok(None),
    }
}

impl Config {
    pub fn fail_on(&self) -> FailOn {
        self.flags.fail_on.or(self.fail_on).unwrap_or(FailOn(Some(Severity::Error)))
    }

    /// The limit, if the user chose one.
    pub fn max_length(&self) -> Option<usize> {
        self.flags.max_length.or(self.max_length)
    }

    pub fn baseline(&self) -> Result<Option<Baseline>> {
        read_either(&self.flags.baseline, &self.baseline, Baseline::read)
    }

    /// `--keep` adds to the file's list: a flag should not take protection away unasked.
    pub fn protected(&self) -> impl Iterator<Item = &Glob> {
        self.keep.globs().chain(&self.flags.keep)
    }

    pub fn choices(&self) -> Result<Choices> {
        let keep = GlobSet::new(self.protected()).map_err(|error| error.to_string())?;
        Ok(Choices {
            scheme: self.scheme.unwrap_or_default(),
            lengths: self.max_length().map(Lengths::exactly).unwrap_or_default(),
            keep,
            rename_private: self.flags.rename_private,
            keep_postscript: self.flags.keep_postscript,
            obstacles: Default::default(),
            trust: if self.flags.trust_cmap { Trust::Always } else { Trust::IfShownRight },
        })
    }

    pub fn database(&self, warn: Warn) -> Result<Database> {
        let list = read_either(&self.flags.names_list, &self.names_list, |path| read_names_list(path, warn))?;
        Ok(list.map(|list| Database::with_list(Arc::new(list))).unwrap_or_default())
    }

    pub fn settings(&self, warn: Warn) -> Result<Settings> {
        let (flags, mut settings) = (&self.flags, Settings::default());
        settings.choices = self.choices()?;
        self.max_length.inspect(|&length| settings.set_max_length(length));
        // A rule's own level beats that of the rule that it was split from.
        self.levels.iter().for_each(|&(rule, level)| settings.set_family_level(rule, level));
        self.levels.iter().for_each(|&(rule, level)| settings.set_level(rule, level));
        flags.max_length.inspect(|&length| settings.set_max_length(length));
        flags.scheme.or(self.scheme).inspect(|&scheme| settings.set_scheme(scheme));
        settings.fixed_on_request = flags.select.clone();
        settings.unicode = self.database(warn)?;
        for rule in RuleId::all() {
            let is_selected = match &flags.select[..] {
                [] => {
                    self.select.as_ref().is_none_or(|selected| rule.is_among(selected)) && !rule.is_among(&self.ignore)
                }
                selected => rule.is_among(selected),
            };
            let is_off_in_file = self.levels.iter().any(|&(named, level)| level.is_none() && rule.is_among(&[named]));
            if !is_selected || rule.is_among(&flags.ignore) {
                settings.set_level(rule, None);
            } else if is_off_in_file && rule.is_among(&flags.select) {
                settings.set_level(rule, Some(rule.rule().level));
            }
            if let Some(option) = settings.lacking_option(rule).filter(|_| flags.select.contains(&rule)) {
                warn(&format!("`{}` finds nothing without {option}", rule.id()));
            }
        }
        Ok(settings)
    }

    /// The settings with the ignores that apply to one font.
    pub fn for_font<'a>(&self, settings: &'a Settings, path: &Path) -> Cow<'a, Settings> {
        let mut settings = Cow::Borrowed(settings);
        for ignore in self.ignores_for(path) {
            let glyphs = ignore.glyphs.as_ref().map(|patterns| patterns.set().clone());
            settings.to_mut().exemptions.push(Exemption { rules: ignore.rules.clone(), glyphs });
        }
        settings
    }
}

fn read_names_list(path: &Path, warn: Warn) -> Result<NamesList> {
    const REPORTED: usize = 10;
    let bytes = reading::read_limited(path, names_list::MAX_BYTES).map_err(|error| Error::cannot_read(path, &error))?;
    let list = NamesList::parse(&bytes).map_err(|cause| Error::at(path, cause))?;
    for malformed in list.malformed().iter().take(REPORTED) {
        warn(&format!("{}, line {}: {}; the line was skipped", path.display(), malformed.line, malformed.reason));
    }
    if let Some(more @ 1..) = list.malformed().len().checked_sub(REPORTED) {
        warn(&format!("{}: {} more malformed lines were skipped", path.display(), grouped(more)));
    }
    Ok(list)
}
