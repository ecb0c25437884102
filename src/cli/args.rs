//! The commands, and the options that several of them share.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::LazyLock;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};

use super::commands::{character, check, decode, diff, encode, explain, fix, list, proof, rename};
use crate::agl::{Algorithm, Scheme};
use crate::audit::{RuleId, Severity};
use crate::unicode;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    format!(
        "{} (Unicode {}, character names from {})",
        env!("CARGO_PKG_VERSION"),
        unicode::VERSION,
        unicode::NAMES_VERSION
    )
});

const AFTER_HELP: &str = "`glyphlint PATH...` means `glyphlint check PATH...`.

Exit status: 0 fine; 1 findings at or above --fail-on, differences, or a proof below --min; 2 a file could not be read or written, \
no font was found, or the call was wrong.";

/// Audits and repairs the glyph names in font files
#[derive(Parser)]
#[command(name = "glyphlint", bin_name = "glyphlint", version = VERSION.as_str(), after_help = AFTER_HELP, max_term_width = 110)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Use this configuration file, and look for no other
    #[arg(long, global = true, value_name = "FILE", help_heading = "General")]
    pub config: Option<PathBuf>,
    /// Ignore glyphlint.toml and pyproject.toml
    #[arg(long, global = true, conflicts_with = "config", help_heading = "General")]
    pub no_config: bool,
    /// When to colour text; `auto` honours NO_COLOR and pipes
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", help_heading = "General")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Audit the glyph names of fonts
    Check(check::Args),
    /// Rename only what `check` faults
    Fix(fix::Args),
    /// Rename glyphs to a scheme, by a map, or both
    Rename(rename::Args),
    /// Add the cmap entries that names imply and the font lacks
    Encode(encode::Args),
    /// Shape text, and show how much of it copies right by the glyphs' names
    Proof(proof::Args),
    /// Show each glyph's name, what that means, and its code points
    List(list::Args),
    /// Show glyphs renamed, added, removed or re-encoded between two releases
    Diff(diff::Args),
    /// Show the text that glyph names stand for, and how each part was read
    Decode(decode::Args),
    /// Show what to call the glyph for a character
    Char(character::Args),
    /// List the rules, or explain one
    Explain(explain::Args),
    /// Print completions for a shell
    Completions {
        /// The shell to print them for
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

/// Parses one of a library type's values by its id, so that the library need not know clap.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    values: &'static [T],
    id: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let known = PossibleValuesParser::new(values.iter().map(|&value| id(value)));
    known.try_map(move |typed| values.iter().copied().find(|&value| id(value) == typed).ok_or("not a possible value"))
}

pub fn scheme() -> impl TypedValueParser<Value = Scheme> {
    one_of(&Scheme::ALL, Scheme::id)
}

pub fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    one_of(
        &[Algorithm::Current, Algorithm::Of1998],
        |algorithm| if algorithm == Algorithm::Current { "current" } else { "1998" },
    )
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TextOrJson {
    Text,
    Json,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum FailOn {
    Error,
    Warning,
    Note,
    Never,
}

impl FailOn {
    pub fn least(self) -> Option<Severity> {
        match self {
            Self::Error => Some(Severity::Error),
            Self::Warning => Some(Severity::Warning),
            Self::Note => Some(Severity::Note),
            Self::Never => None,
        }
    }
}

#[derive(Args)]
pub struct InputArgs {
    /// Font files or folders; `-` is standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Only this face of a collection, counted from 0
    #[arg(long, value_name = "N", help_heading = "Input")]
    pub face: Option<u32>,
    /// Apply the configuration's `exclude` to files that are named here too
    #[arg(long, help_heading = "Input")]
    pub force_exclude: bool,
    /// How many files to work on at once [default: one for each processor]
    #[arg(short, long, value_name = "N", help_heading = "Input")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Args)]
pub struct Verbosity {
    /// List everything, not only examples
    #[arg(short, long, help_heading = "Output")]
    pub verbose: bool,
    /// Print only what makes the command fail
    #[arg(short, long, conflicts_with = "verbose", help_heading = "Output")]
    pub quiet: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Rules")]
pub struct RuleArgs {
    /// Run only these rules
    #[arg(long, value_name = "RULES", value_delimiter = ',', value_parser = RuleId::parse)]
    pub select: Vec<RuleId>,
    /// Turn these rules off
    #[arg(long, value_name = "RULES", value_delimiter = ',', value_parser = RuleId::parse)]
    pub ignore: Vec<RuleId>,
    /// The least severity that gives exit status 1 [default: error]
    #[arg(long, value_name = "LEVEL")]
    pub fail_on: Option<FailOn>,
    /// Hold names to this scheme, and suggest names in it
    #[arg(long, value_parser = scheme())]
    pub scheme: Option<Scheme>,
    /// Take Unicode's characters from this NamesList.txt
    #[arg(long, value_name = "FILE")]
    pub names_list: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Names")]
pub struct NameArgs {
    /// The longest name to accept or give [default: 63, with a warning over 31]
    #[arg(long, value_name = "N", value_parser = one_of(&[31usize, 63], |length| if length == 31 { "31" } else { "63" }))]
    pub max_length: Option<usize>,
    /// Never rename glyphs whose names match; may be repeated
    #[arg(long, value_name = "GLOB")]
    pub keep: Vec<globset::Glob>,
    /// Name glyphs that have only private-use code points for those code points
    #[arg(long)]
    pub rename_private: bool,
    /// In the `uni` scheme, keep the names by which PostScript finds glyphs
    #[arg(long)]
    pub keep_postscript: bool,
    /// Follow the cmap wherever a name contradicts it
    #[arg(long)]
    pub trust_cmap: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct WriteArgs {
    /// Write the one font to this file
    #[arg(short, long, value_name = "FILE", group = "destination")]
    pub output: Option<PathBuf>,
    /// Write the fonts under this folder; folders keep their layout
    #[arg(long, value_name = "DIR", group = "destination")]
    pub out_dir: Option<PathBuf>,
    /// Replace the fonts. With none of these three options, only the plan is printed
    #[arg(long, group = "destination")]
    pub in_place: bool,
    /// How to print the plan
    #[arg(long, default_value = "text")]
    pub format: TextOrJson,
    #[command(flatten)]
    pub verbosity: Verbosity,
}
