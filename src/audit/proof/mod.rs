//! Shapes words, finds the text that a PDF gives their glyphs, and compares that with what was typed.
//!
//! | Step | Files |
//! |---|---|
//! | Choose the words | `words` |
//! | Find each glyph's text | `glyph_texts`, for a `producer`; `xetex` has that one's steps |
//! | Read the glyphs back | `pdftotext`, for XeTeX's PDFs |
//! | Judge the words | `counter` |
//! | Explain each cluster that is not exact | `diagnosis` finds the `cause`, with `letters`; `new_names` suggests a name |
//! | The outcome | `result` |
//!
//! `setting` shows a short text word by word instead.
//!
//! A cluster is the shaper's: characters that become glyphs together.

mod cause;
mod counter;
mod diagnosis;
mod glyph_texts;
mod letters;
mod new_names;
mod pdftotext;
mod producer;
mod result;
mod setting;
#[cfg(test)]
mod tests;
mod words;
mod xetex;

use std::num::NonZeroUsize;
use std::sync::Arc;

pub use self::cause::Cause;
use self::counter::WordCounter;
use self::glyph_texts::GlyphTexts;
pub use self::producer::Producer;
use self::result::Verdict;
pub use self::result::{Proof, Share, Specimen, WrongCluster};
pub use self::setting::{SetWord, set_words};
pub use self::words::{MAX_TEXT_BYTES, Words};
use super::{Settings, Severity, fix_faces};
use crate::font::shaper::{Shaper, ShapingOptions};
use crate::font::{Face, Outlines, Result, limits};
use crate::parallel::in_chunks;
use crate::rename::Plan;
use crate::unicode::Text;

#[derive(Default)]
pub struct ProofRequest {
    /// `None` to make text from each font.
    pub words: Option<Words>,
    pub shaping: ShapingOptions,
    pub producer: Producer,
    /// Keep a sample word for each wrong cluster.
    pub wants_specimens: bool,
    /// The threads that share one face's words; `None` for one per processor.
    pub threads: Option<NonZeroUsize>,
}

impl ProofRequest {
    /// Whether the result depends on the glyphs' widths and on GPOS, so that the fonts of a family cannot share it.
    pub fn needs_positions(&self) -> bool {
        self.producer == Producer::Xetex
    }
}

/// The whole unpacked file, if glyphs are to be positioned.
type Sfnt<'a> = Option<&'a Arc<Vec<u8>>>;

/// `outlines` are those of the faces' file. Without them, glyphs are read in the order of shaping.
pub fn prove_faces(
    faces: &[Face],
    outlines: Option<&Outlines>,
    request: &ProofRequest,
    settings: &Settings,
) -> Result<Vec<Proof>> {
    let sfnt = match outlines {
        Some(Outlines::Sfnt(sfnt)) if request.needs_positions() => Some(sfnt),
        _ => None,
    };
    // A font that `fix` refuses stays as it is.
    let plans = fix_faces(faces, None, settings, Severity::Error).unwrap_or_default();
    let prove_face = |face: &Face| {
        let plan = plans.iter().map(|(plan, _)| plan).find(|plan| plan.face == face.index);
        let has_text = face.has_names() || request.producer != Producer::Names;
        let proof = if has_text { prove(face, sfnt, plan, request)? } else { Proof::default() };
        Ok(Proof { face: face.index, name_source: face.table.source, producer: request.producer, ..proof })
    };
    faces.iter().map(prove_face).collect()
}

fn prove(face: &Face, sfnt: Sfnt, plan: Option<&Plan>, request: &ProofRequest) -> Result<Proof> {
    let lookups = (request.producer == Producer::Xetex).then(|| xetex::lookups(face)).transpose()?;
    let now = GlyphTexts::new(face, face.names(), lookups.as_ref());
    let after_fix = GlyphTexts::new(face, plan.map_or(face.names(), |plan| &plan.after), lookups.as_ref());
    let empty = || WordCounter::new(face, &now, &after_fix, request.wants_specimens);
    let (counter, is_whole) = match &request.words {
        Some(words) => (try_given_words(face, sfnt, words, request, empty)?, true),
        None => {
            face.with_positioning_shaper(sfnt, &request.shaping, |shaper| try_own_words(face, shaper, empty()))??
        }
    };
    let mut remarks = face.remarks();
    remarks.extend((!face.cmap.is_unicode()).then(|| "it has no Unicode cmap, so nothing can be typed with it".into()));
    let absent = request.shaping.switched_on().filter(|&feature| !face.has_feature(feature));
    remarks.extend(absent.map(|feature| format!("GSUB has no feature `{feature}`")));
    remarks
        .extend((!is_whole).then(|| "its lookups take so much work that only part of its own text was tried".into()));
    let mut proof = Proof {
        words: counter.words.now,
        after_fix: counter.words.after_fix,
        uncovered_words: counter.uncovered_words,
        missing_characters: counter.missing_characters.iter().copied().collect(),
        remarks,
        ..Proof::default()
    };
    for (verdict, cluster) in diagnosis::of_faults(&counter, plan) {
        if verdict == Verdict::Wrong { &mut proof.wrong_clusters } else { &mut proof.inexact_clusters }.push(cluster);
    }
    Ok(proof)
}

fn try_given_words<'a>(
    face: &Face,
    sfnt: Sfnt,
    words: &Words,
    request: &ProofRequest,
    empty: impl Fn() -> WordCounter<'a> + Sync,
) -> Result<WordCounter<'a>> {
    let try_some = |words: &[&str]| -> Result<WordCounter> {
        face.with_positioning_shaper(sfnt, &request.shaping, |shaper| {
            let (mut counter, mut typed) = (empty(), Vec::new());
            for word in words {
                typed.clear();
                typed.extend(word.chars());
                counter.add(&typed, &shaper.shape(&typed, &[])?);
            }
            Ok(counter)
        })?
    };
    let counters = in_chunks(&Vec::from_iter(words.iter()), request.threads, try_some);
    counters.into_iter().try_fold(empty(), |all, more| Ok(all.joined(more?)))
}

/// Also returns whether all words were tried before the limit on shaping was reached.
fn try_own_words<'a>(
    face: &Face,
    shaper: &mut Shaper,
    mut counter: WordCounter<'a>,
) -> Result<(WordCounter<'a>, bool)> {
    for word in Words::of_face(face, shaper).iter() {
        if shaper.steps() > limits::SHAPING_STEPS_FOR_A_PROOF {
            return Ok((counter, false));
        }
        let typed = Text::from_iter(word.chars());
        let shaped = shaper.shape(&typed, &[])?;
        if words::is_well_formed(face, &typed, &shaped) {
            counter.add(&typed, &shaped);
        }
    }
    Ok((counter, true))
}
