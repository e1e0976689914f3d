//! As much of an explained run as can be shown, where some cuts are too wide for all of it.
//!
//! The sets at a cut depend only on the literals that cross it. So what lies beyond a cut can be cut
//! down to those, and is then no wider anywhere than at that cut.

use serde::{Deserialize, Serialize};

use super::explain::{Explanation, explained_sweep};
use super::problem::{Problem, Task};
use super::sweep::{Cap, Grain, Sweep};
use crate::budget::{Meter, OverBudget};
use crate::formula::{ClauseId, Formula, Lit};
use crate::order::Vertex;

/// A sweep of this size is filled in about a second, so that it can be stepped through.
const WHOLE: Cap = Cap { width: 1 << 16, cells: 12_000_000 };
/// The longest start that fits takes a dozen tries to find, so each gets less.
const START: Cap = Cap { cells: 3_000_000, ..WHOLE };
/// Of a sweep that is too wide, at most so many cuts are measured.
const MOST_SAMPLES: usize = 240;
/// Measuring a cut takes a pass over the formula. All passes together get this many steps.
const SAMPLING: usize = 20_000_000;

/// The cuts of a sweep over rules are not measured one by one, so it may be wider.
const WIDEST_OF_RULES: usize = 1 << 17;

/// A formula with an ordering to sweep.
pub struct Sweeping<'run> {
    pub formula: &'run Formula,
    pub ordering: Vec<Vertex>,
    pub task: Task,
    /// Whether sets that cannot lead to an assignment are dropped, as the solver does.
    pub is_pruned: bool,
}

/// The most rows or columns at some cuts, ascending; `None` stands for over [`Widths::MOST`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Widths(pub Vec<(u32, Option<u32>)>);

impl Widths {
    pub const MOST: usize = 4096;

    /// The greatest width, if all of so many cuts are measured.
    pub fn widest_of(&self, cut_count: usize) -> Option<u32> {
        let widest = self.0.iter().try_fold(0, |widest, &(_, width)| Some(width?.max(widest)))?;
        (self.0.len() == cut_count).then_some(widest)
    }
}

impl Sweeping<'_> {
    /// The run up to this cut, unless that is too large to show.
    pub fn up_to(&self, last: usize, meter: &mut Meter) -> Result<Option<Explanation>, OverBudget> {
        let grain = if self.is_pruned { Grain::Pruned } else { Grain::Explained };
        let mut problem = Problem::of(self.formula, self.task);
        meter.spend(4 * problem.size())?;
        if last >= self.ordering.len() {
            return Explanation::within(
                problem,
                self.ordering.clone(),
                self.task,
                (grain, last),
                WHOLE,
                meter,
            );
        }
        let (before, after) = self.ordering.split_at(last);
        // What a rule still allows depends on its unread literals too, so its sweep leaves those out itself.
        if !problem.has_rules() {
            let sides = Sides::at(self.formula, before);
            let mut cut_down = problem.emptied();
            for (clause, (literals, cost)) in self.formula.clause_ids().zip(problem.iter()) {
                match sides.is_clause_before[clause.index()] {
                    true => cut_down.push(literals.iter().copied(), cost),
                    false => cut_down.push(sides.crossing(clause, literals), 0),
                }
            }
            problem = cut_down;
        }
        let (clauses, vars): (Vec<Vertex>, Vec<Vertex>) =
            after.iter().partition(|vertex| vertex.as_clause().is_some());
        let ordering = [before, &clauses, &vars].concat();
        Explanation::within(problem, ordering, self.task, (grain, last), START, meter)
    }

    /// The run up to about the last cut before it gets too large.
    pub fn longest_start(&self, meter: &mut Meter) -> Result<Explanation, OverBudget> {
        let (mut fits, mut too_far) = (0, self.ordering.len());
        let mut best = self.up_to(0, meter)?.ok_or_else(|| meter.out_of_memory())?;
        while too_far - fits > 1 + fits / 64 {
            let last = fits.midpoint(too_far);
            match self.up_to(last, meter)? {
                Some(run) => (fits, best) = (last, run),
                None => too_far = last,
            }
        }
        Ok(best)
    }

    /// Every cut if none is too wide, and otherwise an even sample, as far as the budget goes.
    pub fn widths(&self, meter: &mut Meter) -> Widths {
        let problem = Problem::of(self.formula, self.task);
        if let Ok(Some(sweep)) = tabulate(&problem, &self.ordering, meter) {
            let widths = sweep.shapes().map(|(rows, columns)| Some(rows.max(columns) as u32));
            return Widths((0..).zip(widths).collect());
        }
        if problem.has_rules() {
            return Widths(Vec::new());
        }
        let count = (SAMPLING / problem.size().max(1)).clamp(2, MOST_SAMPLES);
        let cuts = (0..=self.ordering.len()).step_by(self.ordering.len().div_ceil(count).max(1));
        let measured = |cut| Some((cut as u32, self.width_at(&problem, cut, meter).ok()?));
        Widths(cuts.map_while(measured).collect())
    }

    pub(super) fn width_at(
        &self,
        problem: &Problem,
        cut: usize,
        meter: &mut Meter,
    ) -> Result<Option<u32>, OverBudget> {
        meter.spend(4 * problem.size())?;
        let (before, after) = self.ordering.split_at(cut);
        let (sides, mut crossing) = (Sides::at(self.formula, before), problem.emptied());
        let mut is_used = vec![false; problem.var_count()];
        let mut clauses = [Vec::new(), Vec::new()];
        for (clause, literals) in self.formula.clause_ids().zip(problem.clauses.iter()) {
            if sides.crossing(clause, literals).next().is_some() {
                sides.crossing(clause, literals).for_each(|lit| is_used[lit.var().index()] = true);
                let side = usize::from(!sides.is_clause_before[clause.index()]);
                clauses[side].push(Vertex::Clause(ClauseId::from_index(crossing.clause_count())));
                crossing.push(sides.crossing(clause, literals), 0);
            }
        }
        let [earlier, later] = [before, after].map(|side| {
            let is_kept =
                |vertex: &&Vertex| vertex.as_var().is_some_and(|var| is_used[var.index()]);
            side.iter().filter(is_kept).copied().collect::<Vec<_>>()
        });
        let ordering = [&earlier[..], &clauses[0], &clauses[1], &later].concat();
        let shape = tabulate(&crossing, &ordering, meter)?
            .map(|it| it.shape(earlier.len() + clauses[0].len()));
        Ok(shape.map(|(rows, columns)| rows.max(columns) as u32))
    }
}

fn tabulate(
    problem: &Problem,
    ordering: &[Vertex],
    meter: &mut Meter,
) -> Result<Option<Sweep>, OverBudget> {
    let width = if problem.has_rules() { WIDEST_OF_RULES } else { Widths::MOST };
    let cap = Cap { width, cells: u64::MAX };
    let sweep = explained_sweep(problem, ordering, (Grain::Explained, usize::MAX), cap, meter)?;
    Ok(sweep.filter(|sweep| sweep.width() <= width))
}

/// Which vertices lie before a cut.
struct Sides {
    is_var_before: Vec<bool>,
    is_clause_before: Vec<bool>,
}

impl Sides {
    fn at(formula: &Formula, before: &[Vertex]) -> Self {
        let mut is_var_before = vec![false; formula.var_count()];
        let mut is_clause_before = vec![false; formula.clause_count()];
        for vertex in before {
            let side =
                if vertex.as_var().is_some() { &mut is_var_before } else { &mut is_clause_before };
            side[vertex.index()] = true;
        }
        Self { is_var_before, is_clause_before }
    }

    /// The clause's literals on the other side of the cut.
    fn crossing(&self, clause: ClauseId, literals: &[Lit]) -> impl Iterator<Item = Lit> {
        let own_side = self.is_clause_before[clause.index()];
        literals
            .iter()
            .copied()
            .filter(move |lit| self.is_var_before[lit.var().index()] != own_side)
    }
}
