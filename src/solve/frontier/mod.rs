//! MaxSAT by a DP over all assignments of a frontier, which is Dechter's bucket elimination along a
//! path decomposition. It is not the paper's algorithm.
//!
//! The *frontier* at a cut is the earlier variables that still have a clause to come. Invariant: the
//! table has a cell for each of their assignments, with the least cost of the clauses passed so far.
//! Where nearly every assignment satisfies another set of clauses, the paper's table is no smaller, and
//! finding its rows costs far more than filling them. Here a cell's index is its assignment, so a
//! step is a few straight passes that vectorise.

#[cfg(test)]
mod bench;
mod table;

use table::{Cost, Table};

use super::problem::{HARD, Problem};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows, Var};

/// No table is made for a larger frontier, so that a cell's index fits 32 bits.
const LARGEST_FRONTIER: usize = 30;

/// An order of the variables, with what happens at each step.
pub struct Schedule {
    vars: Vec<Var>,
    /// For each step, the clauses whose last variable it takes.
    closing: Rows<u32>,
    /// For each variable, the step after which it has no clause to come.
    last_steps: Vec<u32>,
    largest_frontier: usize,
    cells: u64,
    /// One bit for each cell that is left when a variable is dropped after its own step.
    choice_bits: u64,
    /// Whether every sum of soft costs fits 32 bits. Narrow cells put twice as many into each vector.
    has_narrow_cells: bool,
}

/// A variable that left the frontier, with its best value for each assignment of those that stayed.
struct Choices {
    step: usize,
    var: Var,
    staying: Vec<Var>,
    bits: Vec<u8>,
}

impl Schedule {
    /// The problem is tidy and has no empty clause.
    pub fn new(problem: &Problem, vars: Vec<Var>) -> Self {
        let mut steps = vec![0; vars.len()];
        (0..).zip(&vars).for_each(|(step, var)| steps[var.index()] = step);
        let step_of =
            |clause: &[Lit]| clause.iter().map(|it| steps[it.var().index()]).max().unwrap_or(0);
        let closing_steps: Vec<u32> = problem.clauses.iter().map(step_of).collect();
        let mut last_steps = steps.clone();
        for (clause, &step) in problem.clauses.iter().zip(&closing_steps) {
            for literal in clause {
                last_steps[literal.var().index()] = step.max(last_steps[literal.var().index()]);
            }
        }
        let closing =
            closing_steps.iter().enumerate().map(|(clause, &step)| (step as usize, clause as u32));
        let closing = Rows::grouped(vars.len(), closing);
        let soft_total: u64 = problem.costs.iter().filter(|&&cost| cost != HARD).sum();
        let mut schedule = Self {
            vars,
            closing,
            last_steps,
            largest_frontier: 0,
            cells: 0,
            choice_bits: 0,
            has_narrow_cells: soft_total < u32::MAX.into(),
        };
        schedule.measure(problem);
        schedule
    }

    fn measure(&mut self, problem: &Problem) {
        let mut leaving = vec![0; self.vars.len()];
        self.last_steps.iter().for_each(|&step| leaving[step as usize] += 1);
        let mut frontier = 0;
        for (step, var) in self.vars.iter().enumerate() {
            frontier += 1;
            if frontier > LARGEST_FRONTIER {
                self.largest_frontier = LARGEST_FRONTIER;
                self.cells = u64::MAX;
                self.choice_bits = u64::MAX;
                return;
            }
            let cells = 1u64 << frontier;
            // A long clause is false in scattered cells, each of which costs as much as a few in a pass.
            let lengths =
                self.closing[step].iter().map(|&clause| problem.clauses[clause as usize].len());
            let scattered: u64 =
                lengths.filter(|&length| length > 2).map(|length| cells >> (length - 2)).sum();
            let leaves_at_once = self.last_steps[var.index()] as usize == step;
            self.largest_frontier = self.largest_frontier.max(frontier);
            self.cells = self.cells.saturating_add(cells + scattered);
            // Each variable that leaves halves the table, and the step's own one leaves first.
            self.choice_bits += (cells >> usize::from(leaves_at_once)) - (cells >> leaving[step]);
            frontier -= leaving[step];
        }
    }

    pub fn vars(&self) -> &[Var] {
        &self.vars
    }

    /// The number of cells in the largest table.
    pub fn width(&self) -> usize {
        1 << self.largest_frontier
    }

    /// The work of filling is proportional to this.
    pub fn cells(&self) -> u64 {
        self.cells
    }

    pub fn bytes(&self) -> usize {
        12 * self.vars.len() + 4 * self.closing.items().len()
    }

    /// The most memory that filling holds at once: two tables, a byte for each pair of cells while
    /// they are compared, and the choices for the way back.
    pub fn filling_bytes(&self) -> u64 {
        let cell_bytes = if self.has_narrow_cells { 4 } else { 8 };
        let width = self.width() as u64;
        let record_bytes = 2 * size_of::<Choices>() + size_of::<Var>() * self.largest_frontier;
        let choice_bytes = self.choice_bits / 8 + record_bytes as u64 * self.vars.len() as u64;
        2 * cell_bytes * width + width / 2 + choice_bytes
    }

    /// The least cost with the value of each variable, or `None` if the hard clauses cannot all hold.
    pub fn optimum(
        &self,
        problem: &Problem,
        meter: &mut Meter,
    ) -> Result<Option<(u64, Vec<bool>)>, OverBudget> {
        meter.reach_width(self.width());
        let (cost, choices) = match self.has_narrow_cells {
            true => self.fill::<u32>(problem, meter)?,
            false => self.fill::<u64>(problem, meter)?,
        };
        Ok((cost != HARD).then(|| (cost, self.walk_back(problem, choices))))
    }

    fn clauses_at<'run>(
        &self,
        problem: &'run Problem,
        step: usize,
    ) -> impl Iterator<Item = (&'run [Lit], u64)> + Clone {
        self.closing[step]
            .iter()
            .map(|&it| (&problem.clauses[it as usize], problem.costs[it as usize]))
    }

    fn fill<C: Cost>(
        &self,
        problem: &Problem,
        meter: &mut Meter,
    ) -> Result<(u64, Vec<Choices>), OverBudget> {
        let (mut table, mut choices) = (Table::<C>::new(), Vec::new());
        for (step, &var) in self.vars.iter().enumerate() {
            meter.filled(step, self.vars.len());
            let work = table.introduce(var, self.clauses_at(problem, step));
            meter.spend(work)?;
            let is_done = |var: &Var| self.last_steps[var.index()] as usize == step;
            while let Some(bit) = table.frontier().iter().rposition(is_done) {
                // The step's own variable can be chosen again from its clauses alone.
                let leaving = table.frontier()[bit];
                let bits = (leaving != var).then(|| table.choices(bit));
                table.forget(bit);
                choices.extend(bits.map(|bits| Choices {
                    step,
                    var: leaving,
                    staying: table.frontier().to_vec(),
                    bits,
                }));
            }
        }
        debug_assert!({
            let choice_bytes: usize = choices.iter().map(|it| it.bits.capacity()).sum();
            (table.bytes() + choice_bytes) as u64 <= self.filling_bytes()
        });
        Ok((table.least(), choices))
    }

    /// Whatever a choice depends on leaves the frontier after it, and so has its value by then.
    fn walk_back(&self, problem: &Problem, mut choices: Vec<Choices>) -> Vec<bool> {
        let mut values = vec![false; self.vars.len()];
        for (step, &var) in self.vars.iter().enumerate().rev() {
            while let Some(Choices { var, staying, bits, .. }) =
                choices.pop_if(|it| it.step == step)
            {
                let cell = staying
                    .iter()
                    .rev()
                    .fold(0, |cell, it| 2 * cell + usize::from(values[it.index()]));
                values[var.index()] = bits[cell / 8] >> (cell % 8) & 1 == 1;
            }
            if self.last_steps[var.index()] as usize == step {
                let [if_false, if_true] = [false, true].map(|value| {
                    values[var.index()] = value;
                    let broken = self
                        .clauses_at(problem, step)
                        .filter(|(clause, _)| !clause.iter().any(|it| it.holds(&values)));
                    broken.fold(0, |sum: u64, (_, cost)| sum.saturating_add(cost))
                });
                values[var.index()] = if_true < if_false;
            }
        }
        values
    }
}
