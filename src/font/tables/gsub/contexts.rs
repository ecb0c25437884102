//! Expands the rules of contextual lookups into the glyphs that match at each position.

use std::rc::Rc;

use foldhash::HashMap;
use read_fonts::tables::gsub::SubstitutionSubtables as Subtables;
use read_fonts::tables::layout::{ClassDef, CoverageTable};

use super::rules::{self, Position, range_count};
use crate::font::limits::Budget;
use crate::font::{ContextRule, Feature, GlyphId, Result};

type Set = Rc<[GlyphId]>;

/// Rules share their coverages and classes, so each of those is expanded once, and cached by its address.
pub(super) struct ContextReader {
    pub found: Vec<ContextRule>,
    coverages: HashMap<*const u8, Set>,
    classes: HashMap<*const u8, HashMap<u16, Set>>,
    budget: Budget,
}

impl ContextReader {
    pub fn new(budget: Budget) -> Self {
        Self { found: Vec::new(), coverages: HashMap::default(), classes: HashMap::default(), budget }
    }

    pub fn lookup(&mut self, subtables: Subtables, feature: Feature, is_wanted: &dyn Fn(u16) -> bool) -> Result<()> {
        rules::each(subtables, &mut |records, pattern| {
            self.budget.spend(1 + records.len())?;
            if !records.iter().any(|record| is_wanted(record.lookup_list_index())) {
                return Ok(());
            }
            let pattern = pattern()?;
            let calls = records.iter().map(|record| {
                (pattern.before.len() + usize::from(record.sequence_index()), record.lookup_list_index())
            });
            let places = pattern.before.iter().rev().chain(&pattern.rest).map(|position| self.set(position));
            let context = ContextRule { feature, calls: calls.collect(), places: places.collect::<Result<_>>()? };
            self.found.push(context);
            Ok(())
        })
    }

    fn set(&mut self, position: &Position) -> Result<Set> {
        self.budget.spend(1)?;
        match position {
            Position::Glyph(glyph) => Ok([*glyph].into()),
            Position::Covered(table) => self.covered(table),
            Position::Class(definition, class) => Ok(self.classes(definition)?.get(class).cloned().unwrap_or_default()),
        }
    }

    fn covered(&mut self, table: &CoverageTable) -> Result<Set> {
        let address = table.offset_data().as_bytes().as_ptr();
        if let Some(known) = self.coverages.get(&address) {
            return Ok(known.clone());
        }
        self.budget.spend(table.population() + range_count(table))?;
        let set = sorted(rules::covered(table).collect());
        self.coverages.insert(address, set.clone());
        Ok(set)
    }

    fn classes(&mut self, definition: &ClassDef) -> Result<&HashMap<u16, Set>> {
        let address = definition.offset_data().as_bytes().as_ptr();
        if !self.classes.contains_key(&address) {
            let ranges = if let ClassDef::Format2(table) = definition { table.class_range_records().len() } else { 0 };
            self.budget.spend(definition.population() + ranges)?;
            let mut members: HashMap<u16, Vec<GlyphId>> = HashMap::default();
            for (glyph, class) in definition.iter().filter(|&(_, class)| class > 0) {
                members.entry(class as u16).or_default().push(GlyphId(glyph.to_u32() as u16));
            }
            self.classes.insert(address, members.into_iter().map(|(class, glyphs)| (class, sorted(glyphs))).collect());
        }
        Ok(self.classes.entry(address).or_default())
    }
}

fn sorted(mut glyphs: Vec<GlyphId>) -> Set {
    glyphs.sort_unstable();
    glyphs.into()
}
