//! `glyphlint check`.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use crate::audit::{Settings, Severity};
use crate::cli::args::{InputArgs, NameArgs, RuleArgs, SourceArgs, Verbosity, one_of};
use crate::cli::console::Console;
use crate::cli::invocation;
use crate::cli::progress::Progress;
use crate::cli::report_output::{self, ReportOutput};
use crate::cli::status::{Fatal, Outcome, Status};
use crate::config::{Config, NamedFile};
use crate::files::paths::PathKey;
use crate::files::reading::is_stdin;
use crate::report::{Failure, Format, Options, Summary};
use crate::run::baseline::{Baseline, BaselineWriter};
use crate::run::check::Check;
use crate::text::{count, did_you_mean, nearest};

#[derive(clap::Args)]
#[command(mut_arg("paths", |paths| paths.required(false).default_value(".")))]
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
    /// Count the findings of each rule, and list none
    #[arg(long, help_heading = "Output")]
    statistics: bool,
    /// Report each font by itself, instead of each family once
    #[arg(long, help_heading = "Output")]
    by_font: bool,
    #[command(flatten)]
    verbosity: Verbosity,
    /// Report only findings that this file does not record
    #[arg(long, value_name = "FILE", help_heading = "Baseline")]
    baseline: Option<PathBuf>,
    /// Report every finding, whatever baseline the configuration names
    #[arg(long, overrides_with = "baseline", help_heading = "Baseline")]
    no_baseline: bool,
    /// Record today's findings in this file, and do not fail on them
    #[arg(long, value_name = "FILE", help_heading = "Baseline")]
    write_baseline: Option<PathBuf>,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    names: NameArgs,
    #[command(flatten)]
    sources: SourceArgs,
    /// Other linters have this flag, so it gets an error that names `glyphlint fix`.
    #[arg(long, hide = true)]
    fix: bool,
}

fn format_of(path: &Path) -> Option<Format> {
    Format::from_extension(path.extension()?.to_str()?)
}

fn parse_report(argument: &str) -> Result<(Format, PathBuf), String> {
    let Some((id, path)) = argument.split_once('=') else {
        return Ok((format_of(argument.as_ref()).ok_or("expected FORMAT=FILE")?, argument.into()));
    };
    let unknown = || format!("there is no format `{id}`{}", did_you_mean(id, Format::ALL.map(Format::id)));
    let format = Format::ALL.into_iter().find(|format| format.id() == id).ok_or_else(unknown)?;
    Ok((format, path.into()))
}

impl Args {
    pub fn saves_files(&self) -> bool {
        self.output.is_some() || !self.report.is_empty() || self.write_baseline.is_some()
    }

    /// The main report first. `None` is standard output.
    fn reports(&self) -> Outcome<Vec<(Format, Option<&Path>)>> {
        let main = self.format.or_else(|| format_of(self.output.as_ref()?)).unwrap_or(Format::Text);
        let main = if main == Format::Concise && self.statistics { Format::Text } else { main };
        if self.statistics && !matches!(main, Format::Text | Format::Markdown) {
            let id = main.id();
            return Err(Fatal(format!("--statistics is text or Markdown; --report {id}=FILE saves {id} beside it")));
        }
        let others = self.report.iter().map(|(format, path)| (*format, Some(&**path)));
        let reports = [(main, self.output.as_deref())].into_iter().chain(others);
        let reports: Vec<_> = reports.map(|(format, path)| (format, path.filter(|path| !is_stdin(path)))).collect();
        let mut taken = std::collections::HashSet::new();
        let mut outputs = reports.iter().map(|(_, path)| *path).chain(self.write_baseline.as_deref().map(Some));
        match outputs.find(|path| !taken.insert(path.map(PathKey::written_by))) {
            Some(path) => {
                Err(Fatal(format!("two results would be written to {}", path.unwrap_or("-".as_ref()).display())))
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
        let (by_font, unicode) = (self.by_font, settings.unicode.clone());
        Options { least_listed, verbose, quiet, by_font, only_statistics: false, fail_on, unicode }
    }
}

/// `program` lists the commands, for a hint: a mistyped command arrives here as a path.
pub fn run(
    args: &Args,
    matches: &ArgMatches,
    mut config: Config,
    console: &Console,
    program: fn() -> clap::Command,
) -> Outcome {
    if args.fix {
        return Err(advice_to_fix(&args.input.paths));
    }
    config.set_exclude(&args.input.exclude)?;
    args.names.apply(&mut config.flags)?;
    args.rules.apply(&mut config.flags);
    args.sources.apply(&mut config.flags);
    config.flags.baseline = NamedFile::by_flag(&args.baseline);
    let (settings, fail_on) = (config.settings(&|warning| console.warning(warning))?, config.fail_on());
    let (options, reports) = (args.options(&settings, fail_on.0), args.reports()?);
    let mut writer = args.write_baseline.as_deref().map(BaselineWriter::start).transpose()?;
    let baseline = if writer.is_some() || args.no_baseline { None } else { Baseline::configured(&config)? };
    let invocation = || invocation::of(&args.input.paths, matches, &config, &settings);
    let outputs = reports.iter().enumerate().map(|(index, &(format, path))| {
        let options = Options { only_statistics: args.statistics && index == 0, ..options.clone() };
        ReportOutput::open(format, path, &options, invocation, console)
    });
    let mut outputs = outputs.collect::<Outcome<Vec<_>>>()?;
    let (batch, baseline) = (&args.input.batch(&config, config.walks_sources(), None), baseline.as_ref());

    let mut summary = None;
    for mut pass in report_output::passes(&mut outputs, batch) {
        let is_first = summary.is_none();
        let check = Check {
            batch,
            order: &pass.order,
            settings: &settings,
            detail: pass.detail(),
            wants_html_details: pass.wants_html_details(),
            wants_project_paths: pass.wants_project_paths(),
            baseline,
        };
        // Without drawings, a library is checked before a bar could be read.
        let progress = Progress::new(batch.inputs.len(), args.verbosity.quiet || !settings.compares_drawings);
        let found = check.run(writer.as_mut().filter(|_| is_first), |result| {
            progress.file_is_done(|| match result {
                Ok(fonts) => fonts.iter().for_each(|font| pass.outputs.iter_mut().for_each(|output| output.font(font))),
                Err(failure) if is_first => {
                    console.error(&format!("{}: {}{}", failure.path, failure.message, command_hint(failure, program)))
                }
                Err(_) => {}
            })
        });
        progress.end();
        summary.get_or_insert(found?);
    }
    let summary = summary.unwrap_or_default();

    let status = Status::of(writer.is_none() && fail_on.is_met_by(summary.worst()), !summary.failures.is_empty());
    let saved_reports =
        outputs.into_iter().map(|output| Ok(output.finish(&summary)?.map(|path| format!("Wrote {}.", path.display()))));
    let mut saved: Vec<_> = saved_reports.collect();
    if let Some((writer, path)) = writer.zip(args.write_baseline.as_deref()) {
        saved.push(write_baseline(writer, path, &summary).map(Some));
    }
    // A run that fails CI must not leave its log empty.
    let is_log_empty = reports.iter().all(|(_, path)| path.is_some());
    if !args.verbosity.quiet || is_log_empty && status != Status::Fine {
        let lacks_summary = is_log_empty || reports.contains(&(Format::Concise, None));
        let sentences = if lacks_summary { summary.sentences() } else { Vec::new() };
        sentences.iter().chain(saved.iter().flatten().flatten()).for_each(|sentence| console.remark(sentence));
    }
    console.passed_over(&batch.passed_over, args.verbosity.quiet);
    console.unmatched(&config, args.verbosity.quiet);
    saved.into_iter().try_for_each(|outcome| outcome.map(drop)).map(|()| status)
}

fn advice_to_fix(paths: &[PathBuf]) -> Fatal {
    let paths = match paths.len() {
        ..=3 => paths.iter().map(|path| path.to_string_lossy()).collect::<Vec<_>>().join(" "),
        _ => "PATH...".into(),
    };
    let fix = format!("glyphlint fix {paths}");
    Fatal(format!("`check` changes no font; `{fix}` shows the changes, and `{fix} --in-place` makes them"))
}

/// Returns the sentence for the summary.
fn write_baseline(writer: BaselineWriter, path: &Path, summary: &Summary) -> Outcome<String> {
    let recorded = count(summary.errors + summary.warnings + summary.notes, "finding");
    let others = match writer.write(summary.failures.is_empty())? {
        0 => String::new(),
        fonts => format!(", and kept the entries of {}", count(fonts, "other font")),
    };
    Ok(format!("Wrote {}: {recorded} recorded{others}.", path.display()))
}

fn command_hint(Failure { path, .. }: &Failure, program: fn() -> clap::Command) -> String {
    let is_word = path.bytes().all(|byte| byte.is_ascii_lowercase()) && !Path::new(path).exists();
    let hint = is_word.then(program).and_then(|program| {
        let name = nearest(path, program.get_subcommands().map(clap::Command::get_name))?;
        Some(format!("; did you mean the command `{name}`?"))
    });
    hint.unwrap_or_default()
}
