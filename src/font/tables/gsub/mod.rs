//! Reads GSUB: its substitutions, each with the feature that leads to it, and the rules of its contextual lookups.
//!
//! A **plain** lookup replaces glyphs itself. A contextual one has **rules**, each with a pattern of **places** and the
//! lookups that it **calls** there. The **origin** of a substitution is its lookup, with the best feature that names
//! that directly or gets to it through calls.

mod calls;
mod contexts;
mod ids;
mod plain;
mod rules;

use read_fonts::tables::gsub::{Gsub, SubstitutionLookupList, SubstitutionSubtables as Subtables};
use read_fonts::tables::layout;
use read_fonts::{FontData, FontRead};

use self::calls::{Calls, is_better};
use crate::font::limits::{self, Budget};
use crate::font::substitutions::Origin;
use crate::font::{Context, Feature, Result, Substitutions};

pub fn substitutions(bytes: &[u8], glyph_count: usize) -> Result<Substitutions> {
    let mut budget = Budget::new(limits::gsub_work(bytes.len()), "steps");
    let Some(lookups) = Lookups::read(bytes, &mut budget)? else { return Ok(Substitutions::default()) };
    let mut reader = plain::Reader::new(budget, glyph_count);
    let mut own_steps = vec![0; lookups.count()];
    for (lookup, steps) in (0..=u16::MAX).zip(&mut own_steps) {
        for origin in lookups.origins(lookup) {
            *steps = reader.lookup(lookups.subtables(lookup)?, origin)?;
        }
    }
    let mut found = reader.finish();
    found.shaping_steps = lookups.calls.shaping_steps(&own_steps, &lookups.direct);
    Ok(found)
}

/// The rules that call a wanted lookup.
pub fn contexts(bytes: &[u8], is_wanted: &dyn Fn(u16) -> bool) -> Result<Vec<Context>> {
    let mut budget = Budget::new(2 * limits::gsub_work(bytes.len()), "steps");
    let Some(lookups) = Lookups::read(bytes, &mut budget)? else { return Ok(Vec::new()) };
    let mut reader = contexts::Reader::new(budget);
    for lookup in (0..=u16::MAX).take(lookups.count()) {
        if let Some(origin) = lookups.origins(lookup).last() {
            reader.lookup(lookups.subtables(lookup)?, origin.feature, is_wanted)?;
        }
    }
    Ok(reader.finish())
}

pub fn has_feature(bytes: &[u8], feature: Feature) -> bool {
    let list = Gsub::read(FontData::new(bytes)).and_then(|gsub| gsub.feature_list());
    list.is_ok_and(|list| list.feature_records().iter().any(|record| record.feature_tag().to_be_bytes() == feature.0))
}

/// The lookups, and how the features get to each.
struct Lookups<'a> {
    list: SubstitutionLookupList<'a>,
    /// For each lookup, the best of the features that name it.
    direct: Vec<Option<Feature>>,
    calls: Calls,
}

impl<'a> Lookups<'a> {
    fn read(bytes: &'a [u8], budget: &mut Budget) -> Result<Option<Self>> {
        let gsub = Gsub::read(FontData::new(bytes))?;
        if gsub.feature_list_offset().is_null() || gsub.lookup_list_offset().is_null() {
            return Ok(None);
        }
        let list = gsub.lookup_list()?;
        let direct = features_by_lookup(&gsub, list.lookups().len(), budget)?;
        let calls = Calls::follow(&direct, |index| Ok(list.lookups().get(index)?.subtables()?), budget)?;
        Ok(Some(Self { list, direct, calls }))
    }

    fn count(&self) -> usize {
        self.direct.len()
    }

    fn subtables(&self, lookup: u16) -> Result<Subtables<'a>> {
        Ok(self.list.lookups().get(lookup.into())?.subtables()?)
    }

    /// Both, where a context brings the lookup nearer to ordinary text than the feature that names it.
    fn origins(&self, lookup: u16) -> impl Iterator<Item = Origin> + use<> {
        let direct = self.direct[usize::from(lookup)];
        let contextual = self.calls.feature(lookup).filter(|&feature| is_better(feature, direct));
        let origin = |feature: Option<Feature>, is_contextual| {
            feature.map(|feature| Origin { lookup, feature, standing: feature.standing(), is_contextual })
        };
        [origin(direct, false), origin(contextual, true)].into_iter().flatten()
    }
}

fn features_by_lookup(gsub: &Gsub, lookup_count: usize, budget: &mut Budget) -> Result<Vec<Option<Feature>>> {
    let mut features = vec![None; lookup_count];
    let mut mark = |budget: &mut Budget, record: &layout::FeatureRecord, table: layout::Feature| {
        let feature = Feature(record.feature_tag().to_be_bytes());
        for index in table.lookup_list_indices() {
            if let Some(known) = features.get_mut(usize::from(index.get())).filter(|known| is_better(feature, **known))
            {
                *known = Some(feature);
            }
        }
        budget.spend(1 + table.lookup_list_indices().len())
    };
    let list = gsub.feature_list()?;
    for record in list.feature_records() {
        mark(budget, record, record.feature(list.offset_data())?)?;
    }
    // Variable fonts swap in other lookups for parts of their design space.
    let Some(variations) = gsub.feature_variations().transpose()? else { return Ok(features) };
    for record in variations.feature_variation_records() {
        let Some(table) = record.feature_table_substitution(variations.offset_data()).transpose()? else { continue };
        budget.spend(1 + table.substitutions().len())?;
        for swap in table.substitutions() {
            if let Some(original) = list.feature_records().get(usize::from(swap.feature_index())) {
                mark(budget, original, swap.alternate_feature(table.offset_data())?)?;
            }
        }
    }
    Ok(features)
}
