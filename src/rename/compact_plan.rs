//! A plan without the unchanged names, small enough to store in a temporary file until the font is written.

use serde::{Deserialize, Serialize};

use super::encode::EncodePlan;
use super::pass::Pass;
use super::{KeepReason, Plan, Reason};
use crate::font::{Face, GlyphId};
use crate::text::{parse_name, show_name};

#[derive(Serialize, Deserialize)]
pub struct CompactPlan {
    renames: Vec<(GlyphId, Reason, String)>,
    kept: Vec<(GlyphId, KeepReason)>,
    repairs_table: bool,
    post_overrides: Vec<(GlyphId, Vec<u8>)>,
    code_points: Option<Vec<(GlyphId, Vec<char>)>>,
    warnings: Vec<String>,
}

impl CompactPlan {
    pub fn new(plan: Plan) -> Self {
        Self {
            renames: plan.renames().map(|(glyph, reason)| (glyph, reason, show_name(plan.after.get(glyph)))).collect(),
            kept: plan.kept.into_iter().collect(),
            repairs_table: plan.repairs_table,
            post_overrides: plan.post_overrides,
            code_points: plan.encoding.map(|encoding| encoding.code_points.by_glyph.clone().into_iter().collect()),
            warnings: plan.warnings,
        }
    }

    /// `face` is the one that the plan was made for.
    pub fn expand(self, face: &Face) -> Plan {
        let Self { renames, kept, repairs_table, post_overrides, code_points, warnings } = self;
        let mut new_names = renames.iter().peekable();
        let names = face.names().ids().map(|glyph| match new_names.next_if(|(renamed, ..)| *renamed == glyph) {
            Some((.., name)) => parse_name(name),
            None => face.names().get(glyph).into(),
        });
        let mut plan = Plan::unchanged(face);
        let moves = renames.iter().map(|&(glyph, reason, _)| (glyph, reason)).collect();
        plan.absorb(Pass { names: std::sync::Arc::new(names.collect()), moves, kept });
        (plan.repairs_table, plan.post_overrides, plan.warnings) = (repairs_table, post_overrides, warnings);
        plan.encoding =
            code_points.and_then(|wanted| Some(EncodePlan::assigning(face, wanted.into_iter().collect()).ok()?.into()));
        plan
    }
}
