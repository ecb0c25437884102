//! `glyphlint recover`.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::cli::args::Verbosity;
use crate::cli::console::Console;
use crate::cli::status::{Outcome, Status};
use crate::files::inputs::{self, Input};
use crate::files::journal::{self, AbandonedFiles, FileVersion, Obstacle, ObstacleReason, Recovery, RecoveryOutcome};
use crate::files::{self, paths, sources};
use crate::text::{count, grouped, listed, printable};

#[derive(clap::Args)]
pub struct Args {
    /// Sources, folders that contain them, or journals
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Undo the change instead of finishing it
    #[arg(long)]
    undo: bool,
    #[command(flatten)]
    verbosity: Verbosity,
}

pub fn run(args: &Args, console: &Console) -> Outcome {
    let mut printer = Printer { console, verbosity: args.verbosity, has_failed: false };
    for path in &args.paths {
        let places_of = |Input { path, source, .. }: Input| match source {
            Some(format) => sources::places(&path, format),
            None => vec![path],
        };
        let places: Vec<_> = inputs::of_file(path).into_iter().flat_map(places_of).collect();
        match AbandonedFiles::around(&places) {
            Ok(found) => {
                printer.recover_all(path, &found, if args.undo { FileVersion::Old } else { FileVersion::New })?
            }
            Err(error) => printer.fail(&error.to_string()),
        }
    }
    Ok(Status::of(false, printer.has_failed))
}

struct Printer<'a> {
    console: &'a Console,
    verbosity: Verbosity,
    has_failed: bool,
}

impl Printer<'_> {
    fn recover_all(&mut self, given: &Path, found: &AbandonedFiles, goal: FileVersion) -> Outcome<()> {
        let mut has_found_any = !found.temporary_files.is_empty();
        for journal in &found.journals {
            let Some(recovery) = journal::recover(journal, goal).transpose() else { continue };
            has_found_any = true;
            match recovery {
                Ok(recovery) => self.recovery(journal, &recovery)?,
                Err(error) => self.fail(&error.to_string()),
            }
        }
        for file in found.temporary_files.iter().map(|file| paths::shown(file)) {
            match fs::remove_file(&file) {
                Ok(()) => self.say(&[format!("Removed {}, which never replaced a file.", file.display())])?,
                Err(error) => self.fail(&files::Error::cannot_remove(&file, &error).to_string()),
            }
        }
        match given.metadata() {
            _ if has_found_any => {}
            Err(error) if !journal::is_journal(given) => {
                self.fail(&files::Error::cannot_read(given, &error).to_string())
            }
            _ => self.say(&[format!("{}: nothing to recover.", given.display())])?,
        }
        Ok(())
    }

    fn recovery(&mut self, journal: &Path, recovery: &Recovery) -> Outcome<()> {
        let (name, files) = (paths::shown(journal).display().to_string(), count(recovery.files, "file"));
        let mut lines = Vec::new();
        match &recovery.outcome {
            RecoveryOutcome::NotBegun => {
                lines.push(format!("{name}: the run had not replaced any file, so all are old."));
                lines.push("To make the change, run its command again.".into());
            }
            RecoveryOutcome::Deleted => lines.push(format!("{name}: none of its files is there, so it is removed.")),
            RecoveryOutcome::Whole { version, kept_edits, instead } => {
                lines.push(match version {
                    FileVersion::New => format!("{name}: finished the change, so its {files} are new."),
                    FileVersion::Old => format!("{name}: undid the change, so its {files} are old."),
                });
                if !instead.is_empty() {
                    lines.extend(self.obstacles(instead, FileVersion::New));
                    lines.push("To make the change, run its command again.".into());
                }
                if !kept_edits.is_empty() {
                    let edited: Vec<_> = kept_edits.iter().map(|file| paths::shown(file)).collect();
                    let names = if *version == FileVersion::New { "new" } else { "old" };
                    lines.push(format!(
                        "Kept the later edits in {}; see that they use the {names} names.",
                        listed(&edited)
                    ));
                }
            }
            RecoveryOutcome::Refused { to_finish, to_undo } => {
                self.refusal(journal, &recovery.hidden_prefix, to_finish, to_undo);
            }
        }
        self.say(&lines)
    }

    fn refusal(&mut self, journal: &Path, hidden_prefix: &str, to_finish: &[Obstacle], to_undo: &[Obstacle]) {
        let (name, command) = (paths::shown(journal).display().to_string(), journal::recover_command(journal));
        let can_finish = to_finish.is_empty();
        let what = if can_finish { "cannot be undone" } else { "can be neither finished nor undone" };
        self.fail(&format!("{name}: the change {what}, so no file was touched and the backups are kept"));
        let mut lines = if can_finish { Vec::new() } else { self.obstacles(to_finish, FileVersion::New) };
        lines.extend(self.obstacles(to_undo, FileVersion::Old));
        lines.push("What you can do:".into());
        lines.extend(can_finish.then(|| format!("  - Finish it: run `{command}`.")));
        lines.push(format!(
            "  - Undo it: copy your edits to a safe place, and put back the old version of each file in the last list, \
             from its backup or from version control. Delete one that had no old version. Then run `{command} --undo`."
        ));
        lines.push(format!(
            "  - Keep every file as it is now: delete {name}, and the hidden files whose names start with {hidden_prefix}"
        ));
        lines.iter().for_each(|line| self.console.remark(line));
    }

    /// A heading, and a line for each file that prevents finishing or undoing.
    fn obstacles(&self, obstacles: &[Obstacle], goal: FileVersion) -> Vec<String> {
        const USUALLY_LISTED: usize = 20;
        let most = if self.verbosity.verbose { obstacles.len() } else { USUALLY_LISTED };
        let heading =
            if goal == FileVersion::New { "It cannot be finished because:" } else { "It cannot be undone because:" };
        let mut lines = vec![heading.to_owned()];
        lines.extend(obstacles.iter().take(most).map(|obstacle| describe(obstacle, goal)));
        if let Some(more @ 1..) = obstacles.len().checked_sub(most) {
            lines.push(format!("  and {} more; --verbose lists them", grouped(more)));
        }
        lines
    }

    fn say(&self, lines: &[String]) -> Outcome<()> {
        let mut out = self.console.stdout();
        for line in lines.iter().filter(|_| !self.verbosity.quiet) {
            self.console.screen.line(&mut out, &printable(line))?;
        }
        Ok(out.flush()?)
    }

    fn fail(&mut self, message: &str) {
        self.has_failed = true;
        self.console.error(message);
    }
}

fn describe(Obstacle { file, reason, backup }: &Obstacle, goal: FileVersion) -> String {
    let why = match (reason, goal) {
        (ObstacleReason::Edited, FileVersion::New) => "was edited since, starting from its old version".into(),
        (ObstacleReason::Edited, FileVersion::Old) => "was edited since, starting from its new version".into(),
        (ObstacleReason::EditedFromEither, _) => "was edited since, and may be old or new".into(),
        (ObstacleReason::Missing, _) => "is missing".into(),
        (ObstacleReason::VersionLost, FileVersion::New) => "is old, and its new version is gone".into(),
        (ObstacleReason::VersionLost, FileVersion::Old) => "is new, and its backup is gone".into(),
        (ObstacleReason::Inaccessible(cause), _) => format!("cannot be replaced: {cause}"),
    };
    let backup = backup.as_ref().filter(|_| goal == FileVersion::Old).map(|backup| paths::shown(backup));
    let backup = backup.map(|backup| format!("; its backup is {}", backup.display())).unwrap_or_default();
    format!("  {} {why}{backup}", paths::shown(file).display())
}
