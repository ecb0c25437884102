//! Finds the cause of each cluster that does not copy exactly, and the glyph to blame.
//!
//! What `fix` does not mend is judged under the names that it gives, so that the remedy is for what will be left.

use super::cause::Diagnosis;
use super::counter::{Fault, FaultCount, WordCounter};
use super::glyph_texts::GlyphTexts;
use super::letters::Letters;
use super::new_names::NewNames;
use super::result::{Share, Verdict, WrongCluster};
use crate::font::{Face, GlyphId};
use crate::rename::Plan;
use crate::text::show_name;
use crate::unicode::scripts::{self, SyllablePart};
use crate::unicode::{self, compare};

type Blame = (GlyphId, Diagnosis);

/// Each fault with its verdict, the commonest first.
pub(super) fn of_faults(counter: &WordCounter, plan: Option<&Plan>) -> Vec<(Verdict, WrongCluster)> {
    let new_names = NewNames::find(counter, plan);
    let describe = |(fault, seen): (&Fault, &FaultCount)| {
        let case =
            Case { counter, face: counter.face, texts: counter.after_fix, fault, typed: Letters::of(&fault.typed) };
        let (glyph, diagnosis) = if seen.is_ever_fixed { case.fixed_name() } else { case.lasting_cause(&new_names) };
        let shown = if fault.is_after_fix { counter.after_fix } else { counter.now };
        WrongCluster {
            typed: fault.typed.iter().collect(),
            copied: shown.copy(&fault.glyphs, fault.is_right_to_left).into_iter().collect(),
            is_after_fix: fault.is_after_fix,
            words: seen.words,
            specimen: seen.specimen.clone(),
            glyph,
            name: show_name(counter.now.names.get(glyph)),
            cause: diagnosis.cause(),
            remedy: diagnosis.remedy(fault.is_right_to_left),
            name_after_fix: if let Diagnosis::Name { after_fix } = diagnosis { Some(after_fix) } else { None },
        }
    };
    let mut described: Vec<_> = counter.faults.iter().map(|entry| (entry.0, describe(entry))).collect();
    described
        .sort_unstable_by(|(one, first), (other, second)| second.words.cmp(&first.words).then_with(|| one.cmp(other)));
    described.into_iter().map(|(fault, cluster)| (fault.verdict, cluster)).collect()
}

struct Case<'a> {
    counter: &'a WordCounter<'a>,
    face: &'a Face,
    texts: &'a GlyphTexts<'a>,
    fault: &'a Fault,
    typed: Letters,
}

impl Case<'_> {
    /// Blames a glyph whose text `fix` changes.
    fn fixed_name(&self) -> Blame {
        let now = self.counter.now;
        let suspicion = |&glyph: &GlyphId| {
            let is_changed = now.text(glyph) != self.texts.text(glyph);
            (is_changed, self.failures(self.counter.records[glyph].now), now.text(glyph).is_empty())
        };
        let glyph = self.glyphs().max_by_key(suspicion).unwrap_or(GlyphId::NOTDEF);
        match now.text(glyph) != self.texts.text(glyph) {
            true => (glyph, Diagnosis::Name { after_fix: show_name(self.texts.names.get(glyph)) }),
            false => (glyph, Diagnosis::NameOfNeighbour),
        }
    }

    /// The first test that finds a glyph decides.
    fn lasting_cause(&self, new_names: &NewNames) -> Blame {
        if self.fault.is_misread {
            let is_mark = |&glyph: &GlyphId| self.texts.text(glyph).iter().all(|&c| unicode::is_mark(c));
            return (self.glyphs().find(is_mark).unwrap_or_else(|| self.most_suspect()), Diagnosis::Position);
        }
        if !self.fault.is_short() {
            return (self.most_suspect(), Diagnosis::NoTextOfItsOwn);
        }
        let strays: Vec<_> = self.glyphs().filter(|&glyph| !self.typed.has(self.texts.text(glyph))).collect();
        let among_strays = |test: fn(&Self, GlyphId) -> Option<Diagnosis>| {
            strays.iter().find_map(|&glyph| Some((glyph, test(self, glyph)?)))
        };
        among_strays(Self::shared_glyph)
            .or_else(|| new_names.mending(self.counter, self.fault))
            .or_else(|| among_strays(Self::untyped_code_point))
            .or_else(|| among_strays(Self::split_vowel))
            .or_else(|| among_strays(Self::first_lookup))
            .or_else(|| among_strays(Self::borrowed_glyph))
            .or_else(|| self.order())
            .unwrap_or_else(|| (self.most_suspect(), self.no_text_of_its_own()))
    }

    /// Δ is typed, and its glyph is read as ∆. Or ﬁ is typed, and its glyph is read as "fi".
    fn shared_glyph(&self, glyph: GlyphId) -> Option<Diagnosis> {
        let text = self.texts.text(glyph);
        let inputs = self.texts.first_lookup(glyph).map_or(&[][..], |first| first.inputs);
        [glyph].iter().chain(inputs).find_map(|&source| {
            let code_points = self.face.cmap.code_points(source);
            let is_mapped = |c: &char| code_points.binary_search(c).is_ok();
            let typed = *self.fault.typed.iter().find(|&c| is_mapped(c) && !text.contains(c))?;
            let is_read_as_another = text.iter().any(|c| is_mapped(c) && !is_untyped(*c));
            let is_spelled_out = text.len() > 1 && compare::equivalent(&[typed], text);
            (is_read_as_another || is_spelled_out).then_some(Diagnosis::SharedGlyph { typed })
        })
    }

    /// An initial beh is encoded at U+FE91, which XeTeX then takes for its text.
    fn untyped_code_point(&self, glyph: GlyphId) -> Option<Diagnosis> {
        let untyped = *self.texts.text(glyph).iter().find(|&&c| is_untyped(c) && self.face.cmap.glyph(c).is_some())?;
        self.texts.xetex.map(|_| Diagnosis::UntypedCodePoint(untyped))
    }

    /// Khmer U+17BE is set as the glyph of U+17C1 and one more.
    fn split_vowel(&self, glyph: GlyphId) -> Option<Diagnosis> {
        let signs = |text: &[char]| {
            text.iter().filter(|&&c| scripts::syllable_part(c) >= Some(SyllablePart::VowelSign)).count()
        };
        let (typed, copied) = (signs(&self.fault.typed), signs(&self.texts.copy(&self.fault.glyphs, false)));
        (typed > 0 && copied > typed && signs(self.texts.text(glyph)) > 0).then_some(Diagnosis::SplitVowel)
    }

    /// `c2sc` makes a small capital from A, and comes before the `smcp` that makes it from a.
    fn first_lookup(&self, glyph: GlyphId) -> Option<Diagnosis> {
        let feature = self.texts.first_lookup(glyph)?.feature;
        let is_in_other_case = |taken: char| {
            let has_case = taken.is_uppercase() || taken.is_lowercase();
            has_case && Letters::of(&unicode::folded(&self.fault.typed)).has(&unicode::folded(&[taken]))
        };
        Some(match *self.texts.text(glyph) {
            [taken] if is_in_other_case(taken) => Diagnosis::SmallCapital { feature, taken },
            _ => Diagnosis::FirstLookup(feature),
        })
    }

    /// `sups` turns 2 into the glyph of ².
    fn borrowed_glyph(&self, glyph: GlyphId) -> Option<Diagnosis> {
        let [c] = *self.texts.text(glyph) else { return None };
        (self.face.cmap.glyph(c) == Some(glyph)).then_some(Diagnosis::BorrowedGlyph)
    }

    /// All the characters are there, and no others.
    fn order(&self) -> Option<Blame> {
        if Letters::of(&self.texts.copy(&self.fault.glyphs, false)) != self.typed {
            return None;
        }
        let is_reversed = |&glyph: &GlyphId| {
            self.texts.reverses_ligatures(self.fault.is_right_to_left) && self.texts.text(glyph).len() > 1
        };
        let reversed = self.glyphs().find(is_reversed).map(|glyph| (glyph, Diagnosis::ReversedLigature));
        reversed.or_else(|| Some((self.most_suspect(), Diagnosis::Order)))
    }

    /// Of two glyphs without text, one may be a blank and the other lack only a name; or both may be parts of letters.
    fn no_text_of_its_own(&self) -> Diagnosis {
        let has_several = self.glyphs().filter(|&glyph| self.texts.text(glyph).is_empty()).nth(1).is_some();
        if has_several && self.face.has_names() { Diagnosis::SeveralWithoutText } else { Diagnosis::NoTextOfItsOwn }
    }

    /// The glyph that is most often in a cluster as bad as this one. Of equals, one without text, and then a mark.
    fn most_suspect(&self) -> GlyphId {
        let suspicion = |&glyph: &GlyphId| {
            let text = self.texts.text(glyph);
            let is_mark = text.first().is_some_and(|&c| unicode::is_mark(c));
            (self.failures(self.counter.records[glyph].after_fix), text.is_empty(), is_mark)
        };
        self.glyphs().max_by_key(suspicion).unwrap_or(GlyphId::NOTDEF)
    }

    /// In thousandths.
    fn failures(&self, record: Share) -> usize {
        1000 * (record.total - record.better_than(self.fault.verdict)) / record.total.max(1)
    }

    fn glyphs(&self) -> impl Iterator<Item = GlyphId> {
        self.fault.glyphs.iter().copied()
    }
}

fn is_untyped(c: char) -> bool {
    scripts::is_presentation_form(c) || unicode::is_private(c)
}
