//! One font of a source, in terms that every format has.

use std::sync::Arc;

use super::code_points::CodePointsByName;
use super::features::Features;
use super::glyph::{Glyph, is_illegal};
use super::naming::{InstanceWithNamesOff, Naming, Pins, UseProductionNames, names_are_off, names_are_off_in};
use super::outline::Outline;
use super::reader::Reader;
use super::renames::{Pin, Pinning, Renames, renamed};
use super::working::MissingGlyphSearch;
use super::{Disk, FileChange, Options};
use crate::font::{Error, Face, Fault, GlyphId, Location, Names, RenameObstacle, Result};
use crate::text::count;

/// For a source that states none.
pub(super) const DEFAULT_UNITS_PER_EM: f32 = 1000.0;

/// With production names off, a few illegal names are mistakes. More than this, as when a whole alphabet is named like
/// `alef-ar`, show that the build overrides the setting, or that a script renames the glyphs afterwards.
const MOST_ILLEGAL_NAMES_BY_MISTAKE: usize = 20;

pub(super) struct SourceFont {
    /// The start of the main file.
    pub start: Location,
    pub family: String,
    pub units_per_em: f32,
    /// The exported glyphs, as [`in_build_order`](super::glyph::in_build_order) gives them.
    pub glyphs: Vec<Glyph>,
    /// Base, selector and glyph.
    pub variation_sequences: Vec<(char, char, GlyphId)>,
    pub use_production_names: UseProductionNames,
    /// Whether any glyph has a production name, exported or not.
    pub has_production_names: bool,
    /// Where `public.postscriptNames` stands, if it has no entries.
    pub empty_production_names: Option<Location>,
    /// Empty if the user's options turn production names on or off, as those hold for instances too.
    pub instances_with_names_off: Vec<InstanceWithNamesOff>,
    pub features: Features,
    /// What the format's reader found wrong, such as masters that disagree.
    pub faults: Vec<Fault>,
    pub remarks: Vec<String>,
    pub files: Box<dyn FontFiles>,
}

/// The files that hold a font's production names, code points and outlines.
pub(super) trait FontFiles: Send + Sync {
    /// The edits that give glyphs these production names. `face` is what the font builds without them.
    fn write_production_names(&self, font: &SourceFont, face: &Face, pins: &Pins) -> Result<Vec<FileChange>>;

    /// The edits that give glyphs new code points, together with those for the production names. Anything else that the
    /// old code points implied is written down too, and listed in `pins`.
    fn write_code_points(&self, _recoding: &Recoding, _pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        Err(Error::Refused("the code points of this kind of source cannot be changed".into()))
    }

    /// Whether these code points would give the glyph another production name than its own do, in a format that looks
    /// names up by code point.
    fn implies_other_name(&self, _glyph: &Glyph, _code_points: &[char], _options: &Options) -> bool {
        false
    }

    /// A glyph of the default master, by its working name. One without it is neither shown nor judged by its drawing.
    fn outline(&self, _name: &str, _disk: &dyn Disk) -> Option<Outline> {
        None
    }

    /// The glyphs whose production names these files cannot change from `before` to `after`.
    fn obstacles(&self, _before: &Names, _after: &Names) -> Vec<(GlyphId, RenameObstacle)> {
        Vec::new()
    }

    /// The edits that write down what the old working names implied, each of which is also listed in `pins`. In Glyphs,
    /// `be-cy` implies the production name `uni0431`.
    fn pin_implied(&self, _renaming: &WorkingRenames, _pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        Ok(Vec::new())
    }

    /// Shows the search each part of the files that names glyphs and that a build reads.
    fn search_for_missing_glyphs(&self, _search: &mut MissingGlyphSearch) {}
}

/// New code points for one font.
pub(super) struct Recoding<'a> {
    pub font: &'a SourceFont,
    /// What the font builds with its old code points.
    pub face: &'a Face,
    pub code_points: CodePointsByName<'a>,
    pub production_names: &'a Pins,
    pub reader: &'a Reader<'a>,
}

/// New working names for one font.
pub(super) struct WorkingRenames<'a> {
    pub font: &'a SourceFont,
    /// What the font builds with its old names.
    pub face: &'a Face,
    pub renames: &'a Renames,
    pub pinning: Pinning,
    pub options: &'a Options,
}

impl SourceFont {
    /// A font that has nothing but glyphs.
    pub fn new(start: Location, glyphs: Vec<Glyph>, files: Box<dyn FontFiles>) -> Self {
        Self {
            start,
            family: String::new(),
            units_per_em: DEFAULT_UNITS_PER_EM,
            variation_sequences: Vec::new(),
            use_production_names: UseProductionNames::Unset,
            has_production_names: glyphs.iter().any(Glyph::has_other_production_name),
            empty_production_names: None,
            instances_with_names_off: Vec::new(),
            glyphs,
            features: Features::default(),
            faults: Vec::new(),
            remarks: Vec::new(),
            files,
        }
    }

    pub fn naming(&self) -> Naming<'_> {
        Naming {
            glyphs: &self.glyphs,
            use_production_names: &self.use_production_names,
            has_production_names: self.has_production_names,
        }
    }

    /// Why the font, or one of its instances, ships with its working names. No pin can keep those.
    pub fn why_working_names_ship(&self) -> Option<String> {
        match &self.use_production_names {
            UseProductionNames::Off(switch) => Some(names_are_off(switch.as_ref())),
            _ => names_are_off_in(&self.instances_with_names_off),
        }
    }

    pub fn illegal_working_names(&self) -> impl Iterator<Item = &Arc<str>> {
        self.glyphs.iter().filter(|glyph| glyph.has_illegal_name()).map(|glyph| &glyph.name)
    }

    /// Whether so many of its working names are illegal that no finished font can have them.
    pub fn needs_production_names(&self) -> bool {
        self.illegal_working_names().count() > MOST_ILLEGAL_NAMES_BY_MISTAKE
    }

    /// For instances that turn production names off although the font needs them. Such instances cannot be what ships,
    /// so new working names get this warning and are not refused. Illegal names are counted both before and after the
    /// renames, so that an undo is not refused either.
    pub fn warning_of_unshippable_instances(&self, renames: &Renames) -> Option<String> {
        let is_font_off = matches!(self.use_production_names, UseProductionNames::Off(_));
        let off = names_are_off_in(&self.instances_with_names_off).filter(|_| !is_font_off)?;
        let after = self.glyphs.iter().filter(|glyph| is_illegal(renamed(&glyph.name, renames))).count();
        let illegal = after.max(self.illegal_working_names().count());
        (illegal > MOST_ILLEGAL_NAMES_BY_MISTAKE).then(|| {
            let illegal = count(illegal, "illegal name");
            format!(
                "{off}, so `fontmake -i` gives the new working names there; such a font has {illegal} before or after, and if \
                 your build turns production names on, add --production-names"
            )
        })
    }

    /// Up to 3.7, ufo2ft takes an empty `public.postscriptNames` as a request for `uni` names. The first entry ends
    /// that, and so renames all those glyphs.
    pub fn warning_of_first_production_name(&self) -> Option<String> {
        let is_unset = matches!(self.use_production_names, UseProductionNames::Unset);
        let at = self.empty_production_names.as_ref().filter(|_| is_unset)?;
        let made_up = Naming { use_production_names: &UseProductionNames::On, ..self.naming() };
        let made_up = made_up.production_names(&Pins::new()).names;
        let changed = self.glyphs.iter().zip(&made_up).filter(|(glyph, name)| *glyph.name != ***name).count();
        (changed > 0).then(|| {
            format!(
                "`public.postscriptNames` is empty ({at}), so ufo2ft before 3.8 makes up {} such as uni0041, and \
                 stops doing so at the first entry; if the build uses such a version, add --production-names",
                count(changed, "name")
            )
        })
    }

    /// Each pin as a working name and a production name.
    pub fn by_working_name<'a>(&'a self, pins: &'a Pins) -> impl Iterator<Item = (&'a str, &'a str)> {
        pins.iter().map(|(&glyph, name)| (&*self.glyphs[glyph].name, &**name))
    }
}
