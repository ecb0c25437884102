//! Keeps what GlyphData says of a glyph when its working name changes.

use super::category::TELLING;
use super::data::{GlyphData, Traits};
use super::glyph::code_points;
use super::store::{Members, PRODUCTION, Store};
use crate::font::Result;
use crate::source::FileChange;
use crate::source::renames::{Pin, Pinning, Renames, renamed};

/// Stands for no category or subcategory, as an empty one is taken to be missing.
const NONE: &str = "Other";

/// What is to become of a key.
enum Verdict<'a> {
    Add(&'a str),
    Remove(&'a str),
    Leave,
}

/// `old` and `new` are what the two working names imply for a key.
fn verdict<'a>(stated: Option<&'a str>, old: Option<&'a str>, new: Option<&'a str>, pinning: Pinning) -> Verdict<'a> {
    let is_telling = |value: Option<&str>| value.is_some_and(|value| TELLING.contains(&value));
    match (stated, old) {
        _ if old == new => Verdict::Leave,
        (Some(stated), _) if new == Some(stated) => Verdict::Remove(stated),
        (Some(NONE), _) if is_telling(old) && new.is_none() => Verdict::Remove(NONE),
        (None, _) if pinning == Pinning::ForUndo && new.is_none() && !is_telling(old) => Verdict::Leave,
        (None, Some(old)) => Verdict::Add(old),
        (None, None) if is_telling(new) => Verdict::Add(NONE),
        _ => Verdict::Leave,
    }
}

fn by_key<'a>(traits: Traits<'a>) -> [(&'static str, Option<&'a str>); 3] {
    [("category", traits.category), ("script", traits.script), ("subCategory", traits.subcategory)]
}

impl Store {
    /// `entries` are the production names to write, by the old working names.
    pub fn keep_implied(
        &self,
        renames: &Renames,
        entries: &Renames,
        data: &GlyphData,
        pinning: Pinning,
        pins: &mut Vec<Pin>,
    ) -> Result<Vec<FileChange>> {
        let mut changes = Vec::new();
        for (old, members) in self.members_of(|name| renames.contains_key(name) || entries.contains_key(name))? {
            let Members { file, glyph, format } = &members;
            let (new, code_points) = (renamed(old, renames), code_points(glyph, *format, file)?);
            let stated = |key| glyph.text_of(key).filter(|text| !text.is_empty());
            let productions = [old, new].map(|name| data.production_name(name, &code_points));
            let production =
                match verdict(stated(PRODUCTION), productions[0].as_deref(), productions[1].as_deref(), pinning) {
                    _ if entries.contains_key(old) => Verdict::Add(&entries[old]),
                    // Whether it needs one depends on the production names of all glyphs.
                    Verdict::Add(_) => Verdict::Leave,
                    verdict => verdict,
                };
            let [before, after] = [old, new].map(|name| by_key(data.traits(name, &code_points)));
            let traits = before
                .into_iter()
                .zip(after)
                .map(|((key, old), (_, new))| (key, verdict(stated(key), old, new, pinning)));
            let mut verdicts: Vec<_> = traits.chain([(PRODUCTION, production)]).collect();
            verdicts.sort_by_key(|&(key, _)| key);
            let mut edits = Vec::new();
            for (key, verdict) in verdicts {
                match verdict {
                    Verdict::Add(value) => {
                        edits.push(members.set(key, value));
                        pins.push(Pin::added(new, key, value));
                    }
                    Verdict::Remove(value) => {
                        edits.extend(members.removals(key));
                        pins.push(Pin::removed(new, key, value));
                    }
                    Verdict::Leave => {}
                }
            }
            changes.push(FileChange::new(file, edits));
        }
        Ok(changes)
    }
}
