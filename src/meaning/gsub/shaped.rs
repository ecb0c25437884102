//! Settles by shaping what the tables leave in doubt: a glyph gets what its neighbours leave of the text.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::tables::{Corrections, Tables, is_typed, keeps_own_text};
use super::{agreed, ways};
use crate::font::GlyphId;
use crate::font::shaper::Typography;
use crate::meaning::typing::{self, Interest, Reach, Sighting};
use crate::meaning::{Basis, Glyphs, Meaning, suffix};
use crate::unicode::{self, Text, copying, scripts};

/// Settling one glyph can settle its neighbour.
const ROUNDS: usize = 3;

pub(super) fn corrections(glyphs: &Glyphs, reach: &Reach, tables: &Tables) -> Corrections {
    let doubtful: Vec<GlyphId> = reach.order.iter().copied().filter(|&glyph| tables.is_doubtful(glyph)).collect();
    if doubtful.is_empty() {
        return Corrections::default();
    }
    let is_spacer: Vec<bool> = glyphs.ids().map(|glyph| is_spacer(glyphs, tables, glyph)).collect();
    let interest = |glyph| match (is_spacer[usize::from(glyph)], tables.is_doubtful(glyph)) {
        (true, _) => Interest::EachContext,
        (_, true) => Interest::EachWay,
        _ => Interest::None,
    };
    let face = glyphs.face;
    let seen = face.with_shaper(&Typography::default(), |shaper| typing::sightings(face, reach, shaper, interest));
    let mut trial = Trial::new(glyphs, tables, &is_spacer, seen.unwrap_or_default());
    let mut open: Vec<GlyphId> = doubtful.into_iter().filter(|&glyph| !is_spacer[usize::from(glyph)]).collect();
    open.retain(|&glyph| !trial.keeps_what_copies_right(glyph));
    open.sort_by_key(|&glyph| tables.shown(glyph).is_some());
    for _ in 0..ROUNDS {
        if open.iter().filter(|&&glyph| trial.settle(glyph)).count() == 0 {
            break;
        }
    }
    trial.corrections
}

/// A coding font keeps its columns by turning the first characters of a ligature into one blank glyph.
fn is_spacer(glyphs: &Glyphs, tables: &Tables, glyph: GlyphId) -> bool {
    let is_ascii = |&input: &GlyphId| glyphs.standard_code_point(input).is_some_and(|c| c.is_ascii());
    let mut ways = glyphs.face.substitutions().making(glyph);
    tables.is_doubtful(glyph)
        && tables.shown(glyph).is_none()
        && glyphs.reading(glyph).text.is_empty()
        && ways.all(|way| !way.is_split() && matches!(way.inputs, [input] if is_ascii(input)))
}

/// One text as it was shaped.
struct Sample {
    typed: Text,
    glyphs: Vec<GlyphId>,
}

struct Trial<'a> {
    glyphs: &'a Glyphs<'a>,
    tables: &'a Tables,
    samples: Vec<Sample>,
    /// For each doubtful glyph, the samples that have it.
    samples_with: HashMap<GlyphId, Vec<usize>>,
    /// What each glyph of the samples will copy as; `None` while that is not known.
    copies_as: HashMap<GlyphId, Option<Text>>,
    corrections: Corrections,
}

impl<'a> Trial<'a> {
    fn new(glyphs: &'a Glyphs<'a>, tables: &'a Tables, is_spacer: &[bool], sightings: Vec<Sighting>) -> Self {
        let will_copy_as = |glyph| match glyphs.reading(glyph) {
            _ if is_spacer[usize::from(glyph)] => Some(Text::new()),
            reading if keeps_own_text(glyphs, glyph, tables.shown(glyph)) && !is_typed(glyphs, glyph) => {
                Some(copying::bare(&reading.text))
            }
            _ => tables.passed_on(glyph).map(|meaning| copying::bare(&meaning.text)),
        };
        let (mut samples, mut samples_with) = (Vec::new(), HashMap::<_, Vec<_>>::default());
        let mut copies_as = HashMap::default();
        for Sighting { text, shaped } in sightings {
            for &glyph in &shaped.glyphs {
                copies_as.entry(glyph).or_insert_with(|| will_copy_as(glyph));
                if tables.is_doubtful(glyph) {
                    samples_with.entry(glyph).or_default().push(samples.len());
                }
            }
            samples.push(Sample { typed: copying::bare(&text), glyphs: shaped.glyphs });
        }
        samples_with.values_mut().for_each(Vec::dedup);
        Self { glyphs, tables, samples, samples_with, copies_as, corrections: Corrections::default() }
    }

    fn samples_with(&self, glyph: GlyphId) -> impl Iterator<Item = &Sample> {
        self.samples_with.get(&glyph).into_iter().flatten().map(|&index| &self.samples[index])
    }

    /// A glyph keeps its text if any other would spoil text that copies right under the names as they are.
    fn keeps_what_copies_right(&mut self, glyph: GlyphId) -> bool {
        let by_name = |&glyph: &GlyphId| self.glyphs.reading(glyph).text.iter().copied().take(64);
        let is_right_today = |sample: &Sample| {
            copying::is_right(&sample.typed, &sample.glyphs.iter().flat_map(by_name).collect::<Text>())
        };
        let keeps = self.samples_with(glyph).any(is_right_today);
        if keeps {
            self.correct(glyph, copying::bare(&self.glyphs.reading(glyph).text));
        }
        keeps
    }

    /// Gives the glyph the text that its samples agree on. Returns whether that is news.
    fn settle(&mut self, glyph: GlyphId) -> bool {
        if !self.has_known_inputs(glyph) || self.is_borne_out(glyph) {
            return false;
        }
        let votes = self.votes(glyph);
        let commonest = votes.iter().min_by_key(|&(vote, &count)| (Reverse(count), agreed::oddness(vote)));
        let text = match commonest {
            Some((commonest, _)) if votes.keys().all(|vote| agreed::agree(vote, commonest)) => commonest.clone(),
            // A placeholder, where a neighbour has swallowed the glyph that stood there.
            _ if self.copies_as.get(&glyph) == Some(&None) && self.is_ever_left_nothing(glyph, &votes) => Text::new(),
            _ => return false,
        };
        self.correct(glyph, text);
        true
    }

    /// Whether some sample leaves the glyph the text that it has so far.
    fn is_borne_out(&self, glyph: GlyphId) -> bool {
        let Some(Some(present)) = self.copies_as.get(&glyph) else { return false };
        // Which of the letters that share a form was sampled is chance.
        let differs_by_form =
            |vote: &Text| agreed::agree(vote, present) && agreed::substance(vote) != agreed::substance(present);
        let mut votes = self.samples_with(glyph).filter_map(|sample| self.left_for(glyph, sample));
        votes.any(|vote| copying::is_right(&vote, present) || differs_by_form(&vote))
    }

    /// What the samples leave for the glyph, and how often. Those where a neighbour's text is in doubt too count only
    /// if there are no others.
    fn votes(&self, glyph: GlyphId) -> BTreeMap<Text, usize> {
        let is_blank = |other| self.copies_as[&other].as_ref().is_some_and(Text::is_empty);
        let is_in_doubt = |&other: &GlyphId| other != glyph && self.tables.is_doubtful(other) && !is_blank(other);
        let (mut clear, mut others) = (BTreeMap::new(), BTreeMap::new());
        for sample in self.samples_with(glyph) {
            let votes = if sample.glyphs.iter().any(is_in_doubt) { &mut others } else { &mut clear };
            self.left_for(glyph, sample).into_iter().for_each(|vote| *votes.entry(vote).or_default() += 1);
        }
        if clear.is_empty() { others } else { clear }
    }

    fn is_ever_left_nothing(&self, glyph: GlyphId, votes: &BTreeMap<Text, usize>) -> bool {
        let by_tables = |way| ways::by_substitution(glyph, &way, |input| self.tables.passed_on(input));
        let mut given = self.glyphs.face.substitutions().making(glyph).filter_map(by_tables);
        votes.contains_key(&Text::new()) || given.any(|meaning| meaning.text.is_empty())
    }

    /// An input that stands for several texts was sampled with only one of them, which would prove nothing.
    fn has_known_inputs(&self, glyph: GlyphId) -> bool {
        let is_known = |&input: &GlyphId| {
            self.tables.passed_on(input).is_some() || self.copies_as.get(&input).is_some_and(Option::is_some)
        };
        self.glyphs.face.substitutions().making(glyph).any(|way| way.inputs.iter().all(is_known))
    }

    /// `None` if a neighbour's text is unknown or was not typed, or the glyph stands there twice.
    fn left_for(&self, glyph: GlyphId, sample: &Sample) -> Option<Text> {
        let place = sample.glyphs.iter().position(|&other| other == glyph)?;
        let text_of = |run: &[GlyphId]| {
            copying::joined(run.iter().map(|other| self.copies_as[other].as_deref().filter(|_| *other != glyph)))
        };
        copying::remainder(&sample.typed, &text_of(&sample.glyphs[..place])?, &text_of(&sample.glyphs[place + 1..])?)
    }

    fn correct(&mut self, glyph: GlyphId, text: Text) {
        if self.copies_as[&glyph].as_ref().is_some_and(|present| copying::is_right(present, &text)) {
            return;
        }
        let ways = self.glyphs.face.substitutions().making(glyph);
        let feature = ways.map(|way| way.origin.feature).max_by_key(|feature| feature.standing());
        let is_sound =
            !text.is_empty() && text.iter().all(|&c| unicode::is_standard(c)) && !scripts::has_stray_tags(&text);
        let meaning = feature.filter(|_| is_sound).map(|feature| {
            let text = unicode::composed(&text);
            let suffix = if text.len() == 1 { suffix::of_feature(feature) } else { suffix::Suffix::new() };
            Meaning { text, suffix, basis: Basis::Substitution(feature) }
        });
        self.corrections.insert(glyph, meaning);
        self.copies_as.insert(glyph, Some(text));
    }
}
