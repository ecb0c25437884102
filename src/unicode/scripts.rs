//! Facts about scripts that shaping depends on.

pub use icu_properties::props::Script;
use std::sync::LazyLock;

use icu_properties::props::{IndicSyllabicCategory, JoiningType};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use super::Text;
use super::properties::Property;

pub const JOINER: char = '\u{200D}';

/// Characters that share a glyph with other text in some of their forms, and that text. Letters that differ only in
/// case or under NFKD need no line.
const SHARED_FORMS: [(char, &str); 33] = [
    ('\u{0111}', "\u{00F0}"), // The capitals of d with stroke, eth and d with tail are one shape.
    ('\u{0256}', "\u{00F0}"),
    ('\u{0237}', "j"),
    ('\u{0326}', "\u{0327}"), // Comma below and cedilla, in Romanian and Latvian.
    ('\u{2044}', "/"),
    ('\u{0649}', "\u{064A}"), // Alef maksura, Farsi yeh and yeh barree, with yeh.
    ('\u{06CC}', "\u{064A}"),
    ('\u{06D2}', "\u{064A}"),
    ('\u{06A9}', "\u{0643}"), // Keheh and kaf.
    ('\u{06BA}', "\u{0646}"), // Noon ghunna and noon.
    ('\u{06BE}', "\u{0647}"), // Heh doachashmee, heh goal and ae, with heh.
    ('\u{06C1}', "\u{0647}"),
    ('\u{06D5}', "\u{0647}"),
    ('\u{06C3}', "\u{0629}"), // The two tehs marbuta.
    ('\u{0931}', "\u{0930}"), // The eyelash ra of Marathi and Nepali.
    ('\u{09F0}', "\u{09B0}"), // Assamese ra and wa, with Bengali ra and ba.
    ('\u{09F1}', "\u{09AC}"),
    ('\u{09CE}', "\u{09A4}\u{09CD}"), // Khanda ta, in its older spelling.
    ('\u{0B35}', "\u{0B2C}"),         // Odia va and wa, with ba; yya with ya.
    ('\u{0B71}', "\u{0B2C}"),
    ('\u{0B5F}', "\u{0B2F}"),
    ('\u{0BB8}', "\u{0BB6}"),         // Both spellings of Tamil shri.
    ('\u{0D31}', "\u{0D30}"),         // Malayalam rra and ra.
    ('\u{0D4E}', "\u{0D30}\u{0D4D}"), // The dot reph and the chillus, in their older spellings.
    ('\u{0D7A}', "\u{0D23}\u{0D4D}"),
    ('\u{0D7B}', "\u{0D28}\u{0D4D}"),
    ('\u{0D7C}', "\u{0D30}\u{0D4D}"),
    ('\u{0D7D}', "\u{0D32}\u{0D4D}"),
    ('\u{0D7E}', "\u{0D33}\u{0D4D}"),
    ('\u{0D7F}', "\u{0D15}\u{0D4D}"),
    ('\u{1009}', "\u{1025}"), // Myanmar nya without its tail is the letter u.
    ('\u{105A}', "\u{1004}"), // Mon nga and Burmese nga, as kinzi.
    ('\u{178F}', "\u{178A}"), // Khmer ta and da, subjoined.
];

/// The text with one spelling for each set of letters that share a form.
pub fn merge_shared_forms(text: &[char]) -> Text {
    let mut merged = Text::new();
    for &c in text {
        match SHARED_FORMS.iter().find(|&&(listed, _)| listed == c) {
            Some((_, other)) => merged.extend(other.chars()),
            None => merged.push(c),
        }
    }
    merged
}

/// Whether people type other characters to get this one's glyph: Latin ligatures and Arabic positional forms.
pub fn is_presentation_form(c: char) -> bool {
    matches!(c, '\u{FB00}'..='\u{FB06}' | '\u{FB50}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
        && Property::Decomposes.is_of(c)
}

/// The presentation forms that people type this text for: U+FB01 for "fi", and U+FE8F to U+FE92 for U+0628.
pub fn presentation_forms_of(text: &[char]) -> impl Iterator<Item = char> + use<> {
    static FORMS: LazyLock<Vec<(Text, char)>> = LazyLock::new(|| {
        let forms = ('\u{FB00}'..='\u{FEFC}').filter(|&c| is_presentation_form(c));
        forms.map(|c| (as_typed(&[c]), c)).collect()
    });
    let typed = as_typed(text);
    FORMS.iter().filter(move |(letters, _)| *letters == typed).map(|&(_, form)| form)
}

/// The text with the letters in place of each presentation form: U+FEDF becomes U+0644.
pub fn as_typed(text: &[char]) -> Text {
    const TATWEEL: char = '\u{0640}';
    if !text.iter().any(|&c| is_presentation_form(c)) {
        return Text::from_slice(text);
    }
    let mut typed = Text::new();
    for &c in text {
        if is_presentation_form(c) {
            // The form of a vowel mark decomposes to a carrier and the mark: U+FE77 to a tatweel and U+064E.
            typed.extend([c].into_iter().nfkc().skip_while(|&c| matches!(c, ' ' | TATWEEL)));
        } else {
            typed.push(c);
        }
    }
    typed
}

/// Whether the text has tag characters that are not part of an emoji tag sequence (UTS #51). Some fonts take those as
/// commands that choose a glyph.
pub fn has_stray_tags(text: &[char]) -> bool {
    let is_emoji = |&c: &char| CodePointSetData::new::<icu_properties::props::ExtendedPictographic>().contains(c);
    text.iter().any(|c| matches!(c, '\u{E0020}'..='\u{E007F}')) && !text.first().is_some_and(is_emoji)
}

/// `None` for characters that many scripts share.
pub fn script(c: char) -> Option<Script> {
    let script = CodePointMapData::<Script>::new().get(c);
    (![Script::Common, Script::Inherited, Script::Unknown].contains(&script)).then_some(script)
}

/// Whether some letters of the script look like Latin ones.
pub fn shares_letters_with_latin(script: Script) -> bool {
    [Script::Latin, Script::Greek, Script::Cyrillic, Script::Coptic].contains(&script)
}

pub fn is_han_ideograph(c: char) -> bool {
    super::names::is_unified_ideograph(c) || is_compatibility_ideograph(c)
}

/// A CJK or Kangxi radical. It looks like an ideograph, but a search for the ideograph does not find it.
pub fn is_radical(c: char) -> bool {
    matches!(c, '\u{2E80}'..='\u{2EF3}' | '\u{2F00}'..='\u{2FD5}')
}

/// A radical, a stroke or a kanbun annotation mark. Fonts often draw these with the glyph of an ideograph.
pub fn is_piece_of_ideograph(c: char) -> bool {
    is_radical(c) || matches!(c, '\u{3190}'..='\u{319F}' | '\u{31C0}'..='\u{31EF}')
}

pub fn is_compatibility_ideograph(c: char) -> bool {
    matches!(c, '\u{F900}'..='\u{FAFF}' | '\u{2F800}'..='\u{2FA1F}')
}

/// Whether a letter of a joining script joins the one before it, and the one after.
pub fn joins(c: char) -> (bool, bool) {
    match CodePointMapData::<JoiningType>::new().get(c) {
        JoiningType::DualJoining => (true, true),
        JoiningType::RightJoining => (true, false),
        JoiningType::LeftJoining => (false, true),
        _ => (false, false),
    }
}

/// A character's part in a syllable of a Brahmic script, in the order of typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SyllablePart {
    Consonant,
    /// Joins the consonant before it to the one after.
    Stacker,
    Medial,
    VowelSign,
    /// Anusvara, visarga, a tone mark or the like.
    Modifier,
}

pub fn syllable_part(c: char) -> Option<SyllablePart> {
    use IndicSyllabicCategory as Category;
    Some(match CodePointMapData::<Category>::new().get(c) {
        Category::Consonant => SyllablePart::Consonant,
        Category::Virama | Category::InvisibleStacker => SyllablePart::Stacker,
        Category::ConsonantMedial | Category::ConsonantSubjoined => SyllablePart::Medial,
        Category::VowelDependent => SyllablePart::VowelSign,
        Category::Bindu | Category::Visarga | Category::ToneMark | Category::PureKiller => SyllablePart::Modifier,
        _ => return None,
    })
}

/// Whether a virama can join the character to the one before: in the scripts that have syllables, and in Tifinagh.
pub fn may_follow_virama(c: char) -> bool {
    let is_in_syllables = || CodePointMapData::<IndicSyllabicCategory>::new().get(c) != IndicSyllabicCategory::Other;
    !c.is_ascii() && (is_in_syllables() || script(c) == Some(Script::Tifinagh))
}

/// Turns a consonant and a virama into the order in which its subjoined form is typed: U+0CB5 U+0CCD becomes
/// U+0CCD U+0CB5.
pub fn put_virama_first(text: &mut [char]) {
    let is_one_consonant = |rest: &[char]| rest.iter().filter(|&&c| !super::is_mark(c)).count() == 1;
    if let [first, .., last] = *text
        && super::is_virama(last)
        && syllable_part(first) == Some(SyllablePart::Consonant)
        && is_one_consonant(text)
    {
        text.rotate_right(1);
    }
}

/// Whether the character is an Arabic presentation form of marks alone, as U+FC60 is of shadda and fatha.
pub fn is_form_of_marks(c: char) -> bool {
    is_presentation_form(c) && as_typed(&[c]).iter().all(|&c| super::is_mark(c))
}

/// Whether the character is an Arabic presentation form of several letters, as U+FDF2 is.
pub fn is_arabic_ligature(c: char) -> bool {
    c >= '\u{FB50}' && is_presentation_form(c) && as_typed(&[c]).len() > 1
}

/// Puts a consonant between two viramas that have met, as it is when they are typed. A half form and a below-base form
/// give U+0924 U+094D and U+094D U+0930, but the text is U+0924 U+094D U+0930 U+094D.
pub fn separate_viramas(text: &mut [char]) {
    const NUKTA_CLASS: u8 = 7;
    let is_consonant = |c: &char| syllable_part(*c) == Some(SyllablePart::Consonant);
    let is_nukta = |c: &char| canonical_combining_class(*c) == NUKTA_CLASS;
    for first in 0..text.len() {
        let second = first + 1 + usize::from(text.get(first + 1) == Some(&JOINER));
        if !super::is_virama(text[first]) || text.get(second) != Some(&text[first]) {
            continue;
        }
        let has_consonant_after = text.get(second + 1).is_some_and(is_consonant);
        let has_lone_consonant_before = match text[..first] {
            [.., before, last] => is_consonant(&last) && is_consonant(&before),
            [only] => is_consonant(&only),
            [] => false,
        };
        if has_consonant_after {
            let end = second + 2 + usize::from(text.get(second + 2).is_some_and(is_nukta));
            text[first..end].rotate_left(second - first);
        } else if has_lone_consonant_before {
            // The first Indic model has moved the virama of a below-base form behind its consonant.
            text.swap(first - 1, first);
        }
    }
}
