//! Code points and sequences that Unicode does not define.

use super::prelude::*;
use crate::font::VariationSequence;
use crate::meaning::Agreement;
use crate::unicode::{CodePoint, CodePointType};

#[inline]
fn first_unassigned(cx: &Context, glyph: GlyphId) -> Option<char> {
    let reading = cx.reading(glyph);
    let first = |characters: &[char]| characters.iter().copied().find(|&c| cx.unicode.is_unassigned(c));
    let in_name = || (reading.agreement != Agreement::Same).then(|| first(&reading.text))?;
    first(cx.evidence.code_points(glyph)).or_else(in_name).filter(|_| !reading.is_housekeeping)
}

pub static UNASSIGNED_CODE_POINT: Rule = Rule {
    id: "unassigned-code-point",
    level: Warning,
    summary: "A name or the cmap uses a code point that is not a character",
    finds: "A glyph whose text or code points include a reserved code point or a noncharacter, by the built-in \
            version of Unicode or by `--names-list`. One finding for each glyph. The other rules take such a code \
            point for private use, unless the names list assigns it.",
    why: "It is usually a slip of a digit. Unicode may give the code point to another character later.",
    example: "`uniFDD0`, or a glyph at U+50000.",
    remedy: "Correct the code point, or use a private-use one. For a character still being proposed, pass its draft \
           with `--names-list`.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| first_unassigned(cx, glyph).is_some()),
    describe: |it| {
        let (c, unicode) = (first_unassigned(it.cx, it.glyph).unwrap_or_default(), it.cx.unicode);
        let (point, is_mapped) = (CodePoint::from(c), it.cx.evidence.code_points(it.glyph).contains(&c));
        let what = if unicode.kind(point) == CodePointType::Noncharacter {
            "is a noncharacter".into()
        } else {
            format!("is not assigned in {}", unicode.authority(point))
        };
        let problem = format!("{} {point}, which {what}", if is_mapped { "is mapped from" } else { "means" });
        Message::new(problem, "use the right code point, or a private-use one")
    },
};

/// U+FE0E and U+FE0F are left out, as emoji sequences are defined elsewhere; so are the ideographic selectors.
fn is_undefined(cx: &Context, sequence: &VariationSequence) -> bool {
    let VariationSequence { base, selector, .. } = *sequence;
    matches!(selector, '\u{FE00}'..='\u{FE0D}' | '\u{180B}'..='\u{180D}' | '\u{180F}')
        && cx.unicode.list_for(base.into()).is_some_and(|list| !list.defines_sequence(base, selector))
        && !cx.unicode.is_cjk_ideograph(base)
}

pub static UNKNOWN_VARIATION_SEQUENCE: Rule = Rule {
    id: "unknown-variation-sequence",
    level: Warning,
    summary: "The cmap has a variation sequence that Unicode does not define",
    finds: "Only with `--names-list`: a sequence in cmap format 14, with U+FE00 to U+FE0D or a Mongolian selector, \
            that the list does not define. CJK ideographs are exempt.",
    why: "Only Unicode may define these sequences. Other fonts ignore a private one, or show another form.",
    example: "U+0041 U+FE00.",
    remedy: "Remove the sequence, and offer the glyph through a feature such as `cv01`.",
    category: RuleCategory::Font,
    fix: FixKind::ByHand,
    // The item is the sequence's index.
    find: |cx, _| {
        let undefined = (0..).zip(&cx.face.cmap.variation_sequences).filter(|(_, sequence)| is_undefined(cx, sequence));
        undefined
            .map(|(item, sequence)| Violation::new(sequence.glyph.or(cx.face.cmap.glyph(sequence.base)), item))
            .collect()
    },
    describe: |it| {
        let sequence = it.cx.face.cmap.variation_sequences[it.item as usize];
        let sequence = it.describe(&[sequence.base, sequence.selector]);
        let problem = format!("is mapped from the sequence {sequence}, which the names list does not define");
        Message::new(problem, "remove the sequence, or use a feature instead")
    },
};
