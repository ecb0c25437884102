//! The production name that glyphsLib 6.17 gives a glyph that states none.

use std::borrow::Cow;

use super::table::GlyphData;
use crate::agl::{self, Lists, spelling::MAX_LENGTH};
use crate::source::naming::without_illegal_characters;

fn aglfn_character(name: &str) -> Option<char> {
    match agl::decode(name.as_bytes(), Lists::Standard)[..] {
        [c] if agl::aglfn_name(c) == Some(name) => Some(c),
        _ => None,
    }
}

/// Without illegal characters; `None` for a name that is still too long.
fn stripped(name: &str) -> Option<String> {
    Some(without_illegal_characters(name)).filter(|name| name.len() <= MAX_LENGTH)
}

/// The digits of a name such as `u1F600`.
fn u_digits(name: &str) -> Option<&str> {
    name.strip_prefix('u').filter(|digits| digits.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'A'..=b'F')))
}

impl GlyphData<'_> {
    /// `be-cy.sc` is `uni0431.sc`, and `ka_ssa_ma-deva` is `uni09150937092E`. `None` if the glyph gets none.
    pub fn production_name(&self, name: &str, code_points: &[char]) -> Option<String> {
        if let Some(listed) = self.of_glyph(name, code_points).and_then(|record| record.production) {
            return Some(listed.into());
        }
        let (base, suffix) = self.base_and_suffix(name);
        if let Some(listed) = self.named(base).and_then(|record| record.production) {
            Some([listed, suffix].concat())
        } else if aglfn_character(base).is_some() {
            Some(name.into())
        } else if let Some(parts) = base.contains('_').then(|| self.production_parts(base)).flatten() {
            stripped(&(joined(&parts)? + suffix))
        } else {
            stripped(name)
        }
    }

    /// Splits at the first period, which goes with the suffix. If GlyphData lists the name up to a later period, it
    /// splits there: `alef-ar.fina.ss01` has the base `alef-ar.fina`.
    pub(super) fn base_and_suffix<'n>(&self, name: &'n str) -> (&'n str, &'n str) {
        let mut periods = name.match_indices('.').map(|(at, _)| at);
        let Some(first) = periods.next() else { return (name, "") };
        let listed = periods.find(|&end| self.named(&name[..end]).is_some());
        name.split_at(listed.unwrap_or(first))
    }

    /// A ligature's parts, each with the script tag of the last: `be_ve-cy` is `be-cy` and `ve-cy`. A part that
    /// GlyphData knows only without the tag gets none, as `one` in `one_be-cy`.
    pub(super) fn parts<'n>(&self, base: &'n str) -> Vec<Cow<'n, str>> {
        let Some((stem, script)) = base.rsplit_once('-').filter(|(_, script)| !script.contains('_')) else {
            return base.split('_').map(Cow::from).collect();
        };
        let tagged = |part: &'n str| {
            let with_script = format!("{part}-{script}");
            let stays = part.contains('-') || self.named(part).is_some() && self.named(&with_script).is_none();
            if stays { part.into() } else { with_script.into() }
        };
        stem.split('_').map(tagged).collect()
    }

    /// `None` if a part is unknown, or has a suffix that would hide the parts after it.
    fn production_parts(&self, base: &str) -> Option<Vec<String>> {
        let production = |part: Cow<str>| match aglfn_character(&part) {
            Some(_) => Some(part.into_owned()),
            None => self.named(&part)?.production.map(String::from),
        };
        let parts: Vec<String> = self.parts(base).into_iter().map(production).collect::<Option<_>>()?;
        (!parts.iter().rev().skip(1).any(|part| part.contains('.'))).then_some(parts)
    }
}

/// `one` and `uni0431` make `uni00310431`. Parts keep their underscores if none has a `uni` name, as in `f_f_t`, or if
/// one is beyond U+FFFF.
fn joined(parts: &[String]) -> Option<String> {
    let is_supplementary = |part: &String| u_digits(part).is_some_and(|digits| digits.len() > 4);
    let is_uni = |part: &String| part.starts_with("uni");
    if parts.iter().all(|part| aglfn_character(part).is_some())
        || parts.iter().any(is_supplementary)
        || !parts.iter().any(is_uni)
    {
        return Some(parts.join("_"));
    }
    let digits = |part: &String| match part.strip_prefix("uni").or(u_digits(part).filter(|digits| digits.len() == 4)) {
        Some(digits) => Some(digits.into()),
        None => aglfn_character(part).map(|c| format!("{:04X}", u32::from(c))),
    };
    Some(format!("uni{}", parts.iter().map(digits).collect::<Option<String>>()?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::CustomGlyphData;

    #[test]
    fn a_name_is_looked_up_or_built_from_its_parts() {
        let data = GlyphData::new(None);
        for (name, production) in [
            ("be-cy", "uni0431"),
            ("be-cy.loclSRB.sc", "uni0431.loclSRB.sc"),
            ("A.sc", "A.sc"),
            ("f_f_t", "f_f_t"),
            ("ka_ssa_ma-deva", "uni09150937092E"),
            ("one_be-cy.liga", "uni00310431.liga"),
            ("no_such-thing", "no_suchthing"),
            ("uni4E00", "uni4E00"),
        ] {
            assert_eq!(data.production_name(name, &[]).as_deref(), Some(production), "{name}");
        }
        assert_eq!(data.production_name("myLetter", &['\u{431}']).as_deref(), Some("uni0431"));
        assert_eq!(data.production_name(&"x".repeat(64), &[]), None);
    }

    #[test]
    fn a_projects_own_data_comes_first() {
        let xml = "<?xml version=\"1.0\"?>\n<!DOCTYPE glyphData [\n<!ELEMENT glyphData (glyph)+>]>\n\
                   <glyphData><glyph name=\"be-cy\" production=\"afii10066\" altNames=\"bee, buki\"/></glyphData>";
        let custom = CustomGlyphData::parse(xml.as_bytes()).unwrap();
        let names = ["buki.sc", "ve-cy"].map(|name| GlyphData::new(Some(&custom)).production_name(name, &[]).unwrap());
        assert_eq!(names, ["afii10066.sc", "uni0432"]);
    }
}
