//! What the HTML report shows of a face besides its findings.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use crate::audit::proof::{self, ProofRequest, WrongCluster};
use crate::audit::{FaceAudit, Settings, Severity};
use crate::font::{CharMap, Drawing, Face, GlyphId, Names, Outlines};
use crate::pipeline::Opened;
use crate::source::Disk;

const MOST_WORDS: usize = 12;

pub struct HtmlDetails {
    pub names: Arc<Names>,
    pub cmap: Arc<CharMap>,
    pub is_read_only: bool,
    /// Of the glyphs that have findings, and those that GSUB makes them from.
    pub drawings: HashMap<GlyphId, Drawing>,
    /// Examples of text that is copied wrong because of a finding.
    pub wrong_clusters: Vec<WrongCluster>,
}

impl HtmlDetails {
    /// One for each face.
    pub fn of(
        file: &Opened,
        faces: &[Face],
        audits: &[Arc<FaceAudit>],
        settings: &Settings,
        disk: &dyn Disk,
    ) -> Vec<Self> {
        let has_glyphs = audits.iter().flat_map(|audit| &audit.findings).any(|finding| finding.glyph.is_some());
        let outlines = match file {
            Opened::Font(font) if has_glyphs => Outlines::new(font),
            _ => None,
        };
        let html_details = |(face, audit): (&Face, &Arc<FaceAudit>)| {
            let glyphs = audit.findings.iter().flat_map(|finding| finding.glyph.into_iter().chain(finding.inputs()));
            let glyphs: BTreeSet<_> = glyphs.collect();
            let drawings = match (file, &outlines) {
                (Opened::Source(project), _) => project.draw(face, glyphs, disk),
                (_, Some(outlines)) => outlines.draw(face, glyphs),
                (_, None) => Default::default(),
            };
            HtmlDetails {
                names: face.table.names.clone(),
                cmap: face.cmap.clone(),
                is_read_only: face.read_only.is_some(),
                drawings,
                wrong_clusters: outlines
                    .as_ref()
                    .and_then(|it| wrong_words(face, audit, it, settings))
                    .unwrap_or_default(),
            }
        };
        faces.iter().zip(audits).map(html_details).collect()
    }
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
