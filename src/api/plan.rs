//! Chooses new names, and writes them.

use std::cell::RefCell;
use std::path::PathBuf;

use super::{Error, Font, Options};
use crate::agl::Scheme;
use crate::audit::Severity;
use crate::files::reading;
use crate::rename::map::{Manner, NameMap};
use crate::rename::{self, Change, Request};
use crate::run::map_file::{self, MapFile};
use crate::run::task::{Learned, Task};
use crate::text::{count, show_name};

/// What a plan is to achieve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The smallest change that cures the errors and warnings.
    Fix,
    /// Every name spelled in a scheme.
    Respell(Scheme),
}

/// Old names with their new ones, which all apply at once.
#[derive(Clone, Debug)]
#[must_use]
pub struct Map {
    entries: Entries,
    reverse: bool,
}

#[derive(Clone, Debug)]
enum Entries {
    InFile(PathBuf),
    Pairs(Vec<(String, String)>),
}

impl Map {
    /// Whatever `glyphlint rename --map` takes. It is read when a plan is made.
    pub fn from_file(path: impl Into<PathBuf>) -> Self {
        Self { entries: Entries::InFile(path.into()), reverse: false }
    }

    /// Each pair is an old name and its new one.
    pub fn from_pairs(pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>) -> Self {
        let pairs = pairs.into_iter().map(|(old, new)| (old.into(), new.into()));
        Self { entries: Entries::Pairs(pairs.collect()), reverse: false }
    }

    /// From the new names to the old ones, which may then be illegal: an undo.
    pub fn reversed(self) -> Self {
        Self { reverse: !self.reverse, ..self }
    }

    fn load(&self, options: &Options) -> Result<MapFile, Error> {
        let manner = Manner { reverse: self.reverse, max_length: options.max_length };
        match &self.entries {
            Entries::InFile(path) => {
                MapFile::open(&reading::as_file(path), None, manner, &options.config).map_err(Error::new)
            }
            Entries::Pairs(pairs) => {
                let mut map = NameMap::new(manner);
                pairs.iter().try_for_each(|(old, new)| map.add_pair(old, new)).map_err(Error)?;
                Ok(MapFile::ByName(map))
            }
        }
    }
}

/// New names for one [`Font`].
#[derive(Clone, Debug)]
pub struct Plan {
    faces: Vec<rename::Plan>,
    warnings_of_map: Vec<String>,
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
    /// What holds it back. The wording may change between releases.
    pub reason: String,
}

impl Font {
    /// Chooses new names, and changes nothing. Fails for a font whose names cannot be rewritten.
    pub fn plan(&self, goal: Goal, options: &Options) -> Result<Plan, Error> {
        let (plan, _) = match goal {
            Goal::Fix => {
                self.plan_task(&Task::Fix { settings: &options.settings, least_counted: Severity::Error }, options)
            }
            Goal::Respell(scheme) => {
                self.plan_task(&Task::Rename { request: &request(Some(scheme), options), map: None }, options)
            }
        }?;
        Ok(plan)
    }

    /// As [`Font::plan`], by a map. With a scheme, the names that the map leaves are spelled in that. Fails for a new
    /// name that is illegal or taken.
    ///
    /// ```
    /// use glyphlint::{Font, Map, Options};
    ///
    /// let font = Font::open("fixtures/Demo-Regular.ttf")?;
    /// let plan = font.plan_by_map(&Map::from_pairs([("Ghe", "uni0413")]), None, &Options::default())?;
    /// assert_eq!(plan.renames().count(), 1);
    /// # Ok::<(), glyphlint::Error>(())
    /// ```
    pub fn plan_by_map(&self, map: &Map, scheme: Option<Scheme>, options: &Options) -> Result<Plan, Error> {
        let (request, map) = (&request(scheme, options), &map.load(options)?);
        let (plan, learned) = self.plan_task(&Task::Rename { request, map: Some(map) }, options)?;
        let Some((map, outcome)) = map.by_name().zip(learned.map) else { return Ok(plan) };
        let warnings = RefCell::new(Vec::from_iter(unmatched_entries(map)));
        let warn = |warning: &str| warnings.borrow_mut().push(warning.into());
        map_file::judge(map, outcome, scheme.is_none(), &warn).map_err(|error| self.error(error))?;
        Ok(Plan { warnings_of_map: warnings.into_inner(), ..plan })
    }

    fn plan_task(&self, task: &Task, options: &Options) -> Result<(Plan, Learned), Error> {
        options.config.see_font(self.path(), &self.faces);
        let renamings =
            task.plan(&self.faces, None, self.path(), &options.config).map_err(|error| self.error(error))?;
        let mut learned = Learned::default();
        renamings.iter().for_each(|renaming| learned.add(renaming.learned));
        let faces = renamings.into_iter().map(|renaming| renaming.plan).collect();
        Ok((Plan { faces, warnings_of_map: Vec::new() }, learned))
    }

    /// The bytes of the renamed file, in the same container. They have been read back and compared with the plan and
    /// with every other table. Fails for a plan that was made for a font with other names.
    pub fn apply(&self, plan: &Plan) -> Result<Vec<u8>, Error> {
        if !plan.faces.iter().map(|plan| &plan.before).eq(self.faces.iter().map(|face| &face.table.names)) {
            return Err(self.error("the plan was made for another font"));
        }
        let change = Change::new(&self.file, &self.faces, plan.faces.iter().map(rename::Plan::edit));
        change.verified_bytes().map_err(|error| self.error(error))
    }
}

fn request(scheme: Option<Scheme>, options: &Options) -> Request {
    let choices = options.choices_for_rename();
    let choices = choices.for_scheme(scheme.unwrap_or(choices.scheme));
    Request { choices, respell: scheme.is_some(), ..Request::default() }
}

/// One sentence for them all, as a family shares its map.
fn unmatched_entries(map: &NameMap) -> Option<String> {
    const NAMED: usize = 10;
    let names: Vec<_> = map.unmatched().filter(|entry| entry.is_particular).map(|entry| entry.name).collect();
    let (named, rest) = names.split_at(names.len().min(NAMED));
    let more = if rest.is_empty() { String::new() } else { format!(", or as in {}", count(rest.len(), "more entry")) };
    (!named.is_empty()).then(|| format!("the map: no glyph is named {}{more}", named.join(", ")))
}

impl Plan {
    /// By face and then by glyph id.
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

    /// By face and then by glyph id.
    pub fn kept(&self) -> impl Iterator<Item = Kept> {
        self.faces.iter().flat_map(|plan| {
            plan.kept.iter().map(|(&glyph, hold)| Kept {
                face: plan.face,
                glyph_id: u32::from(glyph),
                name: show_name(plan.before.get(glyph)),
                reason: hold.to_string(),
            })
        })
    }

    /// What else applying the plan will do or may break, such as voiding a signature, and what a map did not find.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.faces.iter().flat_map(|plan| &plan.warnings).chain(&self.warnings_of_map).map(String::as_str)
    }
}
