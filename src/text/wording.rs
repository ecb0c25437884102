//! Small pieces of English that many messages share.

use std::path::PathBuf;

/// A number with commas between its thousands.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// "1 font", "2 fonts", "3 entries".
pub fn count(number: usize, noun: &str) -> String {
    match (number, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", grouped(number)),
        (_, None) => format!("{} {noun}s", grouped(number)),
    }
}

/// "a, b, c and 4 more".
pub fn listed(files: &[PathBuf]) -> String {
    const NAMED: usize = 3;
    let named: Vec<_> = files.iter().take(NAMED).map(|path| path.display().to_string()).collect();
    match files.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {} more", named.join(", "), grouped(more)),
    }
}

/// "A, B and C", or "A, B, C and 4 more".
pub fn some_of(items: &[String], most: usize) -> String {
    match items {
        _ if items.len() > most => format!("{} and {} more", items[..most].join(", "), grouped(items.len() - most)),
        [start @ .., last] if !start.is_empty() => format!("{} and {last}", start.join(", ")),
        _ => items.concat(),
    }
}

/// An escaped name for a message. It is cut after 66 characters, so a legal name of up to 63 is always whole.
pub fn abbreviated(name: &str) -> String {
    const LONGEST: usize = 66;
    match name.char_indices().nth(LONGEST) {
        _ if name.is_empty() => "(no name)".into(),
        Some((end, _)) => format!("{}...", &name[..end]),
        None => name.into(),
    }
}

/// As [`abbreviated`], for a name that is not yet escaped.
pub fn printable_briefly(name: &str) -> String {
    abbreviated(&super::printable(name))
}

/// "uni0431 (be-cy)": an escaped name, and the working name of a source's glyph if that is another.
pub fn glyph_label(name: &str, working_name: Option<&str>) -> String {
    match working_name.filter(|&working_name| working_name != name) {
        Some(working_name) => format!("{} ({})", abbreviated(name), printable_briefly(working_name)),
        None => abbreviated(name),
    }
}

/// The known word most like a mistyped one, if any is close enough: `htlm` finds `html`, and `pdf` does not.
pub fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LEAST_SIMILARITY: f64 = 0.4;
    let typed: String = typed.to_lowercase().replace('_', "-").chars().take(64).collect();
    let similarity =
        |word| (strsim::normalized_damerau_levenshtein(&typed, word) + strsim::sorensen_dice(&typed, word)) / 2.0;
    let best = known.into_iter().map(|word| (word, similarity(word))).max_by(|a, b| a.1.total_cmp(&b.1));
    best.filter(|&(_, similarity)| similarity >= LEAST_SIMILARITY).map(|(word, _)| word)
}

/// The end of a message about a mistyped word.
pub fn did_you_mean<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    nearest(typed, known).map(|word| format!("; did you mean `{word}`?")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_word_that_is_alike_is_suggested() {
        let suggested = |typed| nearest(typed, ["legacy-name", "select", "html"]);
        assert_eq!(["legacy", "SELCT", "htlm"].map(suggested), [Some("legacy-name"), Some("select"), Some("html")]);
        assert_eq!(["banana", "pdf", ""].map(suggested), [None; 3]);
    }

    #[test]
    fn counts_read_as_english() {
        assert_eq!(
            [count(1, "entry"), count(0, "entry"), count(1_060_005, "font")],
            ["1 entry", "0 entries", "1,060,005 fonts"]
        );
    }
}
