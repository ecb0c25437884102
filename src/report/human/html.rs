//! A family's output as static HTML. The interactive report of `check` is in `report/html/`.

use std::io::{self, Write};

use super::{Captions, FamilyOutput, FamilySection, HeadingStyle, Row};
use crate::font::Drawing;
use crate::report::html::write_head;
use crate::text::{grouped, printable, xml};
use crate::unicode::is_mark;

fn escape(text: &str) -> String {
    xml::escape(&printable(text)).replace('"', "&quot;")
}

/// A long name may wrap only between its parts, as after the underscores of `f_f_i`.
fn code(text: &str) -> String {
    let parts =
        text.split_inclusive(['_', '/', ' ']).map(|part| format!("<span class=\"part\">{}</span>", escape(part)));
    format!("<code>{}</code>", parts.collect::<Vec<_>>().join("<wbr>"))
}

fn prose(text: &str) -> String {
    super::marked_up(text, escape, code)
}

/// `<bdi>` keeps right-to-left text from reordering what is around it.
fn isolated(text: &str) -> String {
    match text.chars().next() {
        None => "<em>nothing</em>".into(),
        // A combining mark needs something to sit on.
        Some(first) if is_mark(first) => format!("<bdi>\u{25CC}{}</bdi>", escape(text)),
        Some(_) => format!("<bdi>{}</bdi>", escape(text)),
    }
}

pub fn write_start(out: &mut dyn Write, Captions { title, .. }: Captions) -> io::Result<()> {
    write_head(out, title, false)?;
    writeln!(out, "<body>\n<header><h1>{title}</h1></header>\n<main class=\"static\">")
}

pub fn write_end(out: &mut dyn Write, sentences: &[String]) -> io::Result<()> {
    let (summary, version) = (prose(&sentences.join(" ")), env!("CARGO_PKG_VERSION"));
    writeln!(
        out,
        "<p class=\"summary\">{summary}</p>\n</main>\n<footer>Made by glyphlint {version}.</footer>\n</body>\n</html>"
    )
}

pub fn write(out: &mut dyn Write, family: &FamilyOutput, captions: Captions) -> io::Result<()> {
    let subtitle = family.subtitle.as_deref().map(escape).unwrap_or_default();
    writeln!(out, "<section class=\"panel\">\n<h2>{}<small>{subtitle}</small></h2>", escape(&family.title))?;
    for (sentence, sections) in family.parts() {
        sentence.map_or(Ok(()), |sentence| writeln!(out, "<p class=\"cause\">{}</p>", escape(sentence)))?;
        sections.iter().try_for_each(|section| write_section(out, section, captions))?;
    }
    writeln!(out, "</section>")
}

fn write_section(out: &mut dyn Write, section: &FamilySection, captions: Captions) -> io::Result<()> {
    let class = match section.heading.style {
        HeadingStyle::Warning => "warning",
        HeadingStyle::Dim => "zero",
        _ => "",
    };
    let (tag, rare) = (if section.is_sentence() { "p" } else { "h3" }, if section.is_rare { " rare" } else { "" });
    let (title, which_fonts) = (prose(&section.title()), escape(&section.which_fonts));
    writeln!(out, "<{tag} class=\"{class}\">{title} <span class=\"where{rare}\">{which_fonts}</span></{tag}>")?;
    if section.rows.is_empty() {
        return Ok(());
    }
    let has_specimens = section.rows.iter().any(|row| row.specimen.is_some());
    let [_, details, outcome] = captions.columns;
    let columns = has_specimens.then_some("The font sets").into_iter().chain([details, "Glyph", outcome]);
    let mut columns: Vec<_> = columns.map(|column| format!("<th scope=\"col\">{column}</th>")).collect();
    if !has_specimens {
        columns.swap(0, 1);
    }
    writeln!(out, "<table>\n<thead><tr>{}</tr></thead>", columns.concat())?;
    section.rows.iter().try_for_each(|row| write_row(out, row, has_specimens, outcome))?;
    writeln!(out, "</table>")?;
    match section.unlisted_rows() {
        0 => Ok(()),
        more => writeln!(out, "<p class=\"zero\">And {} more; <code>--verbose</code> lists them.</p>", grouped(more)),
    }
}

/// On a narrow screen the table has no head, so the last cell carries its `heading`.
fn write_row(out: &mut dyn Write, row: &Row, has_specimens: bool, heading: &str) -> io::Result<()> {
    let (name, text, outcome) = (code(&row.name), prose(&row.text), row.last_cell(code, prose));
    let cells = match &row.specimen {
        Some(specimen) => {
            let texts = [("Typed", &specimen.typed), ("Copied", &specimen.copied)]
                .map(|(what, text)| format!("<span><small>{what}</small>{}</span>", isolated(text)));
            vec![
                specimen.drawing.as_ref().map(Drawing::to_svg).unwrap_or_default(),
                format!("<div class=\"pair\">{}</div><small>{text}</small>", texts.concat()),
                name,
            ]
        }
        None if has_specimens => vec![String::new(), text, name],
        None => vec![name, text],
    };
    writeln!(out, "<tr><td>{}</td><td data-heading=\"{heading}\">{outcome}</td></tr>", cells.join("</td><td>"))
}
