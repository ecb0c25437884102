//! The `--replace` arguments of a map, and which of them have matched.

use std::sync::atomic::{AtomicBool, Ordering};

use super::outcome::Unmatched;
use super::replacement::{Replacement, has_wildcard};
use super::{MapOutcome, Origin};
use crate::agl::spelling::NOTDEF;
use crate::font::Face;
use crate::rename::{Error, Result};
use crate::text::show_name;

#[derive(Default)]
pub(super) struct Patterns(Vec<Pattern>);

struct Pattern {
    replacement: Replacement,
    origin: Origin,
    is_found: AtomicBool,
    /// It was tried on the production names of a source, and would have matched a working name.
    fits_working_name: AtomicBool,
}

impl Pattern {
    fn matches_any<'a>(&self, mut names: impl Iterator<Item = &'a [u8]>) -> bool {
        names.any(|name| self.replacement.new_name(name).is_some())
    }

    fn unmatched(&self) -> Unmatched<'_> {
        let name = show_name(&self.replacement.old);
        let problem = if self.fits_working_name.load(Ordering::Relaxed) {
            format!("no production name matches {name}; for working names, add --working-names")
        } else if has_wildcard(&self.replacement.old) {
            format!("no glyph's name matches {name}")
        } else {
            format!("no glyph is named {name}; for a part of a name, put `*` before and after it")
        };
        Unmatched { origin: &self.origin, is_particular: true, name, problem }
    }
}

impl Patterns {
    pub fn add(&mut self, old: &str, new: &str, origin: Origin) -> Result<()> {
        let replacement = Replacement::new(old, new).map_err(|cause| Error::Map(format!("{origin}: {cause}")))?;
        self.0.push(Pattern { replacement, origin, is_found: false.into(), fits_working_name: false.into() });
        Ok(())
    }

    /// By the first pattern that matches. `*=*.old` is not meant for `.notdef`.
    pub fn new_name(&self, old: &[u8]) -> Option<(Vec<u8>, &Origin)> {
        let mut patterns = self.0.iter().filter(|_| old != NOTDEF && !old.is_empty());
        let (pattern, new) = patterns.find_map(|pattern| Some((pattern, pattern.replacement.new_name(old)?)))?;
        pattern.is_found.store(true, Ordering::Relaxed);
        Some((new, &pattern.origin))
    }

    pub fn note_working_names(&self, face: &Face) {
        for pattern in &self.0 {
            let names = face.names().ids().filter_map(|glyph| face.working_name(glyph));
            pattern.fits_working_name.fetch_or(pattern.matches_any(names.map(str::as_bytes)), Ordering::Relaxed);
        }
    }

    /// Counts each pattern as one entry.
    pub fn outcome<'a>(&self, names: impl Iterator<Item = &'a [u8]>) -> MapOutcome {
        let names = Vec::from_iter(names.take_while(|_| !self.0.is_empty()));
        let matched = self.0.iter().filter(|pattern| pattern.matches_any(names.iter().copied())).count();
        MapOutcome { matched, unmatched: self.0.len() - matched, matched_in_reverse: 0 }
    }

    /// Those that have given no glyph its name so far.
    pub fn unmatched(&self) -> impl Iterator<Item = Unmatched<'_>> {
        self.0.iter().filter(|pattern| !pattern.is_found.load(Ordering::Relaxed)).map(Pattern::unmatched)
    }
}
