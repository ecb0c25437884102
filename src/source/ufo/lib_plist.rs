//! What a UFO's `lib.plist` says about names: <https://unifiedfontobject.org/versions/ufo3/lib.plist/>.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use roxmltree::Node;

use super::schema::CATEGORIES_KEY;
use crate::font::layout::GlyphClass;
use crate::font::{Location, Result};
use crate::source::FileChange;
use crate::source::file::{Edits, TextFile};
use crate::source::glyph::ProductionName;
use crate::source::naming::{KEEP_GLYPH_NAMES, OffSwitch, USE_PRODUCTION_NAMES, UseProductionNames};
use crate::source::plist::{self, Dict, text_of};
use crate::source::reader::Reader;
use crate::text::Problem;

const DONT_USE_PRODUCTION_NAMES: &str = "com.schriftgestaltung.Don't use Production Names";

pub(super) struct Lib {
    file: Arc<TextFile>,
    /// The UFO has no `lib.plist`, and `file` is an empty one.
    is_missing: bool,
    /// By working name.
    pub postscript_names: BTreeMap<String, ProductionName>,
    /// Where `public.postscriptNames` stands, if it has no entries.
    pub empty_postscript_names: Option<Location>,
    pub order: Vec<String>,
    pub skipped: HashSet<String>,
    pub classes: HashMap<String, GlyphClass>,
    /// Base, selector and working name.
    pub variation_sequences: Vec<(char, char, String)>,
    pub use_production_names: UseProductionNames,
}

pub(super) fn skipped_glyphs(lib: &Dict) -> HashSet<String> {
    lib.strings("public.skipExportGlyphs").collect()
}

impl Lib {
    pub fn read(path: &Path, reader: &Reader) -> Result<Self> {
        let found = reader.text_if_there(path)?;
        let is_missing = found.is_none();
        let file = found.map_or_else(|| TextFile::new(path, plist::EMPTY.as_bytes(), false).map(Arc::new), Ok)?;
        plist::with_root(&file, |lib| {
            let (names, location) = (plist::production_names(lib)?, |node: Node| file.location(node.range().start));
            let postscript_names = names.iter().flat_map(|names| &names.members).map(|member| {
                let (key_at, at) = (Some(location(member.key)), Some(location(member.value)));
                (member.name.clone(), ProductionName { name: text_of(member.value), at, key_at })
            });
            let empty = names.as_ref().filter(|names| names.members.is_empty());
            Ok(Self {
                file: file.clone(),
                is_missing,
                postscript_names: postscript_names.collect(),
                empty_postscript_names: empty.map(|names| location(names.node)),
                order: lib.strings(plist::GLYPH_ORDER).collect(),
                skipped: skipped_glyphs(lib),
                classes: classes(lib)?,
                variation_sequences: variation_sequences(lib)?,
                use_production_names: use_production_names(lib, &file),
            })
        })
    }

    /// `edits` gets the lib's dictionary and the file's line end.
    pub fn change(&self, edits: impl FnOnce(&Dict, &str) -> std::result::Result<Edits, Problem>) -> Result<FileChange> {
        let edits = plist::with_root(&self.file, |lib| edits(lib, self.file.line_end()))?;
        Ok(FileChange { is_new: self.is_missing, ..FileChange::new(&self.file, edits) })
    }

    /// Writes production names, each after its working name, into `public.postscriptNames`.
    pub fn pin<'a>(&self, pins: impl Iterator<Item = (&'a str, &'a str)>) -> Result<FileChange> {
        self.change(|lib, line_end| {
            let names = plist::production_names(lib)?;
            let members = names.iter().flat_map(|names| &names.members);
            let values: HashMap<&str, Node> = members.map(|member| (&*member.name, member.value)).collect();
            let (mut edits, mut added) = (Vec::new(), Vec::new());
            for (working_name, name) in pins {
                match values.get(working_name) {
                    Some(&value) if text_of(value) == name => {}
                    Some(value) => edits.push((value.range(), plist::string(name))),
                    None => added.push((working_name.into(), plist::string(name))),
                }
            }
            edits.extend(plist::additions(lib, names.as_ref(), added, line_end));
            Ok(edits)
        })
    }
}

fn members<'a>(dict: Option<Node<'a, 'a>>) -> std::result::Result<Vec<plist::Member<'a>>, Problem> {
    Ok(dict.map(Dict::new).transpose()?.map(|dict| dict.members).unwrap_or_default())
}

fn classes(lib: &Dict) -> std::result::Result<HashMap<String, GlyphClass>, Problem> {
    let class = |value| match &*text_of(value) {
        "base" => Some(GlyphClass::Base),
        "ligature" => Some(GlyphClass::Ligature),
        "mark" => Some(GlyphClass::Mark),
        "component" => Some(GlyphClass::Component),
        _ => None,
    };
    let members = members(lib.get(CATEGORIES_KEY))?.into_iter();
    Ok(members.filter_map(|member| Some((member.name, class(member.value)?))).collect())
}

fn variation_sequences(lib: &Dict) -> std::result::Result<Vec<(char, char, String)>, Problem> {
    let character = |member: &plist::Member| {
        let value = u32::from_str_radix(member.name.trim(), 16).ok().and_then(char::from_u32);
        value.ok_or_else(|| plist::problem_at(member.key, "expected a code point in hexadecimal"))
    };
    let mut sequences = Vec::new();
    for selector in members(lib.get("public.unicodeVariationSequences"))? {
        for base in members(Some(selector.value))? {
            sequences.push((character(&base)?, character(&selector)?, text_of(base.value)));
        }
    }
    Ok(sequences)
}

/// Whether Python takes a value as true.
pub(super) fn is_true(value: Node) -> bool {
    value.has_tag_name("true") || !matches!(text_of(value).trim(), "" | "0")
}

fn use_production_names(lib: &Dict, file: &TextFile) -> UseProductionNames {
    let setting = |key: &str| {
        let member = lib.members.iter().rfind(|member| member.name == key)?;
        let switch = OffSwitch { title: format!("the lib key \"{key}\""), at: file.location(member.key.range().start) };
        Some((is_true(member.value), switch))
    };
    match [KEEP_GLYPH_NAMES, USE_PRODUCTION_NAMES, DONT_USE_PRODUCTION_NAMES].map(setting) {
        [Some((false, switch)), _, _] | [_, Some((false, switch)), _] | [_, None, Some((true, switch))] => {
            UseProductionNames::Off(Some(switch))
        }
        [_, Some((true, _)), _] => UseProductionNames::On,
        _ => UseProductionNames::Unset,
    }
}
