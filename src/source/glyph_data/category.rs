//! The category, subcategory and script that glyphsLib 6.17 gives a glyph that states none.

use icu_properties::CodePointMapData;
use icu_properties::props::GeneralCategory;

use super::table::{Classification, GlyphData};
use crate::agl::{self, Lists};

const LETTER: &str = "Letter";
const MARK: &str = "Mark";
const LIGATURE: &str = "Ligature";
const NONSPACING: &str = "Nonspacing";
const SPACING_COMBINING: &str = "Spacing Combining";

/// The categories and subcategories that change what is built: GDEF, anchors and widths.
pub const AFFECT_BUILD: [&str; 4] = [MARK, LIGATURE, NONSPACING, SPACING_COMBINING];

impl Classification<'_> {
    /// Whether GDEF has it as a mark.
    pub fn is_combining_mark(self) -> bool {
        self.category == Some(MARK) && matches!(self.subcategory, Some(NONSPACING | SPACING_COMBINING))
    }

    /// glyphsLib sets the width of a nonspacing mark to zero.
    pub fn loses_its_width(self) -> bool {
        (self.category, self.subcategory) == (Some(MARK), Some(NONSPACING))
    }
}

impl<'a> GlyphData<'a> {
    /// A variant or ligature is classed by its base or first part: `be-cy.sc` is a Cyrillic letter. A name with a
    /// leading underscore, such as `_acutecomb`, has no category.
    pub fn classification(&self, name: &str, code_points: &[char]) -> Classification<'a> {
        if let Some(record) = self.of_glyph(name, code_points) {
            return record.classification;
        }
        if name.starts_with('_') {
            return Classification::default();
        }
        let (base, _) = self.base_and_suffix(name);
        let listed = self.named(base).map(|record| record.classification);
        listed.or_else(|| self.of_ligature(base)).unwrap_or_else(|| by_text(name, base))
    }

    /// Whether a build finds two names alike as marks and as ligatures, as it does `acutecomb` and `uni0301`.
    pub fn are_built_alike(&self, one: &str, other: &str) -> bool {
        let kind = |name| {
            let class = self.classification(name, &[]);
            [class.category == Some(MARK), class.is_combining_mark(), class.subcategory == Some(LIGATURE)]
        };
        kind(one) == kind(other)
    }

    /// `f_f_t` is a ligature. `a_acutecomb` is a plain letter, and `acutecomb_gravecomb` a mark.
    fn of_ligature(&self, base: &str) -> Option<Classification<'a>> {
        let parts = base.contains('_').then(|| self.parts(base))?;
        let mut classification =
            parts.iter().map(|part| self.named(part).map(|record| record.classification).unwrap_or_default());
        let first = classification.next()?;
        match first.category? {
            MARK => Some(first),
            LETTER if classification.all(|part| matches!(part.category, None | Some(MARK | "Separator"))) => {
                Some(first)
            }
            LETTER => Some(Classification { subcategory: Some(LIGATURE), ..first }),
            _ => None,
        }
    }
}

/// By the first character that the AGL reads in the name: `uni03010300` is a nonspacing mark.
fn by_text(name: &str, base: &str) -> Classification<'static> {
    let Some(&first) = agl::decode(base.as_bytes(), Lists::Standard).first() else { return Classification::default() };
    let (category, subcategory) = of_character(first);
    let is_ligature = name.contains('_') && category != MARK;
    let subcategory = if is_ligature { Some(LIGATURE) } else { subcategory };
    Classification { category: Some(category), subcategory, script: None }
}

fn of_character(c: char) -> (&'static str, Option<&'static str>) {
    use GeneralCategory::*;
    match CodePointMapData::<GeneralCategory>::new().get(c) {
        Control | LineSeparator | ParagraphSeparator => ("Separator", None),
        Format => ("Separator", Some("Format")),
        SpaceSeparator => ("Separator", Some("Space")),
        PrivateUse => (LETTER, Some("Compatibility")),
        ModifierLetter => (LETTER, Some("Modifier")),
        SpacingMark => (MARK, Some(SPACING_COMBINING)),
        EnclosingMark => (MARK, Some("Enclosing")),
        NonspacingMark => (MARK, Some(NONSPACING)),
        ModifierSymbol => (MARK, Some("Spacing")),
        DecimalNumber | OtherNumber => ("Number", Some("Decimal Digit")),
        LetterNumber => ("Number", None),
        ConnectorPunctuation | OtherPunctuation => ("Punctuation", None),
        DashPunctuation => ("Punctuation", Some("Dash")),
        OpenPunctuation | ClosePunctuation => ("Punctuation", Some("Parenthesis")),
        InitialPunctuation | FinalPunctuation => ("Punctuation", Some("Quote")),
        CurrencySymbol => ("Symbol", Some("Currency")),
        MathSymbol => ("Symbol", Some("Math")),
        OtherSymbol | Unassigned => ("Symbol", None),
        _ => (LETTER, None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glyph_is_known_by_its_name_its_base_its_parts_or_its_text() {
        let data = GlyphData::new(None);
        for (name, expected) in [
            ("acutecomb.case", "Mark;Nonspacing;"),
            ("acutecomb_gravecomb", "Mark;Nonspacing;"),
            ("be-cy.sc", "Letter;;cyrillic"),
            ("f_f_t", "Letter;Ligature;latin"),
            ("a_acutecomb", "Letter;;latin"),
            ("one_two", "Number;Ligature;"),
            ("uni03010300", "Mark;Nonspacing;"),
            ("uni4E00", "Letter;;han"),
            ("_acutecomb", ";;"),
            ("zz1", ";;"),
        ] {
            let Classification { category, subcategory, script } = data.classification(name, &[]);
            assert_eq!([category, subcategory, script].map(Option::unwrap_or_default).join(";"), expected, "{name}");
        }
        assert!(data.classification("zz1", &['\u{301}']).loses_its_width());
    }
}
