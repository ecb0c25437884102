//! Writes plans as maps, so that the cure can go back into the sources.

use std::path::PathBuf;

use foldhash::{HashMap, HashSet};

use super::{FontEntry, MapFormat, Problem, SCHEMA_VERSION, goadb, keyed, table};
use crate::font::Face;
use crate::rename::Plan;
use crate::text::{count, show_name};

/// One face's part in an export.
pub struct Exported {
    pub path: PathBuf,
    pub output: Option<PathBuf>,
    pub face: Face,
    pub plan: Plan,
}

struct Glyph<'a> {
    old: &'a [u8],
    new: &'a [u8],
    code_points: &'a [char],
}

/// Returns the file's text, and a warning if some renames cannot be said by name. `existing` is a lib.plist to update.
pub fn export(
    fonts: &[Exported],
    format: MapFormat,
    existing: Option<&str>,
) -> Result<(String, Option<String>), String> {
    if format == MapFormat::Plan {
        #[derive(serde::Serialize)]
        struct Document {
            schema_version: u32,
            fonts: Vec<FontEntry>,
            failures: [(); 0],
        }
        let fonts = fonts
            .iter()
            .map(|font| FontEntry::new(&font.path, font.output.as_deref(), &font.face, &font.plan))
            .collect();
        let json = serde_json::to_string_pretty(&Document { schema_version: SCHEMA_VERSION, fonts, failures: [] });
        return Ok((json.map_err(|error| error.to_string())? + "\n", None));
    }
    let (glyphs, left_out) = by_name(fonts)?;
    let renames = glyphs.iter().filter(|glyph| glyph.old != glyph.new).map(|glyph| (glyph.old, glyph.new));
    let text = match format {
        // This file also gives makeotf the glyph order, so it lists every glyph.
        MapFormat::Goadb => glyphs.iter().map(|glyph| goadb::line(glyph.old, glyph.new, glyph.code_points)).collect(),
        MapFormat::Csv => table::write(renames, ','),
        MapFormat::Tsv => table::write(renames, '\t'),
        MapFormat::Plist => keyed::write_plist(renames, existing).map_err(|Problem(_, problem)| problem)?,
        MapFormat::Json | MapFormat::Plan => keyed::write_json(renames).map_err(|error| error.to_string())?,
    };
    let warning = format!(
        "{} with a duplicate or empty name left out; only a JSON plan can hold those",
        count(left_out, "rename")
    );
    Ok((text, (left_out > 0).then_some(warning)))
}

/// Each old name once, in glyph order, and the number of renames that have no name of their own to go by.
fn by_name(fonts: &[Exported]) -> Result<(Vec<Glyph<'_>>, usize), String> {
    let (mut glyphs, mut left_out) = (Vec::new(), 0);
    let mut known: HashMap<&[u8], (&[u8], &Exported)> = HashMap::default();
    for font in fonts {
        let (before, after) = (&font.plan.before, &font.plan.after);
        let mut seen = HashSet::default();
        let duplicates: HashSet<&[u8]> = before.iter().filter(|name| !seen.insert(*name)).collect();
        for glyph in before.ids() {
            let (old, new) = (before.get(glyph), after.get(glyph));
            if old != new && (old.is_empty() || new.is_empty() || duplicates.contains(old)) {
                left_out += 1;
            } else if let Some(&(first, first_font)) = known.get(old) {
                if first != new {
                    let ([old, first, new], a, b) =
                        ([old, first, new].map(show_name), first_font.path.display(), font.path.display());
                    return Err(format!(
                        "{old} becomes {first} in {a} but {new} in {b}; export each font by itself, or export a JSON plan"
                    ));
                }
            } else if !old.is_empty() {
                known.insert(old, (new, font));
                glyphs.push(Glyph { old, new, code_points: font.face.cmap.code_points(glyph) });
            }
        }
    }
    Ok((glyphs, left_out))
}
