//! Where a font's bytes come from, so that an audit reads only the ranges it needs.

use std::borrow::Cow;
use std::io;
use std::sync::Arc;

pub trait Source: Send + Sync {
    fn size(&self) -> usize;
    /// The range lies within `size`.
    fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>>;
}

impl Source for Vec<u8> {
    fn size(&self) -> usize {
        self.len()
    }

    fn read(&self, at: usize, length: usize) -> io::Result<Cow<'_, [u8]>> {
        Ok(self[at..at + length].into())
    }
}

/// A range of a source. Reading past its end gives what there is.
#[derive(Clone)]
pub struct Blob {
    source: Arc<dyn Source>,
    start: usize,
    size: usize,
}

impl Blob {
    pub fn new(source: impl Source + 'static) -> Self {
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
