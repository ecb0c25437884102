//! All that the page needs of one family, with what its fonts share said once. `data.js` reads it.

use std::collections::BTreeMap;

use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};
use serde::Serialize;
use serde_json::{Value, json};

use super::Project;
use crate::audit::proof::Specimen;
use crate::audit::{Finding, RuleId};
use crate::font::{Drawing, GlyphId};
use crate::report::family::{Fonts, Roster, Shared};
use crate::report::{Exhibits, FontReport, Member};
use crate::text::{printable, show_name};
use crate::unicode::{CodePoint, Database};

/// A glyph is known by its name and its code points, whatever its id.
type Glyph = (String, Vec<char>);

/// A finding as one font has it: the Regular, or else the first.
struct Example {
    font: u32,
    finding: Finding,
    drawing: Option<Drawing>,
    /// The glyphs that GSUB makes it from, with their names.
    inputs: Vec<(String, Option<Drawing>)>,
}

struct Card {
    example: Example,
    cures: Vec<(Cure, Fonts)>,
}

/// Fonts that share a finding can still differ in this.
#[derive(PartialEq)]
struct Cure {
    advice: String,
    suggestion: Option<String>,
    fixable: bool,
}

#[derive(Default)]
pub(super) struct Dossier {
    pub members: Vec<Member>,
    fonts: Vec<Value>,
    /// A finding about the whole font has its problem for a name.
    cards: Shared<(RuleId, Glyph), Card>,
    /// Every glyph, so that the page can tell a name that is taken.
    glyphs: Shared<Glyph, ()>,
    /// By the name of the glyph to blame.
    words: IndexMap<String, Specimen>,
}

/// What rows refer to by index.
#[derive(Default)]
struct Tables {
    sets: IndexSet<Fonts, RandomState>,
    drawings: IndexSet<Drawing, RandomState>,
}

impl Tables {
    fn set(&mut self, fonts: Fonts) -> usize {
        self.sets.insert_full(fonts).0
    }

    fn drawing(&mut self, drawing: Option<Drawing>) -> Option<usize> {
        Some(self.drawings.insert_full(drawing?).0)
    }
}

fn values(text: &[char]) -> Vec<u32> {
    text.iter().map(|&c| c.into()).collect()
}

impl Dossier {
    pub fn add(&mut self, FontReport { member, audit, .. }: &FontReport, exhibits: &Exhibits, project: &Project) {
        let (font, path) = (self.members.len() as u32, project.path_of(&member.path));
        self.fonts.push(json!({
            "path": path,
            "face": member.face,
            "family": printable(&member.identity.family),
            "outlines": audit.outlines,
            "glyphCount": audit.glyph_count,
            "hasNames": member.has_names,
            "isReadOnly": exhibits.is_read_only,
            "remarks": audit.remarks.iter().map(|remark| project.without_root(remark)).collect::<Vec<_>>(),
        }));
        self.members.push(Member { path: path.into(), ..member.clone() });
        let is_regular = member.identity.style == "Regular";
        audit.findings.iter().for_each(|finding| self.add_finding(font, is_regular, finding, exhibits));
        for cluster in &exhibits.wrong_clusters {
            let is_wanted = is_regular || !self.words.contains_key(&cluster.name);
            self.words.extend(cluster.specimen.clone().filter(|_| is_wanted).map(|word| (cluster.name.clone(), *word)));
        }
        for glyph in exhibits.names.ids().filter(|_| member.has_names) {
            let code_points = exhibits.cmap.code_points(glyph).iter().take(Finding::MOST_LISTED).copied().collect();
            self.glyphs.add(font, (show_name(exhibits.names.get(glyph)), code_points), || ());
        }
    }

    fn add_finding(&mut self, font: u32, is_regular: bool, finding: &Finding, exhibits: &Exhibits) {
        let drawn = |glyph: GlyphId| exhibits.drawings.get(&glyph).cloned();
        let example = || Example {
            font,
            finding: finding.clone(),
            drawing: finding.glyph.and_then(drawn),
            inputs: finding.inputs().map(|input| (show_name(exhibits.names.get(input)), drawn(input))).collect(),
        };
        let glyph = (finding.name.as_ref().unwrap_or(&finding.problem).clone(), finding.code_points.to_vec());
        let card = self.cards.add(font, (finding.rule, glyph), || Card { example: example(), cures: Vec::new() });
        let cure =
            Cure { advice: finding.advice.clone(), suggestion: finding.suggestion.clone(), fixable: finding.fixable };
        // A glyph that is advised otherwise may be another one under the same name.
        if is_regular && card.cures.first().is_some_and(|(first, _)| *first == cure) {
            card.example = example();
        }
        match card.cures.iter_mut().rfind(|(known, _)| *known == cure) {
            Some((_, fonts)) => fonts.push(font),
            None => card.cures.push((cure, Fonts::from_slice(&[font]))),
        }
    }

    /// The family, and its drawings. Rows stand for objects, whose keys would be half of the file.
    pub fn finish(self, project: &Project, unicode: &Database) -> (impl Serialize, impl Serialize) {
        let (roster, mut tables) = (Roster::new(&self.members), Tables::default());
        let mut cards: Vec<_> = self.cards.into_entries().map(|(_, card, fonts)| (card, fonts)).collect();
        cards.sort_by_key(|(Card { example: Example { finding, .. }, .. }, fonts)| {
            (finding.severity.rank(), fonts.len(), finding.fixable, finding.rule)
        });
        let character_names = character_names(cards.iter().map(|(card, _)| &card.example.finding), unicode);
        let has_glyphs = cards.iter().any(|(card, _)| card.example.finding.glyph.is_some());
        let rows: Vec<_> = cards.into_iter().map(|(card, fonts)| card.into_row(fonts, &mut tables, project)).collect();
        let word_row = |(name, Specimen { typed, copied, drawing })| {
            (name, printable(&typed).into_owned(), printable(&copied).into_owned(), tables.drawing(drawing))
        };
        let words: Vec<_> = self.words.into_iter().map(word_row).collect();
        let mut glyphs: IndexMap<usize, Vec<_>, RandomState> = IndexMap::default();
        for ((name, code_points), (), fonts) in self.glyphs.into_entries().filter(|_| has_glyphs) {
            glyphs.entry(tables.set(fonts)).or_default().push((name, values(&code_points)));
        }
        let about = json!({
            "title": roster.title(),
            "fonts": self.fonts,
            "labels": (0..self.members.len() as u32).map(|font| roster.label(font)).collect::<Vec<_>>(),
            "sets": tables.sets.iter().map(|fonts| (&fonts[..], roster.whereabouts(fonts, false))).collect::<Vec<_>>(),
            "characterNames": character_names,
        });
        let drawings = tables.drawings.into_iter().map(|it| (it.view_box, it.path, it.pictures));
        ((about, rows, words, Vec::from_iter(glyphs)), drawings.collect::<Vec<_>>())
    }
}

impl Card {
    fn into_row(self, fonts: Fonts, tables: &mut Tables, project: &Project) -> impl Serialize + use<> {
        let Self { example: Example { font, finding, drawing, inputs }, cures } = self;
        let remedy_row =
            |(Cure { advice, suggestion, fixable }, fonts)| (tables.set(fonts), advice, suggestion, fixable);
        let cures: Vec<_> = cures.into_iter().map(remedy_row).collect();
        let inputs: Vec<_> = inputs.into_iter().map(|(name, drawing)| (name, tables.drawing(drawing))).collect();
        let place = finding.location.map(|at| format!("{}:{}", printable(&project.path_of(&at.path)), at.line));
        (
            finding.rule.index(),
            finding.severity.rank(),
            tables.set(fonts),
            font,
            finding.glyph,
            finding.name,
            finding.working_name.map(|name| printable(&name).into_owned()),
            values(&finding.name_text),
            values(&finding.code_points),
            project.without_root(&finding.problem),
            place,
            finding.verdict.map(|verdict| (verdict.wrong_side, verdict.reason)),
            tables.drawing(drawing),
            finding.made_from.map(|(feature, _)| (feature.to_string(), inputs)),
            cures,
        )
    }
}

fn character_names<'a>(findings: impl Iterator<Item = &'a Finding>, unicode: &Database) -> BTreeMap<u32, String> {
    /// As many as a card names.
    const NAMED: usize = 3;
    let mut names = BTreeMap::new();
    for &c in findings.flat_map(|it| it.name_text.iter().take(NAMED).chain(it.code_points.iter().take(NAMED))) {
        names.entry(c.into()).or_insert_with(|| unicode.name(CodePoint::from(c)));
    }
    names
}
