//! `glyphlint check`.

use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::baseline_file::BaselineFile;
use crate::audit::baseline::Known;
use crate::audit::{self, Detail, Settings, Severity};
use crate::cli::args::{Cli, InputArgs, NameArgs, RuleArgs, Verbosity, one_of};
use crate::cli::config::Config;
use crate::cli::console::Console;
use crate::cli::inputs::{self, Input};
use crate::cli::sink::Sink;
use crate::cli::{Outcome, Status, disk, parallel, paths};
use crate::font::{self, Outlines};
use crate::report::{FontReport, Format, Options, Summary};
use crate::text::{count, did_you_mean, nearest};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The report's format [default: text, or by the extension of -o]
    #[arg(long, value_parser = one_of(&Format::ALL, Format::id), help_heading = "Output")]
    format: Option<Format>,
    /// Write the report to this file
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Also write a report to a file, such as sarif=names.sarif; may be repeated
    #[arg(long, value_name = "FORMAT=FILE", value_parser = parse_report, help_heading = "Output")]
    report: Vec<(Format, PathBuf)>,
    #[command(flatten)]
    verbosity: Verbosity,
    /// Report only findings that this file does not record
    #[arg(long, value_name = "FILE", help_heading = "Baseline")]
    baseline: Option<PathBuf>,
    /// Record today's findings in this file, and do not fail on them
    #[arg(long, value_name = "FILE", help_heading = "Baseline")]
    write_baseline: Option<PathBuf>,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    names: NameArgs,
}

fn format_of(path: &Path) -> Option<Format> {
    Format::from_extension(path.extension()?.to_str()?)
}

fn parse_report(argument: &str) -> Result<(Format, PathBuf), String> {
    let Some((id, path)) = argument.split_once('=') else {
        return format_of(argument.as_ref())
            .map(|format| (format, argument.into()))
            .ok_or("expected FORMAT=FILE".into());
    };
    let format = Format::ALL.into_iter().find(|format| format.id() == id);
    Ok((
        format.ok_or_else(|| format!("there is no format `{id}`{}", did_you_mean(id, Format::ALL.map(Format::id))))?,
        path.into(),
    ))
}

impl Args {
    fn reports(&self) -> Outcome<Vec<(Format, Option<&Path>)>> {
        let main = self.format.or_else(|| format_of(self.output.as_ref()?)).unwrap_or(Format::Text);
        let reports: Vec<_> = [(main, self.output.as_deref())]
            .into_iter()
            .chain(self.report.iter().map(|(format, path)| (*format, Some(&**path))))
            .collect();
        let mut taken = std::collections::HashSet::new();
        let place = |path: Option<&Path>| path.filter(|path| !disk::is_stdin(path)).map(paths::resolved);
        match reports
            .iter()
            .map(|(_, path)| *path)
            .chain(self.write_baseline.as_deref().map(Some))
            .find(|&path| !taken.insert(place(path)))
        {
            Some(path) => {
                Err(format!("two results would be written to {}", path.unwrap_or("-".as_ref()).display()).into())
            }
            None => Ok(reports),
        }
    }

    fn options(&self, settings: &Settings, fail_on: Option<Severity>) -> Options {
        let Verbosity { verbose, quiet } = self.verbosity;
        let asks_for_notes = verbose
            || fail_on == Some(Severity::Note)
            || self.rules.select.iter().any(|&rule| settings.level(rule) == Some(Severity::Note));
        let least_listed = match (quiet, asks_for_notes) {
            (true, _) => fail_on.unwrap_or(Severity::Error),
            (_, true) => Severity::Note,
            _ => Severity::Warning,
        };
        Options { least_listed, verbose, quiet, fail_on, unicode: settings.unicode.clone() }
    }
}

pub fn run(args: &Args, config: &Config, console: &Console) -> Outcome {
    let (settings, fail_on) = (config.settings(&args.rules, &args.names, console)?, config.fail_on(&args.rules));
    let (options, reports) = (args.options(&settings, fail_on), args.reports()?);
    let mut new_baseline = args.write_baseline.as_deref().map(BaselineFile::empty);
    let baseline = args
        .baseline
        .as_ref()
        .or(config.baseline.as_ref())
        .filter(|_| new_baseline.is_none())
        .map(|path| BaselineFile::read(path))
        .transpose()?;
    let detail = reports.iter().map(|(format, _)| format.detail(&options)).fold(
        Detail { least: Severity::Error, per_rule: 0, keys: new_baseline.is_some() },
        |all, one| Detail { least: all.least.min(one.least), per_rule: all.per_rule.max(one.per_rule), ..all },
    );
    let mut sinks = reports
        .iter()
        .map(|&(format, path)| Sink::open(format, path, &options, console))
        .collect::<Outcome<Vec<_>>>()?;
    let checker = Checker {
        face: args.input.face,
        config,
        settings: &settings,
        detail,
        draws: reports.iter().any(|(format, _)| *format == Format::Html),
        root: paths::project_root(),
    };

    let inputs = inputs::find(&args.input.paths, &|path| config.is_excluded(path), args.input.force_exclude);
    let mut summary = Summary::default();
    let work = |input| {
        let mut known = baseline.as_ref().map(|baseline| baseline.known(input)).unwrap_or_default();
        let result = checker.check(input, &mut known);
        let weight = result.iter().flatten().map(|font| font.audit.findings.len()).sum();
        ((input, result, known), weight)
    };
    parallel::in_order(&inputs, args.input.jobs, work, |(input, result, known)| match result {
        Err(error) => {
            summary.failures.push(console.failure(&input.path, format_args!("{error}{}", command_hint(&input.path))))
        }
        Ok(mut fonts) => {
            summary.stale_baseline_entries += super::baseline_file::stale(&known, &settings, args.input.face);
            for font in &fonts {
                summary.add(&font.audit);
                sinks.iter_mut().for_each(|sink| sink.write(|report, out| report.font(out, font)));
            }
            if let Some(baseline) = &mut new_baseline {
                baseline
                    .record(input, fonts.iter_mut().flat_map(|font| std::mem::take(&mut font.audit.keys)).collect());
            }
        }
    });
    summary.stale_baseline_entries += baseline.map_or(0, |baseline| baseline.entries_of_missing_fonts());

    let mut outcomes: Vec<_> = sinks.into_iter().map(|sink| sink.finish(&summary)).collect();
    if let Some(baseline) = &new_baseline {
        outcomes.push(baseline.write(summary.failures.is_empty()).inspect(|()| {
            let recorded = count(summary.errors + summary.warnings + summary.notes, "finding");
            if !args.verbosity.quiet {
                console.note(&format!("{recorded} recorded in {}", baseline.path.display()));
            }
        }));
    }
    outcomes.into_iter().collect::<Outcome<()>>()?;
    let has_findings =
        new_baseline.is_none() && summary.worst().zip(fail_on).is_some_and(|(worst, least)| worst >= least);
    Ok(Status::of(has_findings, !summary.failures.is_empty()))
}

/// A mistyped command ends up here as a path.
fn command_hint(path: &Path) -> String {
    let word = path.to_str().filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()) && !path.exists());
    let hint = word.and_then(|word| {
        let command = Cli::command();
        let name = nearest(word, command.get_subcommands().map(clap::Command::get_name))?;
        Some(format!("; did you mean the command `{name}`?"))
    });
    hint.unwrap_or_default()
}

struct Checker<'a> {
    face: Option<u32>,
    config: &'a Config,
    settings: &'a Settings,
    detail: Detail,
    draws: bool,
    root: PathBuf,
}

impl Checker<'_> {
    fn check(&self, input: &Input, known: &mut Known) -> font::Result<Vec<FontReport>> {
        let file = input.open()?;
        let faces = file.faces(self.face)?;
        let audits = audit::audit_faces(&faces, &self.config.for_font(self.settings, &input.path), self.detail, known);
        let needs_drawings =
            self.draws && audits.iter().flat_map(|audit| &audit.findings).any(|finding| finding.glyph.is_some());
        let outlines = needs_drawings.then(|| Outlines::new(&file)).flatten();
        let reports = audits.into_iter().zip(&faces).map(|(audit, face)| {
            let glyphs =
                || audit.findings.iter().filter_map(|finding| finding.glyph).collect::<std::collections::BTreeSet<_>>();
            let drawings = outlines.as_ref().map(|outlines| outlines.draw(face, glyphs())).unwrap_or_default();
            FontReport {
                path: input.path.clone(),
                project_path: paths::relative(&input.path, &self.root),
                in_collection: file.face_count() > 1,
                audit,
                drawings,
            }
        });
        Ok(reports.collect())
    }
}
