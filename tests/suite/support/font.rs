//! Builds a valid font from one line of text. Its glyph names are stored exactly as given, even if illegal.

use write_fonts::tables::cmap::Cmap;

use super::outlines;
use super::sfnt::{Table, sfnt};

pub struct Sketch {
    pub names: Vec<Vec<u8>>,
    pub mappings: Vec<(char, u16)>,
    /// Which outline each glyph has; `À` is composed by `seac` in CFF.
    pub shapes: Vec<char>,
    pub postscript_name: &'static str,
    /// Strings of `name` by id, besides the PostScript name under 1, 4 and 6.
    pub other_names: Vec<(u16, String)>,
    /// The predefined encoding of the CFF table; 1 is Expert.
    pub encoding: Option<usize>,
}

pub fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

pub fn longs(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

/// The tables with one replaced or added, or with `None` removed.
pub fn with_table(mut tables: Vec<Table>, tag: &[u8; 4], bytes: Option<Vec<u8>>) -> Vec<Table> {
    tables.retain(|(known, _)| known != tag);
    tables.extend(bytes.map(|bytes| (*tag, bytes)));
    tables.sort();
    tables
}

pub fn ttf(rows: &str) -> Vec<u8> {
    sfnt(&Sketch::new(rows).truetype())
}

pub fn otf(rows: &str) -> Vec<u8> {
    sfnt(&Sketch::new(rows).cff())
}

pub fn ttf_with_gsub(rows: &str, gsub: Vec<u8>) -> Vec<u8> {
    sfnt(&with_table(Sketch::new(rows).truetype(), b"GSUB", Some(gsub)))
}

/// With a typographic family name and style.
pub fn styled(family: &str, style: &str, rows: &str) -> Sketch {
    Sketch { other_names: vec![(16, family.into()), (17, style.into())], ..Sketch::new(rows) }
}

impl Sketch {
    /// Takes the glyphs after `.notdef`, such as `"A=0041 A.sc space=0020,00A0"`.
    pub fn new(rows: &str) -> Self {
        let mut sketch = Self {
            names: vec![b".notdef".into()],
            mappings: Vec::new(),
            shapes: vec!['?'],
            postscript_name: "Demo-Regular",
            other_names: Vec::new(),
            encoding: None,
        };
        for row in rows.split_whitespace() {
            let is_hex = |(_, points): &(&str, &str)| points.chars().all(|c| c == ',' || c.is_ascii_hexdigit());
            let (name, points) = row.rsplit_once('=').filter(is_hex).unwrap_or((row, ""));
            let points: Vec<char> = points
                .split_terminator(',')
                .map(|hex| char::from_u32(u32::from_str_radix(hex, 16).unwrap()).unwrap())
                .collect();
            sketch.mappings.extend(points.iter().map(|&c| (c, sketch.names.len() as u16)));
            sketch.shapes.push(points.first().copied().unwrap_or(' '));
            sketch.names.push(name.into());
        }
        sketch
    }

    fn common_tables(&self) -> Vec<Table> {
        let count = self.names.len() as u16;
        let cmap = Cmap::from_mappings(self.mappings.iter().map(|&(c, glyph)| (c, glyph.into()))).unwrap();
        let bearings =
            self.shapes.iter().flat_map(|&shape| words(&[600, outlines::left_edge(&outlines::contours(shape)) as u16]));
        let descent = -200i16 as u16;
        let os2 = [
            words(&[1, 600, 400, 5]),
            vec![0; 50],
            b"NONE".into(),
            words(&[0x40, 0x20, 0x20, 800, descent, 0, 800, 200, 0, 1, 0, 0]),
        ];
        vec![
            (*b"OS/2", os2.concat()),
            (*b"cmap", write_fonts::dump_table(&cmap).unwrap()),
            (
                *b"head",
                [
                    longs(&[0x1_0000, 0x1_0000, 0, 0x5F0F_3CF5]),
                    words(&[3, 1000]),
                    vec![0; 16],
                    words(&[0, 0, 600, 800, 0, 8, 2, 1, 0]),
                ]
                .concat(),
            ),
            (*b"hhea", words(&[1, 0, 800, descent, 0, 600, 0, 0, 600, 1, 0, 0, 0, 0, 0, 0, 0, count])),
            (*b"hmtx", bearings.collect()),
            (*b"name", self.name_table()),
        ]
    }

    fn name_table(&self) -> Vec<u8> {
        let mut strings: Vec<u16> = self.postscript_name.encode_utf16().collect();
        let mut records = [1, 4, 6].map(|id| [3, 1, 0x409, id, 2 * strings.len() as u16, 0]).to_vec();
        for (id, name) in &self.other_names {
            records.push([3, 1, 0x409, *id, 2 * name.encode_utf16().count() as u16, 2 * strings.len() as u16]);
            strings.extend(name.encode_utf16());
        }
        words(&[&[0, records.len() as u16, 6 + 12 * records.len() as u16], records.as_flattened(), &strings].concat())
    }

    fn post_header(version: u16) -> Vec<u8> {
        [words(&[version, 0, 0, 0, -75i16 as u16, 50]), vec![0; 20]].concat()
    }

    pub fn post(&self) -> Vec<u8> {
        let indices: Vec<u16> =
            (0..self.names.len()).map(|glyph| if glyph == 0 { 0 } else { 257 + glyph as u16 }).collect();
        let strings = self.names[1..].iter().flat_map(|name| [&[name.len() as u8], &name[..]].concat());
        [Self::post_header(2), words(&[indices.len() as u16]), words(&indices), strings.collect()].concat()
    }

    pub fn truetype(&self) -> Vec<Table> {
        let (mut glyf, mut loca) = (Vec::new(), vec![0]);
        for &shape in &self.shapes {
            glyf.extend(outlines::glyf_entry(&outlines::contours(shape)));
            loca.push(glyf.len() as u32);
        }
        let maxp = words(&[1, 0, self.names.len() as u16, 16, 4, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
        let own = [(b"glyf", glyf), (b"loca", longs(&loca)), (b"maxp", maxp), (b"post", self.post())];
        own.into_iter().fold(self.common_tables(), |tables, (tag, bytes)| with_table(tables, tag, Some(bytes)))
    }

    pub fn cff(&self) -> Vec<Table> {
        let own = [
            (b"CFF ", self.cff_table()),
            (b"maxp", words(&[0, 0x5000, self.names.len() as u16])),
            (b"post", Self::post_header(3)),
        ];
        own.into_iter().fold(self.common_tables(), |tables, (tag, bytes)| with_table(tables, tag, Some(bytes)))
    }

    fn cff_table(&self) -> Vec<u8> {
        /// No offset, then the standard codes of `A` and `grave`.
        const SEAC: [u8; 6] = [139, 139, 204, 247, 85, 14];
        let index = |items: &[Vec<u8>]| {
            let offsets = items.iter().scan(1, |end, item| Some((*end += item.len() as u32, *end).1));
            let offsets = [vec![4], longs(&[1].into_iter().chain(offsets).collect::<Vec<_>>())].concat();
            [words(&[items.len() as u16]), if items.is_empty() { Vec::new() } else { offsets }, items.concat()].concat()
        };
        let standard: Vec<&[u8]> =
            (0..).map_while(|sid| read_fonts::ps::Sid::new(sid).resolve_standard().ok()).collect();
        let (mut strings, mut charset) = (vec![b"A notice".to_vec()], vec![0]);
        for name in &self.names[1..] {
            let sid = standard.iter().position(|known| known == name).unwrap_or(standard.len() + strings.len());
            strings.extend((sid >= standard.len()).then(|| name.clone()));
            charset.extend(words(&[sid as u16]));
        }
        let glyphs: Vec<_> = self
            .shapes
            .iter()
            .map(|&shape| if shape == 'À' { SEAC.into() } else { outlines::charstring(&outlines::contours(shape)) })
            .collect();
        let (charstrings, private) = (index(&glyphs), vec![248, 236, 20]);
        let front = |at: usize| {
            let entry = |operands: &[usize], operator| {
                operands
                    .iter()
                    .flat_map(|&value| [vec![29], longs(&[value as u32])].concat())
                    .chain([operator])
                    .collect::<Vec<_>>()
            };
            let after_charset = at + charset.len();
            let top = [
                entry(&[391], 1),
                entry(&[at], 15),
                self.encoding.map(|id| entry(&[id], 16)).unwrap_or_default(),
                entry(&[after_charset], 17),
                entry(&[private.len(), after_charset + charstrings.len()], 18),
            ];
            [
                vec![1, 0, 4, 4],
                index(&[self.postscript_name.into()]),
                index(&[top.concat()]),
                index(&strings),
                index(&[]),
            ]
            .concat()
        };
        [&front(front(0).len())[..], &charset, &charstrings, &private].concat()
    }

    /// A PFA file, or with `binary` a PFB file. The charstrings hold bytes that look like PostScript.
    pub fn type1(&self, binary: bool) -> Vec<u8> {
        let mut private = b"xxxx dup /Private 5 dict dup begin /Subrs 1 array dup 0 4 RD /x 1 NP ND 2 index /CharStrings 9 dict dup begin\n".to_vec();
        self.names.iter().rev().for_each(|name| private.extend([b"/", &name[..], b" 9 RD  end /y 1 ND\n"].concat()));
        private.extend(b"end end readonly put\n");
        let mut key = 55665u16;
        for byte in &mut private {
            *byte ^= (key >> 8) as u8;
            key = key.wrapping_add((*byte).into()).wrapping_mul(52845).wrapping_add(22719);
        }
        let clear = format!("%!PS-AdobeFont-1.0: {0}\n/FontName /{0} def\ncurrentfile eexec\n", self.postscript_name)
            .into_bytes();
        let segment = |kind, bytes: &[u8]| [&[0x80, kind], &(bytes.len() as u32).to_le_bytes()[..], bytes].concat();
        let hex = || {
            private
                .chunks(32)
                .flat_map(|line| line.iter().map(|byte| format!("{byte:02x}")).chain(["\n".into()]))
                .collect::<String>()
        };
        if binary {
            [segment(1, &clear), segment(2, &private[..40]), segment(2, &private[40..]), vec![0x80, 3]].concat()
        } else {
            [clear, hex().into()].concat()
        }
    }
}
