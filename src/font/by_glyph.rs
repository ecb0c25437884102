//! A list of items for each glyph, stored in one flat table.

use super::GlyphId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByGlyph<T> {
    /// Sorted by glyph; one glyph's items keep the order in which they were given.
    items: Vec<T>,
    /// Where each glyph's items begin, and after the last glyph where they end.
    starts: Vec<u32>,
}

impl<T> Default for ByGlyph<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: Vec::new() }
    }
}

impl<T: Copy> ByGlyph<T> {
    /// A counting sort: one pass counts each glyph's items, and a second places them.
    pub fn new(items: impl Iterator<Item = (GlyphId, T)> + Clone) -> Self {
        let Some((_, filler)) = items.clone().next() else { return Self::default() };
        let mut starts = Vec::new();
        items.clone().for_each(|(glyph, _)| {
            if starts.len() < usize::from(glyph) + 2 {
                starts.resize(usize::from(glyph) + 2, 0);
            }
            starts[usize::from(glyph) + 1] += 1;
        });
        for glyph in 1..starts.len() {
            starts[glyph] += starts[glyph - 1];
        }
        let (mut next_places, mut placed) = (starts.clone(), vec![filler; starts[starts.len() - 1] as usize]);
        items.for_each(|(glyph, item)| {
            placed[next_places[glyph] as usize] = item;
            next_places[glyph] += 1;
        });
        Self { items: placed, starts }
    }

    pub fn of(&self, glyph: GlyphId) -> &[T] {
        match self.starts.get(usize::from(glyph)..usize::from(glyph) + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }

    pub fn all(&self) -> &[T] {
        &self.items
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_glyph_has_its_items_in_the_order_given() {
        let items = [(3, 'b'), (0, 'c'), (u16::MAX, 'd'), (3, 'a')];
        let table = ByGlyph::new(items.into_iter().map(|(glyph, item)| (GlyphId(glyph), item)));
        assert_eq!([0, 1, 3, u16::MAX].map(|glyph| String::from_iter(table.of(GlyphId(glyph)))), ["c", "", "ba", "d"]);
        assert_eq!(String::from_iter(table.all()), "cbad");
        assert!(ByGlyph::<char>::new([].into_iter()).of(GlyphId::NOTDEF).is_empty());
    }
}
