//! Findings as one self-contained page, on which a person decides what to do about each.
//!
//! `details.rs` draws the glyphs, `family_data.rs` makes JSON of each family, and `embed.rs` puts that into the page.
//! From it, the `scripts/` build a card for each finding, and record what is decided on it. They plan nothing:
//! `fix --decisions` does, and `invocation.rs` spells that command.
//!
//! Only the cards on view are built, so a huge report opens quickly. They are built from text nodes, so no glyph name
//! becomes markup.

mod details;
mod embed;
mod family_data;
mod invocation;

use std::io::{self, Write};

use serde_json::json;

pub use self::details::HtmlDetails;
use self::embed::Embedder;
use self::family_data::FamilyData;
use self::invocation::FilesToFix;
pub use self::invocation::Invocation;
use super::{FontReport, Report, Summary};
use crate::agl;
use crate::audit::RuleId;
use crate::unicode::Database;

const PAGE: &str = include_str!("page.html");
/// The scripts share one scope. `names.js` implements sections 2 and 6 of the
/// [AGL Specification](https://github.com/adobe-type-tools/agl-specification).
const SCRIPTS: [&str; 13] = [
    include_str!("scripts/dom.js"),
    include_str!("scripts/data.js"),
    include_str!("scripts/names.js"),
    include_str!("scripts/decisions.js"),
    include_str!("scripts/judging.js"),
    include_str!("scripts/table.js"),
    include_str!("scripts/saving.js"),
    include_str!("scripts/cards.js"),
    include_str!("scripts/choices.js"),
    include_str!("scripts/overview.js"),
    include_str!("scripts/search.js"),
    include_str!("scripts/list.js"),
    include_str!("scripts/page.js"),
];

/// The `<head>` of this page and of the static ones. Its content security policy lets none of them fetch anything.
pub(super) fn write_head(out: &mut dyn Write, title: &'static str, has_scripts: bool) -> io::Result<()> {
    let scripts = if has_scripts { " script-src 'unsafe-inline';" } else { "" };
    write!(out, include_str!("head.html"), title = title, scripts = scripts, style = include_str!("page.css"))
}

pub struct Html {
    invocation: Invocation,
    unicode: Database,
    by_font: bool,
    is_started: bool,
    files_to_fix: FilesToFix,
    family: FamilyData,
    embedder: Embedder,
}

impl Html {
    pub fn new(invocation: Invocation, unicode: Database, by_font: bool) -> Self {
        let (files_to_fix, family, embedder) = Default::default();
        Self { invocation, unicode, by_font, is_started: false, files_to_fix, family, embedder }
    }

    fn write_family(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if !std::mem::replace(&mut self.is_started, true) {
            write_head(out, "Glyph name report", true)?;
            out.write_all(PAGE.as_bytes())?;
        }
        if self.family.members.is_empty() {
            return Ok(());
        }
        let (family, drawings) = std::mem::take(&mut self.family).finish(&self.invocation, &self.unicode);
        self.embedder.write(out, "family", &family)?;
        self.embedder.write(out, "drawings", &drawings)
    }
}

impl Report for Html {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        if self.family.members.last().is_some_and(|last| !last.is_merged_with(&font.member)) {
            self.write_family(out)?;
        }
        let (Some(details), member) = (&font.html_details, &font.member) else { return Ok(()) };
        let is_built = self.family.has_source_of(member);
        if is_built || details.is_read_only && !member.is_source() || member.path.as_os_str() == "-" {
            self.files_to_fix.leave(is_built);
        } else {
            self.files_to_fix.add((self.invocation.from_working_folder)(&member.path), member.is_source());
        }
        self.family.add(font, details, &self.invocation);
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        self.write_family(out)?;
        self.files_to_fix.leaves_others |= !summary.failures.is_empty();
        let invocation = &self.invocation;
        let rule = |id: RuleId| json!({ "id": id.id(), "summary": id.rule().summary, "why": id.rule().why });
        let failures = summary.failures.iter().map(|failure| {
            [invocation.path_of(failure.path.as_ref()), failure.message.clone()]
                .map(|text| invocation.without_root(&text))
        });
        let listed_names = agl::listed_names().filter(|_| summary.worst().is_some());
        let run = json!({
            "version": env!("CARGO_PKG_VERSION"),
            "rules": RuleId::all().map(rule).collect::<Vec<_>>(),
            "sentences": summary.sentences(),
            "workingNames": summary.about_working_names(),
            "failures": failures.collect::<Vec<_>>(),
            "byFont": self.by_font,
            "command": invocation.fix_command(&self.files_to_fix),
            "decisionsPath": invocation.decisions_path(),
            "earlier": invocation.decisions.as_ref().map(|earlier| &earlier.sheet),
            "maxLength": invocation.max_length,
            "glyphList": listed_names.map(|(name, text)| (name, String::from_iter(text))).collect::<Vec<_>>(),
        });
        embed::write_plain(out, "run", &run.to_string())?;
        writeln!(out, "<script>\n{}startPage();\nshowReport(document);\n</script>\n</body>\n</html>", SCRIPTS.concat())
    }
}
