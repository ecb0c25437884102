//! Pairs the fonts of two releases, and compares them.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use indexmap::IndexSet;

use super::{Batch, Result, Selection, failure_to_read, open};
use crate::audit::diff::NameKind;
use crate::config::{Config, gftools};
use crate::files::inputs::{self, Input, Kinds};
use crate::files::{Platform, expand_to_one};
use crate::font::{self, Face};
use crate::parallel;
use crate::report::differences::Changes;
use crate::report::family::FamilyHint;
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

#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// Only this face of a collection.
    pub face: Option<u32>,
    pub names: NameKind,
    pub by_family: bool,
    pub threads: Option<NonZeroUsize>,
    pub config: &'a Config,
}

/// The inputs of the old release and of the new.
pub struct Releases {
    pairs: Vec<Pair>,
    /// The sources that were left because their folder has compiled fonts.
    pub passed_over: Vec<PathBuf>,
}

impl Releases {
    /// Takes two fonts or sources, or two folders. A gftools configuration can take the place of either kind.
    pub fn find(given: [&Path; 2], kinds: Kinds, config: &Config) -> Result<Self> {
        let [old, new] = given.map(expand_to_one);
        let paths = [old?, new?];
        let folders = paths.iter().filter(|path| inputs::is_plain_folder(path)).count();
        if folders == 1 && paths.iter().all(|path| path.exists() && !gftools::is_yaml(path)) {
            return Err("compare two fonts or two folders, not one of each".into());
        }
        let [old, new] =
            paths.map(|path| Batch::new(&Selection { paths: &[path], kinds, ..Selection::default() }, config));
        let are_many = folders > 0 || old.inputs.len() > 1 || new.inputs.len() > 1;
        let passed_over =
            old.passed_over.into_iter().chain(new.passed_over).collect::<IndexSet<_>>().into_iter().collect();
        Ok(Self { pairs: pairs([old.inputs, new.inputs], are_many), passed_over })
    }

    pub fn compare(&self, request: Request, on_result: impl FnMut(std::result::Result<Comparison, Failure>) + Send) {
        let latest: Vec<_> = self.pairs.iter().filter_map(|[old, new]| new.as_ref().or(old.as_ref())).collect();
        let turns = super::families::order(request.by_family, latest.into_iter(), request.threads).arrange(&self.pairs);
        parallel::in_order(turns, request.threads, |(pair, hint)| (compare(pair, hint, request), 1000), on_result);
    }
}

/// Two single files are a pair whatever they are called.
fn pairs(inputs: [Vec<Input>; 2], are_many: bool) -> Vec<Pair> {
    let key = if are_many { first_key_that_pairs(&inputs) } else { |_: &Path| PathBuf::new() };
    // Several files can have one key, if only because some systems allow names that fold to the same.
    let mut pairs: BTreeMap<PathBuf, [Vec<Input>; 2]> = BTreeMap::new();
    for (side, inputs) in inputs.into_iter().enumerate() {
        inputs.into_iter().for_each(|input| pairs.entry(folded(key, &input)).or_default()[side].push(input));
    }
    let in_turn = |[old, new]: [Vec<Input>; 2]| {
        let (mut old, mut new) = (old.into_iter(), new.into_iter());
        std::iter::from_fn(move || Some([old.next(), new.next()]).filter(|pair| pair.iter().any(Option::is_some)))
    };
    pairs.into_values().flat_map(in_turn).collect()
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

fn compare(pair: &Pair, hint: FamilyHint, request: Request) -> std::result::Result<Comparison, Failure> {
    let faces_of = |input: &Input| {
        let file = open(input, request.config, Input::open)?;
        if request.names == NameKind::Working && file.source().is_none() {
            return Err(font::Error::Unsupported("a compiled font has no working names".into()));
        }
        file.faces(request.face)
    };
    let read = |side: usize| match &pair[side] {
        Some(input) => {
            faces_of(input).map(|faces| (&*input.path, faces)).map_err(|error| failure_to_read(&input.path, &error))
        }
        None => Ok((Path::new(""), Vec::new())),
    };
    let sides = [read(0)?, read(1)?];
    let [(old_path, old), (new_path, new)] = &sides;
    let title = |path, face: &Face| font_title(path, (old.len().max(new.len()) > 1).then_some(face.index));
    let members = hint.members(new_path, new, old.len().max(new.len()) > 1);
    let changes = old.iter().zip(new).map(|(old, new)| {
        let mut changes = Changes::new(old, new, request.names);
        (changes.old_path, changes.new_path) = (old_path.to_string_lossy().into(), new_path.to_string_lossy().into());
        changes
    });
    let unpaired = sides
        .each_ref()
        .map(|(path, faces)| faces.iter().skip(old.len().min(new.len())).map(|face| title(path, face)).collect());
    Ok(Comparison { changes: members.into_iter().zip(changes).collect(), unpaired })
}
