//! Findings as Markdown that fits a pull request comment.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::digest::markdown::{self, code, prose};
use super::digest::{Brevity, Digest, Gatherer, Tone};
use super::finding_rows::{self, CAPTIONS};
use super::{FontReport, Options, Report, Summary, statistics};
use crate::audit::Severity;
use crate::text::count;

/// GitHub refuses a comment of more than 65,536 characters; this leaves room for the summary.
const MAX_BYTES: usize = 60_000;
const MAX_FAILURES: usize = 20;

pub(super) struct Markdown {
    options: Options,
    gatherer: Gatherer,
    sections: Sections,
}

#[derive(Default)]
struct Sections {
    /// Of the families with errors, with warnings and with notes, as far as they could fit; each with its fonts.
    by_worst: [Vec<(String, usize)>; 3],
    fonts: usize,
}

impl Sections {
    fn add(&mut self, digest: &Digest) -> io::Result<()> {
        let is_worst =
            |&level: &Severity| digest.sections.first().is_some_and(|it| it.heading.tone == Tone::Level(level));
        if let Some(rank) = Severity::WORST_FIRST.iter().position(is_worst) {
            self.fonts += digest.fonts;
            if self.by_worst[rank].iter().map(|(text, _)| text.len()).sum::<usize>() < MAX_BYTES {
                self.by_worst[rank].push((markdown::section(digest, CAPTIONS, MAX_BYTES / 2), digest.fonts));
            }
        }
        Ok(())
    }
}

impl Markdown {
    pub fn new(options: Options) -> Self {
        Self { gatherer: Gatherer::new(Brevity::rows(options.examples())), options, sections: Sections::default() }
    }
}

impl Report for Markdown {
    fn font(&mut self, _: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        if self.options.only_statistics {
            return Ok(());
        }
        let account = finding_rows::account(font, &self.options);
        self.gatherer.add(&font.member, account, &mut |digest| self.sections.add(&digest))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        self.gatherer.close(&mut |digest| self.sections.add(&digest))?;
        let mut text = format!("## {}\n\n{}\n\n", CAPTIONS.title, summary.sentences().join(" "));
        for failure in &summary.failures[..summary.failures.len().min(MAX_FAILURES)] {
            if text.len() < MAX_BYTES / 4 {
                let _ = writeln!(text, "- {}: {}\n", code(&failure.path), prose(&failure.message));
            }
        }
        let (table, mut left_out) = (statistics::markdown(&self.options.rules_in_table(summary)), self.sections.fonts);
        for (section, fonts) in self.sections.by_worst.iter().flatten() {
            if text.len() + section.len() + table.len() > MAX_BYTES {
                break;
            }
            text += section;
            left_out -= fonts;
        }
        if left_out > 0 {
            let fonts = count(left_out, "more font");
            let _ = writeln!(text, "Left out to fit a comment: {fonts}. `glyphlint check` lists them.\n");
        }
        writeln!(out, "{}", (text + &table).trim_end())
    }
}
