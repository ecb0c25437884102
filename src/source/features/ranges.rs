//! Ranges of glyphs, such as `a-z`, `n.01 - n.20` and `\800-\1001`. See section 2.g.i of the specification.

use std::ops::RangeInclusive;

use super::lexer::{Token, TokenKind};

/// What it costs to keep one name, besides its bytes.
const STEPS_FOR_A_NAME: usize = 16;
const MOST_DIGITS: usize = 3;
const CID_PREFIX: &str = "cid";
const CID_DIGITS: usize = 5;

/// A word such as `a-z` is a range unless a glyph has that name.
pub(super) fn ends_in(word: &str, is_glyph: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let (from, rest) = word.split_at_checked(word.len() / 2)?;
    let to = rest.strip_prefix('-')?;
    (!is_glyph(word) && is_glyph(from) && is_glyph(to)).then_some((from, to))
}

/// The number of a token such as `\12`. `text` is the token's, without the hyphen of a range.
pub(super) fn cid(token: &Token, text: &str) -> Option<u16> {
    text.parse().ok().filter(|_| token.kind == TokenKind::Escaped)
}

/// feaLib reads `\12` as the glyph `cid00012`.
pub(super) fn cid_name(cid: u16) -> String {
    NameRange::of_cids(cid, cid).names().collect()
}

pub fn is_cid_name(name: &str) -> bool {
    let digits = name.strip_prefix(CID_PREFIX);
    digits.is_some_and(|digits| digits.len() == CID_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Names that differ only in one letter, or in a few digits.
pub(super) struct NameRange<'a> {
    prefix: &'a str,
    /// The letters or numbers between the prefix and the suffix.
    middles: RangeInclusive<u16>,
    /// How many digits a number has; `None` for letters.
    digits: Option<usize>,
    suffix: &'a str,
}

impl<'a> NameRange<'a> {
    /// Takes the token and the name of each end. `None` if these are not the ends of a range.
    pub fn between((first, from): (&Token, &'a str), (last, to): (&Token, &str)) -> Option<Self> {
        let range = match cid(first, from).zip(cid(last, to)) {
            Some((from, to)) => Self::of_cids(from, to),
            None => Self::of_names(from, to)?,
        };
        (!range.middles.is_empty()).then_some(range)
    }

    fn of_cids(from: u16, to: u16) -> Self {
        Self { prefix: CID_PREFIX, middles: from..=to, digits: Some(CID_DIGITS), suffix: "" }
    }

    fn of_names(from: &'a str, to: &str) -> Option<Self> {
        if from.len() != to.len() {
            return None;
        }
        let differs = |at: &usize| from.as_bytes()[*at] != to.as_bytes()[*at];
        let (start, end) = ((0..from.len()).find(differs)?, 1 + (0..from.len()).rfind(differs)?);
        let (first, last) = (from.get(start..end)?, to.get(start..end)?);
        let (middles, digits) = match (first.as_bytes(), last.as_bytes()) {
            (&[a @ b'a'..=b'z'], &[z @ b'a'..=b'z']) | (&[a @ b'A'..=b'Z'], &[z @ b'A'..=b'Z']) => {
                (a.into()..=z.into(), None)
            }
            _ if first.len() > MOST_DIGITS => return None,
            _ => (first.parse().ok()?..=last.parse().ok()?, Some(first.len())),
        };
        Some(Self { prefix: &from[..start], middles, digits, suffix: &from[end..] })
    }

    /// The cost of [`Self::names`], to be counted first, as the names can be a thousand times the size of the code.
    pub fn steps(&self) -> usize {
        let length = self.prefix.len() + self.digits.unwrap_or(1) + self.suffix.len();
        self.middles.len().saturating_mul(STEPS_FOR_A_NAME + length)
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        let Self { prefix, digits, suffix, .. } = *self;
        self.middles.clone().map(move |middle| match digits {
            Some(digits) => format!("{prefix}{middle:0digits$}{suffix}"),
            None => format!("{prefix}{}{suffix}", char::from(middle as u8)),
        })
    }
}
