//! Looks for a minor of the primal graph with a high least degree.
//!
//! This is the *least-c* heuristic for contraction degeneracy: contract a vertex of least degree into the
//! neighbour with which it has the fewest neighbours in common, again and again, and keep the best stage.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use hashbrown::HashSet;

use super::check::{CheckedMinor, Minor};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Rows, Var};
use crate::order::Incidence;

/// So many of the shortest clause sizes are tried, and as many of the others.
const SIZES: usize = 8;
/// The most promising sizes are tried again so often, with ties broken in other ways.
const RETRIED_SIZES: usize = 3;
const RETRIES: usize = 12;
/// What a hash table's operation counts as work, and the bytes of an entry.
const LOOKUP: usize = 3;
const ENTRY_BYTES: u64 = 12;

/// The minor with the highest bound that is found within the meter's budget, once the checker has accepted it.
pub(crate) fn densest_minor(graph: &Incidence, meter: &mut Meter) -> Option<CheckedMinor> {
    let mut best: Option<(isize, Minor)> = None;
    let mut rng = Rng::with_seed(1);
    let mut attempt = |most_vars: usize| {
        let primal = Primal::of(graph, most_vars, &mut rng, meter).ok()?;
        let (degree, sets) = primal.contract(meter).ok()?;
        let bound = degree as isize + 1 - most_vars as isize;
        if best.as_ref().is_none_or(|(known, _)| bound > *known) {
            best = Some((bound, Minor { most_vars, sets }));
        }
        Some((Reverse(bound), most_vars))
    };
    let mut tried: Vec<_> = sizes(graph).into_iter().map_while(&mut attempt).collect();
    tried.sort_unstable();
    tried.truncate(RETRIED_SIZES);
    for &(_, most_vars) in tried.iter().cycle().take(RETRIES * tried.len()) {
        if attempt(most_vars).is_none() {
            break;
        }
    }
    let checked = best?.1.check(graph);
    debug_assert!(checked.is_some(), "contraction gives a minor");
    checked
}

/// The limits on a clause's size that are worth a try, ascending.
fn sizes(graph: &Incidence) -> Vec<usize> {
    let mut sizes: Vec<usize> = graph.clauses().map(|it| graph.vars_of(it).len()).collect();
    sizes.retain(|&size| size >= 2);
    sizes.sort_unstable();
    sizes.dedup();
    let longer = sizes.split_off(SIZES.min(sizes.len()));
    let stretches = longer.chunks(longer.len().div_ceil(SIZES).max(1));
    sizes.extend(stretches.filter_map(|stretch| stretch.last()));
    sizes
}

/// The primal graph, with its variables shuffled, so that ties fall differently each time.
struct Primal {
    vars: Vec<Var>,
    around: Vec<HashSet<u32>>,
}

impl Primal {
    fn of(
        graph: &Incidence,
        most_vars: usize,
        rng: &mut Rng,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        meter.spend(8 * graph.var_count() + graph.clause_count())?;
        let mut vars: Vec<Var> = graph.vars().collect();
        // A range of `usize` would draw other numbers in the browser.
        for last in 1..vars.len() {
            vars.swap(last, rng.u32(..=last as u32) as usize);
        }
        let mut nodes = vec![0; vars.len()];
        vars.iter().zip(0..).for_each(|(var, node)| nodes[var.index()] = node);
        let mut around = vec![HashSet::new(); vars.len()];
        let mut entries = 0;
        let scopes = graph.clauses().map(|clause| graph.vars_of(clause));
        for scope in scopes.filter(|scope| scope.len() <= most_vars) {
            for one in scope {
                meter.spend(LOOKUP * scope.len())?;
                let own = &mut around[nodes[one.index()] as usize];
                let others = scope.iter().filter(|&other| other != one);
                entries += others.filter(|other| own.insert(nodes[other.index()])).count() as u64;
            }
            meter.afford(ENTRY_BYTES * entries)?;
        }
        Ok(Self { vars, around })
    }

    /// The highest least degree of any stage, with that stage's branch sets.
    fn contract(mut self, meter: &mut Meter) -> Result<(usize, Rows<Var>), OverBudget> {
        let count = self.vars.len();
        let entry =
            |around: &[HashSet<u32>], node: u32| Reverse((around[node as usize].len(), node));
        let mut queue = BinaryHeap::from_iter((0..count as u32).map(|it| entry(&self.around, it)));
        let mut is_gone = vec![false; count];
        let mut contractions: Vec<(u32, Option<u32>)> = Vec::new();
        let mut best_degree = 0;
        let mut best_stage = 0;
        while let Some(Reverse((degree, node))) = queue.pop()
            && count - contractions.len() > best_degree + 1
        {
            if is_gone[node as usize] || degree != self.around[node as usize].len() {
                continue;
            }
            if degree > best_degree {
                best_degree = degree;
                best_stage = contractions.len();
            }
            meter.spend(20 + LOOKUP * degree * (degree + 16))?;
            is_gone[node as usize] = true;
            let neighbours = Vec::from_iter(std::mem::take(&mut self.around[node as usize]));
            contractions.push((node, self.merge_into_one_of(node, &neighbours)));
            queue.extend(neighbours.iter().map(|&other| entry(&self.around, other)));
        }
        Ok((best_degree, self.branch_sets(&contractions[..best_stage])))
    }

    /// Returns the neighbour that takes the node in. A node without any is just dropped.
    fn merge_into_one_of(&mut self, node: u32, neighbours: &[u32]) -> Option<u32> {
        let cost = |&&other: &&u32| {
            let own = &self.around[other as usize];
            (neighbours.iter().filter(|&next| own.contains(next)).count(), own.len(), other)
        };
        let target = *neighbours.iter().min_by_key(cost)?;
        for &other in neighbours {
            self.around[other as usize].remove(&node);
            if other != target {
                self.around[other as usize].insert(target);
                self.around[target as usize].insert(other);
            }
        }
        Some(target)
    }

    /// The sets in the order of their first variables, each ascending.
    fn branch_sets(&self, contractions: &[(u32, Option<u32>)]) -> Rows<Var> {
        let mut homes: Vec<Option<u32>> = (0..self.vars.len() as u32).map(Some).collect();
        for &(node, target) in contractions.iter().rev() {
            homes[node as usize] = target.and_then(|target| homes[target as usize]);
        }
        let mut sets = vec![Vec::new(); self.vars.len()];
        for (&var, home) in self.vars.iter().zip(homes) {
            if let Some(home) = home {
                sets[home as usize].push(var);
            }
        }
        sets.retain(|set| !set.is_empty());
        sets.iter_mut().for_each(|set| set.sort_unstable());
        sets.sort_unstable();
        sets.into_iter().collect()
    }
}
