//! Facts about OpenType features, from the [feature registry] and the script specifications.
//!
//! [feature registry]: https://learn.microsoft.com/en-us/typography/opentype/spec/featuretags

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub struct Feature(pub [u8; 4]);

/// How good a feature's substitutions are as evidence of a glyph's text, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FeatureRank {
    /// `ornm`, which offers ornaments in place of unrelated characters: `sub bullet by orn1`.
    Ornament,
    /// `aalt` gathers other features' alternates, and `rtlm` and `rtla` mirror glyphs.
    Vague,
    /// Off until the user turns it on, as `smcp` is.
    Optional,
    /// On by default in horizontal text, as `liga` is.
    Default,
}

impl Feature {
    pub fn rank(self) -> FeatureRank {
        match &self.0 {
            b"ornm" => FeatureRank::Ornament,
            b"aalt" | b"rtlm" | b"rtla" => FeatureRank::Vague,
            // In every script. ` RQD` is FontForge's tag for the required feature.
            b"ccmp" | b"locl" | b"rlig" | b"liga" | b"clig" | b"calt" | b"rclt" | b"rvrn" | b"rand" | b"ltra" | b" RQD"
            // In joining scripts.
            | b"isol" | b"init" | b"medi" | b"med2" | b"fina" | b"fin2" | b"fin3" | b"mset" | b"stch"
            // In Brahmic scripts.
            | b"nukt" | b"akhn" | b"rphf" | b"rkrf" | b"pref" | b"blwf" | b"abvf" | b"half" | b"pstf" | b"vatu"
            | b"cjct" | b"cfar" | b"pres" | b"abvs" | b"blws" | b"psts" | b"haln"
            // In Hangul.
            | b"ljmo" | b"vjmo" | b"tjmo" => FeatureRank::Default,
            _ => FeatureRank::Optional,
        }
    }

    pub fn is_default(self) -> bool {
        self.rank() == FeatureRank::Default
    }

    /// Whether whole words or numbers are set with its forms: small capitals and the styles of figures.
    pub fn styles_running_text(self) -> bool {
        matches!(&self.0, b"smcp" | b"c2sc" | b"pcap" | b"c2pc" | b"unic" | b"onum" | b"lnum" | b"pnum" | b"tnum")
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

    /// Such forms are typed as virama + consonant, though fonts for the first Indic model match consonant + virama.
    pub fn makes_subjoined_forms(self) -> bool {
        matches!(&self.0, b"blwf" | b"pstf" | b"pref")
    }

    /// A reph is typed at the start of its syllable, but the shaper moves its glyph after the base.
    pub fn makes_reph(self) -> bool {
        &self.0 == b"rphf"
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::text::show_name(&self.0))
    }
}
