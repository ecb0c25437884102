//! Standard output, standard error and the progress bar.

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressStyle};

use crate::report::{Failure, Palette};
use crate::run::config::Config;
use crate::text::printable;

pub struct Console {
    pub palette: Palette,
    colours_output: bool,
    error_palette: Palette,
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

impl Console {
    pub fn new(choice: clap::ColorChoice) -> Self {
        match choice {
            clap::ColorChoice::Auto => ColorChoice::Auto,
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        }
        .write_global();
        let colours_output = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let error_palette = Palette::new(AutoStream::choice(&io::stderr()) != ColorChoice::Never);
        Self { palette: Palette::new(colours_output), colours_output, error_palette }
    }

    /// The caller flushes it, to learn of a failed write.
    pub fn stdout(&self) -> Stdout {
        let raw: Box<dyn Write + Send> =
            if self.colours_output { Box::new(anstream::stdout()) } else { Box::new(io::stdout()) };
        Stdout { writer: Some(BufWriter::with_capacity(1 << 16, raw)) }
    }

    fn say(label: &str, style: anstyle::Style, message: &str) {
        // There is nowhere left to report a failure to report.
        let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", printable(message));
    }

    pub fn error(&self, message: &str) {
        Self::say("error", self.error_palette.error, message);
    }

    pub fn warning(&self, message: &str) {
        Self::say("warning", self.error_palette.warning, message);
    }

    pub fn note(&self, message: &str) {
        Self::say("note", self.error_palette.note, message);
    }

    /// A sentence for which standard output has no room.
    pub fn remark(&self, sentence: &str) {
        let _ = writeln!(anstream::stderr(), "{}", printable(sentence));
    }

    pub fn failure(&self, failure: &Failure) {
        self.error(&format!("{}: {}", failure.path, failure.message));
    }

    /// Comes after the run. A `--keep` that protects nothing is told of even when it is quiet.
    pub fn unmatched(&self, config: &Config, quiet: bool) {
        let in_file =
            if quiet { Vec::new() } else { config.unmatched_excludes().chain(config.unmatched_patterns()).collect() };
        config.unmatched_flags().iter().chain(&in_file).for_each(|warning| self.warning(warning));
    }

    /// Hidden unless there are several files and a person to watch.
    pub fn progress(&self, files: usize, quiet: bool) -> ProgressBar {
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} files")
            .ok()
            .filter(|_| files > 1 && !quiet && io::stderr().is_terminal());
        style.map_or_else(ProgressBar::hidden, |style| ProgressBar::new(files as u64).with_style(style))
    }
}
