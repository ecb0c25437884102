//! Judges shaped words, and finds the glyph to blame for each wrong cluster.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::result::{Proof, Share, Specimen, WrongCluster};
use crate::agl;
use crate::font::shaper::{Cluster, Shaped};
use crate::font::{Face, GlyphId, Names};
use crate::text::show_name;
use crate::unicode::{Text, compare};

/// In characters. In a script without spaces, such as Thai, a "word" can be a whole sentence.
const LONGEST_SPECIMEN: usize = 40;

/// What each glyph copies as, under one set of names.
pub(super) struct GlyphTexts<'a> {
    names: &'a Names,
    texts: Vec<Text>,
}

impl<'a> GlyphTexts<'a> {
    pub fn new(face: &Face, names: &'a Names) -> Self {
        /// The limit of `post`. A CFF name can be far longer, and would be copied for every word.
        const LONGEST: usize = 255;
        let texts = names.iter().map(|name| agl::decode(&name[..name.len().min(LONGEST)], face.lists));
        Self { names, texts: texts.collect() }
    }

    fn text(&self, glyph: GlyphId) -> &[char] {
        &self.texts[glyph]
    }

    fn copy(&self, glyphs: &[GlyphId]) -> Vec<char> {
        glyphs.iter().flat_map(|&glyph| self.text(glyph)).copied().collect()
    }

    fn is_cluster_right(&self, word: &[char], shaped: &Shaped, cluster: &Cluster) -> bool {
        compare::copies_right(&word[cluster.typed.clone()], &self.copy(&shaped.glyphs[cluster.glyphs.clone()]))
    }

    /// The whole word is tried first: `==` may be shaped as a blank spacer and `equal_equal.liga`, where neither
    /// cluster is right by itself.
    fn is_word_right(&self, word: &[char], shaped: &Shaped) -> bool {
        compare::copies_right(word, &self.copy(&shaped.glyphs))
            || shaped.clusters.iter().all(|cluster| self.is_cluster_right(word, shaped, cluster))
    }
}

#[derive(Default)]
struct ClusterCount {
    words: usize,
    /// The number of the last word that had the cluster, so that no word counts twice.
    last_word: usize,
    is_ever_fixed: bool,
    specimen: Option<Box<Specimen>>,
}

pub(super) struct WordCounter<'a> {
    now: &'a GlyphTexts<'a>,
    after_fix: &'a GlyphTexts<'a>,
    proof: Proof,
    keeps_specimens: bool,
    wrong: HashMap<(Text, Vec<GlyphId>), ClusterCount>,
    /// For each glyph, the clusters that it stands in, and how many of them are right.
    records: Vec<Share>,
}

impl<'a> WordCounter<'a> {
    pub fn new(now: &'a GlyphTexts, after_fix: &'a GlyphTexts, keeps_specimens: bool) -> Self {
        let records = vec![Share::default(); now.texts.len()];
        Self { now, after_fix, proof: Proof::default(), keeps_specimens, wrong: HashMap::default(), records }
    }

    pub fn add(&mut self, word: &[char], shaped: &Shaped) {
        if !shaped.is_covered() {
            self.proof.uncovered_words += usize::from(!shaped.glyphs.is_empty());
            return;
        }
        let is_right = self.now.is_word_right(word, shaped);
        let reads_the_same = shaped.glyphs.iter().all(|&glyph| self.now.text(glyph) == self.after_fix.text(glyph));
        let will_be_right = if reads_the_same { is_right } else { self.after_fix.is_word_right(word, shaped) };
        self.proof.words.add(is_right);
        self.proof.after_fix.add(will_be_right);
        for cluster in &shaped.clusters {
            let glyphs = &shaped.glyphs[cluster.glyphs.clone()];
            let is_right = is_right || self.now.is_cluster_right(word, shaped, cluster);
            glyphs.iter().for_each(|&glyph| self.records[glyph].add(is_right));
            if !is_right {
                let seen = self.wrong.entry((word[cluster.typed.clone()].into(), glyphs.into())).or_default();
                seen.words += usize::from(seen.last_word != self.proof.words.total);
                seen.last_word = self.proof.words.total;
                if self.keeps_specimens && seen.specimen.is_none() && word.len() <= LONGEST_SPECIMEN {
                    let (typed, copied) = (word.iter().collect(), self.now.copy(&shaped.glyphs).into_iter().collect());
                    seen.specimen = Some(Specimen { typed, copied, drawing: None }.into());
                }
                seen.is_ever_fixed =
                    seen.is_ever_fixed || will_be_right || self.after_fix.is_cluster_right(word, shaped, cluster);
            }
        }
    }

    /// `later` has the words that come after these.
    pub fn joined(mut self, later: Self) -> Self {
        self.proof.words.join(later.proof.words);
        self.proof.after_fix.join(later.proof.after_fix);
        self.proof.uncovered_words += later.proof.uncovered_words;
        self.records.iter_mut().zip(later.records).for_each(|(record, more)| record.join(more));
        for (cluster, more) in later.wrong {
            let seen = self.wrong.entry(cluster).or_default();
            seen.words += more.words;
            seen.is_ever_fixed |= more.is_ever_fixed;
            seen.specimen = seen.specimen.take().or(more.specimen);
        }
        self
    }

    /// The glyph to blame: one whose text `fix` changes, else the one most often in a wrong cluster, else one without
    /// text.
    fn culprit(&self, glyphs: &[GlyphId]) -> GlyphId {
        let suspicion = |&glyph: &GlyphId| {
            let (text, Share { total, right }) = (self.now.text(glyph), self.records[glyph]);
            (text != self.after_fix.text(glyph), 1000 * (total - right) / total.max(1), text.is_empty())
        };
        glyphs.iter().copied().max_by_key(suspicion).unwrap_or(GlyphId::NOTDEF)
    }

    pub fn finish(self) -> Proof {
        let describe = |((typed, glyphs), seen): (&(Text, Vec<GlyphId>), &ClusterCount)| {
            let glyph = self.culprit(glyphs);
            WrongCluster {
                typed: typed.iter().collect(),
                copied: self.now.copy(glyphs).into_iter().collect(),
                words: seen.words,
                specimen: seen.specimen.clone(),
                glyph,
                name: show_name(self.now.names.get(glyph)),
                name_after_fix: (seen.is_ever_fixed && self.after_fix.names.get(glyph) != self.now.names.get(glyph))
                    .then(|| show_name(self.after_fix.names.get(glyph))),
            }
        };
        let mut wrong_clusters: Vec<_> = self.wrong.iter().map(describe).collect();
        wrong_clusters.sort_by_cached_key(|it| {
            (Reverse(it.words), it.typed.clone(), it.glyph, it.copied.clone(), it.name_after_fix.clone())
        });
        Proof { wrong_clusters, ..self.proof }
    }
}
