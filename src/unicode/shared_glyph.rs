//! Which character to take, where the cmap gives several to one glyph.

/// Whether XeTeX takes the character only when nothing else gives its glyph any text: the soft hyphen, radicals,
/// private use, compatibility ideographs, and the Latin, Armenian and Hebrew presentation forms.
pub fn is_second_rate_in_xetex(c: char) -> bool {
    super::scripts::is_radical(c)
        || matches!(c, '\u{AD}' | '\u{E000}'..='\u{FB4F}' | '\u{2F800}'..='\u{2FA1F}' | '\u{F0000}'..)
}

/// The character that a PDF from XeTeX gives a glyph with these code points: the highest, and a second-rate one only if
/// there is no other. A second-rate one also yields to GSUB and to the glyph's name.
pub fn taken_by_xetex(code_points: &[char]) -> Option<char> {
    code_points.iter().copied().max_by_key(|&c| (!is_second_rate_in_xetex(c), c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn xetex_takes_the_highest_that_is_not_second_rate() {
        for (mapped, taken) in [
            ("\u{394}\u{2206}", Some('\u{2206}')),
            ("-\u{AD}", Some('-')),
            ("\u{2F47}\u{65E5}\u{F900}", Some('\u{65E5}')),
            ("\u{E000}\u{FB01}", Some('\u{FB01}')),
            ("", None),
        ] {
            assert_eq!(taken_by_xetex(&Vec::from_iter(mapped.chars())), taken, "{mapped}");
        }
    }
}
