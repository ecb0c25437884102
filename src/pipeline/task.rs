//! What `fix` or `rename` is to do, and the plans that come of it for one font file or source.

use serde::{Deserialize, Serialize};

use crate::audit::{self, FindingsLeft, Settings, Severity};
use crate::font::{self, Face};
use crate::rename::map::{MapFor, MapOutcome};
use crate::rename::{self, Plan, RenameRequest, Result};
use crate::source::Project;

#[derive(Clone, Copy)]
pub enum Task<'a> {
    Fix {
        settings: &'a Settings,
        /// Notes are counted among the findings that are left only if this asks for them.
        least_counted: Severity,
    },
    Rename(&'a RenameRequest),
}

/// One face's plan.
#[derive(Clone)]
pub struct Renaming {
    pub plan: Plan,
    pub outcome: PlanOutcome,
    /// Those that `outcome` counts.
    pub left: FindingsLeft,
}

/// What a summary says of one plan besides its renames, or of many plans together.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct PlanOutcome {
    /// The errors, warnings and notes that `fix` leaves.
    pub left: [usize; 3],
    /// How the map matched, if there is one.
    pub map: Option<MapOutcome>,
}

impl PlanOutcome {
    pub fn add(&mut self, other: Self) {
        self.left.iter_mut().zip(other.left).for_each(|(total, more)| *total += more);
        other.map.inspect(|&outcome| self.map.get_or_insert_default().add(outcome));
    }

    pub fn worst_left(&self) -> Option<Severity> {
        Severity::WORST_FIRST.into_iter().zip(self.left).find(|&(_, count)| count > 0).map(|(severity, _)| severity)
    }
}

impl Task<'_> {
    /// One plan for each face. `source` is what the faces were predicted from, unless they are of a compiled font.
    pub fn plan(self, faces: &[Face], source: Option<&Project>, map: Option<MapFor>) -> Result<Vec<Renaming>> {
        require_known_names(faces)?;
        Ok(match self {
            Self::Fix { settings, least_counted } => {
                let renaming = |(plan, left): (Plan, FindingsLeft)| Renaming {
                    plan,
                    outcome: PlanOutcome { left: left.each_ref().map(Vec::len), map: None },
                    left,
                };
                audit::fix_faces(faces, source, settings, least_counted)?.into_iter().map(renaming).collect()
            }
            Self::Rename(request) => {
                let renaming = |(plan, matched)| Renaming {
                    plan,
                    outcome: PlanOutcome { left: [0; 3], map: map.is_some().then_some(matched) },
                    left: FindingsLeft::default(),
                };
                rename::plan_faces(faces, source, request, map)?.into_iter().map(renaming).collect()
            }
        })
    }
}

/// Refuses a source whose glyphs are renamed after the build, as the names that ship are then unknown.
fn require_known_names(faces: &[Face]) -> font::Result<()> {
    let is_renamed_later = || faces.iter().flat_map(Face::source_glyphs).any(|glyph| glyph.is_renamed_later);
    match faces.iter().find_map(|face| face.read_only.as_ref()) {
        Some(reason) if is_renamed_later() => Err(font::Error::Refused(reason.clone())),
        _ => Ok(()),
    }
}
