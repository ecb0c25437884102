//! Looks for glyphs' names in text of which nothing more is known.

use std::ops::Range;

use super::doubt::Concern;
use super::grammar::{is_name_character, runs};
use super::shapes::Shape;
use super::surveyor::{Page, Surveyor};
use crate::source::tree::{Content, Member, Value};

/// A point's coordinates, which are everywhere in the data of editors.
fn is_coordinate(member: &Member, dict: &Value) -> bool {
    ["x", "y"].contains(&&*member.key) && dict.members().len() < 10 && dict.get("x").and(dict.get("y")).is_some()
}

/// Whether English has no such word.
fn looks_like_a_name(word: &str) -> bool {
    word.chars().skip(1).any(|c| !c.is_lowercase())
}

impl Surveyor<'_> {
    /// Looks for mentions in all of a value.
    pub fn search(&mut self, page: &Page, value: &Value, shape: &Shape) {
        match &value.content {
            Content::Text(_) => self.search_string(page, &value.range, shape),
            Content::List(items) => items.iter().for_each(|item| self.search(page, item, shape)),
            Content::Dict(members) => {
                for member in members.iter().filter(|member| !is_coordinate(member, value)) {
                    self.search_string(page, &member.key_range, shape);
                    self.search(page, &member.value, shape);
                }
            }
            Content::Unread => {}
        }
    }

    pub fn search_string(&mut self, page: &Page, range: &Range<usize>, shape: &Shape) {
        let scalar = page.scalar(range);
        self.search_text(page.sheet, &scalar.text, |offset| scalar.offset(offset), shape);
    }

    /// In prose a word counts only if it looks like a name, or if half of its line's words are names.
    pub fn search_text(&mut self, sheet: usize, text: &str, in_file: impl Fn(usize) -> usize, shape: &Shape) {
        for line in runs(text, |c| c != '\n' && c != '\r') {
            let line_text = &text[line.clone()];
            let words: Vec<_> = runs(line_text, is_name_character).collect();
            let glyphs = &self.survey.glyphs;
            let name = |word: &Range<usize>| {
                let whole = &line_text[word.clone()];
                let found = glyphs.get(whole).or_else(|| glyphs.get(whole.trim_end_matches('.')))?;
                Some((in_file(line.start + word.start), found.clone()))
            };
            let mut found: Vec<_> = words.iter().filter_map(name).collect();
            if matches!(shape, Shape::Prose) && 2 * found.len() < words.len() {
                found.retain(|(_, name)| looks_like_a_name(name));
            }
            if let Shape::Built(what) = shape {
                found.iter().for_each(|(at, name)| self.doubt(sheet, *at, Concern::Unfollowed(name.clone(), what)));
            }
            self.survey.sheets[sheet].mentions.extend(found);
        }
    }
}
