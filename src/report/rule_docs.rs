//! The rules' documentation, for `explain` and for `docs/rules.md`.

use std::io::{self, Write};

use serde_json::json;

use super::Screen;
use super::terminal::wrap_at_spaces;
use crate::audit::RuleId;

fn sections(id: RuleId) -> [(&'static str, &'static str); 4] {
    let rule = id.rule();
    [("What it finds", rule.finds), ("Why it matters", rule.why), ("Example", rule.example), ("The fix", rule.remedy)]
}

fn wrapped(text: &str, width: usize, indent: &str) -> String {
    textwrap::fill(text, wrap_at_spaces(width).initial_indent(indent).subsequent_indent(indent))
}

pub fn write_overview(out: &mut dyn Write, screen: Screen) -> io::Result<()> {
    for rule in RuleId::all().map(RuleId::rule) {
        let (bold, style) = (screen.bold, screen.of(rule.level));
        let lead = format!("{bold}{:27}{bold:#} {style}{:8}{style:#} ", rule.id, rule.level);
        screen.hanging(out, &lead, rule.summary)?;
    }
    writeln!(out)?;
    screen.line(out, "`glyphlint explain RULE` tells what one finds, why it matters, and the fix.")
}

pub fn write_text(out: &mut dyn Write, id: RuleId, screen: Screen) -> io::Result<()> {
    let (rule, bold, style) = (id.rule(), screen.bold, screen.of(id.rule().level));
    screen.line(out, &format!("{bold}{}{bold:#} ({style}{}{style:#}): {}", rule.id, rule.level, rule.summary))?;
    sections(id).iter().try_for_each(|(heading, text)| {
        writeln!(out, "\n{bold}{heading}{bold:#}\n{}", wrapped(text, screen.width_up_to(80), "  "))
    })
}

pub fn to_json(id: RuleId) -> serde_json::Value {
    let rule = id.rule();
    json!({ "id": rule.id, "severity": rule.level.id(), "summary": rule.summary, "finds": rule.finds, "why": rule.why, "example": rule.example, "cure": rule.remedy })
}

pub(super) fn markdown_body(id: RuleId) -> String {
    sections(id).map(|(heading, text)| wrapped(&format!("**{heading}.** {text}"), 120, "")).join("\n\n")
}

pub fn write_markdown(out: &mut dyn Write, id: RuleId) -> io::Result<()> {
    writeln!(out, "## {}\n\n{} ({}).\n\n{}", id.id(), id.rule().summary, id.rule().level, markdown_body(id))
}

pub fn write_manual(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}\n| Rule | Level | Fixable | Summary |\n|---|---|---|---|", include_str!("rule_docs_preface.md"))?;
    for id in RuleId::all() {
        let rule = id.rule();
        writeln!(out, "| [`{0}`](#{0}) | {1} | {2} | {3} |", rule.id, rule.level, id.fix_note(), rule.summary)?;
    }
    RuleId::all().try_for_each(|id| writeln!(out).and_then(|()| write_markdown(out, id)))
}
