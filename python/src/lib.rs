//! `glyphlint._native`: the Rust API as the Python package needs it. `_native.pyi` has the types.
//!
//! Results cross as the command's JSON, so the two cannot differ. All work is done detached from the interpreter, so
//! that other threads run meanwhile.

use std::ffi::OsString;
use std::path::PathBuf;

use glyphlint::{ConfigFile, Goal, Sample, Scheme};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

pyo3::create_exception!(glyphlint, Error, PyException, "A file cannot be read or renamed, or an option is refused.");

fn raised(error: impl ToString) -> PyErr {
    Error::new_err(error.to_string())
}

fn to_json(value: &impl serde::Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(raised)
}

fn parse_scheme(id: &str) -> PyResult<Scheme> {
    match id {
        "aglfn" => Ok(Scheme::Aglfn),
        "uni" => Ok(Scheme::Uni),
        _ => Err(raised(format!("there is no scheme `{id}`; it is aglfn or uni"))),
    }
}

#[derive(FromPyObject)]
enum Config {
    IsLookedFor(bool),
    At(PathBuf),
}

/// The command's flags that the configuration has no key for.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Switches {
    keep_postscript: bool,
    rename_private: bool,
    trust_cmap: bool,
}

#[pyclass(frozen, module = "glyphlint._native")]
struct Options(glyphlint::Options);

#[pymethods]
impl Options {
    #[new]
    fn new(py: Python, config: Config, overrides: Vec<(String, String)>, switches: Switches) -> PyResult<Self> {
        let file = match &config {
            Config::IsLookedFor(true) => ConfigFile::Nearest,
            Config::IsLookedFor(false) => ConfigFile::None,
            Config::At(path) => ConfigFile::At(path),
        };
        let overrides: Vec<_> = overrides.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
        let mut options = py.detach(|| glyphlint::Options::configured(file, &overrides)).map_err(raised)?;
        if switches.keep_postscript {
            options = options.keep_postscript();
        }
        if switches.rename_private {
            options = options.rename_private();
        }
        if switches.trust_cmap {
            options = options.trust_cmap();
        }
        Ok(Self(options))
    }

    fn fail_on(&self) -> Option<String> {
        self.0.fail_on().map(|severity| severity.to_string())
    }

    fn running_rules(&self) -> Vec<&'static str> {
        glyphlint::rules().filter(|&rule| self.0.runs(rule)).map(glyphlint::Rule::id).collect()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }
}

#[derive(FromPyObject)]
enum Map {
    InFile(PathBuf),
    Pairs(Vec<(String, String)>),
}

/// What `plan` is asked for.
enum Request {
    Goal(Goal),
    ByMap(glyphlint::Map, Option<Scheme>),
}

impl Request {
    /// With neither a scheme nor a map, the plan of `fix`.
    fn new(to: Option<&str>, map: Option<Map>, reverse: bool) -> PyResult<Self> {
        let scheme = to.map(parse_scheme).transpose()?;
        let map = match map {
            None => return Ok(Self::Goal(scheme.map_or(Goal::Fix, Goal::Respell))),
            Some(Map::InFile(path)) => glyphlint::Map::from_file(path),
            Some(Map::Pairs(pairs)) => glyphlint::Map::from_pairs(pairs),
        };
        Ok(Self::ByMap(if reverse { map.reversed() } else { map }, scheme))
    }
}

#[pyclass(frozen, module = "glyphlint._native")]
struct Font(glyphlint::Font);

#[pymethods]
impl Font {
    #[staticmethod]
    fn open(py: Python, path: PathBuf) -> PyResult<Self> {
        py.detach(|| glyphlint::Font::open(path)).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn from_bytes(py: Python, data: &[u8], path: Option<PathBuf>) -> PyResult<Self> {
        let font = py.detach(|| match path {
            Some(path) => glyphlint::Font::from_bytes_at(data.into(), path),
            None => glyphlint::Font::from_bytes(data.into()),
        });
        font.map(Self).map_err(raised)
    }

    fn check(&self, py: Python, options: &Options) -> PyResult<String> {
        py.detach(|| to_json(&self.0.check(&options.0).map_err(raised)?))
    }

    fn plan(&self, py: Python, to: Option<&str>, map: Option<Map>, reverse: bool, options: &Options) -> PyResult<Plan> {
        let plan = match Request::new(to, map, reverse)? {
            Request::Goal(goal) => py.detach(|| self.0.plan(goal, &options.0)),
            Request::ByMap(map, scheme) => py.detach(|| self.0.plan_by_map(&map, scheme, &options.0)),
        };
        plan.map(Plan).map_err(raised)
    }

    fn apply_in_place(&self, py: Python, plan: &Plan) -> PyResult<Vec<PathBuf>> {
        py.detach(|| self.0.apply_in_place(&plan.0)).map_err(raised)
    }

    fn apply<'py>(&self, py: Python<'py>, plan: &Plan) -> PyResult<Bound<'py, PyBytes>> {
        py.detach(|| self.0.apply(&plan.0)).map(|bytes| PyBytes::new(py, &bytes)).map_err(raised)
    }

    fn proof(
        &self,
        py: Python,
        text: Option<String>,
        features: Vec<String>,
        language: Option<String>,
        producer: &str,
        options: &Options,
    ) -> PyResult<String> {
        let mut sample = Sample::default();
        (sample.text, sample.features, sample.language) = (text, features, language);
        sample.producer = producer.parse().map_err(|cause| raised(format!("`{producer}`: {cause}")))?;
        py.detach(|| to_json(&self.0.proof(&sample, &options.0).map_err(raised)?))
    }
}

#[pyclass(frozen, module = "glyphlint._native")]
struct Source(glyphlint::Source);

#[pymethods]
impl Source {
    #[staticmethod]
    fn is_at(py: Python, path: PathBuf) -> bool {
        py.detach(|| glyphlint::Source::is_at(path))
    }

    #[staticmethod]
    fn open(py: Python, path: PathBuf, options: &Options) -> PyResult<Self> {
        py.detach(|| glyphlint::Source::open(path, &options.0)).map(Self).map_err(raised)
    }

    fn plan(&self, py: Python, to: Option<&str>, map: Option<Map>, reverse: bool, options: &Options) -> PyResult<Plan> {
        let plan = match Request::new(to, map, reverse)? {
            Request::Goal(goal) => py.detach(|| self.0.plan(goal, &options.0)),
            Request::ByMap(map, scheme) => py.detach(|| self.0.plan_by_map(&map, scheme, &options.0)),
        };
        plan.map(Plan).map_err(raised)
    }

    fn apply_in_place(&self, py: Python, plan: &Plan) -> PyResult<Vec<PathBuf>> {
        py.detach(|| self.0.apply_in_place(&plan.0)).map_err(raised)
    }
}

#[pyclass(frozen, module = "glyphlint._native")]
struct Plan(glyphlint::Plan);

#[pymethods]
impl Plan {
    fn renames(&self) -> Vec<(u32, u32, String, String, String)> {
        self.0.renames().map(|rename| (rename.face, rename.glyph_id, rename.from, rename.to, rename.reason)).collect()
    }

    fn code_points(&self) -> Vec<(u32, u32, String, String, String)> {
        let changes = self.0.new_code_points();
        changes
            .map(|it| (it.face, it.glyph_id, it.name, String::from_iter(it.from), String::from_iter(it.to)))
            .collect()
    }

    fn kept(&self) -> Vec<(u32, u32, String, String)> {
        self.0.kept().map(|kept| (kept.face, kept.glyph_id, kept.name, kept.reason)).collect()
    }

    fn warnings(&self) -> Vec<&str> {
        self.0.warnings().collect()
    }
}

#[pyfunction]
fn check(py: Python, path: PathBuf, options: &Options) -> PyResult<String> {
    py.detach(|| to_json(&glyphlint::check(path, &options.0).map_err(raised)?))
}

#[pyfunction]
fn rules() -> PyResult<String> {
    to_json(&glyphlint::rules().collect::<Vec<_>>())
}

#[pyfunction]
fn decode(name: &str) -> String {
    glyphlint::decode(name)
}

#[pyfunction]
fn glyph_name(text: &str, scheme: &str) -> PyResult<String> {
    Ok(glyphlint::glyph_name(text, parse_scheme(scheme)?))
}

#[pyfunction]
fn run_command_line(py: Python, args: Vec<OsString>) -> u8 {
    py.detach(|| glyphlint::run_command_line_with(args))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Error, Font, Options, Plan, Source, check, decode, glyph_name, rules, run_command_line};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
