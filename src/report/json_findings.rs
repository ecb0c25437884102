//! Findings as JSON; `schemas/check.schema.json` describes it.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::json::Document;
use super::{FontReport, Report, Summary};
use crate::audit::{FaceAudit, Finding};
use crate::font::{GlyphId, Location, NameSource};
use crate::meaning::Side;
use crate::unicode::CodePoint;

#[derive(Serialize)]
struct JsonFont<'a> {
    path: String,
    face: u32,
    glyph_count: usize,
    name_source: NameSource,
    #[serde(serialize_with = "as_json_findings")]
    findings: &'a [Finding],
    remarks: &'a [String],
}

#[derive(Serialize)]
struct JsonFinding<'a> {
    rule: &'a str,
    severity: &'a str,
    glyph_id: Option<GlyphId>,
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    working_name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<&'a Location>,
    #[serde(serialize_with = "as_code_points")]
    name_code_points: &'a [char],
    #[serde(serialize_with = "as_code_points")]
    cmap_code_points: &'a [char],
    message: String,
    suggestion: Option<&'a str>,
    wrong_side: Option<Side>,
    fixable: bool,
}

fn as_code_points<S: serde::Serializer>(text: &[char], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(text.iter().map(|&c| CodePoint::from(c)))
}

fn as_json_findings<S: serde::Serializer>(findings: &[Finding], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(findings.iter().map(|finding| JsonFinding {
        rule: finding.rule(),
        severity: finding.severity.id(),
        glyph_id: finding.glyph,
        name: finding.name(),
        working_name: finding.working_name.as_deref(),
        location: finding.location.as_ref(),
        name_code_points: &finding.name_text,
        cmap_code_points: &finding.code_points,
        message: finding.message(),
        suggestion: finding.suggestion(),
        wrong_side: finding.verdict.as_ref().map(|&(wrong_side, _)| wrong_side),
        fixable: finding.fixable,
    }))
}

pub fn font_to_json<'a>(path: &Path, audit: &'a FaceAudit) -> impl Serialize + use<'a> {
    JsonFont {
        path: path.to_string_lossy().into(),
        face: audit.face,
        glyph_count: audit.glyph_count,
        name_source: audit.name_source,
        findings: &audit.findings,
        remarks: &audit.remarks,
    }
}

impl Report for Document {
    fn font(&mut self, out: &mut dyn Write, FontReport { member, audit, .. }: &FontReport) -> io::Result<()> {
        self.item(out, &font_to_json(&member.path, audit))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        Document::finish(self, out, &serde_json::json!({ "failures": summary.failures, "summary": summary }))
    }
}
