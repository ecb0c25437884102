//! Shapes text that is made from the lookups' inputs and contexts, and keeps what does lead to the glyph.

use std::cell::LazyCell;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::Reach;
use super::spelling::{Features, Speller};
use crate::font::shaper::{Shaped, Shaper};
use crate::font::{Context, Face, Feature, GlyphId, Standing, Substitution};
use crate::unicode::Text;

/// Pairs of a rule and a substitution to consider. Rules share lookups, so there can be far more than of either.
const MAX_PAIRS: usize = 1 << 20;
const MAX_TEXTS: usize = 20_000;
/// A substitution that its first few contexts do not bring about is given up.
const MAX_TRIES: u8 = 4;

type Run = SmallVec<[GlyphId; 8]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interest {
    None,
    /// One sighting for each way to the glyph.
    EachWay,
    EachContext,
}

pub struct Sighting {
    pub text: Text,
    pub shaped: Shaped,
}

/// Stops early, with what it has, once the face's allowance for shaping is spent.
pub fn sightings(
    face: &Face,
    reach: &Reach,
    shaper: &mut Shaper,
    interest: impl Fn(GlyphId) -> Interest,
) -> Vec<Sighting> {
    let (speller, allowance) = (Speller::new(face, reach), face.shaping_allowance());
    let mut watcher = Watcher { speller: &speller, shaper, allowance, tried: HashMap::default(), found: Vec::new() };
    let mut called: HashMap<u16, Vec<Target>> = HashMap::default();
    // `aalt` offers every form alone, also those that mean something only beside their neighbours.
    let ways = face.substitutions().all().filter(|(_, way)| way.origin.standing > Standing::Vague);
    for (glyph, way) in ways.filter(|&(glyph, _)| interest(glyph) != Interest::None) {
        match way.origin.is_contextual {
            true => called.entry(way.origin.lookup).or_default().push(Target {
                glyph,
                way,
                interest: interest(glyph),
                tries: 0,
            }),
            false => drop(watcher.sees(glyph, way.inputs, way.origin.feature)),
        }
    }
    let mut pairs = 0;
    for context in face.contexts(&|lookup| called.contains_key(&lookup)) {
        let example = LazyCell::new(|| context.places.iter().map(|set| speller.easiest(set)).collect::<Vec<_>>());
        for &(place, lookup) in &context.calls {
            for target in called.get_mut(&lookup).into_iter().flatten() {
                pairs += 1 + context.places.len() / 8;
                if pairs > MAX_PAIRS || watcher.is_spent() {
                    return watcher.found;
                }
                if target.is_wanted() && may_stand_at(place, &context, target.way.inputs) {
                    let run = with_inputs_at(place, &example, target.way.inputs);
                    let is_seen = watcher.sees(target.glyph, &run, context.feature);
                    target.tries = if is_seen { MAX_TRIES } else { target.tries.saturating_add(1) };
                }
            }
        }
    }
    watcher.found
}

struct Target<'a> {
    glyph: GlyphId,
    way: Substitution<'a>,
    interest: Interest,
    tries: u8,
}

impl Target<'_> {
    fn is_wanted(&self) -> bool {
        self.tries < MAX_TRIES || self.interest == Interest::EachContext
    }
}

fn may_stand_at(place: usize, context: &Context, inputs: &[GlyphId]) -> bool {
    let sets = context.places.get(place..).unwrap_or_default();
    !sets.is_empty() && inputs.iter().zip(sets).all(|(input, set)| set.binary_search(input).is_ok())
}

/// `example` has a glyph for each place of a rule, where one can be typed.
fn with_inputs_at(place: usize, example: &[Option<GlyphId>], inputs: &[GlyphId]) -> Run {
    let after = example.iter().skip(place + inputs.len());
    example[..place].iter().flatten().chain(inputs).chain(after.flatten()).copied().collect()
}

struct Watcher<'a, 'b> {
    speller: &'a Speller<'a>,
    shaper: &'a mut Shaper<'b>,
    allowance: usize,
    /// The glyphs of each text that was shaped.
    tried: HashMap<(Text, Features), Run>,
    found: Vec<Sighting>,
}

impl Watcher<'_, '_> {
    fn is_spent(&self) -> bool {
        self.shaper.steps() > self.allowance || self.tried.len() >= MAX_TEXTS
    }

    /// Whether typing a run of glyphs, under a feature, brings about the glyph.
    fn sees(&mut self, glyph: GlyphId, run: &[GlyphId], feature: Feature) -> bool {
        let Some(spelling) = self.speller.run(run).map(|spelling| spelling.under(feature)) else { return false };
        self.speller.texts(&spelling).into_iter().any(|text| self.shows(text, &spelling.features, glyph))
    }

    fn shows(&mut self, text: Text, features: &Features, glyph: GlyphId) -> bool {
        let key = (text, features.clone());
        if let Some(glyphs) = self.tried.get(&key) {
            return glyphs.contains(&glyph);
        }
        if self.is_spent() {
            return false;
        }
        let Some(shaped) = self.shaper.shape(&key.0, features) else {
            self.allowance = 0;
            return false;
        };
        let is_seen = shaped.is_covered() && shaped.glyphs.contains(&glyph);
        self.tried.insert(key.clone(), Run::from_slice(&shaped.glyphs));
        if shaped.is_covered() {
            self.found.push(Sighting { text: key.0, shaped });
        }
        is_seen
    }
}
