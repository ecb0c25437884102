//! A dictionary of a property list, with the places of its members.

use roxmltree::{Document, Node};

use crate::font;
use crate::source::file::TextFile;
use crate::text::{Problem, line_number};

pub struct Dict<'a> {
    pub node: Node<'a, 'a>,
    pub members: Vec<Member<'a>>,
}

pub struct Member<'a> {
    pub name: String,
    pub key: Node<'a, 'a>,
    pub value: Node<'a, 'a>,
}

pub fn text_of(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect()
}

pub fn problem_at(node: Node, cause: impl Into<String>) -> Problem {
    Problem::at(line_number(node.document().input_text(), node.range().start), cause)
}

impl<'a> Dict<'a> {
    pub fn new(node: Node<'a, 'a>) -> Result<Self, Problem> {
        if !node.has_tag_name("dict") {
            return Err(problem_at(node, "expected a dictionary"));
        }
        let (mut children, mut members) = (node.children().filter(Node::is_element), Vec::new());
        while let Some(key) = children.next() {
            let value = children.next().filter(|value| key.has_tag_name("key") && !value.has_tag_name("key"));
            let value = value.ok_or_else(|| problem_at(key, "expected a key and its value"))?;
            members.push(Member { name: text_of(key), key, value });
        }
        Ok(Self { node, members })
    }

    /// Of a repeated key the last counts, as it does for a compiler.
    pub fn get(&self, key: &str) -> Option<Node<'a, 'a>> {
        self.members.iter().rfind(|member| member.name == key).map(|member| member.value)
    }

    /// The strings of the array under a key.
    pub fn strings(&self, key: &str) -> impl Iterator<Item = String> {
        let items = self.get(key).into_iter().flat_map(|array| array.children());
        items.filter(|item| item.has_tag_name("string")).map(text_of)
    }

    pub fn root(document: &'a Document<'a>) -> Result<Self, Problem> {
        let root = document.root_element();
        Self::new(root.first_element_child().filter(|_| root.has_tag_name("plist")).unwrap_or(root))
    }
}

/// Parses a file, and gives `read` the dictionary at its root.
pub(in crate::source) fn with_root<T>(
    file: &TextFile,
    read: impl FnOnce(&Dict) -> Result<T, Problem>,
) -> font::Result<T> {
    Dict::root(&file.xml()?).and_then(|root| read(&root)).map_err(|problem| file.error(problem))
}
