//! Findings as one self-contained page, on which a person decides what to do about each.
//!
//! Each family's **dossier** goes in as JSON. The scripts build only the **cards** on view, through `textContent`, so
//! that a huge report opens quickly and no name becomes markup.

mod dossier;
mod embed;
mod project;

use std::io::{self, Write};

use serde_json::json;

use self::dossier::Dossier;
use self::embed::Embedder;
pub use self::project::Project;
use super::{FontReport, Report, Summary};
use crate::agl::{self, spelling};
use crate::audit::RuleId;
use crate::unicode::Database;

const PAGE: &str = include_str!("page.html");
/// They share one scope, and the last one starts the page.
const SCRIPTS: [&str; 8] = [
    include_str!("scripts/dom.js"),
    include_str!("scripts/data.js"),
    include_str!("scripts/names.js"),
    include_str!("scripts/decisions.js"),
    include_str!("scripts/saving.js"),
    include_str!("scripts/cards.js"),
    include_str!("scripts/overview.js"),
    include_str!("scripts/page.js"),
];

/// Of this page and of a digest's. Neither may fetch anything.
pub(super) fn write_head(out: &mut dyn Write, title: &'static str, has_scripts: bool) -> io::Result<()> {
    let scripts = if has_scripts { " script-src 'unsafe-inline';" } else { "" };
    write!(out, include_str!("head.html"), title = title, scripts = scripts, style = include_str!("page.css"))
}

pub(super) struct Html {
    project: Project,
    unicode: Database,
    is_started: bool,
    dossier: Dossier,
    embedder: Embedder,
}

impl Html {
    pub fn new(project: Project, unicode: Database) -> Self {
        Self { project, unicode, is_started: false, dossier: Dossier::default(), embedder: Embedder::default() }
    }

    fn write_family(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if !std::mem::replace(&mut self.is_started, true) {
            write_head(out, "Glyph name report", true)?;
            out.write_all(PAGE.as_bytes())?;
        }
        if self.dossier.members.is_empty() {
            return Ok(());
        }
        let (family, drawings) = std::mem::take(&mut self.dossier).finish(&self.project, &self.unicode);
        self.embedder.write(out, "family", &family)?;
        self.embedder.write(out, "drawings", &drawings)
    }
}

impl Report for Html {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        if self.dossier.members.last().is_some_and(|last| !last.is_told_with(&font.member)) {
            self.write_family(out)?;
        }
        font.exhibits.as_ref().inspect(|exhibits| self.dossier.add(font, exhibits, &self.project));
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        self.write_family(out)?;
        let project = &self.project;
        let rule = |id: RuleId| json!({ "id": id.id(), "summary": id.rule().docs.summary, "why": id.rule().docs.why });
        let failures = summary.failures.iter().map(|failure| {
            [project.path_of(failure.path.as_ref()), failure.message.clone()].map(|text| project.without_root(&text))
        });
        let listed_names = agl::listed_names().filter(|_| summary.worst().is_some());
        let run = json!({
            "version": env!("CARGO_PKG_VERSION"),
            "rules": RuleId::all().map(rule).collect::<Vec<_>>(),
            "sentences": summary.sentences(),
            "failures": failures.collect::<Vec<_>>(),
            "paths": project.paths,
            "flags": { "rename": project.rename_flags, "fix": project.fix_flags, "check": project.check_flags },
            "picksRules": project.picks_rules,
            "hasBaseline": summary.baselined > 0,
            "maxLength": project.max_length.unwrap_or(spelling::MAX_LENGTH),
            "glyphList": listed_names.map(|(name, text)| (name, String::from_iter(text))).collect::<Vec<_>>(),
        });
        embed::write_plain(out, "run", &run.to_string())?;
        writeln!(out, "<script>\n{}</script>\n</body>\n</html>", SCRIPTS.concat())
    }
}
