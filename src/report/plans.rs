//! Rename plans, for people.

use super::digest::{Account, Captions, Heading, Row, Tone, Topic, Wording};
use crate::font::{Face, GlyphId};
use crate::rename::{Plan, Reason};
use crate::text::{abbreviated, count, glyph_label, show_name};

pub const CAPTIONS: Captions = Captions { title: "Glyph renames", columns: ["Change", "Reason", "New name"] };

/// A glyph's line in a plan. `result` is `None` if it stays.
pub(super) fn row(face: &Face, glyph: GlyphId, result: Option<String>, reason: String) -> Row {
    let name = show_name(face.names().get(glyph));
    Row {
        key: Row::key_of(&name, face.cmap.code_points(glyph)) + "\n" + result.as_ref().unwrap_or(&reason),
        glyph: Some(glyph),
        name: glyph_label(&name, face.working_name(glyph)),
        result,
        text: reason,
        is_text_aside: true,
        ..Row::default()
    }
}

/// Has no topics for a plan with nothing to say.
pub fn account<'a>(face: &'a Face, plan: &'a Plan) -> Account<'a> {
    const CONTRADICTED: &str = " contradicted the cmap, which is followed here; check that it is right";
    let mut account = Account::default();
    let kinds = [(Tone::Plain, Wording::Count("rename", "")), (Tone::Caution, Wording::Count("name", CONTRADICTED))];
    for (rank, (tone, wording)) in (0..).zip(kinds) {
        let is_of_kind = move |&(_, reason): &(_, Reason)| (reason == Reason::Contradiction) == (tone == Tone::Caution);
        let total = plan.renames().filter(is_of_kind).count();
        if plan.after.is_blank() && total > 0 {
            account.add(Topic::sentence(rank, Tone::Plain, &format!("{} stripped", count(total, "name"))));
            continue;
        }
        let renamed = |(glyph, reason): (GlyphId, Reason)| {
            row(face, glyph, Some(abbreviated(&show_name(plan.after.get(glyph)))), reason.to_string())
        };
        account.add(Topic::new(Heading { rank, tone, wording }, total, plan.renames().filter(is_of_kind).map(renamed)));
    }
    let heading = Heading { rank: 2, tone: Tone::Plain, wording: Wording::Count("name", " kept") };
    let kept = plan.kept.iter().map(|(&glyph, hold)| row(face, glyph, None, hold.to_string()));
    account.add(Topic::new(heading, plan.kept.len(), kept));
    plan.warnings.iter().for_each(|warning| account.add(Topic::sentence(3, Tone::Caution, warning)));
    account
}
