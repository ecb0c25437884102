//! The statements that replace glyphs: `sub`, `rsub` and `ignore sub`.

use super::glyph_lists::{GlyphList, MISSING, as_set};
use super::interpreter::Interpreter;
use super::lexer::Token;
use super::lookups::{Action, HELPERS_TRIED, LookupType};
use super::skip::{Interpreted, Skip, not_understood};
use crate::font::GlyphId;
use crate::font::layout::{Chained, GlyphSet, Reverse};

/// What it costs to keep one replacement, besides its glyphs.
const STEPS_FOR_A_PAIR: usize = 8 + HELPERS_TRIED;

/// One glyph or class of a rule's pattern. In `sub x [a b]' lookup small`, the second is marked and calls a lookup.
struct PatternItem {
    glyphs: GlyphList,
    is_marked: bool,
    calls: Vec<u16>,
}

struct Pattern {
    before: Vec<PatternItem>,
    /// Never empty.
    input: Vec<PatternItem>,
    after: Vec<PatternItem>,
    /// Whether any item has a `'`, which makes the rule contextual.
    has_marks: bool,
}

impl Pattern {
    /// `None` if an item has no glyph that exists, so that the rule never applies.
    fn chained(&self) -> Option<Chained> {
        let sets = |items: &[PatternItem]| -> Option<Vec<GlyphSet>> {
            items.iter().map(|item| Some(as_set(&item.glyphs)).filter(|set| !set.is_empty())).collect()
        };
        let calls =
            (0..=u16::MAX).zip(&self.input).flat_map(|(at, item)| item.calls.iter().map(move |&lookup| (at, lookup)));
        let (before, input, after) = (sets(&self.before)?, sets(&self.input)?, sets(&self.after)?);
        Some(Chained { before, input, after, calls: calls.collect() })
    }
}

/// The pattern, and `by` or `from` with what follows it.
fn halves(tokens: &[Token]) -> (&[Token], Option<(&str, &[Token])>) {
    match tokens.iter().position(|token| matches!(token.word(), Some("by" | "from"))) {
        Some(at) => (&tokens[..at], Some((tokens[at].text(), &tokens[at + 1..]))),
        None => (tokens, None),
    }
}

impl Interpreter<'_> {
    /// Takes the tokens after the keyword.
    pub(super) fn substitute(&mut self, tokens: &[Token], is_reverse: bool) -> Interpreted<()> {
        let outcome = self.add_rule(tokens, is_reverse);
        if matches!(outcome, Err(Skip::NotUnderstood(_) | Skip::AlreadyReported)) {
            self.mark_outputs_uncertain(tokens)?;
        }
        outcome
    }

    /// Takes the tokens after `ignore sub`.
    pub(super) fn ignore(&mut self, tokens: &[Token]) -> Interpreted<()> {
        for exception in tokens.split(|token| token.is(b',')) {
            let mut pattern = self.pattern(exception)?;
            if !pattern.has_marks {
                pattern.after = pattern.input.split_off(1);
            }
            pattern.chained().map_or(Ok(()), |rule| self.lookups.add_chained(rule, None))?;
        }
        Ok(())
    }

    fn add_rule(&mut self, tokens: &[Token], is_reverse: bool) -> Interpreted<()> {
        let (pattern, result) = halves(tokens);
        let pattern = self.pattern(pattern)?;
        let action = result.map(|(keyword, outputs)| self.action(&pattern.input, keyword, outputs)).transpose()?;
        match (pattern.chained(), action) {
            (_, None) if !pattern.has_marks => not_understood("the rule has no `by`, `from` or lookup"),
            (None, _) => self.mark_outputs_uncertain(tokens),
            (Some(Chained { before, after, .. }), Some(Action { lookup_type: LookupType::Single, pairs }))
                if is_reverse =>
            {
                let pairs = pairs.iter().rev().map(|(inputs, outputs)| (inputs[0], outputs[0])).collect();
                self.lookups.add_reverse(Reverse { before, pairs, after })
            }
            _ if is_reverse => not_understood("a reverse rule replaces one glyph by one"),
            (_, Some(action)) if !pattern.has_marks => self.lookups.add(action),
            (Some(rule), action) => self.lookups.add_chained(rule, action),
        }
    }

    fn pattern(&mut self, mut tokens: &[Token]) -> Interpreted<Pattern> {
        let mut items = Vec::new();
        while !tokens.is_empty() {
            let mut item = PatternItem { glyphs: self.lists.take(&mut tokens)?, is_marked: false, calls: Vec::new() };
            if let [mark, rest @ ..] = tokens
                && mark.is(b'\'')
            {
                (item.is_marked, tokens) = (true, rest);
            }
            while let [keyword, name, rest @ ..] = tokens
                && keyword.word() == Some("lookup")
            {
                let called = self.lookups.named(name.text())?;
                self.lists.spend(called.len())?;
                item.calls.extend(called);
                tokens = rest;
            }
            items.push(item);
        }
        let is_marked = |item: &PatternItem| item.is_marked;
        let marked = items.iter().position(is_marked).zip(items.iter().rposition(is_marked));
        let after = items.split_off(marked.map_or(items.len(), |(_, last)| last + 1));
        let input = items.split_off(marked.map_or(0, |(first, _)| first));
        if input.is_empty() || marked.is_some() && !input.iter().all(is_marked) {
            return not_understood("the rule must have one run of glyphs to replace");
        }
        Ok(Pattern { before: items, input, after, has_marks: marked.is_some() })
    }

    fn outputs(&mut self, mut tokens: &[Token]) -> Interpreted<Vec<GlyphList>> {
        let mut outputs = Vec::new();
        let is_deletion = matches!(tokens, [only] if only.word() == Some("NULL"));
        while !tokens.is_empty() && !is_deletion {
            outputs.push(self.lists.take(&mut tokens)?);
        }
        Ok(outputs)
    }

    fn action(&mut self, input: &[PatternItem], keyword: &str, outputs: &[Token]) -> Interpreted<Action> {
        let outputs = self.outputs(outputs)?;
        let mut action = match (input, keyword, &outputs[..]) {
            ([input], "from", [choices]) => {
                self.lists.spend(input.glyphs.len() * (STEPS_FOR_A_PAIR + choices.len()))?;
                let choices: Vec<_> = choices.iter().copied().filter(|&glyph| glyph != MISSING).collect();
                let pairs = input.glyphs.iter().map(|&glyph| (vec![glyph], choices.clone())).collect();
                Action { lookup_type: LookupType::Alternates, pairs }
            }
            ([input], "by", _) => self.one_to_any(&input.glyphs, &outputs)?,
            (_, "by", [output]) if output.len() == 1 => self.ligatures(input, output[0])?,
            _ => return not_understood("no lookup can replace these glyphs by those"),
        };
        let broken =
            action.pairs.extract_if(.., |(inputs, outputs)| inputs.contains(&MISSING) || outputs.contains(&MISSING));
        self.features.uncertain.extend(broken.flat_map(|(_, outputs)| outputs));
        Ok(action)
    }

    /// A class among the outputs goes with the input class, glyph by glyph.
    fn one_to_any(&mut self, inputs: &[GlyphId], outputs: &[GlyphList]) -> Interpreted<Action> {
        if outputs.iter().any(|output| output.len() != 1 && output.len() != inputs.len()) {
            return not_understood("the classes before and after `by` differ in length");
        }
        self.lists.spend(inputs.len() * (STEPS_FOR_A_PAIR + outputs.len()))?;
        let outputs_of = |at: usize| outputs.iter().map(|output| output[at % output.len()]).collect();
        let pairs = inputs.iter().enumerate().map(|(at, &input)| (vec![input], outputs_of(at))).collect();
        Ok(Action { lookup_type: if outputs.len() == 1 { LookupType::Single } else { LookupType::Multiple }, pairs })
    }

    fn ligatures(&mut self, input: &[PatternItem], output: GlyphId) -> Interpreted<Action> {
        let count = input.iter().fold(1usize, |count, item| count.saturating_mul(item.glyphs.len()));
        self.lists.spend(count.saturating_mul(STEPS_FOR_A_PAIR + input.len()))?;
        // Every combination has a number, with one digit for each item: `sub f [f x] i` has two.
        let sequence = |mut number: usize| {
            let glyph = |item: &PatternItem| {
                let digit = number % item.glyphs.len();
                number /= item.glyphs.len();
                item.glyphs[digit]
            };
            input.iter().map(glyph).collect()
        };
        let pairs = (0..count).map(|number| (sequence(number), vec![output])).collect();
        Ok(Action { lookup_type: LookupType::Ligature, pairs })
    }

    /// For a rule that is skipped.
    fn mark_outputs_uncertain(&mut self, tokens: &[Token]) -> Interpreted<()> {
        let (pattern, result) = halves(tokens);
        let calls = || pattern.windows(2).filter(|pair| pair[0].word() == Some("lookup"));
        self.features.all_are_uncertain |= result.is_none() && calls().next().is_none();
        for call in calls() {
            let called = self.lookups.named(call[1].text()).unwrap_or_default();
            self.lists.spend(called.len())?;
            self.uncertain_lookups.extend(called);
        }
        match result.map_or(Ok(Vec::new()), |(_, outputs)| self.outputs(outputs)) {
            Ok(outputs) => self.features.uncertain.extend(outputs.iter().flat_map(|output| output.iter())),
            Err(Skip::Failed(error)) => return Err(error.into()),
            Err(_) => self.features.all_are_uncertain = true,
        }
        Ok(())
    }
}
