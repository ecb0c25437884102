//! Carries text from the cmap along every chain of substitutions: from `a` to `a.sc`, and on to a ligature of that.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::choose::choose_text;
use super::substitution::{Reliability, by_sequence, by_size, by_substitution};
use super::with_name::{is_misnamed_ligature, keeps_own_text};
use crate::font::GlyphId;
use crate::meaning::code_points::{is_typed, typed_text};
use crate::meaning::order::meaning_as_input;
use crate::meaning::typing::Reach;
use crate::meaning::verdict::Verdicts;
use crate::meaning::{Basis, GlyphIndex, Meaning, icons};
use crate::unicode::compare::equal_ignoring_case;

/// The meanings that shaping found instead; `None` for a glyph that stands for nothing.
pub(super) type Corrections = HashMap<GlyphId, Option<Meaning>>;

/// An input that is decided after its output takes another sweep over the glyphs. A cycle, as when `pnum` and `tnum`
/// undo each other, could go on for ever.
const MAX_SWEEPS: usize = 6;

/// What GSUB says about each glyph, by its id.
pub type GsubTexts = Vec<GlyphText>;

#[derive(Clone, Default, PartialEq)]
pub struct GlyphText {
    /// What the substitutions that make the glyph agree on.
    pub by_gsub: Option<Meaning>,
    /// What the glyph gives to those that are made from it.
    pub as_input: Option<Meaning>,
    /// Whether its text rests on a context, a split or substitutions that differ, so that shaping should check it.
    pub is_doubtful: bool,
}

pub(super) struct Chains<'a> {
    index: &'a GlyphIndex<'a>,
    verdicts: &'a Verdicts,
    /// The glyphs that GSUB or MATH makes and the cmap gives no text, each after its inputs as far as that can be.
    untyped: Vec<GlyphId>,
    by_sequence: HashMap<GlyphId, Vec<Meaning>>,
    is_typed_icon: Vec<bool>,
}

impl<'a> Chains<'a> {
    pub fn new(index: &'a GlyphIndex<'a>, verdicts: &'a Verdicts, reach: &Reach) -> Self {
        let is_untyped = |&glyph: &GlyphId| !is_typed(index, verdicts, glyph);
        let mut sequences: HashMap<_, Vec<_>> = HashMap::default();
        for sequence in &index.face.cmap.variation_sequences {
            if let Some(glyph) = sequence.glyph.filter(is_untyped) {
                sequences.entry(glyph).or_default().push(by_sequence(sequence));
            }
        }
        let is_only_a_size =
            |&glyph: &GlyphId| !index.face.sizes_of(glyph).is_empty() && !index.face.substitutions().makes(glyph);
        let untyped =
            reach.order.iter().copied().chain(index.ids().filter(is_only_a_size)).filter(is_untyped).collect();
        Self { index, verdicts, untyped, by_sequence: sequences, is_typed_icon: icons::typed_as_words(index) }
    }

    pub fn follow(&self) -> GsubTexts {
        let mut texts = self.index.ids().map(|glyph| self.before_gsub(glyph)).collect();
        self.sweep(&self.untyped, &mut texts, &Corrections::default());
        texts
    }

    /// Starts again with the corrected glyphs and those that are made from them.
    pub fn correct(&self, texts: &mut GsubTexts, corrections: &Corrections) {
        let mut is_affected = Vec::from_iter(self.index.ids().map(|glyph| corrections.contains_key(&glyph)));
        for _ in 0..MAX_SWEEPS {
            let mut has_spread = false;
            for &glyph in &self.untyped {
                if !is_affected[glyph] && self.depends_on(glyph, |other| is_affected[other]) {
                    (is_affected[glyph], has_spread) = (true, true);
                }
            }
            if !has_spread {
                break;
            }
        }
        let affected: Vec<_> = self.untyped.iter().copied().filter(|&glyph| is_affected[glyph]).collect();
        affected.iter().for_each(|&glyph| texts[glyph] = self.before_gsub(glyph));
        self.sweep(&affected, texts, corrections);
    }

    /// Whether any input or output of a substitution that makes the glyph passes the test, or a base in MATH does.
    fn depends_on(&self, glyph: GlyphId, test: impl Fn(GlyphId) -> bool) -> bool {
        let mut substitutions = self.index.face.substitutions().making(glyph);
        substitutions.any(|one| one.inputs.iter().chain(one.outputs).any(|&other| test(other)))
            || self.index.face.sizes_of(glyph).iter().any(|size| test(size.base))
    }

    /// Decides each of the glyphs, and again whenever one that it depends on has changed since.
    fn sweep(&self, glyphs: &[GlyphId], texts: &mut GsubTexts, corrections: &Corrections) {
        let (mut changed_at, mut decided_at) = (vec![1u32; self.index.count()], vec![0; self.index.count()]);
        let mut now = 1;
        for _ in 0..MAX_SWEEPS {
            let mut has_changed = false;
            for &glyph in glyphs {
                if !self.depends_on(glyph, |other| changed_at[other] > decided_at[glyph]) {
                    continue;
                }
                now += 1;
                decided_at[glyph] = now;
                let text = self.decide(glyph, texts, corrections);
                if text != texts[glyph] {
                    (texts[glyph], changed_at[glyph], has_changed) = (text, now, true);
                }
            }
            if !has_changed {
                break;
            }
        }
    }

    /// What the cmap and the name say.
    fn before_gsub(&self, glyph: GlyphId) -> GlyphText {
        if glyph.is_notdef() {
            return GlyphText::default();
        }
        if let Some(text) = typed_text(self.index, self.verdicts, glyph) {
            let as_input = Some(Meaning { text, ..Meaning::empty(Basis::CodePoint) });
            return GlyphText { as_input, ..GlyphText::default() };
        }
        let by_gsub = self.by_sequence.get(&glyph).and_then(|candidates| choose_text(candidates)).cloned();
        GlyphText { as_input: meaning_as_input(self.index, glyph, by_gsub.as_ref(), true), by_gsub, is_doubtful: false }
    }

    /// Takes a candidate from each of the glyph's most reliable substitutions, and chooses among them.
    fn decide(&self, glyph: GlyphId, texts: &GsubTexts, corrections: &Corrections) -> GlyphText {
        let reading = self.index.reading(glyph);
        // A second `.notdef` is an ordinary glyph that has lost its name.
        if self.is_typed_icon[glyph] || reading.is_housekeeping && !reading.is_duplicate || glyph.is_notdef() {
            return GlyphText::default();
        }
        let mut candidates: SmallVec<[Meaning; 2]> = SmallVec::new();
        if let Some(by_sequence) = self.by_sequence.get(&glyph) {
            candidates.extend(by_sequence.iter().cloned());
        }
        let mut best = if candidates.is_empty() { self.least_reliable_to_count(glyph) } else { Reliability::Direct };
        let mut is_doubtful = false;
        let (all, as_input) = (self.index.face.substitutions(), |input: GlyphId| texts[input].as_input.as_ref());
        for substitution in all.making(glyph) {
            let reliability = Reliability::of(&substitution);
            is_doubtful |= matches!(reliability, Reliability::Contextual | Reliability::Piece)
                || substitution.inputs.iter().any(|&input| texts[input].is_doubtful);
            if reliability <= best
                && let Some(candidate) = by_substitution(all, glyph, &substitution, as_input)
            {
                if reliability < best {
                    candidates.clear();
                }
                best = reliability;
                candidates.push(candidate);
            }
        }
        is_doubtful |= candidates.iter().any(|other| !equal_ignoring_case(&other.text, &candidates[0].text));
        if candidates.is_empty() {
            let sizes = self.index.face.sizes_of(glyph).iter();
            candidates.extend(sizes.filter_map(|size| Some(by_size(size, as_input(size.base)?))));
        }
        let chosen = corrections.get(&glyph).map_or_else(|| choose_text(&candidates), Option::as_ref);
        let by_gsub = chosen.filter(|meaning| meaning.is_usable());
        let is_direct = best == Reliability::Direct;
        // Neither the lookups nor the name can be believed, so there is no text to pass on.
        let is_unknown = is_direct && by_gsub.is_none() && is_misnamed_ligature(reading, &candidates);
        GlyphText {
            by_gsub: by_gsub.cloned(),
            as_input: meaning_as_input(self.index, glyph, by_gsub, is_direct).filter(|_| !is_unknown),
            is_doubtful: is_doubtful && !keeps_own_text(reading, by_gsub),
        }
    }

    /// `ornm` counts only for a glyph without a name: `leaf` stays, though `ornm` makes it from `a`.
    fn least_reliable_to_count(&self, glyph: GlyphId) -> Reliability {
        let mut substitutions = self.index.face.substitutions().making(glyph);
        if self.index.reading(glyph).is_empty {
            Reliability::Ornament
        } else if substitutions.any(|one| Reliability::of(&one) == Reliability::Ornament) {
            // `aalt` gathers ornaments too, so here it does not count either.
            Reliability::Piece
        } else {
            Reliability::Vague
        }
    }
}
