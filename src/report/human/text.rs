//! A family's output as text for a terminal.

use std::io::{self, Write};

use textwrap::core::display_width;

use super::{FamilyOutput, FamilySection, HeadingStyle, Preface, Row};
use crate::report::Screen;
use crate::report::terminal::column_width;
use crate::text::grouped;

const MARGIN: usize = 4;
/// Text in a pipe is not wrapped, but findings are laid out to fit this.
const PIPE_WIDTH: usize = 120;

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
    let columns = Columns::of(section, screen);
    section.rows.iter().try_for_each(|row| columns.write(out, row, screen))?;
    if section.unlisted_rows() > 0 && !section.rows.is_empty() {
        // `check` mentions --verbose once, at its end.
        let hint = if section.is_rule() { "" } else { "; --verbose lists them" };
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
    match section.heading.style {
        HeadingStyle::Rule(level) => {
            let (style, text) = (screen.of(level), format!("{bold}{}{bold:#} {}", section.label(), section.amount()));
            screen.hanging(out, &format!("  {style}{level:8}{style:#} "), &(text + &which_fonts))
        }
        HeadingStyle::Warning => {
            screen.hanging(out, &format!("  {warning}warning{warning:#}: "), &(title + &which_fonts))
        }
        HeadingStyle::Dim => screen.line(out, &format!("  {dim}{title}{dim:#}{which_fonts}")),
        HeadingStyle::Plain => screen.line(out, &format!("  {title}{which_fonts}")),
    }
}

fn write_preface(out: &mut dyn Write, Preface { problem, advice }: &Preface, screen: Screen) -> io::Result<()> {
    let (good, margin) = (screen.good, " ".repeat(MARGIN));
    let advice = if advice.is_empty() { String::new() } else { format!("{good}{advice}{good:#}") };
    let both = [&**problem, &advice].join(" ");
    if problem.is_empty() || advice.is_empty() || fits(MARGIN, &both) {
        return screen.hanging(out, &margin, both.trim());
    }
    screen.hanging(out, &margin, problem)?;
    screen.hanging(out, &margin, &advice)
}

/// Splits a problem before its last clause, if it would pass the width of a pipe from this column.
fn lines_from(column: usize, text: &str) -> Vec<&str> {
    let joint = || ["; ", ", but ", ", because "].iter().find_map(|joint| text.rfind(joint));
    match (!fits(column, text)).then(joint).flatten() {
        Some(at) => vec![&text[..=at], &text[at + 2..]],
        None => vec![text],
    }
}

fn fits(column: usize, line: &str) -> bool {
    column + display_width(line) <= PIPE_WIDTH
}

/// The widths of the columns before a row's text.
#[derive(Clone, Copy)]
struct Columns {
    id: usize,
    name: usize,
    result: usize,
    fits_pipe: bool,
    /// Some finding does not fit beside its name, so each starts on the next line.
    is_stacked: bool,
}

impl Columns {
    fn of(section: &FamilySection, screen: Screen) -> Self {
        let rows = || section.rows.iter().filter(|row| !row.is_unaligned);
        let columns = Self {
            id: column_width(rows().filter_map(|row| Some(row.glyph?.to_string().len()))),
            name: column_width(rows().map(|row| row.name.len())),
            result: column_width(rows().filter_map(|row| Some(row.result.as_ref()?.len()))),
            fits_pipe: section.is_rule() && !screen.wraps(),
            is_stacked: false,
        };
        let is_too_wide = |row: &Row| {
            let column = display_width(&columns.lead(row, screen).0);
            let under = row.advice.iter().chain(&row.exceptions).chain(&row.location).map(String::as_str);
            !lines_from(column, &row.text).into_iter().chain(under).all(|line| fits(column, line))
        };
        Self { is_stacked: columns.fits_pipe && rows().any(is_too_wide), ..columns }
    }

    /// What stands before a row's text, and the indent of the lines under it.
    fn lead(&self, row: &Row, Screen { bold, dim, good, .. }: Screen) -> (String, usize) {
        let Self { id, name, result, .. } = *self;
        let name_style = if row.is_text_dim { Default::default() } else { bold };
        let (mut lead, mut indent) = (" ".repeat(MARGIN), MARGIN);
        if let Some(glyph) = row.glyph {
            lead += &format!("{dim}#{glyph:<id$}{dim:#}  ");
            indent += id + 3;
        }
        if !row.name.is_empty() {
            lead += &format!("{name_style}{:name$}{name_style:#}", row.name);
            if let Some(new) = &row.result {
                lead += &format!(" -> {good}{new}{good:#}{}", " ".repeat(result.saturating_sub(new.len())));
                indent += if row.is_text_dim { 0 } else { result.max(new.len()) + 4 };
            }
            lead += "  ";
            indent += name.max(row.name.len()) + 2;
        }
        (lead, indent)
    }

    fn write(&self, out: &mut dyn Write, row: &Row, screen @ Screen { dim, good, .. }: Screen) -> io::Result<()> {
        row.preface.iter().try_for_each(|preface| write_preface(out, preface, screen))?;
        let (mut lead, mut indent) = self.lead(row, screen);
        // After a long name the text would be a narrow strip, or too wide for a pipe.
        if !row.is_text_dim && !row.name.is_empty() && (self.is_stacked || !screen.has_room_after(indent)) {
            screen.line(out, lead.trim_end())?;
            (lead, indent) = (" ".repeat(2 * MARGIN), 2 * MARGIN);
        }
        let style = if row.is_text_dim { dim } else { Default::default() };
        for line in if self.fits_pipe { lines_from(display_width(&lead), &row.text) } else { vec![&*row.text] } {
            screen.hanging(out, &lead, &format!("{style}{line}{style:#}"))?;
            lead = " ".repeat(indent);
        }
        let details = row.exceptions.iter().chain(&row.location).map(|line| (dim, line));
        let mut under = row.advice.iter().map(|line| (good, line)).chain(details);
        under.try_for_each(|(style, line)| screen.hanging(out, &" ".repeat(indent), &format!("{style}{line}{style:#}")))
    }
}
