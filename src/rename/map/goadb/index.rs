//! Indexes a GlyphOrderAndAliasDB, to find which renames it already has and which it can take.

use foldhash::{HashMap, HashSet};

use crate::agl::spelling::{self, MAX_LENGTH};
use crate::agl::{Scheme, decode_1998};
use crate::rename::map::chains::{Chain, ExportedGlyph};
use crate::source::goadb::{Line, makeotf};
use crate::text::{Problem, parse_name};
use crate::unicode::CodePoint;

#[derive(Default)]
pub(super) struct Index<'a> {
    /// Several lines may have one production name, for different styles: `orn a` and `orn a.it`.
    by_production_name: HashMap<Vec<u8>, Vec<&'a Line<'a>>>,
    by_working_name: HashMap<Vec<u8>, &'a Line<'a>>,
    by_code_point: HashMap<char, &'a Line<'a>>,
    /// The lines that makeotf encodes by an AGL name, keyed by the `uni` name that would take the code point away:
    /// `Delta` is under `uni2206`.
    by_overriding_name: HashMap<Vec<u8>, Vec<&'a Line<'a>>>,
    new_names: HashSet<&'a [u8]>,
}

/// The renames that have been accepted so far.
#[derive(Default)]
pub(super) struct Accepted<'a> {
    old_names: HashSet<&'a [u8]>,
    new_names: HashSet<&'a [u8]>,
}

impl<'a> Accepted<'a> {
    pub fn add(&mut self, chain: &Chain<'a>) {
        self.old_names.extend(chain.glyphs.iter().map(|glyph| &glyph.old[..]));
        self.new_names.extend(chain.glyphs.iter().map(|glyph| &glyph.new[..]));
    }
}

impl<'a> Index<'a> {
    pub fn new(lines: &'a [Line], glyphs: &'a [ExportedGlyph]) -> Self {
        let mut index = Self {
            by_working_name: lines.iter().rev().map(|line| (parse_name(line.working_name), line)).collect(),
            new_names: glyphs.iter().map(|glyph| &glyph.new[..]).collect(),
            ..Self::default()
        };
        for line in lines {
            let name = parse_name(line.production_name);
            let namesakes = index.by_production_name.entry(name.clone()).or_default();
            namesakes.push(line);
            if let Some(c) = makeotf::listed_as(&name).filter(|_| line.code_points.is_none() && namesakes.len() == 1) {
                index.by_overriding_name.entry(Scheme::Uni.name(&[c]).into()).or_default().push(line);
            }
        }
        index.by_code_point =
            lines.iter().flat_map(|line| index.encoded(line).into_iter().map(move |c| (c, line))).collect();
        index
    }

    pub fn lines_of(&self, production_name: &[u8]) -> &[&'a Line<'a>] {
        self.by_production_name.get(production_name).map_or(&[], Vec::as_slice)
    }

    pub fn may_have_glyph(&self, name: &[u8]) -> bool {
        self.by_production_name.contains_key(name) || self.new_names.contains(name)
    }

    /// The code points that makeotf is sure to give the line.
    fn encoded(&self, line: &Line) -> Vec<char> {
        let has_line = |name: &[u8]| self.by_production_name.contains_key(name);
        let by_name = || makeotf::surely_encodes(line.production_name.as_bytes(), has_line);
        line.code_points.clone().unwrap_or_else(|| Vec::from_iter(by_name()))
    }

    /// A code point of the line, if the glyph has none of them, which shows that the line is for another glyph.
    fn contradiction(&self, line: &Line, glyph: &ExportedGlyph) -> Option<char> {
        let encoded = self.encoded(line);
        encoded.first().copied().filter(|_| !encoded.iter().any(|c| glyph.code_points.binary_search(c).is_ok()))
    }

    pub fn is_done(&self, chain: &Chain) -> bool {
        chain.is_done(|glyph, name| {
            let line = self.lines_of(name).first()?;
            self.contradiction(line, glyph).is_none().then_some(line.number)
        })
    }

    /// Why each glyph of a chain keeps its name; nothing if all can be renamed.
    pub fn obstacles(&self, chain: &Chain, done: &Accepted) -> Vec<Problem> {
        let leaving: HashSet<&[u8]> = chain.glyphs.iter().map(|glyph| &glyph.old[..]).collect();
        let stays = |name: &[u8]| !leaving.contains(name) && !done.old_names.contains(name);
        let obstacle = |glyph: &&ExportedGlyph| {
            let twin = done.new_names.contains(&glyph.new[..]).then(|| "another glyph gets that name".into());
            twin.or_else(|| self.name_obstacle(glyph, &leaving)).or_else(|| self.encoding_obstacle(glyph, stays))
        };
        let obstacles: Vec<_> = chain.glyphs.iter().map(obstacle).collect();
        if obstacles.iter().all(Option::is_none) {
            return Vec::new();
        }
        let problem = |(glyph, obstacle): (&&ExportedGlyph, Option<String>)| {
            let why = obstacle.unwrap_or_else(|| "it goes with another rename that was skipped".into());
            Problem { line: self.lines_of(&glyph.old).first().map(|line| line.number), cause: glyph.not_renamed(&why) }
        };
        chain.glyphs.iter().zip(obstacles).map(problem).collect()
    }

    fn name_obstacle(&self, glyph: &ExportedGlyph, leaving: &HashSet<&[u8]>) -> Option<String> {
        if let Err(fault) = spelling::validate(&glyph.new, MAX_LENGTH) {
            return Some(format!("that name is illegal: {fault}"));
        }
        if let Some(other) = self.lines_of(&glyph.new).first().filter(|_| !leaving.contains(&glyph.new[..])) {
            return Some(format!("line {} has that production name already", other.number));
        }
        if !self.lines_of(&glyph.old).is_empty() {
            return None;
        }
        match self.by_working_name.get(&glyph.old) {
            Some(line) => {
                Some(format!("it is a working name, which line {} makes {}", line.number, line.production_name))
            }
            None => (!makeotf::is_working_name(&glyph.old)).then(|| "makeotf takes no such working name".into()),
        }
    }

    fn encoding_obstacle(&self, glyph: &ExportedGlyph, stays: impl Fn(&[u8]) -> bool) -> Option<String> {
        let lines = self.lines_of(&glyph.old);
        if let Some(point) = lines.iter().find_map(|line| self.contradiction(line, glyph)).map(CodePoint::from) {
            return Some(format!("makeotf gives the line {point}, and the font does not; build it again"));
        }
        let affected = [&glyph.old, &glyph.new].into_iter().filter_map(|name| self.by_overriding_name.get(name));
        let other = affected.flatten().find(|line| stays(line.production_name.as_bytes()));
        if let Some(Line { production_name, number, .. }) = other {
            return Some(format!("makeotf would then encode {production_name} on line {number} differently"));
        }
        if lines.first().is_some_and(|line| line.code_points.is_some()) {
            return None;
        }
        if let Some(c) = makeotf::may_encode(&glyph.new).filter(|_| glyph.code_points.is_empty()) {
            return Some(format!("makeotf would give the glyph {}, and it has no code point", CodePoint::from(c)));
        }
        // Two lines may already share a character, for different styles, but a rename must not create such a pair.
        let had = |c: char| {
            makeotf::may_encode(&glyph.old) == Some(c)
                || decode_1998::double_mapping(&glyph.old).is_some_and(|both| both.contains(&c))
        };
        let (c, other) =
            glyph.code_points.iter().filter(|&&c| !had(c)).find_map(|c| Some((c, self.by_code_point.get(c)?)))?;
        Some(format!("line {} has its code point, {}", other.number, CodePoint::from(*c)))
    }
}
