//! Chooses new working names for sources that share files, and so must agree.
//!
//! If a glyph cannot have a map's name, the run stops. If it cannot have a scheme's, it keeps its old name.

use std::path::Path;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::allocator::{Claim, Clash, ClashPolicy, allocate};
use super::map::{MappedName, NameMap, Origin};
use super::{Choices, Error, KeepReason, Result, to_scheme};
use crate::agl::spelling::NOTDEF;
use crate::agl::{Name, Scheme};
use crate::meaning::Evidence;
use crate::source::limits::WORKING_NAME_BYTES;
use crate::source::working::{IndexedSource, ListedGlyph, NameUse, ReferenceKind, Renames};
use crate::source::{may_be_spelled, period_fault, spelling_fault};
use crate::text::{abbreviated, grouped};

/// What `--to` can be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WorkingScheme {
    Scheme(Scheme),
    /// GlyphData's readable names.
    Nice,
}

impl WorkingScheme {
    pub const ALL: [Self; 3] = [Self::Scheme(Scheme::ALL[0]), Self::Scheme(Scheme::ALL[1]), Self::Nice];

    pub fn id(self) -> &'static str {
        match self {
            Self::Scheme(scheme) => scheme.id(),
            Self::Nice => "nice",
        }
    }
}

pub struct WorkingRequest<'a> {
    pub map: Option<&'a NameMap>,
    pub scheme: Option<WorkingScheme>,
    pub choices: &'a Choices,
    /// Allow a new name that the source mentions, as in a kerning group, but that no glyph has.
    pub is_forced: bool,
}

pub struct ChosenNames {
    pub renames: Renames,
    /// By old name: why it is renamed, or why it is not.
    pub reasons: HashMap<String, String>,
}

struct WantedWorkingName<'a> {
    new: String,
    /// The row of the map; `None` if the name comes from a scheme.
    origin: Option<&'a Origin>,
    /// Of two glyphs that want one name, the lower rank gets it: a map's, then an encoded glyph, then any other.
    rank: u8,
}

/// The names that one source has in use.
struct Namespace<'a> {
    uses: HashMap<&'a str, NameUse>,
    in_code: HashSet<&'a str>,
    /// From production name to working name, where feature code may use either.
    called: HashMap<&'a [u8], &'a str>,
}

struct WorkingPlanner<'a> {
    request: &'a WorkingRequest<'a>,
    namespaces: Vec<Namespace<'a>>,
    wanted_names: IndexMap<&'a str, WantedWorkingName<'a>>,
    kept: HashMap<String, String>,
}

/// Each source comes with its path, which is absolute and in NFC.
pub fn choose(sources: &[(&IndexedSource, &Path)], request: &WorkingRequest) -> Result<ChosenNames> {
    let glyphs: Vec<_> = sources.iter().map(|(source, _)| source.glyphs()).collect();
    let namespaces = sources.iter().zip(&glyphs).map(|((source, _), glyphs)| Namespace::of(source, glyphs, request));
    let namespaces = namespaces.collect();
    let mut planner = WorkingPlanner { request, namespaces, wanted_names: IndexMap::new(), kept: HashMap::default() };
    planner.take_map(sources, &glyphs)?;
    for ((source, _), glyphs) in sources.iter().zip(&glyphs) {
        planner.take_scheme(source, glyphs)?;
    }
    planner.wanted_names.retain(|old, wanted| *old != wanted.new);
    let to_be_renamed: HashSet<&str> = planner.wanted_names.keys().copied().collect();
    planner.drop_protected(glyphs.iter().flatten());
    planner.settle()?;
    // A variant that stays can take the name that another glyph wanted.
    while let (Some(WorkingScheme::Nice), [(source, _), ..]) = (request.scheme, sources)
        && planner.keep_variants(source, &to_be_renamed)?
    {
        planner.settle()?;
    }
    let mut chosen = ChosenNames { renames: Renames::default(), reasons: planner.kept };
    for (old, WantedWorkingName { new, origin, .. }) in planner.wanted_names {
        let reason = match (origin, request.scheme) {
            (Some(_), _) => "as the map says",
            (None, Some(WorkingScheme::Nice)) => "GlyphData's name",
            (None, _) => "the scheme's name",
        };
        chosen.reasons.insert(old.into(), reason.into());
        chosen.renames.insert(old.into(), new);
    }
    Ok(chosen)
}

impl<'a> Namespace<'a> {
    fn of(source: &'a IndexedSource, glyphs: &[ListedGlyph<'a>], request: &WorkingRequest) -> Self {
        let mut uses = source.index.uses();
        uses.retain(|_, used| used.kind == ReferenceKind::Glyph || !request.is_forced);
        let built = glyphs.iter().filter(|_| source.takes_production_names());
        let called = built.filter_map(|glyph| glyph.built.map(|(face, id)| (face.names().get(id), glyph.name)));
        Self { uses, in_code: source.index.names_in_code().collect(), called: called.collect() }
    }

    /// Why a glyph cannot take a name that something else keeps.
    fn obstacle(&self, old: &str, new: &str) -> Option<String> {
        let NameUse { at, kind } = self.uses.get(new).filter(|_| self.uses.contains_key(old))?;
        match kind {
            ReferenceKind::Glyph => Some(format!("it would be a duplicate: a glyph has that name at {at}")),
            ReferenceKind::Code if self.called.get(new.as_bytes()) == Some(&old) => None,
            _ => Some(format!("{at} has that name already, for a glyph that is not there; remove it, or add --force")),
        }
    }
}

fn refusal(origin: &Origin, old: &str, new: &str, problem: &str) -> Error {
    origin.refusal(&abbreviated(old), &abbreviated(new), problem)
}

impl<'a> WorkingPlanner<'a> {
    fn take_map(&mut self, sources: &[(&IndexedSource, &Path)], glyphs: &[Vec<ListedGlyph<'a>>]) -> Result<()> {
        let Some(map) = self.request.map else { return Ok(()) };
        let mut answers = HashMap::<&str, Option<MappedName>>::default();
        for (&(source, path), glyphs) in sources.iter().zip(glyphs) {
            for glyph in glyphs {
                let face = glyph.built.map(|(face, _)| face).or(source.project.faces.first());
                let code_points = glyph.built.map_or(&[][..], |(face, id)| face.cmap.code_points(id));
                let answer = face.map_or(Ok(None), |face| map.working_name(glyph.name, path, face, code_points))?;
                let earlier = answers.entry(glyph.name).or_insert_with(|| answer.clone()).as_ref();
                let Some(&(ref new, origin)) = answer.as_ref().or(earlier) else { continue };
                let refused = |problem| Err(refusal(origin, glyph.name, &String::from_utf8_lossy(new), problem));
                if answer.as_ref().map(|(new, _)| new) != earlier.map(|(new, _)| new) {
                    return refused("sources that share files would not agree on it");
                }
                let Ok(new) = str::from_utf8(new) else { return refused("that name is not UTF-8") };
                self.wanted_names
                    .insert(glyph.name, WantedWorkingName { new: new.into(), origin: Some(origin), rank: 0 });
            }
        }
        Ok(())
    }

    fn take_scheme(&mut self, source: &IndexedSource, glyphs: &[ListedGlyph<'a>]) -> Result<()> {
        let names = match self.request.scheme {
            None => return Ok(()),
            Some(WorkingScheme::Nice) => source.nice_names(glyphs),
            Some(WorkingScheme::Scheme(scheme)) => self.production_names_in(scheme, source, glyphs)?,
        };
        for (glyph, new) in glyphs.iter().zip(names) {
            let is_encoded = glyph.built.is_some_and(|(face, id)| !face.cmap.code_points(id).is_empty());
            let rank = if is_encoded { 1 } else { 2 };
            if let Some(new) = new {
                self.wanted_names.entry(glyph.name).or_insert(WantedWorkingName { new, origin: None, rank });
            }
        }
        Ok(())
    }

    /// What `rename --to` would make the production names.
    fn production_names_in(
        &mut self,
        scheme: Scheme,
        source: &IndexedSource,
        glyphs: &[ListedGlyph],
    ) -> Result<Vec<Option<String>>> {
        let choices = self.request.choices.for_scheme(scheme);
        let plans = source.project.faces.iter().map(|face| to_scheme(&Evidence::new(face), None, &choices));
        let plans = plans.collect::<Result<Vec<_>>>()?;
        let name = |glyph: &ListedGlyph| {
            let (plan, id) = glyph.built.map(|(face, id)| (&plans[face.index as usize], id))?;
            if let Some(reason) = plan.kept.get(&id) {
                self.kept.insert(glyph.name.into(), reason.to_string());
                return None;
            }
            Some(String::from_utf8_lossy(plan.after.get(id)).into())
        };
        Ok(glyphs.iter().map(name).collect())
    }

    /// Drops the renames of glyphs that `--keep` matches by either name.
    fn drop_protected(&mut self, glyphs: impl Iterator<Item = &'a ListedGlyph<'a>>) {
        let keep = &self.request.choices.keep;
        for glyph in glyphs.filter(|glyph| self.wanted_names.contains_key(glyph.name)).collect::<Vec<_>>() {
            let by_production_name =
                glyph.built.is_some_and(|(face, id)| face.shown_names(id).any(|name| keep.is_match(name)));
            if by_production_name || keep.is_match(glyph.name) {
                self.wanted_names.swap_remove(glyph.name);
                self.kept.insert(glyph.name.into(), KeepReason::Protected.to_string());
            }
        }
    }

    /// If `Ghe` cannot become `Ge-cy`, then `Ghe.sc` stays too, or it would pass for a variant of the glyph that has that
    /// name. Returns whether any rename was dropped.
    fn keep_variants(&mut self, source: &IndexedSource, to_be_renamed: &HashSet<&str>) -> Result<bool> {
        let has_stayed = |base: &String| to_be_renamed.contains(&**base) && !self.wanted_names.contains_key(&**base);
        let by_scheme = self.wanted_names.iter().filter(|(_, wanted)| wanted.origin.is_none());
        let with_base = |&old: &&'a str| Some((old, source.named_after(old).into_iter().find(has_stayed)?));
        let variants: Vec<_> = by_scheme.filter_map(|(old, _)| with_base(old)).collect();
        for (old, base) in &variants {
            self.keep_old_name(old, &format!("it is named after {}, which stays", abbreviated(base)))?;
        }
        Ok(!variants.is_empty())
    }

    fn fault(&self, old: &str, wanted: &WantedWorkingName) -> Option<String> {
        let goes_back = wanted.origin.is_some() && self.request.map.is_some_and(NameMap::is_reversed);
        // An undo must be able to bring back whatever the source had.
        let is_in_code = self.namespaces.iter().any(|space| space.in_code.contains(old));
        let can_have_been = may_be_spelled(&wanted.new)
            || !is_in_code && !wanted.new.is_empty() && !wanted.new.contains(char::is_control);
        if [old, &wanted.new].iter().any(|name| name.as_bytes() == NOTDEF) {
            Some("the build knows .notdef by its name".into())
        } else if wanted.new.len() > WORKING_NAME_BYTES {
            Some(format!("that name has more than {} bytes", grouped(WORKING_NAME_BYTES)))
        } else if goes_back && can_have_been {
            None
        } else {
            let mut with_code = self.namespaces.iter().filter(|space| space.in_code.contains(old));
            let in_code = || with_code.find_map(|space| period_fault(&wanted.new, !space.called.is_empty()));
            spelling_fault(&wanted.new)
                .or_else(in_code)
                .map(|fault| format!("feature code cannot spell that name: {fault}"))
        }
    }

    fn keep_old_name(&mut self, old: &str, problem: &str) -> Result<()> {
        let Some(WantedWorkingName { new, origin, .. }) = self.wanted_names.swap_remove(old) else { return Ok(()) };
        self.kept.insert(old.into(), format!("not {}, as {problem}", abbreviated(&new)));
        origin.map_or(Ok(()), |origin| Err(refusal(origin, old, &new, problem)))
    }

    /// Drops every rename that is illegal or clashes.
    fn settle(&mut self) -> Result<()> {
        let faulty = self.wanted_names.iter().filter_map(|(&old, wanted)| Some((old, self.fault(old, wanted)?)));
        for (old, fault) in faulty.collect::<Vec<_>>() {
            self.keep_old_name(old, &fault)?;
        }
        let claims: Vec<_> =
            self.wanted_names.values().map(|wanted| Claim { name: wanted.new.as_bytes(), rank: wanted.rank }).collect();
        let mut policy =
            KeepOldName { namespaces: &self.namespaces, wanted_names: &self.wanted_names, denied: Vec::new() };
        allocate(&claims, &mut policy)?;
        policy.denied.into_iter().try_for_each(|(old, problem)| self.keep_old_name(old, &problem))
    }
}

/// A glyph that loses a clash keeps its name, as nobody wants to work with `be-cy.1`.
struct KeepOldName<'p, 'a> {
    namespaces: &'p [Namespace<'a>],
    wanted_names: &'p IndexMap<&'a str, WantedWorkingName<'a>>,
    /// Each old name that stays, and why.
    denied: Vec<(&'a str, String)>,
}

impl<'a> KeepOldName<'_, 'a> {
    fn old_name(&self, claim: usize) -> &'a str {
        self.wanted_names.keys()[claim]
    }

    fn obstacle(&self, claim: usize) -> Option<String> {
        self.namespaces.iter().find_map(|space| space.obstacle(self.old_name(claim), &self.wanted_names[claim].new))
    }
}

impl ClashPolicy for KeepOldName<'_, '_> {
    fn is_reserved(&self, claim: usize, _: &[u8]) -> bool {
        !self.wanted_names.contains_key(&*self.wanted_names[claim].new) && self.obstacle(claim).is_some()
    }

    fn are_rivals(&self, claim: usize, other: usize) -> bool {
        let names = [claim, other].map(|claim| self.old_name(claim));
        self.namespaces.iter().any(|space| names.iter().all(|name| space.uses.contains_key(name)))
    }

    fn fall_back(&mut self, claim: usize, clash: Clash, _: &dyn Fn(&[u8]) -> bool) -> Result<Name> {
        let problem = match clash {
            Clash::Rival(rival) => {
                format!("it would be a duplicate: {} gets that name", abbreviated(self.old_name(rival)))
            }
            Clash::Reserved => self.obstacle(claim).unwrap_or_else(|| "another glyph keeps that name".into()),
        };
        self.denied.push((self.old_name(claim), problem));
        Ok(self.old_name(claim).as_bytes().into())
    }
}
