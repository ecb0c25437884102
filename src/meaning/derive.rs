//! The order of evidence: code points, other glyphs, the name's own text, then substitutions.

use std::borrow::Cow;
use std::cell::Cell;

use foldhash::HashMap;

use super::built_from::{self, Sources};
use super::suffix::Suffix;
use super::{Agreement, Glyphs, Reading, own_text, substituted};
use crate::agl::{self, Form, spelling};
use crate::font::GlyphId;
use crate::unicode::{self, Text};

/// No name of 63 characters holds more.
pub(super) const MAX_TEXT: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Evidence {
    #[default]
    None,
    /// The name is best left alone: housekeeping, an icon's, or a private-use one that stands for no character.
    KeptName,
    CodePoint,
    PrivateCodePoint,
    OtherGlyphs,
    OwnText,
    VariationSequence,
    Substitution([u8; 4]),
}

#[derive(Clone, Debug, Default)]
pub struct Meaning {
    pub text: Text,
    pub suffix: Suffix,
    pub evidence: Evidence,
}

impl Meaning {
    fn character(c: char, evidence: Evidence) -> Self {
        Self { text: Text::from_slice(&[c]), evidence, ..Self::default() }
    }

    pub(super) fn kept_name() -> Self {
        Self { evidence: Evidence::KeptName, ..Self::default() }
    }

    /// Exactly what the name says.
    pub fn of_name(name: &[u8], reading: &Reading, evidence: Evidence) -> Self {
        Self {
            text: Text::from_slice(&reading.text),
            suffix: if reading.has_suffix { Suffix::from_slice(agl::split_suffix(name).1) } else { Suffix::new() },
            evidence,
        }
    }
}

pub struct Policy<'a> {
    pub rename_private: bool,
    pub max_length: usize,
    /// Glyphs that will have these names whatever they stand for. What is built from them follows the name.
    pub fixed_names: Vec<(GlyphId, &'a [u8])>,
}

impl Policy<'_> {
    fn fixed_meanings(&self, glyphs: &Glyphs) -> impl Iterator<Item = (GlyphId, Meaning)> {
        self.fixed_names.iter().filter_map(|&(glyph, name)| {
            let reading = Reading::of_name(name, glyphs.face.lists);
            (reading.is_complete() && !reading.has(Form::Private))
                .then(|| (glyph, Meaning::of_name(name, &reading, Evidence::OwnText)))
        })
    }
}

pub struct Meanings {
    pub(super) all: Vec<Meaning>,
    fixed: HashMap<GlyphId, Meaning>,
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
            all: glyphs.ids().map(|glyph| from_code_points(glyphs, glyph, policy).unwrap_or_default()).collect(),
            fixed: policy.fixed_meanings(glyphs).collect(),
            consulted: vec![Cell::new(false); glyphs.count()],
            derived_with: (policy.rename_private, policy.max_length),
            sequences: substituted::Sequences::new(glyphs.face),
            followers: Vec::new(),
        };
        let mut open: Vec<GlyphId> = glyphs.ids().filter(|&glyph| meanings.is_open(glyph)).collect();
        // A name is longer than those it is built from.
        open.sort_by_cached_key(|&glyph| glyphs.name(glyph).len());
        for &glyph in &open {
            if !meanings.follow_name(glyphs, glyph) {
                let own = if is_icon_name(glyphs, glyph, policy) {
                    Some(Meaning::kept_name())
                } else {
                    own_text::read(glyphs, glyph)
                };
                meanings.all[usize::from(glyph)] = own.unwrap_or_default();
            }
        }
        for _ in 0..ROUNDS {
            open.retain(|&glyph| meanings.is_open(glyph));
            substituted::propagate(glyphs, &mut meanings, &open);
            let still_open = open.len();
            open.retain(|&glyph| meanings.is_open(glyph));
            if open.len() == still_open
                || open.iter().filter(|&&glyph| meanings.follow_name(glyphs, glyph)).count() == 0
            {
                break;
            }
        }
        for glyph in open {
            if let (true, b"", Some(&c)) =
                (meanings.is_open(glyph), glyphs.name(glyph), glyphs.code_points(glyph).first())
            {
                meanings.all[usize::from(glyph)] = Meaning::character(c, Evidence::PrivateCodePoint);
            }
        }
        meanings
    }

    pub fn of(&self, glyph: GlyphId) -> &Meaning {
        &self.all[usize::from(glyph)]
    }

    /// Whether meanings that were derived without fixed names are also those of this policy.
    pub(super) fn hold_under(&self, glyphs: &Glyphs, policy: &Policy) -> bool {
        let is_same =
            |glyph, fixed: &Meaning| self.of(glyph).text == fixed.text && self.of(glyph).suffix == fixed.suffix;
        self.derived_with == (policy.rename_private, policy.max_length)
            && policy
                .fixed_meanings(glyphs)
                .all(|(glyph, fixed)| !self.consulted[usize::from(glyph)].get() || is_same(glyph, &fixed))
    }

    /// What GSUB or a variation sequence shows, whether or not other evidence came first.
    pub fn shown_by_substitution(&self, glyphs: &Glyphs, glyph: GlyphId) -> Option<Cow<'_, Meaning>> {
        match self.of(glyph).evidence {
            Evidence::Substitution(_) | Evidence::VariationSequence => Some(Cow::Borrowed(self.of(glyph))),
            Evidence::OtherGlyphs | Evidence::OwnText => substituted::shown(glyphs, self, glyph).map(Cow::Owned),
            _ => None,
        }
    }

    fn is_open(&self, glyph: GlyphId) -> bool {
        self.of(glyph).evidence == Evidence::None
    }

    /// What a glyph passes on to those made from it.
    pub(super) fn as_source(&self, glyph: GlyphId) -> Option<&Meaning> {
        self.consulted[usize::from(glyph)].set(true);
        let meaning = self.fixed.get(&glyph).unwrap_or_else(|| self.of(glyph));
        meaning.text.first().is_some_and(|c| !c.is_control()).then_some(meaning)
    }

    fn follow_name(&mut self, glyphs: &Glyphs, glyph: GlyphId) -> bool {
        let Some((meaning, sources)) = built_from::read(glyphs, self, glyph) else { return false };
        self.all[usize::from(glyph)] = meaning;
        self.followers.push((glyph, sources));
        true
    }
}

fn from_code_points(glyphs: &Glyphs, glyph: GlyphId, policy: &Policy) -> Option<Meaning> {
    let (name, reading, code_points) = (glyphs.name(glyph), glyphs.reading(glyph), glyphs.code_points(glyph));
    if glyph == 0 || reading.is_housekeeping && !reading.is_duplicate && name != spelling::NOTDEF {
        return Some(Meaning::kept_name());
    }
    let named = reading.character().filter(|_| reading.agreement == Agreement::Same);
    if glyphs.is_private_only(glyph) {
        let is_private_hex =
            reading.is_plain() && reading.is_hex() && reading.character().is_some_and(unicode::is_private);
        let c = named.unwrap_or(code_points[0]);
        return (policy.rename_private || is_private_hex).then(|| Meaning::character(c, Evidence::PrivateCodePoint));
    }
    // A decomposition that is too long to spell gives way to the character itself.
    let can_stay = || reading.is_complete() && agl::split_suffix(name).0.len() <= spelling::MAX_LENGTH;
    if named.is_some_and(|c| !unicode::is_private(c)) || reading.agreement == Agreement::Decomposition && can_stay() {
        return Some(Meaning::of_name(name, reading, Evidence::CodePoint));
    }
    let lowest = glyphs.standard_code_point(glyph).or_else(|| code_points.iter().copied().find(|c| c.is_control()));
    lowest.map(|c| Meaning::character(c, Evidence::CodePoint))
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
