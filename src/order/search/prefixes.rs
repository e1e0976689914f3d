//! Decides exactly whether a k-interval ordering exists, by extending prefixes depth-first.
//!
//! What can follow a prefix depends on which nodes it has placed and on the debts of the open ones,
//! but not on their order. Leaving nodes out of an ordering adds no edge, so it is never worse to have
//! placed more nodes with no more of them open and no greater debts. Three exact rules follow, and
//! they leave few prefixes to try when k is 0:
//!
//! - A harmless node that opens nothing is placed at once.
//! - If a harmless node opens only nodes that another one opens too, the other need not come first.
//! - When a prefix fails, so does each shorter one that had all its open nodes, with the same debts.

use hashbrown::HashSet;

use super::Graph;
use super::decision::Decision;
use super::prefix::{Prefix, Status};
use super::screen::{finds_hole, lexicographic_order};
use crate::budget::{Meter, OverBudget};

struct Frame {
    mark: usize,
    /// Those not yet tried, the most promising last.
    candidates: Vec<usize>,
}

pub struct PrefixSearch<'graph> {
    graph: &'graph Graph,
    k: usize,
    prefix: Prefix<'graph>,
    stack: Vec<Frame>,
    failed: HashSet<Vec<u64>>,
    failed_bytes: usize,
    /// Components are placed one after another; this is the current one.
    component: Vec<usize>,
    first_unplaced: usize,
    /// All false, or all zero, between uses.
    is_seen: Vec<bool>,
    shared: Vec<usize>,
}

impl<'graph> PrefixSearch<'graph> {
    pub fn new(graph: &'graph Graph, k: usize) -> Self {
        let mut search = Self {
            graph,
            k,
            prefix: Prefix::new(graph, k),
            stack: Vec::new(),
            failed: HashSet::new(),
            failed_bytes: 0,
            component: (0..graph.len()).collect(),
            first_unplaced: 0,
            is_seen: vec![false; graph.len()],
            shared: vec![0; graph.len()],
        };
        // With no frame to extend, the decision is that there is no ordering.
        if k > 0 || !finds_hole(graph, &mut search.prefix.work) {
            search.place_quiet_nodes();
            search.push_frame();
        }
        search
    }

    pub fn run(&mut self, allowance: u64, meter: &mut Meter) -> Result<Decision, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        while self.prefix.placed_count() < self.graph.len() {
            meter.spend(20 + std::mem::take(&mut self.prefix.work))?;
            if meter.work() > stop_at {
                return Ok(Decision::Unknown);
            }
            if meter.afford(4 * self.failed_bytes as u64).is_err() {
                (self.failed, self.failed_bytes) = (HashSet::new(), 0);
            }
            let Some(frame) = self.stack.last_mut() else { return Ok(Decision::Impossible) };
            self.prefix.undo_to(frame.mark);
            match frame.candidates.pop() {
                Some(node) => self.try_next(node),
                None => self.fail(),
            }
        }
        Ok(Decision::Exists(
            self.prefix.placed().into_iter().map(|node| self.graph.vertex(node)).collect(),
        ))
    }

    fn try_next(&mut self, node: usize) {
        if self.opens_a_stranger(node) || self.is_dominated(node) {
            return;
        }
        self.prefix.place(node, self.stack.len());
        if !self.prefix.is_viable() {
            return;
        }
        self.place_quiet_nodes();
        let key = self.prefix.key();
        if self.failed.contains(&key) {
            self.stack.truncate(self.prefix.last_touch());
        } else {
            self.push_frame();
        }
    }

    /// Gives up the top frame, whose state is the current one, and all that its failure settles.
    fn fail(&mut self) {
        let depth = self.prefix.last_touch();
        while let Some(frame) = self.stack.pop() {
            self.prefix.undo_to(frame.mark);
            let key = self.prefix.key();
            self.failed_bytes += 48 + size_of_val(&key[..]);
            self.failed.insert(key);
            if self.stack.len() <= depth {
                break;
            }
        }
    }

    fn place_quiet_nodes(&mut self) {
        loop {
            let before = self.prefix.mark();
            self.prefix.work += self.prefix.quiet().len();
            for node in self.prefix.quiet().to_vec() {
                if self.prefix.is_harmless(node) {
                    self.prefix.place(node, self.stack.len());
                }
            }
            if self.prefix.mark() == before {
                return;
            }
        }
    }

    fn push_frame(&mut self) {
        let mut candidates = if self.prefix.all_open().next().is_none() {
            self.start_component()
        } else {
            let mut nodes = [self.nearby(false), self.nearby(true)].concat();
            self.prefix.work += 8 * nodes.len();
            let may_charge = |node| self.k > 0 && !self.graph.is_clause(node);
            nodes.retain(|&node| {
                self.prefix.status(node) != Status::Placed
                    && (self.prefix.is_harmless(node) || may_charge(node))
                    && !std::mem::replace(&mut self.is_seen[node], true)
            });
            nodes.iter().for_each(|&node| self.is_seen[node] = false);
            nodes.sort_by_cached_key(|&node| {
                let is_unseen = self.prefix.status(node) == Status::Unseen;
                let cost = self.prefix.strangers(node) + self.prefix.would_open(node);
                (2 * cost + usize::from(is_unseen), node)
            });
            nodes
        };
        candidates.reverse();
        self.stack.push(Frame { mark: self.prefix.mark(), candidates });
    }

    /// An interval ordering starts near an end of the graph, so those nodes are tried first.
    fn start_component(&mut self) -> Vec<usize> {
        let unplaced = (self.first_unplaced..self.graph.len())
            .find(|&node| self.prefix.status(node) != Status::Placed);
        let Some(seed) = unplaced else { return Vec::new() };
        self.first_unplaced = seed;
        self.component = self.graph.component_from_end(seed, &mut self.is_seen);
        for _ in 0..3 {
            self.component = lexicographic_order(self.graph, &self.component, &mut self.shared);
        }
        self.component.iter().for_each(|&node| self.shared[node] = 0);
        self.component.clone()
    }

    /// Every node of one side that could come next, and perhaps some more.
    fn nearby(&self, clauses: bool) -> Vec<usize> {
        let graph = self.graph;
        let least_busy =
            |side| self.prefix.open(side).iter().copied().min_by_key(|&node| graph.degree(node));
        match (least_busy(!clauses), least_busy(clauses)) {
            (Some(opposite), _) if self.k == 0 => graph.around(opposite).collect(),
            // What the next node opens must be a neighbour of every other open node on its side.
            (None, Some(fellow)) if self.k == 0 => {
                let unseen = graph
                    .around(fellow)
                    .filter(|&other| self.prefix.status(other) == Status::Unseen);
                unseen.flat_map(|other| graph.around(other)).chain([fellow]).collect()
            }
            _ => self
                .component
                .iter()
                .copied()
                .filter(|&node| graph.is_clause(node) == clauses)
                .collect(),
        }
    }

    /// A quick test that spares most candidates the cost of being placed and found unviable.
    fn opens_a_stranger(&mut self, node: usize) -> bool {
        self.prefix.work += self.graph.degree(node);
        let mut opened =
            self.graph.around(node).filter(|&other| self.prefix.status(other) == Status::Unseen);
        (self.k == 0 || !self.graph.is_clause(node))
            && opened.any(|other| self.prefix.strangers(other) > self.k)
    }

    fn is_dominated(&mut self, node: usize) -> bool {
        let (graph, prefix) = (self.graph, &self.prefix);
        let opened = graph.around(node).filter(|&other| prefix.status(other) == Status::Unseen);
        let rivals = opened.flat_map(|other| graph.around(other));
        let rank = |node| (prefix.would_open(node), node);
        let (mut is_dominated, mut work) = (false, 0);
        for rival in rivals.clone() {
            work += 2;
            self.shared[rival] += 1;
            is_dominated |= self.shared[rival] == prefix.would_open(rival)
                && rank(rival) < rank(node)
                && prefix.is_harmless(rival);
        }
        rivals.for_each(|rival| self.shared[rival] = 0);
        self.prefix.work += work;
        is_dominated
    }
}
