//! Audits and repairs the glyph names in font files.
//!
//! [Open](Font::open) a font, [audit](Font::audit) it, [plan](Font::plan) new names and [apply](Font::apply) them:
//!
//! ```
//! use glyphlint::{Font, Goal, Options};
//!
//! let font = Font::open("fixtures/Demo-Regular.ttf")?;
//! let options = Options::default();
//! let findings = font.audit(&options);
//! let delta = findings.iter().find(|finding| finding.name() == Some("Delta")).unwrap();
//! assert_eq!((delta.rule(), delta.suggestion()), ("double-mapping", Some("uni0394")));
//!
//! let plan = font.plan(Goal::Fix, &options)?;
//! let fixed = Font::from_bytes(font.apply(&plan)?)?;
//! assert!(fixed.audit(&options).iter().all(|finding| finding.rule() != "double-mapping"));
//! # Ok::<(), glyphlint::Error>(())
//! ```
//!
//! [`check`] takes sources and folders too, and [`Options::configured`] reads `glyphlint.toml`.
//! [`decode`] and [`glyph_name`] go between names and text, and need no font.

// Each module uses only those above it.
mod parallel;

mod text;

mod unicode;

mod agl;

mod font;

mod source;

mod meaning;

mod rename;

mod audit;

mod pipeline;

mod report;

mod files;

mod run;

// Neither of these two uses the other.
mod api;
mod cli;

pub use agl::Scheme;
pub use api::{
    Audit, ConfigFile, Error, Font, Goal, Kept, Map, NamesList, Options, Plan, Proof, Rename, Rule, Sample, check,
    decode, glyph_name, rules,
};
pub use audit::{Finding, Severity};
#[cfg(fuzzing)]
#[doc(hidden)]
pub use source::sketch::Memory;

/// The entry point of the `glyphlint` binary. Not part of the library's API.
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    run_command_line_with(std::env::args_os().collect()).into()
}

/// The same for the command that the Python package installs. Not part of the library's API.
#[doc(hidden)]
pub fn run_command_line_with(args: Vec<std::ffi::OsString>) -> u8 {
    cli::main(args)
}
