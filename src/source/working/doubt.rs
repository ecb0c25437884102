//! What depends on names in a way that no edit can follow.

use super::{Renames, renamed};
use crate::font::Location;
use crate::source::features::{swayed_glyph, wildcard};
use crate::source::glyphs::GlyphData;
use crate::text::abbreviated;

/// By these Glyphs knows corners, caps and the like.
const PART_PREFIXES: [&str; 5] = ["_corner.", "_cap.", "_brush.", "_segment.", "_head."];

pub(super) struct Doubt {
    pub at: Location,
    pub concern: Concern,
}

pub(super) enum Concern {
    /// A glyph's name, and what it stands in.
    Unfollowed(String, &'static str),
    MissingInclude(String),
    Predicate(String),
    Wildcard(String),
    Property(String),
    /// A glyph that may be a part of others by its prefix.
    Part(String),
    /// A UFO has its anchors propagated and states no categories, so a build reads those in the names.
    Categories,
    /// Each glyph that the build makes for a layer, as its parent's name and the rest. They come last, sorted by name.
    MadeGlyphs(Vec<(String, &'static str)>),
}

pub(super) fn part_prefix(name: &str) -> Option<&'static str> {
    PART_PREFIXES.into_iter().find(|prefix| name.starts_with(prefix))
}

impl Doubt {
    /// What these renames may break here. `pairs` are those of this source's glyphs, sorted.
    pub fn about(&self, renames: &Renames, pairs: &[(&str, &str)]) -> Option<String> {
        let first = abbreviated(pairs.first()?.0);
        Some(match &self.concern {
            Concern::Unfollowed(name, what) => renames
                .contains_key(name)
                .then(|| format!("{} stands in {what}, where names are not followed", abbreviated(name)))?,
            Concern::MissingInclude(file) => {
                format!("the included file {} is missing, and may name {first}", abbreviated(file))
            }
            Concern::Predicate(predicate) => {
                let name = abbreviated(swayed_glyph(predicate, pairs)?);
                format!("the predicate $[{}] may take {name} otherwise under its new name", abbreviated(predicate))
            }
            Concern::Wildcard(pattern) => {
                let matcher = wildcard(pattern);
                let differs = |(old, new): &&(&str, &str)| {
                    matcher.as_ref().is_none_or(|matcher| matcher.is_match(old) != matcher.is_match(new))
                };
                let [old, new] = pairs.iter().find(differs).map(|&(old, new)| [old, new].map(abbreviated))?;
                format!("`{}` matches only one of {old} and its new name {new}", abbreviated(pattern))
            }
            Concern::Property(property) => {
                format!("`{}` may take {first} otherwise under its new name", abbreviated(property))
            }
            Concern::Part(name) => {
                let prefix = part_prefix(name).filter(|prefix| !renamed(name, renames).starts_with(prefix))?;
                format!("Glyphs knows what {} is for by `{prefix}`, which its new name lacks", abbreviated(name))
            }
            Concern::Categories => {
                let data = GlyphData::new(None);
                let &(old, new) = pairs.iter().find(|(old, new)| !data.are_built_alike(old, new))?;
                let [old, new] = [old, new].map(abbreviated);
                format!(
                    "to propagate anchors a build tells marks and ligatures by name, and {old} and {new} differ in that; \
                     state `public.openTypeCategories` first"
                )
            }
            Concern::MadeGlyphs(made) => {
                let name = |(parent, rest): &(String, &str)| [renamed(parent, renames), rest].concat();
                let pair = made.windows(2).find(|pair| name(&pair[0]) > name(&pair[1]))?;
                let [one, other] = [&pair[0].0, &pair[1].0].map(|name| abbreviated(name));
                format!(
                    "the build sorts the glyphs for alternate and colour layers by name, so those of {one} and {other} would change places"
                )
            }
        })
    }
}
