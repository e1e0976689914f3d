//! The certificate of a lower bound on k, and its checker, which shares nothing with the search for one.
//!
//! Keep the clauses of at most s variables, and join two variables that share one. If this *primal graph*
//! has a minor whose least degree is δ, its pathwidth is at least δ. In every ordering some kept clause
//! then has δ + 1 variables among its own and its added ones, so k ≥ δ + 1 − s. docs/algorithms.md has the proof.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::formula::{Rows, Var};
use crate::order::Incidence;
use crate::union_find::UnionFind;

/// A claim that some sets of variables are the branch sets of a minor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Minor {
    /// Only clauses of at most so many variables are used.
    pub most_vars: usize,
    pub sets: Rows<Var>,
}

/// A minor that the checker has accepted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CheckedMinor {
    minor: Minor,
    /// For each set, the others that share a clause with it.
    neighbours: Rows<u32>,
}

impl Minor {
    /// Accepts the sets if they are disjoint, and each is connected and not empty.
    pub fn check(self, graph: &Incidence) -> Option<CheckedMinor> {
        let mut set_of: Vec<Option<u32>> = vec![None; graph.var_count()];
        for (set, number) in self.sets.iter().zip(0..) {
            for var in set {
                if set_of.get_mut(var.index())?.replace(number).is_some() {
                    return None;
                }
            }
        }
        let mut connected = UnionFind::new(graph.var_count());
        let mut neighbours = vec![BTreeSet::new(); self.sets.len()];
        let scopes = graph.clauses().map(|clause| graph.vars_of(clause));
        for scope in scopes.filter(|scope| scope.len() <= self.most_vars) {
            for (one, other) in scope.iter().flat_map(|a| scope.iter().map(move |b| (a, b))) {
                match (set_of[one.index()], set_of[other.index()]) {
                    (Some(set), Some(same)) if set == same => {
                        let root = connected.find(one.index());
                        connected.join(root, other.index());
                    }
                    (Some(set), Some(next)) => _ = neighbours[set as usize].insert(next),
                    _ => {}
                }
            }
        }
        for set in self.sets.iter() {
            let root = connected.find(set.first()?.index());
            if set.iter().any(|var| connected.find(var.index()) != root) {
                return None;
            }
        }
        Some(CheckedMinor { minor: self, neighbours: neighbours.into_iter().collect() })
    }
}

impl CheckedMinor {
    pub fn most_vars(&self) -> usize {
        self.minor.most_vars
    }

    pub fn sets(&self) -> &Rows<Var> {
        &self.minor.sets
    }

    /// For each set, the places of the others that share a clause with it.
    pub fn neighbours(&self) -> &Rows<u32> {
        &self.neighbours
    }

    pub fn least_degree(&self) -> usize {
        self.neighbours.iter().map(<[u32]>::len).min().unwrap_or(0)
    }

    /// No ordering has a smaller k.
    pub fn bound(&self) -> usize {
        match self.least_degree() {
            0 => 0,
            degree => (degree + 1).saturating_sub(self.most_vars()),
        }
    }
}
