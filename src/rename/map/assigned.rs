//! The names that a map gives to the glyphs of one face, once they are known to be safe.

use foldhash::{HashMap, HashSet};

use super::{MapOutcome, Origin};
use crate::agl::Name;
use crate::agl::spelling::{self, NOTDEF};
use crate::font::GlyphId;
use crate::meaning::Evidence;
use crate::rename::allocator::{Claim, Clash, ClashPolicy, allocate};
use crate::rename::encode::EncodePlan;
use crate::rename::{Choices, Error, KeepReason, Result};
use crate::text::{count, show_name};

pub(in crate::rename) struct MapRename<'a> {
    pub glyph: GlyphId,
    pub name: &'a [u8],
    pub origin: &'a Origin,
}

/// How the user wants a map applied.
#[derive(Clone, Copy, Default)]
pub struct MapOptions {
    pub reverse: bool,
    /// The limit, if the user gave one. Otherwise any legal name is accepted.
    pub max_length: Option<usize>,
}

/// Checks a map's renames for one face. The flags say what the map may do besides giving legal, unique names.
pub(in crate::rename) struct Assigner<'a> {
    pub evidence: &'a Evidence<'a>,
    pub choices: &'a Choices,
    /// For an undo, which may restore names such as `be-cy`.
    pub illegal_names: bool,
    /// For an undo by glyph id, which restores the names exactly.
    pub duplicates: bool,
    pub max_length: usize,
    /// A scheme renames the other glyphs, so the map may take their names.
    pub others_move: bool,
}

#[derive(Default)]
pub struct Assigned {
    pub names: Vec<(GlyphId, Vec<u8>)>,
    pub post_names: Vec<(GlyphId, Vec<u8>)>,
    /// Only a saved plan has new code points.
    pub encoding: Option<EncodePlan>,
    pub kept: Vec<(GlyphId, KeepReason)>,
    pub warnings: Vec<String>,
    pub outcome: MapOutcome,
}

impl Assigner<'_> {
    pub fn assign(&self, renames: Vec<MapRename>) -> Result<Assigned> {
        let Self { evidence, choices, .. } = *self;
        let (mut assigned, mut granted, mut illegal) = (Assigned::default(), Vec::new(), 0);
        for rename in renames {
            let old = evidence.name(rename.glyph);
            let fault = spelling::validate(rename.name, self.max_length).err().map(|error| error.to_string());
            let misplaces_notdef = rename.glyph.is_notdef() != (rename.name == NOTDEF);
            let fault = fault.or_else(|| misplaces_notdef.then(|| "glyph 0, and no other, must be .notdef".into()));
            match (choices.keep_reason(evidence, rename.glyph)?, fault) {
                // A row such as `be-cy,be-cy` does not stop a scheme from repairing the name.
                (reason, fault)
                    if old == rename.name
                        && (fault.is_some() || reason.is_some() || !evidence.owns_its_name(rename.glyph)) => {}
                (Some(reason), _) => assigned.kept.push((rename.glyph, reason)),
                (None, Some(fault)) if !self.illegal_names => {
                    return Err(rename.refusal(evidence, &format!("that name is illegal: {fault}")));
                }
                (None, fault) => {
                    illegal += usize::from(fault.is_some() && !rename.name.is_empty());
                    granted.push(rename);
                }
            }
        }
        if !self.duplicates {
            refuse_duplicates(evidence, &granted, choices, self.others_move)?;
        }
        let warning = (illegal > 0).then(|| format!("the undo restores {}", count(illegal, "illegal name")));
        assigned.warnings.extend(warning);
        assigned.names = granted.into_iter().map(|rename| (rename.glyph, rename.name.to_vec())).collect();
        Ok(assigned)
    }
}

impl MapRename<'_> {
    pub fn refusal(&self, evidence: &Evidence, problem: &str) -> Error {
        self.origin.refusal(&show_name(evidence.name(self.glyph)), &show_name(self.name), problem)
    }
}

fn refuse_duplicates(evidence: &Evidence, renames: &[MapRename], choices: &Choices, others_move: bool) -> Result<()> {
    let mapped: HashSet<GlyphId> = renames.iter().map(|rename| rename.glyph).collect();
    let wanted: HashSet<&[u8]> = renames.iter().map(|rename| rename.name).collect();
    let mut staying = HashMap::default();
    for glyph in evidence.ids().filter(|&glyph| !mapped.contains(&glyph) && wanted.contains(evidence.name(glyph))) {
        let reason = choices.keep_reason(evidence, glyph)?;
        let is_housekeeping = evidence.reading(glyph).is_housekeeping && evidence.name(glyph) != NOTDEF;
        if !others_move || reason.is_some() || is_housekeeping {
            staying.entry(evidence.name(glyph)).or_insert((glyph, reason));
        }
    }
    // The row that changes a name is the one to blame, not a row that only repeats one.
    let rank = |rename: &MapRename| u8::from(evidence.name(rename.glyph) != rename.name);
    let claims: Vec<_> = renames.iter().map(|rename| Claim { name: rename.name, rank: rank(rename) }).collect();
    allocate(&claims, &mut RefuseMap { evidence, renames, staying }).map(drop)
}

/// Whoever wrote a map wants exactly its names, so a clash is an error.
struct RefuseMap<'a> {
    evidence: &'a Evidence<'a>,
    renames: &'a [MapRename<'a>],
    /// By name, the glyphs outside the map that keep a name that it asks for.
    staying: HashMap<&'a [u8], (GlyphId, Option<KeepReason>)>,
}

impl ClashPolicy for RefuseMap<'_> {
    fn is_reserved(&self, claim: usize, name: &[u8]) -> bool {
        self.staying.contains_key(name) && self.evidence.name(self.renames[claim].glyph) != name
    }

    fn fall_back(&mut self, claim: usize, clash: Clash, _: &dyn Fn(&[u8]) -> bool) -> Result<Name> {
        let rename = &self.renames[claim];
        let cause = match clash {
            Clash::Rival(rival) => {
                let MapRename { origin, glyph, .. } = self.renames[rival];
                format!("{origin} gives that name to glyph #{glyph}")
            }
            Clash::Reserved => match self.staying[rename.name] {
                (glyph, Some(reason)) => format!("glyph #{glyph} has that name and keeps it ({reason})"),
                (glyph, None) => format!("glyph #{glyph} has that name"),
            },
        };
        Err(rename.refusal(self.evidence, &format!("it would be a duplicate: {cause}")))
    }
}
