//! Findings as [SARIF 2.1.0], within [what GitHub code scanning accepts][GitHub].
//!
//! [SARIF 2.1.0]: https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/sarif-v2.1.0-errata01-os-complete.html
//! [GitHub]: https://docs.github.com/en/code-security/code-scanning/integrating-with-code-scanning/sarif-support-for-code-scanning

use std::io::{self, Write};

use foldhash::HashMap;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{FontReport, Report, Summary, rule_docs};
use crate::audit::{Finding, RuleId, Severity};
use crate::text::{count, hex_escape, printable};

/// GitHub shows no more than this, and rejects a run with five times as many.
pub(super) const MAX_RESULTS: usize = 5000;

#[derive(Default)]
pub(super) struct Sarif {
    /// The first results of each severity, worst first.
    results: [Vec<Value>; 3],
}

fn location((project_path, line): (&str, Option<usize>)) -> Value {
    let encode = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    let uri: String = project_path.bytes().map(encode).collect();
    // A compiled font has no lines, but GitHub needs one.
    json!({ "physicalLocation": { "artifactLocation": { "uri": uri, "uriBaseId": "%SRCROOT%" }, "region": { "startLine": line.unwrap_or(1) } } })
}

/// Escapes braces, which mark placeholders, and brackets, which make links (sections 3.11.5 and 3.11.6).
fn message(text: &str) -> Value {
    let escape = |c: char| if "[]{}".contains(c) { hex_escape(c as u8) } else { c.to_string() };
    json!({ "text": printable(text).chars().map(escape).collect::<String>() })
}

/// What a finding's fingerprint is made of. Without the glyph id, an alert survives a rebuild that reorders glyphs.
fn fingerprint_key(font: &FontReport, finding: &Finding) -> String {
    let name = finding.name().or(finding.working_name.as_deref()).unwrap_or_default();
    format!("{}\0{}\0{}\0{name}", font.project_path, finding.face, finding.rule())
}

fn rule(id: RuleId) -> Value {
    let rule = id.rule();
    json!({
        "id": rule.id,
        "name": rule.id.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect::<String>(),
        "shortDescription": { "text": rule.summary },
        "fullDescription": { "text": rule.finds },
        "help": { "text": format!("{} {}", rule.why, rule.remedy), "markdown": rule_docs::markdown_body(id) },
        "defaultConfiguration": { "level": rule.level.id() },
        "properties": { "tags": ["fonts"] },
    })
}

impl Report for Sarif {
    fn font(&mut self, _: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let mut seen: HashMap<String, usize> = HashMap::default();
        for (severity, results) in Severity::WORST_FIRST.into_iter().zip(&mut self.results) {
            let room = MAX_RESULTS - results.len();
            for finding in font.audit.findings.iter().filter(|finding| finding.severity == severity).take(room) {
                let fingerprint_key = fingerprint_key(font, finding);
                let hash: String =
                    Sha256::digest(&fingerprint_key)[..8].iter().map(|byte| format!("{byte:02x}")).collect();
                let occurrence = seen.entry(fingerprint_key).and_modify(|count| *count += 1).or_insert(1);
                let mut location = location(font.file_and_line(finding));
                if let Some(name) = finding.label() {
                    location["logicalLocations"] = json!([{ "name": name, "kind": "element" }]);
                }
                let face = if font.member.face.is_some() { format!("Face {}: ", finding.face) } else { String::new() };
                results.push(json!({
                    "ruleId": finding.rule(),
                    "ruleIndex": finding.rule.index(),
                    "level": severity.id(),
                    "message": message(&format!("{face}{}", finding.message())),
                    "locations": [location],
                    "partialFingerprints": { "primaryLocationLineHash": format!("{hash}:{occurrence}") },
                    "properties": { "face": finding.face, "glyphId": finding.glyph, "suggestion": finding.suggestion },
                }));
            }
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        let results: Vec<Value> = std::mem::take(&mut self.results).into_iter().flatten().take(MAX_RESULTS).collect();
        let failures = summary.failures.iter();
        let mut notifications: Vec<Value> =
            failures.map(|failure| json!({ "level": "error", "message": message(&failure.message), "locations": [location(failure.file_and_line())] })).collect();
        if let left_out @ 1.. = summary.errors + summary.warnings + summary.notes - results.len() {
            let text =
                format!("{} left out: code scanning shows only the worst {MAX_RESULTS}", count(left_out, "finding"));
            notifications.push(json!({ "level": "warning", "message": message(&text) }));
        }
        let version = env!("CARGO_PKG_VERSION");
        let rules: Vec<Value> = RuleId::all().map(rule).collect();
        let log = json!({
            "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
            "version": "2.1.0",
            "runs": [{
                "tool": { "driver": { "name": "glyphlint", "version": version, "semanticVersion": version, "rules": rules } },
                "invocations": [{ "executionSuccessful": summary.failures.is_empty(), "toolExecutionNotifications": notifications }],
                "results": results,
            }],
        });
        writeln!(out, "{log:#}")
    }
}
