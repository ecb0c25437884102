//! What `rename` and `fix` have in common: how their plans are written and printed.

use std::io::{self, Write};

use crate::cli::destinations::Job;
use crate::cli::writing::{Planned, Totals};
use crate::font::{Edit, Face};
use crate::rename::Plan;
use crate::rename::map::{FontEntry, MapOutcome};
use crate::report::{Palette, plans};
use crate::text::{count, grouped};

/// A plan, and what else its command learned about the face.
pub struct Renaming<T>(pub Plan, pub T);

pub trait Extra: Send {
    fn unmatched_entries(&self) -> Option<usize> {
        None
    }
}

impl Extra for Option<MapOutcome> {
    fn unmatched_entries(&self) -> Option<usize> {
        self.as_ref().map(|outcome| outcome.unmatched)
    }
}

impl<T: Extra> Planned for Renaming<T> {
    fn edit(&self, _: &Face) -> Option<Edit> {
        self.0.edit()
    }

    fn size(&self) -> usize {
        self.0.renames().count()
    }

    fn write_text(
        &self,
        out: &mut dyn Write,
        heading: &str,
        _: &Face,
        limit: usize,
        palette: Palette,
    ) -> io::Result<()> {
        plans::write_plan(out, heading, &self.0, limit, palette)
    }

    fn to_json(&self, job: &Job, face: &Face) -> impl serde::Serialize {
        FontEntry {
            unmatched_entries: self.1.unmatched_entries(),
            ..FontEntry::new(&job.input.path, job.output.as_deref(), face, &self.0)
        }
    }
}

pub fn totals_sentence(totals: &Totals, is_dry_run: bool) -> String {
    let (glyphs, fonts) = (count(totals.changes, "glyph"), count(totals.fonts, "font"));
    let fonts = if totals.changed_fonts == totals.fonts {
        fonts
    } else {
        format!("{} of {fonts}", grouped(totals.changed_fonts))
    };
    match (totals.changed_fonts, is_dry_run) {
        (0, _) => format!("Nothing to rename in {}.", count(totals.fonts, "font")),
        (_, true) => format!("Would rename {glyphs} in {fonts}."),
        (_, false) => format!("Renamed {glyphs} in {fonts}."),
    }
}
