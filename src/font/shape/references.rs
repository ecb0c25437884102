//! The shapes that characters have in the reference fonts. `data/shapes.py` makes the table, which is read in place.
//!
//! | Part | Bytes |
//! |---|---|
//! | The projection: an offset, then a row for each of the measures | [`COMPONENTS`] little-endian `f32` in each |
//! | The references, in order of code points and up to four for each | A code point of three, then a [`Shape`] |

use super::edges::MEASURES;

/// A shape has this many numbers. The last three are for its place: the top, the bottom and the width.
const COMPONENTS: usize = 48;
const FORM_COMPONENTS: usize = 45;
/// A shape stores each number as a byte, with this many steps to a unit. Two unrelated characters are about 1.4 units
/// apart, and one character in two text faces about 0.4.
const STEPS_PER_UNIT: f32 = 96.0;

const CODE_POINT_BYTES: usize = 3;
const ROW_BYTES: usize = 4 * COMPONENTS;
const TABLE: (&[u8], &[u8]) = include_bytes!("../../../data/shapes.bin").split_at((1 + MEASURES) * ROW_BYTES);
static PROJECTION: &[[u8; ROW_BYTES]] = TABLE.0.as_chunks().0;
static REFERENCES: &[Reference] = TABLE.1.as_chunks().0;

type Reference = [u8; CODE_POINT_BYTES + COMPONENTS];

/// What tells a drawing from those of other characters. The components that tell most come first.
#[derive(Clone, Copy)]
pub struct Shape([u8; COMPONENTS]);

impl Shape {
    pub fn new(measures: &[f32; MEASURES]) -> Self {
        let mut components = [0.0; COMPONENTS];
        let factors = std::iter::once(&1.0).chain(measures);
        for (factor, row) in factors.zip(PROJECTION).filter(|&(&factor, _)| factor != 0.0) {
            let weights = row.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes));
            components.iter_mut().zip(weights).for_each(|(component, weight)| *component += factor * weight);
        }
        // The cast rounds down, and clamps.
        Self(components.map(|component| (component + 128.5) as u8))
    }

    fn of_reference(&[_, _, _, components @ ..]: &Reference) -> Self {
        Self(components)
    }

    pub fn distance(&self, other: &Self) -> f32 {
        in_units(squared_steps(&self.0, &other.0))
    }

    /// Whatever their sizes and heights: a comma is then close to a right quotation mark.
    pub fn distance_in_form(&self, other: &Self) -> f32 {
        in_units(squared_steps(&self.0[..FORM_COMPONENTS], &other.0[..FORM_COMPONENTS]))
    }

    /// Quicker than [`Self::distance`], as the first components rule out most shapes.
    #[inline]
    pub fn is_within(&self, distance: f32, other: &Self) -> bool {
        let most = (distance * STEPS_PER_UNIT).powi(2) as i32;
        [2, 16, COMPONENTS].iter().all(|&count| squared_steps(&self.0[..count], &other.0[..count]) < most)
    }

    pub fn has_any_reference_within(&self, distance: f32) -> bool {
        distance > 0.0 && REFERENCES.iter().any(|reference| self.is_within(distance, &Self::of_reference(reference)))
    }
}

fn squared_steps(one: &[u8], other: &[u8]) -> i32 {
    one.iter().zip(other).map(|(&a, &b)| (i32::from(a) - i32::from(b)).pow(2)).sum()
}

fn in_units(squared_steps: i32) -> f32 {
    (squared_steps as f32).sqrt() / STEPS_PER_UNIT
}

/// The references of one character, of which there is at least one.
#[derive(Clone, Copy)]
pub struct References(&'static [Reference]);

impl References {
    pub fn of(c: char) -> Option<Self> {
        let code_point = |&[high, middle, low, ..]: &Reference| u32::from_be_bytes([0, high, middle, low]);
        let rest = &REFERENCES[REFERENCES.partition_point(|reference| code_point(reference) < c.into())..];
        let count = rest.iter().take_while(|reference| code_point(reference) == u32::from(c)).count();
        (count > 0).then(|| Self(&rest[..count]))
    }

    pub fn shapes(self) -> impl ExactSizeIterator<Item = Shape> {
        self.0.iter().map(Shape::of_reference)
    }

    /// The distance to the nearest.
    pub fn distance(self, shape: &Shape) -> f32 {
        self.shapes().map(|reference| shape.distance(&reference)).fold(f32::INFINITY, f32::min)
    }

    pub fn distance_in_form(self, shape: &Shape) -> f32 {
        self.shapes().map(|reference| shape.distance_in_form(&reference)).fold(f32::INFINITY, f32::min)
    }

    /// How far apart two characters usually are. The mean sets `I` apart from `l`, which only some fonts draw alike.
    pub fn separation(self, other: Self) -> f32 {
        let mean =
            |from: Self, to: Self| from.shapes().map(|shape| to.distance(&shape)).sum::<f32>() / from.0.len() as f32;
        mean(self, other).min(mean(other, self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_whole_and_in_order() {
        assert_eq!(size_of_val(REFERENCES), TABLE.1.len());
        assert!(REFERENCES.is_sorted_by_key(|reference| &reference[..CODE_POINT_BYTES]));
    }

    #[test]
    fn letters_and_signs_have_references_and_ideographs_have_none() {
        assert!("Aаαאبठกក…→∑𝐀あ".chars().all(|c| References::of(c).is_some()));
        assert!("日 \u{E000}\u{10FFFF}─".chars().all(|c| References::of(c).is_none()));
    }
}
