//! Clause expansion: a clause C with added variables V becomes C ∨ D for each of the 2^|V| clauses D
//! over V. Whatever values V has, exactly one D is false, so the copies hold exactly when C does.

use serde::{Deserialize, Serialize};

use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::order::{Incidence, Intervals};

/// An expansion with more literals than this is only counted.
pub const MOST_LITERALS: u64 = 4_000_000;

/// The `index`-th way to give signs to the added variables.
pub fn padding(added: &[Var], index: usize) -> impl Iterator<Item = Lit> {
    let bit =
        move |place: usize| index.checked_shr((added.len() - 1 - place) as u32).unwrap_or(0) & 1;
    added.iter().enumerate().map(move |(place, &var)| Lit::new(var, bit(place) == 0))
}

pub struct Expanded {
    pub formula: Formula,
    /// Each copy stands where its clause stood.
    pub slots: Vec<u32>,
    /// For each copy, its clause.
    pub origins: Vec<ClauseId>,
}

/// What the page shows of an expansion.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub intervals: Intervals,
    pub origins: Vec<ClauseId>,
    /// The most added edges that any copy needs where it stands.
    pub k: usize,
}

impl Expanded {
    pub fn overview(&self) -> Overview {
        let graph = Incidence::of(&self.formula);
        let k = graph.added_counts(&self.slots).into_iter().max().unwrap_or(0);
        Overview { intervals: Intervals::of(&graph, &self.slots), origins: self.origins.clone(), k }
    }
}

/// `None` if the result would be too large.
pub fn expand(formula: &Formula, graph: &Incidence, slots: &[u32]) -> Option<Expanded> {
    let counts = graph.added_counts(slots);
    let size = |(clause, &count): (ClauseId, &usize)| {
        ((formula.clause(clause).len() + count) as u64 + 1) << count.min(32)
    };
    if formula.clause_ids().zip(&counts).map(size).fold(0, u64::saturating_add) > MOST_LITERALS {
        return None;
    }
    let mut expanded = Expanded {
        formula: Formula::new(formula.var_count()),
        slots: Vec::new(),
        origins: Vec::new(),
    };
    expanded.formula.var_names = formula.var_names.clone();
    expanded.formula.multiplier = formula.multiplier.clone();
    expanded.formula.projection = formula.is_projected().then(|| formula.shown_vars().collect());
    for (clause, (&slot, &count)) in formula.clause_ids().zip(slots.iter().zip(&counts)) {
        let added: Vec<Var> =
            graph.added_edges(clause, slot as usize).take(count).map(|edge| edge.var).collect();
        for index in 0..1 << count {
            let literals = formula.clause(clause).iter().copied().chain(padding(&added, index));
            match formula.weight(clause) {
                _ if !formula.is_weighted() => expanded.formula.push(literals),
                weight => expanded.formula.push_weighted(literals, weight),
            }
            expanded.slots.push(slot);
            expanded.origins.push(clause);
        }
    }
    Some(expanded)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::{checker, interleave, merge};
    use crate::testing::{brute_cost, brute_count, for_seeds, random_cnf, random_wcnf};

    #[test]
    fn the_expansion_is_an_interval_formula_with_the_same_answers() {
        for_seeds(300, |rng| {
            let formula = if rng.bool() { random_cnf(rng, 6, 5) } else { random_wcnf(rng, 6, 5) };
            let merged = merge(&formula);
            let expanded = expand(&formula, &Incidence::of(&formula), merged.slots()).unwrap();
            assert_eq!(
                checker::k_of(&expanded.formula, &interleave(formula.var_count(), &expanded.slots)),
                0
            );
            assert_eq!(brute_count(&expanded.formula), brute_count(&formula));
            assert_eq!(brute_cost(&expanded.formula), brute_cost(&formula));
            assert!(expanded.formula.clause_count() <= formula.clause_count() << merged.k());
        });
    }
}
