//! The names that findings suggest, and whether `fix` will cure each finding.

use std::cell::OnceCell;

use super::engine::{Audited, Found};
use super::rule::{Cure, Stage};
use super::{Settings, Severity, roles};
use crate::agl::spelling::OLD_MAX_LENGTH;
use crate::font::GlyphId;
use crate::meaning::{Glyphs, Reading, contradiction};
use crate::rename::{self, Choices, Pass};

/// `None` if nothing needs a name, or the planner refuses the font.
type Suggested = OnceCell<Option<Pass>>;

/// For the faces that share one table of names. Each set of names is made when a finding first asks for it.
pub(super) struct Advice<'a> {
    glyphs: &'a Glyphs<'a>,
    audits: &'a [Audited<'a>],
    settings: &'a Settings,
    by_fix: Suggested,
    /// With no name protected, and the cmap followed unless it is shown to be wrong: for errors and warnings, and for
    /// notes too.
    unrestrained: [Suggested; 2],
}

impl<'a> Advice<'a> {
    pub fn new(glyphs: &'a Glyphs<'a>, audits: &'a [Audited<'a>], settings: &'a Settings) -> Self {
        Self { glyphs, audits, settings, by_fix: OnceCell::new(), unrestrained: Default::default() }
    }

    fn names_to_cure(&self, least: Severity, choices: &Choices) -> Option<Pass> {
        let all = self.audits.iter().flat_map(|audit| &audit.found);
        let mut findings = all.filter(|found| found.severity >= least && found.cure() != Cure::ByHand).peekable();
        findings.peek()?;
        rename::pass(self.glyphs, &roles::to_cure(self.glyphs, findings, self.settings), choices).ok()
    }

    fn by_fix(&self) -> Option<&Pass> {
        self.by_fix.get_or_init(|| self.names_to_cure(Severity::Warning, &self.settings.choices)).as_ref()
    }

    fn unrestrained(&self, with_notes: bool) -> Option<&Pass> {
        let names = || {
            let choices = &self.settings.choices;
            let choices = Choices { keep: Default::default(), ..choices.for_scheme(choices.scheme) };
            self.names_to_cure(if with_notes { Severity::Note } else { Severity::Warning }, &choices)
        };
        self.unrestrained[usize::from(with_notes)].get_or_init(names).as_ref()
    }

    fn new_name<'p>(&self, pass: Option<&'p Pass>, glyph: GlyphId) -> Option<&'p [u8]> {
        Some(pass?.names.get(glyph)).filter(|&name| name != self.glyphs.name(glyph))
    }

    fn name_by_fix(&self, glyph: GlyphId) -> Option<&[u8]> {
        self.new_name(self.by_fix(), glyph)
    }

    /// The name that `fix` gives, if that cures the finding; else the one that it would give if nothing held it back.
    pub fn suggestion(&self, audit: &Audited, found: &Found) -> Option<&[u8]> {
        let (glyph, is_note) = (found.hit.glyph?, found.severity == Severity::Note);
        let is_held =
            || self.by_fix().is_some_and(|pass| pass.kept.binary_search_by_key(&glyph, |&(held, _)| held).is_ok());
        let unrestrained = || (is_note || is_held()).then(|| self.new_name(self.unrestrained(is_note), glyph))?;
        let cures = |name: &&[u8]| is_cured_by(audit, found, glyph, name);
        self.name_by_fix(glyph).filter(cures).or_else(|| unrestrained().filter(cures))
    }

    /// Whether the finding will be gone after `fix`. The second suite holds this to what `fix` does, over the corpus.
    pub fn is_fixable(&self, audit: &Audited, found: &Found) -> bool {
        let face = audit.cx.face;
        if found.severity == Severity::Note || face.read_only.is_some() {
            return false;
        }
        if let Some(fault) = found.fault(face) {
            return self.by_fix().is_some_and(|pass| fault.is_fixed_in(&pass.names));
        }
        match (found.hit.glyph, found.cure()) {
            (None, Cure::RewriteTable) => face.table.is_repairable() && face.table.lasting_damage.is_none(),
            (None, _) => false,
            // The item is the first glyph with the name. Either of the two may give way.
            (Some(glyph), Cure::RenameEither) => {
                self.name_by_fix(glyph).or_else(|| self.name_by_fix(found.hit.item as GlyphId)).is_some()
            }
            (Some(glyph), _) => self.name_by_fix(glyph).is_some_and(|name| is_cured_by(audit, found, glyph, name)),
        }
    }
}

/// Whether a new name, which is legal and unique, does away with a finding on its glyph.
fn is_cured_by(audit: &Audited, found: &Found, glyph: GlyphId, name: &[u8]) -> bool {
    let cx = &audit.cx;
    let (old, new) = (cx.reading(glyph), || Reading::of_glyph(cx.face, glyph, name));
    match (found.rule.rule().stage, found.cure()) {
        (_, Cure::Shorten) => name.len() <= OLD_MAX_LENGTH,
        (Stage::Meaning, Cure::ByHand) => !new().reads_like(old) && contradiction(&cx.glyphs, glyph, &new()).is_none(),
        (Stage::Meaning, _) => !new().reads_like(old),
        // The cmap stays as it is, so only a fault in the name's own text can go.
        (Stage::Font, Cure::ByHand) => cx.glyphs.code_points(glyph).is_empty() && new().text != old.text,
        _ => true,
    }
}
