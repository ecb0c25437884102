//! Ranges of glyphs, such as `a-z` and `n.01 - n.20`. See section 2.g.i of the specification.

/// What it costs to keep one name, besides its bytes.
pub(super) const STEPS_FOR_A_NAME: usize = 16;
const MOST_DIGITS: usize = 3;

/// A word such as `a-z` is a range unless a glyph has that name.
pub(super) fn ends_in(word: &str, is_glyph: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let (from, rest) = word.split_at_checked(word.len() / 2)?;
    let to = rest.strip_prefix('-')?;
    (!is_glyph(word) && is_glyph(from) && is_glyph(to)).then_some((from, to))
}

/// Names that differ only in one letter, or in a few digits.
pub(super) struct NameRange<'a> {
    prefix: &'a str,
    /// Never empty.
    middles: Vec<String>,
    suffix: &'a str,
}

impl<'a> NameRange<'a> {
    /// `None` if these are not the ends of a range.
    pub fn new(from: &'a str, to: &str) -> Option<Self> {
        if from.len() != to.len() {
            return None;
        }
        let differs = |at: &usize| from.as_bytes()[*at] != to.as_bytes()[*at];
        let (start, end) = ((0..from.len()).find(differs)?, 1 + (0..from.len()).rfind(differs)?);
        let (first, last, width) = (from.get(start..end)?, to.get(start..end)?, end - start);
        let middles: Vec<String> = match (first.as_bytes(), last.as_bytes()) {
            (&[a @ b'a'..=b'z'], &[z @ b'a'..=b'z']) | (&[a @ b'A'..=b'Z'], &[z @ b'A'..=b'Z']) => {
                (a..=z).map(|letter| char::from(letter).into()).collect()
            }
            _ if width > MOST_DIGITS => return None,
            _ => (first.parse::<u16>().ok()?..=last.parse().ok()?).map(|number| format!("{number:0width$}")).collect(),
        };
        (!middles.is_empty()).then(|| Self { prefix: &from[..start], middles, suffix: &from[end..] })
    }

    /// The cost of [`Self::names`], to be counted first, as the names can be a thousand times the size of the code.
    pub fn steps(&self) -> usize {
        let length = self.prefix.len() + self.middles[0].len() + self.suffix.len();
        self.middles.len().saturating_mul(STEPS_FOR_A_NAME + length)
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        self.middles.iter().map(|middle| [self.prefix, middle, self.suffix].concat())
    }
}
