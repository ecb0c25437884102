//! The ways GSUB makes each glyph from others.

use std::ops::Range;

use super::GlyphId;

/// How a feature gets to a lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Direct,
    /// Only through a contextual lookup.
    Contextual,
}

#[derive(Clone, Copy, Debug)]
pub struct Substitution<'a> {
    /// One glyph for a single or alternate substitution, several for a ligature.
    pub inputs: &'a [GlyphId],
    pub feature: [u8; 4],
}

impl Substitution<'_> {
    pub fn is_ligature(&self) -> bool {
        self.inputs.len() > 1
    }

    /// Features that gather, mirror or decorate, and so say little about what their results stand for.
    pub fn is_vague_feature(feature: [u8; 4]) -> bool {
        matches!(&feature, b"aalt" | b"rtlm" | b"rtla" | b"ornm")
    }
}

#[derive(Clone, Debug, Default)]
pub struct Substitutions {
    records: Vec<Record>,
    inputs: Vec<GlyphId>,
    /// Where the records of each output glyph begin, up to the highest.
    starts: Vec<u32>,
}

#[derive(Clone, Debug)]
struct Record {
    output: GlyphId,
    feature: [u8; 4],
    inputs: Range<u32>,
}

impl Substitutions {
    /// Leaves out a substitution that needs its own result, as dropping a joiner does.
    pub fn push(&mut self, feature: [u8; 4], inputs: &[GlyphId], output: GlyphId) {
        if !inputs.contains(&output) {
            let start = self.inputs.len() as u32;
            self.inputs.extend_from_slice(inputs);
            self.records.push(Record { output, feature, inputs: start..self.inputs.len() as u32 });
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

    pub fn making(&self, glyph: GlyphId) -> impl Iterator<Item = Substitution<'_>> + Clone {
        let first = self.starts.get(usize::from(glyph)).map_or(self.records.len(), |&start| start as usize);
        self.records[first..].iter().take_while(move |record| record.output == glyph).map(|record| Substitution {
            inputs: &self.inputs[record.inputs.start as usize..record.inputs.end as usize],
            feature: record.feature,
        })
    }
}
