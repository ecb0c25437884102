//! Carries one report of findings to standard output or to a file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{Console, Stdout};
use super::status::Outcome;
use crate::files::{self, Slot, Spool, Staged, guard};
use crate::report::{FontReport, Format, Options, Palette, Report, Summary};

enum Destination {
    Stdout(Stdout),
    File(PathBuf, Staged),
}

/// A report, where it goes, and its first failure to get there.
pub struct Sink {
    report: Box<dyn Report>,
    destination: Destination,
    /// The fonts' text, while it waits for the report's opening.
    waiting: Option<(Spool, Vec<Slot>)>,
    outcome: io::Result<()>,
}

impl Destination {
    fn out(&mut self) -> &mut dyn Write {
        match self {
            Self::Stdout(out) => out,
            Self::File(_, out) => out,
        }
    }
}

impl Sink {
    /// `None` is standard output.
    pub fn open(format: Format, path: Option<&Path>, options: &Options, console: &Console) -> Outcome<Self> {
        let (destination, palette) = match path {
            Some(path) => {
                guard::spare_work(path)?;
                let kind = format!("a {} report", format.id());
                guard::broken_promise(path, format.extensions(), &kind).inspect(|warning| console.warning(warning));
                let staged = Staged::new(path, None).map_err(|error| files::Error::unwritten(path, &error))?;
                (Destination::File(path.into(), staged), Palette::default())
            }
            None => (Destination::Stdout(console.stdout()), console.palette),
        };
        let report = format.report(options, palette);
        Ok(Self { waiting: report.has_opening().then(Default::default), report, destination, outcome: Ok(()) })
    }

    pub fn font(&mut self, font: &FontReport) {
        if self.outcome.is_ok() {
            self.outcome = self.write_font(font);
        }
    }

    fn write_font(&mut self, font: &FontReport) -> io::Result<()> {
        let Some((spool, slots)) = &mut self.waiting else { return self.report.font(self.destination.out(), font) };
        let mut text = Vec::new();
        self.report.font(&mut text, font)?;
        slots.push(spool.put(&text).map_err(io::Error::other)?);
        Ok(())
    }

    /// Returns the file that was written, if any.
    pub fn finish(self, summary: &Summary) -> Outcome<Option<PathBuf>> {
        let Self { mut report, mut destination, waiting, outcome } = self;
        let outcome = outcome.and_then(|()| {
            let out = destination.out();
            if let Some((spool, slots)) = waiting {
                report.opening(out, summary)?;
                slots.into_iter().try_for_each(|slot| spool.copy(slot, out))?;
            }
            report.finish(out, summary).and_then(|()| out.flush())
        });
        match destination {
            Destination::Stdout(_) => Ok(outcome.map(|()| None)?),
            Destination::File(path, staged) => match outcome.and_then(|()| staged.commit()) {
                Ok(()) => Ok(Some(path)),
                Err(error) => Err(files::Error::unwritten(&path, &error).into()),
            },
        }
    }
}
