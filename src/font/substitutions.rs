//! GSUB's substitutions, indexed by the glyph that each makes.

use std::rc::Rc;

use super::{ByGlyph, Feature, FeatureRank, GlyphId};

/// A substitution's lookup, and the highest-ranking feature that uses it.
#[derive(Clone, Copy, Debug)]
pub struct SubstitutionOrigin {
    pub lookup: u16,
    pub feature: Feature,
    /// The feature's rank, stored because following a chain of substitutions asks for it at every step.
    pub rank: FeatureRank,
    /// The feature reaches the lookup only through a contextual lookup.
    pub is_contextual: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Substitution<'a> {
    /// Several for a ligature, else one.
    pub inputs: &'a [GlyphId],
    /// Several for a multiple substitution, else one.
    pub outputs: &'a [GlyphId],
    pub origin: SubstitutionOrigin,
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
pub struct ContextRule {
    pub feature: Feature,
    /// The glyphs that match at each position, in the order of the text. Empty for "any other glyph".
    pub places: Vec<Rc<[GlyphId]>>,
    /// Each lookup that the rule calls, after the position where it applies.
    pub calls: Vec<(usize, u16)>,
}

#[derive(Clone, Debug, Default)]
pub struct Substitutions {
    /// By the glyph that each makes, and then in lookup order.
    records: ByGlyph<StoredSubstitution>,
    /// The inputs of each substitution, and then its outputs.
    glyphs: Vec<GlyphId>,
    /// The most steps that shaping can take for one glyph of text, roughly.
    pub shaping_steps: usize,
    /// The most glyphs that the lookups can make of one. For real fonts this can be far too high.
    pub most_growth: usize,
}

#[derive(Clone, Copy, Debug)]
struct StoredSubstitution {
    output: GlyphId,
    origin: SubstitutionOrigin,
    /// Where its inputs start in `glyphs`, where its outputs do, and where those end.
    bounds: [u32; 3],
}

/// Takes substitutions in the order of the table.
#[derive(Default)]
pub(super) struct SubstitutionsBuilder {
    records: Vec<StoredSubstitution>,
    glyphs: Vec<GlyphId>,
}

impl SubstitutionsBuilder {
    /// Ignores an output that is also an input: `sub a zwj by a` says nothing about what `a` stands for.
    pub fn push(&mut self, origin: SubstitutionOrigin, inputs: &[GlyphId], outputs: &[GlyphId]) {
        let bounds = [0, inputs.len(), inputs.len() + outputs.len()].map(|more| (self.glyphs.len() + more) as u32);
        self.glyphs.extend(inputs.iter().chain(outputs));
        for (at, &output) in outputs.iter().enumerate() {
            if inputs.iter().chain(&outputs[..at]).all(|&other| other != output) {
                self.records.push(StoredSubstitution { output, origin, bounds });
            }
        }
    }

    pub fn finish(self) -> Substitutions {
        let records = ByGlyph::new(self.records.iter().map(|&record| (record.output, record)));
        Substitutions { records, glyphs: self.glyphs, ..Substitutions::default() }
    }
}

impl Substitutions {
    fn substitution(&self, record: &StoredSubstitution) -> Substitution<'_> {
        let [start, middle, end] = record.bounds.map(|bound| bound as usize);
        Substitution { inputs: &self.glyphs[start..middle], outputs: &self.glyphs[middle..end], origin: record.origin }
    }

    pub fn making(&self, glyph: GlyphId) -> impl Iterator<Item = Substitution<'_>> + Clone {
        self.records.of(glyph).iter().map(|record| self.substitution(record))
    }

    pub fn is_empty(&self) -> bool {
        self.records.all().is_empty()
    }

    /// Whether there is a substitution that makes the glyph.
    pub fn makes(&self, glyph: GlyphId) -> bool {
        !self.records.of(glyph).is_empty()
    }

    /// Every substitution, with the glyph that it makes.
    pub fn all(&self) -> impl Iterator<Item = (GlyphId, Substitution<'_>)> + Clone {
        self.records.all().iter().map(|record| (record.output, self.substitution(record)))
    }

    /// The substitution at this index of [`Self::all`].
    pub fn nth(&self, index: u32) -> (GlyphId, Substitution<'_>) {
        let record = &self.records.all()[index as usize];
        (record.output, self.substitution(record))
    }
}
