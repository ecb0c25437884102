//! What depends on glyph names in a way that no edit can follow.

use foldhash::HashSet;

use super::Renames;
use crate::source::features::{first_glyph_affected, wildcard};
use crate::text::abbreviated;

/// The renames of a run, as one source sees them.
pub(in crate::source) struct Renamed<'a> {
    /// With those for other sources that share its files.
    pub all: &'a Renames,
    /// The old and new names of its own glyphs, sorted.
    pub pairs: Vec<(&'a str, &'a str)>,
}

/// Says what the renames may break, or gives `None` if they are safe.
pub(in crate::source) type Check = Box<dyn Fn(&Renamed) -> Option<String> + Send + Sync>;

impl Renamed<'_> {
    fn first_name(&self) -> Option<String> {
        self.pairs.first().map(|(old, _)| abbreviated(old).to_string())
    }
}

/// A glyph's name stands in `what`, which goes into the font and cannot be edited: a VTT program, for example.
pub(super) fn uneditable_name(name: String, what: &'static str) -> Check {
    Box::new(move |renamed| {
        let message = || format!("{} stands in {what}, where names are not followed", abbreviated(&name));
        renamed.all.contains_key(&name).then(message)
    })
}

/// Gives the message if any of these names changes.
pub(in crate::source) fn any_renamed(names: HashSet<String>, message: String) -> Check {
    Box::new(move |renamed| names.iter().any(|name| renamed.all.contains_key(name)).then(|| message.clone()))
}

pub(super) fn missing_include(file: String) -> Check {
    Box::new(move |renamed| {
        Some(format!("the included file {} is missing, and may name {}", abbreviated(&file), renamed.first_name()?))
    })
}

/// `$[name endswith ".sc"]` loses `a.sc` when that becomes `a.smcp`.
pub(super) fn predicate(predicate: String) -> Check {
    Box::new(move |renamed| {
        let name = abbreviated(first_glyph_affected(&predicate, &renamed.pairs)?);
        Some(format!("the predicate $[{}] may take {name} otherwise under its new name", abbreviated(&predicate)))
    })
}

/// The wildcard `*.sc` loses `a.sc` when that becomes `a.smcp`.
pub(super) fn pattern(pattern: String) -> Check {
    Box::new(move |renamed| {
        let matcher = wildcard(&pattern);
        let differs = |(old, new): &&(&str, &str)| {
            matcher.as_ref().is_none_or(|matcher| matcher.is_match(old) != matcher.is_match(new))
        };
        let [old, new] = renamed.pairs.iter().find(differs).map(|&(old, new)| [old, new].map(abbreviated))?;
        Some(format!("`{}` matches only one of {old} and its new name {new}", abbreviated(&pattern)))
    })
}

/// `case=upper` picks glyphs by something that an editor reads in their names.
pub(super) fn property(property: String) -> Check {
    Box::new(move |renamed| {
        Some(format!("`{}` may take {} otherwise under its new name", abbreviated(&property), renamed.first_name()?))
    })
}
