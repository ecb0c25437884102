//! Proofs for people and as JSON; `schemas/proof.schema.json` describes the JSON.

use std::path::Path;

use serde::Serialize;

use super::human::{Captions, FontOutput, Heading, HeadingStyle, HeadingText, Row};
use crate::audit::proof::{Proof, Share, WrongCluster};
use crate::font::{GlyphId, NameSource};
use crate::text::{abbreviated, count, grouped, printable};
use crate::unicode::CodePoint;

pub const CAPTIONS: Captions = Captions { title: "Words that copy wrong", columns: ["Proof", "Problem", "Fix"] };
const MOST_IN_JSON: usize = 1000;

/// Rounded down, so that 100% means every word.
fn percent(Share { total, right }: Share) -> String {
    let tenths = 1000 * right / total.max(1);
    format!("{}.{}%", tenths / 10, tenths % 10)
}

/// "36.0% of words copy right (219 of 608); 98.5% after `glyphlint fix`".
fn sentence(words: Share, after_fix: Share, with_counts: bool) -> String {
    let after = match (words.right == words.total, after_fix.right == words.right) {
        (true, true) => String::new(),
        (false, true) => "; `glyphlint fix` does not change that".into(),
        _ => format!("; {} after `glyphlint fix`", percent(after_fix)),
    };
    let counts =
        if with_counts { format!(" ({} of {})", grouped(words.right), grouped(words.total)) } else { String::new() };
    format!("{} of words copy right{counts}{after}", percent(words))
}

/// Unless `verbose`, lists only the commonest wrong cluster of each glyph.
pub fn output(proof: &Proof, is_in_family: bool, verbose: bool) -> FontOutput<'_> {
    let mut output = FontOutput::default();
    let result = match (proof.name_source, proof.words.total) {
        (NameSource::None, _) => "the font has no glyph names, so there is nothing to read".into(),
        (_, 0) => "the font covers none of the words".into(),
        // Without the counts, the fonts of a family share the sentence even if they differ by a word or two.
        _ => sentence(proof.words, proof.after_fix, !is_in_family),
    };
    // The rank is the share in thousandths, so that the worst fonts come first.
    const UNMEASURED: u32 = 1001;
    const AFTER_SHARES: u32 = 1002;
    let rank = (1000 * proof.words.right).checked_div(proof.words.total).map_or(UNMEASURED, |share| share as u32);
    output.add_sentence(rank, HeadingStyle::Plain, &result);
    let listed: Vec<_> =
        if verbose { proof.wrong_clusters.iter().collect() } else { proof.one_for_each_glyph().collect() };
    let (text, total) = match is_in_family {
        true => (HeadingText::Label(if verbose { "wrong clusters" } else { "glyphs to blame" }), listed.len()),
        false => (HeadingText::None, proof.wrong_clusters.len()),
    };
    let rows = listed.into_iter().map(move |cluster| row(cluster, if verbose { &cluster.typed } else { "" }));
    output.add_rows(Heading { rank: AFTER_SHARES, style: HeadingStyle::Plain, text }, total, rows);
    if proof.uncovered_words > 0 && proof.words.total > 0 {
        output.remark(&format!("not counted: {} that the font does not cover", count(proof.uncovered_words, "word")));
    }
    proof.remarks.iter().for_each(|remark| output.remark(remark));
    output
}

/// The rows of different fonts are merged if they have the same glyph name and `extra_key`.
fn row(cluster: &WrongCluster, extra_key: &str) -> Row {
    let WrongCluster { typed, copied, words, glyph, name, name_after_fix, specimen } = cluster;
    Row {
        key: format!("{name}\n{extra_key}"),
        glyph: Some(*glyph),
        name: abbreviated(name),
        text: format!("in {}: type {}, get {}", count(*words, "word"), spelled_out(typed), spelled_out(copied)),
        advice: name_after_fix.as_ref().map(|name| format!("`fix` renames it {name}")),
        specimen: specimen.clone(),
        ..Row::default()
    }
}

/// Adds the code points unless the text is ASCII, since "Δ (U+0394)" and "∆ (U+2206)" look alike.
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
struct JsonFont<'a> {
    path: String,
    face: u32,
    name_source: NameSource,
    words: Share,
    words_after_fix: Share,
    uncovered_words: usize,
    wrong_cluster_count: usize,
    wrong_clusters: Vec<JsonCluster<'a>>,
    remarks: &'a [String],
}

#[derive(Serialize)]
struct JsonCluster<'a> {
    typed: &'a str,
    copied: &'a str,
    words: usize,
    glyph_id: GlyphId,
    name: &'a str,
    name_after_fix: Option<&'a str>,
}

pub fn to_json<'a>(path: &Path, proof: &'a Proof) -> impl Serialize + use<'a> {
    let clusters = proof.wrong_clusters.iter().take(MOST_IN_JSON).map(|cluster| JsonCluster {
        typed: &cluster.typed,
        copied: &cluster.copied,
        words: cluster.words,
        glyph_id: cluster.glyph,
        name: &cluster.name,
        name_after_fix: cluster.name_after_fix.as_deref(),
    });
    JsonFont {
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
