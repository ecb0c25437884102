//! Turns the renames of compiled fonts into new production names for the glyphs of their source.

use foldhash::{HashMap, HashSet};

use super::chains::{Chain, ExportedGlyph, chains};
use crate::agl::spelling::{self, MAX_LENGTH};
use crate::font::{Face, GlyphId, Names, RenameObstacle};
use crate::source::parent_of_generated_glyph;
use crate::text::show_name;

/// Skipping one rename can block another, so the check is repeated. The limit keeps the time linear.
const MOST_ROUNDS: usize = 8;

/// The result of an export for one face of a source.
pub struct SourceNames {
    /// The production names that the source is to give.
    pub names: Names,
    /// For each rename that it cannot take, why.
    pub skipped: Vec<String>,
}

struct GlyphFinder<'a> {
    source: &'a Face,
    by_name: HashMap<&'a [u8], GlyphId>,
}

/// A chain, and the source's glyph for each of its own.
struct MatchedChain<'a> {
    chain: Chain<'a>,
    glyphs: Vec<GlyphId>,
}

/// Returns the glyphs of the source that cannot take these names.
pub type Obstacles<'a> = &'a dyn Fn(&Names) -> Vec<(GlyphId, RenameObstacle)>;

pub(super) fn names_for_source(glyphs: &[ExportedGlyph], source: &Face, obstacles: Obstacles) -> SourceNames {
    let finder = GlyphFinder { source, by_name: source.names().iter().zip(source.names().ids()).collect() };
    let (mut matched, mut followers, mut skipped) = (Vec::new(), Vec::new(), Vec::new());
    for chain in chains(glyphs).into_iter().filter(|chain| !chain.is_done(|glyph, name| finder.find(glyph, name))) {
        match finder.glyphs_for(&chain) {
            Ok(glyphs) => matched.push(MatchedChain { chain, glyphs }),
            Err(_) if chain.glyphs.iter().all(|glyph| finder.is_generated(glyph)) => followers.extend(chain.glyphs),
            Err(why) => skipped.extend(chain.glyphs.iter().map(|glyph| glyph.not_renamed(&why))),
        }
    }
    for _ in 0..MOST_ROUNDS {
        let blocked: HashMap<_, _> = obstacles(&finder.names_after(&matched)).into_iter().collect();
        let obstacle = |matched: &MatchedChain| matched.glyphs.iter().find_map(|glyph| blocked.get(glyph));
        for matched in matched.extract_if(.., |matched| obstacle(matched).is_some()) {
            let why = obstacle(&matched).map_or("", |obstacle| obstacle.reason());
            skipped.extend(matched.chain.glyphs.iter().map(|glyph| glyph.not_renamed(why)));
        }
        if blocked.is_empty() {
            break;
        }
    }
    let names = finder.names_after(&matched);
    let all_names: HashSet<&[u8]> = names.iter().collect();
    let strays = followers.into_iter().filter(|glyph| !follows_a_parent(glyph, &all_names));
    skipped.extend(strays.map(|glyph| glyph.not_renamed("the build makes it, and names it after its parent")));
    SourceNames { names, skipped }
}

fn follows_a_parent(glyph: &ExportedGlyph, production_names: &HashSet<&[u8]>) -> bool {
    let parts = parent_of_generated_glyph(&glyph.old).zip(parent_of_generated_glyph(&glyph.new));
    parts.is_some_and(|((_, old_ending), (parent, ending))| ending == old_ending && production_names.contains(parent))
}

impl GlyphFinder<'_> {
    fn is_generated(&self, glyph: &ExportedGlyph) -> bool {
        !self.by_name.contains_key(&glyph.old[..]) && parent_of_generated_glyph(&glyph.old).is_some()
    }

    /// The source's glyph of that name, unless its code points show it to be some other.
    fn find(&self, glyph: &ExportedGlyph, name: &[u8]) -> Option<GlyphId> {
        let found = *self.by_name.get(name)?;
        let theirs = self.source.cmap.code_points(found);
        let shares_one = || theirs.iter().any(|c| glyph.code_points.binary_search(c).is_ok());
        (theirs.is_empty() || glyph.code_points.is_empty() || shares_one()).then_some(found)
    }

    /// Fails with the reason.
    fn glyphs_for(&self, chain: &Chain) -> Result<Vec<GlyphId>, String> {
        let glyph_for = |glyph: &&ExportedGlyph| {
            let old = show_name(&glyph.old);
            let found = self.find(glyph, &glyph.old).ok_or_else(|| match self.by_name.get(&glyph.old[..]) {
                Some(_) => format!("the source's {old} has other code points"),
                None => format!("no glyph of the source will be named {old}"),
            })?;
            let illegal = |fault| format!("a build gives no such name: {fault}");
            spelling::validate(&glyph.new, MAX_LENGTH).map_err(illegal)?;
            let obstacle = self.source.source_glyph(found).and_then(|glyph| glyph.obstacle);
            obstacle.map_or(Ok(found), |obstacle| Err(obstacle.reason().to_owned()))
        };
        let glyphs = chain.glyphs.iter().map(glyph_for).collect::<Result<_, _>>()?;
        let last = chain.glyphs.last().filter(|last| !chain.is_cycle() && self.by_name.contains_key(&last.new[..]));
        last.map_or(Ok(glyphs), |last| Err(format!("another glyph of the source is named {}", show_name(&last.new))))
    }

    fn names_after(&self, matched: &[MatchedChain]) -> Names {
        let mut names: Vec<&[u8]> = self.source.names().iter().collect();
        for (&glyph, renamed) in matched.iter().flat_map(|matched| matched.glyphs.iter().zip(&matched.chain.glyphs)) {
            names[glyph] = &renamed.new;
        }
        names.into_iter().collect()
    }
}
