//! Filling the table over any semiring, and the two ways back through the filled tables.

use super::{Sweep, Term};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Var};
use crate::solve::rounded::{Rounded, RoundedCount};
use crate::solve::semiring::{Chooser, Semiring};

/// The table at every cut, each by rows.
pub struct Tables<Value> {
    cells: Vec<Value>,
    starts: Vec<usize>,
}

impl<Value> Tables<Value> {
    pub fn at(&self, cut: usize) -> &[Value] {
        &self.cells[self.starts[cut]..self.starts[cut + 1]]
    }

    /// The one cell of the last table, unless its row was dropped.
    pub fn total(&self) -> Option<&Value> {
        self.at(self.starts.len() - 2).first()
    }
}

/// `origin` maps the sweep's variables to the formula's throughout.
impl Sweep {
    pub fn first_table<S: Semiring>(&self, semiring: &S) -> Vec<S::Value> {
        vec![semiring.one(); self.cells(0)]
    }

    pub fn next_table<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        step: usize,
        table: &[S::Value],
        meter: &mut Meter,
    ) -> Result<Vec<S::Value>, OverBudget> {
        let (rows, columns) = self.shape(step + 1);
        let bytes = semiring.bytes(origin.len().min(step)) as u64;
        meter.afford((table.len() as u64 + rows as u64 * columns as u64).saturating_mul(bytes))?;
        let mut next = vec![semiring.zero(); rows * columns];
        self.fill(semiring, origin, step, table, &mut next, meter)?;
        Ok(next)
    }

    /// Not inlined: a browser can swap in optimised code only between calls.
    #[inline(never)]
    fn fill<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        step: usize,
        table: &[S::Value],
        next: &mut [S::Value],
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let per_term = 2 + semiring.bytes(origin.len().min(step)) / 16;
        meter.filled(step, self.step_count());
        meter.spend(
            self.shape(step).0.saturating_mul(self.shape(step + 1).1).saturating_mul(per_term),
        )?;
        let var = self.steps.var(step).map(|var| origin[var.index()]);
        self.for_each_term(step, |term| {
            let value = &table[term.from];
            let carried = self.carried(semiring, (step, var), term, value);
            semiring.add(&mut next[term.to], carried.as_ref().unwrap_or(value));
        });
        Ok(())
    }

    /// What a term makes of `value`, with the weight of its literal and the cost of the clauses that
    /// it gives up; `None` if it stays the same. `var` is the step's variable in the formula.
    #[inline(always)]
    fn carried<S: Semiring>(
        &self,
        semiring: &S,
        (step, var): (usize, Option<Var>),
        term: Term,
        value: &S::Value,
    ) -> Option<S::Value> {
        let weighed = var.and_then(|var| semiring.with_literal(value, Lit::new(var, term.value)));
        semiring
            .with_penalty(weighed.as_ref().unwrap_or(value), self.penalty(step, term))
            .or(weighed)
    }

    #[inline]
    pub fn penalty(&self, step: usize, term: Term) -> u64 {
        self.steps.penalty(step, term.given_up)
    }

    /// The answer in the plainest way, to test the faster ones against.
    #[cfg(test)]
    pub fn total<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        meter: &mut Meter,
    ) -> Result<S::Value, OverBudget> {
        let mut table = self.first_table(semiring);
        for step in 0..self.step_count() {
            table = self.next_table(semiring, origin, step, &table, meter)?;
        }
        Ok(table.pop().unwrap_or_else(|| semiring.zero()))
    }

    pub fn tables<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        meter: &mut Meter,
    ) -> Result<Tables<S::Value>, OverBudget> {
        meter.afford(self.total_cells().saturating_mul(semiring.bytes(origin.len()) as u64))?;
        let mut starts = vec![0];
        (0..=self.step_count()).for_each(|cut| starts.push(starts[cut] + self.cells(cut)));
        let mut cells = vec![semiring.zero(); self.total_cells() as usize];
        cells[..starts[1]].fill(semiring.one());
        for step in 0..self.step_count() {
            let (table, next) = cells[starts[step]..].split_at_mut(self.cells(step));
            self.fill(semiring, origin, step, table, next, meter)?;
        }
        Ok(Tables { cells, starts })
    }

    /// One term for each step, from the last step to the first. The total is not zero.
    pub fn walk_back<S: Semiring>(
        &self,
        semiring: &S,
        origin: &[Var],
        tables: &Tables<S::Value>,
        chooser: &mut impl Chooser<S::Value>,
    ) -> impl Iterator<Item = (Option<Var>, Term)> {
        let mut cell = 0;
        (0..self.step_count()).rev().map(move |step| {
            let var = self.steps.var(step).map(|var| origin[var.index()]);
            let terms = self.terms_into(step, cell).map(|term| {
                let value = &tables.at(step)[term.from];
                let carried = self.carried(semiring, (step, var), term, value);
                (term, carried.unwrap_or_else(|| value.clone()))
            });
            let term = chooser.choose(terms).expect("a cell that is not zero has such a term");
            cell = term.from;
            (var, term)
        })
    }

    /// For each variable, the weight of the models in which it is false and in which it is true.
    pub fn tallies(
        &self,
        count: &RoundedCount,
        origin: &[Var],
        tables: &Tables<Rounded>,
        meter: &mut Meter,
    ) -> Result<Vec<[Rounded; 2]>, OverBudget> {
        let mut tallies = vec![[count.zero(); 2]; origin.len()];
        // For each cell, the number of ways from it to the end.
        let mut onward = vec![count.one(); self.cells(self.step_count())];
        for step in (0..self.step_count()).rev() {
            meter.spend(8 * self.shape(step).0 * self.shape(step + 1).1)?;
            let mut before = vec![count.zero(); self.cells(step)];
            let mut tally = [count.zero(); 2];
            let var = self.steps.var(step).map(|var| origin[var.index()]);
            self.for_each_term(step, |term| {
                let rest = onward[term.to];
                let rest = self.carried(count, (step, var), term, &rest).unwrap_or(rest);
                count.add(&mut before[term.from], &rest);
                let through = count.times(&tables.at(step)[term.from], &rest);
                count.add(&mut tally[usize::from(term.value)], &through);
            });
            if let Some(var) = self.steps.var(step) {
                tallies[var.index()] = tally;
            }
            onward = before;
        }
        Ok(tallies)
    }
}
