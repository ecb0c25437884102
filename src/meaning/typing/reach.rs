//! The order in which glyphs can be made from those that are typed, and the simplest substitution for each.

use std::collections::VecDeque;

use crate::font::{ByGlyph, Face, FeatureRank, GlyphId, Substitution, Substitutions};
use crate::unicode::{self, Database, scripts};

pub struct Reach {
    /// Every glyph that GSUB makes, each after the inputs of its simplest substitution if it has one.
    pub order: Vec<GlyphId>,
    /// For each glyph, the number of that substitution.
    simplest: Vec<Option<u32>>,
    /// For each glyph, whether features that are on by default lead to it.
    pub is_in_ordinary_text: Vec<bool>,
}

const RANKS: usize = 4;

/// Lower for a simpler substitution: `liga` comes before a context of `calt`, that before `smcp`, and that before
/// `aalt`.
fn rank(substitution: &Substitution) -> usize {
    match substitution.origin.rank {
        FeatureRank::Default => usize::from(substitution.origin.is_contextual || substitution.is_split()),
        FeatureRank::Optional => 2,
        FeatureRank::Vague | FeatureRank::Ornament => 3,
    }
}

/// The character that people type to get a glyph, if there is one among its first few code points.
pub(super) fn typed_character(face: &Face, glyph: GlyphId) -> Option<char> {
    let (characters, built_in) = (face.cmap.code_points(glyph).iter().copied().take(8), Database::default());
    let is_typed =
        |&c: &char| built_in.is_meaningful(c) && !scripts::is_presentation_form(c) && !unicode::is_placeholder(c);
    unicode::most_typed(characters.filter(is_typed))
}

impl Reach {
    pub fn new(face: &Face) -> Self {
        let mut search = Search::new(face);
        search.spread_from(face.names().ids().filter(|&glyph| typed_character(face, glyph).is_some()));
        // A shaper may itself put in a glyph that no lookup makes, such as an Arabic presentation form.
        search.spread_from(face.names().ids().filter(|&glyph| !face.substitutions().makes(glyph)));
        let in_closed_cycles = face.names().ids().filter(|&glyph| !search.is_reached[glyph]);
        search.reach.order.extend(in_closed_cycles.collect::<Vec<_>>());
        search.reach
    }

    pub(super) fn simplest_substitution<'a>(&self, face: &'a Face, glyph: GlyphId) -> Option<Substitution<'a>> {
        self.simplest[glyph].map(|number| face.substitutions().nth(number).1)
    }
}

/// Takes each substitution once, when the last of its inputs has been reached.
struct Search<'a> {
    substitutions: &'a Substitutions,
    reach: Reach,
    is_reached: Vec<bool>,
    /// For each substitution, the number of inputs that it still waits for.
    waiting: Vec<u32>,
    /// The substitutions that have a glyph as an input.
    uses: ByGlyph<u32>,
    ready: [VecDeque<u32>; RANKS],
}

impl<'a> Search<'a> {
    fn new(face: &'a Face) -> Self {
        let (count, substitutions) = (face.glyph_count(), face.substitutions());
        let uses = (0..)
            .zip(substitutions.all())
            .flat_map(|(number, (_, substitution))| substitution.inputs.iter().map(move |&input| (input, number)));
        Self {
            substitutions,
            reach: Reach { order: Vec::new(), simplest: vec![None; count], is_in_ordinary_text: vec![false; count] },
            is_reached: vec![false; count],
            waiting: substitutions.all().map(|(_, substitution)| substitution.inputs.len() as u32).collect(),
            uses: ByGlyph::new(uses),
            ready: Default::default(),
        }
    }

    fn spread_from(&mut self, starts: impl Iterator<Item = GlyphId>) {
        for glyph in starts {
            self.arrive(glyph, true);
        }
        while let Some(number) = self.ready.iter_mut().find_map(VecDeque::pop_front) {
            let (glyph, substitution) = self.substitutions.nth(number);
            let is_in_ordinary_text = substitution.origin.rank == FeatureRank::Default
                && substitution.inputs.iter().all(|&input| self.reach.is_in_ordinary_text[input]);
            if self.arrive(glyph, is_in_ordinary_text) {
                self.reach.order.push(glyph);
                self.reach.simplest[glyph] = Some(number);
            }
        }
    }

    /// Returns whether this is the first arrival.
    fn arrive(&mut self, glyph: GlyphId, is_in_ordinary_text: bool) -> bool {
        if std::mem::replace(&mut self.is_reached[glyph], true) {
            return false;
        }
        self.reach.is_in_ordinary_text[glyph] = is_in_ordinary_text;
        for &number in self.uses.of(glyph) {
            self.waiting[number as usize] -= 1;
            if self.waiting[number as usize] == 0 {
                self.ready[rank(&self.substitutions.nth(number).1)].push_back(number);
            }
        }
        true
    }
}
