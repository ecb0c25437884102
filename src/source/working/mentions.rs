//! Looks for glyph names in comments, notes and unknown data. These are reported, and never edited.

use std::ops::Range;

use super::indexer::{Indexer, OpenFile};
use super::risk;
use super::schema::Schema;
use super::string::{is_name_character, runs};
use crate::source::tree::{Content, Member, Value};

/// The keys `x` and `y` of a small dictionary are a point, not two glyphs. Editors' data is full of them.
fn is_coordinate(member: &Member, dict: &Value) -> bool {
    ["x", "y"].contains(&&*member.key) && dict.members().len() < 10 && dict.get("x").and(dict.get("y")).is_some()
}

/// `a.sc` and `uni0431` can only be names, while `a`, `one` and `Euro` can be English.
fn looks_like_a_name(word: &str) -> bool {
    word.chars().skip(1).any(|c| !c.is_lowercase())
}

impl Indexer<'_> {
    /// Looks for mentions in all of a value.
    pub fn search(&mut self, file: &OpenFile, value: &Value, schema: &Schema) {
        match &value.content {
            Content::Text(_) => self.search_string(file, &value.range, schema),
            Content::List(items) => items.iter().for_each(|item| self.search(file, item, schema)),
            Content::Dict(members) => {
                for member in members.iter().filter(|member| !is_coordinate(member, value)) {
                    self.search_string(file, &member.key_range, schema);
                    self.search(file, &member.value, schema);
                }
            }
            Content::Unread => {}
        }
    }

    pub fn search_string(&mut self, file: &OpenFile, range: &Range<usize>, schema: &Schema) {
        let string = file.string(range);
        self.search_text(file.id, &string.text, |offset| string.offset(offset), schema);
    }

    /// In prose a word counts only if it looks like a name, or if half the words of its line are names. `in_file` turns
    /// an offset of the text into one of the file.
    pub fn search_text(&mut self, file_id: usize, text: &str, in_file: impl Fn(usize) -> usize, schema: &Schema) {
        for line in runs(text, |c| c != '\n' && c != '\r') {
            let line_text = &text[line.clone()];
            let words: Vec<_> = runs(line_text, is_name_character).collect();
            let glyphs = &self.index.glyphs;
            let name = |word: &Range<usize>| {
                let whole = &line_text[word.clone()];
                let found = glyphs.get(whole).or_else(|| glyphs.get(whole.trim_end_matches('.')))?;
                Some((in_file(line.start + word.start), found.clone()))
            };
            let mut found: Vec<_> = words.iter().filter_map(name).collect();
            if matches!(schema, Schema::Prose) && 2 * found.len() < words.len() {
                found.retain(|(_, name)| looks_like_a_name(name));
            }
            if let Schema::Compiled(what) = schema {
                found
                    .iter()
                    .for_each(|(at, name)| self.add_risk_in(file_id, *at, risk::uneditable_name(name.clone(), what)));
            }
            self.index.files[file_id].mentions.extend(found);
        }
    }
}
