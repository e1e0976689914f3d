//! Ctrl-C and SIGTERM, which end a MaxSAT run with what it has.

use std::io::{Write, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{process, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use crate::cli::status;

/// GNU `timeout` signals both the process and its group, so a signal this soon is no second one.
const ECHO: Duration = Duration::from_secs(1);

pub struct Interruption {
    pub flag: Arc<AtomicBool>,
    /// The output and the exit code for a signal that comes before solving starts.
    early_reply: Arc<Mutex<Option<(String, u8)>>>,
}

impl Interruption {
    /// Reading may wait for a pipe, so until it is over a thread of its own gives the reply. If the
    /// signals cannot be caught, they still stop the run, only with no output.
    pub fn watch(early_reply: (String, u8)) -> Self {
        let (flag, early_reply) =
            (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Some(early_reply))));
        let watched = Self { flag: Arc::clone(&flag), early_reply: Arc::clone(&early_reply) };
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else { return watched };
        thread::spawn(move || {
            let mut first = None;
            for signal in &mut signals {
                if let Some((text, code)) =
                    early_reply.lock().iter().flat_map(|it| it.iter()).next()
                {
                    status::tell(&"no optimum: interrupted while reading");
                    _ = stdout().write_all(text.as_bytes());
                    process::exit((*code).into());
                }
                flag.store(true, Ordering::Relaxed);
                if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
                    _ = emulate_default_handler(signal);
                }
            }
        });
        watched
    }

    pub fn reading_is_over(&self) {
        self.early_reply.lock().iter_mut().for_each(|reply| **reply = None);
    }
}
