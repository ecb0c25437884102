//! Whether several ways to one glyph agree, and which of them spells its text best.

use std::cmp::Reverse;

use crate::meaning::{Basis, Meaning};
use crate::unicode::{self, Text, scripts};

/// The letters and marks of a text, whatever their case and composition. Joiners and viramas are left out, as lookups
/// often swallow them.
fn essence(text: &[char]) -> Text {
    if text.iter().all(char::is_ascii) {
        return text.iter().map(char::to_ascii_lowercase).collect();
    }
    unicode::folded(&scripts::as_typed(text)).into_iter().filter(|&c| !unicode::is_ignorable(c)).collect()
}

/// The essence in no particular order.
pub(super) fn substance(text: &[char]) -> Text {
    let mut substance = essence(text);
    substance.sort_unstable();
    substance
}

/// Whether one glyph can stand for both texts: they have the same essence, or differ by letters that share a form.
pub(super) fn agree(one: &[char], other: &[char]) -> bool {
    if one == other {
        return true;
    }
    let may_be_reordered = one.iter().chain(other).any(|&c| unicode::is_mark(c));
    let reduce = if may_be_reordered { substance } else { essence };
    let by_form = |text| reduce(&scripts::by_form(&unicode::composed(&unicode::folded(text))));
    reduce(one) == reduce(other) || by_form(one) == by_form(other)
}

/// `None` if there are no ways, or they disagree.
pub(super) fn best(ways: &[Meaning]) -> Option<&Meaning> {
    let first = ways.first()?;
    if ways.iter().all(|way| way.text == first.text) {
        return ways.iter().min_by_key(|way| (!is_default(way), way.suffix.len()));
    }
    ways.iter().all(|way| agree(&way.text, &first.text)).then(|| ways.iter().min_by_key(|way| flaws(way)))?
}

fn is_default(way: &Meaning) -> bool {
    matches!(way.basis, Basis::Substitution(feature) if feature.is_default())
}

/// What speaks against a way, the gravest first.
fn flaws(way: &Meaning) -> impl Ord + use<> {
    let capitals = way.text.iter().filter(|c| c.is_uppercase()).count();
    (capitals, !is_default(way), oddness(&way.text), way.suffix.len())
}

/// Least for the spelling that ordinary text has, and then for the lowest code points.
pub(super) fn oddness(text: &[char]) -> impl Ord + use<> {
    let count = |flaw: fn(char) -> bool| text.iter().filter(|&&c| flaw(c)).count();
    let is_compatibility_form = |c| unicode::decomposition(c).is_some_and(|(_, canonical)| !canonical);
    // A virama stands between consonants, and neither before a vowel sign nor after a whole conjunct.
    let is_joining = |pair: &&[char]| unicode::is_virama(pair[0]) && !unicode::is_mark(pair[1]);
    (
        Reverse(text.windows(2).filter(is_joining).count()),
        count(unicode::is_virama),
        count(is_compatibility_form),
        text.iter().copied().filter(|&c| !unicode::is_format(c)).collect::<Text>(),
        count(unicode::is_format),
    )
}
