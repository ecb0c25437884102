//! Edits as the hunks of a [unified diff]. The edits are known, so no diff algorithm is needed.
//!
//! [unified diff]: https://www.gnu.org/software/diffutils/manual/html_node/Detailed-Unified.html

use std::ops::Range;

use super::editable::spliced;

const CONTEXT_LINES: usize = 3;

/// Old lines, by their indices, and the text that takes their place.
struct ChangedLines {
    lines: Range<usize>,
    text: String,
}

/// Takes ranges of the text that do not overlap, each with its replacement.
pub fn hunks(text: &str, edits: Vec<(Range<usize>, String)>) -> String {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let replacements = by_line(text, &lines, edits);
    let (mut diff, mut growth) = (String::new(), 0isize);
    for group in replacements.chunk_by(|one, next| next.lines.start - one.lines.end <= 2 * CONTEXT_LINES) {
        let start = group[0].lines.start.saturating_sub(CONTEXT_LINES);
        let end = (group[group.len() - 1].lines.end + CONTEXT_LINES).min(lines.len());
        let (mut body, mut next, mut new_count) = (String::new(), start, end - start);
        for ChangedLines { lines: old, text } in group {
            push_lines(&mut body, ' ', &lines[next..old.start]);
            push_lines(&mut body, '-', &lines[old.clone()]);
            let new: Vec<&str> = text.split_inclusive('\n').collect();
            push_lines(&mut body, '+', &new);
            (next, new_count) = (old.end, new_count + new.len() - old.len());
        }
        push_lines(&mut body, ' ', &lines[next..end]);
        let (old, new) = (span(start, end - start), span(start.saturating_add_signed(growth), new_count));
        diff += &format!("@@ -{old} +{new} @@\n{body}");
        growth += new_count as isize - (end - start) as isize;
    }
    diff
}

/// An empty span has the number of the line before it.
fn span(start: usize, count: usize) -> String {
    format!("{},{count}", start + usize::from(count > 0))
}

fn push_lines(body: &mut String, mark: char, lines: &[&str]) {
    for line in lines {
        body.push(mark);
        body.push_str(line);
        if !line.ends_with('\n') {
            body.push_str("\n\\ No newline at end of file\n");
        }
    }
}

/// Widens the edits to whole lines, and then leaves out the lines that come out as they were.
fn by_line(text: &str, lines: &[&str], mut edits: Vec<(Range<usize>, String)>) -> Vec<ChangedLines> {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let ends = lines.iter().scan(0, |end, line| Some(*end + line.len()).inspect(|&next| *end = next));
    let starts: Vec<usize> = [0].into_iter().chain(ends).collect();
    let line_of =
        |offset: usize| (starts.partition_point(|&start| start <= offset) - 1).min(lines.len().saturating_sub(1));
    let runs = edits.chunk_by(|(one, _), (next, _)| line_of(one.end) == line_of(next.start));
    let replacement = |run: &[(Range<usize>, String)]| {
        let old = line_of(run[0].0.start)..(line_of(run[run.len() - 1].0.end) + 1).min(lines.len());
        let new = spliced(text, starts[old.start]..starts[old.end], run);
        narrowed(lines, old, &new)
    };
    runs.map(replacement).collect()
}

fn narrowed(lines: &[&str], mut old: Range<usize>, new: &str) -> ChangedLines {
    let new: Vec<&str> = new.split_inclusive('\n').collect();
    let mut kept = 0..new.len();
    while !old.is_empty() && !kept.is_empty() && lines[old.start] == new[kept.start] {
        (old.start, kept.start) = (old.start + 1, kept.start + 1);
    }
    while !old.is_empty() && !kept.is_empty() && lines[old.end - 1] == new[kept.end - 1] {
        (old.end, kept.end) = (old.end - 1, kept.end - 1);
    }
    ChangedLines { lines: old, text: new[kept].concat() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inserted_line_is_all_that_shows() {
        assert_eq!(hunks("a;\nb;\n", vec![(2..2, "\nnew;".into())]), "@@ -1,2 +1,3 @@\n a;\n+new;\n b;\n");
    }

    #[test]
    fn distant_edits_are_hunks_of_their_own_and_count_what_came_before() {
        let text: String = ('a'..='l').map(|c| format!("{c}\n")).collect();
        let diff = hunks(&text, vec![(22..23, "L".into()), (0..1, "A\nA".into())]);
        assert_eq!(diff, "@@ -1,4 +1,5 @@\n-a\n+A\n+A\n b\n c\n d\n@@ -9,4 +10,4 @@\n i\n j\n k\n-l\n+L\n");
    }

    #[test]
    fn a_new_file_and_a_last_line_without_an_end_are_marked() {
        assert_eq!(hunks("", vec![(0..0, "a\n".into())]), "@@ -0,0 +1,1 @@\n+a\n");
        let diff = hunks("a", vec![(1..1, "\nb\n".into())]);
        assert_eq!(diff, "@@ -1,1 +1,2 @@\n-a\n\\ No newline at end of file\n+a\n+b\n");
    }
}
