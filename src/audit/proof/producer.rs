//! The programs whose PDFs a proof can predict.

use std::str::FromStr;

/// How the program that makes a PDF finds the text of a glyph.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Producer {
    /// By its name alone, as pdfTeX does.
    #[default]
    Names,
    /// By the cmap, then by GSUB, and only then by its name, as XeTeX does.
    Xetex,
}

impl FromStr for Producer {
    type Err = &'static str;

    /// Takes `names` or `xetex`.
    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        match &*typed.to_ascii_lowercase() {
            "names" => Ok(Self::Names),
            "xetex" => Ok(Self::Xetex),
            _ => Err("expected names or xetex"),
        }
    }
}
