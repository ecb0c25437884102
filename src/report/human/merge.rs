//! Merges the output of a family's fonts. Only one family is in memory at a time.

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::grouping::{self, HeadingRows, RowLimit};
use super::{FamilyOutput, FontOutput, FontSection, Heading};
use crate::report::family::{FamilyLabels, FamilyMember};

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
            let merged = self.by_heading.entry(heading.merge_key()).or_insert_with(|| HeadingRows::new(heading));
            merged.add(font, member.is_source(), rows.take(most), total);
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
        let sections = grouping::sections(by_heading.into_values().collect(), &members, &labels, self.limit);
        let (title, subtitle) = match members.len() {
            1 => std::mem::take(&mut self.first_titles),
            _ => (labels.title(), Some(labels.subtitle())),
        };
        Some(FamilyOutput { title, subtitle, fonts: members.len(), sections })
    }
}
