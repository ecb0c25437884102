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

/// Has no topics for a plan with nothing to say. `most` is the most rows of each kind.
pub fn account(face: &Face, plan: &Plan, most: usize) -> Account {
    const CONTRADICTED: &str = " contradicted the cmap, which is followed here; check that it is right";
    let mut account = Account::default();
    let kinds = [(Tone::Plain, Wording::Count("rename", "")), (Tone::Caution, Wording::Count("name", CONTRADICTED))];
    for (rank, (tone, wording)) in (0..).zip(kinds) {
        let renames =
            || plan.renames().filter(|&(_, reason)| (reason == Reason::Contradiction) == (tone == Tone::Caution));
        let total = renames().count();
        if plan.after.is_blank() && total > 0 {
            account.add(Topic::sentence(rank, Tone::Plain, &format!("{} stripped", count(total, "name"))));
            continue;
        }
        let renamed = |(glyph, reason): (GlyphId, Reason)| {
            row(face, glyph, Some(abbreviated(&show_name(plan.after.get(glyph)))), reason.to_string())
        };
        account.add(Topic {
            heading: Heading { rank, tone, wording },
            rows: renames().take(most).map(renamed).collect(),
            total,
        });
    }
    account.add(Topic {
        heading: Heading { rank: 2, tone: Tone::Plain, wording: Wording::Count("name", " kept") },
        rows: plan.kept.iter().take(most).map(|(&glyph, hold)| row(face, glyph, None, hold.to_string())).collect(),
        total: plan.kept.len(),
    });
    plan.warnings.iter().for_each(|warning| account.add(Topic::sentence(3, Tone::Caution, warning)));
    account
}
