//! Names the fonts of a family, and describes any set of them in a few words.

use std::collections::BTreeSet;
use std::hash::Hash;
use std::path::{Path, PathBuf};

use foldhash::HashMap;

use crate::font::{Identity, folded_family};
use crate::report::font_title;
use crate::text::{count, grouped, printable_briefly};

/// What is needed of a font to show it with the rest of its family.
#[derive(Clone, Debug, Default)]
pub struct FamilyMember {
    /// Equal for the fonts of one family; `None` for a font that is shown by itself.
    pub key: Option<(usize, String)>,
    pub path: PathBuf,
    /// Its index, if the file is a collection.
    pub face: Option<u32>,
    pub identity: Identity,
    pub has_names: bool,
}

impl FamilyMember {
    pub fn title(&self) -> String {
        font_title(&self.path, self.face)
    }

    pub fn is_merged_with(&self, other: &Self) -> bool {
        self.key.is_some() && self.key == other.key
    }

    /// The file name extension: "otf".
    fn format(&self) -> String {
        shown(&self.path.extension().unwrap_or_default().to_string_lossy().to_lowercase())
    }
}

fn shown(text: &str) -> String {
    if text.is_empty() { String::new() } else { printable_briefly(text) }
}

/// The most fonts that are listed by name: "only in Thin, Light and Bold Italic".
const FEW: usize = 3;

pub struct FamilyLabels<'a> {
    members: &'a [FamilyMember],
    /// Each font's style name. Where that is empty, or two fonts of one format have it, their file names stand in, or
    /// else their paths. So only the formats of one style, like `Bold.otf` and `Bold.ttf`, have equal entries.
    styles: Vec<String>,
    formats_of_style: HashMap<String, usize>,
}

/// For each item, whether no other is equal to it.
fn are_unique<T: Hash + Eq>(items: impl Iterator<Item = T> + Clone) -> Vec<bool> {
    let times = occurrences(items.clone());
    items.map(|item| times[&item] == 1).collect()
}

fn occurrences<T: Hash + Eq>(items: impl Iterator<Item = T>) -> HashMap<T, usize> {
    let mut times = HashMap::default();
    items.for_each(|item| *times.entry(item).or_default() += 1);
    times
}

impl<'a> FamilyLabels<'a> {
    pub fn new(members: &'a [FamilyMember]) -> Self {
        let has_one_name = members.windows(2).all(|pair| pair[0].identity.family == pair[1].identity.family);
        let in_collection = members.iter().any(|member| member.face.is_some());
        let by_style = |member: &FamilyMember| match has_one_name || !in_collection {
            true => shown(&member.identity.style),
            false => shown(format!("{} {}", member.identity.family, member.identity.style).trim()),
        };
        let has_one_format = members.windows(2).all(|pair| pair[0].format() == pair[1].format());
        let by_file = |FamilyMember { path, face, .. }: &FamilyMember| {
            let name = if has_one_format { path.file_name() } else { path.file_stem() };
            font_title(name.unwrap_or_default().as_ref(), *face)
        };
        let mut styles: Vec<String> = members.iter().map(by_style).collect();
        for fallback in [&by_file as &dyn Fn(&FamilyMember) -> String, &FamilyMember::title] {
            let is_unique = are_unique(styles.iter().zip(members).map(|(style, member)| (style, member.format())));
            for ((style, member), is_unique) in styles.iter_mut().zip(members).zip(is_unique) {
                if !is_unique || style.is_empty() {
                    *style = fallback(member);
                }
            }
        }
        Self { members, formats_of_style: occurrences(styles.iter().cloned()), styles }
    }

    /// The family's name, or else its folder.
    pub fn title(&self) -> String {
        let names: BTreeSet<_> = self.members.iter().map(|member| folded_family(&member.identity.family)).collect();
        match (self.members.iter().map(|member| &member.identity.family).find(|name| !name.is_empty()), names.len()) {
            (None, _) => self.folder(),
            (Some(name), 1) => shown(name),
            (Some(name), all) => format!("{} and {}", shown(name), count(all - 1, "other family")),
        }
    }

    /// "18 fonts in fonts/otf".
    pub fn subtitle(&self) -> String {
        format!("{} in {}", count(self.members.len(), "font"), self.folder())
    }

    /// The deepest folder or collection that holds them all.
    fn folder(&self) -> String {
        let holds_all = |folder: &&Path| self.members.iter().all(|member| member.path.starts_with(folder));
        match self.members.first().and_then(|first| first.path.ancestors().find(holds_all)) {
            Some(folder) if folder != "" => font_title(folder, None),
            _ => "./".into(),
        }
    }

    /// "Bold", or "Bold (otf)" if the style comes in several formats.
    pub fn label(&self, font: u32) -> String {
        let (style, member) = (&self.styles[font as usize], &self.members[font as usize]);
        if self.formats_of_style[style] > 1 { format!("{style} ({})", member.format()) } else { style.clone() }
    }

    /// The labels of some fonts. "Thin" stands for both "Thin (otf)" and "Thin (ttf)".
    fn labels(&self, fonts: &[u32]) -> Vec<String> {
        let style = |&font: &u32| &self.styles[font as usize];
        let among = occurrences(fonts.iter().map(style));
        let label = |font| match among[style(font)] == self.formats_of_style[style(font)] {
            true => style(font).clone(),
            false => self.label(*font),
        };
        fonts.iter().map(label).collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }

    /// The shortest description of a set of fonts: "in all 8 fonts", "only in Bold Italic", "in 7 of 8 fonts, not
    /// Thin". Empty if the family has only one font.
    pub fn which_fonts(&self, fonts: &[u32], names_every_font: bool) -> String {
        if self.members.len() == 1 {
            return String::new();
        }
        let has_names = |&font: &u32| self.members[font as usize].has_names;
        // A WOFF2 without glyph names cannot have a bad one, so it is not counted: "in all 4 fonts with names".
        let are_all_named = fonts.iter().all(has_names);
        let peers: Vec<u32> = (0..self.members.len() as u32).filter(|font| !are_all_named || has_names(font)).collect();
        let with_names = if peers.len() < self.members.len() { " with names" } else { "" };
        let others: Vec<u32> = peers.iter().copied().filter(|font| fonts.binary_search(font).is_err()).collect();
        let (these, those) = (self.labels(fonts), self.labels(&others));
        let share = format!("{} of {} fonts{with_names}", grouped(fonts.len()), grouped(peers.len()));
        match (fonts.len(), others.len()) {
            (2, 0) => format!("in both fonts{with_names}"),
            (3.., 0) => format!("in all {} fonts{with_names}", grouped(fonts.len())),
            _ if these.len() <= FEW && (those.is_empty() || these.len() <= those.len() + 1) => {
                format!("only in {}", listed(&these, FEW))
            }
            _ if those.len() <= FEW => format!("in {share}, not {}", listed(&those, FEW)),
            _ => match (self.common_word(fonts, &others), self.common_word(&others, fonts)) {
                (Some(word), _) => format!("only in the {} {word} fonts", grouped(fonts.len())),
                (_, Some(word)) => format!("in {share}, not the {word} ones"),
                _ => format!("in {share}: {}", listed(&these, if names_every_font { usize::MAX } else { FEW })),
            },
        }
    }

    /// A format, or a word such as "Italic", that these fonts all have and none of the others.
    fn common_word(&self, fonts: &[u32], others: &[u32]) -> Option<String> {
        let words = |&font: &u32| {
            let of_style = self.styles[font as usize].split([' ', '-', '_', '/']).map(String::from);
            of_style.chain([format!(".{}", self.members[font as usize].format())]).collect::<Vec<_>>()
        };
        let tells_apart = |word: &String| {
            fonts.iter().all(|font| words(font).contains(word)) && !others.iter().any(|font| words(font).contains(word))
        };
        words(fonts.first()?).into_iter().filter(|word| word.len() > 1).find(tells_apart)
    }
}

/// "A, B and C", or "A, B, C and 4 more".
fn listed(labels: &[String], most: usize) -> String {
    match labels {
        _ if labels.len() > most => format!("{} and {} more", labels[..most].join(", "), grouped(labels.len() - most)),
        [start @ .., last] if !start.is_empty() => format!("{} and {last}", start.join(", ")),
        _ => labels.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each font is `path=style`. A `.woff2` has no glyph names.
    fn which_fonts(family: &str, fonts: &[u32]) -> String {
        let member = |font: &str| {
            let (path, style) = font.split_once('=').unwrap();
            FamilyMember {
                path: path.into(),
                identity: Identity { family: String::new(), style: style.into() },
                has_names: !path.ends_with("woff2"),
                ..FamilyMember::default()
            }
        };
        FamilyLabels::new(&family.split(',').map(member).collect::<Vec<_>>()).which_fonts(fonts, false)
    }

    #[test]
    fn a_set_of_fonts_is_described_in_the_fewest_words() {
        let styles = ["Thin", "Light", "Book", "Bold"].map(|weight| [weight.into(), format!("{weight} Italic")]);
        let family =
            styles.as_flattened().iter().map(|style| format!("{style}.otf={style}")).collect::<Vec<_>>().join(",");
        for (fonts, words) in [
            (&[0, 1, 2, 3, 4, 5, 6, 7][..], "in all 8 fonts"),
            (&[7], "only in Bold Italic"),
            (&[0, 2, 7], "only in Thin, Light and Bold Italic"),
            (&[1, 2, 3, 4, 5, 6, 7], "in 7 of 8 fonts, not Thin"),
            (&[1, 3, 5, 7], "only in the 4 Italic fonts"),
            (&[0, 2, 4, 6], "in 4 of 8 fonts, not the Italic ones"),
            (&[0, 3, 5, 7], "in 4 of 8 fonts: Thin, Light Italic, Book Italic and 1 more"),
        ] {
            assert_eq!(which_fonts(&family, fonts), words);
        }
    }

    #[test]
    fn formats_are_named_only_where_they_differ() {
        let family = "a.otf=Bold,b.otf=Thin,a.ttf=Bold,b.ttf=Thin,a.woff2=Bold";
        assert_eq!(which_fonts(family, &[1, 3]), "only in Thin");
        assert_eq!(which_fonts(family, &[3]), "only in Thin (ttf)");
        assert_eq!(which_fonts(family, &[0, 1, 2, 3]), "in all 4 fonts with names");
        assert_eq!(which_fonts(family, &[4]), "only in Bold (woff2)");
    }

    #[test]
    fn fonts_of_one_style_go_by_their_files() {
        let family = "a.ttf=Regular,v1/b.ttf=Regular,v2/b.ttf=,v3/b.ttf=,c.ttf=Bold";
        assert_eq!(which_fonts(family, &[0, 2]), "only in a.ttf and v2/b.ttf");
    }
}
