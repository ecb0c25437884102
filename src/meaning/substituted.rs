//! Meaning that reaches a glyph through GSUB or a variation sequence, along chains of any length.

use foldhash::{HashMap, HashSet};

use super::derive::MAX_TEXT;
use super::{Evidence, Glyphs, Meaning, Meanings, suffix};
use crate::agl;
use crate::font::{GlyphId, Reach, Substitution, VariationSequence};
use crate::unicode::{self, Text};

/// How far a way to a glyph can be believed, the best first. A worse one counts only where no better one does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trust {
    Direct,
    Vague,
    /// This and the next count only for a glyph with no name to lose.
    Contextual,
    Ornament,
}

#[derive(Clone, Copy)]
enum Way<'a> {
    Sequence(VariationSequence),
    Lookup(Substitution<'a>, Trust),
}

impl<'a> Way<'a> {
    fn inputs(&self) -> &'a [GlyphId] {
        if let Self::Lookup(substitution, _) = self { substitution.inputs } else { &[] }
    }

    fn trust(&self) -> Trust {
        if let Self::Lookup(_, trust) = self { *trust } else { Trust::Direct }
    }

    /// `None` while an input stands for nothing.
    fn meaning(&self, meanings: &Meanings) -> Option<Meaning> {
        let mut meaning = Meaning::default();
        match self {
            Self::Sequence(sequence) => {
                meaning.text.push(sequence.base);
                meaning.suffix.extend(format!(".{:04X}", u32::from(sequence.selector)).bytes());
                meaning.evidence = Evidence::VariationSequence;
            }
            Self::Lookup(substitution, _) => {
                for &input in substitution.inputs {
                    let source = meanings
                        .as_source(input)
                        .filter(|source| meaning.text.len() + source.text.len() <= MAX_TEXT)?;
                    meaning.text.extend_from_slice(&source.text);
                    suffix::merge(&mut meaning.suffix, &source.suffix);
                }
                if !substitution.is_ligature() {
                    let tag = substitution.feature.into_iter().filter(u8::is_ascii_alphanumeric);
                    suffix::merge(&mut meaning.suffix, &[b'.'].into_iter().chain(tag).collect::<suffix::Suffix>());
                }
                meaning.evidence = Evidence::Substitution(substitution.feature);
            }
        }
        Some(meaning)
    }
}

/// Each of the glyphs that has any, with its ways.
fn ways_to<'a>(glyphs: &Glyphs<'a>, wanted: &[GlyphId]) -> Vec<(GlyphId, Vec<Way<'a>>)> {
    let mut sequences: HashMap<GlyphId, Vec<Way>> = HashMap::default();
    for sequence in glyphs.face.cmap.variation_sequences.iter().filter(|_| !wanted.is_empty()) {
        if let Some(glyph) = sequence.glyph {
            sequences.entry(glyph).or_default().push(Way::Sequence(*sequence));
        }
    }
    let ways = wanted.iter().filter_map(|&glyph| {
        let making = |reach| glyphs.face.substitutions(reach).into_iter().flat_map(move |all| all.making(glyph));
        let mut ways = sequences.remove(&glyph).unwrap_or_default();
        ways.extend(making(Reach::Direct).map(|way| match &way.feature {
            b"ornm" => Way::Lookup(way, Trust::Ornament),
            &feature => {
                Way::Lookup(way, if Substitution::is_vague_feature(feature) { Trust::Vague } else { Trust::Direct })
            }
        }));
        if glyphs.name(glyph).is_empty() {
            ways.extend(making(Reach::Contextual).map(|way| Way::Lookup(way, Trust::Contextual)));
        } else if ways.iter().any(|way| way.trust() == Trust::Ornament) {
            return None;
        } else if !ways.is_empty() && ways.iter().all(|way| way.trust() == Trust::Vague) {
            // `aalt` also gathers what only a context leads to, such as the pieces of a coding font's arrows.
            making(Reach::Contextual).next().is_none().then_some(())?;
        }
        (!ways.is_empty()).then_some((glyph, ways))
    });
    ways.collect()
}

/// What ways must share to agree: their text, whatever its case, composition and joiners.
fn essence(text: &[char]) -> Text {
    unicode::folded(text).into_iter().filter(|&c| !unicode::is_format(c)).collect()
}

/// The meaning that all the known ways agree on, and the way that spells it best. `None` if none is known or they differ.
fn agreed<'a>(ways: &[Way<'a>], trust: Trust, meanings: &Meanings) -> Option<(Meaning, Way<'a>)> {
    let flaws = |text: &[char]| {
        let count = |flaw: fn(char) -> bool| text.iter().filter(|&&c| flaw(c)).count();
        let is_compatibility_form = |c| unicode::decomposition(c).is_some_and(|(_, canonical)| !canonical);
        (count(char::is_uppercase), count(unicode::is_format), count(is_compatibility_form))
    };
    let mut known =
        ways.iter().filter(|way| way.trust() <= trust).filter_map(|way| Some((way.meaning(meanings)?, *way)));
    let first = known.next()?;
    known.try_fold(first, |best, other| {
        if other.0.text == best.0.text {
            return Some(best);
        }
        let (ours, theirs) = (&best.0.text, &other.0.text);
        (essence(ours) == essence(theirs))
            .then(|| flaws(theirs) < flaws(ours))
            .map(|better| if better { other } else { best })
    })
}

fn with_own_suffix(glyphs: &Glyphs, glyph: GlyphId, meaning: Meaning) -> Meaning {
    match agl::split_suffix(glyphs.name(glyph)) {
        (_, []) | ([] | b"_", _) => meaning,
        (_, own) => Meaning { suffix: own.into(), ..meaning },
    }
}

pub(super) fn shown(glyphs: &Glyphs, meanings: &Meanings, candidates: &[GlyphId]) -> HashMap<GlyphId, Meaning> {
    let shown = ways_to(glyphs, candidates).into_iter().filter_map(|(glyph, ways)| {
        let meaning = meanings.of(glyph);
        match meaning.evidence {
            Evidence::Substitution(_) | Evidence::VariationSequence => Some((glyph, meaning.clone())),
            Evidence::OtherGlyphs | Evidence::OwnText => {
                let trust = ways.iter().map(Way::trust).min()?;
                Some((glyph, agreed(&ways, trust, meanings)?.0))
            }
            _ => None,
        }
    });
    shown.collect()
}

/// Gives the open glyphs what their ways agree on. Each glyph is decided once, so cycles end and time is linear.
pub(super) fn propagate(glyphs: &Glyphs, meanings: &mut Meanings, open: &[GlyphId]) {
    let targets = ways_to(glyphs, open);
    // Each way as its target's index, its trust, and the number of inputs that it waits for.
    let mut waiting: Vec<(usize, Trust, usize)> = Vec::new();
    let mut waiting_on: HashMap<GlyphId, Vec<usize>> = HashMap::default();
    for (target, way) in
        targets.iter().enumerate().flat_map(|(target, (_, ways))| ways.iter().map(move |way| (target, way)))
    {
        let unknown = way.inputs().iter().filter(|&&input| meanings.as_source(input).is_none());
        let count = unknown.inspect(|&&input| waiting_on.entry(input).or_default().push(waiting.len())).count();
        waiting.push((target, way.trust(), count));
    }
    let mut decided = vec![false; targets.len()];
    let mut given = Vec::new();
    for trust in [Trust::Direct, Trust::Vague, Trust::Contextual, Trust::Ornament] {
        let is_ready =
            |&(target, needs, count): &(usize, Trust, usize)| (needs <= trust && count == 0).then_some(target);
        let mut ready: std::collections::VecDeque<usize> = waiting.iter().filter_map(is_ready).collect();
        while let Some(target) = ready.pop_front() {
            let (glyph, ways) = &targets[target];
            if std::mem::replace(&mut decided[target], true) {
                continue;
            }
            // A better way may have become known since the round began.
            let known = ways.iter().filter(|way| way.inputs().iter().all(|&input| meanings.as_source(input).is_some()));
            let best_trust = known.map(Way::trust).min().unwrap_or(trust);
            let Some((meaning, way)) = agreed(ways, best_trust, meanings) else { continue };
            meanings.all[usize::from(*glyph)] = with_own_suffix(glyphs, *glyph, meaning);
            given.push((target, way));
            for index in waiting_on.remove(glyph).unwrap_or_default() {
                waiting[index].2 -= 1;
                ready.extend(is_ready(&waiting[index]));
            }
        }
    }
    // Ways that became known later may disagree. That takes the meaning back, and all that was derived from it.
    let disputed: Vec<bool> = given
        .iter()
        .map(|&(target, way)| {
            targets[target].1.len() > 1 && agreed(&targets[target].1, way.trust(), meanings).is_none()
        })
        .collect();
    let mut taken_back = HashSet::default();
    for (&(target, way), disputed) in given.iter().zip(disputed) {
        if disputed || way.inputs().iter().any(|input| taken_back.contains(input)) {
            taken_back.insert(targets[target].0);
            meanings.all[usize::from(targets[target].0)] = Meaning::default();
        }
    }
}
