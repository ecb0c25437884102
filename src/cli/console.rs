//! Standard output and standard error.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anstream::{AutoStream, ColorChoice};
use terminal_size::{Height, Width, terminal_size_of};

use crate::config::Config;
use crate::report::{Failure, Screen};
use crate::text::{count, listed, printable};

#[derive(Clone, Copy)]
pub struct Console {
    pub screen: Screen,
    colours_output: bool,
    error_screen: Screen,
}

/// Standard output that goes quiet once its reader has gone, so that the work and the exit status are not affected.
pub struct Stdout {
    writer: Option<BufWriter<Box<dyn Write + Send>>>,
}

impl Stdout {
    fn unless_closed(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self.writer.as_mut().map(|writer| write(writer)) {
            Some(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => self.writer = None,
            Some(outcome) => return outcome,
            None => {}
        }
        Ok(())
    }

    pub fn is_closed(&self) -> bool {
        self.writer.is_none()
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|writer| writer.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(|writer| writer.flush())
    }
}

/// The width to wrap at. Scripts inherit `COLUMNS` by accident, so a pipe uses it only if colour is forced.
fn width(terminal: Option<(Width, Height)>, is_coloured: bool) -> Option<usize> {
    /// A narrower terminal is left to wrap lines itself.
    const LEAST: usize = 20;
    let asked = std::env::var("COLUMNS").ok().filter(|_| terminal.is_some() || is_coloured);
    let width = asked.and_then(|columns| columns.parse().ok()).or(terminal.map(|(Width(columns), _)| columns.into()));
    width.filter(|&columns| columns >= LEAST)
}

impl Console {
    pub fn new(choice: clap::ColorChoice) -> Self {
        match choice {
            clap::ColorChoice::Auto => ColorChoice::Auto,
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        }
        .write_global();
        let colours_output = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let colours_errors = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
        Self {
            screen: Screen::new(colours_output, width(terminal_size_of(io::stdout()), colours_output)),
            colours_output,
            error_screen: Screen::new(colours_errors, width(terminal_size_of(io::stderr()), colours_errors)),
        }
    }

    /// The caller flushes it, to learn of a failed write.
    pub fn stdout(&self) -> Stdout {
        let raw: Box<dyn Write + Send> =
            if self.colours_output { Box::new(anstream::stdout()) } else { Box::new(io::stdout()) };
        Stdout { writer: Some(BufWriter::with_capacity(1 << 16, raw)) }
    }

    fn say(&self, label: &str, style: anstyle::Style, message: &str) {
        let lead = format!("{style}{label}:{style:#} ");
        // If standard error fails, there is nowhere to report that.
        let _ = self.error_screen.hanging(&mut anstream::stderr(), &lead, &printable(message));
    }

    pub fn error(&self, message: &str) {
        self.say("error", self.error_screen.error, message);
    }

    pub fn warning(&self, message: &str) {
        self.say("warning", self.error_screen.warning, message);
    }

    pub fn note(&self, message: &str) {
        self.say("note", self.error_screen.note, message);
    }

    /// Prints to standard error, for when standard output is taken by JSON or a diff.
    pub fn remark(&self, sentence: &str) {
        let _ = self.error_screen.line(&mut anstream::stderr(), &printable(sentence));
    }

    pub fn failure(&self, failure: &Failure) {
        self.error(&format!("{}: {}", failure.path, failure.message));
    }

    /// Names the sources that were skipped because their folder has compiled fonts.
    pub fn passed_over(&self, sources: &[PathBuf], quiet: bool) {
        if !sources.is_empty() && !quiet {
            let (number, examples) = (count(sources.len(), "source"), listed(sources));
            self.note(&format!(
                "passed over {number} ({examples}); add --sources, or --sources-only to leave the fonts"
            ));
        }
    }

    /// Warns of patterns that matched nothing. One from `--keep` is reported even with `--quiet`.
    pub fn unmatched(&self, config: &Config, quiet: bool) {
        let in_file = if quiet {
            Vec::new()
        } else {
            config.unmatched_excludes().chain(crate::run::unused_patterns(config)).collect()
        };
        config.unmatched_flags().iter().chain(&in_file).for_each(|warning| self.warning(warning));
    }
}
