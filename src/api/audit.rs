//! The findings of a font, a source or a folder.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::{Error, Font, Options};
use crate::audit::baseline::Known;
use crate::audit::{self, Detail, FaceAudit, Finding};
use crate::files::reading;
use crate::report::json_findings;
use crate::run::check::{Check, accepted};
use crate::run::{Batch, Selection};

/// What `glyphlint check` finds in one face. It serializes as an item of `fonts` in that command's JSON.
#[derive(Clone, Debug)]
pub struct Audit {
    path: PathBuf,
    of_face: Arc<FaceAudit>,
}

impl Audit {
    /// The font or source; `-` for a font that has no path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// By glyph id, notes included.
    pub fn findings(&self) -> &[Finding] {
        &self.of_face.findings
    }
}

impl Serialize for Audit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json_findings::font_to_json(&self.path, &self.of_face).serialize(serializer)
    }
}

/// Audits a font, a source or a folder as `glyphlint check` does. Fails if any file cannot be read, and names each.
///
/// ```
/// let audits = glyphlint::check("fixtures/Demo.glyphs", &glyphlint::Options::default())?;
/// assert!(!audits[0].findings().is_empty());
/// # Ok::<(), glyphlint::Error>(())
/// ```
pub fn check(path: impl AsRef<Path>, options: &Options) -> Result<Vec<Audit>, Error> {
    let (paths, config) = (&[reading::as_file(path.as_ref()).into_owned()], &*options.config);
    let baseline = config.baseline().map_err(Error::new)?;
    let batch =
        &Batch::new(&Selection { paths, takes_sources: config.walks_sources(), ..Selection::default() }, config);
    let (order, settings) = (&batch.order(false), &options.settings);
    let check = Check { batch, order, settings, detail: Detail::ALL, draws: false, baseline: baseline.as_ref() };
    let (mut audits, mut failures) = (Vec::new(), Vec::new());
    let outcome = check.run(None, |result| match result {
        Ok(font) => audits.push(Audit { path: font.member.path.clone(), of_face: font.audit.clone() }),
        Err(failure) => failures.push(format!("{}: {}", failure.path, failure.message)),
    });
    outcome.map_err(Error::new)?;
    if failures.is_empty() { Ok(audits) } else { Err(Error(failures.join("\n"))) }
}

impl Font {
    /// Every finding, notes included, by face and then by glyph id. It reads no baseline.
    pub fn audit(&self, options: &Options) -> Vec<Finding> {
        self.audit_faces(options, Known::default()).into_iter().flat_map(|audit| audit.findings).collect()
    }

    /// As [`check`]: for each face, and without what the configuration's baseline accepts.
    pub fn check(&self, options: &Options) -> Result<Vec<Audit>, Error> {
        let baseline = options.config.baseline().map_err(Error::new)?;
        let known = accepted(baseline.as_ref(), self.path()).map_err(|error| self.error(error))?;
        let audits = self.audit_faces(options, known);
        Ok(audits.into_iter().map(|audit| Audit { path: self.path().into(), of_face: audit.into() }).collect())
    }

    fn audit_faces(&self, options: &Options, mut known: Known) -> Vec<FaceAudit> {
        audit::audit_faces(&self.faces, None, &options.for_font(self), Detail::ALL, &mut known)
    }
}
