//! Standard error: messages, and one line of progress when it is a terminal.

use std::fmt::Display;
use std::io::{IsTerminal, Write, stderr};

const CLEAR_LINE: &str = "\r\x1b[2K";

/// Takes the place of any line of progress. A closed standard error is no reason to stop.
pub fn tell(message: &impl Display) {
    let wipe = if stderr().is_terminal() { CLEAR_LINE } else { "" };
    _ = writeln!(stderr(), "{wipe}{message}");
}

/// Is wiped when dropped.
#[derive(Default)]
pub struct StatusLine {
    is_shown: bool,
}

impl StatusLine {
    pub fn show(&mut self, status: impl Display) {
        if stderr().is_terminal() {
            self.is_shown = true;
            _ = write!(stderr(), "{CLEAR_LINE}{status}");
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if self.is_shown {
            _ = write!(stderr(), "{CLEAR_LINE}");
        }
    }
}
