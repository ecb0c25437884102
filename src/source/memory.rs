//! A source's files in memory.

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::Disk;

/// Files by path. A folder exists if a file lies in it, and there are no links.
#[derive(Clone, Debug, Default)]
pub struct MemoryDisk {
    files: BTreeMap<PathBuf, Vec<u8>>,
}

impl FromIterator<(PathBuf, Vec<u8>)> for MemoryDisk {
    fn from_iter<I: IntoIterator<Item = (PathBuf, Vec<u8>)>>(files: I) -> Self {
        Self { files: files.into_iter().map(|(path, bytes)| (normalized(&path), bytes)).collect() }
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
        let bytes = self.files.get(&normalized(path)).ok_or_else(not_found)?;
        if bytes.len() > limit {
            let cause = format!("past a limit: the file has more than {} bytes", crate::text::grouped(limit));
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
        }
        Ok(bytes.clone())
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
}

#[cfg(test)]
mod tests {
    use super::*;

    fn disk() -> MemoryDisk {
        let paths = ["./a.ufo/lib.plist", "a.ufo/glyphs/a.glif", "a.ufo/glyphs/b.glif", "a.ufo.fea", "/b.fea"];
        paths.into_iter().map(|path| (path.into(), b"12345".into())).collect()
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
