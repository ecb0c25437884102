//! Follows the blocks of feature code, and the statements that say where its rules apply.

use std::collections::BTreeSet;

use super::glyph_lists::{GlyphLists, MISSING};
use super::lexer::Token;
use super::lookups::{Audience, Lookups};
use super::statements::Statement;
use super::{Features, Followed, Repertoire, Stop, unfollowed};
use crate::font::layout::{Filter, GlyphClass, ScriptTag};
use crate::font::{Feature, GlyphId, Result};
use crate::source::glyph::with_ids;
use crate::source::limits::NESTING;
use crate::text::{abbreviated, count};

const DEFAULT_SCRIPT: ScriptTag = *b"DFLT";
const MOST_REMARKS: usize = 3;

pub(super) enum Block {
    Feature,
    Lookup,
    Gdef,
    /// Names, other tables and the like.
    Other,
}

pub(super) struct Interpreter<'a> {
    pub lists: GlyphLists<'a>,
    pub lookups: Lookups,
    pub features: Features,
    /// Lookups that a rule which was given up calls.
    pub doubted_lookups: BTreeSet<u16>,
    /// Each with its `{`.
    pub blocks: Vec<(Block, Token)>,
    /// The next statement is the label after a `}`.
    expects_label: bool,
    language_systems: BTreeSet<Option<ScriptTag>>,
    script: ScriptTag,
    /// The rules that come now hold only for a part of the design space.
    is_conditional: bool,
    /// The glyphs of mark classes.
    pub attached_marks: BTreeSet<GlyphId>,
    unfollowed: usize,
}

fn tag(token: Option<&Token>) -> Followed<[u8; 4]> {
    let word = token.and_then(Token::word).filter(|word| word.len() <= 4).map(str::as_bytes);
    let padded = word.map(|word| std::array::from_fn(|at| *word.get(at).unwrap_or(&b' ')));
    padded.map_or_else(|| unfollowed("a tag has one to four letters"), Ok)
}

fn is_default_language(token: Option<&Token>) -> bool {
    token.is_some_and(|token| token.text().eq_ignore_ascii_case("dflt"))
}

impl<'a> Interpreter<'a> {
    pub fn new(repertoire: &'a Repertoire) -> Self {
        Self {
            lists: GlyphLists::new(repertoire),
            lookups: Lookups::default(),
            features: Features::default(),
            doubted_lookups: BTreeSet::new(),
            blocks: Vec::new(),
            expects_label: false,
            language_systems: BTreeSet::new(),
            script: DEFAULT_SCRIPT,
            is_conditional: false,
            attached_marks: BTreeSet::new(),
            unfollowed: 0,
        }
    }

    pub fn take(&mut self, Statement { tokens, end }: &Statement, code_bytes: usize) -> Result<()> {
        let Some(first) = tokens.first().or(end.as_ref()) else { return Ok(()) };
        self.lists.code_bytes = code_bytes;
        let is_label = std::mem::take(&mut self.expects_label) && tokens.len() <= 1;
        let outcome = match end {
            Some(brace) if brace.is(b'{') && self.blocks.len() == NESTING => {
                return Err(brace.error(format!("past a limit: blocks are nested more than {NESTING} deep")));
            }
            Some(brace) if brace.is(b'{') => self.open(tokens, brace),
            // The last statement of a block may lack its semicolon.
            Some(brace) if brace.is(b'}') => {
                let last = if is_label { Ok(()) } else { self.statement(tokens) };
                last.and(self.close())
            }
            _ if is_label => Ok(()),
            _ => self.statement(tokens),
        };
        match outcome {
            Err(Stop::Failed(error)) => return Err(first.error(error)),
            Err(Stop::Unfollowed(what)) => self.remark(first, &what),
            Ok(()) | Err(Stop::FollowsFromEarlier) => {}
        }
        Ok(())
    }

    fn remark(&mut self, at: &Token, what: &str) {
        self.unfollowed += 1;
        if self.unfollowed <= MOST_REMARKS {
            self.features.remarks.push(format!("feature code at {} was not followed: {what}", at.location()));
        }
    }

    /// For what could have made any glyph.
    pub(super) fn lost<T>(&mut self, what: impl Into<String>) -> Followed<T> {
        self.features.doubts_all = true;
        unfollowed(what)
    }

    fn open(&mut self, header: &[Token], brace: &Token) -> Followed<()> {
        self.lists.spend(self.language_systems.len())?;
        let is_within_other = matches!(self.blocks.last(), Some((Block::Other | Block::Gdef, _)));
        let opened = match (header.first().and_then(Token::word), header.get(1)) {
            _ if is_within_other => Ok(Block::Other),
            (Some(keyword @ ("feature" | "variation")), name) => {
                tag(name).map(|tag| self.start_feature(Feature(tag), keyword == "variation"))
            }
            (Some("lookup"), Some(name)) => Ok(self.start_lookup(name.text())),
            (Some("table"), Some(name)) if name.text() == "GDEF" => Ok(Block::Gdef),
            (Some("table" | "featureNames" | "cvParameters" | "conditionset"), _) => Ok(Block::Other),
            _ => unfollowed("this kind of block is not known"),
        };
        self.features.doubts_all |= opened.is_err();
        let (block, outcome) = opened.map_or_else(|stop| (Block::Other, Err(stop)), |block| (block, Ok(())));
        self.blocks.push((block, brace.clone()));
        outcome
    }

    fn start_feature(&mut self, feature: Feature, is_conditional: bool) -> Block {
        let scripts = match self.language_systems.is_empty() {
            _ if is_conditional => [None].into(),
            true => [Some(DEFAULT_SCRIPT)].into(),
            false => self.language_systems.clone(),
        };
        (self.script, self.is_conditional) = (DEFAULT_SCRIPT, is_conditional);
        (self.lookups.audience, self.lookups.filter) = (Some(Audience { feature, scripts }), Filter::default());
        self.lookups.close();
        Block::Feature
    }

    fn start_lookup(&mut self, name: &str) -> Block {
        self.reset_filter_outside_feature();
        self.lookups.set_block(Some(name));
        Block::Lookup
    }

    fn reset_filter_outside_feature(&mut self) {
        if self.lookups.audience.is_none() {
            self.lookups.filter = Filter::default();
        }
    }

    fn close(&mut self) -> Followed<()> {
        self.expects_label = true;
        match self.blocks.pop() {
            Some((Block::Feature, _)) => self.lookups.audience = None,
            Some((Block::Lookup, _)) => self.lookups.set_block(None),
            Some(_) => {}
            None => return self.lost("this `}` closes no block"),
        }
        self.reset_filter_outside_feature();
        Ok(())
    }

    /// The statements that say for whom the rules after them are.
    pub(super) fn address(&mut self, keyword: &str, tokens: &[Token]) -> Followed<()> {
        let is_for_all_text = match keyword {
            "languagesystem" => {
                self.language_systems.insert(Some(tag(tokens.first())?).filter(|_| is_default_language(tokens.get(1))));
                return Ok(());
            }
            "script" => {
                (self.script, self.lookups.filter) = (tag(tokens.first())?, Filter::default());
                true
            }
            "language" => is_default_language(tokens.first()),
            _ => {
                self.is_conditional = true;
                false
            }
        };
        if let Some(audience) = &mut self.lookups.audience {
            audience.scripts = [Some(self.script).filter(|_| is_for_all_text && !self.is_conditional)].into();
        }
        self.lookups.close();
        Ok(())
    }

    pub fn finish(mut self) -> Features {
        if let Some((_, brace)) = self.blocks.pop() {
            self.features.doubts_all = true;
            self.remark(&brace, "this block does not end");
        }
        let Self { lists, mut lookups, mut features, .. } = self;
        if let Some(more @ 1..) = self.unfollowed.checked_sub(MOST_REMARKS) {
            features
                .remarks
                .push(format!("{} of feature code were not followed either", count(more, "more statement")));
        }
        if let Some((name, at)) = &lists.first_missing {
            let (glyphs, name) = (count(lists.missing_names.len(), "glyph"), abbreviated(name));
            features
                .remarks
                .push(format!("the feature code names {glyphs} that the build will lack, first {name} at {at}"));
        }
        features.doubted.extend(lookups.outputs(&self.doubted_lookups));
        if lookups.layout.classes.is_empty() {
            // The source's own categories come before what the positioning rules imply.
            let stated = with_ids(lists.repertoire.glyphs).filter_map(|(id, glyph)| Some((id, glyph.class?)));
            let attached = self.attached_marks.into_iter().filter(|&glyph| glyph != MISSING);
            lookups.layout.classes = attached.map(|glyph| (glyph, GlyphClass::Mark)).chain(stated).collect();
        }
        Features { layout: lookups.layout, called_by_final_name: lists.called_by_final_name, ..features }
    }
}
