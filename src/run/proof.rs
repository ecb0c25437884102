//! Makes the proofs of a batch.

use std::path::Path;

use super::{Batch, failure, parallel};
use crate::audit::Settings;
use crate::audit::proof::{self, Proof, Request};
use crate::files::inputs::Input;
use crate::files::sources::Opened;
use crate::font;
use crate::report::Failure;

/// One file's proofs.
pub struct Proved<'a> {
    pub path: &'a Path,
    pub in_collection: bool,
    pub proofs: Vec<Proof>,
}

pub fn run<'a>(
    batch: &'a Batch,
    request: &Request,
    settings: &Settings,
    deliver: impl FnMut(Result<Proved<'a>, Failure>) + Send,
) {
    let prove = |input: &'a Input| -> font::Result<Proved> {
        let file = Opened::Font(input.open()?);
        let proofs =
            proof::prove_faces(&batch.faces(input, &file)?, request, &batch.config.for_font(settings, &input.path))?;
        Ok(Proved { path: &input.path, in_collection: file.face_count() > 1, proofs })
    };
    let work = |input| {
        let result = prove(input).map_err(|error| failure(&input.path, error));
        let weight = result.iter().flat_map(|proved| &proved.proofs).map(|proof| proof.wrong_clusters.len()).sum();
        (result, weight)
    };
    parallel::in_order(&batch.inputs, batch.threads, work, deliver);
}
