//! Checks by shaping what the lookups leave in doubt. A glyph gets the part of the typed text that its neighbours do
//! not account for: if `->` is shaped as a blank spacer and an arrow, the arrow becomes `hyphen_greater`.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::chains::{Corrections, GsubTexts};
use super::choose::spelling_rank;
use super::substitution::{by_substitution, joined, remainder};
use super::with_name::keeps_own_text;
use crate::font::GlyphId;
use crate::meaning::basis::MAX_TEXT;
use crate::meaning::code_points::is_typed;
use crate::meaning::typing::{Sample, Sampling, TypingCache};
use crate::meaning::verdict::Verdicts;
use crate::meaning::{Basis, GlyphIndex, Meaning, suffix};
use crate::unicode::compare::{as_copied, copies_right, may_share_glyph, same_letters};
use crate::unicode::{self, Text, scripts};

/// Once a glyph has its text, the glyph beside it in a sample may get its own in the next round.
const ROUNDS: usize = 3;

pub(super) fn corrections(
    index: &GlyphIndex,
    verdicts: &Verdicts,
    typing: &TypingCache,
    texts: &GsubTexts,
) -> Corrections {
    let mut doubtful = typing.reach(index.face).order.clone();
    doubtful.retain(|&glyph| texts[glyph].is_doubtful);
    if doubtful.is_empty() {
        return Corrections::default();
    }
    let is_spacer: Vec<bool> = index.ids().map(|glyph| is_spacer(index, texts, glyph)).collect();
    let samples = typing.samples(index.face, |glyph| match (is_spacer[glyph], texts[glyph].is_doubtful) {
        (true, _) => Sampling::EachContext,
        (_, true) => Sampling::EachSubstitution,
        _ => Sampling::None,
    });
    let will_copy_as = |glyph| match index.reading(glyph) {
        _ if is_spacer[glyph] => Some(Text::new()),
        reading if keeps_own_text(reading, texts[glyph].by_gsub.as_ref()) && !is_typed(index, verdicts, glyph) => {
            Some(as_copied(&reading.text))
        }
        _ => texts[glyph].as_input.as_ref().map(|meaning| as_copied(&meaning.text)),
    };
    let mut solver = Solver::new(index, texts, samples, will_copy_as);
    doubtful.retain(|&glyph| !is_spacer[glyph] && !solver.keep_if_it_copies_right(glyph));
    // Glyphs that have no text yet go first.
    doubtful.sort_by_key(|&glyph| texts[glyph].by_gsub.is_some());
    for _ in 0..ROUNDS {
        if doubtful.iter().filter(|&&glyph| solver.solve(glyph)).count() == 0 {
            break;
        }
    }
    solver.corrections
}

/// A coding font keeps its columns by turning the first characters of a ligature into one blank glyph. So a glyph that
/// contexts make from both `-` and `=` stands for neither.
fn is_spacer(index: &GlyphIndex, texts: &GsubTexts, glyph: GlyphId) -> bool {
    let is_ascii = |&input: &GlyphId| index.standard_code_point(input).is_some_and(|c| c.is_ascii());
    let substitutions = || index.face.substitutions().making(glyph);
    texts[glyph].is_doubtful
        && texts[glyph].by_gsub.is_none()
        && index.reading(glyph).text.is_empty()
        && substitutions().all(|one| !one.is_split() && matches!(one.inputs, [input] if is_ascii(input)))
}

/// Every text in here is in the form of [`as_copied`].
struct Solver<'a> {
    index: &'a GlyphIndex<'a>,
    texts: &'a GsubTexts,
    samples: Vec<Sample>,
    /// For each doubtful glyph, the samples that have it.
    samples_with: HashMap<GlyphId, Vec<usize>>,
    /// What each glyph of the samples will copy as; `None` while that is not known.
    copies_as: HashMap<GlyphId, Option<Text>>,
    corrections: Corrections,
}

impl<'a> Solver<'a> {
    fn new(
        index: &'a GlyphIndex<'a>,
        texts: &'a GsubTexts,
        mut samples: Vec<Sample>,
        will_copy_as: impl Fn(GlyphId) -> Option<Text>,
    ) -> Self {
        let (mut samples_with, mut copies_as) = (HashMap::<_, Vec<_>>::default(), HashMap::default());
        for (number, sample) in samples.iter_mut().enumerate() {
            sample.text = as_copied(&sample.text);
            for &glyph in &sample.glyphs {
                copies_as.entry(glyph).or_insert_with(|| will_copy_as(glyph));
                if texts[glyph].is_doubtful {
                    samples_with.entry(glyph).or_default().push(number);
                }
            }
        }
        samples_with.values_mut().for_each(Vec::dedup);
        Self { index, texts, samples, samples_with, copies_as, corrections: Corrections::default() }
    }

    fn samples_with(&self, glyph: GlyphId) -> impl Iterator<Item = &Sample> {
        self.samples_with.get(&glyph).into_iter().flatten().map(|&number| &self.samples[number])
    }

    /// If a sample with the glyph copies right under the present names, other text would spoil it. So the spacer before
    /// `equal_equal.liga` gets no `=`. Returns whether the glyph keeps its text.
    fn keep_if_it_copies_right(&mut self, glyph: GlyphId) -> bool {
        let by_name = |&glyph: &GlyphId| self.index.reading(glyph).text.iter().copied().take(2 * MAX_TEXT);
        let is_right =
            |sample: &Sample| copies_right(&sample.text, &sample.glyphs.iter().flat_map(by_name).collect::<Text>());
        let keeps = self.samples_with(glyph).any(is_right);
        if keeps {
            self.correct(glyph, as_copied(&self.index.reading(glyph).text));
        }
        keeps
    }

    /// Gives the glyph the text that its samples agree on. Returns whether it did.
    fn solve(&mut self, glyph: GlyphId) -> bool {
        if !self.has_known_inputs(glyph) || self.is_confirmed(glyph) {
            return false;
        }
        let votes = self.votes(glyph);
        let commonest = votes.iter().min_by_key(|&(vote, &count)| (Reverse(count), spelling_rank(vote)));
        let text = match commonest {
            Some((commonest, _)) if votes.keys().all(|vote| may_share_glyph(vote, commonest)) => commonest.clone(),
            // A placeholder: it stays behind where a neighbour has taken over the text.
            _ if self.copies_as.get(&glyph) == Some(&None) && self.is_ever_left_nothing(glyph, &votes) => Text::new(),
            _ => return false,
        };
        self.correct(glyph, text);
        true
    }

    /// Whether some sample leaves the glyph the text that it has so far.
    fn is_confirmed(&self, glyph: GlyphId) -> bool {
        let Some(Some(present)) = self.copies_as.get(&glyph) else { return false };
        // It is chance whether Bengali or Assamese ra was sampled for the form that they share.
        let differs_by_form = |vote: &Text| may_share_glyph(vote, present) && !same_letters(vote, present);
        let mut votes = self.samples_with(glyph).filter_map(|sample| self.left_for(glyph, sample));
        votes.any(|vote| copies_right(&vote, present) || differs_by_form(&vote))
    }

    /// What the samples leave for the glyph, and how often. Those where a neighbour's text is in doubt too count only
    /// if there are no others.
    fn votes(&self, glyph: GlyphId) -> BTreeMap<Text, usize> {
        let is_blank = |other| self.copies_as[&other].as_ref().is_some_and(Text::is_empty);
        let is_in_doubt = |&other: &GlyphId| other != glyph && self.texts[other].is_doubtful && !is_blank(other);
        let (mut clear, mut others) = (BTreeMap::new(), BTreeMap::new());
        for sample in self.samples_with(glyph) {
            let votes = if sample.glyphs.iter().any(is_in_doubt) { &mut others } else { &mut clear };
            self.left_for(glyph, sample).into_iter().for_each(|vote| *votes.entry(vote).or_default() += 1);
        }
        if clear.is_empty() { others } else { clear }
    }

    fn is_ever_left_nothing(&self, glyph: GlyphId, votes: &BTreeMap<Text, usize>) -> bool {
        let (all, as_input) = (self.index.face.substitutions(), |input: GlyphId| self.texts[input].as_input.as_ref());
        let by_lookup = |substitution| by_substitution(all, glyph, &substitution, as_input);
        let mut by_lookups = all.making(glyph).filter_map(by_lookup);
        votes.contains_key(&Text::new()) || by_lookups.any(|meaning| meaning.text.is_empty())
    }

    /// An input that stands for several texts was sampled with only one of them, which would prove nothing.
    fn has_known_inputs(&self, glyph: GlyphId) -> bool {
        let is_known = |&input: &GlyphId| {
            self.texts[input].as_input.is_some() || self.copies_as.get(&input).is_some_and(Option::is_some)
        };
        self.index.face.substitutions().making(glyph).any(|substitution| substitution.inputs.iter().all(is_known))
    }

    /// The sample's text, less that of the glyph's neighbours. `None` if a neighbour's text is unknown or was not
    /// typed, or the glyph stands there twice.
    fn left_for(&self, glyph: GlyphId, sample: &Sample) -> Option<Text> {
        let place = sample.glyphs.iter().position(|&other| other == glyph)?;
        let text_of = |run: &[GlyphId]| {
            joined(run.iter().map(|other| self.copies_as[other].as_deref().filter(|_| *other != glyph)))
        };
        remainder(&sample.text, &text_of(&sample.glyphs[..place])?, &text_of(&sample.glyphs[place + 1..])?)
    }

    fn correct(&mut self, glyph: GlyphId, text: Text) {
        if self.copies_as[&glyph].as_ref().is_some_and(|present| copies_right(present, &text)) {
            return;
        }
        let features = self.index.face.substitutions().making(glyph).map(|substitution| substitution.origin.feature);
        let is_sound =
            !text.is_empty() && text.iter().all(|&c| unicode::is_standard(c)) && !scripts::has_stray_tags(&text);
        let meaning = features.max_by_key(|feature| feature.rank()).filter(|_| is_sound).map(|feature| {
            let text = unicode::composed(&text);
            let suffix = if text.len() == 1 { suffix::of_feature(feature) } else { suffix::Suffix::new() };
            Meaning { text, suffix, basis: Basis::Substitution(feature) }
        });
        self.corrections.insert(glyph, meaning);
        self.copies_as.insert(glyph, Some(text));
    }
}
