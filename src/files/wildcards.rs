//! Expands `*` and `?` in paths, where the shell does not.

use std::path::{Component, Path, PathBuf};

use super::Platform;

/// A path without wildcards, or one that matches nothing, stands for itself. Only paths are expanded, so that
/// `--keep *.liga` stays a pattern.
pub(super) fn expand(path: &Path, platform: Platform) -> Vec<PathBuf> {
    let found = if platform.shell_expands_wildcards() { None } else { matches(path) };
    found.filter(|found| !found.is_empty()).unwrap_or_else(|| vec![path.into()])
}

/// For an argument that must be exactly one path.
pub fn expand_to_one(path: &Path) -> super::Result<PathBuf> {
    let [one] = expand(path, Platform::CURRENT).try_into().map_err(|all: Vec<_>| {
        super::Error::at(path, format_args!("it matches {} files, and one is needed", all.len()))
    })?;
    Ok(one)
}

fn matches(path: &Path) -> Option<Vec<PathBuf>> {
    // The `?` of a prefix such as `\\?\C:` is not a wildcard.
    let is_wild =
        |part: Component| matches!(part, Component::Normal(name) if name.to_string_lossy().contains(['*', '?']));
    if !path.components().any(is_wild) {
        return None;
    }
    // Windows has no character classes, and variable fonts have brackets in their names.
    let pattern = path.to_str()?.replace('[', "[[]");
    let options = glob::MatchOptions { case_sensitive: false, require_literal_leading_dot: true, ..Default::default() };
    Some(glob::glob_with(&pattern, options).ok()?.filter_map(Result::ok).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_are_expanded_on_windows_alone_and_brackets_never() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("vf")).unwrap();
        for name in ["A.TTF", "Light.ttf", "._Light.ttf", "b.otf", "vf/Family[wght].ttf", "vf/Familyt.ttf"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let expanded = |pattern: &str, platform| -> Vec<String> {
            let paths = expand(&folder.path().join(pattern), platform);
            paths.iter().map(|path| path.file_name().unwrap().to_string_lossy().into()).collect()
        };
        assert_eq!(expanded("*.ttf", Platform::Windows), ["A.TTF", "Light.ttf"]);
        assert_eq!(expanded("?f/*[wght].ttf", Platform::Windows), ["Family[wght].ttf"]);
        assert_eq!(expanded("*.woff", Platform::Windows), ["*.woff"]);
        assert_eq!(expanded("*.ttf", Platform::MacOs), ["*.ttf"]);
    }
}
