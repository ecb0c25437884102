//! The ways GSUB makes each glyph from others.

use std::ops::Range;
use std::rc::Rc;

use super::{Feature, GlyphId};

/// Where a substitution stands in GSUB.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub lookup: u16,
    pub feature: Feature,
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
    records: Vec<Record>,
    glyphs: Vec<GlyphId>,
    /// Where the records of each output glyph begin, up to the highest.
    starts: Vec<u32>,
    /// The most steps that shaping can take for one glyph of text, roughly.
    pub shaping_steps: usize,
}

#[derive(Clone, Debug)]
struct Record {
    output: GlyphId,
    origin: Origin,
    inputs: Range<u32>,
    outputs: Range<u32>,
}

impl Substitutions {
    /// Leaves out a way that needs its own result, as dropping a joiner does.
    pub fn push(&mut self, origin: Origin, inputs: &[GlyphId], outputs: &[GlyphId]) {
        let [input_range, output_range] = [inputs, outputs].map(|glyphs| {
            let start = self.glyphs.len() as u32;
            self.glyphs.extend_from_slice(glyphs);
            start..self.glyphs.len() as u32
        });
        for (at, &output) in outputs.iter().enumerate() {
            if !inputs.contains(&output) && !outputs[..at].contains(&output) {
                self.records.push(Record {
                    output,
                    origin,
                    inputs: input_range.clone(),
                    outputs: output_range.clone(),
                });
            }
        }
    }

    /// Call once all are pushed. The ways to one glyph stay in lookup order.
    pub fn sorted(mut self) -> Self {
        self.records.sort_by_key(|record| record.output);
        for (index, record) in (0..).zip(&self.records) {
            self.starts.resize(usize::from(record.output) + 1, index);
        }
        self
    }

    fn substitution(&self, record: &Record) -> Substitution<'_> {
        let glyphs = |range: &Range<u32>| &self.glyphs[range.start as usize..range.end as usize];
        Substitution { inputs: glyphs(&record.inputs), outputs: glyphs(&record.outputs), origin: record.origin }
    }

    pub fn making(&self, glyph: GlyphId) -> impl Iterator<Item = Substitution<'_>> + Clone {
        let first = self.starts.get(usize::from(glyph)).map_or(self.records.len(), |&start| start as usize);
        let records = self.records[first..].iter().take_while(move |record| record.output == glyph);
        records.map(|record| self.substitution(record))
    }

    /// Whether there is any way to the glyph.
    pub fn makes(&self, glyph: GlyphId) -> bool {
        self.making(glyph).next().is_some()
    }

    /// Every way, with the glyph that it makes.
    pub fn all(&self) -> impl Iterator<Item = (GlyphId, Substitution<'_>)> {
        self.records.iter().map(|record| (record.output, self.substitution(record)))
    }
}
