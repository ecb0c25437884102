//! Shapes words, reads the text of the glyphs' names, and compares that with what was typed.
//!
//! This models a PDF reader that has only names to go by. `words.rs` supplies the words, `counter.rs` judges them, and
//! `result.rs` has the outcome. A cluster is the shaper's: characters that become glyphs together.

mod counter;
mod producer;
mod result;
mod words;

use std::num::NonZeroUsize;

use self::counter::{GlyphTexts, WordCounter};
pub use self::producer::Producer;
pub use self::result::{Proof, Share, Specimen, WrongCluster};
pub use self::words::{MAX_TEXT_BYTES, Words};
use super::{Settings, Severity, fix_faces};
use crate::font::shaper::{Shaper, ShapingOptions};
use crate::font::{Face, Names, Result, limits};
use crate::parallel::in_chunks;
use crate::unicode::Text;

#[derive(Default)]
pub struct ProofRequest {
    /// `None` to make text from each font.
    pub words: Option<Words>,
    pub shaping: ShapingOptions,
    /// Keep a sample word for each wrong cluster.
    pub wants_specimens: bool,
    /// The threads that share one face's words; `None` for one per processor.
    pub threads: Option<NonZeroUsize>,
}

pub fn prove_faces(faces: &[Face], request: &ProofRequest, settings: &Settings) -> Result<Vec<Proof>> {
    // A font that `fix` refuses stays as it is.
    let plans = fix_faces(faces, None, settings, Severity::Error).unwrap_or_default();
    let prove_face = |face: &Face| {
        let plan = plans.iter().map(|(plan, _)| plan).find(|plan| plan.face == face.index);
        let proof = match face.has_names() {
            true => prove(face, plan.map_or(face.names(), |plan| &plan.after), request)?,
            false => Proof::default(),
        };
        Ok(Proof { face: face.index, name_source: face.table.source, ..proof })
    };
    faces.iter().map(prove_face).collect()
}

fn prove(face: &Face, names_after_fix: &Names, request: &ProofRequest) -> Result<Proof> {
    let (now, after_fix) = (GlyphTexts::new(face, face.names()), GlyphTexts::new(face, names_after_fix));
    let empty = || WordCounter::new(&now, &after_fix, request.wants_specimens);
    let (counter, is_whole) = match &request.words {
        Some(words) => (try_given_words(face, words, request, empty)?, true),
        None => face.with_shaper(&request.shaping, |shaper| try_own_words(face, shaper, empty()))??,
    };
    let mut remarks = face.remarks();
    remarks.extend((!face.cmap.is_unicode()).then(|| "it has no Unicode cmap, so nothing can be typed with it".into()));
    let absent = request.shaping.switched_on().filter(|&feature| !face.has_feature(feature));
    remarks.extend(absent.map(|feature| format!("GSUB has no feature `{feature}`")));
    remarks
        .extend((!is_whole).then(|| "its lookups take so much work that only part of its own text was tried".into()));
    Ok(Proof { remarks, ..counter.finish() })
}

fn try_given_words<'a>(
    face: &Face,
    words: &Words,
    request: &ProofRequest,
    empty: impl Fn() -> WordCounter<'a> + Sync,
) -> Result<WordCounter<'a>> {
    let try_some = |words: &[&str]| -> Result<WordCounter> {
        face.with_shaper(&request.shaping, |shaper| {
            let (mut counter, mut typed) = (empty(), Vec::new());
            for word in words {
                typed.clear();
                typed.extend(word.chars());
                counter.add(&typed, &shaper.shape(&typed, &[]).ok_or_else(limits::too_many_shaped_glyphs)?);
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
        let shaped = shaper.shape(&typed, &[]).ok_or_else(limits::too_many_shaped_glyphs)?;
        if words::is_well_formed(face, &typed, &shaped) {
            counter.add(&typed, &shaped);
        }
    }
    Ok((counter, true))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn proof(rows: &str, text: Option<&str>) -> Proof {
        let words = text.map(|text| Words::of_texts([text]));
        let request = ProofRequest { words, shaping: ShapingOptions::default(), wants_specimens: false, threads: None };
        prove_faces(&[Face::sketch(rows)], &request, &Settings::default()).unwrap().remove(0)
    }

    const LIGATURE: &str = "f=0066 i=0069 n=006E glyph4 liga:f+i>glyph4";

    #[test]
    fn distinct_words_are_counted_and_uncovered_ones_apart() {
        let Proof { words, after_fix, uncovered_words, .. } = proof(LIGATURE, Some("fin in fin\nfifi  inn fox"));
        assert_eq!([words.total, words.right, after_fix.right, uncovered_words], [4, 2, 4, 1]);
    }

    #[test]
    fn a_long_text_gives_the_same_on_any_number_of_threads() {
        let letters = |number: usize| (0..7usize).map(move |digit| ["f", "i", "n", "x"][(number >> (2 * digit)) % 4]);
        let text: String = (0..4000).flat_map(|number| letters(number).chain([" "])).collect();
        let [one, five] = [1, 5].map(|threads| {
            let (words, threads) = (Some(Words::of_texts([&*text])), NonZeroUsize::new(threads));
            let request = ProofRequest { words, shaping: ShapingOptions::default(), wants_specimens: true, threads };
            prove_faces(&[Face::sketch(LIGATURE)], &request, &Settings::default()).unwrap().remove(0)
        });
        assert_eq!((one.words.total, one.wrong_clusters.len()), (729, 1));
        assert_eq!(format!("{one:?}"), format!("{five:?}"));
    }

    #[test]
    fn the_glyph_that_loses_text_gets_the_blame() {
        let rows = "uni0BAE=0BAE uni0BBF=0BBF sign psts:uni0BAE+uni0BBF'>sign";
        let [cluster] = &proof(rows, Some("மி மமி ம")).wrong_clusters[..] else {
            panic!("one cluster is wrong")
        };
        assert_eq!((&cluster.typed[..], &cluster.copied[..], cluster.words), ("மி", "ம", 2));
        assert_eq!((&cluster.name[..], cluster.name_after_fix.as_deref()), ("sign", Some("uni0BBF.psts")));
    }

    #[test]
    fn a_word_that_is_right_as_a_whole_is_right() {
        let rows = "equal=003D SPC equal_equal.liga calt:equal'+equal>SPC calt:SPC+equal'>equal_equal.liga";
        assert_eq!(proof(rows, Some("==")).words.right, 1);
    }

    #[test]
    fn its_own_text_has_the_characters_the_lookups_and_the_syllables() {
        let own = proof(LIGATURE, None);
        assert_eq!((own.words.total, own.words.right, &own.wrong_clusters[0].typed[..]), (4, 3, "fi"));
        // Three characters; the consonant with each sign; and the conjunct.
        assert_eq!(proof("uni0915=0915 uni093F=093F uni094D=094D", None).words.total, 6);
    }
}
