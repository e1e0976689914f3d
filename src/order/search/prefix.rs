//! The start of an ordering, built vertex by vertex and undone again.
//!
//! A vertex is *open* when it is unplaced but has a placed neighbour. The paper's two conditions
//! then read: a clause gets an added edge to each variable outside it that is placed while the
//! clause is open (its *debt*), and to each that is open when the clause is placed.

use super::Graph;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Unseen,
    Open,
    Placed,
}

/// A set of nodes with constant-time changes.
struct NodeSet {
    members: Vec<usize>,
    place: Vec<usize>,
}

impl NodeSet {
    fn new(node_count: usize) -> Self {
        Self { members: Vec::new(), place: vec![usize::MAX; node_count] }
    }

    fn set(&mut self, node: usize, is_member: bool) {
        match (self.place[node], is_member) {
            (usize::MAX, true) => {
                self.place[node] = self.members.len();
                self.members.push(node);
            }
            (usize::MAX, false) | (_, true) => {}
            (place, false) => {
                self.members.swap_remove(place);
                self.members.get(place).into_iter().for_each(|&moved| self.place[moved] = place);
                self.place[node] = usize::MAX;
            }
        }
    }
}

enum Change {
    Status(usize, Status),
    /// With the clause's earlier `touched_at`.
    Debt(usize, usize),
}

pub struct Prefix<'graph> {
    graph: &'graph Graph,
    k: usize,
    status: Vec<Status>,
    open_around: Vec<usize>,
    unseen_around: Vec<usize>,
    debt: Vec<usize>,
    /// For an open node, the depth at which it was opened or last charged.
    touched_at: Vec<usize>,
    /// The variables, then the clauses.
    open: [NodeSet; 2],
    /// Unplaced nodes that would open nothing.
    quiet: NodeSet,
    placed_count: usize,
    /// One bit a node.
    placed_bits: Vec<u64>,
    log: Vec<Change>,
    pub work: usize,
}

impl<'graph> Prefix<'graph> {
    pub fn new(graph: &'graph Graph, k: usize) -> Self {
        let count = graph.len();
        let mut quiet = NodeSet::new(count);
        (0..count).for_each(|node| quiet.set(node, graph.degree(node) == 0));
        Self {
            graph,
            k,
            status: vec![Status::Unseen; count],
            open_around: vec![0; count],
            unseen_around: (0..count).map(|node| graph.degree(node)).collect(),
            debt: vec![0; count],
            touched_at: vec![0; count],
            open: [NodeSet::new(count), NodeSet::new(count)],
            quiet,
            placed_count: 0,
            placed_bits: vec![0; count.div_ceil(64)],
            log: Vec::new(),
            work: 0,
        }
    }

    pub fn status(&self, node: usize) -> Status {
        self.status[node]
    }

    pub fn open(&self, clauses: bool) -> &[usize] {
        &self.open[usize::from(clauses)].members
    }

    pub fn all_open(&self) -> impl Iterator<Item = usize> {
        self.open.iter().flat_map(|side| side.members.iter().copied())
    }

    pub fn quiet(&self) -> &[usize] {
        &self.quiet.members
    }

    pub fn placed_count(&self) -> usize {
        self.placed_count
    }

    /// How many nodes placing this one would open.
    pub fn would_open(&self, node: usize) -> usize {
        self.unseen_around[node]
    }

    /// Is the same for two prefixes exactly when they have the same nodes and the same open debts.
    pub fn key(&mut self) -> Vec<u64> {
        let indebted = self.open(true).iter().filter(|&&clause| self.debt[clause] > 0);
        let mut key = self.placed_bits.clone();
        key.extend(indebted.map(|&clause| (clause as u64) << 32 | self.debt[clause] as u64));
        key[self.placed_bits.len()..].sort_unstable();
        self.work += 40 + key.len();
        key
    }

    /// The open nodes of the other side that are not its neighbours.
    pub fn strangers(&self, node: usize) -> usize {
        self.open(!self.graph.is_clause(node)).len() - self.open_around[node]
    }

    /// Whether placing the node now stays within k and charges no other clause.
    pub fn is_harmless(&self, node: usize) -> bool {
        let allowed = if self.graph.is_clause(node) { self.k } else { 0 };
        self.debt[node] + self.strangers(node) <= allowed
    }

    /// An open clause and an open variable outside it cost an edge whichever comes first.
    pub fn is_viable(&self) -> bool {
        self.open(true).iter().all(|&clause| self.is_harmless(clause))
    }

    /// The greatest depth at which a node that is still open was touched.
    pub fn last_touch(&self) -> usize {
        self.all_open().map(|node| self.touched_at[node]).max().unwrap_or(0)
    }

    pub fn place(&mut self, node: usize, depth: usize) {
        let graph = self.graph;
        if !graph.is_clause(node) && self.strangers(node) > 0 {
            self.work += 4 * self.open(true).len();
            for &clause in
                self.open[1].members.iter().filter(|&&clause| !graph.has_edge(node, clause))
            {
                self.debt[clause] += 1;
                self.log.push(Change::Debt(
                    clause,
                    std::mem::replace(&mut self.touched_at[clause], depth),
                ));
            }
        }
        self.change(node, Status::Placed);
        for other in graph.around(node) {
            if self.status[other] == Status::Unseen {
                self.touched_at[other] = depth;
                self.change(other, Status::Open);
            }
        }
    }

    fn change(&mut self, node: usize, status: Status) {
        self.log.push(Change::Status(node, self.status[node]));
        self.set_status(node, status);
    }

    fn set_status(&mut self, node: usize, new: Status) {
        let old = std::mem::replace(&mut self.status[node], new);
        let shift = |count: &mut usize, status| {
            *count = *count + usize::from(new == status) - usize::from(old == status)
        };
        let side = usize::from(self.graph.is_clause(node));
        shift(&mut self.placed_count, Status::Placed);
        self.placed_bits[node / 64] ^=
            u64::from((old == Status::Placed) != (new == Status::Placed)) << (node % 64);
        self.open[side].set(node, new == Status::Open);
        self.quiet.set(node, new != Status::Placed && self.unseen_around[node] == 0);
        self.work += 4 + 2 * self.graph.degree(node);
        for other in self.graph.around(node) {
            shift(&mut self.open_around[other], Status::Open);
            shift(&mut self.unseen_around[other], Status::Unseen);
            if self.unseen_around[other] <= 1 {
                self.quiet.set(
                    other,
                    self.status[other] != Status::Placed && self.unseen_around[other] == 0,
                );
            }
        }
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        while self.log.len() > mark {
            match self.log.pop() {
                Some(Change::Status(node, status)) => self.set_status(node, status),
                Some(Change::Debt(clause, touched_at)) => {
                    self.debt[clause] -= 1;
                    self.touched_at[clause] = touched_at;
                }
                None => {}
            }
        }
    }

    /// The placed nodes in their order.
    pub fn placed(&self) -> Vec<usize> {
        // A placed node's last change of status is the one that placed it.
        let mut is_listed = vec![false; self.graph.len()];
        let mut nodes = Vec::new();
        for change in self.log.iter().rev() {
            if let &Change::Status(node, _) = change
                && self.status[node] == Status::Placed
                && !std::mem::replace(&mut is_listed[node], true)
            {
                nodes.push(node);
            }
        }
        nodes.reverse();
        nodes
    }
}
