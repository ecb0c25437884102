//! What a pass is to do with each glyph.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role<'a> {
    /// Keeps its name, unless it is built from a glyph whose new name has other text.
    Leave,
    /// Changes as little as makes the name right.
    Repair,
    /// As `Repair`, keeping the name's text even against the cmap.
    RepairSpelling,
    /// Gets the scheme's name.
    Respell,
    /// Takes over a name that another glyph gives up.
    Inherits(&'a [u8]),
    Assigned(&'a [u8]),
}

impl Role<'_> {
    /// Whether the planner chooses the name.
    pub(super) fn is_free(self) -> bool {
        !matches!(self, Self::Leave | Self::Assigned(_))
    }
}
