//! Says why built fonts have a finding or a rename that their sources do not, and what to do about it.

use foldhash::HashSet;

use super::{FamilyMember, SourceGlyphs};
use crate::agl::spelling::without_illegal_bytes;
use crate::audit::Finding;
use crate::source::parent_of_generated_glyph;
use crate::text::{abbreviated, show_name};
use crate::unicode::Text;

/// What a finding or a rename is about.
#[derive(Default)]
pub enum Subject {
    /// Nothing that a source could account for, such as a difference between two releases.
    #[default]
    Other,
    /// What only a source can get wrong, such as masters that disagree.
    SourceFault,
    /// The font as a whole.
    Tables,
    Glyph {
        code_points: Text,
        suggestion: Option<String>,
    },
}

impl Subject {
    pub fn of(finding: &Finding) -> Self {
        match finding.glyph {
            _ if finding.rule.is_for_sources() => Self::SourceFault,
            Some(_) => Self::Glyph { code_points: finding.code_points.clone(), suggestion: finding.suggestion.clone() },
            None => Self::Tables,
        }
    }
}

/// Why only built fonts have something. Reports have a part for each, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BuiltOnly {
    /// A source has the glyph under another name, or with other code points: `Zhe` is now `uni0416`.
    OutOfDate,
    /// No source has the name or the character. The glyph is gone, or came from a subset of another font.
    NotInSource,
    /// A source gives the name, and the rest of the evidence is made by the build.
    NamedBySource,
    Tables,
}

impl BuiltOnly {
    /// Said once, above all that it applies to.
    pub fn sentence(self) -> &'static str {
        match self {
            Self::OutOfDate => {
                "Only in built fonts, which are out of date or were changed after the build. Rebuild them."
            }
            Self::NotInSource => {
                "Only in built fonts, with names that no source gives. Either the fonts are out of date, so rebuild \
                 them; or a step of the build adds or renames these glyphs, as when it merges another font in, so \
                 correct the names there."
            }
            Self::NamedBySource => {
                "Only in built fonts, although the names come from the source. A build can add feature code and \
                 alternate glyphs, which the source does not show. If a new build still has these, change the source."
            }
            Self::Tables => {
                "Only in built fonts, in tables that no source has. If a new build still has these, look at the step \
                 that writes the table."
            }
        }
    }
}

/// The glyphs of all the sources of a family. Names are as reports show them.
#[derive(Default)]
pub struct SourceIndex {
    glyphs: HashSet<(String, Text)>,
    production_names: HashSet<String>,
    /// As a build without production names ships them: `be-cy` or `becy`.
    working_names: HashSet<String>,
    characters: HashSet<char>,
    /// The built fonts that have a glyph of the sources under another name, or with other code points.
    out_of_date: HashSet<u32>,
}

fn shown(name: &[u8]) -> String {
    abbreviated(&show_name(name))
}

impl SourceIndex {
    pub fn new(members: &[FamilyMember]) -> Self {
        let mut index = Self::default();
        members.iter().flat_map(|member| &member.source).for_each(|source| index.add(source));
        index
    }

    /// Leaves out the glyphs that a later step renames, as the source does not give their names.
    fn add(&mut self, SourceGlyphs { names, cmap, provenance }: &SourceGlyphs) {
        for (id, glyph) in names.ids().zip(&provenance.glyphs).filter(|(_, glyph)| !glyph.is_renamed_later) {
            let (name, working_name) = (shown(names.get(id)), glyph.working_name.as_bytes());
            let code_points = cmap.code_points(id);
            self.glyphs.insert((name.clone(), code_points.iter().take(Finding::MOST_LISTED).copied().collect()));
            self.production_names.insert(name);
            self.working_names.extend([shown(working_name), shown(&without_illegal_bytes(working_name))]);
            self.characters.extend(code_points);
        }
    }

    /// Call this for all that only built fonts have, before [`Self::explain`].
    pub fn note(&mut self, name: &str, subject: &Subject, fonts: &[u32]) {
        if self.compare(name, subject).0 == BuiltOnly::OutOfDate {
            self.out_of_date.extend(fonts);
        }
    }

    /// Why only these built fonts have something, and any advice besides the sentence for that.
    ///
    /// No code point shows that `uniFE8E` has since become `uni0627.fina`. So in fonts that are out of date anyway, an
    /// unknown name without code points is taken for an old one.
    pub fn explain(&self, name: &str, subject: &Subject, fonts: &[u32]) -> (BuiltOnly, Option<String>) {
        let is_unencoded = matches!(subject, Subject::Glyph { code_points, .. } if code_points.is_empty());
        match self.compare(name, subject) {
            (BuiltOnly::NotInSource, _) if is_unencoded && fonts.iter().all(|font| self.out_of_date.contains(font)) => {
                (BuiltOnly::OutOfDate, None)
            }
            explanation => explanation,
        }
    }

    fn compare(&self, name: &str, subject: &Subject) -> (BuiltOnly, Option<String>) {
        let Subject::Glyph { code_points, suggestion } = subject else { return (BuiltOnly::Tables, None) };
        let parent = parent_of_generated_glyph(name.as_bytes()).map(|(parent, _)| &name[..parent.len()]);
        let is_known = |name: &str| self.production_names.contains(name) || self.working_names.contains(name);
        if self.glyphs.contains(&(name.into(), code_points.clone())) {
            let advice = |name| format!("in the source, set its production name to {name}");
            (BuiltOnly::NamedBySource, suggestion.as_ref().map(advice))
        } else if let Some(parent) = parent.filter(|&parent| self.production_names.contains(parent)) {
            (
                BuiltOnly::NamedBySource,
                Some(format!("the build names it after {parent}, whose production name decides")),
            )
        } else if is_known(name)
            || parent.is_some_and(is_known)
            || code_points.iter().any(|c| self.characters.contains(c))
        {
            (BuiltOnly::OutOfDate, None)
        } else {
            (BuiltOnly::NotInSource, None)
        }
    }
}
