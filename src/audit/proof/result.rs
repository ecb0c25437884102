//! What a proof has shown about one face.

use super::Producer;
use super::cause::Cause;
use crate::font::shaper::ShapingOptions;
use crate::font::{Drawing, Face, GlyphId, NameSource, Outlines};
use crate::unicode::{self, Text, compare};

/// How well text copies, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Verdict {
    Wrong,
    /// Nothing is lost, but a mark has moved, or a compatibility form such as ﬁ stands for its letters.
    Right,
    /// Equal in NFC and in order, format characters aside.
    Exact,
}

impl Verdict {
    pub fn of(typed: &[char], copied: &[char]) -> Self {
        let normal = |text: &[char]| {
            unicode::composed(&text.iter().copied().filter(|&c| !unicode::is_format(c)).collect::<Text>())
        };
        if typed == copied {
            Self::Exact
        } else if !compare::copies_right(typed, copied) {
            Self::Wrong
        } else if normal(typed) == normal(copied) {
            Self::Exact
        } else {
            Self::Right
        }
    }
}

/// Counts of distinct words. Those that are exact are right too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Share {
    pub total: usize,
    pub right: usize,
    pub exact: usize,
}

impl Share {
    pub(super) fn add(&mut self, verdict: Verdict) {
        self.total += 1;
        self.right += usize::from(verdict >= Verdict::Right);
        self.exact += usize::from(verdict == Verdict::Exact);
    }

    pub(super) fn join(&mut self, other: Self) {
        self.total += other.total;
        self.right += other.right;
        self.exact += other.exact;
    }

    pub(super) fn better_than(self, verdict: Verdict) -> usize {
        match verdict {
            Verdict::Wrong => self.right,
            Verdict::Right => self.exact,
            Verdict::Exact => 0,
        }
    }

    /// `None` if there are no words.
    pub fn percent_right(self) -> Option<f64> {
        self.percent(self.right)
    }

    pub fn percent_exact(self) -> Option<f64> {
        self.percent(self.exact)
    }

    fn percent(self, words: usize) -> Option<f64> {
        (self.total > 0).then(|| 100.0 * words as f64 / self.total as f64)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Proof {
    pub face: u32,
    pub name_source: NameSource,
    pub producer: Producer,
    /// The words that the font covers.
    pub words: Share,
    pub after_fix: Share,
    pub uncovered_words: usize,
    /// Those of the uncovered words that have no glyph, in ascending order.
    pub missing_characters: Vec<char>,
    /// The commonest first.
    pub wrong_clusters: Vec<WrongCluster>,
    /// Those that are right but not exact, now or after `fix`. The commonest first.
    pub inexact_clusters: Vec<WrongCluster>,
    pub remarks: Vec<String>,
}

impl Proof {
    /// The wrong clusters, and then the inexact ones.
    pub fn clusters(&self) -> impl Iterator<Item = &WrongCluster> {
        self.wrong_clusters.iter().chain(&self.inexact_clusters)
    }

    /// The commonest cluster of each glyph that is to blame, for each cause.
    pub fn one_for_each_glyph(&self) -> impl Iterator<Item = &WrongCluster> {
        let mut blamed = foldhash::HashSet::default();
        self.clusters().filter(move |cluster| blamed.insert((cluster.cause, cluster.glyph)))
    }

    /// Draws at most `most` specimens, starting with the commonest cluster of each glyph.
    pub fn draw(&mut self, most: usize, outlines: &Outlines, face: &Face, shaping: &ShapingOptions) {
        let Some(mut typesetter) = outlines.typesetter(face, shaping) else { return };
        let mut blamed = foldhash::HashSet::default();
        let clusters = self.wrong_clusters.iter_mut().chain(&mut self.inexact_clusters);
        let (commonest, others): (Vec<_>, Vec<_>) =
            clusters.partition(|cluster| blamed.insert((cluster.cause, cluster.glyph)));
        for specimen in commonest.into_iter().chain(others).take(most).filter_map(|cluster| cluster.specimen.as_mut()) {
            specimen.drawing = typesetter.set(&specimen.typed);
        }
    }
}

#[derive(Clone, Debug)]
pub struct WrongCluster {
    pub typed: String,
    pub copied: String,
    /// `copied` is what the names that `fix` gives would copy as.
    pub is_after_fix: bool,
    /// The number of words that it spoils.
    pub words: usize,
    /// The glyph to blame, and its name.
    pub glyph: GlyphId,
    pub name: String,
    /// `None` if `fix` leaves the name, or its new one does not mend the cluster.
    pub name_after_fix: Option<String>,
    pub cause: Cause,
    /// Never empty. Commands and tags stand between backticks.
    pub remedy: String,
    /// A word that has it, if specimens were asked for.
    pub specimen: Option<Box<Specimen>>,
}

/// A word that copies wrong.
#[derive(Clone, Debug)]
pub struct Specimen {
    pub typed: String,
    pub copied: String,
    /// As the font sets it; `None` until it is drawn, and if it cannot be.
    pub drawing: Option<Drawing>,
}
