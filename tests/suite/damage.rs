//! Damaged fonts: what can be read is checked, and what is not needed is copied as it is.

use crate::support::containers::{changed_tables, woff};
use crate::support::font::{Sketch, with_table};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, gsub};

const FONT: &str = "Delta=0394 be-cy=0431 last=0041";

#[test]
fn a_damaged_table_that_is_not_needed_is_copied() {
    let tables = [b"GPOS", b"GSUB", b"name"]
        .into_iter()
        .fold(Sketch::new(FONT).truetype(), |tables, tag| with_table(tables, tag, Some(vec![0xFF; 7])));
    let scratch = Scratch::with(&[("a.ttf", &sfnt(&tables))]);
    scratch.run("rename a.ttf --to aglfn -o b.ttf").exits(0);
    assert_eq!(changed_tables(&scratch.read("a.ttf"), &scratch.read("b.ttf")), ["post"]);
}

#[test]
fn a_table_past_the_end_of_the_file_is_kept_and_mentioned() {
    let tables = with_table(Sketch::new(FONT).truetype(), b"zzzz", Some(b"the tail is cut off.".into()));
    for whole in [sfnt(&tables), woff(&tables)] {
        let end = whole.windows(8).position(|bytes| bytes == b"the tail").unwrap() + 9;
        let scratch = Scratch::with(&[("a", &whole[..end])]);
        scratch.run("fix a -o b").exits(0).says("the `zzzz` table runs past the end");
        assert!(scratch.read("b").ends_with(b"the tail "));
        scratch.run("check b").exits(0).says("the `zzzz` table runs past the end");
    }
}

#[test]
fn a_cut_post_gives_what_can_be_read_and_fix_repairs_it() {
    let (sketch, post) = (Sketch::new(FONT), Sketch::new(FONT).post());
    let scratch = Scratch::with(&[(
        "a.ttf",
        &sfnt(&with_table(sketch.truetype(), b"post", Some(post[..post.len() - 2].into()))),
    )]);
    assert_eq!(
        scratch.rules("a.ttf"),
        ["broken-name-table", "double-mapping", "invalid-character", "opaque-name", "missing-name"]
    );
    scratch.run("fix a.ttf --in-place").exits(0);
    assert_eq!((scratch.names("a.ttf"), scratch.rules("a.ttf")), (vec![".notdef uni0394 uni0431 A".into()], vec![]));
}

#[test]
fn a_cut_cff_is_reported_and_not_rewritten() {
    let mut tables = Sketch::new(FONT).cff();
    tables[0].1.truncate(30);
    let scratch = Scratch::with(&[("a.otf", &sfnt(&tables))]);
    assert_eq!(scratch.rules("a.otf"), ["broken-name-table"]);
    scratch.run("rename a.otf --to uni -o b.otf").fails_with("CFF table is cut short");
    assert_eq!(scratch.listing(""), ["a.otf"]);
}

#[test]
fn a_cut_gsub_gives_no_evidence_and_a_remark() {
    let mut table = gsub::table(&[b"smcp", b"c2sc"], &[gsub::single(1, 2), gsub::single(1, 2)]);
    table.truncate(table.len() - 9);
    let scratch =
        Scratch::with(&[("a.ttf", &sfnt(&with_table(Sketch::new("a=0061 g2").truetype(), b"GSUB", Some(table))))]);
    assert!(scratch.rules("a.ttf").is_empty());
    scratch.run("check a.ttf").says("GSUB was not used");
}
