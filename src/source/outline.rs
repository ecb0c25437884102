//! A glyph's contours and components, as any format gives them.

#[derive(Default)]
pub(super) struct Outline {
    pub contours: Vec<Vec<Point>>,
    /// Each base glyph's working name, and where it is placed.
    pub components: Vec<(String, Transform)>,
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub x: f32,
    pub y: f32,
    pub point_type: PointType,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PointType {
    OffCurve,
    /// Ends a line or a cubic curve.
    OnCurve,
    EndsQuadratic,
}

/// xx, xy, yx, yy, dx and dy, as PostScript has them.
#[derive(Clone, Copy)]
pub(super) struct Transform(pub [f32; 6]);

impl Transform {
    pub const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    pub fn apply(self, x: f32, y: f32) -> (f32, f32) {
        let [xx, xy, yx, yy, dx, dy] = self.0;
        (xx * x + yx * y + dx, xy * x + yy * y + dy)
    }

    /// The transform that applies the other one first, and then this one.
    pub fn after(self, Self([xx, xy, yx, yy, dx, dy]): Self) -> Self {
        let [a, b, c, d, ..] = self.0;
        let (dx, dy) = self.apply(dx, dy);
        Self([a * xx + c * xy, b * xx + d * xy, a * yx + c * yy, b * yx + d * yy, dx, dy])
    }
}
