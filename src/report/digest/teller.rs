//! Writes accounts as they come, a family at a time.

use std::io::{self, Write};

use super::{Account, Brevity, Captions, Digest, Gatherer, html, markdown, text};
use crate::report::{Member, Screen};
use crate::text::printable;

#[derive(Clone, Copy)]
pub enum Medium {
    Text(Screen),
    Markdown,
    Html,
}

pub struct Teller {
    gatherer: Gatherer,
    page: Page,
}

/// What has been written.
struct Page {
    medium: Medium,
    captions: Captions,
    is_started: bool,
    /// In text, a blank line follows each digest, unless it is held back until something else does.
    holds_blank_lines: bool,
}

impl Teller {
    pub fn new(medium: Medium, captions: Captions, brevity: Brevity) -> Self {
        Self {
            gatherer: Gatherer::new(brevity),
            page: Page { medium, captions, is_started: false, holds_blank_lines: false },
        }
    }

    /// For a command whose text may end with a font.
    pub fn without_last_blank_line(mut self) -> Self {
        self.page.holds_blank_lines = true;
        self
    }

    pub fn font(&mut self, out: &mut dyn Write, member: &Member, account: Account) -> io::Result<()> {
        self.gatherer.add(member, account, &mut |digest| self.page.write(out, &digest))
    }

    /// Writes the family that is in hand.
    pub fn close(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.gatherer.close(&mut |digest| self.page.write(out, &digest))
    }

    pub fn finish(&mut self, out: &mut dyn Write, sentences: &[String]) -> io::Result<()> {
        self.close(out)?;
        match self.page.medium {
            Medium::Text(_) if sentences.is_empty() => Ok(()),
            Medium::Text(screen) => {
                self.page.start_part(out)?;
                sentences.iter().try_for_each(|sentence| screen.line(out, &printable(sentence)))
            }
            Medium::Markdown => {
                self.page.start_part(out)?;
                writeln!(out, "{}", markdown::prose(&sentences.join(" ")))
            }
            Medium::Html => self.page.start_part(out).and_then(|()| html::write_end(out, sentences)),
        }
    }
}

impl Page {
    fn start_part(&mut self, out: &mut dyn Write) -> io::Result<()> {
        match (self.medium, std::mem::replace(&mut self.is_started, true)) {
            (Medium::Text(_), true) if self.holds_blank_lines => writeln!(out),
            (Medium::Markdown, false) => writeln!(out, "## {}\n", self.captions.title),
            (Medium::Html, false) => html::write_start(out, self.captions),
            _ => Ok(()),
        }
    }

    fn write(&mut self, out: &mut dyn Write, digest: &Digest) -> io::Result<()> {
        self.start_part(out)?;
        match self.medium {
            Medium::Text(screen) if self.holds_blank_lines => text::write(out, digest, screen),
            Medium::Text(screen) => text::write(out, digest, screen).and_then(|()| writeln!(out)),
            Medium::Markdown => out.write_all(markdown::section(digest, self.captions, usize::MAX).as_bytes()),
            Medium::Html => html::write(out, digest, self.captions),
        }?;
        out.flush()
    }
}
