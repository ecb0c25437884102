//! Bounds on sources, far above real use. `docs/sources.md` lists them.

pub const FILE_BYTES: usize = 1 << 30;
/// The depth of brackets in a Glyphs file, and of blocks in feature code.
pub const NESTING: usize = 100;
pub const WORKING_NAME_BYTES: usize = 1024;
pub const MASTERS: usize = 1000;
pub const INCLUDE_DEPTH: usize = 50;
pub const INCLUDES: usize = 10_000;
/// All the feature code of a font. A file counts each time that it is included.
pub const FEATURE_BYTES: usize = 64 << 20;
pub const STATEMENT_TOKENS: usize = 1_000_000;

/// The bytes of files that are included again, given the size of all the code with each file once.
pub fn repeated_feature_bytes(distinct_bytes: usize) -> usize {
    distinct_bytes.saturating_mul(100).saturating_add(4 << 20)
}

/// The steps that may be spent on expanding classes and rules. These multiply: 40 lines such as `@c1 = [@c0 @c0];` make
/// a class of a million million glyphs.
pub fn feature_work(feature_bytes: usize) -> usize {
    feature_bytes.saturating_mul(50).saturating_add(20_000_000)
}

/// The steps that may be spent on AFDKO's hashes of a UFO's composites. Nested components multiply as classes do.
pub fn outline_hash_work(glif_bytes: usize) -> usize {
    glif_bytes.saturating_mul(20).saturating_add(50_000_000)
}
