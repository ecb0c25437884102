//! Shapes text that is made from the lookups' inputs and contexts, to see each glyph among its real neighbours.

use std::cell::LazyCell;
use std::collections::hash_map::Entry;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::Reach;
use super::spelling::{Features, Speller, Spellings};
use crate::font::shaper::Shaper;
use crate::font::{Context, Face, Feature, GlyphId, Standing, Substitution};
use crate::unicode::Text;

/// Pairs of a contextual rule and a substitution to consider. A thousand rules that call one lookup of a thousand
/// substitutions make a million, in a table of a few kilobytes.
const MAX_PAIRS: usize = 1 << 20;
/// Bounds the memory: each text takes about 200 bytes.
const MAX_TEXTS: usize = 20_000;
/// A substitution is given up after so many contexts in which it does not happen, as when an earlier lookup has
/// always replaced its input.
const MAX_TRIES: u8 = 4;

type GlyphRun = SmallVec<[GlyphId; 8]>;

/// How many samples are wanted of a glyph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sampling {
    None,
    /// One for each substitution that makes it.
    EachSubstitution,
    /// One for each contextual rule that leads to it.
    EachContext,
}

/// A text, and the glyphs that it was shaped to.
pub struct Sample {
    pub text: Text,
    pub glyphs: GlyphRun,
}

/// Stops early, with what it has, once the face's allowance for shaping is spent.
pub fn samples(face: &Face, reach: &Reach, shaper: &mut Shaper, sampling: impl Fn(GlyphId) -> Sampling) -> Vec<Sample> {
    let speller = Speller { face, reach, spellings: &Spellings::new(face) };
    Sampler::new(&speller, shaper, ShapedTexts::default()).run(&sampling).0
}

/// Every text that was shaped, so that none is shaped twice.
#[derive(Default)]
pub(super) struct ShapedTexts {
    texts: HashMap<(Text, Features), ShapedText>,
    /// What the shapers of earlier runs spent on them.
    steps: usize,
    runs: usize,
}

struct ShapedText {
    glyphs: GlyphRun,
    /// The last run that asked for it. A run takes each text as a sample only once.
    run: usize,
}

impl ShapedTexts {
    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }
}

/// A substitution that only contexts call, and its output.
struct Target<'a> {
    glyph: GlyphId,
    substitution: Substitution<'a>,
    sampling: Sampling,
    tries: u8,
}

pub(super) struct Sampler<'a, 'b> {
    speller: &'a Speller<'a>,
    shaper: &'a mut Shaper<'b>,
    shaped: ShapedTexts,
    /// The steps that this shaper may take.
    allowance: usize,
    samples: Vec<Sample>,
}

impl<'a, 'b> Sampler<'a, 'b> {
    pub fn new(speller: &'a Speller<'a>, shaper: &'a mut Shaper<'b>, shaped: ShapedTexts) -> Self {
        let allowance = speller.face.shaping_allowance().saturating_sub(shaped.steps);
        Self { speller, shaper, shaped, allowance, samples: Vec::new() }
    }

    /// Returns the samples, and also the shaped texts unless a limit was reached.
    pub fn run(mut self, sampling: &impl Fn(GlyphId) -> Sampling) -> (Vec<Sample>, Option<ShapedTexts>) {
        let mut targets_by_lookup: HashMap<u16, Vec<Target>> = HashMap::default();
        for (glyph, substitution) in self.speller.face.substitutions().all() {
            let (origin, sampling) = (substitution.origin, sampling(glyph));
            // `aalt` offers every form alone, also those that mean something only beside their neighbours.
            if sampling == Sampling::None || origin.standing <= Standing::Vague {
                continue;
            }
            if origin.is_contextual {
                let target = Target { glyph, substitution, sampling, tries: 0 };
                targets_by_lookup.entry(origin.lookup).or_default().push(target);
            } else {
                self.try_run(substitution.inputs, origin.feature, glyph);
            }
        }
        self.try_contexts(targets_by_lookup);
        let is_spent = self.is_spent();
        self.shaped.steps += self.shaper.steps().min(self.allowance);
        self.shaped.runs += 1;
        (self.samples, (!is_spent).then_some(self.shaped))
    }

    fn try_contexts(&mut self, mut targets_by_lookup: HashMap<u16, Vec<Target>>) {
        let (speller, mut pairs) = (self.speller, 0);
        for context in speller.face.contexts(&|lookup| targets_by_lookup.contains_key(&lookup)) {
            let example = LazyCell::new(|| context.places.iter().map(|set| speller.easiest(set)).collect::<Vec<_>>());
            for &(place, lookup) in &context.calls {
                for target in targets_by_lookup.get_mut(&lookup).into_iter().flatten() {
                    // A long rule takes longer, so it counts as several.
                    pairs += 1 + context.places.len() / 8;
                    if pairs > MAX_PAIRS || self.is_spent() {
                        return;
                    }
                    let is_wanted = target.tries < MAX_TRIES || target.sampling == Sampling::EachContext;
                    if is_wanted && may_stand_at(place, &context, target.substitution.inputs) {
                        let run = with_inputs_at(place, &example, target.substitution.inputs);
                        let appears = self.try_run(&run, context.feature, target.glyph);
                        target.tries = if appears { MAX_TRIES } else { target.tries.saturating_add(1) };
                    }
                }
            }
        }
    }

    fn is_spent(&self) -> bool {
        self.shaper.steps() > self.allowance || self.shaped.texts.len() >= MAX_TEXTS
    }

    /// Types a run of glyphs under a feature. Returns whether the wanted glyph appears.
    fn try_run(&mut self, run: &[GlyphId], feature: Feature, wanted: GlyphId) -> bool {
        let Some(spelling) = self.speller.run(run).map(|spelling| spelling.under(feature)) else { return false };
        self.speller.texts(&spelling).into_iter().any(|text| self.try_text(text, &spelling.features, wanted))
    }

    fn try_text(&mut self, text: Text, features: &Features, wanted: GlyphId) -> bool {
        let (is_spent, run) = (self.is_spent(), self.shaped.runs);
        let glyphs = match self.shaped.texts.entry((Text::from_slice(&text), Features::from_slice(features))) {
            Entry::Occupied(known) if known.get().run == run => return known.get().glyphs.contains(&wanted),
            _ if is_spent => return false,
            Entry::Occupied(known) => {
                let known = known.into_mut();
                known.run = run;
                &known.glyphs
            }
            Entry::Vacant(new) => {
                let Some(shaped) = self.shaper.shape(&text, features) else {
                    self.allowance = 0;
                    return false;
                };
                &new.insert(ShapedText { glyphs: GlyphRun::from_slice(&shaped.glyphs), run }).glyphs
            }
        };
        // Glyph 0 means that the font lacks one of the characters.
        if glyphs.is_empty() || glyphs.contains(&0) {
            return false;
        }
        self.samples.push(Sample { text, glyphs: GlyphRun::from_slice(glyphs) });
        glyphs.contains(&wanted)
    }
}

fn may_stand_at(place: usize, context: &Context, inputs: &[GlyphId]) -> bool {
    let sets = context.places.get(place..).unwrap_or_default();
    !sets.is_empty() && inputs.iter().zip(sets).all(|(input, set)| set.binary_search(input).is_ok())
}

/// `example` has a glyph for each place of a rule, where one can be typed.
fn with_inputs_at(place: usize, example: &[Option<GlyphId>], inputs: &[GlyphId]) -> GlyphRun {
    let after = example.iter().skip(place + inputs.len());
    example[..place].iter().flatten().chain(inputs).chain(after.flatten()).copied().collect()
}
