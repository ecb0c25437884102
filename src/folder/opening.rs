//! Reads the fonts and sources of a folder in memory, and orders them by family.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::finding::{self, START_BYTES};
use crate::audit::Settings;
use crate::config::{Config, NamedFile};
use crate::font::{self, Blob, ByteSource, Face, FontFile, limits, looks_like_font};
use crate::pipeline::{FamilyVerdicts, Opened};
use crate::report::family::{FamilyHint, FamilyKey, Order, keys_of_name, keys_of_source};
use crate::source::{MemoryDisk, Project, SourceFormat};
use crate::text::FileError;

/// Is told how many files are done, how many there are, and which is next.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize, &Path);

/// A font or source that could be read.
pub struct Input {
    pub path: PathBuf,
    pub file: Opened,
    pub faces: Vec<Face>,
    pub(super) family: FamilyHint,
    /// A compiled font whose source is here too. The next build would undo a fix.
    pub is_built: bool,
}

pub struct OpenFolder {
    pub disk: Arc<MemoryDisk>,
    pub config: Config,
    pub settings: Settings,
    /// A family at a time, each with its sources first.
    pub inputs: Vec<Input>,
    pub failures: Vec<(PathBuf, font::Error)>,
    pub passed_over: Vec<PathBuf>,
    pub warnings: Vec<String>,
    /// For each family of several files.
    pub(super) verdicts: HashMap<usize, OnceLock<FamilyVerdicts>>,
}

impl OpenFolder {
    /// Fails only for the configuration and the files that it names. `overrides` are its keys with values in TOML.
    pub fn open(disk: MemoryDisk, overrides: &[(&str, &str)], progress: Progress) -> Result<Self, FileError> {
        let disk = Arc::new(disk);
        let mut config = finding::configuration(&disk)?.overridden(overrides)?;
        if config.flags.decisions.is_none() {
            config.flags.decisions = NamedFile::by_flag(&finding::decisions(&disk, &config)?);
        }
        let warnings = RefCell::new(Vec::new());
        let settings = config.settings(&|warning| warnings.borrow_mut().push(warning.into()))?;
        let found = finding::inputs(&disk, &config);
        let (mut opened, mut failures, total) = (Vec::new(), Vec::new(), found.inputs.len());
        for (done, (path, format)) in found.inputs.into_iter().enumerate() {
            progress(done, total, &path);
            match read(&path, format, &config, &disk) {
                Ok(input) => opened.push(input),
                Err(error) => failures.push((path, error)),
            }
        }
        for path in found.others.into_iter().filter(|path| !disk.was_read(path)) {
            failures.extend(read_font(&path, &disk).err().map(|error| (path, error)));
        }
        let nothing_found = || font::Error::Io("no font found in this folder".into());
        failures.extend(found.empty_folders.into_iter().map(|folder| (folder, nothing_found())));
        let inputs = by_family(opened, &disk);
        let verdicts = inputs.iter().filter_map(|input| Some((input.family.with_others()?, OnceLock::new()))).collect();
        let (passed_over, warnings) = (found.passed_over, warnings.into_inner());
        Ok(Self { disk, config, settings, inputs, failures, passed_over, warnings, verdicts })
    }
}

fn read(path: &Path, format: Option<SourceFormat>, config: &Config, disk: &Arc<MemoryDisk>) -> font::Result<Input> {
    let file = match format {
        Some(format) => {
            let options = config.source_options(path, format, None)?;
            Opened::Source(Project::read(path, format, &options, &**disk)?.with_outlines(disk.clone()))
        }
        None => Opened::Font(read_font(path, disk)?),
    };
    Ok(Input { path: path.into(), faces: file.faces(None)?, file, family: FamilyHint::None, is_built: false })
}

/// The first bytes of a file, which with its size are enough to refuse it.
struct StartOfFile {
    start: Vec<u8>,
    size: usize,
}

impl ByteSource for StartOfFile {
    fn size(&self) -> usize {
        self.size
    }

    fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>> {
        self.start.get(at..at + length).map(Cow::from).ok_or_else(|| io::ErrorKind::UnexpectedEof.into())
    }
}

fn read_font(path: &Path, disk: &MemoryDisk) -> font::Result<FontFile> {
    font::refuse_zipped_ufo(path)?;
    let (start, size) = (disk.start(path, START_BYTES)?, disk.size(path));
    if size > limits::FILE_BYTES || !looks_like_font(&start) {
        return FontFile::open(Blob::new(StartOfFile { start, size }));
    }
    FontFile::from_bytes(disk.start(path, size)?)
}

fn by_family(inputs: Vec<Input>, disk: &MemoryDisk) -> Vec<Input> {
    let keys = inputs.iter().map(|Input { path, file, .. }| match file {
        Opened::Font(font) => FamilyKey::all_of(path, false, keys_of_name(&font.identity().family)),
        Opened::Source(project) => FamilyKey::all_of(path, true, keys_of_source(path, project.format, disk)),
    });
    let order = Order::by_family(keys.collect(), |file| inputs[file].file.source().is_some());
    let mut last_with_source = None;
    let with_family = |(input, family): (Input, FamilyHint)| {
        let is_source = input.file.source().is_some();
        if is_source {
            last_with_source = family.with_others();
        }
        let is_built = !is_source && last_with_source.is_some() && last_with_source == family.with_others();
        Input { family, is_built, ..input }
    };
    order.arrange(inputs).into_iter().map(with_family).collect()
}
