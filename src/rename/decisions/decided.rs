//! What has been decided for the faces that get one plan.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::row::Accepted;
use crate::font::{Face, GlyphId};
use crate::rename::Error;
use crate::rename::map::{Origin, Scope};

#[derive(Clone, Debug)]
pub(super) struct DecidedName {
    pub name: Vec<u8>,
    /// A person has spelled it out. Otherwise it is the glyph's own, and stays because a finding was accepted.
    pub is_typed: bool,
    pub origin: Origin,
}

pub(super) type DecidedCodePoints = BTreeMap<GlyphId, (Vec<char>, Origin)>;

#[derive(Clone, Debug, Default)]
pub struct Decided {
    pub(super) names: BTreeMap<GlyphId, DecidedName>,
    /// The values of `names`.
    pub(super) taken: HashSet<Vec<u8>>,
    /// The old names of the rows that change one of these glyphs, with their scopes.
    pub(super) old_names: HashMap<Vec<u8>, Vec<Scope>>,
    /// By face. Only those that a glyph does not have yet.
    pub(super) code_points: BTreeMap<u32, DecidedCodePoints>,
    pub(super) accepted: HashMap<(u32, GlyphId), Accepted>,
    /// By face, and by the name that no glyph has. That is empty for the whole font.
    pub(super) accepted_without_glyph: HashMap<(u32, Vec<u8>), Accepted>,
    pub warnings: Vec<String>,
    /// The first row that cannot be obeyed. Accepted findings stay accepted even then.
    pub refusal: Option<Error>,
}

impl Decided {
    /// Whether the glyph has the name that was typed or accepted for it.
    pub fn keeps(&self, glyph: GlyphId, name: &[u8]) -> bool {
        self.names.get(&glyph).is_some_and(|decided| decided.name == name)
    }

    pub fn has_name_for(&self, glyph: GlyphId) -> bool {
        self.names.contains_key(&glyph)
    }

    pub fn is_typed(&self, glyph: GlyphId, name: &[u8]) -> bool {
        self.keeps(glyph, name) && self.names[&glyph].is_typed
    }

    /// Whether the planner must not give this name to a glyph with these code points: it is decided for another, or it
    /// is a row's old name, and a second run would apply that row to the glyph. After `mu,uni03BC`, U+00B5 becomes `mu`
    /// only if the row is limited to U+03BC.
    pub fn withholds(&self, name: &[u8], code_points: &[char]) -> bool {
        let scopes = self.old_names.get(name).map_or(&[][..], Vec::as_slice);
        self.taken.contains(name) || scopes.iter().any(|scope| scope.covers_code_points(code_points))
    }

    pub fn accepts(&self, face: &Face, glyph: GlyphId, rule: &str) -> bool {
        self.accepted.get(&(face.index, glyph)).is_some_and(|accepted| accepted.has(rule))
    }

    /// `name` is what the finding is about, such as a glyph that a source lacks; empty for the whole font.
    pub fn accepts_without_glyph(&self, face: &Face, name: &str, rule: &str) -> bool {
        let has =
            |name: &str| self.accepted_without_glyph.get(&(face.index, name.into())).is_some_and(|it| it.has(rule));
        has(name) || has("")
    }

    pub fn changes_code_points(&self) -> bool {
        !self.code_points.is_empty()
    }

    /// For the faces once they have their new code points.
    pub fn without_code_points(&self) -> Self {
        Self { code_points: BTreeMap::new(), ..self.clone() }
    }

    /// The glyphs that do not have their decided names yet.
    pub(super) fn renames<'a>(&'a self, face: &'a Face) -> impl Iterator<Item = (GlyphId, &'a DecidedName)> {
        let all = self.names.iter().map(|(&glyph, decided)| (glyph, decided));
        all.filter(|&(glyph, decided)| face.names().get(glyph) != decided.name)
    }

    /// Whether a row has yet to be carried out, or cannot be.
    pub fn has_work_for(&self, face: &Face) -> bool {
        self.refusal.is_some() || self.changes_code_points() || self.renames(face).next().is_some()
    }
}
