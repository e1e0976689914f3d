//! Numbers as SVG and TikZ take them.

use std::fmt::{self, Display, Formatter, Write};

/// Displays to one decimal, several times faster than a float does.
#[derive(Clone, Copy)]
pub struct Tenths(pub f32);

impl Display for Tenths {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i32;
        if tenths < 0 {
            out.write_char('-')?;
        }
        out.write_str(itoa::Buffer::new().format(tenths.unsigned_abs() / 10))?;
        match (tenths.unsigned_abs() % 10) as u8 {
            0 => Ok(()),
            digit => out.write_char('.').and(out.write_char(char::from(b'0' + digit))),
        }
    }
}

/// For a fraction below 1.
pub fn hundredths(fraction: f32) -> String {
    format!("0.{:02}", ((fraction * 100.0).round() as u32).min(99))
}
