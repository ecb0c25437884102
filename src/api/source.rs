//! A font source.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::input::FontOrSource;
use super::{Audit, Error, Goal, Map, Options, Plan};
use crate::agl::Scheme;
use crate::font;
use crate::pipeline::VerifiedSource;
use crate::source::{self, CustomGlyphData, Disk, MemoryDisk, Project, SourceFormat, Wanted, limits};

/// A Glyphs file or package, a UFO or a designspace. Its findings and plans are about the production names that its
/// build will give, and a plan changes only those.
///
/// ```
/// use glyphlint::{Build, Goal, Options, Source};
///
/// let text = "{glyphs = ({glyphname = Ghe; production = Ghe; unicode = 0413;});}";
/// let source = Source::from_files([("Demo.glyphs", text)], "Demo.glyphs", &Build::default())?;
/// let changed = source.apply(&source.plan(Goal::Fix, &Options::default())?)?;
/// assert!(String::from_utf8_lossy(&changed[0].1).contains("production = uni0413;"));
/// # Ok::<(), glyphlint::Error>(())
/// ```
pub struct Source {
    pub(super) project: Project,
    pub(super) disk: Arc<dyn Disk + Send>,
    /// False if its files were passed in memory.
    pub(super) is_on_disk: bool,
}

/// Build settings for a source in memory. The paths refer to the files that were passed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Build {
    /// Whether the build uses production names; `None` to go by the source.
    pub production_names: Option<bool>,
    /// The GlyphOrderAndAliasDB of a UFO that makeotf builds.
    pub goadb: Option<PathBuf>,
    /// A GlyphData.xml of the project's own.
    pub glyph_data: Option<PathBuf>,
}

impl Build {
    fn options(&self, disk: &MemoryDisk) -> Result<source::Options, Error> {
        let read_glyph_data = |path: &PathBuf| {
            let bytes = disk.read(path, limits::FILE_BYTES);
            let bytes = bytes.map_err(|error| Error::of_input(font::Error::from(error), Some(path)))?;
            CustomGlyphData::parse(&bytes).map_err(|problem| Error::of_options(problem.in_file(path.display())))
        };
        Ok(source::Options {
            production_names: self.production_names,
            goadbs: self.goadb.clone().map(|goadb| vec![goadb]),
            glyph_data: self.glyph_data.as_ref().map(read_glyph_data).transpose()?,
            ..source::Options::default()
        })
    }
}

impl Source {
    /// Takes each file's path and content. `root` is the path of the source among them, such as `Family.designspace` or
    /// `masters/Regular.ufo`, and its extension tells the format. Nothing is read from a disk.
    pub fn from_files(
        files: impl IntoIterator<Item = (impl Into<PathBuf>, impl Into<Vec<u8>>)>,
        root: impl AsRef<Path>,
        build: &Build,
    ) -> Result<Self, Error> {
        let root = root.as_ref();
        let disk: MemoryDisk =
            files.into_iter().map(|(path, bytes)| (path.into(), Into::<Vec<u8>>::into(bytes))).collect();
        let options = build.options(&disk)?;
        let format = SourceFormat::by_extension(root).ok_or_else(|| not_a_source(root))?;
        let project =
            Project::read(root, format, &options, &disk).map_err(|error| Error::of_input(error, Some(root)))?;
        let disk = Arc::new(disk);
        Ok(Self { project: project.with_outlines(disk.clone()), disk, is_on_disk: false })
    }

    pub(super) fn input(&self) -> FontOrSource<'_> {
        FontOrSource { path: Some(&self.project.root), faces: &self.project.faces, source: Some(&self.project) }
    }

    /// As [`Font::check`](super::Font::check), with an audit for each font that the source builds.
    pub fn check(&self, options: &Options) -> Result<Vec<Audit>, Error> {
        let mut faces = self.project.faces.clone();
        if self.input().settings(options).wants_missing_glyphs() {
            self.project.find_missing_glyphs(&mut faces, &*self.disk);
        }
        FontOrSource { faces: &faces, ..self.input() }.check(options)
    }

    /// Chooses new production names, and changes nothing.
    pub fn plan(&self, goal: Goal, options: &Options) -> Result<Plan, Error> {
        self.input().plan(goal, options)
    }

    /// As [`Font::plan_by_map`](super::Font::plan_by_map). An old name may be a production name or a working name.
    pub fn plan_by_map(&self, map: &Map, scheme: Option<Scheme>, options: &Options) -> Result<Plan, Error> {
        self.input().plan_by_map(map, scheme, options)
    }

    /// The path and new content of each file that the plan changes or adds. The source has been read again with these,
    /// and builds with the planned names. Nothing is written.
    pub fn apply(&self, plan: &Plan) -> Result<Vec<(PathBuf, Vec<u8>)>, Error> {
        Ok(self.verify(plan)?.changes().iter().map(|change| (change.path().into(), change.new_bytes())).collect())
    }

    pub(super) fn verify(&self, plan: &Plan) -> Result<VerifiedSource, Error> {
        self.input().require_own(plan)?;
        let faces = self.project.faces.iter().zip(&plan.faces);
        let wanted = faces
            .map(|(face, plan)| Wanted { code_points: plan.code_points(), ..Wanted::new(face, (*plan.after).clone()) });
        let wanted: Vec<_> = wanted.collect();
        VerifiedSource::with_production_names(&self.project, &wanted, &*self.disk)
            .map_err(|error| self.input().error(error))
    }
}

pub(super) fn not_a_source(path: &Path) -> Error {
    Error::of_input(font::Error::Unsupported("not a font source of a kind that glyphlint reads".into()), Some(path))
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("path", &self.project.root).finish_non_exhaustive()
    }
}
