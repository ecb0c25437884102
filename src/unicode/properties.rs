//! Classes of character. Those that every comparison of texts needs are cached, as the crates search a table for each
//! answer.

use std::sync::atomic::{AtomicU8, Ordering};

use icu_properties::props::{Cased, DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::char::{canonical_combining_class, decompose_compatible};
use unicode_normalization::{IsNormalized, is_nfc_quick};

/// One bit each.
#[derive(Clone, Copy)]
pub(super) enum Property {
    Mark = 1,
    Format = 2,
    Virama = 4,
    Cased = 8,
    /// Is replaced under NFKD.
    Decomposes = 16,
    /// Has a combining class other than 0, so normalization may reorder it.
    Moves = 32,
    /// Is replaced under NFC, or may be joined to the character before.
    Composes = 64,
}

const IS_KNOWN: u8 = 128;

/// The properties of each character in the first two planes, which have every script that is shaped; 0 until they are
/// looked up. Only the pages that are used take memory.
static KNOWN: [AtomicU8; 0x2_0000] = [const { AtomicU8::new(0) }; _];

impl Property {
    pub fn is_of(self, c: char) -> bool {
        let known = KNOWN.get(c as usize).map_or(0, |known| known.load(Ordering::Relaxed));
        (if known == 0 { look_up(c) } else { known }) & self as u8 != 0
    }

    pub fn is_in(self, text: &[char]) -> bool {
        text.iter().any(|&c| self.is_of(c))
    }
}

fn category(c: char) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get(c)
}

pub fn is_format(c: char) -> bool {
    Property::Format.is_of(c)
}

pub fn is_variation_selector(c: char) -> bool {
    matches!(c, '\u{180B}'..='\u{180D}' | '\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

pub fn is_virama(c: char) -> bool {
    Property::Virama.is_of(c)
}

/// A mark that sits above or below its letter, as U+0301 does. Vowel signs and Hebrew points have lower classes.
pub fn is_accent(c: char) -> bool {
    canonical_combining_class(c) >= 200
}

pub fn is_mark(c: char) -> bool {
    Property::Mark.is_of(c)
}

/// A mark that takes no room of its own.
pub fn is_nonspacing(c: char) -> bool {
    matches!(category(c), GeneralCategory::NonspacingMark | GeneralCategory::EnclosingMark)
}

/// Modifier letters are left out: most are spacing accents, such as U+02C6.
pub fn is_letter_or_digit(c: char) -> bool {
    use GeneralCategory::*;
    matches!(category(c), UppercaseLetter | LowercaseLetter | TitlecaseLetter | OtherLetter | DecimalNumber)
}

/// Joiners, variation selectors and fillers, which have no shape of their own.
pub fn is_ignorable(c: char) -> bool {
    CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(c)
}

/// Whether a glyph without ink is right for it.
pub fn may_be_blank(c: char) -> bool {
    const BLANK_BRAILLE_PATTERN: char = '\u{2800}';
    c.is_whitespace() || is_ignorable(c) || c == BLANK_BRAILLE_PATTERN
}

#[cold]
fn look_up(c: char) -> u8 {
    const VIRAMA_CLASS: u8 = 9;
    let (category, class, mut decomposes) = (category(c), canonical_combining_class(c), false);
    decompose_compatible(c, |part| decomposes |= part != c);
    let answers = [
        (Property::Mark, GeneralCategoryGroup::Mark.contains(category)),
        (Property::Format, category == GeneralCategory::Format),
        (Property::Virama, class == VIRAMA_CLASS),
        (Property::Cased, CodePointSetData::new::<Cased>().contains(c)),
        (Property::Decomposes, decomposes),
        (Property::Moves, class != 0),
        (Property::Composes, is_nfc_quick([c].into_iter()) != IsNormalized::Yes),
    ];
    let bits = answers.into_iter().filter(|&(_, holds)| holds).fold(IS_KNOWN, |bits, (one, _)| bits | one as u8);
    KNOWN.get(c as usize).inspect(|known| known.store(bits, Ordering::Relaxed));
    bits
}
