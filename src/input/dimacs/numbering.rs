//! `c kinterval original 7 2 5 …`: the numbers that the variables had before they were reordered.

use std::fmt::{self, Formatter};

use crate::formula::Formula;
use crate::input::limits;
use crate::input::text::{Words, integer};
use crate::sorting::sort;

const KEYWORDS: [&str; 2] = ["kinterval", "original"];
const NUMBERS_A_LINE: usize = 16;

#[derive(Default)]
pub struct NumberingLines {
    numbers: Vec<u32>,
    is_broken: bool,
}

impl NumberingLines {
    /// Whether the comment was one of these lines.
    pub fn read_comment(&mut self, mut words: Words) -> bool {
        if !words.by_ref().take(KEYWORDS.len()).eq(KEYWORDS) {
            return false;
        }
        for word in words {
            match integer(word)
                .filter(|number| (1..=2 * limits::VARIABLES as i128).contains(number))
            {
                Some(number) if self.numbers.len() < limits::VARIABLES => {
                    self.numbers.push(number as u32)
                }
                _ => self.is_broken = true,
            }
        }
        true
    }

    /// `false` if the lines are no list of distinct numbers, and so say nothing.
    pub fn apply(self, formula: &mut Formula) -> bool {
        let mut sorted = self.numbers.clone();
        sort(&mut sorted);
        let is_sound = !self.is_broken && sorted.is_sorted_by(|a, b| a < b);
        if is_sound && !sorted.is_empty() {
            formula.set_original_numbers(self.numbers);
        }
        is_sound
    }
}

pub fn write_numbering(formula: &Formula, out: &mut Formatter) -> fmt::Result {
    for numbers in formula.original_numbers.chunks(NUMBERS_A_LINE) {
        write!(out, "c {}", KEYWORDS.join(" "))?;
        numbers.iter().try_for_each(|number| write!(out, " {number}"))?;
        writeln!(out)?;
    }
    Ok(())
}

/// Of a text that this program has written.
pub fn first_numbering_line(text: &str) -> Option<&str> {
    text[text.find(&format!("c {} ", KEYWORDS.join(" ")))?..].lines().next()
}
