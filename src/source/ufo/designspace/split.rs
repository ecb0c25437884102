//! Splits a designspace into fonts, one for each default master, as `designspaceLib.split` of fontTools does.
//!
//! Each place on the discrete axes has a default master, from which its static instances take their glyphs and names.
//! A `<variable-font>` may have another: one that fixes the continuous axis Italic at 1 takes them from an italic.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::axes::{Axes, Region};
use crate::font::Location;
use crate::source::Disk;
use crate::source::naming::InstanceWithNamesOff;
use crate::text::printable_briefly;

#[derive(Clone)]
pub struct Source {
    pub path: PathBuf,
    /// What messages call it: `Bold.ufo`.
    pub title: Arc<str>,
    pub layer: Option<String>,
    pub at: Location,
    pub(super) place: Vec<f64>,
}

pub(super) struct VariableFont {
    pub name: String,
    pub at: Location,
    pub region: Region,
}

pub(super) struct Instance {
    pub setting: InstanceWithNamesOff,
    pub discrete_place: Vec<u64>,
}

/// What is built with one default master.
pub struct FontSources {
    pub default: Source,
    /// The other UFOs. Each belongs to one font alone, so that no two fonts write names into it.
    pub others: Vec<Source>,
    /// The sparse masters that are layers of a UFO, and so have no lib of their own.
    pub layers: Vec<Source>,
    /// The default masters of other fonts that are masters of this one too.
    pub borrowed: Vec<Source>,
    /// What its variable fonts span.
    pub regions: Vec<Region>,
    pub instances_with_names_off: Vec<InstanceWithNamesOff>,
    pub remarks: Vec<String>,
}

/// A variable font, or all that interpolates at one place on the discrete axes.
struct Build {
    /// An index into the fonts.
    font: usize,
    /// Indices into the sources.
    masters: Vec<usize>,
    is_variable_font: bool,
}

struct Splitter<'a> {
    sources: &'a [Source],
    /// Of each source's UFO.
    identities: &'a [PathBuf],
    /// By the identity of the default master.
    fonts: IndexMap<&'a PathBuf, FontSources>,
    builds: Vec<Build>,
}

/// The fonts of the discrete places come first, in the order of the sources. `sources` must not be empty.
pub(super) fn fonts(
    axes: &Axes,
    sources: &[Source],
    variable_fonts: Vec<VariableFont>,
    instances: Vec<Instance>,
    disk: &dyn Disk,
) -> Vec<FontSources> {
    let identities: Vec<_> = sources.iter().map(|source| disk.identity(&source.path)).collect();
    let mut splitter = Splitter { sources, identities: &identities, fonts: IndexMap::new(), builds: Vec::new() };
    let mut groups = IndexMap::<_, Vec<usize>>::new();
    for (index, source) in sources.iter().enumerate() {
        groups.entry(axes.discrete(&source.place)).or_default().push(index);
    }
    let (mut by_discrete_place, mut whole_regions) = (HashMap::default(), Vec::new());
    for (place, masters) in groups {
        let region = axes.region_around(&sources[masters[0]].place);
        let font = splitter.add_discrete_place(&region, masters);
        by_discrete_place.insert(place, font);
        whole_regions.push((font, region));
    }
    variable_fonts.into_iter().for_each(|font| splitter.add_variable_font(font));
    splitter.share_out_masters();
    let mut fonts: Vec<_> = splitter.fonts.into_values().collect();
    whole_regions.retain(|&(font, _)| fonts[font].regions.is_empty());
    whole_regions.into_iter().for_each(|(font, region)| fonts[font].regions.push(region));
    for Instance { setting, discrete_place } in instances {
        let Some(&font) = by_discrete_place.get(&discrete_place) else { continue };
        fonts[font].instances_with_names_off.push(setting);
    }
    fonts
}

impl Splitter<'_> {
    fn default_of(&self, region: &Region, masters: &[usize]) -> Option<usize> {
        masters.iter().copied().find(|&master| region.has_default_at(&self.sources[master].place))
    }

    /// Returns the index of the font, which builds with the same default master share.
    fn add_build(&mut self, default: usize, masters: Vec<usize>, is_variable_font: bool) -> usize {
        let entry = self.fonts.entry(&self.identities[default]);
        let font = entry.index();
        entry.or_insert_with(|| {
            let (others, layers, borrowed, regions, instances_with_names_off, remarks) = Default::default();
            let default = self.sources[default].clone();
            FontSources { default, others, layers, borrowed, regions, instances_with_names_off, remarks }
        });
        self.builds.push(Build { font, masters, is_variable_font });
        font
    }

    fn add_discrete_place(&mut self, region: &Region, masters: Vec<usize>) -> usize {
        let (found, first) = (self.default_of(region, &masters), masters[0]);
        let font = self.add_build(found.unwrap_or(first), masters, false);
        if found.is_none() {
            let taken = self.sources[first].path.display();
            self.fonts[font].remarks.push(format!("no source is at the default location, so {taken} was taken"));
        }
        font
    }

    fn add_variable_font(&mut self, VariableFont { name, at, region }: VariableFont) {
        let is_inside = |&master: &usize| region.contains(&self.sources[master].place);
        let masters: Vec<usize> = (0..self.sources.len()).filter(is_inside).collect();
        let Some(default) = self.default_of(&region, &masters) else {
            let name = printable_briefly(&name);
            let remark = format!("the variable font {name} ({at}) has no source at its default location");
            return self.fonts[0].remarks.push(remark + ", so fontmake cannot build it");
        };
        let font = self.add_build(default, masters, true);
        self.fonts[font].regions.push(region);
    }

    /// A UFO goes to the smallest variable font that has it. So Bold Italic goes with the italic, even if another
    /// variable font spans the whole family.
    fn share_out_masters(&mut self) {
        self.builds.sort_by_key(|build| (!build.is_variable_font, build.masters.len()));
        let mut given = HashSet::default();
        for Build { font, masters, is_variable_font } in &self.builds {
            for &master in masters {
                let (identity, source) = (&self.identities[master], &self.sources[master]);
                let (default_of, taker) = (self.fonts.get_index_of(identity), &mut self.fonts[*font]);
                let list = match default_of {
                    _ if source.layer.is_some() => &mut taker.layers,
                    None => &mut taker.others,
                    Some(own) if own != *font && *is_variable_font => &mut taker.borrowed,
                    Some(_) => continue,
                };
                list.extend(given.insert((identity, &source.layer)).then(|| source.clone()));
            }
        }
    }
}
