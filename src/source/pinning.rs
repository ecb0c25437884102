//! Turns new final names into changes to a source's files, and reads those back.

use std::path::PathBuf;

use foldhash::{HashMap, HashSet};

use super::design::{Design, Store};
use super::naming::Pins;
use super::{Disk, FileChange, Overlay, Project};
use crate::font::{Error, Face, FaultKind, GlyphId, Names, Result};
use crate::text::{abbreviated, count, show_name};

/// Pinning one name can move another, which is then pinned too. Real sources settle in two rounds.
const MOST_ROUNDS: usize = 8;

/// The names that one face is to build with.
pub struct Wanted {
    pub face: u32,
    pub names: Names,
    /// The glyphs to pin. The default master may have a name already that another still lacks.
    pub renamed: Vec<GlyphId>,
}

impl Wanted {
    pub fn new(face: &Face, names: Names) -> Self {
        Self { face: face.index, renamed: names.differences(face.names()).collect(), names }
    }
}

impl Project {
    /// The changes after which the faces build as wanted. They have been read back.
    pub fn changes(&self, wanted: &[Wanted], disk: &(dyn Disk + Sync)) -> Result<Vec<FileChange>> {
        let mut changes = Vec::new();
        for wanted in wanted.iter().filter(|wanted| !wanted.renamed.is_empty()) {
            let (design, face) = (&self.designs[wanted.face as usize], &self.faces[wanted.face as usize]);
            if let Some(reason) = &face.read_only {
                return Err(Error::Refused(reason.clone()));
            }
            changes.extend(design.write(&design.pins(wanted)?, face)?);
        }
        let changes = one_for_each_file(changes, disk)?;
        if !changes.is_empty() {
            self.verify(wanted, &changes, disk)?;
        }
        Ok(changes)
    }

    fn verify(&self, wanted: &[Wanted], changes: &[FileChange], disk: &(dyn Disk + Sync)) -> Result<()> {
        let mut overlay = Overlay::new(disk);
        changes.iter().for_each(|change| overlay.put(change.path(), change.new_bytes()));
        let after = self.read_again(&overlay).map_err(|error| Error::Unverified(error.to_string()))?;
        for Wanted { face, names, .. } in wanted {
            let index = *face as usize;
            let difference = match after.faces.get(index) {
                Some(face) if after.designs[index].features.layout == self.designs[index].features.layout => {
                    difference(&self.faces[index], face, names)
                }
                _ => Some("the feature code would reach other glyphs"),
            };
            difference.map_or(Ok(()), |difference| Err(Error::Unverified(difference.into())))?;
        }
        Ok(())
    }
}

fn difference(before: &Face, after: &Face, names: &Names) -> Option<&'static str> {
    let is_renamed = |glyph: GlyphId| before.names().get(glyph) != names.get(glyph);
    let mut faults = after.faults().iter();
    if names.ids().any(|glyph| before.working_name(glyph) != after.working_name(glyph)) {
        Some("the glyph order would change")
    } else if after.names() != names {
        Some("the build would give other names")
    } else if after.cmap.mappings() != before.cmap.mappings()
        || after.cmap.variation_sequences != before.cmap.variation_sequences
    {
        Some("the code points would change")
    } else if faults
        .any(|fault| matches!(fault.kind, FaultKind::OtherName { .. }) && fault.glyph.is_some_and(is_renamed))
    {
        Some("the masters would disagree")
    } else {
        None
    }
}

impl Design {
    /// The names that differ, and those that would move with them unless they were pinned too.
    fn pins(&self, Wanted { names: wanted, renamed, .. }: &Wanted) -> Result<Pins> {
        let pin = |glyph| (glyph, String::from_utf8_lossy(wanted.get(glyph)).into_owned());
        let mut pins: Pins = renamed.iter().copied().map(pin).collect();
        let mut round = 0;
        loop {
            let built: Names = self.final_names(&pins).names.iter().collect();
            let strays: Vec<GlyphId> = built.differences(wanted).collect();
            let (pinned, Some(&first)) = (pins.len(), strays.first()) else { return Ok(pins) };
            pins.extend(strays.iter().copied().map(pin));
            round += 1;
            if pins.len() == pinned || round == MOST_ROUNDS {
                let [wanted, built] = [wanted, &built].map(|names| abbreviated(&show_name(names.get(first))));
                return Err(Error::Refused(format!(
                    "a build with production names would not keep {} as planned: {wanted} would become {built}; \
                     give each a legal name of its own, as `glyphlint fix` does",
                    count(strays.len(), "name")
                )));
            }
        }
    }

    fn write(&self, pins: &Pins, face: &Face) -> Result<Vec<FileChange>> {
        let by_working_name = pins.iter().map(|(&glyph, name)| (&*self.glyphs[usize::from(glyph)].name, &**name));
        match (&self.goadb, &self.store) {
            (Some(goadb), _) => Ok(vec![goadb.pin(self, pins, face)]),
            (None, Store::Glyphs(store)) => Ok(store.pin(by_working_name)),
            (None, Store::Ufos(store)) => store.pin(&by_working_name.collect::<Vec<_>>()),
        }
    }
}

/// Designs can share a file, and must then want the same of it.
fn one_for_each_file(changes: Vec<FileChange>, disk: &dyn Disk) -> Result<Vec<FileChange>> {
    let (mut merged, mut places) = (Vec::<FileChange>::new(), HashMap::<PathBuf, usize>::default());
    for mut change in changes {
        change.edits.retain(|(range, text)| change.file.text()[range.clone()] != **text);
        if change.edits.is_empty() {
            continue;
        }
        match *places.entry(disk.identity(change.path())).or_insert(merged.len()) {
            place if place < merged.len() => merged[place].edits.extend(change.edits),
            _ => merged.push(change),
        }
    }
    for change in &mut merged {
        let mut seen = HashSet::default();
        change.edits.retain(|edit| seen.insert(edit.clone()));
        change.edits.sort_by_key(|(range, _)| (range.start, range.end));
        if let Some(pair) = change.edits.windows(2).find(|pair| pair[0].0.end > pair[1].0.start) {
            return Err(change
                .file
                .error_at(pair[1].0.start, "two fonts that share this file need different names here"));
        }
    }
    Ok(merged)
}
