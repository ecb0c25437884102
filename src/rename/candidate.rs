//! The name that a glyph wants, and how it is made to fit the length limit.

use crate::agl::spelling::{self, MAX_LENGTH};
use crate::agl::{self, Form, Lists, Name, NearMiss, Scheme};
use crate::font::GlyphId;
use crate::meaning::{Evidence, Glyphs, Meaning};
use crate::unicode::Text;

/// Makes any name one without text: its base has none, and the rest is suffix.
const NO_TEXT_PREFIX: &[u8] = b"_.";

pub(super) struct Candidate<'a> {
    glyph: GlyphId,
    old_name: &'a [u8],
    lists: Lists,
    /// Empty, like `base`, for a name that must have no text.
    text: Text,
    base: Name,
    suffix: Name,
    /// The old base, if it has exactly this text.
    old_base: Option<&'a [u8]>,
}

impl<'a> Candidate<'a> {
    /// With `keep_spelling`, a base that has the right text stays, whatever the scheme.
    pub fn new(glyphs: &Glyphs<'a>, glyph: GlyphId, meaning: Meaning, scheme: Scheme, keep_spelling: bool) -> Self {
        let (old_name, reading) = (glyphs.name(glyph), glyphs.reading(glyph));
        let (base, old_suffix) = if reading.has_suffix { agl::split_suffix(old_name) } else { (old_name, &[][..]) };
        let is_verbatim = meaning.evidence == Evidence::KeptName && reading.is_complete();
        let (text, suffix) = if is_verbatim { (&reading.text[..], old_suffix) } else { (meaning.text, meaning.suffix) };
        let old_base = (reading.is_complete() && *reading.text == *text).then_some(base);
        let stays =
            |base: &&[u8]| is_verbatim || keep_spelling && !reading.has(Form::Private) || scheme.accepts_ligature(base);
        let base = old_base.filter(stays).map_or_else(|| scheme.spell(text), Name::from_slice);
        let mut candidate = Self {
            glyph,
            old_name,
            lists: glyphs.face.lists,
            text: Text::from_slice(text),
            base,
            suffix: Name::new(),
            old_base,
        };
        candidate.suffix = spelling::without_illegal_bytes(suffix);
        if *candidate.suffix != *old_suffix {
            candidate.suffix = candidate.harmless(&candidate.suffix);
        }
        candidate
    }

    /// A suffix that was changed must not come to read as the rest of a ligature.
    fn harmless(&self, suffix: &[u8]) -> Name {
        let is_harmful = agl::is_ligature_suffix(suffix, self.lists);
        suffix.iter().copied().filter(|&byte| !(is_harmful && byte == b'_')).collect()
    }

    /// The name with `tail` at its end. It is over `limit` only where its text needs that.
    pub fn fit(&self, limit: usize, tail: &[u8]) -> Name {
        if self.text.is_empty() {
            return self.without_text(limit, tail);
        }
        if self.base.len() + self.suffix.len() + tail.len() <= limit {
            return join([&self.base, &self.suffix, tail]);
        }
        let compact = agl::compact_name(&self.text);
        let mut base = if compact.len() < self.base.len() { compact } else { self.base.clone() };
        if base.len() + tail.len() > MAX_LENGTH {
            // Any spelling is better than losing the text.
            let others = [Some(Scheme::Aglfn.joined_name(&self.text)), self.old_base.map(Name::from_slice)];
            base = others.into_iter().flatten().min_by_key(Name::len).unwrap_or(base);
        }
        let Some(room) = limit.checked_sub(base.len() + tail.len()).or(MAX_LENGTH.checked_sub(base.len() + tail.len()))
        else {
            return self.without_text(limit, tail);
        };
        let suffix = if self.suffix.len() <= room {
            self.suffix.clone()
        } else {
            self.harmless(trim_periods(&self.suffix[..room]))
        };
        join([&base, &suffix, tail])
    }

    /// Illegal characters are deleted, as font compilers do; an underscore in their place would make a ligature.
    fn without_text(&self, limit: usize, tail: &[u8]) -> Name {
        let mut stem = spelling::without_illegal_bytes(self.old_name);
        if stem.is_empty() {
            stem = format!("glyph{:05}", self.glyph).as_bytes().into();
        }
        let with_prefix =
            |prefix: &[u8]| join([prefix, &stem[..stem.len().min(limit - prefix.len() - tail.len())], tail]);
        let name = with_prefix(if spelling::has_illegal_start(&stem) { b"_" } else { b"" });
        let says_something = !agl::decode(&name, self.lists).is_empty() || NearMiss::first_in(&name, &[]).is_some();
        if says_something { with_prefix(NO_TEXT_PREFIX) } else { name }
    }
}

fn join(pieces: [&[u8]; 3]) -> Name {
    let mut name = Name::new();
    pieces.into_iter().filter(|piece| !piece.is_empty()).for_each(|piece| name.extend_from_slice(piece));
    name
}

fn trim_periods(suffix: &[u8]) -> &[u8] {
    &suffix[..suffix.iter().rposition(|&byte| byte != b'.').map_or(0, |last| last + 1)]
}
