//! Finds the glyphs that accented ones are composed from, as `Agrave` from `A` and `grave`. The `seac` form of
//! `endchar` finds them by their StandardEncoding names, so renaming them breaks it
//! ([Technical Note 5177], appendix C).
//!
//! [Technical Note 5177]: https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use foldhash::HashMap;
use read_fonts::ps::PredefinedEncoding;

use super::dict::integer;
use super::structures::Structures;
use crate::font::binary::ReadAt;
use crate::font::limits::{self, Budget};
use crate::font::{GlyphId, Names, Result};
use crate::parallel::in_chunks;

/// Each thread has its own budget. Their number depends on the table's size and not on the machine, so that a font
/// meets the limit everywhere or nowhere.
const BYTES_FOR_A_THREAD: usize = 512 << 10;
const MOST_THREADS: usize = 4;

static STANDARD_CODES: LazyLock<HashMap<&[u8], u8>> = LazyLock::new(|| {
    let names = (0..=u8::MAX).map(|code| (PredefinedEncoding::Standard.name(code).as_bytes(), code));
    names.filter(|&(name, _)| !matches!(name, b".notdef" | b"")).collect()
});

/// Only glyphs with these names can be a base or an accent.
pub fn is_in_standard_encoding(name: &[u8]) -> bool {
    STANDARD_CODES.contains_key(name)
}

pub fn seac_parts(cff: &[u8], names: &Names) -> Result<Vec<GlyphId>> {
    let structures = Structures::new(cff)?;
    let threads = (1 + cff.len() / BYTES_FOR_A_THREAD).min(MOST_THREADS);
    // The glyphs are dealt out in turn, as those of one script stand together and are alike in size.
    let dealt = (0..threads).flat_map(|first| (0..structures.charstrings.count()).skip(first).step_by(threads));
    let charstrings: Vec<_> = dealt.filter_map(|glyph| structures.charstrings.get(glyph)).collect();
    let threads = NonZeroUsize::new(threads);
    let mut used = [false; 256];
    for codes in in_chunks(&charstrings, threads, |charstrings| used_codes(&structures, charstrings, cff.len())) {
        used.iter_mut().zip(codes?).for_each(|(is_used, is_used_here)| *is_used |= is_used_here);
    }
    // A rasteriser takes the first glyph with the name.
    let mut first_user = |glyph: &GlyphId| {
        STANDARD_CODES.get(names.get(*glyph)).is_some_and(|&code| std::mem::take(&mut used[usize::from(code)]))
    };
    Ok(names.ids().filter(|glyph| first_user(glyph)).collect())
}

/// The standard codes that some of the charstrings compose a glyph from.
fn used_codes(structures: &Structures, charstrings: &[&[u8]], cff_bytes: usize) -> Result<[bool; 256]> {
    let budget = Budget::new(limits::charstring_work(cff_bytes), "charstring bytes to run while looking for seac");
    let mut scanner =
        SeacScanner { structures, budget, stack: Vec::new(), storage: [0.0; 32], stems: 0, used: [false; 256] };
    for charstring in charstrings {
        scanner.stack.clear();
        (scanner.stems, scanner.storage) = (0, [0.0; 32]);
        scanner.run(charstring, 0)?;
    }
    Ok(scanner.used)
}

struct SeacScanner<'a> {
    structures: &'a Structures<'a>,
    budget: Budget,
    stack: Vec<f32>,
    storage: [f32; 32],
    /// Decides how many bytes follow a hint mask.
    stems: usize,
    used: [bool; 256],
}

/// CFF2's limit, ten times that of CFF.
const MAX_STACK: usize = 513;

/// The length of the number that starts with each byte; 0 for an operator (section 3.2).
static NUMBER_BYTES: [u8; 256] = {
    let (mut lengths, mut byte) = ([0; 256], 0);
    while byte < 256 {
        lengths[byte] = match byte {
            28 => 3,
            32..=246 => 1,
            247..=254 => 2,
            255 => 5,
            _ => 0,
        };
        byte += 1;
    }
    lengths
};

impl SeacScanner<'_> {
    /// Returns whether the glyph has ended. A malformed charstring ends it, as no rasteriser would draw it.
    fn run(&mut self, mut code: &[u8], depth: usize) -> Result<bool> {
        limits::check(depth, limits::SUBROUTINE_DEPTH, "nested CFF subroutine calls")?;
        self.budget.spend(code.len() + 4)?;
        code = self.without_drawing(code);
        while let Some(&first) = code.first() {
            let mut length = 1;
            match first {
                28 | 32..=255 => {
                    let fixed = || Some((code.u32_at(1)?.cast_signed() as f32 / 65536.0, 5));
                    let number =
                        if first == 255 { fixed() } else { integer(code).map(|(value, size)| (value as f32, size)) };
                    let Some((value, size)) = number.filter(|_| self.stack.len() < MAX_STACK) else { return Ok(true) };
                    self.stack.push(value);
                    length = size;
                }
                // hstem, vstem, hstemhm, vstemhm, and the masks, whose operands are vertical stems.
                1 | 3 | 18 | 23 | 19 | 20 => {
                    self.stems += self.stack.len() / 2;
                    self.stack.clear();
                    length += if matches!(first, 19 | 20) { self.stems.div_ceil(8) } else { 0 };
                }
                10 | 29 => {
                    let subrs = if first == 10 { &self.structures.local_subrs } else { &self.structures.global_subrs };
                    let Some(subroutine) = self.stack.pop().and_then(|number| subrs.subroutine(number as i32)) else {
                        return Ok(true);
                    };
                    if self.run(subroutine, depth + 1)? {
                        return Ok(true);
                    }
                }
                11 => return Ok(false),
                12 => {
                    length = 2;
                    if code.get(1).and_then(|&operator| self.calculate(operator)).is_none() {
                        self.stack.clear();
                    }
                }
                14 => {
                    if let [.., _, _, base, accent] = self.stack[..] {
                        [base, accent].into_iter().for_each(|code| self.used[usize::from(code as u8)] = true);
                    }
                    return Ok(true);
                }
                _ => self.stack.clear(),
            }
            code = code.get(length..).unwrap_or_default();
            if NUMBER_BYTES[usize::from(first)] == 0 {
                code = self.without_drawing(code);
            }
        }
        Ok(false)
    }

    /// Skips the lines and curves at the start. They are most of a charstring, and their numbers do not matter.
    fn without_drawing<'c>(&mut self, mut code: &'c [u8]) -> &'c [u8] {
        let mut at = 0;
        while let Some(&byte) = code.get(at) {
            match NUMBER_BYTES[usize::from(byte)] {
                0 if matches!(byte, 4..=8 | 21 | 22 | 24..=27 | 30 | 31) => {
                    self.stack.clear();
                    (code, at) = (&code[at + 1..], 0);
                }
                0 => break,
                length => at += usize::from(length),
            }
        }
        code
    }

    /// The arithmetic, storage and conditional operators (sections 4.4 to 4.6). `None` for those that draw.
    fn calculate(&mut self, operator: u8) -> Option<()> {
        let stack = &mut self.stack;
        let truth = |condition| f32::from(u8::from(condition));
        if operator == 23 {
            // `random`: any value in its range will do.
            stack.push(0.5);
            return (stack.len() <= MAX_STACK).then_some(());
        }
        let b = stack.pop()?;
        let result = match operator {
            3 => truth((stack.pop()? != 0.0) & (b != 0.0)),
            4 => truth((stack.pop()? != 0.0) | (b != 0.0)),
            5 => truth(b == 0.0),
            9 => b.abs(),
            10 => stack.pop()? + b,
            11 => stack.pop()? - b,
            12 => stack.pop()? / b,
            14 => -b,
            15 => truth(stack.pop()? == b),
            18 => return Some(()),
            20 => return stack.pop().zip(self.storage.get_mut(b as usize)).map(|(value, slot)| *slot = value),
            21 => *self.storage.get(b as usize)?,
            22 => {
                let [a, otherwise, then] = [stack.pop()?, stack.pop()?, stack.pop()?];
                if a <= b { then } else { otherwise }
            }
            24 => stack.pop()? * b,
            26 => b.sqrt(),
            27 => {
                stack.push(b);
                b
            }
            28 => std::mem::replace(stack.last_mut()?, b),
            29 => *stack.iter().rev().nth(b as usize)?,
            30 => {
                let count = stack.pop()? as usize;
                let first = stack.len().checked_sub(count)?;
                stack[first..].rotate_right((b as i32).checked_rem_euclid(count as i32)? as usize);
                return Some(());
            }
            _ => return None,
        };
        stack.push(result);
        (stack.len() <= MAX_STACK).then_some(())
    }
}
