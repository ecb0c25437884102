//! Names the fonts of a family, and describes any set of them in a few words.

use std::collections::BTreeSet;
use std::hash::Hash;
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

use foldhash::HashMap;
use indexmap::IndexSet;

use super::FamilyMember;
use crate::font::{Identity, folded_family};
use crate::report::font_title;
use crate::text::{count, grouped, printable_briefly, some_of};

/// How many of the built fonts have what a source has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum InBuiltFonts {
    None,
    Some,
    All,
}

/// The file name extension: "otf".
fn format_of(member: &FamilyMember) -> String {
    shown(&member.path.extension().unwrap_or_default().to_string_lossy().to_lowercase())
}

fn shown(text: &str) -> String {
    if text.is_empty() { String::new() } else { printable_briefly(text) }
}

/// The most fonts that are listed by name: "only in Thin, Light and Bold Italic".
const FEW: usize = 3;

pub struct FamilyLabels<'a> {
    members: &'a [FamilyMember],
    /// How many of the members are sources. Those come first.
    sources: u32,
    fonts_with_names: usize,
    /// Each font's style name. Where that is empty, or two fonts of one format have it, their file names stand in, or
    /// else their paths. So only the formats of one style, like `Bold.otf` and `Bold.ttf`, have equal entries.
    styles: Vec<String>,
    formats_of_style: HashMap<String, usize>,
    /// For built fonts and for sources: of them all, and of those with glyph names.
    tallies: [[OnceLock<Tally<'a>>; 2]; 2],
}

/// Some members of a family, and how many of them are in each folder and have each word.
struct Tally<'a> {
    fonts: Vec<u32>,
    by_folder: HashMap<&'a Path, usize>,
    by_word: HashMap<String, usize>,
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

/// How many family names the fonts have, going by this `part` of each.
fn different_names(fonts: &[FamilyMember], part: fn(&str) -> &str) -> usize {
    fonts.iter().map(|font| folded_family(part(&font.identity.family))).collect::<BTreeSet<_>>().len()
}

impl<'a> FamilyLabels<'a> {
    pub fn new(members: &'a [FamilyMember]) -> Self {
        let sources = members.partition_point(FamilyMember::is_source);
        let fonts = &members[sources..];
        let has_one_name = different_names(fonts, |name| name) <= 1;
        let by_style = |FamilyMember { identity: Identity { family, style }, source, .. }: &FamilyMember| match source {
            Some(_) => String::new(),
            None if has_one_name => shown(style),
            None => shown(format!("{family} {style}").trim()),
        };
        let has_one_format = fonts.windows(2).all(|pair| format_of(&pair[0]) == format_of(&pair[1]));
        let by_file = |FamilyMember { path, face, source, .. }: &FamilyMember| {
            let name = if has_one_format || source.is_some() { path.file_name() } else { path.file_stem() };
            font_title(name.unwrap_or_default().as_ref(), *face)
        };
        let mut styles: Vec<String> = members.iter().map(by_style).collect();
        for fallback in [&by_file as &dyn Fn(&FamilyMember) -> String, &FamilyMember::title] {
            let is_unique = are_unique(styles.iter().zip(members).map(|(style, member)| (style, format_of(member))));
            for ((style, member), is_unique) in styles.iter_mut().zip(members).zip(is_unique) {
                if !is_unique || style.is_empty() {
                    *style = fallback(member);
                }
            }
        }
        let fonts_with_names = fonts.iter().filter(|font| font.has_names).count();
        let formats_of_style = occurrences(styles.iter().cloned());
        Self {
            members,
            sources: sources as u32,
            fonts_with_names,
            formats_of_style,
            styles,
            tallies: Default::default(),
        }
    }

    pub fn has_sources_and_built_fonts(&self) -> bool {
        (1..self.members.len() as u32).contains(&self.sources)
    }

    pub fn is_source(&self, font: u32) -> bool {
        font < self.sources
    }

    /// The sources among these, and the others.
    pub fn split<'b>(&self, fonts: &'b [u32]) -> (&'b [u32], &'b [u32]) {
        fonts.split_at(fonts.partition_point(|&font| self.is_source(font)))
    }

    /// The members that are of one kind with this one, and what they are called.
    fn peers(&self, font: u32) -> (Range<u32>, &'static str) {
        match (self.is_source(font), self.sources) {
            (true, _) => (0..self.sources, "source"),
            (false, 0) => (0..self.members.len() as u32, "font"),
            (false, _) => (self.sources..self.members.len() as u32, "built font"),
        }
    }

    /// Whether these are at most half of the family's sources or, if none is a source, of its fonts.
    pub fn are_few(&self, fonts: &[u32]) -> bool {
        let Some((peers, _)) = fonts.first().map(|&first| self.peers(first)) else { return false };
        2 * fonts.iter().filter(|font| peers.contains(font)).count() <= peers.len()
    }

    /// The name of the family or its first source, or else its folder.
    pub fn title(&self) -> String {
        let mut names = self.members.iter().map(|member| &member.identity.family);
        let Some(name) = names.find(|name| !name.is_empty()) else { return self.folder() };
        if self.sources > 0 || different_names(self.members, |name| name) == 1 {
            return shown(name);
        }
        match different_names(self.members, Identity::base_family) {
            1 => shown(Identity::base_family(name)),
            all => format!("{} and {}", shown(name), count(all - 1, "other family")),
        }
    }

    /// "18 fonts in fonts/otf", or "2 sources and 18 built fonts in ./".
    pub fn subtitle(&self) -> String {
        let mut kinds = Vec::from([0, self.members.len().saturating_sub(1) as u32].map(|font| self.peers(font)));
        kinds.dedup();
        let kinds: Vec<_> = kinds.into_iter().map(|(members, noun)| count(members.len(), noun)).collect();
        format!("{} in {}", kinds.join(" and "), self.folder())
    }

    fn folder(&self) -> String {
        match self.common_folder(&Vec::from_iter(0..self.members.len() as u32)) {
            Some(folder) if folder != "" => font_title(folder, None),
            _ => "./".into(),
        }
    }

    /// The deepest folder or collection that holds all these fonts.
    fn common_folder(&self, fonts: &[u32]) -> Option<&Path> {
        let holds_all = |folder: &&Path| fonts.iter().all(|&font| self.path(font).starts_with(folder));
        self.path(*fonts.first()?).ancestors().find(holds_all)
    }

    fn path(&self, font: u32) -> &'a Path {
        &self.members[font as usize].path
    }

    /// "Bold", or "Bold (otf)" if the style comes in several formats.
    pub fn label(&self, font: u32) -> String {
        let (style, member) = (&self.styles[font as usize], &self.members[font as usize]);
        if self.formats_of_style[style] > 1 { format!("{style} ({})", format_of(member)) } else { style.clone() }
    }

    /// The labels of some fonts. "Thin" stands for both "Thin (otf)" and "Thin (ttf)".
    fn labels(&self, fonts: &[u32]) -> Vec<String> {
        let style = |&font: &u32| &self.styles[font as usize];
        let among = occurrences(fonts.iter().map(style));
        let label = |font| match among[style(font)] == self.formats_of_style[style(font)] {
            true => style(font).clone(),
            false => self.label(*font),
        };
        fonts.iter().map(label).collect::<IndexSet<_>>().into_iter().collect()
    }

    /// The shortest description of a set of fonts: "in all 8 fonts", "only in Bold Italic", "in 7 of 8 fonts, not
    /// Thin". Empty if the family has only one font.
    pub fn which_fonts(&self, fonts: &[u32], names_every_font: bool) -> String {
        if self.members.len() == 1 {
            return String::new();
        }
        let describe = |fonts| self.describe(fonts, names_every_font);
        match self.split(fonts) {
            ([], fonts) | (fonts, []) => describe(fonts),
            (sources, built) => self.which_sources(sources, self.share_of_built_fonts(built), names_every_font),
        }
    }

    pub fn share_of_built_fonts(&self, built: &[u32]) -> InBuiltFonts {
        match built.len() {
            0 => InBuiltFonts::None,
            some if some < self.fonts_with_names || self.fonts_with_names == 0 => InBuiltFonts::Some,
            _ => InBuiltFonts::All,
        }
    }

    /// "in both sources, and in some built fonts". Which ones does not matter, as the next build replaces them all.
    pub fn which_sources(&self, sources: &[u32], in_built_fonts: InBuiltFonts, names_every_font: bool) -> String {
        let words = self.describe(sources, names_every_font);
        match in_built_fonts {
            InBuiltFonts::None if self.sources == 1 => "only in the source".into(),
            InBuiltFonts::None => format!("{}, but in no built font", without_only(&words)),
            InBuiltFonts::Some => format!("{}, and in some built fonts", without_only(&words)),
            InBuiltFonts::All => {
                let built = self.peers(self.sources).0.filter(|&font| self.members[font as usize].has_names);
                let built = self.describe(&Vec::from_iter(built), names_every_font);
                format!("{}, and {}", without_only(&words), without_only(&built))
            }
        }
    }

    /// The fonts must all be sources, or none of them. This takes time in proportion to their number and not to the
    /// family's size, as each of thousands of fonts may have a finding of its own.
    fn describe(&self, fonts: &[u32], names_every_font: bool) -> String {
        let Some(&first) = fonts.first() else { return String::new() };
        let (all, noun) = self.peers(first);
        if all.len() == 1 {
            return format!("in the {noun}");
        }
        // A WOFF2 without glyph names cannot have a bad one, so it is not counted: "in all 4 fonts with names".
        let peers = self.tally(first, fonts.iter().all(|&font| self.members[font as usize].has_names));
        let with_names = if peers.fonts.len() < all.len() { " with names" } else { "" };
        let some_others = self.first_others(fonts, peers);
        let (these, those, number) = (self.labels(fonts), self.labels(&some_others), grouped(fonts.len()));
        let share = format!("{number} of {} {noun}s{with_names}", grouped(peers.fonts.len()));
        let has_paths = these.iter().any(|label| is_path(label));
        let folder = if has_paths && these.len() > 1 { self.folder_of_only(fonts, peers) } else { None };
        match (fonts.len(), some_others.len(), folder) {
            (2, 0, _) => format!("in both {noun}s{with_names}"),
            (3.., 0, _) => format!("in all {number} {noun}s{with_names}"),
            (.., Some(folder)) => format!("only in the {number} {noun}s in {}", font_title(folder, None)),
            _ if these.len() <= FEW && (those.is_empty() || these.len() <= those.len() + 1) => {
                format!("only in {}", some_of(&these, FEW))
            }
            _ if those.len() <= FEW => format!("in {share}, not {}", some_of(&those, FEW)),
            _ => match (self.word_of_only(fonts, peers), self.word_of_all_but(fonts, some_others[0], peers)) {
                (Some(word), _) => format!("only in the {number} {word} {}s", noun.trim_start_matches("built ")),
                (_, Some(word)) => format!("in {share}, not the {word} ones"),
                _ if names_every_font => format!("in {share}: {}", some_of(&these, usize::MAX)),
                _ => format!("in {share}: {}", some_of(&these, if has_paths { 1 } else { FEW })),
            },
        }
    }

    /// Counts the members that are of one kind with this one, or only those of them with glyph names.
    fn tally(&self, font: u32, only_with_names: bool) -> &Tally<'a> {
        self.tallies[usize::from(self.is_source(font))][usize::from(only_with_names)].get_or_init(|| {
            let is_counted = |&font: &u32| !only_with_names || self.members[font as usize].has_names;
            let fonts: Vec<u32> = self.peers(font).0.filter(is_counted).collect();
            let by_folder = occurrences(fonts.iter().flat_map(|&font| self.path(font).ancestors()));
            let by_word = occurrences(fonts.iter().flat_map(|&font| self.words(font)));
            Tally { fonts, by_folder, by_word }
        })
    }

    /// The peers that are not among the fonts, until they have too many styles to list.
    fn first_others(&self, fonts: &[u32], peers: &Tally) -> Vec<u32> {
        let (mut others, mut styles) = (Vec::new(), BTreeSet::new());
        for &other in peers.fonts.iter().filter(|font| fonts.binary_search(font).is_err()) {
            others.push(other);
            styles.insert(&self.styles[other as usize]);
            if styles.len() > FEW {
                break;
            }
        }
        others
    }

    /// A folder that holds these fonts and none of their peers.
    fn folder_of_only(&self, fonts: &[u32], peers: &Tally) -> Option<&Path> {
        self.common_folder(fonts).filter(|&folder| folder != "" && peers.by_folder.get(folder) == Some(&fonts.len()))
    }

    /// The words of a font's style, such as "Italic", and its format.
    fn words(&self, font: u32) -> IndexSet<String> {
        let style = Some(&self.styles[font as usize]).filter(|style| !is_path(style));
        let of_style = style.into_iter().flat_map(|style| style.split([' ', '-', '_'])).map(String::from);
        let format = format!(".{}", format_of(&self.members[font as usize]));
        of_style.chain([format]).filter(|word| word.len() > 1).collect()
    }

    /// A word that these fonts all have, and none of their peers.
    fn word_of_only(&self, fonts: &[u32], peers: &Tally) -> Option<String> {
        let is_in_all = |word: &String| fonts.iter().all(|&font| self.words(font).contains(word));
        let mut words = self.words(*fonts.first()?).into_iter();
        words.find(|word| peers.by_word.get(word) == Some(&fonts.len()) && is_in_all(word))
    }

    /// A word that none of these fonts has, and all of their peers. `other` is one of those.
    fn word_of_all_but(&self, fonts: &[u32], other: u32, peers: &Tally) -> Option<String> {
        let others = peers.fonts.len().checked_sub(fonts.len())?;
        let is_in_any = |word: &String| fonts.iter().any(|&font| self.words(font).contains(word));
        self.words(other).into_iter().find(|word| peers.by_word.get(word) == Some(&others) && !is_in_any(word))
    }
}

/// Such a label is long, and its words say little.
fn is_path(label: &str) -> bool {
    label.contains(std::path::is_separator)
}

fn without_only(words: &str) -> &str {
    words.strip_prefix("only ").unwrap_or(words)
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
