//! What every comparison of texts asks about a character. The crates answer each question by a search of its own, so
//! the answers are kept.

use std::sync::atomic::{AtomicU8, Ordering};

use icu_properties::props::{Cased, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::char::{canonical_combining_class, decompose_compatible};
use unicode_normalization::{IsNormalized, is_nfc_quick};

/// One bit each.
#[derive(Clone, Copy)]
pub(super) enum Trait {
    Mark = 1,
    Format = 2,
    Virama = 4,
    Cased = 8,
    /// NFKD replaces it.
    Decomposes = 16,
    /// Its combining class is not 0, so normalization may put it before another such.
    Moves = 32,
    /// NFC replaces it, or may join it to the character before.
    Composes = 64,
}

const IS_KNOWN: u8 = 128;

/// The first two planes have every script that is shaped. Only the pages that are used take memory.
static KNOWN: [AtomicU8; 0x2_0000] = [const { AtomicU8::new(0) }; _];

impl Trait {
    pub fn is_of(self, c: char) -> bool {
        let known = KNOWN.get(c as usize).map_or(0, |known| known.load(Ordering::Relaxed));
        (if known == 0 { look_up(c) } else { known }) & self as u8 != 0
    }

    pub fn is_in(self, text: &[char]) -> bool {
        text.iter().any(|&c| self.is_of(c))
    }
}

pub(super) fn category(c: char) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get(c)
}

#[cold]
fn look_up(c: char) -> u8 {
    const VIRAMA_CLASS: u8 = 9;
    let (category, class, mut decomposes) = (category(c), canonical_combining_class(c), false);
    decompose_compatible(c, |part| decomposes |= part != c);
    let answers = [
        (Trait::Mark, GeneralCategoryGroup::Mark.contains(category)),
        (Trait::Format, category == GeneralCategory::Format),
        (Trait::Virama, class == VIRAMA_CLASS),
        (Trait::Cased, CodePointSetData::new::<Cased>().contains(c)),
        (Trait::Decomposes, decomposes),
        (Trait::Moves, class != 0),
        (Trait::Composes, is_nfc_quick([c].into_iter()) != IsNormalized::Yes),
    ];
    let traits = answers.into_iter().filter(|&(_, holds)| holds).fold(IS_KNOWN, |traits, (one, _)| traits | one as u8);
    KNOWN.get(c as usize).inspect(|known| known.store(traits, Ordering::Relaxed));
    traits
}
