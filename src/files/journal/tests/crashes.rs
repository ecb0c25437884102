//! Every point at which a run can be killed, against everything that a person may do next.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

#[derive(Clone, Copy, Debug)]
enum Action {
    Nothing,
    /// In the same file, so that a backup which is a hard link changes too.
    Append(&'static str),
    EditAndSave(&'static str),
    /// An editor that had the file open before the run saves what it has.
    SaveOldText(&'static str),
    GitCheckout(&'static str),
    Delete(&'static str),
    GitStash,
    /// As in a clone, to which only the journal was committed.
    LoseHiddenFiles,
    /// `recover` is killed too, after so many operations.
    RecoverPartly(FileVersion, usize),
}

fn next_steps() -> Vec<Action> {
    let of_one_file = [Action::Append, Action::EditAndSave, Action::SaveOldText, Action::GitCheckout, Action::Delete];
    let of_files = of_one_file.into_iter().flat_map(|step| FILES.map(step));
    let recoveries = (0..6).flat_map(|limit| [Old, New].map(|goal| Action::RecoverPartly(goal, limit)));
    [Action::Nothing, Action::GitStash, Action::LoseHiddenFiles].into_iter().chain(of_files).chain(recoveries).collect()
}

impl Action {
    fn happen_to(self, source: &TestSource) {
        let edited = |text: Option<String>| text.map(|text| text + EDIT);
        match self {
            Self::Nothing => {}
            Self::Append(file) => {
                edited(source.read(file)).inspect(|text| fs::write(source.root.join(file), text).unwrap());
            }
            Self::EditAndSave(file) => source.save(file, edited(source.read(file))),
            Self::SaveOldText(file) => source.save(file, edited(text_of(file, Old))),
            Self::GitCheckout(file) => source.save(file, text_of(file, Old)),
            Self::Delete(file) => source.save(file, None),
            Self::GitStash => FILES[..3].iter().for_each(|file| source.save(file, text_of(file, Old))),
            Self::LoseHiddenFiles => {
                let is_kept = |path: &PathBuf| is_journal(path) || FILES.iter().any(|file| path.ends_with(file));
                source.tree().into_keys().filter(|path| !is_kept(path)).for_each(|path| fs::remove_file(path).unwrap());
            }
            Self::RecoverPartly(goal, limit) => drop(recover_with(&source.journal(), goal, &FailingDisk::after(limit))),
        }
    }

    /// After these, the change can always be either finished or undone.
    fn leaves_a_way_out(self) -> bool {
        matches!(
            self,
            Self::Nothing | Self::Append(_) | Self::EditAndSave(_) | Self::GitStash | Self::RecoverPartly(..)
        )
    }
}

/// A source whose change was killed after `limit` operations; `None` if it needs no more than that. With
/// `meets_a_save`, an editor saves the third file during the run, which then starts to undo itself.
fn killed(limit: usize, meets_a_save: bool) -> Option<TestSource> {
    let source = TestSource::new();
    let save = |target: &Path| {
        if meets_a_save && target.ends_with(FILES[2]) {
            Action::EditAndSave(FILES[2]).happen_to(&source);
        }
    };
    let disk = FailingDisk { before_move: &save, ..FailingDisk::after(limit) };
    let _ = source.change(&disk);
    disk.has_failed().then_some(source)
}

/// Returns whether the recovery was refused.
fn recover_and_judge(source: &TestSource, goal: FileVersion, case: &str) -> bool {
    if !source.journal().exists() {
        return false;
    }
    let (before, edits) = (source.tree(), FILES.map(|file| source.read(file).filter(|text| text.contains(EDIT))));
    let has_all_files = FILES[..3].iter().all(|file| source.read(file).is_some());
    let is_read = require_whole(std::slice::from_ref(&source.root)).is_ok();
    assert!(source.version().is_some() || !has_all_files || !is_read, "a mixture is read: {case}");
    if !is_read {
        assert!(source.change(&FailingDisk::never()).unwrap_err().to_string().contains("glyphlint recover"), "{case}");
    }
    assert_eq!(source.tree(), before, "{case}");
    let version = match source.recover(goal) {
        RecoveryOutcome::Refused { .. } => {
            assert_eq!(source.tree(), before, "{case}");
            return true;
        }
        RecoveryOutcome::Whole { version, .. } => version,
        RecoveryOutcome::NotBegun | RecoveryOutcome::Deleted => Old,
    };
    assert!(version == goal || version == Old, "it was finished unasked: {case}");
    assert!(source.version() == Some(version) || !has_all_files && is_read, "a mixture is left: {case}");
    assert!(!source.has_hidden_files(), "{case}");
    for (file, edit) in FILES.iter().zip(edits).filter(|(_, edit)| edit.is_some()) {
        assert_eq!(source.read(file), edit, "an edit is lost: {case}");
    }
    false
}

/// The list, four new files, three backups, their sync and the commit.
const OPERATIONS_BEFORE_MOVES: usize = 10;

/// Tries each kill from `first` on. Returns the cases that were refused.
fn refusals(first: usize, meets_a_save: bool) -> Vec<(usize, Action, FileVersion)> {
    let mut refused = Vec::new();
    for limit in (first..).take_while(|&limit| killed(limit, meets_a_save).is_some()) {
        for (next, goal) in next_steps().into_iter().flat_map(|next| [(next, New), (next, Old)]) {
            let source = killed(limit, meets_a_save).unwrap();
            next.happen_to(&source);
            if recover_and_judge(&source, goal, &format!("killed after {limit}, {next:?}, to {goal:?}")) {
                refused.push((limit, next, goal));
            }
        }
    }
    assert!(!refused.is_empty());
    refused
}

#[test]
fn every_kill_and_every_next_step_ends_whole_or_untouched() {
    for case @ (limit, next, goal) in refusals(0, false) {
        assert!(limit >= OPERATIONS_BEFORE_MOVES && !(goal == New && next.leaves_a_way_out()), "{case:?}");
    }
}

#[test]
fn every_kill_during_an_undo_ends_whole_or_untouched() {
    for case @ (_, next, _) in refusals(OPERATIONS_BEFORE_MOVES, true) {
        assert!(!matches!(next, Action::Nothing | Action::GitStash | Action::RecoverPartly(Old, _)), "{case:?}");
    }
}

#[test]
fn a_mixture_that_nobody_touched_can_go_either_way() {
    for goal in [Old, New] {
        let mixtures: Vec<_> =
            (0..).map_while(|limit| killed(limit, false)).filter(|it| it.version().is_none()).collect();
        assert_eq!(mixtures.len(), FILES.len() - 1);
        for source in mixtures {
            source.recover(goal);
            assert_eq!((source.version(), source.has_hidden_files()), (Some(goal), false));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(24), failure_persistence: None, cases: 400, ..ProptestConfig::default() })]

    #[test]
    fn several_steps_after_a_kill_end_whole_or_untouched(
        limit in OPERATIONS_BEFORE_MOVES..20,
        meets_a_save: bool,
        steps in prop::collection::vec(prop::sample::select(next_steps()), 2..5),
        goal in prop::sample::select(&[Old, New][..]),
    ) {
        let source = killed(limit, meets_a_save).unwrap();
        steps.iter().for_each(|step| step.happen_to(&source));
        recover_and_judge(&source, goal, "see the input");
    }
}
