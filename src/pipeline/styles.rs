//! Lets a style whose drawing is unclear follow the others of its family that have the same dispute. If Regular shows
//! that `Gbreve` at U+0920 is drawn like ठ, an ornate Black gets the same verdict, and so the same name.

use foldhash::HashMap;

use crate::font::{Claims, Face, Likeness};
use crate::meaning::Evidence;

/// What the drawings of a family's styles agree on.
pub struct FamilyVerdicts(HashMap<Claims, Likeness>);

impl FamilyVerdicts {
    pub fn of(styles: impl Iterator<Item = Face>) -> Self {
        let mut by_claims = HashMap::<Claims, Vec<Likeness>>::default();
        for face in styles {
            Evidence::new(&face).compare_drawings();
            for (claims, likeness) in face.shapes.answers().likenesses() {
                by_claims.entry(claims.clone()).or_default().push(likeness);
            }
        }
        Self(by_claims.into_iter().filter_map(|(claims, styles)| Some((claims, Likeness::shared(styles)?))).collect())
    }
}

/// What `work` gives for the faces of a file. It runs again while the family settles a drawing that it asked about.
///
/// `family` is called only if a drawing `needs_family`, and gives `None` for a file that is alone.
pub fn following_family<'a, R>(
    faces: &[Face],
    needs_family: impl Fn(Likeness) -> bool,
    family: impl Fn() -> Option<&'a FamilyVerdicts>,
    mut work: impl FnMut() -> R,
) -> R {
    loop {
        let result = work();
        let is_needed = faces.iter().any(|face| face.shapes.answers().likenesses().any(|(_, it)| needs_family(it)));
        let Some(FamilyVerdicts(shared)) = is_needed.then(&family).flatten() else { return result };
        // Each round settles an unclear drawing for good, so this ends.
        if faces.iter().filter(|face| face.shapes.follow(|claims| shared.get(claims).copied())).count() == 0 {
            return result;
        }
    }
}
