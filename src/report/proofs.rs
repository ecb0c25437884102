//! Proofs for people and as JSON; `schemas/proof.schema.json` describes the JSON.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Serialize;

use super::human::{Captions, FontOutput, Heading, HeadingStyle, Row};
use crate::audit::proof::{Cause, Producer, Proof, Share, WrongCluster};
use crate::font::{GlyphId, NameSource};
use crate::text::{abbreviated, count, grouped, printable};
use crate::unicode::CodePoint;

pub const CAPTIONS: Captions = Captions { title: "Words that copy wrong", columns: ["Cause", "Problem", "Remedy"] };
const MOST_IN_JSON: usize = 1000;

/// Rounded down, so that 100% means every word.
fn percent(words: usize, total: usize) -> String {
    let tenths = 1000 * words / total.max(1);
    format!("{}.{}%", tenths / 10, tenths % 10)
}

/// "36.0% of words copy right (219 of 608), 35.1% exactly; 98.5% after `glyphlint fix`, 70.2% exactly".
fn sentence(&Proof { words, after_fix, producer, .. }: &Proof, with_counts: bool) -> String {
    let shares = |Share { total, right, exact }| (percent(right, total), percent(exact, total));
    let ((right, exact), (right_after, exact_after)) = (shares(words), shares(after_fix));
    let after = match (words.exact == words.total, after_fix == words) {
        (true, true) => String::new(),
        (false, true) => "; `glyphlint fix` does not change that".into(),
        _ => format!("; {right_after} after `glyphlint fix`, {exact_after} exactly"),
    };
    let counts =
        if with_counts { format!(" ({} of {})", grouped(words.right), grouped(words.total)) } else { String::new() };
    let from = if producer == Producer::Xetex { "from XeTeX, " } else { "" };
    format!("{from}{right} of words copy right{counts}, {exact} exactly{after}")
}

/// Unless `verbose`, lists only the commonest cluster of each glyph under each cause.
pub fn output(proof: &Proof, is_in_family: bool, verbose: bool) -> FontOutput<'_> {
    let mut output = FontOutput::default();
    let result = match (proof.name_source, proof.producer, proof.words.total) {
        (NameSource::None, Producer::Names, _) => "the font has no glyph names, so there is nothing to read".into(),
        (.., 0) => "the font covers none of the words".into(),
        // Without the counts, the fonts of a family share the sentence even if they differ by a word or two.
        _ => sentence(proof, !is_in_family),
    };
    // The rank is the share in thousandths, so that the worst fonts come first.
    const UNMEASURED: u32 = 1001;
    const AFTER_SHARES: u32 = 1002;
    let rank = (1000 * proof.words.right).checked_div(proof.words.total).map_or(UNMEASURED, |share| share as u32);
    output.add_sentence(rank, HeadingStyle::Plain, &result);
    let listed: Vec<_> = if verbose { proof.clusters().collect() } else { proof.one_for_each_glyph().collect() };
    let mut by_cause: BTreeMap<Cause, Vec<_>> = BTreeMap::new();
    listed.into_iter().for_each(|cluster| by_cause.entry(cluster.cause).or_default().push(cluster));
    for (cause, clusters) in by_cause {
        let (heading, total) = (Heading::label(AFTER_SHARES + cause as u32, cause.heading()), clusters.len());
        let rows = clusters.into_iter().map(move |cluster| row(cluster, if verbose { &cluster.typed } else { "" }));
        output.add_rows(heading, total, rows);
    }
    if proof.uncovered_words > 0 && proof.words.total > 0 {
        output.remark(&not_counted(proof));
    }
    proof.remarks.iter().for_each(|remark| output.remark(remark));
    output
}

/// "not counted: 1 word that the font does not cover; add a glyph for g (U+0067)".
fn not_counted(proof: &Proof) -> String {
    const SHOWN: usize = 4;
    let shown = proof.missing_characters.iter().take(SHOWN).map(|c| spelled_out(&c.to_string()));
    let shown = shown.collect::<Vec<_>>().join(", ");
    let remedy = match proof.missing_characters.len() {
        0 => "the cmap or a lookup gives .notdef, so correct that".into(),
        1 => format!("add a glyph for {shown}"),
        2..=SHOWN => format!("add glyphs for {shown}"),
        all => format!("add glyphs for {shown} and {} more", grouped(all - SHOWN)),
    };
    format!("not counted: {} that the font does not cover; {remedy}", count(proof.uncovered_words, "word"))
}

/// The rows of different fonts are merged if they have the same glyph name and `extra_key`.
fn row(cluster: &WrongCluster, extra_key: &str) -> Row {
    let WrongCluster { typed, copied, words, glyph, name, remedy, specimen, .. } = cluster;
    let (typed, copied) = (spelled_out(typed), spelled_out(copied));
    let when = if cluster.is_after_fix { " after `fix`" } else { "" };
    Row {
        key: if name.is_empty() { format!("\n{glyph}\n{extra_key}") } else { format!("{name}\n{extra_key}") },
        glyph: Some(*glyph),
        name: abbreviated(name),
        text: format!("in {}{when}: type {typed}, get {copied}", count(*words, "word")),
        advice: Some(remedy.clone()),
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
    producer: Producer,
    words: Share,
    words_after_fix: Share,
    uncovered_words: usize,
    missing_characters: String,
    wrong_cluster_count: usize,
    wrong_clusters: Vec<JsonCluster<'a>>,
    inexact_cluster_count: usize,
    inexact_clusters: Vec<JsonCluster<'a>>,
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
    cause: Cause,
    remedy: &'a str,
    after_fix: bool,
}

fn json_clusters(clusters: &[WrongCluster]) -> Vec<JsonCluster<'_>> {
    let clusters = clusters.iter().take(MOST_IN_JSON).map(|cluster| JsonCluster {
        typed: &cluster.typed,
        copied: &cluster.copied,
        words: cluster.words,
        glyph_id: cluster.glyph,
        name: &cluster.name,
        name_after_fix: cluster.name_after_fix.as_deref(),
        cause: cluster.cause,
        remedy: &cluster.remedy,
        after_fix: cluster.is_after_fix,
    });
    clusters.collect()
}

pub fn to_json<'a>(path: &Path, proof: &'a Proof) -> impl Serialize + use<'a> {
    JsonFont {
        path: path.to_string_lossy().into(),
        face: proof.face,
        name_source: proof.name_source,
        producer: proof.producer,
        words: proof.words,
        words_after_fix: proof.after_fix,
        uncovered_words: proof.uncovered_words,
        missing_characters: proof.missing_characters.iter().collect(),
        wrong_cluster_count: proof.wrong_clusters.len(),
        wrong_clusters: json_clusters(&proof.wrong_clusters),
        inexact_cluster_count: proof.inexact_clusters.len(),
        inexact_clusters: json_clusters(&proof.inexact_clusters),
        remarks: &proof.remarks,
    }
}
