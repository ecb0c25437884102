//! Which side is wrong, where a name and the cmap disagree. The glyph's drawing and the signs in the tables must not
//! contradict each other.

use std::cell::{LazyCell, OnceCell};

use foldhash::{HashMap, HashSet};

use super::{Agreement, GlyphIndex, Reading, drawn};
use crate::agl::{self, Lists};
use crate::font::{GlyphId, Likeness};
use crate::unicode::compare::equal_ignoring_case;
use crate::unicode::{self, Database, Text, scripts};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Name,
    Cmap,
}

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub wrong_side: Side,
    pub ground: Ground,
}

#[derive(Clone, Copy, Debug)]
pub enum Ground {
    /// A sign in the font's tables. It follows "the name is wrong:" or "the cmap is wrong:".
    Sign(&'static str),
    DrawnLike(char),
}

/// A test, and the reason to give if it holds.
type Sign = (fn(&Dispute) -> bool, &'static str);

const CMAP_IS_WRONG: [Sign; 5] = [
    (|it| it.is_at_a_byte_code(), "it holds the byte codes of an 8-bit font"),
    (|it| it.is_at_a_stray_ideograph(), "the font has almost no ideographs"),
    (|it| it.is_spacing_at_a_combining_code_point(), "the glyph has an advance, and a combining mark has none"),
    (|it| it.is_at_another_ligature(), "that code point is another ligature's"),
    (|it| it.is_a_form_among_the_specials(), "GSUB makes the glyph, and that code point is never drawn"),
];

const NAME_IS_WRONG: [Sign; 6] = [
    (|it| it.has_rightly_named_rival(), "another glyph has that character, and is rightly named"),
    (|it| it.is_word_of_unicode_name(), "it fits the glyph, but to PDF readers it means the other character"),
    (|it| it.describes_one_character_in_parts(), "it has several parts, and the character is no ligature"),
    (|it| it.is_tex_name(), "it is TeX's name for the character"),
    (|it| it.is_mark_named_as_spacing(), "the glyph is a mark without an advance"),
    (|it| it.is_copy_of_another_name(), "another glyph has that name too"),
];

/// The verdicts on a face's glyphs, all worked out when the first disputed glyph is asked about.
#[derive(Default)]
pub(super) struct Verdicts(OnceCell<Judged>);

#[derive(Default)]
struct Judged {
    verdicts: HashMap<GlyphId, Verdict>,
    /// Glyphs without a verdict whose name and code point are look-alikes, as in `minus=00AD`.
    look_alikes: HashSet<GlyphId>,
}

impl Verdicts {
    fn judged(&self, index: &GlyphIndex, glyph: GlyphId) -> Option<&Judged> {
        index.reading(glyph).agreement.is_dispute().then(|| self.0.get_or_init(|| judge_all(index)))
    }

    pub fn of(&self, index: &GlyphIndex, glyph: GlyphId) -> Option<Verdict> {
        self.judged(index, glyph)?.verdicts.get(&glyph).copied()
    }

    pub fn is_cmap_wrong(&self, index: &GlyphIndex, glyph: GlyphId) -> bool {
        self.of(index, glyph).is_some_and(|verdict| verdict.wrong_side == Side::Cmap)
    }

    pub fn is_between_look_alikes(&self, index: &GlyphIndex, glyph: GlyphId) -> bool {
        self.judged(index, glyph).is_some_and(|judged| judged.look_alikes.contains(&glyph))
    }
}

fn judge_all(index: &GlyphIndex) -> Judged {
    let is_disputed = |&glyph: &GlyphId| {
        let reading = index.reading(glyph);
        reading.agreement.is_dispute() && !reading.is_empty && !reading.is_housekeeping
    };
    let (font, mut judged) = (LazyCell::new(|| FontFacts::of(index)), Judged::default());
    for glyph in index.ids().skip(1).filter(is_disputed) {
        let (reading, code_points) = (index.reading(glyph), index.code_points(glyph));
        let likeness = drawn::between_name_and_cmap(index, glyph);
        let dispute = Dispute { index, font: &font, glyph, reading, code_points, likeness };
        if let Some(verdict) = dispute.verdict() {
            judged.verdicts.insert(glyph, verdict);
        } else if likeness == Likeness::Both && dispute.may_name_be_wrong() {
            judged.look_alikes.insert(glyph);
        }
    }
    // Beside `Delta` at U+0044 and `Gamma` at U+0047, `Beta` at U+0042 has a wrong code point too.
    if judged.verdicts.values().filter(|verdict| verdict.wrong_side == Side::Cmap).count() >= SEVERAL {
        judged.look_alikes.clear();
    }
    judged
}

/// What the font does as a whole.
struct FontFacts {
    /// Whether the cmap holds an 8-bit font's own codes: in the ASCII half, and in the upper half.
    has_byte_codes: [bool; 2],
    ideographs: usize,
    has_unified_ideographs: bool,
    /// True of many monospaced fonts.
    marks_have_advances: bool,
    /// Most names beyond Latin-1 contradict the cmap. Such names say nothing against it.
    has_scrambled_names: bool,
}

impl FontFacts {
    fn of(index: &GlyphIndex) -> Self {
        let mappings = index.face.cmap.mappings();
        let beyond_bytes =
            mappings.iter().filter(|&&(c, _)| c > '\u{FF}' && unicode::is_standard(c) && !scripts::is_han_ideograph(c));
        let with_text = beyond_bytes.map(|&(_, glyph)| index.reading(glyph)).filter(|reading| !reading.text.is_empty());
        let has_byte_codes = ['!'..='~', '\u{A1}'..='\u{FF}'].map(|half| {
            let mapped = half.filter_map(|c| Some((c, index.face.cmap.glyph(c)?)));
            mostly_holds(SEVERAL, mapped.map(|(c, glyph)| is_foreign_to_byte(index, glyph, c)))
        });
        let is_rightly_named = |glyph| index.reading(glyph).agreement == Agreement::Same;
        let marks = mappings.iter().filter(|&&(c, glyph)| is_rightly_named(glyph) && unicode::is_nonspacing(c));
        let ideographs =
            || mappings.iter().map(|&(c, _)| c).filter(|&c| c >= '\u{3400}' && scripts::is_han_ideograph(c));
        Self {
            has_byte_codes,
            has_scrambled_names: mostly_holds(MANY, with_text.map(|reading| reading.agreement == Agreement::Mismatch)),
            ideographs: ideographs().count(),
            has_unified_ideographs: !ideographs().all(scripts::is_compatibility_ideograph),
            marks_have_advances: mostly_holds(SEVERAL, marks.map(|&(_, it)| index.face.has_advance(it) == Some(true))),
        }
    }
}

/// Three are a pattern: `alpha`, `beta` and `chi` at U+0061 to U+0063 make a symbol font. One or two may be slips.
const SEVERAL: usize = 3;
/// Scrambled names silence every verdict against the cmap, so that takes more cases.
const MANY: usize = 20;

/// Whether more than half of the cases hold, and at least `least` of them.
fn mostly_holds(least: usize, cases: impl Iterator<Item = bool>) -> bool {
    let (yes, no) = cases.fold((0, 0), |(yes, no), case| (yes + usize::from(case), no + usize::from(!case)));
    yes >= least && yes > no
}

/// Whether the glyph at an 8-bit code is named for a character beyond Latin-1, as `universal` at U+0022 is, or for
/// one of Zapf's dingbats, as `a1` at U+0021 is.
fn is_foreign_to_byte(index: &GlyphIndex, glyph: GlyphId, code: char) -> bool {
    let name = index.name(glyph);
    // TeX's bitmap fonts call each glyph `a` and its code: `a65` at U+0041.
    let is_its_code = || name == format!("a{}", u32::from(code)).as_bytes();
    matches!(index.reading(glyph).agreement, Agreement::Mismatch | Agreement::Opaque)
        && matches!(agl::decode(name, Lists::ZapfDingbats)[..], [c] if c > '\u{FF}')
        && !is_its_code()
}

/// A glyph whose name and code points disagree.
struct Dispute<'a> {
    index: &'a GlyphIndex<'a>,
    font: &'a FontFacts,
    glyph: GlyphId,
    reading: &'a Reading,
    code_points: &'a [char],
    likeness: Likeness,
}

impl Dispute<'_> {
    fn verdict(&self) -> Option<Verdict> {
        match (self.by_drawing(), self.by_signs()) {
            (Some(drawn), Some(signed)) if drawn.wrong_side != signed.wrong_side => None,
            (drawn, signed) => drawn.or(signed),
        }
    }

    fn by_signs(&self) -> Option<Verdict> {
        let first_of = |signs: &[Sign], wrong_side| {
            let &(_, words) = signs.iter().find(|(applies, _)| applies(self))?;
            Some(Verdict { wrong_side, ground: Ground::Sign(words) })
        };
        let against_cmap = first_of(&CMAP_IS_WRONG, Side::Cmap).filter(|_| !self.font.has_scrambled_names);
        // A wrong verdict against the name hides a broken cmap, so even a drawing that is not clear can stop one.
        // With a suffix that shows nothing: `nine.ar` at U+0669 is right to look much like a 9.
        let is_name_supported = self.likeness.leans_to_name() && !self.reading.has_suffix;
        let is_name_in_doubt = || self.may_name_be_wrong() && !is_name_supported;
        against_cmap.or_else(|| is_name_in_doubt().then(|| first_of(&NAME_IS_WRONG, Side::Name))?)
    }

    fn by_drawing(&self) -> Option<Verdict> {
        let (wrong_side, character) = match self.likeness {
            Likeness::Mapped(c) if self.may_name_be_wrong() => (Side::Name, c),
            Likeness::Named(c) => (Side::Cmap, c),
            _ => return None,
        };
        Some(Verdict { wrong_side, ground: Ground::DrawnLike(character) })
    }

    fn may_name_be_wrong(&self) -> bool {
        self.reading.contradicts_cmap() && !self.is_made_from_its_names_text()
    }

    /// The glyph's first few standard code points. A last-resort font maps thousands to one glyph.
    fn standard(&self) -> impl Iterator<Item = char> {
        self.code_points.iter().copied().filter(|&c| self.index.unicode.is_meaningful(c)).take(8)
    }

    fn is_only_at(&self, kind: impl Fn(char) -> bool) -> bool {
        self.standard().next().is_some() && self.standard().all(kind)
    }

    fn means_spacing_character(&self) -> bool {
        self.reading.has_sound_text() && self.reading.character().is_some_and(|c| !unicode::is_mark(c))
    }

    fn has_advance(&self) -> Option<bool> {
        self.index.face.has_advance(self.glyph)
    }

    fn unicode_names(&self) -> impl Iterator<Item = (char, String)> {
        self.standard().map(|c| (c, Database::default().name(c.into())))
    }

    /// `alpha` at U+0061, in a symbol font.
    fn is_at_a_byte_code(&self) -> bool {
        self.is_only_at(|c| c <= '\u{FF}' && !c.is_whitespace() && self.font.has_byte_codes[usize::from(!c.is_ascii())])
    }

    /// `threequartersemdash` at U+6FDE, in a font that is not for Chinese or Japanese.
    fn is_at_a_stray_ideograph(&self) -> bool {
        /// A font for Chinese or Japanese has thousands.
        const ALMOST_NONE: usize = 100;
        let is_stray = match self.reading.agreement {
            // A name without text may describe the ideograph. But U+F900 follows U+F8FF, so a font with no other
            // ideographs has only run past the end of private use.
            Agreement::Opaque => {
                self.is_only_at(scripts::is_compatibility_ideograph) && !self.font.has_unified_ideographs
            }
            _ => self.is_only_at(scripts::is_han_ideograph),
        };
        is_stray
            && self.font.ideographs < ALMOST_NONE
            && !self.reading.has_near_miss
            && !self.reading.text.iter().any(|&c| scripts::is_han_ideograph(c))
    }

    /// `r.superior` at U+1DCA, with an advance.
    fn is_spacing_at_a_combining_code_point(&self) -> bool {
        self.means_spacing_character()
            && self.is_only_at(unicode::is_nonspacing)
            && self.has_advance() == Some(true)
            && !self.font.marks_have_advances
    }

    /// `f_k` at U+FB02, which is the fl ligature. But `fi` has a code point, so there it may as well be misnamed.
    fn is_at_another_ligature(&self) -> bool {
        self.reading.has_sound_text()
            && scripts::as_typed(&self.reading.text).len() > 1
            && self.is_only_at(|c| matches!(c, '\u{FB00}'..='\u{FB06}'))
            && scripts::presentation_forms_of(&self.reading.text).next().is_none()
    }

    /// `isign.alt10` at U+FFF9 INTERLINEAR ANNOTATION ANCHOR, in a font that fills the free code points before it.
    fn is_a_form_among_the_specials(&self) -> bool {
        self.is_only_at(unicode::is_placeholder) && self.index.face.substitutions().makes(self.glyph)
    }

    /// `finalmem` at U+02A9, beside `uni05DD` at U+05DD.
    fn has_rightly_named_rival(&self) -> bool {
        let rival =
            self.reading.character().filter(|_| self.reading.is_plain()).and_then(|c| self.index.face.cmap.glyph(c));
        rival.is_some_and(|rival| self.index.reading(rival).text == self.reading.text)
    }

    /// `gamma` at U+0263 LATIN SMALL LETTER GAMMA, but not `a` at U+0041, where either side may have the wrong case.
    fn is_word_of_unicode_name(&self) -> bool {
        let base = agl::split_suffix(self.index.name(self.glyph)).0;
        let is_taken_from = |unicode_name: &str| {
            let words: Vec<&[u8]> = unicode_name.split([' ', '-']).map(str::as_bytes).collect();
            // In LATIN SMALL LETTER E WITH ACUTE, `e` and `acute` each name only a part of the glyph.
            let has_parts = unicode_name.contains(" WITH ");
            let is_one_word = !has_parts && words.iter().any(|word| word.eq_ignore_ascii_case(base));
            is_one_word || words.concat().eq_ignore_ascii_case(base)
        };
        let is_other_case = |c| equal_ignoring_case(&[c], &self.reading.text);
        // `a.sc` may be a small capital that was given a code point, but `a.tam` is no form of the Latin letter.
        let may_be_its_variant =
            |c| self.reading.has_suffix && scripts::script(c).is_none_or(scripts::shares_letters_with_latin);
        self.unicode_names().any(|(c, name)| is_taken_from(&name) && !is_other_case(c) && !may_be_its_variant(c))
    }

    /// `less_equal` at U+2A7D, but not `o_e` at U+0153 LATIN SMALL LIGATURE OE.
    fn describes_one_character_in_parts(&self) -> bool {
        let is_ligature = |(c, unicode_name): (char, String)| {
            let letters = unicode::folded(&[c]).into_iter().filter(|&c| !unicode::is_mark(c)).count();
            letters > 1 || unicode_name.contains("LIGATURE") || unicode_name.contains("DIGRAPH")
        };
        self.reading.has_several_parts && self.standard().next().is_some() && !self.unicode_names().any(is_ligature)
    }

    /// `rparen` at U+0029, in a font with a MATH table.
    fn is_tex_name(&self) -> bool {
        self.index.face.has_math_table
            && agl::tex_character(self.index.name(self.glyph)).is_some_and(|c| self.code_points.contains(&c))
    }

    /// `grave` at U+0300, without an advance.
    fn is_mark_named_as_spacing(&self) -> bool {
        self.reading.is_plain()
            && self.means_spacing_character()
            && self.is_only_at(unicode::is_mark)
            && self.has_advance() == Some(false)
    }

    /// A second `minus`, at U+0B87. It must give its name up anyway, and `minus.1` would only hide the error.
    fn is_copy_of_another_name(&self) -> bool {
        !self.index.owns_its_name(self.glyph)
    }

    /// If `liga` makes `less_equal` from < and =, the name is right for those who type that, whatever its code point.
    fn is_made_from_its_names_text(&self) -> bool {
        let text_of = |&input: &GlyphId| match self.index.standard_code_point(input) {
            Some(c) if self.index.reading(input).agreement != Agreement::Same => Text::from_iter([c]),
            _ => self.index.reading(input).text.iter().copied().take(agl::spelling::MAX_LENGTH).collect(),
        };
        // Folded once, as the name may be long and the substitutions many.
        let named = unicode::folded(&self.reading.text);
        let mut substitutions = self.index.face.substitutions().making(self.glyph);
        substitutions.any(|one| unicode::folded(&one.inputs.iter().flat_map(text_of).collect::<Text>()) == named)
    }
}
