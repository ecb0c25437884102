//! One font's findings as an account, for the formats that people read.

use super::digest::{Account, Captions, Heading, Row, Tone, Topic, Wording};
use super::{FontReport, Options};
use crate::audit::{Finding, RuleCount};
use crate::text::{count, printable};

pub(super) const CAPTIONS: Captions = Captions { title: "Glyph names", columns: ["Rule", "Problem", "Fix"] };

fn row(finding: &Finding) -> Row {
    // What is wrong with a whole font is the same only if the words are.
    let key = finding.name().map_or_else(|| finding.problem.clone(), |name| Row::key_of(name, &finding.code_points));
    Row {
        key,
        glyph: finding.glyph,
        name: finding.label().unwrap_or_default(),
        text: printable(&finding.problem).into(),
        advice: Some(finding.advice.clone()),
        place: finding.location.as_ref().map(|location| printable(&location.to_string()).into()),
        ..Row::default()
    }
}

pub(super) fn account<'a>(FontReport { member, audit, .. }: &'a FontReport, options: &Options) -> Account<'a> {
    let topic = |&RuleCount { rule, severity, count, .. }: &RuleCount| {
        let heading =
            Heading { rank: severity.rank(), tone: Tone::Level(severity), wording: Wording::Label(rule.id()) };
        Topic::new(heading, count, audit.of_rule(rule).map(row))
    };
    Account {
        title: member.title(),
        about: Some(format!("{}, {}", audit.outlines, count(audit.glyph_count, "glyph"))),
        topics: audit.counts.iter().filter(|tally| tally.severity >= options.least_listed).map(topic).collect(),
    }
}
