//! Fonts and sources in memory, with their configuration and decisions.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::input::plan_for_another_font;
use super::{Decisions, Error, ErrorKind, Plan};
use crate::audit::Settings;
use crate::audit::proof::{SetWord, set_words};
use crate::folder::{Input, OpenFolder};
use crate::font::shaper::ShapingOptions;
use crate::font::{self, Outlines};
use crate::pipeline::Opened;
use crate::source::MemoryFile;

/// One file of a [`Folder`].
#[derive(Clone, Debug)]
pub struct File {
    path: PathBuf,
    content: MemoryFile,
}

impl File {
    /// The path starts at the top of the folder.
    pub fn new(path: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { path: path.into(), content: bytes.into().into() }
    }

    /// A file that is read only if it is needed. `read` gives as many of its first bytes as it is asked for.
    pub fn lazy(
        path: impl Into<PathBuf>,
        size: usize,
        read: impl Fn(usize) -> io::Result<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        Self { path: path.into(), content: MemoryFile::lazy(size, read) }
    }
}

/// What `glyphlint check` and `glyphlint fix` do with a project, for files in memory.
///
/// The files and folders at its top are taken as if they were named on the command line. The `glyphlint.toml` nearest
/// to the top applies, but for its baseline, and so does a table of decisions. The methods that take `progress` tell it
/// how many files are done, how many there are, and which is next.
///
/// ```
/// use glyphlint::{File, Folder};
///
/// let font = File::new("fonts/Demo.ttf", std::fs::read("fixtures/Demo-Regular.ttf").unwrap());
/// let folder = Folder::open([font, File::new("glyphlint.toml", "keep = 'Ghe'")], &[], |_, _, _| {})?;
/// assert!(folder.plan("fonts/Demo.ttf", None)?.kept().any(|kept| kept.name == "Ghe"));
/// assert_eq!(folder.fix(None, |_, _, _| {})?.files.len(), 1);
/// # Ok::<(), glyphlint::Error>(())
/// ```
pub struct Folder(OpenFolder);

/// What [`Folder::fix`] has made.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// Every compiled font, and the files of sources that change, by path.
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// A saved plan, for `glyphlint rename --map FILE --reverse`. Its paths start at the top of the folder.
    pub undo_plan: Vec<u8>,
    /// Why a font or source is left out.
    pub failures: Vec<Error>,
}

impl Folder {
    /// `overrides` are keys of the configuration with values in TOML, which beat the file. Fails only for the
    /// configuration or the decisions: a font or source that cannot be read is named in the report.
    pub fn open(
        files: impl IntoIterator<Item = File>,
        overrides: &[(&str, &str)],
        mut progress: impl FnMut(usize, usize, &Path),
    ) -> Result<Self, Error> {
        let disk = files.into_iter().map(|file| (file.path, file.content)).collect();
        OpenFolder::open(disk, overrides, &mut progress).map(Self).map_err(Error::of_options)
    }

    /// The sources that were left because their folder has compiled fonts. `sources-only` takes them instead.
    pub fn passed_over(&self) -> impl Iterator<Item = &Path> {
        self.0.passed_over.iter().map(PathBuf::as_path)
    }

    /// The fonts and sources that were read, a family at a time, in the order of the report.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.inputs.iter().map(|input| &*input.path)
    }

    /// Which configuration and decisions apply, and what is amiss with those, in words.
    pub fn remarks(&self) -> Vec<String> {
        let OpenFolder { config, settings, warnings, .. } = &self.0;
        let remarks = [
            config.path.as_ref().map(|path| format!("{} is the configuration.", path.display())),
            config.baseline_file().map(|_| "Its baseline is not used, so every finding is shown.".into()),
            settings.decisions.as_ref().map(|it| format!("{} has the earlier decisions.", it.table.path.display())),
        ];
        remarks.into_iter().flatten().chain(warnings.iter().cloned()).collect()
    }

    /// The page that `glyphlint check --format html` writes.
    pub fn html_report(&self, mut progress: impl FnMut(usize, usize, &Path)) -> Result<String, Error> {
        let mut page = Vec::new();
        self.0.write_html_report(&mut page, &mut progress).map_err(|error| Error::new(ErrorKind::Io, error))?;
        Ok(String::from_utf8_lossy(&page).into())
    }

    /// What `glyphlint fix` would do with one font or source. `decisions` take the place of the folder's own. A font
    /// whose source is in the folder too is left to the next build.
    pub fn plan(&self, path: impl AsRef<Path>, decisions: Option<&Decisions>) -> Result<Plan, Error> {
        let input = self.input(path.as_ref())?;
        let faces =
            self.0.plan(input, &self.settings(decisions)).map_err(|it| Error::of_input(it, Some(&input.path)))?;
        Ok(Plan { faces, warnings_of_map: Vec::new() })
    }

    /// Carries out every [plan](Self::plan), and verifies the results. Fails if a decision cannot be obeyed.
    pub fn fix(
        &self,
        decisions: Option<&Decisions>,
        mut progress: impl FnMut(usize, usize, &Path),
    ) -> Result<Fixed, Error> {
        let fixed = self.0.fix(&self.settings(decisions), &mut progress);
        let fixed = fixed.map_err(|(path, refusal)| Error::of_input(refusal, Some(&path)))?;
        let failures = fixed.failures.into_iter().map(|(path, error)| Error::of_input(error, Some(&path))).collect();
        Ok(Fixed { files: fixed.files.into_iter().collect(), undo_plan: fixed.undo_plan, failures })
    }

    /// Sets the first 200 words of a text in one face, as it is or as a plan of it would leave it. A source is set
    /// without kerning and mark positioning.
    pub fn set_text(
        &self,
        path: impl AsRef<Path>,
        face: u32,
        text: &str,
        plan: Option<&Plan>,
    ) -> Result<Vec<SetWord>, Error> {
        let input = self.input(path.as_ref())?;
        let failed = |error: font::Error| Error::of_input(error, Some(&input.path));
        font::require_face(Some(face), input.faces.len()).map_err(failed)?;
        let (as_read, planned) = (&input.faces[face as usize], plan.and_then(|plan| plan.faces.get(face as usize)));
        if plan.is_some() && planned.is_none_or(|planned| planned.before != as_read.table.names) {
            return Err(failed(plan_for_another_font()));
        }
        let face = &planned.map_or_else(|| as_read.clone(), |plan| plan.applied_to(as_read));
        let words = match &input.file {
            Opened::Source(project) => {
                set_words(face, text, |_, shaped| project.draw_word(face, shaped, &*self.0.disk))
            }
            Opened::Font(file) => {
                let (outlines, shaping) = (Outlines::new(file), ShapingOptions::default());
                let mut typesetter = outlines.as_ref().and_then(|outlines| outlines.typesetter(face, &shaping));
                set_words(face, text, |word, _| typesetter.as_mut()?.set(word))
            }
        };
        words.map_err(failed)
    }

    fn input(&self, path: &Path) -> Result<&Input, Error> {
        let unknown = || Error::of_input(font::Error::Io("no such font or source was read".into()), Some(path));
        self.0.inputs.iter().find(|input| input.path == path).ok_or_else(unknown)
    }

    fn settings(&self, decisions: Option<&Decisions>) -> Settings {
        let mut settings = self.0.settings.clone();
        settings.decisions = decisions.map(Decisions::for_any_file).or(settings.decisions);
        settings
    }
}

impl fmt::Debug for Folder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.paths()).finish()
    }
}
