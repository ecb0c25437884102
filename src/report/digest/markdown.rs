//! A digest as Markdown.

use std::fmt::Write as _;

use super::{Captions, Digest, Row, Section, Tone};
use crate::text::{grouped, printable};

/// Entities keep every character from acting as markup.
fn escape(text: &str) -> String {
    let chars: Vec<char> = printable(text).chars().collect();
    let is_word = |at: usize| chars.get(at).is_some_and(char::is_ascii_alphanumeric);
    let escaped = chars.iter().enumerate().map(|(at, &c)| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '_' if is_word(at.wrapping_sub(1)) && is_word(at + 1) => c.to_string(),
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
pub fn section(digest: &Digest, captions: Captions, most_bytes: usize) -> String {
    let is_family = digest.fonts > 1;
    let mut text = match digest.about.as_ref().filter(|_| is_family) {
        Some(about) => format!("### {} ({})\n\n", escape(&digest.title), escape(about)),
        None => format!("### {}\n\n", code(&digest.title)),
    };
    let (sentences, tables): (Vec<_>, Vec<_>) = digest.sections.iter().partition(|section| section.is_sentence());
    for section in &sentences {
        let caution = if section.heading.tone == Tone::Caution { "**Warning:** " } else { "" };
        let whereabouts = if is_family { format!(" ({})", escape(&section.whereabouts)) } else { String::new() };
        let _ = writeln!(text, "- {caution}{}{whereabouts}", prose(&section.title()));
    }
    text.extend(sentences.first().map(|_| "\n"));
    if !tables.is_empty() {
        let ([topic, details, outcome], (fonts, rule)) =
            (captions.columns, if is_family { (" Fonts |", "---|") } else { ("", "") });
        let _ = writeln!(text, "| {topic} |{fonts} Glyph | {details} | {outcome} |\n|---|{rule}---|---|---|");
        tables.iter().for_each(|section| add_rows(&mut text, section, most_bytes));
        text += "\n";
    }
    text
}

fn add_rows(text: &mut String, section: &Section, most_bytes: usize) {
    let topic = match section.heading.tone {
        Tone::Level(level) => format!("{level} `{}`", section.label()),
        _ => prose(&section.label()),
    };
    let start = match &*section.whereabouts {
        "" => format!("| {topic} |"),
        words if section.is_odd => format!("| {topic} | **{}** |", escape(words)),
        words => format!("| {topic} | {} |", escape(words)),
    };
    let mut shown = 0;
    for row in &section.rows {
        if text.len() > most_bytes {
            break;
        }
        let _ = writeln!(text, "{start} {} |", cells(row).join(" | "));
        shown += 1;
    }
    if section.total > shown {
        let _ = writeln!(text, "{start} | and {} more | |", grouped(section.total - shown));
    }
}

fn cells(row: &Row) -> [String; 3] {
    let id = row.glyph.map(|glyph| format!("{glyph} ")).unwrap_or_default();
    let glyph = (!row.name.is_empty()).then(|| id + &code(&row.name));
    let place = row.place.as_deref().map(code);
    let advice = row.advice.iter().chain(&row.exceptions).map(|line| prose(line));
    let outcome: Vec<_> = row.result.iter().map(|result| code(result)).chain(advice).collect();
    [glyph.into_iter().chain(place).collect::<Vec<_>>().join(" at "), prose(&row.text), outcome.join("; ")]
}
