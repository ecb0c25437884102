//! Keeps the work of this folder for all the renamed copies of one face. Shaping is half the time of an audit.

use std::cell::{OnceCell, RefCell};

use super::Reach;
use super::samples::{Sample, Sampler, Sampling, ShapedTexts};
use super::spelling::{Speller, Spellings};
use crate::font::shaper::Typography;
use crate::font::{Face, GlyphId};

/// Each method takes the face, which may differ from call to call only in its names.
#[derive(Default)]
pub struct TypingCache {
    reach: OnceCell<Reach>,
    spellings: OnceCell<Spellings>,
    shaped: RefCell<ShapedTexts>,
}

impl TypingCache {
    pub fn reach(&self, face: &Face) -> &Reach {
        self.reach.get_or_init(|| Reach::new(face))
    }

    /// The same samples as a new shaper would give; none if the face cannot be shaped.
    pub fn samples(&self, face: &Face, sampling: impl Fn(GlyphId) -> Sampling) -> Vec<Sample> {
        let spellings = self.spellings.get_or_init(|| Spellings::new(face));
        let speller = Speller { face, reach: self.reach(face), spellings };
        let sample = |shaped| {
            let run = face
                .with_shaper(&Typography::default(), |shaper| Sampler::new(&speller, shaper, shaped).run(&sampling));
            run.unwrap_or_default()
        };
        let earlier = self.shaped.take();
        let had_earlier = !earlier.is_empty();
        let (mut samples, mut shaped) = sample(earlier);
        // Earlier work counts against the limits, so a run that stays within them would have done so alone. One that
        // does not may have stopped too soon.
        if shaped.is_none() && had_earlier {
            (samples, shaped) = sample(ShapedTexts::default());
        }
        self.shaped.replace(shaped.unwrap_or_default());
        samples
    }
}
