//! Keeps the work of this folder for all the renamed copies of one face. Shaping can take half the time of an audit.

use std::cell::{OnceCell, RefCell};

use super::Reach;
use super::samples::{Sample, Sampler, SamplerCache, Sampling};
use super::spelling::{Speller, Spellings};
use crate::font::shaper::ShapingOptions;
use crate::font::{Face, GlyphId};

/// Each method takes the face, which may differ from call to call only in its names.
#[derive(Default)]
pub struct TypingCache {
    reach: OnceCell<Reach>,
    spellings: OnceCell<Spellings>,
    sampler: RefCell<SamplerCache>,
}

impl TypingCache {
    pub fn reach(&self, face: &Face) -> &Reach {
        self.reach.get_or_init(|| Reach::new(face))
    }

    /// The same samples as a new shaper would give; none if the face cannot be shaped.
    pub fn samples(&self, face: &Face, sampling: impl Fn(GlyphId) -> Sampling) -> Vec<Sample> {
        let spellings = self.spellings.get_or_init(|| Spellings::new(face));
        let speller = Speller { face, reach: self.reach(face), spellings };
        let sample = |cache| {
            let run = face
                .with_shaper(&ShapingOptions::default(), |shaper| Sampler::new(&speller, shaper, cache).run(&sampling));
            run.unwrap_or_default()
        };
        let earlier = self.sampler.take();
        let had_earlier = !earlier.is_empty();
        let (mut samples, mut cache) = sample(earlier);
        // Earlier work counts against the limits, so a run that stays within them would have done so alone. One that
        // does not may have stopped too soon.
        if cache.is_none() && had_earlier {
            (samples, cache) = sample(SamplerCache::default());
        }
        self.sampler.replace(cache.unwrap_or_default());
        samples
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn earlier_runs_change_no_sample_even_if_they_spent_the_allowance() {
        let face = Face::sketch("a=0061 b=0062 x y calt:a'+b>x calt:b'+a>y");
        let samples_of = |cache: &TypingCache, wanted: &[u16]| {
            let sampling = |GlyphId(id)| if wanted.contains(&id) { Sampling::EachSubstitution } else { Sampling::None };
            Vec::from_iter(cache.samples(&face, sampling).into_iter().map(|sample| String::from_iter(sample.text)))
        };
        let cache = TypingCache::default();
        assert_eq!(samples_of(&cache, &[3]), ["ab"]);
        assert_eq!(samples_of(&cache, &[3, 4]), ["ab", "ba"]);
        assert_eq!(samples_of(&cache, &[4]), ["ba"]);

        let cache = TypingCache::default();
        samples_of(&cache, &[3]);
        cache.sampler.borrow_mut().steps = face.shaping_allowance();
        assert_eq!(samples_of(&cache, &[4, 3]), ["ab", "ba"]);
    }
}
