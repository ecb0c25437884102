//! Rename plans, for people.

use super::family::Subject;
use super::human::{Captions, FontOutput, Heading, HeadingStyle, Row};
use crate::audit::Finding;
use crate::font::{Face, GlyphId};
use crate::rename::{Plan, Reason};
use crate::text::{abbreviated, count, glyph_label, show_name};
use crate::unicode::CodePoint;

pub const CAPTIONS: Captions = Captions { title: "Glyph renames", columns: ["Change", "Reason", "New name"] };

/// A glyph's line in a plan. `result` is `None` if the glyph is left as it is.
pub(super) fn row(face: &Face, glyph: GlyphId, result: Option<String>, reason: String) -> Row {
    let name = show_name(face.names().get(glyph));
    let code_points = face.cmap.code_points(glyph).iter().take(Finding::MOST_LISTED).copied().collect();
    Row {
        subject: Subject::Glyph { code_points, suggestion: None },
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
    const NAMES: [&str; 2] = ["name", "production name"];
    let mut output = FontOutput::default();
    let contradicted = Heading::count_of_names(1, NAMES, CONTRADICTED).styled(HeadingStyle::Warning);
    for (heading, is_contradiction) in
        [(Heading::count_of_names(0, ["rename", "new production name"], ""), false), (contradicted, true)]
    {
        let is_under_heading = move |&(_, reason): &(_, Reason)| (reason == Reason::Contradiction) == is_contradiction;
        let total = plan.renames().filter(is_under_heading).count();
        if plan.after.is_blank() && total > 0 {
            output.add_sentence(heading.rank, HeadingStyle::Plain, &format!("{} stripped", count(total, "name")));
            continue;
        }
        let renamed = |(glyph, reason): (GlyphId, Reason)| {
            let name = plan.after.get(glyph);
            // Without this, `uni2206 (Delta) -> Delta` would seem to change nothing.
            let is_working_name = face.working_name(glyph).is_some_and(|working| working.as_bytes() == name);
            let also = if is_working_name { "; it will ship under its working name" } else { "" };
            row(face, glyph, Some(abbreviated(&show_name(name))), format!("{reason}{also}"))
        };
        output.add_rows(heading, total, plan.renames().filter(is_under_heading).map(renamed));
    }
    let listed = |code_points: &[char]| match code_points {
        [] => "none".into(),
        _ => abbreviated(&CodePoint::join(code_points)),
    };
    let encoded = plan.new_code_points().map(move |(glyph, old, new)| {
        row(face, glyph, Some(listed(new)), format!("its code points were {}", listed(old)))
    });
    output.add_rows(Heading::count(2, "glyph", " with new code points"), plan.new_code_points().count(), encoded);
    let kept = plan.kept.iter().map(|(&glyph, why)| row(face, glyph, None, why.to_string()));
    output.add_rows(Heading::count_of_names(3, NAMES, " kept"), plan.kept.len(), kept);
    output.add_warnings(4, &plan.warnings);
    output
}
