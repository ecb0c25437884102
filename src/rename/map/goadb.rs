//! AFDKO's GlyphOrderAndAliasDB: final name, source name, and optional code points.

use super::{Problem, Row};
use crate::agl::{self, Scheme};
use crate::text::escape_bytes;

pub(super) fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}

/// The code points are checked and not used: a rename never changes the cmap.
pub(super) fn read(text: &str) -> Result<Vec<Row>, Problem> {
    let is_code_points = |word: &str| {
        word.split_terminator(',')
            .all(|point| agl::NearMiss::of(point.as_bytes(), &[]).is_some() || point.starts_with("uni"))
    };
    let mut rows = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let line_number = Some(index + 1);
        match without_comment(line).split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [new, old, ref rest @ ..] if rest.iter().all(|word| is_code_points(word)) => {
                rows.push(Row { old: old.into(), new: new.into(), line: line_number });
            }
            // A title.
            _ if rows.is_empty() && index < 3 && line.split_whitespace().count() > 2 => {}
            _ => {
                return Err(Problem(
                    line_number,
                    "expected a final name, a source name and perhaps code points such as uni0020".into(),
                ));
            }
        }
    }
    Ok(rows)
}

/// makeotf encodes a glyph by its final name unless the line says otherwise.
pub(super) fn line(old: &[u8], new: &[u8], code_points: &[char]) -> String {
    let mut fields = vec![escape_bytes(new, b" #"), escape_bytes(old, b" #")];
    let implied = |c: char| {
        Scheme::ALL.iter().any(|scheme| scheme.name(&[c]).as_bytes() == new)
            && agl::decode_1998::double_mapping(new).is_none()
    };
    if !matches!(code_points, [] | [_] if code_points.iter().all(|&c| implied(c))) {
        fields.push(code_points.iter().map(|&c| Scheme::Uni.name(&[c])).collect::<Vec<_>>().join(","));
    }
    fields.join("\t") + "\n"
}
