//! What a Glyphs source says of the font as a whole.

use std::sync::Arc;

use foldhash::HashSet;

use super::parameters::ORIGINAL_CODE;
use crate::font::{Location, Result};
use crate::source::Options;
use crate::source::features::Code;
use crate::source::file::TextFile;
use crate::source::glyph_data::GlyphData;
use crate::source::naming::{
    DONT_USE_PRODUCTION_NAMES, InstanceWithNamesOff, KEEP_GLYPH_NAMES, OffSwitch, USE_PRODUCTION_NAMES,
    UseProductionNames,
};
use crate::source::tree::Value;
use crate::text::abbreviated;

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

pub(super) fn is_exported_instance(instance: &Value) -> bool {
    ["exports", "active"].into_iter().all(|key| instance.get(key).is_none_or(Value::is_true))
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

    fn location(&self, value: &Value) -> Location {
        self.file.location(value.range.start)
    }

    /// glyphsLib makes the default master's lib from the font's custom parameters, then the master's `userData`, then
    /// the master's parameters, and the last one wins. The font's `userData` is not among them.
    pub fn use_production_names(&self) -> UseProductionNames {
        let setting = |is_on: bool, title: String, value: &Value| match is_on {
            true => UseProductionNames::On,
            false => UseProductionNames::Off(Some(OffSwitch { title, at: self.location(value) })),
        };
        let by_parameter = |owner: &'a Value<'a>, whose: &str| {
            let value = parameter(owner, &[DONT_USE_PRODUCTION_NAMES])?;
            Some(setting(
                !value.is_true(),
                format!("the {whose} custom parameter \"{DONT_USE_PRODUCTION_NAMES}\""),
                value,
            ))
        };
        let by_user_data = |key: &str| {
            let value = self.master?.get("userData")?.get(key)?;
            Some(setting(value.is_true(), format!("the key {key} in the master's userData"), value))
        };
        by_user_data(KEEP_GLYPH_NAMES)
            .filter(|keeps| matches!(keeps, UseProductionNames::Off(_)))
            .or_else(|| by_parameter(self.master?, "master's"))
            .or_else(|| by_user_data(USE_PRODUCTION_NAMES))
            .or_else(|| by_parameter(self.font, "font's"))
            .unwrap_or(UseProductionNames::Unset)
    }

    /// Leaves out the settings of variable fonts, where no compiler reads the parameter.
    pub fn instances_with_names_off(&self) -> Vec<InstanceWithNamesOff> {
        let is_built =
            |instance: &&Value| is_exported_instance(instance) && instance.text_of("type") != Some("variable");
        let with_names_off = |instance: &'a Value<'a>| {
            let value = parameter(instance, &[DONT_USE_PRODUCTION_NAMES]).filter(|value| value.is_true())?;
            let name = instance.text_of("name").unwrap_or("Regular").into();
            Some(InstanceWithNamesOff { name, at: self.location(value) })
        };
        self.font.items_of("instances").iter().filter(is_built).filter_map(with_names_off).collect()
    }

    /// Where "Use Custom Naming" is turned on. Format 3 keeps it under `settings`.
    pub fn custom_naming(&self) -> Option<Location> {
        let mut owners = self.font.get("settings").into_iter().chain([self.font]);
        let value = owners.find_map(|owner| owner.get("disablesNiceNames"))?;
        value.is_true().then(|| self.location(value))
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
