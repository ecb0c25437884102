//! A [`COLR`] glyph as SVG, in the first palette.
//!
//! SVG has no sweep gradient, so one is filled with its middle colour. SVG has no Porter-Duff compositing either, so
//! only the blend modes are applied. That is enough to recognise a glyph.
//!
//! [`COLR`]: https://learn.microsoft.com/en-us/typography/opentype/spec/colr

use std::fmt::Write;

use read_fonts::types::BoundingBox;
use skrifa::color::{Brush, Color, ColorPainter, ColorStop, CompositeMode, Extend, Transform};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::pen::{ControlBoundsPen, SvgPen};
use skrifa::{FontRef, GlyphId, MetadataProvider, OutlineGlyphCollection};

use super::{Area, MAX_BYTES};

/// Far larger than any glyph; a clip gives a fill its shape.
const EVERYWHERE: &str = "M-99999-99999H99999V99999H-99999Z";

struct Canvas<'a> {
    outlines: OutlineGlyphCollection<'a>,
    palette: &'a [Color],
    svg: String,
    ids: usize,
    /// The bounds of the outlines so far, before any transform.
    bounds: ControlBoundsPen,
}

/// The elements, and the area that they cover.
pub(super) fn paint(font: &FontRef, glyph: GlyphId) -> Option<(String, Area)> {
    let (painted, palettes) = (font.color_glyphs().get(glyph)?, font.color_palettes());
    let palette = palettes.get(0)?;
    let (outlines, bounds) = (font.outline_glyphs(), ControlBoundsPen::new());
    let mut canvas = Canvas { outlines, palette: palette.colors(), svg: String::new(), ids: 0, bounds };
    painted.paint(LocationRef::default(), &mut canvas).ok()?;
    let BoundingBox { x_min, y_min, x_max, y_max } =
        painted.bounding_box(LocationRef::default(), Size::unscaled()).or(canvas.bounds.bounding_box())?;
    Some((format!(r#"<g transform="scale(1 -1)">{}</g>"#, canvas.svg), [x_min, -y_max, x_max - x_min, y_max - y_min]))
}

fn matrix(Transform { xx, yx, xy, yy, dx, dy }: Transform) -> String {
    format!("matrix({xx} {yx} {xy} {yy} {dx} {dy})")
}

impl Canvas<'_> {
    fn is_full(&self) -> bool {
        self.svg.len() > MAX_BYTES
    }

    fn add(&mut self, markup: std::fmt::Arguments) {
        if !self.is_full() {
            let _ = self.svg.write_fmt(markup);
        }
    }

    fn new_id(&mut self) -> usize {
        self.ids += 1;
        self.ids
    }

    fn path(&mut self, glyph: GlyphId) -> String {
        let (mut pen, settings) = (SvgPen::with_precision(0), (Size::unscaled(), LocationRef::default()));
        if let Some(outline) = self.outlines.get(glyph).filter(|_| !self.is_full()) {
            // A layer that cannot be drawn leaves the others to be seen.
            let _ = outline.draw(settings, &mut pen).and_then(|_| outline.draw(settings, &mut self.bounds));
        }
        pen.to_string()
    }

    fn clip_to(&mut self, path: &str) {
        let id = self.new_id();
        self.add(format_args!(r#"<clipPath id="i{id}"><path d="{path}"/></clipPath><g clip-path="url(#i{id})">"#));
    }

    /// An index past the palette is the colour of the text.
    fn colour(&self, index: u16, alpha: f32) -> String {
        let channels = |colour: &Color| [colour.red(), colour.green(), colour.blue(), colour.alpha()];
        let [red, green, blue, opacity] = self.palette.get(usize::from(index)).map_or([0, 0, 0, u8::MAX], channels);
        format!("#{red:02x}{green:02x}{blue:02x}{:02x}", (f32::from(opacity) * alpha) as u8)
    }

    fn gradient(&mut self, kind: &str, geometry: &str, stops: &[ColorStop], extend: Extend) -> String {
        let spread = match extend {
            Extend::Repeat => "repeat",
            Extend::Reflect => "reflect",
            _ => "pad",
        };
        let id = self.new_id();
        self.add(format_args!(
            r#"<{kind} id="i{id}" gradientUnits="userSpaceOnUse" spreadMethod="{spread}" {geometry}>"#
        ));
        for stop in stops {
            let colour = self.colour(stop.palette_index, stop.alpha);
            self.add(format_args!(r#"<stop offset="{}" stop-color="{colour}"/>"#, stop.offset));
        }
        self.add(format_args!("</{kind}>"));
        format!("url(#i{id})")
    }

    fn fill_path(&mut self, path: &str, brush: Brush, transform: Option<Transform>) {
        let moved =
            transform.map(|transform| format!(r#" gradientTransform="{}""#, matrix(transform))).unwrap_or_default();
        let paint = match brush {
            _ if self.is_full() => return,
            Brush::Solid { palette_index, alpha } => self.colour(palette_index, alpha),
            Brush::LinearGradient { p0, p1, color_stops, extend } => {
                let line = format!(r#"x1="{}" y1="{}" x2="{}" y2="{}"{moved}"#, p0.x, p0.y, p1.x, p1.y);
                self.gradient("linearGradient", &line, color_stops, extend)
            }
            Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let (r0, r1) = (r0.max(0.0), r1.max(0.0));
                let circles =
                    format!(r#"fx="{}" fy="{}" fr="{r0}" cx="{}" cy="{}" r="{r1}"{moved}"#, c0.x, c0.y, c1.x, c1.y);
                self.gradient("radialGradient", &circles, color_stops, extend)
            }
            Brush::SweepGradient { color_stops, .. } => {
                let middle = color_stops.get(color_stops.len() / 2);
                middle.map_or("none".into(), |stop| self.colour(stop.palette_index, stop.alpha))
            }
        };
        self.add(format_args!(r#"<path fill="{paint}" d="{path}"/>"#));
    }

    fn end_group(&mut self) {
        self.add(format_args!("</g>"));
    }
}

impl ColorPainter for Canvas<'_> {
    fn push_transform(&mut self, transform: Transform) {
        self.add(format_args!(r#"<g transform="{}">"#, matrix(transform)));
    }

    fn pop_transform(&mut self) {
        self.end_group();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        let path = self.path(glyph);
        self.clip_to(&path);
    }

    fn push_clip_box(&mut self, BoundingBox { x_min, y_min, x_max, y_max }: BoundingBox<f32>) {
        self.clip_to(&format!("M{x_min} {y_min}H{x_max}V{y_max}H{x_min}Z"));
    }

    fn pop_clip(&mut self) {
        self.end_group();
    }

    fn fill(&mut self, brush: Brush) {
        self.fill_path(EVERYWHERE, brush, None);
    }

    fn fill_glyph(&mut self, glyph: GlyphId, brush_transform: Option<Transform>, brush: Brush) {
        let path = self.path(glyph);
        self.fill_path(&path, brush, brush_transform);
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        let style = match mode {
            CompositeMode::Multiply => "mix-blend-mode:multiply",
            CompositeMode::Screen => "mix-blend-mode:screen",
            CompositeMode::Overlay => "mix-blend-mode:overlay",
            CompositeMode::Darken => "mix-blend-mode:darken",
            CompositeMode::Lighten => "mix-blend-mode:lighten",
            CompositeMode::HardLight => "mix-blend-mode:hard-light",
            CompositeMode::SoftLight => "mix-blend-mode:soft-light",
            CompositeMode::Difference => "mix-blend-mode:difference",
            // These only cut into what is there, or paint nothing.
            CompositeMode::Clear | CompositeMode::Dest | CompositeMode::DestIn | CompositeMode::DestOut => {
                "display:none"
            }
            _ => "isolation:isolate",
        };
        self.add(format_args!(r#"<g style="{style}">"#));
    }

    fn pop_layer(&mut self) {
        self.end_group();
    }
}
