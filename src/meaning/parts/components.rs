//! Variants and ligatures whose names are built from the names of other glyphs.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::corrected;
use crate::agl;
use crate::font::GlyphId;
use crate::meaning::{Basis, GlyphIndex, Meaning, suffix};
use crate::unicode::{self, scripts};

/// The glyphs that a name is built from.
pub type Components = SmallVec<[GlyphId; 8]>;
/// Tells what another glyph stands for.
pub(super) type MeaningOf<'a> = dyn Fn(GlyphId) -> Option<Cow<'a, Meaning>> + 'a;
type Built = (Meaning, Components);
/// The glyphs from some place in a name to its end, and the suffix left over.
type Tail<'a> = (Components, &'a [u8]);

/// Trying every split of a name takes time that grows with the square of these. No name in `post` is longer.
const MAX_NAME: usize = 255;
const MAX_PIECES: usize = 16;

pub(super) fn read(index: &GlyphIndex, glyph: GlyphId, meaning_of: &MeaningOf) -> Option<Built> {
    let (name, reading) = (index.name(glyph), index.reading(glyph));
    let (base, own_suffix) = agl::split_suffix(name);
    // A name such as `_.eacute` was given its prefix so that it has no text.
    if reading.is_plain() || name.len() > MAX_NAME || base == b"_" {
        return None;
    }
    let builder = Builder { index, meaning_of, glyph };
    let as_variant = || reading.has_suffix.then(|| builder.join([builder.component(base)?], own_suffix))?;
    let as_ligature = || match script_tag(base) {
        _ if !reading.has_several_parts => None,
        Some(tag) => builder.tagged_parts(base, tag, own_suffix),
        // In `cecak_i.ns` the last part is the glyph `i.ns`. But if every part has text, the suffix is the ligature's.
        None if reading.is_complete() => builder.parts(base, own_suffix).or_else(|| builder.whole_names(name)),
        None => builder.whole_names(name).or_else(|| builder.parts(base, own_suffix)),
    };
    let (mut meaning, components) = builder.with_inner_suffixes(name).or_else(as_variant).or_else(as_ligature)?;
    if components.len() > 1 && !reading.has_sound_text() {
        scripts::separate_viramas(&mut meaning.text);
    }
    Some((meaning, components))
}

/// The `-ar` of `lam_alef-ar`, as the Glyphs app writes it.
fn script_tag(base: &[u8]) -> Option<&[u8]> {
    let last = agl::parts(base).last()?;
    last.iter().rposition(|&byte| byte == b'-').map(|at| &last[at..])
}

fn mixes_scripts(text: &[char]) -> bool {
    let mut scripts = text.iter().filter(|&&c| unicode::is_standard(c)).filter_map(|&c| scripts::script(c));
    scripts.next().is_some_and(|first| scripts.any(|script| script != first))
}

struct Builder<'a, 'b> {
    index: &'a GlyphIndex<'a>,
    meaning_of: &'a MeaningOf<'b>,
    glyph: GlyphId,
}

impl Builder<'_, '_> {
    fn other_named(&self, name: &[u8]) -> Option<GlyphId> {
        self.index.owner(name).filter(|&other| other != self.glyph)
    }

    /// Another glyph with this name, if it stands for something.
    fn component(&self, name: &[u8]) -> Option<GlyphId> {
        self.other_named(name).filter(|&component| (self.meaning_of)(component).is_some())
    }

    fn add(&self, (meaning, components): &mut Built, component: GlyphId) -> Option<()> {
        components.push(component);
        meaning.append((self.meaning_of)(component)?.as_ref())
    }

    fn join(&self, components: impl IntoIterator<Item = GlyphId>, own_suffix: &[u8]) -> Option<Built> {
        let mut built = (Meaning::empty(Basis::OtherGlyphs), Components::new());
        components.into_iter().try_for_each(|component| self.add(&mut built, component))?;
        suffix::merge(&mut built.0.suffix, own_suffix);
        Some(built)
    }

    /// Each part is the name of a glyph: `f_i.alt` is `f` and `i`.
    fn parts(&self, base: &[u8], own_suffix: &[u8]) -> Option<Built> {
        self.join(agl::parts(base).map(|part| self.component(part)).collect::<Option<Components>>()?, own_suffix)
    }

    /// A script tag at the end covers each part that needs it: `lam_alef-ar` is `lam-ar` and `alef-ar`, and
    /// `one_one-han` is `one` twice. The `k` of `k_ssa-deva` is never the Latin letter.
    fn tagged_parts(&self, base: &[u8], tag: &[u8], own_suffix: &[u8]) -> Option<Built> {
        let find = |part: &[u8]| {
            let untagged = part.strip_suffix(tag).unwrap_or(part);
            self.other_named(&[untagged, tag].concat()).or_else(|| self.other_named(untagged))
        };
        let built = self.join(agl::parts(base).map(find).collect::<Option<Components>>()?, own_suffix)?;
        (!mixes_scripts(&built.0.text)).then_some(built)
    }

    /// A ligature whose parts have suffixes of their own, as `q.sc_u.sc`.
    fn with_inner_suffixes(&self, name: &[u8]) -> Option<Built> {
        let (index, reading) = (self.index, self.index.reading(self.glyph));
        if !reading.has_underscore_in_suffix || !reading.text.is_empty() && !index.may_be_ligature(self.glyph) {
            return None;
        }
        let is_ligature = reading.text.is_empty() || index.has_suffix_inside_ligature(self.glyph);
        self.whole_names(name).or_else(|| is_ligature.then(|| self.pieces(name))?)
    }

    /// Two or more whole glyph names joined by `_`, perhaps with a further suffix.
    fn whole_names(&self, name: &[u8]) -> Option<Built> {
        let mut starts: SmallVec<[usize; MAX_PIECES]> = smallvec::smallvec![0];
        memchr::memchr_iter(b'_', name).for_each(|at| starts.push(at + 1));
        let last_piece = *starts.last().filter(|_| (2..=MAX_PIECES).contains(&starts.len()))?;
        let ends =
            || std::iter::once(name.len()).chain((last_piece + 1..name.len()).rev().filter(|&end| name[end] == b'.'));
        let as_last = |start: usize| ends().find_map(|end| Some((self.component(&name[start..end])?, &name[end..])));
        // Most names that get here end in no glyph's name.
        starts[1..].iter().find_map(|&start| as_last(start))?;
        // From the last piece back to the first, the longest names that cover the rest.
        let mut tails: SmallVec<[Option<Tail>; 4]> = smallvec::smallvec![None; starts.len()];
        for (number, &start) in starts.iter().enumerate().rev() {
            let whole_rest = (number > 0).then(|| as_last(start)).flatten();
            let split_before = |next: usize| {
                let (rest, left_over) = tails[next].as_ref()?;
                let first = self.component(&name[start..starts[next] - 1])?;
                Some(([first].into_iter().chain(rest.iter().copied()).collect(), *left_over))
            };
            tails[number] = match whole_rest {
                Some((component, left_over)) => Some((Components::from_slice(&[component]), left_over)),
                None => (number + 1..starts.len()).rev().find_map(split_before),
            };
        }
        let (components, left_over) = tails.swap_remove(0)?;
        self.join(components, left_over)
    }

    /// Each piece between underscores is a glyph, a variant of one, or has text of its own. The suffixes move to the
    /// end: `T.swash_h` becomes `T_h.swash`.
    fn pieces(&self, name: &[u8]) -> Option<Built> {
        let mut built = (Meaning::empty(Basis::OtherGlyphs), Components::new());
        for piece in agl::parts(name) {
            let (base, piece_suffix) =
                if self.component(piece).is_some() { (piece, &[][..]) } else { agl::split_suffix(piece) };
            match self.other_named(base).filter(|&other| !self.index.is_private_only(other)) {
                Some(component) => self.add(&mut built, component)?,
                None => corrected::append_part(self.index, self.glyph, base, &mut built.0).map(drop)?,
            }
            suffix::merge(&mut built.0.suffix, piece_suffix);
        }
        Some(built)
    }
}
