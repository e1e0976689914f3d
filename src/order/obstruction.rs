//! The two patterns of the paper's Figure 1, which rule out a merge with k = 0.
//!
//! With variables x < y ≤ z and clauses A < B ≤ C, both have the edges A–z and C–x and lack B–z and
//! C–y; in the two-clause pattern B is C and y is z. Obstructions that lack the same edges differ
//! only in their witnesses A and x, so each is listed once: A is the first clause of z, and x the
//! lowest variable of C.

use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};
use std::ops::Deref;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Incidence, Vertex};
use crate::formula::{ClauseId, Formula, Var};

/// A pattern in a formula's two orders that rules out a merge with k = 0.
///
/// With variables x < y ≤ z and clauses A < B ≤ C, A has z and C has x, while B lacks z and C lacks
/// y. Either B is C and y is z, or all six differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Obstruction {
    pub(crate) a: ClauseId,
    pub(crate) b: ClauseId,
    pub(crate) c: ClauseId,
    pub(crate) x: Var,
    pub(crate) y: Var,
    pub(crate) z: Var,
}

impl Obstruction {
    /// A, B and C.
    pub fn clauses(&self) -> [ClauseId; 3] {
        [self.a, self.b, self.c]
    }

    /// x, y and z.
    pub fn vars(&self) -> [Var; 3] {
        [self.x, self.y, self.z]
    }

    /// Whether B is C and y is z.
    pub fn is_two_clause(&self) -> bool {
        self.b == self.c
    }

    /// The occurrences that it consists of: z in A, and x in C.
    pub fn edges(&self) -> [(ClauseId, Var); 2] {
        [(self.a, self.z), (self.c, self.x)]
    }

    /// The one or two occurrences that it lacks: z in B, and y in C. Adding either removes the obstruction.
    pub fn non_edges(&self) -> Vec<(ClauseId, Var)> {
        let mut missing = vec![(self.b, self.z), (self.c, self.y)];
        missing.dedup();
        missing
    }

    /// The pattern on these vertices, which are ascending, if they are two or three of each side.
    /// Whether a graph has its edges is another question.
    pub(crate) fn on(vertices: &[Vertex]) -> Option<Self> {
        let vars: Vec<_> = vertices.iter().filter_map(|vertex| vertex.as_var()).collect();
        let clauses: Vec<_> = vertices.iter().filter_map(|vertex| vertex.as_clause()).collect();
        match (&vars[..], &clauses[..]) {
            (&[x, z], &[a, c]) => Some(Self { a, b: c, c, x, y: z, z }),
            (&[x, y, z], &[a, b, c]) => Some(Self { a, b, c, x, y, z }),
            _ => None,
        }
    }

    /// Whether `graph`, which lacks the same edges, has an obstruction on them too.
    pub(crate) fn has_twin_in(&self, graph: &Incidence) -> bool {
        graph.first_clause(self.z).is_some_and(|first| first < self.b)
            && graph.lowest(self.c).is_some_and(|lowest| lowest < self.y)
    }
}

/// The obstructions in a formula's orders as written. There are none exactly when its
/// [`merge`](crate::merge) has k = 0.
///
/// Those that lack the same occurrences are listed once, and those of two clauses come first. The
/// first takes near-linear time. The rest come lazily, since they can far outnumber the literals.
///
/// ```
/// let formula = kinterval::parse("A: z\nC: x")?.formula;
/// let found = kinterval::find_obstructions(&formula).next().expect("the two edges cross");
/// let (clause, var) = found.non_edges()[0];
/// assert_eq!((&*formula.clause_label(clause), &*formula.var_name(var)), ("C", "z"));
///
/// let repaired = kinterval::parse("A: z\nC: x z")?.formula;
/// assert_eq!(kinterval::find_obstructions(&repaired).next(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find_obstructions(formula: &Formula) -> impl Iterator<Item = Obstruction> {
    of_both_kinds(Rc::new(Incidence::of(formula)))
}

/// The obstructions that `find_obstructions` gives, one at a time.
pub(crate) fn obstructions(graph: &Incidence) -> impl Iterator<Item = Obstruction> {
    of_both_kinds(graph)
}

/// The same obstructions by ascending B from `start` on, and then the earlier ones.
pub(crate) fn obstructions_from(
    graph: &Incidence,
    start: ClauseId,
) -> impl Iterator<Item = Obstruction> {
    let by_clause = move |from: ClauseId| {
        let (mut twos, mut threes) =
            (two_clause(graph, from).peekable(), three_clause(graph, from).peekable());
        std::iter::from_fn(move || {
            let next_two = twos.peek().map(|two| two.b);
            threes.next_if(|three| next_two.is_none_or(|b| three.b < b)).or_else(|| twos.next())
        })
    };
    let earlier = std::iter::once_with(move || by_clause(ClauseId::from_index(0))).flatten();
    by_clause(start).chain(earlier.take_while(move |found| found.b < start))
}

/// A graph that the iterators borrow, or own between them.
trait Handle: Deref<Target = Incidence> + Clone {}

impl Handle for &Incidence {}
impl Handle for Rc<Incidence> {}

fn of_both_kinds(graph: impl Handle) -> impl Iterator<Item = Obstruction> {
    let first = ClauseId::from_index(0);
    two_clause(graph.clone(), first)
        .chain(std::iter::once_with(move || three_clause(graph, first)).flatten())
}

fn two_clause(graph: impl Handle, from: ClauseId) -> impl Iterator<Item = Obstruction> {
    skipped_variables(graph.clone(), from, Incidence::lowest).filter_map(move |(c, z)| {
        Some(Obstruction { a: graph.first_clause(z)?, b: c, c, x: graph.lowest(c)?, y: z, z })
    })
}

fn three_clause(graph: impl Handle, from: ClauseId) -> impl Iterator<Item = Obstruction> {
    let first_holes: Rc<[_]> = graph.clauses().map(|c| holes(&*graph, c).next()).collect();
    // For each clause, the lowest hole of any later clause: a z above it is sure to give a pattern.
    let mut lowest_later = vec![None; first_holes.len()];
    for index in (1..first_holes.len()).rev() {
        lowest_later[index - 1] = lowest_later[index].into_iter().chain(first_holes[index]).min();
    }
    skipped_variables(graph.clone(), from, move |_, b| lowest_later[b.index()]).flat_map(
        move |(b, z)| {
            let (graph, first_holes) = (graph.clone(), first_holes.clone());
            let later = (b.number()..graph.clause_count()).map(ClauseId::from_index);
            later
                .filter(move |c| first_holes[c.index()].is_some_and(|hole| hole < z))
                .flat_map(move |c| completions(graph.clone(), b, c, z))
        },
    )
}

/// The three-clause obstructions with these B, C and z.
fn completions(
    graph: impl Handle,
    b: ClauseId,
    c: ClauseId,
    z: Var,
) -> impl Iterator<Item = Obstruction> {
    holes(graph.clone(), c).take_while(move |&y| y < z).filter_map(move |y| {
        Some(Obstruction { a: graph.first_clause(z)?, b, c, x: graph.lowest(c)?, y, z })
    })
}

/// The variables above the clause's lowest one that it lacks, ascending.
fn holes(graph: impl Handle, clause: ClauseId) -> impl Iterator<Item = Var> {
    let from = graph.lowest(clause).map_or(graph.var_count(), Var::index);
    (from..graph.var_count()).map(Var::from_index).filter(move |&var| !graph.has_edge(clause, var))
}

/// Each clause from `from` on, with each variable above its `floor` that it lacks and an earlier
/// clause has.
fn skipped_variables(
    graph: impl Handle,
    from: ClauseId,
    floor: impl Fn(&Incidence, ClauseId) -> Option<Var>,
) -> impl Iterator<Item = (ClauseId, Var)> {
    let mut clauses = graph.clauses();
    let mut seen = BTreeSet::new();
    let mut cursor: Option<(ClauseId, Var)> = None;
    std::iter::from_fn(move || {
        loop {
            if let Some((clause, last)) = cursor {
                let mut above = seen.range((Excluded(last), Unbounded));
                if let Some(&var) = above.find(|&&var| !graph.has_edge(clause, var)) {
                    cursor = Some((clause, var));
                    return cursor;
                }
            }
            let clause = clauses.next()?;
            seen.extend(graph.introduced_by(clause));
            cursor = floor(&graph, clause).filter(|_| clause >= from).map(|var| (clause, var));
        }
    })
}
