//! Some vertices of the incidence graph with the edges among them, whatever their orders.

use serde::{Deserialize, Serialize};

use super::{Incidence, Vertex};
use crate::formula::{ClauseId, Var};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Subgraph {
    /// Ascending.
    pub vertices: Vec<Vertex>,
    /// By the places of their ends in `vertices`, the variable first.
    pub edges: Vec<(usize, usize)>,
}

impl Subgraph {
    pub fn whole(graph: &Incidence) -> Self {
        let edge =
            |(clause, var): (ClauseId, Var)| (var.index(), graph.var_count() + clause.index());
        Self { vertices: graph.vertices().collect(), edges: graph.edges().map(edge).collect() }
    }

    pub fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.vertices.len()];
        for &(one, other) in &self.edges {
            neighbours[one].push(other);
            neighbours[other].push(one);
        }
        neighbours
    }

    /// Whether every vertex has two neighbours, which makes a connected graph one cycle.
    pub fn is_cycle(&self) -> bool {
        self.neighbours().iter().all(|around| around.len() == 2)
    }

    /// For each vertex, the place in `other` that an isomorphism takes it to. This backtracks, and is
    /// meant for a dozen vertices.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Vec<usize>> {
        fn extend(images: &mut Vec<usize>, own: &[Vec<usize>], others: &[Vec<usize>]) -> bool {
            let Some(around) = own.get(images.len()) else { return true };
            (0..others.len()).any(|image| {
                let agrees = |(earlier, &its): (usize, &usize)| {
                    its != image && around.contains(&earlier) == others[image].contains(&its)
                };
                if around.len() != others[image].len() || !images.iter().enumerate().all(agrees) {
                    return false;
                }
                images.push(image);
                let is_complete = extend(images, own, others);
                images.truncate(images.len() - usize::from(!is_complete));
                is_complete
            })
        }
        let (mut images, size) = (Vec::new(), |it: &Self| (it.vertices.len(), it.edges.len()));
        (size(self) == size(other) && extend(&mut images, &self.neighbours(), &other.neighbours()))
            .then_some(images)
    }
}
