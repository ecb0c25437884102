//! One face's drawings: what was asked of them, and what they showed. Nothing is drawn until it is asked about.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use indexmap::IndexMap;

use super::likeness::{Claims, Likeness};
use super::outline_source::{Ink, OutlineSource};
use super::references::References;
use super::swaps::{self, Suspect, Swap};
use crate::agl::{self, Lists};
use crate::font::{CharMap, GlyphId, Names};

/// How many glyphs show whether a face is a text face.
const SAMPLE: usize = 15;
/// The median distance of a text face is about 0.3 to 0.6, and that of an icon font or a pixel font over 0.9.
const MEDIAN_OF_A_TEXT_FACE: f32 = 0.8;
/// A last-resort font maps thousands of characters to one glyph.
const MOST_CODE_POINTS: usize = 8;

/// Shared by all clones of a face. The default has no outlines, and answers nothing.
#[derive(Default)]
pub struct Shapes {
    drawer: Drawer,
    answers: Mutex<Likenesses>,
    swaps: OnceLock<Vec<Swap>>,
}

#[derive(Clone, Default)]
enum Drawer {
    #[default]
    None,
    Outlines(Arc<FaceOutlines>),
    /// The faces of a collection that get one plan.
    Joint(Vec<Arc<Shapes>>),
}

type Likenesses = IndexMap<(GlyphId, Claims), Likeness>;

/// All that a face's drawings were asked, with their answers. An audit or a plan depends on nothing else of them.
#[derive(Default)]
pub struct Answers {
    likenesses: Likenesses,
    swaps: Option<Vec<Swap>>,
}

impl Answers {
    pub fn likenesses(&self) -> impl Iterator<Item = (&Claims, Likeness)> {
        self.likenesses.iter().map(|((_, claims), &likeness)| (claims, likeness))
    }

    /// Whether the drawings of a face with the same glyphs give the same answers.
    pub fn hold_for(&self, other: &Shapes) -> bool {
        self.likenesses.iter().all(|((glyph, claims), &likeness)| other.likeness(*glyph, claims) == likeness)
            && self.swaps.as_ref().is_none_or(|swaps| other.swaps() == swaps)
    }
}

impl Shapes {
    pub fn new(source: Arc<dyn OutlineSource>, names: Arc<Names>, cmap: Arc<CharMap>) -> Self {
        let outlines = FaceOutlines { source, names, cmap, is_text_face: OnceLock::new() };
        Self { drawer: Drawer::Outlines(Arc::new(outlines)), ..Self::default() }
    }

    /// Answers as the members do together.
    pub fn joint(members: Vec<Arc<Self>>) -> Self {
        Self { drawer: Drawer::Joint(members), ..Self::default() }
    }

    fn known(&self) -> MutexGuard<'_, Likenesses> {
        self.answers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn likeness(&self, glyph: GlyphId, claims: &Claims) -> Likeness {
        let compare = || match &self.drawer {
            Drawer::None => None,
            Drawer::Outlines(outlines) => outlines.likeness(glyph, claims),
            Drawer::Joint(members) => joint_likeness(members.iter().map(|member| member.likeness(glyph, claims))),
        };
        *self.known().entry((glyph, claims.clone())).or_insert_with(|| compare().unwrap_or(Likeness::Unknown))
    }

    /// By glyph id. This draws every encoded glyph.
    pub fn swaps(&self) -> &[Swap] {
        self.swaps.get_or_init(|| match &self.drawer {
            Drawer::Outlines(outlines) => outlines.swaps(),
            Drawer::None | Drawer::Joint(_) => Vec::new(),
        })
    }

    pub fn answers(&self) -> Answers {
        Answers { likenesses: self.known().clone(), swaps: self.swaps.get().cloned() }
    }

    /// Lets each unclear glyph follow what `others` gives for the family. Returns whether any answer has changed.
    pub fn follow(&self, others: impl Fn(&Claims) -> Option<Likeness>) -> bool {
        let mut has_changed = false;
        for ((_, claims), own) in self.known().iter_mut() {
            if let Some(shared) = others(claims).filter(|&shared| own.is_open_to(shared)) {
                (*own, has_changed) = (shared, true);
            }
        }
        has_changed
    }
}

fn joint_likeness(members: impl Iterator<Item = Likeness> + Clone) -> Option<Likeness> {
    let holds_for_all = |&shared: &Likeness| members.clone().all(|own| own == shared || own.is_open_to(shared));
    Likeness::shared(members.clone()).filter(holds_for_all)
}

struct FaceOutlines {
    source: Arc<dyn OutlineSource>,
    /// As the face was read.
    names: Arc<Names>,
    cmap: Arc<CharMap>,
    is_text_face: OnceLock<bool>,
}

impl FaceOutlines {
    fn ink(&self, glyph: GlyphId) -> Option<Ink> {
        Ink::of(self.source.contours(glyph)?)
    }

    fn likeness(&self, glyph: GlyphId, claims: &Claims) -> Option<Likeness> {
        let ink = claims.can_be_compared().then(|| self.ink(glyph))??;
        Some(Likeness::of(&ink, claims, || self.is_text_face()))
    }

    fn is_text_face(&self) -> bool {
        *self.is_text_face.get_or_init(|| self.has_sample_that_fits())
    }

    /// Whether at least half of an even sample of the glyphs look like their code point or their name. In an icon
    /// font, or one that draws Devanagari at the Latin letters, a glyph fits only by chance.
    fn has_sample_that_fits(&self) -> bool {
        // Ideographs, Hangul and private use have no references, and would take up the whole sample.
        let may_count =
            |&(c, _): &(char, _)| !matches!(c, '\u{3190}'..'\u{A000}' | '\u{AC00}'..'\u{FB00}' | '\u{20000}'..);
        let mappings = Vec::from_iter(self.cmap.mappings().iter().copied().filter(may_count));
        let stretches = mappings.chunks(mappings.len().div_ceil(SAMPLE).max(1));
        let with_references = |&(c, glyph): &(char, GlyphId)| Some((References::of(c)?, glyph));
        let sample: Vec<_> =
            stretches.filter_map(|stretch| stretch.iter().take(64).find_map(with_references)).collect();
        let fits = |&&(mapped, glyph): &&(References, GlyphId)| {
            let Some(Ink::Drawn(shape)) = self.ink(glyph) else { return false };
            let named = || References::of(*agl::decode(self.names.get(glyph), Lists::Standard).first()?);
            let is_near = |references: References| references.distance(&shape) < MEDIAN_OF_A_TEXT_FACE;
            is_near(mapped) || named().is_some_and(is_near)
        };
        let needed = sample.len().div_ceil(2);
        sample.iter().filter(fits).take(needed).count() == needed
    }

    fn swaps(&self) -> Vec<Swap> {
        let suspect = |glyph: GlyphId| {
            let code_points = Some(self.cmap.code_points(glyph)).filter(|all| all.len() <= MOST_CODE_POINTS)?;
            let characters: Vec<_> = code_points.iter().filter_map(|&c| Some((c, References::of(c)?))).collect();
            match characters.first().filter(|_| self.is_text_face()).and_then(|_| self.ink(glyph))? {
                Ink::Drawn(shape) => Suspect::new(glyph, shape, &characters),
                Ink::Blank => None,
            }
        };
        swaps::among(self.names.ids().skip(1).filter_map(suspect).collect())
    }
}
