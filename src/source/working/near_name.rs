//! Finds the glyph that a missing name plainly stands for. A name that is only spelled alike is not offered, as
//! `a.ss02` is no slip for `a.ss01`, nor `Aacute` for `aacute`.

use foldhash::HashMap;

use crate::agl::{self, Lists};
use crate::source::glyph::Glyph;
use crate::source::glyph_data::GlyphData;

/// The ways in which type designers write one suffix. The first stands for all.
const SYNONYMS: [&[&str]; 9] = [
    &[SMALL_CAPITAL, "smcp", "c2sc", "small", "smallcap", "smallcaps"],
    &["osf", "onum", "oldstyle"],
    &["tf", "tnum", "tab", "tabular"],
    &["lf", "lnum", "lining"],
    &["sups", "sup", "superior"],
    &["subs", "inferior"],
    &["numr", "numerator"],
    &["dnom", "denominator"],
    &["case", "cap", "uc"],
];
const SMALL_CAPITAL: &str = "sc";

/// What near names have in common.
#[derive(PartialEq, Eq, Hash)]
enum Likeness {
    ProductionName(String),
    /// `be-cy.sc` and `uni0431.smcp`.
    TextAndSuffix(String, String),
    /// `My_logo` and `MyLogo`. The case of the first letter counts, as `eturn` is another letter than `Eturn`.
    Letters(String),
}

pub(super) struct NearNames<'a> {
    data: GlyphData<'a>,
    /// `None` where several glyphs are alike.
    glyphs: HashMap<Likeness, Option<&'a str>>,
}

impl<'a> NearNames<'a> {
    pub fn new(glyphs: &'a [Glyph], data: GlyphData<'a>) -> Self {
        let mut near = Self { data, glyphs: HashMap::default() };
        for glyph in glyphs {
            let own = [Some(Likeness::ProductionName(glyph.stated_name().into())), near.text_and_suffix(&glyph.name)];
            for likeness in own.into_iter().flatten().chain([letters(&glyph.name)]) {
                near.glyphs.entry(likeness).and_modify(|name| *name = None).or_insert(Some(&glyph.name));
            }
        }
        near
    }

    pub fn of(&self, missing: &str) -> Option<&'a str> {
        // A name that has a text means that text, however much it looks like another.
        let spelling = self.text_and_suffix(missing).unwrap_or_else(|| letters(missing));
        [Likeness::ProductionName(missing.into()), spelling].iter().find_map(|likeness| *self.glyphs.get(likeness)?)
    }

    fn text_and_suffix(&self, name: &str) -> Option<Likeness> {
        let (base, suffix) = base_and_suffix(name);
        let production_name = self.data.production_name(base, &[]);
        let text = agl::decode(production_name.as_deref().unwrap_or(base).as_bytes(), Lists::Standard);
        let mut text: String = text.iter().collect();
        if is_small_capital(&suffix) {
            text = text.to_lowercase();
        }
        // `a_xyz` is read as "a" too.
        let is_whole = !text.is_empty() && text.chars().count() >= base.split('_').count();
        is_whole.then_some(Likeness::TextAndSuffix(text, suffix))
    }
}

/// The suffix comes in lower case, and in the first of its synonyms.
fn base_and_suffix(name: &str) -> (&str, String) {
    let (base, suffix) = name.split_once('.').unwrap_or((name, ""));
    let suffix = suffix.to_lowercase();
    let usual = |part| SYNONYMS.iter().find(|synonyms| synonyms.contains(&part)).map_or(part, |synonyms| synonyms[0]);
    (base, suffix.split('.').map(usual).collect::<Vec<_>>().join("."))
}

/// A small capital is named after either case of its letter.
fn is_small_capital(suffix: &str) -> bool {
    suffix.split('.').any(|part| part == SMALL_CAPITAL)
}

fn letters(name: &str) -> Likeness {
    let (base, suffix) = base_and_suffix(name);
    let is_capital = base.starts_with(char::is_uppercase) && !is_small_capital(&suffix);
    let letters = base.replace(['-', '_'], "");
    Likeness::Letters(if is_capital { letters.to_uppercase() } else { letters.to_lowercase() } + "." + &suffix)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::Location;
    use crate::source::glyph::ProductionName;

    #[test]
    fn only_a_plain_slip_gets_a_near_name() {
        let names = "a a.sc a.ss01 aacute Euro be-cy Be-cy one.osf MyLogo b.sc b.smcp own";
        let at = Location { path: std::path::Path::new("a").into(), line: 1 };
        let mut glyphs: Vec<_> = names.split(' ').map(|name| Glyph::new(name.into(), at.clone())).collect();
        glyphs[11].production_name = Some(ProductionName::new("shipped", None));
        let near_names = NearNames::new(&glyphs, GlyphData::new(None));
        let cases = "a.smcp>a.sc A.sc>a.sc a.SS01>a.ss01 euro>Euro uni0431>be-cy afii10018>Be-cy Be_cy>Be-cy \
                     one.onum>one.osf My_logo>MyLogo myLogo> shipped>own a.ss02> Aacute> A> b.c2sc> a_xyz>";
        for (missing, near) in cases.split_whitespace().filter_map(|case| case.split_once('>')) {
            assert_eq!(near_names.of(missing).unwrap_or_default(), near, "{missing}");
        }
    }
}
