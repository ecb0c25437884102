//! The order in which glyphs can be made from those that are typed, and the plainest way to each.

use std::collections::VecDeque;

use crate::font::{Face, GlyphId, Standing, Substitution};
use crate::unicode::{self, scripts};

pub struct Reach<'a> {
    /// Every glyph that some way makes, each after the inputs of its plainest way if it has one.
    pub order: Vec<GlyphId>,
    plainest: Vec<Option<Substitution<'a>>>,
    is_ordinary: Vec<bool>,
}

const RANKS: usize = 4;

/// Lower for a plainer way.
fn rank(way: &Substitution) -> usize {
    match way.origin.feature.standing() {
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
        self.plainest[usize::from(glyph)]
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
    /// Each with its result, and the number of inputs that it still waits for.
    ways: Vec<(GlyphId, Substitution<'a>, usize)>,
    /// Each input with the index of a way that needs it, sorted.
    uses: Vec<(GlyphId, u32)>,
    ready: [VecDeque<usize>; RANKS],
}

impl<'a> Search<'a> {
    fn new(face: &'a Face) -> Self {
        let count = face.glyph_count();
        let ways: Vec<_> = face.substitutions().all().map(|(glyph, way)| (glyph, way, way.inputs.len())).collect();
        let mut uses = Vec::with_capacity(ways.len());
        for (index, (_, way, _)) in (0..).zip(&ways) {
            uses.extend(way.inputs.iter().map(|&input| (input, index)));
        }
        uses.sort_unstable();
        let reach = Reach { order: Vec::new(), plainest: vec![None; count], is_ordinary: vec![false; count] };
        Self { reach, is_reached: vec![false; count], ways, uses, ready: Default::default() }
    }

    fn spread_from(&mut self, starts: impl Iterator<Item = GlyphId>) {
        for glyph in starts {
            self.arrive(glyph, true);
        }
        while let Some(index) = self.ready.iter_mut().find_map(VecDeque::pop_front) {
            let (glyph, way, _) = self.ways[index];
            let is_ordinary =
                way.origin.feature.is_default() && way.inputs.iter().all(|&input| self.reach.is_ordinary(input));
            if self.arrive(glyph, is_ordinary) {
                self.reach.order.push(glyph);
                self.reach.plainest[usize::from(glyph)] = Some(way);
            }
        }
    }

    /// Returns whether this is the first arrival.
    fn arrive(&mut self, glyph: GlyphId, is_ordinary: bool) -> bool {
        if std::mem::replace(&mut self.is_reached[usize::from(glyph)], true) {
            return false;
        }
        self.reach.is_ordinary[usize::from(glyph)] = is_ordinary;
        let first = self.uses.partition_point(|&(input, _)| input < glyph);
        for &(_, index) in self.uses[first..].iter().take_while(|&&(input, _)| input == glyph) {
            let (_, way, waiting) = &mut self.ways[index as usize];
            *waiting -= 1;
            if *waiting == 0 {
                self.ready[rank(way)].push_back(index as usize);
            }
        }
        true
    }
}
