//! Plain counting in flat tables of machine words.
//!
//! A count is a run of 40-bit digits, each in a `u64`, and adding never carries, so it vectorises.
//! Invariant: the sum of any one digit down any column is below 2^`used_bits`. A variable at most
//! doubles such a sum and a clause never raises it, so the carries can wait some twenty steps.

#[cfg(test)]
mod bench;

use num_bigint::BigUint;

use super::Sweep;
use crate::budget::{Meter, OverBudget};

const DIGIT_BITS: u32 = 40;

struct Table {
    digits: Vec<u64>,
    per_cell: usize,
    used_bits: u32,
}

impl Sweep {
    pub fn count(&self, meter: &mut Meter) -> Result<BigUint, OverBudget> {
        let mut table = Table::of_ones(self.cells(0));
        let mut next = Vec::new();
        for step in 0..self.step_count() {
            table.make_room(self, step);
            let (length, cells) = (table.per_cell, self.cells(step + 1));
            meter.afford(8 * (table.digits.len() as u64 + cells as u64 * length as u64))?;
            meter.filled(step, self.step_count());
            meter.spend(self.shape(step).0 * self.shape(step + 1).1 * (2 + length / 2))?;
            self.add_terms(step, &table, &mut next);
            std::mem::swap(&mut table.digits, &mut next);
        }
        table.carry();
        let bytes = table
            .digits
            .iter()
            .flat_map(|digit| digit.to_le_bytes().into_iter().take(DIGIT_BITS as usize / 8));
        Ok(BigUint::from_bytes_le(&bytes.collect::<Vec<_>>()))
    }

    /// Not inlined: a browser can swap in optimised code only between calls.
    #[inline(never)]
    fn add_terms(&self, step: usize, table: &Table, next: &mut Vec<u64>) {
        let length = table.per_cell;
        next.clear();
        next.resize(self.cells(step + 1) * length, 0);
        match length {
            1 => self.for_each_term(step, |term| next[term.to] += table.digits[term.from]),
            _ => self.for_each_term(step, |term| {
                let from = &table.digits[term.from * length..][..length];
                let to = &mut next[term.to * length..][..length];
                to.iter_mut().zip(from).for_each(|(sum, digit)| *sum += digit);
            }),
        }
    }
}

impl Table {
    fn of_ones(cells: usize) -> Self {
        Self { digits: vec![1; cells], per_cell: 1, used_bits: 1 }
    }

    /// Carries, if the step could otherwise overflow a word.
    fn make_room(&mut self, sweep: &Sweep, step: usize) {
        if self.used_bits >= 63 {
            self.carry();
            self.used_bits = DIGIT_BITS + sweep.shape(step).0.next_power_of_two().trailing_zeros();
        }
        self.used_bits += u32::from(sweep.steps.var(step).is_some());
    }

    /// Brings every digit below 2^40.
    #[inline(never)]
    fn carry(&mut self) {
        let cells = self.digits.chunks_exact(self.per_cell);
        if cells.clone().any(|cell| cell[self.per_cell - 1] >> (DIGIT_BITS - 1) != 0) {
            let mut wider = Vec::with_capacity(cells.len() * (self.per_cell + 1));
            for cell in cells {
                wider.extend_from_slice(cell);
                wider.push(0);
            }
            (self.digits, self.per_cell) = (wider, self.per_cell + 1);
        }
        for cell in self.digits.chunks_exact_mut(self.per_cell) {
            let mut carry = 0;
            for digit in cell {
                let sum = *digit + carry;
                (*digit, carry) = (sum & ((1 << DIGIT_BITS) - 1), sum >> DIGIT_BITS);
            }
        }
    }
}
