//! A meaning, and the kinds of evidence that it can rest on.

use super::Reading;
use super::suffix::{self, Suffix};
use crate::agl;
use crate::font::Feature;
use crate::unicode::Text;

/// More than any name of 63 characters can hold.
pub(super) const MAX_TEXT: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Basis {
    #[default]
    None,
    /// The name is best left alone: housekeeping, or an icon's.
    KeptName,
    CodePoint,
    PrivateCodePoint,
    OwnText,
    VariationSequence,
    Substitution(Feature),
    OtherGlyphs,
    /// A near miss, or one of Adobe's names for private use.
    MendedName,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meaning {
    pub text: Text,
    /// With its leading period; empty for none.
    pub suffix: Suffix,
    pub basis: Basis,
}

impl Meaning {
    pub fn empty(basis: Basis) -> Self {
        Self { basis, ..Self::default() }
    }

    pub fn character(c: char, basis: Basis) -> Self {
        Self { text: Text::from(&[c][..]), ..Self::empty(basis) }
    }

    /// Exactly what the name says.
    pub fn of_name(name: &[u8], reading: &Reading, basis: Basis) -> Self {
        Self { text: reading.text.clone(), suffix: Suffix::from(agl::split_suffix(name).1), basis }
    }

    /// Whether other glyphs can be made of it. Controls are never drawn.
    pub(super) fn is_usable(&self) -> bool {
        self.text.first().is_some_and(|c| !c.is_control())
    }

    /// `None` if that makes too much text for a name.
    pub(super) fn append(&mut self, more: &Self) -> Option<()> {
        (self.text.len() + more.text.len() <= MAX_TEXT).then(|| {
            self.text.extend_from_slice(&more.text);
            suffix::merge(&mut self.suffix, &more.suffix);
        })
    }
}
