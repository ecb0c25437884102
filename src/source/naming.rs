//! From entries to production names, by the steps of ufo2ft 3.11, which fontmake takes for every kind of source.

use std::borrow::Cow;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::glyph::{Glyph, GlyphIndex, index_of, with_ids};
use crate::agl::spelling::MAX_LENGTH;
use crate::agl::{Scheme, spelling};
use crate::font::{GlyphId, Location, Names};
use crate::text::{abbreviated, count, show_name};

/// Pinning one name can move another, which is then pinned too. Real sources settle in two rounds.
const MOST_ROUNDS: usize = 8;

pub(super) const USE_PRODUCTION_NAMES: &str = "com.github.googlei18n.ufo2ft.useProductionNames";
/// When false, no glyph is renamed, and TrueType fonts get no names at all.
pub(super) const KEEP_GLYPH_NAMES: &str = "com.github.googlei18n.ufo2ft.keepGlyphNames";

/// Whether the build gives production names.
#[derive(Clone, Debug)]
pub(super) enum UseProductionNames {
    On,
    /// With the place that says so; `None` for a setting of the user's.
    Off(Option<Location>),
    /// On if any glyph has a production name.
    Unset,
    /// Always on, and no name is stripped or numbered. That is how makeotf takes the names in a GOADB.
    Verbatim,
}

impl UseProductionNames {
    /// The user's setting beats the source's.
    pub fn overridden(self, setting: Option<bool>) -> Self {
        setting.map_or(self, |is_on| if is_on { Self::On } else { Self::Off(None) })
    }
}

/// How a message about [`Switch::Off`] starts.
pub(super) fn names_are_off(at: Option<&Location>) -> String {
    match at {
        Some(at) => format!("production names are off ({at})"),
        None => "production names are off by a setting".into(),
    }
}

/// New entries, by glyph.
pub(super) type Pins = BTreeMap<GlyphId, String>;

#[derive(Default)]
pub(super) struct BuiltNames {
    /// By glyph id.
    pub names: Vec<String>,
    pub clashes: Vec<Clash>,
}

/// A glyph whose name was numbered.
pub(super) struct Clash {
    pub glyph: GlyphId,
    pub wanted: String,
    /// The glyph that has that name.
    pub other: GlyphId,
}

/// All that production names depend on.
pub(super) struct Naming<'a> {
    pub glyphs: &'a [Glyph],
    pub use_production_names: &'a UseProductionNames,
    pub has_production_names: bool,
}

impl Naming<'_> {
    /// The names that the build gives, once these are pinned.
    pub fn production_names(&self, pins: &Pins) -> BuiltNames {
        let has_production_names = self.has_production_names || !pins.is_empty();
        let as_written = |name: &dyn Fn(GlyphId, &Glyph) -> String| {
            let names = with_ids(self.glyphs).map(|(id, glyph)| name(id, glyph));
            BuiltNames { names: names.collect(), clashes: Vec::new() }
        };
        match (self.use_production_names, has_production_names) {
            (UseProductionNames::Verbatim, _) => {
                as_written(&|id, glyph| stated_or_working_name(id, glyph, pins).into())
            }
            (UseProductionNames::Off(_), _) | (UseProductionNames::Unset, false) => {
                as_written(&|_, glyph| glyph.name.to_string())
            }
            (_, true) => tidied(self.glyphs, |id, glyph| stated_or_working_name(id, glyph, pins).into()),
            (UseProductionNames::On, false) => {
                let index = index_of(self.glyphs);
                tidied(self.glyphs, |_, glyph| generated_name(glyph, self.glyphs, &index).into())
            }
        }
    }

    /// Pins for these glyphs, and for those that would not get the wanted names without. Fails with the reason.
    pub fn pins(&self, wanted: &Names, renamed: &[GlyphId]) -> Result<Pins, String> {
        let pin = |glyph| (glyph, String::from_utf8_lossy(wanted.get(glyph)).into_owned());
        let mut pins: Pins = renamed.iter().copied().map(pin).collect();
        let mut round = 0;
        loop {
            let built: Names = self.production_names(&pins).names.iter().collect();
            let strays: Vec<GlyphId> = built.differences(wanted).collect();
            let Some(&first) = strays.first() else { return Ok(pins) };
            let pinned_before = pins.len();
            pins.extend(strays.iter().copied().map(pin));
            round += 1;
            if pins.len() == pinned_before || round == MOST_ROUNDS {
                let [wanted, built] = [wanted, &built].map(|names| abbreviated(&show_name(names.get(first))));
                let names = count(strays.len(), "name");
                return Err(format!(
                    "a build with production names would not keep {names} as planned: {wanted} would become {built}"
                ));
            }
        }
    }
}

fn stated_or_working_name<'a>(id: GlyphId, glyph: &'a Glyph, pins: &'a Pins) -> &'a str {
    let stated = pins.get(&id).map_or(glyph.stated_name(), String::as_str);
    if stated.is_empty() { &glyph.name } else { stated }
}

pub(super) fn without_illegal_characters(name: &str) -> String {
    spelling::without_illegal_bytes(name.as_bytes()).into_iter().map(char::from).collect()
}

/// Strips each name, and numbers those that an earlier glyph has.
fn tidied<'a>(glyphs: &'a [Glyph], asked_for: impl Fn(GlyphId, &'a Glyph) -> Cow<'a, str>) -> BuiltNames {
    // For each name, its glyph and the next number to try.
    let mut taken = HashMap::<String, (GlyphId, usize)>::default();
    let mut result = BuiltNames::default();
    for (id, glyph) in with_ids(glyphs) {
        let mut name = without_illegal_characters(&asked_for(id, glyph));
        if name.len() > MAX_LENGTH {
            name = without_illegal_characters(&glyph.name);
        }
        if let Some(&(other, mut number)) = taken.get(&name) {
            while taken.contains_key(&format!("{name}.{number}")) {
                number += 1;
            }
            taken.insert(name.clone(), (other, number + 1));
            result.clashes.push(Clash { glyph: id, wanted: name.clone(), other });
            name = format!("{name}.{number}");
        }
        taken.insert(name.clone(), (id, 1));
        result.names.push(name);
    }
    result
}

/// For a source without a map: from the first code point, or from the glyphs that the name is made of.
fn generated_name(glyph: &Glyph, glyphs: &[Glyph], index: &GlyphIndex) -> String {
    let named = |name: &str| index.get(name).map(|&id| &glyphs[usize::from(id)]);
    if let Some(&first) = glyph.code_points.first() {
        return Scheme::Uni.name(&[first]);
    }
    if let Some((base, suffix)) = glyph.name.rsplit_once('.').and_then(|(base, suffix)| Some((named(base)?, suffix))) {
        return format!("{}.{suffix}", generated_name(base, glyphs, index));
    }
    let (stem, suffix) = glyph.name.split_at(glyph.name.find('.').unwrap_or(glyph.name.len()));
    if !stem.contains('_') {
        return glyph.name.to_string();
    }
    let parts: Option<Vec<&Glyph>> = stem.split('_').map(|part| named(&[part, suffix].concat())).collect();
    let Some(parts) = parts else { return glyph.name.to_string() };
    let digits = |part: &&Glyph| {
        let value = u32::from(*part.code_points.first()?);
        (1..=0xFFFF).contains(&value).then(|| format!("{value:04X}"))
    };
    match parts.iter().map(digits).collect::<Option<String>>() {
        Some(digits) => format!("uni{digits}"),
        None => parts.iter().map(|part| generated_name(part, glyphs, index)).collect::<Vec<_>>().join("_"),
    }
}
