//! A map from old names to new, out of a file and `--set` arguments.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};

use super::scope::Scope;
use super::{Manner, MapFormat, Origin, Row, detect, goadb, object, plist, table};
use crate::font::{Face, GlyphId};
use crate::meaning::Glyphs;
use crate::rename::assigned::{Assigned, Licence, Wish};
use crate::rename::{self, Choices};
use crate::source::{Project, parent_of_made_glyph};
use crate::text::{Problem, abbreviated, decode_file, parse_name, show_name};

struct Entry {
    old: Vec<u8>,
    new: Vec<u8>,
    origin: Origin,
    /// Whether any face so far has had the old name. A row that asks for nothing starts as found.
    is_found: AtomicBool,
    asks_nothing: bool,
    scope: Option<Box<Scope>>,
}

/// How a map met one face. Entries that only repeat a name are not counted as matches.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct MapOutcome {
    pub matched: usize,
    /// Entries for glyphs that the face lacks.
    pub unmatched: usize,
    /// Entries whose new name the face has.
    pub matched_in_reverse: usize,
}

impl MapOutcome {
    /// Takes whether some glyph goes by an entry's old name, and by its new one.
    fn of<'a>(
        entries: impl Iterator<Item = &'a Entry>,
        has_old: impl Fn(&[u8]) -> bool,
        has_new: impl Fn(&[u8]) -> bool,
    ) -> Self {
        let mut outcome = Self::default();
        for Entry { old, new, .. } in entries.filter(|entry| !entry.asks_nothing) {
            if has_old(old) {
                outcome.matched += usize::from(old != new);
            } else {
                outcome.unmatched += 1;
                outcome.matched_in_reverse += usize::from(has_new(new));
            }
        }
        outcome
    }

    pub fn add(&mut self, other: Self) {
        self.matched += other.matched;
        self.unmatched += other.unmatched;
        self.matched_in_reverse += other.matched_in_reverse;
    }
}

/// An entry whose old name no face has had.
pub struct Unmatched<'a> {
    pub origin: &'a Origin,
    /// It is an argument or has a scope, so it was meant for these fonts, and not for others that share the map.
    pub is_particular: bool,
    /// With its scope in words.
    pub name: String,
}

pub struct NameMap {
    entries: Vec<Entry>,
    /// The entries that hold everywhere.
    by_old_name: HashMap<Vec<u8>, usize>,
    scoped_by_old_name: HashMap<Vec<u8>, Vec<usize>>,
    pub(super) manner: Manner,
    is_guessed_goadb: bool,
    /// The glyphs that a build makes for layers are named after their parents.
    moves_made_glyphs: bool,
}

impl NameMap {
    pub fn new(manner: Manner) -> Self {
        Self {
            entries: Vec::new(),
            by_old_name: HashMap::default(),
            scoped_by_old_name: HashMap::default(),
            manner,
            is_guessed_goadb: false,
            moves_made_glyphs: false,
        }
    }

    /// The errors name the file and, where it has them, the line.
    pub fn add_file(&mut self, path: &Path, bytes: &[u8], format: Option<MapFormat>) -> Result<(), String> {
        let decoded = decode_file(bytes);
        let told = format.or_else(|| MapFormat::from_file_name(path));
        let format = format.map_or_else(|| detect::format(path, &decoded.text), Ok);
        self.is_guessed_goadb = matches!((&format, told), (Ok(MapFormat::Goadb), None));
        let caveat = self.caveat();
        let located = |problem: Problem| problem.in_file(path.display()) + caveat;
        let rows = format.and_then(|format| read_rows(format, &decoded.text)).map_err(located)?;
        if rows.is_empty() {
            return Err(located(Problem::new("it holds no names to map")));
        }
        let file = Origin::new(path.display());
        for Row { old, new, line, scope } in rows {
            let shown = new.as_ref().unwrap_or(&old);
            if decoded.guessed && !(old.is_ascii() && shown.is_ascii()) {
                let cause = format!("`{old}` to `{shown}` is in an unknown code page; save the file as UTF-8");
                return Err(located(Problem::at(line, cause)));
            }
            self.add(&old, new.as_deref(), scope, Origin { line: Some(line), ..file.clone() })
                .map_err(|error| error + caveat)?;
        }
        Ok(())
    }

    /// From each working name to the final name that the source asks for.
    pub fn add_source(&mut self, project: &Project) -> Result<(), String> {
        for (working_name, final_name, at) in
            project.asked_for_names().filter(|(working, built, _)| working.as_bytes() != *built)
        {
            let origin = Origin { line: Some(at.line), ..Origin::new(at.path.display()) };
            self.add(&show_name(working_name.as_bytes()), Some(&show_name(final_name)), None, origin)?;
        }
        self.moves_made_glyphs = true;
        match self.entries.is_empty() {
            true => Err(format!("{}: it holds no names to map", project.root.display())),
            false => Ok(()),
        }
    }

    /// The end of any message about the map. Nothing marks a GlyphOrderAndAliasDB, so the guess may be what is wrong.
    pub fn caveat(&self) -> &'static str {
        match self.is_guessed_goadb {
            true => {
                "; the file was taken for a GlyphOrderAndAliasDB, new name first, and --map-format can say otherwise"
            }
            false => "",
        }
    }

    /// Takes `OLD=NEW`.
    pub fn add_argument(&mut self, argument: &str) -> Result<(), String> {
        let origin = Origin::new(format_args!("--set {argument}"));
        // The new name is legal, so it holds no `=`.
        match argument.rsplit_once('=').filter(|(old, new)| !old.is_empty() && !new.is_empty()) {
            Some((old, new)) => self.add(old, Some(new), None, origin),
            None => Err(format!("{origin}: expected OLD=NEW")),
        }
    }

    /// One entry of a map that a program has made.
    pub fn add_pair(&mut self, old: &str, new: &str) -> Result<(), String> {
        self.add(old, Some(new), None, Origin::new(format_args!("the map's entry `{}`", abbreviated(old))))
    }

    fn add(&mut self, old: &str, new: Option<&str>, scope: Option<Box<Scope>>, origin: Origin) -> Result<(), String> {
        let (asks_nothing, new) = (new.is_none(), new.unwrap_or(old));
        let [old, new] = (if self.manner.reverse { [new, old] } else { [old, new] }).map(parse_name);
        let entry = Entry { old, new, origin, is_found: asks_nothing.into(), asks_nothing, scope };
        if entry.scope.is_some() {
            if !asks_nothing {
                self.scoped_by_old_name.entry(entry.old.clone()).or_default().push(self.entries.len());
                self.entries.push(entry);
            }
            return Ok(());
        }
        match self.by_old_name.get(&entry.old).map(|&index| &mut self.entries[index]) {
            None => {
                self.by_old_name.insert(entry.old.clone(), self.entries.len());
                self.entries.push(entry);
            }
            // A blank cell gives way to whatever else is said of its glyph.
            Some(earlier) if earlier.asks_nothing => *earlier = entry,
            Some(earlier) if asks_nothing || earlier.new == entry.new => {}
            Some(earlier) => {
                let [old, new, first] = [&entry.old, &entry.new, &earlier.new].map(|name| show_name(name));
                let (here, there) = (entry.origin, &earlier.origin);
                return Err(format!("{here}: {old} is renamed twice: to {new} here, and to {first} in {there}"));
            }
        }
        Ok(())
    }

    /// Over all the faces that it has been applied to.
    pub fn unmatched(&self) -> impl Iterator<Item = Unmatched<'_>> {
        self.entries.iter().filter(|entry| !entry.is_found.load(Ordering::Relaxed)).map(|entry| Unmatched {
            origin: &entry.origin,
            is_particular: entry.origin.line.is_none() || entry.scope.is_some(),
            name: show_name(&entry.old) + &entry.scope.as_deref().map(Scope::in_words).unwrap_or_default(),
        })
    }

    fn entry(&self, old: &[u8]) -> Option<&Entry> {
        self.by_old_name.get(old).map(|&index| &self.entries[index])
    }

    /// It wins over one that holds everywhere.
    fn scoped_entry(
        &self,
        old: &[u8],
        path: &Path,
        face: &Face,
        code_points: &[char],
    ) -> rename::Result<Option<&Entry>> {
        let candidates = self.scoped_by_old_name.get(old).into_iter().flatten();
        let holds = |entry: &&Entry| entry.scope.as_ref().is_some_and(|scope| scope.holds(path, face, code_points));
        let mut entries = candidates.map(|&index| &self.entries[index]).filter(holds);
        let Some(first) = entries.next() else { return Ok(None) };
        for other in entries {
            other.is_found.store(true, Ordering::Relaxed);
            if other.new != first.new {
                let problem = format!("{} renames it to {}", first.origin, show_name(&first.new));
                return Err(other.origin.refusal(&show_name(old), &show_name(&other.new), &problem));
            }
        }
        Ok(Some(first))
    }

    pub fn is_reversed(&self) -> bool {
        self.manner.reverse
    }

    /// The new working name of a glyph, if the map has one.
    pub(in crate::rename) fn working_name(
        &self,
        old: &str,
        path: &Path,
        face: &Face,
        code_points: &[char],
    ) -> rename::Result<Option<(&[u8], &Origin)>> {
        let entry = self.scoped_entry(old.as_bytes(), path, face, code_points)?.or_else(|| self.entry(old.as_bytes()));
        entry.inspect(|entry| entry.is_found.store(true, Ordering::Relaxed));
        Ok(entry.map(|entry| (&entry.new[..], &entry.origin)))
    }

    /// How the map meets glyphs with such working names.
    pub fn outcome(&self, has_glyph: impl Fn(&str) -> bool) -> MapOutcome {
        let has = |name: &[u8]| str::from_utf8(name).is_ok_and(&has_glyph);
        MapOutcome::of(self.entries.iter(), has, has)
    }

    /// In a source, an old name that is no glyph's final name can be a working name.
    fn entry_by_working_name(&self, glyphs: &Glyphs, glyph: GlyphId) -> Option<&Entry> {
        let working_name = glyphs.face.working_name(glyph)?.as_bytes();
        self.entry(working_name).filter(|_| glyphs.owner(working_name).is_none())
    }

    /// The new name of a glyph that has no entry, and whose parent has one.
    fn follower(&self, old: &[u8]) -> Option<(Vec<u8>, &Origin)> {
        let (parent, ending) =
            Some(old).filter(|_| self.moves_made_glyphs && self.entry(old).is_none()).and_then(parent_of_made_glyph)?;
        self.entry(parent).map(|entry| ([&entry.new, ending].concat(), &entry.origin))
    }

    pub(super) fn assign(
        &self,
        path: &Path,
        glyphs: &Glyphs,
        choices: &Choices,
        licence: Licence,
    ) -> rename::Result<Assigned> {
        let followers: Vec<_> =
            glyphs.ids().filter_map(|glyph| Some((glyph, self.follower(glyphs.name(glyph))?))).collect();
        let mut wishes: Vec<_> =
            followers.iter().map(|(glyph, (name, origin))| Wish { glyph: *glyph, name, origin }).collect();
        let mut by_working_name = HashSet::default();
        let mut outcome = MapOutcome::default();
        for glyph in glyphs.ids() {
            if let Some(entry) =
                self.scoped_entry(glyphs.name(glyph), path, glyphs.face, glyphs.face.cmap.code_points(glyph))?
            {
                entry.is_found.store(true, Ordering::Relaxed);
                outcome.matched += usize::from(entry.old != entry.new);
                wishes.push(Wish { glyph, name: &entry.new, origin: &entry.origin });
                continue;
            }
            let Some(entry) = self.entry(glyphs.name(glyph)).or_else(|| self.entry_by_working_name(glyphs, glyph))
            else {
                continue;
            };
            by_working_name.extend((entry.old != glyphs.name(glyph)).then_some(&entry.old[..]));
            entry.is_found.store(true, Ordering::Relaxed);
            let wish = Wish { glyph, name: &entry.new, origin: &entry.origin };
            if glyphs.reading(glyph).is_duplicate && entry.old != entry.new {
                return Err(wish.refusal(
                    glyphs,
                    "several glyphs have the old name, so it would be a duplicate; run `glyphlint fix` first",
                ));
            }
            wishes.push(wish);
        }
        let has = |name: &[u8]| glyphs.owner(name).is_some();
        let unscoped = self.entries.iter().filter(|entry| entry.scope.is_none());
        outcome.add(MapOutcome::of(unscoped, |old| has(old) || by_working_name.contains(old), has));
        Ok(Assigned { outcome, ..Assigned::new(glyphs, wishes, choices, licence)? })
    }
}

fn read_rows(format: MapFormat, text: &str) -> Result<Vec<Row>, Problem> {
    match format {
        MapFormat::Goadb => goadb::read(text),
        MapFormat::Csv | MapFormat::Tsv => table::read(text).map(|table| table.rows),
        MapFormat::Plist => plist::read(text),
        MapFormat::Json | MapFormat::Plan => object::read(text),
    }
}
