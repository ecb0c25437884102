//! Tells statements apart, and interprets all but substitutions: blocks, scripts and languages, classes, lookup flags
//! and calls of lookups.

use super::glyph_lists::as_set;
use super::interpreter::{Block, DEFAULT_SCRIPT, Interpreter};
use super::keywords::{PASSED_OVER, SCOPES};
use super::lexer::{Token, TokenKind};
use super::lookups::FeatureScope;
use super::skip::{Interpreted, Skip, not_understood};
use super::statements::Statement;
use crate::font::layout::{Filter, GlyphClass};
use crate::font::{Feature, Result};
use crate::source::limits::NESTING;
use crate::text::abbreviated;

impl Interpreter<'_> {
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
            Err(Skip::Failed(error)) => return Err(first.error(error)),
            Err(Skip::NotUnderstood(what)) => self.remark(first, &what),
            Ok(()) | Err(Skip::AlreadyReported) => {}
        }
        Ok(())
    }

    fn statement(&mut self, tokens: &[Token]) -> Interpreted<()> {
        let Some((first, rest)) = tokens.split_first() else { return Ok(()) };
        // A string that does not end has taken all the code after it.
        if tokens.iter().any(|token| token.is(b'"')) {
            return self.skip_unknown("a string or bracket does not end");
        }
        self.lists.spend(self.lookups.scope_size())?;
        match (self.blocks.last(), first.kind, first.text()) {
            (_, TokenKind::Class, class) => self.define_class(class, rest),
            (Some((Block::Gdef, _)), _, "GlyphClassDef") => self.classify(rest),
            (Some((Block::Gdef | Block::Other, _)), ..) | (_, TokenKind::Opaque, _) => Ok(()),
            (_, _, "sub" | "substitute") => self.substitute(rest, false),
            (_, _, "rsub" | "reversesub") => self.substitute(rest, true),
            (_, _, "ignore") if rest.first().is_some_and(|kind| kind.text().contains("sub")) => self.ignore(&rest[1..]),
            (_, _, "ignore" | "pos" | "position" | "enum" | "enumerate") => {
                self.lookups.close();
                Ok(())
            }
            (_, _, "lookup") => self.call(rest),
            (_, _, "lookupflag") => self.set_filter(rest),
            (_, _, "markClass") => self.add_marks(rest),
            (_, _, keyword) if SCOPES.contains(&keyword) => self.set_scope(keyword, rest),
            (_, _, keyword) if PASSED_OVER.contains(&keyword) => Ok(()),
            (_, _, other) => self.skip_unknown(format!("`{}` starts no statement that is known", abbreviated(other))),
        }
    }

    fn define_class(&mut self, class: &str, tokens: &[Token]) -> Interpreted<()> {
        let mut rest = tokens.get(1..).filter(|_| tokens[0].is(b'=')).unwrap_or_default();
        let glyphs = self.lists.take(&mut rest);
        self.lists.define(class, glyphs.as_deref().ok().filter(|_| rest.is_empty()));
        glyphs?;
        if rest.is_empty() { Ok(()) } else { self.skip_unknown("a `;` is missing after the class") }
    }

    fn add_marks(&mut self, mut tokens: &[Token]) -> Interpreted<()> {
        let glyphs = self.lists.take(&mut tokens)?;
        self.attached_marks.extend(glyphs.iter());
        if let Some(class) = tokens.last() {
            self.lists.extend(class.text(), &glyphs);
        }
        Ok(())
    }

    fn classify(&mut self, tokens: &[Token]) -> Interpreted<()> {
        let classes = [GlyphClass::Base, GlyphClass::Ligature, GlyphClass::Mark, GlyphClass::Component];
        for (class, mut list) in classes.into_iter().zip(tokens.split(|token| token.is(b','))) {
            if !list.is_empty() {
                let glyphs = as_set(&self.lists.take(&mut list)?);
                self.lookups.layout.classes.extend(glyphs.iter().map(|&glyph| (glyph, class)));
            }
        }
        Ok(())
    }

    fn call(&mut self, tokens: &[Token]) -> Interpreted<()> {
        let [name] = tokens else { return self.skip_unknown("a `;` is missing after the lookup's name") };
        let called = self.lookups.named(name.text())?.to_vec();
        self.lists.spend(called.len() * self.lookups.scope_size())?;
        self.lookups.close();
        self.lookups.register(&called);
        Ok(())
    }

    /// A mark attachment class passes over other marks as a filtering set does, so both are kept as sets.
    fn set_filter(&mut self, mut tokens: &[Token]) -> Interpreted<()> {
        const FLAGS: [&str; 4] = ["RightToLeft", "IgnoreBaseGlyphs", "IgnoreLigatures", "IgnoreMarks"];
        let mut filter = Filter::default();
        while let Some(word) = tokens.split_off_first().map(Token::text) {
            match (FLAGS.iter().position(|&flag| flag == word), word.parse::<u16>(), word) {
                (Some(bit), ..) => filter.flags |= 1 << bit,
                (_, Ok(number), _) => filter.flags |= number & 0xF,
                (.., "MarkAttachmentType" | "UseMarkFilteringSet") => {
                    let marks = as_set(&self.lists.take(&mut tokens)?);
                    filter.mark_set = Some(self.lookups.mark_set(marks)?);
                }
                (.., ",") => {}
                _ => return self.skip_unknown(format!("`{}` is no lookup flag", abbreviated(word))),
            }
        }
        self.lookups.filter = filter;
        Ok(())
    }

    fn open(&mut self, header: &[Token], brace: &Token) -> Interpreted<()> {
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
            _ => not_understood("this kind of block is not known"),
        };
        self.features.all_are_uncertain |= opened.is_err();
        let (block, outcome) = opened.map_or_else(|skip| (Block::Other, Err(skip)), |block| (block, Ok(())));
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
        (self.lookups.scope, self.lookups.filter) = (Some(FeatureScope { feature, scripts }), Filter::default());
        self.lookups.close();
        Block::Feature
    }

    fn start_lookup(&mut self, name: &str) -> Block {
        self.reset_filter_outside_feature();
        self.lookups.set_block(Some(name));
        Block::Lookup
    }

    fn reset_filter_outside_feature(&mut self) {
        if self.lookups.scope.is_none() {
            self.lookups.filter = Filter::default();
        }
    }

    fn close(&mut self) -> Interpreted<()> {
        self.expects_label = true;
        match self.blocks.pop() {
            Some((Block::Feature, _)) => self.lookups.scope = None,
            Some((Block::Lookup, _)) => self.lookups.set_block(None),
            Some(_) => {}
            None => return self.skip_unknown("this `}` closes no block"),
        }
        self.reset_filter_outside_feature();
        Ok(())
    }

    /// `keyword` is one of the [`SCOPES`].
    fn set_scope(&mut self, keyword: &str, tokens: &[Token]) -> Interpreted<()> {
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
        if let Some(scope) = &mut self.lookups.scope {
            scope.scripts = [Some(self.script).filter(|_| is_for_all_text && !self.is_conditional)].into();
        }
        self.lookups.close();
        Ok(())
    }
}

fn tag(token: Option<&Token>) -> Interpreted<[u8; 4]> {
    let word = token.and_then(Token::word).filter(|word| word.len() <= 4).map(str::as_bytes);
    let padded = word.map(|word| std::array::from_fn(|at| *word.get(at).unwrap_or(&b' ')));
    padded.map_or_else(|| not_understood("a tag has one to four letters"), Ok)
}

fn is_default_language(token: Option<&Token>) -> bool {
    token.is_some_and(|token| token.text().eq_ignore_ascii_case("dflt"))
}
