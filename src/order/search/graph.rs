//! The incidence graph with both sides in one numbering: the variables first, then the clauses.

use crate::formula::{ClauseId, Rows, Var};
use crate::order::{Incidence, Vertex};

pub(crate) struct Graph {
    var_count: usize,
    /// Ascending.
    neighbours: Rows<u32>,
}

impl Graph {
    pub fn new(incidence: &Incidence) -> Self {
        let var_count = incidence.var_count();
        let arcs = incidence.clauses().flat_map(|clause| {
            let node = var_count + clause.index();
            let both_ways =
                move |var: &Var| [(var.index(), node as u32), (node, var.index() as u32)];
            incidence.vars_of(clause).iter().flat_map(both_ways)
        });
        Self { var_count, neighbours: Rows::grouped(var_count + incidence.clause_count(), arcs) }
    }

    pub(super) fn len(&self) -> usize {
        self.neighbours.len()
    }

    /// What one pass over the graph costs.
    pub(super) fn size(&self) -> usize {
        self.len() + self.neighbours.items().len()
    }

    pub(super) fn vars(&self) -> std::ops::Range<usize> {
        0..self.var_count
    }

    pub(super) fn clauses(&self) -> std::ops::Range<usize> {
        self.var_count..self.len()
    }

    #[inline]
    pub(super) fn is_clause(&self, node: usize) -> bool {
        node >= self.var_count
    }

    #[inline]
    pub(super) fn degree(&self, node: usize) -> usize {
        self.neighbours[node].len()
    }

    #[inline]
    pub(super) fn around(&self, node: usize) -> impl Iterator<Item = usize> + Clone {
        self.neighbours[node].iter().map(|&neighbour| neighbour as usize)
    }

    #[inline]
    pub(super) fn has_edge(&self, node: usize, other: usize) -> bool {
        self.neighbours[node].binary_search(&(other as u32)).is_ok()
    }

    pub(super) fn vertex(&self, node: usize) -> Vertex {
        match node.checked_sub(self.var_count) {
            Some(index) => Vertex::Clause(ClauseId::from_index(index)),
            None => Vertex::Var(Var::from_index(node)),
        }
    }

    pub(super) fn node(&self, vertex: Vertex) -> usize {
        match vertex {
            Vertex::Var(var) => var.index(),
            Vertex::Clause(clause) => self.var_count + clause.index(),
        }
    }

    /// Every node, one component after another, each breadth-first from its first node.
    pub(super) fn breadth_first(&self) -> Vec<usize> {
        let (mut is_seen, mut order) = (vec![false; self.len()], Vec::with_capacity(self.len()));
        for root in 0..self.len() {
            let mut next = order.len();
            order.extend((!std::mem::replace(&mut is_seen[root], true)).then_some(root));
            while let Some(&node) = order.get(next) {
                next += 1;
                order.extend(
                    self.around(node)
                        .filter(|&other| !std::mem::replace(&mut is_seen[other], true)),
                );
            }
        }
        order
    }

    /// The component of `seed`, breadth-first from one of its far ends. `is_seen` is all false
    /// before and after.
    pub(super) fn component_from_end(&self, seed: usize, is_seen: &mut [bool]) -> Vec<usize> {
        let mut search = |start: usize| {
            let mut visited = vec![start];
            is_seen[start] = true;
            let mut next = 0;
            while let Some(&node) = visited.get(next) {
                next += 1;
                let from = visited.len();
                visited.extend(
                    self.around(node)
                        .filter(|&other| !std::mem::replace(&mut is_seen[other], true)),
                );
                visited[from..].sort_by_key(|&other| self.degree(other));
            }
            visited.iter().for_each(|&node| is_seen[node] = false);
            visited
        };
        (0..3).fold(vec![seed], |visited, _| search(visited[visited.len() - 1]))
    }
}
