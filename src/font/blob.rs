//! Reads a font's bytes by range, so that an audit need not load the outlines.

use std::borrow::Cow;
use std::io;
use std::sync::Arc;

pub trait ByteSource: Send + Sync {
    fn size(&self) -> usize;
    /// The caller keeps the range within `size`.
    fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>>;
}

impl ByteSource for Vec<u8> {
    fn size(&self) -> usize {
        self.len()
    }

    fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>> {
        Ok(self[at..at + length].into())
    }
}

/// A range of a file or a buffer. A read past its end is cut short, and is no error.
#[derive(Clone)]
pub struct Blob {
    source: Arc<dyn ByteSource>,
    start: usize,
    size: usize,
}

impl Blob {
    pub fn new(source: impl ByteSource + 'static) -> Self {
        Self { start: 0, size: source.size(), source: Arc::new(source) }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    fn clip(&self, at: usize, length: usize) -> (usize, usize) {
        let at = at.min(self.size);
        (self.start + at, length.min(self.size - at))
    }

    pub fn slice(&self, at: usize, length: usize) -> Self {
        let (start, size) = self.clip(at, length);
        Self { source: self.source.clone(), start, size }
    }

    pub fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>> {
        let (start, size) = self.clip(at, length);
        self.source.read(start, size)
    }

    pub fn read_all(&self) -> io::Result<Cow<'_, [u8]>> {
        self.read(0, self.size)
    }
}
