//! Groups the rows of a family by the fonts that have them, and makes a section of each group.

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use smallvec::SmallVec;

use super::{FamilySection, Heading, Row};
use crate::report::family::{
    FamilyLabels, FamilyMember, FontSet, InBuiltFonts, Part, SharedItems, SourceIndex, Subject,
};

/// How many rows are listed. The rest are counted: "... and 35 more".
#[derive(Clone, Copy)]
pub struct RowLimit {
    pub per_section: usize,
    /// Past this, the sections share it evenly: 25 leaves three rows to each of eight sections.
    pub per_family: usize,
}

impl RowLimit {
    pub const ALL: Self = Self::per_section(usize::MAX);

    pub const fn per_section(per_section: usize) -> Self {
        Self { per_section, per_family: usize::MAX }
    }

    fn lists_all(self) -> bool {
        self.per_section == usize::MAX
    }

    fn rows_for_each<'a>(self, groups: impl Iterator<Item = &'a RowGroup> + Clone) -> usize {
        let listed = groups.map(|group| group.total.min(self.per_section)).filter(|&rows| rows > 0);
        match listed.clone().sum::<usize>() <= self.per_family {
            true => self.per_section,
            false => (self.per_family / listed.count()).clamp(1, self.per_section),
        }
    }
}

/// A row as the first font has it, and each different advice for it, with the fonts that get that advice.
struct SharedRow {
    row: Row,
    is_in_source: bool,
    advice: SmallVec<[(Option<String>, FontSet); 1]>,
}

/// The rows of all fonts under one heading.
pub(super) struct HeadingRows {
    /// As the first font has it.
    heading: Heading,
    rows: SharedItems<String, SharedRow>,
    /// The fonts that have the heading.
    fonts: FontSet,
    unlisted: usize,
}

/// What the rows of a group have in common besides their heading.
#[derive(Default, PartialEq, Eq, Hash)]
struct Scope {
    part: Part,
    /// Empty for a group that stands for several with different fonts.
    fonts: FontSet,
    /// If this is given, `fonts` has only the sources.
    in_built_fonts: Option<InBuiltFonts>,
}

/// It becomes a [`FamilySection`].
struct RowGroup {
    heading: Heading,
    scope: Scope,
    rows: Vec<SharedRow>,
    total: usize,
}

/// By severity or rank, and then the rarest first. What has one cause comes after all else.
pub(super) fn sections(
    by_heading: Vec<HeadingRows>,
    members: &[FamilyMember],
    labels: &FamilyLabels,
    limit: RowLimit,
) -> Vec<FamilySection> {
    let sources = labels.has_sources_and_built_fonts().then(|| index_of_sources(members, &by_heading));
    let scope_of = |row: &mut SharedRow, fonts| row.scope(fonts, labels, sources.as_ref());
    let mut groups: Vec<_> = by_heading.into_iter().flat_map(|rows| rows.into_groups(limit, scope_of)).collect();
    groups.sort_by_key(|RowGroup { heading, scope, .. }| {
        (scope.part, heading.rank, scope.fonts.is_empty(), scope.fonts.len())
    });
    // Each kind has the limit to itself, so that stale fonts do not crowd out what is to be done in the source.
    let rows_for = |kind: fn(Part) -> bool| limit.rows_for_each(groups.iter().filter(|group| kind(group.scope.part)));
    let main_rows = rows_for(|part| part == Part::Main);
    let built_only_rows = rows_for(|part| matches!(part, Part::BuiltOnly(_)));
    let section = |group: RowGroup| {
        let rows = match group.scope.part {
            part if part.is_summed_up() && !limit.lists_all() => 1,
            Part::BuiltOnly(_) => built_only_rows,
            _ => main_rows,
        };
        group.into_section(rows, labels, limit.lists_all())
    };
    groups.into_iter().map(section).collect()
}

fn index_of_sources(members: &[FamilyMember], by_heading: &[HeadingRows]) -> SourceIndex {
    let mut sources = SourceIndex::new(members);
    let built_only = by_heading.iter().flat_map(|it| it.rows.values()).filter(|(shared, _)| !shared.is_in_source);
    built_only.for_each(|(SharedRow { row, .. }, fonts)| sources.note(&row.name, &row.subject, fonts));
    sources
}

impl SharedRow {
    fn add_advice(&mut self, font: u32, advice: Option<String>) {
        /// Advice that names a glyph by its id can differ in every font, and the search below is linear.
        const MOST_KEPT: usize = 64;
        let has_room = self.advice.len() < MOST_KEPT;
        match self.advice.iter_mut().find(|(known, _)| *known == advice) {
            Some((_, fonts)) => fonts.push(font),
            None if has_room => self.advice.push((advice, FontSet::from_slice(&[font]))),
            None => {}
        }
    }

    /// A row that only built fonts have loses its advice, which would be to change what the next build replaces.
    /// `sources` is `None` unless the family has both kinds.
    fn scope(&mut self, fonts: FontSet, labels: &FamilyLabels, sources: Option<&SourceIndex>) -> Scope {
        let is_comparable = matches!(self.row.subject, Subject::Glyph { .. } | Subject::Tables);
        let part = Part::of(None, self.row.is_working_name);
        let Some(sources) = sources.filter(|_| is_comparable) else {
            return Scope { part, fonts, in_built_fonts: None };
        };
        if self.is_in_source {
            let (sources, built) = labels.split(&fonts);
            let in_built_fonts = Some(labels.share_of_built_fonts(built));
            return Scope { part, fonts: sources.into(), in_built_fonts };
        }
        let (built_only, advice) = sources.explain(&self.row.name, &self.row.subject, &fonts);
        self.advice = [(advice, FontSet::new())].into();
        Scope { part: Part::of(Some(built_only), self.row.is_working_name), fonts, in_built_fonts: None }
    }

    /// The commonest advice becomes the row's own, and the others its exceptions. `a-b` is to be renamed `ab`, but
    /// not in a style that already has an `ab`.
    fn into_row(self, is_in_one_font: bool, labels: &FamilyLabels, lists_all: bool) -> Row {
        const MOST_EXCEPTIONS: usize = 2;
        let Self { mut row, mut advice, .. } = self;
        advice.sort_by_key(|(_, fonts)| std::cmp::Reverse(fonts.len()));
        let mut advice = advice.into_iter();
        row.advice = advice.next().and_then(|(commonest, _)| commonest);
        for (other, fonts) in advice.by_ref().take(if lists_all { usize::MAX } else { MOST_EXCEPTIONS }) {
            let other = other.unwrap_or("that does not apply".into());
            row.exceptions.push(format!("but {}: {other}", labels.which_fonts(&fonts, lists_all)));
        }
        row.exceptions.extend(advice.next().map(|_| "and other advice in other fonts; --verbose lists it".into()));
        Row { glyph: row.glyph.filter(|_| is_in_one_font), ..row }
    }
}

impl HeadingRows {
    pub fn new(heading: Heading) -> Self {
        Self { heading, rows: SharedItems::default(), fonts: FontSet::new(), unlisted: 0 }
    }

    /// Adds a font's rows. Of the `total`, those that `rows` lacks are only counted.
    pub fn add(&mut self, font: u32, is_source: bool, rows: impl Iterator<Item = Row>, total: usize) {
        if self.fonts.last() != Some(&font) {
            self.fonts.push(font);
        }
        let mut unlisted = total;
        for mut row in rows {
            unlisted = unlisted.saturating_sub(1);
            let (key, advice) = (std::mem::take(&mut row.key), row.advice.take());
            let shared =
                self.rows.add(font, key, || SharedRow { row, is_in_source: is_source, advice: SmallVec::new() });
            // What a source has is to be changed there, whatever would do for its built fonts.
            if shared.is_in_source == is_source {
                shared.add_advice(font, advice);
            }
        }
        self.unlisted += unlisted;
    }

    fn into_groups(self, limit: RowLimit, scope_of: impl Fn(&mut SharedRow, FontSet) -> Scope) -> Vec<RowGroup> {
        let mut by_scope: IndexMap<Scope, (Vec<SharedRow>, usize), RandomState> = IndexMap::default();
        for (_, mut row, fonts) in self.rows.into_entries() {
            let (rows, total) = by_scope.entry(scope_of(&mut row, fonts)).or_default();
            rows.extend((*total < limit.per_section).then_some(row));
            *total += 1;
        }
        if by_scope.is_empty() {
            by_scope.insert(Scope { fonts: self.fonts, ..Scope::default() }, Default::default());
        }
        by_scope.sort_by_cached_key(|scope, _| (scope.part, scope.fonts.len()));
        let group = |(scope, (rows, total))| RowGroup { heading: self.heading.clone(), scope, rows, total };
        let mut groups: Vec<_> = by_scope.into_iter().map(group).collect();
        groups[0].total += self.unlisted;
        if limit.lists_all() { groups } else { rarest_and_commonest(groups) }
    }
}

/// Of six or more groups in one part, only the three rarest and the commonest are listed. In a part that is summed up,
/// the commonest stands for all. `groups` must be sorted.
fn rarest_and_commonest(mut groups: Vec<RowGroup>) -> Vec<RowGroup> {
    const RAREST_LISTED: usize = 3;
    let mut listed = Vec::new();
    while let Some(first) = groups.first() {
        let (heading, part) = (first.heading.clone(), first.scope.part);
        let length = groups.partition_point(|group| group.scope.part == part);
        let (mut of_part, scope) = (Vec::from_iter(groups.drain(..length)), Scope { part, ..Scope::default() });
        if part.is_summed_up() && length > 1 {
            let total = of_part.iter().map(|group| group.total).sum();
            let rows = of_part.pop().map(|commonest| commonest.rows).unwrap_or_default();
            of_part = vec![RowGroup { heading, scope, rows, total }];
        } else if length > RAREST_LISTED + 2 {
            let total = of_part.drain(RAREST_LISTED..length - 1).map(|group| group.total).sum();
            of_part.push(RowGroup { heading, scope, rows: Vec::new(), total });
        }
        listed.append(&mut of_part);
    }
    listed
}

impl RowGroup {
    fn into_section(self, most_rows: usize, labels: &FamilyLabels, lists_all: bool) -> FamilySection {
        let Self { heading, scope: Scope { part, fonts, in_built_fonts }, rows, total } = self;
        let which_fonts = match in_built_fonts {
            _ if fonts.is_empty() && part.is_summed_up() => "in various sets of fonts".into(),
            _ if fonts.is_empty() => "in other sets of fonts; --verbose lists them".into(),
            Some(share) => labels.which_sources(&fonts, share, lists_all),
            None => labels.which_fonts(&fonts, lists_all),
        };
        let rows = rows.into_iter().take(most_rows).map(|row| row.into_row(fonts.len() == 1, labels, lists_all));
        FamilySection {
            heading,
            is_in_source: !part.is_built_only() && labels.is_source(fonts.first().copied().unwrap_or(0)),
            part,
            which_fonts,
            is_rare: labels.are_few(&fonts),
            rows: rows.collect(),
            total,
        }
    }
}
