//! Extracts the parts of [GDEF] that decide which glyphs a lookup skips, so that two faces can be compared by them.
//!
//! [GDEF]: https://learn.microsoft.com/en-us/typography/opentype/spec/gdef

use crate::font::binary::{Append, ReadAt};

/// Where the header keeps the offsets. The mark sets came with version 1.2.
const GLYPH_CLASSES: usize = 4;
const MARK_CLASSES: usize = 10;
const MARK_SETS: usize = 12;

/// The version, the two class definitions and the mark sets, each after its length. The rest of the table has positions,
/// which differ from one weight to the next. `None` for a version or format that is not known, and for damage.
pub fn classes(gdef: &[u8]) -> Option<Vec<u8>> {
    let version = gdef.u32_at(0).filter(|version| matches!(version, 0x1_0000 | 0x1_0002 | 0x1_0003))?;
    // No GDEF starts with `part`, so the result never equals a whole table, which the caller compares instead when this
    // gives `None`.
    let mut parts = [*b"part", version.to_be_bytes()].concat();
    let mut add = |part: &[u8]| {
        parts.push_u32(part.len());
        parts.extend_from_slice(part);
        // Thousands of mark sets can point at one large coverage, so the result needs a bound.
        (parts.len() <= 2 * gdef.len() + 32).then_some(())
    };
    for field in [GLYPH_CLASSES, MARK_CLASSES] {
        match gdef.size16_at(field)? {
            0 => add(&[])?,
            offset => add(class_definition(gdef.get(offset..)?)?)?,
        }
    }
    if let offset @ 1.. = if version > 0x1_0000 { gdef.size16_at(MARK_SETS)? } else { 0 } {
        let sets = gdef.get(offset..)?;
        add(sets.get(..4)?)?;
        for set in 0..sets.size16_at(2)? {
            add(coverage(sets.get(sets.size32_at(4 + 4 * set)?..)?)?)?;
        }
    }
    Some(parts)
}

fn class_definition(start: &[u8]) -> Option<&[u8]> {
    match start.u16_at(0)? {
        1 => start.get(..6 + 2 * start.size16_at(4)?),
        2 => start.get(..4 + 6 * start.size16_at(2)?),
        _ => None,
    }
}

fn coverage(start: &[u8]) -> Option<&[u8]> {
    match start.u16_at(0)? {
        1 => start.get(..4 + 2 * start.size16_at(2)?),
        2 => start.get(..4 + 6 * start.size16_at(2)?),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use write_fonts::tables::gdef::{CaretValue, Gdef, LigCaretList, LigGlyph, MarkGlyphSets};
    use write_fonts::tables::layout::{ClassDef, CoverageTable};
    use write_fonts::types::GlyphId16;

    use super::classes;

    /// Takes three glyph ids, and the number of a ligature's carets.
    fn gdef([mark, attached, in_set, carets]: [u16; 4]) -> Vec<u8> {
        let class = |glyph| Some(ClassDef::from_iter([(GlyphId16::new(glyph), 3)]));
        let coverage = |glyph| CoverageTable::from_iter([GlyphId16::new(glyph)]);
        let ligature = LigGlyph::new((0..carets).map(|at| CaretValue::format_1(at as i16)).collect());
        let mut table =
            Gdef::new(class(mark), None, Some(LigCaretList::new(coverage(1), vec![ligature])), class(attached));
        table.mark_glyph_sets_def = Some(MarkGlyphSets::new(vec![coverage(9), coverage(in_set)])).into();
        write_fonts::dump_table(&table).unwrap()
    }

    #[test]
    fn carets_are_ignored_and_classes_and_mark_sets_are_not() {
        let of = |numbers| classes(&gdef(numbers)).unwrap();
        assert_eq!(of([2, 3, 4, 1]), of([2, 3, 4, 5]));
        for other in [[7, 3, 4, 1], [2, 7, 4, 1], [2, 3, 7, 1], [3, 2, 4, 1]] {
            assert_ne!(of([2, 3, 4, 1]), of(other));
        }
    }

    #[test]
    fn a_table_that_is_cut_short_is_not_taken_for_another() {
        let whole = gdef([2, 3, 4, 1]);
        assert!((0..whole.len()).filter_map(|end| classes(&whole[..end])).all(|cut| Some(cut) == classes(&whole)));
        assert_eq!(classes(&whole[..20]), None);
    }
}
