//! The reply of a run that is stopped while it reads. Reading may wait for a pipe, so another thread
//! has to give it.

use std::fmt::Display;
use std::io::{Write, stdout};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{process, thread};

use crate::budget::StopReason;
use crate::cli::arguments::Solving;
use crate::cli::file::{self, InputFile};
use crate::cli::{Failure, status};
use crate::input::{Dialect, KeptRules};

/// Reading gets at least this long, so that a small file meets even `--timeout 0` in the solver.
const LEAST_READING_TIME: Duration = Duration::from_secs(1);

/// The output and the exit code, until reading is over.
#[derive(Clone)]
pub struct EarlyReply(Arc<Mutex<Option<(String, u8)>>>);

impl EarlyReply {
    pub fn new(output: String, exit_code: u8) -> Self {
        Self(Arc::new(Mutex::new(Some((output, exit_code)))))
    }

    /// Ends the process, unless reading is over.
    pub fn give(&self, cause: impl Display) {
        if let Ok(Some((output, exit_code))) = self.0.lock().as_deref() {
            status::tell(&format_args!("no answer: {cause} while reading"));
            _ = stdout().write_all(output.as_bytes());
            process::exit((*exit_code).into());
        }
    }

    /// Reads the input, and gives the reply if the time is up first.
    pub fn read(&self, arguments: &Solving, preferred: Dialect) -> Result<InputFile, Failure> {
        let (reply, time) = (self.clone(), arguments.timeout.max(LEAST_READING_TIME));
        thread::spawn(move || {
            thread::sleep(time);
            reply.give(StopReason::Time);
        });
        // The methods that can be forced take clauses.
        let kept_rules =
            if arguments.method.is_some() { KeptRules::Never } else { KeptRules::Counting };
        let file = file::read(&arguments.input, preferred, kept_rules);
        self.0.lock().iter_mut().for_each(|reply| **reply = None);
        file
    }
}
