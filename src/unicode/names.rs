//! Built-in character names, derived names and loose matching (core specification, section 4.8).

use icu_properties::props::{Ideographic, Script, UnifiedIdeograph};
use icu_properties::{CodePointMapData, CodePointSetData};

use super::CodePoint;

pub(super) const CJK_PREFIX: &str = "CJK UNIFIED IDEOGRAPH";
pub(super) const TANGUT_PREFIX: &str = "TANGUT IDEOGRAPH";

pub(super) fn is_unified_ideograph(c: char) -> bool {
    CodePointSetData::new::<UnifiedIdeograph>().contains(c)
}

/// Whether a names list may leave the character out: ideographs of any script, and Hangul syllables.
pub(super) fn is_named_by_rule(c: char) -> bool {
    matches!(c, '\u{AC00}'..='\u{D7A3}') || CodePointSetData::new::<Ideographic>().contains(c)
}

/// A name by rule NR2, such as CJK UNIFIED IDEOGRAPH-4E01.
pub(super) fn derived(prefix: &str, point: CodePoint) -> String {
    format!("{prefix}-{:04X}", point.0)
}

/// `None` for code points without a name, and for characters newer than the built-in names.
pub(super) fn built_in(c: char) -> Option<String> {
    if let Some(name) = unicode_names2::name(c) {
        let mut words = String::with_capacity(48);
        words.extend(name);
        return Some(words);
    }
    let tangut_ideograph = CodePointMapData::<Script>::new().get(c) == Script::Tangut
        && matches!(c, '\u{17000}'..='\u{187FF}' | '\u{18D00}'..='\u{18D7F}');
    let prefix = if is_unified_ideograph(c) { CJK_PREFIX } else { tangut_ideograph.then_some(TANGUT_PREFIX)? };
    Some(derived(prefix, c.into()))
}

pub(super) fn find_built_in(name: &str) -> Option<char> {
    // `unicode_names2` panics on a name that begins with a hyphen.
    (!name.starts_with('-')).then(|| unicode_names2::character(name)).flatten()
}

/// A name without case, white space, underscores and medial hyphens
/// ([UAX44-LM2](https://www.unicode.org/reports/tr44/#UAX44-LM2)): `zero-width-space` matches ZERO WIDTH SPACE.
pub(super) fn loose_key(name: &str) -> String {
    let chars: Vec<char> = name.trim().chars().flat_map(char::to_uppercase).collect();
    let is_medial =
        |at: usize| at > 0 && [at - 1, at + 1].iter().all(|&i| chars.get(i).is_some_and(|c| c.is_alphanumeric()));
    let matters = |&(at, c): &(usize, &char)| !(c.is_whitespace() || *c == '_' || (*c == '-' && is_medial(at)));
    let key: String = chars.iter().enumerate().filter(matters).map(|(_, c)| c).collect();
    // The one medial hyphen that counts: HANGUL JUNGSEONG O-E is U+1180, and HANGUL JUNGSEONG OE is U+116C.
    if key == "HANGULJUNGSEONGOE" && matches!(chars[..], [.., '-' | '_', 'E']) {
        return "HANGULJUNGSEONGO-E".into();
    }
    key
}
