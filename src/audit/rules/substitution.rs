//! Names compared with the substitutions that make their glyphs.

use super::prelude::*;
use crate::agl;
use crate::meaning::{Basis, Contradiction, Meaning, suffix_of_feature};
use crate::rename::Proposal;

const CHECK_THE_LOOKUP: &str = "check that the lookup puts in the right glyph; if it does, ";

pub static GSUB_MISMATCH: Rule = Rule {
    id: "gsub-mismatch",
    level: Warning,
    summary: "A name contradicts what GSUB makes the glyph from",
    finds: "An unencoded glyph whose name contradicts every substitution that makes it. A name without a suffix is \
        compared with ligatures: `f_l` is wrong for one of f and i. A name with a suffix is compared with the \
        letter or digit that it replaces: `a.sc` is wrong for a form of b. It is wrong for a ligature if it \
        reads as only the first part, as `equal.greater` does, or as another script. Case, order, composition, \
        joiners, variation selectors, viramas and letters that share a form make no difference. A plain \
        name for a Latin, Greek or Cyrillic letter is also wrong for a form of any other script. Contextual lookups \
        count only against the plain name of one character, and `aalt`, `rtlm`, `rtla` and `ornm` never do.",
    why: "Either copied text gets other characters than were typed, or the lookup puts in the wrong glyph.",
    example: "`Pi`, which `liga` makes from P and i, is read as a Greek letter and should be `P_i`.",
    remedy: "Look at the glyph. If it shows what its name says, the lookup has a bug: correct the feature code. If not, \
        rename it with `rename --set`. Until then, `encode` makes nothing from this name.",
    category: RuleCategory::Meaning,
    fix: FixKind::Propose(name_by_gsub),
    find: |cx, glyphs| Violation::each(glyphs, |glyph| cx.evidence.is_contradicted_by_gsub(glyph)),
    describe: |it| {
        let advice = "correct the lookup or the name";
        let Some(Contradiction { feature, made_from, inputs, may_be_in_lookup }) =
            it.cx.evidence.contradiction(it.glyph, it.reading())
        else {
            return Message::new("contradicts GSUB", advice);
        };
        let problem = format!("means {}, but `{feature}` makes it from {}", it.text(), it.describe(&made_from));
        let message = match may_be_in_lookup {
            true => Message { before_rename: CHECK_THE_LOOKUP, ..it.rename_or(problem, "", advice) },
            false => it.rename_or(problem, ", or correct the lookup", advice),
        };
        Message { made_from: Some((feature, inputs)), ..message }
    },
};

/// The text that GSUB makes the glyph from, with the old suffix.
fn name_by_gsub(cx: &Context, glyph: GlyphId, _: u32) -> Option<Proposal> {
    let Contradiction { feature, made_from, inputs, .. } = cx.evidence.contradiction(glyph, cx.reading(glyph))?;
    let suffix = agl::split_suffix(cx.name(glyph)).1;
    // In `equal.greater` the suffix is the rest of the ligature.
    let is_part_of_text =
        inputs.len() > 1 && !agl::decode(suffix.get(1..).unwrap_or_default(), cx.face.lists).is_empty();
    let suffix = match suffix {
        _ if is_part_of_text => Default::default(),
        // Without a suffix, an alternate would claim to be its character's own glyph.
        [] if inputs.len() == 1 => suffix_of_feature(feature),
        _ => suffix.into(),
    };
    Some(Proposal::Meaning(Meaning { text: made_from, suffix, ..Meaning::default() }))
}

/// What GSUB, a variation sequence or MATH shows, for a glyph whose name gives a reader nothing.
fn recovered<'a>(cx: &'a Context, glyph: GlyphId) -> Option<&'a Meaning> {
    let reading = cx.reading(glyph);
    let says_nothing = reading.text.is_empty() || reading.is_private_hex() || reading.is_partial();
    (says_nothing || cx.evidence.omits_virama(glyph)).then(|| cx.evidence.by_gsub(glyph))?
}

fn describe_recovered(it: &FindingContext) -> Message {
    let meaning = recovered(it.cx, it.glyph).cloned().unwrap_or_default();
    let source = match meaning.basis {
        Basis::Substitution(feature) => format!("`{feature}` makes it from"),
        Basis::SizeVariant => "MATH makes it a larger size of".into(),
        _ => "a variation sequence makes it a form of".into(),
    };
    let read_as = match it.reading().text.is_empty() {
        true => "means nothing to PDF readers".into(),
        false => format!("is read as {}", it.text()),
    };
    let mut substitutions = it.cx.face.substitutions().making(it.glyph);
    let substitution =
        substitutions.find(|substitution| meaning.basis == Basis::Substitution(substitution.origin.feature));
    Message {
        made_from: substitution.map(|substitution| (substitution.origin.feature, substitution.inputs.into())),
        ..it.rename(format!("{read_as}, but {source} {}", it.describe(&meaning.text)), "")
    }
}

pub static LOST_TEXT: Rule = Rule {
    id: "lost-text",
    level: Warning,
    summary: "Ordinary text is set with a glyph whose name means nothing",
    finds: "A glyph whose name has no text, and which a feature that is on by default puts into words. Also a \
        subjoined consonant that is named as a variant of its letter, and so loses the virama; a size variant in \
        MATH; and a small capital, a figure of another style or a ligature of letters that is kept in private use, \
        such as `uniF765`. A baseline \
        entry, an ignore, a selection or a level for `recoverable-name` covers this rule too.",
    why: "The glyph appears in running text, so ordinary words lose letters when they are \
        copied or searched for.",
    example: "`ivowelsign2tamil`, which `psts` makes from U+0BBF, should be `uni0BBF.psts`.",
    remedy: "`fix` names it for the text that it is made from. `glyphlint proof` shows the words that it spoils.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| {
        let is_in_running_text =
            |glyph| cx.evidence.is_in_ordinary_text(glyph) || cx.evidence.is_private_form_of_running_text(glyph);
        Violation::each(glyphs, |glyph| recovered(cx, glyph).is_some() && is_in_running_text(glyph))
    },
    describe: describe_recovered,
};

pub static RECOVERABLE_NAME: Rule = Rule {
    id: "recoverable-name",
    level: Note,
    summary: "A name means nothing, and the font shows what the glyph stands for",
    finds: "A glyph without a standard code point whose name has no text, or is a `uni` name for private use, where \
            an optional feature or a variation sequence shows what it stands for.",
    why: "Where a PDF has only the names to go by, ligatures and alternates are lost from copied text.",
    example: "`glyph00123`, which `smcp` makes from a, should be `a.smcp`.",
    remedy: "`rename --to` gives the name.",
    category: RuleCategory::Meaning,
    fix: FixKind::Rename,
    find: |cx, glyphs| Violation::each(glyphs, |glyph| recovered(cx, glyph).is_some()),
    describe: describe_recovered,
};
