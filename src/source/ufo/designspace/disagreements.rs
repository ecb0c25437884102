//! Compares the masters of a font with its default master, and reports each cause once.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use crate::font::{Difference, Disagreement, Fault, FaultKind, GlyphId, Location, ManyGlyphs, Result};
use crate::source::glyph::{Glyph, GlyphIndex, NOTDEF, ProductionName, index_of};
use crate::source::reader::Reader;
use crate::source::ufo::master::Master;

/// A master with a smaller share of the default one's glyphs is sparse, and need not encode those that it has.
const LEAST_PERCENT_OF_A_FULL_MASTER: usize = 90;
/// If more glyphs of a master differ in one way, as when only Bold has Cyrillic yet, they make one fault.
const MOST_TOLD_SINGLY: usize = 10;

/// Takes the glyphs of a master, and those of the default one.
pub fn is_sparse(glyphs: &[Glyph], of_default: &[Glyph]) -> bool {
    let drawn = |glyphs: &[Glyph]| glyphs.iter().filter(|glyph| *glyph.name != *NOTDEF).count();
    100 * drawn(glyphs) < LEAST_PERCENT_OF_A_FULL_MASTER * drawn(of_default)
}

/// One difference in one master.
struct Found {
    /// `None` for a difference in many glyphs.
    name: Option<Arc<str>>,
    difference: Difference,
    at: Location,
}

impl Found {
    fn new(glyph: &Glyph, difference: Difference, at: &Location) -> Self {
        Self { name: Some(glyph.name.clone()), difference, at: at.clone() }
    }
}

/// Equal for masters that differ in the same way.
#[derive(PartialEq, Eq, Hash)]
struct Cause {
    name: Option<Arc<str>>,
    difference: Difference,
    is_fixed_by_renaming: bool,
}

pub struct Comparison<'a> {
    default: &'a Master,
    /// The exported glyphs of the default master.
    glyphs: &'a [Glyph],
    skipped: &'a HashSet<String>,
    index: GlyphIndex<'a>,
    encoding: Encoding<'a>,
    /// Each with its place in the first of its masters.
    causes: IndexMap<Cause, (Location, Vec<Arc<str>>)>,
}

/// The code points of one master.
struct Encoding<'a> {
    /// The first glyph that has each.
    owners: HashMap<char, &'a Arc<str>>,
    pairs: HashSet<(&'a str, char)>,
}

impl<'a> Encoding<'a> {
    fn of(glyphs: &'a [Glyph]) -> Self {
        let all = || glyphs.iter().flat_map(|glyph| glyph.code_points.iter().map(move |&c| (c, &glyph.name)));
        Self { owners: all().rev().collect(), pairs: all().map(|(c, name)| (&**name, c)).collect() }
    }

    fn gives(&self, name: &str, character: char) -> bool {
        self.pairs.contains(&(name, character))
    }
}

impl<'a> Comparison<'a> {
    pub fn new(default: &'a Master, glyphs: &'a [Glyph], skipped: &'a HashSet<String>) -> Self {
        let (index, encoding) = (index_of(glyphs), Encoding::of(glyphs));
        Self { default, glyphs, skipped, index, encoding, causes: IndexMap::new() }
    }

    /// `takes_new_names` is whether the font's new production names are written into that master too.
    pub fn add(&mut self, master: &Master, title: &Arc<str>, takes_new_names: bool, reader: &Reader) -> Result<()> {
        let found = match reader.options.is_for_makeotf() {
            true => self.for_makeotf(master, reader)?,
            false => self.for_fontmake(master, reader)?,
        };
        for Found { name, difference, at } in found {
            let is_fixed_by_renaming = takes_new_names && matches!(difference, Difference::ProductionName { .. });
            let cause = Cause { name, difference, is_fixed_by_renaming };
            self.causes.entry(cause).or_insert((at, Vec::new())).1.push(title.clone());
        }
        Ok(())
    }

    pub fn faults(self) -> impl Iterator<Item = Fault> {
        self.causes.into_iter().map(move |(Cause { name, difference, is_fixed_by_renaming }, (at, masters))| {
            let glyph: Option<GlyphId> = name.as_deref().and_then(|name| self.index.get(name)).copied();
            let stray_name = name.filter(|_| glyph.is_none());
            let disagreement = Disagreement { stray_name, difference, masters, is_fixed_by_renaming };
            Fault::new(FaultKind::MastersDisagree(disagreement), glyph, at)
        })
    }

    fn ours(&self, name: &str) -> Option<&'a Glyph> {
        self.index.get(name).map(|&id| &self.glyphs[id])
    }

    fn for_fontmake(&self, master: &Master, reader: &Reader) -> Result<Vec<Found>> {
        let theirs = master.exported_glyphs(&self.index, self.skipped, reader)?;
        let is_sparse = is_sparse(&theirs, self.glyphs);
        let encoding = Encoding::of(&theirs);
        let in_code_points = theirs.iter().filter_map(|glyph| self.in_code_points(glyph, &encoding, is_sparse));
        let is_one_unencoded = encoding.owners.is_empty() || self.encoding.owners.is_empty();
        let most_told_singly = if is_one_unencoded { 1 } else { MOST_TOLD_SINGLY };
        let mut found: Vec<_> = theirs.iter().filter_map(|glyph| self.in_production_name(glyph, master)).collect();
        found.extend(self.summed_up(in_code_points.collect(), most_told_singly));
        Ok(found)
    }

    /// makeotf takes names and code points from the GOADB, and not from the UFO. So masters can differ only in which
    /// glyphs they have, and two working names with one production name are one glyph.
    fn for_makeotf(&self, master: &Master, reader: &Reader) -> Result<Vec<Found>> {
        let Some(goadb) = reader.goadb_of(&master.path)? else { return Ok(Vec::new()) };
        let (_, theirs) = master.with_goadb(goadb, reader)?;
        let (ours, encoding): (HashSet<&str>, _) =
            (self.glyphs.iter().map(Glyph::stated_name).collect(), Encoding::of(&theirs));
        let extra =
            theirs.iter().filter(|glyph| !ours.contains(glyph.stated_name()) && self.ours(&glyph.name).is_none());
        let found = extra.filter_map(|glyph| self.in_code_points(glyph, &encoding, true));
        Ok(self.summed_up(found.collect(), MOST_TOLD_SINGLY))
    }

    fn in_production_name(&self, glyph: &Glyph, master: &Master) -> Option<Found> {
        // Many families have `public.postscriptNames` in the default master alone. So a missing key counts only in a
        // master that has more than half as many as the default one.
        let has_own_names = 2 * master.lib.postscript_names.len() > self.default.lib.postscript_names.len();
        let ours = self.ours(&glyph.name)?.stated_name();
        let (theirs, at) = match master.lib.postscript_names.get(&*glyph.name) {
            Some(ProductionName { name, key_at: Some(at), .. }) if name != ours => (Some(name.clone()), at),
            None if has_own_names && *ours != *glyph.name => (None, &glyph.at),
            _ => return None,
        };
        Some(Found::new(glyph, Difference::ProductionName { ours: ours.into(), theirs }, at))
    }

    /// A code point that has moved to another glyph is reported for that glyph alone.
    fn in_code_points(&self, glyph: &Glyph, theirs: &Encoding, is_sparse: bool) -> Option<Found> {
        let mut added = glyph.code_points.iter().copied().filter(|&c| !self.encoding.gives(&glyph.name, c)).peekable();
        let has_added = added.peek().is_some();
        let taken = added.find_map(|character| Some((character, (*self.encoding.owners.get(&character)?).clone())));
        let lacks_any = |ours: &Glyph| ours.code_points.iter().any(|c| !theirs.owners.contains_key(c));
        let difference = match (taken, self.ours(&glyph.name)) {
            _ if *glyph.name == *NOTDEF => return None,
            (Some((character, owner)), _) if theirs.gives(&owner, character) => {
                Difference::SharedCodePoint { character, owner }
            }
            (Some((character, owner)), _) => Difference::TakenCodePoint { character, owner },
            (None, None) if has_added => Difference::ExtraGlyph(glyph.code_points.clone()),
            (None, Some(ours)) if has_added || (!is_sparse && lacks_any(ours)) => {
                let mut sorted = glyph.code_points.clone();
                sorted.sort_unstable();
                Difference::CodePoints(sorted)
            }
            _ => return None,
        };
        Some(Found::new(glyph, difference, &glyph.at))
    }

    fn kind_to_sum_up(&self, found: &Found) -> Option<ManyGlyphs> {
        match &found.difference {
            Difference::CodePoints(theirs) if theirs.is_empty() => Some(ManyGlyphs::Unencoded),
            Difference::CodePoints(_) if self.encoding.owners.is_empty() => Some(ManyGlyphs::Encoded),
            Difference::TakenCodePoint { .. } if self.ours(found.name.as_ref()?).is_none() => Some(ManyGlyphs::Renamed),
            Difference::ExtraGlyph(_) => Some(ManyGlyphs::Extra),
            _ => None,
        }
    }

    fn summed_up(&self, found: Vec<Found>, most_told_singly: usize) -> Vec<Found> {
        let mut by_kind = IndexMap::<_, Vec<Found>>::new();
        found.into_iter().for_each(|found| by_kind.entry(self.kind_to_sum_up(&found)).or_default().push(found));
        let sum_up = |(kind, all): (Option<ManyGlyphs>, Vec<Found>)| {
            let Some(kind) = kind.filter(|_| all.len() > most_told_singly) else { return all };
            let (at, names) = (all[0].at.clone(), all.into_iter().filter_map(|found| found.name));
            vec![Found { name: None, difference: Difference::Many(kind, names.collect()), at }]
        };
        by_kind.into_iter().flat_map(sum_up).collect()
    }
}
