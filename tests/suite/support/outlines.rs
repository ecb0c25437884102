//! A few capitals and accents drawn with straight strokes, so that the fixtures have something to show.

pub type Contour = Vec<(i16, i16)>;

/// Clockwise contours for the shape with this key; a box for any other.
pub fn contours(shape: char) -> Vec<Contour> {
    let strokes: &[[i16; 4]] = match shape {
        ' ' => &[],
        'A' => &[[70, 0, 300, 700], [300, 700, 530, 0], [150, 230, 450, 230]],
        'a' => &[[120, 0, 300, 500], [300, 500, 480, 0], [185, 160, 415, 160]],
        'Δ' => &[[70, 0, 300, 700], [300, 700, 530, 0], [70, 35, 530, 35]],
        'Г' => &[[130, 0, 130, 700], [130, 665, 510, 665]],
        'г' => &[[160, 0, 160, 500], [160, 465, 460, 465]],
        'E' => &[[130, 0, 130, 700], [130, 665, 500, 665], [130, 360, 470, 360], [130, 35, 500, 35]],
        'H' => &[[110, 0, 110, 700], [540, 0, 540, 700], [110, 360, 540, 360]],
        'K' => &[[120, 0, 120, 700], [130, 290, 510, 700], [250, 410, 530, 0]],
        'L' => &[[130, 0, 130, 700], [130, 35, 500, 35]],
        'T' => &[[300, 0, 300, 700], [40, 665, 560, 665]],
        '∧' => &[[100, 50, 300, 550], [300, 550, 500, 50]],
        '∨' => &[[100, 550, 300, 50], [300, 50, 500, 550]],
        '−' => &[[70, 330, 530, 330]],
        // A T with far too many points.
        '⊤' => [[[300, 0, 300, 700], [40, 665, 560, 665]]; 1000].as_flattened(),
        // The flat acute of a capital.
        'ˊ' => &[[150, 830, 450, 900]],
        '´' => &[[260, 570, 390, 730]],
        _ => &[[100, 0, 100, 700], [100, 665, 500, 665], [500, 0, 500, 700], [100, 35, 500, 35]],
    };
    let outline = |&[x0, y0, x1, y1]: &[i16; 4]| match y0.cmp(&y1) {
        std::cmp::Ordering::Equal => vec![(x0, y0 - 35), (x0, y0 + 35), (x1, y0 + 35), (x1, y0 - 35)],
        std::cmp::Ordering::Less => vec![(x0 - 38, y0), (x1 - 38, y1), (x1 + 38, y1), (x0 + 38, y0)],
        std::cmp::Ordering::Greater => vec![(x1 - 38, y1), (x0 - 38, y0), (x0 + 38, y0), (x1 + 38, y1)],
    };
    strokes.iter().map(outline).collect()
}

pub fn left_edge(contours: &[Contour]) -> i16 {
    contours.iter().flatten().map(|point| point.0).min().unwrap_or(0)
}

/// Each point as its step from the one before.
fn steps(contours: &[Contour]) -> impl Iterator<Item = [i16; 2]> {
    contours.iter().flatten().scan((0, 0), |last, &point| {
        let (x, y) = std::mem::replace(last, point);
        Some([point.0 - x, point.1 - y])
    })
}

pub fn glyf_entry(contours: &[Contour]) -> Vec<u8> {
    if contours.is_empty() {
        return Vec::new();
    }
    let (xs, ys): (Vec<i16>, Vec<i16>) = contours.iter().flatten().copied().unzip();
    let bounds = [xs.iter().min(), ys.iter().min(), xs.iter().max(), ys.iter().max()].map(|value| *value.unwrap());
    let header = [contours.len() as i16]
        .into_iter()
        .chain(bounds)
        .chain((1..=contours.len() as i16).map(|index| 4 * index - 1))
        .chain([0]);
    let mut entry: Vec<u8> = header.flat_map(i16::to_be_bytes).collect();
    entry.extend(vec![1; xs.len()]);
    entry.extend([0, 1].into_iter().flat_map(|axis| steps(contours).flat_map(move |step| step[axis].to_be_bytes())));
    entry.resize(entry.len().next_multiple_of(4), 0);
    entry
}

pub fn charstring(contours: &[Contour]) -> Vec<u8> {
    const MOVE: u8 = 21;
    const LINE: u8 = 5;
    let command = |(index, [x, y]): (usize, [i16; 2])| {
        [&[28][..], &x.to_be_bytes(), &[28], &y.to_be_bytes(), &[if index % 4 == 0 { MOVE } else { LINE }]].concat()
    };
    steps(contours).enumerate().flat_map(command).chain([14]).collect()
}
