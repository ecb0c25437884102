//! The names that findings suggest, and whether `fix` will cure each finding.

use std::cell::OnceCell;
use std::sync::Arc;

use super::engine::{Audited, Found};
use super::rule::{Cure, Stage};
use super::{Settings, Severity, roles};
use crate::agl::spelling::OLD_MAX_LENGTH;
use crate::font::{GlyphId, Names};
use crate::meaning::{Glyphs, Reading, contradiction};
use crate::rename::{self, Choices, Trust};

type Suggested = OnceCell<Option<Arc<Names>>>;

/// For the faces that share one table of names. Each set of names is made when a finding first asks for it.
pub(super) struct Advice<'a> {
    glyphs: &'a Glyphs<'a>,
    audits: &'a [Audited<'a>],
    settings: &'a Settings,
    by_fix: Suggested,
    /// If the cmap were trusted and no name protected: for errors and warnings, and for notes too.
    unrestrained: [Suggested; 2],
}

impl<'a> Advice<'a> {
    pub fn new(glyphs: &'a Glyphs<'a>, audits: &'a [Audited<'a>], settings: &'a Settings) -> Self {
        Self { glyphs, audits, settings, by_fix: OnceCell::new(), unrestrained: Default::default() }
    }

    fn names_to_cure(&self, least: Severity, choices: &Choices) -> Option<Arc<Names>> {
        let all = self.audits.iter().flat_map(|audit| &audit.found);
        let mut findings = all.filter(|found| found.severity >= least && found.cure() != Cure::ByHand).peekable();
        findings.peek()?;
        rename::pass(self.glyphs, &roles::to_cure(self.glyphs, findings, self.settings), choices)
            .ok()
            .map(|pass| pass.names)
    }

    fn new_name_in<'n>(&self, names: &'n Option<Arc<Names>>, glyph: GlyphId) -> Option<&'n [u8]> {
        Some(names.as_ref()?.get(glyph)).filter(|&name| name != self.glyphs.name(glyph))
    }

    fn name_by_fix(&self, glyph: GlyphId) -> Option<&[u8]> {
        self.new_name_in(
            self.by_fix.get_or_init(|| self.names_to_cure(Severity::Warning, &self.settings.choices)),
            glyph,
        )
    }

    /// The name that `fix` gives, if that cures the finding; else the one that it would give if nothing held it back.
    pub fn suggestion(&self, audit: &Audited, found: &Found) -> Option<&[u8]> {
        let glyph = found.hit.glyph?;
        let is_note = found.severity == Severity::Note;
        let unrestrained = || {
            let choices = Choices { keep: Default::default(), trust: Trust::Always, ..self.settings.choices.clone() };
            self.names_to_cure(if is_note { Severity::Note } else { Severity::Warning }, &choices)
        };
        let cures = |name: &&[u8]| is_cured_by(audit, found, glyph, name);
        let by_fix = self.name_by_fix(glyph).filter(cures);
        by_fix.or_else(|| {
            self.new_name_in(self.unrestrained[usize::from(is_note)].get_or_init(unrestrained), glyph).filter(cures)
        })
    }

    /// Whether the finding will be gone after `fix`. The second suite holds this to what `fix` does, over the corpus.
    pub fn is_curable(&self, audit: &Audited, found: &Found) -> bool {
        let face = audit.cx.face;
        if found.severity == Severity::Note || face.read_only.is_some() {
            return false;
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
