//! What a Glyphs source says of the font as a whole.

use std::sync::Arc;

use foldhash::HashSet;

use crate::font::Result;
use crate::source::Options;
use crate::source::features::Code;
use crate::source::file::TextFile;
use crate::source::glyph_data::GlyphData;
use crate::source::naming::{KEEP_GLYPH_NAMES, USE_PRODUCTION_NAMES, UseProductionNames};
use crate::source::tree::Value;
use crate::text::abbreviated;

const DONT_USE_PRODUCTION_NAMES: [&str; 2] = ["Don't use Production Names", "Don\u{2019}t use Production Names"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FormatVersion {
    Two,
    Three,
}

impl FormatVersion {
    /// The error is a version that is not read.
    pub fn of<'a>(font: &'a Value<'a>) -> std::result::Result<Self, &'a Value<'a>> {
        let Some(version) = font.get(".formatVersion") else { return Ok(Self::Two) };
        match version.text() {
            Some("1" | "2") => Ok(Self::Two),
            Some("3") => Ok(Self::Three),
            _ => Err(version),
        }
    }
}

pub(super) struct Settings<'a> {
    pub file: &'a Arc<TextFile>,
    pub font: &'a Value<'a>,
    pub version: FormatVersion,
    /// The default master.
    pub master: Option<&'a Value<'a>>,
    pub master_id: Option<&'a str>,
    pub data: GlyphData<'a>,
}

/// The value of a custom parameter of a font or master.
fn parameter<'a>(owner: &'a Value<'a>, names: &[&str]) -> Option<&'a Value<'a>> {
    let is_wanted = |item: &&Value| item.text_of("name").is_some_and(|name| names.contains(&name)) && item.is_enabled();
    owner.items_of("customParameters").iter().find(is_wanted)?.get("value")
}

impl<'a> Settings<'a> {
    pub fn of(font: &'a Value<'a>, file: &'a Arc<TextFile>, options: &'a Options) -> Result<Self> {
        if !font.is_dict() {
            return Err(file.error_at(0, "it is no Glyphs source: expected `{`"));
        }
        let version = FormatVersion::of(font).map_err(|version| {
            let other = abbreviated(version.text().unwrap_or_default());
            file.error_at(version.range.start, format!("Glyphs format {other}, which is not read; save it in format 3"))
        })?;
        let (master, data) = (default_master(font), GlyphData::new(options.glyph_data.as_ref()));
        Ok(Self { file, font, version, master, master_id: master.and_then(|master| master.text_of("id")), data })
    }

    pub fn glyph_order(&self) -> impl Iterator<Item = &'a str> {
        parameter(self.font, &["glyphOrder"]).into_iter().flat_map(Value::items).filter_map(Value::text)
    }

    /// The default master's settings come before the font's, and within each a custom parameter before `userData`.
    pub fn use_production_names(&self) -> UseProductionNames {
        let off = |value: &Value| UseProductionNames::Off(Some(self.file.location(value.range.start)));
        let owners = || self.master.into_iter().chain([self.font]);
        let user_data = |owner: &'a Value<'a>, key| owner.get("userData")?.get(key);
        if let Some(keep) = owners().find_map(|owner| user_data(owner, KEEP_GLYPH_NAMES)).filter(|keep| !keep.is_true())
        {
            return off(keep);
        }
        let setting = owners().find_map(|owner| {
            let by_parameter = parameter(owner, &DONT_USE_PRODUCTION_NAMES).map(|value| (!value.is_true(), value));
            by_parameter.or_else(|| user_data(owner, USE_PRODUCTION_NAMES).map(|value| (value.is_true(), value)))
        });
        let Some((is_on, value)) = setting else { return UseProductionNames::Unset };
        if is_on { UseProductionNames::On } else { off(value) }
    }
}

/// The words of a master's name, apart from "Regular". Format 2 may spread the name over three keys.
fn style_words<'a>(master: &'a Value) -> Vec<&'a str> {
    let keys: &[&str] = if master.get("name").is_some() { &["name"] } else { &["width", "weight", "custom"] };
    let words = keys.iter().filter_map(|key| master.text_of(key)).flat_map(str::split_whitespace);
    words.filter(|&word| word != "Regular").collect()
}

/// The Variable Font Origin. Else the master whose name has only the words that all have, which is Regular among Light,
/// Regular and Bold. Else the first.
fn default_master<'a>(font: &'a Value<'a>) -> Option<&'a Value<'a>> {
    let masters = font.items_of("fontMaster");
    let origin = parameter(font, &["Variable Font Origin", "Variation Font Origin"]).and_then(Value::text);
    let is_origin =
        |master: &&Value| origin.is_some() && [master.text_of("id"), master.text_of("name")].contains(&origin);
    let word_sets = masters.iter().map(|master| style_words(master).into_iter().collect::<HashSet<_>>());
    let common = word_sets.reduce(|common, words| words.into_iter().filter(|word| common.contains(word)).collect())?;
    let is_plainest = |master: &&Value| style_words(master).iter().all(|word| common.contains(word));
    masters.iter().find(is_origin).or_else(|| masters.iter().find(is_plainest)).or(masters.first())
}

/// Where a source that was converted from UFOs keeps their `features.fea`. The build then uses only that.
const ORIGINAL_CODE: &str = "com.schriftgestaltung.Glyphs.originalFeatureCode";

/// Joins the feature code as the build does: classes, then prefixes, then features.
pub(super) fn feature_code(settings: &Settings) -> Vec<Code> {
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
