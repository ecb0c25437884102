//! Files in memory, such as those of a source.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, RefUnwindSafe};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use unicode_normalization::UnicodeNormalization;

use super::Disk;

/// Files by path. A folder exists if a file lies in it, and there are no links.
#[derive(Clone, Debug, Default)]
pub struct MemoryDisk {
    files: BTreeMap<PathBuf, MemoryFile>,
}

/// Gives so many of a file's first bytes.
type Fetch = Arc<dyn Fn(usize) -> io::Result<Arc<Vec<u8>>> + Send + Sync + RefUnwindSafe>;

/// A file's bytes, or the way to fetch them when they are first needed.
#[derive(Clone)]
pub struct MemoryFile {
    size: usize,
    fetch: Fetch,
    /// Kept from the first reading, so that all later ones agree with it.
    as_read: OnceLock<Arc<Vec<u8>>>,
}

impl MemoryFile {
    pub fn lazy(size: usize, fetch: impl Fn(usize) -> io::Result<Vec<u8>> + Send + Sync + 'static) -> Self {
        let fetch = AssertUnwindSafe(fetch);
        Self { size, fetch: Arc::new(move |length| (*fetch)(length).map(Arc::new)), as_read: OnceLock::new() }
    }

    fn whole(&self) -> io::Result<&[u8]> {
        if let Some(bytes) = self.as_read.get() {
            return Ok(bytes);
        }
        (self.fetch)(self.size).map(|bytes| &self.as_read.get_or_init(|| bytes)[..])
    }
}

impl From<Vec<u8>> for MemoryFile {
    fn from(bytes: Vec<u8>) -> Self {
        let (size, whole) = (bytes.len(), Arc::new(bytes));
        let fetch = move |length| Ok(if length == size { whole.clone() } else { Arc::new(whole[..length].into()) });
        Self { size, fetch: Arc::new(fetch), as_read: OnceLock::new() }
    }
}

impl fmt::Debug for MemoryFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.size)
    }
}

impl MemoryDisk {
    /// Of all files, so that those of a folder stand together.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.keys().map(PathBuf::as_path)
    }

    fn file(&self, path: &Path) -> io::Result<&MemoryFile> {
        self.files.get(&normalized(path)).ok_or_else(not_found)
    }

    /// 0 if there is no such file.
    pub fn size(&self, path: &Path) -> usize {
        self.file(path).map_or(0, |file| file.size)
    }

    /// At most so many bytes. They are not kept.
    pub fn start(&self, path: &Path, length: usize) -> io::Result<Vec<u8>> {
        self.file(path).and_then(|file| (file.fetch)(length.min(file.size))).map(Arc::unwrap_or_clone)
    }

    /// Whether [`Disk::read`] has given the file.
    pub fn was_read(&self, path: &Path) -> bool {
        self.file(path).is_ok_and(|file| file.as_read.get().is_some())
    }
}

impl<F: Into<MemoryFile>> FromIterator<(PathBuf, F)> for MemoryDisk {
    fn from_iter<I: IntoIterator<Item = (PathBuf, F)>>(files: I) -> Self {
        Self { files: files.into_iter().map(|(path, file)| (normalized(&path), file.into())).collect() }
    }
}

/// `./Bold.ufo/../family.fea` is `family.fea`. A `..` that leaves a relative path stays.
fn normalized(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match (component, result.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(result.pop()),
            _ => result.push(component),
        }
    }
    result
}

fn not_found() -> io::Error {
    io::Error::new(io::ErrorKind::NotFound, "no such file or folder")
}

impl Disk for MemoryDisk {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let file = self.file(path)?;
        if file.size > limit {
            let cause = format!("past a limit: the file has more than {} bytes", crate::text::grouped(limit));
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
        }
        Ok(file.whole()?.into())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let key = normalized(folder);
        // Paths sort by component, so all that is in a folder comes right after it.
        let inside = self.files.range(key.clone()..).map_while(|(path, _)| path.strip_prefix(&key).ok());
        let children = inside.filter_map(|path| path.components().next());
        let mut names: Vec<_> = children.filter(|child| matches!(child, Component::Normal(_))).collect();
        names.dedup();
        if names.is_empty() {
            return Err(not_found());
        }
        Ok(names.into_iter().map(|name| folder.join(name)).collect())
    }

    fn is_file(&self, path: &Path) -> bool {
        self.files.contains_key(&normalized(path))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        normalized(path)
    }

    fn spelling(&self, path: &Path) -> PathBuf {
        let text = path.to_string_lossy();
        let forms = (!text.is_ascii()).then(|| [text.to_string(), text.nfc().collect(), text.nfd().collect()]);
        let exists = |form: &PathBuf| self.is_file(form) || self.list(form).is_ok();
        forms.into_iter().flatten().map(PathBuf::from).find(exists).unwrap_or(path.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn disk() -> MemoryDisk {
        let paths = ["./a.ufo/lib.plist", "a.ufo/glyphs/a.glif", "a.ufo/glyphs/b.glif", "a.ufo.fea", "/b.fea"];
        paths.into_iter().map(|path| (path.into(), b"12345".to_vec())).collect()
    }

    #[test]
    fn a_file_is_found_by_any_spelling_and_read_within_the_limit() {
        for path in ["a.ufo/lib.plist", "a.ufo/./glyphs/../lib.plist", "/../b.fea"] {
            assert_eq!(disk().read(path.as_ref(), 5).unwrap(), b"12345", "{path}");
        }
        let failure = |path: &str, limit| disk().read(path.as_ref(), limit).unwrap_err().kind();
        assert_eq!(failure("a.ufo.fea", 4), io::ErrorKind::FileTooLarge);
        assert_eq!(failure("../a.ufo.fea", 5), io::ErrorKind::NotFound);
    }

    #[test]
    fn a_folder_lists_its_files_and_folders_as_it_was_spelled() {
        let listed = |folder: &str| disk().list(folder.as_ref()).ok();
        assert_eq!(listed("./a.ufo"), Some(vec!["./a.ufo/glyphs".into(), "./a.ufo/lib.plist".into()]));
        assert_eq!(listed(""), Some(vec!["a.ufo".into(), "a.ufo.fea".into()]));
        assert_eq!((listed("a.ufo/data"), listed("a.ufo.fea")), (None, None));
    }
}
