//! The ps-width DP on one ordering.
//!
//! At a cut, a *row* A is a set of later clauses that some assignment of the earlier variables
//! satisfies exactly, and a *column* B a set of earlier clauses that some assignment of the later
//! variables satisfies exactly. Invariant: cell (A, B) sums over the assignments of the earlier
//! variables that give A and satisfy every earlier clause outside B (or pay for it, in MaxSAT).
//! The table therefore starts and ends as one cell, and ends as the answer.
//!
//! Rows and columns are numbered and their moves tabulated first, so that filling touches no set.
//! With rules, a row or a column lists their residuals, and only the tabulating differs.

mod automata;
mod blocks;
mod cap;
mod digits;
mod ps_sets;
mod residuals;
mod steps;
mod subsets;
mod tables;

use automata::Automata;
pub use cap::{Cap, WIDEST};
use ps_sets::{Direction, PsSets};
use residuals::Tabulation;
pub use steps::{Grain, Steps};
pub use tables::Tables;

use super::problem::{Occurrence, Problem};
use crate::budget::{Meter, OverBudget};
use crate::formula::{ClauseId, Rows, Var};
use crate::order::Vertex;

pub struct Sweep {
    steps: Steps,
    rows: PsSets,
    columns: PsSets,
}

/// One term of the recurrence: a cell before a step adds to a cell after it.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub from: usize,
    pub to: usize,
    /// The value of the step's variable, if it has one.
    pub value: bool,
    /// The step's soft clauses that are given up, one bit each.
    pub given_up: u32,
}

impl Sweep {
    /// `None` if the ordering exceeds `cap` or the memory. The problem has only clauses.
    pub fn tabulate(
        problem: &Problem,
        occurrences: &Rows<Occurrence>,
        steps: Steps,
        cap: Cap,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        assert!(!problem.has_rules(), "rules would be swept as clauses");
        let mut side = |direction, other: Option<&PsSets>| {
            PsSets::tabulate(problem, occurrences, &steps, direction, other, cap, meter)
        };
        let Some(rows) = side(Direction::Forward, None)? else { return Ok(None) };
        let Some(columns) = side(Direction::Backward, Some(&rows))? else { return Ok(None) };
        Ok(Some(Self { steps, rows, columns }))
    }

    /// The sweep of a problem with rules, or the share of one side's steps that were made before it exceeded
    /// `cap`, the memory or the `allowance` of work. Only the cuts up to `last_cut` are the problem's, and
    /// that is the end unless each step is one vertex.
    pub fn of_rules(
        problem: &Problem,
        ordering: &[Vertex],
        (grain, last_cut): (Grain, usize),
        (cap, allowance): (Cap, u64),
        meter: &mut Meter,
    ) -> Result<Result<Self, f64>, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        let automata = Automata::along(problem, ordering, (grain, last_cut), stop_at, meter)?;
        let Some(automata) = &automata else { return Ok(Err(0.0)) };
        let steps = Steps::with_bits(problem, ordering, grain, |rule| automata.of(rule).bit_count);
        let occurrences = &problem.occurrences();
        let tabulation =
            Tabulation { occurrences, automata, steps: &steps, last_step: last_cut, cap, stop_at };
        let share = |done: usize| done as f64 / steps.len() as f64;
        let memory = meter.free_memory().saturating_sub(automata.bytes);
        let rows =
            meter.with_memory(memory, |meter| tabulation.side(Direction::Forward, None, meter))?;
        let rows = match rows {
            Ok(rows) => rows,
            Err(done) => return Ok(Err(share(done))),
        };
        let columns = meter.with_memory(memory.saturating_sub(rows.bytes()), |meter| {
            tabulation.side(Direction::Backward, Some(&rows), meter)
        })?;
        Ok(columns.map_err(share).map(|columns| Self { steps, rows, columns }))
    }

    pub fn var_order(&self) -> impl Iterator<Item = Var> {
        (0..self.step_count()).filter_map(|step| self.steps.var(step))
    }

    pub fn ordering(&self) -> impl Iterator<Item = Vertex> {
        (0..self.step_count()).flat_map(|step| {
            let clause = |&index: &u32| Vertex::Clause(ClauseId::from_index(index as usize));
            self.steps
                .var(step)
                .map(Vertex::Var)
                .into_iter()
                .chain(self.steps.batch(step).iter().map(clause))
        })
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// The numbers of rows and of columns at the cut before step `cut`.
    pub fn shape(&self, cut: usize) -> (usize, usize) {
        (self.rows.size(cut), self.columns.size(cut))
    }

    pub fn shapes(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..=self.step_count()).map(|cut| self.shape(cut))
    }

    pub fn width(&self) -> usize {
        self.shapes().map(|(rows, columns)| rows.max(columns)).max().unwrap_or(0)
    }

    /// Σ|A||B|.
    pub fn total_cells(&self) -> u64 {
        self.shapes().map(|(rows, columns)| rows as u64 * columns as u64).sum()
    }

    pub fn largest_table(&self) -> u64 {
        self.shapes().map(|(rows, columns)| rows as u64 * columns as u64).max().unwrap_or(0)
    }

    /// Whether some cut has no row or no column left, so that nothing satisfies the hard clauses.
    pub fn is_dead(&self) -> bool {
        self.shapes().any(|(rows, columns)| rows == 0 || columns == 0)
    }

    pub fn bytes(&self) -> usize {
        self.rows.bytes() + self.columns.bytes()
    }

    fn cells(&self, cut: usize) -> usize {
        self.rows.size(cut) * self.columns.size(cut)
    }

    #[inline(always)]
    fn for_each_term(&self, step: usize, mut visit: impl FnMut(Term)) {
        let hard = self.steps.hard(step);
        let (columns_before, columns_after) =
            (self.columns.size(step), self.columns.size(step + 1));
        for &value in self.steps.values(step) {
            let column_moves = self.columns.moves(step, value);
            for (row, row_move) in self.rows.moves(step, value).iter().enumerate() {
                let Some(next_row) = row_move.target() else { continue };
                for (column, column_move) in column_moves.iter().enumerate() {
                    let given_up = row_move.missing & column_move.missing;
                    if let Some(previous) = column_move.target().filter(|_| given_up & hard == 0) {
                        let (from, to) =
                            (row * columns_before + previous, next_row * columns_after + column);
                        visit(Term { from, to, value, given_up });
                    }
                }
            }
        }
    }

    /// The terms of `step` that add to the cell `to`.
    pub fn terms_into(&self, step: usize, to: usize) -> impl Iterator<Item = Term> {
        let (hard, columns_after) = (self.steps.hard(step), self.columns.size(step + 1));
        let (next_row, column) = (to / columns_after, to % columns_after);
        self.steps.values(step).iter().flat_map(move |&value| {
            let column_move = self.columns.moves(step, value)[column];
            let row_moves = self.rows.moves(step, value).iter().enumerate();
            row_moves.filter(move |(_, moved)| moved.target() == Some(next_row)).filter_map(
                move |(row, moved)| {
                    let given_up = moved.missing & column_move.missing;
                    let from = row * self.columns.size(step) + column_move.target()?;
                    (given_up & hard == 0).then_some(Term { from, to, value, given_up })
                },
            )
        })
    }

    /// An assignment whose earlier variables give `row` at the cut, and its later ones `column`.
    pub fn witness(&self, var_count: usize, cut: usize, row: usize, column: usize) -> Vec<bool> {
        let mut assignment = vec![false; var_count];
        let mut trace = |side: &PsSets, steps: &mut dyn Iterator<Item = usize>, mut state| {
            for step in steps {
                let mut moves = self.steps.values(step).iter().filter_map(|&value| {
                    Some((
                        side.moves(step, value).iter().position(|m| m.target() == Some(state))?,
                        value,
                    ))
                });
                let (source, value) = moves.next().expect("every set was reached by some move");
                state = source;
                if let Some(var) = self.steps.var(step) {
                    assignment[var.index()] = value;
                }
            }
        };
        trace(&self.rows, &mut (0..cut).rev(), row);
        trace(&self.columns, &mut (cut..self.step_count()), column);
        assignment
    }
}
