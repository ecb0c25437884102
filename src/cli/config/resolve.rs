//! Joins the flags with the configuration. Where both speak, the flags win.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use globset::GlobSet;

use super::Config;
use crate::agl::spelling::Lengths;
use crate::audit::{RuleId, Settings, Severity};
use crate::cli::args::{FailOn, NameArgs, RuleArgs};
use crate::cli::console::Console;
use crate::cli::{Fatal, Outcome, disk};
use crate::rename::{Choices, Trust};
use crate::text::grouped;
use crate::unicode::Database;
use crate::unicode::names_list::{self, NamesList};

impl Config {
    pub fn fail_on(&self, rules: &RuleArgs) -> Option<Severity> {
        rules.fail_on.or(self.fail_on).unwrap_or(FailOn::Error).least()
    }

    /// The limit, if the user chose one.
    pub fn max_length(&self, names: &NameArgs) -> Option<usize> {
        names.max_length.or(self.max_length)
    }

    /// `--keep` adds to the file's list: a flag should not take protection away unasked.
    pub fn choices(&self, names: &NameArgs) -> Outcome<Choices> {
        let keep = GlobSet::new(self.keep.iter().chain(&names.keep)).map_err(|error| error.to_string())?;
        Ok(Choices {
            scheme: self.scheme.unwrap_or_default(),
            lengths: self.max_length(names).map(Lengths::exactly).unwrap_or_default(),
            keep,
            rename_private: names.rename_private,
            keep_postscript: names.keep_postscript,
            trust: if names.trust_cmap { Trust::Always } else { Trust::IfShownRight },
        })
    }

    pub fn database(&self, flag: Option<&Path>, console: &Console) -> Outcome<Database> {
        const REPORTED: usize = 10;
        let Some(path) = flag.or(self.names_list.as_deref()) else { return Ok(Database::default()) };
        let list = disk::read_limited(path, names_list::MAX_BYTES)
            .and_then(|bytes| NamesList::parse(&bytes))
            .map_err(|cause| Fatal::at(path, cause))?;
        for malformed in list.malformed().iter().take(REPORTED) {
            console.warning(&format!(
                "{}, line {}: {}; the line was skipped",
                path.display(),
                malformed.line,
                malformed.reason
            ));
        }
        if let Some(more @ 1..) = list.malformed().len().checked_sub(REPORTED) {
            console.warning(&format!("{}: {} more malformed lines were skipped", path.display(), grouped(more)));
        }
        Ok(Database::with_list(Arc::new(list)))
    }

    pub fn settings(&self, rules: &RuleArgs, names: &NameArgs, console: &Console) -> Outcome<Settings> {
        let mut settings = Settings::default();
        settings.choices = self.choices(names)?;
        self.max_length.inspect(|&length| settings.set_max_length(length));
        // A rule's own level beats that of the rule that it was split from.
        self.levels.iter().for_each(|&(rule, level)| settings.set_family_level(rule, level));
        self.levels.iter().for_each(|&(rule, level)| settings.set_level(rule, level));
        names.max_length.inspect(|&length| settings.set_max_length(length));
        rules.scheme.or(self.scheme).inspect(|&scheme| settings.set_scheme(scheme));
        settings.unicode = self.database(rules.names_list.as_deref(), console)?;
        for rule in RuleId::all() {
            let is_selected = match &rules.select[..] {
                [] => {
                    self.select.as_ref().is_none_or(|selected| rule.is_among(selected)) && !rule.is_among(&self.ignore)
                }
                selected => rule.is_among(selected),
            };
            let is_off_in_file = self.levels.iter().any(|&(named, level)| level.is_none() && rule.is_among(&[named]));
            if !is_selected || rule.is_among(&rules.ignore) {
                settings.set_level(rule, None);
            } else if is_off_in_file && rule.is_among(&rules.select) {
                settings.set_level(rule, Some(rule.rule().level));
            }
        }
        let needs = [
            ("off-scheme", "--scheme", settings.scheme.is_some()),
            ("unknown-variation-sequence", "--names-list", settings.unicode.list().is_some()),
        ];
        for (id, option, _) in
            needs.into_iter().filter(|&(id, _, is_met)| !is_met && rules.select.iter().any(|rule| rule.id() == id))
        {
            console.warning(&format!("`{id}` finds nothing without {option}"));
        }
        Ok(settings)
    }

    /// The settings with the ignores that apply to one font.
    pub fn for_font<'a>(&self, settings: &'a Settings, path: &Path) -> Cow<'a, Settings> {
        let mut settings = Cow::Borrowed(settings);
        for (_, exemption) in
            self.ignores.iter().filter(|(fonts, _)| fonts.as_ref().is_none_or(|fonts| self.matches(fonts, path)))
        {
            settings.to_mut().exemptions.push(exemption.clone());
        }
        settings
    }
}
