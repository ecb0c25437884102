//! The names that the typed text shows a glyph should have, where `fix` gives it none that copies exactly.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::cause::{Diagnosis, Renaming};
use super::counter::{Fault, FaultCount, WordCounter};
use super::letters;
use super::result::Verdict;
use crate::agl::{self, Scheme, spelling};
use crate::font::{Face, GlyphId};
use crate::rename::Plan;
use crate::text::show_name;
use crate::unicode::{self, Text, compare, scripts};

pub(super) struct NewNames(HashMap<GlyphId, Diagnosis>);

impl NewNames {
    pub fn find(counter: &WordCounter, plan: Option<&Plan>) -> Self {
        let (face, wanted) = (counter.face, wanted_texts(counter));
        if wanted.is_empty() || (!face.has_names() && face.read_only.is_some()) {
            return Self(HashMap::default());
        }
        let mut uses: HashMap<&[u8], usize> = HashMap::default();
        face.names().iter().for_each(|name| *uses.entry(name).or_default() += 1);
        let mut taken: HashSet<String> =
            face.names().iter().chain(counter.after_fix.names.iter()).map(show_name).collect();
        let name = |(glyph, text): (GlyphId, Text)| {
            let old = face.names().get(glyph);
            let new = free_name(&text, face, glyph, &mut taken)?;
            let how = if !face.has_names() {
                Renaming::AddNames
            } else if face.read_only.is_none() && uses[old] == 1 && is_safe_in_a_shell(old) {
                Renaming::Set(show_name(old))
            } else {
                Renaming::InSource
            };
            let kept = plan.and_then(|plan| plan.kept.get(&glyph).copied());
            Some((glyph, Diagnosis::NameThatFixLeaves { how, new, kept }))
        };
        Self(wanted.into_iter().filter_map(name).collect())
    }

    /// A glyph whose new name mends this cluster; of several, one that has no text yet.
    pub fn mending(&self, counter: &WordCounter, fault: &Fault) -> Option<(GlyphId, Diagnosis)> {
        let named = fault.glyphs.iter().enumerate().filter_map(|(at, glyph)| Some((at, *glyph, self.0.get(glyph)?)));
        let mending = named.filter(|&(at, ..)| wanted_text(counter, fault, at).is_some());
        let (_, glyph, diagnosis) = mending.min_by_key(|&(_, glyph, _)| counter.after_fix.text(glyph).len())?;
        Some((glyph, diagnosis.clone()))
    }
}

/// For each glyph, the text that would mend its clusters, if they all ask for the same.
fn wanted_texts(counter: &WordCounter) -> Vec<(GlyphId, Text)> {
    let mut wanted: BTreeMap<GlyphId, Option<Text>> = BTreeMap::new();
    let is_left = |(fault, seen): &(&Fault, &FaultCount)| fault.is_short() && !fault.is_misread && !seen.is_ever_fixed;
    for (fault, _) in counter.faults.iter().filter(is_left) {
        for (at, &glyph) in fault.glyphs.iter().enumerate() {
            let text = wanted_text(counter, fault, at);
            // A wrong cluster may be another glyph's fault. But a name that puts a reph in order after one letter,
            // and not after the others, does so by chance.
            if text.is_some() || fault.verdict == Verdict::Right {
                wanted.entry(glyph).or_insert_with(|| text.clone()).take_if(|first| Some(&*first) != text.as_ref());
            }
        }
    }
    wanted.into_iter().filter_map(|(glyph, text)| Some((glyph, text?))).collect()
}

/// The text for the glyph at this place that would make the cluster better, if a name can give it that.
fn wanted_text(counter: &WordCounter, fault: &Fault, at: usize) -> Option<Text> {
    let (texts, glyph) = (counter.after_fix, fault.glyphs[at]);
    let text = texts.text(glyph);
    if !texts.is_by_name(counter.face, glyph) {
        return None;
    }
    let is_untyped_form = |c: &char| scripts::is_presentation_form(*c) && !fault.typed.contains(c);
    let wanted = if fault.verdict == Verdict::Right && text.iter().any(is_untyped_form) {
        scripts::as_typed(text)
    } else if counter.records[glyph].after_fix.better_than(fault.verdict) > 0 {
        // A new name would spoil the clusters in which the old one does well.
        return None;
    } else {
        let copy = |glyphs| texts.copy(glyphs, fault.is_right_to_left);
        let (before, after) = (copy(&fault.glyphs[..at]), copy(&fault.glyphs[at + 1..]));
        // What a cluster lacks may be split between two glyphs without text.
        if text.is_empty() && fault.glyphs.iter().any(|&other| other != glyph && texts.text(other).is_empty()) {
            return None;
        }
        let anywhere = || letters::lacking(&fault.typed, &[&before[..], &after].concat());
        letters::gap(&fault.typed, &before, &after)
            .or_else(|| anywhere().filter(|_| fault.verdict == Verdict::Wrong))?
    };
    let code_points = counter.face.cmap.code_points(glyph);
    let agrees_with_cmap = |&c: &char| compare::equivalent(&scripts::as_typed(&[c]), &wanted);
    let fits_cmap = !code_points.iter().any(|&c| unicode::is_standard(c)) || code_points.iter().any(agrees_with_cmap);
    let would_be_reversed = wanted.len() > 1 && texts.reverses_ligatures(fault.is_right_to_left);
    (wanted[..] != *text && fits_cmap && !would_be_reversed).then_some(wanted)
}

/// Keeps the old suffix where it can: `A.sc` becomes `a.sc`. Else the suffix is the feature that makes the glyph, or
/// its id. A glyph that is to have no text is called `part12`.
fn free_name(text: &[char], face: &Face, glyph: GlyphId, taken: &mut HashSet<String>) -> Option<String> {
    let base = if text.is_empty() { format!("part{glyph}") } else { Scheme::Aglfn.name(text) };
    let suffix = show_name(agl::split_suffix(face.names().get(glyph)).1);
    let origin = face.substitutions().making(glyph).map(|made| made.origin).max_by_key(|origin| origin.rank);
    let by_feature = origin.map(|origin| format!("{base}.{}", origin.feature));
    let candidates = [Some(format!("{base}{suffix}")), by_feature, Some(format!("{base}.alt{glyph}"))];
    let is_legal = |name: &String| spelling::validate(name.as_bytes(), spelling::MAX_LENGTH).is_ok();
    candidates.into_iter().flatten().filter(is_legal).find(|name| taken.insert(name.clone()))
}

fn is_safe_in_a_shell(name: &[u8]) -> bool {
    let is_plain = |&byte: &u8| spelling::is_legal_byte(byte) || byte == b'-';
    name.first().is_some_and(|&first| first != b'-') && name.iter().all(is_plain)
}
