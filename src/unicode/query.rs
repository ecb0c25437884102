//! What a person may type to ask for a character.

use super::{CodePoint, Database};

fn range(text: &str) -> Option<(CodePoint, CodePoint)> {
    let (first, last) = ["..", "-", "\u{2013}"].iter().find_map(|separator| text.split_once(separator))?;
    let end = |text: &str| text.parse::<char>().map(CodePoint::from).ok().or_else(|| CodePoint::from_typed(text));
    Some((end(first)?, end(last)?))
}

/// The code points meant by a character, a name, `U+XXXX`, a range, or pasted text.
pub fn resolve_query(query: &str, database: &Database) -> Result<Vec<CodePoint>, String> {
    let single = query.parse::<char>().map(CodePoint::from).ok();
    if let Some(point) = single.or_else(|| database.find(query)).or_else(|| CodePoint::from_typed(query)) {
        return Ok(vec![point]);
    }
    match range(query) {
        Some((first, last)) if first <= last => Ok((first.0..=last.0).map(CodePoint).collect()),
        Some((first, last)) => Err(format!("the range runs backwards, from {first} to {last}")),
        None if !query.is_ascii() && !query.contains(' ') => Ok(query.chars().map(CodePoint::from).collect()),
        None => Err("not a character, a code point up to U+10FFFF, a range or a Unicode name".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_query() {
        let values =
            |query| resolve_query(query, &Database::default()).map(|points| points.iter().map(|p| p.0).collect());
        for query in ["é", "U+00E9", "u+e9", "00E9", "latin small letter e with acute"] {
            assert_eq!(values(query), Ok(vec![0xE9]), "{query}");
        }
        for query in ["U+0041..U+0043", "U+0041-0043", "A..C"] {
            assert_eq!(values(query), Ok(vec![0x41, 0x42, 0x43]), "{query}");
        }
        assert_eq!(values("e\u{301}"), Ok(vec![0x65, 0x301]));
        for query in ["U+110000", "U+0043..U+0041", "no such name", ""] {
            assert!(values(query).is_err(), "{query}");
        }
    }
}
