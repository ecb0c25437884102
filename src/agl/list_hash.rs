//! The hash that places a name in a compiled list. The build script uses this file too.

/// FNV-1a. Looking names up is a large part of an audit, and SipHash, which `phf` uses, would take most of that time.
pub fn first_slot(name: &[u8], slot_count: usize) -> usize {
    let hash = name.iter().fold(0x811C_9DC5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    (hash ^ hash >> 16) as usize & (slot_count - 1)
}
