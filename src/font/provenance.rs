//! What a face that was predicted from a source knows besides what a compiled font would.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize};

use super::{GlyphId, Names};

/// A line of a source's file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub path: Arc<Path>,
    /// Counted from 1.
    pub line: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.path.display(), self.line)
    }
}

impl Serialize for Location {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Location", 2)?;
        fields.serialize_field("path", &self.path.to_string_lossy())?;
        fields.serialize_field("line", &self.line)?;
        fields.end()
    }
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

#[derive(Clone, Debug)]
pub struct SourceGlyph {
    pub working_name: Arc<str>,
    /// Where its production name stands, or else its working name.
    pub location: Location,
    /// Feature code that could not be followed may make it, or a glyph that it is made from.
    pub has_unknown_ways: bool,
    /// A step after the build must rename it, so the name that it ships with is not known.
    pub is_renamed_later: bool,
    pub obstacle: Option<Obstacle>,
}

/// Why a source cannot take a new name for a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Obstacle {
    WouldBeEncoded,
    WouldEncodeAnother,
    NameIsTaken,
    UsedInFeatures,
    UnusableWorkingName,
}

impl Obstacle {
    pub fn reason(self) -> &'static str {
        match self {
            Self::WouldBeEncoded => "makeotf would give it a code point for the new name",
            Self::WouldEncodeAnother => "makeotf would then encode another glyph differently",
            Self::NameIsTaken => "a line of the GOADB for some other font has the new name",
            Self::UsedInFeatures => "the feature code calls it by its production name",
            Self::UnusableWorkingName => "makeotf takes no such working name",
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
    /// Renaming any one of these glyphs cures it. Each comes with the production name that it has.
    pub cured_by_renaming: Vec<(GlyphId, String)>,
}

impl Fault {
    pub fn new(kind: FaultKind, glyph: Option<GlyphId>, at: Location) -> Self {
        Self { kind, glyph, at, cured_by_renaming: Vec::new() }
    }

    pub fn is_fixed_in(&self, names: &Names) -> bool {
        self.cured_by_renaming.iter().any(|(glyph, name)| names.get(*glyph) != name.as_bytes())
    }

    /// The name that it is about, where that is no glyph's.
    pub fn stray_name(&self) -> Option<&str> {
        if let FaultKind::StrayKey { key } = &self.kind { Some(key) } else { None }
    }
}

#[derive(Clone, Debug)]
pub enum FaultKind {
    /// The build numbers the glyph's name, because an earlier glyph has the one that it was to get.
    HiddenClash {
        wanted: String,
        other: GlyphId,
    },
    /// An entry of `public.postscriptNames` for a glyph that does not exist.
    StrayKey {
        key: String,
    },
    /// Another master has another entry for the glyph than the default one, or none.
    OtherName {
        ours: String,
        theirs: Option<String>,
    },
    OtherCodePoints {
        theirs: Vec<char>,
    },
    SharedCodePoint {
        character: char,
        other: GlyphId,
    },
    /// With the number of working names that cannot ship.
    NamesOff {
        illegal: usize,
    },
}
