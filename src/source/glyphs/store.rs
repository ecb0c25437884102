//! Where each glyph stands in a Glyphs source, and how it gets a `production`.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::openstep::{Value, is_bare};
use super::outline;
use super::settings::Format;
use crate::source::FileChange;
use crate::source::drawing::Outline;
use crate::source::file::TextFile;

const KEY: &str = "production";

pub(in crate::source) struct Store {
    format: Format,
    /// By working name, with the glyphs that are not exported.
    places: HashMap<Arc<str>, Place>,
}

pub(super) struct Place {
    file: Arc<TextFile>,
    production: Slot,
    /// Its name has quotes that it does not need, as some tools write them all.
    is_quoted: bool,
    /// Of the default master.
    layer: Option<Range<usize>>,
}

enum Slot {
    /// The value that is there.
    Value(Range<usize>),
    /// The member that a new one is to follow.
    After(Range<usize>),
}

impl Place {
    /// Takes a glyph that has a name.
    pub fn new(file: &Arc<TextFile>, glyph: &Value, layer: Option<&Value>, format: Format) -> Self {
        // Format 3 has its keys sorted, and format 2 has the production name next to the working name.
        let precedes = |key: &str| if format == Format::Three { key < KEY } else { key == "glyphname" };
        let neighbour = glyph.members().iter().rfind(|member| precedes(&member.key)).map(|member| member.range.clone());
        let stated = glyph.get(KEY);
        let is_needlessly_quoted =
            |value: &Value| value.text().is_some_and(|text| is_bare(text) && text.len() < value.range.len());
        Self {
            file: file.clone(),
            production: stated
                .map_or(Slot::After(neighbour.unwrap_or_default()), |value| Slot::Value(value.range.clone())),
            is_quoted: stated.or(glyph.get("glyphname")).is_some_and(is_needlessly_quoted),
            layer: layer.map(|layer| layer.range.clone()),
        }
    }

    /// Takes a legal name.
    fn pin(&self, name: &str) -> (Range<usize>, String) {
        let value = if self.is_quoted || !is_bare(name) { format!("\"{name}\"") } else { name.into() };
        match &self.production {
            Slot::Value(range) => (range.clone(), value),
            Slot::After(neighbour) => {
                (neighbour.end..neighbour.end, format!("{}{KEY} = {value};", self.gap_before(neighbour.start)))
            }
        }
    }

    /// A line end and the indentation of what starts a line; else a space.
    fn gap_before(&self, offset: usize) -> String {
        let before = &self.file.text()[..offset];
        let unindented = before.trim_end_matches([' ', '\t']);
        match ["\r\n", "\n", "\r"].into_iter().find(|end| unindented.ends_with(end)) {
            Some(line_end) => [line_end, &before[unindented.len()..]].concat(),
            None => " ".into(),
        }
    }
}

impl Store {
    pub(super) fn new(format: Format) -> Self {
        Self { format, places: HashMap::default() }
    }

    /// Returns whether the name is new.
    pub(super) fn add(&mut self, name: Arc<str>, place: Place) -> bool {
        self.places.insert(name, place).is_none()
    }

    /// Takes working names and their entries. The glyphs of one file come as one change.
    pub fn pin<'a>(&self, pins: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<FileChange> {
        let mut changes = Vec::<FileChange>::new();
        for (place, name) in pins.filter_map(|(working_name, name)| Some((self.places.get(working_name)?, name))) {
            match changes.last_mut().filter(|change| Arc::ptr_eq(&change.file, &place.file)) {
                Some(change) => change.edits.push(place.pin(name)),
                None => changes.push(FileChange::new(&place.file, vec![place.pin(name)])),
            }
        }
        changes
    }

    pub fn outline(&self, name: &str) -> Option<Outline> {
        let place = self.places.get(name)?;
        outline::of_layer(&place.file.text()[place.layer.clone()?], self.format)
    }
}
