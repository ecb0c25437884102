//! Pairs the fonts of two releases, and compares them.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::config::Config;
use super::families::{FamilyHint, Order};
use super::{Batch, Result, Selection, failure_to_read, open};
use crate::audit::diff::diff;
use crate::files::inputs::Input;
use crate::files::{Platform, expand_to_one, sources};
use crate::font::Face;
use crate::parallel;
use crate::report::differences::Changes;
use crate::report::{Failure, FamilyMember, font_title};

/// What became of the faces of one file.
#[derive(Default)]
pub struct Comparison {
    /// Each with the new release's font.
    pub changes: Vec<(FamilyMember, Changes)>,
    /// The titles of the faces that only the old release has, and only the new.
    pub unpaired: [Vec<String>; 2],
}

type Pair = [Option<Input>; 2];

/// Takes the old release and the new: two fonts or sources, or two folders.
pub fn run(
    releases: [&Path; 2],
    face: Option<u32>,
    by_family: bool,
    threads: Option<NonZeroUsize>,
    config: &Config,
    on_result: impl FnMut(std::result::Result<Comparison, Failure>) + Send,
) -> Result<()> {
    let [old, new] = releases.map(expand_to_one);
    let pairs = pairs([old?, new?], config)?;
    let latest: Vec<_> = pairs.iter().filter_map(|[old, new]| new.as_ref().or(old.as_ref())).collect();
    let turns = Order::new(by_family, latest.into_iter(), threads).arrange(&pairs);
    parallel::in_order(turns, threads, |(pair, hint)| (compare(pair, hint, face, config), 1000), on_result);
    Ok(())
}

fn pairs([old, new]: [PathBuf; 2], config: &Config) -> Result<Vec<Pair>> {
    let is_folder = |path: &Path| path.is_dir() && sources::format_of(path).is_none();
    let (are_folders, takes_sources) = (is_folder(&old), config.walks_sources());
    if are_folders != is_folder(&new) && old.exists() && new.exists() {
        return Err("compare two fonts or two folders, not one of each".into());
    }
    let inputs = [old, new]
        .map(|path| Batch::new(&Selection { paths: &[path], takes_sources, ..Selection::default() }, config).inputs);
    let key = if are_folders { first_key_that_pairs(&inputs) } else { |_: &Path| PathBuf::new() };
    // Several files can have one key, if only because some systems allow names that fold to the same.
    let mut pairs: BTreeMap<PathBuf, [Vec<Input>; 2]> = BTreeMap::new();
    for (side, inputs) in inputs.into_iter().enumerate() {
        inputs.into_iter().for_each(|input| pairs.entry(folded(key, &input)).or_default()[side].push(input));
    }
    let in_turn = |[old, new]: [Vec<Input>; 2]| {
        let (mut old, mut new) = (old.into_iter(), new.into_iter());
        std::iter::from_fn(move || Some([old.next(), new.next()]).filter(|pair| pair.iter().any(Option::is_some)))
    };
    Ok(pairs.into_values().flat_map(in_turn).collect())
}

/// What two fonts must have in common to be a pair, from their paths below the two folders.
type PairingKey = fn(&Path) -> PathBuf;

fn folded(key: PairingKey, input: &Input) -> PathBuf {
    Platform::CURRENT.fold(&key(&input.relative).to_string_lossy()).into()
}

/// Pairs by path; if that pairs nothing, without the extension (`a.otf` and `a.ttf`); and then by the stem alone.
fn first_key_that_pairs([old, new]: &[Vec<Input>; 2]) -> PairingKey {
    let keys: [PairingKey; 3] =
        [Path::to_path_buf, |path| path.with_extension(""), |path| path.file_stem().unwrap_or_default().into()];
    let pairs_any = |&key: &PairingKey| {
        let in_old: HashSet<_> = old.iter().map(|input| folded(key, input)).collect();
        new.iter().any(|input| in_old.contains(&folded(key, input)))
    };
    keys.into_iter().find(pairs_any).unwrap_or(keys[0])
}

fn compare(
    pair: &Pair,
    hint: FamilyHint,
    face: Option<u32>,
    config: &Config,
) -> std::result::Result<Comparison, Failure> {
    let read = |side: usize| match &pair[side] {
        Some(input) => match open(input, config, Input::open).and_then(|file| file.faces(face)) {
            Ok(faces) => Ok((&*input.path, faces)),
            Err(error) => Err(failure_to_read(&input.path, &error)),
        },
        None => Ok((Path::new(""), Vec::new())),
    };
    let sides = [read(0)?, read(1)?];
    let [(old_path, old), (new_path, new)] = &sides;
    let title = |path, face: &Face| font_title(path, (old.len().max(new.len()) > 1).then_some(face.index));
    let members = hint.members(new_path, new, old.len().max(new.len()) > 1);
    let changes = old.iter().zip(new).map(|(old, new)| {
        let mut changes = Changes::new(old, new, &diff(old, new));
        (changes.old_path, changes.new_path) = (old_path.to_string_lossy().into(), new_path.to_string_lossy().into());
        changes
    });
    let unpaired = sides
        .each_ref()
        .map(|(path, faces)| faces.iter().skip(old.len().min(new.len())).map(|face| title(path, face)).collect());
    Ok(Comparison { changes: members.into_iter().zip(changes).collect(), unpaired })
}
