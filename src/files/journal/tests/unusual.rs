//! Unusual journals: of other sources, from other systems, damaged or hostile.

use super::*;

fn edit_journal(source: &TestSource, edit: impl FnOnce(String) -> String) {
    fs::write(source.journal(), edit(fs::read_to_string(source.journal()).unwrap())).unwrap();
}

/// A path as a journal stores it.
fn stored(path: &str) -> String {
    serde_json::to_string(&std::ffi::OsString::from(path.replace('/', std::path::MAIN_SEPARATOR_STR))).unwrap()
}

#[test]
fn only_a_source_that_has_one_of_its_files_is_refused() {
    let source = TestSource::mixed();
    let others = ["C.ufo/a.glif", "C.ufo/b.glif"];
    others.iter().for_each(|file| source.save(file, text_of(file, Old)));
    let is_refused = |place: &str| require_whole(&[source.root.join(place)]).is_err();
    assert_eq!(["A.ufo", "B.ufo", "C.ufo"].map(is_refused), [true, true, false]);
    #[cfg(unix)]
    {
        source.save("D.ufo/metainfo.plist", Some(String::new()));
        std::os::unix::fs::symlink("../A.ufo/lib.plist", source.root.join("D.ufo/lib.plist")).unwrap();
        assert!(is_refused("D.ufo"));
    }

    write_as_one(&[&source.root.join("C.designspace")], &source.replacements(&others)).unwrap();
    assert_eq!(source.read(others[1]), text_of(others[1], New));
    source.recover(New);
    assert_eq!(source.version(), Some(New));
}

#[test]
fn a_journal_that_leads_out_of_its_folder_or_into_git_is_not_followed() {
    for path in ["../a.glif", ".git/HEAD", ""] {
        let source = TestSource::mixed();
        edit_journal(&source, |text| text.replace(&stored("B.ufo/data/made.plist"), &stored(path)));
        let before = source.tree();
        let error = recover(&source.journal(), Old).err().unwrap();
        assert!(error.to_string().contains("outside its folder"), "{error}");
        assert_eq!(source.tree(), before);
    }
}

#[test]
fn a_journal_that_is_damaged_or_from_a_later_release_is_kept() {
    for (from, to, cause) in [("\"entries\"", "<<<", "damaged"), ("\"version\":2", "\"version\":3", "a later release")]
    {
        let source = TestSource::mixed();
        edit_journal(&source, |text| text.replace(from, to));
        let before = source.tree();
        assert!(require_whole(&[source.root.join("A.ufo")]).err().unwrap().to_string().contains(cause));
        assert!(recover(&source.journal(), New).err().unwrap().to_string().contains(cause));
        assert_eq!(source.tree(), before);
    }
}

#[test]
fn a_journal_from_windows_is_finished() {
    let source = TestSource::mixed();
    let units: Vec<u16> = "B.ufo\\a.glif".encode_utf16().collect();
    let on_windows = serde_json::json!({ "Windows": units }).to_string();
    edit_journal(&source, |text| text.replace(&stored("B.ufo/a.glif"), &on_windows).replace('\n', "\r\n"));
    source.recover(New);
    assert_eq!(source.version(), Some(New));
}

#[test]
fn a_journal_that_a_power_cut_left_as_zeros_is_removed() {
    let source = TestSource::new();
    fs::write(source.journal(), [0; 4096]).unwrap();
    assert!(matches!(source.recover(New), RecoveryOutcome::NotBegun) && !source.has_hidden_files());
}

#[test]
fn a_journal_that_has_lost_its_commit_is_still_known_to_have_moved_files() {
    let source = TestSource::mixed();
    edit_journal(&source, |text| text.replace("committed\n", ""));
    assert!(require_whole(&[source.root.join("A.ufo")]).is_err());
    source.recover(New);
    assert_eq!(source.version(), Some(New));
}

#[test]
fn a_source_that_was_deleted_leaves_only_the_journal_to_remove() {
    let source = TestSource::mixed();
    ["A.ufo", "B.ufo"].iter().for_each(|ufo| fs::remove_dir_all(source.root.join(ufo)).unwrap());
    assert!(matches!(source.recover(New), RecoveryOutcome::Deleted));
    assert!(source.tree().is_empty());
}

#[test]
fn a_refusal_lists_each_file_with_its_backup() {
    let source = TestSource::mixed();
    FILES[..2].iter().for_each(|file| source.save(file, source.read(file).map(|text| text + EDIT)));
    let RecoveryOutcome::Refused { to_finish, to_undo } = source.recover(New) else { panic!("it is not refused") };
    let ([unmoved], [moved]) = (&to_finish[..], &to_undo[..]) else { panic!("{to_finish:?} {to_undo:?}") };
    assert!(moved.file.ends_with(FILES[0]) && unmoved.file.ends_with(FILES[1]));

    fs::copy(moved.backup.as_ref().unwrap(), &moved.file).unwrap();
    source.recover(Old);
    assert_eq!(source.version(), Some(Old));
}
