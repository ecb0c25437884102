//! Joins the feature code of a Glyphs source as the build does: classes, then prefixes, then features.

use super::settings::Settings;
use crate::source::features::Code;
use crate::source::tree::Value;

/// Where a source that was converted from UFOs keeps their `features.fea`. The build then uses only that.
const ORIGINAL_CODE: &str = "com.schriftgestaltung.Glyphs.originalFeatureCode";

pub(super) fn of(settings: &Settings) -> Vec<Code> {
    let piece = |text: &str, value: &Value| Code::within(settings.file, value.range.clone(), text.into());
    let body = |code: Option<&Value>| code.and_then(|code| Some(piece(code.text()?, code)));
    if let Some(original) = body(settings.master.and_then(|master| master.get("userData")?.get(ORIGINAL_CODE))) {
        return vec![original];
    }
    let enabled = |key| settings.font.items_of(key).iter().filter(|item| item.is_enabled());
    let wrapped = |item: &Value, opening: String, closing: String| {
        [Some(piece(&opening, item)), body(item.get("code")), Some(piece(&closing, item))].into_iter().flatten()
    };
    let classes = enabled("classes").flat_map(|class| {
        let name = class.text_of("name").unwrap_or_default().trim_start_matches('@');
        wrapped(class, format!("@{name} = ["), "];".into())
    });
    let prefixes = enabled("featurePrefixes").filter_map(|prefix| body(prefix.get("code")));
    let features = enabled("features").flat_map(|feature| {
        let tag = feature.text_of("tag").or(feature.text_of("name")).unwrap_or_default();
        wrapped(feature, format!("feature {tag} {{"), format!("}} {tag};"))
    });
    classes.chain(prefixes).chain(features).collect()
}
