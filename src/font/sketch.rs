//! Faces written as one line, for the tests of rules and the planner.

use std::fmt;

use write_fonts::tables::gsub::{
    Gsub, Ligature, LigatureSet, LigatureSubstFormat1, MultipleSubstFormat1, Sequence, SingleSubst, SubstitutionLookup,
    SubstitutionLookupList,
};
use write_fonts::tables::layout::{self, CoverageTable, Lookup, LookupFlag};
use write_fonts::types::{GlyphId16, Tag};

use super::deferred::defer;
use super::layout_tables::LayoutTables;
use super::{CharMap, Face, GlyphId, NameSource, NameTable, Names};
use crate::unicode::CodePoint;

impl Face {
    /// A face from rows such as `"A=0041 A.sc space=0020,00A0"`, after a `.notdef`; `-` is the empty name.
    /// A first row that starts with `!` takes the place of `.notdef`, and one that ends in `~` has no advance.
    /// A row such as `"smcp:A>A.sc"`, `"liga:f+i>f_i"` or `"ccmp:ij>i+j"` is a lookup, with glyphs by name or id.
    /// In `"calt:f'+i>f.short"` the marked glyph is the input, and the others are its context.
    pub fn sketch(rows: &str) -> Self {
        let (rules, glyphs): (Vec<_>, Vec<_>) = rows.split_whitespace().partition(|row| row.contains('>'));
        let implied = glyphs.first().is_none_or(|row| !row.starts_with('!')).then_some(".notdef");
        let rows: Vec<&str> = implied.into_iter().chain(glyphs).collect();
        let advances: Vec<u16> = rows.iter().map(|row| if row.ends_with('~') { 0 } else { 500 }).collect();
        let glyphs: Vec<_> = rows
            .iter()
            .map(|row| row.trim_end_matches('~'))
            .map(|row| row.split_once('=').unwrap_or((row, "")))
            .collect();
        let stored =
            |name: &str| if name == "-" { Vec::new() } else { crate::text::parse_name(name.trim_start_matches('!')) };
        let names: Names = glyphs.iter().map(|(name, _)| stored(name)).collect();
        let mut mappings = Vec::new();
        for (glyph, (_, points)) in names.ids().zip(&glyphs) {
            let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).unwrap()).unwrap();
            mappings.extend(points.split_terminator(',').map(|hex| (character(hex), glyph)));
        }
        mappings.sort_unstable();
        let (count, gsub) = (names.count(), gsub(&rules, &names));
        let mut face = Self::new("TrueType", NameTable::new(NameSource::Post, names, count), CharMap::new(mappings));
        face.set_layout_tables(LayoutTables::in_memory(gsub, None));
        Self { advances: defer(|| Ok(advances)), ..face }
    }
}

fn gsub(rules: &[&str], names: &Names) -> Vec<u8> {
    let id = |name: &str| {
        let name = name.trim_end_matches('\'');
        let by_name = || names.ids().find(|&glyph| names.get(glyph) == name.as_bytes()).expect(name);
        GlyphId16::new(name.parse::<GlyphId>().unwrap_or_else(|_| by_name()))
    };
    let (mut lookups, mut features) = (Vec::new(), std::collections::BTreeMap::<Tag, Vec<u16>>::new());
    for rule in rules {
        let (before, after) = rule[5..].split_once('>').unwrap();
        let places: Vec<&str> = before.split('+').collect();
        let ids = |names: &[&str]| names.iter().map(|name| id(name)).collect::<Vec<_>>();
        let outputs = ids(&after.split('+').collect::<Vec<_>>());
        let is_marked = |name: &&str| name.ends_with('\'');
        if let Some((first, last)) = places.iter().position(is_marked).zip(places.iter().rposition(is_marked)) {
            let (input, called) = (ids(&places[first..=last]), lookups.len() as u16);
            lookups.push(plain_lookup(&input, outputs));
            lookups.push(context_lookup([&ids(&places[..first]), &input, &ids(&places[last + 1..])], called));
        } else {
            lookups.push(plain_lookup(&ids(&places), outputs));
        }
        features.entry(Tag::new_checked(&rule.as_bytes()[..4]).unwrap()).or_default().push(lookups.len() as u16 - 1);
    }
    let language = layout::LangSys::new((0..features.len() as u16).collect());
    let scripts = [b"DFLT", b"dev2", b"knd2", b"mym2", b"tml2"]
        .map(|tag| layout::ScriptRecord::new(Tag::new(tag), layout::Script::new(Some(language.clone()), Vec::new())));
    let features =
        features.into_iter().map(|(tag, lookups)| layout::FeatureRecord::new(tag, layout::Feature::new(None, lookups)));
    let table = Gsub::new(
        layout::ScriptList::new(scripts.into()),
        layout::FeatureList::new(features.collect()),
        SubstitutionLookupList::new(lookups),
    );
    write_fonts::dump_table(&table).unwrap()
}

fn coverage(glyph: &GlyphId16) -> CoverageTable {
    CoverageTable::format_1(vec![*glyph])
}

fn lookup<T: Default>(subtable: T) -> Lookup<T> {
    Lookup::new(LookupFlag::empty(), vec![subtable])
}

fn plain_lookup(inputs: &[GlyphId16], outputs: Vec<GlyphId16>) -> SubstitutionLookup {
    let first = coverage(&inputs[0]);
    match (&inputs[1..], &outputs[..]) {
        ([], [_]) => SubstitutionLookup::Single(lookup(SingleSubst::format_2(first, outputs))),
        ([], _) => {
            SubstitutionLookup::Multiple(lookup(MultipleSubstFormat1::new(first, vec![Sequence::new(outputs)]).into()))
        }
        (rest, _) => {
            let set = LigatureSet::new(vec![Ligature::new(outputs[0], rest.into())]);
            SubstitutionLookup::Ligature(lookup(LigatureSubstFormat1::new(first, vec![set]).into()))
        }
    }
}

fn context_lookup([before, input, after]: [&[GlyphId16]; 3], called: u16) -> SubstitutionLookup {
    let rule = layout::ChainedSequenceContext::format_3(
        before.iter().rev().map(coverage).collect(),
        input.iter().map(coverage).collect(),
        after.iter().map(coverage).collect(),
        vec![layout::SequenceLookupRecord::new(0, called)],
    );
    SubstitutionLookup::ChainContextual(lookup(rule.into()))
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for glyph in self.names().ids() {
            let points = CodePoint::join(self.cmap.code_points(glyph)).replace("U+", "").replace(' ', ",");
            write!(f, "{}={points} ", crate::text::show_name(self.names().get(glyph)))?;
        }
        self.substitutions()
            .all()
            .try_for_each(|(_, way)| write!(f, "{}:{:?}>{:?} ", way.origin.feature, way.inputs, way.outputs))
    }
}
