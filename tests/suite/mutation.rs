//! A quick, seeded stand-in for the fuzz targets, and the cases that they found.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::support::containers::{collection, woff, woff2};
use crate::support::exercise::exercise;
use crate::support::font::{Sketch, with_table};
use crate::support::gsub;
use crate::support::sfnt::sfnt;

fn seeds() -> Vec<Vec<u8>> {
    let sketch = Sketch::new("A=0041 grave=0060 Agrave=00C0 Delta=0394,1F600 Delta.sc be-cy g7");
    let lookups =
        [gsub::extension(gsub::ligature([1, 2], 7)), gsub::alternate(4, 5), gsub::context(1, 3), gsub::single(1, 6)];
    let faces = [sketch.truetype(), sketch.cff()]
        .map(|tables| with_table(tables, b"GSUB", Some(gsub::table(&[b"liga", b"salt", b"calt"], &lookups))));
    vec![sfnt(&faces[0]), sfnt(&faces[1]), collection(2, &faces), woff(&faces[0]), woff2(&faces), sketch.type1(true)]
}

#[test]
fn no_damage_makes_it_panic_or_write_wrongly() {
    let (seeds, renamed) = (seeds(), std::cell::Cell::new(0));
    // Half of the changes go to the first bytes, where the directories are.
    let changes =
        prop::collection::vec((any::<Index>(), any::<bool>(), prop_oneof![Just(0), Just(0xFF), any::<u8>()]), 1..5);
    let mut runner = TestRunner::new(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    });
    let outcome =
        runner.run(&(0..seeds.len(), changes, prop::option::weighted(0.1, any::<Index>())), |(seed, changes, cut)| {
            let mut bytes = seeds[seed].clone();
            for (place, is_early, value) in changes {
                let at = place.index(if is_early { 200 } else { bytes.len() });
                bytes[at] = value;
            }
            bytes.truncate(cut.map_or(usize::MAX, |cut| cut.index(bytes.len())));
            renamed.set(renamed.get() + usize::from(exercise(&bytes)));
            Ok(())
        });
    outcome.unwrap();
    assert!(renamed.get() > 500, "only {} mutants got as far as the writers", renamed.get());
}

#[test]
fn a_font_without_glyphs_is_refused() {
    let font = sfnt(&[(*b"maxp", vec![0, 0, 0x50, 0, 0, 0]), (*b"post", Sketch::new("A").post())]);
    assert_eq!(glyphlint::Font::from_bytes(font).unwrap_err().to_string(), "damaged: the font has no glyphs");
}

#[test]
fn a_woff_table_that_claims_the_blocks_after_it_is_kept() {
    let mut font = woff(&Sketch::new("Delta=0394").truetype());
    // The stored length of `glyf`, the third table.
    font[44 + 2 * 20 + 9] = 1;
    assert!(exercise(&font));
}
