//! Brotli compression for WOFF2, which takes nearly all the time of writing one.

use std::io::{self, Read};

use brotli::enc::BrotliEncoderParams;
use brotli::enc::backward_references::BrotliEncoderMode;

#[derive(Clone, Copy)]
pub struct Packing<'a> {
    /// For drafts: a larger file, in a small part of the time.
    pub is_fast: bool,
    /// Called with the percentage of the input that Brotli has read.
    pub progress: &'a dyn Fn(usize),
}

impl Packing<'_> {
    /// Brotli's highest quality, as is usual for a release.
    pub const SMALLEST: Packing<'static> = Packing { is_fast: false, progress: &|_| {} };

    /// Returns the number of bytes that were added.
    pub(super) fn append(self, tables: &[u8], out: &mut Vec<u8>) -> io::Result<usize> {
        let parameters = BrotliEncoderParams {
            quality: if self.is_fast { 5 } else { 11 },
            mode: BrotliEncoderMode::BROTLI_MODE_FONT,
            size_hint: tables.len(),
            ..Default::default()
        };
        let mut reader = ProgressReader { rest: tables, total: tables.len(), packing: self };
        brotli::BrotliCompress(&mut reader, out, &parameters)
    }
}

struct ProgressReader<'a> {
    rest: &'a [u8],
    total: usize,
    packing: Packing<'a>,
}

impl Read for ProgressReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.rest.read(buffer)?;
        let percent = 100 * (self.total - self.rest.len()) as u64 / self.total.max(1) as u64;
        (self.packing.progress)(percent as usize);
        Ok(length)
    }
}
