//! A baseline on disk: which font each part of it is for, and writing it anew. Only one font's entries are held at once.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::{Error, Result};
use crate::audit::baseline::{Key, Known};
use crate::files::paths::{self, PathKey};
use crate::files::reading::{self, LimitedReader, MAX_STREAMED_BYTES};
use crate::files::{self, SizeAndTime, StoredRange, TempStore, guard, read_log};
use crate::text::json::{self, Item, SCHEMA_VERSION};

/// One font's part of the file.
struct Section {
    key: String,
    slot: StoredRange,
    entries: usize,
    /// Where the font is; nowhere if it is gone.
    places: Vec<PathKey>,
}

pub struct Baseline {
    /// Each font's path is relative to one of these two.
    folder: PathBuf,
    project_root: PathBuf,
    spool: TempStore,
    sections: Vec<Section>,
    by_place: HashMap<PathKey, usize>,
}

impl Baseline {
    fn empty(path: &Path) -> Self {
        Self {
            folder: paths::folder_of(path),
            project_root: paths::project_root(),
            spool: TempStore::default(),
            sections: Vec::new(),
            by_place: HashMap::default(),
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let file = LimitedReader::open(path, MAX_STREAMED_BYTES).map_err(|error| {
            let hint =
                if error.kind() == io::ErrorKind::NotFound { "; `check --write-baseline` makes one" } else { "" };
            Error::at(path, files::cause(&error) + hint)
        })?;
        let (mut baseline, mut spooling) = (Self::empty(path), Ok(()));
        let add = |item| {
            if spooling.is_ok() {
                spooling = baseline.add(path, item);
            }
        };
        json::read_list(file, "baseline", "baseline", add).map_err(|problem| Error::in_text(path, &problem))?;
        spooling.map(|()| baseline)
    }

    fn add(&mut self, path: &Path, Item { key, value, text, guessed }: Item<Vec<Key>>) -> Result<()> {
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
        let places: Vec<_> = found.iter().map(|path| PathKey::of(path)).collect();
        for place in &places {
            self.by_place.entry(place.clone()).or_insert(self.sections.len());
        }
        let slot = self.spool.put(text.as_bytes())?;
        self.sections.push(Section { key, slot, entries: value.len(), places });
        Ok(())
    }

    fn is_in_project(&self) -> bool {
        self.folder.starts_with(&self.project_root)
    }

    /// A baseline moves with its fonts, unless they are in the project and it is not.
    fn key(&self, font: &Path) -> String {
        let from_root = (!self.is_in_project()).then(|| paths::relative(font, &self.project_root));
        from_root.filter(|path| paths::is_within(path)).unwrap_or_else(|| paths::relative(font, &self.folder))
    }

    pub(super) fn known(&self, font: &Path) -> Result<Known> {
        let Some(&index) = self.by_place.get(&PathKey::of(font)) else { return Ok(Known::default()) };
        self.spool.get_json::<Vec<Key>>(self.sections[index].slot).map(Known::from_iter)
    }

    /// Fonts that exist and were just not checked this time leave their entries standing.
    pub(super) fn entries_of_missing_fonts(&self) -> usize {
        self.sections.iter().filter(|section| section.places.is_empty()).map(|section| section.entries).sum()
    }
}

/// A baseline that is being written, over the one that is there.
pub struct Renewal {
    path: PathBuf,
    stamp: SizeAndTime,
    old: Baseline,
    /// By key, in the old baseline's spool.
    new: BTreeMap<String, StoredRange>,
    checked: HashSet<PathKey>,
}

impl Renewal {
    pub fn start(path: &Path) -> Result<Self> {
        guard::spare_font(path)?;
        let stamp = SizeAndTime::of(path);
        let old = match reading::start_of(path) {
            Some(_) => {
                read_log::allow_extending(path);
                Baseline::read(&reading::as_file(path))
                    .map_err(|error| format!("{error}; it is left as it is, so mend or delete it"))?
            }
            None => Baseline::empty(path),
        };
        Ok(Self { path: path.into(), stamp, old, new: BTreeMap::new(), checked: HashSet::default() })
    }

    /// The font's old entries stay if the check was not looking for them.
    pub(super) fn record(&mut self, font: &Path, mut found: Known, is_looked_for: impl Fn(&Key) -> bool) -> Result<()> {
        found.keep_from(self.old.known(font)?, |key| !is_looked_for(key));
        if self.checked.insert(PathKey::of(font)) && !found.is_empty() {
            let json = found.to_json().map_err(|error| Error::at(&self.path, error))?;
            self.new.insert(self.old.key(font), self.old.spool.put(json.as_bytes())?);
        }
        Ok(())
    }

    /// Returns the number of fonts that were not checked and keep their entries.
    pub fn write(self, was_every_font_read: bool) -> Result<usize> {
        let Self { path, stamp, old, mut new, checked } = self;
        if !was_every_font_read && path.exists() {
            return Err(Error::at(&path, "left as it was, because not every font could be read"));
        }
        let renewed = new.len();
        let stays = |section: &&Section| {
            !section.places.is_empty() && !section.places.iter().any(|place| checked.contains(place))
        };
        for section in old.sections.iter().filter(stays) {
            new.entry(section.key.clone()).or_insert(section.slot);
        }
        files::write_whole(&path, stamp, |out| {
            write!(out, "{{\n  \"schema_version\": {SCHEMA_VERSION},\n  \"baseline\": {{")?;
            for (index, (key, &slot)) in new.iter().enumerate() {
                write!(out, "{}\n    {}: ", if index > 0 { "," } else { "" }, serde_json::to_string(key)?)?;
                old.spool.copy(slot, out)?;
            }
            out.write_all(b"\n  }\n}\n")
        })?;
        Ok(new.len() - renewed)
    }
}
