//! GlyphData's readable names, which Glyphs calls nice names: `A-cy` for `afii10017`.

use foldhash::HashMap;

use super::table::GlyphData;
use crate::agl::{self, Lists};
use crate::unicode;

impl GlyphData<'_> {
    /// Takes each glyph's name and code points. `None` for a glyph that GlyphData has no name for.
    pub fn nice_names(&self, glyphs: &[(&str, &[char])]) -> Vec<Option<String>> {
        let listed = glyphs.iter().filter_map(|&(name, code_points)| Some((name, self.listed_as(name, code_points)?)));
        let listed: HashMap<&str, &str> = listed.collect();
        let nice = |&(name, _): &(&str, &[char])| match listed.get(name) {
            Some(&nice) => Some(nice.into()),
            None => self.made_of_parts(name, &listed),
        };
        glyphs.iter().map(nice).collect()
    }

    /// `be_ve-cy`, `be-cy` and `ve-cy` for `be_ve-cy.liga`.
    pub fn named_after(&self, name: &str) -> Vec<String> {
        let stems = name.match_indices('.').map(|(at, _)| name[..at].to_string());
        stems.chain(self.parts(self.base_and_suffix(name).0).into_iter().map(String::from)).collect()
    }

    /// A code point counts for more than the name: `Delta` at U+2206 becomes `increment`. But a name with a suffix
    /// stays a variant, and a private-use code point says nothing: `a.sc` at U+F761 stays.
    fn listed_as(&self, name: &str, code_points: &[char]) -> Option<&str> {
        let standard = || code_points.iter().copied().filter(|&c| !unicode::is_private(c));
        let agrees = |c: char| standard().next().is_none() || code_points.contains(&c);
        let by_name = self.named(name).filter(|record| record.code_point.is_none_or(agrees));
        let by_code_point = || standard().filter(|_| !name.contains('.')).find_map(|c| self.name_for(c));
        by_name.map_or_else(by_code_point, |record| record.name)
    }

    /// A variant or ligature follows the glyphs that it is named after: `myAlpha.sc` becomes `alpha.sc` if `myAlpha`
    /// becomes `alpha`.
    fn made_of_parts(&self, name: &str, listed: &HashMap<&str, &str>) -> Option<String> {
        let (base, suffix) = self.base_and_suffix(name);
        let old_parts = self.parts(base);
        let mut parts = Vec::new();
        for part in &old_parts {
            match listed.get(&**part).copied().or_else(|| self.named(part)?.name) {
                Some(nice) => parts.push(nice),
                None => parts.extend(self.of_text(part)?),
            }
        }
        if parts == old_parts {
            return Some(name.into());
        }
        // GlyphData reads `verticalbar-cy` as `bar`, but the tag is there to tell the two apart.
        let loses_tag = old_parts.last().is_some_and(|last| !base.ends_with(&**last));
        // A period would make the parts after it a suffix.
        let hides_parts = parts.iter().rev().skip(1).any(|part| part.contains('.'));
        (!hides_parts && !loses_tag).then(|| self.joined_with_one_tag(&parts) + suffix)
    }

    /// The names of the characters that the AGL reads in a part, such as `uni04310432`.
    fn of_text(&self, part: &str) -> Option<Vec<&str>> {
        let text = Some(agl::decode(part.as_bytes(), Lists::Standard)).filter(|text| !text.is_empty())?;
        text.iter().map(|&c| self.name_for(c).filter(|_| !unicode::is_private(c))).collect()
    }

    /// `be_ve-cy` for `be-cy` and `ve-cy`, if that reads back as them.
    fn joined_with_one_tag(&self, parts: &[&str]) -> String {
        let Some((last, others)) = parts.split_last() else { return String::new() };
        let tag = last.rfind('-').map_or("", |at| &last[at..]);
        let untagged = others.iter().map(|part| part.strip_suffix(tag).unwrap_or(part));
        let short = untagged.chain([*last]).collect::<Vec<_>>().join("_");
        if self.parts(&short) == parts { short } else { parts.join("_") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_from_a_binary_become_readable() {
        let cases: [(&str, &[char], Option<&str>); 14] = [
            ("afii10017", &['\u{410}'], Some("A-cy")),
            ("uni0431.loclSRB", &[], Some("be-cy.loclSRB")),
            ("uni04310432.liga", &[], Some("be_ve-cy.liga")),
            ("uni0431_a", &[], Some("be-cy_a")),
            ("uniFE8E", &['\u{FE8E}'], Some("alef-ar.fina")),
            ("Delta", &['\u{2206}'], Some("increment")),
            ("myAlpha", &['\u{3B1}'], Some("alpha")),
            ("myAlpha.sc", &[], Some("alpha.sc")),
            ("a.sc", &['\u{F761}'], Some("a.sc")),
            ("f_f_t", &[], Some("f_f_t")),
            ("uni4E00", &['\u{4E00}'], None),
            ("verticalbar-cy.case", &[], None),
            ("glyph12", &[], None),
            ("_part.stem", &[], None),
        ];
        let nice = GlyphData::new(None).nice_names(&cases.map(|(name, code_points, _)| (name, code_points)));
        assert_eq!(nice, cases.map(|(.., nice)| nice.map(String::from)));
    }
}
