//! Keeps a mistyped output path from overwriting somebody's work, or from giving a file a misleading extension.

use std::path::Path;

use super::reading::start_of;
use super::{Error, FONT_EXTENSIONS, Result, has_extension};
use crate::config::gftools;
use crate::font::{looks_like_font, looks_like_source};
use crate::rename::map::{MapFormat, looks_like_map};
use crate::source::SourceFormat;
use crate::text::{decode_file, json};

/// Sources in formats that are not read, and settings. Their first bytes do not give them away.
const OTHER_WORK_EXTENSIONS: [&str; 5] = ["vfb", "vfc", "vfj", "ufoz", "toml"];

/// Extensions by which people and programs expect one format, besides those of fonts.
const FORMAT_EXTENSIONS: [&str; 22] = [
    "json", "sarif", "xml", "junit", "md", "markdown", "html", "htm", "csv", "tsv", "plist", "yaml", "yml", "pdf",
    "xls", "xlsx", "docx", "rtf", "png", "svg", "eot", "zip",
];

/// Fails if the path is a font. Called before a map or a baseline is read from where it is to be written.
pub fn spare_font(path: &Path) -> Result<()> {
    match start_of(path) {
        Some(start) if looks_like_font(&start) => {
            Err(Error::at(path, "it is a font, and is not overwritten with text"))
        }
        _ => Ok(()),
    }
}

/// Fails if a report would overwrite a font, a source, settings, a baseline, a plan or a map.
pub fn spare_work(path: &Path) -> Result<()> {
    spare_font(path)?;
    let Some(start) = start_of(path) else { return Ok(()) };
    let text = decode_file(&start).text;
    let is_ours = |member, value| text.trim_start().starts_with('{') && json::has_member(&text, member, value);
    let is_goadb = path.extension().is_none() && MapFormat::from_file_name(path) == Some(MapFormat::Goadb);
    let is_build_config = gftools::is_yaml(path) && text.lines().any(|line| line.starts_with("sources:"));
    let kind = if looks_like_source(&start) || is_named_as_work(path) || is_goadb || is_build_config {
        "part of a font's sources or settings"
    } else if looks_like_feature_code(&text) {
        "feature code"
    } else if is_ours("baseline", "{") {
        "a baseline"
    } else if is_ours("renames", "[") {
        "a rename plan"
    } else if looks_like_map(path, &text) {
        "a name map"
    } else {
        return Ok(());
    };
    Err(Error::at(path, format_args!("it is {kind}, and is not overwritten with a report")))
}

fn is_named_as_work(path: &Path) -> bool {
    SourceFormat::by_extension(path).is_some_and(|format| !format.is_folder())
        || SourceFormat::all().any(|format| format.may_contain(path))
        || has_extension(path, &OTHER_WORK_EXTENSIONS)
}

/// Judges by the first statement, such as `@upper = [A B];`. An included file can have any extension, and a run that
/// fails early does not know that its source includes it.
fn looks_like_feature_code(text: &str) -> bool {
    const OPENINGS: [&str; 8] = ["languagesystem", "include", "feature", "lookup", "table", "markClass", "sub", "pos"];
    let mut without_comments = text.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
    let Some(first) = without_comments.find(|line| !line.is_empty()) else { return false };
    let is_class = first.starts_with('@') && first.contains('=') && first.contains('[');
    let word = first.split([' ', '\t', '(']).next().unwrap_or_default();
    is_class || OPENINGS.contains(&word) && first.ends_with([';', '{'])
}

/// Whether a name such as `plan.html` shows that `-o` was taken to be for the printed plan, as it is in `check`.
pub fn is_name_for_report(path: &Path) -> bool {
    has_extension(path, &["html", "htm", "json", "md", "markdown", "txt", "sarif", "junit", "csv", "tsv"])
}

/// Whether a font may be written there: over nothing, or over a font, even a broken one.
pub fn is_place_for_font(path: &Path) -> bool {
    has_extension(path, &FONT_EXTENSIONS) || start_of(path).is_none_or(|start| looks_like_font(&start))
}

/// A warning if a file's extension promises another format than the `fitting` ones. `kind` says what is written.
pub fn broken_promise(path: &Path, fitting: &[&str], kind: &str) -> Option<String> {
    let is_promise = has_extension(path, &FONT_EXTENSIONS) || has_extension(path, &FORMAT_EXTENSIONS);
    let extension = path.extension().filter(|_| is_promise && !has_extension(path, fitting))?.display();
    Some(format!("{}: its name ends in .{extension}, but what is written is {kind}", path.display()))
}
