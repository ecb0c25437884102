//! Makes one digest of the accounts of a family's fonts. Only one family is held at a time.

use std::io;

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use smallvec::SmallVec;

use super::{Account, Digest, Heading, Row, Section, Topic};
use crate::report::family::{Fonts, Member, Roster, Shared};

/// How much of a digest is listed. The rest is counted.
#[derive(Clone, Copy)]
pub struct Brevity {
    /// In each section.
    pub rows: usize,
    /// Past this in one digest, each section gets fewer.
    pub rows_in_all: usize,
}

impl Brevity {
    pub const ALL: Self = Self::rows(usize::MAX);

    pub const fn rows(rows: usize) -> Self {
        Self { rows, rows_in_all: usize::MAX }
    }

    fn lists_all(self) -> bool {
        self.rows == usize::MAX
    }
}

/// A row as the first font has it, and each advice that any font has for it.
struct SharedRow {
    row: Row,
    advice: SmallVec<[(Option<String>, Fonts); 1]>,
}

#[derive(Default)]
struct Gathered {
    rows: Shared<String, SharedRow>,
    /// The fonts that have the topic.
    fonts: Fonts,
    unlisted: usize,
}

pub struct Gatherer {
    brevity: Brevity,
    members: Vec<Member>,
    /// The first font's title and what it is, in case no other comes.
    first: (String, Option<String>),
    topics: IndexMap<Heading, Gathered>,
}

type Deliver<'a> = &'a mut dyn FnMut(Digest) -> io::Result<()>;

impl Gatherer {
    pub fn new(brevity: Brevity) -> Self {
        Self { brevity, members: Vec::new(), first: Default::default(), topics: IndexMap::new() }
    }

    /// Delivers each family that this font shows to be complete, unless there is nothing to say of it.
    pub fn add(&mut self, member: &Member, account: Account, deliver: Deliver) -> io::Result<()> {
        if self.members.last().is_some_and(|last| !last.is_told_with(member)) {
            self.close(deliver)?;
        }
        let font = self.members.len() as u32;
        self.members.push(member.clone());
        if font == 0 {
            self.first = (account.title, account.about);
        }
        // Which of a family's rows are odd is known only at its end.
        let most = if member.key.is_some() { usize::MAX } else { self.brevity.rows };
        for Topic { heading, rows, total } in account.topics {
            let gathered = self.topics.entry(heading).or_default();
            if gathered.fonts.last() != Some(&font) {
                gathered.fonts.push(font);
            }
            let mut unlisted = total;
            for mut row in rows.take(most) {
                unlisted = unlisted.saturating_sub(1);
                let (key, advice) = (std::mem::take(&mut row.key), row.advice.take());
                gathered.rows.add(font, key, || SharedRow { row, advice: SmallVec::new() }).advise(font, advice);
            }
            gathered.unlisted += unlisted;
        }
        if member.key.is_none() { self.close(deliver) } else { Ok(()) }
    }

    pub fn close(&mut self, deliver: Deliver) -> io::Result<()> {
        let (members, topics) = (std::mem::take(&mut self.members), std::mem::take(&mut self.topics));
        if topics.is_empty() {
            return Ok(());
        }
        let roster = Roster::new(&members);
        let sections = topics.into_iter().flat_map(|(heading, gathered)| gathered.into_drafts(&heading, self.brevity));
        let mut drafts: Vec<_> = sections.collect();
        drafts.sort_by_key(|draft| (draft.heading.rank, draft.fonts.as_ref().map_or(usize::MAX, Fonts::len)));
        let rows = self.rows_for_each(&drafts);
        let finish = |draft: Draft| draft.finish(rows, &roster, members.len(), self.brevity.lists_all());
        let sections = drafts.into_iter().map(finish).collect();
        let (title, about) =
            if members.len() == 1 { std::mem::take(&mut self.first) } else { (roster.title(), Some(roster.about())) };
        deliver(Digest { title, about, fonts: members.len(), sections })
    }

    fn rows_for_each(&self, drafts: &[Draft]) -> usize {
        let Brevity { rows, rows_in_all } = self.brevity;
        let listed = drafts.iter().map(|draft| draft.total.min(rows)).filter(|&rows| rows > 0);
        if listed.clone().sum::<usize>() <= rows_in_all { rows } else { (rows_in_all / listed.count()).clamp(1, rows) }
    }
}

impl SharedRow {
    fn advise(&mut self, font: u32, advice: Option<String>) {
        /// Advice that names a glyph by its id can differ in every font.
        const MOST_KEPT: usize = 64;
        let has_room = self.advice.len() < MOST_KEPT;
        match self.advice.iter_mut().find(|(known, _)| *known == advice) {
            Some((_, fonts)) => fonts.push(font),
            None if has_room => self.advice.push((advice, Fonts::from_slice(&[font]))),
            None => {}
        }
    }

    /// With the commonest advice, and under it any other.
    fn finish(self, is_in_one_font: bool, roster: &Roster, lists_all: bool) -> Row {
        let Self { mut row, mut advice } = self;
        advice.sort_by_key(|(_, fonts)| std::cmp::Reverse(fonts.len()));
        let mut advice = advice.into_iter();
        row.advice = advice.next().and_then(|(commonest, _)| commonest);
        for (other, fonts) in advice.by_ref().take(if lists_all { usize::MAX } else { 2 }) {
            let other = other.unwrap_or("that does not hold".into());
            row.exceptions.push(format!("but {}: {other}", roster.whereabouts(&fonts, lists_all)));
        }
        row.exceptions.extend(advice.next().map(|_| "and otherwise in other fonts; --verbose lists them".into()));
        Row { glyph: row.glyph.filter(|_| is_in_one_font), ..row }
    }
}

/// A section before it is put into words.
struct Draft {
    heading: Heading,
    /// `None` for what is left of a topic that falls into too many sections.
    fonts: Option<Fonts>,
    rows: Vec<SharedRow>,
    total: usize,
}

impl Gathered {
    fn into_drafts(self, heading: &Heading, brevity: Brevity) -> Vec<Draft> {
        const ODDEST_LISTED: usize = 3;
        let mut by_fonts: IndexMap<Fonts, (Vec<SharedRow>, usize), RandomState> = IndexMap::default();
        for (_, row, fonts) in self.rows.into_entries() {
            let (rows, total) = by_fonts.entry(fonts).or_default();
            rows.extend((*total < brevity.rows).then_some(row));
            *total += 1;
        }
        if by_fonts.is_empty() {
            by_fonts.insert(self.fonts, Default::default());
        }
        by_fonts.sort_by_cached_key(|fonts, _| fonts.len());
        let draft = |(fonts, (rows, total))| Draft { heading: heading.clone(), fonts: Some(fonts), rows, total };
        let mut drafts: Vec<_> = by_fonts.into_iter().map(draft).collect();
        drafts[0].total += self.unlisted;
        if !brevity.lists_all() && drafts.len() > ODDEST_LISTED + 2 {
            // The commonest stays too.
            let total = drafts.drain(ODDEST_LISTED..drafts.len() - 1).map(|draft| draft.total).sum();
            drafts.push(Draft { heading: heading.clone(), fonts: None, rows: Vec::new(), total });
        }
        drafts
    }
}

impl Draft {
    fn finish(self, rows: usize, roster: &Roster, members: usize, lists_all: bool) -> Section {
        let Self { heading, fonts, total, .. } = self;
        let size = fonts.as_ref().map_or(members, Fonts::len);
        let whereabouts = fonts.map(|fonts| roster.whereabouts(&fonts, lists_all));
        Section {
            heading,
            whereabouts: whereabouts.unwrap_or("in other sets of fonts; --verbose lists them".into()),
            is_odd: 2 * size <= members,
            rows: self.rows.into_iter().take(rows).map(|row| row.finish(size == 1, roster, lists_all)).collect(),
            total,
        }
    }
}
