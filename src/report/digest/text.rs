//! A digest for a terminal.

use std::io::{self, Write};

use super::{Digest, Row, Section, Tone, Wording};
use crate::report::Screen;
use crate::report::terminal::column_width;
use crate::text::grouped;

pub fn write(out: &mut dyn Write, digest: &Digest, screen: Screen) -> io::Result<()> {
    let Screen { bold, dim, .. } = screen;
    let about = digest.about.as_ref().map(|about| format!("  {dim}({about}){dim:#}")).unwrap_or_default();
    screen.line(out, &format!("{bold}{}{bold:#}{about}", digest.title))?;
    for section in &digest.sections {
        write_heading(out, section, screen)?;
        let columns = Columns::of(&section.rows);
        section.rows.iter().try_for_each(|row| columns.write(out, row, screen))?;
        if section.more() > 0 && !section.rows.is_empty() {
            // A check says that once, at its end.
            let hint = if matches!(section.heading.tone, Tone::Level(_)) { "" } else { "; --verbose lists them" };
            writeln!(out, "    {dim}... and {} more{hint}{dim:#}", grouped(section.more()))?;
        }
    }
    Ok(())
}

fn write_heading(out: &mut dyn Write, section: &Section, screen: Screen) -> io::Result<()> {
    let (Screen { bold, dim, warning, .. }, title) = (screen, section.title());
    let stress = if section.is_odd { bold } else { dim };
    let whereabouts = match &*section.whereabouts {
        "" => String::new(),
        words if section.is_sentence() || section.heading.tone == Tone::Caution => {
            format!(" {stress}({words}){stress:#}")
        }
        words => format!(" {stress}{words}{stress:#}"),
    };
    match (section.heading.tone, &section.heading.wording) {
        (_, Wording::None) => Ok(()),
        (Tone::Level(level), _) => {
            let (style, text) =
                (screen.of(level), format!("{bold}{}{bold:#} ({})", section.label(), grouped(section.total)));
            screen.hanging(out, &format!("  {style}{level:8}{style:#} "), &(text + &whereabouts))
        }
        (Tone::Caution, _) => screen.hanging(out, &format!("  {warning}warning{warning:#}: "), &(title + &whereabouts)),
        (Tone::Aside, _) => screen.line(out, &format!("  {dim}{title}{dim:#}{whereabouts}")),
        (Tone::Plain, _) => screen.line(out, &format!("  {title}{whereabouts}")),
    }
}

/// The widths of what stands before the rows' texts.
#[derive(Clone, Copy)]
struct Columns {
    id: usize,
    name: usize,
    result: usize,
}

impl Columns {
    fn of(rows: &[Row]) -> Self {
        let rows = || rows.iter().filter(|row| !row.is_unaligned);
        Self {
            id: column_width(rows().filter_map(|row| Some(row.glyph?.to_string().len()))),
            name: column_width(rows().map(|row| row.name.len())),
            result: column_width(rows().filter_map(|row| Some(row.result.as_ref()?.len()))),
        }
    }

    fn write(&self, out: &mut dyn Write, row: &Row, screen: Screen) -> io::Result<()> {
        const MARGIN: usize = 4;
        let (Screen { bold, dim, good, .. }, Self { id, name, result }) = (screen, *self);
        let (name_style, text_style) =
            if row.is_text_aside { (Default::default(), dim) } else { (bold, Default::default()) };
        let (mut lead, mut indent) = (" ".repeat(MARGIN), MARGIN);
        if let Some(glyph) = row.glyph {
            lead += &format!("{dim}#{glyph:<id$}{dim:#}  ");
            indent += id + 3;
        }
        if !row.name.is_empty() {
            lead += &format!("{name_style}{:name$}{name_style:#}", row.name);
            lead.extend(row.result.iter().map(|new| format!(" -> {good}{new:result$}{good:#}")));
            lead += "  ";
            indent += name + 2;
        }
        let text = format!("{text_style}{}{text_style:#}", row.text);
        // Long names would leave their sentences a narrow strip.
        if screen.has_room_after(indent) || row.is_text_aside {
            screen.hanging(out, &lead, &text)?;
        } else {
            indent = 2 * MARGIN;
            screen.line(out, lead.trim_end())?;
            screen.hanging(out, &" ".repeat(indent), &text)?;
        }
        let (advice, asides) = (
            row.advice.iter().map(|line| (good, line)),
            row.exceptions.iter().chain(&row.place).map(|line| (dim, line)),
        );
        let mut under = advice.chain(asides);
        under.try_for_each(|(style, line)| screen.hanging(out, &" ".repeat(indent), &format!("{style}{line}{style:#}")))
    }
}
