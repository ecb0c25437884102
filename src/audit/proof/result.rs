//! What a proof has shown about one face.

use crate::font::shaper::ShapingOptions;
use crate::font::{Drawing, Face, GlyphId, NameSource, Outlines};

/// Counts of distinct words.
#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
pub struct Share {
    pub total: usize,
    pub right: usize,
}

impl Share {
    pub(super) fn add(&mut self, is_right: bool) {
        self.total += 1;
        self.right += usize::from(is_right);
    }

    pub(super) fn join(&mut self, other: Self) {
        self.total += other.total;
        self.right += other.right;
    }

    /// `None` if there are no words.
    pub fn percent(self) -> Option<f64> {
        (self.total > 0).then(|| 100.0 * self.right as f64 / self.total as f64)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Proof {
    pub face: u32,
    pub name_source: NameSource,
    /// The words that the font covers.
    pub words: Share,
    pub after_fix: Share,
    pub uncovered_words: usize,
    /// The commonest first.
    pub wrong_clusters: Vec<WrongCluster>,
    pub remarks: Vec<String>,
}

impl Proof {
    /// The commonest cluster of each glyph that is to blame.
    pub fn one_for_each_glyph(&self) -> impl Iterator<Item = &WrongCluster> {
        let mut blamed = foldhash::HashSet::default();
        self.wrong_clusters.iter().filter(move |cluster| blamed.insert(cluster.glyph))
    }

    /// Draws at most `most` specimens, starting with the commonest cluster of each glyph.
    pub fn draw(&mut self, most: usize, outlines: &Outlines, face: &Face, shaping: &ShapingOptions) {
        let Some(mut typesetter) = outlines.typesetter(face, shaping) else { return };
        let mut blamed = foldhash::HashSet::default();
        let (commonest, others): (Vec<_>, Vec<_>) =
            self.wrong_clusters.iter_mut().partition(|cluster| blamed.insert(cluster.glyph));
        for specimen in commonest.into_iter().chain(others).take(most).filter_map(|cluster| cluster.specimen.as_mut()) {
            specimen.drawing = typesetter.set(&specimen.typed);
        }
    }
}

#[derive(Clone, Debug)]
pub struct WrongCluster {
    pub typed: String,
    pub copied: String,
    /// The number of wrong words that have it.
    pub words: usize,
    /// The glyph to blame, and its name.
    pub glyph: GlyphId,
    pub name: String,
    /// `None` if `fix` leaves the name, or its new one does not put the cluster right.
    pub name_after_fix: Option<String>,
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
