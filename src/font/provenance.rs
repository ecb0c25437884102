//! What a source's face has and a compiled font's lacks: working names, line numbers, and faults of the source.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use super::{Difference, Disagreement, GlyphId, MissingGlyph, Names, SkippedLine};
use crate::unicode::Text;

/// A line of a source's file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Location {
    #[serde(serialize_with = "lossily")]
    pub path: Arc<Path>,
    /// Counted from 1.
    pub line: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.path.display(), self.line)
    }
}

/// serde would refuse a path that is not UTF-8.
fn lossily<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}

#[derive(Clone, Debug)]
pub struct Provenance {
    /// The start of the source's main file, for findings about all of it.
    pub start: Location,
    /// By glyph id.
    pub glyphs: Vec<SourceGlyph>,
    pub faults: Vec<Fault>,
    pub remarks: Vec<String>,
}

impl Provenance {
    /// With new code points for some glyphs. A fault that this ends is marked and not removed, as findings refer to
    /// faults by index.
    pub(super) fn encoded(&self, by_glyph: &BTreeMap<GlyphId, Vec<char>>) -> Self {
        let mut encoded = self.clone();
        for (&glyph, code_points) in by_glyph {
            encoded.glyphs[glyph].code_points = code_points.iter().copied().collect();
        }
        for fault in &mut encoded.faults {
            if let (&FaultKind::SharedCodePoint { character, other }, Some(glyph)) = (&fault.kind, fault.glyph) {
                fault.is_gone = [glyph, other].iter().any(|&it| !encoded.glyphs[it].code_points.contains(&character));
            }
        }
        encoded
    }

    /// Sorted by character. Of two glyphs with one code point, the first gets it.
    pub(super) fn mappings(&self) -> Vec<(char, GlyphId)> {
        let glyphs = GlyphId::enumerate(&self.glyphs).skip(1);
        let mut all: Vec<_> = glyphs.flat_map(|(id, glyph)| glyph.code_points.iter().map(move |&c| (c, id))).collect();
        all.sort_unstable();
        all.dedup_by_key(|&mut (c, _)| c);
        all
    }
}

#[derive(Clone, Debug)]
pub struct SourceGlyph {
    pub working_name: Arc<str>,
    /// In the order of the source, and with any that the cmap gives to an earlier glyph.
    pub code_points: Text,
    /// Where its production name stands, or else its working name.
    pub location: Location,
    /// Feature code that could not be read may substitute to this glyph, or to a glyph that it is made from.
    pub has_unknown_substitutions: bool,
    /// The build leaves a name that a later step must replace, so the name that the glyph ships with is not known.
    pub is_renamed_later: bool,
    pub obstacle: Option<RenameObstacle>,
}

/// Why a source cannot take a new name for a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RenameObstacle {
    WouldBeEncoded,
    WouldEncodeAnother,
    NameIsTaken,
    UsedInFeatures,
    UnusableWorkingName,
    LineIsSkipped,
    WouldMove,
}

impl RenameObstacle {
    pub fn reason(self) -> &'static str {
        match self {
            Self::WouldBeEncoded => "makeotf would give it a code point for the new name",
            Self::WouldEncodeAnother => "makeotf would then encode another glyph differently",
            Self::NameIsTaken => "a line of the GOADB for some other font has the new name",
            Self::UsedInFeatures => "the feature code calls it by its production name",
            Self::UnusableWorkingName => "makeotf takes no such working name",
            Self::LineIsSkipped => "makeotf skips its line in the GOADB",
            Self::WouldMove => "makeotf would move it, as its old or new name is the working name on another line",
        }
    }
}

/// What only a source can get wrong.
#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: FaultKind,
    /// `None` for the source as a whole.
    pub glyph: Option<GlyphId>,
    pub at: Location,
    /// Renaming any one of these glyphs fixes the fault. Each comes with its present production name.
    pub fixed_by_renaming: Vec<(GlyphId, String)>,
    /// New code points have ended it.
    is_gone: bool,
}

impl Fault {
    pub fn new(kind: FaultKind, glyph: Option<GlyphId>, at: Location) -> Self {
        Self { kind, glyph, at, fixed_by_renaming: Vec::new(), is_gone: false }
    }

    pub fn is_fixed_in(&self, names: &Names) -> bool {
        self.is_gone || self.fixed_by_renaming.iter().any(|(glyph, name)| names.get(*glyph) != name.as_bytes())
    }

    /// Whether masters disagree about a production name, and would all get a new one.
    pub fn is_other_production_name(&self) -> bool {
        matches!(self.kind, FaultKind::MastersDisagree(Disagreement { is_fixed_by_renaming: true, .. }))
    }

    /// The working name that the fault is about, if it has no `glyph`.
    pub fn stray_name(&self) -> Option<&str> {
        match &self.kind {
            FaultKind::StrayKey { key } => Some(key),
            FaultKind::MissingGlyph(missing) => Some(&missing.name),
            FaultKind::MastersDisagree(disagreement) => disagreement.stray_name.as_deref(),
            FaultKind::SkippedLine(line) => line.working_name.as_deref(),
            _ => None,
        }
    }

    /// The working names of the glyphs, if the fault stands for one in each of many.
    pub fn summed_names(&self) -> &[Arc<str>] {
        match &self.kind {
            FaultKind::NamesOff { illegal, .. } => illegal,
            FaultKind::MastersDisagree(Disagreement { difference: Difference::Many(_, names), .. }) => names,
            _ => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub enum FaultKind {
    /// The build appends a number such as `.1`, because an earlier glyph has the same production name.
    HiddenClash {
        wanted: String,
        other: GlyphId,
    },
    /// An entry of `public.postscriptNames` for a glyph that does not exist.
    StrayKey {
        key: String,
    },
    MastersDisagree(Disagreement),
    /// An earlier glyph has this code point too.
    SharedCodePoint {
        character: char,
        other: GlyphId,
    },
    /// The "use production names" setting is off, and these working names are illegal in a font.
    NamesOff {
        illegal: Vec<Arc<str>>,
        /// The parameter or key that turns it off.
        switch: String,
    },
    MissingGlyph(MissingGlyph),
    SkippedLine(SkippedLine),
}
