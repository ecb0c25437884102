//! The order in which pdftotext reads the glyphs of one word.
//!
//! It goes by their places on the page, and not by their order in the PDF. So a mark that is positioned over its
//! letter may come before that letter, or after the word on a line of its own. The steps and the distances, in em, are
//! those of Poppler 22.12's `TextOutputDev`.

use std::collections::VecDeque;

use crate::font::shaper::{Place, Shaped};

/// The distance from the end of one glyph to the start of the next, within which they are in one run.
const STEP_IN_A_RUN: std::ops::RangeInclusive<f32> = -0.2..=0.1;
/// Half a point, in text of 12 points.
const RISE_IN_A_RUN: f32 = 0.5 / 12.0;
/// The same two for the runs of a line.
const STEP_IN_A_LINE: std::ops::Range<f32> = -0.5..1.5;
const RISE_IN_A_LINE: f32 = 0.5;
/// The horizontal and vertical distance within which text counts as printed over other text.
const OVERPRINT: (f32, f32) = (0.1, 0.2);
/// A longer word fits on no line, and would take quadratic time.
const MOST_GLYPHS: usize = 500;

/// Glyphs that follow each other closely on one baseline. Poppler calls this a word.
struct Run {
    /// Indices of the shaped glyphs, from left to right.
    glyphs: Vec<usize>,
    left: f32,
    right: f32,
    baseline: f32,
    /// Where its last character starts. The characters of a ligature share its width evenly.
    last_character: f32,
}

impl Run {
    fn is_overprinted_at(&self, x: f32, own_x: f32, y: f32) -> bool {
        (x - own_x).abs() < OVERPRINT.0 && (y - self.baseline).abs() < OVERPRINT.1
    }

    fn goes_on_at(&self, place: Place) -> bool {
        STEP_IN_A_RUN.contains(&(place.x - self.right)) && (place.y - self.baseline).abs() <= RISE_IN_A_RUN
    }
}

/// The indices of the glyphs as they are read, without those that have no text. `None` if the glyphs have no places.
pub(super) fn reading_order<'a>(shaped: &Shaped, text: impl Fn(usize) -> &'a [char]) -> Option<Vec<usize>> {
    if shaped.places.is_empty() || shaped.places.len() > MOST_GLYPHS {
        return None;
    }
    let mut runs = runs(shaped, &text);
    runs.sort_by(|one, other| one.left.total_cmp(&other.left));
    let mut lines = lines(without_doubles(runs, &text));
    lines.sort_by(|one, other| other[0].baseline.total_cmp(&one[0].baseline));
    let mut order = Vec::with_capacity(shaped.glyphs.len());
    for line in lines {
        let start = order.len();
        order.extend(line.into_iter().flat_map(|run| run.glyphs));
        if shaped.is_right_to_left {
            order[start..].reverse();
        }
    }
    Some(order)
}

/// XeTeX writes the glyphs from left to right. A glyph that overprints the one before it is a run by itself.
fn runs<'a>(shaped: &Shaped, text: impl Fn(usize) -> &'a [char]) -> Vec<Run> {
    let (mut runs, mut open, mut last_overprinted) = (Vec::new(), None::<Run>, false);
    let count = shaped.places.len();
    for index in (0..count).map(|index| if shaped.is_right_to_left { count - 1 - index } else { index }) {
        let (place, text) = (shaped.places[index], text(index));
        if matches!(text, [c] if c.is_whitespace()) {
            runs.extend(open.take());
            continue;
        }
        let overprints = open.as_ref().is_some_and(|run| run.is_overprinted_at(place.x, run.last_character, place.y));
        runs.extend(open.take_if(|run| overprints || last_overprinted || !run.goes_on_at(place)));
        last_overprinted = overprints;
        if !text.is_empty() {
            let Place { x, y, width } = place;
            let run = open.get_or_insert(Run { glyphs: Vec::new(), left: x, right: x, baseline: y, last_character: x });
            run.glyphs.push(index);
            (run.right, run.last_character) = (x + width, x + width - width / text.len() as f32);
        }
    }
    runs.extend(open);
    runs
}

/// The same text twice in one place is taken for fake bold, and read once.
fn without_doubles<'a>(runs: Vec<Run>, text: impl Fn(usize) -> &'a [char]) -> VecDeque<Run> {
    let mut kept = VecDeque::<Run>::with_capacity(runs.len());
    for run in runs {
        let is_double = |first: &Run| {
            first.is_overprinted_at(run.left, first.left, run.baseline)
                && first.is_overprinted_at(run.right, first.right, run.baseline)
                && first.glyphs.iter().flat_map(|&at| text(at)).eq(run.glyphs.iter().flat_map(|&at| text(at)))
        };
        if !kept.iter().any(is_double) {
            kept.push_back(run);
        }
    }
    kept
}

/// Takes runs from left to right. A line ends at a run that starts far back under the one before it, as a mark may.
fn lines(mut runs: VecDeque<Run>) -> Vec<Vec<Run>> {
    let mut lines = Vec::new();
    while let Some(first) = runs.pop_front() {
        let (baseline, mut right, mut line) = (first.baseline, first.right, vec![first]);
        while let Some(at) = runs.iter().position(|run| (run.baseline - baseline).abs() <= RISE_IN_A_LINE)
            && STEP_IN_A_LINE.contains(&(runs[at].left - right))
        {
            right = runs[at].right;
            line.extend(runs.remove(at));
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::GlyphId;

    /// Each glyph's text, x, y and width, in the order of the text.
    fn read(glyphs: &[(&str, f32, f32, f32)], is_right_to_left: bool) -> String {
        let texts: Vec<Vec<char>> = glyphs.iter().map(|glyph| glyph.0.chars().collect()).collect();
        let places = glyphs.iter().map(|&(_, x, y, width)| Place { x, y, width }).collect();
        let shaped = Shaped { glyphs: vec![GlyphId(1); glyphs.len()], places, is_right_to_left, ..Shaped::default() };
        reading_order(&shaped, |at| &texts[at]).unwrap().into_iter().flat_map(|at| &texts[at]).collect()
    }

    #[test]
    fn a_mark_stays_in_order_unless_it_starts_far_back_or_high_up() {
        let with_mark_at = |x, y| read(&[("a", 0.0, 0.0, 0.8), ("'", x, y, 0.0), ("b", 0.8, 0.0, 0.8)], false);
        assert_eq!(with_mark_at(0.7, 0.0), "a'b");
        assert_eq!(with_mark_at(0.4, 0.3), "a'b");
        assert_eq!(with_mark_at(0.4, 0.6), "'ab");
        assert_eq!(with_mark_at(0.4, -0.6), "ab'");
        assert_eq!(with_mark_at(-0.3, 0.0), "'ab");
    }

    #[test]
    fn from_right_to_left_a_mark_within_its_letter_comes_before_it() {
        let with_mark_at = |x| read(&[("a", 0.5, 0.0, 0.5), ("'", x, 0.0, 0.0), ("b", 0.0, 0.0, 0.5)], true);
        assert_eq!([with_mark_at(0.5), with_mark_at(0.75)], ["a'b", "'ab"]);
    }

    #[test]
    fn text_that_is_printed_twice_is_read_once() {
        assert_eq!(read(&[("a", 0.0, 0.0, 0.5), ("", 0.5, 0.0, 0.0), ("a", 0.02, 0.0, 0.5)], false), "a");
    }
}
