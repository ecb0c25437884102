//! One `--replace`: a pattern for old names, and the new name that it makes of each.
//!
//! `*.supa=*.sups` renames `a.supa` to `a.sups`. `*` is any text and `?` one character. In the new name, the first `*`
//! repeats what the first `*` matched, the second the second, and likewise for `?`.

use crate::text::parse_name;

const ANY_TEXT: u8 = b'*';
const ANY_CHARACTER: u8 = b'?';

pub(super) struct Replacement {
    pub old: Vec<u8>,
    new: Vec<u8>,
}

pub(super) fn has_wildcard(name: &[u8]) -> bool {
    name.iter().any(|byte| [ANY_TEXT, ANY_CHARACTER].contains(byte))
}

/// `piece` has no `*`.
fn fits(piece: &[u8], text: &[u8]) -> bool {
    piece.len() == text.len()
        && piece.iter().zip(text).all(|(&wanted, &byte)| wanted == byte || wanted == ANY_CHARACTER)
}

impl Replacement {
    /// Fails with the cause.
    pub fn new(old: &str, new: &str) -> Result<Self, String> {
        if [old, new].iter().any(|side| side.contains(['[', ']', '{', '}'])) {
            return Err("the only wildcards here are `*` and `?`".into());
        }
        let [old, new] = [old, new].map(parse_name);
        let how_many = |side: &[u8], wildcard| side.iter().filter(|&&byte| byte == wildcard).count();
        match [ANY_TEXT, ANY_CHARACTER]
            .into_iter()
            .find(|&wildcard| how_many(&new, wildcard) > how_many(&old, wildcard))
        {
            Some(wildcard) => Err(format!("the new name has a `{}` that the old one lacks", char::from(wildcard))),
            None => Ok(Self { old, new }),
        }
    }

    /// Where each of the pieces between the `*` starts in the name. The earlier `*` takes as little as it can, so `*.*`
    /// splits `a.sc.alt` at its first period, as the AGL does.
    fn starts(pieces: &[&[u8]], name: &[u8]) -> Option<Vec<usize>> {
        let (mut starts, mut from) = (Vec::new(), 0);
        for (index, piece) in pieces.iter().enumerate() {
            let latest = name.len().checked_sub(piece.len())?;
            let earliest = if index == pieces.len() - 1 { from.max(latest) } else { from };
            let latest = if index == 0 { 0 } else { latest };
            let start = (earliest..=latest).find(|&start| fits(piece, &name[start..start + piece.len()]))?;
            starts.push(start);
            from = start + piece.len();
        }
        Some(starts)
    }

    /// `None` unless the pattern matches the whole name.
    pub fn new_name(&self, name: &[u8]) -> Option<Vec<u8>> {
        let pieces: Vec<_> = self.old.split(|&byte| byte == ANY_TEXT).collect();
        let starts = Self::starts(&pieces, name)?;
        let placed = || pieces.iter().zip(&starts);
        let mut texts = placed().zip(&starts[1..]).map(|((piece, start), &next)| &name[start + piece.len()..next]);
        let under_pattern = placed().flat_map(|(piece, &start)| piece.iter().zip(&name[start..]));
        let mut characters = under_pattern.filter(|&(&wanted, _)| wanted == ANY_CHARACTER).map(|(_, &byte)| byte);
        let mut new_name = Vec::new();
        for &byte in &self.new {
            match byte {
                ANY_TEXT => new_name.extend(texts.next()?),
                ANY_CHARACTER => new_name.push(characters.next()?),
                _ => new_name.push(byte),
            }
        }
        Some(new_name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_carry_their_text_over_in_order() {
        for (old, new, name, expected) in [
            ("*.supa", "*.sups", "a.supa", Some("a.sups")),
            ("*.supa", "*.sups", "a.supa.alt", None),
            ("*.supa", "*.sups", "a.supa.supa", Some("a.supa.sups")),
            ("*.supa*", "*.sups*", "a.supa", Some("a.sups")),
            ("*.supa*", "*.sups*", "a.supa.alt", Some("a.sups.alt")),
            ("*.*", "*_x.*", "a.sc.alt", Some("a_x.sc.alt")),
            ("uni*.ss0?", "u*.cv?", "uni0431.ss07", Some("u0431.cv7")),
            ("*.ss0?", "*.alt", "a.ss01", Some("a.alt")),
            ("?.?*", "?_?*", "a.bcd", Some("a_bcd")),
            ("ab*ba", "*", "aba", None),
            ("a", "b", "a", Some("b")),
            ("a", "b", "aa", None),
        ] {
            let found = Replacement::new(old, new).unwrap().new_name(name.as_bytes());
            assert_eq!(found.as_deref(), expected.map(str::as_bytes), "{old}={new} on {name}");
        }
    }

    #[test]
    fn a_wildcard_with_nothing_to_repeat_is_refused() {
        for (old, new) in [("a.sc", "*.smcp"), ("*.sc", "*.?"), ("[ab].sc", "x"), ("*.{a,b}", "*")] {
            assert!(Replacement::new(old, new).is_err(), "{old}={new}");
        }
    }
}
