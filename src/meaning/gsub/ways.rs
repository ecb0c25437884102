//! What one way gives to the glyph that it makes.

use crate::font::{GlyphId, Standing, Substitution, VariationSequence};
use crate::meaning::{Basis, Meaning, suffix};
use crate::unicode::{self, copying, scripts};

/// How far a way can be believed, the best first. A worse one counts only where no better one gives anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trust {
    Direct,
    /// Contexts also move text from one glyph to another, as when two glyphs change places.
    Contextual,
    /// What the other pieces of a split leave.
    Piece,
    Vague,
    /// Counts only for a glyph with no name to lose.
    Ornament,
}

impl Trust {
    pub fn of(way: &Substitution) -> Self {
        match way.origin.standing {
            Standing::Ornament => Self::Ornament,
            Standing::Vague => Self::Vague,
            _ if way.is_split() => Self::Piece,
            _ if way.origin.is_contextual => Self::Contextual,
            _ => Self::Direct,
        }
    }
}

pub(super) fn by_sequence(sequence: &VariationSequence) -> Meaning {
    let mut meaning = Meaning::character(sequence.base, Basis::VariationSequence);
    meaning.suffix.extend(format!(".{:04X}", u32::from(sequence.selector)).bytes());
    meaning
}

/// `None` while an input stands for nothing. A piece that the others leave nothing for gets empty text.
pub(super) fn by_substitution<'a>(
    glyph: GlyphId,
    way: &Substitution,
    passed_on: impl Fn(GlyphId) -> Option<&'a Meaning>,
) -> Option<Meaning> {
    let feature = way.origin.feature;
    let mut meaning = Meaning::empty(Basis::Substitution(feature));
    way.inputs.iter().try_for_each(|&input| meaning.append(passed_on(input)?))?;
    if scripts::has_stray_tags(&meaning.text) {
        return None;
    }
    if feature.makes_subjoined_forms() {
        scripts::put_virama_first(&mut meaning.text);
    }
    if way.is_split() {
        let place = way.outputs.iter().position(|&piece| piece == glyph)?;
        let text_of = |pieces: &[GlyphId]| {
            copying::joined(pieces.iter().map(|&piece| Some(copying::bare(&passed_on(piece)?.text))))
        };
        let (before, after) = (text_of(&way.outputs[..place])?, text_of(&way.outputs[place + 1..])?);
        meaning.text = unicode::composed(&copying::remainder(&copying::bare(&meaning.text), &before, &after)?);
    }
    if !way.is_ligature() {
        suffix::merge(&mut meaning.suffix, &suffix::of_feature(feature));
    }
    Some(meaning)
}
