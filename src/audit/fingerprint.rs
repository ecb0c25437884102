//! A hash by which a finding or a rename is known again in another font of its family, and so counted once.

use std::hash::{BuildHasher, Hash};

use serde::{Deserialize, Serialize};

use super::engine::RawFinding;
use crate::font::{Face, Names};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn of(parts: impl Hash) -> Self {
        Self(foldhash::quality::FixedState::default().hash_one(parts))
    }

    /// Of its rule, and its glyph's name and code points. `names` are those of the face, perhaps after a rename.
    pub(super) fn of_finding(found: &RawFinding, face: &Face, names: &Names) -> Self {
        match found.violation.glyph {
            Some(glyph) => Self::of((found.rule, names.get(glyph), face.cmap.code_points(glyph))),
            None => Self::of((found.rule, found.stray_name(face))),
        }
    }
}
