//! Weighted counting on a long ordering.
//!
//! A count grows with every step, so sweeping from one end takes quadratic time. But a run of steps
//! is a linear map from the table before it to the table after it, and its entries are only as long
//! as the run. The ordering is therefore halved at narrow cuts, for as long as multiplying the
//! halves' maps is cheaper than sweeping through.

use std::borrow::Borrow;
use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::Sweep;
use crate::budget::{Meter, OverBudget};
use crate::formula::Var;
use crate::long::multiplication_work;
use crate::solve::semiring::Weighted;

/// A run this short is always swept.
const SHORTEST_RUN: usize = 48;
/// The work of one term apart from its digits, which is mostly allocation.
const TERM_WORK: f64 = 25.0;

/// With fewer rows or columns, their own products would eat up the saving.
const FEWEST_FOR_WINOGRAD: usize = 5;

enum Block {
    Swept(Range<usize>),
    Halved(Box<[Block; 2]>),
}

/// For each cell before a run of steps, what it adds to each cell after it.
type Map = Vec<Vec<IBig>>;

/// Sums over the steps before a cut, from which the work of any run follows.
#[derive(Clone, Copy, Default)]
struct Totals {
    bits: f64,
    terms: f64,
    /// Σ terms × the bits before them.
    term_bits: f64,
}

impl Sweep {
    /// No cut is without cells.
    pub fn weighted_count(
        &self,
        semiring: &Weighted,
        origin: &[Var],
        meter: &mut Meter,
    ) -> Result<IBig, OverBudget> {
        let mut totals = vec![Totals::default()];
        for step in 0..self.step_count() {
            let before = totals[step];
            let terms = (self.steps.values(step).len() * self.cells(step)) as f64;
            let bits = self.steps.var(step).map_or(0, |var| semiring.bits(origin[var.index()]));
            totals.push(Totals {
                bits: before.bits + bits as f64,
                terms: before.terms + terms,
                term_bits: before.term_bits + terms * before.bits,
            });
        }
        let (block, _) = self.cheapest_block(0..self.step_count(), &totals);
        Ok(self.map_of(&block, semiring, origin, meter)?.swap_remove(0).swap_remove(0))
    }

    /// The cheapest way to multiply this run of steps, with its work.
    fn cheapest_block(&self, run: Range<usize>, totals: &[Totals]) -> (Block, f64) {
        let (start, end) = (totals[run.start], totals[run.end]);
        let terms = end.terms - start.terms;
        let words = (end.term_bits - start.term_bits - terms * start.bits) / 64.0;
        let sweeping = self.cells(run.start) as f64 * (TERM_WORK * terms + words);
        if run.len() < SHORTEST_RUN {
            return (Block::Swept(run), sweeping);
        }
        // A part that begins or ends in one cell is only a vector, so it can be the longer one.
        let fifth = run.len() / 5;
        let (middle, leeway) = match (self.cells(run.start), self.cells(run.end)) {
            (1, 2..) => (run.end - fifth, fifth / 3),
            (2.., 1) => (run.start + fifth, fifth / 3),
            _ => (run.start.midpoint(run.end), fifth / 2),
        };
        let cut = (middle - leeway..=middle + leeway)
            .min_by_key(|&cut| (self.cells(cut), cut.abs_diff(middle)))
            .unwrap_or(middle);
        let (left, left_work) = self.cheapest_block(run.start..cut, totals);
        let (right, right_work) = self.cheapest_block(cut..run.end, totals);
        let products: f64 =
            [run.start, cut, run.end].map(|at| self.cells(at) as f64).iter().product();
        let (first, second) = (totals[cut].bits - start.bits, end.bits - totals[cut].bits);
        let (shorter, longer) = (first.min(second), first.max(second));
        let each = multiplication_work(shorter) * (longer / shorter.max(64.0)).max(1.0);
        let halving = left_work + right_work + products * each;
        if halving < sweeping {
            (Block::Halved(Box::new([left, right])), halving)
        } else {
            (Block::Swept(run), sweeping)
        }
    }

    fn map_of(
        &self,
        block: &Block,
        semiring: &Weighted,
        origin: &[Var],
        meter: &mut Meter,
    ) -> Result<Map, OverBudget> {
        match block {
            Block::Halved(halves) => {
                let left = self.map_of(&halves[0], semiring, origin, meter)?;
                let right = self.map_of(&halves[1], semiring, origin, meter)?;
                composed(&left, &right, meter)
            }
            Block::Swept(run) => (0..self.cells(run.start))
                .map(|cell| {
                    let mut table = vec![IBig::ZERO; self.cells(run.start)];
                    table[cell] = IBig::ONE;
                    run.clone().try_fold(table, |table, step| {
                        self.next_table(semiring, origin, step, &table, meter)
                    })
                })
                .collect(),
        }
    }
}

fn composed(first: &Map, second: &Map, meter: &mut Meter) -> Result<Map, OverBudget> {
    let bits = |map: &Map| map.iter().flatten().map(BitTest::bit_len).sum::<usize>();
    meter.afford((bits(first) + bits(second)) as u64 / 4)?;
    let column = |index: usize| second.iter().map(|row| &row[index]).collect::<Vec<_>>();
    let columns: Vec<Vec<&IBig>> = (0..second[0].len()).map(column).collect();
    let rows: Vec<Vec<&IBig>> = first.iter().map(|row| row.iter().collect()).collect();
    if rows.len().min(columns.len()) >= FEWEST_FOR_WINOGRAD {
        return by_winograd(&rows, &columns, meter);
    }
    let mut dot = |row: &[&IBig], column: &[&IBig]| {
        sum_of_products(row.iter().copied().zip(column.iter().copied()), meter)
    };
    rows.iter().map(|row| columns.iter().map(|column| dot(row, column)).collect()).collect()
}

/// With half the multiplications: ac + bd = (a + d)(b + c) − ab − cd, where ab belongs to the row
/// alone and cd to the column.
fn by_winograd(
    rows: &[Vec<&IBig>],
    columns: &[Vec<&IBig>],
    meter: &mut Meter,
) -> Result<Map, OverBudget> {
    let mut own_products = |lines: &[Vec<&IBig>]| -> Result<Vec<IBig>, OverBudget> {
        let own = |line: &Vec<&IBig>| {
            let (pairs, _) = line.as_chunks::<2>();
            sum_of_products(pairs.iter().map(|&[left, right]| (left, right)), meter)
        };
        lines.iter().map(own).collect()
    };
    let (of_rows, of_columns) = (own_products(rows)?, own_products(columns)?);
    let mut map = Vec::new();
    for (row, of_row) in rows.iter().zip(&of_rows) {
        let entry = |(column, of_column): (&Vec<&IBig>, &IBig)| {
            let factors = row.chunks(2).zip(column.chunks(2)).map(|pairs| match pairs {
                (&[a, b], &[c, d]) => (a + d, b + c),
                (last, other) => (last[0].clone(), other[0].clone()),
            });
            Ok(sum_of_products(factors, meter)? - of_row - of_column)
        };
        map.push(columns.iter().zip(&of_columns).map(entry).collect::<Result<_, _>>()?);
    }
    Ok(map)
}

fn sum_of_products<Factor: Borrow<IBig>>(
    pairs: impl Iterator<Item = (Factor, Factor)>,
    meter: &mut Meter,
) -> Result<IBig, OverBudget> {
    let mut sum = IBig::ZERO;
    for (left, right) in pairs {
        let (left, right) = (left.borrow(), right.borrow());
        meter.spend(multiplication_work(left.bit_len().max(right.bit_len()) as f64) as usize)?;
        sum += left * right;
    }
    Ok(sum)
}
