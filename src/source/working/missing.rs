//! Gathers the references to glyphs that a font's build will not have.
//!
//! A format hands the [`Indexer`] those parts of its files that a build reads, one at a time. The indexer keeps only the
//! names that no exported glyph has, and so memory does not grow with the number of masters.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::ReferenceKind;
use super::index::{IndexedFile, Reference};
use super::indexer::Indexer;
use super::near_name::NearNames;
use crate::font::{Absence, Error, Face, Fault, FaultKind, Location, MissingGlyph, Referrer, Result};
use crate::source::features::{is_cid_name, may_be_spelled, needs_backslash};
use crate::source::glyph::Glyph;
use crate::source::glyph_data::GlyphData;
use crate::source::parent_of_generated_glyph;
use crate::source::reader::Reader;
use crate::text::count;

/// For a name that no exported glyph has: why not, or `None` if it is right where it stands, as a kerning group's is.
pub(in crate::source) type WhyAbsent<'a> = &'a dyn Fn(&str) -> Option<Absence>;

pub(in crate::source) struct MissingGlyphSearch<'a> {
    pub reader: &'a Reader<'a>,
    /// The exported ones.
    pub glyphs: &'a [Glyph],
    exported: Arc<HashSet<String>>,
    has_cids: bool,
    found: IndexMap<(Referrer, String), (Location, MissingGlyph)>,
    /// The offsets that were counted in each file of feature code, by its identity, as masters can share an include.
    counted: HashMap<PathBuf, HashSet<usize>>,
    errors: Vec<Error>,
}

impl<'a> MissingGlyphSearch<'a> {
    pub fn new(glyphs: &'a [Glyph], reader: &'a Reader<'a>) -> Self {
        let exported: HashSet<String> = glyphs.iter().map(|glyph| glyph.name.to_string()).collect();
        let has_cids = exported.iter().any(|name| is_cid_name(name));
        let (found, counted, errors) = Default::default();
        Self { reader, glyphs, exported: Arc::new(exported), has_cids, found, counted, errors }
    }

    /// The value, or else `None` and a remark: a check must not fail for a file that only this search reads.
    pub fn or_remark<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Looks at the names that `index` finds.
    pub fn look(&mut self, why_absent: WhyAbsent, index: impl FnOnce(&mut Indexer) -> Result<()>) {
        self.look_in(None, why_absent, index);
    }

    /// Has `index` take each exported glyph, and then the other glyphs that those use as components.
    pub fn look_in_glyphs(&mut self, why_absent: WhyAbsent, mut index: impl FnMut(&mut Indexer, &str) -> Result<()>) {
        let mut waiting: Vec<String> = self.glyphs.iter().rev().map(|glyph| glyph.name.to_string()).collect();
        let mut seen = HashSet::default();
        while let Some(glyph) = waiting.pop() {
            let parts = self.look_in(Some(&glyph), why_absent, |indexer| index(indexer, &glyph));
            waiting.extend(parts.into_iter().filter(|part| seen.insert(part.clone())));
        }
    }

    /// Returns the components that are not exported. A build takes their outlines into the glyph, so they are no fault.
    fn look_in(
        &mut self,
        holder: Option<&str>,
        why_absent: WhyAbsent,
        index: impl FnOnce(&mut Indexer) -> Result<()>,
    ) -> Vec<String> {
        let (mut indexer, mut parts) = (Indexer::for_strays(self.reader, self.exported.clone()), Vec::new());
        let result = index(&mut indexer);
        self.or_remark(result);
        for file in indexer.take_files() {
            for reference in self.uncounted(&file) {
                for name in &reference.names {
                    match why_absent(name) {
                        _ if self.exported.contains(name) => {}
                        None | Some(Absence::NotExported) if reference.kind == ReferenceKind::Component => {
                            parts.push(name.clone())
                        }
                        Some(absence) if self.is_fault(reference, name, absence, holder) => {
                            self.add(&file, reference, name, absence, holder)
                        }
                        _ => {}
                    }
                }
            }
        }
        parts
    }

    fn uncounted<'f>(&mut self, file: &'f IndexedFile) -> Vec<&'f Reference> {
        if file.references.iter().all(|reference| reference.kind != ReferenceKind::Code) {
            return file.references.iter().collect();
        }
        let counted = self.counted.entry(self.reader.disk.identity(&file.text.path)).or_default();
        file.references.iter().filter(|reference| counted.insert(reference.span.range.start)).collect()
    }

    fn is_fault(&self, reference: &Reference, name: &str, absence: Absence, holder: Option<&str>) -> bool {
        let is_generated = parent_of_generated_glyph(name.as_bytes())
            .is_some_and(|(parent, _)| str::from_utf8(parent).is_ok_and(|parent| self.exported.contains(parent)));
        if is_generated || reference.kind != ReferenceKind::Code {
            return !is_generated;
        }
        // `${a:width}` needs only the source to have `a`.
        let is_only_measured = reference.spelling.is_none() && absence == Absence::NotExported;
        // A keyword or a stray sign is a slip of syntax, as after a missing semicolon.
        let is_no_name = needs_backslash(name) || !may_be_spelled(name);
        // Unless its glyphs are named for their CIDs, a font gets those from a file of the build.
        let is_unknown_cid = is_cid_name(name) && !self.has_cids;
        let is_unbuilt = holder.is_some_and(|holder| !self.exported.contains(holder));
        !(is_only_measured || is_no_name || is_unknown_cid || is_unbuilt)
    }

    fn add(&mut self, file: &IndexedFile, reference: &Reference, name: &str, absence: Absence, holder: Option<&str>) {
        let referrer = match reference.kind {
            ReferenceKind::Code => Referrer::FeatureCode,
            ReferenceKind::Rule => Referrer::Rule,
            // No other setting is searched.
            ReferenceKind::Setting => Referrer::VariationSequence,
            ReferenceKind::Component => Referrer::Component,
            ReferenceKind::Group => Referrer::Group,
            ReferenceKind::Kerning => Referrer::Kerning,
            _ => return,
        };
        let (_, missing) = self.found.entry((referrer, name.into())).or_insert_with(|| {
            let (name, holder) = (name.into(), holder.map(String::from));
            let at = file.text.location(reference.span.range.start);
            (at, MissingGlyph { name, referrer, absence, count: 0, holder, near_name: None })
        });
        missing.count += 1;
    }

    /// Adds the faults and remarks to the font's face.
    pub fn finish(mut self, face: &mut Face) {
        let Some(provenance) = face.provenance.as_mut().filter(|_| self.found.len() + self.errors.len() > 0) else {
            return;
        };
        let provenance = Arc::make_mut(provenance);
        let near_names = NearNames::new(self.glyphs, GlyphData::new(self.reader.options.glyph_data.as_ref()));
        self.found.sort_by_cached_key(|(referrer, _), _| *referrer);
        for (at, mut missing) in self.found.into_values() {
            if missing.absence == Absence::NoSuchGlyph {
                missing.near_name = near_names.of(&missing.name).map(String::from);
            }
            provenance.faults.push(Fault::new(FaultKind::MissingGlyph(missing), None, at));
        }
        if let Some(first) = self.errors.first() {
            let places = count(self.errors.len(), "place");
            provenance.remarks.push(format!("{places} could not be searched for missing glyphs: {first}"));
        }
    }
}
