//! The ways GSUB makes each glyph from others.

use std::rc::Rc;

use super::{ByGlyph, Feature, GlyphId, Standing};

/// Where a substitution stands in GSUB.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub lookup: u16,
    pub feature: Feature,
    /// The feature's, which is asked for at every step along a way.
    pub standing: Standing,
    /// The feature gets to the lookup only through a contextual one.
    pub is_contextual: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Substitution<'a> {
    /// Several for a ligature, else one.
    pub inputs: &'a [GlyphId],
    /// Several where a glyph is split into pieces, else one.
    pub outputs: &'a [GlyphId],
    pub origin: Origin,
}

impl Substitution<'_> {
    pub fn is_ligature(&self) -> bool {
        self.inputs.len() > 1
    }

    pub fn is_split(&self) -> bool {
        self.outputs.len() > 1
    }
}

/// A rule of a contextual lookup.
pub struct Context {
    pub feature: Feature,
    /// The glyphs that may stand at each place, in the order of the text. Empty for "any other glyph".
    pub places: Vec<Rc<[GlyphId]>>,
    /// Each lookup that it calls, with the place where it does.
    pub calls: Vec<(usize, u16)>,
}

#[derive(Clone, Debug, Default)]
pub struct Substitutions {
    /// By the glyph that each makes, and then in lookup order.
    records: ByGlyph<Record>,
    /// The inputs of each substitution, and then its outputs.
    glyphs: Vec<GlyphId>,
    /// The most steps that shaping can take for one glyph of text, roughly.
    pub shaping_steps: usize,
}

#[derive(Clone, Copy, Debug)]
struct Record {
    output: GlyphId,
    origin: Origin,
    /// Where its inputs start in `glyphs`, where its outputs do, and where those end.
    bounds: [u32; 3],
}

/// Substitutions in the order of the table.
#[derive(Default)]
pub(super) struct Collector {
    records: Vec<Record>,
    glyphs: Vec<GlyphId>,
}

impl Collector {
    /// Leaves out a way that needs its own result, as dropping a joiner does.
    pub fn push(&mut self, origin: Origin, inputs: &[GlyphId], outputs: &[GlyphId]) {
        let bounds = [0, inputs.len(), inputs.len() + outputs.len()].map(|more| (self.glyphs.len() + more) as u32);
        self.glyphs.extend(inputs.iter().chain(outputs));
        for (at, &output) in outputs.iter().enumerate() {
            if inputs.iter().chain(&outputs[..at]).all(|&other| other != output) {
                self.records.push(Record { output, origin, bounds });
            }
        }
    }

    pub fn finish(self) -> Substitutions {
        let records = ByGlyph::new(self.records.iter().map(|&record| (record.output, record)));
        Substitutions { records, glyphs: self.glyphs, shaping_steps: 0 }
    }
}

impl Substitutions {
    fn substitution(&self, record: &Record) -> Substitution<'_> {
        let [start, middle, end] = record.bounds.map(|bound| bound as usize);
        Substitution { inputs: &self.glyphs[start..middle], outputs: &self.glyphs[middle..end], origin: record.origin }
    }

    pub fn making(&self, glyph: GlyphId) -> impl Iterator<Item = Substitution<'_>> + Clone {
        self.records.of(glyph).iter().map(|record| self.substitution(record))
    }

    /// Whether there is any way to the glyph.
    pub fn makes(&self, glyph: GlyphId) -> bool {
        !self.records.of(glyph).is_empty()
    }

    /// Every way, with the glyph that it makes.
    pub fn all(&self) -> impl Iterator<Item = (GlyphId, Substitution<'_>)> + Clone {
        self.records.all().iter().map(|record| (record.output, self.substitution(record)))
    }

    /// The way that comes at this place in [`Self::all`].
    pub fn nth(&self, place: u32) -> (GlyphId, Substitution<'_>) {
        let record = &self.records.all()[place as usize];
        (record.output, self.substitution(record))
    }
}
