use tempfile::TempDir;

use super::*;

const NAMES: [&str; 3] = ["a/lib.plist", "b/lib.plist", "c/lib.plist"];

fn three_files() -> (TempDir, Vec<Replacement>) {
    let folder = tempfile::tempdir().unwrap();
    let replacements = NAMES.map(|name| {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, "old").unwrap();
        Replacement { path, old: Some("old".into()), new: "new".into() }
    });
    (folder, replacements.into())
}

/// What is in each file of the folder.
fn contents(folder: &TempDir) -> Vec<String> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(|entry| entry.unwrap());
    entries.filter(|entry| entry.file_type().is_file()).map(|entry| fs::read_to_string(entry.path()).unwrap()).collect()
}

/// Leaves things as a kill after so many moves does.
fn cut_off(folder: &TempDir, replacements: &[Replacement], moves: usize) -> Journal {
    let journal = Journal::new(folder.path(), replacements);
    journal.prepare(replacements, &mut journal.create().unwrap()).unwrap();
    journal.moves().take(moves).for_each(|step| step.make().unwrap());
    journal
}

#[test]
fn all_are_written_and_nothing_is_left() {
    let (folder, replacements) = three_files();
    write_as_one(folder.path(), &replacements).unwrap();
    assert_eq!(contents(&folder), ["new"; 3]);
}

#[test]
fn one_that_changed_since_it_was_read_stops_all() {
    let (folder, replacements) = three_files();
    fs::write(&replacements[2].path, "edited").unwrap();
    assert!(write_as_one(folder.path(), &replacements).unwrap_err().to_string().contains(CHANGED));
    assert_eq!(contents(&folder), ["old", "old", "edited"]);
}

#[test]
fn a_kill_after_the_commit_is_finished_from_any_of_the_folders() {
    for moves in 0..=3 {
        let (folder, replacements) = three_files();
        cut_off(&folder, &replacements, moves);
        assert!(recover_above(&folder.path().join("b")).unwrap()[0].ends_with("finished"));
        assert_eq!(contents(&folder), ["new"; 3]);
    }
}

#[test]
fn a_kill_before_the_commit_is_undone() {
    let (folder, replacements) = three_files();
    let path = cut_off(&folder, &replacements, 0).path();
    let text = fs::read_to_string(&path).unwrap();
    fs::write(&path, text.strip_suffix(COMMITTED).unwrap()).unwrap();
    assert!(recover_above(folder.path()).unwrap()[0].ends_with("undone"));
    assert_eq!(contents(&folder), ["old"; 3]);
}

#[test]
fn work_that_was_done_after_the_kill_is_kept_and_the_rest_goes_back() {
    let (folder, replacements) = three_files();
    cut_off(&folder, &replacements, 1);
    fs::write(&replacements[1].path, "edited").unwrap();
    recover_above(folder.path()).unwrap();
    assert_eq!(contents(&folder), ["old", "edited", "old"]);
}

#[test]
fn a_journal_that_leads_out_of_its_folder_is_not_followed() {
    let (folder, _) = three_files();
    let entries = vec![Entry { path: "../b/lib.plist".into(), old: Some(hash(b"old")), new: hash(b"new") }];
    let journal = Journal { folder: folder.path().join("a"), id: 1, entries };
    fs::write(journal.path(), serde_json::to_string(&journal).unwrap() + COMMITTED).unwrap();
    fs::write(folder.path().join("b/.glyphlint-1-0.new"), "new").unwrap();
    assert!(recover_above(&journal.folder).unwrap_err().to_string().contains("outside its folder"));
    assert_eq!(fs::read(folder.path().join(NAMES[1])).unwrap(), b"old");
}
