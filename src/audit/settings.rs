//! Which rules run, at what level, and with what limits.

use globset::GlobSet;

use super::{RuleId, Severity, rules};
use crate::agl::Scheme;
use crate::agl::spelling::{Lengths, OLD_MAX_LENGTH};
use crate::rename::decisions::DecisionsFor;
use crate::rename::{Choices, Trust};
use crate::unicode::Database;

/// Findings to ignore in one font.
#[derive(Clone, Debug)]
pub struct Exemption {
    /// `None` for all rules.
    pub rules: Option<Vec<RuleId>>,
    /// `None` for all glyphs, and the font as a whole.
    pub glyphs: Option<GlobSet>,
}

#[derive(Clone, Debug)]
pub struct Settings {
    /// `None` for a rule that is off.
    levels: [Option<Severity>; RuleId::COUNT],
    /// Whether the user has set the rule's level or turned it off. Selecting other rules does neither.
    is_chosen: [bool; RuleId::COUNT],
    /// The scheme that names must follow, if any.
    pub scheme: Option<Scheme>,
    /// `--drawings`.
    pub compares_drawings: bool,
    pub choices: Choices,
    pub unicode: Database,
    pub exemptions: Vec<Exemption>,
    pub decisions: Option<DecisionsFor>,
    /// The rules whose findings `fix` removes even if they are only notes.
    pub fixed_on_request: Vec<RuleId>,
}

impl Default for Settings {
    fn default() -> Self {
        let mut levels = [None; RuleId::COUNT];
        RuleId::all().for_each(|rule| levels[rule.index()] = Some(rule.rule().level));
        Self {
            levels,
            is_chosen: [false; RuleId::COUNT],
            scheme: None,
            compares_drawings: false,
            choices: Choices { trust: Trust::IfShownRight, ..Choices::default() },
            unicode: Database::default(),
            exemptions: Vec::new(),
            decisions: None,
            fixed_on_request: Vec::new(),
        }
    }
}

impl Settings {
    pub fn level(&self, rule: RuleId) -> Option<Severity> {
        self.levels[rule.index()]
    }

    /// The level of one finding. What the user chose for the rule that used to report it still holds.
    pub(super) fn level_of_finding(&self, rule: RuleId, former: Option<RuleId>, is_minor: bool) -> Option<Severity> {
        let chosen = |rule: RuleId| self.is_chosen[rule.index()].then(|| self.level(rule));
        match (chosen(rule), former.and_then(chosen)) {
            (Some(None), _) => None,
            (_, Some(level)) | (Some(level), None) => level,
            (None, None) => {
                let is_selected = self.level(rule).or_else(|| self.level(former?)).is_some();
                is_selected.then_some(if is_minor { Severity::Note } else { rule.rule().level })
            }
        }
    }

    /// Turns off a rule that is not among the selected ones. Its findings that have moved to those are still reported.
    pub fn leave_unselected(&mut self, rule: RuleId) {
        if self.levels[rule.index()].take().is_some() {
            self.is_chosen[rule.index()] = false;
        }
    }

    /// The option that a rule needs, if it was not given: `--scheme` for `off-scheme`.
    pub fn lacking_option(&self, rule: RuleId) -> Option<&'static str> {
        let needs = [
            (&rules::OFF_SCHEME, "--scheme", self.scheme.is_some()),
            (&rules::SWAPPED_GLYPHS, "--drawings", self.compares_drawings),
            (&rules::UNKNOWN_VARIATION_SEQUENCE, "--names-list", self.unicode.list().is_some()),
        ];
        needs.into_iter().find(|&(needy, _, is_given)| needy.id == rule.id() && !is_given).map(|(_, option, _)| option)
    }

    pub fn runs(&self, rule: RuleId) -> bool {
        self.level(rule).is_some() && self.lacking_option(rule).is_none()
    }

    /// Whether a source must be searched for them, which takes about as long as reading it.
    pub fn wants_missing_glyphs(&self) -> bool {
        RuleId::all().any(|rule| rule.id() == "missing-glyph" && self.runs(rule))
    }

    pub fn set_level(&mut self, rule: RuleId, level: Option<Severity>) {
        (self.levels[rule.index()], self.is_chosen[rule.index()]) = (level, true);
        // If a name over 31 characters is an error, `fix` may cut it.
        if rule.id() == rules::NAME_OVER_31.id && level == Some(Severity::Error) {
            self.choices.lengths = Lengths::exactly(OLD_MAX_LENGTH);
        }
    }

    /// Sets the level of a rule, and of the rules that were split from it.
    pub fn set_family_level(&mut self, parent: RuleId, level: Option<Severity>) {
        RuleId::all().filter(|rule| rule.is_among(&[parent])).for_each(|rule| self.set_level(rule, level));
    }

    pub fn set_scheme(&mut self, scheme: Scheme) {
        (self.scheme, self.choices.scheme) = (Some(scheme), scheme);
    }

    /// Choosing 31 makes `name-over-31` an error, and choosing 63 turns it off.
    pub fn set_max_length(&mut self, length: usize) {
        self.choices.lengths = Lengths::exactly(length);
        let rule = RuleId::all().filter(|rule| rule.id() == rules::NAME_OVER_31.id);
        rule.for_each(|rule| self.set_level(rule, (length <= OLD_MAX_LENGTH).then_some(Severity::Error)));
    }

    /// `names` gives the glyph's production and working name, and nothing for a finding about the whole font.
    pub(super) fn is_exempt<N: Iterator<Item = String>>(&self, rule: RuleId, names: impl Fn() -> N) -> bool {
        self.exemptions.iter().any(|exemption| {
            exemption.rules.as_ref().is_none_or(|rules| rule.is_among(rules))
                && exemption.glyphs.as_ref().is_none_or(|globs| names().any(|name| globs.is_match(name)))
        })
    }
}
