//! Whether several ways to one glyph agree, and which of them spells its text best.

use std::cmp::Reverse;

use crate::meaning::{Evidence, Meaning};
use crate::unicode::{self, Text, scripts};

/// The letters and marks of a text in their order, whatever their case and composition, and with one letter for all
/// that share a form. Joiners and viramas are left out, as lookups often swallow them.
fn essence(text: &[char]) -> Text {
    let folded = unicode::folded(&scripts::by_form(&unicode::folded(text)));
    folded.into_iter().filter(|&c| !unicode::is_ignorable(c)).collect()
}

/// The essence in no particular order.
pub(super) fn substance(text: &[char]) -> Text {
    let mut substance = essence(text);
    substance.sort_unstable();
    substance
}

pub(super) fn agree(one: &[char], other: &[char]) -> bool {
    let may_be_reordered = || one.iter().chain(other).any(|&c| unicode::is_mark(c));
    one == other || if may_be_reordered() { substance(one) == substance(other) } else { essence(one) == essence(other) }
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
    matches!(way.evidence, Evidence::Substitution(feature) if feature.is_default())
}

/// What speaks against a spelling, the gravest first.
fn flaws(way: &Meaning) -> impl Ord + use<> {
    let text = &way.text;
    let count = |flaw: fn(char) -> bool| text.iter().filter(|&&c| flaw(c)).count();
    let is_compatibility_form = |c| unicode::decomposition(c).is_some_and(|(_, canonical)| !canonical);
    // In ordinary text a virama stands between consonants, and neither before a vowel sign nor after a whole conjunct.
    let is_joining = |pair: &[char]| unicode::is_virama(pair[0]) && !unicode::is_mark(pair[1]);
    let joining_viramas = text.windows(2).filter(|pair| is_joining(pair)).count();
    (
        count(char::is_uppercase),
        !is_default(way),
        Reverse(joining_viramas),
        count(unicode::is_virama),
        count(unicode::is_format),
        count(is_compatibility_form),
        text.clone(),
        way.suffix.len(),
    )
}
