//! The evidence of GSUB, of variation sequences and of MATH's size variants: the text that people type to get each glyph.
//!
//! | Step | File |
//! |---|---|
//! | The text that one substitution gives its output | `substitution` |
//! | The text of a glyph that several substitutions make | `choose` |
//! | Both of those, from the cmap along every chain of lookups | `chains` |
//! | Where the lookups leave doubt, shape real text and look | `shaping` |
//! | Join the result with the glyph's name, or hold the name against it | `with_name`, `contradiction` |

mod chains;
mod choose;
mod contradiction;
mod shaping;
mod substitution;
mod with_name;

use self::chains::Chains;
pub(super) use self::chains::GsubTexts;
pub use self::contradiction::Contradiction;
pub(super) use self::contradiction::{contradiction, is_foreign_name};
pub(super) use self::with_name::{omits_virama, with_suffix_from_name};
use super::GlyphIndex;
use super::typing::TypingCache;
use super::verdict::Verdicts;

pub(super) fn texts(index: &GlyphIndex, verdicts: &Verdicts, typing: &TypingCache) -> GsubTexts {
    let chains = Chains::new(index, verdicts, typing.reach(index.face));
    let mut texts = chains.follow();
    let corrections = shaping::corrections(index, verdicts, typing, &texts);
    if !corrections.is_empty() {
        chains.correct(&mut texts, &corrections);
    }
    texts
}
