//! The production names in a UFO's lib, and the edits that add some, remove some, and lengthen its glyph order.

use std::ops::Range;

use roxmltree::Node;

use super::dict::{Dict, Member, problem_at};
use crate::source::file::Edits;
use crate::text::{Problem, xml};

pub const GLYPH_ORDER: &str = "public.glyphOrder";
pub const POSTSCRIPT_NAMES: &str = "public.postscriptNames";

/// The dictionary from working names to production names, if the lib has one.
pub fn production_names<'a>(lib: &Dict<'a>) -> Result<Option<Dict<'a>>, Problem> {
    let Some(names) = lib.get(POSTSCRIPT_NAMES).map(Dict::new).transpose()? else { return Ok(None) };
    match names.members.iter().find(|member| !member.value.has_tag_name("string")) {
        Some(other) => Err(problem_at(other.key, format!("the new name for `{}` must be a string", other.name))),
        None => Ok(Some(names)),
    }
}

/// Keys, each with its value's XML.
type NewMembers = Vec<(String, String)>;

pub struct LibEdit<'a> {
    /// What each key of `public.postscriptNames` will be once it is renamed, or `None` to remove it.
    pub key: &'a dyn Fn(&str) -> Option<String>,
    /// Working names and their production names.
    pub added: Vec<(String, String)>,
    pub appended_to_order: Vec<String>,
}

/// The edit that removes a member, with the white space before it.
fn removal(member: &Member) -> (Range<usize>, String) {
    let before = &member.key.document().input_text()[..member.key.range().start];
    (before.trim_end().len()..member.value.range().end, String::new())
}

impl LibEdit<'_> {
    /// One edit can lie within another, as when the last key goes and its dictionary too. The outer one then counts.
    pub fn edits(self, lib: &Dict, line_end: &str) -> Result<Edits, Problem> {
        let indentation = Indentation::new(lib, line_end);
        let (mut edits, mut new_keys) = (Vec::new(), Vec::new());
        let order: Vec<_> = self.appended_to_order.iter().map(|name| string(name)).collect();
        match lib.get(GLYPH_ORDER) {
            _ if order.is_empty() => {}
            Some(array) => edits.push(indentation.appended(array, &order)),
            None => new_keys.push((GLYPH_ORDER.into(), indentation.array(&indentation.inner_break(lib), &order))),
        }
        let mut names = production_names(lib)?;
        if let Some(names) = &mut names {
            let removed: Vec<_> = names.members.extract_if(.., |member| (self.key)(&member.name).is_none()).collect();
            edits.extend(removed.iter().map(removal));
            // New keys are sorted among the old ones as those will be written.
            names.members.iter_mut().for_each(|member| member.name = (self.key)(&member.name).unwrap_or_default());
            let is_emptied = !removed.is_empty() && names.members.is_empty() && self.added.is_empty();
            if is_emptied {
                edits.extend(lib.members.iter().filter(|member| member.name == POSTSCRIPT_NAMES).map(removal));
            }
        }
        let added = self.added.into_iter().map(|(name, stated)| (name, string(&stated))).collect();
        edits.extend(indentation.additions(names.as_ref(), added, new_keys));
        Ok(edits)
    }
}

/// The edits that add members to a lib's [`production_names`].
pub fn additions(lib: &Dict, names: Option<&Dict>, added: NewMembers, line_end: &str) -> Edits {
    Indentation::new(lib, line_end).additions(names, added, Vec::new())
}

pub fn string(text: &str) -> String {
    format!("<string>{}</string>", xml::escape(text))
}

pub fn indentation<'a>(node: Node<'a, 'a>) -> &'a str {
    let before = &node.document().input_text()[..node.range().start];
    &before[before.trim_end_matches([' ', '\t']).len()..]
}

/// Indents new members as their neighbours are. `gap` and `outer` are a line end with the indentation after it.
struct Indentation<'a> {
    lib: &'a Dict<'a>,
    line_end: &'a str,
    /// One step of indentation.
    step: &'a str,
}

impl<'a> Indentation<'a> {
    fn new(lib: &'a Dict<'a>, line_end: &'a str) -> Self {
        let inner = lib.members.first().map(|member| indentation(member.key));
        Self { lib, line_end, step: inner.and_then(|inner| inner.strip_prefix(indentation(lib.node))).unwrap_or("\t") }
    }

    fn break_before(&self, node: Node) -> String {
        [self.line_end, indentation(node)].concat()
    }

    /// The line end and indentation before each member of a dictionary.
    fn inner_break(&self, dict: &Dict) -> String {
        let first = dict.members.first();
        first.map_or_else(|| self.break_before(dict.node) + self.step, |first| self.break_before(first.key))
    }

    fn member(gap: &str, (name, value): &(String, String)) -> String {
        format!("<key>{}</key>{gap}{value}", xml::escape(name))
    }

    fn dict(&self, outer: &str, members: &[(String, String)]) -> String {
        format!("<dict>{}{outer}</dict>", Self::following(&[outer, self.step].concat(), members))
    }

    fn array(&self, outer: &str, items: &[String]) -> String {
        let items: String = items.iter().flat_map(|item| [outer, self.step, item]).collect();
        format!("<array>{items}{outer}</array>")
    }

    /// The edit that adds items at the end of an array.
    fn appended(&self, array: Node, items: &[String]) -> (Range<usize>, String) {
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
    fn insertions(&self, dict: &Dict, members: &[(String, String)]) -> Vec<(Range<usize>, String)> {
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

    /// The edits that add members to `names`, and `new_keys` to the lib itself. Those must go in with one call, as an
    /// empty `<dict/>` is replaced as a whole.
    fn additions(&self, names: Option<&Dict>, mut added: NewMembers, mut new_keys: NewMembers) -> Edits {
        added.sort();
        let mut edits = Edits::new();
        match names {
            _ if added.is_empty() => {}
            Some(names) => edits = self.insertions(names, &added),
            None => new_keys.push((POSTSCRIPT_NAMES.into(), self.dict(&self.inner_break(self.lib), &added))),
        }
        if !new_keys.is_empty() {
            edits.extend(self.insertions(self.lib, &new_keys));
        }
        edits
    }
}
