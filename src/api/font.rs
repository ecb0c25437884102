//! Open, audit, plan and apply.

use std::fmt;
use std::path::{Path, PathBuf};

use super::{Error, Options};
use crate::agl::Scheme;
use crate::audit::baseline::Known;
use crate::audit::{self, Detail, Finding, Severity};
use crate::files::inputs::Input;
use crate::files::reading;
use crate::font::{self, Face, FontFile};
use crate::rename::{self, Change, Request};
use crate::run::config::Config;
use crate::run::task::Task;
use crate::text::show_name;

/// A font file of any kind that glyphlint reads, with all its faces, held in memory.
pub struct Font {
    path: Option<PathBuf>,
    file: FontFile,
    faces: Vec<Face>,
}

/// What a plan is to achieve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The smallest change that cures the errors and warnings.
    Fix,
    /// Every name spelled in a scheme.
    Respell(Scheme),
}

/// New names for one [`Font`].
#[derive(Clone, Debug)]
pub struct Plan(Vec<rename::Plan>);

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
}

fn located(path: Option<&Path>, error: impl fmt::Display) -> Error {
    Error(path.map_or_else(|| error.to_string(), |path| format!("{}: {error}", path.display())))
}

impl Font {
    /// Reads a file. Its kind is told by its bytes, not its name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = Input::named(&reading::as_file(path)).snapshot();
        file.and_then(|file| Self::new(file, Some(path.into()))).map_err(|error| located(Some(path), error))
    }

    /// As [`Font::open`], for a file that is already in memory.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        FontFile::from_bytes(bytes).and_then(|file| Self::new(file, None)).map_err(|error| located(None, error))
    }

    fn new(file: FontFile, path: Option<PathBuf>) -> font::Result<Self> {
        Ok(Self { path, faces: file.faces(None)?, file })
    }

    /// Every finding, notes included, by face and then by glyph id.
    pub fn audit(&self, options: &Options) -> Vec<Finding> {
        let audits = audit::audit_faces(&self.faces, &options.settings, Detail::ALL, &mut Known::default());
        audits.into_iter().flat_map(|audit| audit.findings).collect()
    }

    /// Chooses new names, and changes nothing. Fails for a font whose names cannot be rewritten.
    pub fn plan(&self, goal: Goal, options: &Options) -> Result<Plan, Error> {
        let plan = |task: Task| task.plan(&self.faces, Path::new(""), &Config::default());
        let planned = match goal {
            Goal::Fix => plan(Task::Fix { settings: &options.settings, least_counted: Severity::Error }),
            Goal::Respell(scheme) => {
                let choices = options.settings.choices.for_scheme(scheme);
                plan(Task::Rename { request: &Request { choices, respell: true, ..Request::default() }, map: None })
            }
        };
        let planned = planned.map_err(|error| located(self.path.as_deref(), error))?;
        Ok(Plan(planned.into_iter().map(|renaming| renaming.plan).collect()))
    }

    /// The bytes of the renamed file, in the same container. They have been read back and compared with the plan and
    /// with every other table. Fails for a plan that was made for a font with other names.
    pub fn apply(&self, plan: &Plan) -> Result<Vec<u8>, Error> {
        if !plan.0.iter().map(|plan| &plan.before).eq(self.faces.iter().map(|face| &face.table.names)) {
            return Err(located(self.path.as_deref(), "the plan was made for another font"));
        }
        let change = Change::new(&self.file, &self.faces, plan.0.iter().map(rename::Plan::edit));
        change.verified_bytes().map_err(|error| located(self.path.as_deref(), error))
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font").field("path", &self.path).field("faces", &self.faces.len()).finish_non_exhaustive()
    }
}

impl Plan {
    /// By face and then by glyph id.
    pub fn renames(&self) -> impl Iterator<Item = Rename> {
        self.0.iter().flat_map(|plan| {
            let rename = |(glyph, _)| Rename {
                face: plan.face,
                glyph_id: u32::from(glyph),
                from: show_name(plan.before.get(glyph)),
                to: show_name(plan.after.get(glyph)),
            };
            plan.renames().map(rename)
        })
    }

    /// What else applying the plan will do or may break, such as voiding a signature.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|plan| &plan.warnings).map(String::as_str)
    }
}
