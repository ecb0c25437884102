//! What the page's worker calls: glyphlint's [`Folder`], with lists and results as JSON.

mod archive;
mod dropped;

use std::path::Path;

use glyphlint::{Decisions, Error, Folder, Plan};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

/// As in the command that the report gives.
const UNDO_FILE: &str = "glyphlint-undo.json";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(step: &str, done: usize, total: usize, path: &str);
}

fn progress(step: &str) -> impl FnMut(usize, usize, &Path) {
    move |done, total, path| report_progress(step, done, total, &path.to_string_lossy())
}

fn decisions(table: &str) -> Result<Decisions, Error> {
    Decisions::parse("glyphlint-decisions.csv", table.as_bytes())
}

/// All that was dropped on the page.
#[wasm_bindgen]
pub struct Project(Folder);

/// A font or a zip file, and why any font or source is not in it.
#[wasm_bindgen(getter_with_clone)]
pub struct Download {
    /// Empty if nothing could be made.
    pub bytes: Vec<u8>,
    /// Each names its file.
    pub failures: Vec<String>,
}

#[wasm_bindgen]
impl Project {
    /// `files` has the path and the size of each.
    #[wasm_bindgen(constructor)]
    pub fn open(files: &str, takes_sources: bool) -> Result<Self, JsError> {
        let overrides = [("drawings", "true"), ("sources-only", "true")];
        let overrides = &overrides[..if takes_sources { 2 } else { 1 }];
        Ok(Self(Folder::open(dropped::files(serde_json::from_str(files)?), overrides, progress("Reading"))?))
    }

    /// The HTML report, and what the page says above it.
    pub fn check(&self) -> Result<String, JsError> {
        let passed_over: Vec<_> = self.0.passed_over().collect();
        let page = self.0.html_report(progress("Checking"))?;
        Ok(json!({ "page": page, "remarks": self.0.remarks(), "passedOver": passed_over }).to_string())
    }

    /// The plan of each file, or the first row of the table that one of them refuses.
    pub fn plan(&self, paths: Vec<String>, table: &str) -> String {
        let plan_each = |decisions: Decisions| {
            let plan = |path: &String| match self.0.plan(path, Some(&decisions)) {
                Ok(plan) => Ok(plan_to_json(path, &plan)),
                Err(refusal) if refusal.kind() == glyphlint::ErrorKind::Map => Err(refusal),
                Err(failure) => {
                    Ok(json!({ "path": path, "changes": [], "warnings": [], "failure": failure.to_string() }))
                }
            };
            paths.iter().map(plan).collect::<Result<Value, Error>>()
        };
        match decisions(table).and_then(plan_each) {
            Ok(files) => json!({ "files": files }),
            Err(refusal) => json!({ "files": [], "refusal": { "message": refusal.to_string(), "row": refusal.row() } }),
        }
        .to_string()
    }

    /// The words as the face sets and copies them, before and after its fix.
    #[wasm_bindgen(js_name = setText)]
    pub fn set_text(&self, path: &str, face: u32, text: &str, table: &str) -> Result<String, JsError> {
        let plan = decisions(table).and_then(|decisions| self.0.plan(path, Some(&decisions))).ok();
        let [before, after] = [None, plan.as_ref()].map(|plan| self.0.set_text(path, face, text, plan));
        Ok(json!([before?, after?]).to_string())
    }

    /// The one fixed font, or else a zip file. That also has the table, at `table_path`, and the undo plan.
    pub fn download(&self, table: &str, table_path: &str, is_one_font: bool) -> Result<Download, JsError> {
        let mut fixed = self.0.fix(Some(&decisions(table)?), progress("Writing"))?;
        let failures: Vec<_> = fixed.failures.iter().map(Error::to_string).collect();
        let bytes = if is_one_font || fixed.files.is_empty() && !failures.is_empty() {
            fixed.files.pop().map(|(_, font)| font).unwrap_or_default()
        } else {
            fixed.files.extend([(table_path.into(), table.into()), (UNDO_FILE.into(), fixed.undo_plan)]);
            archive::pack(&fixed.files)?
        };
        Ok(Download { bytes, failures })
    }
}

/// Each change has a face, a glyph id, the old name, and either a new name or new code points.
fn plan_to_json(path: &str, plan: &Plan) -> Value {
    let renames = plan.renames().map(|it| json!([it.face, it.glyph_id, it.from, it.to, null]));
    let values = |characters: Vec<char>| Vec::from_iter(characters.into_iter().map(u32::from));
    let code_points = plan.new_code_points().map(|it| json!([it.face, it.glyph_id, it.name, null, values(it.to)]));
    json!({ "path": path, "changes": renames.chain(code_points).collect::<Value>(), "warnings": Vec::from_iter(plan.warnings()) })
}
