//! A family's output as text for a terminal.

use std::io::{self, Write};

use super::{FamilyOutput, FamilySection, HeadingStyle, HeadingText, Row};
use crate::report::Screen;
use crate::report::terminal::column_width;
use crate::text::grouped;

pub fn write(out: &mut dyn Write, family: &FamilyOutput, screen: Screen) -> io::Result<()> {
    let Screen { bold, dim, .. } = screen;
    let subtitle = family.subtitle.as_ref().map(|subtitle| format!("  {dim}({subtitle}){dim:#}")).unwrap_or_default();
    screen.line(out, &format!("{bold}{}{bold:#}{subtitle}", family.title))?;
    for (index, (sentence, sections)) in family.parts().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        if let Some(sentence) = sentence {
            screen.hanging(out, "  ", &format!("{bold}{sentence}{bold:#}"))?;
        }
        sections.iter().try_for_each(|section| write_section(out, section, screen))?;
    }
    Ok(())
}

fn write_section(out: &mut dyn Write, section: &FamilySection, screen @ Screen { dim, .. }: Screen) -> io::Result<()> {
    write_heading(out, section, screen)?;
    let columns = Columns::of(&section.rows);
    section.rows.iter().try_for_each(|row| columns.write(out, row, screen))?;
    if section.unlisted_rows() > 0 && !section.rows.is_empty() {
        // `check` mentions --verbose once, at its end.
        let hint = if matches!(section.heading.style, HeadingStyle::Rule(_)) { "" } else { "; --verbose lists them" };
        writeln!(out, "    {dim}... and {} more{hint}{dim:#}", grouped(section.unlisted_rows()))?;
    }
    Ok(())
}

fn write_heading(out: &mut dyn Write, section: &FamilySection, screen: Screen) -> io::Result<()> {
    let (Screen { bold, dim, warning, .. }, title) = (screen, section.title());
    let emphasis = if section.is_rare { bold } else { dim };
    let which_fonts = match &*section.which_fonts {
        "" => String::new(),
        words if section.is_sentence() || section.heading.style == HeadingStyle::Warning => {
            format!(" {emphasis}({words}){emphasis:#}")
        }
        words => format!(" {emphasis}{words}{emphasis:#}"),
    };
    match (section.heading.style, &section.heading.text) {
        (_, HeadingText::None) => Ok(()),
        (HeadingStyle::Rule(level), _) => {
            let (style, text) =
                (screen.of(level), format!("{bold}{}{bold:#} ({})", section.label(), grouped(section.total)));
            screen.hanging(out, &format!("  {style}{level:8}{style:#} "), &(text + &which_fonts))
        }
        (HeadingStyle::Warning, _) => {
            screen.hanging(out, &format!("  {warning}warning{warning:#}: "), &(title + &which_fonts))
        }
        (HeadingStyle::Dim, _) => screen.line(out, &format!("  {dim}{title}{dim:#}{which_fonts}")),
        (HeadingStyle::Plain, _) => screen.line(out, &format!("  {title}{which_fonts}")),
    }
}

/// The widths of the columns before a row's text.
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
            if row.is_text_dim { (Default::default(), dim) } else { (bold, Default::default()) };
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
        // After a long name the text would be a narrow strip, so it then starts on the next line.
        if screen.has_room_after(indent) || row.is_text_dim {
            screen.hanging(out, &lead, &text)?;
        } else {
            indent = 2 * MARGIN;
            screen.line(out, lead.trim_end())?;
            screen.hanging(out, &" ".repeat(indent), &text)?;
        }
        let details = row.exceptions.iter().chain(&row.location).map(|line| (dim, line));
        let mut under = row.advice.iter().map(|line| (good, line)).chain(details);
        under.try_for_each(|(style, line)| screen.hanging(out, &" ".repeat(indent), &format!("{style}{line}{style:#}")))
    }
}
