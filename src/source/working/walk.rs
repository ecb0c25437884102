//! Goes through a property list by its shape.

use std::ops::Range;

use smallvec::smallvec;

use super::Role;
use super::doubt::Concern;
use super::grammar::{Grammar, Part, runs};
use super::reference::Reference;
use super::scalar::Scalar;
use super::shapes::{self, GLYPH_USER_DATA, Shape};
use super::surveyor::{Page, Surveyor};
use crate::font::Result;
use crate::source::tree::{Content, Member, Value};

impl Surveyor<'_> {
    pub fn walk(&mut self, page: &Page, value: &Value, shape: &'static Shape) -> Result<()> {
        let was_disabled = self.is_disabled;
        self.is_disabled |= matches!(shape, Shape::Dict(..) | Shape::Parameter) && !value.is_enabled();
        match (shape, &value.content) {
            (Shape::Nameless, _) | (_, Content::Unread) => {}
            (Shape::Unknown | Shape::Prose | Shape::Built(_), _) => self.search(page, value, shape),
            (&Shape::Text(grammar, role), Content::Text(_)) => self.names(page, &value.range, grammar, role),
            (&Shape::Code(start), Content::Text(_)) => self.embedded_code(page, &value.range, start)?,
            (Shape::OneOf([shape, ..]), Content::Text(_))
            | (Shape::OneOf([_, shape, _]), Content::List(_))
            | (Shape::OneOf([.., shape]), Content::Dict(_)) => self.walk(page, value, shape)?,
            (Shape::Each(shape), Content::List(items)) => {
                items.iter().try_for_each(|item| self.walk(page, item, shape))?
            }
            (Shape::First(shape), Content::List(items)) => {
                items.first().map_or(Ok(()), |first| self.walk(page, first, shape))?
            }
            (Shape::Parameter, _) => self.parameter(page, value)?,
            (Shape::Each(_) | Shape::ByName(..) | Shape::Dict(..) | Shape::Lib, Content::Dict(members)) => {
                members.iter().try_for_each(|member| self.member(page, member, shape))?
            }
            // It is not what its key promises.
            _ => self.search(page, value, &Shape::Unknown),
        }
        self.is_disabled = was_disabled;
        Ok(())
    }

    fn member(&mut self, page: &Page, member: &Member, of_dict: &'static Shape) -> Result<()> {
        let shape = match *of_dict {
            Shape::Each(shape) => shape,
            Shape::ByName(role, shape) => {
                let is_group =
                    role == Role::Kerning && ["@", "public.kern"].iter().any(|is| member.key.starts_with(is));
                if !is_group {
                    self.names(page, &member.key_range, Grammar::Name, role);
                }
                shape
            }
            Shape::Dict(known, other) => match (known.iter().find(|(key, _)| *key == member.key), other) {
                (Some((_, shape)), _) => shape,
                (None, Shape::GlyphOrLayer) => shapes::of_glyph_or_layer(&member.key),
                (None, _) => other,
            },
            _ => {
                let key = page.scalar(&member.key_range);
                if key.text.starts_with(GLYPH_USER_DATA) {
                    self.refer(page, &key, GLYPH_USER_DATA.len()..key.text.len(), Role::Setting);
                }
                shapes::of_lib_key(&member.key)
            }
        };
        self.walk(page, &member.value, shape)
    }

    fn parameter(&mut self, page: &Page, parameter: &Value) -> Result<()> {
        let named = match parameter.items() {
            [name, value] => name.text().zip(Some(value)),
            _ => parameter.text_of("name").zip(parameter.get("value")),
        };
        named.map_or(Ok(()), |(name, value)| self.walk(page, value, shapes::of_parameter(name)))
    }

    /// Takes the range of a string.
    pub fn names(&mut self, page: &Page, range: &Range<usize>, grammar: Grammar, role: Role) {
        let scalar = page.scalar(range);
        let parts = match grammar {
            Grammar::Name if scalar.has_markup => runs(&scalar.text, |c| c != ' ').map(Part::Name).collect(),
            _ => grammar.parts(&scalar.text, &|name| self.survey.glyphs.contains(name)),
        };
        for part in parts {
            match part {
                Part::Name(name) => self.refer(page, &scalar, name, role),
                Part::Wildcard(pattern) => {
                    self.doubt(page.sheet, range.start, Concern::Wildcard(scalar.text[pattern].into()))
                }
                Part::Property => self.doubt(page.sheet, range.start, Concern::Property(scalar.text.to_string())),
            }
        }
    }

    fn refer(&mut self, page: &Page, scalar: &Scalar, name: Range<usize>, role: Role) {
        let (spot, names) = (scalar.spot(name.clone()), smallvec![scalar.text[name].into()]);
        self.survey.sheets[page.sheet].references.push(Reference { spot, role, names, spelling: None });
    }
}
