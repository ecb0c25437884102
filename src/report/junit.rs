//! Findings as JUnit XML: a suite for each font, and a case for each finding.
//!
//! The format has no official specification; this is [the form that Jenkins reads](https://llg.cubic.org/docs/junit/).

use std::io::{self, Write};

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::{FontReport, Options, Report, Summary};
use crate::audit::Severity;
use crate::font::NameSource;
use crate::text::{grouped, printable};

/// In one font. Dashboards cannot cope with more, and the whole report is in memory until the end.
pub(super) const MAX_CASES_PER_RULE: usize = 1000;

pub(super) struct Junit {
    options: Options,
    report: quick_junit::Report,
}

impl Junit {
    pub fn new(options: Options) -> Self {
        Self { options, report: quick_junit::Report::new("glyphlint") }
    }

    fn case(&self, name: &str, severity: Severity, message: &str) -> TestCase {
        if self.options.fail_on.is_some_and(|least| severity >= least) {
            return unsuccessful(name, NonSuccessKind::Failure, severity.id(), message);
        }
        let mut case = TestCase::new(name, TestCaseStatus::success());
        case.set_system_out(format!("{severity}: {}", printable(message)));
        case
    }

    fn add_suite(&mut self, title: &str, cases: impl IntoIterator<Item = TestCase>) {
        let mut suite = TestSuite::new(title);
        // Jenkins splits a class name at its last period, which would make every font the class `ttf` or `otf`.
        let class = format!("glyphlint.{}", title.replace('.', "_").replace(std::path::MAIN_SEPARATOR, "/"));
        for mut case in cases {
            case.set_classname(&class);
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
        let mut cases = Vec::new();
        for total in &font.audit.counts {
            let rule = total.rule.id();
            for finding in font.audit.counted_in(total).take(MAX_CASES_PER_RULE) {
                let name = finding.glyph.zip(finding.label()).map(|(glyph, name)| format!("{rule}: #{glyph} {name}"));
                let location = finding.location.as_ref().map(|at| format!("{at}: ")).unwrap_or_default();
                let message = location + &finding.message();
                cases.push(self.case(name.as_deref().unwrap_or(rule), total.severity, &message));
            }
            if total.count > MAX_CASES_PER_RULE {
                let message = format!("and {} more", grouped(total.count - MAX_CASES_PER_RULE));
                cases.push(self.case(&format!("{rule}: the rest"), total.severity, &message));
            }
        }
        if font.audit.name_source == NameSource::None {
            cases.push(TestCase::new("glyph names", TestCaseStatus::skipped()));
        } else if cases.is_empty() {
            cases.push(TestCase::new("glyph names", TestCaseStatus::success()));
        }
        self.add_suite(&font.member.title(), cases);
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        for failure in &summary.failures {
            let case = unsuccessful("read the font", NonSuccessKind::Error, "unreadable", &failure.message);
            self.add_suite(&printable(&failure.path), [case]);
        }
        self.report.serialize(out).map_err(io::Error::other)
    }
}
