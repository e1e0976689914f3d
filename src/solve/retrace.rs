//! The way that the solver took to an answer, in a form that can be shown.

use std::collections::BTreeMap;

use super::portfolio::{Part, Program, Solution};
use super::problem::{HARD, Problem, Task};
use crate::formula::{ClauseId, Formula, Lit, Rule, Var, Weight};
use crate::order::{Analysis, Origin, Vertex};

/// Gathers the solved parts, one after another.
#[derive(Default)]
pub struct Retracing {
    /// The formula's variables as the parts' programs take them, perhaps with repeats.
    taken: Vec<Var>,
    /// The parts that the paper's DP solved, numbered in the order of their sweeps.
    swept: Problem,
    /// The formula's variable for each swept one; none for one that stands for a whole rule.
    swept_vars: Vec<Option<Var>>,
    slots: Vec<u32>,
    width: usize,
}

impl Retracing {
    /// `own` gives the formula's variable for each of the solution's.
    pub(super) fn of(solution: &Solution, own: impl Fn(Var) -> Option<Var>) -> Self {
        let mut retracing = Self::default();
        solution.parts.iter().for_each(|part| retracing.add(part, &own));
        retracing.taken.extend(solution.var_order.iter().copied().filter_map(own));
        retracing
    }

    fn add(&mut self, part: &Part, own: impl Fn(Var) -> Option<Var>) {
        self.taken.extend(part.var_order().filter_map(&own));
        let (Program::Sweep(sweep), Some(problem)) = (&part.program, &part.problem) else { return };
        let mut places = vec![Var::from_index(0); problem.var_count()];
        for (var, place) in sweep.var_order().zip(self.swept_vars.len()..) {
            places[var.index()] = Var::from_index(place);
        }
        for vertex in sweep.ordering() {
            match vertex {
                Vertex::Var(var) => self.swept_vars.push(own(part.origin[var.index()])),
                Vertex::Clause(clause) => {
                    let moved = |lit: &Lit| Lit::new(places[lit.var().index()], lit.is_positive());
                    let literals = problem.clauses[clause.index()].iter().map(moved);
                    self.swept.push(literals, problem.costs[clause.index()]);
                    self.swept.set_last_rule(problem.rule(clause.index()).cloned());
                    self.slots.push(self.swept_vars.len() as u32);
                }
            }
        }
        self.width = self.width.max(sweep.width());
    }

    /// All variables: those that a program took, in its order, and each of the others behind a
    /// variable that it shares a clause with.
    pub fn var_order(&self, formula: &Formula) -> Vec<Var> {
        const UNPLACED: usize = usize::MAX;
        let mut places = vec![UNPLACED; formula.var_count()];
        for (place, var) in self.taken.iter().enumerate().rev() {
            places[var.index()] = place;
        }
        let is_taken: Vec<bool> = places.iter().map(|&place| place != UNPLACED).collect();
        // A few passes reach what lies a few clauses away, and the rest goes last.
        for clause in (0..3).flat_map(|_| formula.clause_ids()) {
            let vars = formula.clause(clause).iter().map(|lit| lit.var().index());
            let first = vars.clone().map(|var| places[var]).min().unwrap_or(UNPLACED);
            for var in vars {
                places[var] = if places[var] == UNPLACED { first } else { places[var] };
            }
        }
        let mut vars: Vec<Var> = formula.vars().collect();
        vars.sort_by_key(|var| (places[var.index()], !is_taken[var.index()]));
        vars
    }

    /// What the paper's DP swept, if anything, as a formula in that ordering, with the width that it
    /// had. A clause that simplification changed or made gets a label with a prime.
    pub fn sweep(self, written: &Formula, task: Task) -> Option<(Analysis, usize)> {
        self.swept_vars.first()?;
        let mut by_literals: BTreeMap<Vec<Lit>, Vec<ClauseId>> = BTreeMap::new();
        for clause in written.clause_ids().rev() {
            if task == Task::MaxSat || written.constrains_models(clause) {
                let literals = as_set(written.clause(clause).to_vec());
                by_literals.entry(literals).or_default().push(clause);
            }
        }
        let mut formula = Formula::new(self.swept_vars.len());
        for (place, &own) in formula.vars().zip(&self.swept_vars) {
            let name =
                own.map_or(format!("@rule{}", place.number()), |var| written.var_name(var).into());
            formula.var_names.insert(place, name);
            formula.helpers.extend(own.is_none_or(|var| written.is_helper(var)).then_some(place));
        }
        formula.rules.by_clause = self.swept.rules.clone();
        let mut clauses = Vec::new();
        for (index, (literals, cost)) in self.swept.iter().enumerate() {
            let weight = if cost == HARD { Weight::Hard } else { Weight::Soft(cost) };
            match task {
                Task::Count => formula.push(literals.iter().copied()),
                Task::MaxSat => formula.push_weighted(literals.iter().copied(), weight),
            }
            let own =
                |lit: &Lit| Some(Lit::new(self.swept_vars[lit.var().index()]?, lit.is_positive()));
            let count = literals.len();
            let same =
                literals.iter().map(own).collect::<Option<Vec<Lit>>>().and_then(|literals| {
                    let twins = by_literals.get_mut(&as_set(literals))?;
                    let demand = |rule: Option<&Rule>| rule.unwrap_or(&Rule::CLAUSE).on(count);
                    let is_same = |twin: &ClauseId| {
                        (task == Task::Count || written.weight(*twin) == weight)
                            && (!written.has_rules()
                                || demand(written.rule(*twin)) == demand(self.swept.rule(index)))
                    };
                    Some(twins.remove(twins.iter().rposition(is_same)?))
                });
            let place = ClauseId::from_index(clauses.len());
            let label = same
                .map_or(format!("c′{}", place.number()), |it| written.clause_label(it).into());
            formula.clause_labels.insert(place, label);
            clauses.push(same);
        }
        let lines = clauses.iter().map(|&same| written.line(same?));
        formula.rules.lines = lines.collect::<Option<_>>().unwrap_or_default();
        let origin = Origin::new(written, self.swept_vars, clauses);
        Some((Analysis::of_slots(formula, self.slots, origin), self.width))
    }
}

fn as_set(mut literals: Vec<Lit>) -> Vec<Lit> {
    literals.sort_unstable();
    literals.dedup();
    literals
}
