//! Pairs the fonts of two releases, and compares them.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::{Batch, Result, Selection, failure_to_read, parallel};
use crate::audit::diff::diff;
use crate::files::inputs::Input;
use crate::files::{Platform, expand_to_one, sources};
use crate::font::Face;
use crate::report::differences::Changes;
use crate::report::{Failure, font_title};

/// What became of the faces of one file.
#[derive(Default)]
pub struct Comparison {
    /// Each with its heading.
    pub changes: Vec<(String, Changes)>,
    /// The titles of the faces that only the old release has, and only the new.
    pub unpaired: [Vec<String>; 2],
}

type Pair = [Option<Input>; 2];

/// Takes the old release and the new: two fonts or sources, or two folders.
pub fn run(
    releases: [&Path; 2],
    face: Option<u32>,
    threads: Option<NonZeroUsize>,
    config: &Config,
    deliver: impl FnMut(std::result::Result<Comparison, Failure>) + Send,
) -> Result<()> {
    let [old, new] = releases.map(expand_to_one);
    let pairs = pairs([old?, new?], config)?;
    parallel::in_order(&pairs, threads, |pair| (compare(pair, face, config), 1000), deliver);
    Ok(())
}

fn pairs([old, new]: [PathBuf; 2], config: &Config) -> Result<Vec<Pair>> {
    let is_folder = |path: &Path| path.is_dir() && sources::kind_of(path).is_none();
    let (are_folders, takes_sources) = (is_folder(&old), config.walks_sources());
    if are_folders != is_folder(&new) && old.exists() && new.exists() {
        return Err("compare two fonts or two folders, not one of each".into());
    }
    // Some systems allow two files whose names fold to the same, so a key can have several pairs.
    let mut pairs: BTreeMap<PathBuf, Vec<Pair>> = BTreeMap::new();
    for (side, path) in [old, new].into_iter().enumerate() {
        for input in Batch::new(&Selection { paths: &[path], takes_sources, ..Selection::default() }, config).inputs {
            let key =
                if are_folders { Platform::CURRENT.fold(&input.relative.to_string_lossy()) } else { String::new() };
            let namesakes = pairs.entry(key.into()).or_default();
            let free = namesakes.iter().position(|pair| pair[side].is_none()).unwrap_or(namesakes.len());
            namesakes.resize_with(namesakes.len().max(free + 1), Pair::default);
            namesakes[free][side] = Some(input);
        }
    }
    Ok(pairs.into_values().flatten().collect())
}

fn compare(pair: &Pair, face: Option<u32>, config: &Config) -> std::result::Result<Comparison, Failure> {
    let read = |side: usize| match &pair[side] {
        Some(input) => match config.open(input, Input::open).and_then(|file| file.faces(face)) {
            Ok(faces) => Ok((&*input.path, faces)),
            Err(error) => Err(failure_to_read(&input.path, &error)),
        },
        None => Ok((Path::new(""), Vec::new())),
    };
    let sides = [read(0)?, read(1)?];
    let [(old_path, old), (new_path, new)] = &sides;
    let title = |path, face: &Face| font_title(path, (old.len().max(new.len()) > 1).then_some(face.index));
    let changes = old.iter().zip(new).map(|(old, new)| {
        let mut changes = Changes::new(old, new, &diff(old, new));
        (changes.old_path, changes.new_path) = (old_path.to_string_lossy().into(), new_path.to_string_lossy().into());
        (format!("{} -> {}", font_title(old_path, None), title(new_path, new)), changes)
    });
    let unpaired = sides
        .each_ref()
        .map(|(path, faces)| faces.iter().skip(old.len().min(new.len())).map(|face| title(path, face)).collect());
    Ok(Comparison { changes: changes.collect(), unpaired })
}
