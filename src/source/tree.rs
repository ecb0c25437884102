//! A property list, in XML or OpenStep syntax, with the place of every key and value.

use std::borrow::Cow;
use std::ops::Range;

pub(super) struct Value<'a> {
    /// With its quotes or brackets; of an XML string, what is between its tags.
    pub range: Range<usize>,
    pub content: Content<'a>,
}

pub(super) enum Content<'a> {
    Text(Cow<'a, str>),
    List(Vec<Value<'a>>),
    Dict(Vec<Member<'a>>),
    /// Binary data, a number or date in XML, or a value that the parser skipped.
    Unread,
}

pub(super) struct Member<'a> {
    pub key: Cow<'a, str>,
    /// Counted as [`Value::range`] is for a string.
    pub key_range: Range<usize>,
    /// From the key to the end of the value, with any semicolon.
    pub range: Range<usize>,
    pub value: Value<'a>,
}

impl<'a> Value<'a> {
    pub fn text(&self) -> Option<&str> {
        if let Content::Text(text) = &self.content { Some(text) } else { None }
    }

    pub fn is_dict(&self) -> bool {
        matches!(self.content, Content::Dict(_))
    }

    /// Empty unless this is a list.
    pub fn items(&self) -> &[Value<'a>] {
        if let Content::List(items) = &self.content { items } else { &[] }
    }

    /// Empty unless this is a dictionary.
    pub fn members(&self) -> &[Member<'a>] {
        if let Content::Dict(members) = &self.content { members } else { &[] }
    }

    /// Of a repeated key the last counts.
    pub fn get(&self, key: &str) -> Option<&Value<'a>> {
        self.members().iter().rfind(|member| member.key == key).map(|member| &member.value)
    }

    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn items_of(&self, key: &str) -> &[Value<'a>] {
        self.get(key).map_or(&[], Self::items)
    }

    pub fn is_true(&self) -> bool {
        self.text().is_some_and(|text| !["", "0", "false", "no"].iter().any(|no| text.eq_ignore_ascii_case(no)))
    }

    /// Glyphs keeps a parameter or feature that is switched off, with `disabled = 1`.
    pub fn is_enabled(&self) -> bool {
        !self.get("disabled").is_some_and(Self::is_true)
    }
}
