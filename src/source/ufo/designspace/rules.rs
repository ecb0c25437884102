//! A designspace's rules, which a variable font has as substitutions in `rvrn` or `rclt`.
//!
//! See `featureVars.py` in fontTools' varLib.

use roxmltree::Node;

use super::axes::{Axes, Region, Span, grandchildren};
use crate::font::layout::{self, Layout, Lookup};
use crate::font::{Feature, Location};
use crate::source::file::{TextFile, children};
use crate::source::glyph::GlyphIndex;
use crate::source::plist::{Dict, text_of};

/// Other features to put the rules in, with commas between them.
const FEATURES_KEY: &str = "com.github.fonttools.varLib.featureVarsFeatureTag";
/// Each feature lists every rule, so their number needs a bound. Real documents name one or two.
const MOST_FEATURES: usize = 16;
const RVRN: Feature = Feature(*b"rvrn");
const RCLT: Feature = Feature(*b"rclt");

pub struct Rules {
    rules: Vec<Rule>,
    features: Vec<Feature>,
}

pub struct Rule {
    /// The rule holds where all the conditions of any one set do. Each has the index of its axis.
    condition_sets: Vec<Vec<(usize, Span)>>,
    pub subs: Vec<Sub>,
}

pub struct Sub {
    pub name: String,
    pub with: String,
    pub at: Location,
}

impl Rule {
    fn read(node: Node, axes: &Axes, file: &TextFile) -> Self {
        let conditions = |set: Node| {
            let condition = |node: Node| Some((axes.named_by(node)?, Span::of_element(node)));
            children(set, "condition").filter_map(condition).collect::<Vec<_>>()
        };
        // Older documents have the conditions directly in the rule.
        let own_set = children(node, "condition").next().map(|_| node);
        let sub = |node: Node| {
            let (name, with) = (node.attribute("name")?.into(), node.attribute("with")?.into());
            Some(Sub { name, with, at: file.location(node.range().start) })
        };
        Self {
            condition_sets: own_set.into_iter().chain(children(node, "conditionset")).map(conditions).collect(),
            subs: children(node, "sub").filter_map(sub).collect(),
        }
    }

    fn reaches(&self, region: &Region) -> bool {
        self.condition_sets.iter().any(|set| set.iter().all(|&(axis, span)| span.meets(region.0[axis])))
    }

    /// Leaves out a substitution whose glyphs the font lacks.
    fn lookup(&self, glyphs: &GlyphIndex) -> Lookup {
        let pair = |sub: &Sub| Some((vec![*glyphs.get(&*sub.name)?], vec![*glyphs.get(&*sub.with)?]));
        Lookup {
            filter: Default::default(),
            rules: layout::Rules::Replace(self.subs.iter().filter_map(pair).collect()),
        }
    }
}

impl Rules {
    pub(super) fn read(root: Node, lib: Option<&Dict>, axes: &Axes, file: &TextFile) -> Self {
        let is_last = children(root, "rules").any(|rules| rules.attribute("processing") == Some("last"));
        let feature = |tag: &str| Some(Feature(format!("{:4}", tag.trim()).as_bytes().try_into().ok()?));
        let features = match lib.and_then(|lib| lib.get(FEATURES_KEY)) {
            Some(tags) => text_of(tags).split(',').filter_map(feature).take(MOST_FEATURES).collect(),
            None => vec![if is_last { RCLT } else { RVRN }],
        };
        Self {
            rules: grandchildren(root, "rules", "rule").map(|node| Rule::read(node, axes, file)).collect(),
            features,
        }
    }

    /// Those that hold somewhere in these regions.
    pub fn reaching<'a>(&'a self, regions: &'a [Region]) -> impl Iterator<Item = &'a Rule> {
        self.rules.iter().filter(|rule| regions.iter().any(|region| rule.reaches(region)))
    }

    /// The lookups of `rvrn` come before those of the feature code, and any others after.
    pub fn add_to(&self, layout: &mut Layout, regions: &[Region], glyphs: &GlyphIndex) {
        let lookups: Vec<_> = self.reaching(regions).map(|rule| rule.lookup(glyphs)).collect();
        layout.add_conditional(lookups, &self.features, self.features == [RVRN]);
    }
}
