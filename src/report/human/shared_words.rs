//! Says once what the findings under a heading would each repeat:
//!
//! ```text
//! Each of these means nothing to PDF readers. Rename as shown:
//! Ghe -> uni0413  is mapped from U+0413 Г CYRILLIC CAPITAL LETTER GHE
//! Zhe -> uni0416  is mapped from U+0416 Ж CYRILLIC CAPITAL LETTER ZHE
//! ```

use indexmap::IndexMap;

use super::{FamilyOutput, Preface, Row};
use crate::report::family::Subject;

/// Joins the two halves of a problem, of which rows often share the first.
const BUT: &str = ", but ";

impl FamilyOutput {
    /// Moves what the rows of problems share to a preface. The rows of a plan, which are short, stay as they are.
    pub fn with_prefaces(mut self) -> Self {
        let is_problem = |row: &Row| !row.is_text_dim && row.result.is_none();
        for section in self.sections.iter_mut().filter(|section| section.rows.iter().all(is_problem)) {
            section.rows = say_once(std::mem::take(&mut section.rows));
        }
        self
    }
}

/// Rows with the same advice are put together, under a preface. The others come first, as they are.
fn say_once(rows: Vec<Row>) -> Vec<Row> {
    let mut by_advice: IndexMap<Option<String>, Vec<Row>> = IndexMap::new();
    for row in rows {
        let advice = without_new_name(&row).map(|(advice, _)| advice).or_else(|| row.advice.clone());
        by_advice.entry(advice).or_default().push(row);
    }
    // Rows without advice come early too, or the preface before them would seem to be theirs.
    by_advice.sort_by_cached_key(|advice, rows| (rows.len() > 1, advice.is_some()));
    for (advice, rows) in by_advice.iter_mut().filter(|(_, rows)| rows.len() > 1) {
        let problem = take_shared_problem(rows);
        for row in rows.iter_mut() {
            row.result = without_new_name(row).map(|(_, name)| name.into());
            row.advice = None;
        }
        if problem.is_some() || advice.is_some() {
            let problem = problem.map(|problem| format!("Each of these {problem}.")).unwrap_or_default();
            rows[0].preface = Some(Preface { problem, advice: advice.as_deref().map(as_lead_in).unwrap_or_default() });
        }
    }
    by_advice.into_values().flatten().collect()
}

/// "rename to Iacute, or correct the cmap" gives "rename as shown, or correct the cmap", and the name.
fn without_new_name(row: &Row) -> Option<(String, &str)> {
    let Subject::Glyph { suggestion: Some(name), .. } = &row.subject else { return None };
    let (before, after) = row.advice.as_ref()?.split_once(&format!(" to {name}"))?;
    // Most fonts of the family may get a longer name than the first: `ab.1` for `ab`.
    (after.is_empty() || after.starts_with([',', ';', ' '])).then(|| (format!("{before} as shown{after}"), &**name))
}

/// Removes the first half of the rows' problems, if they all have the same.
fn take_shared_problem(rows: &mut [Row]) -> Option<String> {
    let shared = rows.first()?.text.split_once(BUT)?.0.to_owned();
    let start = [&shared, BUT].concat();
    if !rows.iter().all(|row| !row.name.is_empty() && row.text.starts_with(&start)) {
        return None;
    }
    rows.iter_mut().for_each(|row| row.text.replace_range(..start.len(), ""));
    Some(shared)
}

/// Advice starts with a word or with code, never with a glyph name, so it can take a capital.
fn as_lead_in(advice: &str) -> String {
    let mut sentence = format!("{advice}{}", if advice.contains(':') { '.' } else { ':' });
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    sentence
}
