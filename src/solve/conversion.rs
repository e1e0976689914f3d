//! Rules as clauses, for the methods that take nothing else.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::problem::{HARD, Problem, Task, Visibility, tidy};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Expr, Formula, Lit, Rule, Var, Weight};
use crate::input::{Converter, Heading};

/// A helper of a counter comes with about so many literals.
const LITERALS_BY_HELPER: usize = 10;
const BYTES_BY_LITERAL: u64 = 40;

/// Numbers the helpers that a run makes, after the formula's own variables.
pub struct Numbering(AtomicUsize);

impl Numbering {
    pub const fn after(var_count: usize) -> Self {
        Self(AtomicUsize::new(var_count))
    }

    /// The number of variables so far, with the formula's own.
    pub fn count(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }

    fn next(&self) -> Var {
        Var::from_index(self.0.fetch_add(1, Ordering::Relaxed))
    }
}

/// About how many literals the problem's rules would take as counters.
pub fn size_as_counters(problem: &Problem) -> u64 {
    let helpers = problem.rules.iter().map(|(clause, rule)| {
        let count = problem.clauses[clause.index()].len();
        let (lowest, highest) = match *rule {
            Rule::Between { least: 0, most } => (most.min(count), most),
            Rule::Between { least, most } if most >= count => (least.min(count), least),
            Rule::Between { least, most } => (least.min(count), most),
            _ => (0, 0),
        };
        (count - lowest) as u64 * (highest.min(count) + 1) as u64
    });
    helpers.sum::<u64>() * LITERALS_BY_HELPER as u64
}

/// The same problem with no rules but counts and parities.
pub fn with_counting_rules(
    problem: Problem,
    numbering: &Numbering,
    meter: &mut Meter,
) -> Result<Problem, OverBudget> {
    if !problem.rules.values().any(|rule| matches!(rule, Rule::Other(_))) {
        return Ok(problem);
    }
    converted(&problem, &Vec::from_iter(problem.vars()), true, numbering, meter)
}

/// A part as tidy clauses alone. Its variables are in this order, and each counter runs along them.
pub fn as_clauses(
    part: &Problem,
    order: &[Var],
    numbering: &Numbering,
    meter: &mut Meter,
) -> Result<Problem, OverBudget> {
    meter.afford(BYTES_BY_LITERAL.saturating_mul(size_as_counters(part)))?;
    let untidy = converted(part, order, false, numbering, meter)?;
    let mut clauses = Vec::from_iter(untidy.iter().map(|(clause, cost)| (clause.to_vec(), cost)));
    clauses.retain_mut(|(clause, _)| tidy(clause));
    // Rules that slide along one line then move together.
    clauses.sort_by_key(|(clause, _)| (clause.last().map(|it| it.var()), clause[0].var()));
    let mut problem = untidy.emptied();
    clauses.into_iter().for_each(|(clause, cost)| problem.push(clause, cost));
    Ok(problem)
}

fn converted(
    problem: &Problem,
    order: &[Var],
    keeps_counts: bool,
    numbering: &Numbering,
    meter: &mut Meter,
) -> Result<Problem, OverBudget> {
    let mut places = order.to_vec();
    order.iter().enumerate().for_each(|(place, var)| places[var.index()] = Var::from_index(place));
    let moved = |literal: &Lit| Lit::new(places[literal.var().index()], literal.is_positive());
    let mut converter = Converter::new(Formula::new_weighted(order.len()), false);
    for (index, (literals, cost)) in problem.iter().enumerate().filter(|(_, (_, cost))| *cost > 0) {
        let weight = if cost == HARD { Weight::Hard } else { Weight::Soft(cost) };
        let heading = Heading { label: None, weight: Some(weight), start: 0 };
        let whole = match problem.rule(index) {
            Some(rule) => rule.as_expr(literals).map(&moved),
            None => Expr::Or(literals.iter().map(moved).map(Expr::Leaf).collect()),
        };
        let clauses_before = converter.clause_count();
        for demand in if cost == HARD { whole.into_conjuncts() } else { vec![whole] } {
            converter.keeps_rules = keeps_counts && !matches!(Rule::of(&demand).0, Rule::Other(_));
            converter.add_rule(&demand, heading).map_err(|_| meter.out_of_memory())?;
        }
        meter.spend(100 * (converter.clause_count() - clauses_before) + 10 * literals.len())?;
    }
    let formula = converter.finish().formula;
    let mut result = Problem::of(&formula, Task::MaxSat);
    // A helper that depends on a hidden variable must not tell two assignments of it apart.
    let of_helper = if problem.has_hidden() { Visibility::Hidden } else { Visibility::Shown };
    let mut own = order.iter().map(|var| var.index());
    for var in formula.vars() {
        let own = if formula.is_helper(var) { None } else { own.next() };
        result.origin[var.index()] =
            own.map_or_else(|| numbering.next(), |own| problem.origin[own]);
        result.visibility[var.index()] = own.map_or(of_helper, |own| problem.visibility[own]);
    }
    Ok(result)
}
