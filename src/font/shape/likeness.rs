//! Which of two characters a glyph is drawn like. A wrong answer hides a broken cmap, so in doubt there is none.

use super::look_alikes::{are_dashes, are_look_alikes, are_unrelated, drawn_as};
use super::outline_source::Ink;
use super::references::{References, Shape};
use crate::unicode::compare::equal_ignoring_case;
use crate::unicode::{self, Text, scripts};

/// Nine in ten glyphs of text faces are nearer than this to their character.
const FITS: f32 = 0.8;
/// Where a poor match to the name shows nothing, as for `a.sc` or `uniE131`, the fit must be closer.
const FITS_CLOSELY: f32 = 0.6;
/// An icon is hardly ever this near to the character that it is mapped from.
const FITS_UNMISTAKABLY: f32 = 0.45;
/// A glyph is neither of the two if some third character is nearer by this much, as when `B` at U+00C2 is drawn as Ä.
const NEARER_THIRD: f32 = 0.25;

/// Whether one distance is clearly the smaller: 0.3 beats 0.54, and 0.6 beats 0.95.
fn beats(nearer: f32, farther: f32) -> bool {
    farther > 1.35 * nearer + 0.13
}

/// What a name and the cmap say of one glyph.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claims {
    /// Empty to ask only which of the mapped characters the glyph is.
    pub named: Text,
    /// The name has a suffix, as `a.sc` has.
    pub is_variant: bool,
    pub mapped: Text,
}

impl Claims {
    /// Whether drawing the glyph can show anything. It cannot where the cmap has only ideographs.
    pub(super) fn can_be_compared(&self) -> bool {
        self.mapped.iter().any(|&c| References::of(c).is_some() || unicode::may_be_blank(c))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Named(char),
    Mapped(char),
    /// The characters are look-alikes, and the glyph is drawn like them.
    Both,
    /// It was compared, and is not clearly either. A side stays open unless the other fits and is nearer.
    Unclear {
        may_be_named: bool,
        may_be_mapped: bool,
    },
    /// The glyph or a character has no shape to compare.
    Unknown,
}

impl Likeness {
    const PERHAPS_MAPPED: Self = Self::Unclear { may_be_named: false, may_be_mapped: true };

    /// What the styles of a family show together, leaving out those that are unclear. `None` if they disagree.
    pub fn shared(styles: impl IntoIterator<Item = Self>) -> Option<Self> {
        let mut clear = styles.into_iter().filter(|style| !matches!(style, Self::Unclear { .. } | Self::Unknown));
        let first = clear.next()?;
        clear.all(|other| other == first).then_some(first)
    }

    /// Whether a glyph that is unclear by itself can follow the other styles.
    pub fn is_open_to(self, others: Self) -> bool {
        let Self::Unclear { may_be_named, may_be_mapped } = self else { return false };
        if matches!(others, Self::Named(_)) { may_be_named } else { may_be_mapped }
    }

    /// Whether the glyph fits its name and is nearer to it, but not clearly enough for a verdict.
    pub fn leans_to_name(self) -> bool {
        matches!(self, Self::Unclear { may_be_mapped: false, .. })
    }

    /// `is_text_face` draws more glyphs, so it is asked only where the answer depends on it.
    pub(super) fn of(ink: &Ink, claims: &Claims, is_text_face: impl Fn() -> bool) -> Self {
        let likeness = match (ink, &claims.named[..]) {
            (Ink::Blank, _) => of_blank(claims),
            (Ink::Drawn(shape), []) => among_mapped(shape, &claims.mapped),
            (Ink::Drawn(shape), _) => between_sides(shape, claims),
        };
        let is_unmistakable = |c| match ink {
            Ink::Drawn(shape) => References::of(c).is_some_and(|it| it.distance(shape) < FITS_UNMISTAKABLY),
            Ink::Blank => false,
        };
        // In any other face a match may be chance. An ornate style can still follow its family to that side.
        match likeness.unwrap_or(Self::Unknown) {
            Self::Named(_) if !is_text_face() => Self::Unclear { may_be_named: true, may_be_mapped: false },
            Self::Mapped(c) if !is_unmistakable(c) && !is_text_face() => Self::PERHAPS_MAPPED,
            likeness => likeness,
        }
    }
}

/// A blank glyph fits only a blank character.
fn of_blank(Claims { named, mapped, .. }: &Claims) -> Option<Likeness> {
    let is_visible = |text: &[char]| text.iter().all(|&c| References::of(c).is_some() && !unicode::may_be_blank(c));
    match (&named[..], &mapped[..]) {
        ([_, ..], &[c, ..]) if mapped.iter().all(|&c| unicode::may_be_blank(c)) && is_visible(named) => {
            Some(Likeness::Mapped(c))
        }
        (&[c], _) if c.is_whitespace() && is_visible(mapped) => Some(Likeness::Named(c)),
        _ => None,
    }
}

/// How near a glyph is to one character.
#[derive(Clone, Copy)]
struct Fit {
    character: char,
    distance: f32,
}

type Metric = fn(References, &Shape) -> f32;

impl Fit {
    /// `None` without a reference. No drawing is near to a space, a control or private use.
    fn new(shape: &Shape, character: char, metric: Metric) -> Option<Self> {
        let distance = match character.is_whitespace() || !unicode::is_standard(character) {
            true => f32::INFINITY,
            false => metric(References::of(drawn_as(character))?, shape),
        };
        Some(Self { character, distance })
    }

    fn nearest(shape: &Shape, characters: &[char], metric: Metric) -> Option<Self> {
        let fits = characters.iter().filter_map(|&c| Self::new(shape, c, metric));
        fits.min_by(|one, other| one.distance.total_cmp(&other.distance))
    }

    fn wins(self, rival: Self, limit: f32, shape: &Shape) -> bool {
        self.distance < limit
            && beats(self.distance, rival.distance)
            && !are_dashes(self.character, rival.character)
            && !shape.has_any_reference_within(self.distance - NEARER_THIRD)
    }

    /// Whether the drawing at least leans to this character.
    fn rules_out(self, rival: Self) -> bool {
        self.distance < FITS && self.distance + 0.1 < rival.distance
    }
}

fn between_sides(shape: &Shape, claims: &Claims) -> Option<Likeness> {
    let forms = forms_of(&claims.named, claims.is_variant);
    // GPOS puts a vowel mark in its place, so a font may draw kasra as high as fatha.
    let is_placed_later = |&c: &char| unicode::is_nonspacing(c) && !unicode::is_accent(c);
    let usual: Metric = match forms.iter().chain(&claims.mapped).all(is_placed_later) {
        true => References::distance_in_form,
        false => References::distance,
    };
    // A variant may have any size and height, as a superior figure has.
    let for_name: Metric = if claims.is_variant { References::distance_in_form } else { usual };
    let (named, mapped) = (Fit::nearest(shape, &forms, for_name)?, Fit::nearest(shape, &claims.mapped, usual)?);
    let limit = if claims.is_variant || !unicode::is_standard(named.character) { FITS_CLOSELY } else { FITS };
    if forms.first().is_some_and(|&first| are_look_alikes(first, mapped.character)) {
        return Some(if named.distance.min(mapped.distance) < FITS {
            Likeness::Both
        } else {
            Likeness::PERHAPS_MAPPED
        });
    }
    // A variant may be the glyph of a related character, as `y.sc` is of ʏ, so it must be quite unlike the loser.
    let can_lose = |fit: Fit| !claims.is_variant || fit.distance > FITS;
    // A font of capitals draws `a` like `A` on purpose.
    let is_capital_of_name = mapped.character.to_lowercase().eq([named.character]);
    let rival = Fit::nearest(shape, &claims.mapped, for_name)?;
    let may_name_be_wrong = can_lose(named) && !is_capital_of_name;
    // A code point without a reference may be the right one.
    let may_cmap_be_wrong = can_lose(rival)
        && claims
            .mapped
            .iter()
            .all(|&c| Fit::new(shape, c, usual).is_some() && !equal_ignoring_case(&[c], &claims.named));
    Some(if may_name_be_wrong && mapped.wins(named, limit, shape) {
        Likeness::Mapped(mapped.character)
    } else if may_cmap_be_wrong && named.wins(rival, limit, shape) {
        Likeness::Named(named.character)
    } else {
        let may_be_named = may_cmap_be_wrong && !mapped.rules_out(named);
        Likeness::Unclear { may_be_named, may_be_mapped: !named.rules_out(mapped) }
    })
}

/// The characters that a glyph of this text may be drawn like: `ﬁ` for "fi", and for an Arabic letter its positional
/// forms too. A variant may have the other case, as a small capital has.
fn forms_of(text: &[char], is_variant: bool) -> Text {
    let mut forms = Text::new();
    if let [c] = unicode::composed(text)[..] {
        forms.push(c);
        forms.extend(c.to_uppercase().chain(c.to_lowercase()).filter(|_| is_variant));
    }
    if text.len() > 1 || text.iter().any(|&c| scripts::joins(c).0) {
        forms.extend(scripts::presentation_forms_of(text));
    }
    forms
}

/// For a glyph at several code points.
fn among_mapped(shape: &Shape, mapped: &[char]) -> Option<Likeness> {
    let nearest = Fit::nearest(shape, mapped, References::distance)?;
    let unrelated = mapped.iter().filter(|&&c| are_unrelated(c, nearest.character));
    let mut rivals = unrelated.filter_map(|&c| Fit::new(shape, c, References::distance));
    Some(match rivals.clone().all(|rival| nearest.wins(rival, FITS, shape)) {
        true => Likeness::Mapped(nearest.character),
        false => {
            Likeness::Unclear { may_be_named: false, may_be_mapped: !rivals.any(|rival| nearest.rules_out(rival)) }
        }
    })
}
