//! Faces written as one line, for the tests of rules and the planner.

use std::fmt;

use super::face::defer;
use super::{CharMap, Face, GlyphId, NameSource, NameTable, Names, Substitutions};
use crate::unicode::CodePoint;

impl Face {
    /// A face from rows such as `"A=0041 A.sc space=0020,00A0"`, after a `.notdef`; `-` is the empty name.
    /// A first row that starts with `!` takes the place of `.notdef`.
    /// A row such as `"smcp:A>A.sc"` or `"liga:f+i>f_i"` is a substitution, contextual if the tag is `calt`.
    pub fn sketch(rows: &str) -> Self {
        let (rules, glyphs): (Vec<_>, Vec<_>) = rows.split_whitespace().partition(|row| row.contains('>'));
        let implied = glyphs.first().is_none_or(|row| !row.starts_with('!')).then_some(".notdef");
        let glyphs: Vec<_> =
            implied.into_iter().chain(glyphs).map(|row| row.split_once('=').unwrap_or((row, ""))).collect();
        let stored =
            |name: &str| if name == "-" { Vec::new() } else { crate::text::parse_name(name.trim_start_matches('!')) };
        let names: Names = glyphs.iter().map(|(name, _)| stored(name)).collect();
        let mut mappings = Vec::new();
        for (glyph, (_, points)) in names.ids().zip(&glyphs) {
            let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).unwrap()).unwrap();
            mappings.extend(points.split_terminator(',').map(|hex| (character(hex), glyph)));
        }
        mappings.sort_unstable();
        let id = |name: &str| {
            name.parse().unwrap_or_else(|_| names.ids().find(|&g| names.get(g) == name.as_bytes()).unwrap())
        };
        let (mut direct, mut contextual) = (Substitutions::default(), Substitutions::default());
        for rule in rules {
            let (tag, (inputs, output)) = (&rule[..4], rule[5..].split_once('>').unwrap());
            let inputs: Vec<GlyphId> = inputs.split('+').map(id).collect();
            (if tag == "calt" { &mut contextual } else { &mut direct }).push(
                tag.as_bytes().try_into().unwrap(),
                &inputs,
                id(output),
            );
        }
        let count = names.count();
        let face = Self::new("TrueType", NameTable::new(NameSource::Post, names, count), CharMap::new(mappings, count));
        Self { direct: defer(|| Ok(direct.sorted())), contextual: defer(|| Ok(contextual.sorted())), ..face }
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.names().ids().try_for_each(|glyph| {
            write!(
                f,
                "{}={} ",
                crate::text::show_name(self.names().get(glyph)),
                CodePoint::join(self.cmap.code_points(glyph))
            )
        })
    }
}
