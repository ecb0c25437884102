//! What `char` and `decode` tell of the names that designers work with.

use super::table::GlyphData;
use crate::agl::{self, Lists, Scheme};
use crate::unicode::Text;

/// What Glyphs means by a working name.
pub struct GlyphsMeaning {
    pub text: Text,
    pub production_name: String,
}

impl GlyphData<'_> {
    /// `zhe-cy` for ж, and `be_ve-cy` for the ligature of б and в.
    pub fn name_of_text(&self, text: &[char]) -> Option<String> {
        match text {
            [c] => self.name_for(*c).map(String::from),
            _ => self.nice_names(&[(&Scheme::Uni.name(text), &[])]).pop()?,
        }
    }

    /// `None` for a name that has no text even once it has shipped.
    pub fn meaning_of(&self, name: &str) -> Option<GlyphsMeaning> {
        let production_name = self.production_name(name, &[])?;
        let text = match self.named(name).and_then(|record| record.code_point) {
            Some(c) => [c].into_iter().collect(),
            None => agl::decode(production_name.as_bytes(), Lists::Standard),
        };
        (!text.is_empty()).then_some(GlyphsMeaning { text, production_name })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_working_name_and_its_text_lead_to_each_other() {
        let data = GlyphData::new(None);
        for (name, text) in [("zhe-cy", "ж"), ("be_ve-cy", "бв"), ("Delta", "Δ"), ("f_f_t", "fft")] {
            let text: Vec<char> = text.chars().collect();
            assert_eq!(data.name_of_text(&text).as_deref(), Some(name));
            assert_eq!(data.meaning_of(name).unwrap().text[..], text);
        }
        assert_eq!(data.meaning_of("be-cy.sc").unwrap().production_name, "uni0431.sc");
        assert!(["my-logo", "logo", ""].iter().all(|name| data.meaning_of(name).is_none()));
        assert_eq!(data.name_of_text(&['\u{4E00}']), None);
    }
}
