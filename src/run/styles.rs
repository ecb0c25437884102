//! Lets a style whose drawing is unclear follow the others of its family that have the same dispute. If Regular shows
//! that `Gbreve` at U+0920 is drawn like ठ, an ornate Black gets the same verdict, and so the same name.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::families::{FamilyHint, Order};
use super::{Batch, open};
use crate::files::inputs::Input;
use crate::font::{Claims, Face, Likeness};
use crate::meaning::Evidence;

/// Nothing is read until a face has an unclear drawing, or is about to be rewritten with a dispute settled.
pub(super) struct Styles<'a> {
    batch: &'a Batch<'a>,
    /// The fonts may be replaced during the run. A family is then read before the first of its disputes is settled.
    may_write: bool,
    families: OnceLock<Families>,
}

struct Families {
    /// By the file's place in the batch, an index into `all`; `None` for a file that is alone.
    of_file: Vec<Option<usize>>,
    all: Vec<Family>,
}

#[derive(Default)]
struct Family {
    files: Vec<usize>,
    /// What its styles agree on.
    shared: OnceLock<HashMap<Claims, Likeness>>,
}

impl<'a> Styles<'a> {
    pub fn new(batch: &'a Batch, may_write: bool) -> Self {
        Self { batch, may_write, families: OnceLock::new() }
    }

    /// What `work` gives for the faces of a file. It runs again if the family settles a drawing that it asked about.
    pub fn result<R>(&self, input: &Input, faces: &[Face], mut work: impl FnMut() -> R) -> R {
        let result = work();
        let needs_family = |(_, likeness): (&Claims, Likeness)| match likeness {
            Likeness::Unclear { .. } => true,
            Likeness::Unknown => false,
            _ => self.may_write,
        };
        let is_needed = faces.iter().any(|face| face.shapes.answers().likenesses().any(needs_family));
        let Some(shared) = is_needed.then(|| self.shared_by_family_of(input)).flatten() else { return result };
        let changed = faces.iter().filter(|face| face.shapes.follow(|claims| shared.get(claims).copied()));
        if changed.count() > 0 { work() } else { result }
    }

    fn shared_by_family_of(&self, input: &Input) -> Option<&HashMap<Claims, Likeness>> {
        let file = self.batch.inputs.element_offset(input)?;
        let families = self.families.get_or_init(|| Families::new(&self.batch.order(true), self.batch.inputs.len()));
        let family = &families.all[families.of_file[file]?];
        Some(family.shared.get_or_init(|| self.compare(&family.files)))
    }

    /// A file that cannot be read shows nothing. Its own turn will report that.
    fn compare(&self, files: &[usize]) -> HashMap<Claims, Likeness> {
        let mut by_claims = HashMap::<Claims, Vec<Likeness>>::default();
        for input in files.iter().map(|&file| &self.batch.inputs[file]) {
            let faces = open(input, self.batch.config, Input::open).and_then(|file| file.faces(self.batch.face));
            for face in faces.unwrap_or_default() {
                Evidence::new(&face).compare_drawings();
                for (claims, likeness) in face.shapes.answers().likenesses() {
                    by_claims.entry(claims.clone()).or_default().push(likeness);
                }
            }
        }
        by_claims.into_iter().filter_map(|(claims, styles)| Some((claims, Likeness::shared(styles)?))).collect()
    }
}

impl Families {
    fn new(order: &Order, files: usize) -> Self {
        let (mut of_file, mut all, mut last) = (vec![None; files], Vec::<Family>::new(), None);
        for (file, hint) in order.arrange(0..files) {
            let FamilyHint::Known { family, has_others: true } = hint else { continue };
            if last.replace(family) != Some(family) {
                all.push(Family::default());
            }
            of_file[file] = Some(all.len() - 1);
            all.last_mut().into_iter().for_each(|family| family.files.push(file));
        }
        Self { of_file, all }
    }
}
