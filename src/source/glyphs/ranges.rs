//! Where each glyph stands in a Glyphs source, and how its keys are set.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::openstep::{self, Malformed};
use super::quoting::{has_needless_quotes, written};
use super::settings::FormatVersion;
use crate::font::Result;
use crate::source::file::{Edits, TextFile};
use crate::source::renames::Pin;
use crate::source::tree::Value;

pub(super) const PRODUCTION: &str = Pin::PRODUCTION;

/// By working name, with the glyphs that are not exported.
pub(super) type GlyphRanges = HashMap<Arc<str>, GlyphRange>;

pub(super) struct GlyphRange {
    pub file: Arc<TextFile>,
    pub version: FormatVersion,
    pub glyph: Range<usize>,
    /// Its layer in the default master.
    pub layer: Option<Range<usize>>,
}

/// A glyph's own keys, without what is in its layers.
pub(super) struct GlyphKeys<'a> {
    pub file: &'a Arc<TextFile>,
    pub glyph: Value<'a>,
    pub version: FormatVersion,
}

impl<'a> GlyphKeys<'a> {
    pub fn parse(GlyphRange { file, version, glyph, .. }: &'a GlyphRange) -> Result<Self> {
        let glyph = openstep::parse_part(file.text(), glyph.clone(), |key| key != "unicode");
        Ok(Self { file, glyph: glyph.map_err(|Malformed(at, cause)| file.error_at(at, cause))?, version: *version })
    }

    /// The edit that sets a key. The value is quoted as the one that it replaces, or else as the glyph's name.
    pub fn set(&self, key: &str, value: &str) -> (Range<usize>, String) {
        let stated = self.glyph.get(key);
        let model = stated.or(self.glyph.get("glyphname"));
        let is_always_quoted =
            model.is_some_and(|model| model.text().is_some_and(|text| has_needless_quotes(text, model.range.len())));
        let value = written(value, is_always_quoted);
        if let Some(stated) = stated {
            return (stated.range.clone(), value);
        }
        // Format 3 has its keys sorted. Format 2 has the production name next to the working name, and the rest last.
        let precedes = |other: &str| match self.version {
            FormatVersion::Three => other < key,
            FormatVersion::Two => key != PRODUCTION || other == "glyphname",
        };
        let members = self.glyph.members();
        let before = members.iter().rfind(|member| precedes(&member.key));
        let at = before.map_or(self.glyph.range.start + 1, |member| member.range.end);
        let gap = before.or(members.first()).map_or(" ".into(), |neighbour| self.gap_before(neighbour.range.start));
        (at..at, format!("{gap}{key} = {value};"))
    }

    /// The edits that remove a key, with the white space before it. After a comment that stays, as it may end the
    /// comment.
    pub fn removals(&self, key: &str) -> Edits {
        let (text, mut end_of_last, mut edits) = (self.file.text(), self.glyph.range.start + 1, Edits::new());
        for member in self.glyph.members() {
            let is_blank = text[end_of_last..member.range.start].trim().is_empty();
            let start = if is_blank { end_of_last } else { member.range.start };
            edits.extend((member.key == key).then(|| (start..member.range.end, String::new())));
            end_of_last = member.range.end;
        }
        edits
    }

    /// A line end and the indentation, if the offset starts a line; else a space.
    fn gap_before(&self, offset: usize) -> String {
        let before = &self.file.text()[..offset];
        let unindented = before.trim_end_matches([' ', '\t']);
        match ["\r\n", "\n", "\r"].into_iter().find(|end| unindented.ends_with(end)) {
            Some(line_end) => [line_end, &before[unindented.len()..]].concat(),
            None => " ".into(),
        }
    }
}
