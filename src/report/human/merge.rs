//! Merges the output of a family's fonts. Only one family is in memory at a time.

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use smallvec::SmallVec;

use super::{FamilyOutput, FamilySection, FontOutput, FontSection, Heading, Row};
use crate::report::family::{FamilyLabels, FamilyMember, FontSet, SharedItems};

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

    fn rows_for_each(self, groups: &[RowGroup]) -> usize {
        let listed = groups.iter().map(|group| group.total.min(self.per_section)).filter(|&rows| rows > 0);
        match listed.clone().sum::<usize>() <= self.per_family {
            true => self.per_section,
            false => (self.per_family / listed.count()).clamp(1, self.per_section),
        }
    }
}

/// A row as the first font has it, and each different advice for it, with the fonts that get that advice.
struct SharedRow {
    row: Row,
    advice: SmallVec<[(Option<String>, FontSet); 1]>,
}

/// The rows of all fonts under one heading.
#[derive(Default)]
struct HeadingRows {
    rows: SharedItems<String, SharedRow>,
    /// The fonts that have the heading.
    fonts: FontSet,
    unlisted: usize,
}

/// The rows under one heading that exactly the same fonts have. It becomes a [`FamilySection`].
struct RowGroup {
    heading: Heading,
    /// `None` for the group that only counts the rows of those that are left out.
    fonts: Option<FontSet>,
    rows: Vec<SharedRow>,
    total: usize,
}

pub struct FamilyMerger {
    limit: RowLimit,
    members: Vec<FamilyMember>,
    /// The first font's title and subtitle, in case it stays the only one.
    first_titles: (String, Option<String>),
    by_heading: IndexMap<Heading, HeadingRows, RandomState>,
}

impl FamilyMerger {
    pub fn new(limit: RowLimit) -> Self {
        Self { limit, members: Vec::new(), first_titles: Default::default(), by_heading: IndexMap::default() }
    }

    /// Returns the families that are complete. A family's fonts must come one after another, so the first font of the
    /// next family completes it.
    pub fn add(&mut self, member: &FamilyMember, output: FontOutput) -> impl Iterator<Item = FamilyOutput> + use<> {
        let starts_family = self.members.last().is_some_and(|last| !last.is_merged_with(member));
        let previous = if starts_family { self.close() } else { None };
        let font = self.members.len() as u32;
        self.members.push(member.clone());
        if font == 0 {
            self.first_titles = (output.title, output.subtitle);
        }
        // In a family every row is kept, since the 41st may be the one that no other font has.
        let most = if member.key.is_some() { usize::MAX } else { self.limit.per_section };
        for FontSection { heading, rows, total } in output.sections {
            let merged = self.by_heading.entry(heading).or_default();
            if merged.fonts.last() != Some(&font) {
                merged.fonts.push(font);
            }
            let mut unlisted = total;
            for mut row in rows.take(most) {
                unlisted = unlisted.saturating_sub(1);
                let (key, advice) = (std::mem::take(&mut row.key), row.advice.take());
                merged.rows.add(font, key, || SharedRow { row, advice: SmallVec::new() }).add_advice(font, advice);
            }
            merged.unlisted += unlisted;
        }
        let alone = if member.key.is_none() { self.close() } else { None };
        previous.into_iter().chain(alone)
    }

    /// Ends the current family. `None` if it has nothing to show.
    pub fn close(&mut self) -> Option<FamilyOutput> {
        let (members, by_heading) = (std::mem::take(&mut self.members), std::mem::take(&mut self.by_heading));
        if by_heading.is_empty() {
            return None;
        }
        let labels = FamilyLabels::new(&members);
        let mut groups: Vec<_> =
            by_heading.into_iter().flat_map(|(heading, rows)| rows.into_groups(&heading, self.limit)).collect();
        groups.sort_by_key(|group| (group.heading.rank, group.fonts.as_ref().map_or(usize::MAX, FontSet::len)));
        let rows = self.limit.rows_for_each(&groups);
        let section = |group: RowGroup| group.into_section(rows, &labels, members.len(), self.limit.lists_all());
        let sections = groups.into_iter().map(section).collect();
        let (title, subtitle) = match members.len() {
            1 => std::mem::take(&mut self.first_titles),
            _ => (labels.title(), Some(labels.subtitle())),
        };
        Some(FamilyOutput { title, subtitle, fonts: members.len(), sections })
    }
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

    /// The commonest advice becomes the row's own, and the others its exceptions. `a-b` is to be renamed `ab`, but
    /// not in a style that already has an `ab`.
    fn into_row(self, is_in_one_font: bool, labels: &FamilyLabels, lists_all: bool) -> Row {
        const MOST_EXCEPTIONS: usize = 2;
        let Self { mut row, mut advice } = self;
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
    /// The rarest first. Of six or more groups, only the three rarest and the commonest are listed.
    fn into_groups(self, heading: &Heading, limit: RowLimit) -> Vec<RowGroup> {
        const RAREST_LISTED: usize = 3;
        let mut by_fonts: IndexMap<FontSet, (Vec<SharedRow>, usize), RandomState> = IndexMap::default();
        for (_, row, fonts) in self.rows.into_entries() {
            let (rows, total) = by_fonts.entry(fonts).or_default();
            rows.extend((*total < limit.per_section).then_some(row));
            *total += 1;
        }
        if by_fonts.is_empty() {
            by_fonts.insert(self.fonts, Default::default());
        }
        by_fonts.sort_by_cached_key(|fonts, _| fonts.len());
        let group = |(fonts, (rows, total))| RowGroup { heading: heading.clone(), fonts: Some(fonts), rows, total };
        let mut groups: Vec<_> = by_fonts.into_iter().map(group).collect();
        groups[0].total += self.unlisted;
        if !limit.lists_all() && groups.len() > RAREST_LISTED + 2 {
            let total = groups.drain(RAREST_LISTED..groups.len() - 1).map(|group| group.total).sum();
            groups.push(RowGroup { heading: heading.clone(), fonts: None, rows: Vec::new(), total });
        }
        groups
    }
}

impl RowGroup {
    fn into_section(self, rows: usize, labels: &FamilyLabels, family_size: usize, lists_all: bool) -> FamilySection {
        let Self { heading, fonts, total, .. } = self;
        let size = fonts.as_ref().map_or(family_size, FontSet::len);
        let which_fonts = fonts.map(|fonts| labels.which_fonts(&fonts, lists_all));
        FamilySection {
            heading,
            which_fonts: which_fonts.unwrap_or("in other sets of fonts; --verbose lists them".into()),
            is_rare: 2 * size <= family_size,
            rows: self.rows.into_iter().take(rows).map(|row| row.into_row(size == 1, labels, lists_all)).collect(),
            total,
        }
    }
}
