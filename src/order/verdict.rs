//! What kind of structure a formula has, judged by the best orders that were found for it.

use serde::{Deserialize, Serialize};

use super::one_side::polish;
use super::search::{self, Graph};
use super::{Incidence, Merge, Orders, Parts, Vertex, culprits, tidy_merge};
use crate::budget::{Meter, OverBudget};

/// A line has at most so many faults, and at most one for every `SLENDERNESS` variables.
const MOST_FAULTS: usize = 8;
/// A band has at least so many variables for each edge that a clause needs added.
pub(crate) const SLENDERNESS: usize = 5;
/// The work that recognising an interval formula gets, for each vertex and edge.
const RECOGNISING: u64 = 1000;

/// The first of these that applies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Shape {
    Interval,
    /// Without these few vertices it is an interval formula.
    Faults(Vec<Vertex>),
    /// No part has over two thirds of the vertices and edges.
    Parts,
    /// The largest part has a k that is small beside its number of variables.
    Band,
    NoLine,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Verdict {
    pub shape: Shape,
    pub k: usize,
    /// No orders have a smaller k.
    pub lower_bound: usize,
    pub part_count: usize,
    /// The parts that have k = 0 in the orders found.
    pub interval_parts: usize,
    pub largest_part_vars: usize,
    pub largest_part_k: usize,
}

impl Verdict {
    /// Looking for faults ends with the meter's budget.
    pub fn of(graph: &Incidence, best: &Orders, meter: &mut Meter) -> Self {
        let arranged = graph.rearranged(&best.vars, &best.clauses);
        let parts = Parts::of(&arranged).graphs(&arranged);
        let ks: Vec<usize> = parts.iter().map(|part| Merge::of(part).k()).collect();
        let largest = parts.iter().zip(&ks).max_by_key(|(part, _)| (part.size(), part.var_count()));
        let (size, vars, k) =
            largest.map_or((0, 0, 0), |(part, &k)| (part.size(), part.var_count(), k));
        let shape = if best.k() == 0 {
            Shape::Interval
        } else if let Ok(Some(faults)) = faults(graph, best, meter) {
            Shape::Faults(faults)
        } else if 3 * size <= 2 * parts.iter().map(Incidence::size).sum::<usize>() {
            Shape::Parts
        } else if SLENDERNESS * k <= vars {
            Shape::Band
        } else {
            Shape::NoLine
        };
        Self {
            shape,
            k: best.k(),
            lower_bound: best.lower_bound,
            part_count: parts.len(),
            interval_parts: ks.iter().filter(|&&k| k == 0).count(),
            largest_part_vars: vars,
            largest_part_k: k,
        }
    }
}

/// Takes out the vertex that causes the most added edges until an interval formula is left.
fn faults(
    whole: &Incidence,
    best: &Orders,
    meter: &mut Meter,
) -> Result<Option<Vec<Vertex>>, OverBudget> {
    let (mut vars, mut clauses) = (best.vars.clone(), best.clauses.clone());
    let most = (whole.var_count() / SLENDERNESS).clamp(1, MOST_FAULTS);
    let mut faults = Vec::new();
    while best.k() <= MOST_FAULTS && faults.len() < most {
        let graph = whole.rearranged(&vars, &clauses);
        let greedy = Merge::of(&graph);
        let merge = tidy_merge(&graph, &greedy).unwrap_or(greedy);
        let Some(&(worst, _)) = culprits(&graph, merge.slots()).first() else { break };
        faults.push(match worst {
            Vertex::Var(place) => Vertex::Var(vars.remove(place.index())),
            Vertex::Clause(place) => Vertex::Clause(clauses.remove(place.index())),
        });
        let rest = whole.rearranged(&vars, &clauses);
        let polished = polish(&rest, &Orders::written(&rest), meter, |_| ())?;
        let allowance = RECOGNISING * rest.size() as u64;
        if polished.k() == 0
            || matches!(
                search::decide(&Graph::new(&rest), 0, allowance, meter)?,
                search::Decision::Exists(_)
            )
        {
            return Ok(Some(faults));
        }
        vars = polished.vars.iter().map(|place| vars[place.index()]).collect();
        clauses = polished.clauses.iter().map(|place| clauses[place.index()]).collect();
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::formula::{Formula, Lit, Var};
    use crate::order::search::{Keep, best_orders};
    use crate::testing::{for_seeds, sparse_cnf};

    fn verdict(formula: &Formula) -> Verdict {
        let (graph, meter) = (Incidence::of(formula), || Meter::new(Budget::default()));
        let best = best_orders(&graph, Keep::Neither, &mut meter().limited_to(20_000_000));
        Verdict::of(&graph, &best, &mut meter())
    }

    /// Ladders side by side, whose squares are cycles of eight vertices.
    fn ladders(count: usize, rungs: usize) -> Formula {
        let mut formula = Formula::new(0);
        let mut join = |a, b| formula.push([a, b].map(|var| Lit::new(Var::from_index(var), true)));
        for rung in 0..count * rungs {
            join(2 * rung, 2 * rung + 1);
            if rung % rungs > 0 {
                join(2 * rung - 2, 2 * rung);
                join(2 * rung - 1, 2 * rung + 1);
            }
        }
        formula
    }

    #[test]
    fn each_kind_of_formula_gets_its_own_verdict() {
        assert_eq!(verdict(&Formula::new(0)).shape, Shape::Interval);
        assert_eq!(verdict(&ladders(5, 1)).shape, Shape::Interval);
        assert!(
            matches!(verdict(&ladders(1, 2)).shape, Shape::Faults(faults) if faults.len() == 1)
        );
        assert_eq!(verdict(&ladders(1, 40)).shape, Shape::Band);
        let apart = verdict(&ladders(12, 3));
        assert_eq!((apart.shape, apart.part_count, apart.largest_part_vars), (Shape::Parts, 12, 6));
        let random = sparse_cnf(&mut fastrand::Rng::with_seed(1), 40, 200);
        assert_eq!(verdict(&random).shape, Shape::NoLine);
    }

    #[test]
    fn without_its_faults_a_formula_is_an_interval_formula() {
        let mut with_faults = 0;
        for_seeds(40, |rng| {
            let formula = sparse_cnf(rng, 12, 9);
            let found = verdict(&formula);
            assert!(found.lower_bound <= found.k);
            let Shape::Faults(faults) = found.shape else { return };
            let vars = formula.vars().filter(|&var| !faults.contains(&Vertex::Var(var)));
            let clauses = formula.clause_ids().filter(|&it| !faults.contains(&Vertex::Clause(it)));
            let rest = formula.rearranged(&vars.collect::<Vec<_>>(), &clauses.collect::<Vec<_>>());
            assert_eq!(verdict(&rest).k, 0);
            with_faults += 1;
        });
        assert!(with_faults > 10);
    }
}
