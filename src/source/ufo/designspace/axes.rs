//! The axes of a designspace, and places and regions on them. These are in design coordinates, as sources and rules
//! are; axes, labels and variable fonts are written in user coordinates.

use foldhash::HashMap;
use roxmltree::Node;

use crate::font::Result;
use crate::source::file::{TextFile, children, number};
use crate::text::printable_briefly;

/// A map can turn 400 into 79.99999999999999.
const TOLERANCE: f64 = 1e-6;

pub(super) fn grandchildren<'a>(
    node: Node<'a, 'a>,
    child: &'a str,
    tag: &'a str,
) -> impl Iterator<Item = Node<'a, 'a>> {
    children(node, child).flat_map(move |child| children(child, tag))
}

/// A part of one axis.
#[derive(Clone, Copy)]
pub(super) struct Span {
    minimum: f64,
    default: f64,
    maximum: f64,
}

impl Span {
    /// The ends may come in any order. A default outside them moves to the nearer one.
    fn new(one_end: f64, default: f64, other_end: f64) -> Self {
        let (minimum, maximum) = (one_end.min(other_end), one_end.max(other_end));
        Self { minimum, default: default.max(minimum).min(maximum), maximum }
    }

    fn point(value: f64) -> Self {
        Self::new(value, value, value)
    }

    /// An end that the element does not give is left open.
    pub fn of_element(node: Node) -> Self {
        let [minimum, default, maximum] = ["minimum", "default", "maximum"].map(|name| number(node, name));
        Self::new(minimum.unwrap_or(f64::NEG_INFINITY), default.unwrap_or(0.0), maximum.unwrap_or(f64::INFINITY))
    }

    pub fn meets(self, other: Self) -> bool {
        self.minimum <= other.maximum + TOLERANCE && other.minimum <= self.maximum + TOLERANCE
    }
}

/// A span of each axis.
#[derive(Clone)]
pub struct Region(pub(super) Vec<Span>);

impl Region {
    pub(super) fn contains(&self, place: &[f64]) -> bool {
        self.0.iter().zip(place).all(|(span, &value)| span.meets(Span::point(value)))
    }

    pub(super) fn has_default_at(&self, place: &[f64]) -> bool {
        self.0.iter().zip(place).all(|(span, value)| (span.default - value).abs() < TOLERANCE)
    }
}

struct Axis {
    in_user_coordinates: Span,
    /// From user to design coordinates, sorted.
    map: Vec<(f64, f64)>,
    is_discrete: bool,
}

impl Axis {
    fn read(node: Node) -> Self {
        let pairs = children(node, "map").filter_map(|map| number(map, "input").zip(number(map, "output")));
        let mut map: Vec<(f64, f64)> = pairs.collect();
        map.sort_by(|one, other| one.0.total_cmp(&other.0));
        Self { in_user_coordinates: Span::of_element(node), map, is_discrete: node.has_attribute("values") }
    }

    fn to_design(&self, value: f64) -> f64 {
        let after = self.map.partition_point(|&(input, _)| input < value);
        match (after.checked_sub(1).map(|before| self.map[before]), self.map.get(after).copied()) {
            (_, Some((input, output))) if input == value => output,
            _ if self.is_discrete => value,
            (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (value - x0) / (x1 - x0),
            (Some((input, output)), None) | (None, Some((input, output))) => value + output - input,
            (None, None) => value,
        }
    }

    fn span_to_design(&self, Span { minimum, default, maximum }: Span) -> Span {
        Span::new(self.to_design(minimum), self.to_design(default), self.to_design(maximum))
    }

    fn default(&self) -> f64 {
        self.to_design(self.in_user_coordinates.default)
    }
}

pub(super) struct Axes {
    all: Vec<Axis>,
    by_name: HashMap<String, usize>,
}

impl Axes {
    pub fn read(root: Node) -> Self {
        let nodes = || grandchildren(root, "axes", "axis");
        let names = nodes().map(|node| node.attribute("name").unwrap_or_default().into());
        Self { all: nodes().map(Axis::read).collect(), by_name: names.zip(0..).collect() }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The index of the axis that an element names.
    pub fn named_by(&self, node: Node) -> Option<usize> {
        self.by_name.get(node.attribute("name")?).copied()
    }

    /// Of a source, instance or label. It is at the default of each axis that it does not name.
    pub fn place_of(&self, node: Node) -> Vec<f64> {
        let mut place: Vec<f64> = self.all.iter().map(Axis::default).collect();
        for dimension in grandchildren(node, "location", "dimension") {
            let Some(index) = self.named_by(dimension) else { continue };
            let by_user_value = || Some(self.all[index].to_design(number(dimension, "uservalue")?));
            place[index] = number(dimension, "xvalue").or_else(by_user_value).unwrap_or(place[index]);
        }
        place
    }

    /// Equal for two places that agree on every discrete axis.
    pub fn discrete(&self, place: &[f64]) -> Vec<u64> {
        self.all.iter().zip(place).filter(|(axis, _)| axis.is_discrete).map(|(_, value)| value.to_bits()).collect()
    }

    /// All that interpolates with a place: the whole of each continuous axis.
    pub fn region_around(&self, place: &[f64]) -> Region {
        let span = |(axis, &value): (&Axis, &f64)| match axis.is_discrete {
            true => Span::point(value),
            false => axis.span_to_design(axis.in_user_coordinates),
        };
        Region(self.all.iter().zip(place).map(span).collect())
    }

    /// An axis that the variable font does not name is fixed at its default.
    pub fn region_of_variable_font(&self, node: Node, file: &TextFile) -> Result<Region> {
        let mut spans: Vec<Span> = self.all.iter().map(|axis| Span::point(axis.default())).collect();
        for subset in grandchildren(node, "axis-subsets", "axis-subset") {
            let refused = |cause: String| file.error_at(subset.range().start, cause);
            let shown = |attribute| printable_briefly(subset.attribute(attribute).unwrap_or_default());
            let index = self.named_by(subset).ok_or_else(|| refused(format!("there is no axis {}", shown("name"))))?;
            let stated = |attribute| match number::<f64>(subset, attribute) {
                None if subset.has_attribute(attribute) => Err(refused(format!("`{}` is no number", shown(attribute)))),
                value => Ok(value),
            };
            let (axis, whole) = (&self.all[index], self.all[index].in_user_coordinates);
            let range = Span::new(
                stated("userminimum")?.map_or(whole.minimum, |minimum| minimum.max(whole.minimum)),
                stated("userdefault")?.unwrap_or(whole.default),
                stated("usermaximum")?.map_or(whole.maximum, |maximum| maximum.min(whole.maximum)),
            );
            spans[index] = axis.span_to_design(stated("uservalue")?.map_or(range, Span::point));
        }
        Ok(Region(spans))
    }
}
