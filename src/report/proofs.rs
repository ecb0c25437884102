//! Proofs for people and as JSON; `schemas/proof.schema.json` describes that.

use std::path::Path;

use serde::Serialize;

use super::digest::{Account, Captions, Heading, Row, Tone, Topic, Wording};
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
    let cure = match (words.right == words.total, after_fix.right == words.right) {
        (true, true) => String::new(),
        (false, true) => "; `glyphlint fix` does not change that".into(),
        _ => format!("; {} after `glyphlint fix`", percent(after_fix)),
    };
    let counts =
        if with_counts { format!(" ({} of {})", grouped(words.right), grouped(words.total)) } else { String::new() };
    format!("{} of words copy right{counts}{cure}", percent(words))
}

/// Unless `verbose`, it has only the commonest cluster of each glyph.
pub fn account(proof: &Proof, is_in_family: bool, verbose: bool) -> Account<'_> {
    let mut account = Account::default();
    let verdict = match (proof.name_source, proof.words.total) {
        (NameSource::None, _) => "the font has no glyph names, so there is nothing to read".into(),
        (_, 0) => "the font covers none of the words".into(),
        // Fonts that differ by a word or two are to share the sentence.
        _ => sentence(proof.words, proof.after_fix, !is_in_family),
    };
    // The worst share comes first, by its thousandths.
    const UNMEASURED: u32 = 1001;
    const AFTER_SHARES: u32 = 1002;
    let rank = (1000 * proof.words.right).checked_div(proof.words.total).map_or(UNMEASURED, |share| share as u32);
    account.add(Topic::sentence(rank, Tone::Plain, &verdict));
    let listed: Vec<_> =
        if verbose { proof.wrong_clusters.iter().collect() } else { proof.one_for_each_glyph().collect() };
    let (wording, total) = match is_in_family {
        true => (Wording::Label(if verbose { "wrong clusters" } else { "glyphs to blame" }), listed.len()),
        false => (Wording::None, proof.wrong_clusters.len()),
    };
    let rows = listed.into_iter().map(move |cluster| row(cluster, if verbose { &cluster.typed } else { "" }));
    account.add(Topic::new(Heading { rank: AFTER_SHARES, tone: Tone::Plain, wording }, total, rows));
    if proof.uncovered_words > 0 && proof.words.total > 0 {
        account.remark(&format!("not counted: {} that the font does not cover", count(proof.uncovered_words, "word")));
    }
    proof.remarks.iter().for_each(|remark| account.remark(remark));
    account
}

/// Fonts share the row if they blame the same name, and agree on `also`.
fn row(cluster: &WrongCluster, also: &str) -> Row {
    let WrongCluster { typed, copied, words, glyph, name, name_after_fix, specimen } = cluster;
    Row {
        key: format!("{name}\n{also}"),
        glyph: Some(*glyph),
        name: abbreviated(name),
        text: format!("in {}: type {}, get {}", count(*words, "word"), spelled_out(typed), spelled_out(copied)),
        advice: name_after_fix.as_ref().map(|name| format!("`fix` renames it {name}")),
        specimen: specimen.clone(),
        ..Row::default()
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
