//! The [script list and the feature list] of GSUB.
//!
//! [script list and the feature list]: https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2

use std::collections::BTreeMap;

use write_fonts::tables::layout::{Feature, FeatureList, FeatureRecord, LangSys, Script, ScriptList, ScriptRecord};
use write_fonts::types::Tag;

use super::pack::fit_16_bits;
use crate::font::Result;
use crate::font::layout::Layout;

/// Each script has only its default language. Scripts that give a feature the same lookups share its record.
pub(super) fn lists(layout: &Layout) -> Result<(ScriptList, FeatureList)> {
    let (mut features, mut indices, mut by_script) = (Vec::new(), BTreeMap::new(), BTreeMap::<_, Vec<u16>>::new());
    for (&(feature, script), lookups) in &layout.features {
        let index = *indices.entry((feature, lookups)).or_insert_with(|| {
            let table = Feature::new(None, lookups.iter().copied().collect());
            features.push(FeatureRecord::new(Tag::from_be_bytes(feature.0), table));
            features.len() - 1
        });
        if let Some(script) = script {
            by_script.entry(script).or_default().push(fit_16_bits(index)?);
        }
    }
    let scripts = by_script.into_iter().map(|(tag, indices)| {
        ScriptRecord::new(Tag::from_be_bytes(tag), Script::new(Some(LangSys::new(indices)), Vec::new()))
    });
    Ok((ScriptList::new(scripts.collect()), FeatureList::new(features)))
}
