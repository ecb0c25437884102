//! The rules' documentation, for `explain` and for `docs/rules.md`.

use std::io::{self, Write};

use serde_json::json;

use super::Screen;
use super::terminal::wrap_at_spaces;
use crate::audit::RuleId;

fn sections(id: RuleId) -> [(&'static str, &'static str); 4] {
    let docs = &id.rule().docs;
    [("What it finds", docs.finds), ("Why it matters", docs.why), ("Example", docs.example), ("The fix", docs.fix)]
}

fn wrapped(text: &str, width: usize, indent: &str) -> String {
    textwrap::fill(text, wrap_at_spaces(width).initial_indent(indent).subsequent_indent(indent))
}

pub fn write_overview(out: &mut dyn Write, screen: Screen) -> io::Result<()> {
    for rule in RuleId::all().map(RuleId::rule) {
        let (bold, style) = (screen.bold, screen.of(rule.level));
        let lead = format!("{bold}{:27}{bold:#} {style}{:8}{style:#} ", rule.id, rule.level);
        screen.hanging(out, &lead, rule.docs.summary)?;
    }
    writeln!(out)?;
    screen.line(out, "`glyphlint explain RULE` tells what one finds, why it matters, and the fix.")
}

pub fn write_text(out: &mut dyn Write, id: RuleId, screen: Screen) -> io::Result<()> {
    let (rule, bold, style) = (id.rule(), screen.bold, screen.of(id.rule().level));
    screen.line(out, &format!("{bold}{}{bold:#} ({style}{}{style:#}): {}", rule.id, rule.level, rule.docs.summary))?;
    sections(id).iter().try_for_each(|(heading, text)| {
        writeln!(out, "\n{bold}{heading}{bold:#}\n{}", wrapped(text, screen.width_up_to(80), "  "))
    })
}

pub fn to_json(id: RuleId) -> serde_json::Value {
    let (rule, docs) = (id.rule(), &id.rule().docs);
    json!({ "id": rule.id, "severity": rule.level.id(), "summary": docs.summary, "finds": docs.finds, "why": docs.why, "example": docs.example, "cure": docs.fix })
}

pub(super) fn markdown_body(id: RuleId) -> String {
    sections(id).map(|(heading, text)| wrapped(&format!("**{heading}.** {text}"), 120, "")).join("\n\n")
}

pub fn write_markdown(out: &mut dyn Write, id: RuleId) -> io::Result<()> {
    writeln!(out, "## {}\n\n{} ({}).\n\n{}", id.id(), id.rule().docs.summary, id.rule().level, markdown_body(id))
}

pub fn write_manual(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}\n| Rule | Level | Fixable | Summary |\n|---|---|---|---|", include_str!("rule_docs_preface.md"))?;
    for id in RuleId::all() {
        let rule = id.rule();
        writeln!(out, "| [`{0}`](#{0}) | {1} | {2} | {3} |", rule.id, rule.level, id.fix_note(), rule.docs.summary)?;
    }
    RuleId::all().try_for_each(|id| writeln!(out).and_then(|()| write_markdown(out, id)))
}
