//! Judges shaped words, and keeps the clusters that do not copy exactly.

use std::collections::BTreeSet;

use foldhash::HashMap;
use smallvec::SmallVec;

use super::glyph_texts::GlyphTexts;
use super::result::{Share, Specimen, Verdict};
use crate::font::shaper::Shaped;
use crate::font::{Face, GlyphId};
use crate::unicode::{self, Text};

/// In characters. In a script without spaces, such as Thai, a "word" can be a whole sentence.
const LONGEST_SPECIMEN: usize = 40;

/// A cluster that does not copy exactly.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Fault {
    pub typed: Text,
    pub glyphs: SmallVec<[GlyphId; 8]>,
    pub is_right_to_left: bool,
    /// `Wrong`, or `Right` for a cluster that is right but not exact.
    pub verdict: Verdict,
    /// It has that verdict only once `fix` has given its glyphs their text; now it is wrong.
    pub is_after_fix: bool,
    /// These are neighbouring clusters that are each exact, with their glyphs in the order that pdftotext reads them.
    pub is_misread: bool,
}

impl Fault {
    /// Whether its glyphs can be compared with each other, which takes quadratic time. No real syllable is longer.
    pub fn is_short(&self) -> bool {
        self.typed.len().max(self.glyphs.len()) <= 32
    }
}

#[derive(Default)]
pub(super) struct FaultCount {
    pub words: usize,
    /// The number of the last word that had the cluster, so that no word counts twice.
    last_word: usize,
    pub is_ever_fixed: bool,
    pub specimen: Option<Box<Specimen>>,
}

/// Counts under today's names, and under those that `fix` gives.
#[derive(Clone, Copy, Default)]
pub(super) struct Shares {
    pub now: Share,
    pub after_fix: Share,
}

impl Shares {
    fn add(&mut self, now: Verdict, after_fix: Verdict) {
        self.now.add(now);
        self.after_fix.add(after_fix);
    }

    fn join(&mut self, other: Self) {
        self.now.join(other.now);
        self.after_fix.join(other.after_fix);
    }
}

pub(super) struct WordCounter<'a> {
    pub face: &'a Face,
    pub now: &'a GlyphTexts<'a>,
    pub after_fix: &'a GlyphTexts<'a>,
    keeps_specimens: bool,
    pub words: Shares,
    pub uncovered_words: usize,
    pub missing_characters: BTreeSet<char>,
    pub faults: HashMap<Fault, FaultCount>,
    /// For each glyph, the clusters that it stands in.
    pub records: Vec<Shares>,
}

impl<'a> WordCounter<'a> {
    pub fn new(face: &'a Face, now: &'a GlyphTexts, after_fix: &'a GlyphTexts, keeps_specimens: bool) -> Self {
        Self {
            face,
            now,
            after_fix,
            keeps_specimens,
            words: Shares::default(),
            uncovered_words: 0,
            missing_characters: BTreeSet::new(),
            faults: HashMap::default(),
            records: vec![Shares::default(); face.glyph_count()],
        }
    }

    pub fn add(&mut self, word: &[char], shaped: &Shaped) {
        if !shaped.is_covered() {
            return self.add_uncovered(word, shaped);
        }
        let reads_the_same = shaped.glyphs.iter().all(|&glyph| self.now.text(glyph) == self.after_fix.text(glyph));
        let word_now = self.now.judge_word(word, shaped);
        let word_after_fix = if reads_the_same { word_now } else { self.after_fix.judge_word(word, shaped) };
        self.words.add(word_now, word_after_fix);
        let (mut is_each_exact_now, mut is_each_exact_after_fix) = (true, true);
        for cluster in &shaped.clusters {
            let judge = |texts: &GlyphTexts, of_word| match of_word {
                Verdict::Exact => of_word,
                _ => texts.judge_cluster(word, shaped, cluster).max(of_word),
            };
            let now = judge(self.now, word_now);
            let after_fix = if reads_the_same { now } else { judge(self.after_fix, word_after_fix) };
            let glyphs = &shaped.glyphs[cluster.glyphs.clone()];
            glyphs.iter().for_each(|&glyph| self.records[glyph].add(now, after_fix));
            let fault = |verdict, is_after_fix| Fault {
                typed: Text::from_slice(&word[cluster.typed.clone()]),
                glyphs: SmallVec::from_slice(glyphs),
                is_right_to_left: shaped.is_right_to_left,
                verdict,
                is_after_fix,
                is_misread: false,
            };
            if now < Verdict::Exact {
                self.add_fault(fault(now, false), after_fix > now, word, shaped);
            }
            if (now, after_fix) == (Verdict::Wrong, Verdict::Right) {
                self.add_fault(fault(after_fix, true), false, word, shaped);
            }
            is_each_exact_now &= now == Verdict::Exact;
            is_each_exact_after_fix &= after_fix == Verdict::Exact;
        }
        if is_each_exact_after_fix && word_after_fix < Verdict::Exact {
            self.add_misread(word, shaped, !is_each_exact_now || word_now == Verdict::Exact);
        }
    }

    /// Adds the stretch of the word from the first cluster that is read out of turn to the last.
    fn add_misread(&mut self, word: &[char], shaped: &Shaped, is_after_fix: bool) {
        let Some(order) = self.after_fix.reading_order(shaped) else { return };
        let with_text = (0..shaped.glyphs.len()).filter(|&at| !self.after_fix.text(shaped.glyphs[at]).is_empty());
        let out_of_turn = with_text.enumerate().filter(|&(turn, at)| order.get(turn) != Some(&at));
        let out_of_turn: Vec<_> = out_of_turn.map(|(_, at)| at).collect();
        let cluster_of = |at: &usize| shaped.clusters.iter().find(|cluster| cluster.glyphs.contains(at));
        let ends = out_of_turn.first().and_then(cluster_of).zip(out_of_turn.last().and_then(cluster_of));
        let Some((first, last)) = ends else { return };
        let read = order.into_iter().filter(|at| (first.glyphs.start..last.glyphs.end).contains(at));
        let fault = Fault {
            typed: Text::from_slice(&word[first.typed.start..last.typed.end]),
            glyphs: read.map(|at| shaped.glyphs[at]).collect(),
            is_right_to_left: shaped.is_right_to_left,
            verdict: Verdict::Right,
            is_after_fix,
            is_misread: true,
        };
        self.add_fault(fault, false, word, shaped);
    }

    fn add_uncovered(&mut self, word: &[char], shaped: &Shaped) {
        self.uncovered_words += usize::from(!shaped.glyphs.is_empty());
        for cluster in &shaped.clusters {
            if shaped.glyphs[cluster.glyphs.clone()].contains(&GlyphId::NOTDEF) {
                let is_missing = |&&c: &&char| self.face.cmap.glyph(c).is_none() && !unicode::is_format(c);
                self.missing_characters.extend(word[cluster.typed.clone()].iter().filter(is_missing));
            }
        }
    }

    fn add_fault(&mut self, fault: Fault, is_fixed: bool, word: &[char], shaped: &Shaped) {
        let texts = if fault.is_after_fix { self.after_fix } else { self.now };
        let seen = self.faults.entry(fault).or_default();
        seen.words += usize::from(seen.last_word != self.words.now.total);
        seen.last_word = self.words.now.total;
        seen.is_ever_fixed |= is_fixed;
        if self.keeps_specimens && seen.specimen.is_none() && word.len() <= LONGEST_SPECIMEN {
            let copied = texts.copy_word(shaped).into_iter().collect();
            seen.specimen = Some(Specimen { typed: word.iter().collect(), copied, drawing: None }.into());
        }
    }

    /// `later` has the words that come after these.
    pub fn joined(mut self, later: Self) -> Self {
        self.words.join(later.words);
        self.uncovered_words += later.uncovered_words;
        self.missing_characters.extend(later.missing_characters);
        self.records.iter_mut().zip(later.records).for_each(|(record, more)| record.join(more));
        for (fault, more) in later.faults {
            let seen = self.faults.entry(fault).or_default();
            seen.words += more.words;
            seen.is_ever_fixed |= more.is_ever_fixed;
            seen.specimen = seen.specimen.take().or(more.specimen);
        }
        self
    }
}
