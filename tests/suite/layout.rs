//! The folders and files of `src/` import one way, and only some of them may touch the system or write.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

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

/// The files of `src/`, by their paths in it, whose code has any of these words outside its tests.
fn files_with(words: &[&str]) -> BTreeSet<String> {
    let root = project_file("src");
    let files = walkdir::WalkDir::new(&root).into_iter().map(|file| file.unwrap().into_path());
    let has_word = |file: &PathBuf| {
        let text = fs::read_to_string(file).unwrap();
        let mut code = text.lines().take_while(|line| *line != "mod tests {");
        code.any(|line| !line.trim_start().starts_with("//") && words.iter().any(|word| line.contains(word)))
    };
    let found = files.filter(|file| file.extension().is_some_and(|extension| extension == "rs")).filter(has_word);
    let paths = found.map(|file| file.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/"));
    paths.filter(|path| !path.contains("tests")).collect()
}

/// The standard library has all of these in the core too, so the compiler would not object.
#[test]
fn the_core_uses_no_file_system_thread_or_clock() {
    let of_the_system = ["std::fs", "std::thread", "std::env", "std::time", "std::process", ".exists()", ".is_dir()"];
    let native = ["files/", "run/", "cli/", "parallel/", "api/native.rs", "lib.rs", "main.rs"];
    let (allowed, in_core): (Vec<_>, Vec<_>) =
        files_with(&of_the_system).into_iter().partition(|path| native.iter().any(|start| path.starts_with(start)));
    assert!(!allowed.is_empty());
    assert_eq!(in_core, [""; 0]);
}

#[test]
fn fonts_are_rewritten_only_to_be_verified_and_sources_written_only_by_the_commit() {
    assert_eq!(Vec::from_iter(files_with(&["font::rewrite"])), ["pipeline/font_change.rs"]);
    let mut writers = files_with(&["journal::write_as_one", "AtomicFile::new"]);
    assert!(writers.iter().any(|path| path.starts_with("run/commit/")));
    writers.retain(|path| !path.starts_with("run/commit/") && !path.starts_with("files/"));
    // A report's own file.
    assert_eq!(Vec::from_iter(writers), ["cli/report_output.rs"]);
}

/// A module or an item, from the crate's root.
type Name = Vec<String>;

/// What a file imports or mentions, without its tests.
#[derive(Default)]
struct Module {
    imports: Vec<Name>,
    /// Without its re-exports, unless it uses them itself.
    uses: Vec<Name>,
}

/// `a::{b, c::d}` as `a::b` and `a::c::d`.
fn flattened(tree: &str) -> Vec<String> {
    let (mut paths, mut prefixes, mut word) = (Vec::new(), Vec::new(), String::new());
    for c in tree.chars().chain([',']) {
        match c {
            '{' => prefixes.push(std::mem::take(&mut word)),
            ',' | '}' => {
                paths.extend(word.split_whitespace().next().map(|path| prefixes.concat() + path));
                word.clear();
                prefixes.truncate(prefixes.len() - usize::from(c == '}'));
            }
            _ if word.is_empty() && c.is_whitespace() => {}
            _ => word.push(c),
        }
    }
    paths
}

fn seen_from(module: &Name, path: &str) -> Name {
    let mut name = module.clone();
    for segment in path.split("::") {
        match segment {
            "crate" => name.clear(),
            "super" => drop(name.pop()),
            "self" => {}
            _ => name.push(segment.into()),
        }
    }
    name
}

fn read(name: &Name, file: &str) -> Module {
    let lines = file.lines().take_while(|line| *line != "mod tests {").map(str::trim);
    let code = lines.filter(|line| !line.starts_with("//") && !line.starts_with("#[")).collect::<Vec<_>>().join("\n");
    let (mut module, mut rest) = (Module::default(), String::new());
    for statement in code.split(";\n").map(|statement| statement.trim().trim_end_matches(';')) {
        match statement.split_once("use ") {
            Some((lead, tree))
                if lead.is_empty() || lead.starts_with("pub") && lead.split_whitespace().count() == 1 =>
            {
                let names = flattened(tree).into_iter().map(|path| seen_from(name, &path));
                module.imports.extend(names.clone());
                module.uses.extend(names.filter(|_| lead.is_empty()));
            }
            _ if statement.split_whitespace().rev().nth(1) == Some("mod") => {}
            _ => rest.extend([statement, " "]),
        }
    }
    for path in rest.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | ':')) {
        let imported =
            module.imports.iter().find(|import| path.split("::").next() == import.last().map(|last| &**last));
        module.uses.extend(imported.cloned().or_else(|| path.contains("::").then(|| seen_from(name, path))));
    }
    module
}

/// The module that defines an item, through re-exports.
fn home(modules: &BTreeMap<Name, Module>, item: &[String]) -> Name {
    let length = (0..=item.len()).rfind(|&length| modules.contains_key(&item[..length])).unwrap();
    let (module, inside) = item.split_at(length);
    let imports = &modules[module].imports;
    match imports
        .iter()
        .find(|import| import.last() == inside.first() && !import.starts_with(&item[..=length.min(item.len() - 1)]))
    {
        Some(import) => home(modules, import),
        None => module.into(),
    }
}

/// What is left when those that use none of the others, or that none of the others use, are taken away again and again.
fn in_circles(mut uses: BTreeMap<Name, BTreeSet<Name>>) -> Vec<String> {
    loop {
        let before = uses.clone();
        uses.retain(|module, used| {
            used.iter().any(|other| before.contains_key(other)) && before.values().any(|used| used.contains(module))
        });
        if uses.len() == before.len() {
            return uses.keys().map(|name| name.join("::")).collect();
        }
    }
}

/// The modules that import each other in a circle, among files that are given by their path under `src/`.
fn circles(files: impl IntoIterator<Item = (PathBuf, String)>) -> Vec<String> {
    let mut modules = BTreeMap::new();
    for (path, code) in files {
        let segments = path.with_extension("");
        let segments = segments.iter().map(|segment| segment.to_string_lossy().into_owned());
        let name: Name = segments.filter(|segment| segment != "mod" && segment != "lib").collect();
        modules.insert(name.clone(), read(&name, &code));
    }
    let others = |(name, module): (&Name, &Module)| {
        (name.clone(), module.uses.iter().map(|item| home(&modules, item)).filter(|other| other != name).collect())
    };
    in_circles(modules.iter().map(others).collect())
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let root = project_file("src");
    let paths = walkdir::WalkDir::new(&root).into_iter().map(|file| file.unwrap().into_path());
    let files = paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs"));
    let read = |path: PathBuf| (path.strip_prefix(&root).unwrap().into(), fs::read_to_string(&path).unwrap());
    assert_eq!(circles(files.map(read)), [""; 0]);
}

#[test]
fn a_circle_is_found_even_through_a_re_export() {
    let with_egg = |egg: &str| {
        let files = [
            ("lib.rs", "mod farm;\nmod market;\n"),
            ("market.rs", "use crate::farm::Hen;\n"),
            ("farm/mod.rs", "mod egg;\nmod hen;\npub use hen::Hen;\n"),
            ("farm/hen.rs", "use super::egg::Egg;\n"),
            ("farm/egg.rs", egg),
        ];
        circles(files.map(|(path, code)| (path.into(), code.into())))
    };
    assert_eq!(with_egg("pub struct Egg;\n"), [""; 0]);
    assert_eq!(with_egg("use super::Hen;\n"), ["farm::egg", "farm::hen"]);
}
