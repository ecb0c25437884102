//! The order of evidence: code points, other glyphs, the name's own text, then substitutions.

use std::cell::Cell;

use foldhash::HashMap;

use super::built_from::{self, Sources};
use super::store::Store;
use super::{Agreement, Composed, Evidence, Glyphs, Meaning, Reading, own_text, substituted};
use crate::agl::{self, Form, spelling};
use crate::font::GlyphId;
use crate::unicode;

pub struct Policy<'a> {
    pub rename_private: bool,
    pub max_length: usize,
    /// Glyphs that will have these names whatever they stand for. What is built from them follows the name.
    pub fixed_names: Vec<(GlyphId, &'a [u8])>,
}

impl Policy<'_> {
    fn assigns_names(&self, glyphs: &Glyphs) -> bool {
        self.fixed_names.iter().any(|&(glyph, name)| glyphs.name(glyph) != name)
    }

    fn fixed_meanings(&self, glyphs: &Glyphs) -> impl Iterator<Item = (GlyphId, Composed)> {
        self.fixed_names.iter().filter_map(|&(glyph, name)| {
            let reading = Reading::of_name(name, glyphs.face.lists);
            let is_usable = reading.is_complete() && !reading.has(Form::Private);
            is_usable.then(|| {
                (
                    glyph,
                    Composed {
                        text: reading.text,
                        suffix: agl::split_suffix(name).1.into(),
                        evidence: Evidence::OwnText,
                    },
                )
            })
        })
    }
}

pub struct Meanings {
    pub(super) store: Store,
    fixed: HashMap<GlyphId, Composed>,
    /// Whether anything depended on what each glyph passes on.
    consulted: Vec<Cell<bool>>,
    /// The policy's `rename_private` and `max_length`.
    derived_with: (bool, usize),
    pub(super) sequences: substituted::Sequences,
    /// The glyphs that take their meaning from others by name, each after its sources.
    pub followers: Vec<(GlyphId, Sources)>,
}

impl Meanings {
    pub(super) fn derive(glyphs: &Glyphs, policy: &Policy) -> Self {
        // Names and substitutions can unlock each other, but real fonts need two rounds at most.
        const ROUNDS: usize = 4;
        let mut meanings = Self {
            store: Store::new(glyphs.count()),
            fixed: policy.fixed_meanings(glyphs).collect(),
            consulted: vec![Cell::new(false); glyphs.count()],
            derived_with: (policy.rename_private, policy.max_length),
            sequences: substituted::Sequences::new(glyphs.face),
            followers: Vec::new(),
        };
        let (mut open, mut misleading) = (Vec::new(), Misleading::new(policy.assigns_names(glyphs)));
        for glyph in glyphs.ids() {
            let Some(meaning) = from_code_points(glyphs, glyph, policy) else {
                open.push(glyph);
                continue;
            };
            if !glyphs.reading(glyph).is_plainly_right() || meaning.text != &glyphs.reading(glyph).text[..] {
                misleading.add(&glyphs.reading(glyph).text);
            }
            meanings.store.set(glyph, meaning);
        }
        open.retain(|&glyph| misleading.may_affect(glyphs, glyph) || !meanings.take_own_name(glyphs, glyph, policy));
        let mut open = shortest_first(glyphs, &open);
        open.retain(|&glyph| !meanings.follow_name(glyphs, glyph) && !meanings.take_own_name(glyphs, glyph, policy));
        for _ in 0..ROUNDS {
            let before = open.len();
            substituted::propagate(glyphs, &mut meanings, &open);
            open.retain(|&glyph| meanings.store.is_open(glyph));
            let between = open.len();
            open.retain(|&glyph| between == before || !meanings.follow_name(glyphs, glyph));
            if open.len() == between {
                break;
            }
        }
        for glyph in open {
            if let (b"", Some(c)) = (glyphs.name(glyph), glyphs.code_points(glyph).first()) {
                meanings.store.set(glyph, Meaning::character(c, Evidence::PrivateCodePoint));
            }
        }
        meanings
    }

    pub fn of(&self, glyph: GlyphId) -> Meaning<'_> {
        self.store.get(glyph)
    }

    /// Whether meanings that were derived without fixed names are also those of this policy.
    pub(super) fn hold_under(&self, glyphs: &Glyphs, policy: &Policy) -> bool {
        let is_same =
            |glyph, fixed: &Composed| *self.of(glyph).text == *fixed.text && *self.of(glyph).suffix == *fixed.suffix;
        self.derived_with == (policy.rename_private, policy.max_length)
            && !policy.assigns_names(glyphs)
            && policy
                .fixed_meanings(glyphs)
                .all(|(glyph, fixed)| !self.consulted[usize::from(glyph)].get() || is_same(glyph, &fixed))
    }

    /// What GSUB or a variation sequence shows, whether or not other evidence came first.
    pub fn shown_by_substitution(&self, glyphs: &Glyphs, glyph: GlyphId) -> Option<Composed> {
        let Meaning { text, evidence, .. } = self.of(glyph);
        match evidence {
            Evidence::Substitution(_) | Evidence::VariationSequence => {
                Some(Composed { text: unicode::Text::from_slice(text), ..Composed::new(evidence) })
            }
            Evidence::OtherGlyphs | Evidence::OwnText => substituted::shown(glyphs, self, glyph),
            _ => None,
        }
    }

    /// What a glyph passes on to those made from it.
    #[inline]
    pub(super) fn as_source(&self, glyph: GlyphId) -> Option<Meaning<'_>> {
        self.consulted[usize::from(glyph)].set(true);
        let meaning = self.fixed.get(&glyph).map_or_else(|| self.of(glyph), Composed::meaning);
        meaning.text.first().is_some_and(|c| !c.is_control()).then_some(meaning)
    }

    fn follow_name(&mut self, glyphs: &Glyphs, glyph: GlyphId) -> bool {
        let Some((composed, sources)) = built_from::read(glyphs, self, glyph) else { return false };
        self.store.set(glyph, composed.meaning());
        self.followers.push((glyph, sources));
        true
    }

    fn take_own_name(&mut self, glyphs: &Glyphs, glyph: GlyphId, policy: &Policy) -> bool {
        let reading = glyphs.reading(glyph);
        if is_icon_name(glyphs, glyph, policy) {
            self.store.set(glyph, Meaning::KEPT_NAME);
        } else if reading.is_complete() && !reading.has(Form::Private) && !reading.has(Form::Apple) {
            self.store.set(glyph, Meaning::of_name(glyphs.name(glyph), reading, Evidence::OwnText));
        } else if let Some(mended) = own_text::mend(glyphs, glyph) {
            self.store.set(glyph, mended.meaning());
        }
        !self.store.is_open(glyph)
    }
}

/// The characters of names that may not say what their glyph stands for, as a filter with false alarms.
/// Following its sources would give most names the text they have; this spares them the look-ups.
struct Misleading([bool; 1024]);

impl Misleading {
    fn new(all: bool) -> Self {
        Self([all; 1024])
    }

    fn add(&mut self, text: &[char]) {
        text.iter().for_each(|&c| self.0[c as usize % 1024] = true);
    }

    fn may_affect(&self, glyphs: &Glyphs, glyph: GlyphId) -> bool {
        let reading = glyphs.reading(glyph);
        !reading.is_complete()
            || reading.has(Form::Private)
            || reading.has_underscore_in_suffix
            || !glyphs.code_points(glyph).is_empty()
            || reading.text.iter().any(|&c| self.0[c as usize % 1024])
    }
}

/// A name is longer than those it is built from, so in this order each finds its sources decided.
fn shortest_first(glyphs: &Glyphs, ids: &[GlyphId]) -> Vec<GlyphId> {
    let length = |glyph| glyphs.name(glyph).len().min(built_from::MAX_NAME);
    let mut starts = [0; built_from::MAX_NAME + 2];
    ids.iter().for_each(|&glyph| starts[length(glyph) + 1] += 1);
    (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    let mut sorted = vec![0; ids.len()];
    for &glyph in ids {
        sorted[starts[length(glyph)]] = glyph;
        starts[length(glyph)] += 1;
    }
    sorted
}

fn from_code_points<'a>(glyphs: &'a Glyphs, glyph: GlyphId, policy: &Policy) -> Option<Meaning<'a>> {
    let (reading, code_points) = (glyphs.reading(glyph), glyphs.code_points(glyph));
    if glyph == 0 || reading.is_housekeeping && !reading.is_duplicate && glyphs.name(glyph) != spelling::NOTDEF {
        return Some(Meaning::KEPT_NAME);
    }
    let lowest = code_points.first()?;
    let named = reading.text.first().filter(|_| reading.agreement == Agreement::Same);
    // A decomposition that is too long to spell gives way to the character itself.
    let can_stay = || reading.is_complete() && agl::split_suffix(glyphs.name(glyph)).0.len() <= spelling::MAX_LENGTH;
    if named.is_some_and(|&c| !unicode::is_private(c)) || reading.agreement == Agreement::Decomposition && can_stay() {
        return Some(Meaning::of_name(glyphs.name(glyph), reading, Evidence::CodePoint));
    }
    if glyphs.is_private_only(glyph) {
        let is_private_hex =
            reading.is_plain() && reading.is_hex() && reading.character().is_some_and(unicode::is_private);
        return (policy.rename_private || is_private_hex)
            .then(|| Meaning::character(named.unwrap_or(lowest), Evidence::PrivateCodePoint));
    }
    Some(Meaning::character(
        code_points.iter().find(|&&c| unicode::is_standard(c)).unwrap_or(lowest),
        Evidence::CodePoint,
    ))
}

/// A private-only glyph's own name stays if nothing is wrong with it: people find icons by name.
fn is_icon_name(glyphs: &Glyphs, glyph: GlyphId, policy: &Policy) -> bool {
    let reading = glyphs.reading(glyph);
    glyphs.is_private_only(glyph)
        && spelling::fault(glyphs.name(glyph), policy.max_length).is_none()
        && glyphs.owns_its_name(glyph)
        && glyphs.near_miss(glyph).is_none()
        && !reading.is_hex()
        && !reading.is_housekeeping
        && (reading.is_partial() || !reading.has(Form::Private))
}
