//! A face's glyph names, as the bytes that are stored.

use std::sync::Arc;

use super::GlyphId;

/// One name for each glyph, packed into one buffer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Names {
    bytes: Vec<u8>,
    ends: Vec<u32>,
}

impl Names {
    pub fn with_capacity(glyphs: usize) -> Self {
        Self { bytes: Vec::with_capacity(glyphs * 12), ends: Vec::with_capacity(glyphs) }
    }

    pub fn blank(glyphs: usize) -> Self {
        Self { bytes: Vec::new(), ends: vec![0; glyphs] }
    }

    pub fn push(&mut self, name: &[u8]) {
        self.bytes.extend_from_slice(name);
        self.ends.push(self.bytes.len() as u32);
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn byte_count(&self) -> usize {
        self.bytes.len()
    }

    pub fn is_blank(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Empty for a glyph that does not exist.
    pub fn get(&self, glyph: GlyphId) -> &[u8] {
        let index = usize::from(glyph);
        let Some(&end) = self.ends.get(index) else { return &[] };
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.bytes[start as usize..end as usize]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = GlyphId> + ExactSizeIterator + Clone + use<> {
        GlyphId::all(self.count())
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        let mut start = 0;
        self.ends.iter().map(move |&end| &self.bytes[std::mem::replace(&mut start, end as usize)..end as usize])
    }

    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = GlyphId> + 'a {
        let others = other.iter().chain(std::iter::repeat(&[][..]));
        self.ids().zip(self.iter().zip(others)).filter(|(_, (ours, theirs))| ours != theirs).map(|(glyph, _)| glyph)
    }
}

impl<T: AsRef<[u8]>> FromIterator<T> for Names {
    fn from_iter<I: IntoIterator<Item = T>>(names: I) -> Self {
        let names = names.into_iter();
        let mut packed = Self::with_capacity(names.size_hint().0);
        names.for_each(|name| packed.push(name.as_ref()));
        packed
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum NameSource {
    Post,
    Cff,
    Type1,
    /// The production names that a build of the source would give.
    Source,
    #[default]
    None,
}

/// The names, and what is wrong with the table that holds them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NameTable {
    pub source: NameSource,
    pub names: Arc<Names>,
    /// The glyphs from this id on have no name that could be read.
    pub read_count: usize,
    /// Damage that writing the table anew repairs.
    pub damage: Option<String>,
    /// Damage that writing the table anew does not repair.
    pub lasting_damage: Option<String>,
    pub unused_strings: usize,
    /// The names in `post`, for a CFF font that has them there too.
    pub post_names: Option<Arc<Names>>,
}

impl NameTable {
    pub fn none(glyphs: usize) -> Self {
        Self { names: Arc::new(Names::blank(glyphs)), ..Self::default() }
    }

    /// Takes the names that could be read, and pads them with empty ones up to the glyph count.
    pub fn new(source: NameSource, mut names: Names, glyphs: usize) -> Self {
        let read_count = names.count();
        names.ends.resize(glyphs, names.bytes.len() as u32);
        Self { source, names: Arc::new(names), read_count, ..Self::default() }
    }

    /// The table as it will read once these names are written.
    pub fn rewritten(&self, names: Arc<Names>) -> Self {
        let source = if self.source == NameSource::None { NameSource::Post } else { self.source };
        let lasting_damage = self.lasting_damage.clone();
        Self { source, read_count: names.count(), names, lasting_damage, ..Self::default() }
    }

    /// Whether writing the table anew would change it, even with the same names.
    pub fn is_repairable(&self) -> bool {
        self.damage.is_some() || self.unused_strings > 0 || self.post_differences().next().is_some()
    }

    /// The glyphs whose name in `post` differs from that in the CFF charset.
    pub fn post_differences(&self) -> impl Iterator<Item = GlyphId> {
        let differences = self.post_names.iter().flat_map(|post| post.differences(&self.names));
        differences.filter(|&glyph| usize::from(glyph) < self.read_count)
    }
}
