//! A designspace document: which UFOs are built together, and which of them is the default.
//!
//! | Step | Files |
//! |---|---|
//! | Read the axes, and the places and regions on them | `axes` |
//! | Find each default master, and what is built with it | `split` |
//! | Turn rules into substitutions | `rules` |
//! | Compare the masters | `disagreements` |
//!
//! Specification: <https://fonttools.readthedocs.io/en/latest/designspaceLib/xml.html>.

mod axes;
mod disagreements;
mod rules;
mod split;

use std::path::PathBuf;

use foldhash::{HashMap, HashSet};
use roxmltree::Node;

pub(super) use disagreements::{Comparison, is_sparse};
pub(super) use split::{FontSources, Source};

use self::axes::{Axes, grandchildren};
use self::rules::Rules;
use self::split::{Instance, VariableFont};
use super::lib_plist::{is_true, skipped_glyphs};
use crate::font::{Location, Result};
use crate::source::file::{TextFile, children};
use crate::source::naming::{DONT_USE_PRODUCTION_NAMES, InstanceWithNamesOff};
use crate::source::plist::{Dict, text_of};
use crate::source::reader::{Reader, folder_of};
use crate::source::{Disk, limits};
use crate::text::{Problem, grouped};

/// Where glyphsLib keeps an instance's custom parameters, as pairs of name and value, and whether it is exported.
const PARAMETERS_KEY: &str = "com.schriftgestaltung.customParameters";
const EXPORT_KEY: &str = "com.schriftgestaltung.export";

pub(super) struct Document {
    pub start: Location,
    /// The glyphs that are not exported. The designspace's list takes the place of those in its masters.
    pub skipped: HashSet<String>,
    pub rules: Rules,
    pub fonts: Vec<FontSources>,
}

pub(super) fn read(reader: &Reader) -> Result<Document> {
    let file = reader.text(reader.root)?;
    let document = file.xml()?;
    let root = document.root_element();
    let refused = |cause: &str| Err(file.error_at(root.range().start, cause));
    if !root.has_tag_name("designspace") {
        return refused("expected a <designspace>");
    }
    let axes = Axes::read(root);
    let sources: Vec<_> = grandchildren(root, "sources", "source").collect();
    let variable_fonts: Vec<_> = grandchildren(root, "variable-fonts", "variable-font").collect();
    if sources.is_empty() {
        return refused("the designspace has no sources");
    } else if sources.len().max(axes.count()).max(variable_fonts.len()) > limits::MASTERS {
        let limit = grouped(limits::MASTERS);
        return refused(&format!("past a limit: more than {limit} sources, axes or variable fonts"));
    }
    let sources = sources.into_iter().map(|node| source(node, &axes, &file, reader.disk));
    let mut sources = sources.collect::<Result<Vec<_>>>()?;
    shorten_titles(&mut sources);
    let variable_font = |node: Node| {
        let (name, at) = (node.attribute("name").unwrap_or_default().into(), file.location(node.range().start));
        Ok(VariableFont { name, at, region: axes.region_of_variable_font(node, &file)? })
    };
    let variable_fonts = variable_fonts.into_iter().map(variable_font).collect::<Result<_>>()?;
    let lib = lib_of(root).transpose().map_err(|problem| file.error(problem))?;
    Ok(Document {
        start: file.location(root.range().start),
        skipped: lib.as_ref().map(skipped_glyphs).unwrap_or_default(),
        rules: Rules::read(root, lib.as_ref(), &axes, &file),
        fonts: split::fonts(&axes, &sources, variable_fonts, instances_with_names_off(root, &axes, &file), reader.disk),
    })
}

fn lib_of<'a>(node: Node<'a, 'a>) -> Option<std::result::Result<Dict<'a>, Problem>> {
    grandchildren(node, "lib", "dict").next().map(Dict::new)
}

pub(super) fn source_path(designspace: &TextFile, filename: &str, disk: &dyn Disk) -> PathBuf {
    disk.spelling(&folder_of(&designspace.path).join(filename.replace('\\', "/")))
}

fn source(node: Node, axes: &Axes, file: &TextFile, disk: &dyn Disk) -> Result<Source> {
    let name =
        node.attribute("filename").ok_or_else(|| file.error_at(node.range().start, "the source has no filename"))?;
    Ok(Source {
        path: source_path(file, name, disk),
        title: name.into(),
        layer: node.attribute("layer").map(String::from),
        at: file.location(node.range().start),
        place: axes.place_of(node),
    })
}

/// `masters/Bold.ufo` becomes `Bold.ufo`, but `Bold/font.ufo` stays whole beside `Light/font.ufo`.
fn shorten_titles(sources: &mut [Source]) {
    let mut paths = HashMap::<_, HashSet<_>>::default();
    for Source { path, .. } in &*sources {
        paths.entry(path.file_name().map(ToOwned::to_owned)).or_default().insert(path.clone());
    }
    for Source { path, title, .. } in sources {
        if let Some(name) = path.file_name().filter(|&name| paths[&Some(name.to_owned())].len() == 1) {
            *title = name.to_string_lossy().into();
        }
    }
}

fn instances_with_names_off(root: Node, axes: &Axes, file: &TextFile) -> Vec<Instance> {
    let labels: HashMap<_, _> =
        grandchildren(root, "labels", "label").filter_map(|label| Some((label.attribute("name")?, label))).collect();
    let instance = |node: Node| {
        let lib = lib_of(node)?.ok().filter(|lib| lib.get(EXPORT_KEY).is_none_or(is_true))?;
        let pairs = children(lib.get(PARAMETERS_KEY)?, "array").filter_map(|pair| pair.first_element_child());
        let key = pairs.filter(|&key| text_of(key) == DONT_USE_PRODUCTION_NAMES).last()?;
        key.next_sibling_element().filter(|&value| is_true(value))?;
        let name = ["name", "stylename", "filename"].iter().find_map(|&name| node.attribute(name));
        let setting =
            InstanceWithNamesOff { name: name.unwrap_or_default().into(), at: file.location(key.range().start) };
        let label = node.attribute("location").and_then(|name| labels.get(name));
        Some(Instance { setting, discrete_place: axes.discrete(&axes.place_of(label.map_or(node, |label| *label))) })
    };
    grandchildren(root, "instances", "instance").filter_map(instance).collect()
}
