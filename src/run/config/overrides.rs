//! Configuration keys that a program passes, which override the file as flags do.

use super::{Config, Flags, parse};
use crate::run::Result;

impl Config {
    /// Takes keys with their values in TOML. `select` replaces the file's choice of rules; the other lists add to it.
    pub fn overridden(mut self, options: &[(&str, &str)]) -> Result<Self> {
        let mut given = Self::default();
        options.iter().try_for_each(|(key, value)| parse::parse_option(&mut given, key, value))?;
        self.levels.extend(given.levels);
        self.ignores.extend(given.ignores);
        let flags = Flags {
            select: given.select.clone().unwrap_or_default(),
            ignore: given.ignore,
            max_length: given.max_length,
            keep: given.keep.globs().cloned().collect(),
            ..Flags::default()
        };
        Ok(Self {
            flags,
            keep_by_flag: given.keep,
            exclude_by_flag: given.exclude,
            select: given.select.or(self.select),
            fail_on: given.fail_on.or(self.fail_on),
            scheme: given.scheme.or(self.scheme),
            names_list: given.names_list.or(self.names_list),
            baseline: given.baseline.or(self.baseline),
            sources: given.sources.or(self.sources),
            production_names: given.production_names.or(self.production_names),
            goadb: given.goadb.or(self.goadb),
            glyph_data: given.glyph_data.or(self.glyph_data),
            ..self
        })
    }
}
