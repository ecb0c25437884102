//! Builds fonts, and runs the binary on them in a scratch folder.

pub mod containers;
pub mod exercise;
pub mod font;
pub mod gsub;
pub mod outlines;
pub mod sfnt;
pub mod sources;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Scratch(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        // These keep the search for a configuration and a project root from leaving the folder.
        scratch.write("glyphlint.toml", "");
        scratch.write(".git/HEAD", "");
        files.iter().for_each(|(name, bytes)| scratch.write(name, bytes));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The files in a folder, hidden ones included.
    pub fn listing(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<String> = fs::read_dir(self.path(folder))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.retain(|name| name != "glyphlint.toml" && name != ".git");
        names.sort();
        names
    }

    /// Takes the arguments split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_glyphlint"));
        command
            .args(arguments.split(' '))
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("COLUMNS")
            .env_remove("NO_COLOR");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(arguments), b"")
    }

    /// The document, which must match its published schema.
    pub fn json(&self, arguments: &str) -> Value {
        let ran = self.run(&format!("{arguments} --format json"));
        let document = serde_json::from_str(&ran.stdout).unwrap_or_else(|error| panic!("{error}: {ran:?}"));
        let command = arguments.split(' ').next().unwrap();
        let plan = if arguments.contains("--working-names") { "working-names" } else { "plan" };
        assert_matches_schema(&document, if matches!(command, "rename" | "fix") { plan } else { command });
        document
    }

    /// Each face's names, joined by spaces.
    pub fn names(&self, font: &str) -> Vec<String> {
        let joined = |face: &Value| strings(&face["glyphs"], "name").join(" ");
        self.json(&format!("list {font}"))["fonts"].as_array().unwrap().iter().map(joined).collect()
    }

    /// The rules that `check` finds, over all fonts.
    pub fn rules(&self, arguments: &str) -> Vec<String> {
        let document = self.json(&format!("check {arguments}"));
        assert_eq!(document["failures"], Value::Array(Vec::new()));
        document["fonts"].as_array().unwrap().iter().flat_map(|font| strings(&font["findings"], "rule")).collect()
    }
}

impl Ran {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:?}");
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in {self:?}");
        self
    }

    #[track_caller]
    pub fn warns(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in {self:?}");
        self
    }

    #[track_caller]
    pub fn fails_with(self, text: &str) -> Self {
        self.warns(text).exits(2)
    }
}

/// One member of each object in an array; null is the empty string.
pub fn strings(array: &Value, key: &str) -> Vec<String> {
    array.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap_or_default().into()).collect()
}

pub fn assert_matches_schema(document: &Value, name: &str) {
    let schema =
        serde_json::from_slice(&fs::read(project_file(&format!("schemas/{name}.schema.json"))).unwrap()).unwrap();
    jsonschema::validate(&schema, document).unwrap_or_else(|error| panic!("{name}: {error}"));
}
