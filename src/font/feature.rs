//! Facts about OpenType features, from the feature registry and the script specifications.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub struct Feature(pub [u8; 4]);

/// How much a feature says about ordinary text, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// `ornm`, which offers ornaments in place of unrelated characters.
    Ornament,
    /// Gathers or mirrors, and so says little about what its results stand for.
    Vague,
    Optional,
    /// Applied unasked to horizontal text.
    Default,
}

impl Feature {
    pub fn standing(self) -> Standing {
        match &self.0 {
            b"ornm" => Standing::Ornament,
            b"aalt" | b"rtlm" | b"rtla" => Standing::Vague,
            // In every script. ` RQD` is FontForge's tag for the required feature.
            b"ccmp" | b"locl" | b"rlig" | b"liga" | b"clig" | b"calt" | b"rclt" | b"rvrn" | b"rand" | b"ltra" | b" RQD"
            // In joining scripts.
            | b"isol" | b"init" | b"medi" | b"med2" | b"fina" | b"fin2" | b"fin3" | b"mset" | b"stch"
            // In Brahmic scripts.
            | b"nukt" | b"akhn" | b"rphf" | b"rkrf" | b"pref" | b"blwf" | b"abvf" | b"half" | b"pstf" | b"vatu"
            | b"cjct" | b"cfar" | b"pres" | b"abvs" | b"blws" | b"psts" | b"haln"
            // In Hangul.
            | b"ljmo" | b"vjmo" | b"tjmo" => Standing::Default,
            _ => Standing::Optional,
        }
    }

    pub fn is_default(self) -> bool {
        self.standing() == Standing::Default
    }

    /// Whether its forms join the letter before them, and the letter after.
    pub fn joins(self) -> (bool, bool) {
        match &self.0 {
            b"init" => (false, true),
            b"medi" | b"med2" => (true, true),
            b"fina" | b"fin2" | b"fin3" => (true, false),
            _ => (false, false),
        }
    }

    /// Its forms are typed as virama and consonant, though the first Indic specification matches them the other way round.
    pub fn makes_subjoined_forms(self) -> bool {
        matches!(&self.0, b"blwf" | b"pstf" | b"pref")
    }

    /// Its form is typed before the syllable that it follows among the glyphs.
    pub fn makes_reph(self) -> bool {
        &self.0 == b"rphf"
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::text::show_name(&self.0))
    }
}
