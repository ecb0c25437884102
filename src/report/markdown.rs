//! Findings as Markdown that fits a pull request comment.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::{FontReport, Options, Report, Summary};
use crate::audit::Severity;
use crate::text::{count, grouped, printable};

/// GitHub refuses a comment of more than 65,536 characters; this leaves room for the summary.
const MAX_BYTES: usize = 60_000;
const MAX_FAILURES: usize = 20;

pub(super) struct Markdown {
    options: Options,
    /// The sections of the fonts with errors, with warnings and with notes, as far as they could fit.
    sections: [Vec<String>; 3],
    fonts_with_findings: usize,
}

/// Entities keep every character from acting as markup.
fn escape(text: &str) -> String {
    let chars: Vec<char> = printable(text).chars().collect();
    let is_word = |at: usize| chars.get(at).is_some_and(char::is_ascii_alphanumeric);
    let escaped = chars.iter().enumerate().map(|(at, &c)| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '_' if is_word(at.wrapping_sub(1)) && is_word(at + 1) => c.to_string(),
        '.' if chars[..at].ends_with(&['w'; 3]) => "&#46;".into(),
        // A word joiner stops GitHub from linking to an issue or a person.
        '#' | '@' => format!("&#{};&#8288;", u32::from(c)),
        _ if c.is_ascii_punctuation() && !".,;+-'\"/()".contains(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    });
    escaped.collect()
}

fn code(text: &str) -> String {
    format!("<code>{}</code>", escape(text))
}

/// Our own messages mark commands and tags with backticks.
fn prose(text: &str) -> String {
    text.split('`').enumerate().map(|(index, piece)| if index % 2 == 1 { code(piece) } else { escape(piece) }).collect()
}

impl Markdown {
    pub fn new(options: Options) -> Self {
        Self { options, sections: Default::default(), fonts_with_findings: 0 }
    }

    fn section(&self, font: &FontReport) -> String {
        let mut text = format!("### {}\n\n| Rule | Glyph | Problem | Cure |\n|---|---|---|---|\n", code(&font.title()));
        for tally in font.audit.counts.iter().filter(|tally| tally.severity >= self.options.least_listed) {
            let (rule, mut shown) = (format!("{} `{}`", tally.severity, tally.rule.id()), 0);
            for finding in font.audit.of_rule(tally.rule).take(self.options.examples()) {
                if text.len() > MAX_BYTES / 2 {
                    break;
                }
                let glyph = finding.glyph.zip(finding.label()).map(|(glyph, name)| format!("{glyph} {}", code(&name)));
                let location = finding.location.as_ref().map(|location| code(&location.to_string()));
                let _ = writeln!(
                    text,
                    "| {rule} | {} | {} | {} |",
                    glyph.into_iter().chain(location).collect::<Vec<_>>().join(" at "),
                    prose(&finding.problem),
                    prose(&finding.advice)
                );
                shown += 1;
            }
            if tally.count > shown {
                let _ = writeln!(text, "| {rule} | | and {} more | |", grouped(tally.count - shown));
            }
        }
        text + "\n"
    }
}

impl Report for Markdown {
    fn font(&mut self, _: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let worst =
            font.audit.counts.first().map(|tally| tally.severity).filter(|&worst| worst >= self.options.least_listed);
        if let Some(rank) = Severity::WORST_FIRST.into_iter().position(|severity| Some(severity) == worst) {
            self.fonts_with_findings += 1;
            if self.sections[rank].iter().map(String::len).sum::<usize>() < MAX_BYTES {
                let section = self.section(font);
                self.sections[rank].push(section);
            }
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        let mut text = format!("## Glyph names\n\n{}\n\n", summary.sentences().join(" "));
        for failure in &summary.failures[..summary.failures.len().min(MAX_FAILURES)] {
            if text.len() < MAX_BYTES / 4 {
                let _ = writeln!(text, "- {}: {}\n", code(&failure.path), prose(&failure.message));
            }
        }
        let mut left_out = self.fonts_with_findings;
        for section in self.sections.iter().flatten() {
            if text.len() + section.len() > MAX_BYTES {
                break;
            }
            text += section;
            left_out -= 1;
        }
        if left_out > 0 {
            let _ = writeln!(
                text,
                "Left out to fit a comment: {}. `glyphlint check` lists them.",
                count(left_out, "more font")
            );
        }
        writeln!(out, "{}", text.trim_end())
    }
}
