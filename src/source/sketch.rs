//! Sources that exist only in memory, for tests and fuzzing.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use super::working::{Pinning, Surveyed};
use super::{Disk, Kind, Options, Overlay, Project, Wanted, one_for_each_file};
use crate::font::{Error, Names, Result};

#[derive(Default)]
pub struct Memory(BTreeMap<PathBuf, Vec<u8>>);

impl Disk for Memory {
    fn read(&self, path: &Path, _: usize) -> io::Result<Vec<u8>> {
        self.0.get(path).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(self.0.keys().filter(|path| path.parent() == Some(folder)).cloned().collect())
    }

    fn is_file(&self, path: &Path) -> bool {
        self.0.contains_key(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.into()
    }
}

impl Memory {
    pub fn with(mut self, path: &str, content: impl AsRef<[u8]>) -> Self {
        self.0.insert(path.into(), content.as_ref().into());
        self
    }

    pub fn project(&self, root: &str) -> Result<Project> {
        let kind = Kind::by_extension(root.as_ref()).unwrap_or(Kind::Glyphs);
        Project::read(root.as_ref(), kind, &Options::default(), self)
    }

    /// `a.glyphs`, with these glyphs, which includes `a.fea` with this code. The names of one letter are encoded.
    pub fn with_features(glyphs: &str, code: impl AsRef<[u8]>) -> Self {
        let glyph = |name: &str| match name.as_bytes() {
            [letter] => format!("{{glyphname = {name}; unicode = {letter:04X};}},"),
            _ => format!("{{glyphname = \"{name}\";}},"),
        };
        let glyphs: String = glyphs.split_whitespace().map(glyph).collect();
        let source = format!("{{featurePrefixes = ({{code = \"include(a.fea);\";}}); glyphs = ({glyphs});}}");
        Self::default().with("a.glyphs", source).with("a.fea", code)
    }

    /// Gives every glyph a name that needs quotes. Whatever is refused, nothing may panic.
    fn rename_working_names(&self) -> Option<()> {
        let source = Surveyed::read("a.glyphs".as_ref(), Kind::Glyphs, &Options::default(), self).ok()?;
        let glyphs = source.glyphs();
        source.nice_names(&glyphs);
        let renames = glyphs.iter().zip(0..).map(|(glyph, at)| (glyph.name.into(), format!("g-{at}"))).collect();
        let changes = source.draft(&renames, Pinning::All).ok()?.changes;
        let edited = Overlay::with_changes(self, &one_for_each_file(changes, Path::to_path_buf).ok()?);
        source.verify(&renames, Pinning::All, false, &edited).ok()
    }

    /// Reads, draws and renames `a.glyphs`. It may be refused, but a rename that is planned must read back.
    pub fn exercise(&self) {
        self.rename_working_names();
        let Ok(project) = self.project("a.glyphs") else { return };
        let face = &project.faces[0];
        project.draw(face, face.names().ids().take(50), self);
        face.substitutions();
        assert!(!face.remarks().iter().any(|remark| remark.starts_with("GSUB was not used (damaged")));
        let renamed = |glyph| if glyph == 0 { face.names().get(0).into() } else { format!("g{glyph}").into_bytes() };
        let names: Names = face.names().ids().map(renamed).collect();
        // An edit can take away the only bytes that showed a file to be in a code page, and is then rightly refused.
        let is_utf8 = self.0.values().all(|bytes| str::from_utf8(bytes).is_ok());
        let wanted = [Wanted::new(face, names)];
        let Ok(changes) = project.changes(&wanted, self) else { return };
        let verified = project.verify(&wanted, &Overlay::with_changes(self, &changes));
        if let (Err(error @ Error::Unverified(_)), true) = (verified, is_utf8) {
            panic!("{error}");
        }
    }
}
