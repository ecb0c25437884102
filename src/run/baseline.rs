//! Reads and writes baseline files. Entries wait in a temporary store, so only one font's are in memory.

mod by_family;

use std::borrow::Borrow;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use self::by_family::RecordedFamilies;
use super::{Error, Result};
use crate::audit::FaceAudit;
use crate::audit::baseline::{AcceptedFindings, BaselineKey};
use crate::config::Config;
use crate::files::paths::{self, PathKey};
use crate::files::reading::{self, LimitedReader, MAX_STREAMED_BYTES};
use crate::files::{self, SizeAndTime, StoredRange, TempStore, guard, read_log};
use crate::font::Face;
use crate::text::json::{self, Item, SCHEMA_VERSION};
use crate::text::path::is_within;

/// One font's part of the file.
struct Section {
    key: String,
    range: StoredRange,
    entries: usize,
    /// Empty if the font no longer exists.
    path_keys: Vec<PathKey>,
    path: Option<PathBuf>,
}

#[derive(Default)]
pub struct Baseline {
    /// Each font's path is relative to one of these two.
    folder: PathBuf,
    project_root: PathBuf,
    store: TempStore,
    sections: Vec<Section>,
    by_path_key: HashMap<PathKey, usize>,
    families: OnceLock<RecordedFamilies>,
}

impl Baseline {
    fn empty(path: &Path) -> Self {
        Self { folder: paths::folder_of(path), project_root: paths::project_root(), ..Self::default() }
    }

    /// The one that a flag or the configuration names.
    pub fn configured(config: &Config) -> Result<Option<Self>> {
        config.baseline_file().map(|file| file.read(Self::read)).transpose()
    }

    fn read(path: &Path) -> Result<Self> {
        let file = LimitedReader::open(path, MAX_STREAMED_BYTES).map_err(|error| {
            let hint =
                if error.kind() == io::ErrorKind::NotFound { "; `check --write-baseline` makes one" } else { "" };
            Error::at(path, files::cause(&error) + hint)
        })?;
        let (mut baseline, mut stored) = (Self::empty(path), Ok(()));
        let add = |item| {
            if stored.is_ok() {
                stored = baseline.add(path, item);
            }
        };
        json::read_list(file, "baseline", "baseline", add).map_err(|problem| Error::in_text(path, &problem))?;
        stored.map(|()| baseline)
    }

    fn add(&mut self, path: &Path, Item { key, value, text, guessed }: Item<Vec<BaselineKey>>) -> Result<()> {
        let mut found: Vec<_> = [&self.folder, &self.project_root]
            .into_iter()
            .filter_map(|base| paths::find_recorded(base, &key))
            .collect();
        if self.is_in_project() {
            found.truncate(1);
        }
        let is_stdin = Path::new(&key).file_name().is_some_and(|name| reading::is_stdin(name.as_ref()));
        if is_stdin {
            found.push("-".into());
        }
        if found.is_empty() && guessed && !key.is_ascii() {
            // The font may be there under the path that was meant, and its entries must not pass for stale.
            return Err(Error::at(path, format_args!("`{key}` is in an unknown code page; save the file as UTF-8")));
        }
        let path_keys: Vec<_> = found.iter().map(|path| PathKey::of(path)).collect();
        for path_key in &path_keys {
            self.by_path_key.entry(path_key.clone()).or_insert(self.sections.len());
        }
        let range = self.store.put(text.as_bytes())?;
        self.sections.push(Section {
            key,
            range,
            entries: value.len(),
            path_keys,
            path: found.into_iter().next().filter(|_| !is_stdin),
        });
        Ok(())
    }

    fn is_in_project(&self) -> bool {
        self.folder.starts_with(&self.project_root)
    }

    /// A font's path as recorded: relative to the baseline, or to the project if only the baseline is outside that.
    fn key(&self, font: &Path) -> String {
        let from_root = (!self.is_in_project()).then(|| paths::relative(font, &self.project_root));
        from_root.filter(|path| is_within(path)).unwrap_or_else(|| paths::relative(font, &self.folder))
    }

    /// Calls `audit` with what is accepted in this font. If the font has findings and no entries, as a new style does,
    /// it is audited again with what is accepted in the rest of its family.
    pub fn audit<A: Borrow<FaceAudit>>(
        &self,
        font: &Path,
        faces: &[Face],
        mut audit: impl FnMut(AcceptedFindings) -> Vec<A>,
    ) -> Result<Vec<A>> {
        let own = self.accepted(font)?;
        let has_entries = !own.is_empty();
        let audits = audit(own);
        if has_entries || audits.iter().all(|audit| audit.borrow().counts.is_empty()) {
            return Ok(audits);
        }
        let files = self.sections.iter().filter_map(|section| Some((section.path.as_deref()?, section.range)));
        let in_family = self.families.get_or_init(|| RecordedFamilies::new(files)).accepted(faces, &self.store)?;
        Ok(if in_family.is_empty() { audits } else { audit(in_family) })
    }

    fn accepted(&self, font: &Path) -> Result<AcceptedFindings> {
        let Some(&index) = self.by_path_key.get(&PathKey::of(font)) else { return Ok(AcceptedFindings::default()) };
        self.store.get_json::<Vec<BaselineKey>>(self.sections[index].range).map(AcceptedFindings::from_iter)
    }

    /// These are stale. The entries of a font that was only left out of this run are not.
    pub(super) fn entries_of_missing_fonts(&self) -> usize {
        self.sections.iter().filter(|section| section.path_keys.is_empty()).map(|section| section.entries).sum()
    }
}

/// A baseline that is being written, over the one that is there.
pub struct BaselineWriter {
    path: PathBuf,
    size_and_time: SizeAndTime,
    old: Baseline,
    /// The new entries by font path, in the old baseline's store.
    new: BTreeMap<String, StoredRange>,
    checked: HashSet<PathKey>,
}

impl BaselineWriter {
    pub fn start(path: &Path) -> Result<Self> {
        guard::spare_font(path)?;
        let size_and_time = SizeAndTime::of(path);
        let old = match reading::start_of(path) {
            Some(_) => {
                read_log::allow_extending(path);
                Baseline::read(&reading::as_file(path))
                    .map_err(|error| format!("{error}; it is left as it is, so repair or delete it"))?
            }
            None => Baseline::empty(path),
        };
        Ok(Self { path: path.into(), size_and_time, old, new: BTreeMap::new(), checked: HashSet::default() })
    }

    /// Records a font's findings. Old entries stay if their rule or face was not checked.
    pub(super) fn record(
        &mut self,
        font: &Path,
        mut found: AcceptedFindings,
        is_looked_for: impl Fn(&BaselineKey) -> bool,
    ) -> Result<()> {
        found.keep_from(self.old.accepted(font)?, |key| !is_looked_for(key));
        if self.checked.insert(PathKey::of(font)) && !found.is_empty() {
            let json = found.to_json().map_err(|error| Error::at(&self.path, error))?;
            self.new.insert(self.old.key(font), self.old.store.put(json.as_bytes())?);
        }
        Ok(())
    }

    /// Returns the number of fonts that were not checked and keep their entries.
    pub fn write(self, was_every_font_read: bool) -> Result<usize> {
        let Self { path, size_and_time, old, mut new, checked } = self;
        if !was_every_font_read && path.exists() {
            return Err(Error::at(&path, "left as it was, because not every font could be read"));
        }
        let renewed = new.len();
        let stays = |section: &&Section| {
            !section.path_keys.is_empty() && !section.path_keys.iter().any(|path_key| checked.contains(path_key))
        };
        for section in old.sections.iter().filter(stays) {
            new.entry(section.key.clone()).or_insert(section.range);
        }
        files::write_whole(&path, size_and_time, |out| {
            write!(out, "{{\n  \"schema_version\": {SCHEMA_VERSION},\n  \"baseline\": {{")?;
            for (index, (key, &range)) in new.iter().enumerate() {
                write!(out, "{}\n    {}: ", if index > 0 { "," } else { "" }, serde_json::to_string(key)?)?;
                old.store.copy(range, out)?;
            }
            out.write_all(b"\n  }\n}\n")
        })?;
        Ok(new.len() - renewed)
    }
}
