//! Combines the flags with the configuration. The flags win.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use globset::{Glob, GlobSet};

use super::{Config, Error, FailOn, FileSystem, Kinds, NamedFile, Result, Warn};
use crate::agl::spelling::Lengths;
use crate::audit::{Exemption, RuleId, Settings, Severity};
use crate::rename::decisions::{Decisions, DecisionsFor};
use crate::rename::{self, Choices, Trust, map};
use crate::text::grouped;
use crate::unicode::Database;
use crate::unicode::names_list::{self, NamesList};

impl Config {
    pub fn fail_on(&self) -> FailOn {
        self.flags.fail_on.or(self.file.fail_on).unwrap_or(FailOn(Some(Severity::Error)))
    }

    /// The limit, if the user chose one.
    pub fn max_length(&self) -> Option<usize> {
        self.flags.max_length.or(self.file.max_length)
    }

    pub fn baseline_file(&self) -> Option<&NamedFile> {
        self.flags.baseline.as_ref().or(self.file.baseline.as_ref())
    }

    pub fn decisions_file(&self) -> Option<&NamedFile> {
        self.flags.decisions.as_ref().or(self.file.decisions.as_ref()).filter(|_| !self.flags.no_decisions)
    }

    /// Whether a file is the configuration, or one that it names for itself.
    pub fn is_own_file(&self, path: &Path) -> bool {
        let named = [self.baseline_file(), self.file.decisions.as_ref(), self.flags.decisions.as_ref()];
        Self::FILE_NAMES.iter().any(|name| path.ends_with(name))
            || named.into_iter().flatten().any(|it| it.path == path)
    }

    fn decisions(&self) -> Result<Option<DecisionsFor>> {
        let read = |path: &Path| {
            let bytes = self.disk.read_named(path, map::MAX_BYTES).map_err(|error| Error::cannot_read(path, &error))?;
            let table = parse_decisions(&self.disk.shown(path), &bytes).map_err(|error| error.to_string())?;
            Ok(DecisionsFor::any_file(table.into()))
        };
        self.decisions_file().map(|file| file.read(read)).transpose()
    }

    /// `--keep` adds to the file's list: a flag should not take protection away unasked.
    pub fn protected(&self) -> impl Iterator<Item = &Glob> {
        self.file.keep.globs().chain(self.flags.keep.globs())
    }

    pub fn choices(&self) -> Result<Choices> {
        let keep = GlobSet::new(self.protected()).map_err(|error| error.to_string())?;
        Ok(Choices {
            scheme: self.flags.scheme.or(self.file.scheme).unwrap_or_default(),
            lengths: self.max_length().map(Lengths::exactly).unwrap_or_default(),
            keep,
            rename_private: self.flags.rename_private,
            keep_postscript: self.flags.keep_postscript,
            obstacles: Default::default(),
            decided: None,
            trust: if self.flags.trust_cmap { Trust::Always } else { Trust::IfShownRight },
        })
    }

    pub fn database(&self, warn: Warn) -> Result<Database> {
        let file = self.flags.names_list.as_ref().or(self.file.names_list.as_ref());
        let list = file.map(|file| file.read(|path| read_names_list(path, &*self.disk, warn))).transpose()?;
        Ok(list.map(|list| Database::with_list(Arc::new(list))).unwrap_or_default())
    }

    pub fn settings(&self, warn: Warn) -> Result<Settings> {
        let Self { file, flags, .. } = self;
        let mut settings = Settings::default();
        settings.choices = self.choices()?;
        file.max_length.inspect(|&length| settings.set_max_length(length));
        // A rule's own level beats that of the rule that it was split from.
        file.levels.iter().for_each(|&(rule, level)| settings.set_family_level(rule, level));
        file.levels.iter().for_each(|&(rule, level)| settings.set_level(rule, level));
        flags.max_length.inspect(|&length| settings.set_max_length(length));
        flags.scheme.or(file.scheme).inspect(|&scheme| settings.set_scheme(scheme));
        settings.compares_drawings = flags.drawings.or(file.drawings).unwrap_or(false);
        let asked_for = flags.select.as_deref().unwrap_or_default();
        settings.fixed_on_request = asked_for.into();
        settings.unicode = self.database(warn)?;
        settings.decisions = self.decisions()?;
        for rule in RuleId::all() {
            let selected = flags.select.as_ref().or(file.select.as_ref());
            let is_ignored = rule.is_among(&flags.ignore) || flags.select.is_none() && rule.is_among(&file.ignore);
            let is_off_in_file = file.levels.iter().any(|&(named, level)| level.is_none() && rule.is_among(&[named]));
            if is_ignored {
                settings.set_level(rule, None);
            } else if selected.is_some_and(|selected| !rule.is_among(selected)) {
                settings.leave_unselected(rule);
            } else if is_off_in_file && rule.is_among(asked_for) {
                settings.set_level(rule, Some(rule.rule().level));
            }
            if let Some(option) = settings.lacking_option(rule).filter(|_| asked_for.contains(&rule)) {
                warn(&format!("`{}` finds nothing without {option}", rule.id()));
            }
        }
        Ok(settings)
    }

    /// Whether a folder stands for its compiled fonts, its sources or both. The flags replace both of the file's keys.
    pub fn walks_sources(&self) -> Kinds {
        let Self { flags, file, .. } = self;
        let keys = if flags.sources.is_some() || flags.sources_only.is_some() { flags } else { file };
        match (keys.sources_only, keys.sources) {
            (Some(true), _) if flags.sources_only.is_some() => Kinds::NothingButSources,
            (Some(true), _) => Kinds::Sources,
            (_, Some(true)) => Kinds::FontsAndSources,
            (_, Some(false)) => Kinds::Fonts,
            (_, None) => Kinds::FontsOrElseSources,
        }
    }

    /// The settings with the ignores and decisions that apply to one font.
    pub fn for_font<'a>(&self, settings: &'a Settings, path: &Path) -> Cow<'a, Settings> {
        let mut settings = Cow::Borrowed(settings);
        if settings.decisions.is_some() {
            settings.to_mut().decisions.iter_mut().for_each(|it| it.full_path = self.disk.full_path(path));
        }
        for ignore in self.ignores_for(path) {
            let glyphs = ignore.glyphs.as_ref().map(|patterns| patterns.set.clone());
            settings.to_mut().exemptions.push(Exemption { rules: ignore.rules.clone(), glyphs });
        }
        settings
    }
}

pub fn parse_decisions(path: &Path, bytes: &[u8]) -> rename::Result<Decisions> {
    Decisions::parse(path, bytes, |word| RuleId::parse(word).map(RuleId::id).map_err(|error| error.to_string()))
}

fn read_names_list(path: &Path, disk: &dyn FileSystem, warn: Warn) -> Result<NamesList> {
    const REPORTED: usize = 10;
    let bytes = disk.read_named(path, names_list::MAX_BYTES).map_err(|error| Error::cannot_read(path, &error))?;
    let list = NamesList::parse(&bytes).map_err(|cause| Error::at(path, cause))?;
    for malformed in list.malformed().iter().take(REPORTED) {
        warn(&format!("{}, line {}: {}; the line was skipped", path.display(), malformed.line, malformed.reason));
    }
    if let Some(more @ 1..) = list.malformed().len().checked_sub(REPORTED) {
        warn(&format!("{}: {} more malformed lines were skipped", path.display(), grouped(more)));
    }
    Ok(list)
}
