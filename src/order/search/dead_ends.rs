//! Recognises interval bigraphs by a search over rests that learns why it fails.
//!
//! Deleting components from a rest that can be finished leaves one that can. So a rest that cannot be
//! finished has a *dead end*: some of its components that cannot be finished together, though any fewer
//! can. The search finds one at each failure, and never enters a rest that has a known one.
//!
//! With N nodes and D dead ends it enters O(N³·D + N) rests. A rest that fails is given up for a dead end
//! that was not known when it was entered, and each new one ends at most the N rests on the stack. A
//! failure starts at most N + 1 searches that succeed, and each of those passes at most N rests.

use hashbrown::HashMap;

use super::decision::Decision;
use super::graph::Graph;
use super::moves::Front;
use super::rests::{Components, Rest};
use crate::budget::{Meter, OverBudget};

struct Frame {
    rest: Rest,
    /// The moves that have not failed yet, the most promising last.
    moves: Vec<usize>,
    /// The components that had a part in the failures of moves.
    suspects: Rest,
    /// How many smaller rests have turned out to be no dead end.
    cleared: usize,
}

impl Frame {
    /// The next smaller rest to try once every move has failed: the suspects, which are nearly always
    /// enough, and then the rest without each of its components.
    fn smaller(&self) -> Option<Rest> {
        match self.cleared.checked_sub(1) {
            None if self.suspects == self.rest => Some(Rest::new()),
            None => Some(self.suspects.clone()),
            Some(index) if index < self.rest.len() => {
                Some([&self.rest[..index], &self.rest[index + 1..]].concat())
            }
            Some(_) => None,
        }
    }
}

enum Prospect {
    Finishes,
    /// These of its components cannot be finished together.
    Fails(Rest),
    Unknown(Frame),
}

pub struct DeadEndSearch<'graph> {
    graph: &'graph Graph,
    components: Components<'graph>,
    stack: Vec<Frame>,
    /// For each rest that is known to finish, the move to make.
    first_moves: HashMap<Rest, usize>,
    /// The dead ends, by their last component.
    dead_ends: HashMap<usize, Vec<Rest>>,
    /// The ordering of the graph's components that are done.
    ordering: Vec<usize>,
    is_placed: Vec<bool>,
    first_unplaced: usize,
}

impl<'graph> DeadEndSearch<'graph> {
    pub fn new(graph: &'graph Graph) -> Self {
        Self {
            graph,
            components: Components::new(graph),
            stack: Vec::new(),
            first_moves: HashMap::new(),
            dead_ends: HashMap::new(),
            ordering: Vec::new(),
            is_placed: vec![false; graph.len()],
            first_unplaced: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.components.bytes
    }

    /// The most components that any dead end has had.
    #[cfg(test)]
    pub fn largest_dead_end(&self) -> usize {
        self.dead_ends.values().flatten().map(Vec::len).max().unwrap_or(0)
    }

    pub fn run(&mut self, allowance: u64, meter: &mut Meter) -> Result<Decision, OverBudget> {
        let stop_at = meter.work().saturating_add(allowance);
        loop {
            meter.spend(40 + std::mem::take(&mut self.components.work))?;
            if meter.work() > stop_at {
                return Ok(Decision::Unknown);
            }
            if let Some(frame) = self.stack.pop() {
                self.advance(frame);
                continue;
            }
            let unplaced = (self.first_unplaced..self.graph.len()).find(|&it| !self.is_placed[it]);
            let Some(node) = unplaced else {
                let vertices = self.ordering.iter().map(|&node| self.graph.vertex(node));
                return Ok(Decision::Exists(vertices.collect()));
            };
            self.first_unplaced = node;
            // No placed node is in this component, so the flags serve as scratch space.
            let whole = self.components.whole_around(node, &mut self.is_placed);
            match self.prospect(&whole) {
                Prospect::Finishes => self.place(whole),
                Prospect::Fails(_) => return Ok(Decision::Impossible),
                Prospect::Unknown(frame) => self.stack.push(frame),
            }
        }
    }

    /// Takes one step with the top frame, and puts it back unless it is settled. A frame leaves its result
    /// in the tables, where the one below finds it when it asks again.
    fn advance(&mut self, mut frame: Frame) {
        if self.dead_end_in(&frame.rest).is_some() {
            return;
        }
        let node = frame.moves.last().copied();
        let next = match node {
            Some(node) => Some(self.components.after(&frame.rest, node)),
            None => frame.smaller(),
        };
        let Some(next) = next else {
            self.components.bytes += 64 + size_of_val(&frame.rest[..]);
            let last = *frame.rest.last().expect("the empty rest finishes");
            return self.dead_ends.entry(last).or_default().push(frame.rest);
        };
        match (self.prospect(&next), node) {
            (Prospect::Unknown(inner), _) => return self.stack.extend([frame, inner]),
            (Prospect::Finishes, Some(node)) => {
                self.components.bytes += 64 + size_of_val(&frame.rest[..]);
                self.first_moves.insert(frame.rest, node);
                return;
            }
            (Prospect::Fails(culprits), Some(_)) => {
                frame.moves.pop();
                let parents = culprits.iter().map(|&it| self.components.parent(&frame.rest, it));
                frame.suspects.extend(parents);
                frame.suspects.sort_unstable();
                frame.suspects.dedup();
            }
            (Prospect::Finishes, None) => frame.cleared += 1,
            (Prospect::Fails(_), None) => {
                unreachable!("a part of a rest has no crossing and no dead end that the rest lacks")
            }
        }
        self.stack.push(frame);
    }

    fn dead_end_in(&mut self, rest: &[usize]) -> Option<Rest> {
        let mut known = rest.iter().filter_map(|last| self.dead_ends.get(last)).flatten();
        let work = &mut self.components.work;
        *work += 4 * rest.len();
        let found = known.find(|dead_end| {
            *work += 4;
            dead_end.iter().all(|number| rest.binary_search(number).is_ok())
        });
        found.cloned()
    }

    fn prospect(&mut self, rest: &Rest) -> Prospect {
        if rest.is_empty() || self.first_moves.contains_key(rest) {
            return Prospect::Finishes;
        }
        if let Some(dead_end) = self.dead_end_in(rest) {
            return Prospect::Fails(dead_end);
        }
        let open = self.components.open(rest);
        let mut front = Front::new(self.graph, self.components.nodes(rest), &open);
        let prospect = match front.crossing() {
            Some(nodes) => {
                Prospect::Fails(nodes.map(|node| self.components.holding(rest, node)).into())
            }
            None => Prospect::Unknown(Frame {
                rest: rest.clone(),
                moves: front.moves(),
                suspects: Rest::new(),
                cleared: 0,
            }),
        };
        self.components.work += front.work;
        prospect
    }

    /// Follows the moves that finish a component of the graph. After each come the nodes that it leaves
    /// with nothing to open.
    fn place(&mut self, mut rest: Rest) {
        while let Some(&node) = self.first_moves.get(&rest) {
            let open_before = self.components.open(&rest);
            rest = self.components.after(&rest, node);
            let open = self.components.open(&rest);
            for other in [node].into_iter().chain(open_before).chain(self.graph.around(node)) {
                if !self.is_placed[other] && open.binary_search(&other).is_err() {
                    self.is_placed[other] = true;
                    self.ordering.push(other);
                }
            }
        }
    }
}
