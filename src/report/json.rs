//! The frame of all JSON output, `{"schema_version":1,"fonts":[...],...}`, whose list is written as its items come.

use std::io::{self, Write};

use serde::Serialize;

use crate::text::json::SCHEMA_VERSION;

pub struct Document {
    list: &'static str,
    items: usize,
}

impl Document {
    /// `list` is the name of the list, such as "fonts".
    pub fn new(list: &'static str) -> Self {
        Self { list, items: 0 }
    }

    fn open(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{{\"schema_version\":{SCHEMA_VERSION},\"{}\":[", self.list)
    }

    pub fn item(&mut self, out: &mut dyn Write, item: &impl Serialize) -> io::Result<()> {
        if self.items == 0 { self.open(out) } else { out.write_all(b",") }?;
        self.items += 1;
        out.write_all(b"\n")?;
        // Serde writes a few bytes at a time, which is slow through a trait object.
        let mut buffered = io::BufWriter::new(out);
        serde_json::to_writer(&mut buffered, item)?;
        buffered.into_inner().map(drop).map_err(io::IntoInnerError::into_error)
    }

    /// `rest` is an object, whose members follow the list.
    pub fn finish(&self, out: &mut dyn Write, rest: &serde_json::Value) -> io::Result<()> {
        if self.items == 0 {
            self.open(out)?;
        }
        out.write_all(b"\n]")?;
        for (key, value) in rest.as_object().into_iter().flatten() {
            write!(out, ",\n\"{key}\":{value}")?;
        }
        writeln!(out, "}}")
    }
}
