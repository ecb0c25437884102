//! Reads the single, alternate and ligature substitutions of GSUB, each with the feature that leads to it.

mod context;

use read_fonts::tables::gsub::{
    AlternateSubst, Gsub, LigatureSubst, MultipleSubst, ReverseChainSingleSubst, SingleSubst,
    SubstitutionSubtables as Subtables,
};
use read_fonts::tables::layout::{CoverageTable, Feature};
use read_fonts::types::{BigEndian, GlyphId16};
use read_fonts::{FontData, FontRead, ReadError};

use crate::font::limits::{self, Budget};
use crate::font::{Error, GlyphId, Reach, Result, Substitution, Substitutions};

type Tag = [u8; 4];

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::Damaged(error.to_string())
    }
}

pub fn read(bytes: &[u8], reach: Reach, glyph_count: usize) -> Result<Substitutions> {
    let gsub = Gsub::read(FontData::new(bytes))?;
    if gsub.feature_list_offset().is_null() || gsub.lookup_list_offset().is_null() {
        return Ok(Substitutions::default());
    }
    let list = gsub.lookup_list()?;
    let lookups = list.lookups();
    let budget = Budget::new(limits::gsub_work(bytes.len()), "steps");
    let mut reader = Reader { found: Substitutions::default(), budget, glyph_count };
    let direct = reader.features_by_lookup(&gsub, lookups.len())?;
    let subtables = |index: usize| Ok::<_, Error>(lookups.get(index)?.subtables()?);
    let wanted = match reach {
        Reach::Direct => direct.clone(),
        Reach::Contextual => context::features_by_lookup(&direct, subtables, &mut reader.budget)?,
    };
    for (index, feature) in wanted.into_iter().enumerate() {
        let Some(feature) = feature else { continue };
        let subtables = subtables(index)?;
        // A reverse chaining lookup is its own context.
        let is_contextual = matches!(subtables, Subtables::Reverse(_)) || direct[index] != Some(feature);
        if is_contextual == (reach == Reach::Contextual) {
            reader.lookup(subtables, feature)?;
        }
    }
    Ok(reader.found.sorted())
}

/// Of several features with one lookup, the first that says what it does.
fn prefer(known: &mut Option<Tag>, feature: Tag) -> bool {
    let better =
        known.is_none_or(|known| Substitution::is_vague_feature(known) && !Substitution::is_vague_feature(feature));
    if better {
        *known = Some(feature);
    }
    better
}

struct Reader {
    found: Substitutions,
    budget: Budget,
    glyph_count: usize,
}

fn id(glyph: &BigEndian<GlyphId16>) -> GlyphId {
    glyph.get().to_u16()
}

impl Reader {
    fn features_by_lookup(&mut self, gsub: &Gsub, lookup_count: usize) -> Result<Vec<Option<Tag>>> {
        let mut tags = vec![None; lookup_count];
        let mut mark = |budget: &mut Budget, tag: Tag, feature: Feature| {
            budget.spend(1 + feature.lookup_list_indices().len())?;
            for index in feature.lookup_list_indices() {
                tags.get_mut(usize::from(index.get())).map(|known| prefer(known, tag));
            }
            Ok::<_, Error>(())
        };
        let list = gsub.feature_list()?;
        for record in list.feature_records() {
            mark(&mut self.budget, record.feature_tag().to_be_bytes(), record.feature(list.offset_data())?)?;
        }
        // Variable fonts swap in other lookups for parts of their design space.
        if let Some(variations) = gsub.feature_variations().transpose()? {
            for record in variations.feature_variation_records() {
                let Some(table) = record.feature_table_substitution(variations.offset_data()).transpose()? else {
                    continue;
                };
                self.budget.spend(1 + table.substitutions().len())?;
                for swap in table.substitutions() {
                    let Some(original) = list.feature_records().get(usize::from(swap.feature_index())) else {
                        continue;
                    };
                    mark(
                        &mut self.budget,
                        original.feature_tag().to_be_bytes(),
                        swap.alternate_feature(table.offset_data())?,
                    )?;
                }
            }
        }
        Ok(tags)
    }

    fn push(&mut self, feature: Tag, inputs: &[GlyphId], output: GlyphId) -> Result<()> {
        self.budget.spend(inputs.len())?;
        if inputs.iter().chain([&output]).all(|&glyph| usize::from(glyph) < self.glyph_count) {
            self.found.push(feature, inputs, output);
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
        // Empty ranges yield nothing, and still take time.
        self.budget.spend(if let CoverageTable::Format2(table) = &coverage {
            table.range_records().len()
        } else {
            0
        })?;
        for (glyph, item) in coverage.iter().zip(items) {
            self.budget.spend(1)?;
            if let Ok(glyph) = GlyphId::try_from(glyph.to_u32()) {
                visit(self, glyph, item)?;
            }
        }
        Ok(())
    }

    fn each<T>(
        &mut self,
        subtables: impl Iterator<Item = std::result::Result<T, ReadError>>,
        mut visit: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for subtable in subtables {
            self.budget.spend(1)?;
            visit(self, subtable?)?;
        }
        Ok(())
    }

    /// The formats left out are those for fonts of more than 65,535 glyphs.
    fn lookup(&mut self, subtables: Subtables, feature: Tag) -> Result<()> {
        let single = |reader: &mut Self, input: GlyphId, output: &BigEndian<GlyphId16>| {
            reader.push(feature, &[input], id(output))
        };
        match subtables {
            Subtables::Single(tables) => self.each(tables.iter(), |reader, table| match table {
                SingleSubst::Format1(table) => reader.covered(
                    table.coverage()?,
                    std::iter::repeat(table.delta_glyph_id()),
                    |reader, input, delta| reader.push(feature, &[input], input.wrapping_add_signed(delta)),
                ),
                SingleSubst::Format2(table) => reader.covered(table.coverage()?, table.substitute_glyph_ids(), single),
                _ => Ok(()),
            }),
            // Compilers turn single substitutions into these when a lookup has both kinds.
            Subtables::Multiple(tables) => self.each(tables.iter(), |reader, table| {
                let MultipleSubst::Format1(table) = table else { return Ok(()) };
                reader.covered(table.coverage()?, table.sequences().iter(), |reader, input, sequence| {
                    match sequence?.substitute_glyph_ids() {
                        [output] => single(reader, input, output),
                        _ => Ok(()),
                    }
                })
            }),
            Subtables::Alternate(tables) => self.each(tables.iter(), |reader, table| {
                let AlternateSubst::Format1(table) = table else { return Ok(()) };
                reader.covered(table.coverage()?, table.alternate_sets().iter(), |reader, input, set| {
                    set?.alternate_glyph_ids().iter().try_for_each(|output| single(reader, input, output))
                })
            }),
            Subtables::Ligature(tables) => self.each(tables.iter(), |reader, table| {
                let LigatureSubst::Format1(table) = table else { return Ok(()) };
                reader.covered(table.coverage()?, table.ligature_sets().iter(), |reader, first, set| {
                    reader.each(set?.ligatures().iter(), |reader, ligature| {
                        let rest = ligature.component_glyph_ids().iter().map(id);
                        let inputs: smallvec::SmallVec<[GlyphId; 8]> = [first].into_iter().chain(rest).collect();
                        reader.push(feature, &inputs, ligature.ligature_glyph().to_u16())
                    })
                })
            }),
            Subtables::Reverse(tables) => self.each(tables.iter(), |reader, table| {
                let ReverseChainSingleSubst::Format1(table) = table else { return Ok(()) };
                reader.covered(table.coverage()?, table.substitute_glyph_ids(), single)
            }),
            Subtables::Contextual(_) | Subtables::ChainContextual(_) | Subtables::EmptyExtension => Ok(()),
        }
    }
}
