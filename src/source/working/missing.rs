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

/// For a name that no exported glyph has: why not, or `None` if it is right where it stands, as a master's own glyph is.
type WhyAbsent<'a> = &'a dyn Fn(&str) -> Option<Absence>;

pub(in crate::source) struct MissingGlyphSearch<'a> {
    pub reader: &'a Reader<'a>,
    /// The exported ones.
    pub glyphs: &'a [Glyph],
    /// The names of the exported glyphs, and for a while those of [`Self::also_knowing`].
    known: Arc<HashSet<String>>,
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
        Self { reader, glyphs, known: Arc::new(exported), has_cids, found, counted, errors }
    }

    /// The value, or else `None` and a remark: a check must not fail for a file that only this search reads.
    pub fn or_remark<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// Looks at the names that `index` finds.
    pub fn look(&mut self, why_absent: WhyAbsent, index: impl FnOnce(&mut Indexer) -> Result<()>) {
        self.look_in(None, why_absent, index);
    }

    /// Looks at one name that the format has read already.
    pub fn look_at(&mut self, name: &str, referrer: Referrer, at: &Location, why_absent: WhyAbsent) {
        if let Some(absence) = why_absent(name).filter(|_| !self.is_built(name)) {
            self.add(name, referrer, absence, None, || at.clone());
        }
    }

    /// Searches a place where these names are right too, as the names of groups are in kerning.
    pub fn also_knowing(&mut self, names: impl IntoIterator<Item = String>, search: impl FnOnce(&mut Self)) {
        let before = self.known.clone();
        names.into_iter().for_each(|name| _ = Arc::make_mut(&mut self.known).insert(name));
        search(self);
        self.known = before;
    }

    /// Has `index` take each of these glyphs that is exported, and then the other glyphs that those use as components.
    pub fn look_in_glyphs<'n>(
        &mut self,
        names: impl DoubleEndedIterator<Item = &'n str>,
        why_absent: WhyAbsent,
        mut index: impl FnMut(&mut Indexer, &str) -> Result<()>,
    ) {
        let mut waiting: Vec<String> =
            names.rev().filter(|&name| self.known.contains(name)).map(String::from).collect();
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
        let (mut indexer, mut parts) = (Indexer::for_strays(self.reader, self.known.clone()), Vec::new());
        let result = index(&mut indexer);
        self.or_remark(result);
        for file in indexer.take_files() {
            for reference in self.uncounted(&file) {
                let Some(referrer) = referrer_of(reference.kind) else { continue };
                let at = || file.text.location(reference.span.range.start);
                for name in &reference.names {
                    if self.is_built(name) {
                        continue;
                    }
                    match (referrer, why_absent(name)) {
                        (Referrer::Component, None | Some(Absence::NotExported)) => parts.push(name.clone()),
                        (_, None) => {}
                        (Referrer::FeatureCode, Some(absence)) if self.is_excused(reference, name, absence, holder) => {
                        }
                        (_, Some(absence)) => self.add(name, referrer, absence, holder, at),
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

    /// Whether the build has the glyph. Those that it makes for alternate and colour layers count too.
    fn is_built(&self, name: &str) -> bool {
        let parent = || str::from_utf8(parent_of_generated_glyph(name.as_bytes())?.0).ok();
        self.known.contains(name) || parent().is_some_and(|parent| self.known.contains(parent))
    }

    /// Whether a word of feature code is not to be reported, though no exported glyph has it as its name.
    fn is_excused(&self, reference: &Reference, name: &str, absence: Absence, holder: Option<&str>) -> bool {
        // `${a:width}` needs only the source to have `a`.
        let is_only_measured = reference.spelling.is_none() && absence == Absence::NotExported;
        // A keyword or a stray sign is a slip of syntax, as after a missing semicolon.
        let is_no_name = needs_backslash(name) || !may_be_spelled(name);
        // Unless its glyphs are named for their CIDs, a font gets those from a file of the build.
        let is_unknown_cid = is_cid_name(name) && !self.has_cids;
        let is_unbuilt = holder.is_some_and(|holder| !self.known.contains(holder));
        is_only_measured || is_no_name || is_unknown_cid || is_unbuilt
    }

    fn add(
        &mut self,
        name: &str,
        referrer: Referrer,
        absence: Absence,
        holder: Option<&str>,
        at: impl Fn() -> Location,
    ) {
        let (_, missing) = self.found.entry((referrer, name.into())).or_insert_with(|| {
            let (name, holder) = (name.into(), holder.map(String::from));
            (at(), MissingGlyph { name, referrer, absence, count: 0, holder, near_name: None })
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
            let more = self.errors.len() - 1;
            let more = if more > 0 { format!(" (and {})", count(more, "more cause")) } else { String::new() };
            provenance.remarks.push(format!("not all references to glyphs were checked: {first}{more}"));
        }
    }
}

fn referrer_of(kind: ReferenceKind) -> Option<Referrer> {
    match kind {
        ReferenceKind::Code => Some(Referrer::FeatureCode),
        ReferenceKind::Component => Some(Referrer::Component),
        ReferenceKind::Group => Some(Referrer::Group),
        ReferenceKind::Kerning => Some(Referrer::Kerning),
        // No other setting is searched.
        ReferenceKind::Setting => Some(Referrer::VariationSequence),
        _ => None,
    }
}
