//! The lookups that replace glyphs themselves: single, multiple, alternate, ligature and reverse chaining.

use read_fonts::ReadError;
use read_fonts::tables::gsub::{
    AlternateSubst, LigatureSubst, MultipleSubst, ReverseChainSingleSubst, SingleSubst,
    SubstitutionSubtables as Subtables,
};
use read_fonts::tables::layout::CoverageTable;
use read_fonts::types::{BigEndian, GlyphId16};
use smallvec::SmallVec;

use super::rules::{id, range_count};
use crate::font::limits::Budget;
use crate::font::substitutions::{SubstitutionOrigin, SubstitutionsBuilder};
use crate::font::{GlyphId, Result};

/// A multiple substitution with more outputs is ignored: each output is compared with all the others, which takes
/// quadratic time. `sub ij by i j` has two.
const MAX_PIECES: usize = 8;

type GlyphSequence = SmallVec<[GlyphId; 8]>;

pub(super) struct SubstitutionReader {
    pub found: SubstitutionsBuilder,
    budget: Budget,
    glyph_count: usize,
    /// Of the lookup being read.
    cost: LookupCost,
}

/// The most that a lookup can cost a shaper at one glyph.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct LookupCost {
    /// Its subtables and ligatures, each of which may be tried.
    pub steps: usize,
    /// 1 for `sub ij by i j`.
    pub added_glyphs: usize,
}

impl SubstitutionReader {
    pub fn new(budget: Budget, glyph_count: usize) -> Self {
        Self { found: SubstitutionsBuilder::default(), budget, glyph_count, cost: LookupCost::default() }
    }

    pub fn lookup(&mut self, subtables: Subtables, origin: SubstitutionOrigin) -> Result<LookupCost> {
        self.subtables(subtables, origin)?;
        Ok(std::mem::take(&mut self.cost))
    }

    fn push(&mut self, origin: SubstitutionOrigin, inputs: &[GlyphId], outputs: &[GlyphId]) -> Result<()> {
        self.budget.spend(inputs.len().max(outputs.len()))?;
        let exist = inputs.iter().chain(outputs).all(|&glyph| usize::from(glyph) < self.glyph_count);
        if exist && outputs.len() <= MAX_PIECES {
            self.found.push(origin, inputs, outputs);
        }
        Ok(())
    }

    /// Calls `visit` with each covered glyph and the item at its coverage index.
    fn covered<T>(
        &mut self,
        coverage: CoverageTable,
        items: impl IntoIterator<Item = T>,
        mut visit: impl FnMut(&mut Self, GlyphId, T) -> Result<()>,
    ) -> Result<()> {
        self.budget.spend(range_count(&coverage))?;
        for (glyph, item) in coverage.iter().zip(items) {
            self.budget.spend(1)?;
            if let Ok(glyph) = u16::try_from(glyph.to_u32()) {
                visit(self, GlyphId(glyph), item)?;
            }
        }
        Ok(())
    }

    fn each<T>(
        &mut self,
        items: impl Iterator<Item = std::result::Result<T, ReadError>>,
        mut visit: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for item in items {
            self.cost.steps += 1;
            self.budget.spend(1)?;
            visit(self, item?)?;
        }
        Ok(())
    }

    /// The formats left out are those for fonts of more than 65,535 glyphs.
    fn subtables(&mut self, subtables: Subtables, origin: SubstitutionOrigin) -> Result<()> {
        let single = |origin| {
            move |reader: &mut Self, input, output: &BigEndian<GlyphId16>| reader.push(origin, &[input], &[id(output)])
        };
        match subtables {
            Subtables::Single(tables) => self.each(tables.iter(), |reader, table| match table {
                SingleSubst::Format1(table) => {
                    let deltas = std::iter::repeat(table.delta_glyph_id());
                    reader.covered(table.coverage()?, deltas, |reader, input, delta| {
                        reader.push(origin, &[input], &[GlyphId(input.0.wrapping_add_signed(delta))])
                    })
                }
                SingleSubst::Format2(table) => {
                    reader.covered(table.coverage()?, table.substitute_glyph_ids(), single(origin))
                }
                _ => Ok(()),
            }),
            Subtables::Multiple(tables) => self.each(tables.iter(), |reader, table| {
                let MultipleSubst::Format1(table) = table else { return Ok(()) };
                reader.covered(table.coverage()?, table.sequences().iter(), |reader, input, sequence| {
                    let outputs: GlyphSequence = sequence?.substitute_glyph_ids().iter().map(id).collect();
                    reader.cost.added_glyphs = reader.cost.added_glyphs.max(outputs.len().saturating_sub(1));
                    reader.push(origin, &[input], &outputs)
                })
            }),
            Subtables::Alternate(tables) => self.each(tables.iter(), |reader, table| {
                let AlternateSubst::Format1(table) = table else { return Ok(()) };
                reader.covered(table.coverage()?, table.alternate_sets().iter(), |reader, input, set| {
                    set?.alternate_glyph_ids().iter().try_for_each(|output| single(origin)(reader, input, output))
                })
            }),
            Subtables::Ligature(tables) => self.each(tables.iter(), |reader, table| {
                let LigatureSubst::Format1(table) = table else { return Ok(()) };
                reader.covered(table.coverage()?, table.ligature_sets().iter(), |reader, first, set| {
                    reader.each(set?.ligatures().iter(), |reader, ligature| {
                        let rest = ligature.component_glyph_ids().iter().map(id);
                        let inputs: GlyphSequence = [first].into_iter().chain(rest).collect();
                        reader.push(origin, &inputs, &[GlyphId(ligature.ligature_glyph().to_u16())])
                    })
                })
            }),
            // A reverse chaining lookup is its own context.
            Subtables::Reverse(tables) => self.each(tables.iter(), |reader, table| {
                let ReverseChainSingleSubst::Format1(table) = table else { return Ok(()) };
                let origin = SubstitutionOrigin { is_contextual: true, ..origin };
                reader.covered(table.coverage()?, table.substitute_glyph_ids(), single(origin))
            }),
            Subtables::Contextual(_) | Subtables::ChainContextual(_) | Subtables::EmptyExtension => Ok(()),
        }
    }
}
