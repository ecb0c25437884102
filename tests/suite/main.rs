//! Tests of the built binary and the public API, on fonts that they make themselves.

mod baselines;
mod bulk;
mod checking;
mod configuration;
mod damage;
mod decisions;
mod drawings;
mod encoding;
mod families;
mod folders;
mod formats;
mod generated;
mod habits;
mod layout;
mod library;
mod limits;
mod mutation;
mod projects;
mod proofs;
mod recovery;
mod renaming;
mod reports;
mod sharing;
mod source_checks;
mod source_edits;
mod source_files;
mod source_maps;
mod support;
mod undo;
mod working_names;
mod working_places;
mod working_random;
mod writing;

/// The README and the manual show real output.
#[test]
fn transcripts() {
    trycmd::TestCases::new().case("README.md").case("docs/*.md").case("tests/transcripts/*.md");
}
