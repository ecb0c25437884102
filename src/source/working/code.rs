//! Takes what is found in feature code into a survey.

use std::ops::Range;
use std::sync::Arc;

use super::Role;
use super::doubt::Concern;
use super::reference::Reference;
use super::scalar::{Scalar, Spot};
use super::shapes::Shape;
use super::surveyor::{Page, Surveyor};
use crate::font::Result;
use crate::source::features::{Code, Find, Found, Start};
use crate::source::file::TextFile;

impl Surveyor<'_> {
    pub fn code_file(&mut self, file: Arc<TextFile>) -> Result<()> {
        self.code(Code::whole(file), Start::Statements, None)
    }

    /// Takes the range of a string.
    pub fn embedded_code(&mut self, page: &Page, range: &Range<usize>, start: Start) -> Result<()> {
        let scalar = page.scalar(range);
        // In a context these stand for the base and the mark, and need no spaces around them.
        let text = if start == Start::Context { scalar.text.replace(['*', '&'], " ") } else { scalar.text.to_string() };
        let code = Code::within(page.file, range.clone(), text);
        self.code(code, start, Some((page.sheet, &scalar)))
    }

    fn code(&mut self, code: Code, start: Start, string: Option<(usize, &Scalar)>) -> Result<()> {
        let is_glyph = |name: &str| self.survey.glyphs.contains(name);
        let finds = self.finder.find(code, start, &self.folders, &is_glyph)?;
        let mut latest: Option<(Arc<TextFile>, usize)> = None;
        for Find { file, range, found } in finds {
            let (sheet, spot, text) = match (&file, string) {
                (Some(file), _) => {
                    let known = latest.take().filter(|(latest, _)| Arc::ptr_eq(latest, file));
                    let (_, sheet) = latest.insert(known.unwrap_or_else(|| (file.clone(), self.code_sheet(file))));
                    (*sheet, Spot::plain(range.clone()), file.text())
                }
                (None, Some((sheet, scalar))) => (sheet, scalar.spot(range.clone()), &*scalar.text),
                (None, None) => continue,
            };
            let (at, text) = (spot.range.start, &text[range.clone()]);
            match found {
                Found::Names(names, spelling) => {
                    self.survey.sheets[sheet].references.push(Reference { spot, role: Role::Code, names, spelling })
                }
                Found::Tangled(names) => names
                    .into_iter()
                    .for_each(|name| self.doubt(sheet, at, Concern::Unfollowed(name, "a broken range"))),
                Found::Predicate => self.doubt(sheet, at, Concern::Predicate(text.into())),
                Found::MissingInclude => self.doubt(sheet, at, Concern::MissingInclude(text.trim().into())),
                Found::Comment | Found::Unfollowed => {
                    let shape = if found == Found::Comment { Shape::Prose } else { Shape::Built("this feature code") };
                    let in_file = |offset| match string.filter(|_| file.is_none()) {
                        Some((_, scalar)) => scalar.offset(range.start + offset),
                        None => range.start + offset,
                    };
                    self.search_text(sheet, text, in_file, &shape);
                }
            }
        }
        Ok(())
    }

    fn code_sheet(&mut self, file: &Arc<TextFile>) -> usize {
        let identity = self.reader.disk.identity(&file.path);
        let sheet = self.code_sheets.get(&identity).copied().unwrap_or_else(|| self.add_sheet(file));
        *self.code_sheets.entry(identity).or_insert(sheet)
    }
}
