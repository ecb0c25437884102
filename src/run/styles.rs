//! Reads a file's family when its drawings need the verdicts of the other styles.

use std::sync::OnceLock;

use super::{Batch, open};
use crate::files::inputs::Input;
use crate::font::{Face, Likeness};
use crate::pipeline::{FamilyVerdicts, following_family};
use crate::report::family::Order;

/// Nothing is read until a face has an unclear drawing, or is about to be rewritten with a dispute settled.
pub(super) struct Styles<'a> {
    batch: &'a Batch<'a>,
    /// The run may rename fonts in place, which removes their disputes. So a family is read as soon as any of its
    /// drawings is compared, while all its styles still have their old names.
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
    shared: OnceLock<FamilyVerdicts>,
}

impl<'a> Styles<'a> {
    pub fn new(batch: &'a Batch, may_write: bool) -> Self {
        Self { batch, may_write, families: OnceLock::new() }
    }

    /// What `work` gives for the faces of a file.
    pub fn result<R>(&self, input: &Input, faces: &[Face], work: impl FnMut() -> R) -> R {
        let needs_family = |likeness| match likeness {
            Likeness::Unclear { .. } => true,
            Likeness::Unknown => false,
            _ => self.may_write,
        };
        following_family(faces, needs_family, || self.shared_by_family_of(input), work)
    }

    fn shared_by_family_of(&self, input: &Input) -> Option<&FamilyVerdicts> {
        let file = self.batch.inputs.element_offset(input)?;
        let families = self.families.get_or_init(|| Families::new(&self.batch.order(true), self.batch.inputs.len()));
        let family = &families.all[families.of_file[file]?];
        Some(family.shared.get_or_init(|| self.compare(&family.files)))
    }

    /// A file that cannot be read shows nothing. Its own turn will report that.
    fn compare(&self, files: &[usize]) -> FamilyVerdicts {
        let faces = |&file: &usize| {
            let file = open(&self.batch.inputs[file], self.batch.config, Input::open);
            file.and_then(|file| file.faces(self.batch.face)).unwrap_or_default()
        };
        FamilyVerdicts::of(files.iter().flat_map(faces))
    }
}

impl Families {
    fn new(order: &Order, files: usize) -> Self {
        let (mut of_file, mut all, mut last) = (vec![None; files], Vec::<Family>::new(), None);
        for (file, hint) in order.arrange(0..files) {
            let Some(family) = hint.with_others() else { continue };
            if last.replace(family) != Some(family) {
                all.push(Family::default());
            }
            of_file[file] = Some(all.len() - 1);
            all.last_mut().into_iter().for_each(|family| family.files.push(file));
        }
        Self { of_file, all }
    }
}
