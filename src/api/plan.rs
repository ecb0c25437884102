//! Goals, maps and plans.

use super::{Error, ErrorKind, Options};
use crate::agl::Scheme;
use crate::rename;
use crate::rename::map::{self, MapOptions, NameMap};
use crate::text::show_name;

/// What a plan is to achieve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The smallest change that fixes the errors and warnings.
    Fix,
    /// Every name spelled in a scheme.
    Respell(Scheme),
}

/// Old names with their new ones, which all apply at once.
#[derive(Clone, Debug)]
#[must_use]
pub struct Map {
    source: MapSource,
    reverse: bool,
}

#[derive(Clone, Debug)]
enum MapSource {
    #[cfg(feature = "native")]
    InFile(std::path::PathBuf),
    Pairs(Vec<(String, String)>),
}

impl Map {
    /// Whatever `glyphlint rename --map` takes. It is read when a plan is made.
    #[cfg(feature = "native")]
    pub fn from_file(path: impl Into<std::path::PathBuf>) -> Self {
        Self { source: MapSource::InFile(path.into()), reverse: false }
    }

    /// Each pair is an old name and its new one.
    pub fn from_pairs(pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let pairs = pairs.into_iter().map(|(old, new)| (old.into(), new.into()));
        Self { source: MapSource::Pairs(pairs.collect()), reverse: false }
    }

    /// From the new names to the old ones, which may then be illegal: an undo.
    pub fn reversed(self) -> Self {
        Self { reverse: !self.reverse, ..self }
    }

    pub(super) fn load(&self, options: &Options) -> Result<map::Map, Error> {
        let map_options = MapOptions { reverse: self.reverse, max_length: options.max_length };
        match &self.source {
            #[cfg(feature = "native")]
            MapSource::InFile(path) => {
                let path = crate::files::reading::as_file(path);
                let map = crate::run::map_file::open(&path, None, map_options, &options.config);
                map.map_err(|error| Error::new(ErrorKind::Map, error))
            }
            MapSource::Pairs(pairs) => {
                let mut map = NameMap::new(map_options);
                let added = pairs.iter().try_for_each(|(old, new)| map.add_pair(old, new));
                added.map(|()| map::Map::ByName(map)).map_err(|error| Error::new(ErrorKind::Map, error))
            }
        }
    }
}

/// New names for one [`Font`](super::Font) or [`Source`](super::Source).
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) faces: Vec<rename::Plan>,
    pub(super) warnings_of_map: Vec<String>,
}

/// One glyph's change of name. Names have `\xNN` for each byte outside printable ASCII.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rename {
    /// The face's place in its collection; 0 for a single font.
    pub face: u32,
    /// The glyph's id in that face.
    pub glyph_id: u32,
    /// The old name.
    pub from: String,
    /// The new name.
    pub to: String,
    /// Why. The wording may change between releases.
    pub reason: String,
}

/// A glyph whose code points a decision, or its undo, changes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NewCodePoints {
    /// The face's place in its collection; 0 for a single font.
    pub face: u32,
    /// The glyph's id in that face.
    pub glyph_id: u32,
    /// Its name before the plan, with `\xNN` for each byte outside printable ASCII.
    pub name: String,
    /// All that it has.
    pub from: Vec<char>,
    /// All that it gets.
    pub to: Vec<char>,
}

/// A glyph that should be renamed, and is not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kept {
    /// The face's place in its collection; 0 for a single font.
    pub face: u32,
    /// The glyph's id in that face.
    pub glyph_id: u32,
    /// Its name, with `\xNN` for each byte outside printable ASCII.
    pub name: String,
    /// Why it is kept. The wording may change between releases.
    pub reason: String,
}

impl Plan {
    /// The renames, by face and then by glyph id.
    pub fn renames(&self) -> impl Iterator<Item = Rename> {
        self.faces.iter().flat_map(|plan| {
            plan.renames().map(|(glyph, reason)| Rename {
                face: plan.face,
                glyph_id: u32::from(glyph),
                from: show_name(plan.before.get(glyph)),
                to: show_name(plan.after.get(glyph)),
                reason: reason.to_string(),
            })
        })
    }

    /// The changes to the cmap, by face and then by glyph id.
    pub fn new_code_points(&self) -> impl Iterator<Item = NewCodePoints> {
        self.faces.iter().flat_map(|plan| {
            plan.new_code_points().map(|(glyph, from, to)| NewCodePoints {
                face: plan.face,
                glyph_id: u32::from(glyph),
                name: show_name(plan.before.get(glyph)),
                from: from.into(),
                to: to.into(),
            })
        })
    }

    /// The glyphs that keep a name that should change, by face and then by glyph id.
    pub fn kept(&self) -> impl Iterator<Item = Kept> {
        self.faces.iter().flat_map(|plan| {
            plan.kept.iter().map(|(&glyph, reason)| Kept {
                face: plan.face,
                glyph_id: u32::from(glyph),
                name: show_name(plan.before.get(glyph)),
                reason: reason.to_string(),
            })
        })
    }

    /// What else applying the plan will do or may break, such as voiding a signature, and what a map did not find.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.faces.iter().flat_map(|plan| &plan.warnings).chain(&self.warnings_of_map).map(String::as_str)
    }
}
