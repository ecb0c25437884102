//! Reads [GSUB]: its substitutions, each with the feature that uses it, and the rules of its contextual lookups.
//!
//! This file finds the features that list each lookup, and `calls` those that reach it through contextual lookups.
//! `plain` reads the substitutions. `rules` reads contextual rules of every format, and `contexts` lists their glyphs.
//!
//! [GSUB]: https://learn.microsoft.com/en-us/typography/opentype/spec/gsub

mod calls;
mod contexts;
mod plain;
mod rules;

use std::cmp::Reverse;

use read_fonts::tables::gsub::{Gsub, SubstitutionLookupList, SubstitutionSubtables as Subtables};
use read_fonts::tables::layout;
use read_fonts::{FontData, FontRead};

use self::calls::{Calls, outranks};
use crate::font::limits::{self, Budget};
use crate::font::substitutions::SubstitutionOrigin;
use crate::font::{ContextRule, Feature, Result, Substitutions};

type Features = smallvec::SmallVec<[Feature; 4]>;

pub fn substitutions(bytes: &[u8], glyph_count: usize) -> Result<Substitutions> {
    let mut budget = Budget::new(limits::gsub_work(bytes.len()), "steps");
    let Some(lookups) = LookupsWithFeatures::read(bytes, &mut budget)? else { return Ok(Substitutions::default()) };
    let mut reader = plain::SubstitutionReader::new(budget, glyph_count);
    let mut own_costs = vec![plain::LookupCost::default(); lookups.count()];
    for (lookup, cost) in (0..=u16::MAX).zip(&mut own_costs) {
        for origin in lookups.origins(lookup) {
            *cost = reader.lookup(lookups.subtables(lookup)?, origin)?;
        }
    }
    let mut found = reader.found.finish();
    found.most_growth = 1;
    for (cost, features) in lookups.calls.costs(&own_costs).into_iter().zip(&lookups.listing) {
        found.shaping_steps = found.shaping_steps.saturating_add(if features.is_empty() { 0 } else { cost.steps });
        // A shaper may apply a lookup once for each of its features.
        let growth = cost.added_glyphs.saturating_add(1).saturating_pow(features.len() as u32);
        found.most_growth = found.most_growth.saturating_mul(growth);
    }
    Ok(found)
}

/// The rules that call a wanted lookup.
pub fn contexts(bytes: &[u8], is_wanted: &dyn Fn(u16) -> bool) -> Result<Vec<ContextRule>> {
    let mut budget = Budget::new(2 * limits::gsub_work(bytes.len()), "steps");
    let Some(lookups) = LookupsWithFeatures::read(bytes, &mut budget)? else { return Ok(Vec::new()) };
    let mut reader = contexts::ContextReader::new(budget);
    for lookup in (0..=u16::MAX).take(lookups.count()) {
        if let Some(origin) = lookups.origins(lookup).last() {
            reader.lookup(lookups.subtables(lookup)?, origin.feature, is_wanted)?;
        }
    }
    Ok(reader.found)
}

pub fn has_feature(bytes: &[u8], feature: Feature) -> bool {
    let list = Gsub::read(FontData::new(bytes)).and_then(|gsub| gsub.feature_list());
    list.is_ok_and(|list| list.feature_records().iter().any(|record| record.feature_tag().to_be_bytes() == feature.0))
}

/// The lookups, and the features that use each.
struct LookupsWithFeatures<'a> {
    list: SubstitutionLookupList<'a>,
    /// For each lookup, the features that list it.
    listing: Vec<Features>,
    /// The highest-ranking of those.
    direct: Vec<Option<Feature>>,
    calls: Calls,
}

impl<'a> LookupsWithFeatures<'a> {
    fn read(bytes: &'a [u8], budget: &mut Budget) -> Result<Option<Self>> {
        let gsub = Gsub::read(FontData::new(bytes))?;
        if gsub.feature_list_offset().is_null() || gsub.lookup_list_offset().is_null() {
            return Ok(None);
        }
        let list = gsub.lookup_list()?;
        let listing = features_by_lookup(&gsub, list.lookups().len(), budget)?;
        let best = |features: &Features| features.iter().copied().min_by_key(|feature| Reverse(feature.rank()));
        let direct = Vec::from_iter(listing.iter().map(best));
        let calls = Calls::follow(&direct, |index| Ok(list.lookups().get(index)?.subtables()?), budget)?;
        Ok(Some(Self { list, listing, direct, calls }))
    }

    fn count(&self) -> usize {
        self.direct.len()
    }

    fn subtables(&self, lookup: u16) -> Result<Subtables<'a>> {
        Ok(self.list.lookups().get(lookup.into())?.subtables()?)
    }

    /// There are two if the feature that calls the lookup outranks the one that lists it, as `calt` does `ss01`.
    fn origins(&self, lookup: u16) -> impl Iterator<Item = SubstitutionOrigin> + use<> {
        let direct = self.direct[usize::from(lookup)];
        let contextual = self.calls.feature(lookup).filter(|&feature| outranks(feature, direct));
        let origin = |feature: Option<Feature>, is_contextual| {
            feature.map(|feature| SubstitutionOrigin { lookup, feature, rank: feature.rank(), is_contextual })
        };
        [origin(direct, false), origin(contextual, true)].into_iter().flatten()
    }
}

fn features_by_lookup(gsub: &Gsub, lookup_count: usize, budget: &mut Budget) -> Result<Vec<Features>> {
    /// No shaper has more stages in which to apply a lookup again.
    const ENOUGH: usize = 16;
    let mut features = vec![Features::new(); lookup_count];
    let mut mark = |budget: &mut Budget, record: &layout::FeatureRecord, table: layout::Feature| {
        let feature = Feature(record.feature_tag().to_be_bytes());
        for index in table.lookup_list_indices() {
            let Some(known) = features.get_mut(usize::from(index.get())) else { continue };
            let outranks_all = || known.iter().all(|&other| outranks(feature, Some(other)));
            if !known.contains(&feature) && (known.len() < ENOUGH || outranks_all()) {
                known.push(feature);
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
