//! Which side is wrong, where a name and the cmap disagree. Each sign is one that the font itself gives.

use foldhash::HashMap;

use super::{Agreement, Glyphs, Reading};
use crate::agl::{self, Lists};
use crate::font::GlyphId;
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
    /// Follows "the name is wrong:" or "the cmap is wrong:".
    pub reason: &'static str,
}

type Sign = (fn(&Dispute) -> bool, &'static str);

const CMAP_IS_WRONG: [Sign; 4] = [
    (|it| it.is_at_a_byte_code(), "it holds the byte codes of an 8-bit font"),
    (|it| it.is_at_a_stray_ideograph(), "the font has almost no ideographs"),
    (|it| it.is_spacing_at_a_combining_code_point(), "the glyph has an advance, and a combining mark has none"),
    (|it| it.is_at_another_ligature(), "that code point is another ligature's"),
];

const NAME_IS_WRONG: [Sign; 5] = [
    (|it| it.has_rightly_named_rival(), "another glyph has that character, and is rightly named"),
    (|it| it.is_word_of_unicode_name(), "it is taken from the character's Unicode name"),
    (|it| it.describes_one_character_in_parts(), "it has several parts, and the character is no ligature"),
    (|it| it.is_tex_name(), "it is TeX's name for the character"),
    (|it| it.is_mark_named_as_spacing(), "the glyph is a mark without an advance"),
];

pub(super) fn all(glyphs: &Glyphs) -> HashMap<GlyphId, Verdict> {
    let is_disputed = |&glyph: &GlyphId| {
        let reading = glyphs.reading(glyph);
        reading.agreement.is_dispute() && !reading.is_empty && !reading.is_housekeeping
    };
    let habits = std::cell::LazyCell::new(|| Habits::of(glyphs));
    let verdict = |glyph| {
        let code_points = glyphs.code_points(glyph);
        let dispute = Dispute { glyphs, habits: &habits, glyph, reading: glyphs.reading(glyph), code_points };
        Some((glyph, dispute.verdict()?))
    };
    glyphs.ids().skip(1).filter(is_disputed).filter_map(verdict).collect()
}

/// What the font does as a whole.
struct Habits {
    /// For the ASCII codes, and for those above them.
    has_byte_codes: [bool; 2],
    ideographs: usize,
    has_unified_ideographs: bool,
    /// As in many monospaced fonts.
    marks_have_advances: bool,
    /// Names that are wrong throughout say nothing against the cmap.
    has_scrambled_names: bool,
}

impl Habits {
    fn of(glyphs: &Glyphs) -> Self {
        let mappings = glyphs.face.cmap.mappings();
        let beyond_bytes =
            mappings.iter().filter(|&&(c, _)| c > '\u{FF}' && unicode::is_standard(c) && !scripts::is_han_ideograph(c));
        let with_text =
            beyond_bytes.map(|&(_, glyph)| glyphs.reading(glyph)).filter(|reading| !reading.text.is_empty());
        let has_byte_codes = ['!'..='~', '\u{A1}'..='\u{FF}'].map(|half| {
            let mapped = half.filter_map(|c| Some((c, glyphs.face.cmap.glyph(c)?)));
            is_habit(SEVERAL, mapped.map(|(c, glyph)| is_foreign_to_byte(glyphs, glyph, c)))
        });
        let rightly_named_marks = mappings
            .iter()
            .filter(|&&(c, glyph)| glyphs.reading(glyph).agreement == Agreement::Same && unicode::is_nonspacing(c));
        let ideographs =
            || mappings.iter().map(|&(c, _)| c).filter(|&c| c >= '\u{3400}' && scripts::is_han_ideograph(c));
        Self {
            has_byte_codes,
            has_scrambled_names: is_habit(MANY, with_text.map(|reading| reading.agreement == Agreement::Mismatch)),
            ideographs: ideographs().count(),
            has_unified_ideographs: !ideographs().all(scripts::is_compatibility_ideograph),
            marks_have_advances: is_habit(
                SEVERAL,
                rightly_named_marks.map(|&(_, glyph)| glyphs.face.has_advance(glyph) == Some(true)),
            ),
        }
    }
}

const SEVERAL: usize = 3;
const MANY: usize = 20;

/// Whether most cases, and at least so many, hold.
fn is_habit(least: usize, cases: impl Iterator<Item = bool>) -> bool {
    let (yes, no) = cases.fold((0, 0), |(yes, no), case| (yes + usize::from(case), no + usize::from(!case)));
    yes >= least && yes > no
}

/// Whether the glyph at an 8-bit code is named for a character from elsewhere, or as one of Zapf's dingbats.
fn is_foreign_to_byte(glyphs: &Glyphs, glyph: GlyphId, code: char) -> bool {
    let name = glyphs.name(glyph);
    // TeX's bitmap fonts call each glyph `a` and its code.
    let is_its_code = || name == format!("a{}", u32::from(code)).as_bytes();
    matches!(glyphs.reading(glyph).agreement, Agreement::Mismatch | Agreement::Opaque)
        && matches!(agl::decode(name, Lists::ZapfDingbats)[..], [c] if c > '\u{FF}')
        && !is_its_code()
}

struct Dispute<'a> {
    glyphs: &'a Glyphs<'a>,
    habits: &'a Habits,
    glyph: GlyphId,
    reading: &'a Reading,
    code_points: &'a [char],
}

impl Dispute<'_> {
    fn verdict(&self) -> Option<Verdict> {
        let first_of = |signs: &[Sign], wrong_side| {
            signs.iter().find(|(applies, _)| applies(self)).map(|&(_, reason)| Verdict { wrong_side, reason })
        };
        let against_cmap = first_of(&CMAP_IS_WRONG, Side::Cmap).filter(|_| !self.habits.has_scrambled_names);
        against_cmap.or_else(|| self.may_name_be_wrong().then(|| first_of(&NAME_IS_WRONG, Side::Name))?)
    }

    /// No name is given up for a code point that is no character.
    fn may_name_be_wrong(&self) -> bool {
        self.reading.contradicts_cmap()
            && !self.standard().any(|c| Database::default().is_unassigned(c))
            && !self.is_made_from_its_names_text()
    }

    /// The first few: a sign that holds for these is not overturned by the rest.
    fn standard(&self) -> impl Iterator<Item = char> {
        self.code_points.iter().copied().filter(|&c| unicode::is_standard(c)).take(8)
    }

    fn is_only_at(&self, kind: impl Fn(char) -> bool) -> bool {
        self.standard().next().is_some() && self.standard().all(kind)
    }

    fn means_spacing_character(&self) -> bool {
        self.reading.has_sound_text() && self.reading.character().is_some_and(|c| !unicode::is_mark(c))
    }

    fn has_advance(&self) -> Option<bool> {
        self.glyphs.face.has_advance(self.glyph)
    }

    fn unicode_names(&self) -> impl Iterator<Item = (char, String)> {
        self.standard().map(|c| (c, Database::default().name(c.into())))
    }

    fn is_at_a_byte_code(&self) -> bool {
        self.is_only_at(|c| {
            c <= '\u{FF}' && !c.is_whitespace() && self.habits.has_byte_codes[usize::from(!c.is_ascii())]
        })
    }

    fn is_at_a_stray_ideograph(&self) -> bool {
        const ALMOST_NONE: usize = 100;
        let is_stray = match self.reading.agreement {
            // A name without text may describe the ideograph, unless the font only ran past the end of private use.
            Agreement::Opaque => {
                self.is_only_at(scripts::is_compatibility_ideograph) && !self.habits.has_unified_ideographs
            }
            _ => self.is_only_at(scripts::is_han_ideograph),
        };
        is_stray
            && self.habits.ideographs < ALMOST_NONE
            && !self.reading.has_near_miss
            && !self.reading.text.iter().any(|&c| scripts::is_han_ideograph(c))
    }

    fn is_spacing_at_a_combining_code_point(&self) -> bool {
        self.means_spacing_character()
            && self.is_only_at(unicode::is_nonspacing)
            && self.has_advance() == Some(true)
            && !self.habits.marks_have_advances
    }

    fn is_at_another_ligature(&self) -> bool {
        self.reading.has_sound_text()
            && scripts::as_typed(&self.reading.text).len() > 1
            && self.is_only_at(|c| matches!(c, '\u{FB00}'..='\u{FB06}'))
    }

    fn has_rightly_named_rival(&self) -> bool {
        let rival =
            self.reading.character().filter(|_| self.reading.is_plain()).and_then(|c| self.glyphs.face.cmap.glyph(c));
        rival.is_some_and(|rival| self.glyphs.reading(rival).text == self.reading.text)
    }

    fn is_word_of_unicode_name(&self) -> bool {
        let base = agl::split_suffix(self.glyphs.name(self.glyph)).0;
        let is_taken_from = |unicode_name: &str| {
            let words: Vec<&[u8]> = unicode_name.split([' ', '-']).map(str::as_bytes).collect();
            words.iter().any(|word| word.eq_ignore_ascii_case(base)) || words.concat().eq_ignore_ascii_case(base)
        };
        let is_other_case = |c| unicode::folded(&[c]) == unicode::folded(&self.reading.text);
        // `a.sc` may be a small capital that was given a code point, but `a.tam` is no form of the Latin letter.
        let may_be_its_variant =
            |c| self.reading.has_suffix && scripts::script(c).is_none_or(scripts::shares_letters_with_latin);
        self.unicode_names().any(|(c, name)| is_taken_from(&name) && !is_other_case(c) && !may_be_its_variant(c))
    }

    fn describes_one_character_in_parts(&self) -> bool {
        let is_ligature = |(c, unicode_name): (char, String)| {
            let letters = unicode::folded(&[c]).into_iter().filter(|&c| !unicode::is_mark(c)).count();
            letters > 1 || unicode_name.contains("LIGATURE") || unicode_name.contains("DIGRAPH")
        };
        self.reading.has_several_parts && self.standard().next().is_some() && !self.unicode_names().any(is_ligature)
    }

    fn is_tex_name(&self) -> bool {
        self.glyphs.face.has_math_table
            && agl::tex_character(self.glyphs.name(self.glyph)).is_some_and(|c| self.code_points.contains(&c))
    }

    fn is_mark_named_as_spacing(&self) -> bool {
        self.reading.is_plain()
            && self.means_spacing_character()
            && self.is_only_at(unicode::is_mark)
            && self.has_advance() == Some(false)
    }

    /// Then people who type the name's text get this glyph, and the name serves them.
    fn is_made_from_its_names_text(&self) -> bool {
        let text_of = |&input: &GlyphId| match self.glyphs.standard_code_point(input) {
            Some(c) if self.glyphs.reading(input).agreement != Agreement::Same => Text::from_iter([c]),
            _ => self.glyphs.reading(input).text.iter().copied().take(agl::spelling::MAX_LENGTH).collect(),
        };
        let own = unicode::folded(&self.reading.text);
        let mut ways = self.glyphs.face.substitutions().making(self.glyph);
        ways.any(|way| unicode::folded(&way.inputs.iter().flat_map(text_of).collect::<Text>()) == own)
    }
}
