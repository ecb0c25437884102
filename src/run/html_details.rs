//! What the HTML report shows of a font besides its findings.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::audit::proof::{self, ProofRequest, WrongCluster};
use crate::audit::{FaceAudit, Settings, Severity};
use crate::files::RealDisk;
use crate::font::{Face, GlyphId, Outlines};
use crate::pipeline::Opened;
use crate::report::HtmlDetails;

const MOST_WORDS: usize = 12;

/// One for each face.
pub(super) fn of(file: &Opened, faces: &[Face], audits: &[Arc<FaceAudit>], settings: &Settings) -> Vec<HtmlDetails> {
    let has_glyphs = audits.iter().flat_map(|audit| &audit.findings).any(|finding| finding.glyph.is_some());
    let outlines = match file {
        Opened::Font(font) if has_glyphs => Outlines::new(font),
        _ => None,
    };
    let html_details = |(face, audit): (&Face, &Arc<FaceAudit>)| {
        let glyphs = audit.findings.iter().flat_map(|finding| finding.glyph.into_iter().chain(finding.inputs()));
        let glyphs: BTreeSet<_> = glyphs.collect();
        let drawings = match (file, &outlines) {
            (Opened::Source(project), _) => project.draw(face, glyphs, &RealDisk),
            (_, Some(outlines)) => outlines.draw(face, glyphs),
            (_, None) => Default::default(),
        };
        HtmlDetails {
            names: face.table.names.clone(),
            cmap: face.cmap.clone(),
            is_read_only: face.read_only.is_some(),
            drawings,
            wrong_clusters: outlines.as_ref().and_then(|it| wrong_words(face, audit, it, settings)).unwrap_or_default(),
        }
    };
    faces.iter().zip(audits).map(html_details).collect()
}

/// Sample words that copy wrong: the commonest cluster of each glyph that has an error or warning.
fn wrong_words(face: &Face, audit: &FaceAudit, outlines: &Outlines, settings: &Settings) -> Option<Vec<WrongCluster>> {
    let serious = audit.findings.iter().filter(|finding| finding.severity > Severity::Note);
    let mut reported: BTreeSet<GlyphId> = serious.filter_map(|finding| finding.glyph).collect();
    reported.first()?;
    let request = ProofRequest { wants_specimens: true, ..ProofRequest::default() };
    let mut proof = proof::prove_faces(std::slice::from_ref(face), None, &request, settings).ok()?.pop()?;
    proof.wrong_clusters.retain(|cluster| reported.remove(&cluster.glyph));
    proof.wrong_clusters.truncate(MOST_WORDS);
    proof.draw(MOST_WORDS, outlines, face, &request.shaping);
    Some(proof.wrong_clusters)
}
