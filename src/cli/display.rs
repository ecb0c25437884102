//! How the commands other than `check` print their results: as JSON, text, Markdown or HTML.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::console::{Console, Stdout};
use crate::files::paths;
use crate::report::FamilyMember;
use crate::report::human::{Captions, FamilyWriter, FontOutput, HumanFormat, RowLimit};
use crate::report::json::Document;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Markdown,
    Html,
}

#[derive(clap::Args)]
pub struct DisplayArgs {
    /// How to print the results
    #[arg(long, default_value = "text", help_heading = "Output")]
    pub format: Format,
    /// Report each font by itself, instead of each family once
    #[arg(long, help_heading = "Output")]
    by_font: bool,
}

impl DisplayArgs {
    pub fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    pub fn groups_families(&self) -> bool {
        !self.by_font && !self.is_json()
    }
}

/// Paths are shown as they were typed. An HTML page gets shared, so there they are relative to the project.
pub struct ShownPaths(Option<PathBuf>);

impl ShownPaths {
    pub fn of(&self, path: &Path) -> PathBuf {
        self.0.as_ref().map_or_else(|| path.into(), |root| paths::relative(path, root).into())
    }

    pub fn member(&self, member: &FamilyMember) -> FamilyMember {
        FamilyMember { path: self.of(&member.path), ..member.clone() }
    }
}

/// Prints one result for each font to standard output, as an item of a JSON document or for people.
pub struct FontPrinter {
    out: Stdout,
    pub paths: ShownPaths,
    pub writer: FamilyWriter,
    /// `None` unless JSON is wanted.
    document: Option<Document>,
    /// After the first error nothing more is printed, and the work goes on.
    outcome: io::Result<()>,
}

impl FontPrinter {
    /// `given` are the paths of the command.
    pub fn new(args: &DisplayArgs, given: &[PathBuf], captions: Captions, limit: RowLimit, console: &Console) -> Self {
        let format = match args.format {
            Format::Text | Format::Json => HumanFormat::Text(console.screen),
            Format::Markdown => HumanFormat::Markdown,
            Format::Html => HumanFormat::Html,
        };
        let paths = ShownPaths((args.format == Format::Html).then(|| paths::project_around(given)));
        let document = args.is_json().then(|| Document::new("fonts"));
        let writer = FamilyWriter::new(format, captions, limit);
        Self { out: console.stdout(), paths, writer, document, outcome: Ok(()) }
    }

    pub fn print(&mut self, write: impl FnOnce(&mut Stdout) -> io::Result<()>) {
        if self.outcome.is_ok() {
            self.outcome = write(&mut self.out);
        }
    }

    /// Makes only the form that is wanted. An output without a title gets that of its font.
    pub fn font<'a, J: Serialize>(
        &mut self,
        member: &FamilyMember,
        json: impl FnOnce() -> J,
        output: impl FnOnce(&ShownPaths) -> FontOutput<'a>,
    ) {
        self.outcome = match &mut self.document {
            _ if self.outcome.is_err() => return,
            Some(document) => document.item(&mut self.out, &json()),
            None => {
                let (member, mut output) = (self.paths.member(member), output(&self.paths));
                if output.title.is_empty() {
                    output.title = member.title();
                }
                self.writer.font(&mut self.out, &member, output)
            }
        };
    }

    /// Ends the output without a summary.
    pub fn flush(mut self) -> io::Result<()> {
        self.outcome.and_then(|()| self.out.flush())
    }

    /// Ends the JSON document with the members of `json`, or the text with `sentences`.
    pub fn finish(mut self, json: &serde_json::Value, sentences: &[String]) -> io::Result<()> {
        self.outcome?;
        match &mut self.document {
            Some(document) => document.finish(&mut self.out, json),
            None => self.writer.finish(&mut self.out, sentences),
        }?;
        self.out.flush()
    }
}
