//! The findings of one face.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::audit::{FaceAudit, Finding};
use crate::report::json_findings;

/// What `glyphlint check` finds in one face. It serializes as an item of `fonts` in that command's JSON.
#[derive(Clone, Debug)]
pub struct Audit {
    pub(super) path: PathBuf,
    pub(super) of_face: Arc<FaceAudit>,
}

impl Audit {
    /// The font or source; `-` for a font that has no path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The findings in glyph order, notes included.
    pub fn findings(&self) -> &[Finding] {
        &self.of_face.findings
    }
}

impl Serialize for Audit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json_findings::font_to_json(&self.path, &self.of_face).serialize(serializer)
    }
}
