//! Proofs: whether typed text can be copied back from a PDF.

use std::path::PathBuf;

use serde::{Serialize, Serializer};

use super::{Error, ErrorKind, Font, Options};
use crate::audit::proof::{self, MAX_TEXT_BYTES, Producer, ProofRequest, Words};
use crate::font::Outlines;
use crate::font::shaper::{self, ShapingOptions};
use crate::report::proofs;

/// What to type for a proof. The default is text that is made from the font.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sample {
    /// Words, with white space between them.
    pub text: Option<String>,
    /// Such as `smcp`, `-liga` or `salt=2`.
    pub features: Vec<String>,
    /// A BCP 47 tag.
    pub language: Option<String>,
    /// What makes the PDF.
    pub producer: Producer,
}

impl Sample {
    fn words(&self) -> Result<Option<Words>, Error> {
        let Some(text) = self.text.as_deref() else { return Ok(None) };
        if text.len() > MAX_TEXT_BYTES {
            let cause = format!("the text is larger than the limit of {} MiB", MAX_TEXT_BYTES >> 20);
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        // Python leaves a file's byte order mark in its text.
        let words = Words::of_texts([text.trim_start_matches('\u{FEFF}')]);
        if words.is_empty() { Err(Error::of_options("the text has no words")) } else { Ok(Some(words)) }
    }

    fn shaping(&self) -> Result<ShapingOptions, Error> {
        let refused = |typed: &str, cause: &str| Error::of_options(format!("`{typed}`: {cause}"));
        let feature = |typed: &String| shaper::parse_feature(typed).map_err(|cause| refused(typed, cause));
        let language = |typed: &str| shaper::parse_language(typed).map_err(|cause| refused(typed, cause));
        Ok(ShapingOptions {
            features: self.features.iter().map(feature).collect::<Result<_, _>>()?,
            language: self.language.as_deref().map(language).transpose()?,
        })
    }
}

/// How one face's words copy. It serializes as an item of `fonts` in the JSON of `glyphlint proof`.
#[derive(Debug)]
pub struct Proof {
    path: PathBuf,
    of_face: proof::Proof,
}

impl Proof {
    /// The share of the words that copy right, from 0 to 100. That forgives the order of marks, and compatibility
    /// forms such as ﬁ. `None` if the face has none of the words, or no names for a producer that reads only those.
    pub fn percent(&self) -> Option<f64> {
        self.of_face.words.percent_right()
    }

    /// Like [`Self::percent`], but for the words that are equal in NFC and in order, format characters aside.
    pub fn percent_exact(&self) -> Option<f64> {
        self.of_face.words.percent_exact()
    }
}

impl Serialize for Proof {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        proofs::to_json(&self.path, &self.of_face).serialize(serializer)
    }
}

impl Font {
    /// Shapes words in each face, and compares the text that a PDF gives their glyphs with what was typed.
    ///
    /// ```
    /// let mut sample = glyphlint::Sample::default();
    /// sample.text = Some("A \u{394}".into());
    /// let proofs = glyphlint::Font::open("fixtures/Demo-Regular.ttf")?.proof(&sample, &Default::default())?;
    /// assert_eq!(proofs[0].percent(), Some(50.0));
    /// assert_eq!(proofs[0].percent_exact(), Some(50.0));
    /// # Ok::<(), glyphlint::Error>(())
    /// ```
    pub fn proof(&self, sample: &Sample, options: &Options) -> Result<Vec<Proof>, Error> {
        let (words, shaping) = (sample.words()?, sample.shaping()?);
        let request = ProofRequest { words, shaping, producer: sample.producer, ..ProofRequest::default() };
        let input = self.input();
        let outlines = request.needs_positions().then(|| Outlines::new(&self.file)).flatten();
        let proofs = proof::prove_faces(input.faces, outlines.as_ref(), &request, &input.settings(options));
        let proofs = proofs.map_err(|error| input.error(error))?;
        Ok(proofs.into_iter().map(|of_face| Proof { path: input.path_or_dash().into(), of_face }).collect())
    }
}
