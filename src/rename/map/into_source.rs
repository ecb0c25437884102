//! Finds, for the renames of compiled fonts, the glyphs of a source that will be built with their old names.

use foldhash::{HashMap, HashSet};

use super::chains::{Chain, Glyph, chains};
use crate::agl::spelling::{self, MAX_LENGTH};
use crate::font::{Face, GlyphId, Names, RenameObstacle, folded_family};
use crate::rename::Plan;
use crate::source::parent_of_generated_glyph;
use crate::text::{count, grouped, printable_briefly, show_name};

/// Holding one rename back can stand in the way of another. The cap keeps the time linear.
const MOST_ROUNDS: usize = 8;

/// How well a font's glyphs and a source's match.
pub struct Fit {
    /// The font's glyphs that the source has, and all of them.
    found: usize,
    in_font: usize,
    in_source: usize,
    /// The font's family and the source's, if they are not related.
    other_families: Option<[String; 2]>,
}

impl Fit {
    /// The source may be cured already, and the font may have been built with working names.
    pub fn of(font: &Face, plan: &Plan, source: &Face) -> Self {
        let working_names = source.source_glyphs().iter().map(|glyph| glyph.working_name.as_bytes());
        let known: HashSet<&[u8]> = source.names().iter().chain(working_names).collect();
        let is_made = |name| !known.contains(name) && parent_of_generated_glyph(name).is_some();
        let glyphs = || plan.before.iter().zip(plan.after.iter()).skip(1).filter(|&(old, _)| !is_made(old));
        Self {
            found: glyphs().filter(|(old, new)| known.contains(old) || known.contains(new)).count(),
            in_font: glyphs().count(),
            in_source: source.glyph_count() - 1,
            other_families: (!are_related(&font.identity().family, &source.identity().family))
                .then(|| [font, source].map(|face| face.identity().family.clone())),
        }
    }

    /// The glyphs that only one of the two has.
    pub fn distance(&self) -> usize {
        self.in_font - self.found + self.in_source.saturating_sub(self.found)
    }

    /// Why the source is not the font's. Any two Latin fonts share most of their names, so the families count too.
    pub fn misfit(&self) -> Option<String> {
        const FEW: usize = 20;
        let found = format!("it has {} of the font's {}", grouped(self.found), count(self.in_font, "glyph"));
        match &self.other_families {
            _ if 2 * self.found < self.in_font => Some(found),
            Some(families) if self.distance() > FEW.max(self.in_font / 10) => {
                let [ours, theirs] = families.each_ref().map(|family| printable_briefly(family));
                Some(format!(
                    "it is {theirs}, with {}, and the font is {ours}; {found}",
                    count(self.in_source, "glyph")
                ))
            }
            _ => None,
        }
    }
}

/// A font's family name may have its style in it, or be spelled without spaces. No name, and one in another
/// script, is related to any.
fn are_related(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(folded_family);
    one.is_ascii() != other.is_ascii() || one.starts_with(&other) || other.starts_with(&one)
}

/// What becomes of an export in one face of a source.
pub struct Placement {
    /// The production names that the source is to give.
    pub names: Names,
    /// For each rename that it cannot take, why.
    pub unplaced: Vec<String>,
}

struct Placer<'a> {
    source: &'a Face,
    by_name: HashMap<&'a [u8], GlyphId>,
}

/// A chain, and the source's glyph for each of its own.
struct Placed<'a> {
    chain: Chain<'a>,
    glyphs: Vec<GlyphId>,
}

/// Tells which glyphs of the source cannot have such names.
pub type Obstacles<'a> = &'a dyn Fn(&Names) -> Vec<(GlyphId, RenameObstacle)>;

pub(super) fn place(glyphs: &[Glyph], source: &Face, obstacles: Obstacles) -> Placement {
    let placer = Placer { source, by_name: source.names().iter().zip(source.names().ids()).collect() };
    let (mut placed, mut followers, mut unplaced) = (Vec::new(), Vec::new(), Vec::new());
    for chain in chains(glyphs).into_iter().filter(|chain| !chain.is_done(|glyph, name| placer.find(glyph, name))) {
        match placer.glyphs_for(&chain) {
            Ok(glyphs) => placed.push(Placed { chain, glyphs }),
            Err(_) if chain.glyphs.iter().all(|glyph| placer.is_made_by_the_build(glyph)) => {
                followers.extend(chain.glyphs)
            }
            Err(why) => unplaced.extend(chain.glyphs.iter().map(|glyph| glyph.not_renamed(&why))),
        }
    }
    for _ in 0..MOST_ROUNDS {
        let held: HashMap<_, _> = obstacles(&placer.names_after(&placed)).into_iter().collect();
        let obstacle = |placed: &Placed| placed.glyphs.iter().find_map(|glyph| held.get(glyph));
        for placed in placed.extract_if(.., |placed| obstacle(placed).is_some()) {
            let why = obstacle(&placed).map_or("", |obstacle| obstacle.reason());
            unplaced.extend(placed.chain.glyphs.iter().map(|glyph| glyph.not_renamed(why)));
        }
        if held.is_empty() {
            break;
        }
    }
    let names = placer.names_after(&placed);
    let all_names: HashSet<&[u8]> = names.iter().collect();
    let strays = followers.into_iter().filter(|glyph| !follows_a_parent(glyph, &all_names));
    unplaced.extend(strays.map(|glyph| glyph.not_renamed("the build makes it, and names it after its parent")));
    Placement { names, unplaced }
}

fn follows_a_parent(glyph: &Glyph, production_names: &HashSet<&[u8]>) -> bool {
    let parts = parent_of_generated_glyph(&glyph.old).zip(parent_of_generated_glyph(&glyph.new));
    parts.is_some_and(|((_, old_ending), (parent, ending))| ending == old_ending && production_names.contains(parent))
}

impl Placer<'_> {
    fn is_made_by_the_build(&self, glyph: &Glyph) -> bool {
        !self.by_name.contains_key(&glyph.old[..]) && parent_of_generated_glyph(&glyph.old).is_some()
    }

    /// The source's glyph of that name, unless its code points show it to be some other.
    fn find(&self, glyph: &Glyph, name: &[u8]) -> Option<GlyphId> {
        let found = *self.by_name.get(name)?;
        let theirs = self.source.cmap.code_points(found);
        let shares_one = || theirs.iter().any(|c| glyph.code_points.binary_search(c).is_ok());
        (theirs.is_empty() || glyph.code_points.is_empty() || shares_one()).then_some(found)
    }

    /// Fails with the reason.
    fn glyphs_for(&self, chain: &Chain) -> Result<Vec<GlyphId>, String> {
        let glyph_for = |glyph: &&Glyph| {
            let old = show_name(&glyph.old);
            let found =
                self.find(glyph, &glyph.old).ok_or_else(|| match self.by_name.contains_key(&glyph.old[..]) {
                    true => format!("the source's {old} has other code points"),
                    false => format!("no glyph of the source will be named {old}"),
                })?;
            let illegal =
                spelling::fault(&glyph.new, MAX_LENGTH).map(|fault| format!("a build gives no such name: {fault}"));
            let lasting = self.source.source_glyph(found).and_then(|glyph| Some(glyph.obstacle?.reason().into()));
            illegal.or(lasting).map_or(Ok(found), Err)
        };
        let glyphs = chain.glyphs.iter().map(glyph_for).collect::<Result<_, _>>()?;
        let last = chain.glyphs.last().filter(|last| !chain.is_cycle() && self.by_name.contains_key(&last.new[..]));
        last.map_or(Ok(glyphs), |last| Err(format!("another glyph of the source is named {}", show_name(&last.new))))
    }

    fn names_after(&self, placed: &[Placed]) -> Names {
        let mut names: Vec<&[u8]> = self.source.names().iter().collect();
        for (&glyph, renamed) in placed.iter().flat_map(|placed| placed.glyphs.iter().zip(&placed.chain.glyphs)) {
            names[usize::from(glyph)] = &renamed.new;
        }
        names.into_iter().collect()
    }
}
