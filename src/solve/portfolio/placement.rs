//! The kinds of variable order, and where the clauses go once the variables are in one.
//!
//! A clause is part of the rows from its first variable to its own place, and part of the columns
//! from there to its last variable. Its place therefore decides which side carries it.

use crate::formula::{ClauseId, Rows, Var};
use crate::order::{Incidence, Merge, Vertex};
use crate::solve::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VarOrder {
    Written,
    BreadthFirst,
    Greedy,
    Interval,
    NearInterval,
    Sifted,
}

impl VarOrder {
    pub fn words(self) -> &'static str {
        match self {
            Self::Written => "variables as written",
            Self::BreadthFirst => "variables breadth-first",
            Self::Greedy => "variables by smallest frontier",
            Self::Interval => "variables in an interval order",
            Self::NearInterval => "variables in a near-interval order",
            Self::Sifted => "variables sifted for few crossing clauses",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Where the search for the order put it. A greedy merge would spend the k of the worst fault
    /// on every clause.
    Found,
    /// Right after its last variable: one column throughout.
    Late,
    /// Where it has crossed the fewest busy variables on either side.
    Balanced,
    /// As the paper's greedy merge has it, which bounds the width by m·2^k + 1.
    Merged,
    /// Right before its first variable: one row throughout.
    Early,
}

impl Placement {
    /// Those that suit any order of the variables. The first two have only one side to tabulate.
    pub const GENERAL: [Self; 4] = [Self::Late, Self::Early, Self::Balanced, Self::Merged];

    pub fn words(self) -> &'static str {
        match self {
            Self::Found => "clauses where the search put them",
            Self::Late => "each clause after its last one",
            Self::Balanced => "clauses balanced between rows and columns",
            Self::Merged => "clauses merged greedily",
            Self::Early => "each clause before its first one",
        }
    }

    /// No clause of the problem is empty. `found` has the slots of some clauses, and the others go late.
    pub fn ordering(
        self,
        problem: &Problem,
        vars: &[Var],
        clause_order: Option<&[ClauseId]>,
        found: &[(ClauseId, u32)],
    ) -> Vec<Vertex> {
        let mut position = vec![0; vars.len()];
        (0..).zip(vars).for_each(|(place, var)| position[var.index()] = place);
        let places =
            |clause: usize| problem.clauses[clause].iter().map(|lit| position[lit.var().index()]);
        let span = |clause| {
            places(clause)
                .fold((u32::MAX, 0), |(low, high), at: u32| (low.min(at), high.max(at + 1)))
        };
        let spans: Vec<(u32, u32)> = (0..problem.clause_count()).map(span).collect();
        let slots: Vec<u32> = match self {
            Self::Found => within_spans(&spans, found.iter().map(|&(c, slot)| (c.index(), slot))),
            Self::Late => spans.iter().map(|span| span.1).collect(),
            Self::Early => spans.iter().map(|span| span.0).collect(),
            Self::Balanced => balanced(vars.len(), &spans, places),
            Self::Merged => merged(vars.len(), &spans, places, clause_order),
        };
        let clauses = slots
            .iter()
            .enumerate()
            .map(|(clause, &slot)| (slot as usize, ClauseId::from_index(clause)));
        let by_slot = Rows::grouped(vars.len() + 1, clauses);
        let mut ordering = Vec::with_capacity(vars.len() + slots.len());
        for (slot, clauses) in by_slot.iter().enumerate() {
            ordering.extend(clauses.iter().copied().map(Vertex::Clause));
            ordering.extend(vars.get(slot).copied().map(Vertex::Var));
        }
        ordering
    }
}

/// At a cut, the rows depend on the earlier variables of crossing clauses and the columns on their
/// later ones. Each clause switches sides where the sum of those numbers along its span is least.
fn balanced<Places: Iterator<Item = u32>>(
    var_count: usize,
    spans: &[(u32, u32)],
    places: impl Fn(usize) -> Places,
) -> Vec<u32> {
    let mut extents: Vec<(u32, u32)> =
        (0..var_count as u32).map(|place| (place, place + 1)).collect();
    for (clause, &(low, high)) in spans.iter().enumerate() {
        for place in places(clause) {
            let known = &mut extents[place as usize];
            *known = (known.0.min(low), known.1.max(high));
        }
    }
    // First the change in (earlier − later variables) at each slot, then its sum, summed again.
    let mut excess = vec![0i64; var_count + 2];
    for (place, &(low, high)) in extents.iter().enumerate() {
        excess[low as usize + 1] -= 1;
        excess[place + 1] += 2;
        excess[high as usize] -= 1;
    }
    for _ in 0..2 {
        (1..excess.len()).for_each(|slot| excess[slot] += excess[slot - 1]);
    }
    let carried = |slot: u32| {
        excess[slot as usize] + slot.checked_sub(1).map_or(0, |before| excess[before as usize])
    };
    let best = |clause| {
        places(clause)
            .flat_map(|place| [place, place + 1])
            .min_by_key(|&slot| (carried(slot), !slot))
    };
    (0..spans.len()).map(|clause| best(clause).unwrap_or(0)).collect()
}

/// Unit clauses stay out of the merge, since they cross no cut.
fn merged<Places: Iterator<Item = u32>>(
    var_count: usize,
    spans: &[(u32, u32)],
    places: impl Fn(usize) -> Places,
    clause_order: Option<&[ClauseId]>,
) -> Vec<u32> {
    let mut order: Vec<usize> = match clause_order {
        Some(clauses) => clauses.iter().map(|clause| clause.index()).collect(),
        None => (0..spans.len()).collect(),
    };
    if clause_order.is_none() {
        order.sort_by_cached_key(|&clause| (spans[clause].1, spans[clause].0));
    }
    order.retain(|&clause| spans[clause].1 - spans[clause].0 > 1);
    let clauses =
        order.iter().map(|&clause| places(clause).map(|place| Var::from_index(place as usize)));
    let merge = Merge::of(&Incidence::from_clauses(var_count, clauses));
    within_spans(spans, order.into_iter().zip(merge.slots().iter().copied()))
}

/// No clause stands outside its span, which could narrow no cut. One without a slot goes late.
fn within_spans(spans: &[(u32, u32)], wanted: impl Iterator<Item = (usize, u32)>) -> Vec<u32> {
    let mut slots: Vec<u32> = spans.iter().map(|span| span.1).collect();
    for (clause, slot) in wanted {
        slots[clause] = slot.clamp(spans[clause].0, spans[clause].1);
    }
    slots
}
