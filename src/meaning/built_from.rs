//! Variants and ligatures whose names are built from the names of other glyphs.

use smallvec::SmallVec;

use super::{Composed, Evidence, Glyphs, Meanings, own_text, suffix};
use crate::agl;
use crate::font::GlyphId;

pub type Sources = SmallVec<[GlyphId; 8]>;
/// The glyphs from some place in a name to its end, and the suffix left over.
type Tail<'a> = (Sources, &'a [u8]);
type Built = (Composed, Sources);

/// Trying every way to split a name takes time that grows with the square of these.
pub(super) const MAX_NAME: usize = 255;
const MAX_PIECES: usize = 16;

pub(super) fn read(glyphs: &Glyphs, meanings: &Meanings, glyph: GlyphId) -> Option<Built> {
    let (name, reading) = (glyphs.name(glyph), glyphs.reading(glyph));
    if reading.is_plain() {
        return None;
    }
    let (base, own_suffix) = if reading.has_suffix { agl::split_suffix(name) } else { (name, &[][..]) };
    // `_.` starts the names that were repaired to have no text.
    if name.len() > MAX_NAME || base == b"_" {
        return None;
    }
    let builder = Builder { glyphs, meanings, glyph };
    let inner_suffixes = || {
        let may_be_ligature =
            reading.has_underscore_in_suffix && (reading.text.is_empty() || !glyphs.is_only_an_alternate(glyph));
        let by_pieces =
            || (reading.text.is_empty() || glyphs.has_suffix_inside_ligature(glyph)).then(|| builder.pieces(name));
        may_be_ligature.then(|| builder.whole_names(name).or_else(|| by_pieces()?))?
    };
    let whole_base = || reading.has_suffix.then(|| builder.join([builder.source(base)?], own_suffix))?;
    let whole_names =
        || (reading.has_several_parts && !reading.has_underscore_in_suffix).then(|| builder.whole_names(name))?;
    let parts = || reading.has_several_parts.then(|| builder.parts(base, own_suffix))?;
    // In `cecak_i.ns` the last part is the glyph `i.ns`. A name that reads well as it is keeps that reading.
    let by_parts = || match reading.is_complete() {
        true => parts().or_else(whole_names),
        // Without a suffix or a script tag, parts would be whole names too.
        false => whole_names().or_else(|| {
            (reading.has_suffix || reading.has_illegal_byte || name.len() >= 2 * MAX_PIECES).then(parts)?
        }),
    };
    inner_suffixes().or_else(whole_base).or_else(by_parts)
}

struct Builder<'a> {
    glyphs: &'a Glyphs<'a>,
    meanings: &'a Meanings,
    glyph: GlyphId,
}

impl Builder<'_> {
    /// Another glyph with this name, if it stands for something.
    fn source(&self, name: &[u8]) -> Option<GlyphId> {
        self.glyphs.owner(name).filter(|&source| source != self.glyph && self.meanings.as_source(source).is_some())
    }

    fn add(&self, (meaning, sources): &mut Built, source: GlyphId) -> Option<()> {
        sources.push(source);
        meaning.append(self.meanings.as_source(source)?)
    }

    fn start() -> Built {
        (Composed::new(Evidence::OtherGlyphs), Sources::new())
    }

    fn join(&self, sources: impl IntoIterator<Item = GlyphId>, own_suffix: &[u8]) -> Option<Built> {
        let mut built = Self::start();
        sources.into_iter().try_for_each(|source| self.add(&mut built, source))?;
        suffix::merge(&mut built.0.suffix, own_suffix);
        Some(built)
    }

    /// A script tag at the end covers each part: `lam_alef-ar` is `lam-ar` and `alef-ar`.
    fn parts(&self, base: &[u8], own_suffix: &[u8]) -> Option<Built> {
        let last = agl::parts(base).skip(1).last()?;
        let tag = last.iter().rposition(|&byte| byte == b'-').map(|at| &last[at..]);
        let find = |part: &[u8]| match tag.and_then(|tag| self.glyphs.owner(&[part, tag].concat())) {
            // While `a-deva` waits for its meaning, the Latin `a` must not stand in.
            Some(tagged) => Some(tagged).filter(|&source| source != self.glyph),
            None => self.source(part),
        };
        self.join(agl::parts(base).map(find).collect::<Option<Sources>>()?, own_suffix)
    }

    /// Two or more whole glyph names joined by `_`, perhaps with a further suffix.
    fn whole_names(&self, name: &[u8]) -> Option<Built> {
        let mut starts: SmallVec<[usize; MAX_PIECES]> = smallvec::smallvec![0];
        memchr::memchr_iter(b'_', name).for_each(|at| starts.push(at + 1));
        let last_piece = *starts.last().filter(|_| (2..=MAX_PIECES).contains(&starts.len()))?;
        let ends =
            || std::iter::once(name.len()).chain((last_piece + 1..name.len()).rev().filter(|&end| name[end] == b'.'));
        let as_last = |start: usize| ends().find_map(|end| Some((self.source(&name[start..end])?, &name[end..])));
        // Most names that get here end in no glyph's name.
        starts[1..].iter().find_map(|&start| as_last(start))?;
        // One for each place where a name may start.
        let mut tails: SmallVec<[Option<Tail>; 4]> = smallvec::smallvec![None; starts.len()];
        for (index, &start) in starts.iter().enumerate().rev() {
            let whole_rest = (index > 0).then(|| as_last(start)).flatten();
            tails[index] =
                whole_rest.map(|(source, left_over)| (Sources::from_slice(&[source]), left_over)).or_else(|| {
                    (index + 1..starts.len()).rev().find_map(|next| {
                        let (rest, left_over) = tails[next].as_ref()?;
                        let first = self.source(&name[start..starts[next] - 1])?;
                        Some(([first].into_iter().chain(rest.iter().copied()).collect(), *left_over))
                    })
                });
        }
        let (sources, left_over) = tails.swap_remove(0)?;
        self.join(sources, left_over)
    }

    /// Each piece between underscores is a glyph, a variant of one, or has text of its own. The suffixes move to the end.
    fn pieces(&self, name: &[u8]) -> Option<Built> {
        let mut built = Self::start();
        for piece in agl::parts(name) {
            let (base, piece_suffix) =
                if self.source(piece).is_some() { (piece, &[][..]) } else { agl::split_suffix(piece) };
            match self.source(base) {
                Some(source) => self.add(&mut built, source)?,
                None => {
                    own_text::read_part(self.glyphs, self.glyph, base, &mut built.0.text, &mut built.0.suffix)?;
                }
            }
            suffix::merge(&mut built.0.suffix, piece_suffix);
        }
        Some(built)
    }
}
