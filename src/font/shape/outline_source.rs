//! Gets the outline of one glyph, at the default location of a variable font.

use std::borrow::Cow;
use std::sync::Arc;

use read_fonts::TableProvider;
use skrifa::instance::Size;
use skrifa::{FontRef, MetadataProvider, Tag};

use super::edges::Contours;
use super::references::Shape;
use crate::font::container::Container;
use crate::font::deferred::{Deferred, defer};
use crate::font::{Blob, GlyphId};

pub trait OutlineSource: Send + Sync {
    /// With its components. `None` if it is damaged or past a limit.
    fn contours(&self, glyph: GlyphId) -> Option<Contours>;
}

#[derive(Clone, Copy)]
pub(super) enum Ink {
    Blank,
    Drawn(Shape),
}

impl Ink {
    pub fn of(contours: Contours) -> Option<Self> {
        if contours.is_blank() { Some(Self::Blank) } else { Some(Self::Drawn(Shape::new(&contours.measure()?))) }
    }
}

/// In a font with one of these tables, a glyph without an outline may have a picture.
const PICTURE_TABLES: [&[u8; 4]; 6] = [b"COLR", b"SVG ", b"sbix", b"CBDT", b"EBDT", b"bdat"];

/// One face of a compiled font. The file is read when the first glyph of any of its faces is drawn.
pub(in crate::font) struct SfntOutlines {
    /// In memory.
    sfnt: Deferred<Blob>,
    face: u32,
}

impl SfntOutlines {
    pub fn of_first_face(container: &Container) -> Self {
        let (file, packaging) = (container.file.clone(), container.packaging);
        let in_memory = move || match packaging.unpack(&file)? {
            Cow::Borrowed(_) => Ok(file.clone()),
            Cow::Owned(bytes) => Ok(Blob::new(bytes)),
        };
        Self { sfnt: defer(in_memory), face: 0 }
    }

    pub fn of_face(&self, face: u32) -> Arc<Self> {
        Arc::new(Self { sfnt: self.sfnt.clone(), face })
    }
}

impl OutlineSource for SfntOutlines {
    fn contours(&self, glyph: GlyphId) -> Option<Contours> {
        let sfnt = self.sfnt.as_ref().as_ref().ok()?.read_all().ok()?;
        let font = FontRef::from_index(&sfnt, self.face).ok()?;
        let mut contours = Contours::new(font.head().ok()?.units_per_em().into());
        font.outline_glyphs().get(glyph.0.into())?.draw(Size::unscaled(), &mut contours).ok()?;
        let has_pictures = || PICTURE_TABLES.iter().any(|tag| font.table_data(Tag::new(tag)).is_some());
        (!(contours.is_blank() && has_pictures())).then_some(contours)
    }
}
