//! How the commands other than `check` show their results: as JSON, or to people in one of three media.

use std::path::{Path, PathBuf};

use super::console::Console;
use crate::files::paths;
use crate::report::FamilyMember;
use crate::report::human::HumanFormat;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Markdown,
    Html,
}

#[derive(clap::Args)]
pub struct TellingArgs {
    /// How to print the results
    #[arg(long, default_value = "text", help_heading = "Output")]
    pub format: Format,
    /// Tell of each font by itself, not of each family once
    #[arg(long, help_heading = "Output")]
    by_font: bool,
}

impl TellingArgs {
    pub fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    pub fn groups_families(&self) -> bool {
        !self.by_font && !self.is_json()
    }

    pub fn medium(&self, console: &Console) -> HumanFormat {
        match self.format {
            Format::Text | Format::Json => HumanFormat::Text(console.screen),
            Format::Markdown => HumanFormat::Markdown,
            Format::Html => HumanFormat::Html,
        }
    }

    /// `given` are the paths of the command.
    pub fn spelling(&self, given: &[PathBuf]) -> PathSpelling {
        PathSpelling((self.format == Format::Html).then(|| paths::project_around(given)))
    }
}

/// Paths are shown as they were given, but a page goes to other people, so there they start at the project.
pub struct PathSpelling(Option<PathBuf>);

impl PathSpelling {
    pub fn of(&self, path: &Path) -> PathBuf {
        self.0.as_ref().map_or_else(|| path.into(), |root| paths::relative(path, root).into())
    }

    pub fn member(&self, member: &FamilyMember) -> FamilyMember {
        FamilyMember { path: self.of(&member.path), ..member.clone() }
    }
}
