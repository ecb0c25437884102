//! A family's output as [GitHub Flavored Markdown](https://github.github.com/gfm/).

use std::fmt::Write as _;

use super::{Captions, FamilyOutput, FamilySection, HeadingStyle, Preface, Row};
use crate::text::{grouped, printable};

/// Uses entities, so that a glyph named `[a](b)` makes no link.
fn escape(text: &str) -> String {
    let chars: Vec<char> = printable(text).chars().collect();
    let is_word = |at: usize| chars.get(at).is_some_and(char::is_ascii_alphanumeric);
    let escaped = chars.iter().enumerate().map(|(at, &c)| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '_' if is_word(at.wrapping_sub(1)) && is_word(at + 1) => c.to_string(),
        // GitHub makes a link of anything that starts with `www.`.
        '.' if chars[..at].ends_with(&['w'; 3]) => "&#46;".into(),
        // A word joiner stops GitHub from linking to an issue or a person.
        '#' | '@' => format!("&#{};&#8288;", u32::from(c)),
        _ if c.is_ascii_punctuation() && !".,;+-'\"/()".contains(c) => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    });
    escaped.collect()
}

pub fn code(text: &str) -> String {
    format!("<code>{}</code>", escape(text))
}

pub fn prose(text: &str) -> String {
    super::marked_up(text, escape, code)
}

/// Past `most_bytes`, rows are only counted.
pub fn of_family(family: &FamilyOutput, captions: Captions, most_bytes: usize) -> String {
    let is_family = family.fonts > 1;
    let mut text = match family.subtitle.as_ref().filter(|_| is_family) {
        Some(subtitle) => format!("### {} ({})\n\n", escape(&family.title), escape(subtitle)),
        None => format!("### {}\n\n", code(&family.title)),
    };
    for (sentence, sections) in family.parts() {
        text.extend(sentence.map(|sentence| format!("**{sentence}**\n\n")));
        add_part(&mut text, sections, captions, is_family, most_bytes);
    }
    text
}

/// A list of the sentences, and one table of the rows.
fn add_part(text: &mut String, sections: &[FamilySection], captions: Captions, is_family: bool, most_bytes: usize) {
    let (sentences, tables): (Vec<_>, Vec<_>) = sections.iter().partition(|section| section.is_sentence());
    for section in &sentences {
        let warning = if section.heading.style == HeadingStyle::Warning { "**Warning:** " } else { "" };
        let which_fonts = if is_family { format!(" ({})", escape(&section.which_fonts)) } else { String::new() };
        let _ = writeln!(text, "- {warning}{}{which_fonts}", prose(&section.title()));
    }
    text.extend(sentences.first().map(|_| "\n"));
    if !tables.is_empty() {
        let ([heading, details, outcome], (fonts, divider)) =
            (captions.columns, if is_family { (" Fonts |", "---|") } else { ("", "") });
        let _ = writeln!(text, "| {heading} |{fonts} Glyph | {details} | {outcome} |\n|---|{divider}---|---|---|");
        tables.iter().for_each(|section| add_rows(text, section, most_bytes));
        *text += "\n";
    }
}

fn add_rows(text: &mut String, section: &FamilySection, most_bytes: usize) {
    let heading = match section.heading.style {
        HeadingStyle::Rule(level) => format!("{level} `{}` {}", section.label(), section.amount()),
        _ => prose(&section.label()),
    };
    let start = match &*section.which_fonts {
        "" => format!("| {heading} |"),
        words if section.is_rare => format!("| {heading} | **{}** |", escape(words)),
        words => format!("| {heading} | {} |", escape(words)),
    };
    // A rule and its fonts are named once, in the first of their lines.
    let later = match (section.is_rule(), section.which_fonts.is_empty()) {
        (false, _) => &start,
        (true, true) => "| |",
        (true, false) => "| | |",
    };
    let mut next_start = &*start;
    let mut add_line = |text: &mut String, cells: String| {
        let _ = writeln!(text, "{} {cells} |", std::mem::replace(&mut next_start, later));
    };
    let mut shown = 0;
    for row in &section.rows {
        if text.len() > most_bytes {
            break;
        }
        if let Some(Preface { problem, advice }) = &row.preface {
            add_line(text, format!("| {} | {}", prose(problem), prose(advice)));
        }
        add_line(text, cells(row).join(" | "));
        shown += 1;
    }
    if section.total > shown {
        add_line(text, format!("| and {} more |", grouped(section.total - shown)));
    }
}

fn cells(row: &Row) -> [String; 3] {
    let id = row.glyph.map(|glyph| format!("{glyph} ")).unwrap_or_default();
    let glyph = (!row.name.is_empty()).then(|| id + &code(&row.name));
    let location = row.location.as_deref().map(code);
    [glyph.into_iter().chain(location).collect::<Vec<_>>().join(" at "), prose(&row.text), row.last_cell(code, prose)]
}
