//! Proofs as text and as JSON; `schemas/proof.schema.json` describes that.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::Palette;
use super::terminal::column_width;
use crate::audit::proof::{Proof, Share, WrongCluster};
use crate::font::{GlyphId, NameSource};
use crate::text::{abbreviated, count, grouped, printable};
use crate::unicode::CodePoint;

const EXAMPLES: usize = 8;
const MOST_IN_JSON: usize = 1000;

/// Rounded down, so that 100% means every word.
fn percent(Share { total, right }: Share) -> String {
    let tenths = 1000 * right / total.max(1);
    format!("{}.{}%", tenths / 10, tenths % 10)
}

/// "36.0% of words copy right (219 of 608); 98.5% after `glyphlint fix`".
fn sentence(words: Share, after_fix: Share) -> String {
    let cure = match (words.right == words.total, after_fix.right == words.right) {
        (true, true) => String::new(),
        (false, true) => "; `glyphlint fix` does not change that".into(),
        _ => format!("; {} after `glyphlint fix`", percent(after_fix)),
    };
    format!("{} of words copy right ({} of {}){cure}", percent(words), grouped(words.right), grouped(words.total))
}

pub fn write_text(out: &mut dyn Write, title: &str, proof: &Proof, verbose: bool, palette: Palette) -> io::Result<()> {
    let Palette { bold, dim, .. } = palette;
    writeln!(out, "{bold}{title}{bold:#}")?;
    match (proof.name_source, proof.words.total) {
        (NameSource::None, _) => writeln!(out, "  the font has no glyph names, so there is nothing to read"),
        (_, 0) => writeln!(out, "  the font covers none of the words"),
        _ => writeln!(out, "  {}", sentence(proof.words, proof.after_fix)),
    }?;
    write_clusters(out, &proof.wrong_clusters, verbose, palette)?;
    if proof.uncovered_words > 0 && proof.words.total > 0 {
        writeln!(
            out,
            "  {dim}not counted: {} that the font does not cover{dim:#}",
            count(proof.uncovered_words, "word")
        )?;
    }
    proof.remarks.iter().try_for_each(|remark| writeln!(out, "  {dim}{}{dim:#}", printable(remark)))
}

/// Unless `verbose`, only the commonest cluster of each of the first few glyphs.
fn write_clusters(out: &mut dyn Write, all: &[WrongCluster], verbose: bool, palette: Palette) -> io::Result<()> {
    let Palette { bold, dim, good, .. } = palette;
    let mut blamed = foldhash::HashSet::default();
    let listed = all.iter().filter(|cluster| verbose || blamed.insert(cluster.glyph));
    let rows: Vec<_> = listed
        .take(if verbose { usize::MAX } else { EXAMPLES })
        .map(|cluster| (format!("#{}", cluster.glyph), abbreviated(&cluster.name), cluster))
        .collect();
    let id_width = column_width(rows.iter().map(|(id, ..)| id.len()));
    let name_width = column_width(rows.iter().map(|(_, name, _)| name.len()));
    for (id, name, WrongCluster { typed, copied, words, name_after_fix, .. }) in &rows {
        write!(out, "    {dim}{id:id_width$}{dim:#}  {bold}{name:name_width$}{bold:#}  ")?;
        writeln!(out, "in {}: type {}, get {}", count(*words, "word"), spelled_out(typed), spelled_out(copied))?;
        if let Some(name) = name_after_fix {
            writeln!(out, "{:indent$}{good}`fix` renames it {name}{good:#}", "", indent = id_width + name_width + 8)?;
        }
    }
    match all.len() - rows.len() {
        0 => Ok(()),
        more => writeln!(out, "    {dim}... and {} more; --verbose lists them{dim:#}", grouped(more)),
    }
}

/// With its code points, as look-alikes and lost marks cannot be told by eye.
fn spelled_out(text: &str) -> String {
    const SHOWN: usize = 12;
    let (start, rest) = text.split_at(text.char_indices().nth(SHOWN).map_or(text.len(), |(at, _)| at));
    let more = if rest.is_empty() { "" } else { "..." };
    match text {
        "" => "nothing".into(),
        _ if text.bytes().all(|byte| byte.is_ascii_graphic()) => format!("{start}{more}"),
        _ => format!("{}{more} ({})", printable(start), CodePoint::join(&start.chars().collect::<Vec<_>>())),
    }
}

#[derive(Serialize)]
struct Font<'a> {
    path: String,
    face: u32,
    name_source: NameSource,
    words: Share,
    words_after_fix: Share,
    uncovered_words: usize,
    wrong_cluster_count: usize,
    wrong_clusters: Vec<Cluster<'a>>,
    remarks: &'a [String],
}

#[derive(Serialize)]
struct Cluster<'a> {
    typed: &'a str,
    copied: &'a str,
    words: usize,
    glyph_id: GlyphId,
    name: &'a str,
    name_after_fix: Option<&'a str>,
}

pub fn to_json<'a>(path: &Path, proof: &'a Proof) -> impl Serialize + use<'a> {
    let clusters = proof.wrong_clusters.iter().take(MOST_IN_JSON).map(|cluster| Cluster {
        typed: &cluster.typed,
        copied: &cluster.copied,
        words: cluster.words,
        glyph_id: cluster.glyph,
        name: &cluster.name,
        name_after_fix: cluster.name_after_fix.as_deref(),
    });
    Font {
        path: path.to_string_lossy().into(),
        face: proof.face,
        name_source: proof.name_source,
        words: proof.words,
        words_after_fix: proof.after_fix,
        uncovered_words: proof.uncovered_words,
        wrong_cluster_count: proof.wrong_clusters.len(),
        wrong_clusters: clusters.collect(),
        remarks: &proof.remarks,
    }
}
