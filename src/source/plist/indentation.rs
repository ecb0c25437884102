//! Indents new members as their neighbours are.
//!
//! A new member is given as its key and its value's XML. `gap` and `outer` are a line end with the indentation after
//! it.

use std::ops::Range;

use roxmltree::Node;

use super::dict::Dict;
use crate::text::xml;

pub fn string(text: &str) -> String {
    format!("<string>{}</string>", xml::escape(text))
}

fn indentation<'a>(node: Node<'a, 'a>) -> &'a str {
    let before = &node.document().input_text()[..node.range().start];
    &before[before.trim_end_matches([' ', '\t']).len()..]
}

pub struct Indentation<'a> {
    line_end: &'a str,
    /// One step of indentation.
    step: &'a str,
}

impl<'a> Indentation<'a> {
    pub fn new(root: &Dict<'a>, line_end: &'a str) -> Self {
        let inner = root.members.first().map(|member| indentation(member.key));
        Self { line_end, step: inner.and_then(|inner| inner.strip_prefix(indentation(root.node))).unwrap_or("\t") }
    }

    fn break_before(&self, node: Node) -> String {
        [self.line_end, indentation(node)].concat()
    }

    /// The line end and indentation before each member of a dictionary.
    pub fn inner_break(&self, dict: &Dict) -> String {
        let first = dict.members.first();
        first.map_or_else(|| self.break_before(dict.node) + self.step, |first| self.break_before(first.key))
    }

    fn member(gap: &str, (name, value): &(String, String)) -> String {
        format!("<key>{}</key>{gap}{value}", xml::escape(name))
    }

    pub fn dict(&self, outer: &str, members: &[(String, String)]) -> String {
        format!("<dict>{}{outer}</dict>", Self::following(&[outer, self.step].concat(), members))
    }

    pub fn array(&self, outer: &str, items: &[String]) -> String {
        let items: String = items.iter().flat_map(|item| [outer, self.step, item]).collect();
        format!("<array>{items}{outer}</array>")
    }

    /// The edit that adds items at the end of an array.
    pub fn appended(&self, array: Node, items: &[String]) -> (Range<usize>, String) {
        match array.children().rfind(|child| !child.is_text()) {
            Some(last) => {
                let (gap, end) = (self.break_before(last), last.range().end);
                (end..end, items.iter().flat_map(|item| [&*gap, item]).collect())
            }
            None => (array.range(), self.array(&self.break_before(array), items)),
        }
    }

    fn following(gap: &str, members: &[(String, String)]) -> String {
        members.iter().map(|member| format!("{gap}{}", Self::member(gap, member))).collect()
    }

    /// The edits that add members, which must be sorted. Keys that were sorted stay so; otherwise the new ones come
    /// last.
    pub fn insertions(&self, dict: &Dict, members: &[(String, String)]) -> Vec<(Range<usize>, String)> {
        let (range, gap) = (dict.node.range(), self.inner_break(dict));
        let Some(last) = dict.members.last() else {
            let first = dict.node.first_child().filter(|_| dict.node.children().any(|child| child.is_comment()));
            return match first.map(|first| first.range().start) {
                Some(at) => vec![(at..at, Self::following(&gap, members))],
                None => vec![(range, self.dict(&self.break_before(dict.node), members))],
            };
        };
        let (is_sorted, end) = (dict.members.is_sorted_by_key(|member| &member.name), last.value.range().end);
        let insertion = |member: &(String, String)| {
            let next = dict.members.get(dict.members.partition_point(|other| other.name < member.0));
            match next.filter(|_| is_sorted).map(|next| next.key.range().start) {
                Some(at) => (at..at, Self::member(&gap, member) + &gap),
                None => (end..end, format!("{gap}{}", Self::member(&gap, member))),
            }
        };
        members.iter().map(insertion).collect()
    }
}
