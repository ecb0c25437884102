//! Names held against the ways GSUB makes their glyphs.

use super::prelude::*;
use crate::agl;
use crate::audit::context::Context;
use crate::font::{GlyphId, Reach, Substitution};
use crate::meaning::{Agreement, Evidence};
use crate::unicode::{self, Text};

pub static GSUB_MISMATCH: Rule = Rule {
    id: "gsub-mismatch",
    level: Warning,
    docs: Docs {
        summary: "A name contradicts what GSUB makes the glyph from",
        finds: "An unencoded glyph whose text contradicts every way GSUB makes it. Only single, alternate and ligature \
                lookups that a feature names directly count, apart from `aalt`, `rtlm`, `rtla` and `ornm`. Case, order, \
                composition, joiners, variation selectors and viramas make no difference. A name without a suffix is \
                judged against ligatures; one with a suffix against single inputs, and only for letters and digits.",
        why: "Either copied text gets other characters than were typed, or the lookup puts in the wrong glyph.",
        example: "`f_l` made from f and i; `a.sc` made from b.",
        cure: "Look at the glyph, then rename it with `rename --set` or correct the feature code.",
    },
    stage: Stage::Meaning,
    cure: Cure::ByHand,
    find: |cx, glyphs| Hit::each(glyphs, |glyph| contradicting_way(cx, glyph).is_some()),
    describe: |it| {
        let (way, made_from) =
            contradicting_way(it.cx, it.glyph).map(|(way, text)| (way.feature, text)).unwrap_or_default();
        let problem =
            format!("means {}, but `{}` makes it from {}", it.text(), show_name(&way), it.describe(&made_from));
        let name = it.cx.settings.choices.scheme.name(&made_from) + &show_name(agl::split_suffix(it.name()).1);
        let is_usable = it.cx.glyphs.owner(name.as_bytes()).is_none()
            && agl::spelling::fault(name.as_bytes(), agl::spelling::MAX_LENGTH).is_none();
        if is_usable {
            Wording::rename(problem, name, ", or correct the lookup")
        } else {
            Wording::new(problem, "correct the lookup or the name")
        }
    },
};

/// The text of a way's inputs: by the cmap where it speaks, or else by name. `None` if any is unknown.
fn input_text(cx: &Context, way: &Substitution, prefer_names: bool) -> Option<Text> {
    let mut text = Text::new();
    for &input in way.inputs {
        let reading = cx.reading(input);
        let by_name = reading.is_complete() && (prefer_names || reading.agreement == Agreement::Same);
        match cx.glyphs.standard_code_point(input).filter(|_| !by_name) {
            Some(c) => text.push(c),
            None if reading.is_complete() && reading.text.len() <= agl::spelling::MAX_LENGTH => {
                text.extend_from_slice(&reading.text)
            }
            None => return None,
        }
    }
    (!text.iter().any(|&c| unicode::is_private(c))).then_some(text)
}

/// The characters that matter in a comparison, in no particular order.
fn substance(text: &[char]) -> Text {
    let mut kept: Text = unicode::folded(text).into_iter().filter(|&c| !unicode::is_ignorable(c)).collect();
    kept.sort_unstable();
    kept
}

fn differ_as_letters(a: &[char], b: &[char]) -> bool {
    let bare = |text: &[char]| text.iter().copied().filter(|&c| !unicode::is_mark(c)).collect::<Text>();
    let (a, b) = (bare(a), bare(b));
    a != b && [a, b].iter().all(|text| !text.is_empty() && text.iter().all(|&c| unicode::is_letter_or_digit(c)))
}

/// Many accented letters have no decomposition, so a name may spell one as a plain letter and an accent.
fn spells_letter_with_accent(name: &[char], inputs: &[char]) -> bool {
    let accents = |text: &[char]| text.iter().filter(|&&c| unicode::is_accent(c)).count();
    accents(inputs) == 0
        && accents(name) > 0
        && name.len() - accents(name) <= inputs.len()
        && inputs.iter().any(|c| name.contains(c))
}

fn contradicting_way<'a>(cx: &Context<'a>, glyph: GlyphId) -> Option<(Substitution<'a>, Text)> {
    let reading = cx.reading(glyph);
    if !reading.is_complete() || !cx.is_unencoded(glyph) {
        return None;
    }
    let ways =
        cx.face.substitutions(Reach::Direct)?.making(glyph).filter(|way| !Substitution::is_vague_feature(way.feature));
    // Nearly every name is simply its inputs' names, which takes no folding to see.
    if ways.clone().all(|way| way.is_ligature() == reading.has_suffix)
        || ways.clone().any(|way| input_text(cx, &way, true).as_ref() == Some(&reading.text))
    {
        return None;
    }
    let (own, mut contradiction) = (substance(&reading.text), None);
    for way in ways {
        let Some(text) = input_text(cx, &way, false) else { continue };
        let theirs = substance(&text);
        if theirs == own || input_text(cx, &way, true).is_some_and(|by_name| substance(&by_name) == own) {
            return None;
        }
        match (reading.has_suffix, way.is_ligature()) {
            (true, false) if !differ_as_letters(&own, &theirs) => return None,
            (false, true) if spells_letter_with_accent(&own, &theirs) => return None,
            (true, false) | (false, true) => contradiction = contradiction.or(Some((way, text))),
            _ => {}
        }
    }
    contradiction.filter(|_| !reading.text.iter().any(|&c| unicode::is_private(c)))
}

pub static RECOVERABLE_NAME: Rule = Rule {
    id: "recoverable-name",
    level: Note,
    docs: Docs {
        summary: "A name means nothing, and the font shows what the glyph stands for",
        finds: "An unencoded glyph whose name has no text, where GSUB or a variation sequence shows what it stands for.",
        why: "Where a PDF has only the names to go by, ligatures and alternates are lost from copied text.",
        example: "`glyph00123`, which `smcp` makes from a, should be `a.smcp`.",
        cure: "`rename --to` gives the name.",
    },
    stage: Stage::Meaning,
    cure: Cure::Rename,
    find: |cx, glyphs| Hit::each(glyphs, |glyph| cx.recovered(glyph).is_some()),
    describe: |it| {
        let meaning = it.cx.recovered(it.glyph).unwrap_or_default();
        let source = match meaning.evidence {
            Evidence::Substitution(feature) => format!("`{}` makes it from", show_name(&feature)),
            _ => "a variation sequence makes it a form of".into(),
        };
        it.rename(format!("means nothing to PDF readers, but {source} {}", it.describe(&meaning.text)), "")
    },
};
