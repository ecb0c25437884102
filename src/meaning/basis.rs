//! A meaning, and the kinds of evidence that it can rest on.

use super::Reading;
use super::suffix::{self, Suffix};
use crate::agl;
use crate::font::Feature;
use crate::unicode::Text;

/// The most characters that a name of 63 bytes can spell, as `a_b_c` and so on.
pub(super) const MAX_TEXT: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Basis {
    #[default]
    None,
    /// The name is best left alone: one that font tools rely on, such as `.null`, or an icon's.
    KeptName,
    CodePoint,
    PrivateCodePoint,
    /// The text that the name already has.
    OwnText,
    VariationSequence,
    Substitution(Feature),
    /// The glyphs that the name is built from.
    OtherGlyphs,
    /// What the name was meant to say: a near miss such as `uni04f6`, or a private-use name of Adobe's such as
    /// `Asmall`.
    CorrectedName,
    /// The glyph of which MATH lists this one as a larger size.
    SizeVariant,
}

/// The text that a glyph's name should have, with a suffix to tell it from other glyphs.
#[derive(Debug, Default, PartialEq)]
pub struct Meaning {
    pub text: Text,
    /// With its leading period; empty for none.
    pub suffix: Suffix,
    pub basis: Basis,
}

/// The derived one would copy a `SmallVec` item by item.
impl Clone for Meaning {
    fn clone(&self) -> Self {
        Self { text: Text::from_slice(&self.text), suffix: Suffix::from_slice(&self.suffix), basis: self.basis }
    }
}

impl Meaning {
    pub fn empty(basis: Basis) -> Self {
        Self { basis, ..Self::default() }
    }

    pub fn character(c: char, basis: Basis) -> Self {
        Self { text: Text::from_slice(&[c]), ..Self::empty(basis) }
    }

    /// Exactly what the name says.
    pub fn of_name(name: &[u8], reading: &Reading, basis: Basis) -> Self {
        Self { text: Text::from_slice(&reading.text), suffix: Suffix::from_slice(agl::split_suffix(name).1), basis }
    }

    /// Whether a variant or a ligature can take this text over. A control is never drawn, so it has neither.
    pub(super) fn is_usable(&self) -> bool {
        self.text.first().is_some_and(|c| !c.is_control())
    }

    /// `None` if that makes too much text for a name.
    pub(super) fn append(&mut self, more: &Self) -> Option<()> {
        (self.text.len() + more.text.len() <= MAX_TEXT).then(|| {
            // For a character or two, this is quicker than `extend_from_slice`.
            more.text.iter().for_each(|&c| self.text.push(c));
            suffix::merge(&mut self.suffix, &more.suffix);
        })
    }
}
