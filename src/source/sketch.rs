//! Builds small sources in memory, for tests and fuzzing.

use std::path::{Path, PathBuf};

use super::working::{IndexedSource, Pinning};
use super::{MemoryDisk, Options, Overlay, Project, SourceFormat, Wanted, one_for_each_file};
use crate::font::{Error, GlyphId, Names, Result};

/// Paths with their contents.
#[derive(Default)]
pub struct Memory(Vec<(PathBuf, Vec<u8>)>);

fn format_of(root: &str) -> SourceFormat {
    SourceFormat::by_extension(root.as_ref()).expect("the extension of a source")
}

impl Memory {
    /// Adds a file.
    pub fn with(mut self, path: &str, content: impl AsRef<[u8]>) -> Self {
        self.0.push((path.into(), content.as_ref().into()));
        self
    }

    pub(super) fn disk(&self) -> MemoryDisk {
        self.0.iter().cloned().collect()
    }

    pub(super) fn project(&self, root: &str) -> Result<Project> {
        Project::read(root.as_ref(), format_of(root), &Options::default(), &self.disk())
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
    fn rename_working_names(disk: &MemoryDisk) -> Option<()> {
        let source = IndexedSource::read("a.glyphs".as_ref(), format_of("a.glyphs"), &Options::default(), disk).ok()?;
        let glyphs = source.glyphs();
        source.nice_names(&glyphs);
        let renames = glyphs.iter().zip(0..).map(|(glyph, at)| (glyph.name.into(), format!("g-{at}"))).collect();
        let changes = source.edits(&renames, Pinning::All).ok()?.changes;
        let edited = Overlay::with_changes(disk, &one_for_each_file(changes, Path::to_path_buf).ok()?);
        source.verify(&renames, Pinning::All, false, &edited).ok()
    }

    /// Reads, draws and renames `a.glyphs`. It may be refused, but a rename that is planned must read back.
    pub fn exercise(&self) {
        let disk = &self.disk();
        Self::rename_working_names(disk);
        let Ok(project) = self.project("a.glyphs") else { return };
        let face = &project.faces[0];
        project.draw(face, face.names().ids().take(50), disk);
        face.substitutions();
        assert!(!face.remarks().iter().any(|remark| remark.starts_with("GSUB was not used (damaged")));
        let renamed = |glyph: GlyphId| {
            if glyph.is_notdef() { face.names().get(glyph).into() } else { format!("g{glyph}").into_bytes() }
        };
        let names: Names = face.names().ids().map(renamed).collect();
        // An edit can take away the only bytes that showed a file to be in a code page, and is then rightly refused.
        let is_utf8 = self.0.iter().all(|(_, bytes)| str::from_utf8(bytes).is_ok());
        let wanted = [Wanted::new(face, names)];
        let Ok(changes) = project.changes(&wanted, disk) else { return };
        let verified = project.verify(&wanted, &Overlay::with_changes(disk, &changes));
        if let (Err(error @ Error::Unverified(_)), true) = (verified, is_utf8) {
            panic!("{error}");
        }
    }
}
