//! Measures in which directions the edges of a glyph run. That tells characters apart, and is nearly blind to weight
//! and serifs.
//!
//! `data/measure_edges.rs` includes this file, so that the references are measured by the same code. After any change
//! here, run `data/shapes.py` again. The only function beyond arithmetic is the square root, which gives the same
//! result on every platform.

use ab_glyph_rasterizer::{Point, Rasterizer, point};
use skrifa::outline::OutlinePen;

/// The side of the square that a glyph is drawn in, with a blank pixel all round.
const PIXELS: usize = 42;
/// The side of the grid on which edges are summed.
const CELLS: usize = 8;
/// From east, anticlockwise in steps of 45°.
const DIRECTIONS: usize = 8;
/// The sums, then the top, the bottom, the width and the proportions.
pub const MEASURES: usize = CELLS * CELLS * DIRECTIONS + 4;

/// An ornate capital has about a thousand.
const MOST_SEGMENTS: usize = 4096;
/// In ems. The widest real glyphs, such as U+FDFD, are under 16.
const FARTHEST: f32 = 32.0;
/// In ems.
const THINNEST: f32 = 0.001;

#[derive(Clone, Copy)]
enum Segment {
    Line([Point; 2]),
    Quadratic([Point; 3]),
    Cubic([Point; 4]),
}

impl Segment {
    fn points(&self) -> &[Point] {
        match self {
            Self::Line(points) => points,
            Self::Quadratic(points) => points,
            Self::Cubic(points) => points,
        }
    }
}

/// Collects one glyph's outline, in font units.
pub struct Contours {
    units_per_em: f32,
    segments: Vec<Segment>,
    /// Including those past the limit.
    count: usize,
    start: Point,
    current: Point,
}

impl Contours {
    pub fn new(units_per_em: f32) -> Self {
        Self { units_per_em, segments: Vec::new(), count: 0, start: Point::default(), current: Point::default() }
    }

    fn add(&mut self, segment: Segment, end: Point) {
        self.count += 1;
        if self.count <= MOST_SEGMENTS && segment.points().iter().any(|&point| point != end) {
            self.segments.push(segment);
        }
        self.current = end;
    }

    pub fn is_blank(&self) -> bool {
        self.segments.is_empty() && self.count <= MOST_SEGMENTS
    }

    /// `None` for an outline that is huge or encloses nothing.
    pub fn measure(mut self) -> Option<[f32; MEASURES]> {
        self.close();
        let bounds = Bounds::of(&self.segments, self.units_per_em).filter(|_| self.count <= MOST_SEGMENTS)?;
        let sums = sum_edges(&self.rasterize(bounds));
        let total: f32 = sums.iter().sum();
        let mut measures = [0.0; MEASURES];
        // The root lets a short stroke count beside a long one, and gives the sums a length of 1.
        measures.iter_mut().zip(sums).for_each(|(measure, sum)| *measure = (sum / total).sqrt());
        let (width, height) = bounds.size();
        let proportions = (width - height) / (width + height);
        let [top, bottom, width] = [bounds.top, bounds.bottom, width].map(|units| units / self.units_per_em);
        measures[sums.len()..].copy_from_slice(&[top, bottom, width, proportions]);
        (total > 0.0).then_some(measures)
    }

    /// Scales the long side to fill the square, and the short side by the root of their ratio: `l` is drawn wider than
    /// it is, but does not become a block.
    fn rasterize(&self, bounds: Bounds) -> [f32; PIXELS * PIXELS] {
        let ((width, height), room) = (bounds.size(), (PIXELS - 2) as f32);
        let scale = |side: f32| room * (side / width.max(height)).sqrt() / side;
        let (x_scale, y_scale, middle) = (scale(width), scale(height), PIXELS as f32 / 2.0);
        let (x_middle, y_middle) = (bounds.left + width / 2.0, bounds.bottom + height / 2.0);
        let place = |at: Point| point(middle + (at.x - x_middle) * x_scale, middle + (at.y - y_middle) * y_scale);
        let mut rasterizer = Rasterizer::new(PIXELS, PIXELS);
        for segment in &self.segments {
            match *segment {
                Segment::Line([a, b]) => rasterizer.draw_line(place(a), place(b)),
                Segment::Quadratic([a, b, c]) => rasterizer.draw_quad(place(a), place(b), place(c)),
                Segment::Cubic([a, b, c, d]) => rasterizer.draw_cubic(place(a), place(b), place(c), place(d)),
            }
        }
        let mut pixels = [0.0; PIXELS * PIXELS];
        // Overlapping contours cover a pixel twice.
        rasterizer.for_each_pixel(|index, coverage| pixels[index] = coverage.min(1.0));
        pixels
    }
}

impl OutlinePen for Contours {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        (self.start, self.current) = (point(x, y), point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(Segment::Line([self.current, point(x, y)]), point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.add(Segment::Quadratic([self.current, point(cx, cy), point(x, y)]), point(x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.add(Segment::Cubic([self.current, point(cx0, cy0), point(cx1, cy1), point(x, y)]), point(x, y));
    }

    fn close(&mut self) {
        if self.current != self.start {
            self.line_to(self.start.x, self.start.y);
        }
    }
}

/// Of all points, on the curve or off it.
#[derive(Clone, Copy)]
struct Bounds {
    left: f32,
    right: f32,
    bottom: f32,
    top: f32,
}

impl Bounds {
    /// `None` without any area, and if a point is far out or not a number.
    fn of(segments: &[Segment], units_per_em: f32) -> Option<Self> {
        // A source can state any number, and scaling by a tiny one would overflow.
        (1.0..=f32::from(u16::MAX)).contains(&units_per_em).then_some(())?;
        let (far, thinnest) = (FARTHEST * units_per_em, THINNEST * units_per_em);
        let mut bounds = Self { left: far, right: -far, bottom: far, top: -far };
        for &Point { x, y } in segments.iter().flat_map(Segment::points) {
            (x.abs() < far && y.abs() < far).then_some(())?;
            (bounds.left, bounds.right) = (bounds.left.min(x), bounds.right.max(x));
            (bounds.bottom, bounds.top) = (bounds.bottom.min(y), bounds.top.max(y));
        }
        let (width, height) = bounds.size();
        (width.min(height) > thinnest).then_some(bounds)
    }

    fn size(self) -> (f32, f32) {
        (self.right - self.left, self.top - self.bottom)
    }
}

type Cell = [f32; DIRECTIONS];

/// For each cell, row by row from the bottom, how much edge faces in each direction. A pixel counts in the cells
/// around it too, so that a stroke that moves a little changes the sums a little.
fn sum_edges(pixels: &[f32; PIXELS * PIXELS]) -> [f32; CELLS * CELLS * DIRECTIONS] {
    let mut cells = [[Cell::default(); CELLS]; CELLS];
    for (y, rows) in pixels.windows(2 * PIXELS).step_by(PIXELS).enumerate() {
        let (below, above) = rows.split_at(PIXELS);
        let mut row = [Cell::default(); CELLS];
        for x in 0..PIXELS - 1 {
            let (rising, falling) = (above[x + 1] - below[x], below[x + 1] - above[x]);
            // Less is the rasteriser's rounding.
            if rising.abs() + falling.abs() > 0.01 {
                let edge = by_direction(rising + falling, rising - falling);
                for (column, share) in cells_around(x) {
                    edge.iter().for_each(|&(direction, length)| row[column][direction] += share * length);
                }
            }
        }
        for (line, share) in cells_around(y) {
            let sums = cells[line].as_flattened_mut().iter_mut();
            sums.zip(row.as_flattened()).for_each(|(sum, length)| *sum += share * length);
        }
    }
    std::array::from_fn(|index| cells.as_flattened().as_flattened()[index])
}

/// Splits a gradient between the nearest axis and the nearest diagonal.
fn by_direction(x: f32, y: f32) -> [(usize, f32); 2] {
    let axis = match (x.abs() >= y.abs(), x > 0.0, y > 0.0) {
        (true, true, _) => 0,
        (false, _, true) => 2,
        (true, false, _) => 4,
        (false, _, false) => 6,
    };
    let diagonal = [[5, 3], [7, 1]][usize::from(x > 0.0)][usize::from(y > 0.0)];
    [(axis, (x.abs() - y.abs()).abs()), (diagonal, std::f32::consts::SQRT_2 * x.abs().min(y.abs()))]
}

/// The three cells nearest to a pixel's corner, each with its share by a quadratic B-spline.
fn cells_around(pixel: usize) -> [(usize, f32); 3] {
    let position = (pixel as f32 + 0.5) * CELLS as f32 / (PIXELS - 1) as f32;
    let cell = position as usize;
    let offset = position - cell as f32;
    let (before, after) = ((1.0 - offset) * (1.0 - offset) / 2.0, offset * offset / 2.0);
    [(cell.saturating_sub(1), before), (cell, 1.0 - before - after), ((cell + 1).min(CELLS - 1), after)]
}
