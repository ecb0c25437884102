//! Reads an XML property list into the same tree as an OpenStep one.

use std::ops::Range;

use roxmltree::Node;

use super::dict::{Dict, text_of};
use crate::source::tree::{Content, Member, Value};
use crate::text::Problem;

/// What stands between an element's tags.
pub fn inner_range(node: Node) -> Range<usize> {
    let (range, xml) = (node.range(), node.document().input_text());
    let element = &xml[range.clone()];
    match (element.find('>'), element.rfind("</")) {
        (Some(opening), Some(closing)) if opening < closing => range.start + opening + 1..range.start + closing,
        _ => range.end..range.end,
    }
}

pub(in crate::source) fn tree(node: Node) -> Result<Value<'static>, Problem> {
    if let Some(root) = node.first_element_child().filter(|_| node.has_tag_name("plist")) {
        return tree(root);
    }
    let member = |member: super::Member| {
        let (key_range, range) = (inner_range(member.key), member.key.range().start..member.value.range().end);
        Ok(Member { key: member.name.into(), key_range, range, value: tree(member.value)? })
    };
    let content = match node.tag_name().name() {
        "dict" => Content::Dict(Dict::new(node)?.members.into_iter().map(member).collect::<Result<_, Problem>>()?),
        "array" => Content::List(node.children().filter(Node::is_element).map(tree).collect::<Result<_, _>>()?),
        "string" => return Ok(Value { range: inner_range(node), content: Content::Text(text_of(node).into()) }),
        _ => Content::Unread,
    };
    Ok(Value { range: node.range(), content })
}
