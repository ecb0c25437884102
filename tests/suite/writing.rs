//! Whatever goes wrong, each font is afterwards wholly old or wholly new.

use std::fs;

use crate::support::Scratch;
use crate::support::font::ttf;

fn font() -> Vec<u8> {
    ttf("Delta=0394")
}

#[test]
fn without_a_destination_nothing_is_written() {
    let scratch = Scratch::with(&[("a.ttf", &font())]);
    scratch.run("rename a.ttf --to uni").exits(0).says("Delta -> uni0394").says("Nothing was written");
    assert_eq!((scratch.listing(""), scratch.read("a.ttf")), (vec!["a.ttf".into()], font()));
}

#[test]
fn colliding_outputs_are_refused_before_anything_is_written() {
    let scratch = Scratch::with(&[("x/a.ttf", &font()), ("y/a.ttf", &font()), ("x/b.ttf", &font())]);
    scratch.run("fix x y --out-dir out").fails_with("would both be written to");
    scratch.run("fix x/a.ttf y/a.ttf --out-dir y").fails_with("over the input");
    scratch.run("fix x -o out.ttf").fails_with("--out-dir");
    assert_eq!(scratch.listing(""), ["x", "y"]);
}

#[test]
fn a_report_or_map_never_replaces_a_font() {
    let scratch = Scratch::with(&[("a.ttf", &font())]);
    for arguments in [
        "check a.ttf -o a.ttf",
        "check a.ttf --write-baseline a.ttf",
        "fix a.ttf --export-map a.ttf --export-format csv",
    ] {
        scratch.run(arguments).fails_with("it is a font");
    }
    assert_eq!(scratch.read("a.ttf"), font());
}

#[test]
fn neither_a_report_nor_a_font_replaces_other_work() {
    let scratch = Scratch::with(&[("a.ttf", &font()), ("Family.glyphs", b"{\n}"), ("source", b"SplineFontDB: 3.2")]);
    scratch.run("check a.ttf --write-baseline known.json").exits(0);
    scratch.run("fix a.ttf --export-map plan.json").exits(0);
    for file in ["Family.glyphs", "source", "known.json", "plan.json"] {
        let before = scratch.read(file);
        scratch.run(&format!("check a.ttf -o {file}")).fails_with("is not overwritten");
        scratch.run(&format!("fix a.ttf -o {file}")).fails_with("is not overwritten");
        assert_eq!(scratch.read(file), before);
    }
}

#[test]
fn every_copy_is_named_and_a_misleading_extension_is_warned_of() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0041"))]);
    scratch.run("fix a.ttf -o web/a.woff2").exits(0).says("a.ttf -> web/a.woff2").warns("ends in .woff2");
    assert_eq!(scratch.run("fix a.ttf -o b.TTF").stderr, "");
}

#[cfg(target_os = "linux")]
#[test]
fn extended_attributes_and_the_acl_survive() {
    let scratch = Scratch::with(&[("a.ttf", &font())]);
    // Each entry is a kind, permissions and an id: owner, user 1234, group, mask and others.
    let entries = [(1u16, 6u16, !0u32), (2, 4, 1234), (4, 4, !0), (0x10, 4, !0), (0x20, 0, !0)];
    let entries =
        entries.map(|(kind, may, id)| [&kind.to_le_bytes()[..], &may.to_le_bytes(), &id.to_le_bytes()].concat());
    let attributes =
        [("user.tag", b"final".to_vec()), ("system.posix_acl_access", [vec![2, 0, 0, 0], entries.concat()].concat())];
    // Not every file system takes them; the second suite insists.
    let taken = attributes
        .each_ref()
        .map(|(name, value)| xattr::set(scratch.path("a.ttf"), name, value).ok().map(|()| value.clone()));
    scratch.run("fix a.ttf --in-place").exits(0);
    assert_eq!(attributes.map(|(name, _)| xattr::get(scratch.path("a.ttf"), name).ok().flatten()), taken);
}

#[test]
fn one_failure_leaves_the_rest_done_and_earlier_results_alone() {
    let scratch = Scratch::with(&[("a.ttf", b"junk"), ("sub/b.ttf", &font())]);
    for _ in 0..2 {
        scratch
            .run("fix . --out-dir out")
            .fails_with("a.ttf: not a font")
            .says("Renamed 1 glyph in 1 font.\n1 file failed.");
    }
    assert_eq!(
        (scratch.listing("out"), scratch.names("out/sub/b.ttf")),
        (vec!["sub".into()], vec![".notdef uni0394".into()])
    );
}

#[test]
fn a_read_only_font_is_left_as_it_is() {
    let scratch = Scratch::with(&[("a.ttf", &font())]);
    let mut permissions = fs::metadata(scratch.path("a.ttf")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.path("a.ttf"), permissions).unwrap();
    scratch.run("fix a.ttf --in-place").fails_with("read-only");
    assert_eq!((scratch.listing(""), scratch.read("a.ttf")), (vec!["a.ttf".into()], font()));
}

#[test]
fn a_kill_leaves_every_font_old_or_new() {
    let names: Vec<String> = (0..300).map(|number| format!("f/{number:03}.ttf")).collect();
    let scratch = Scratch::with(&[("model.ttf", &font())]);
    names.iter().for_each(|name| scratch.write(name, font()));
    scratch.run("fix model.ttf --in-place").exits(0);
    let mut child = scratch.command("fix f --in-place").spawn().unwrap();
    std::io::Read::read_exact(child.stdout.as_mut().unwrap(), &mut [0]).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(scratch.read(&names[0]), scratch.read("model.ttf"));
    assert!(names.iter().all(|name| [font(), scratch.read("model.ttf")].contains(&scratch.read(name))));
}

#[cfg(unix)]
#[test]
fn permissions_and_symlinks_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::with(&[("real/a.ttf", &ttf("A B"))]);
    fs::set_permissions(scratch.path("real/a.ttf"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("real/a.ttf", scratch.path("link.ttf")).unwrap();
    scratch.run("rename link.ttf real --set A=B --set B=A --in-place").exits(0);
    assert_eq!(scratch.names("real/a.ttf"), [".notdef B A"]);
    assert!(scratch.path("link.ttf").is_symlink());
    assert_eq!(fs::metadata(scratch.path("real/a.ttf")).unwrap().permissions().mode() & 0o777, 0o750);
}

/// A limit on file size fails the write halfway, as a full disk does.
#[cfg(unix)]
#[test]
fn a_failing_write_leaves_the_original_and_no_stray_file() {
    use std::process::{Command, Stdio};
    let large = ttf(&(0..500).map(|glyph| format!("g-{glyph} ")).collect::<String>());
    let scratch = Scratch::with(&[("a.ttf", &large)]);
    let mut shell = Command::new("sh");
    shell.args(["-c", "trap '' XFSZ; ulimit -f 2; exec \"$0\" fix a.ttf --in-place", env!("CARGO_BIN_EXE_glyphlint")]);
    shell.current_dir(scratch.path("")).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    crate::support::Ran::of(&mut shell, b"").fails_with("a.ttf: cannot write a.ttf");
    assert_eq!((scratch.listing(""), scratch.read("a.ttf")), (vec!["a.ttf".into()], large));
}

#[test]
fn a_report_replaces_an_earlier_report_and_no_map() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("Delta=0394 Ghe=0413 be-cy=0431 uni04f6 Asmall 2cents T.swash_h"))]);
    for (file, map) in [
        ("GlyphOrderAndAliasDB.txt", "# Latin\nA\tA\nuni0431 be-cy uni0431\n"),
        ("family.goadb", "A A\n"),
        ("names.csv", "Old name,New name,Why,Who decided\nbe-cy,uni0431,as it was agreed,the team\n"),
        ("names.tsv", "be-cy\tuni0431\n"),
        ("undo.json", "{\n  \"be-cy\": \"uni0431\"\n}\n"),
    ] {
        scratch.write(file, map);
        scratch.run(&format!("check a.ttf -o {file}")).fails_with("it is a name map");
        assert_eq!(scratch.text(file), map);
        for format in ["text", "concise", "json", "sarif", "junit", "github", "markdown", "html"] {
            let command = format!("check a.ttf --fail-on never --format {format} -o {format}/{file}");
            scratch.run(&command).exits(0);
            scratch.run(&command).exits(0);
        }
    }
}
