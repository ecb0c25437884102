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

pub struct Indentation<'a> {
    xml: &'a str,
    line_end: &'a str,
    /// One step of indentation.
    step: &'a str,
}

impl<'a> Indentation<'a> {
    pub fn new(root: &Dict<'a>, line_end: &'a str) -> Self {
        let xml = root.node.document().input_text();
        let mut indentation = Self { xml, line_end, step: "\t" };
        let inner = root.members.first().map(|member| indentation.indentation(member.key));
        indentation.step =
            inner.and_then(|inner| inner.strip_prefix(indentation.indentation(root.node))).unwrap_or("\t");
        indentation
    }

    fn indentation(&self, node: Node) -> &'a str {
        let before = &self.xml[..node.range().start];
        &before[before.trim_end_matches([' ', '\t']).len()..]
    }

    fn break_before(&self, node: Node) -> String {
        [self.line_end, self.indentation(node)].concat()
    }

    /// The line end and indentation before each member of a dictionary.
    pub fn inner_break(&self, dict: &Dict) -> String {
        dict.members
            .first()
            .map_or_else(|| self.break_before(dict.node) + self.step, |first| self.break_before(first.key))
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
            return vec![
                match dict.node.first_child().filter(|_| dict.node.children().any(|child| child.is_comment())) {
                    Some(first) => (first.range().start..first.range().start, Self::following(&gap, members)),
                    None => (range, self.dict(&self.break_before(dict.node), members)),
                },
            ];
        };
        let is_sorted = dict.members.is_sorted_by_key(|member| &member.name);
        let insertion = |member: &(String, String)| {
            let next = dict.members.get(dict.members.partition_point(|other| other.name < member.0));
            match next.filter(|_| is_sorted).map(|next| next.key.range().start) {
                Some(at) => (at..at, Self::member(&gap, member) + &gap),
                None => (
                    last.value.range().end..last.value.range().end,
                    Self::following(&gap, std::slice::from_ref(member)),
                ),
            }
        };
        members.iter().map(insertion).collect()
    }
}
