//! A baseline on disk, and how its paths stand to the fonts being checked.

use std::path::{Path, PathBuf};

use crate::audit::baseline::{self, Baseline, Known};
use crate::audit::{RuleId, Settings};
use crate::cli::inputs::Input;
use crate::cli::{Fatal, Outcome, disk, paths, staged};

pub struct BaselineFile {
    pub path: PathBuf,
    baseline: Baseline,
    /// The baseline's folder and the project's root: each font's path is relative to one of them.
    bases: [PathBuf; 2],
}

impl BaselineFile {
    pub fn empty(path: &Path) -> Self {
        Self {
            path: path.into(),
            baseline: Baseline::default(),
            bases: [paths::folder_of(path), paths::project_root()],
        }
    }

    /// The one to write first. A baseline moves with its fonts, unless they are in the project and it is not.
    fn keys(&self, input: &Input) -> [String; 2] {
        let [folder, root] = &self.bases;
        let stays_behind = !folder.starts_with(root) && paths::absolute(&input.path).starts_with(root);
        (if stays_behind { [root, folder] } else { [folder, root] }).map(|base| paths::relative(&input.path, base))
    }

    pub fn read(path: &Path) -> Outcome<Self> {
        let baseline = disk::read_limited(path, baseline::MAX_BYTES).and_then(|bytes| Baseline::parse(&bytes));
        Ok(Self { baseline: baseline.map_err(|cause| Fatal::at(path, cause))?, ..Self::empty(path) })
    }

    pub fn known(&self, input: &Input) -> Known {
        self.keys(input).iter().find_map(|key| self.baseline.0.get(key)).cloned().unwrap_or_default()
    }

    pub fn record(&mut self, input: &Input, known: Known) {
        let [key, _] = self.keys(input);
        self.baseline.0.insert(key, known);
    }

    /// Fonts that exist and were just not checked this time leave their entries standing.
    pub fn entries_of_missing_fonts(&self) -> usize {
        let missing = self
            .baseline
            .0
            .iter()
            .filter(|(path, _)| !path.ends_with('-') && !self.bases.iter().any(|base| base.join(path).exists()));
        missing.map(|(_, known)| known.unused(|_| true)).sum()
    }

    /// An incomplete baseline does not replace one that may be whole.
    pub fn write(&self, is_complete: bool) -> Outcome<()> {
        if !is_complete && self.path.exists() {
            return Err(Fatal::at(&self.path, "left as it was, because not every font could be read"));
        }
        staged::write_text(&self.path, &self.baseline.to_json().map_err(|error| Fatal::at(&self.path, error))?)
    }
}

/// The entries that matched nothing, although their rule ran on their face.
pub fn stale(known: &Known, settings: &Settings, face: Option<u32>) -> usize {
    let has_run = |id: &str| {
        let recorded = Vec::from_iter(RuleId::all().find(|rule| rule.id() == id));
        RuleId::all().filter(|rule| rule.is_among(&recorded)).all(|rule| settings.level(rule).is_some())
    };
    known.unused(|key| has_run(&key.rule) && face.is_none_or(|face| key.face() == face))
}
