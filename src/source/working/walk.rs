//! Goes through a property list by its shape.

use std::ops::Range;
use std::sync::Arc;

use smallvec::smallvec;

use super::Role;
use super::doubt::Concern;
use super::grammar::{Grammar, Part, is_name_character, runs};
use super::reference::Reference;
use super::scalar::{Scalar, Syntax};
use super::shapes::{self, GLYPH_USER_DATA, Shape};
use super::survey::Surveyor;
use crate::font::Result;
use crate::source::file::TextFile;
use crate::source::tree::{Content, Member, Value};

/// The file that is being read.
pub(super) struct Page<'a> {
    pub file: &'a Arc<TextFile>,
    pub sheet: usize,
    pub syntax: Syntax,
}

impl<'a> Page<'a> {
    pub fn scalar(&self, range: &Range<usize>) -> Scalar<'a> {
        Scalar::new(self.file.text(), range.clone(), self.syntax)
    }
}

/// A point's coordinates, which are everywhere in the data of editors.
fn is_coordinate(member: &Member, dict: &Value) -> bool {
    ["x", "y"].contains(&&*member.key) && dict.members().len() < 10 && dict.get("x").and(dict.get("y")).is_some()
}

/// Whether English has no such word.
fn looks_like_a_name(word: &str) -> bool {
    word.chars().skip(1).any(|c| !c.is_lowercase())
}

impl Surveyor<'_> {
    pub fn page<'f>(&mut self, file: &'f Arc<TextFile>, syntax: Syntax) -> Page<'f> {
        Page { file, sheet: self.add_sheet(file), syntax }
    }

    pub fn walk(&mut self, page: &Page, value: &Value, shape: &'static Shape) -> Result<()> {
        let was_disabled = self.is_disabled;
        self.is_disabled |= matches!(shape, Shape::Dict(..) | Shape::Parameter) && !value.is_enabled();
        match (shape, &value.content) {
            (Shape::Nameless, _) | (_, Content::Unread) => {}
            (Shape::Unknown | Shape::Prose | Shape::Built(_), _) => self.search(page, value, shape),
            (&Shape::Text(grammar, role), Content::Text(_)) => self.names(page, &value.range, grammar, role),
            (&Shape::Code(start), Content::Text(_)) => self.embedded_code(page, &value.range, start)?,
            (Shape::OneOf([shape, ..]), Content::Text(_))
            | (Shape::OneOf([_, shape, _]), Content::List(_))
            | (Shape::OneOf([.., shape]), Content::Dict(_)) => self.walk(page, value, shape)?,
            (Shape::Each(shape), Content::List(items)) => {
                items.iter().try_for_each(|item| self.walk(page, item, shape))?
            }
            (Shape::First(shape), Content::List(items)) => {
                items.first().map_or(Ok(()), |first| self.walk(page, first, shape))?
            }
            (Shape::Parameter, _) => self.parameter(page, value)?,
            (Shape::Each(_) | Shape::ByName(..) | Shape::Dict(..) | Shape::Lib, Content::Dict(members)) => {
                members.iter().try_for_each(|member| self.member(page, member, shape))?
            }
            // It is not what its key promises.
            _ => self.search(page, value, &Shape::Unknown),
        }
        self.is_disabled = was_disabled;
        Ok(())
    }

    fn member(&mut self, page: &Page, member: &Member, of_dict: &'static Shape) -> Result<()> {
        let shape = match *of_dict {
            Shape::Each(shape) => shape,
            Shape::ByName(role, shape) => {
                let is_group =
                    role == Role::Kerning && ["@", "public.kern"].iter().any(|is| member.key.starts_with(is));
                if !is_group {
                    self.names(page, &member.key_range, Grammar::Name, role);
                }
                shape
            }
            Shape::Dict(known, other) => match (known.iter().find(|(key, _)| *key == member.key), other) {
                (Some((_, shape)), _) => shape,
                (None, Shape::GlyphOrLayer) => shapes::of_glyph_or_layer(&member.key),
                (None, _) => other,
            },
            _ => {
                let key = page.scalar(&member.key_range);
                if key.text.starts_with(GLYPH_USER_DATA) {
                    self.refer(page, &key, GLYPH_USER_DATA.len()..key.text.len(), Role::Setting);
                }
                shapes::of_lib_key(&member.key)
            }
        };
        self.walk(page, &member.value, shape)
    }

    fn parameter(&mut self, page: &Page, parameter: &Value) -> Result<()> {
        let named = match parameter.items() {
            [name, value] => name.text().zip(Some(value)),
            _ => parameter.text_of("name").zip(parameter.get("value")),
        };
        named.map_or(Ok(()), |(name, value)| self.walk(page, value, shapes::of_parameter(name)))
    }

    /// Takes the range of a string.
    pub fn names(&mut self, page: &Page, range: &Range<usize>, grammar: Grammar, role: Role) {
        let scalar = page.scalar(range);
        let parts = match grammar {
            Grammar::Name if scalar.has_markup => runs(&scalar.text, |c| c != ' ').map(Part::Name).collect(),
            _ => grammar.parts(&scalar.text, &|name| self.survey.glyphs.contains(name)),
        };
        for part in parts {
            match part {
                Part::Name(name) => self.refer(page, &scalar, name, role),
                Part::Wildcard(pattern) => {
                    self.doubt(page.sheet, range.start, Concern::Wildcard(scalar.text[pattern].into()))
                }
                Part::Property => self.doubt(page.sheet, range.start, Concern::Property(scalar.text.to_string())),
            }
        }
    }

    fn refer(&mut self, page: &Page, scalar: &Scalar, name: Range<usize>, role: Role) {
        let (spot, names) = (scalar.spot(name.clone()), smallvec![scalar.text[name].into()]);
        self.survey.sheets[page.sheet].references.push(Reference { spot, role, names, spelling: None });
    }

    /// Looks for mentions in all of a value.
    fn search(&mut self, page: &Page, value: &Value, shape: &Shape) {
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
