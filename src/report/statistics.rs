//! The table of findings by rule.

use std::io::{self, Write};

use super::Screen;
use super::terminal::column_width;
use super::totals::RuleTotal;
use crate::text::grouped;

impl RuleTotal {
    fn numbers(&self) -> [String; 3] {
        [self.count, self.fixable, self.fonts].map(grouped)
    }
}

/// `files` is the caption of the column that counts them: "fonts".
pub(super) fn write_text(out: &mut dyn Write, rules: &[RuleTotal], files: &str, screen: Screen) -> io::Result<()> {
    if rules.is_empty() {
        return Ok(());
    }
    let (Screen { bold, dim, .. }, captions) = (screen, ["findings", "fixable", files]);
    let width =
        |column: usize| column_width(rules.iter().map(|rule| rule.numbers()[column].len())).max(captions[column].len());
    let aligned = |[findings, fixable, fonts]: [String; 3]| {
        format!("{findings:>0$}  {fixable:>1$}  {fonts:>2$}", width(0), width(1), width(2))
    };
    writeln!(out, "{dim}{}  level    rule{dim:#}", aligned(captions.map(String::from)))?;
    for total in rules {
        let (level, style, rule) = (total.severity, screen.of(total.severity), total.rule.id());
        writeln!(out, "{}  {style}{level:8}{style:#} {bold}{rule}{bold:#}", aligned(total.numbers()))?;
    }
    writeln!(out)
}

pub(super) fn markdown(rules: &[RuleTotal], files: &str) -> String {
    let row =
        |total: &RuleTotal| format!("| {} `{}` | {} |\n", total.severity, total.rule.id(), total.numbers().join(" | "));
    match rules.iter().map(row).collect::<String>() {
        rows if rows.is_empty() => rows,
        rows => format!("### By rule\n\n| Rule | Findings | Fixable | In {files} |\n|---|--:|--:|--:|\n{rows}\n"),
    }
}
