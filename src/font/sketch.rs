//! Faces written as one line, for the tests of rules and the planner.

use std::fmt;

use super::deferred::defer;
use super::layout::{Chained, Filter, Layout, Lookup, Rules};
use super::{ByGlyph, CharMap, Face, Feature, GlyphId, NameSource, NameTable, Names, SizeOf};
use crate::unicode::CodePoint;

impl Face {
    /// A face from rows such as `"A=0041 A.sc space=0020,00A0"`, after a `.notdef`; `-` is the empty name.
    /// A first row that starts with `!` takes the place of `.notdef`, and one that ends in `~` has no advance.
    /// A row such as `"smcp:A>A.sc"`, `"liga:f+i>f_i"` or `"ccmp:ij>i+j"` is a lookup, with glyphs by name or id.
    /// In `"calt:f'+i>f.short"` the marked glyph is the input, and the others are its context.
    /// `"MATH:bar>bar.big"` lists a size variant.
    pub fn sketch(rows: &str) -> Self {
        let (rules, glyphs): (Vec<_>, Vec<_>) = rows.split_whitespace().partition(|row| row.contains('>'));
        let (sizes, rules): (Vec<_>, Vec<_>) = rules.into_iter().partition(|row| row.starts_with("MATH:"));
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
        let (count, layout) = (names.count(), layout(&rules, &names));
        let variants = size_variants(&sizes, &names);
        let mut face = Self::new("TrueType", NameTable::new(NameSource::Post, names, count), CharMap::new(mappings));
        face.set_layout(&layout).unwrap();
        face.set_advances(advances);
        (face.has_math_table, face.size_variants) = (!sizes.is_empty(), defer(|| Ok(variants)));
        face
    }
}

/// Every feature is in each of these scripts.
const SCRIPTS: [&[u8; 4]; 5] = [b"DFLT", b"dev2", b"knd2", b"mym2", b"tml2"];

fn id(name: &str, names: &Names) -> GlyphId {
    let name = name.trim_end_matches('\'');
    let by_name = || names.ids().find(|&glyph| names.get(glyph) == name.as_bytes()).expect(name);
    name.parse().map_or_else(|_| by_name(), GlyphId)
}

fn size_variants(rows: &[&str], names: &Names) -> ByGlyph<SizeOf> {
    ByGlyph::new(rows.iter().map(|row| {
        let (base, variant) = row[5..].split_once('>').unwrap();
        (id(variant, names), SizeOf { base: id(base, names), size: 1 })
    }))
}

fn layout(rules: &[&str], names: &Names) -> Layout {
    let id = |name: &str| id(name, names);
    let sets = |names: &[&str]| names.iter().map(|name| [id(name)].into()).collect();
    let lookup = |rules| Lookup { filter: Filter::default(), rules };
    let mut layout = Layout::default();
    for rule in rules {
        let (pattern, outputs) = rule[5..].split_once('>').unwrap();
        let pattern: Vec<&str> = pattern.split('+').collect();
        let is_marked = |name: &&str| name.ends_with('\'');
        let marked = pattern.iter().position(is_marked).zip(pattern.iter().rposition(is_marked));
        let input = marked.map_or(&pattern[..], |(first, last)| &pattern[first..=last]);
        let substitution = (input.iter().copied().map(id).collect(), outputs.split('+').map(id).collect());
        layout.lookups.push(lookup(Rules::Replace([substitution].into())));
        if let Some((first, last)) = marked {
            let (before, after) = (sets(&pattern[..first]), sets(&pattern[last + 1..]));
            let calls = vec![(0, layout.lookups.len() as u16 - 1)];
            layout.lookups.push(lookup(Rules::Chained(vec![Chained { before, input: sets(input), after, calls }])));
        }
        let feature = Feature(*rule.as_bytes().first_chunk().unwrap());
        for script in SCRIPTS {
            layout.features.entry((feature, Some(*script))).or_default().insert(layout.lookups.len() as u16 - 1);
        }
    }
    layout
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for glyph in self.names().ids() {
            let points = CodePoint::join(self.cmap.code_points(glyph)).replace("U+", "").replace(' ', ",");
            write!(f, "{}={points} ", crate::text::show_name(self.names().get(glyph)))?;
        }
        self.substitutions()
            .all()
            .try_for_each(|(_, rule)| write!(f, "{}:{:?}>{:?} ", rule.origin.feature, rule.inputs, rule.outputs))
    }
}
