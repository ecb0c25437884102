//! Carries one report of findings to standard output or to a file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{Console, Stdout};
use super::staged::{Staged, cannot_write, stage_text};
use super::{Outcome, disk};
use crate::report::{Format, Options, Palette, Report, Summary};

enum Destination {
    Stdout(Stdout),
    File(PathBuf, Staged),
}

/// A report, where it goes, and its first failure to get there.
pub struct Sink {
    report: Box<dyn Report>,
    destination: Destination,
    outcome: io::Result<()>,
}

impl Sink {
    pub fn open(format: Format, path: Option<&Path>, options: &Options, console: &Console) -> Outcome<Self> {
        let (destination, palette) = match path.filter(|path| !disk::is_stdin(path)) {
            Some(path) => (Destination::File(path.into(), stage_text(path)?), Palette::default()),
            None => (Destination::Stdout(console.stdout()), console.palette),
        };
        Ok(Self { report: format.report(options, palette), destination, outcome: Ok(()) })
    }

    pub fn write(&mut self, write: impl FnOnce(&mut dyn Report, &mut dyn Write) -> io::Result<()>) {
        if self.outcome.is_ok() {
            self.outcome = match &mut self.destination {
                Destination::Stdout(out) => write(&mut *self.report, out),
                Destination::File(_, out) => write(&mut *self.report, out),
            };
        }
    }

    pub fn finish(mut self, summary: &Summary) -> Outcome<()> {
        self.write(|report, out| report.finish(out, summary).and_then(|()| out.flush()));
        match self.destination {
            Destination::Stdout(_) => Ok(self.outcome?),
            Destination::File(path, staged) => {
                self.outcome.and_then(|()| staged.commit(|| Ok(()))).map_err(|error| cannot_write(&path, &error))
            }
        }
    }
}
