//! A source's feature code, with glyph ids for names. It is compiled into GSUB and GDEF, so that a source is read and
//! shaped by the same code as a font.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Feature, GlyphId};

/// Sorted, and without repeats.
pub type GlyphSet = Arc<[GlyphId]>;

#[derive(Debug, Default, PartialEq)]
pub struct Layout {
    pub lookups: Vec<Lookup>,
    /// Each feature's lookups by script. Under `None` are those that apply only in some language, or in a part of
    /// the design space.
    pub features: BTreeMap<(Feature, Option<ScriptTag>), BTreeSet<u16>>,
    pub classes: BTreeMap<GlyphId, GlyphClass>,
    pub mark_sets: Vec<GlyphSet>,
}

impl Layout {
    /// Adds lookups that these features have only in a part of the design space, before all others or after them.
    ///
    /// Lookup indices saturate at 65,535, as that many lookups do not compile anyway.
    pub fn add_conditional(&mut self, lookups: Vec<Lookup>, features: &[Feature], come_first: bool) {
        if lookups.is_empty() {
            return;
        }
        let index = |position: usize| u16::try_from(position).unwrap_or(u16::MAX);
        let start = if come_first { 0 } else { self.lookups.len() };
        if come_first {
            self.shift_lookups(index(lookups.len()));
        }
        for &feature in features {
            self.features.entry((feature, None)).or_default().extend((start..start + lookups.len()).map(index));
        }
        self.lookups.splice(start..start, lookups);
    }

    fn shift_lookups(&mut self, by: u16) {
        for indices in self.features.values_mut() {
            *indices = indices.iter().map(|index| index.saturating_add(by)).collect();
        }
        for lookup in &mut self.lookups {
            let Rules::Chained(rules) = &mut lookup.rules else { continue };
            rules.iter_mut().flat_map(|rule| &mut rule.calls).for_each(|(_, index)| *index = index.saturating_add(by));
        }
    }
}

pub type ScriptTag = [u8; 4];

/// With GDEF's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlyphClass {
    Base = 1,
    Ligature = 2,
    Mark = 3,
    Component = 4,
}

/// The glyphs that a lookup skips: its `lookupflag`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Filter {
    /// The low four bits of a lookup's flags.
    pub flags: u16,
    /// An index into [`Layout::mark_sets`]. Marks outside that set are skipped.
    pub mark_set: Option<u16>,
}

#[derive(Debug, PartialEq)]
pub struct Lookup {
    pub filter: Filter,
    pub rules: Rules,
}

#[derive(Debug, PartialEq)]
pub enum Rules {
    /// Inputs, never empty, to outputs. If any rule has several inputs, all have one output.
    Replace(BTreeMap<Vec<GlyphId>, Vec<GlyphId>>),
    Alternates(BTreeMap<GlyphId, Vec<GlyphId>>),
    Chained(Vec<Chained>),
    Reverse(Vec<Reverse>),
}

/// A chaining contextual rule. `before` is in the order of the text, not reversed as in GSUB.
#[derive(Debug, PartialEq)]
pub struct Chained {
    pub before: Vec<GlyphSet>,
    /// Never empty.
    pub input: Vec<GlyphSet>,
    pub after: Vec<GlyphSet>,
    /// A position in the input, and the lookup to apply there.
    pub calls: Vec<(u16, u16)>,
}

/// A reverse chaining rule, `rsub`.
#[derive(Debug, PartialEq)]
pub struct Reverse {
    pub before: Vec<GlyphSet>,
    pub pairs: BTreeMap<GlyphId, GlyphId>,
    pub after: Vec<GlyphSet>,
}
