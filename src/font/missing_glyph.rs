//! A reference in a source to a glyph that the build will not have.

/// All the references to one name in one kind of place. The fault's location is that of the first.
#[derive(Clone, Debug)]
pub struct MissingGlyph {
    /// The working name that the references give, or the name of a kerning group.
    pub name: String,
    pub referrer: Referrer,
    pub absence: Absence,
    /// How many references there are, in all masters.
    pub count: usize,
    /// The glyph that has the first reference, as a component or in an anchor's context.
    pub holder: Option<String>,
    /// The glyph that was plainly meant: `a.sc` for `a.smcp`.
    pub near_name: Option<String>,
}

/// The kind of place that names the glyph, the most serious first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Referrer {
    FeatureCode,
    /// A designspace rule.
    Rule,
    VariationSequence,
    Component,
    Group,
    Kerning,
}

/// Why the build lacks the glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absence {
    NoSuchGlyph,
    NotExported,
    OnlyInOtherMasters,
    /// The name is that of a kerning group, which no glyph is in.
    NoSuchGroup,
}

impl MissingGlyph {
    /// Whether compilers build the rest as if the reference were not there. A missing component does not count, as the
    /// glyph that uses it then lacks a part.
    pub fn is_passed_over(&self) -> bool {
        matches!(self.referrer, Referrer::Group | Referrer::Kerning)
    }

    /// What a baseline records. With the name alone, a stale kerning pair would excuse new feature code.
    pub fn baseline_name(&self) -> String {
        let referrer = match self.referrer {
            Referrer::FeatureCode => "feature code",
            Referrer::Rule => "rules",
            Referrer::VariationSequence => "variation sequences",
            Referrer::Component => "components",
            Referrer::Group => "groups",
            Referrer::Kerning => "kerning",
        };
        format!("{} in {referrer}", self.name)
    }
}
