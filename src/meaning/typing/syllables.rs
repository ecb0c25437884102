//! The common syllables of a face's scripts, from the characters that it has.

use std::collections::BTreeMap;

use crate::font::Face;
use crate::unicode::scripts::{self, JOINER, Script, SyllablePart};
use crate::unicode::{self, Text};

/// Every pair of a script's first consonants is tried. Those in daily use come first: Devanagari has 34 of them from
/// U+0915 on, and rare ones from U+0978 on.
const CONSONANTS_IN_PAIRS: usize = 48;

pub fn syllables(face: &Face) -> Vec<Text> {
    let (mut texts, mut brahmic) = (Vec::new(), BTreeMap::<Script, Vec<(SyllablePart, char)>>::new());
    for &(c, _) in face.cmap.mappings() {
        let (before, after) = scripts::joins(c);
        let forms: [(bool, &[char]); 3] =
            [(before, &[JOINER, c]), (after, &[c, JOINER]), (before && after, &[JOINER, c, JOINER])];
        texts.extend(forms.into_iter().filter(|(exists, _)| *exists).map(|(_, text)| Text::from(text)));
        if let Some((script, part)) = scripts::script(c).zip(scripts::syllable_part(c)) {
            brahmic.entry(script).or_default().push((part, c));
        }
    }
    for characters in brahmic.values() {
        add_brahmic(characters, &mut texts);
    }
    texts
}

fn add_brahmic(characters: &[(SyllablePart, char)], texts: &mut Vec<Text>) {
    let all = |wanted: SyllablePart| characters.iter().filter(move |(part, _)| *part == wanted).map(|&(_, c)| c);
    let consonants = || all(SyllablePart::Consonant).filter(|&c| unicode::decomposition(c).is_none());
    for consonant in consonants() {
        let marks = characters.iter().filter(|(part, _)| *part != SyllablePart::Consonant);
        texts.extend(marks.map(|&(_, mark)| Text::from_iter([consonant, mark])));
    }
    let Some(stacker) = all(SyllablePart::Stacker).next() else { return };
    for first in consonants().take(CONSONANTS_IN_PAIRS) {
        texts.extend(consonants().take(CONSONANTS_IN_PAIRS).map(|second| Text::from_iter([first, stacker, second])));
    }
}
