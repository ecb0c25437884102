//! Turns outlines into short [SVG path data](https://www.w3.org/TR/SVG11/paths.html).

use std::fmt::Write;

use skrifa::outline::OutlinePen;

use super::{Drawing, EM, Frame, Picture};

/// Far more than a drawing the size of a thumbnail can show.
const MAX_PATH_BYTES: usize = 1 << 15;

/// Takes points in units of [`EM`], y upwards. The path is relative, so that similar shapes compress well.
#[derive(Default)]
pub struct Pen {
    path: String,
    pictures: Vec<Picture>,
    /// The position of the current glyph in its word.
    origin: (f32, f32),
    current: [i32; 2],
    contour_start: [i32; 2],
    last_letter: char,
    /// Left, top, right, bottom.
    bounds: Option<[i32; 4]>,
}

impl Pen {
    pub fn set_origin(&mut self, x: f32, y: f32) {
        self.origin = (x, y);
    }

    fn place(&mut self, (x, y): (f32, f32)) -> [i32; 2] {
        let [x, y] = [self.origin.0 + x, -self.origin.1 - y].map(|value| i32::from(value.round() as i16));
        let [left, top, right, bottom] = self.bounds.unwrap_or([x, y, x, y]);
        self.bounds = Some([left.min(x), top.min(y), right.max(x), bottom.max(y)]);
        [x, y]
    }

    fn command(&mut self, letter: char, points: &[(f32, f32)]) {
        if self.path.len() > MAX_PATH_BYTES {
            return;
        }
        let (from, mut steps) = (self.current, smallvec::SmallVec::<[i32; 6]>::new());
        for &point in points {
            self.current = self.place(point);
            steps.extend([self.current[0] - from[0], self.current[1] - from[1]]);
        }
        match (letter, &steps[..]) {
            ('m', _) => self.write(letter, &steps),
            _ if steps.iter().all(|&step| step == 0) => {}
            ('l', &[x, 0]) => self.write('h', &[x]),
            ('l', &[0, y]) => self.write('v', &[y]),
            _ => self.write(letter, &steps),
        }
    }

    fn write(&mut self, letter: char, numbers: &[i32]) {
        let repeats_command = std::mem::replace(&mut self.last_letter, letter) == letter && letter != 'm';
        self.path.extend((!repeats_command).then_some(letter));
        for (index, &number) in numbers.iter().enumerate() {
            let gap = if number >= 0 && (repeats_command || index > 0) { " " } else { "" };
            let _ = write!(self.path, "{gap}{number}");
        }
    }

    pub(super) fn add_picture(&mut self, Picture { url, frame: [left, top, width, height] }: Picture) {
        let [x, y] = self.place((left as f32, -(top as f32)));
        self.place((left as f32 + width as f32, -(top as f32) - height as f32));
        self.pictures.push(Picture { url, frame: [x, y, width, height] });
    }

    /// The bounds of the ink, extended to at least 0.9 em above the baseline and 0.3 em below.
    fn frame(&self) -> Frame {
        let ([left, top, right, bottom], em) = (self.bounds.unwrap_or_default(), EM as i32);
        let (top, bottom) = (top.min(-em * 9 / 10), bottom.max(em * 3 / 10));
        [left, top, right - left, bottom - top]
    }

    fn into_drawing(self, view_box: Frame) -> Option<Drawing> {
        (self.path.len() <= MAX_PATH_BYTES).then_some(Drawing { path: self.path, pictures: self.pictures, view_box })
    }

    /// Centres one glyph in a square.
    pub fn finish(self) -> Option<Drawing> {
        let [left, top, width, height] = self.frame();
        let side = width.max(height);
        self.into_drawing([left + (width - side) / 2, top + (height - side) / 2, side, side])
    }

    pub fn finish_word(self) -> Option<Drawing> {
        const MARGIN: i32 = EM as i32 / 16;
        let [left, top, width, height] = self.frame();
        self.into_drawing([left - MARGIN, top, width + 2 * MARGIN, height])
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.command('m', &[(x, y)]);
        self.contour_start = self.current;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.command('l', &[(x, y)]);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.command('q', &[(cx, cy), (x, y)]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.command('c', &[(cx0, cy0), (cx1, cy1), (x, y)]);
    }

    fn close(&mut self) {
        if self.path.len() <= MAX_PATH_BYTES {
            self.write('z', &[]);
            self.current = self.contour_start;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_point_counts_from_the_last_rounded_one_and_a_contour_ends_where_it_began() {
        let mut pen = Pen::default();
        pen.move_to(10.0, 0.0);
        [(10.4, 0.0), (10.8, 0.0), (11.0, 20.0), (15.0, 10.0), (20.0, 5.0)]
            .iter()
            .for_each(|&(x, y)| pen.line_to(x, y));
        pen.close();
        pen.set_origin(100.0, 0.0);
        pen.move_to(0.0, 0.0);
        pen.quad_to(0.0, 5.0, -5.0, 5.0);
        assert_eq!(pen.finish().unwrap().path, "m10 0h1v-20l4 10 5 5zm90 0q0-5-5-5");
    }
}
