//! Code points that are asked for by glyph name, as `NAME=U+XXXX,U+XXXX` or `NAME=none`.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::HashMap;
use indexmap::IndexSet;

use super::assigning::{Conflict, Holder};
use super::plan::EncodePlan;
use crate::font::{self, Face, GlyphId};
use crate::rename::map::Origin;
use crate::rename::{Error, Result};
use crate::source::are_same_code_points;
use crate::text::{abbreviated, escape_bytes, parse_name, printable_briefly, show_name};
use crate::unicode::CodePoint;

const NONE: &str = "none";

struct Assignment {
    name: Vec<u8>,
    code_points: Vec<char>,
    origin: Origin,
    /// Whether any face has had the name.
    is_found: AtomicBool,
}

#[derive(Default)]
pub struct Assignments(Vec<Assignment>);

impl Assignments {
    /// The name may contain `=` and `\xNN` escapes.
    pub fn add(&mut self, text: &str, origin: Origin) -> Result<()> {
        let malformed = |problem: &str| Error::Map(format!("{origin}: {problem}"));
        let sides = text.rsplit_once('=').filter(|(name, _)| !name.is_empty());
        let (name, list) = sides.ok_or_else(|| malformed("expected NAME=U+XXXX or NAME=none"))?;
        let code_points = parse_code_points(list).map_err(|problem| malformed(&problem))?;
        self.0.push(Assignment { name: parse_name(name), code_points, origin, is_found: false.into() });
        Ok(())
    }

    /// A message for each name that no face so far has had.
    pub fn unmatched(&self) -> impl Iterator<Item = String> {
        let unmatched = self.0.iter().filter(|one| !one.is_found.load(Ordering::Relaxed));
        unmatched.map(|one| format!("{}: no glyph is named {}", one.origin, show_name(&one.name)))
    }

    /// Names are matched as in a map: in a source, one that is no glyph's production name can be a working name. A name
    /// that the face lacks is passed over, as the fonts of a family differ.
    pub fn plan(&self, face: &Face) -> Result<EncodePlan> {
        if !face.has_names() {
            let problem = "the font stores no glyph names; `glyphlint rename --add-names` gives it some";
            return Err(font::Error::Refused(problem.into()).into());
        }
        let index = NameIndex::of(face);
        let (mut matched, mut warnings) = (BTreeMap::<GlyphId, &Assignment>::new(), Vec::new());
        for one in &self.0 {
            let Some(glyph) = index.glyph(one)? else { continue };
            one.is_found.store(true, Ordering::Relaxed);
            let earlier = *matched.entry(glyph).or_insert(one);
            if !are_same_code_points(&earlier.code_points, &one.code_points) {
                let (here, there, name) = (&one.origin, &earlier.origin, face.label(glyph));
                return Err(Error::Map(format!("{here}: {name} gets other code points from {there}")));
            }
            let namesake = index.by_working_name.get(&one.name[..]).filter(|&&other| other != glyph);
            warnings.extend(namesake.map(|&other| {
                let ([taken, other], name) = ([glyph, other].map(|glyph| face.label(glyph)), show_name(&one.name));
                format!("{name} is taken as the production name of {taken}, and not as the working name of {other}")
            }));
        }
        let wanted = matched.into_iter().map(|(glyph, one)| (glyph, one.code_points.clone()));
        let plan = EncodePlan::assigning(face, wanted.collect());
        let mut plan = plan.map_err(|conflict| Error::Map(in_words(face, &conflict)))?;
        plan.warnings.extend(warnings);
        Ok(plan)
    }
}

/// Spaces separate as commas do, so that a list from a report can be pasted.
pub(in crate::rename) fn parse_code_points(list: &str) -> std::result::Result<Vec<char>, String> {
    if list.trim().eq_ignore_ascii_case(NONE) {
        return Ok(Vec::new());
    }
    let parse = |word: &str| {
        let unread = || format!("`{}` is not a code point from U+0000 to U+10FFFF", printable_briefly(word));
        let point = CodePoint::from_typed(word).ok_or_else(unread)?;
        point.to_char().ok_or_else(|| format!("{point} is a surrogate, which is no character"))
    };
    let words = list.split([',', ' ', ';']).filter(|word| !word.is_empty());
    let code_points = words.map(parse).collect::<std::result::Result<IndexSet<char>, _>>()?;
    match code_points.is_empty() {
        true => Err("expected code points such as U+0041, or `none`".into()),
        false => Ok(code_points.into_iter().collect()),
    }
}

struct NameIndex<'a> {
    by_name: HashMap<&'a [u8], Vec<GlyphId>>,
    by_working_name: HashMap<&'a [u8], GlyphId>,
}

impl<'a> NameIndex<'a> {
    fn of(face: &'a Face) -> Self {
        let mut by_name = HashMap::<_, Vec<_>>::default();
        face.names()
            .iter()
            .zip(face.names().ids())
            .for_each(|(name, glyph)| by_name.entry(name).or_default().push(glyph));
        let working_names = GlyphId::enumerate(face.source_glyphs());
        Self {
            by_name,
            by_working_name: working_names.map(|(id, glyph)| (glyph.working_name.as_bytes(), id)).collect(),
        }
    }

    fn glyph(&self, Assignment { name, origin, .. }: &Assignment) -> Result<Option<GlyphId>> {
        match self.by_name.get(&name[..]).map(Vec::as_slice) {
            None => Ok(self.by_working_name.get(&name[..]).copied()),
            Some(&[only]) => Ok(Some(only)),
            Some(_) => Err(Error::Map(format!("{origin}: several glyphs have that name; run `glyphlint fix` first"))),
        }
    }
}

fn in_words(face: &Face, conflict: &Conflict) -> String {
    match conflict {
        Conflict::EncodedNotdef => {
            let name = abbreviated(&show_name(face.names().get(GlyphId::NOTDEF)));
            format!("{name} is glyph 0, which stands for missing characters and can have no code point")
        }
        Conflict::GivenTwice(c, glyphs) => {
            let [one, other] = glyphs.map(|glyph| face.label(glyph));
            format!("{} is given to both {one} and {other}", CodePoint::from(*c))
        }
        Conflict::Taken(holders) => {
            let has = |Holder { glyph, would_lose, .. }: &Holder| {
                format!("{} has {}", face.label(*glyph), CodePoint::join(would_lose))
            };
            let to_add = holders.iter().map(|holder| assignment(face, holder.glyph, &holder.would_keep));
            format!(
                "{}, and a glyph that is not listed loses no code point; add `{}`, or give it others",
                Vec::from_iter(holders.iter().map(has)).join(", "),
                as_arguments(to_add)
            )
        }
    }
}

/// The text that gives a glyph these code points. It has the production name, which no other glyph's name can hide.
pub fn assignment(face: &Face, glyph: GlyphId, code_points: &[char]) -> String {
    let list = if code_points.is_empty() { NONE.into() } else { CodePoint::join(code_points).replace(' ', ",") };
    // These would end the quotes of a shell or of a message.
    format!("{}={list}", escape_bytes(face.names().get(glyph), b"'`"))
}

/// `--set A=U+0041 --set B=none`, ready for a shell.
pub fn as_arguments(assignments: impl Iterator<Item = String>) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"._-+,=".contains(&byte);
    let argument =
        |text: String| if text.bytes().all(is_plain) { format!("--set {text}") } else { format!("--set '{text}'") };
    Vec::from_iter(assignments.map(argument)).join(" ")
}
