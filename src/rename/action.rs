//! What one pass of the planner is to do with a glyph.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action<'a> {
    /// Keep the name, unless it is built from one whose text changes: `Delta.sc` follows `Delta` to `uni0394.sc`.
    Leave,
    /// Change as little as makes the name right: `afii10017.alt-1` becomes `afii10017.alt1`.
    Repair,
    /// Make the name legal and unique, and keep its text even against the cmap: a second `A` at U+0042 becomes `A.1`.
    RepairSpelling,
    /// Give the scheme's name: `afii10017` becomes `uni0410`.
    Respell,
    /// Give a name that another glyph gives up, as `mu` goes from U+03BC to U+00B5.
    Inherit(&'a [u8]),
    /// Give the name that a map asks for.
    Assign(&'a [u8]),
}

impl Action<'_> {
    pub(super) fn lets_planner_choose(self) -> bool {
        !matches!(self, Self::Leave | Self::Assign(_))
    }
}
