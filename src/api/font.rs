//! A compiled font.

use std::fmt;
use std::path::{Path, PathBuf};

use super::input::FontOrSource;
use super::{Audit, Error, Goal, Map, Options, Plan};
use crate::agl::Scheme;
use crate::audit::Finding;
use crate::font::{self, Face, FontFile, Packing};
use crate::pipeline::FontChange;

/// A font file of any kind that glyphlint reads, with all its faces, held in memory.
pub struct Font {
    path: Option<PathBuf>,
    pub(super) file: FontFile,
    faces: Vec<Face>,
}

impl Font {
    /// Takes the bytes of a font file, and detects the format from them.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        Self::new(FontFile::from_bytes(bytes), None)
    }

    /// As [`Font::from_bytes`]. The path is not read: it appears in errors, and selects ignores, baselines and map
    /// rows.
    pub fn from_bytes_at(bytes: Vec<u8>, path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(FontFile::from_bytes(bytes), Some(path.as_ref()))
    }

    pub(super) fn new(file: font::Result<FontFile>, path: Option<&Path>) -> Result<Self, Error> {
        let font = file.and_then(|file| Ok(Self { path: path.map(PathBuf::from), faces: file.faces(None)?, file }));
        font.map_err(|error| Error::of_input(error, path))
    }

    pub(super) fn input(&self) -> FontOrSource<'_> {
        FontOrSource { path: self.path.as_deref(), faces: &self.faces, source: None }
    }

    /// Every finding, notes included, by face and then by glyph id. It reads no baseline.
    pub fn audit(&self, options: &Options) -> Vec<Finding> {
        self.input().audit(options, Default::default()).into_iter().flat_map(|audit| audit.findings).collect()
    }

    /// As `glyphlint check`: for each face, and without what the configuration's baseline accepts.
    pub fn check(&self, options: &Options) -> Result<Vec<Audit>, Error> {
        self.input().check(options)
    }

    /// Chooses new names, and changes nothing. Fails for a font whose names cannot be rewritten.
    pub fn plan(&self, goal: Goal, options: &Options) -> Result<Plan, Error> {
        self.input().plan(goal, options)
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
        self.input().plan_by_map(map, scheme, options)
    }

    /// The bytes of the renamed file, in the same container. They have been read back and compared with the plan and
    /// with every other table. Fails for a plan that was made for a font with other names.
    pub fn apply(&self, plan: &Plan) -> Result<Vec<u8>, Error> {
        let verified = self.change(plan)?.verify(Packing::SMALLEST);
        verified.and_then(|font| Ok(font.new_bytes()?.into_owned())).map_err(|error| self.input().error(error))
    }

    pub(super) fn change(&self, plan: &Plan) -> Result<FontChange<'_>, Error> {
        self.input().require_own(plan)?;
        Ok(FontChange::new(
            &self.file,
            &self.faces,
            plan.faces.iter().zip(&self.faces).map(|(plan, face)| plan.edits(face)),
        ))
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font").field("path", &self.path).field("faces", &self.faces.len()).finish_non_exhaustive()
    }
}
