use super::dict::push_entry;
use super::*;
use crate::font::GlyphId;

/// A table laid out as Private DICT, charset, local subroutines, encoding, charstrings, with the strings
/// `old-name`, `A notice` and `spare`. Lying before the subroutines, the charset cannot be cut out.
fn table(charset: std::result::Result<&[u8], usize>, charstrings: &[&[u8]], subrs: &[&[u8]]) -> Vec<u8> {
    let (stored, subrs) = (charset.unwrap_or_default(), index::write(subrs));
    let mut private = Vec::new();
    push_entry(&mut private, operator::SUBRS, &[6 + stored.len()]);
    let encoding = [0x80, 0, 2, 65, 1, 135, 66, 1, 137];
    let front = |at: usize| {
        let mut top = vec![30, 0x1A, 0x5F, 12, 2];
        push_entry(&mut top, 1, &[392]);
        push_entry(&mut top, operator::PRIVATE, &[6, at]);
        if charset != Err(0) {
            push_entry(&mut top, operator::CHARSET, &[charset.map_or_else(|predefined| predefined, |_| at + 6)]);
        }
        push_entry(&mut top, operator::ENCODING, &[at + 6 + stored.len() + subrs.len()]);
        push_entry(&mut top, operator::CHARSTRINGS, &[at + 6 + stored.len() + subrs.len() + encoding.len()]);
        let strings = index::write(&[b"old-name", b"A notice", b"spare"]);
        [vec![1, 0, 4, 4], index::write(&[b"Test"]), index::write(&[&top]), strings, index::write(&[])].concat()
    };
    [&front(front(0).len()), &private, stored, &subrs, &encoding, &index::write(charstrings)].concat()
}

fn names(cff: &[u8]) -> NameTable {
    read(&Blob::new(cff.to_vec())).unwrap().table.unwrap()
}

fn listed(names: &[&str]) -> Names {
    names.iter().collect()
}

const EMPTY: &[u8] = &[14];

#[test]
fn charsets_of_every_format() {
    for (charset, expected) in [
        (Ok(&[0, 0, 34, 1, 135][..]), ["A", "old-name"]),
        (Ok(&[1, 0, 34, 200]), ["A", "B"]),
        (Ok(&[2, 0, 34, 0, 0, 255, 0, 0, 0]), ["A", ""]),
        (Err(0), ["space", "exclam"]),
        (Err(1), ["space", "exclamsmall"]),
        (Err(2), ["space", "dollaroldstyle"]),
    ] {
        let table = names(&table(charset, &[EMPTY; 3], &[]));
        assert_eq!((&*table.names, table.damage), (&listed(&[".notdef", expected[0], expected[1]]), None));
    }
}

#[test]
fn a_charset_that_ends_early_is_damage() {
    let table = names(&table(Err(0), &[EMPTY; 230], &[]));
    assert_eq!(
        (table.read_count, table.damage.unwrap()),
        (229, "the CFF charset names 229 glyphs, but the font has 230".into())
    );
}

#[test]
fn a_splice_renumbers_every_user_of_a_string() {
    for charset in [Ok(&[0, 0, 34, 1, 135][..]), Err(0)] {
        let (old, planned) = (table(charset, &[EMPTY; 3], &[&[11]]), listed(&[".notdef", "uni0041", "new"]));
        let new = write(&old, &planned).unwrap();
        assert_eq!(*names(&new).names, planned);
        assert!(same_but_for_names(&old, &new).unwrap());
        // The second pass meets a charset that can be cut out.
        assert_eq!(write(&new, &planned).unwrap(), new);
        assert_eq!(new.windows(8).any(|text| text == b"old-name"), charset.is_err());
    }
}

#[test]
fn comparing_sees_a_changed_outline_string_or_supplement() {
    let old = table(Ok(&[0, 0, 34, 1, 135]), &[EMPTY; 3], &[&[11]]);
    for needle in [&b"A notice"[..], &[135, 66], &[14, 14, 14]] {
        let mut new = old.clone();
        new[old.windows(needle.len()).position(|bytes| bytes == needle).unwrap()] ^= 1;
        assert!(!same_but_for_names(&old, &new).unwrap(), "{needle:?}");
    }
}

#[test]
fn supplements_that_run_into_the_charstrings_are_refused() {
    let mut cff = table(Err(0), &[EMPTY; 3], &[]);
    let count = cff.windows(3).position(|bytes| bytes == [2, 65, 1]).unwrap();
    cff[count] = 4;
    assert!(write(&cff, &listed(&[".notdef", "a", "b"])).unwrap_err().to_string().contains("overlap"));
}

#[test]
fn too_many_strings_are_refused() {
    let numbered: Names = [".notdef".to_owned()].into_iter().chain((0..64_610).map(|n| format!("g{n}"))).collect();
    assert!(
        write(&table(Err(0), &vec![EMPTY; numbered.count()], &[]), &numbered)
            .unwrap_err()
            .to_string()
            .contains("64,609")
    );
}

#[test]
fn seac_is_found_behind_subroutines_hints_and_arithmetic() {
    let (a, grave, zero) = (139 + 65, [247, 85], 139);
    let seac = [zero, zero, a, grave[0], grave[1], 14];
    let glyphs = listed(&[".notdef", "A", "grave", "A", "B"]);
    for (charstring, parts) in [
        (seac.to_vec(), vec![1, 2]),
        ([&[200][..], &seac].concat(), vec![1, 2]),
        (vec![32, 10], vec![1, 2]),
        ([&[zero, zero, 1, zero, zero, 19, 14][..], &seac].concat(), vec![1, 2]),
        (vec![zero, zero, a, 140, 12, 10, grave[0], grave[1], 14], vec![2, 4]),
        (vec![zero, zero, a, a, 5, 200, 14], vec![]),
        // Numbers of two, three and five bytes that end like an operator which draws, and a mask that looks like one.
        (vec![247, 5, 28, 5, 5, a, 255, 0, 193, 0, 5, 14], vec![1, 2]),
        ([&[zero, zero, 1, 19, 5, zero, zero, 21, 247, 14, zero, 5][..], &seac].concat(), vec![1, 2]),
    ] {
        let parts = Vec::from_iter(parts.into_iter().map(GlyphId));
        assert_eq!(seac_parts(&table(Err(0), &[&charstring], &[&seac]), &glyphs).unwrap(), parts, "{charstring:?}");
    }
}

#[test]
fn endless_subroutines_meet_a_limit() {
    let scan =
        |subrs: &[&[u8]]| seac_parts(&table(Err(0), &[&[32, 10]], subrs), &Names::default()).unwrap_err().to_string();
    assert!(scan(&[&[32, 10]]).contains("nested"));
    // Each of these calls the next a hundred times.
    let mut fan: Vec<Vec<u8>> = (33..41).map(|next| [next, 10].repeat(100)).collect();
    fan.push([&[11][..], &[0; 2000]].concat());
    assert!(scan(&fan.iter().map(Vec::as_slice).collect::<Vec<_>>()).contains("looking for seac"));
}

#[test]
fn seac_is_found_in_every_part_of_a_large_table() {
    let lines = [[139, 139, 5].repeat(400), vec![14]].concat();
    let mut charstrings = vec![&lines[..]; 1000];
    (charstrings[0], charstrings[999]) = (&[139, 139, 204, 204, 14], &[139, 139, 205, 205, 14]);
    let cff = table(Err(0), &charstrings, &[]);
    assert!(cff.len() > 1 << 20);
    assert_eq!(seac_parts(&cff, &listed(&[".notdef", "A", "C", "B"])).unwrap(), [1, 3].map(GlyphId));
}
