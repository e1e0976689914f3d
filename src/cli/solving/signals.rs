//! Ctrl-C and SIGTERM, which end a MaxSAT run with what it has.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::early_reply::EarlyReply;

/// GNU `timeout` signals both the process and its group, so a signal this soon is no second one.
const ECHO: Duration = Duration::from_secs(1);

/// A flag that the first signal sets. If the signals cannot be caught, they still stop the run, only
/// with no output.
pub fn watch(early_reply: EarlyReply) -> Arc<AtomicBool> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    if let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) {
        let is_interrupted = Arc::clone(&is_interrupted);
        thread::spawn(move || {
            let mut first = None;
            for signal in &mut signals {
                early_reply.give("interrupted");
                is_interrupted.store(true, Ordering::Relaxed);
                if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
                    _ = emulate_default_handler(signal);
                }
            }
        });
    }
    is_interrupted
}
