//! Writes one report of `check` to standard output or to a file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{Console, Stdout};
use super::status::Outcome;
use crate::audit::Detail;
use crate::files::{self, AtomicFile, Expected, StoredRange, TempStore, guard};
use crate::report::family::Order;
use crate::report::{FontReport, Format, Invocation, Options, Report, Screen, Summary};
use crate::run::Batch;

enum Destination {
    Stdout(Stdout),
    File(PathBuf, AtomicFile),
}

/// A report, its destination, and the first error in writing it.
pub struct ReportOutput {
    /// Which findings the format needs messages for.
    detail: Detail,
    format: Format,
    groups_families: bool,
    report: Box<dyn Report>,
    destination: Destination,
    /// Each font's output, for a format that must begin with the totals.
    buffered: Option<(TempStore, Vec<StoredRange>)>,
    outcome: io::Result<()>,
}

/// One audit of all the fonts, for the reports that need them in the same order.
pub struct AuditPass<'a> {
    pub order: Order,
    pub outputs: Vec<&'a mut ReportOutput>,
    /// Some report, perhaps of another pass, shows the totals that this one counts.
    gives_totals: bool,
}

impl AuditPass<'_> {
    pub fn detail(&self) -> Detail {
        let least = Detail { totals: self.gives_totals, ..Detail::NONE };
        self.outputs.iter().map(|output| output.detail).fold(least, Detail::joined)
    }

    pub fn wants_html_details(&self) -> bool {
        self.outputs.iter().any(|output| output.format == Format::Html)
    }

    pub fn wants_project_paths(&self) -> bool {
        self.outputs.iter().any(|output| output.format.shows_project_paths())
    }
}

/// The first pass gives the summary, so it is the one by family, which can count a finding once for its family.
///
/// Some reports are sorted by path and some by family. If the two orders differ, the fonts are audited twice, as
/// sorting the results would keep them all in memory.
pub fn passes<'a>(outputs: &'a mut [ReportOutput], batch: &Batch) -> Vec<AuditPass<'a>> {
    let order = batch.order(outputs.iter().any(|output| output.groups_families));
    let (is_one_order, gives_totals) = (order.is_as_given(), outputs.iter().any(|output| output.detail.totals));
    let (in_order, by_path): (Vec<_>, Vec<_>) =
        outputs.iter_mut().partition(|output| output.groups_families || is_one_order);
    let mut passes = vec![AuditPass { order, outputs: in_order, gives_totals }];
    if !by_path.is_empty() {
        passes.push(AuditPass { order: batch.order(false), outputs: by_path, gives_totals: false });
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

impl ReportOutput {
    /// `None` is standard output.
    pub fn open(
        format: Format,
        path: Option<&Path>,
        options: &Options,
        invocation: impl FnOnce() -> Invocation,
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
        let detail = format.detail(options);
        Ok(Self {
            // If all reports go to files, even a quiet run that fails prints its summary.
            detail: Detail { totals: detail.totals || path.is_some(), ..detail },
            format,
            groups_families: format.groups_families(options),
            buffered: format.puts_fonts_last().then(Default::default),
            report: format.report(options, screen, invocation),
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
        let Some((store, ranges)) = &mut self.buffered else { return self.report.font(self.destination.out(), font) };
        let mut text = Vec::new();
        self.report.font(&mut text, font)?;
        ranges.push(store.put(&text).map_err(io::Error::other)?);
        Ok(())
    }

    /// Returns the file that was written, if any.
    pub fn finish(self, summary: &Summary) -> Outcome<Option<PathBuf>> {
        let Self { mut report, mut destination, buffered, outcome, .. } = self;
        let outcome = outcome.and_then(|()| {
            let out = destination.out();
            report.finish(out, summary)?;
            if let Some((store, ranges)) = buffered {
                ranges.into_iter().try_for_each(|range| store.copy(range, out))?;
            }
            out.flush()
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
