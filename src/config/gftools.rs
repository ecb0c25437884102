//! The configuration of `gftools builder`: YAML that lists a family's sources, and its own GlyphData.xml files.
//!
//! ```yaml
//! sources:
//!   - Family.glyphs
//! glyphData:
//!   - GlyphData.xml
//! ```
//!
//! Paths start at the file's folder. <https://googlefonts.github.io/gftools/gftools-builder/>

use std::path::{Path, PathBuf};

use super::FileSystem;
use super::yaml::{self, Node};
use crate::font::{Error, Result};
use crate::source::{self, has_extension};
use crate::text::{Decoded, Problem, cause, decode_file, did_you_mean};

pub const MAX_BYTES: usize = 4 << 20;
pub const GLYPH_DATA_KEY: &str = "glyphData";
const SOURCES_KEY: &str = "sources";

#[derive(Debug)]
pub struct GftoolsConfig {
    pub path: PathBuf,
    /// Never empty.
    pub sources: Vec<ListedFile>,
    pub glyph_data: Vec<ListedFile>,
}

#[derive(Debug)]
pub struct ListedFile {
    /// As the configuration has it.
    pub written: PathBuf,
    pub path: PathBuf,
    pub line: usize,
}

/// A project with several families has names such as `config-sans.yaml`, so only the extension counts.
pub fn is_yaml(path: &Path) -> bool {
    has_extension(path, &["yaml", "yml"])
}

/// The message leaves out the file, which is the input that it is reported for.
pub fn error_in(config: &Path, problem: Problem) -> Error {
    source::error_in(&config.into(), true, problem)
}

impl GftoolsConfig {
    pub fn read(path: &Path, disk: &dyn FileSystem) -> Result<Self> {
        let bytes = disk.read_named(path, MAX_BYTES).map_err(|error| Error::Io(cause(&error)))?;
        Self::parse(path, &decode_file(&bytes), disk).map_err(|problem| error_in(path, problem))
    }

    pub fn parse(path: &Path, decoded: &Decoded, disk: &dyn FileSystem) -> std::result::Result<Self, Problem> {
        let members = yaml::top_level_mapping(&decoded.text)?;
        let listed = |key: &str| {
            let mut with_key = members.iter().filter(|member| member.key == key);
            match (with_key.next(), with_key.next()) {
                (_, Some(second)) => Err(Problem::at(second.line, format!("`{key}` is here for the second time"))),
                (first, None) => first.map(|member| files(path, member, decoded.guessed, disk)).transpose(),
            }
        };
        let Some(sources) = listed(SOURCES_KEY)? else {
            let misspelled = members.iter().find(|member| member.key.to_lowercase().starts_with("source"));
            let hint = misspelled.map(|member| did_you_mean(&member.key, [SOURCES_KEY])).unwrap_or_default();
            let cause = format!("it is no gftools configuration, as it has no `{SOURCES_KEY}` list{hint}");
            return Err(Problem { line: misspelled.map(|member| member.line), cause });
        };
        if sources.is_empty() {
            let line = members.iter().find(|member| member.key == SOURCES_KEY).map(|member| member.line);
            return Err(Problem { line, cause: format!("`{SOURCES_KEY}` lists no source") });
        }
        Ok(Self { path: path.into(), sources, glyph_data: listed(GLYPH_DATA_KEY)?.unwrap_or_default() })
    }
}

/// One path may stand for a list of one.
fn files(
    config: &Path,
    member: &yaml::Member,
    is_guessed: bool,
    disk: &dyn FileSystem,
) -> std::result::Result<Vec<ListedFile>, Problem> {
    let items = match &member.value {
        Node::Null => Vec::new(),
        Node::Text(text) => vec![(member.line, Some(text.clone()))],
        Node::List(items) => items.to_vec(),
        Node::Mapping => vec![(member.line, None)],
    };
    let file = |(line, text): yaml::Item| {
        let text = text.ok_or_else(|| Problem::at(line, format!("expected a path in `{}`", member.key)))?;
        let written = PathBuf::from(text.replace('\\', "/"));
        let path = disk.spelling(&config.with_file_name("").join(&written));
        if is_guessed && !text.is_ascii() && !disk.is_file(&path) && disk.list(&path).is_err() {
            return Err(Problem::at(line, format!("`{text}` is in an unknown code page; save the file as UTF-8")));
        }
        Ok(ListedFile { written, path, line })
    };
    items.into_iter().map(file).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each listed file with its line, or the error.
    fn read(text: &str) -> String {
        match GftoolsConfig::parse(
            "in/config.yaml".as_ref(),
            &decode_file(text.as_bytes()),
            &crate::source::MemoryDisk::default(),
        ) {
            Ok(GftoolsConfig { sources, glyph_data, .. }) => {
                let shown = |file: &ListedFile| format!("{}:{}", file.path.display(), file.line).replace('\\', "/");
                sources.iter().chain(&glyph_data).map(shown).collect::<Vec<_>>().join(" ")
            }
            Err(problem) => problem.in_file("config"),
        }
    }

    #[test]
    fn only_the_top_level_lists_count() {
        let text = "# A\n---\nrecipe:\n  a.ttf:\n    - sources: [no]\nsources:\n- A.glyphs # roman\n- 'B C.ufo'\n\
                    glyphData: [data\\own.xml]\n";
        assert_eq!(read(text), "in/A.glyphs:7 in/B C.ufo:8 in/data/own.xml:9");
        assert_eq!(read("sources: A.glyphs\nglyphData:\n"), "in/A.glyphs:1");
        assert_eq!(
            read("a: {b: &all [&one A.glyphs]}\nsources: *all\nglyphData: [*one]"),
            "in/A.glyphs:1 in/A.glyphs:3"
        );
    }

    #[test]
    fn a_fault_has_its_line() {
        for (text, expected) in [
            ("sources:\n  - A.glyphs\n - B.glyphs\n", "config, line 3: not valid YAML"),
            ("a: 1\nsources: [A.glyphs\n", "not valid YAML"),
            ("sources:\n  - A.glyphs\n  - {b: c}\n", "config, line 3: expected a path in `sources`"),
            ("sources:\n  -\n", "line 2: expected a path"),
            ("sources: [a]\nsources: [b]\n", "config, line 2: `sources` is here for the second time"),
            ("a: 1\nsources:\n", "config, line 2: `sources` lists no source"),
            ("a: 1\nSources: [a]\n", "line 2: it is no gftools configuration, as it has no `sources` list; did you"),
            ("sources: [a]\nb:\u{A0}c\nd: e\n", "line 2 has a no-break space"),
            ("- a\n", "config: it is no gftools configuration"),
            ("", "config: it is no gftools configuration"),
            (&"- ".repeat(5000), "past a limit"),
        ] {
            assert!(read(text).contains(expected), "{text}: {}", read(text));
        }
    }
}
