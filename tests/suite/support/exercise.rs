//! What must hold for any bytes at all. The mutation test and the fuzz targets share this.

use glyphlint::{Font, Goal, Options, Scheme};

/// Returns whether the bytes were a font that could be renamed.
pub fn exercise(bytes: &[u8]) -> bool {
    let Ok(font) = Font::from_bytes(bytes.to_vec()) else { return false };
    let options = Options::default();
    assert!(font.audit(&options).iter().all(|finding| !finding.message().is_empty()));
    let goal = [Goal::Fix, Goal::Respell(Scheme::Aglfn), Goal::Respell(Scheme::Uni)][bytes.len() % 3];
    let Ok(plan) = font.plan(goal, &options) else { return false };
    let written = match font.apply(&plan) {
        Ok(written) => written,
        Err(error) => {
            // A font may be refused. Writing one that then fails verification is a fault in a writer.
            assert!(!error.to_string().contains("read back"), "{error}");
            return false;
        }
    };
    let again =
        Font::from_bytes(written).expect("what was written opens").plan(goal, &options).expect("and can be planned");
    assert_eq!(again.renames().next(), None, "a second run changes something");
    true
}
