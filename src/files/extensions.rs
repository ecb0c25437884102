//! File name extensions.

use std::path::Path;

pub const FONT_EXTENSIONS: [&str; 9] = ["ttf", "otf", "ttc", "otc", "woff", "woff2", "pfa", "pfb", "t1"];

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}
