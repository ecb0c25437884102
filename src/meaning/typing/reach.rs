//! The order in which glyphs can be made from those that are typed, and the plainest way to each.

use std::collections::VecDeque;

use crate::font::{ByGlyph, Face, GlyphId, Standing, Substitution, Substitutions};
use crate::unicode::{self, scripts};

pub struct Reach<'a> {
    /// Every glyph that some way makes, each after the inputs of its plainest way if it has one.
    pub order: Vec<GlyphId>,
    ways: &'a Substitutions,
    /// For each glyph, the place of that way among them all.
    plainest: Vec<Option<u32>>,
    is_ordinary: Vec<bool>,
}

const RANKS: usize = 4;

/// Lower for a plainer way.
fn rank(way: &Substitution) -> usize {
    match way.origin.standing {
        Standing::Default => usize::from(way.origin.is_contextual || way.is_split()),
        Standing::Optional => 2,
        Standing::Vague | Standing::Ornament => 3,
    }
}

/// The character that people type to get a glyph, if there is one.
pub(super) fn typed_character(face: &Face, glyph: GlyphId) -> Option<char> {
    let mut characters = face.cmap.code_points(glyph).iter().copied().take(8);
    characters.find(|&c| unicode::is_standard(c) && !scripts::is_presentation_form(c))
}

impl<'a> Reach<'a> {
    pub fn new(face: &'a Face) -> Self {
        let mut search = Search::new(face);
        search.spread_from(face.names().ids().filter(|&glyph| typed_character(face, glyph).is_some()));
        // A shaper may have its own way to a glyph that no lookup makes.
        search.spread_from(face.names().ids().filter(|&glyph| !face.substitutions().makes(glyph)));
        let in_closed_cycles = face.names().ids().filter(|&glyph| !search.is_reached[usize::from(glyph)]);
        search.reach.order.extend(in_closed_cycles.collect::<Vec<_>>());
        search.reach
    }

    pub(super) fn plainest_way(&self, glyph: GlyphId) -> Option<Substitution<'a>> {
        self.plainest[usize::from(glyph)].map(|place| self.ways.nth(place).1)
    }

    /// Whether features that are on by default lead to the glyph.
    pub fn is_ordinary(&self, glyph: GlyphId) -> bool {
        self.is_ordinary[usize::from(glyph)]
    }
}

/// Takes each way once, when the last of its inputs has been reached.
struct Search<'a> {
    reach: Reach<'a>,
    is_reached: Vec<bool>,
    /// For each way, the number of inputs that it still waits for.
    waiting: Vec<u32>,
    /// The ways that have a glyph as an input.
    uses: ByGlyph<u32>,
    ready: [VecDeque<u32>; RANKS],
}

impl<'a> Search<'a> {
    fn new(face: &'a Face) -> Self {
        let (count, ways) = (face.glyph_count(), face.substitutions());
        let uses =
            (0..).zip(ways.all()).flat_map(|(place, (_, way))| way.inputs.iter().map(move |&input| (input, place)));
        Self {
            reach: Reach { order: Vec::new(), ways, plainest: vec![None; count], is_ordinary: vec![false; count] },
            is_reached: vec![false; count],
            waiting: ways.all().map(|(_, way)| way.inputs.len() as u32).collect(),
            uses: ByGlyph::new(uses),
            ready: Default::default(),
        }
    }

    fn spread_from(&mut self, starts: impl Iterator<Item = GlyphId>) {
        for glyph in starts {
            self.arrive(glyph, true);
        }
        while let Some(place) = self.ready.iter_mut().find_map(VecDeque::pop_front) {
            let (glyph, way) = self.reach.ways.nth(place);
            let is_ordinary = way.origin.standing == Standing::Default
                && way.inputs.iter().all(|&input| self.reach.is_ordinary(input));
            if self.arrive(glyph, is_ordinary) {
                self.reach.order.push(glyph);
                self.reach.plainest[usize::from(glyph)] = Some(place);
            }
        }
    }

    /// Returns whether this is the first arrival.
    fn arrive(&mut self, glyph: GlyphId, is_ordinary: bool) -> bool {
        if std::mem::replace(&mut self.is_reached[usize::from(glyph)], true) {
            return false;
        }
        self.reach.is_ordinary[usize::from(glyph)] = is_ordinary;
        for &place in self.uses.of(glyph) {
            self.waiting[place as usize] -= 1;
            if self.waiting[place as usize] == 0 {
                self.ready[rank(&self.reach.ways.nth(place).1)].push_back(place);
            }
        }
        true
    }
}
