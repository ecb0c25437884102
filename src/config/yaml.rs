//! The top level of a YAML document, with line numbers. Of anything deeper, only lists of strings are kept.

use std::rc::Rc;

use foldhash::HashMap;
use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};

use crate::text::Problem;

const MOST_NESTED: usize = 100;

pub(super) struct Member {
    pub key: String,
    pub line: usize,
    pub value: Node,
}

/// An alias shares its anchor's node, so aliases of aliases take no memory.
#[derive(Clone)]
pub(super) enum Node {
    Null,
    Text(Rc<str>),
    List(Rc<[Item]>),
    Mapping,
}

/// A line of a list, and its text if it is a string.
pub(super) type Item = (usize, Option<Rc<str>>);

/// Reads the first document. Empty if that is not a mapping.
pub(super) fn top_level_mapping(text: &str) -> Result<Vec<Member>, Problem> {
    let mut reader = Reader { parser: Parser::new_from_str(text), anchors: HashMap::default() };
    reader.document().map_err(|problem| with_invisible_cause(problem, text))
}

/// Text that is pasted from a web page has no-break spaces, which look right and are no white space to YAML.
fn with_invisible_cause(problem: Problem, text: &str) -> Problem {
    let mut up_to_fault = text.lines().take(problem.line.unwrap_or(0));
    match up_to_fault
        .position(|line| line.contains(":\u{A0}") || line.trim_start_matches([' ', '-']).starts_with('\u{A0}'))
    {
        Some(index) => problem.reworded(|cause| format!("{cause}; line {} has a no-break space", index + 1)),
        None => problem,
    }
}

struct Reader<'a> {
    parser: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Node>,
}

impl<'a> Reader<'a> {
    fn document(&mut self) -> Result<Vec<Member>, Problem> {
        loop {
            match self.event()? {
                (Event::StreamStart | Event::DocumentStart(_), _) => {}
                (Event::MappingStart(..), _) => return self.members(),
                (other, line) => return self.node(other, line, 0).map(|_| Vec::new()),
            }
        }
    }

    fn event(&mut self) -> Result<(Event<'a>, usize), Problem> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => Ok((event, span.start.line())),
            Some(Err(error)) => Err(Problem::at(error.marker().line(), format!("not valid YAML: {}", error.info()))),
            None => Ok((Event::StreamEnd, 0)),
        }
    }

    /// The nodes of the list or mapping that has just begun, each after its line. A mapping's keys and values alternate.
    fn children(&mut self, depth: usize) -> Result<Vec<(usize, Node)>, Problem> {
        let mut children = Vec::new();
        loop {
            match self.event()? {
                (Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd, _) => return Ok(children),
                (event, line) => children.push((line, self.node(event, line, depth + 1)?)),
            }
        }
    }

    fn members(&mut self) -> Result<Vec<Member>, Problem> {
        let member = |[(line, key), (_, value)]: &[(usize, Node); 2]| {
            Some(Member { key: key.text()?.to_string(), line: *line, value: value.clone() })
        };
        Ok(self.children(0)?.as_chunks().0.iter().filter_map(member).collect())
    }

    fn node(&mut self, first: Event, line: usize, depth: usize) -> Result<Node, Problem> {
        if depth > MOST_NESTED {
            return Err(Problem::at(line, format!("past a limit: nested more than {MOST_NESTED} deep")));
        }
        let (anchor, node) = match first {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _) if matches!(&*text, "" | "~" | "null") => {
                (anchor, Node::Null)
            }
            Event::Scalar(text, _, anchor, _) => (anchor, Node::Text(text.into())),
            Event::SequenceStart(anchor, _) => {
                let items = self.children(depth)?.into_iter().map(|(line, item)| (line, item.text()));
                (anchor, Node::List(items.collect()))
            }
            Event::MappingStart(anchor, _) => (anchor, self.children(depth).map(|_| Node::Mapping)?),
            Event::Alias(anchor) => return Ok(self.anchors.get(&anchor).cloned().unwrap_or(Node::Null)),
            _ => return Ok(Node::Null),
        };
        self.anchors.insert(anchor, node.clone());
        Ok(node)
    }
}

impl Node {
    fn text(&self) -> Option<Rc<str>> {
        if let Self::Text(text) = self { Some(text.clone()) } else { None }
    }
}
