//! What any kind of source says about one font.

use std::sync::Arc;

use foldhash::HashMap;

use super::features::Features;
use super::reader::Reader;
use super::{glyphs, goadb, limits, ufo};
use crate::font::layout::GlyphClass;
use crate::font::{self, Fault, GlyphId, Location, Result};
use crate::text::grouped;

pub(super) const NOTDEF: &str = ".notdef";

pub(super) struct Design {
    /// The start of the main file.
    pub start: Location,
    pub family: String,
    pub units_per_em: f32,
    /// Those that are exported, in the order of the build.
    pub glyphs: Vec<Glyph>,
    /// Base, selector and glyph.
    pub variation_sequences: Vec<(char, char, GlyphId)>,
    pub switch: Switch,
    /// Whether any glyph has an entry, exported or not.
    pub has_map: bool,
    pub features: Features,
    /// Those that the reader of its kind has found.
    pub faults: Vec<Fault>,
    pub remarks: Vec<String>,
    pub store: Store,
    /// Takes the place of the store's names and of the code points.
    pub goadb: Option<goadb::Goadb>,
}

/// The files that keep the entries and the outlines.
pub(super) enum Store {
    Glyphs(glyphs::Store),
    Ufos(ufo::Store),
}

/// Whether the build gives production names.
#[derive(Clone, Debug)]
pub(super) enum Switch {
    On,
    /// With the place that says so; `None` for a setting of the user's.
    Off(Option<Location>),
    /// It does if there is a map.
    Unset,
}

impl Switch {
    /// The user's setting beats the source's.
    pub fn overridden(self, setting: Option<bool>) -> Self {
        setting.map_or(self, |is_on| if is_on { Self::On } else { Self::Off(None) })
    }
}

pub(super) struct Glyph {
    pub name: Arc<str>,
    /// Where its working name stands.
    pub at: Location,
    /// In the order of the source.
    pub code_points: Vec<char>,
    pub advance: u16,
    pub class: Option<GlyphClass>,
    pub entry: Option<Entry>,
}

pub(super) struct Entry {
    pub name: String,
    /// `None` for a name from GlyphData.
    pub at: Option<Location>,
    /// Where the entry has the working name, if that is not the glyph's own place.
    pub key_at: Option<Location>,
}

impl Entry {
    pub fn new(name: impl Into<String>, at: Option<Location>) -> Self {
        Self { name: name.into(), at, key_at: None }
    }
}

impl Glyph {
    pub fn new(name: Arc<str>, at: Location) -> Self {
        Self { name, at, code_points: Vec::new(), advance: 0, class: None, entry: None }
    }

    pub fn has_other_entry(&self) -> bool {
        self.entry.as_ref().is_some_and(|entry| entry.name != *self.name)
    }
}

pub(super) fn with_ids(glyphs: &[Glyph]) -> impl Iterator<Item = (GlyphId, &Glyph)> {
    (0..=GlyphId::MAX).zip(glyphs)
}

pub(super) type GlyphIndex<'a> = HashMap<&'a str, GlyphId>;

pub(super) fn index_of(glyphs: &[Glyph]) -> GlyphIndex<'_> {
    with_ids(glyphs).map(|(id, glyph)| (&*glyph.name, id)).collect()
}

/// Where each name first stands.
pub(super) fn ranks<'a>(order: impl Iterator<Item = &'a str>) -> HashMap<&'a str, usize> {
    let mut ranks = HashMap::default();
    for (rank, name) in order.enumerate() {
        ranks.entry(name).or_insert(rank);
    }
    ranks
}

/// `.notdef`, which a build makes if need be, then the glyphs that `order` lists, then the rest as they come.
pub(super) fn in_build_order<'a>(
    mut glyphs: Vec<Glyph>,
    order: impl Iterator<Item = &'a str>,
    start: &Location,
    reader: &Reader,
) -> Result<Vec<Glyph>> {
    if let Some(glyph) = glyphs.iter().find(|glyph| glyph.name.len() > limits::WORKING_NAME_BYTES) {
        let limit = grouped(limits::WORKING_NAME_BYTES);
        return Err(reader.error_at(&glyph.at, format!("past a limit: a glyph's name has more than {limit} bytes")));
    }
    if !glyphs.iter().any(|glyph| *glyph.name == *NOTDEF) {
        glyphs.push(Glyph { advance: 500, ..Glyph::new(NOTDEF.into(), start.clone()) });
    }
    font::limits::check(glyphs.len(), font::limits::GLYPHS, "glyphs")?;
    let ranks = ranks([NOTDEF].into_iter().chain(order));
    glyphs.sort_by_cached_key(|glyph| ranks.get(&*glyph.name).copied().unwrap_or(usize::MAX));
    Ok(glyphs)
}

/// As a compiler rounds it.
pub(super) fn advance(written: &str) -> u16 {
    written.trim().parse::<f32>().map_or(0, |width| width.round() as u16)
}
