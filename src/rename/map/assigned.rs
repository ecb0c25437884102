//! The names that a map gives to the glyphs of one face, once they are known to be safe.

use foldhash::{HashMap, HashSet};

use super::{MapOutcome, Origin};
use crate::agl::Name;
use crate::agl::spelling::{self, NOTDEF};
use crate::font::GlyphId;
use crate::meaning::Evidence;
use crate::rename::allocator::{Claim, Clash, ClashPolicy, allocate};
use crate::rename::{Choices, Error, Hold, Result};
use crate::text::{count, show_name};

pub(super) struct Wish<'a> {
    pub glyph: GlyphId,
    pub name: &'a [u8],
    pub origin: &'a Origin,
}

/// How the user wants a map applied.
#[derive(Clone, Copy, Default)]
pub struct MapOptions {
    pub reverse: bool,
    /// The user's own limit, if they gave one: otherwise any legal name is theirs to choose.
    pub max_length: Option<usize>,
}

/// What a map may do besides giving legal, unique names.
#[derive(Clone, Copy)]
pub(super) struct Allowed {
    /// Going back to the names of a source or an earlier release.
    pub illegal_names: bool,
    /// Going back by glyph id, to names exactly as they were.
    pub duplicates: bool,
    pub max_length: usize,
    /// A scheme renames the glyphs that the map leaves, so they get out of its way.
    pub others_move: bool,
}

#[derive(Default)]
pub struct Assigned {
    pub names: Vec<(GlyphId, Vec<u8>)>,
    pub post_names: Vec<(GlyphId, Vec<u8>)>,
    pub kept: Vec<(GlyphId, Hold)>,
    pub warnings: Vec<String>,
    pub outcome: MapOutcome,
}

impl Assigned {
    pub(super) fn new(evidence: &Evidence, wishes: Vec<Wish>, choices: &Choices, allowed: Allowed) -> Result<Self> {
        let (mut assigned, mut granted, mut illegal) = (Self::default(), Vec::new(), 0);
        for wish in wishes {
            let (old, fault) = (evidence.name(wish.glyph), spelling::fault(wish.name, allowed.max_length));
            let misplaces_notdef = (wish.glyph == 0) != (wish.name == NOTDEF);
            let fault = fault.or_else(|| misplaces_notdef.then(|| "glyph 0, and no other, must be .notdef".into()));
            match (choices.hold(evidence, wish.glyph)?, fault) {
                // An entry that only repeats a name does not keep a scheme from repairing it.
                (hold, fault)
                    if old == wish.name
                        && (fault.is_some() || hold.is_some() || !evidence.owns_its_name(wish.glyph)) => {}
                (Some(hold), _) => assigned.kept.push((wish.glyph, hold)),
                (None, Some(fault)) if !allowed.illegal_names => {
                    return Err(wish.refusal(evidence, &format!("that name is illegal: {fault}")));
                }
                (None, fault) => {
                    illegal += usize::from(fault.is_some() && !wish.name.is_empty());
                    granted.push(wish);
                }
            }
        }
        if !allowed.duplicates {
            refuse_duplicates(evidence, &granted, choices, allowed.others_move)?;
        }
        assigned
            .warnings
            .extend((illegal > 0).then(|| format!("going back brings {}", count(illegal, "illegal name"))));
        assigned.names = granted.into_iter().map(|wish| (wish.glyph, wish.name.to_vec())).collect();
        Ok(assigned)
    }
}

impl Wish<'_> {
    pub fn refusal(&self, evidence: &Evidence, problem: &str) -> Error {
        self.origin.refusal(&show_name(evidence.name(self.glyph)), &show_name(self.name), problem)
    }
}

fn refuse_duplicates(evidence: &Evidence, wishes: &[Wish], choices: &Choices, others_move: bool) -> Result<()> {
    let mapped: HashSet<GlyphId> = wishes.iter().map(|wish| wish.glyph).collect();
    let wanted: HashSet<&[u8]> = wishes.iter().map(|wish| wish.name).collect();
    let mut staying = HashMap::default();
    for glyph in evidence.ids().filter(|&glyph| !mapped.contains(&glyph) && wanted.contains(evidence.name(glyph))) {
        let hold = choices.hold(evidence, glyph)?;
        let is_housekeeping = evidence.reading(glyph).is_housekeeping && evidence.name(glyph) != NOTDEF;
        if !others_move || hold.is_some() || is_housekeeping {
            staying.entry(evidence.name(glyph)).or_insert((glyph, hold));
        }
    }
    // The row that changes a name is the one to blame, not a row that only repeats one.
    let rank = |wish: &Wish| u8::from(evidence.name(wish.glyph) != wish.name);
    let claims: Vec<_> = wishes.iter().map(|wish| Claim { name: wish.name, rank: rank(wish) }).collect();
    allocate(&claims, &mut RefuseMap { evidence, wishes, staying }).map(drop)
}

/// Whoever wrote a map wants exactly its names, so a clash is an error.
struct RefuseMap<'a> {
    evidence: &'a Evidence<'a>,
    wishes: &'a [Wish<'a>],
    /// By name, the glyphs outside the map that will not get out of its way.
    staying: HashMap<&'a [u8], (GlyphId, Option<Hold>)>,
}

impl ClashPolicy for RefuseMap<'_> {
    fn is_reserved(&self, claim: usize, name: &[u8]) -> bool {
        self.staying.contains_key(name) && self.evidence.name(self.wishes[claim].glyph) != name
    }

    fn fall_back(&mut self, claim: usize, clash: Clash, _: &dyn Fn(&[u8]) -> bool) -> Result<Name> {
        let wish = &self.wishes[claim];
        let cause = match clash {
            Clash::Rival(rival) => {
                let Wish { origin, glyph, .. } = self.wishes[rival];
                format!("{origin} gives that name to glyph #{glyph}")
            }
            Clash::Reserved => match self.staying[wish.name] {
                (glyph, Some(hold)) => format!("glyph #{glyph} has that name and keeps it ({hold})"),
                (glyph, None) => format!("glyph #{glyph} has that name"),
            },
        };
        Err(wish.refusal(self.evidence, &format!("it would be a duplicate: {cause}")))
    }
}
