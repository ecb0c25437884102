//! The order of GSUB's [feature list]. Shaping ignores it, but XeTeX follows it to find a glyph's text.
//!
//! [feature list]: https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2#featurelist-table

use foldhash::{HashMap, HashSet};
use read_fonts::tables::gsub::{Gsub, SubstitutionSubtables as Subtables};
use read_fonts::{FontData, FontRead};

use super::container::tag;
use super::limits::{self, Budget};
use super::{Face, Feature, Result};

/// By lookup: its place in the order, and the first feature that lists it.
type LookupOrder = HashMap<u16, (usize, Feature)>;

impl Face {
    /// The single, alternate and ligature lookups of the features that a language system uses, in the order of the
    /// feature list. Lookups that only a context calls are left out.
    pub fn lookups_in_feature_order(&self) -> Result<LookupOrder> {
        let Some(bytes) = self.layout_tables.read(tag::GSUB).transpose()? else { return Ok(LookupOrder::default()) };
        let (gsub, mut order) = (Gsub::read(FontData::new(&bytes))?, LookupOrder::default());
        let offsets = [gsub.script_list_offset(), gsub.feature_list_offset(), gsub.lookup_list_offset()];
        if offsets.iter().any(|offset| offset.is_null()) {
            return Ok(order);
        }
        let mut budget = Budget::new(limits::gsub_work(bytes.len()), "steps");
        let (used, features, lookups) = (used_features(&gsub, &mut budget)?, gsub.feature_list()?, gsub.lookup_list()?);
        for (_, record) in (0..=u16::MAX).zip(features.feature_records()).filter(|(index, _)| used.contains(index)) {
            let indices = record.feature(features.offset_data())?.lookup_list_indices();
            budget.spend(indices.len())?;
            for index in indices.iter().map(|index| index.get()) {
                let subtables = lookups.lookups().get(index.into()).and_then(|lookup| lookup.subtables());
                if let Ok(Subtables::Single(_) | Subtables::Alternate(_) | Subtables::Ligature(_)) = subtables {
                    let place = order.len();
                    order.entry(index).or_insert((place, Feature(record.feature_tag().to_be_bytes())));
                }
            }
        }
        Ok(order)
    }
}

/// The indices of the features that any language system lists or requires.
fn used_features(gsub: &Gsub, budget: &mut Budget) -> Result<HashSet<u16>> {
    let (scripts, mut used) = (gsub.script_list()?, HashSet::default());
    for record in scripts.script_records() {
        let script = record.script(scripts.offset_data())?;
        let languages = script.lang_sys_records().iter().map(|record| record.lang_sys(script.offset_data()));
        for system in script.default_lang_sys().into_iter().chain(languages) {
            let system = system?;
            budget.spend(1 + system.feature_indices().len())?;
            used.extend(system.feature_indices().iter().map(|index| index.get()));
            used.insert(system.required_feature_index());
        }
    }
    Ok(used)
}
