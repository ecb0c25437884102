//! What the user should know before a plan is written: what else changes, and what may break outside the font.

use foldhash::HashSet;

use super::{Plan, Reason};
use crate::agl::postscript;
use crate::font::{Face, GlyphId, NameSource};
use crate::meaning::{Basis, is_icon_name};
use crate::text::{count, show_name};

impl Plan {
    /// The plan for one of the faces that it was made for, with what the user should know about writing that face.
    pub fn for_face(mut self, face: &Face) -> Self {
        self.face = face.index;
        if self.changes_names() {
            let resyncs_post = self.post_overrides.is_empty() && face.table.post_differences().next().is_some();
            let table_warnings = [
                face.table.damage.as_ref().map(|damage| format!("{damage}; it is written anew")),
                resyncs_post.then(|| "the names in `post` differed from the CFF charset's, and now follow it".into()),
                face.cmap.damage.as_ref().map(|damage| format!("{damage}; only the rest of the cmap was used")),
            ];
            // Renames that the user spelled out need no warning.
            let is_chosen =
                |(_, reason): &(_, Reason)| !matches!(reason, Reason::Mapped | Reason::Decided | Reason::Stripped);
            let chosen: Vec<_> = self.renames().filter(is_chosen).collect();
            self.warnings.extend(postscript_warning(&self, face, &chosen));
            self.warnings.extend(icon_warning(&self, face, &chosen));
            self.warnings.extend(table_warnings.into_iter().flatten());
            let outdated =
                face.tables_with_names.iter().map(|table| format!("its {table} may still use the old names"));
            self.warnings.extend(outdated);
            self.warnings.extend(warnings_for_any_change(face));
        } else {
            // A remark such as skipped feature code may explain why there is nothing to do.
            self.warnings.extend_from_slice(face.source_remarks());
        }
        let of_cmap = self.encoding.iter().flat_map(|encoding| &encoding.warnings);
        let of_cmap: Vec<_> = of_cmap.filter(|warning| !self.warnings.contains(warning)).cloned().collect();
        self.warnings.extend(of_cmap);
        self
    }
}

pub(super) fn warnings_for_any_change(face: &Face) -> impl Iterator<Item = String> {
    let signature =
        face.signed.then(|| "its digital signature (DSIG) is no longer valid, and is replaced by an empty one".into());
    signature.into_iter().chain(face.remarks())
}

fn examples(plan: &Plan, glyphs: &[GlyphId]) -> String {
    const SHOWN: usize = 3;
    let names = glyphs.iter().take(SHOWN).map(|&glyph| crate::text::abbreviated(&show_name(plan.before.get(glyph))));
    names.chain((glyphs.len() > SHOWN).then(|| "...".into())).collect::<Vec<_>>().join(", ")
}

/// Warns of names that PostScript's encodings need, as when `mu` becomes `uni03BC` and no glyph is at U+00B5.
fn postscript_warning(plan: &Plan, face: &Face, renames: &[(GlyphId, Reason)]) -> Option<String> {
    let is_asked_for = |name: &[u8]| postscript::character(name).is_some() || face.expert_encoding_needs(name);
    let mut lost: Vec<_> = renames.iter().filter(|&&(glyph, _)| is_asked_for(plan.before.get(glyph))).collect();
    if !lost.is_empty() {
        let left: HashSet<&[u8]> = plan.after.iter().filter(|name| is_asked_for(name)).collect();
        lost.retain(|&&(glyph, _)| !left.contains(plan.before.get(glyph)));
    }
    if lost.iter().any(|(_, reason)| *reason == Reason::Respelled) {
        return (face.table.source == NameSource::Cff).then(|| {
            "PostScript finds glyphs by name, so `(Hello) show` will print only .notdef; --keep-postscript keeps those names"
                .into()
        });
    }
    let lost: Vec<GlyphId> = lost.into_iter().map(|&(glyph, _)| glyph).collect();
    (!lost.is_empty()).then(|| {
        format!(
            "PostScript will no longer find {} ({}): the font has no glyph to take {} over; --keep protects a name",
            count(lost.len(), "name"),
            examples(plan, &lost),
            if lost.len() == 1 { "it" } else { "them" }
        )
    })
}

/// Warns of icons such as `arrow-up`, and of a coding font's ligature pieces such as `less_start.seq`.
fn icon_warning(plan: &Plan, face: &Face, renames: &[(GlyphId, Reason)]) -> Option<String> {
    let is_monospaced = std::cell::LazyCell::new(|| face.is_monospaced());
    let is_piece = |glyph| {
        let is_symbol = |&input: &GlyphId| face.cmap.code_points(input).first().is_some_and(char::is_ascii_punctuation);
        let mut contextual = face.substitutions().making(glyph).filter(|one| one.origin.is_contextual);
        face.cmap.code_points(glyph).is_empty()
            && contextual.any(|one| one.inputs.iter().any(is_symbol))
            && *is_monospaced
    };
    let is_icon = |glyph, reason| {
        matches!(reason, Reason::Clash | Reason::StandsFor(Basis::None | Basis::PrivateCodePoint))
            && is_icon_name(face, glyph, plan.before.get(glyph))
    };
    let named = renames.iter().filter(|&&(glyph, _)| !plan.before.get(glyph).is_empty());
    let found: Vec<GlyphId> =
        named.filter(|&&(glyph, reason)| is_icon(glyph, reason) || is_piece(glyph)).map(|&(glyph, _)| glyph).collect();
    (!found.is_empty()).then(|| {
        format!(
            "software may look up icons and the pieces of a coding font's ligatures by name, and this renames {} ({}); \
             --keep GLOB protects them",
            crate::text::grouped(found.len()),
            examples(plan, &found)
        )
    })
}
