//! Puts data into the page, where nothing in it can become markup.

use std::io::{self, Write};

use base64::Engine;
use flate2::Compression;
use flate2::write::ZlibEncoder;

/// The first MiB stays plain JSON, so that a family's report can be searched as text. The rest of a library's is
/// compressed.
const PLAIN_BYTES: usize = 1 << 20;

/// Higher levels take twice the time, and gain little on outlines.
const COMPRESSION_LEVEL: u32 = 4;

#[derive(Default)]
pub(super) struct Embedder {
    plain_bytes: usize,
}

impl Embedder {
    pub fn write(&mut self, out: &mut dyn Write, class: &str, data: &impl serde::Serialize) -> io::Result<()> {
        let json = serde_json::to_string(data)?;
        if self.plain_bytes + json.len() <= PLAIN_BYTES {
            self.plain_bytes += json.len();
            return write_plain(out, class, &json);
        }
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION_LEVEL));
        encoder.write_all(json.as_bytes())?;
        let packed = base64::engine::general_purpose::STANDARD.encode(encoder.finish()?);
        writeln!(out, "<script type=\"application/zlib\" class=\"{class}\">{packed}</script>")
    }
}

/// No `<` is left in the data, so nothing in it can end the element.
pub(super) fn write_plain(out: &mut dyn Write, class: &str, json: &str) -> io::Result<()> {
    writeln!(out, "<script type=\"application/json\" class=\"{class}\">{}</script>", json.replace('<', "\\u003c"))
}
