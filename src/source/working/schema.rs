//! Describes where glyph names stand in a property list. Each format has its own tables of these.
//!
//! Kerning groups, anchors and layers have names that look like glyph names, so nothing is renamed that a schema does
//! not list.

use std::ops::Range;

use super::ReferenceKind;
use crate::source::features::CodeKind;

/// What one value holds.
pub(in crate::source) enum Schema {
    /// No glyph name.
    Nameless,
    /// Someone's own data, in which any word may be a name.
    Unknown,
    /// Sentences, in which most words that could be names are not, such as "a" and "one".
    Prose,
    /// Unknown data that goes into the font, with what a message calls it.
    Compiled(&'static str),
    /// A string that is one name.
    Name(ReferenceKind),
    /// A string with names in it, such as the metrics key `=|n+10`.
    Text(Grammar, ReferenceKind),
    Code(CodeKind),
    /// Each item of a list, or each value of a dictionary.
    Each(&'static Schema),
    /// The first item of a list.
    First(&'static Schema),
    /// A dictionary whose keys are names, with the schema of its values.
    ByName(ReferenceKind, &'static Schema),
    /// The same for one side of kerning pairs, where a key with one of these prefixes is a group.
    ByNameOrGroup(&'static [&'static str], &'static Schema),
    /// A dictionary with these keys, and the schema for any other.
    Dict(&'static [(&'static str, &'static Schema)], &'static Schema),
    /// A dictionary, with the schema for each key. As the last field of `Dict`, it is for the keys that are not listed.
    ByKey(fn(&str) -> &'static Schema),
    /// A value whose key is this prefix and then a glyph name.
    KeyEndsInName(&'static str, &'static Schema),
    /// A dictionary with a `name` and a `value`, or a list of the two, with the value's schema for each name.
    NamedValue(fn(&str) -> &'static Schema),
    /// One schema for a string, one for a list and one for a dictionary.
    OneOf([&'static Schema; 3]),
}

/// Finds the names in a string. Its second argument says whether a glyph has a name.
pub(in crate::source) type Grammar = fn(&str, &dyn Fn(&str) -> bool) -> Vec<TextPart>;

pub(in crate::source) enum TextPart {
    Name(Range<usize>),
    /// `*.sc`.
    Wildcard(Range<usize>),
    /// The string picks glyphs by a property that comes from their names and is not pinned: `case=upper`.
    Property,
}

pub(in crate::source) static COMPONENT: Schema = Schema::Name(ReferenceKind::Component);
pub(in crate::source) static SETTING: Schema = Schema::Name(ReferenceKind::Setting);
pub(in crate::source) static GLYPH_ORDER: Schema = Schema::Each(&Schema::Name(ReferenceKind::Order));
pub(in crate::source) static CODE: Schema = Schema::Code(CodeKind::Statements);
pub(in crate::source) static CONTEXT: Schema = Schema::Code(CodeKind::Context);

/// In an anchor's lib, the glyphs around it for which it applies.
pub(in crate::source) const CONTEXT_KEY: &str = "GPOS_Context";

/// A build reads the context only of an anchor such as `*top`.
pub(in crate::source) fn is_contextual_anchor(name: &str) -> bool {
    name.starts_with('*')
}
