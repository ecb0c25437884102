//! The JSON for one family, in which a finding that several fonts have stands once. `scripts/data.js` reads it.

use std::collections::BTreeMap;

use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};
use serde::Serialize;
use serde_json::{Value, json};

use super::{HtmlDetails, Invocation};
use crate::audit::proof::Specimen;
use crate::audit::{FaceAudit, Finding, RuleId};
use crate::font::{Drawing, GlyphId};
use crate::report::family::{BuiltOnly, FamilyLabels, FontSet, Part, SharedItems, SourceIndex, Subject};
use crate::report::{FamilyMember, FontReport};
use crate::text::{printable, show_name};
use crate::unicode::{CodePoint, Database};

/// A glyph is known by its name and its code points, whatever its id.
type GlyphKey = (String, Vec<char>);

/// The font that a shared finding is drawn from: a source, the Regular, or else the first that has the finding.
struct Example {
    font: u32,
    finding: Finding,
    drawing: Option<Drawing>,
    /// The glyphs that GSUB makes it from, with their names.
    inputs: Vec<(String, Option<Drawing>)>,
}

/// A finding that one or more fonts have. The page shows it as one card.
struct SharedFinding {
    example: Example,
    fixes: Vec<(Fix, FontSet)>,
    built_only: Option<BuiltOnly>,
    /// The first font that has it ships its working names, and that explains it.
    is_working_name: bool,
}

/// Fonts that share a finding can differ in its fix: `a-b` becomes `ab` only where that name is free.
#[derive(PartialEq)]
struct Fix {
    advice: String,
    suggestion: Option<String>,
    fixable: bool,
}

#[derive(Default)]
pub(super) struct FamilyData {
    pub members: Vec<FamilyMember>,
    fonts: Vec<Value>,
    /// For a finding about the whole font, its message stands in for the glyph name.
    findings: SharedItems<(RuleId, GlyphKey), SharedFinding>,
    /// Every glyph, so that the page knows which names are taken.
    glyphs: SharedItems<GlyphKey, ()>,
    /// The findings that a baseline hides. `fix` reads no baseline, so the decisions must accept them.
    baselined: SharedItems<(RuleId, GlyphKey), ()>,
    /// Words that are copied wrong, by the name of the glyph that causes it.
    words: IndexMap<String, Specimen>,
}

/// Values that many rows have. A row has only their indices.
#[derive(Default)]
struct Tables {
    sets: IndexSet<FontSet, RandomState>,
    drawings: IndexSet<Drawing, RandomState>,
    parts: IndexSet<Part, RandomState>,
}

impl Tables {
    fn set(&mut self, fonts: FontSet) -> usize {
        self.sets.insert_full(fonts).0
    }

    fn drawing(&mut self, drawing: Option<Drawing>) -> Option<usize> {
        Some(self.drawings.insert_full(drawing?).0)
    }
}

fn values(text: &[char]) -> Vec<u32> {
    text.iter().map(|&c| c.into()).collect()
}

impl FamilyData {
    /// Whether the font is built from a source of this family.
    pub fn has_source_of(&self, font: &FamilyMember) -> bool {
        !font.is_source() && self.members.first().is_some_and(FamilyMember::is_source)
    }

    pub fn add(
        &mut self,
        FontReport { member, audit, .. }: &FontReport,
        details: &HtmlDetails,
        invocation: &Invocation,
    ) {
        let (font, path) = (self.members.len() as u32, invocation.path_of(&member.path));
        let is_built = self.has_source_of(member);
        self.fonts.push(json!({
            "path": path,
            "face": member.face,
            "family": printable(&member.identity.family),
            "outlines": audit.outlines,
            "glyphCount": audit.glyph_count,
            "hasNames": member.has_names,
            "isReadOnly": details.is_read_only || is_built,
            "isSource": member.is_source(),
            "remarks": audit.remarks.iter().map(|remark| invocation.without_root(remark)).collect::<Vec<_>>(),
        }));
        self.members.push(FamilyMember { path: path.into(), ..member.clone() });
        let is_regular = member.identity.style == "Regular";
        for finding in &audit.findings {
            self.add_finding(font, is_regular, finding, audit, details);
        }
        for cluster in &details.wrong_clusters {
            let is_wanted = is_regular || !self.words.contains_key(&cluster.name);
            self.words.extend(cluster.specimen.clone().filter(|_| is_wanted).map(|word| (cluster.name.clone(), *word)));
        }
        let key = |glyph| {
            let code_points = details.cmap.code_points(glyph).iter().take(Finding::MOST_LISTED).copied().collect();
            (show_name(details.names.get(glyph)), code_points)
        };
        for glyph in details.names.ids().filter(|_| member.has_names) {
            self.glyphs.add(font, key(glyph), || ());
        }
        for &(rule, glyph) in &audit.baselined_fixable {
            self.baselined.add(font, (rule, key(glyph)), || ());
        }
    }

    fn add_finding(
        &mut self,
        font: u32,
        is_regular: bool,
        finding: &Finding,
        audit: &FaceAudit,
        details: &HtmlDetails,
    ) {
        let drawn = |glyph: GlyphId| details.drawings.get(&glyph).cloned();
        let example = || Example {
            font,
            finding: finding.clone(),
            drawing: finding.glyph.and_then(drawn),
            inputs: finding.inputs().map(|input| (show_name(details.names.get(input)), drawn(input))).collect(),
        };
        let glyph = (finding.name.as_ref().unwrap_or(&finding.problem).clone(), finding.code_points.to_vec());
        let shared = self.findings.add(font, (finding.rule, glyph), || SharedFinding {
            example: example(),
            fixes: Vec::new(),
            built_only: None,
            is_working_name: audit.blames_working_names(finding.rule),
        });
        // What a source has is to be changed there, whatever would do for its built fonts.
        if shared.example.finding.location.is_some() && finding.location.is_none() {
            return;
        }
        let fix =
            Fix { advice: finding.advice.clone(), suggestion: finding.suggestion.clone(), fixable: finding.fixable };
        // If the Regular gets another fix, its glyph may be a different one under the same name.
        if is_regular && shared.fixes.first().is_some_and(|(first, _)| *first == fix) {
            shared.example = example();
        }
        match shared.fixes.iter_mut().rfind(|(known, _)| *known == fix) {
            Some((_, fonts)) => fonts.push(font),
            None => shared.fixes.push((fix, FontSet::from_slice(&[font]))),
        }
    }

    /// The JSON of the family, and that of its drawings. Rows are arrays, as the keys of objects would double the file.
    pub fn finish(self, invocation: &Invocation, unicode: &Database) -> (impl Serialize, impl Serialize) {
        let (labels, mut tables) = (FamilyLabels::new(&self.members), Tables::default());
        let mut findings: Vec<_> = self.findings.into_entries().map(|(_, shared, fonts)| (shared, fonts)).collect();
        if labels.has_sources_and_built_fonts() {
            leave_to_the_build(&mut findings, &self.members);
        }
        findings.sort_by_key(|(shared @ SharedFinding { example: Example { finding, .. }, .. }, fonts)| {
            (shared.part(), finding.severity.rank(), fonts.len(), finding.fixable, finding.rule)
        });
        let character_names = character_names(findings.iter().map(|(shared, _)| &shared.example.finding), unicode);
        let baselined_row = |((rule, (name, code_points)), (), fonts): ((RuleId, GlyphKey), _, _)| {
            (rule.id(), name, values(&code_points), tables.set(fonts))
        };
        let baselined: Vec<_> = self.baselined.into_entries().map(baselined_row).collect();
        let has_glyphs =
            !baselined.is_empty() || findings.iter().any(|(shared, _)| shared.example.finding.glyph.is_some());
        let rows: Vec<_> =
            findings.into_iter().map(|(shared, fonts)| shared.into_row(fonts, &mut tables, invocation)).collect();
        let word_row = |(name, Specimen { typed, copied, drawing })| {
            (name, printable(&typed).into_owned(), printable(&copied).into_owned(), tables.drawing(drawing))
        };
        let words: Vec<_> = self.words.into_iter().map(word_row).collect();
        let mut glyphs: IndexMap<usize, Vec<_>, RandomState> = IndexMap::default();
        for ((name, code_points), (), fonts) in self.glyphs.into_entries().filter(|_| has_glyphs) {
            glyphs.entry(tables.set(fonts)).or_default().push((name, values(&code_points)));
        }
        let about = json!({
            "title": labels.title(),
            "fonts": self.fonts,
            "labels": (0..self.members.len() as u32).map(|font| labels.label(font)).collect::<Vec<_>>(),
            "sets": tables.sets.iter().map(|fonts| (&fonts[..], labels.which_fonts(fonts, false))).collect::<Vec<_>>(),
            "parts": tables.parts.iter().map(|it| (it.sentence(), it.is_built_only(), it.is_summed_up())).collect::<Vec<_>>(),
            "characterNames": character_names,
        });
        let drawings = tables.drawings.into_iter().map(|it| (it.view_box, it.path, it.pictures));
        ((about, rows, words, Vec::from_iter(glyphs), baselined), drawings.collect::<Vec<_>>())
    }
}

/// Explains the findings that only built fonts have, and takes away their fixes, which the next build would undo.
fn leave_to_the_build(findings: &mut [(SharedFinding, FontSet)], members: &[FamilyMember]) {
    let about = |finding: &Finding| (finding.label().unwrap_or_default(), Subject::of(finding));
    let is_built_only = |shared: &SharedFinding| !members[shared.example.font as usize].is_source();
    let mut sources = SourceIndex::new(members);
    for (shared, fonts) in findings.iter().filter(|(shared, _)| is_built_only(shared)) {
        let (name, subject) = about(&shared.example.finding);
        sources.note(&name, &subject, fonts);
    }
    for (shared, fonts) in findings.iter_mut().filter(|(shared, _)| is_built_only(shared)) {
        let (name, subject) = about(&shared.example.finding);
        let (why, advice) = sources.explain(&name, &subject, fonts);
        let fix = Fix { advice: advice.unwrap_or_default(), suggestion: None, fixable: false };
        (shared.built_only, shared.fixes) = (Some(why), vec![(fix, fonts.clone())]);
    }
}

impl SharedFinding {
    fn part(&self) -> Part {
        Part::of(self.built_only, self.is_working_name)
    }

    fn into_row(self, fonts: FontSet, tables: &mut Tables, invocation: &Invocation) -> impl Serialize + use<> {
        let part = tables.parts.insert_full(self.part()).0;
        let Self { example: Example { font, finding, drawing, inputs }, fixes, .. } = self;
        let fix_row = |(Fix { advice, suggestion, fixable }, fonts)| (tables.set(fonts), advice, suggestion, fixable);
        let fixes: Vec<_> = fixes.into_iter().map(fix_row).collect();
        let inputs: Vec<_> = inputs.into_iter().map(|(name, drawing)| (name, tables.drawing(drawing))).collect();
        let location = finding.location.map(|at| format!("{}:{}", printable(&invocation.path_of(&at.path)), at.line));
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
            invocation.without_root(&finding.problem),
            location,
            finding.verdict,
            tables.drawing(drawing),
            finding.made_from.map(|(feature, _)| (feature.to_string(), inputs)),
            (fixes, part, finding.correction.map(|it| (values(&it.code_points), it.name))),
        )
    }
}

/// The Unicode names that the cards show.
fn character_names<'a>(findings: impl Iterator<Item = &'a Finding>, unicode: &Database) -> BTreeMap<u32, String> {
    /// As many as `showCharacters` in `cards.js` names.
    const NAMED: usize = 3;
    let mut names = BTreeMap::new();
    for &c in findings.flat_map(|it| it.name_text.iter().take(NAMED).chain(it.code_points.iter().take(NAMED))) {
        names.entry(c.into()).or_insert_with(|| unicode.name(CodePoint::from(c)));
    }
    names
}
