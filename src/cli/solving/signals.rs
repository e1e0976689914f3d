//! Ctrl-C and SIGTERM, which end a MaxSAT run with what it has.
//!
//! A thread polls a flag, since setting one is all that a signal handler can do on every system.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag::register_usize;
use signal_hook::low_level::emulate_default_handler;

use super::early_reply::EarlyReply;

/// GNU `timeout` signals both the process and its group, so a signal this soon is no second one.
const ECHO: Duration = Duration::from_secs(1);
const POLLING_INTERVAL: Duration = Duration::from_millis(10);
const NO_SIGNAL: usize = 0;

/// A flag that the first signal sets. If the signals cannot be caught, they still stop the run, only
/// with no output.
pub fn watch(early_reply: EarlyReply) -> Arc<AtomicBool> {
    let pending = Arc::new(AtomicUsize::new(NO_SIGNAL));
    for signal in [SIGINT, SIGTERM] {
        _ = register_usize(signal, Arc::clone(&pending), signal as usize);
    }
    let is_interrupted = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_interrupted);
    thread::spawn(move || {
        let mut first_signal_at = None;
        loop {
            let signal = next_signal(&pending);
            early_reply.give("interrupted");
            flag.store(true, Ordering::Relaxed);
            if first_signal_at.get_or_insert_with(Instant::now).elapsed() > ECHO {
                _ = emulate_default_handler(signal);
            }
        }
    });
    is_interrupted
}

/// Waits until a handler has stored a signal's number, and takes it.
fn next_signal(pending: &AtomicUsize) -> i32 {
    loop {
        match pending.swap(NO_SIGNAL, Ordering::Relaxed) {
            NO_SIGNAL => thread::sleep(POLLING_INTERVAL),
            signal => return signal as i32,
        }
    }
}
