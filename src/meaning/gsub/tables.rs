//! Takes text from the cmap along every chain of substitutions.

use foldhash::HashMap;
use smallvec::SmallVec;

use super::beside_name::{is_alike, omits_virama, with_what_the_name_adds};
use super::ways::{self, Trust};
use super::{agreed, icons};
use crate::font::GlyphId;
use crate::meaning::evidence::MAX_TEXT;
use crate::meaning::typing::Reach;
use crate::meaning::{Agreement, Basis, Glyphs, Meaning, parts};
use crate::unicode::{Text, is_private, is_standard, scripts};

/// What shaping found instead of the tables; `None` for a glyph that stands for nothing.
pub(super) type Corrections = HashMap<GlyphId, Option<Meaning>>;

/// A way may come from a glyph that is decided later, which takes another sweep. Cycles could go on for ever.
const MAX_SWEEPS: usize = 6;

#[derive(Clone, Default, PartialEq)]
struct Entry {
    /// What the ways to the glyph agree on.
    shown: Option<Meaning>,
    /// What it gives to the glyphs that are made from it.
    passed_on: Option<Meaning>,
    /// Its text does not follow from direct substitutions alone.
    is_doubtful: bool,
}

pub(super) struct Tables(Vec<Entry>);

impl Tables {
    pub fn shown(&self, glyph: GlyphId) -> Option<&Meaning> {
        self.0[usize::from(glyph)].shown.as_ref()
    }

    pub fn passed_on(&self, glyph: GlyphId) -> Option<&Meaning> {
        self.0[usize::from(glyph)].passed_on.as_ref()
    }

    pub fn is_doubtful(&self, glyph: GlyphId) -> bool {
        self.0[usize::from(glyph)].is_doubtful
    }
}

/// Whether the cmap says what the glyph stands for.
pub(super) fn is_typed(glyphs: &Glyphs, glyph: GlyphId) -> bool {
    glyphs.standard_code_point(glyph).is_some() && !glyphs.is_cmap_wrong(glyph)
}

/// What people type for such a glyph. Among its code points the name decides.
pub(super) fn typed_text(glyphs: &Glyphs, glyph: GlyphId) -> Option<Text> {
    let lowest = glyphs.standard_code_point(glyph).filter(|_| glyph > 0 && is_typed(glyphs, glyph))?;
    let reading = glyphs.reading(glyph);
    let named = reading
        .character()
        .filter(|&c| reading.agreement == Agreement::Same && reading.is_complete() && is_standard(c));
    Some(scripts::as_typed(&[named.unwrap_or(lowest)]))
}

/// Whether the glyph's name will say what it does now, whatever GSUB shows.
pub(super) fn keeps_own_text(glyphs: &Glyphs, glyph: GlyphId, shown: Option<&Meaning>) -> bool {
    let reading = glyphs.reading(glyph);
    reading.has_sound_text() && !shown.is_some_and(|shown| omits_virama(reading, shown))
}

pub(super) struct Follower<'a> {
    glyphs: &'a Glyphs<'a>,
    /// The glyphs that have only their ways to go by, each after its inputs as far as that can be.
    untyped: Vec<GlyphId>,
    by_sequence: HashMap<GlyphId, Vec<Meaning>>,
    is_called_by_word: Vec<bool>,
}

impl<'a> Follower<'a> {
    pub fn new(glyphs: &'a Glyphs<'a>, reach: &Reach) -> Self {
        let mut by_sequence: HashMap<_, Vec<_>> = HashMap::default();
        for sequence in &glyphs.face.cmap.variation_sequences {
            if let Some(glyph) = sequence.glyph.filter(|&glyph| !is_typed(glyphs, glyph)) {
                by_sequence.entry(glyph).or_default().push(ways::by_sequence(sequence));
            }
        }
        let untyped = reach.order.iter().copied().filter(|&glyph| !is_typed(glyphs, glyph)).collect();
        Self { glyphs, untyped, by_sequence, is_called_by_word: icons::called_by_word(glyphs) }
    }

    pub fn follow(&self) -> Tables {
        let mut tables = Tables(self.glyphs.ids().map(|glyph| self.start(glyph)).collect());
        self.settle(&self.untyped, &mut tables, &Corrections::default());
        tables
    }

    /// Starts again with the corrected glyphs and those that are made from them.
    pub fn correct(&self, tables: &mut Tables, corrections: &Corrections) {
        let mut is_affected = Vec::from_iter(self.glyphs.ids().map(|glyph| corrections.contains_key(&glyph)));
        for _ in 0..MAX_SWEEPS {
            let mut has_spread = false;
            for &glyph in &self.untyped {
                if !is_affected[usize::from(glyph)] && self.has_relative(glyph, |other| is_affected[other]) {
                    (is_affected[usize::from(glyph)], has_spread) = (true, true);
                }
            }
            if !has_spread {
                break;
            }
        }
        let affected: Vec<_> = self.untyped.iter().copied().filter(|&glyph| is_affected[usize::from(glyph)]).collect();
        affected.iter().for_each(|&glyph| tables.0[usize::from(glyph)] = self.start(glyph));
        self.settle(&affected, tables, corrections);
    }

    /// Whether there is such a glyph among the inputs and outputs of the ways to this one.
    fn has_relative(&self, glyph: GlyphId, is_such: impl Fn(usize) -> bool) -> bool {
        let mut ways = self.glyphs.face.substitutions().making(glyph);
        ways.any(|way| way.inputs.iter().chain(way.outputs).any(|&other| is_such(other.into())))
    }

    /// Decides each of the glyphs, and again whenever a relative has changed since.
    fn settle(&self, open: &[GlyphId], tables: &mut Tables, corrections: &Corrections) {
        let (mut changed_at, mut decided_at) = (vec![1u32; self.glyphs.count()], vec![0; self.glyphs.count()]);
        let mut now = 1;
        for _ in 0..MAX_SWEEPS {
            let mut has_changed = false;
            for &glyph in open {
                let own = usize::from(glyph);
                if !self.has_relative(glyph, |other| changed_at[other] > decided_at[own]) {
                    continue;
                }
                now += 1;
                decided_at[own] = now;
                let entry = self.decide(glyph, tables, corrections);
                if entry != tables.0[own] {
                    (tables.0[own], changed_at[own], has_changed) = (entry, now, true);
                }
            }
            if !has_changed {
                break;
            }
        }
    }

    /// What is known of a glyph before any substitution.
    fn start(&self, glyph: GlyphId) -> Entry {
        if glyph == 0 {
            return Entry::default();
        }
        if let Some(text) = typed_text(self.glyphs, glyph) {
            return Entry { passed_on: Some(Meaning { text, ..Meaning::empty(Basis::CodePoint) }), ..Entry::default() };
        }
        let shown = self.by_sequence.get(&glyph).and_then(|ways| agreed::best(ways)).cloned();
        Entry { passed_on: self.passed_on(glyph, shown.as_ref(), true), shown, is_doubtful: false }
    }

    fn decide(&self, glyph: GlyphId, tables: &Tables, corrections: &Corrections) -> Entry {
        if self.is_called_by_word[usize::from(glyph)] || self.glyphs.reading(glyph).is_housekeeping || glyph == 0 {
            return Entry::default();
        }
        let mut given: SmallVec<[Meaning; 2]> = self.by_sequence.get(&glyph).into_iter().flatten().cloned().collect();
        let (mut best_trust, mut is_doubtful) =
            (if given.is_empty() { self.least_trust(glyph) } else { Trust::Direct }, false);
        for way in self.glyphs.face.substitutions().making(glyph) {
            let trust = Trust::of(&way);
            is_doubtful |= matches!(trust, Trust::Contextual | Trust::Piece)
                || way.inputs.iter().any(|&input| tables.is_doubtful(input));
            let by_way = || ways::by_substitution(glyph, &way, |input| tables.passed_on(input));
            let Some(meaning) = (trust <= best_trust).then(by_way).flatten() else { continue };
            if trust < std::mem::replace(&mut best_trust, trust) {
                given.clear();
            }
            given.push(meaning);
        }
        is_doubtful |= given.iter().any(|way| !is_alike(&way.text, &given[0].text));
        let shown = match corrections.get(&glyph) {
            Some(corrected) => corrected.as_ref(),
            None => agreed::best(&given),
        };
        let shown = shown.filter(|meaning| meaning.is_usable()).cloned();
        let passed_on = self.passed_on(glyph, shown.as_ref(), best_trust == Trust::Direct);
        let is_doubtful = is_doubtful && !keeps_own_text(self.glyphs, glyph, shown.as_ref());
        Entry { shown, passed_on, is_doubtful }
    }

    fn least_trust(&self, glyph: GlyphId) -> Trust {
        let is_ornament =
            || self.glyphs.face.substitutions().making(glyph).any(|way| Trust::of(&way) == Trust::Ornament);
        match self.glyphs.reading(glyph).is_empty {
            true => Trust::Ornament,
            // `aalt` gathers ornaments too.
            false if is_ornament() => Trust::Piece,
            false => Trust::Vague,
        }
    }

    /// What is typed beats what the name says, so a wrong name does not spread.
    fn passed_on(&self, glyph: GlyphId, shown: Option<&Meaning>, is_direct: bool) -> Option<Meaning> {
        let (glyphs, reading) = (self.glyphs, self.glyphs.reading(glyph));
        let is_icon = glyphs.is_private_only(glyph) && shown.is_none() && !reading.has_suffix;
        let own =
            (reading.has_sound_text() && !is_icon && !glyphs.has_suffix_inside_ligature(glyph)).then(|| Meaning {
                text: scripts::as_typed(&reading.text[..reading.text.len().min(2 * MAX_TEXT)]),
                ..Meaning::of_name(glyphs.name(glyph), reading, Basis::OwnText)
            });
        let meaning = match (own, shown) {
            (Some(own), Some(shown))
                if !is_direct && !omits_virama(reading, shown) || is_alike(&own.text, &shown.text) =>
            {
                own
            }
            (_, Some(shown)) => with_what_the_name_adds(glyphs, glyph, shown),
            (Some(own), None) => own,
            (None, None) => parts::mend(glyphs, glyph).filter(|mended| !mended.text.iter().any(|&c| is_private(c)))?,
        };
        meaning.is_usable().then_some(meaning)
    }
}
