//! Stops the shaping of a text that grows too long on its way. One lookup can make 15,000 glyphs of a letter, and a
//! later one join them again, so the final length does not show it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use harfrust::Buffer;

use super::limits;

/// Watching a text doubles the time that it takes, so only the first few are watched, and then one in so many.
const FIRST_TEXTS: usize = 16;
const ONE_TEXT_IN: usize = 32;

pub(super) struct GrowthWatch {
    can_pass_limit: bool,
    texts: usize,
    is_past_limit: Arc<AtomicBool>,
}

impl GrowthWatch {
    /// Takes the most glyphs that the lookups can make of one.
    pub fn new(most_growth: usize) -> Self {
        Self { can_pass_limit: most_growth > limits::GLYPHS_BETWEEN_LOOKUPS, texts: 0, is_past_limit: Arc::default() }
    }

    /// The buffer must hold the next text.
    pub fn before_shaping(&mut self, buffer: &mut Buffer) {
        self.texts += 1;
        if !self.can_pass_limit || self.texts > FIRST_TEXTS && !self.texts.is_multiple_of(ONE_TEXT_IN) {
            return buffer.set_message_function(None);
        }
        let most = buffer.len().saturating_mul(limits::GLYPHS_BETWEEN_LOOKUPS);
        let is_past_limit = self.is_past_limit.clone();
        // The shaper calls this before each lookup, and skips the lookup on `false`.
        buffer.set_message_function(Some(Box::new(move |buffer, _, _| {
            if buffer.len() > most {
                is_past_limit.store(true, Ordering::Relaxed);
            }
            !is_past_limit.load(Ordering::Relaxed)
        })));
    }

    /// Whether any text so far was seen to pass the limit.
    pub fn is_past_limit(&self) -> bool {
        self.is_past_limit.load(Ordering::Relaxed)
    }
}
