//! Makes the proofs of a batch.

use super::sharing::Sharing;
use super::styles::Styles;
use super::{Batch, failure};
use crate::audit::Settings;
use crate::audit::proof::{self, Proof, ProofRequest};
use crate::files::inputs::Input;
use crate::font::{self, Outlines};
use crate::parallel;
use crate::pipeline::Opened;
use crate::report::family::FamilyHint;
use crate::report::{Failure, FamilyMember};

/// The most specimens that are drawn for one face.
const MOST_DRAWN: usize = 2000;

/// Passes each file's proofs to `on_result`.
pub fn run(
    batch: &Batch,
    by_family: bool,
    request: &ProofRequest,
    settings: &Settings,
    on_result: impl FnMut(Result<Vec<(FamilyMember, Proof)>, Failure>) + Send,
) {
    let sharing = Sharing::new(batch.inputs.len(), batch.threads);
    let styles = Styles::new(batch, false);
    let prove = |input: &Input, hint: FamilyHint| -> font::Result<Vec<_>> {
        let font = input.open()?;
        let outlines = (request.wants_specimens || request.needs_positions()).then(|| Outlines::new(&font)).flatten();
        let file = Opened::Font(font);
        let faces = batch.faces(input, &file)?;
        let prove_anew =
            || proof::prove_faces(&faces, outlines.as_ref(), request, &batch.config.for_font(settings, &input.path));
        let mut proofs = styles.result(input, &faces, || match request.needs_positions() {
            true => prove_anew(),
            false => sharing.result(&faces, batch.config.context_of(settings, &input.path, &faces), |_| prove_anew()),
        })?;
        if let Some(outlines) = outlines.as_ref().filter(|_| request.wants_specimens) {
            for (proof, face) in proofs.iter_mut().zip(&faces) {
                proof.draw(MOST_DRAWN, outlines, face, &request.shaping);
            }
        }
        Ok(hint.members(&input.path, &faces, file.face_count() > 1).into_iter().zip(proofs).collect())
    };
    let work = |(input, hint)| {
        let result = prove(input, hint).map_err(|error| failure(&input.path, error));
        let weight = result.iter().flatten().map(|(_, proof)| proof.clusters().count()).sum();
        (result, weight)
    };
    parallel::in_order(batch.order(by_family).arrange(&batch.inputs), batch.threads, work, on_result);
}
