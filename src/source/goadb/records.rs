//! Reads a GOADB as makeotf does, which is stricter than `lines`. It skips what it cannot parse, and builds on.
//!
//! See `c/shared/goadb.cpp` of AFDKO 5.0, in <https://github.com/adobe-type-tools/afdko>.

use std::ops::Range;

use foldhash::HashMap;

use super::lines::{Line, without_comment};
use super::makeotf;
use crate::font::{Fault, FaultKind, SkipCause, SkippedLine};
use crate::source::file::TextFile;
use crate::text;

/// DOS tools end a file with it.
const END_MARK: char = '\u{1A}';

/// The lines that makeotf takes.
#[derive(Default)]
pub(super) struct Records<'a> {
    pub lines: Vec<Line<'a>>,
    /// Indices into `lines`.
    by_working_name: HashMap<&'a str, usize>,
    /// The first line that has it.
    by_production_name: HashMap<&'a str, usize>,
    pub faults: Vec<Fault>,
    /// The second column of each line that is not taken, with its place.
    pub skipped_names: Vec<(&'a str, Range<usize>)>,
}

/// Where each working name stands, in skipped lines too, so that those are right once they are repaired.
pub(super) fn working_names(file: &TextFile) -> Vec<Range<usize>> {
    let Records { lines, skipped_names, .. } = Records::read(file);
    let taken = lines.into_iter().map(|line| line.working_name_at);
    let mut ranges: Vec<_> = taken.chain(skipped_names.into_iter().map(|(_, at)| at)).collect();
    ranges.sort_by_key(|range| range.start);
    ranges
}

/// Takes a slice of the file's whole content. Offsets are counted without the lead, where no name can stand.
fn range_in(file: &TextFile, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr().saturating_sub(file.text().as_ptr().addr());
    start..start + part.len()
}

/// Splits one of makeotf's lines at each lone CR, as an editor does. Comments and empty lines are left out.
fn meant_lines(line: &str) -> impl Iterator<Item = &str> {
    text::Line::all(line).map(|line| without_comment(line.text)).filter(|line| !line.is_empty())
}

/// Two or three words, unless the line is blank or a comment.
fn columns(line: &str) -> Result<Vec<&str>, SkipCause> {
    let words = line.split([' ', '\t', '\r', '\u{B}', '\u{C}']).filter(|word| !word.is_empty());
    let words: Vec<_> = words.take_while(|word| !word.starts_with(['#', '\0'])).take(4).collect();
    for (column, word) in words.iter().enumerate().take(3) {
        makeotf::check_column(column, word)?;
    }
    match words.len() {
        1 => Err(SkipCause::OneColumn),
        4 => Err(SkipCause::FourthColumn),
        _ => Ok(words),
    }
}

impl<'a> Records<'a> {
    pub fn read(file: &'a TextFile) -> Self {
        let (mut records, text) = (Self::default(), file.content.text());
        if !file.content.stores_as_utf8("a") {
            records.skip(file, &Vec::from_iter(meant_lines(text)), SkipCause::WideEncoding);
            return records;
        }
        let has_end_mark = file.content.with(Vec::new()).ends_with(&[END_MARK as u8]);
        let touches_end_mark = |word: &&str| has_end_mark && range_in(file, word).end == file.text().len();
        for line in text.split('\n') {
            let columns = columns(line).and_then(|words| match words.iter().position(touches_end_mark) {
                Some(column) => Err(SkipCause::Character { column, character: END_MARK }),
                None => Ok(words),
            });
            records.take(file, line, columns);
        }
        records
    }

    fn take(&mut self, file: &TextFile, line: &'a str, columns: Result<Vec<&'a str>, SkipCause>) {
        let mut lost: Vec<_> = meant_lines(line).collect();
        let taken = columns.and_then(|words| {
            let Some(last) = words.last() else { return Ok(()) };
            self.add(file, &words)?;
            lost.retain(|meant| range_in(file, meant).start >= range_in(file, last).end);
            Ok(())
        });
        match taken {
            Err(cause) if lost.len() < 2 => self.skip(file, &lost, cause),
            _ if line.trim_end().contains('\r') => self.skip(file, &lost, SkipCause::CarriageReturns),
            _ => {}
        }
    }

    /// Fails if the whole line is skipped.
    fn add(&mut self, file: &TextFile, words: &[&'a str]) -> Result<(), SkipCause> {
        let &[production_name, working_name, ref third_column @ ..] = words else { return Ok(()) };
        if let Some(earlier) = self.with_working_name(working_name) {
            return Err(SkipCause::RepeatedWorkingName(earlier.number));
        }
        let listed = || third_column.iter().flat_map(|column| column.split(',')).filter(|word| !word.is_empty());
        let code_point = |word: &str| makeotf::code_point(word.as_bytes());
        let production_name_at = range_in(file, production_name);
        let line = Line {
            number: file.line(production_name_at.start),
            production_name,
            working_name,
            code_points: third_column.first().map(|_| listed().filter_map(code_point).collect()),
            production_name_at,
            working_name_at: range_in(file, working_name),
            code_points_at: range_in(file, third_column.first().unwrap_or(&&working_name[working_name.len()..])),
        };
        let earlier = self.with_production_name(production_name).filter(|it| it.code_points != line.code_points);
        let overruled = earlier.map(|earlier| SkipCause::RepeatedProductionName(earlier.number));
        let misspelled = || listed().find(|word| code_point(word).is_none()).map(String::from);
        if let Some(cause) = overruled.or_else(|| misspelled().map(SkipCause::NoCodePoint)) {
            self.report(file, production_name, Some(working_name), cause);
        }
        self.by_working_name.insert(working_name, self.lines.len());
        self.by_production_name.entry(production_name).or_insert(self.lines.len());
        self.lines.push(line);
        Ok(())
    }

    /// One fault for all the `lost` lines, and none if nothing is lost, as with a byte-order mark before a comment.
    fn skip(&mut self, file: &TextFile, lost: &[&'a str], cause: SkipCause) {
        let Some(first) = lost.first() else { return };
        let working_name = |line: &&'a str| line.split_whitespace().nth(1);
        self.skipped_names.extend(lost.iter().filter_map(working_name).map(|name| (name, range_in(file, name))));
        self.report(file, first, working_name(first).filter(|_| !cause.is_of_many_lines()), cause);
    }

    fn report(&mut self, file: &TextFile, at: &str, working_name: Option<&str>, cause: SkipCause) {
        let kind = FaultKind::SkippedLine(SkippedLine { working_name: working_name.map(String::from), cause });
        self.faults.push(Fault::new(kind, None, file.location(range_in(file, at).start)));
    }

    pub fn with_working_name(&self, name: &str) -> Option<&Line<'a>> {
        self.by_working_name.get(name).map(|&index| &self.lines[index])
    }

    /// The line that gives the place and the third column to every glyph with this production name.
    pub fn with_production_name(&self, name: &str) -> Option<&Line<'a>> {
        self.by_production_name.get(name).map(|&index| &self.lines[index])
    }

    pub fn production_name(&self, working_name: &'a str) -> &'a str {
        self.with_working_name(working_name).map_or(working_name, |line| line.production_name)
    }

    /// What makeotf sorts a glyph by; `None` if it comes last. It renames first, and then looks up the new name as a
    /// working name again. So with the lines `Delta Delta.gr` and `uni2206 Delta`, both glyphs get the second's place.
    pub fn place(&self, working_name: &'a str) -> Option<(usize, &'a str)> {
        let name = self.production_name(working_name);
        Some((*self.by_production_name.get(self.production_name(name))?, name))
    }
}
