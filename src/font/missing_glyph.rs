//! A reference in a source to a glyph that the build will not have.

#[derive(Clone, Debug)]
pub struct MissingGlyph {
    /// The working name that the reference gives.
    pub name: String,
}
