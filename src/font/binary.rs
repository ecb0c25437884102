//! Big-endian numbers in byte slices, for structures that are damaged or that write-fonts cannot write.

pub trait ReadAt {
    fn array_at<const N: usize>(&self, at: usize) -> Option<[u8; N]>;
    /// The part of a range that lies within the slice.
    fn available(&self, at: usize, length: usize) -> &[u8];

    fn u16_at(&self, at: usize) -> Option<u16> {
        self.array_at(at).map(u16::from_be_bytes)
    }

    fn u32_at(&self, at: usize) -> Option<u32> {
        self.array_at(at).map(u32::from_be_bytes)
    }

    fn size16_at(&self, at: usize) -> Option<usize> {
        self.u16_at(at).map(usize::from)
    }

    fn size32_at(&self, at: usize) -> Option<usize> {
        self.u32_at(at).map(|value| value as usize)
    }
}

impl ReadAt for [u8] {
    fn array_at<const N: usize>(&self, at: usize) -> Option<[u8; N]> {
        self.get(at..)?.first_chunk().copied()
    }

    fn available(&self, at: usize, length: usize) -> &[u8] {
        let rest = self.get(at..).unwrap_or_default();
        &rest[..length.min(rest.len())]
    }
}

/// The value of up to four bytes.
pub fn unsigned(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |value, &byte| value << 8 | usize::from(byte))
}

/// A value is truncated to its field, so the caller must have checked it against a limit.
pub trait Append {
    fn push_u16(&mut self, value: usize);
    fn push_u32(&mut self, value: usize);
    fn set_u32(&mut self, at: usize, value: usize);
    fn pad_to_four(&mut self);
}

impl Append for Vec<u8> {
    fn push_u16(&mut self, value: usize) {
        self.extend((value as u16).to_be_bytes());
    }

    fn push_u32(&mut self, value: usize) {
        self.extend((value as u32).to_be_bytes());
    }

    fn set_u32(&mut self, at: usize, value: usize) {
        self[at..at + 4].copy_from_slice(&(value as u32).to_be_bytes());
    }

    fn pad_to_four(&mut self) {
        self.resize(self.len().next_multiple_of(4), 0);
    }
}
