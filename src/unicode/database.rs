//! One place to ask about a character, whether the answer is built in or comes from a NamesList.

use std::sync::Arc;

use super::names_list::{Listing, NamesList};
use super::{CodePoint, CodePointType, names};

#[derive(Clone, Debug, Default)]
pub struct Database {
    list: Option<Arc<NamesList>>,
}

impl Database {
    pub fn with_list(list: Arc<NamesList>) -> Self {
        Self { list: Some(list) }
    }

    pub fn list(&self) -> Option<&NamesList> {
        self.list.as_deref()
    }

    /// The list, if it covers this code point.
    pub fn list_for(&self, point: CodePoint) -> Option<&NamesList> {
        self.list().filter(|list| list.covers(point))
    }

    /// What decides which code points are assigned, for messages.
    pub fn authority(&self, point: CodePoint) -> String {
        self.list_for(point).map_or_else(|| format!("Unicode {}", super::VERSION), |_| "the names list".into())
    }

    pub fn kind(&self, point: CodePoint) -> CodePointType {
        let built_in = CodePointType::of(point);
        // No version changes which code points are controls, private use, surrogates or noncharacters.
        if !matches!(built_in, CodePointType::Graphic | CodePointType::Format | CodePointType::Reserved) {
            return built_in;
        }
        match self.list_for(point).map(|list| list.listing(point)) {
            Some(Listing::Absent) => CodePointType::Reserved,
            Some(_) if built_in == CodePointType::Reserved => CodePointType::Graphic,
            _ => built_in,
        }
    }

    #[inline]
    pub fn is_unassigned(&self, c: char) -> bool {
        match self.list {
            Some(_) => matches!(self.kind(c.into()), CodePointType::Reserved | CodePointType::Noncharacter),
            None => super::code_point::is_unassigned(c),
        }
    }

    /// Private use, or assigned neither in the built-in version nor in the list. Fonts keep their own glyphs in both.
    #[inline]
    pub fn is_private_or_unassigned(&self, c: char) -> bool {
        super::is_private(c) || super::code_point::is_unassigned(c) && self.is_unassigned(c)
    }

    /// Whether the code point says what its glyph shows: it is assigned, and neither private use nor a control.
    #[inline]
    pub fn is_meaningful(&self, c: char) -> bool {
        !c.is_control() && !self.is_private_or_unassigned(c)
    }

    pub fn is_cjk_ideograph(&self, c: char) -> bool {
        names::is_unified_ideograph(c) || self.name(c.into()).starts_with("CJK ")
    }

    /// The character's name, or a label such as `<private-use-E000>`.
    pub fn name(&self, point: CodePoint) -> String {
        let kind = self.kind(point);
        let character = point.to_char().filter(|_| matches!(kind, CodePointType::Graphic | CodePointType::Format));
        let name = character.and_then(|c| match self.list_for(point).map(|list| list.listing(point)) {
            Some(Listing::Named(name)) => Some(name.to_owned()),
            Some(Listing::Unlisted(prefix)) => names::built_in(c).or(prefix.map(|p| names::derived(p, point))),
            _ => names::built_in(c),
        });
        name.unwrap_or_else(|| format!("<{}-{:04X}>", kind.label(), point.0))
    }

    /// "U+0066 LATIN SMALL LETTER F + U+0069 LATIN SMALL LETTER I"; longer text is cut.
    pub fn describe(&self, text: &[char]) -> String {
        const NAMED: usize = 4;
        let mut words = String::with_capacity(40 * text.len().min(NAMED + 1));
        for (index, &c) in text.iter().take(NAMED).enumerate() {
            words.extend([if index > 0 { " + " } else { "" }, &CodePoint::from(c).to_string(), " "]);
            match self.kind(c.into()) {
                CodePointType::Graphic | CodePointType::Format => words += &self.name(c.into()),
                kind => words += &format!("({})", kind.label().replace('-', " ")),
            }
        }
        words.extend((text.len() > NAMED).then(|| format!(" + {} more", text.len() - NAMED)));
        words
    }

    pub fn block(&self, point: CodePoint) -> Option<&str> {
        let built_in = || Some(unicode_blocks::find_unicode_block(point.to_char()?)?.name());
        // NamesList.txt has block headers for only the last rows of the private-use planes, and puts noncharacters
        // such as U+1FFFE in blocks called "Unassigned".
        match (self.list_for(point), CodePointType::of(point)) {
            (_, CodePointType::Surrogate) => Some(match point.0 {
                ..0xDB80 => "High Surrogates",
                0xDB80..0xDC00 => "High Private Use Surrogates",
                _ => "Low Surrogates",
            }),
            (None, _) | (_, CodePointType::PrivateUse) => built_in(),
            (Some(list), _) => list.block_name(point).filter(|&name| name != "Unassigned"),
        }
    }

    /// The character with this name, formal alias or label, matched loosely.
    pub fn find(&self, name: &str) -> Option<CodePoint> {
        let key = names::loose_key(name.trim_matches(['<', '>']));
        let listed = || self.list()?.find(&key);
        let built_in = || {
            let point = CodePoint::from(names::find_built_in(name.trim())?);
            (self.kind(point) != CodePointType::Reserved).then_some(point)
        };
        // Derived names and labels end in their code point: CJK UNIFIED IDEOGRAPH-4E01, <control-0009>.
        let derived = || {
            let endings = (4..=6).filter_map(|digits| key.get(key.len().checked_sub(digits)?..));
            let mut points = endings.filter_map(CodePoint::from_hex);
            points.find(|&point| names::loose_key(self.name(point).trim_matches(['<', '>'])) == key)
        };
        // `unicode_names2` takes "O_E" for OE, which is U+116C.
        let exception = || (key == "HANGULJUNGSEONGO-E").then_some(CodePoint(0x1180));
        listed().or_else(exception).or_else(built_in).or_else(derived)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_listed_derived_or_labels() {
        for (value, name) in [
            (0x41, "LATIN CAPITAL LETTER A"),
            (0xD4DB, "HANGUL SYLLABLE PWILH"),
            (0x4E01, "CJK UNIFIED IDEOGRAPH-4E01"),
            (0x17000, "TANGUT IDEOGRAPH-17000"),
            (0x9, "<control-0009>"),
            (0xE000, "<private-use-E000>"),
            (0xD800, "<surrogate-D800>"),
            (0xFFFFF, "<noncharacter-FFFFF>"),
            (0x50000, "<reserved-50000>"),
        ] {
            assert_eq!(Database::default().name(CodePoint(value)), name);
            assert_eq!(Database::default().find(name), Some(CodePoint(value)));
        }
    }

    #[test]
    fn names_match_loosely() {
        for (name, value) in [
            ("zero-width-space", Some(0x200B)),
            ("ZeroWidthSpace", Some(0x200B)),
            ("ZERO_WIDTH_SPACE", Some(0x200B)),
            ("tibetan letter a", Some(0xF68)),
            ("tibetan letter -a", Some(0xF60)),
            ("hangul jungseong o-e", Some(0x1180)),
            ("HANGUL_JUNGSEONG_O_E", Some(0x1180)),
            ("hangul jungseong oe", Some(0x116C)),
            ("latin capital letter gha", Some(0x1A2)),
            ("-a", None),
            ("", None),
        ] {
            assert_eq!(Database::default().find(name), value.map(CodePoint), "{name}");
        }
    }

    #[test]
    fn the_stated_versions_are_those_of_the_data() {
        let (major, minor, patch) = unicode_normalization::UNICODE_VERSION;
        assert_eq!(format!("{major}.{minor}.{patch}"), super::super::VERSION);
        // SAUDI RIYAL SIGN came with 17.0, and UAE DIRHAM SIGN with 18.0.
        assert_eq!(Database::default().name(CodePoint(0x20C1)), "SAUDI RIYAL SIGN");
        assert_eq!(Database::default().name(CodePoint(0x20C3)), "<graphic-20C3>");
    }
}
