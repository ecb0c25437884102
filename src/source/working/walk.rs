//! Finds the names in a property list, by its schema. Words in comments, notes and unknown data that may be glyph names
//! are noted as mentions, which are reported and never edited.

use std::ops::Range;

use smallvec::smallvec;

use super::index::{Mention, Reference};
use super::indexer::{Indexer, OpenFile};
use super::mentions::names_among_words;
use super::schema::{Grammar, Schema, TextPart};
use super::string::{SourceString, runs};
use super::{ReferenceKind, risk};
use crate::font::Result;
use crate::source::tree::{Content, Member, Value};

impl Indexer<'_> {
    pub fn walk(&mut self, file: &OpenFile, value: &Value, schema: &'static Schema) -> Result<()> {
        let was_disabled = self.is_disabled;
        self.is_disabled |= matches!(schema, Schema::Dict(..) | Schema::NamedValue(_)) && !value.is_enabled();
        match (schema, &value.content) {
            _ if self.is_disabled && self.wants_only_strays => {}
            (Schema::Nameless, _) | (_, Content::Unread) => {}
            (Schema::Unknown | Schema::Prose | Schema::Compiled(_), _) => self.search(file, value, schema),
            (&Schema::Name(kind), Content::Text(_)) => self.name(file, &value.range, kind),
            (&Schema::Text(grammar, kind), Content::Text(_)) => self.names_in(file, &value.range, grammar, kind),
            (&Schema::Code(kind), Content::Text(_)) => self.embedded_code(file, &value.range, kind)?,
            (Schema::KeyEndsInName(_, schema), _)
            | (Schema::OneOf([schema, ..]), Content::Text(_))
            | (Schema::OneOf([_, schema, _]), Content::List(_))
            | (Schema::OneOf([.., schema]), Content::Dict(_)) => self.walk(file, value, schema)?,
            (Schema::Each(schema), Content::List(items)) => {
                items.iter().try_for_each(|item| self.walk(file, item, schema))?
            }
            (Schema::First(schema), Content::List(items)) => {
                items.first().map_or(Ok(()), |first| self.walk(file, first, schema))?
            }
            (Schema::NamedValue(schema_of), _) => {
                name_and_value(value).map_or(Ok(()), |(name, value)| self.walk(file, value, schema_of(name)))?
            }
            (
                Schema::Each(_) | Schema::ByName(..) | Schema::ByNameOrGroup(..) | Schema::Dict(..) | Schema::ByKey(_),
                Content::Dict(members),
            ) => members.iter().try_for_each(|member| self.member(file, member, schema))?,
            // The value has another type than its schema says.
            _ => self.search(file, value, &Schema::Unknown),
        }
        self.is_disabled = was_disabled;
        Ok(())
    }

    fn member(&mut self, file: &OpenFile, member: &Member, of_dict: &'static Schema) -> Result<()> {
        let schema = match *of_dict {
            Schema::Each(schema) => schema,
            Schema::ByName(kind, schema) => {
                self.name(file, &member.key_range, kind);
                schema
            }
            Schema::ByNameOrGroup(group_prefixes, schema) => {
                if self.wants_only_strays || !group_prefixes.iter().any(|prefix| member.key.starts_with(prefix)) {
                    self.name(file, &member.key_range, ReferenceKind::Kerning);
                }
                schema
            }
            Schema::Dict(known, other) => match (known.iter().find(|(key, _)| *key == member.key), other) {
                (Some((_, schema)), _) => schema,
                (None, Schema::ByKey(schema_of)) => schema_of(&member.key),
                (None, _) => other,
            },
            Schema::ByKey(schema_of) => schema_of(&member.key),
            _ => &Schema::Unknown,
        };
        if let Schema::KeyEndsInName(prefix, _) = schema {
            let key = file.string(&member.key_range);
            if key.text.starts_with(prefix) {
                self.add_reference(file, &key, prefix.len()..key.text.len(), ReferenceKind::Setting);
            }
        }
        self.walk(file, &member.value, schema)
    }

    /// Takes the range of a string that is one name.
    pub fn name(&mut self, file: &OpenFile, range: &Range<usize>, kind: ReferenceKind) {
        let string = file.string(range);
        if kind == ReferenceKind::Glyph {
            self.latest_glyph.replace_range(.., &string.text);
        }
        if string.has_markup {
            runs(&string.text, |c| c != ' ').for_each(|name| self.add_reference(file, &string, name, kind));
        } else {
            self.add_reference(file, &string, 0..string.text.len(), kind);
        }
    }

    fn names_in(&mut self, file: &OpenFile, range: &Range<usize>, grammar: Grammar, kind: ReferenceKind) {
        let string = file.string(range);
        for part in grammar(&string.text, &|name| self.index.has_glyph(name)) {
            match part {
                TextPart::Name(name) => self.add_reference(file, &string, name, kind),
                TextPart::Wildcard(pattern) => {
                    self.add_risk_in(file.id, range.start, risk::pattern(string.text[pattern].into()))
                }
                TextPart::Property => self.add_risk_in(file.id, range.start, risk::property(string.text.to_string())),
            }
        }
    }

    fn add_reference(&mut self, file: &OpenFile, string: &SourceString, name: Range<usize>, kind: ReferenceKind) {
        if self.wants_only_strays && self.index.has_glyph(&string.text[name.clone()]) {
            return;
        }
        let (span, names) = (string.span(name.clone()), smallvec![string.text[name].into()]);
        self.index.files[file.id].references.push(Reference { span, kind, names, spelling: None });
    }

    /// Looks for mentions in all of a value.
    fn search(&mut self, file: &OpenFile, value: &Value, schema: &Schema) {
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
        // Some editors give each glyph a note that is only its name.
        let repeats_name = matches!(schema, Schema::Prose) && string.text.trim() == self.latest_glyph;
        if !repeats_name {
            self.search_text(file.id, &string.text, |offset| string.offset(offset), schema);
        }
    }

    /// `in_file` turns an offset of the text into one of the file.
    pub fn search_text(&mut self, file_id: usize, text: &str, in_file: impl Fn(usize) -> usize, schema: &Schema) {
        if self.wants_only_strays {
            return;
        }
        let is_prose = matches!(schema, Schema::Prose);
        for (offset, name) in names_among_words(text, &|name| self.index.has_glyph(name), is_prose) {
            if let Schema::Compiled(what) = schema {
                self.add_risk_in(file_id, in_file(offset), risk::uneditable_name(name.into(), what));
            }
            self.index.files[file_id].mentions.push(Mention { offset: in_file(offset), name: name.into(), is_prose });
        }
    }
}

fn name_and_value<'a>(pair: &'a Value<'a>) -> Option<(&'a str, &'a Value<'a>)> {
    match pair.items() {
        [name, value] => name.text().zip(Some(value)),
        _ => pair.text_of("name").zip(pair.get("value")),
    }
}

/// The keys `x` and `y` of a small dictionary are a point, not two glyphs. Editors' data is full of them.
fn is_coordinate(member: &Member, dict: &Value) -> bool {
    ["x", "y"].contains(&&*member.key) && dict.members().len() < 10 && dict.get("x").and(dict.get("y")).is_some()
}
