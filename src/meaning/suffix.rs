//! Suffixes gathered from several glyphs.

pub type Suffix = smallvec::SmallVec<[u8; 16]>;

/// Adds the segments that are not there yet, so that `q.sc` and `u.sc` make `.sc`.
pub fn merge(suffix: &mut Suffix, more: &[u8]) {
    // No name can hold more, and chains of substitutions could go on adding.
    const ENOUGH: usize = crate::agl::spelling::MAX_LENGTH;
    if more.is_empty() {
        return;
    }
    let more = &more[..more.len().min(2 * ENOUGH)];
    if suffix.is_empty() {
        *suffix = Suffix::from_slice(more);
        return;
    }
    for segment in more.split(|&byte| byte == b'.').filter(|segment| !segment.is_empty()) {
        if suffix.len() < ENOUGH && !suffix.split(|&byte| byte == b'.').any(|known| known == segment) {
            suffix.push(b'.');
            suffix.extend_from_slice(segment);
        }
    }
}

/// A feature's tag as a suffix, such as `.smcp`; `.alt` if the tag has no letter or digit.
pub fn of_feature(feature: crate::font::Feature) -> Suffix {
    let mut suffix = Suffix::from_slice(b".");
    feature.0.into_iter().filter(u8::is_ascii_alphanumeric).for_each(|byte| suffix.push(byte));
    if suffix.len() == 1 { Suffix::from_slice(b".alt") } else { suffix }
}
