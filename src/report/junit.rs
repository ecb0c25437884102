//! Findings as JUnit XML: a suite for each font, and a case for each finding.

use std::io::{self, Write};

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::{FontReport, Options, Report, Summary};
use crate::font::NameSource;
use crate::text::printable;

pub(super) struct Junit {
    options: Options,
    report: quick_junit::Report,
}

impl Junit {
    pub fn new(options: Options) -> Self {
        Self { options, report: quick_junit::Report::new("glyphlint") }
    }

    fn add_suite(&mut self, title: &str, cases: impl IntoIterator<Item = TestCase>) {
        let mut suite = TestSuite::new(title);
        for mut case in cases {
            case.set_classname(title);
            suite.add_test_case(case);
        }
        self.report.add_test_suite(suite);
    }
}

fn unsuccessful(name: &str, kind: NonSuccessKind, of_type: &str, message: &str) -> TestCase {
    let mut status = TestCaseStatus::non_success(kind);
    status.set_type(of_type).set_message(&*printable(message)).set_description(&*printable(message));
    TestCase::new(name, status)
}

impl Report for Junit {
    fn font(&mut self, _: &mut dyn Write, font: &FontReport) -> io::Result<()> {
        let cases = font.audit.findings.iter().map(|finding| {
            let glyph = finding.glyph.zip(finding.label()).map(|(glyph, name)| format!(": #{glyph} {name}"));
            let name = format!("{}{}", finding.rule(), glyph.unwrap_or_default());
            if self.options.fail_on.is_some_and(|least| finding.severity >= least) {
                return unsuccessful(&name, NonSuccessKind::Failure, finding.severity.id(), &finding.message());
            }
            let mut case = TestCase::new(name, TestCaseStatus::success());
            case.set_system_out(format!("{}: {}", finding.severity, printable(&finding.message())));
            case
        });
        let mut cases: Vec<TestCase> = cases.collect();
        if font.audit.name_source == NameSource::None {
            cases.push(TestCase::new("glyph names", TestCaseStatus::skipped()));
        } else if cases.is_empty() {
            cases.push(TestCase::new("glyph names", TestCaseStatus::success()));
        }
        self.add_suite(&font.title(), cases);
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        for failure in &summary.failures {
            self.add_suite(
                &printable(&failure.path),
                [unsuccessful("read the font", NonSuccessKind::Error, "unreadable", &failure.message)],
            );
        }
        self.report.serialize(out).map_err(io::Error::other)
    }
}
