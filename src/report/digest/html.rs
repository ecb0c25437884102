//! Digests as a page to read. It has no script; the page to decide on is `report/html/`.

use std::io::{self, Write};

use super::{Captions, Digest, Row, Section, Tone};
use crate::font::Drawing;
use crate::report::html::write_head;
use crate::text::{grouped, printable, xml};

fn escape(text: &str) -> String {
    xml::escape(&printable(text)).replace('"', "&quot;")
}

/// A long name may go on to the next line between its parts.
fn code(text: &str) -> String {
    let parts =
        text.split_inclusive(['_', '/', ' ']).map(|part| format!("<span class=\"part\">{}</span>", escape(part)));
    format!("<code>{}</code>", parts.collect::<Vec<_>>().join("<wbr>"))
}

fn prose(text: &str) -> String {
    super::marked_up(text, escape, code)
}

fn isolated(text: &str) -> String {
    if text.is_empty() { "<em>nothing</em>".into() } else { format!("<bdi>{}</bdi>", escape(text)) }
}

pub fn write_start(out: &mut dyn Write, Captions { title, .. }: Captions) -> io::Result<()> {
    write_head(out, title, false)?;
    writeln!(out, "<body>\n<header><h1>{title}</h1></header>\n<main class=\"digest\">")
}

pub fn write_end(out: &mut dyn Write, sentences: &[String]) -> io::Result<()> {
    let (summary, version) = (prose(&sentences.join(" ")), env!("CARGO_PKG_VERSION"));
    writeln!(
        out,
        "<p class=\"summary\">{summary}</p>\n</main>\n<footer>Made by glyphlint {version}.</footer>\n</body>\n</html>"
    )
}

pub fn write(out: &mut dyn Write, digest: &Digest, captions: Captions) -> io::Result<()> {
    let about = digest.about.as_deref().map(escape).unwrap_or_default();
    writeln!(out, "<section class=\"panel\">\n<h2>{}<small>{about}</small></h2>", escape(&digest.title))?;
    digest.sections.iter().try_for_each(|section| write_section(out, section, captions))?;
    writeln!(out, "</section>")
}

fn write_section(out: &mut dyn Write, section: &Section, captions: Captions) -> io::Result<()> {
    let tone = match section.heading.tone {
        Tone::Caution => "warning",
        Tone::Aside => "zero",
        _ => "",
    };
    let (tag, odd) = (if section.is_sentence() { "p" } else { "h3" }, if section.is_odd { " odd" } else { "" });
    let (title, whereabouts) = (prose(&section.title()), escape(&section.whereabouts));
    writeln!(out, "<{tag} class=\"{tone}\">{title} <span class=\"where{odd}\">{whereabouts}</span></{tag}>")?;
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
    section.rows.iter().try_for_each(|row| write_row(out, row, has_specimens))?;
    writeln!(out, "</table>")?;
    match section.more() {
        0 => Ok(()),
        more => writeln!(out, "<p class=\"zero\">And {} more; <code>--verbose</code> lists them.</p>", grouped(more)),
    }
}

fn write_row(out: &mut dyn Write, row: &Row, has_specimens: bool) -> io::Result<()> {
    let advice = row.advice.iter().chain(&row.exceptions).map(|line| prose(line));
    let outcome: Vec<_> = row.result.iter().map(|result| code(result)).chain(advice).collect();
    let (name, text, outcome) = (code(&row.name), prose(&row.text), outcome.join("; "));
    let cells = match &row.specimen {
        Some(specimen) => {
            let texts = [("Typed", &specimen.typed), ("Copied", &specimen.copied)]
                .map(|(what, text)| format!("<span><small>{what}</small>{}</span>", isolated(text)));
            vec![
                specimen.drawing.as_ref().map(Drawing::to_svg).unwrap_or_default(),
                format!("<div class=\"pair\">{}</div><small>{text}</small>", texts.concat()),
                name,
                outcome,
            ]
        }
        None if has_specimens => vec![String::new(), text, name, outcome],
        None => vec![name, text, outcome],
    };
    writeln!(out, "<tr><td>{}</td></tr>", cells.join("</td><td>"))
}
