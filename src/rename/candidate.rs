//! Builds a glyph's new name, and makes it fit the length limits.

use super::{Action, Choices};
use crate::agl::spelling::{self, Lengths, MAX_LENGTH};
use crate::agl::{self, Form, Lists, Name, NearMiss, Scheme};
use crate::font::GlyphId;
use crate::meaning::{Agreement, Evidence, Meaning};
use crate::unicode::Text;

/// Makes any name read as no text, as all after the period is a suffix: `e-acute` becomes `_.eacute`, not `eacute`.
const NO_TEXT_PREFIX: &[u8] = b"_.";

#[derive(Clone)]
pub(super) struct Candidate<'a> {
    glyph: GlyphId,
    old_name: &'a [u8],
    lists: Lists,
    lengths: Lengths,
    /// Empty, like `base`, for a name that must have no text.
    text: Text,
    base: Name,
    suffix: Name,
    /// The old base, if it has exactly this text.
    old_base: Option<&'a [u8]>,
    is_verbatim: bool,
    /// The name is an error that a suffix would turn into a mere warning: `alpha` at U+0061.
    is_mismatch: bool,
}

impl<'a> Candidate<'a> {
    /// Unless the action is to respell, a base that has the right text stays: `afii10017.alt-1` keeps `afii10017`.
    pub fn new(evidence: &Evidence<'a>, glyph: GlyphId, meaning: &Meaning, choices: &Choices, action: Action) -> Self {
        let (old_name, reading, scheme) = (evidence.name(glyph), evidence.reading(glyph), choices.scheme);
        let (base, old_suffix) = agl::split_suffix(old_name);
        let old_base = (reading.is_complete() && reading.text == meaning.text).then_some(base);
        let keeps_spelling = action != Action::Respell && !reading.has(Form::Private);
        // A repair prefers `uni2500` to the AGLFN's `SF100000`.
        let is_catalogued =
            || matches!(meaning.text[..], [c] if agl::aglfn_name(c).is_some_and(agl::is_catalogue_number));
        let base = match old_base.filter(|base| keeps_spelling || scheme.accepts_ligature(base)) {
            Some(base) => Name::from_slice(base),
            None if action != Action::Respell && is_catalogued() => Scheme::Uni.spell(&meaning.text),
            None => scheme.spell(&meaning.text),
        };
        let mut candidate = Self {
            glyph,
            old_name,
            lists: evidence.face.lists,
            lengths: choices.lengths,
            text: meaning.text.clone(),
            base,
            suffix: spelling::without_illegal_bytes(&meaning.suffix),
            old_base,
            is_verbatim: false,
            is_mismatch: false,
        };
        let gets_other_text = old_base.is_none() && !evidence.is_only_an_alternate(glyph);
        let keeps_last_period = old_suffix.ends_with(b".") && old_base != Some(&candidate.base);
        if *candidate.suffix != *old_suffix || gets_other_text || keeps_last_period {
            candidate.suffix = candidate.harmless(&candidate.suffix);
        }
        // Without a suffix, the name of one character would claim to be that character's own glyph.
        let is_variant =
            !meaning.suffix.is_empty() && meaning.text.len() == 1 && evidence.standard_code_point(glyph).is_none();
        if is_variant && candidate.suffix.is_empty() {
            candidate.suffix = Name::from_slice(b".alt");
        }
        candidate
    }

    /// The old name, changed only as far as it is illegal: `Q.alt-1` becomes `Q.alt1`. A partly readable name that must
    /// change loses its text, unless a substitution makes the glyph: `k_ssa-deva` becomes `_.k_ssadeva`.
    pub fn verbatim(evidence: &Evidence<'a>, glyph: GlyphId, choices: &Choices) -> Self {
        let (name, reading) = (evidence.name(glyph), evidence.reading(glyph));
        let base = agl::split_suffix(name).0;
        let is_legal = |name: &[u8]| spelling::validate(name, choices.lengths.most).is_ok();
        let is_in_words = || evidence.face.substitutions().makes(glyph);
        let keeps_text = !reading.text.is_empty()
            && !reading.has_near_miss
            && (reading.is_complete() || is_legal(name) || is_legal(base) && is_in_words());
        if !keeps_text {
            return Self::new(evidence, glyph, &Meaning::default(), choices, Action::Repair);
        }
        let meaning = Meaning::of_name(name, reading, Default::default());
        let candidate = Self::new(evidence, glyph, &meaning, choices, Action::Repair);
        let is_verbatim = !reading.has_sound_text();
        let is_mismatch = reading.agreement == Agreement::Mismatch && !is_verbatim;
        Self { base: Name::from_slice(base), old_base: Some(base), is_verbatim, is_mismatch, ..candidate }
    }

    /// For a name that contradicts the cmap, the same text in hex. Unlike a number, that leaves the error in sight.
    pub fn in_place_of_a_number(&self) -> Option<Name> {
        self.is_mismatch.then(|| agl::compact_name(&self.text)).filter(|name| name.len() <= self.lengths.most)
    }

    /// The same text in hex: `uni00B5` for `mu`.
    pub fn in_hex(self) -> Self {
        Self { base: agl::compact_name(&self.text), ..self }
    }

    /// Whether some spelling of the text is short enough for a name.
    pub fn can_keep_text(&self) -> bool {
        self.base.len() <= MAX_LENGTH || self.shortest_base().len() <= MAX_LENGTH
    }

    /// Trims final periods from a changed suffix, and deletes its underscores if they would read as the rest of a
    /// ligature, as in `T.swash_h`.
    fn harmless(&self, suffix: &[u8]) -> Name {
        let is_harmful = agl::is_ligature_suffix(suffix, self.lists);
        let kept: Name = suffix.iter().copied().filter(|&byte| !(is_harmful && byte == b'_')).collect();
        trim_periods(&kept).into()
    }

    /// The name with `tail`, such as `.1`, at its end. It exceeds the limit only if its text cannot be spelled shorter.
    pub fn fit(&self, tail: &[u8]) -> Name {
        if self.text.is_empty() {
            return self.without_text(tail);
        }
        let whole = join([&self.base, &self.suffix, tail]);
        if whole.len() <= self.lengths.preferred {
            return whole;
        }
        match self.shortened_without_loss(tail) {
            Some(shorter) => shorter,
            None if whole.len() <= self.lengths.most => whole,
            None => self.cut(tail).unwrap_or_else(|| self.without_text(tail)),
        }
    }

    /// The name as it would be with a limit of 63.
    pub fn uncut(&self) -> Name {
        Self { lengths: Lengths { most: MAX_LENGTH, ..self.lengths }, ..self.clone() }.fit(b"")
    }

    fn compact_base(&self) -> Name {
        let compact = agl::compact_name(&self.text);
        if compact.len() < self.base.len() && !self.is_verbatim { compact } else { self.base.clone() }
    }

    fn shortest_base(&self) -> Name {
        let others = [Some(Scheme::Aglfn.joined_name(&self.text)), self.old_base.map(Name::from_slice)];
        [self.compact_base()].into_iter().chain(others.into_iter().flatten()).min_by_key(Name::len).unwrap_or_default()
    }

    /// Uses the `uniXXXXYYYY` form, so that `numbersign_numbersign_numbersign.liga` becomes `uni002300230023.liga`, and
    /// then drops the suffixes that the planner added from feature tags.
    fn shortened_without_loss(&self, tail: &[u8]) -> Option<Name> {
        let (base, mut suffix) = (self.compact_base(), &self.suffix[..]);
        let is_from_old_name = |segment: &[u8]| {
            let old = spelling::without_illegal_bytes(&self.old_name[..self.old_name.len().min(4 * MAX_LENGTH)]);
            memchr::memmem::find(&old, segment).is_some()
        };
        while base.len() + suffix.len() + tail.len() > self.lengths.preferred {
            // The name of one character needs a suffix, or it claims to be that character's own glyph.
            let last = suffix.iter().rposition(|&byte| byte == b'.').filter(|&at| at > 0 || self.text.len() > 1)?;
            if is_from_old_name(&suffix[last + 1..]) {
                return None;
            }
            suffix = &suffix[..last];
        }
        Some(join([&base, trim_periods(suffix), tail]))
    }

    /// Cuts the suffix. The base may exceed a limit of 31, as text matters more. `None` if it exceeds 63 too.
    fn cut(&self, tail: &[u8]) -> Option<Name> {
        let mut base = self.compact_base();
        if base.len() + tail.len() > MAX_LENGTH {
            base = self.shortest_base();
        }
        let needed = base.len() + tail.len();
        let room = self.lengths.most.checked_sub(needed).or(MAX_LENGTH.checked_sub(needed))?;
        let suffix = match self.suffix.len() <= room {
            true => self.suffix.clone(),
            false => self.harmless(&cut_middle(&self.suffix, room)),
        };
        Some(join([&base, &suffix, tail]))
    }

    /// Illegal characters are deleted, as font compilers do; an underscore in their place would make a ligature.
    fn without_text(&self, tail: &[u8]) -> Name {
        let mut stem = spelling::without_illegal_bytes(self.old_name);
        if stem.is_empty() {
            stem = format!("glyph{:05}", self.glyph).as_bytes().into();
        }
        let with_prefix = |prefix: &[u8]| {
            let name = join([prefix, &cut_middle(&stem, self.lengths.most - prefix.len() - tail.len()), tail]);
            if *name == *self.old_name { name } else { trim_periods(&name).into() }
        };
        let starts_badly = spelling::has_illegal_start(&stem) || stem.starts_with(b".") && *stem != *self.old_name;
        let name = with_prefix(if starts_badly { b"_" } else { b"" });
        let says_something = !agl::decode(&name, self.lists).is_empty() || NearMiss::first_in(&name, &[]).is_some();
        if says_something { with_prefix(NO_TEXT_PREFIX) } else { name }
    }
}

fn join([first, others @ ..]: [&[u8]; 3]) -> Name {
    let mut name = Name::from_slice(first);
    others.into_iter().filter(|piece| !piece.is_empty()).for_each(|piece| name.extend_from_slice(piece));
    name
}

/// Keeps both ends, as long names often differ only at the end: `.color0` and `.color1`.
fn cut_middle(name: &[u8], length: usize) -> Name {
    if name.len() <= length {
        return name.into();
    }
    let end_length = length / 2 + usize::from(length > 2 && length % 2 == 1);
    join([&name[..length - end_length], &name[name.len() - end_length..], b""])
}

fn trim_periods(name: &[u8]) -> &[u8] {
    &name[..name.iter().rposition(|&byte| byte != b'.').map_or(0, |last| last + 1)]
}
