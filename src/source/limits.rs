//! Bounds on sources, far above real use. `docs/sources.md` lists them.

pub const FILE_BYTES: usize = 1 << 30;
/// Of brackets in a Glyphs file, and of blocks in feature code.
pub const NESTING: usize = 100;
pub const WORKING_NAME_BYTES: usize = 1024;
pub const MASTERS: usize = 1000;
pub const INCLUDE_DEPTH: usize = 50;
pub const INCLUDES: usize = 10_000;
/// A file counts each time that it is included.
pub const FEATURE_BYTES: usize = 64 << 20;
pub const STATEMENT_TOKENS: usize = 1_000_000;

/// Steps to spend on spelling out classes and rules, which can multiply.
pub fn feature_work(feature_bytes: usize) -> usize {
    feature_bytes.saturating_mul(50).saturating_add(20_000_000)
}
