//! Carries one report of findings to standard output or to a file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{Console, Stdout};
use super::status::Outcome;
use crate::audit::Detail;
use crate::files::{self, AtomicFile, Expected, StoredRange, TempStore, guard};
use crate::report::{FontReport, Format, Invocation, Options, Report, Screen, Summary};
use crate::run::Batch;
use crate::run::families::Order;

enum Destination {
    Stdout(Stdout),
    File(PathBuf, AtomicFile),
}

/// A report, where it goes, and its first failure to get there.
pub struct Sink {
    /// What it needs of each font.
    detail: Detail,
    draws: bool,
    groups_families: bool,
    report: Box<dyn Report>,
    destination: Destination,
    /// The fonts' text, while it waits for the report's opening.
    waiting: Option<(TempStore, Vec<StoredRange>)>,
    outcome: io::Result<()>,
}

/// One audit of all the fonts, for the sinks that take them in its order.
pub struct Pass<'a> {
    pub order: Order,
    pub sinks: Vec<&'a mut Sink>,
}

impl Pass<'_> {
    pub fn detail(&self) -> Detail {
        self.sinks.iter().map(|sink| sink.detail).fold(Detail::NONE, Detail::joined)
    }

    pub fn draws(&self) -> bool {
        self.sinks.iter().any(|sink| sink.draws)
    }
}

/// The first pass has the first sink.
///
/// Some reports go by path and some by family. Where the two orders differ, the fonts are audited once for each, as
/// waiting for one order in the other would hold the whole library.
pub fn passes<'a>(sinks: &'a mut [Sink], batch: &Batch) -> Vec<Pass<'a>> {
    let starts_by_family = sinks.first().is_some_and(|sink| sink.groups_families);
    let order = batch.order(sinks.iter().any(|sink| sink.groups_families));
    let is_one_order = order.is_as_given();
    let (in_order, by_path): (Vec<_>, Vec<_>) = sinks.iter_mut().partition(|sink| sink.groups_families || is_one_order);
    let mut passes = vec![Pass { order, sinks: in_order }];
    if !by_path.is_empty() {
        passes.insert(usize::from(starts_by_family), Pass { order: batch.order(false), sinks: by_path });
    }
    passes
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
    pub fn open(
        format: Format,
        path: Option<&Path>,
        options: &Options,
        project: impl FnOnce() -> Invocation,
        console: &Console,
    ) -> Outcome<Self> {
        let (destination, screen) = match path {
            Some(path) => {
                guard::spare_work(path)?;
                let kind = format!("a {} report", format.id());
                guard::broken_promise(path, format.extensions(), &kind).inspect(|warning| console.warning(warning));
                let staged = AtomicFile::new(path, None).map_err(|error| files::Error::cannot_write(path, &error))?;
                (Destination::File(path.into(), staged), Screen::default())
            }
            None => (Destination::Stdout(console.stdout()), console.screen),
        };
        let report = format.report(options, screen, project);
        Ok(Self {
            detail: format.detail(options),
            draws: format == Format::Html,
            groups_families: format.groups_families(options),
            waiting: report.has_opening().then(Default::default),
            report,
            destination,
            outcome: Ok(()),
        })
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
        let Self { mut report, mut destination, waiting, outcome, .. } = self;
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
            Destination::File(path, staged) => match outcome.and_then(|()| staged.commit(Expected::Anything)) {
                Ok(()) => Ok(Some(path)),
                Err(error) => Err(files::Error::cannot_write(&path, &error).into()),
            },
        }
    }
}
