//! Findings as one self-contained page. The data goes in as JSON, and the script builds only the rows on view,
//! through `textContent`, so that a huge report opens quickly and no name becomes markup.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde_json::json;

use super::{FontReport, Options, Report, Summary};
use crate::audit::RuleId;
use crate::text::printable;
use crate::unicode::CodePoint;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

pub(super) struct Html {
    options: Options,
    started: bool,
}

/// No `<` is left in the data, so nothing in it can end the element.
fn data_element(out: &mut dyn Write, class: &str, data: &impl serde::Serialize) -> io::Result<()> {
    write!(out, "<script type=\"application/json\" class=\"{class}\">")?;
    let mut escaping = io::BufWriter::new(WithoutMarkup(out));
    serde_json::to_writer(&mut escaping, data)?;
    writeln!(escaping.into_inner().map_err(io::IntoInnerError::into_error)?.0, "</script>")
}

struct WithoutMarkup<'a>(&'a mut dyn Write);

impl Write for WithoutMarkup<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match memchr::memchr(b'<', bytes) {
            Some(0) => self.0.write_all(b"\\u003c").map(|()| 1),
            end => self.0.write(&bytes[..end.unwrap_or(bytes.len())]),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Html {
    pub fn new(options: Options) -> Self {
        Self { options, started: false }
    }

    fn start(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if std::mem::replace(&mut self.started, true) {
            Ok(())
        } else {
            out.write_all(PAGE.replace("/* page.css */", STYLE).as_bytes())
        }
    }
}

impl Report for Html {
    fn font(&mut self, out: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        self.start(out)?;
        let (audit, mut character_names) = (&font.audit, BTreeMap::new());
        let mut values = |text: &[char]| {
            let values: Vec<u32> = text.iter().take(8).map(|&c| c.into()).collect();
            for &value in &values {
                character_names.entry(value).or_insert_with(|| self.options.unicode.name(CodePoint(value)));
            }
            values
        };
        // Rows, not objects: the keys would be half of the file. `page.js` names the fields in this order.
        let findings: Vec<_> = (audit.findings.iter())
            .map(|f| {
                (
                    f.rule.index(),
                    f.severity.id(),
                    f.glyph,
                    f.label(),
                    values(&f.name_text),
                    values(&f.code_points),
                    &f.problem,
                    &f.advice,
                    &f.suggestion,
                    f.fixable,
                    f.location.as_ref().map(|location| printable(&location.to_string()).into_owned()),
                )
            })
            .collect();
        let about = json!({
            "title": font.title(),
            "outlines": audit.outlines,
            "glyphCount": audit.glyph_count,
            "hasNames": audit.name_source != crate::font::NameSource::None,
            "remarks": audit.remarks,
        });
        data_element(out, "font", &(about, findings, character_names))?;
        let drawings: BTreeMap<_, _> =
            font.drawings.iter().map(|(glyph, drawing)| (glyph, (drawing.view_box, &drawing.path))).collect();
        data_element(out, "drawings", &drawings)
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        self.start(out)?;
        let rules: Vec<_> = RuleId::all().map(RuleId::rule).map(|rule| json!({ "id": rule.id, "summary": rule.docs.summary, "why": rule.docs.why, "cure": rule.docs.cure })).collect();
        let failures: Vec<_> =
            summary.failures.iter().map(|failure| [printable(&failure.path), printable(&failure.message)]).collect();
        let run = json!({ "version": env!("CARGO_PKG_VERSION"), "rules": rules, "sentences": summary.sentences(), "failures": failures });
        data_element(out, "run", &run)?;
        writeln!(out, "<script>\n{SCRIPT}</script>\n</body>\n</html>")
    }
}
