//! The ways to go on with an interval ordering, given its rest.
//!
//! A *move* places a node that is open or in the rest. The node must be adjacent to every open node of
//! the other side, and every open node of its own side must be adjacent to all that it opens. Both are
//! needed, since of two open nodes on opposite sides the first to be placed must be adjacent to the other.

use hashbrown::HashMap;

use super::graph::Graph;
use super::rests::NodeBits;

/// A rest, with its open nodes.
pub struct Front<'graph> {
    graph: &'graph Graph,
    rest: NodeBits,
    /// The variables and then the clauses, each by their number of neighbours in the rest.
    open: [Vec<usize>; 2],
    pub work: usize,
}

impl<'graph> Front<'graph> {
    pub fn new(graph: &'graph Graph, rest: NodeBits, open: &[usize]) -> Self {
        let work = open.iter().map(|&node| 4 * graph.degree(node)).sum();
        let mut front = Self { graph, rest, open: Default::default(), work };
        let mut open = open.to_vec();
        open.sort_by_cached_key(|&node| front.opened_by(node).count());
        for node in open {
            front.open[usize::from(graph.is_clause(node))].push(node);
        }
        front
    }

    fn opened_by(&self, node: usize) -> impl Iterator<Item = usize> {
        self.graph.around(node).filter(|&other| self.rest.contains(other))
    }

    /// Two nodes of the rest, each of which has an open neighbour that the other lacks. Whichever of
    /// those neighbours is placed first needs an added edge, so the rest cannot be finished.
    pub fn crossing(&self) -> Option<[usize; 2]> {
        let only_of = |one, other| {
            let shared = NodeBits::of(self.graph, self.graph.around(other));
            self.opened_by(one).find(|&node| !shared.contains(node))
        };
        let mut pairs = self.open.iter().flat_map(|side| side.windows(2));
        pairs.find_map(|pair| Some([only_of(pair[0], pair[1])?, only_of(pair[1], pair[0])?]))
    }

    /// Every node of one side that could be a move, and perhaps some more.
    fn nearby(&self, side: usize) -> Vec<usize> {
        let graph = self.graph;
        let opposite = self.open[1 - side].iter().min_by_key(|&&node| graph.degree(node));
        let mut nodes: Vec<usize> = match (opposite, self.open[side].first()) {
            (Some(&opposite), _) => graph.around(opposite).collect(),
            (None, Some(&fellow)) => {
                self.opened_by(fellow).flat_map(|node| graph.around(node)).collect()
            }
            (None, None) => {
                let all = [graph.vars(), graph.clauses()][side].clone();
                all.filter(|&node| self.rest.contains(node)).collect()
            }
        };
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// The moves of a front that has no crossing, the one that opens least last. A move is left out
    /// if another opens only a part of what it opens, since it can still follow that one.
    pub fn moves(&mut self) -> Vec<usize> {
        let graph = self.graph;
        let mut allowed: Vec<(usize, Vec<usize>)> = Vec::new();
        for side in 0..2 {
            // With no crossing, what the first open node has in the rest all the others have too.
            let fellow = self.open[side].first().map(|&it| NodeBits::of(graph, graph.around(it)));
            let opposite = NodeBits::of(graph, self.open[1 - side].iter().copied());
            for node in self.nearby(side) {
                self.work += 8 + 2 * graph.degree(node);
                let met = graph.around(node).filter(|&other| opposite.contains(other)).count();
                let opened: Vec<usize> = self.opened_by(node).collect();
                if (self.rest.contains(node) || !opened.is_empty())
                    && met == self.open[1 - side].len()
                    && fellow.iter().all(|own| opened.iter().all(|&new| own.contains(new)))
                {
                    allowed.push((node, opened));
                }
            }
        }
        allowed.sort_by_key(|(_, opened)| opened.len());
        let mut moves = Vec::new();
        let mut by_first_opened: HashMap<usize, Vec<&[usize]>> = HashMap::new();
        for (node, opened) in &allowed {
            let Some(&first) = opened.first() else { return vec![*node] };
            let mut rivals = opened.iter().filter_map(|new| by_first_opened.get(new)).flatten();
            self.work += 2 * opened.len();
            if !rivals.any(|rival| rival.iter().all(|new| opened.binary_search(new).is_ok())) {
                by_first_opened.entry(first).or_default().push(opened);
                moves.push(*node);
            }
        }
        moves.reverse();
        moves
    }
}
