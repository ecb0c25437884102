//! Turns text into a face's glyphs as HarfBuzz does, by its Rust port.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use harfrust::{
    Buffer, BufferFlags, Font, FontFuncs, GlyphInfo, GlyphPosition, Script, ShapeOptions, ShapePlan, ShaperFont, Tag,
    font,
};
pub use harfrust::{Feature as FeatureSetting, Language};
use read_fonts::{FontRef, TableProvider};

use super::error::OrDamaged;
use super::growth::GrowthWatch;
use super::{CharMap, Error, Face, Feature, GlyphId, Limit, Result, limits};

/// Characters that became glyphs together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cluster {
    pub typed: Range<usize>,
    pub glyphs: Range<usize>,
}

/// Where a glyph's origin is, from the left end of the text and up from its baseline, and its own advance. In em.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub x: f32,
    pub y: f32,
    pub width: f32,
}

/// A piece of text as glyphs, in the order of the text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shaped {
    pub glyphs: Vec<GlyphId>,
    pub clusters: Vec<Cluster>,
    /// One for each glyph, from a shaper that positions them; else empty.
    pub places: Vec<Place>,
    pub is_right_to_left: bool,
}

impl Shaped {
    /// Whether the font has glyphs for all of the text.
    pub fn is_covered(&self) -> bool {
        !self.glyphs.is_empty() && !self.glyphs.contains(&GlyphId::NOTDEF)
    }
}

/// The language and feature settings that apply to all text.
#[derive(Clone, Debug, Default)]
pub struct ShapingOptions {
    pub language: Option<Language>,
    pub features: Vec<FeatureSetting>,
}

impl ShapingOptions {
    pub fn switched_on(&self) -> impl Iterator<Item = Feature> {
        self.features.iter().filter(|setting| setting.value > 0).map(|setting| Feature(setting.tag.to_be_bytes()))
    }
}

/// In HarfBuzz's syntax: `smcp`, `-liga`, `salt=2`.
pub fn parse_feature(typed: &str) -> std::result::Result<FeatureSetting, &'static str> {
    typed.trim().parse().map_err(|_| "expected a feature such as smcp, -liga or salt=2")
}

pub fn parse_language(typed: &str) -> std::result::Result<Language, &'static str> {
    let is_tag = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let code = typed.split(['-', '_']).next().filter(|code| code.len() <= 3 && typed.chars().all(is_tag));
    code.and_then(|_| Language::new(typed)).ok_or("expected a BCP 47 tag, such as tr or sr-Cyrl")
}

pub struct Shaper<'a> {
    font: ShaperFont<'a, 'a>,
    source: &'a Font,
    glyph_count: usize,
    /// In font units; `None` unless glyphs are positioned.
    em: Option<f32>,
    typography: &'a ShapingOptions,
    /// By script, and the features that were switched on for one text.
    plans: HashMap<(Option<Script>, Vec<Feature>), ShapePlan>,
    buffer: Buffer,
    steps_for_each_glyph: usize,
    steps: usize,
    growth: GrowthWatch,
}

impl Face {
    /// Calls `work` with a shaper for the face, unless GSUB is damaged or asks for too much work.
    pub fn with_shaper<T>(&self, typography: &ShapingOptions, work: impl FnOnce(&mut Shaper) -> T) -> Result<T> {
        self.with_positioning_shaper(None, typography, work)
    }

    /// Given the face's whole file, unpacked, the shaper also applies GPOS and gives each glyph its [`Place`].
    pub fn with_positioning_shaper<T>(
        &self,
        sfnt: Option<&Arc<Vec<u8>>>,
        typography: &ShapingOptions,
        work: impl FnOnce(&mut Shaper) -> T,
    ) -> Result<T> {
        let substitutions = self.readable_substitutions()?;
        let steps_for_each_glyph = substitutions.shaping_steps.max(1);
        limits::check(steps_for_each_glyph, limits::SHAPING_STEPS_FOR_A_GLYPH, "steps of GSUB for each glyph of text")?;
        let tables = self.layout_tables.clone();
        let table = move |tag: Tag| {
            Some(font::Blob::from(tables.read(tag.to_be_bytes())?.ok()? as Arc<dyn AsRef<[u8]> + Send + Sync>))
        };
        let table: Arc<dyn Fn(Tag) -> Option<font::Blob> + Send + Sync> = Arc::new(table);
        let whole = sfnt.and_then(|bytes| {
            let em = FontRef::from_index(bytes, self.index).ok()?.head().ok()?.units_per_em().max(1);
            Some((Font::new(bytes.clone() as Arc<dyn AsRef<[u8]> + Send + Sync>, self.index)?, f32::from(em)))
        });
        let (whole, em) = whole.unzip();
        let source = whole.or_else(|| Font::new(table, 0)).or_damaged("its layout tables cannot be read")?;
        let cmap = CmapFuncs::new(&self.cmap, em.is_some());
        Ok(work(&mut Shaper {
            font: ShaperFont::new(&source).with_font_funcs(Some(&cmap)),
            source: &source,
            glyph_count: self.glyph_count(),
            em,
            typography,
            plans: HashMap::default(),
            buffer: Buffer::new(),
            steps_for_each_glyph,
            steps: 0,
            growth: GrowthWatch::new(substitutions.most_growth),
        }))
    }
}

impl Shaper<'_> {
    /// Fails if the shaper gives up, or if the lookups make more glyphs than the limits allow.
    pub fn shape(&mut self, text: &[char], also_on: &[Feature]) -> Result<Shaped> {
        let switched_on = also_on.iter().map(|feature| FeatureSetting::new(Tag::from_be_bytes(feature.0), 1, ..));
        let features: Vec<_> = switched_on.chain(self.typography.features.iter().copied()).collect();
        let buffer = &mut self.buffer;
        buffer.clear();
        (0..).zip(text).for_each(|(index, &c)| buffer.push(c.into(), index));
        buffer.set_flags(BufferFlags::REMOVE_DEFAULT_IGNORABLES);
        buffer.set_language(self.typography.language.clone());
        buffer.guess_segment_properties();
        let (script, direction) = (buffer.script(), buffer.direction());
        let plan = self.plans.entry((script, also_on.to_vec())).or_insert_with(|| {
            // A shape plan visits every lookup many times, so it is counted as 100 glyphs of text.
            self.steps = self.steps.saturating_add(self.steps_for_each_glyph.saturating_mul(100));
            ShapePlan::new(self.source, direction, script, self.typography.language.as_ref(), &features)
        });
        self.growth.before_shaping(buffer);
        let outcome = harfrust::shape(&self.font, buffer, ShapeOptions::new().plan(Some(plan)).features(&features));
        let length = buffer.len().max(text.len());
        self.steps = self.steps.saturating_add(self.steps_for_each_glyph.saturating_mul(length));
        if length > limits::shaped_glyphs(text.len()) || self.growth.is_past_limit() {
            return Err(Error::Limit(Limit::ShapedGlyphs));
        } else if outcome.is_err() || !buffer.allocation_successful() {
            return Err(Error::Limit(Limit::Shaper));
        }
        let mut places = self.em.map(|em| self.places(em)).unwrap_or_default();
        let is_right_to_left = direction == harfrust::Direction::RightToLeft;
        if is_right_to_left {
            self.buffer.reverse();
            places.reverse();
        }
        Ok(Shaped { places, is_right_to_left, ..self.clusters(text.len()) })
    }

    /// From left to right.
    fn places(&self, em: f32) -> Vec<Place> {
        let mut pen = 0i64;
        let place = |(info, position): (&GlyphInfo, &GlyphPosition)| {
            let x = pen + i64::from(position.x_offset);
            pen += i64::from(position.x_advance);
            let width = self.font.default_glyph_h_advance(info.glyph_id.into());
            Place { x: x as f32 / em, y: position.y_offset as f32 / em, width: width as f32 / em }
        };
        self.buffer.glyph_infos().iter().zip(self.buffer.glyph_positions()).map(place).collect()
    }

    /// The most work that the shaping so far can have taken.
    pub fn steps(&self) -> usize {
        self.steps
    }

    fn clusters(&self, text_length: usize) -> Shaped {
        let infos = self.buffer.glyph_infos();
        let in_font =
            |glyph: u32| u16::try_from(glyph).ok().map(GlyphId).filter(|&glyph| usize::from(glyph) < self.glyph_count);
        let glyphs = infos.iter().map(|info| in_font(info.glyph_id).unwrap_or(GlyphId::NOTDEF)).collect();
        let (mut clusters, mut typed_start, mut glyph_start) = (Vec::with_capacity(infos.len()), 0, 0);
        for run in infos.chunk_by(|one, next| one.cluster == next.cluster) {
            let glyph_end = glyph_start + run.len();
            let next_start = infos.get(glyph_end).map_or(text_length, |next| next.cluster as usize);
            let typed_end = next_start.clamp(typed_start, text_length);
            clusters.push(Cluster { typed: typed_start..typed_end, glyphs: glyph_start..glyph_end });
            (typed_start, glyph_start) = (typed_end, glyph_end);
        }
        Shaped { glyphs, clusters, ..Shaped::default() }
    }
}

/// Gives the shaper our reading of the cmap, so that shaping and the rules use the same subtable.
pub(super) struct CmapFuncs<'a> {
    cmap: &'a CharMap,
    sequences: HashMap<[u32; 2], GlyphId>,
    has_advances: bool,
}

impl<'a> CmapFuncs<'a> {
    pub fn new(cmap: &'a CharMap, has_advances: bool) -> Self {
        let sequences = cmap.variation_sequences.iter().filter_map(|sequence| {
            let glyph = sequence.glyph.or_else(|| cmap.glyph(sequence.base))?;
            Some(([sequence.base, sequence.selector].map(u32::from), glyph))
        });
        Self { cmap, sequences: sequences.collect(), has_advances }
    }
}

impl FontFuncs for CmapFuncs<'_> {
    fn nominal_glyph(&self, _: &ShaperFont, c: u32) -> Option<harfrust::GlyphId> {
        self.cmap.glyph(char::from_u32(c)?).map(|glyph| glyph.0.into())
    }

    fn variation_glyph(&self, _: &ShaperFont, c: u32, selector: u32) -> Option<harfrust::GlyphId> {
        self.sequences.get(&[c, selector]).map(|glyph| glyph.0.into())
    }

    fn glyph_h_advance(&self, font: &ShaperFont, glyph: harfrust::GlyphId) -> i32 {
        if self.has_advances { font.default_glyph_h_advance(glyph) } else { 1 }
    }
}
