//! Rename plans, for people.

use super::human::{Captions, FontOutput, Heading, HeadingStyle, Row};
use crate::font::{Face, GlyphId};
use crate::rename::{Plan, Reason};
use crate::text::{abbreviated, count, glyph_label, show_name};

pub const CAPTIONS: Captions = Captions { title: "Glyph renames", columns: ["Change", "Reason", "New name"] };

/// A glyph's line in a plan. `result` is `None` if the glyph is left as it is.
pub(super) fn row(face: &Face, glyph: GlyphId, result: Option<String>, reason: String) -> Row {
    let name = show_name(face.names().get(glyph));
    Row {
        key: Row::key_of(&name, face.cmap.code_points(glyph)) + "\n" + result.as_ref().unwrap_or(&reason),
        glyph: Some(glyph),
        name: glyph_label(&name, face.working_name(glyph)),
        result,
        text: reason,
        is_text_dim: true,
        ..Row::default()
    }
}

/// Empty for a plan with nothing to say.
pub fn output<'a>(face: &'a Face, plan: &'a Plan) -> FontOutput<'a> {
    const CONTRADICTED: &str = " contradicted the cmap, which is followed here; check that it is right";
    let mut output = FontOutput::default();
    let contradicted = Heading::count(1, "name", CONTRADICTED).styled(HeadingStyle::Warning);
    for (heading, is_contradiction) in [(Heading::count(0, "rename", ""), false), (contradicted, true)] {
        let is_under_heading = move |&(_, reason): &(_, Reason)| (reason == Reason::Contradiction) == is_contradiction;
        let total = plan.renames().filter(is_under_heading).count();
        if plan.after.is_blank() && total > 0 {
            output.add_sentence(heading.rank, HeadingStyle::Plain, &format!("{} stripped", count(total, "name")));
            continue;
        }
        let renamed = |(glyph, reason): (GlyphId, Reason)| {
            row(face, glyph, Some(abbreviated(&show_name(plan.after.get(glyph)))), reason.to_string())
        };
        output.add_rows(heading, total, plan.renames().filter(is_under_heading).map(renamed));
    }
    let kept = plan.kept.iter().map(|(&glyph, why)| row(face, glyph, None, why.to_string()));
    output.add_rows(Heading::count(2, "name", " kept"), plan.kept.len(), kept);
    output.add_warnings(3, &plan.warnings);
    output
}
