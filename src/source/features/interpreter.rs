//! The state while feature code is interpreted, and the result.

use std::collections::BTreeSet;

use super::glyph_lists::{GlyphLists, KnownGlyphs, MISSING};
use super::lexer::Token;
use super::lookups::Lookups;
use super::skip::{Interpreted, not_understood};
use crate::font::GlyphId;
use crate::font::layout::{GlyphClass, Layout, ScriptTag};
use crate::text::count;

pub(super) const DEFAULT_SCRIPT: ScriptTag = *b"DFLT";
/// The first skipped statements get a remark each, and the rest are only counted.
const MOST_REMARKS: usize = 3;

/// What a font's feature code amounts to.
#[derive(Default)]
pub(in crate::source) struct Features {
    pub layout: Layout,
    pub remarks: Vec<String>,
    /// Whether the code may call a glyph by its production name.
    pub takes_production_names: bool,
    pub called_by_production_name: BTreeSet<GlyphId>,
    /// The glyphs that a skipped rule would have made.
    pub(super) uncertain: BTreeSet<GlyphId>,
    /// A statement was skipped that could make any glyph.
    pub(super) all_are_uncertain: bool,
}

impl Features {
    /// For each glyph id, whether a skipped statement may make that glyph.
    pub fn uncertain(&self, glyph_count: usize) -> Vec<bool> {
        GlyphId::all(glyph_count).map(|glyph| self.all_are_uncertain || self.uncertain.contains(&glyph)).collect()
    }
}

pub(super) enum Block {
    Feature,
    Lookup,
    Gdef,
    /// Names, other tables and the like.
    Other,
}

#[derive(Default)]
pub(super) struct Interpreter<'a> {
    pub lists: GlyphLists<'a>,
    pub lookups: Lookups,
    pub features: Features,
    /// The lookups that a skipped rule calls.
    pub uncertain_lookups: BTreeSet<u16>,
    /// Each with its `{`.
    pub blocks: Vec<(Block, Token)>,
    /// The next statement is the label after a `}`.
    pub expects_label: bool,
    pub language_systems: BTreeSet<Option<ScriptTag>>,
    pub script: ScriptTag,
    /// The rules that come now hold only for a part of the design space.
    pub is_conditional: bool,
    /// The glyphs of mark classes.
    pub attached_marks: BTreeSet<GlyphId>,
    /// How many statements were skipped.
    not_understood: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(known: KnownGlyphs<'a>) -> Self {
        let mut interpreter = Self { script: DEFAULT_SCRIPT, ..Self::default() };
        interpreter.features.takes_production_names = known.by_production_name.is_some();
        interpreter.lists.known = known;
        interpreter
    }

    pub fn remark(&mut self, at: &Token, what: &str) {
        self.not_understood += 1;
        if self.not_understood <= MOST_REMARKS {
            self.features.remarks.push(format!("feature code at {} was not followed: {what}", at.location()));
        }
    }

    /// Skips a statement that could have made any glyph.
    pub fn skip_unknown<T>(&mut self, what: impl Into<String>) -> Interpreted<T> {
        self.features.all_are_uncertain = true;
        not_understood(what)
    }

    pub fn finish(mut self) -> Features {
        if let Some((_, brace)) = self.blocks.pop() {
            self.features.all_are_uncertain = true;
            self.remark(&brace, "this block does not end");
        }
        let Self { lists, mut lookups, mut features, .. } = self;
        if let Some(more @ 1..) = self.not_understood.checked_sub(MOST_REMARKS) {
            let (statements, were) = (count(more, "more statement"), if more == 1 { "was" } else { "were" });
            features.remarks.push(format!("{statements} of feature code {were} not followed either"));
        }
        features.uncertain.extend(lookups.outputs(&self.uncertain_lookups));
        if lookups.layout.classes.is_empty() {
            // The source's own categories come before what the positioning rules imply.
            let stated = GlyphId::enumerate(lists.known.glyphs).filter_map(|(id, glyph)| Some((id, glyph.class?)));
            let attached = self.attached_marks.into_iter().filter(|&glyph| glyph != MISSING);
            lookups.layout.classes = attached.map(|glyph| (glyph, GlyphClass::Mark)).chain(stated).collect();
        }
        Features { layout: lookups.layout, called_by_production_name: lists.called_by_production_name, ..features }
    }
}
