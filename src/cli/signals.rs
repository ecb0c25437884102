//! Ends a run that may write on Ctrl-C or SIGTERM: once no write is half done, and with a line on what was written.

use std::ffi::c_int;
use std::sync::atomic::Ordering;
use std::time::Duration;
use std::{fs, process, thread};

use signal_hook::consts::{SIGINT, SIGTERM};

use super::console::Console;
use crate::files::interrupt::{self, SIGNAL, WrittenSoFar};
use crate::text::listed;

/// A signal handler can only set a flag, so a thread polls that. This works on Windows too.
const LOOK_EVERY: Duration = Duration::from_millis(10);

/// If the thread or a handler cannot be set up, a signal kills the run, and `recover` cleans up after it.
pub fn stop_between_writes(console: Console) {
    if thread::Builder::new().spawn(move || watch(console)).is_ok() {
        for signal in signals_to_catch() {
            let _ = signal_hook::flag::register_usize(signal, SIGNAL.clone(), signal as usize);
        }
    }
}

/// A signal that the caller ignores stays ignored, as SIGHUP is under `nohup`. Only Linux tells which those are without
/// `unsafe`, so elsewhere SIGHUP is left alone.
fn signals_to_catch() -> Vec<c_int> {
    let ignored = ignored_signals();
    let mut signals = vec![SIGINT, SIGTERM];
    #[cfg(unix)]
    signals.extend(ignored.map(|_| signal_hook::consts::SIGHUP));
    signals.retain(|signal| ignored.is_none_or(|mask| mask & (1 << (signal - 1)) == 0));
    signals
}

/// The lowest bit stands for signal 1.
fn ignored_signals() -> Option<u128> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    u128::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}

fn watch(console: Console) {
    while !interrupt::is_requested() {
        thread::sleep(LOOK_EVERY);
    }
    let summary = interrupt::wind_up();
    summary.half_done.iter().for_each(|error| console.error(error));
    console.error(&last_line(&summary));
    // Dying of the signal tells a shell to stop its loop too.
    let signal = SIGNAL.load(Ordering::SeqCst) as c_int;
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    process::exit(128 + signal);
}

fn last_line(WrittenSoFar { written, half_done }: &WrittenSoFar) -> String {
    match written.len() {
        0 if half_done.is_empty() => "interrupted; nothing was written, so every file is as it was".into(),
        0 => "interrupted; nothing else was written".into(),
        1 => format!("interrupted; {} was written in full, and nothing else", listed(written)),
        _ => format!("interrupted; {} were written in full, and nothing else", listed(written)),
    }
}
