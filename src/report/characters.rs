//! The output of `char`: the glyph names for a character or a ligature, and what Unicode says about it.

use std::io::{self, Write};

use serde::Serialize;

use super::Screen;
use crate::agl::{self, Scheme, spelling};
use crate::source::GlyphData;
use crate::text::printable;
use crate::unicode::names_list::Note;
use crate::unicode::{self, CodePoint, CodePointType, Database};

#[derive(Default, Serialize)]
pub struct Character<'a> {
    code_point: CodePoint,
    name: String,
    block: Option<&'a str>,
    #[serde(rename = "type")]
    kind: &'static str,
    decomposition: Vec<CodePoint>,
    decomposition_type: Option<&'static str>,
    /// Both names are `None` for a surrogate.
    aglfn: Option<String>,
    uni: Option<String>,
    glyph_data_name: Option<String>,
    other_names: Vec<&'static str>,
    formal_aliases: Vec<&'a str>,
    aliases: Vec<&'a str>,
    notes: Vec<String>,
    cross_references: Vec<CodePoint>,
    variation_sequences: Vec<Variation<'a>>,
}

#[derive(Serialize)]
struct Variation<'a> {
    code_points: [CodePoint; 2],
    description: &'a str,
}

/// In a NamesList comment, a backslash only keeps what follows from being read as a code point.
fn without_escapes(comment: &str) -> String {
    comment.split("\\\\").map(|piece| piece.replace('\\', "")).collect::<Vec<_>>().join("\\")
}

impl<'a> Character<'a> {
    pub fn new(point: CodePoint, unicode: &'a Database, glyph_data: &GlyphData) -> Self {
        let (c, kind) = (point.to_char(), unicode.kind(point));
        let decomposition = c.filter(|_| kind != CodePointType::Reserved).and_then(unicode::decomposition);
        let mut other_names = c.map(agl::names_for).unwrap_or_default();
        other_names.retain(|&name| Some(name) != c.and_then(agl::aglfn_name));
        let mut character = Self {
            code_point: point,
            name: unicode.name(point),
            block: unicode.block(point),
            kind: kind.label(),
            decomposition: decomposition.as_ref().map(|(text, _)| CodePoint::list(text)).unwrap_or_default(),
            decomposition_type: decomposition
                .map(|(_, canonical)| if canonical { "canonical" } else { "compatibility" }),
            aglfn: c.map(|c| Scheme::Aglfn.name(&[c])),
            uni: c.map(|c| Scheme::Uni.name(&[c])),
            glyph_data_name: c.and_then(|c| glyph_data.name_of_text(&[c])),
            other_names,
            ..Self::default()
        };
        unicode.list().into_iter().flat_map(|list| list.notes(point)).for_each(|note| character.add(note));
        character
    }

    fn add(&mut self, note: Note<'a>) {
        match note {
            Note::Alias(alias) => self.aliases.push(alias),
            Note::FormalAlias(alias) => self.formal_aliases.push(alias),
            Note::Comment(comment) => self.notes.push(without_escapes(comment)),
            Note::Notice(notice) => self.notes.push(notice.into()),
            Note::CrossReference(point) => self.cross_references.push(point),
            Note::Variation { base, selector: Some(selector), label } => {
                self.variation_sequences.push(Variation { code_points: [base, selector], description: label });
            }
            // A character that is only in a draft NamesList has no built-in decomposition.
            Note::Decomposition(mapping) | Note::CompatibilityMapping(mapping) if self.decomposition.is_empty() => {
                let words =
                    mapping.split_whitespace().filter(|word| word.len() >= 4 && !word.contains(char::is_lowercase));
                self.decomposition = words.filter_map(CodePoint::from_hex).collect();
                let kind = if matches!(note, Note::Decomposition(_)) { "canonical" } else { "compatibility" };
                self.decomposition_type = (!self.decomposition.is_empty()).then_some(kind);
            }
            _ => {}
        }
    }

    pub fn write_text(&self, out: &mut dyn Write, unicode: &Database, screen: Screen) -> io::Result<()> {
        let shape = self.code_point.to_char().filter(|_| self.kind == CodePointType::Graphic.label());
        let shape =
            shape.map(|c| format!("  {}{c}", if unicode::is_mark(c) { "\u{25CC}" } else { "" })).unwrap_or_default();
        let named = |point: &CodePoint| format!("{point} {}", unicode.name(*point));
        let decomposition = self.decomposition.iter().map(named).collect::<Vec<_>>().join(" + ");
        let variations = self
            .variation_sequences
            .iter()
            .map(|Variation { code_points: [base, selector], description }| format!("{base} {selector} {description}"));
        let owned = |texts: &[&str]| texts.iter().map(|&text| text.to_owned()).collect();
        let fields: [(&str, Vec<String>); 12] = [
            ("AGLFN name", Vec::from_iter(self.aglfn.clone())),
            ("uni name", Vec::from_iter(self.uni.clone())),
            ("Glyphs name", Vec::from_iter(self.glyph_data_name.clone())),
            ("other AGL names", Vec::from_iter((!self.other_names.is_empty()).then(|| self.other_names.join(", ")))),
            ("block", owned(self.block.as_slice())),
            ("type", owned(&[self.kind])),
            ("decomposition", Vec::from_iter(self.decomposition_type.map(|kind| format!("{decomposition} ({kind})")))),
            ("formal alias", owned(&self.formal_aliases)),
            ("alias", owned(&self.aliases)),
            ("note", self.notes.clone()),
            ("see also", self.cross_references.iter().map(named).collect()),
            ("variation", variations.collect()),
        ];
        write_fields(out, &format!("{} {}{shape}", self.code_point, self.name), &fields, screen)
    }
}

fn write_fields(
    out: &mut dyn Write,
    heading: &str,
    fields: &[(&str, Vec<String>)],
    screen @ Screen { bold, dim, .. }: Screen,
) -> io::Result<()> {
    screen.line(out, &format!("{bold}{}{bold:#}", printable(heading)))?;
    let mut lines = fields.iter().flat_map(|(label, values)| values.iter().map(move |value| (label, value)));
    lines.try_for_each(|(label, value)| screen.hanging(out, &format!("  {dim}{label:16}{dim:#} "), &printable(value)))
}

#[derive(Serialize)]
pub struct Ligature {
    text: String,
    code_points: Vec<CodePoint>,
    aglfn: String,
    uni: String,
    glyph_data_name: Option<String>,
}

impl Ligature {
    /// Like the planner, this falls back on one `uni` name for all parts, if the usual name is too long and that is
    /// shorter.
    pub fn new(text: &[char], glyph_data: &GlyphData) -> Self {
        let [aglfn, uni] = Scheme::ALL.map(|scheme| {
            let (name, compact) = (scheme.name(text), agl::compact_name(text));
            if name.len() > spelling::OLD_MAX_LENGTH && compact.len() < name.len() {
                crate::text::show_name(&compact)
            } else {
                name
            }
        });
        let glyph_data_name = glyph_data.name_of_text(text);
        Self { text: text.iter().collect(), code_points: CodePoint::list(text), aglfn, uni, glyph_data_name }
    }

    pub fn write_text(&self, out: &mut dyn Write, screen: Screen) -> io::Result<()> {
        let with_limit = |name: &String| {
            let limit = [spelling::MAX_LENGTH, spelling::OLD_MAX_LENGTH].into_iter().find(|&limit| name.len() > limit);
            vec![limit.map_or(name.clone(), |limit| format!("{name}  (longer than {limit} characters)"))]
        };
        let heading = format!("{}  {}", self.text, CodePoint::join(&self.text.chars().collect::<Vec<_>>()));
        let fields = [
            ("AGLFN name", with_limit(&self.aglfn)),
            ("uni name", with_limit(&self.uni)),
            ("Glyphs name", Vec::from_iter(self.glyph_data_name.clone())),
        ];
        write_fields(out, &heading, &fields, screen)
    }
}
