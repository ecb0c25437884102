//! Makes the proofs of a batch.

use super::families::Kin;
use super::sharing::Sharing;
use super::{Batch, failure};
use crate::audit::Settings;
use crate::audit::proof::{self, Proof, Request};
use crate::files::inputs::Input;
use crate::font::{self, Outlines};
use crate::parallel;
use crate::pipeline::Opened;
use crate::report::{Failure, FamilyMember};

/// In one face, however many clusters are listed.
const MOST_DRAWN: usize = 2000;

/// Delivers each file's proofs.
pub fn run(
    batch: &Batch,
    by_family: bool,
    request: &Request,
    settings: &Settings,
    deliver: impl FnMut(Result<Vec<(FamilyMember, Proof)>, Failure>) + Send,
) {
    let sharing = Sharing::new(batch.inputs.len(), batch.threads);
    let prove = |input: &Input, kin: Kin| -> font::Result<Vec<_>> {
        let font = input.open()?;
        let outlines = request.wants_specimens.then(|| Outlines::new(&font)).flatten();
        let file = Opened::Font(font);
        let faces = batch.faces(input, &file)?;
        let mut proofs = sharing.result(&faces, batch.config.treatment(&input.path), |_| {
            proof::prove_faces(&faces, request, &batch.config.for_font(settings, &input.path))
        })?;
        if let Some(outlines) = &outlines {
            proofs
                .iter_mut()
                .zip(&faces)
                .for_each(|(proof, face)| proof.draw(MOST_DRAWN, outlines, face, &request.typography));
        }
        Ok(kin.members(&input.path, &faces, file.face_count() > 1).into_iter().zip(proofs).collect())
    };
    let work = |(input, kin)| {
        let result = prove(input, kin).map_err(|error| failure(&input.path, error));
        let weight = result.iter().flatten().map(|(_, proof)| proof.wrong_clusters.len()).sum();
        (result, weight)
    };
    parallel::in_order(batch.order(by_family).arrange(&batch.inputs), batch.threads, work, deliver);
}
