//! Tells which words of a statement are glyphs. Compilers take a keyword for a glyph wherever they expect one.

use super::keywords::{PASSED_OVER, SCOPES};
use super::lexer::{Token, TokenKind};

/// What a run of tokens is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Construct {
    Statement,
    /// What stands before a `{`.
    Header,
    /// A statement of a table that names no glyph.
    Nameless,
    Class,
    /// Glyphs and classes in a row.
    Pattern,
}

const HEADERS: [&str; 7] = ["feature", "lookup", "table", "variation", "conditionset", "featureNames", "cvParameters"];
/// Glyphs follow these, with numbers, anchors or classes.
const WITH_GLYPHS: [&str; 9] = [
    "markClass",
    "GlyphClassDef",
    "Attach",
    "LigatureCaretByPos",
    "LigatureCaretByIndex",
    "LigatureCaretByDev",
    "VertOriginY",
    "VertAdvanceY",
    "HorizAdvanceX",
];

/// What the words outside brackets are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Words {
    Glyphs,
    Flags,
    Substitution,
    /// Positioning with anchors, before and after the word that gives its kind.
    Attachment {
        has_kind: bool,
        has_anchor: bool,
    },
}

/// The tokens that are glyphs, each with whether it is in a class. The hyphens of ranges are among them. `None` for a
/// statement that is not known.
pub(super) fn glyph_words(tokens: &[Token], construct: Construct) -> Option<Vec<(&Token, bool)>> {
    let keyword = |at: usize| tokens.get(at).and_then(Token::word).unwrap_or_default();
    let positioning = || match tokens.windows(2).any(|pair| pair[0].is(b'<') && pair[1].word() == Some("anchor")) {
        true => Words::Attachment { has_kind: false, has_anchor: false },
        false => Words::Glyphs,
    };
    let (keywords, words) = match (construct, keyword(0), keyword(1)) {
        (Construct::Class | Construct::Pattern, ..) => (0, Words::Glyphs),
        (Construct::Header, first, _) => return HEADERS.contains(&first).then(Vec::new),
        (Construct::Nameless, ..) => return Some(Vec::new()),
        _ if tokens.first().is_none_or(|first| matches!(first.kind, TokenKind::Class | TokenKind::Opaque)) => {
            (0, Words::Glyphs)
        }
        (_, "sub" | "substitute" | "rsub" | "reversesub", _) => (1, Words::Substitution),
        (_, "ignore", _) => (2, Words::Glyphs),
        (_, "enum" | "enumerate", _) => (2, positioning()),
        (_, "pos" | "position", _) => (1, positioning()),
        (_, "lookupflag", _) => (1, Words::Flags),
        (_, first, _) if WITH_GLYPHS.contains(&first) => (1, Words::Glyphs),
        (_, "lookup", _) => return Some(Vec::new()),
        (_, first, _) => return (SCOPES.contains(&first) || PASSED_OVER.contains(&first)).then(Vec::new),
    };
    Some(pick(tokens.get(keywords..).unwrap_or_default(), words, construct == Construct::Class))
}

fn is_number(word: &str) -> bool {
    word.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit())
}

fn pick(tokens: &[Token], mut words: Words, mut is_in_class: bool) -> Vec<(&Token, bool)> {
    // The depth within anchors, value records and the values of a variable font.
    let (mut picked, mut depth, mut is_label) = (Vec::new(), 0usize, false);
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Symbol(b'<' | b'(') => {
                depth += 1;
                if let Words::Attachment { has_anchor, .. } = &mut words {
                    *has_anchor = true;
                }
            }
            TokenKind::Symbol(b'>' | b')') => depth = depth.saturating_sub(1),
            TokenKind::Symbol(bracket @ (b'[' | b']')) => is_in_class = bracket == b'[',
            _ if depth > 0 || std::mem::take(&mut is_label) => {}
            TokenKind::Escaped => picked.push((token, is_in_class)),
            TokenKind::Word if is_number(token.text()) => {}
            TokenKind::Word if is_in_class => picked.push((token, true)),
            TokenKind::Word if token.text() == "lookup" && at > 0 && at + 1 < tokens.len() => is_label = true,
            TokenKind::Word if !words.take_keyword(token.text()) => picked.push((token, false)),
            _ => {}
        }
    }
    picked
}

impl Words {
    /// Whether the next word outside brackets is no glyph.
    fn take_keyword(&mut self, word: &str) -> bool {
        match self {
            Self::Glyphs => false,
            Self::Flags => true,
            Self::Substitution => matches!(word, "by" | "from" | "NULL"),
            Self::Attachment { has_anchor: true, .. } => matches!(word, "mark" | "ligComponent"),
            Self::Attachment { has_kind, .. } => {
                matches!(word, "cursive" | "base" | "ligature" | "mark") && !std::mem::replace(has_kind, true)
            }
        }
    }
}
