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
//! A [`Source`] is checked and planned in the same way. [`check`] takes folders too, and [`Options::configured`] reads
//! `glyphlint.toml`. [`decode`] and [`glyph_name`] go between names and text, and need no font.
//!
//! # The feature `native`
//!
//! It is on by default, and has the command and all that needs a file system, threads or a terminal. Without it the
//! library works on bytes alone, as it must in a browser: see [`Font::from_bytes`], [`Source::from_files`] and
//! [`Folder`].

// The core has parts, such as the reports, that only the command calls so far.
#![cfg_attr(not(feature = "native"), allow(dead_code, unused_imports))]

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

mod config;

mod pipeline;

mod report;

mod folder;

#[cfg(feature = "native")]
mod files;

#[cfg(feature = "native")]
mod run;

// Neither of these two uses the other.
mod api;
#[cfg(feature = "native")]
mod cli;

pub use agl::Scheme;
pub use api::{
    Audit, Build, Decisions, Error, ErrorKind, File, Fixed, Folder, Font, Goal, Kept, Map, NamesList, NewCodePoints,
    Options, Plan, Proof, Rename, Rule, Sample, Source, decode, glyph_name, rules,
};
#[cfg(feature = "native")]
pub use api::{ConfigFile, check};
pub use audit::proof::{Producer, SetWord};
pub use audit::{Finding, Severity};
#[cfg(fuzzing)]
#[doc(hidden)]
pub use source::sketch::Memory;

/// The entry point of the `glyphlint` binary. Not part of the library's API.
#[cfg(feature = "native")]
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    run_command_line_with(std::env::args_os().collect()).into()
}

/// The same for the command that the Python package installs. Not part of the library's API.
#[cfg(feature = "native")]
#[doc(hidden)]
pub fn run_command_line_with(args: Vec<std::ffi::OsString>) -> u8 {
    cli::main(args)
}
