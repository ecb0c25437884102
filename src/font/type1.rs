//! Reads the glyph names of a [Type 1] font, as PFA or [PFB]. read-fonts would invent a missing `.notdef` and re-encode
//! the names.
//!
//! [Type 1]: https://adobe-type-tools.github.io/font-tech-notes/pdfs/T1_SPEC.pdf
//! [PFB]: https://adobe-type-tools.github.io/font-tech-notes/pdfs/5040.Download_Fonts.pdf

use foldhash::HashSet;
use memchr::memmem;

use super::deferred::defer;
use super::error::OrDamaged;
use super::load::ZAPF_DINGBATS;
use super::{Blob, CharMap, Face, Identity, NameSource, NameTable, Names, Result, limits};
use crate::agl::Lists;
use crate::agl::spelling::NOTDEF;

pub(super) fn read(file: &Blob) -> Result<Face> {
    limits::check(file.size(), limits::TYPE1_BYTES, "bytes in a Type 1 font")?;
    let program = join_segments(&file.read_all()?);
    let (clear, private) = decrypt(&program);
    let read_procedures = read_procedures(clear, private.as_deref());
    let (mut names, whole) = charstring_names(private.as_deref().unwrap_or(clear), &read_procedures)?;
    // A dictionary has no order, so as rasterisers do, put `.notdef` first.
    if let Some(at) = names.iter().position(|&name| name == NOTDEF) {
        names.swap(0, at);
    }
    let mut table = NameTable::new(NameSource::Type1, names.iter().collect::<Names>(), names.len());
    table.lasting_damage = (!whole).then(|| "the CharStrings dictionary is cut short".into());
    let mut font_names = memmem::find_iter(clear, b"/FontName").filter_map(|at| Tokens(&clear[at..]).nth(1));
    let is_dingbats = font_names.any(|name| name.strip_prefix(b"/") == Some(ZAPF_DINGBATS.as_bytes()));
    let identity = identity(file);
    Ok(Face {
        identity: defer(|| Ok(identity)),
        lists: if is_dingbats { Lists::ZapfDingbats } else { Lists::Standard },
        read_only: Some("Type 1 fonts are read only; convert it to OpenType first".into()),
        ..Face::new("Type 1", table, CharMap::default())
    })
}

pub(super) fn identity(file: &Blob) -> Identity {
    /// `FontInfo` comes first, after at most a licence comment.
    const START_BYTES: usize = 16 << 10;
    Identity::of_type1(&file.read(0, START_BYTES).unwrap_or_default())
}

/// Takes the segment headers out of a PFB file (Technical Note 5040).
fn join_segments(mut file: &[u8]) -> Vec<u8> {
    let mut program = Vec::with_capacity(file.len());
    while let [0x80, 1 | 2, a, b, c, d, rest @ ..] = file {
        let segment;
        (segment, file) = rest.split_at(rest.len().min(u32::from_le_bytes([*a, *b, *c, *d]) as usize));
        program.extend_from_slice(segment);
    }
    program.extend_from_slice(file);
    program
}

/// The clear text, and the decrypted rest if there is any (Type 1 Font Format, section 7.2).
fn decrypt(program: &[u8]) -> (&[u8], Option<Vec<u8>>) {
    let is_operator = |&at: &usize| program[..at].trim_ascii_end().ends_with(b"currentfile");
    let Some(at) = memmem::find_iter(program, b"eexec").find(is_operator) else { return (program, None) };
    let rest = &program[at + 5..];
    let cipher = &rest[rest.iter().take_while(|byte| b" \t\r\n".contains(byte)).count()..];
    let from_hex = || {
        let digits: Vec<u8> = cipher.iter().filter_map(|&byte| Some(char::from(byte).to_digit(16)? as u8)).collect();
        digits.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1]).collect()
    };
    let mut bytes: Vec<u8> =
        if cipher.iter().take(4).all(u8::is_ascii_hexdigit) { from_hex() } else { cipher.to_vec() };
    let mut key = 55665u16;
    for byte in &mut bytes {
        let cipher = *byte;
        *byte ^= (key >> 8) as u8;
        key = key.wrapping_add(cipher.into()).wrapping_mul(52845).wrapping_add(22719);
    }
    // The first four bytes are random.
    bytes.drain(..bytes.len().min(4));
    (&program[..at], Some(bytes))
}

/// Splits at white space and before `/`, which is all that the entries of CharStrings need.
struct Tokens<'a>(&'a [u8]);

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let text = self.0.trim_ascii_start();
        let length = 1 + text.get(1..)?.iter().take_while(|byte| !byte.is_ascii_whitespace() && **byte != b'/').count();
        self.0 = &text[length..];
        Some(&text[..length])
    }
}

/// The names of the procedures that read a charstring's bytes. `RD` and `-|` are only conventional (section 2.4).
fn read_procedures<'a>(clear: &'a [u8], private: Option<&'a [u8]>) -> HashSet<&'a [u8]> {
    // Room for `/RD {string currentfile exch `, however it is spaced.
    const DEFINITION_BYTES: usize = 200;
    let defined_in = |text: &'a [u8]| {
        memmem::find_iter(text, b"readstring").filter_map(move |at| {
            let before = &text[at.saturating_sub(DEFINITION_BYTES)..at];
            let definition = &before[memchr::memrchr(b'/', before)? + 1..];
            Some(definition[..memchr::memchr(b'{', definition)?].trim_ascii())
        })
    };
    [clear].into_iter().chain(private).flat_map(defined_in).chain([&b"RD"[..], b"-|"]).collect()
}

/// The keys of the first CharStrings dictionary that has any, and whether its end was reached.
fn charstring_names<'a>(private: &'a [u8], read_procedures: &HashSet<&[u8]>) -> Result<(Vec<&'a [u8]>, bool)> {
    let (mut tokens, mut names, mut inside) = (Tokens(private), Vec::new(), false);
    let mut before: [&[u8]; 2] = [b"", b""];
    while let Some(token) = tokens.next() {
        let length = str::from_utf8(before[1]).ok().and_then(|digits| digits.parse::<usize>().ok());
        match (token, length) {
            (_, Some(length)) if read_procedures.contains(token) => {
                names.extend(before[0].strip_prefix(b"/").filter(|_| inside));
                limits::check(names.len(), limits::GLYPHS, "glyphs")?;
                tokens.0 = tokens.0.get(length.saturating_add(1)..).unwrap_or_default();
            }
            (b"/CharStrings", _) => inside = true,
            (b"end", _) if !names.is_empty() => return Ok((names, true)),
            _ => {}
        }
        before = [before[1], token];
    }
    (!names.is_empty()).then_some((names, false)).or_damaged("no CharStrings were found in the Type 1 font")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_read_procedure_may_have_any_name() {
        for (procedure, space) in [("RD", " "), ("-|", ""), ("get-bytes", "\n"), ("R", "")] {
            let program = format!(
                "%!FontType1\n/{procedure}{space}{{string currentfile exch readstring pop}}executeonly def /lenIV 4 def \
                 /Subrs 1 array dup 0 12 {procedure} /CharStrings put \
                 /CharStrings 2 dict dup begin /A 4 {procedure} end  ND /.notdef 2 {procedure} /x ND end"
            );
            let face = read(&Blob::new(program.into_bytes())).unwrap();
            assert_eq!(face.names().iter().collect::<Vec<_>>(), [&b".notdef"[..], b"A"], "{procedure}");
        }
    }
}
