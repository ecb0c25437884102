//! One font's findings and remarks as rows, for text and Markdown.

use super::family::Subject;
use super::human::{Captions, FontOutput, Heading, Row};
use super::{FontReport, Options};
use crate::audit::Finding;
use crate::text::{count, printable};

pub(super) const CAPTIONS: Captions = Captions { title: "Glyph names", columns: ["Rule", "Problem", "Fix"] };

fn row(finding: &Finding, is_working_name: bool) -> Row {
    // A finding about a whole font has no glyph name, so it is merged by its message.
    let key = finding.name().map_or_else(|| finding.problem.clone(), |name| Row::key_of(name, &finding.code_points));
    Row {
        key,
        subject: Subject::of(finding),
        glyph: finding.glyph,
        name: finding.label().unwrap_or_default(),
        text: printable(&finding.problem).into(),
        advice: Some(finding.advice.clone()),
        location: finding.location.as_ref().map(|location| printable(&location.to_string()).into()),
        is_working_name,
        ..Row::default()
    }
}

pub(super) fn output<'a>(FontReport { member, audit, .. }: &'a FontReport, options: &Options) -> FontOutput<'a> {
    const MOST_REMARKS: usize = 5;
    let mut output = FontOutput::default();
    output.title = member.title();
    output.subtitle = Some(format!("{}, {}", audit.outlines, count(audit.glyph_count, "glyph")));
    for total in audit.counts.iter().filter(|total| total.severity >= options.least_listed) {
        let is_about_names = |finding: &Finding| matches!(Subject::of(finding), Subject::Glyph { .. });
        let noun = if audit.counted_in(total).next().is_some_and(is_about_names) { "name" } else { "finding" };
        let is_working_name = audit.blames_working_names(total.rule);
        let rows = audit.counted_in(total).map(move |finding| row(finding, is_working_name));
        output.add_rows(Heading::rule(total.severity, total.rule.id(), noun), total.count, rows);
    }
    audit.remarks.iter().take(if options.quiet { 0 } else { MOST_REMARKS }).for_each(|remark| output.remark(remark));
    output
}
