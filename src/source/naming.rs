//! Works out the names that a build gives, by the steps of ufo2ft 3.11, which fontmake takes for every format.
//!
//! See `postProcessor.py` in <https://github.com/googlefonts/ufo2ft>.

use std::borrow::Cow;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::glyph::{Glyph, GlyphIndex, index_of};
use crate::agl::spelling::MAX_LENGTH;
use crate::agl::{Scheme, spelling};
use crate::font::{GlyphId, Location, Names};
use crate::text::{abbreviated, count, printable_briefly, show_name};

/// Pinning one name can change another, which is then pinned too: if two glyphs ask for `x` and the first becomes `y`,
/// the second must be pinned to stay `x.1`. Real sources settle in two rounds.
const MOST_ROUNDS: usize = 8;

/// The custom parameter of Glyphs. With a curly apostrophe, no compiler reads it.
pub(super) const DONT_USE_PRODUCTION_NAMES: &str = "Don't use Production Names";
pub(super) const USE_PRODUCTION_NAMES: &str = "com.github.googlei18n.ufo2ft.useProductionNames";
/// When false, no glyph is renamed, and TrueType fonts get no names at all.
pub(super) const KEEP_GLYPH_NAMES: &str = "com.github.googlei18n.ufo2ft.keepGlyphNames";

/// A custom parameter or lib key that turns production names off.
#[derive(Clone, Debug)]
pub(super) struct OffSwitch {
    /// As the user would look for it: `the custom parameter "Don't use Production Names"`.
    pub title: String,
    pub at: Location,
}

/// A static instance that turns production names off for itself. `fontmake -i` obeys that, and fontc builds no
/// instances.
#[derive(Clone)]
pub(super) struct InstanceWithNamesOff {
    pub name: String,
    pub at: Location,
}

/// The "use production names" setting: whether the build renames the glyphs.
#[derive(Clone, Debug)]
pub(super) enum UseProductionNames {
    On,
    /// `None` if the user's options say so, and not the source.
    Off(Option<OffSwitch>),
    /// On if any glyph has a production name.
    Unset,
    /// Always on, and no name is stripped or numbered. That is how makeotf takes the names in a GOADB.
    Verbatim,
}

impl UseProductionNames {
    /// The user's option overrides what the source says.
    pub fn overridden(self, setting: Option<bool>) -> Self {
        setting.map_or(self, |is_on| if is_on { Self::On } else { Self::Off(None) })
    }
}

/// The start of every message about [`UseProductionNames::Off`].
pub(super) fn names_are_off(switch: Option<&OffSwitch>) -> String {
    match switch {
        Some(OffSwitch { at, .. }) => format!("production names are off ({at})"),
        None => "production names are off by a setting".into(),
    }
}

/// The start of every message about such instances; `None` if there are none.
pub(super) fn names_are_off_in(instances: &[InstanceWithNamesOff]) -> Option<String> {
    let (InstanceWithNamesOff { name, at }, others) = instances.split_first()?;
    let others = if others.is_empty() { String::new() } else { format!(" and {}", count(others.len(), "other")) };
    let name = printable_briefly(name);
    Some(format!("\"{DONT_USE_PRODUCTION_NAMES}\" is set in the instance {name} ({at}){others}"))
}

/// Production names that are to be written into the source.
pub(super) type Pins = BTreeMap<GlyphId, String>;

#[derive(Default)]
pub(super) struct BuiltNames {
    /// By glyph id.
    pub names: Vec<String>,
    pub clashes: Vec<Clash>,
}

/// A glyph that gets `ab.1`, because an earlier glyph has `ab`.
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
            let names = GlyphId::enumerate(self.glyphs).map(|(id, glyph)| name(id, glyph));
            BuiltNames { names: names.collect(), clashes: Vec::new() }
        };
        match (self.use_production_names, has_production_names) {
            (UseProductionNames::Verbatim, _) => {
                as_written(&|id, glyph| stated_or_working_name(id, glyph, pins).into())
            }
            (UseProductionNames::Off(_), _) | (UseProductionNames::Unset, false) => {
                as_written(&|_, glyph| glyph.name.to_string())
            }
            (_, true) => stripped_and_numbered(self.glyphs, |id, glyph| stated_or_working_name(id, glyph, pins).into()),
            (UseProductionNames::On, false) => {
                let index = index_of(self.glyphs);
                stripped_and_numbered(self.glyphs, |_, glyph| generated_name(glyph, self.glyphs, &index).into())
            }
        }
    }

    /// The pins after which the build gives the `wanted` names: for the `renamed` glyphs, and for any that would change
    /// with them. Fails with the reason.
    pub fn pins(&self, wanted: &Names, renamed: &[GlyphId]) -> Result<Pins, String> {
        let pin = |glyph| (glyph, String::from_utf8_lossy(wanted.get(glyph)).into_owned());
        let mut pins: Pins = renamed.iter().copied().map(pin).collect();
        let mut round = 0;
        loop {
            let built: Names = self.production_names(&pins).names.iter().collect();
            let wrong: Vec<GlyphId> = built.differences(wanted).collect();
            let Some(&first) = wrong.first() else { return Ok(pins) };
            let pinned_before = pins.len();
            pins.extend(wrong.iter().copied().map(pin));
            round += 1;
            if pins.len() == pinned_before || round == MOST_ROUNDS {
                let [wanted, built] = [wanted, &built].map(|names| abbreviated(&show_name(names.get(first))));
                let names = count(wrong.len(), "name");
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

/// Strips illegal characters, and numbers a name that an earlier glyph has: `a-b ab` become `ab ab.1`. A name that is
/// too long gives way to the working name.
fn stripped_and_numbered<'a>(
    glyphs: &'a [Glyph],
    asked_for: impl Fn(GlyphId, &'a Glyph) -> Cow<'a, str>,
) -> BuiltNames {
    // For each name, its glyph and the next number to try.
    let mut taken = HashMap::<String, (GlyphId, usize)>::default();
    let mut result = BuiltNames::default();
    for (id, glyph) in GlyphId::enumerate(glyphs) {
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

/// For a source that turns production names on and has none. The name comes from the first code point, or from the
/// glyphs that the working name is made of: with `a` at U+0061, `a.sc` is `uni0061.sc` and `a_a` is `uni00610061`.
fn generated_name(glyph: &Glyph, glyphs: &[Glyph], index: &GlyphIndex) -> String {
    let named = |name: &str| index.get(name).map(|&id| &glyphs[id]);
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
