//! What to type to get a glyph, or a run of them.

use std::cell::OnceCell;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::reach::{Reach, typed_character};
use crate::font::{Face, Feature, GlyphId, Substitution};
use crate::meaning::evidence::MAX_TEXT;
use crate::unicode::scripts::{self, JOINER, Script, SyllablePart};
use crate::unicode::{self, Text};

pub(super) type Features = SmallVec<[Feature; 2]>;

#[derive(Clone, Default)]
pub(super) struct Spelling {
    /// Typed before the syllable, wherever its glyph stands.
    reph: Text,
    text: Text,
    /// Those that must be switched on.
    pub features: Features,
    /// Whether a letter must join it from before, and from after.
    joins: (bool, bool),
}

impl Spelling {
    pub fn switch_on(&mut self, feature: Feature) {
        /// Nobody asks for more at once, and a chain of lookups could go on adding.
        const MOST: usize = 8;
        if !feature.is_default() && self.features.len() < MOST && !self.features.contains(&feature) {
            self.features.push(feature);
        }
    }

    /// The spelling of what a feature makes of this.
    pub fn under(mut self, feature: Feature) -> Self {
        self.switch_on(feature);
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

pub(super) struct Speller<'a> {
    face: &'a Face,
    reach: &'a Reach<'a>,
    /// Few glyphs are ever asked for.
    spellings: Vec<OnceCell<Option<Box<Spelling>>>>,
    /// For each Brahmic script, a consonant to carry marks.
    bases: HashMap<Script, char>,
}

impl<'a> Speller<'a> {
    pub fn new(face: &'a Face, reach: &'a Reach) -> Self {
        let mut bases = HashMap::default();
        for &(c, _) in face.cmap.mappings() {
            if scripts::syllable_part(c) == Some(SyllablePart::Consonant)
                && let Some(script) = scripts::script(c)
            {
                bases.entry(script).or_insert(c);
            }
        }
        Self { face, reach, spellings: vec![OnceCell::new(); face.glyph_count()], bases }
    }

    fn of(&self, glyph: GlyphId) -> Option<&Spelling> {
        let known = self.spellings.get(usize::from(glyph))?;
        if known.get().is_none() {
            self.spell_with_inputs(glyph);
        }
        known.get()?.as_deref()
    }

    /// The inputs come first. A chain of lookups can be too long for recursion.
    fn spell_with_inputs(&self, glyph: GlyphId) {
        let is_spelled = |glyph: GlyphId| self.spellings[usize::from(glyph)].get().is_some();
        let mut open = vec![(glyph, false)];
        while let Some((glyph, has_its_inputs)) = open.pop() {
            if has_its_inputs {
                self.spellings[usize::from(glyph)].get_or_init(|| self.spell(glyph).map(Box::new));
            } else if !is_spelled(glyph) {
                open.push((glyph, true));
                let inputs = self.reach.plainest_way(glyph).map_or(&[][..], |way| way.inputs);
                open.extend(inputs.iter().map(|&input| (input, false)));
            }
        }
    }

    /// By its plainest way, or else by a code point of its own.
    fn spell(&self, glyph: GlyphId) -> Option<Spelling> {
        let by_way = |way: Substitution| Some(self.run(way.inputs)?.under(way.origin.feature));
        self.reach.plainest_way(glyph).and_then(by_way).or_else(|| {
            let c = typed_character(self.face, glyph).or_else(|| self.face.cmap.code_points(glyph).first().copied())?;
            Some(Spelling { text: Text::from_iter([c]), ..Spelling::default() })
        })
    }

    /// The glyph of a set that is easiest to get, among its first few.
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
            part.features.iter().for_each(|&feature| whole.switch_on(feature));
            if whole.reph.is_empty() {
                whole.reph.clone_from(&part.reph);
            }
        }
        Some(whole)
    }

    /// Whole texts in which the spelling may give its glyphs, the likeliest first. Shapers reorder syllables, so the
    /// order of the glyphs may not be that of the text.
    pub fn texts(&self, spelling: &Spelling) -> SmallVec<[Text; 4]> {
        let mut texts: SmallVec<[Text; 4]> = SmallVec::new();
        for body in [spelling.text.clone(), as_one_syllable(&spelling.text)] {
            let text = self.completed(spelling, &body);
            let with_next_consonant = text
                .last()
                .filter(|&&c| unicode::is_virama(c))
                .and_then(|&virama| Some(text.iter().copied().chain([self.base_for(virama)?]).collect()));
            for text in with_next_consonant.into_iter().chain([text]) {
                if !texts.contains(&text) {
                    texts.push(text);
                }
            }
        }
        texts
    }

    fn base_for(&self, c: char) -> Option<char> {
        self.bases.get(&scripts::script(c)?).copied()
    }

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
    let mut syllable = Text::from(text);
    syllable.sort_by_key(|&c| place(c));
    // A subjoined form that is drawn before its base.
    if let [virama, _, base, ..] = syllable[..]
        && unicode::is_virama(virama)
        && !unicode::is_mark(base)
    {
        syllable[..3].rotate_right(1);
    }
    syllable
}
