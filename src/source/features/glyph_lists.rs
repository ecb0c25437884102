//! The glyphs that names, ranges and classes stand for.

use std::collections::BTreeSet;
use std::rc::Rc;

use foldhash::HashMap;

use super::lexer::{Token, TokenKind};
use super::predicate::{self, TaggedGlyph};
use super::ranges::{NameRange, cid, cid_name, ends_in};
use super::skip::{Interpreted, Skip, not_understood};
use crate::font::layout::GlyphSet;
use crate::font::{GlyphId, limits};
use crate::source::glyph::{Glyph, GlyphIndex};
use crate::source::limits::feature_work;
use crate::text::abbreviated;

/// Stands for a name that no exported glyph has, so that the rest of its class keeps its places: without `q`, `sub [a q
/// c] by [a.sc b.sc c.sc]` still gives `c.sc` for `c`.
pub(super) const MISSING: GlyphId = GlyphId(u16::MAX);

/// In the order of the code.
pub(super) type GlyphList = Rc<[GlyphId]>;

/// The glyphs that feature code can name.
#[derive(Default)]
pub(in crate::source) struct KnownGlyphs<'a> {
    pub glyphs: &'a [Glyph],
    pub by_working_name: GlyphIndex<'a>,
    /// `None` unless the compiler takes production names too, as makeotf does.
    pub by_production_name: Option<GlyphIndex<'a>>,
    /// What a Glyphs predicate chooses from, in the order of the file.
    pub tagged: Vec<TaggedGlyph>,
}

#[derive(Default)]
pub(super) struct GlyphLists<'a> {
    pub known: KnownGlyphs<'a>,
    /// `None` for a class whose definition was not understood.
    classes: HashMap<String, Option<Vec<GlyphId>>>,
    pub called_by_production_name: BTreeSet<GlyphId>,
    pub code_bytes: usize,
    spent: usize,
}

pub(super) fn as_set(list: &[GlyphId]) -> GlyphSet {
    let mut glyphs: Vec<_> = list.iter().copied().filter(|&glyph| glyph != MISSING).collect();
    glyphs.sort_unstable();
    glyphs.dedup();
    glyphs.into()
}

impl GlyphLists<'_> {
    /// Counts work against the limit, before it is done or as it is.
    pub fn spend(&mut self, steps: usize) -> Interpreted<()> {
        self.spent = self.spent.saturating_add(steps);
        Ok(limits::check(self.spent, feature_work(self.code_bytes), "steps to spell out the feature code's classes")?)
    }

    /// `None` marks the class as not understood.
    pub fn define(&mut self, class: &str, glyphs: Option<&[GlyphId]>) {
        self.classes.insert(class.into(), glyphs.map(Vec::from));
    }

    pub fn extend(&mut self, class: &str, more: &[GlyphId]) {
        if let Some(glyphs) = self.classes.entry(class.into()).or_insert(Some(Vec::new())) {
            glyphs.extend(more);
        }
    }

    /// Takes a glyph or a class from the start of the tokens.
    pub fn take(&mut self, tokens: &mut &[Token]) -> Interpreted<GlyphList> {
        let Some(first) = tokens.split_off_first() else { return not_understood("it ends where a glyph was expected") };
        let mut list = Vec::new();
        if !first.is(b'[') {
            self.append(first, &mut list)?;
            return Ok(list.into());
        }
        loop {
            match *tokens {
                [] => return not_understood("a `[` is not closed"),
                [close, rest @ ..] if close.is(b']') => {
                    *tokens = rest;
                    return Ok(list.into());
                }
                [from, hyphen, to, rest @ ..] if hyphen.word() == Some("-") => {
                    self.append_range((from, from.text()), (to, to.text()), &mut list)?;
                    *tokens = rest;
                }
                // In `\800-\1001` the hyphen ends the first token.
                [from, to, rest @ ..] if !to.is(b']') && self.starts_a_range(from) => {
                    self.append_range((from, from.text().trim_end_matches('-')), (to, to.text()), &mut list)?;
                    *tokens = rest;
                }
                [item, rest @ ..] => {
                    match self.as_range(item) {
                        Some((from, to)) => self.append_range((item, from), (item, to), &mut list)?,
                        None => self.append(item, &mut list)?,
                    }
                    *tokens = rest;
                }
            }
        }
    }

    fn append(&mut self, token: &Token, list: &mut Vec<GlyphId>) -> Interpreted<()> {
        let (text, before) = (token.text(), list.len());
        match token.kind {
            TokenKind::Word | TokenKind::Escaped => {
                list.push(self.glyph(cid(token, text).map(cid_name).as_deref().unwrap_or(text)))
            }
            TokenKind::Class => match self.classes.get(text) {
                Some(class) => list.extend(class.as_ref().ok_or(Skip::AlreadyReported)?),
                None => return not_understood(format!("the class @{} is not defined", abbreviated(text))),
            },
            TokenKind::Predicate => {
                self.spend(self.known.tagged.len() * (1 + text.len() / 8))?;
                let unknown =
                    || Skip::NotUnderstood(format!("the predicate $[{}] is not understood", abbreviated(text)));
                list.extend(predicate::choose(text, &self.known.tagged).ok_or_else(unknown)?);
            }
            _ => return not_understood(format!("`{}` stands where a glyph was expected", abbreviated(text))),
        }
        self.spend(list.len() - before)
    }

    fn find(&self, name: &str) -> Option<GlyphId> {
        self.known.by_working_name.get(name).or_else(|| self.known.by_production_name.as_ref()?.get(name)).copied()
    }

    fn glyph(&mut self, name: &str) -> GlyphId {
        let found = self.find(name);
        if !self.known.by_working_name.contains_key(name) {
            self.called_by_production_name.extend(found);
        }
        found.unwrap_or(MISSING)
    }

    /// The ends of a word such as `a-z`. One whose ends differ in length, such as `be-a`, is taken for a missing glyph.
    fn as_range<'t>(&self, token: &'t Token) -> Option<(&'t str, &'t str)> {
        ends_in(token.word()?, |name| self.find(name).is_some()).filter(|(from, to)| from.len() == to.len())
    }

    fn starts_a_range(&self, token: &Token) -> bool {
        token.text().ends_with('-') && token.kind != TokenKind::Class && self.find(token.text()).is_none()
    }

    /// Takes the token and the name of each end.
    fn append_range(&mut self, from: (&Token, &str), to: (&Token, &str), list: &mut Vec<GlyphId>) -> Interpreted<()> {
        let Some(range) = NameRange::between(from, to) else {
            return not_understood(format!("{} to {} is no range", abbreviated(from.1), abbreviated(to.1)));
        };
        self.spend(range.steps())?;
        list.extend(range.names().map(|name| self.glyph(&name)));
        Ok(())
    }
}
