//! What to type to get a glyph, or a run of them.

use std::cell::OnceCell;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::reach::{Reach, typed_character};
use crate::font::{Face, Feature, GlyphId, Substitution};
use crate::meaning::basis::MAX_TEXT;
use crate::unicode::scripts::{self, JOINER, Script, SyllablePart};
use crate::unicode::{self, Text};

pub(super) type Features = SmallVec<[Feature; 2]>;

#[derive(Clone, Default)]
pub(super) struct Spelling {
    /// The ra and virama of a reph, which are typed before the syllable wherever the glyph stands.
    reph: Text,
    text: Text,
    /// The optional features that must be turned on.
    pub features: Features,
    /// Whether a letter must join it from before, and from after.
    joins: (bool, bool),
}

impl Spelling {
    pub fn turn_on(&mut self, feature: Feature) {
        /// Nobody asks for more at once, and a chain of lookups could go on adding.
        const MOST: usize = 8;
        if !feature.is_default() && self.features.len() < MOST && !self.features.contains(&feature) {
            self.features.push(feature);
        }
    }

    /// What to type for the glyph that a feature makes from this one. Under `init`, a letter must follow.
    pub fn under(mut self, feature: Feature) -> Self {
        self.turn_on(feature);
        let (before, after) = feature.joins();
        self.joins = (self.joins.0 || before, self.joins.1 || after);
        if feature.makes_reph() {
            self.reph = std::mem::take(&mut self.text);
        }
        if feature.makes_subjoined_forms() {
            scripts::put_virama_first(&mut self.text);
        }
        self
    }
}

/// What a [`Speller`] has worked out about a face.
pub(super) struct Spellings {
    /// Few glyphs are ever asked for.
    by_glyph: Vec<OnceCell<Option<Box<Spelling>>>>,
    /// For each Brahmic script, a consonant to carry marks.
    bases: HashMap<Script, char>,
}

impl Spellings {
    pub fn new(face: &Face) -> Self {
        let mut bases = HashMap::default();
        for &(c, _) in face.cmap.mappings() {
            if scripts::syllable_part(c) == Some(SyllablePart::Consonant)
                && let Some(script) = scripts::script(c)
            {
                bases.entry(script).or_insert(c);
            }
        }
        Self { by_glyph: vec![OnceCell::new(); face.glyph_count()], bases }
    }
}

pub(super) struct Speller<'a> {
    pub face: &'a Face,
    pub reach: &'a Reach,
    pub spellings: &'a Spellings,
}

impl Speller<'_> {
    fn of(&self, glyph: GlyphId) -> Option<&Spelling> {
        let known = self.spellings.by_glyph.get(usize::from(glyph))?;
        if known.get().is_none() {
            self.spell_with_inputs(glyph);
        }
        known.get()?.as_deref()
    }

    /// Spells the inputs first, with a stack of its own: a chain of lookups can be too long for recursion.
    fn spell_with_inputs(&self, glyph: GlyphId) {
        let is_spelled = |glyph: GlyphId| self.spellings.by_glyph[glyph].get().is_some();
        let mut open = vec![(glyph, false)];
        while let Some((glyph, has_its_inputs)) = open.pop() {
            if has_its_inputs {
                self.spellings.by_glyph[glyph].get_or_init(|| self.spell(glyph).map(Box::new));
            } else if !is_spelled(glyph) {
                open.push((glyph, true));
                let simplest = self.reach.simplest_substitution(self.face, glyph);
                let inputs = simplest.map_or(&[][..], |substitution| substitution.inputs);
                open.extend(inputs.iter().map(|&input| (input, false)));
            }
        }
    }

    /// By its simplest substitution, or else by a code point of its own.
    fn spell(&self, glyph: GlyphId) -> Option<Spelling> {
        let by_substitution =
            |substitution: Substitution| Some(self.run(substitution.inputs)?.under(substitution.origin.feature));
        self.reach.simplest_substitution(self.face, glyph).and_then(by_substitution).or_else(|| {
            let c = typed_character(self.face, glyph).or_else(|| self.face.cmap.code_points(glyph).first().copied())?;
            Some(Spelling { text: Text::from_iter([c]), ..Spelling::default() })
        })
    }

    /// The glyph of a set that is easiest to type. A class can hold thousands, so only its first few are tried.
    pub fn easiest(&self, set: &[GlyphId]) -> Option<GlyphId> {
        const CONSIDERED: usize = 16;
        let effort = |glyph| {
            let Spelling { reph, text, features, .. } = self.of(glyph)?;
            Some((features.len(), !text.iter().all(|&c| unicode::is_standard(c)), reph.len() + text.len(), glyph))
        };
        set.iter().take(CONSIDERED).copied().filter_map(effort).min().map(|(.., glyph)| glyph)
    }

    /// `None` if some glyph cannot be typed.
    pub fn run(&self, glyphs: &[GlyphId]) -> Option<Spelling> {
        let joins = (self.of(*glyphs.first()?)?.joins.0, self.of(*glyphs.last()?)?.joins.1);
        let mut whole = Spelling { joins, ..Spelling::default() };
        for &glyph in glyphs {
            let part = self.of(glyph).filter(|part| whole.text.len() + part.text.len() <= MAX_TEXT)?;
            whole.text.extend_from_slice(&part.text);
            part.features.iter().for_each(|&feature| whole.turn_on(feature));
            if whole.reph.is_empty() {
                whole.reph.clone_from(&part.reph);
            }
        }
        Some(whole)
    }

    /// Offers whole texts in which the spelling may give its glyphs, the likeliest first, until one passes the test.
    pub fn any_text(&self, spelling: &Spelling, mut test: impl FnMut(&Text) -> bool) -> bool {
        let mut failed: SmallVec<[Text; 4]> = SmallVec::new();
        // Shapers reorder syllables, so the order of the glyphs may not be that of the text.
        for ordered in [Text::from_slice, as_one_syllable] {
            let text = self.completed(spelling, &ordered(&spelling.text));
            // A half form appears only before another consonant.
            let next_consonant = text.last().filter(|&&c| unicode::is_virama(c)).and_then(|&c| self.base_for(c));
            let with_next_consonant = next_consonant.map(|next| text.iter().copied().chain([next]).collect());
            for text in with_next_consonant.into_iter().chain([text]) {
                if !failed.contains(&text) && test(&text) {
                    return true;
                }
                failed.push(text);
            }
        }
        false
    }

    fn base_for(&self, c: char) -> Option<char> {
        self.spellings.bases.get(&scripts::script(c)?).copied()
    }

    /// The text with what it needs around it: joiners for a positional form, and a consonant under a leading mark.
    fn completed(&self, Spelling { reph, joins, .. }: &Spelling, body: &[char]) -> Text {
        let mut text = Text::from_iter(joins.0.then_some(JOINER));
        text.extend_from_slice(reph);
        if body.first().is_none_or(|&c| unicode::is_mark(c)) {
            text.extend(reph.iter().chain(body).find_map(|&c| self.base_for(c)));
        }
        text.extend_from_slice(body);
        text.extend(joins.1.then_some(JOINER));
        text
    }
}

/// The text with its parts in the order in which one syllable is typed.
fn as_one_syllable(text: &[char]) -> Text {
    let place = |c| scripts::syllable_part(c).filter(|&part| part > SyllablePart::Stacker);
    let mut syllable = Text::from_slice(text);
    syllable.sort_by_key(|&c| place(c));
    // A subjoined form that is drawn before its base is typed after it: virama, ra, ka becomes ka, virama, ra.
    if let [virama, _, base, ..] = syllable[..]
        && unicode::is_virama(virama)
        && !unicode::is_mark(base)
    {
        syllable[..3].rotate_right(1);
    }
    syllable
}
