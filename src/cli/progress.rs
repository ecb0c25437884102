//! The progress bar on standard error, while fonts are written or all their glyphs are drawn.

use std::io::{self, IsTerminal};
use std::path::Path;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::text::printable;

/// Shown only on a terminal, and for a single file only while WOFF2 is packed.
#[derive(Clone)]
pub struct Progress {
    bar: ProgressBar,
    is_watched: bool,
}

impl Progress {
    pub fn new(files: usize, quiet: bool) -> Self {
        let template = if files > 1 { "{bar:30} {pos}/{len} files  {wide_msg}" } else { "{wide_msg}" };
        let bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden());
        bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()));
        let progress = Self { bar, is_watched: !quiet && io::stderr().is_terminal() };
        if files > 1 {
            progress.show();
        }
        progress
    }

    fn show(&self) {
        if self.is_watched && self.bar.is_hidden() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
    }

    pub fn packing(&self, font: &Path, percent: usize) {
        let name = font.file_name().unwrap_or_default().to_string_lossy();
        self.show();
        self.bar.set_message(format!("packing {}: {percent}%", printable(&name)));
    }

    /// Counts a file as done, and hides the bar while `print` runs.
    pub fn file_is_done(&self, print: impl FnOnce()) {
        self.bar.set_message("");
        self.bar.inc(1);
        self.bar.suspend(print);
    }

    pub fn end(&self) {
        self.bar.finish_and_clear();
    }
}
