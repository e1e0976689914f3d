//! A partial order on the clauses: pairs of which the first must come before the second.

use thiserror::Error;

use crate::formula::{ClauseId, Rows};

/// Why no order of the clauses can respect some precedences.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrecedenceError {
    /// Each of these clauses must come before the next, and the last before the first.
    #[error("the precedences form a cycle: clause {}", round_trip(.0))]
    Cycle(Vec<ClauseId>),
    /// A precedence names a clause that the formula does not have.
    #[error("the formula has no clause {}", .0.number())]
    NoSuchClause(ClauseId),
}

fn round_trip(cycle: &[ClauseId]) -> String {
    let numbers = cycle.iter().chain(cycle.first()).map(|clause| clause.number().to_string());
    numbers.collect::<Vec<_>>().join(" before ")
}

/// Precedences without a cycle. The default has none, and suits any number of clauses.
#[derive(Default)]
pub(crate) struct Precedences {
    /// For each clause, those that must come before it.
    predecessors: Rows<ClauseId>,
}

impl Precedences {
    pub fn new(
        clause_count: usize,
        pairs: &[(ClauseId, ClauseId)],
    ) -> Result<Self, PrecedenceError> {
        let mut named = pairs.iter().flat_map(|&(first, second)| [first, second]);
        if let Some(unknown) = named.find(|clause| clause.index() >= clause_count) {
            return Err(PrecedenceError::NoSuchClause(unknown));
        }
        let by_second = pairs.iter().map(|&(first, second)| (second.index(), first));
        let precedences = Self { predecessors: Rows::grouped(clause_count, by_second) };
        precedences.find_cycle().map_or(Ok(precedences), |cycle| Err(PrecedenceError::Cycle(cycle)))
    }

    /// These precedences with the clauses renumbered by their places in `order`.
    pub fn rearranged(&self, order: &[ClauseId]) -> Self {
        let mut places = order.to_vec();
        for (place, clause) in order.iter().enumerate() {
            places[clause.index()] = ClauseId::from_index(place);
        }
        let moved = |&clause| self.predecessors(clause).iter().map(|first| places[first.index()]);
        Self { predecessors: order.iter().map(moved).collect() }
    }

    pub fn predecessors(&self, clause: ClauseId) -> &[ClauseId] {
        let is_listed = clause.index() < self.predecessors.len();
        if is_listed { &self.predecessors[clause.index()] } else { &[] }
    }

    /// For each clause, how many clauses it must directly precede.
    pub fn successor_counts(&self, clause_count: usize) -> Vec<u32> {
        let mut counts = vec![0; clause_count];
        self.predecessors.items().iter().for_each(|clause| counts[clause.index()] += 1);
        counts
    }

    /// A depth-first search against the arrows, with its own stack since a chain may be very long.
    /// The cycle starts at its lowest clause.
    fn find_cycle(&self) -> Option<Vec<ClauseId>> {
        let count = self.predecessors.len();
        let (mut is_seen, mut is_on_path) = (vec![false; count], vec![false; count]);
        let mut path: Vec<(ClauseId, std::slice::Iter<ClauseId>)> = Vec::new();
        let mut roots = (0..count).map(ClauseId::from_index);
        loop {
            let next = match path.last_mut() {
                Some((_, untried)) => untried.next().copied(),
                None => Some(roots.next()?),
            };
            match next {
                Some(clause) if is_on_path[clause.index()] => {
                    let back = path.iter().rev().map(|(on_path, _)| *on_path);
                    let mut cycle: Vec<_> = back.take_while(|&other| other != clause).collect();
                    cycle.push(clause);
                    let lowest = (0..cycle.len()).min_by_key(|&place| cycle[place])?;
                    cycle.rotate_left(lowest);
                    return Some(cycle);
                }
                Some(clause) if is_seen[clause.index()] => {}
                Some(clause) => {
                    (is_seen[clause.index()], is_on_path[clause.index()]) = (true, true);
                    path.push((clause, self.predecessors(clause).iter()));
                }
                None => is_on_path[path.pop()?.0.index()] = false,
            }
        }
    }
}
