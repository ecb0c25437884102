//! What a rename will do to one face.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::pass::Pass;
use crate::font::{Edit, Face, GlyphId, Names, Obstacle};
use crate::meaning::Evidence;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    /// The same text in another spelling.
    Respelled,
    /// The name said one thing and the cmap another; the cmap was followed.
    Contradiction,
    /// The same, where the font shows that the name was the wrong side.
    WrongName,
    StandsFor(Evidence),
    /// A name that PostScript needs, from a glyph that it did not mean.
    Inherited,
    FirstGlyph,
    Clash,
    Mapped,
    Stripped,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Respelled => "the same text, respelled",
            Self::Contradiction => "the name contradicted the cmap",
            Self::WrongName => "named for its code point; the font shows that the name was wrong",
            Self::Inherited => "takes over the name by which PostScript finds it",
            Self::StandsFor(Evidence::CodePoint) => "named for its code point",
            Self::StandsFor(Evidence::PrivateCodePoint) => "named for its private-use code point",
            Self::StandsFor(Evidence::OtherGlyphs) => "named after the glyphs it is built from",
            Self::StandsFor(Evidence::OwnText | Evidence::MendedName) => "the text that the name was meant to have",
            Self::StandsFor(Evidence::VariationSequence) => "named for its variation sequence",
            Self::StandsFor(Evidence::Substitution(tag)) => return write!(f, "named for what `{tag}` makes it from"),
            Self::StandsFor(Evidence::None | Evidence::KeptName) => "a legal name; nothing shows what it stands for",
            Self::FirstGlyph => "glyph 0 must be .notdef",
            Self::Clash => "another glyph has the plain name",
            Self::Mapped => "as the map says",
            Self::Stripped => "names stripped",
        })
    }
}

/// Why a glyph that should be renamed is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Hold {
    Protected,
    SeacPart,
    ExpertEncoding,
    CmapInDoubt,
    CmapIsWrong,
    /// Its name is on a glyph that is held.
    Waiting,
    /// What it stands for may depend on feature code that was not followed.
    UnknownWays,
    InSource(Obstacle),
}

impl fmt::Display for Hold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Protected => "protected by --keep",
            Self::SeacPart => "an accented glyph (seac) finds it by this name",
            Self::CmapInDoubt => "the cmap may be the wrong side; if it is right, use --trust-cmap",
            Self::ExpertEncoding => "the font's built-in encoding finds it by this name",
            Self::CmapIsWrong => "the font shows that the cmap is wrong; correct the source, or use --trust-cmap",
            Self::Waiting => "its name is on another glyph, which is kept",
            Self::UnknownWays => "its name may depend on feature code that was not followed",
            Self::InSource(obstacle) => obstacle.reason(),
        })
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub face: u32,
    pub before: Arc<Names>,
    pub after: Arc<Names>,
    /// By glyph id; `None` for a glyph that was never given another name.
    reasons: Vec<Option<Reason>>,
    pub kept: BTreeMap<GlyphId, Hold>,
    /// The table is written even if no name changes, to repair it.
    pub repairs_table: bool,
    /// Names that are to stand in `post` in place of the CFF charset's; only an undo has any.
    pub post_overrides: Vec<(GlyphId, Vec<u8>)>,
    pub warnings: Vec<String>,
}

impl Plan {
    pub fn unchanged(face: &Face) -> Self {
        let names = &face.table.names;
        Self {
            face: face.index,
            before: names.clone(),
            after: names.clone(),
            reasons: Vec::new(),
            kept: BTreeMap::new(),
            repairs_table: false,
            post_overrides: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// A glyph's first reason stands: later passes only settle what the first began.
    pub fn absorb(&mut self, pass: Pass) {
        self.reasons.resize(self.before.count(), None);
        for (glyph, reason) in pass.moves {
            self.reasons[usize::from(glyph)].get_or_insert(reason);
            self.kept.remove(&glyph);
        }
        self.kept.extend(pass.kept);
        self.after = pass.names;
    }

    pub fn renames(&self) -> impl Iterator<Item = (GlyphId, Reason)> {
        let reasons = self.before.ids().zip(&self.reasons).filter_map(|(glyph, reason)| Some((glyph, (*reason)?)));
        reasons.filter(|&(glyph, _)| self.is_renamed(glyph))
    }

    pub fn is_renamed(&self, glyph: GlyphId) -> bool {
        self.before.get(glyph) != self.after.get(glyph)
    }

    pub fn changes_font(&self) -> bool {
        self.repairs_table || self.renames().next().is_some()
    }

    /// `None` if the font stays as it is.
    pub fn edit(&self) -> Option<Edit> {
        let in_post = (!self.post_overrides.is_empty()).then(|| {
            let overrides: BTreeMap<_, _> =
                self.post_overrides.iter().map(|(glyph, name)| (*glyph, &name[..])).collect();
            Arc::new(self.after.ids().map(|glyph| *overrides.get(&glyph).unwrap_or(&self.after.get(glyph))).collect())
        });
        self.changes_font().then(|| Edit::Names { names: self.after.clone(), in_post })
    }

    /// The plan for one of the faces that it was made for, with what the user should know about writing that face.
    pub fn for_face(mut self, face: &Face) -> Self {
        self.face = face.index;
        if self.changes_font() {
            let resyncs_post = self.post_overrides.is_empty() && face.table.post_differences().next().is_some();
            let table_warnings = [
                face.table.damage.as_ref().map(|damage| format!("{damage}; it is written anew")),
                resyncs_post.then(|| "the names in `post` differed from the CFF charset's, and now follow it".into()),
                face.cmap.damage.as_ref().map(|damage| format!("{damage}; only the rest of the cmap was used")),
            ];
            self.warnings.extend(super::cautions::of(&self, face));
            self.warnings.extend(table_warnings.into_iter().flatten());
            let outdated =
                face.tables_with_names.iter().map(|table| format!("its {table} may still use the old names"));
            self.warnings.extend(outdated);
            self.warnings.extend(super::apply::warnings_for_any_change(face));
        } else {
            // They may be why there is nothing to do.
            self.warnings.extend_from_slice(face.source_remarks());
        }
        self
    }
}
