//! What the commands do with the files of a run that was killed, and with a run that is still at work.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};

use crate::support::sources::{designspace, glyphs_file};
use crate::support::{Scratch, project_file};

const JOURNAL: &str = "Demo.ufo/.glyphlint-journal";
const RENAME: &str = "rename Demo.ufo --working-names --set a=alpha.x --in-place";

/// `Demo.ufo` after [`RENAME`] was killed while it moved files into place. Its `contents.plist` is new, and `b.glif` is old.
fn killed(format: u8, folder: &str) -> Scratch {
    let fixture = fs::read(project_file(&format!("fixtures/formats/journal-{format}.json"))).unwrap();
    let scratch = Scratch::with(&[]);
    for (file, text) in serde_json::from_slice::<BTreeMap<String, String>>(&fixture).unwrap() {
        scratch.write(&format!("{folder}/{file}"), text);
    }
    scratch
}

fn edit(scratch: &Scratch, file: &str) {
    scratch.edit(&format!("Demo.ufo/glyphs/{file}"), "?>\n", "?>\n<!-- mine -->\n");
}

fn has_hidden_files(scratch: &Scratch) -> bool {
    scratch.snapshot().keys().any(|path| path.contains(".glyphlint-"))
}

#[test]
fn a_journal_of_each_format_is_finished_or_undone() {
    for (format, path) in [1, 2].into_iter().flat_map(|format| [".", "Demo.ufo", JOURNAL].map(|path| (format, path))) {
        let (finished, undone) = (killed(format, "."), killed(format, "."));
        finished.run(&format!("recover {path}")).exits(0).says("finished the change, so its 4 files are new");
        undone.run(&format!("recover {path} --undo")).exits(0).says("undid the change");
        undone.run(&format!("recover {path}")).exits(0).says("nothing to recover");
        assert!(undone.text("Demo.ufo/glyphs/contents.plist").contains("<key>a</key>"));
        undone.run(RENAME).exits(0);
        assert_eq!(finished.snapshot(), undone.snapshot());
        assert!(!has_hidden_files(&finished));
    }
}

#[test]
fn every_other_command_refuses_the_source_and_writes_nothing() {
    let scratch = killed(1, ".");
    scratch.write("Demo.designspace", designspace(&["Demo.ufo"], ""));
    scratch.write("Other.glyphs", glyphs_file(3, "a=0061", ""));
    let before = scratch.snapshot();
    for source in ["Demo.ufo", "Demo.designspace"] {
        for command in [
            "check -q",
            "list",
            "diff Other.glyphs",
            "fix --diff",
            "fix --in-place",
            "fix --out-dir out",
            "rename --working-names --set a=b --set b=a --in-place",
            "rename Other.glyphs --map",
            "fix Other.glyphs --export-map",
        ] {
            scratch.run(&format!("{command} {source}")).fails_with(&format!("`glyphlint recover {JOURNAL}`"));
        }
    }
    scratch.run("check Other.glyphs").exits(0);
    scratch.run("recover Other.glyphs").exits(0).says("nothing to recover");
    assert_eq!(scratch.snapshot(), before);
    scratch.run("recover Demo.designspace").exits(0).says("finished");
}

#[test]
fn the_advised_command_can_be_pasted_into_a_shell() {
    let scratch = killed(2, "$(x)");
    scratch.run("check $(x)/Demo.ufo").fails_with("`glyphlint recover '$(x)/Demo.ufo/.glyphlint-journal'`");
    scratch.run("recover absent").fails_with("absent: ");
}

#[test]
fn a_later_edit_is_kept_and_decides_whether_to_finish_or_undo() {
    for format in [1, 2] {
        for (file, ending, name) in [("contents.plist", "finished", "alpha.x"), ("b.glif", "undid", "a")] {
            let scratch = killed(format, ".");
            edit(&scratch, file);
            scratch.run("recover").exits(0).says(ending).says("Kept the later edits in");
            assert!(scratch.text(&format!("Demo.ufo/glyphs/{file}")).contains("mine") && !has_hidden_files(&scratch));
            assert!(scratch.text("Demo.ufo/glyphs/b.glif").contains(&format!("base=\"{name}\"")));
            assert!(scratch.text("Demo.ufo/glyphs/contents.plist").contains(&format!("<key>{name}</key>")));
        }
    }
}

#[test]
fn edits_to_both_an_old_and_a_new_file_stop_the_recovery() {
    for format in [1, 2] {
        let scratch = killed(format, ".");
        edit(&scratch, "contents.plist");
        scratch.run("recover --undo").fails_with("cannot be undone").warns("Finish it");
        edit(&scratch, "b.glif");
        let before = scratch.snapshot();
        scratch.run("recover").fails_with("neither").warns("b.glif was edited").warns("its backup is");
        assert_eq!(scratch.snapshot(), before);
    }
}

#[test]
fn format_1_does_not_take_old_text_that_was_saved_over_a_moved_file_for_new() {
    let scratch = killed(1, ".");
    scratch.edit("Demo.ufo/glyphs/contents.plist", "alpha.x", "a");
    edit(&scratch, "contents.plist");
    scratch.run("recover").fails_with("contents.plist was edited since, and may be old or new");
}

#[test]
fn a_run_says_that_it_waits_for_another() {
    let scratch = killed(2, ".");
    scratch.write("a.glyphs", glyphs_file(3, "Ghe=0413>Ghe", ""));
    for (locked, command, status) in [(JOURNAL, "check Demo.ufo", 2), (JOURNAL, "recover", 0)]
        .into_iter()
        // Windows lets nobody read a locked file.
        .chain(cfg!(unix).then_some(("a.glyphs", "fix a.glyphs --in-place", 0)))
    {
        let (before, lock) = (scratch.snapshot(), File::options().write(true).open(scratch.path(locked)).unwrap());
        lock.lock().unwrap();
        let mut waiting = scratch.command(command).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(waiting.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert!(line.starts_with("note: waiting for another run"), "{line}");
        assert!(cfg!(windows) || scratch.snapshot() == before);
        drop(lock);
        assert_eq!(waiting.wait_with_output().unwrap().status.code(), Some(status));
    }
}

#[cfg(unix)]
#[test]
fn the_temporary_file_of_a_killed_run_is_removed_and_that_of_a_live_one_is_not() {
    let scratch = Scratch::with(&[(".glyphlint-dead.tmp", b"x"), (".glyphlint-live.tmp", b"x")]);
    let live = File::open(scratch.path(".glyphlint-live.tmp")).unwrap();
    live.lock().unwrap();
    scratch.run("recover").exits(0).says("Removed .glyphlint-dead.tmp");
    assert_eq!(scratch.listing(""), [".glyphlint-live.tmp"]);
}
