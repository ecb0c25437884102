//! AFDKO's `data/com.adobe.type.processedHashMap`, which says what each glyph was when the processed layer was made
//! from it. makeotf stops if a glyph's hash is no longer the one that stands there.
//!
//! The file is a Python dictionary, with lines such as `'Aacute': ['w600base:A100100...', ['checkOutlines']],`. A
//! composite's hash holds the names of its components, so it is worked out again when one is renamed. A hash that was
//! stale stays as it is. See `buildGlyphHashValue` in `ufotools.py` of <https://github.com/adobe-type-tools/afdko>.

use std::ops::Range;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use roxmltree::Node;
use sha2::{Digest, Sha512};

use super::master::Layer;
use crate::font::Result;
use crate::font::limits::Budget;
use crate::source::FileChange;
use crate::source::file::{TextFile, children, number};
use crate::source::limits::outline_hash_work;
use crate::source::working::string::PlainText;
use crate::source::working::{Indexer, ReferenceKind, Renames, renamed};

pub(super) const FILE_NAME: &str = "com.adobe.type.processedHashMap";
const VERSION_KEY: &str = "hashMapVersion";
/// A shorter text is its own hash.
const SHORTEST_DIGESTED: usize = 128;
/// AFDKO stops at components that are nested deeper.
const DEEPEST_COMPONENT: usize = 10;
/// AFDKO 5 rounds each number to four decimals, and earlier versions to nine.
const DECIMALS: [usize; 2] = [4, 9];
/// A component's attributes, each with its default.
const TRANSFORM: [(&str, f64); 6] =
    [("xScale", 1.0), ("xyScale", 0.0), ("yxScale", 0.0), ("yScale", 1.0), ("xOffset", 0.0), ("yOffset", 0.0)];

/// Where a glyph's name and hash stand, without their quotes.
struct Entry {
    name: Range<usize>,
    hash: Range<usize>,
}

/// `layer` is the UFO's default one.
pub(super) fn index(indexer: &mut Indexer, file: Arc<TextFile>, layer: &Layer) -> Result<()> {
    let (entries, opened) = (entries(file.text()), indexer.open(&file, &PlainText));
    entries.iter().for_each(|entry| indexer.name(&opened, &entry.name, ReferenceKind::Setting));
    let glifs = layer.files.iter().map(|(name, listed)| Ok((name.clone(), layer.glif(listed, indexer.reader)?)));
    let glifs = glifs.collect::<Result<_>>()?;
    indexer.add_derived_file(Box::new(move |renames| new_hashes(&file, &entries, &glifs, renames)));
    Ok(())
}

/// A string within the braces is a name, and the first in the list after it is its hash.
fn entries(text: &str) -> Vec<Entry> {
    let (mut entries, mut name, mut depth, mut at) = (Vec::new(), None, 0usize, 0);
    while let Some(&byte) = text.as_bytes().get(at) {
        at += 1;
        match byte {
            b'{' | b'[' | b'(' => depth += 1,
            b'}' | b']' | b')' => depth = depth.saturating_sub(1),
            b'\'' | b'"' => {
                let Some(length) = memchr::memchr(byte, &text.as_bytes()[at..]) else { break };
                let string = at..at + length;
                at = string.end + 1;
                match depth {
                    1 => name = Some(string).filter(|name| text[name.clone()] != *VERSION_KEY),
                    2 => entries.extend(name.take().map(|name| Entry { name, hash: string })),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    entries
}

fn new_hashes(
    file: &Arc<TextFile>,
    entries: &[Entry],
    glifs: &HashMap<Arc<str>, Arc<TextFile>>,
    renames: &Renames,
) -> Result<FileChange> {
    let outlines = glifs.iter().map(|(name, glif)| Ok((&**name, HashedOutline::read(glif)?)));
    let outlines: HashMap<_, _> = outlines.collect::<Result<_>>()?;
    let (affected, mut edits) = (with_renamed_components(&outlines, renames), Vec::new());
    let glif_bytes = glifs.values().map(|glif| glif.text().len()).sum();
    let budget = Budget::new(outline_hash_work(glif_bytes), "steps to hash the outlines of composites");
    let mut hasher = Hasher { outlines: &outlines, budget };
    for Entry { name, hash } in entries.iter().filter(|entry| affected.contains(&file.text()[entry.name.clone()])) {
        let new = hasher.renewed(&file.text()[name.clone()], &file.text()[hash.clone()], renames);
        edits.extend(new.map_err(|error| file.error_at(name.start, error))?.map(|new| (hash.clone(), new)));
    }
    Ok(FileChange::new(file, edits))
}

/// The glyphs with a component that is renamed, however deep it lies.
fn with_renamed_components<'a>(outlines: &'a HashMap<&str, HashedOutline>, renames: &'a Renames) -> HashSet<&'a str> {
    let mut users = HashMap::<&str, Vec<&str>>::default();
    for (&name, outline) in outlines {
        outline.parts.iter().filter_map(Part::base).for_each(|base| users.entry(base).or_default().push(name));
    }
    let (mut waiting, mut found): (Vec<&str>, _) = (renames.keys().map(|old| &**old).collect(), HashSet::default());
    while let Some(base) = waiting.pop() {
        waiting.extend(users.remove(base).into_iter().flatten().filter(|&user| found.insert(user)));
    }
    found
}

/// What of a glyph goes into its hash.
struct HashedOutline {
    width: f64,
    parts: Vec<Part>,
}

enum Part {
    /// With the first letter of its type, if it is on the curve.
    Point(Option<char>, [f64; 2]),
    Component(String, [f64; 6]),
}

impl Part {
    fn base(&self) -> Option<&str> {
        if let Self::Component(base, _) = self { Some(base) } else { None }
    }
}

impl HashedOutline {
    fn read(glif: &TextFile) -> Result<Self> {
        let (document, mut parts) = (glif.xml()?, Vec::new());
        let root = document.root_element();
        let point = |node: Node| {
            let point_type = node.attribute("type").and_then(|name| name.chars().next());
            Part::Point(point_type, ["x", "y"].map(|axis| number(node, axis).unwrap_or(0.0)))
        };
        for node in children(root, "outline").take(1).flat_map(|outline| outline.children()) {
            if let Some(base) = node.attribute("base").filter(|_| node.has_tag_name("component")) {
                let transform = TRANSFORM.map(|(name, default)| number(node, name).unwrap_or(default));
                parts.push(Part::Component(base.into(), transform));
            } else if node.has_tag_name("contour") && children(node, "point").count() > 1 {
                parts.extend(children(node, "point").map(point));
            }
        }
        let width = children(root, "advance").next().and_then(|advance| number(advance, "width"));
        Ok(Self { width: width.unwrap_or(0.0), parts })
    }
}

struct Hasher<'a> {
    outlines: &'a HashMap<&'a str, HashedOutline>,
    budget: Budget,
}

/// How a hash is written.
#[derive(Clone, Copy)]
struct Style<'a> {
    renames: &'a Renames,
    decimals: usize,
    /// That of the outermost glyph, which is repeated for each component.
    width: f64,
}

impl Hasher<'_> {
    /// The glyph's hash under the new names; `None` if the stored one is stale.
    fn renewed(&mut self, glyph: &str, stored: &str, renames: &Renames) -> Result<Option<String>> {
        let width = self.outlines.get(glyph).map_or(0.0, |outline| outline.width);
        for decimals in DECIMALS {
            if self.hash(glyph, Style { renames: &Renames::default(), decimals, width })?.as_deref() == Some(stored) {
                return self.hash(glyph, Style { renames, decimals, width });
            }
        }
        Ok(None)
    }

    /// `None` if AFDKO cannot make one either.
    fn hash(&mut self, glyph: &str, style: Style) -> Result<Option<String>> {
        let mut text = String::new();
        let is_whole = self.append(glyph, style, 0, &mut text)?;
        if text.len() >= SHORTEST_DIGESTED {
            text = Sha512::digest(&text).iter().map(|byte| format!("{byte:02x}")).collect();
        }
        Ok(is_whole.then_some(text))
    }

    /// Returns false if a component is missing or lies too deep.
    fn append(&mut self, glyph: &str, style: Style, depth: usize, text: &mut String) -> Result<bool> {
        let Some(outline) = self.outlines.get(glyph).filter(|_| depth <= DEEPEST_COMPONENT) else { return Ok(false) };
        let written = |&value: &f64| as_python_writes(value, style.decimals);
        text.extend(["w", &written(&style.width)]);
        for part in &outline.parts {
            let before = text.len();
            match part {
                Part::Point(point_type, position) => {
                    text.extend(point_type);
                    text.extend(position.iter().map(written));
                }
                Part::Component(base, transform) => {
                    text.extend(["base:", renamed(base, style.renames)]);
                    text.extend(transform.iter().map(written));
                }
            }
            self.budget.spend(text.len() - before)?;
            if let Some(base) = part.base()
                && !self.append(base, style, depth + 1, text)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Rounded to nine decimals and then to `decimals`: `12`, `0.5` or `1e-05`.
fn as_python_writes(value: f64, decimals: usize) -> String {
    let round = |value: f64, decimals: usize| format!("{value:.decimals$}").parse().unwrap_or(value);
    let value = if value.fract() == 0.0 { value } else { round(round(value, 9), decimals) };
    match value.abs() {
        0.0 => "0".into(),
        ..0.0001 => format!("{value:e}").replace("e-", "e-0"),
        _ => value.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_python_writes_them() {
        let values = [600.0, -0.0, -12.5, 0.333_333_333_33, 0.000_015, 2.999_999_999_9];
        assert_eq!(values.map(|value| as_python_writes(value, 4)), ["600", "0", "-12.5", "0.3333", "0", "3"]);
        assert_eq!(values.map(|value| as_python_writes(value, 9))[3..5], ["0.333333333", "1.5e-05"]);
    }
}
