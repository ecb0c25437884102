//! Pairs the glyphs of two releases of a face, and lists what changed.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::hash::Hash;

use foldhash::HashMap;

use crate::agl::Scheme;
use crate::font::{Face, GlyphId, Substitution};
use crate::meaning::{Evidence, Meaning, Meanings, Policy};
use crate::rename::{self, Choices, Trust};
use crate::unicode::is_standard;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Renamed { old: GlyphId, new: GlyphId },
    Reencoded { old: GlyphId, new: GlyphId },
    Removed { old: GlyphId },
    Added { new: GlyphId },
}

/// Which of a source's names are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NameKind {
    Production,
    Working,
}

impl NameKind {
    /// A compiled font has only production names.
    pub fn of(self, face: &Face, glyph: GlyphId) -> &[u8] {
        match self {
            Self::Working if let Some(name) = face.working_name(glyph) => name.as_bytes(),
            _ => face.names().get(glyph),
        }
    }
}

/// In the old face's glyph order, with the added glyphs last.
pub fn diff(old: &Face, new: &Face, names: NameKind) -> Vec<Difference> {
    let sides = [Evidence::new(old), Evidence::new(new)];
    let mut pairs = Pairs { partners: [vec![None; old.glyph_count()], vec![None; new.glyph_count()]] };
    let name = |side: usize, glyph| Some(names.of(sides[side].face, glyph)).filter(|name| !name.is_empty());
    let code_points = |side: usize, glyph| sides[side].code_points(glyph).iter().copied();

    let choices = Choices { scheme: Scheme::Uni, trust: Trust::Always, ..Choices::default() };
    let meanings = sides.each_ref().map(|evidence| Meanings::new(evidence, Policy::default()));
    let plans = OnceCell::new();
    // `be-cy.sc` and `uni0431.sc` both get the planned name `uni0431.sc`, which pairs most renamed glyphs.
    let planned_name = |side: usize, glyph| {
        let plans =
            plans.get_or_init(|| sides.each_ref().map(|evidence| rename::to_scheme(evidence, None, &choices).ok()));
        plans[side].as_ref().map(|plan| plan.after.get(glyph))
    };
    let both_named = old.has_names() && new.has_names();

    pairs.join(|_, glyph| glyph.is_notdef().then_some(()));
    // The meaning must match too: once `mu` has moved from U+03BC to U+00B5, `mu.sc` is another glyph.
    pairs.join(|side, glyph| {
        name(side, glyph).map(|name| (name, sides[side].code_points(glyph), &meanings[side].of(glyph).text))
    });
    pairs.join(|side, glyph| code_points(side, glyph).filter_map(move |c| Some((name(side, glyph)?, c))));
    // A standard code point identifies a glyph. Private ones get reassigned, so an icon is paired by name first.
    pairs.join(|side, glyph| code_points(side, glyph).filter(|&c| is_standard(c)));
    pairs.join(|side, glyph| both_named.then(|| planned_name(side, glyph)).flatten());
    pairs.join(name);
    if names == NameKind::Working {
        pairs.join(|side, glyph| Some(sides[side].name(glyph)));
    }
    pairs.join(code_points);
    join_by_substitutions(&mut pairs, [old, new]);
    pairs.join(|side, glyph| {
        let Meaning { text, suffix, .. } = meanings[side].of(glyph);
        (!text.is_empty()).then_some((text, suffix))
    });
    // With no names and no meaning to go by, the id is all that is left.
    let has_only_ids = !both_named && old.glyph_count() == new.glyph_count();
    pairs.join(|side, glyph| (has_only_ids && sides[side].code_points(glyph).is_empty()).then_some(glyph));

    let mut differences = Vec::new();
    for (old_glyph, partner) in old.names().ids().zip(&pairs.partners[OLD]) {
        let Some(new_glyph) = *partner else {
            differences.push(Difference::Removed { old: old_glyph });
            continue;
        };
        if both_named && names.of(old, old_glyph) != names.of(new, new_glyph) {
            differences.push(Difference::Renamed { old: old_glyph, new: new_glyph });
        }
        if old.cmap.code_points(old_glyph) != new.cmap.code_points(new_glyph) {
            differences.push(Difference::Reencoded { old: old_glyph, new: new_glyph });
        }
    }
    differences.extend(pairs.unmatched(NEW).map(|new| Difference::Added { new }));
    differences
}

fn join_by_substitutions(pairs: &mut Pairs, faces: [&Face; 2]) {
    // Chains of substitutions in real fonts are shorter than this.
    const CHAIN_LENGTH: usize = 6;
    for _ in 0..CHAIN_LENGTH {
        // The key is each substitution that makes the glyph, with its inputs as the old face's glyph ids.
        let to_old = pairs.partners[NEW].clone();
        let joined = pairs.join(|side, glyph| {
            let in_old = |&input: &GlyphId| if side == OLD { Some(input) } else { to_old[input] };
            let key = |one: Substitution| {
                Some((one.origin.feature, one.inputs.iter().map(in_old).collect::<Option<Vec<_>>>()?))
            };
            let substitutions = faces[side].substitutions().making(glyph);
            substitutions.filter(|one| &one.origin.feature.0 != b"aalt").filter_map(key).collect::<Vec<_>>()
        });
        if !joined {
            break;
        }
    }
}

/// The two sides of a comparison, as indices.
const OLD: usize = 0;
const NEW: usize = 1;

struct Pairs {
    /// For the old face and the new, each glyph's partner in the other.
    partners: [Vec<Option<GlyphId>>; 2],
}

impl Pairs {
    fn unmatched(&self, side: usize) -> impl Iterator<Item = GlyphId> {
        GlyphId::enumerate(&self.partners[side]).filter(|(_, partner)| partner.is_none()).map(|(glyph, _)| glyph)
    }

    /// Pairs unmatched glyphs that share a key, in glyph order. Returns whether it paired any.
    fn join<K: Hash + Eq, I: IntoIterator<Item = K>>(&mut self, keys: impl Fn(usize, GlyphId) -> I) -> bool {
        if !self.partners.iter().all(|partners| partners.contains(&None)) {
            return false;
        }
        let mut by_key: HashMap<K, VecDeque<GlyphId>> = HashMap::default();
        for new in self.unmatched(NEW) {
            keys(NEW, new).into_iter().for_each(|key| by_key.entry(key).or_default().push_back(new));
        }
        let mut joined = false;
        for old in self.unmatched(OLD).collect::<Vec<_>>() {
            let first_free = |key| {
                let queue = by_key.get_mut(&key)?;
                std::iter::from_fn(|| queue.pop_front()).find(|&new| self.partners[NEW][new].is_none())
            };
            if let Some(new) = keys(OLD, old).into_iter().find_map(first_free) {
                (self.partners[OLD][old], self.partners[NEW][new]) = (Some(new), Some(old));
                joined = true;
            }
        }
        joined
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changes(old: &str, new: &str) -> String {
        let (old, new) = (Face::sketch(old), Face::sketch(new));
        let name = |face: &Face, glyph| crate::text::show_name(face.names().get(glyph));
        let words = diff(&old, &new, NameKind::Production).into_iter().map(|difference| match difference {
            Difference::Renamed { old: from, new: to } => format!("{}>{}", name(&old, from), name(&new, to)),
            Difference::Reencoded { new: glyph, .. } => format!("@{}", name(&new, glyph)),
            Difference::Removed { old: glyph } => format!("-{}", name(&old, glyph)),
            Difference::Added { new: glyph } => format!("+{}", name(&new, glyph)),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn glyph_order_is_no_difference() {
        assert_eq!(changes("A=0041 B=0042 A.sc orn", "orn A.sc B=0042 A=0041"), "");
    }

    #[test]
    fn every_kind_of_difference() {
        assert_eq!(
            changes("Delta=0394 space=0020 gone", "new space=0020,00A0 uni0394=0394"),
            "Delta>uni0394 @space -gone +new"
        );
    }

    #[test]
    fn icons_are_known_by_name_and_letters_by_code_point() {
        assert_eq!(changes("cat=E000 dog=E001", "cat=E001 dog=E002"), "@cat @dog");
        assert_eq!(changes("A=0042 B=0041", "A=0041 B=0042"), "A>B B>A");
    }

    #[test]
    fn unencoded_glyphs_are_matched_by_meaning() {
        assert_eq!(
            changes("mu=03BC mu.sc uni00B5=00B5 uni00B5.sc", "uni03BC=03BC uni03BC.sc mu=00B5 mu.sc"),
            "mu>uni03BC mu.sc>uni03BC.sc uni00B5>mu uni00B5.sc>mu.sc"
        );
        assert_eq!(
            changes("be-cy=0431 be-cy.sc my-orn", "myorn uni0431.sc uni0431=0431"),
            "be-cy>uni0431 be-cy.sc>uni0431.sc my-orn>myorn"
        );
        assert_eq!(changes("a=0061 a.sc smcp:a>a.sc", "a.smcp a=0061 smcp:a>a.smcp"), "a.sc>a.smcp");
        assert_eq!(changes("a=0061 a.sc smcp:a>a.sc", "a.swash a=0061 swsh:a>a.swash"), "-a.sc +a.swash");
    }
}
