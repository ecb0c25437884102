//! Shapes text that is made from the lookups' inputs and contexts, to see each glyph among its real neighbours.

use std::cell::LazyCell;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::Reach;
use super::spelling::{Features, Speller, Spellings};
use crate::font::shaper::Shaper;
use crate::font::{ContextRule, Face, Feature, FeatureRank, GlyphId, Substitution};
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
type ShapedTexts = HashMap<(Text, Features), GlyphRun>;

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
    Sampler::new(&speller, shaper, SamplerCache::default()).run(&sampling).0
}

/// What one run of a [`Sampler`] leaves for the next.
#[derive(Default)]
pub(super) struct SamplerCache {
    /// Every text that was shaped, so that none is shaped twice.
    texts: ShapedTexts,
    /// What the shapers of earlier runs spent on them.
    pub steps: usize,
    /// The contextual rules that call any of `called_lookups`.
    rules: Rc<[ContextRule]>,
    called_lookups: HashSet<u16>,
}

impl SamplerCache {
    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    /// The contextual rules that call any of the lookups, and perhaps others.
    fn rules_calling(&mut self, face: &Face, lookups: HashSet<u16>) -> Rc<[ContextRule]> {
        // No rules may mean that there were too many to read, which need not be so for fewer lookups.
        if self.rules.is_empty() || !lookups.is_subset(&self.called_lookups) {
            self.rules = face.contexts(&|lookup| lookups.contains(&lookup)).into();
            self.called_lookups = lookups;
        }
        self.rules.clone()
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
    cache: SamplerCache,
    /// The texts of this run, so that each becomes a sample only once. They are out of the cache until the run ends.
    tried: ShapedTexts,
    /// The steps that this shaper may take.
    allowance: usize,
    samples: Vec<Sample>,
}

impl<'a, 'b> Sampler<'a, 'b> {
    pub fn new(speller: &'a Speller<'a>, shaper: &'a mut Shaper<'b>, cache: SamplerCache) -> Self {
        let allowance = speller.face.shaping_allowance().saturating_sub(cache.steps);
        Self { speller, shaper, cache, tried: HashMap::default(), allowance, samples: Vec::new() }
    }

    /// Returns the samples, and also the cache unless a limit was reached.
    pub fn run(mut self, sampling: &impl Fn(GlyphId) -> Sampling) -> (Vec<Sample>, Option<SamplerCache>) {
        let mut targets_by_lookup: HashMap<u16, Vec<Target>> = HashMap::default();
        for (glyph, substitution) in self.speller.face.substitutions().all() {
            let (origin, sampling) = (substitution.origin, sampling(glyph));
            // `aalt` offers every form alone, also those that mean something only beside their neighbours.
            if sampling == Sampling::None || origin.rank <= FeatureRank::Vague {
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
        self.cache.steps += self.shaper.steps().min(self.allowance);
        self.tried.extend(self.cache.texts);
        (self.samples, (!is_spent).then_some(SamplerCache { texts: self.tried, ..self.cache }))
    }

    fn try_contexts(&mut self, mut targets_by_lookup: HashMap<u16, Vec<Target>>) {
        let (speller, mut pairs) = (self.speller, 0);
        let rules = self.cache.rules_calling(speller.face, targets_by_lookup.keys().copied().collect());
        // The rules of a subtable share their classes, so few sets differ.
        let mut starting_in_set = HashMap::default();
        for rule in rules.iter() {
            let example = LazyCell::new(|| rule.places.iter().map(|set| speller.easiest(set)).collect::<Vec<_>>());
            // A long rule takes longer, so it counts as several.
            let weight = 1 + rule.places.len() / 8;
            for &(place, lookup) in &rule.calls {
                let Some(targets) = targets_by_lookup.get_mut(&lookup) else { continue };
                let affordable = (MAX_PAIRS - pairs) / weight;
                let set = rule.places.get(place);
                let key = (lookup, set.map(Rc::as_ptr));
                let starting_here = starting_in_set.entry(key).or_insert_with(|| starting_in(set, targets));
                for &at in starting_here.iter().take_while(|&&at| at < affordable) {
                    if self.is_spent() {
                        return;
                    }
                    let target = &mut targets[at];
                    let is_wanted = target.tries < MAX_TRIES || target.sampling == Sampling::EachContext;
                    if is_wanted && may_stand_at(place, rule, target.substitution.inputs) {
                        let run = with_inputs_at(place, &example, target.substitution.inputs);
                        let appears = self.try_run(&run, rule.feature, target.glyph);
                        target.tries = if appears { MAX_TRIES } else { target.tries.saturating_add(1) };
                    }
                }
                if targets.len() > affordable {
                    return;
                }
                pairs += weight * targets.len();
            }
        }
    }

    fn is_spent(&self) -> bool {
        self.shaper.steps() > self.allowance || self.tried.len() + self.cache.texts.len() >= MAX_TEXTS
    }

    /// Types a run of glyphs under a feature. Returns whether the wanted glyph appears.
    fn try_run(&mut self, run: &[GlyphId], feature: Feature, wanted: GlyphId) -> bool {
        let speller = self.speller;
        let Some(spelling) = speller.run(run).map(|spelling| spelling.under(feature)) else { return false };
        speller.any_text(&spelling, |text| self.try_text(text, &spelling.features, wanted))
    }

    fn try_text(&mut self, text: &[char], features: &Features, wanted: GlyphId) -> bool {
        let is_spent = self.is_spent();
        let untried = match self.tried.entry((Text::from_slice(text), Features::from_slice(features))) {
            Entry::Occupied(tried) => return tried.get().contains(&wanted),
            Entry::Vacant(_) if is_spent => return false,
            Entry::Vacant(untried) => untried,
        };
        let shape = || self.shaper.shape(text, features).ok().map(|shaped| GlyphRun::from_slice(&shaped.glyphs));
        let Some(glyphs) = self.cache.texts.remove(untried.key()).or_else(shape) else {
            self.allowance = 0;
            return false;
        };
        let glyphs = untried.insert(glyphs);
        // Glyph 0 means that the font lacks one of the characters.
        if glyphs.is_empty() || glyphs.contains(&GlyphId::NOTDEF) {
            return false;
        }
        self.samples.push(Sample { text: Text::from_slice(text), glyphs: GlyphRun::from_slice(glyphs) });
        glyphs.contains(&wanted)
    }
}

/// The indices of the targets whose first input is in the set.
fn starting_in(set: Option<&Rc<[GlyphId]>>, targets: &[Target]) -> Vec<usize> {
    let is_in_set = |glyph| set.is_some_and(|set| set.binary_search(glyph).is_ok());
    (0..targets.len()).filter(|&at| is_in_set(&targets[at].substitution.inputs[0])).collect()
}

fn may_stand_at(place: usize, rule: &ContextRule, inputs: &[GlyphId]) -> bool {
    let sets = rule.places.get(place..).unwrap_or_default();
    !sets.is_empty() && inputs.iter().zip(sets).all(|(input, set)| set.binary_search(input).is_ok())
}

/// `example` has a glyph for each place of a rule, where one can be typed.
fn with_inputs_at(place: usize, example: &[Option<GlyphId>], inputs: &[GlyphId]) -> GlyphRun {
    let after = example.iter().skip(place + inputs.len());
    example[..place].iter().flatten().chain(inputs).chain(after.flatten()).copied().collect()
}
