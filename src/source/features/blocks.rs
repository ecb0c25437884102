//! Follows the blocks of feature code, and the statements that say where its rules apply.

use super::interpreter::{Block, DEFAULT_SCRIPT, Interpreter};
use super::lexer::Token;
use super::lookups::FeatureScope;
use super::skip::{Interpreted, not_understood};
use crate::font::Feature;
use crate::font::layout::Filter;

fn tag(token: Option<&Token>) -> Interpreted<[u8; 4]> {
    let word = token.and_then(Token::word).filter(|word| word.len() <= 4).map(str::as_bytes);
    let padded = word.map(|word| std::array::from_fn(|at| *word.get(at).unwrap_or(&b' ')));
    padded.map_or_else(|| not_understood("a tag has one to four letters"), Ok)
}

fn is_default_language(token: Option<&Token>) -> bool {
    token.is_some_and(|token| token.text().eq_ignore_ascii_case("dflt"))
}

impl Interpreter<'_> {
    pub(super) fn open(&mut self, header: &[Token], brace: &Token) -> Interpreted<()> {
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

    pub(super) fn close(&mut self) -> Interpreted<()> {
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

    /// `languagesystem`, `script`, `language` and Glyphs' `condition`, which say where the rules after them apply.
    pub(super) fn set_scope(&mut self, keyword: &str, tokens: &[Token]) -> Interpreted<()> {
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
