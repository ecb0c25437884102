//! The options that several commands share.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};

use super::display::DisplayArgs;
use crate::agl::{Algorithm, Scheme};
use crate::audit::RuleId;
use crate::config::{Config, FailOn, Keys, NamedFile, read_glyph_data};
use crate::files::RealDisk;
use crate::files::inputs::Kinds;
use crate::rename::map::MapFormat;
use crate::run::destinations::Destination;
use crate::run::{self, Batch, Selection};
use crate::source::CustomGlyphData;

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
    let id = |algorithm| if algorithm == Algorithm::Current { "current" } else { "1998" };
    one_of(&[Algorithm::Current, Algorithm::Of1998], id)
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TextOrJson {
    Text,
    Json,
}

#[derive(Args)]
pub struct InputArgs {
    /// Font files, sources, gftools configurations or folders; `-` is standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Only this face of a collection, counted from 0
    #[arg(long, value_name = "N", help_heading = "Input")]
    pub face: Option<u32>,
    /// Skip the files and folders that match; may be repeated
    #[arg(long, value_name = "PATTERN", help_heading = "Input")]
    pub exclude: Vec<String>,
    /// Apply --exclude and the configuration's `exclude` to files that are named here too
    #[arg(long, help_heading = "Input")]
    pub force_exclude: bool,
    /// How many files to work on at once [default: one for each processor]
    #[arg(short, long, value_name = "N", help_heading = "Input")]
    pub jobs: Option<NonZeroUsize>,
}

/// Changes the help of the paths, for a command that takes only compiled fonts.
pub fn without_sources(paths: clap::Arg) -> clap::Arg {
    paths.help("Font files or folders; `-` is standard input")
}

impl InputArgs {
    /// `out_dir` is not searched for inputs.
    pub fn batch<'a>(&self, config: &'a Config, kinds: Kinds, out_dir: Option<&Path>) -> Batch<'a> {
        let Self { face, force_exclude, jobs: threads, .. } = *self;
        Batch::new(&Selection { paths: &self.paths, face, force_exclude, kinds, out_dir, threads }, config)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Sources")]
pub struct BuildArgs {
    /// The GlyphOrderAndAliasDB with which makeotf builds the UFOs; if repeated, each UFO takes its nearest
    #[arg(long, value_name = "FILE")]
    goadb: Vec<PathBuf>,
    /// The build uses no GlyphOrderAndAliasDB, even if one lies nearby
    #[arg(long, conflicts_with = "goadb")]
    no_goadb: bool,
    /// The project's own GlyphData.xml, for Glyphs sources; may be repeated [default: as in its gftools configuration]
    #[arg(long, value_name = "FILE")]
    glyph_data: Vec<PathBuf>,
    /// The build uses no GlyphData.xml of the project's own, even if one lies nearby
    #[arg(long, conflicts_with = "glyph_data")]
    no_glyph_data: bool,
    /// The build gives production names, whatever the source says
    #[arg(long, overrides_with = "no_production_names")]
    production_names: bool,
    /// The build keeps the working names, whatever the source says
    #[arg(long)]
    no_production_names: bool,
}

impl BuildArgs {
    pub fn apply(&self, flags: &mut Keys) {
        flags.production_names = (self.production_names || self.no_production_names).then_some(self.production_names);
        flags.goadbs = NamedFile::by_flags(&self.goadb, self.no_goadb);
        flags.glyph_data = NamedFile::by_flags(&self.glyph_data, self.no_glyph_data);
    }
}

/// For the commands that look names up, and read no source.
#[derive(Args)]
pub struct GlyphDataArgs {
    /// Also know the Glyphs names in this GlyphData.xml; may be repeated
    #[arg(long, value_name = "FILE")]
    glyph_data: Vec<PathBuf>,
}

impl GlyphDataArgs {
    pub fn read(&self) -> run::Result<CustomGlyphData> {
        read_glyph_data(&NamedFile::by_flags(&self.glyph_data, false).unwrap_or_default(), &RealDisk)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Sources")]
pub struct SourceArgs {
    /// In folders with compiled fonts, also take .glyphs, .glyphspackage, .ufo and .designspace
    #[arg(long)]
    sources: bool,
    /// Take only the sources, and leave the compiled fonts
    #[arg(long)]
    sources_only: bool,
    #[command(flatten)]
    build: BuildArgs,
}

impl SourceArgs {
    pub fn apply(&self, flags: &mut Keys) {
        flags.sources = self.sources.then_some(true);
        flags.sources_only = self.sources_only.then_some(true);
        self.build.apply(flags);
    }
}

#[derive(Args, Clone, Copy)]
pub struct Verbosity {
    /// List everything, not only examples
    #[arg(short, long, help_heading = "Output")]
    pub verbose: bool,
    /// Print only what makes the command fail
    #[arg(short, long, conflicts_with = "verbose", help_heading = "Output")]
    pub quiet: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Rules")]
pub struct RuleArgs {
    /// Run only these rules
    #[arg(long, value_name = "RULES", value_delimiter = ',', value_parser = RuleId::parse)]
    pub select: Vec<RuleId>,
    /// Turn these rules off
    #[arg(long, value_name = "RULES", value_delimiter = ',', value_parser = RuleId::parse)]
    pub ignore: Vec<RuleId>,
    /// The lowest severity that gives exit status 1 [default: error]
    #[arg(long, value_name = "LEVEL", value_parser = one_of(&FailOn::ALL, FailOn::id))]
    pub fail_on: Option<FailOn>,
    /// Require names to follow this scheme, and suggest names in it
    #[arg(long, value_parser = scheme())]
    pub scheme: Option<Scheme>,
    /// Draw every encoded glyph, and report pairs that have each other's drawing
    #[arg(long)]
    pub drawings: bool,
    /// Draw only the disputed glyphs, whatever the configuration says
    #[arg(long, overrides_with = "drawings")]
    pub no_drawings: bool,
    /// Take Unicode's characters from this NamesList.txt
    #[arg(long, value_name = "FILE")]
    pub names_list: Option<PathBuf>,
    /// Obey this table of names, code points and accepted findings, as the HTML report saves it
    #[arg(long, value_name = "FILE")]
    pub decisions: Option<PathBuf>,
    /// Obey no decisions, whatever the configuration names
    #[arg(long, overrides_with = "decisions")]
    pub no_decisions: bool,
}

impl RuleArgs {
    pub fn apply(&self, flags: &mut Keys) {
        flags.select = (!self.select.is_empty()).then(|| self.select.clone());
        flags.ignore = self.ignore.clone();
        flags.fail_on = self.fail_on;
        flags.scheme = self.scheme;
        flags.drawings = (self.drawings || self.no_drawings).then_some(self.drawings);
        flags.names_list = NamedFile::by_flag(&self.names_list);
        flags.decisions = NamedFile::by_flag(&self.decisions);
        flags.no_decisions = self.no_decisions;
    }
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

impl NameArgs {
    pub fn apply(&self, flags: &mut Keys) -> run::Result<()> {
        flags.max_length = self.max_length;
        flags.rename_private = self.rename_private;
        flags.keep_postscript = self.keep_postscript;
        flags.trust_cmap = self.trust_cmap;
        flags.set_keep(&self.keep)
    }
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
    /// Print the plan and write nothing, whatever else is asked
    #[arg(long)]
    pub dry_run: bool,
    /// Pack WOFF2 quickly, for a draft: the file comes out larger
    #[arg(long)]
    pub fast_woff2: bool,
    #[command(flatten)]
    pub display: DisplayArgs,
    #[command(flatten)]
    pub verbosity: Verbosity,
}

impl WriteArgs {
    pub fn destination(&self) -> Destination<'_> {
        match (&self.output, &self.out_dir) {
            _ if self.dry_run => Destination::Nowhere,
            (Some(file), _) => Destination::File(file),
            (_, Some(folder)) => Destination::Folder(folder),
            _ if self.in_place => Destination::InPlace,
            _ => Destination::Nowhere,
        }
    }

    pub fn is_dry_run(&self) -> bool {
        self.destination() == Destination::Nowhere
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct ExportArgs {
    /// Save the plan in the fonts' source, or in a map: .json (a plan, for undo), .csv, .tsv or GlyphOrderAndAliasDB
    #[arg(long, value_name = "FILE")]
    pub export_map: Option<PathBuf>,
    /// The exported map's format, if its file name does not show it; `json` is a plain object
    #[arg(long, value_name = "FORMAT", value_parser = one_of(&MapFormat::ALL, MapFormat::id), requires = "export_map")]
    pub export_format: Option<MapFormat>,
    /// Write nothing, and print what would change in the sources as a unified diff
    #[arg(long, conflicts_with_all = ["destination", "format"])]
    pub diff: bool,
}
