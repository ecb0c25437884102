//! The folders of `src/` import one way.

use std::fs;

use crate::support::project_file;

#[test]
fn each_folder_uses_only_those_above_it() {
    let root = fs::read_to_string(project_file("src/lib.rs")).unwrap();
    let folders: Vec<_> = root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    assert!(folders.ends_with(&["run", "api", "cli"]));
    for (index, folder) in folders.iter().enumerate() {
        let mut banned: Vec<_> = folders[index + 1..].iter().map(|lower| format!("crate::{lower}")).collect();
        banned.push(if *folder == "cli" { "crate::api" } else { "clap::" }.into());
        let files = walkdir::WalkDir::new(project_file("src").join(folder)).into_iter().map(Result::unwrap);
        for file in files.filter(|file| file.path().extension().is_some_and(|extension| extension == "rs")) {
            let code = fs::read_to_string(file.path()).unwrap();
            assert_eq!(banned.iter().find(|path| code.contains(*path)), None, "{}", file.path().display());
        }
    }
}
