//! GSUB tables with one substitution in each lookup.

use super::font::{longs, words};

/// A lookup's type and its one subtable.
pub type Lookup = (u16, Vec<u8>);

pub fn single(input: u16, output: u16) -> Lookup {
    (1, words(&[1, 6, output.wrapping_sub(input), 1, 1, input]))
}

pub fn alternate(input: u16, output: u16) -> Lookup {
    (3, words(&[1, 8, 1, 14, 1, 1, input, 1, output]))
}

pub fn ligature([first, second]: [u16; 2], output: u16) -> Lookup {
    (4, words(&[1, 8, 1, 14, 1, 1, first, 1, 4, output, 2, second]))
}

/// Calls another lookup wherever the glyph stands.
pub fn context(glyph: u16, lookup: u16) -> Lookup {
    repeating_context(glyph, lookup, 1)
}

/// Calls another lookup several times over wherever the glyph stands.
pub fn repeating_context(glyph: u16, lookup: u16, times: u16) -> Lookup {
    let calls = [0, lookup].repeat(times.into());
    (6, words(&[&[3, 0, 1, 12 + 4 * times, 0, times], &calls[..], &[1, 1, glyph]].concat()))
}

/// Replaces a glyph by several copies of itself.
pub fn multiple(glyph: u16, times: u16) -> Lookup {
    (2, words(&[&[1, 8, 1, 14, 1, 1, glyph, times][..], &vec![glyph; times.into()]].concat()))
}

/// Joins several copies of a glyph into one.
pub fn joining(glyph: u16, times: u16) -> Lookup {
    let rest = vec![glyph; usize::from(times) - 1];
    (4, words(&[&[1, 8, 1, 14, 1, 1, glyph, 1, 4, glyph, times][..], &rest].concat()))
}

pub fn extension((kind, subtable): Lookup) -> Lookup {
    (7, [words(&[1, kind]), longs(&[8]), subtable].concat())
}

/// Each feature lists the lookup at its own index; the lookups after those are for contexts to call.
pub fn table(features: &[&[u8; 4]], lookups: &[Lookup]) -> Vec<u8> {
    let count = features.len() as u16;
    let mut feature_list = words(&[count]);
    (0..)
        .zip(features)
        .for_each(|(index, tag)| feature_list.extend([tag.to_vec(), words(&[2 + 6 * count + 6 * index])].concat()));
    (0..count).for_each(|index| feature_list.extend(words(&[0, 1, index])));
    let (mut lookup_list, mut bodies) = (words(&[lookups.len() as u16]), Vec::new());
    for (kind, subtable) in lookups {
        lookup_list.extend(words(&[(2 + 2 * lookups.len() + bodies.len()) as u16]));
        bodies.extend([&words(&[*kind, 0, 1, 8])[..], subtable].concat());
    }
    // The default script, whose default language has every feature.
    let language = [words(&[0, 0xFFFF, count]), words(&Vec::from_iter(0..count))].concat();
    let script_list = [words(&[1]), b"DFLT".into(), words(&[8, 4, 0]), language].concat();
    let features_at = 10 + script_list.len() as u16;
    let header = words(&[1, 0, 10, features_at, features_at + feature_list.len() as u16]);
    [header, script_list, feature_list, lookup_list, bodies].concat()
}
