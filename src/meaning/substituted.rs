//! Meaning that reaches a glyph through GSUB or a variation sequence, along chains of any length.

use foldhash::{HashMap, HashSet};

use super::{Composed, Evidence, Glyphs, Meaning, Meanings, suffix};
use crate::agl;
use crate::font::{Face, GlyphId, Reach, Substitution, VariationSequence};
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
    fn meaning(&self, meanings: &Meanings) -> Option<Composed> {
        let mut meaning = Composed::default();
        match self {
            Self::Sequence(sequence) => {
                meaning.text.push(sequence.base);
                meaning.suffix.extend(format!(".{:04X}", u32::from(sequence.selector)).bytes());
                meaning.evidence = Evidence::VariationSequence;
            }
            Self::Lookup(substitution, _) => {
                substitution.inputs.iter().try_for_each(|&input| meaning.append(meanings.as_source(input)?))?;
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

/// The variation sequences that have a glyph of their own, sorted by it.
pub(super) struct Sequences(Vec<VariationSequence>);

impl Sequences {
    pub fn new(face: &Face) -> Self {
        let mut own: Vec<_> =
            face.cmap.variation_sequences.iter().filter(|sequence| sequence.glyph.is_some()).copied().collect();
        own.sort_by_key(|sequence| sequence.glyph);
        Self(own)
    }

    fn to(&self, glyph: GlyphId) -> impl Iterator<Item = VariationSequence> {
        let first = self.0.partition_point(|sequence| sequence.glyph < Some(glyph));
        self.0[first..].iter().copied().take_while(move |sequence| sequence.glyph == Some(glyph))
    }
}

type Ways<'a> = smallvec::SmallVec<[Way<'a>; 2]>;

/// `None` if no way counts.
fn ways_to<'a>(glyphs: &Glyphs<'a>, meanings: &Meanings, glyph: GlyphId) -> Option<Ways<'a>> {
    let making = |reach| glyphs.face.substitutions(reach).into_iter().flat_map(move |all| all.making(glyph));
    let mut ways: Ways = meanings.sequences.to(glyph).map(Way::Sequence).collect();
    making(Reach::Direct).for_each(|way| {
        let trust = if Substitution::is_vague_feature(way.feature) { Trust::Vague } else { Trust::Direct };
        ways.push(Way::Lookup(way, if &way.feature == b"ornm" { Trust::Ornament } else { trust }));
    });
    if glyphs.name(glyph).is_empty() {
        ways.extend(making(Reach::Contextual).map(|way| Way::Lookup(way, Trust::Contextual)));
        return (!ways.is_empty()).then_some(ways);
    }
    // `aalt` also gathers what only a context leads to, such as the pieces of a coding font's arrows.
    let is_contextual =
        || ways.iter().all(|way| way.trust() == Trust::Vague) && making(Reach::Contextual).next().is_some();
    (!ways.is_empty() && ways.iter().all(|way| way.trust() != Trust::Ornament) && !is_contextual()).then_some(ways)
}

/// What ways must share to agree: their text, whatever its case, composition and joiners.
fn essence(text: &[char]) -> Text {
    unicode::folded(text).into_iter().filter(|&c| !unicode::is_format(c)).collect()
}

/// The meaning that all the known ways agree on, and the way that spells it best. `None` if none is known or they differ.
fn agreed<'a>(ways: &[Way<'a>], trust: Trust, meanings: &Meanings) -> Option<(Composed, Way<'a>)> {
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

fn with_own_suffix<'a>(glyphs: &Glyphs<'a>, glyph: GlyphId, meaning: Meaning<'a>) -> Meaning<'a> {
    match agl::split_suffix(if glyphs.reading(glyph).has_suffix { glyphs.name(glyph) } else { b"" }) {
        (_, []) | ([] | b"_", _) => meaning,
        (_, own) => Meaning { suffix: own, ..meaning },
    }
}

pub(super) fn shown(glyphs: &Glyphs, meanings: &Meanings, glyph: GlyphId) -> Option<Composed> {
    let ways = ways_to(glyphs, meanings, glyph)?;
    Some(agreed(&ways, ways.iter().map(Way::trust).min()?, meanings)?.0)
}

/// Gives the open glyphs what their ways agree on. Each glyph is decided once, so cycles end and time is linear.
pub(super) fn propagate(glyphs: &Glyphs, meanings: &mut Meanings, open: &[GlyphId]) {
    let mut targets = Vec::with_capacity(open.len());
    targets.extend(open.iter().filter_map(|&glyph| Some((glyph, ways_to(glyphs, meanings, glyph)?))));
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
    let mut given = Vec::with_capacity(targets.len());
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
            let best_trust = if trust == Trust::Direct { trust } else { known.map(Way::trust).min().unwrap_or(trust) };
            let Some((meaning, way)) = agreed(ways, best_trust, meanings) else { continue };
            meanings.store.set(*glyph, with_own_suffix(glyphs, *glyph, meaning.meaning()));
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
            meanings.store.set(targets[target].0, Meaning::default());
        }
    }
}
