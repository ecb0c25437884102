//! One face of a font or a source: all that rules and plans can know about it.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::container::tag;
use super::deferred::{Deferred, defer};
use super::layout::Layout;
use super::layout_tables::LayoutTables;
use super::tables::math::SizeOf;
use super::tables::{cff, compile, gsub};
use super::{
    ByGlyph, CharMap, ContextRule, Fault, Feature, GlyphId, Identity, NameSource, NameTable, Names, OutlineSource,
    Provenance, Result, Shapes, SourceGlyph, Substitutions, Swap, limits,
};
use crate::agl::{Lists, postscript};
use crate::text::{glyph_label, printable, show_name};

#[derive(Clone)]
pub struct Face {
    /// The index in its collection.
    pub index: u32,
    /// "TrueType", "CFF", "Type 1" and so on.
    pub outlines: &'static str,
    pub table: NameTable,
    pub cmap: Arc<CharMap>,
    pub lists: Lists,
    /// Equal for the faces of a collection that share their names.
    pub name_table_id: Option<usize>,
    /// Why the names cannot be rewritten.
    pub read_only: Option<String>,
    pub signed: bool,
    /// Descriptions of the tables that may mention glyph names and are not rewritten, such as VOLT sources.
    pub tables_with_names: Vec<&'static str>,
    pub has_math_table: bool,
    /// A CFF font whose built-in encoding is the predefined ExpertEncoding.
    pub has_expert_encoding: bool,
    /// `None` for a compiled font.
    pub provenance: Option<Arc<Provenance>>,
    pub shapes: Arc<Shapes>,
    pub(super) damaged_tables: Vec<String>,
    pub(super) layout_tables: LayoutTables,
    pub(super) substitutions: Deferred<Substitutions>,
    pub(super) size_variants: Deferred<ByGlyph<SizeOf>>,
    pub(super) advances: Deferred<Vec<u16>>,
    pub(super) seac_parts: Deferred<Vec<GlyphId>>,
    pub(super) identity: Deferred<Identity>,
}

impl Face {
    pub fn new(outlines: &'static str, table: NameTable, cmap: CharMap) -> Self {
        Self {
            index: 0,
            outlines,
            table,
            cmap: Arc::new(cmap),
            lists: Lists::Standard,
            name_table_id: None,
            read_only: None,
            signed: false,
            tables_with_names: Vec::new(),
            has_math_table: false,
            has_expert_encoding: false,
            provenance: None,
            shapes: Arc::default(),
            damaged_tables: Vec::new(),
            layout_tables: LayoutTables::default(),
            substitutions: defer(|| Ok(Substitutions::default())),
            size_variants: defer(|| Ok(ByGlyph::default())),
            advances: defer(|| Ok(Vec::new())),
            seac_parts: defer(|| Ok(Vec::new())),
            identity: defer(|| Ok(Identity::default())),
        }
    }

    pub fn names(&self) -> &Names {
        &self.table.names
    }

    pub fn glyph_count(&self) -> usize {
        self.names().count()
    }

    pub fn has_names(&self) -> bool {
        self.table.source != NameSource::None
    }

    /// By glyph id. Empty for a compiled font.
    pub fn source_glyphs(&self) -> &[SourceGlyph] {
        self.provenance.as_ref().map_or(&[], |provenance| &provenance.glyphs)
    }

    pub fn faults(&self) -> &[Fault] {
        self.provenance.as_ref().map_or(&[], |provenance| &provenance.faults)
    }

    pub fn source_remarks(&self) -> &[String] {
        self.provenance.as_ref().map_or(&[], |provenance| &provenance.remarks)
    }

    pub fn source_glyph(&self, glyph: GlyphId) -> Option<&SourceGlyph> {
        self.source_glyphs().get(usize::from(glyph))
    }

    pub fn working_name(&self, glyph: GlyphId) -> Option<&str> {
        self.source_glyph(glyph).map(|glyph| &*glyph.working_name)
    }

    pub fn fault(&self, index: u32) -> Option<&Fault> {
        self.faults().get(index as usize)
    }

    /// The names that a user's pattern is matched against: the escaped glyph name, and in a source the working name.
    pub fn shown_names(&self, glyph: GlyphId) -> impl Iterator<Item = String> {
        let working_name = self.working_name(glyph).map(|name| printable(name).into_owned());
        [show_name(self.names().get(glyph))].into_iter().chain(working_name)
    }

    /// The glyph as a message names it: "uni0431 (be-cy)" in a source.
    pub fn label(&self, glyph: GlyphId) -> String {
        glyph_label(&show_name(self.names().get(glyph)), self.working_name(glyph))
    }

    pub fn identity(&self) -> &Identity {
        static NONE: Identity = Identity { family: String::new(), style: String::new() };
        self.identity.as_ref().as_ref().unwrap_or(&NONE)
    }

    pub fn set_identity(&mut self, identity: Identity) {
        self.identity = defer(|| Ok(identity));
    }

    pub fn set_advances(&mut self, advances: Vec<u16>) {
        self.advances = defer(|| Ok(advances));
    }

    /// To be called once the face has its names and its cmap.
    pub fn set_outlines(&mut self, source: Arc<dyn OutlineSource>) {
        self.shapes = Arc::new(Shapes::new(source, self.table.names.clone(), self.cmap.clone()));
    }

    pub fn set_layout(&mut self, layout: &Layout) -> Result<()> {
        self.set_layout_tables(LayoutTables::in_memory(compile::gsub(layout)?, compile::gdef(layout)?));
        Ok(())
    }

    /// The face as it will read once these names are written.
    pub fn renamed(&self, names: Arc<Names>) -> Self {
        Self { table: self.table.rewritten(names), ..self.clone() }
    }

    /// The face as it will read with new code points. `mappings` are its whole cmap, and `by_glyph` the new lists.
    pub fn encoded(&self, mappings: Vec<(char, GlyphId)>, by_glyph: &BTreeMap<GlyphId, Vec<char>>) -> Self {
        let provenance = self.provenance.as_ref().map(|provenance| Arc::new(provenance.encoded(by_glyph)));
        let mappings = provenance.as_ref().map_or(mappings, |provenance| provenance.mappings());
        Self { cmap: Arc::new(self.cmap.with_mappings(mappings)), provenance, ..self.clone() }
    }

    /// The glyph's code points in the cmap. In a source, also those that the cmap gives to an earlier glyph.
    pub fn stated_code_points(&self, glyph: GlyphId) -> &[char] {
        self.source_glyph(glyph).map_or(self.cmap.code_points(glyph), |glyph| &glyph.code_points)
    }

    /// The glyphs that have each other's drawing, unless [`Self::encoded`] has moved them since.
    pub fn swaps(&self) -> impl Iterator<Item = Swap> {
        self.shapes.swaps().iter().copied().filter(|swap| self.cmap.glyph(swap.character) == Some(swap.glyph))
    }

    pub(super) fn set_layout_tables(&mut self, tables: LayoutTables) {
        let (kept, count) = (tables.clone(), self.glyph_count());
        self.substitutions = defer(move || match tables.read(tag::GSUB) {
            Some(bytes) => gsub::substitutions(&bytes?, count),
            None => Ok(Substitutions::default()),
        });
        self.layout_tables = kept;
    }

    /// Empty if GSUB is damaged or past a limit: some of a glyph's substitutions could agree where the rest do not.
    pub fn substitutions(&self) -> &Substitutions {
        static NONE: LazyLock<Substitutions> = LazyLock::new(Substitutions::default);
        self.substitutions.as_ref().as_ref().unwrap_or_else(|_| &NONE)
    }

    pub(super) fn readable_substitutions(&self) -> Result<&Substitutions> {
        self.substitutions.as_ref().as_ref().map_err(Clone::clone)
    }

    /// Whether shaping may make the glyph in a way that is not known: through `morx`, a GSUB that cannot be read, or
    /// feature code that was not followed.
    pub fn may_have_unknown_substitutions(&self, glyph: GlyphId) -> bool {
        self.layout_tables.size(tag::MORX) > 0
            || self.substitutions.is_err()
            || self.source_glyph(glyph).is_some_and(|glyph| glyph.has_unknown_substitutions)
    }

    /// The glyphs of which MATH lists this one as a size variant; none if the table is past a limit.
    pub fn sizes_of(&self, variant: GlyphId) -> &[SizeOf] {
        match self.has_math_table {
            true => self.size_variants.as_ref().as_ref().map_or(&[], |variants| variants.of(variant)),
            false => &[],
        }
    }

    /// The rules of contextual lookups that call a wanted lookup; empty if GSUB is damaged or past a limit.
    pub fn contexts(&self, is_wanted: &dyn Fn(u16) -> bool) -> Vec<ContextRule> {
        let read = self.layout_tables.read(tag::GSUB).map(|bytes| gsub::contexts(&bytes?, is_wanted));
        read.and_then(Result::ok).unwrap_or_default()
    }

    pub fn has_feature(&self, feature: Feature) -> bool {
        matches!(self.layout_tables.read(tag::GSUB), Some(Ok(bytes)) if gsub::has_feature(&bytes, feature))
    }

    /// How many steps of shaping may be spent on finding what the glyphs stand for.
    pub fn shaping_allowance(&self) -> usize {
        limits::shaping_work(self.layout_tables.size(tag::GSUB))
    }

    /// `None` if the font does not say, or that cannot be read.
    fn advance(&self, glyph: GlyphId) -> Option<u16> {
        let advances = self.advances.as_deref().ok()?;
        advances.get(usize::from(glyph)).or(advances.last()).copied()
    }

    /// Whether the glyph has any width. The widths themselves are private: if results depended on them, the weights of
    /// a family could not share their results.
    pub fn has_advance(&self, glyph: GlyphId) -> Option<bool> {
        self.advance(glyph).map(|advance| advance > 0)
    }

    /// Whether the face has visible ASCII characters, and all are equally wide.
    pub fn is_monospaced(&self) -> bool {
        let mut advances = ('!'..='~').filter_map(|c| self.cmap.glyph(c)).map(|glyph| self.advance(glyph));
        advances.next().is_some_and(|first| advances.all(|advance| advance == first))
    }

    /// Whether the font's own predefined ExpertEncoding asks for this name.
    pub fn expert_encoding_needs(&self, name: &[u8]) -> bool {
        self.has_expert_encoding && postscript::is_in_expert_encoding(name)
    }

    /// The glyph of this name, if a CFF `seac` uses it as base or accent: `Agrave` may find `A` and `grave` by name.
    pub fn seac_part_named(&self, name: &[u8]) -> Result<Option<GlyphId>> {
        if self.table.source != NameSource::Cff || !cff::is_in_standard_encoding(name) {
            return Ok(None);
        }
        Ok(self.seac_parts()?.iter().copied().find(|&part| self.names().get(part) == name))
    }

    pub(super) fn seac_parts(&self) -> Result<&[GlyphId]> {
        self.seac_parts.as_deref().map_err(Clone::clone)
    }

    /// Problems that did not stop the reading, but that the user should know of.
    pub fn remarks(&self) -> Vec<String> {
        let gsub = LazyLock::get(&self.substitutions).and_then(|read| read.as_ref().err());
        let gsub = gsub.map(|error| format!("GSUB was not used ({error})"));
        let math = LazyLock::get(&self.size_variants).and_then(|read| read.as_ref().err());
        let math = math.map(|error| format!("MATH was not used ({error})"));
        self.damaged_tables.iter().chain(self.source_remarks()).cloned().chain(gsub).chain(math).collect()
    }
}
