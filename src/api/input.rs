//! Checking and planning, which are the same for a font and a source.

use std::borrow::Cow;
use std::path::Path;

use super::{Audit, Error, Goal, Map, Options, Plan};
use crate::agl::Scheme;
use crate::audit::baseline::AcceptedFindings;
use crate::audit::{self, Detail, FaceAudit, Settings, Severity};
use crate::font::{self, Face};
use crate::pipeline::{PlanOutcome, Task};
use crate::rename;
use crate::rename::map::{MapFor, NameMap};

use crate::source::Project;
use crate::text::count;

#[derive(Clone, Copy)]
pub(super) struct FontOrSource<'a> {
    pub path: Option<&'a Path>,
    pub faces: &'a [Face],
    pub source: Option<&'a Project>,
}

impl<'a> FontOrSource<'a> {
    /// A font without a path is called `-`, like one read from standard input.
    pub fn path_or_dash(self) -> &'a Path {
        self.path.unwrap_or("-".as_ref())
    }

    pub fn error(self, error: impl Into<rename::Error>) -> Error {
        Error::of_input(error, self.path)
    }

    pub fn settings(self, options: &Options) -> Cow<'_, Settings> {
        options.settings_for(self.path_or_dash(), self.faces)
    }

    pub fn audit(self, options: &Options, mut accepted: AcceptedFindings) -> Vec<FaceAudit> {
        audit::audit_faces(self.faces, self.source, &self.settings(options), Detail::ALL, &mut accepted)
    }

    pub fn check(self, options: &Options) -> Result<Vec<Audit>, Error> {
        let audit = |accepted| self.audit(options, accepted);
        let audits = options.audit_against_baseline(self.path_or_dash(), self.faces, audit)?;
        Ok(audits.into_iter().map(|audit| Audit { path: self.path_or_dash().into(), of_face: audit.into() }).collect())
    }

    pub fn plan(self, goal: Goal, options: &Options) -> Result<Plan, Error> {
        let settings = &self.settings(options);
        let (plan, _) = match goal {
            Goal::Fix => self.plan_task(Task::Fix { settings, least_counted: Severity::Error }, None),
            Goal::Respell(scheme) => self.plan_task(Task::Rename(&options.request(Some(scheme))), None),
        }?;
        Ok(plan)
    }

    pub fn plan_by_map(self, map: &Map, scheme: Option<Scheme>, options: &Options) -> Result<Plan, Error> {
        let (map, path) = (&map.load(options)?, self.path_or_dash());
        options.config.see_font(path, self.faces);
        let for_file = MapFor { map, path, full_path: &options.config.disk.full_path(path) };
        let (mut plan, outcome) = self.plan_task(Task::Rename(&options.request(scheme)), Some(for_file))?;
        if let Some((map, matched)) = map.by_name().zip(outcome.map) {
            let useless = map.warning_if_useless(matched, scheme.is_none()).map_err(|error| self.error(error))?;
            plan.warnings_of_map.extend(unmatched_rows(map).into_iter().chain(useless));
        }
        Ok(plan)
    }

    fn plan_task(self, task: Task, map: Option<MapFor>) -> Result<(Plan, PlanOutcome), Error> {
        let renamings = task.plan(self.faces, self.source, map).map_err(|error| self.error(error))?;
        let mut outcome = PlanOutcome::default();
        renamings.iter().for_each(|renaming| outcome.add(renaming.outcome));
        let faces = renamings.into_iter().map(|renaming| renaming.plan).collect();
        Ok((Plan { faces, warnings_of_map: Vec::new() }, outcome))
    }

    pub fn require_own(self, plan: &Plan) -> Result<(), Error> {
        match plan.faces.iter().map(|plan| &plan.before).eq(self.faces.iter().map(|face| &face.table.names)) {
            true => Ok(()),
            false => Err(self.error(plan_for_another_font())),
        }
    }
}

pub(super) fn plan_for_another_font() -> font::Error {
    font::Error::Refused("the plan was made for another font".into())
}

/// One warning for all the rows that matched no glyph.
fn unmatched_rows(map: &NameMap) -> Option<String> {
    const NAMED: usize = 10;
    let names: Vec<_> = map.unmatched().filter(|entry| entry.is_particular).map(|entry| entry.name).collect();
    let (named, rest) = names.split_at(names.len().min(NAMED));
    let more = if rest.is_empty() { String::new() } else { format!(", or as in {}", count(rest.len(), "more entry")) };
    (!named.is_empty()).then(|| format!("the map: no glyph is named {}{more}", named.join(", ")))
}
