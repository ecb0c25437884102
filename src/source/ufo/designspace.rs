//! A designspace document: which UFOs are built together, and which of them is the default.
//!
//! <https://fonttools.readthedocs.io/en/latest/designspaceLib/xml.html>

use std::path::PathBuf;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use roxmltree::Node;

use super::lib_plist::skipped_glyphs;
use crate::font::{Location, Result};
use crate::source::file::{TextFile, children, number};
use crate::source::plist::Dict;
use crate::source::reader::{Reader, folder_of};
use crate::source::{Disk, limits};
use crate::text::grouped;

pub(super) struct Document {
    pub start: Location,
    /// The glyphs that are not exported. The designspace's list takes the place of those in its masters.
    pub skipped: HashSet<String>,
    pub fonts: Vec<FontSources>,
}

/// The masters of one font. A discrete axis, such as one for roman and italic, gives a font for each of its values.
pub(super) struct FontSources {
    pub default: Source,
    /// Other UFOs, each once.
    pub others: Vec<Source>,
    pub remark: Option<String>,
}

#[derive(Clone)]
pub(super) struct Source {
    pub path: PathBuf,
    pub layer: Option<String>,
    pub at: Location,
    /// Its place on each discrete axis.
    discrete: Vec<u64>,
    /// Whether it is at the default of each continuous axis.
    is_default: bool,
}

struct Axis<'a> {
    name: &'a str,
    /// In design coordinates, as the sources have them.
    default: f64,
    is_discrete: bool,
}

fn grandchildren<'a>(node: Node<'a, 'a>, child: &'a str, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    children(node, child).flat_map(move |child| children(child, tag))
}

pub(super) fn read(reader: &Reader) -> Result<Document> {
    let file = reader.text(reader.root)?;
    let document = file.xml()?;
    let root = document.root_element();
    let refused = |cause: &str| Err(file.error_at(root.range().start, cause));
    if !root.has_tag_name("designspace") {
        return refused("expected a <designspace>");
    }
    let axes: Vec<_> = grandchildren(root, "axes", "axis").map(axis).collect();
    let nodes: Vec<_> = grandchildren(root, "sources", "source").collect();
    if nodes.is_empty() {
        return refused("the designspace has no sources");
    } else if nodes.len().max(axes.len()) > limits::MASTERS {
        return refused(&format!("past a limit: more than {} sources or axes", grouped(limits::MASTERS)));
    }
    let sources = nodes.into_iter().map(|node| source(node, &axes, &file, reader.disk)).collect::<Result<_>>()?;
    let lib =
        grandchildren(root, "lib", "dict").next().map(Dict::new).transpose().map_err(|problem| file.error(problem))?;
    Ok(Document {
        start: file.location(root.range().start),
        skipped: lib.as_ref().map(skipped_glyphs).unwrap_or_default(),
        fonts: fonts(sources, reader.disk),
    })
}

fn axis<'a>(node: Node<'a, 'a>) -> Axis<'a> {
    let pairs = node.children().filter_map(|map| number(map, "input").zip(number(map, "output")));
    let mut map: Vec<(f64, f64)> = pairs.collect();
    map.sort_by(|one, other| one.0.total_cmp(&other.0));
    let default = number(node, "default").unwrap_or(0.0);
    let after = map.partition_point(|&(input, _)| input < default);
    let default = match (after.checked_sub(1).map(|before| map[before]), map.get(after).copied()) {
        (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (default - x0) / (x1 - x0),
        (Some((input, output)), None) | (None, Some((input, output))) => default + output - input,
        (None, None) => default,
    };
    Axis { name: node.attribute("name").unwrap_or_default(), default, is_discrete: node.has_attribute("values") }
}

pub(super) fn source_path(designspace: &TextFile, filename: &str, disk: &dyn Disk) -> PathBuf {
    disk.spelling(&folder_of(&designspace.path).join(filename.replace('\\', "/")))
}

fn source(node: Node, axes: &[Axis], file: &TextFile, disk: &dyn Disk) -> Result<Source> {
    let name =
        node.attribute("filename").ok_or_else(|| file.error_at(node.range().start, "the source has no filename"))?;
    let dimensions = grandchildren(node, "location", "dimension");
    let location: HashMap<_, _> =
        dimensions.filter_map(|node| node.attribute("name").zip(number(node, "xvalue"))).collect();
    let value = |axis: &Axis| location.get(axis.name).copied().unwrap_or(axis.default);
    Ok(Source {
        path: source_path(file, name, disk),
        layer: node.attribute("layer").map(String::from),
        at: file.location(node.range().start),
        discrete: axes.iter().filter(|axis| axis.is_discrete).map(|axis| value(axis).to_bits()).collect(),
        is_default: axes.iter().all(|axis| axis.is_discrete || (value(axis) - axis.default).abs() < 1e-6),
    })
}

fn fonts(sources: Vec<Source>, disk: &dyn Disk) -> Vec<FontSources> {
    let mut groups = IndexMap::<_, Vec<Source>>::new();
    for source in sources {
        groups.entry(source.discrete.clone()).or_default().push(source);
    }
    let mut defaults = HashSet::default();
    let fonts = groups.into_values().map(|group| font(group, disk));
    fonts.filter(|font| defaults.insert(disk.identity(&font.default.path))).collect()
}

/// `sources` must not be empty.
fn font(mut sources: Vec<Source>, disk: &dyn Disk) -> FontSources {
    let found = sources.iter().position(|source| source.is_default);
    let default = sources.remove(found.unwrap_or(0));
    let remark = || format!("no source is at the default location, so {} was taken", default.path.display());
    let remark = found.is_none().then(remark);
    let mut seen: HashSet<_> = [disk.identity(&default.path)].into_iter().collect();
    // A layer is a sparse master, which has no lib of its own.
    sources.retain(|source| source.layer.is_none() && seen.insert(disk.identity(&source.path)));
    FontSources { default, others: sources, remark }
}
