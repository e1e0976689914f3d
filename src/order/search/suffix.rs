//! The end of an ordering, built backward, with a forecast of the added edges still to come.
//!
//! A placed vertex *waits* while it has an unplaced neighbour. The next vertex needs an added edge
//! to each waiting vertex of the other side that is not its neighbour, which it is said to *skip*.
//!
//! If nothing is ever to be skipped, the unplaced neighbours of the waiting vertices of one side
//! form a chain of sets. The *tangle* is Σ min(|R|, |S|) − |R ∩ S| over all pairs of these sets, on
//! both sides. It is 0 exactly for two chains, and so it shows a wrong step long before its cost.

use super::Graph;

/// What a skip costs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// More each time that the same vertex is skipped in a row. A fault is then paid for on the
    /// spot if it can be, which keeps tables small.
    FewEdges,
    /// More with each edge that the clause has already. A faulty variable may then wait to the
    /// very end, at one edge for every clause.
    SmallK,
}

#[derive(Clone, Copy)]
pub struct Prices {
    pub aim: Aim,
    /// The most that skips in a row add to the cost of the next.
    pub urgency: u32,
}

impl Prices {
    /// `together` vertices have been skipped in this step already.
    fn of_skip(self, skipped: &Waiting, is_clause: bool, together: u64) -> u64 {
        let urgency = u64::from(skipped.skips_in_a_row.min(self.urgency));
        1 + match (self.aim, is_clause) {
            (Aim::FewEdges, _) => urgency,
            (Aim::SmallK, true) => urgency + 2 * u64::from(skipped.added),
            (Aim::SmallK, false) => 2 * together,
        }
    }
}

#[derive(Clone, Copy)]
struct Waiting {
    node: u32,
    /// Its unplaced neighbours.
    left: u32,
    added: u32,
    skips_in_a_row: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Score {
    pub added: u64,
    pub cost: u64,
    pub tangle: u64,
}

#[derive(Clone)]
pub struct Suffix {
    pub score: Score,
    is_placed: Vec<bool>,
    placed_around: Vec<u32>,
    placed_count: usize,
    /// The variables, then the clauses, each by ascending `left`.
    waiting: [Vec<Waiting>; 2],
    /// The unplaced nodes of each side that have a placed neighbour.
    fringe: [Vec<u32>; 2],
}

impl Suffix {
    pub fn new(graph: &Graph) -> Self {
        Self {
            score: Score::default(),
            is_placed: vec![false; graph.len()],
            placed_around: vec![0; graph.len()],
            placed_count: 0,
            waiting: Default::default(),
            fringe: Default::default(),
        }
    }

    pub fn is_placed(&self, node: usize) -> bool {
        self.is_placed[node]
    }

    pub fn placed_around(&self, node: usize) -> u32 {
        self.placed_around[node]
    }

    pub fn placed_count(&self) -> usize {
        self.placed_count
    }

    pub fn fringe(&self, clauses: bool) -> &[u32] {
        &self.fringe[usize::from(clauses)]
    }

    pub fn waiting_count(&self) -> usize {
        self.waiting[0].len() + self.waiting[1].len()
    }

    /// The waiting node of one side that has been skipped most often in a row, if any has.
    pub fn most_skipped(&self, clauses: bool) -> Option<usize> {
        let skipped = self.waiting[usize::from(clauses)].iter().filter(|w| w.skips_in_a_row > 0);
        skipped.max_by_key(|waiting| waiting.skips_in_a_row).map(|waiting| waiting.node as usize)
    }

    fn left(&self, graph: &Graph, node: usize) -> u32 {
        graph.degree(node) as u32 - self.placed_around[node]
    }

    /// The score with `node` placed next. `is_near` is all false before and after.
    pub fn score_with(
        &self,
        graph: &Graph,
        node: usize,
        prices: Prices,
        is_near: &mut [bool],
    ) -> Score {
        let is_clause = graph.is_clause(node);
        let (left, mut score) = (self.left(graph, node), self.score);
        let fellows = self.waiting[usize::from(is_clause)].iter();
        score.tangle += fellows.clone().map(|fellow| u64::from(fellow.left.min(left))).sum::<u64>();
        // Fellows that are being skipped cost as much, or it would pay to stay on this side for ever.
        for (together, fellow) in (0..).zip(fellows.filter(|fellow| fellow.skips_in_a_row > 0)) {
            score.cost += prices.of_skip(fellow, is_clause, together) - 1;
        }
        for other in graph.around(node) {
            is_near[other] = true;
            // Each placed neighbour of an unplaced node waits, and has that node in common with this one.
            score.tangle -=
                u64::from(self.placed_around[other] * u32::from(!self.is_placed[other]));
        }
        let (mut met, mut skipped) = (0, 0);
        for equals in self.waiting[usize::from(!is_clause)].chunk_by(|a, b| a.left == b.left) {
            let skipped_before = skipped;
            for waiting in equals.iter().filter(|waiting| !is_near[waiting.node as usize]) {
                score.cost += prices.of_skip(waiting, !is_clause, skipped);
                skipped += 1;
            }
            // A pair's term falls when only the smaller of its two sets loses the node.
            met += equals.len() as u64 - (skipped - skipped_before);
            score.tangle -= met * (skipped - skipped_before);
        }
        graph.around(node).for_each(|other| is_near[other] = false);
        Score { added: score.added + skipped, ..score }
    }

    /// `score` is what `score_with` gave for the node.
    pub fn place(&mut self, graph: &Graph, node: usize, score: Score) {
        let own = usize::from(graph.is_clause(node));
        let added = (score.added - self.score.added) as u32;
        self.score = score;
        self.is_placed[node] = true;
        self.placed_count += 1;
        if let Some(at) = self.fringe[own].iter().rposition(|&other| other as usize == node) {
            self.fringe[own].swap_remove(at);
        }
        for other in graph.around(node) {
            self.placed_around[other] += 1;
            if self.placed_around[other] == 1 && !self.is_placed[other] {
                self.fringe[1 - own].push(other as u32);
            }
        }
        let mut opposite = std::mem::take(&mut self.waiting[1 - own]);
        opposite.retain_mut(|waiting| {
            let left = self.left(graph, waiting.node as usize);
            let is_skipped = std::mem::replace(&mut waiting.left, left) == left;
            waiting.added += u32::from(is_skipped);
            waiting.skips_in_a_row = if is_skipped { waiting.skips_in_a_row + 1 } else { 0 };
            left > 0
        });
        opposite.sort_by_key(|waiting| waiting.left);
        self.waiting[1 - own] = opposite;
        let left = self.left(graph, node);
        if left > 0 {
            let at = self.waiting[own].partition_point(|fellow| fellow.left < left);
            self.waiting[own]
                .insert(at, Waiting { node: node as u32, left, added, skips_in_a_row: 0 });
        }
    }
}
