//! Finds the words of a text that may be glyph names. Such mentions are reported, and never edited.

use foldhash::HashSet;

use super::Renames;
use super::string::{is_name_character, runs};

/// The old names that a plain text has as whole words: each line's number, counted from 1, with its names, each once.
/// `is_glyph` knows all the names of the source, renamed or not.
pub fn mentions_in(
    text: &str,
    renames: &Renames,
    is_glyph: &dyn Fn(&str) -> bool,
    is_prose: bool,
) -> Vec<(usize, Vec<String>)> {
    let old_names = |line: &str| {
        let mut seen = HashSet::default();
        let names = names_among_words(line, is_glyph, is_prose).into_iter().map(|(_, name)| name);
        names.filter(|&name| renames.contains_key(name) && seen.insert(name)).map(String::from).collect::<Vec<_>>()
    };
    (1..).zip(text.lines().map(old_names)).filter(|(_, names)| !names.is_empty()).collect()
}

/// Each name after its offset. In prose a word counts only if it looks like a name, or if half the words of its line are
/// names.
pub(super) fn names_among_words<'a>(
    text: &'a str,
    is_glyph: &dyn Fn(&str) -> bool,
    is_prose: bool,
) -> Vec<(usize, &'a str)> {
    let mut found = Vec::new();
    for line in runs(text, |c| c != '\n' && c != '\r') {
        let (line_text, mut word_count, mut on_line) = (&text[line.clone()], 0, Vec::new());
        for word in runs(line_text, is_name_character) {
            let whole = &line_text[word.clone()];
            let name = [whole, whole.trim_end_matches('.')].into_iter().find(|name| is_glyph(name));
            on_line.extend(name.map(|name| (line.start + word.start, name)));
            word_count += 1;
        }
        let takes_any_word = !is_prose || 2 * on_line.len() >= word_count;
        found.extend(on_line.into_iter().filter(|(_, name)| takes_any_word || looks_like_a_name(name)));
    }
    found
}

/// `a.sc` and `uni0431` can only be names, while `a`, `one` and `Euro` can be English.
fn looks_like_a_name(word: &str) -> bool {
    word.chars().skip(1).any(|c| !c.is_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_everyday_word_counts_in_data_and_among_other_names() {
        let renames: Renames = ["a", "a.sc"].map(|old| (old.into(), "new".into())).into_iter().collect();
        let text = "a word or two on a.sc.\r\n\na b\nb a.scx xa";
        let shown = |is_prose| {
            let found = mentions_in(text, &renames, &|name| ["a", "a.sc", "b"].contains(&name), is_prose);
            found.iter().map(|(line, names)| format!("{line}:{}", names.join(","))).collect::<Vec<_>>()
        };
        assert_eq!(shown(false), ["1:a,a.sc", "3:a"]);
        assert_eq!(shown(true), ["1:a.sc", "3:a"]);
    }
}
