//! Edits. Each returns a new formula in which everything else keeps its name and weight.

use std::collections::BTreeMap;

use super::{ClauseId, Formula, Lit, Var, Weight};
use crate::sorting::{map_of, set_of};

impl Formula {
    /// The listed variables and clauses, in the listed orders. Literals of other variables go.
    pub(crate) fn rearranged(&self, vars: &[Var], clauses: &[ClauseId]) -> Self {
        let mut place = vec![None; self.var_count];
        for (index, var) in vars.iter().enumerate() {
            place[var.index()] = Some(Var::from_index(index));
        }
        let moved = |lit: &Lit| Some(Lit::new(place[lit.var().index()]?, lit.is_positive()));
        let moved_weights = |weights: &BTreeMap<Lit, _>| {
            let entries = weights.iter();
            map_of(entries.filter_map(|(lit, weight)| Some((moved(lit)?, Clone::clone(weight)))))
        };
        let mut rearranged = Self {
            var_count: vars.len(),
            clauses: clauses.iter().map(|&c| self.clause(c).iter().filter_map(moved)).collect(),
            weights: self.is_weighted().then(|| clauses.iter().map(|&c| self.weight(c)).collect()),
            var_names: non_default('x', Var::from_index, vars.iter().map(|&v| self.var_name(v))),
            clause_labels: non_default(
                'c',
                ClauseId::from_index,
                clauses.iter().map(|&c| self.clause_label(c)),
            ),
            literal_weights: self.literal_weights.as_ref().map(moved_weights),
            projection: self.projection.as_ref().map(|shown| {
                let mut moved: Vec<Var> =
                    shown.iter().filter_map(|var| place[var.index()]).collect();
                crate::sorting::sort(&mut moved);
                moved
            }),
            original_numbers: Vec::new(),
            helpers: set_of(self.helpers.iter().filter_map(|var| place[var.index()])),
            roles: clauses
                .iter()
                .filter(|_| !self.roles.is_empty())
                .map(|&c| self.role(c))
                .collect(),
            multiplier: self.multiplier.clone(),
            comments: self.comments.clone(),
            rules: self.rules.rearranged(clauses, |literal| moved(&literal)),
        };
        rearranged
            .set_original_numbers(vars.iter().map(|&v| self.original_number(v) as u32).collect());
        rearranged
    }

    /// All clauses in this order. One without a label is named after its new place.
    pub(crate) fn with_clauses_renumbered(mut self, order: &[ClauseId]) -> Self {
        let mut labels = std::mem::take(&mut self.clause_labels);
        let moved = order.iter().enumerate().filter_map(|(place, clause)| {
            let label = labels.remove(clause).filter(|it| *it != format!("c{}", place + 1))?;
            Some((ClauseId::from_index(place), label))
        });
        Self {
            clause_labels: map_of(moved),
            rules: self.rules.rearranged(order, Some),
            clauses: order.iter().map(|&c| self.clause(c).iter().copied()).collect(),
            weights: self.is_weighted().then(|| order.iter().map(|&c| self.weight(c)).collect()),
            roles: order.iter().filter(|_| !self.roles.is_empty()).map(|&c| self.role(c)).collect(),
            ..self
        }
    }

    /// The variables, with all that is known of them.
    pub(crate) fn without_clauses(&self) -> Self {
        self.rearranged(&self.vars().collect::<Vec<_>>(), &[])
    }

    /// Sets how `var` occurs in `clause`: positive, negative or (`None`) not at all.
    pub(crate) fn with_sign(&self, clause: ClauseId, var: Var, sign: Option<bool>) -> Self {
        let mut edited = self.clause(clause).to_vec();
        let first = edited.iter().position(|lit| lit.var() >= var).unwrap_or(edited.len());
        edited.retain(|lit| lit.var() != var);
        if let Some(positive) = sign {
            edited.insert(first, Lit::new(var, positive));
        }
        let literals = |c| {
            if c == clause { &edited[..] } else { self.clause(c) }
        };
        let clauses = self.clause_ids().map(|c| literals(c).iter().copied()).collect();
        Self { clauses, ..self.clone() }
    }

    /// `literals` has those of each clause.
    pub(crate) fn with_literals(&self, literals: &[Vec<Lit>]) -> Self {
        Self { clauses: literals.iter().map(|own| own.iter().copied()).collect(), ..self.clone() }
    }

    /// Appends an unused variable with a fresh name.
    pub(crate) fn with_new_var(&self) -> Self {
        let mut grown = self.clone();
        grown.var_count += 1;
        grown.set_original_numbers(self.original_numbers.clone());
        if let Some(name) = fresh_name('x', self.vars().map(|var| self.var_name(var))) {
            grown.var_names.insert(Var::from_index(self.var_count), name);
        }
        grown
    }

    /// Appends an empty clause with a fresh label.
    pub(crate) fn with_new_clause(&self) -> Self {
        let mut grown = self.clone();
        grown.push([]);
        if let Some(label) = fresh_name('c', self.clause_ids().map(|c| self.clause_label(c))) {
            grown.clause_labels.insert(ClauseId::from_index(self.clause_count()), label);
        }
        grown
    }

    /// With a clause for each literal that must hold: a hard one in a WCNF.
    pub(crate) fn with_units(&self, literals: &[Lit]) -> Self {
        let mut fixed = self.clone();
        for &literal in literals {
            match self.is_weighted() {
                true => fixed.push_weighted([literal], Weight::Hard),
                false => fixed.push([literal]),
            }
        }
        fixed
    }

    pub(crate) fn with_weight(&self, clause: ClauseId, weight: Weight) -> Self {
        let mut edited = self.clone();
        edited.set_weight(clause, weight);
        edited
    }
}

fn non_default<Key: Ord>(
    prefix: char,
    key: impl Fn(usize) -> Key,
    names: impl Iterator<Item = impl AsRef<str>>,
) -> BTreeMap<Key, String> {
    let given =
        names.enumerate().filter(|(index, name)| name.as_ref() != format!("{prefix}{}", index + 1));
    map_of(given.map(|(index, name)| (key(index), name.as_ref().to_owned())))
}

/// A name for one more item, or `None` if its default name is free.
fn fresh_name(
    prefix: char,
    taken: impl ExactSizeIterator<Item = impl Into<String>>,
) -> Option<String> {
    let next = taken.len() + 1;
    let number = |name: String| name.strip_prefix(prefix)?.parse::<u32>().ok();
    let highest = taken.map(Into::into).filter_map(number).max().unwrap_or(0);
    let free = u64::from(highest).max(next as u64 - 1) + 1;
    (free != next as u64).then(|| format!("{prefix}{free}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{brute_cost, brute_count, cnf, for_seeds, random_cnf, random_wcnf};

    #[test]
    fn reordering_keeps_the_answers_and_the_names() {
        for_seeds(200, |rng| {
            let formula = if rng.bool() { random_cnf(rng, 6, 7) } else { random_wcnf(rng, 6, 7) };
            let mut vars: Vec<_> = formula.vars().collect();
            let mut clauses: Vec<_> = formula.clause_ids().collect();
            rng.shuffle(&mut vars);
            rng.shuffle(&mut clauses);
            let moved = formula.rearranged(&vars, &clauses);
            assert_eq!(brute_count(&moved), brute_count(&formula));
            assert_eq!(brute_cost(&moved), brute_cost(&formula));
            for (new, old) in moved.vars().zip(vars) {
                assert_eq!(moved.var_name(new), formula.var_name(old));
                assert_eq!(moved.original_number(new), old.number());
            }
            for (new, old) in moved.clause_ids().zip(clauses) {
                assert_eq!(moved.clause_label(new), formula.clause_label(old));
            }
        });
    }

    #[test]
    fn a_new_variable_never_takes_a_used_name() {
        let without_first = cnf(2, &[]).rearranged(&[Var::from_index(1)], &[]);
        let grown = without_first.with_new_var();
        assert_eq!(grown.vars().map(|v| grown.var_name(v)).collect::<Vec<_>>(), ["x2", "x3"]);
    }

    #[test]
    fn setting_a_sign_replaces_every_occurrence() {
        let (clause, var) = (ClauseId::from_index(0), Var::from_index(1));
        let formula = cnf(3, &[&[1, 2, -2, 3]]);
        assert_eq!(formula.with_sign(clause, var, Some(false)), cnf(3, &[&[1, -2, 3]]));
        assert_eq!(formula.with_sign(clause, var, None), cnf(3, &[&[1, 3]]));
    }
}
