//! The parts of the clauses across a cut, and the buckets into which they sort the assignments there.
//!
//! Invariant: with their holes, the parts are nested. So the longest part that an assignment leaves
//! false, with the values in its holes, decides all others. A bucket is a row or a column of the table.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use crate::formula::{ClauseId, Lit, Var};
use crate::order::{Analysis, Vertex};
use crate::sorting::sort_by_key;

/// Every assignment is drawn as a dot.
pub const MOST_VARS: usize = 8;
pub const MOST_CLAUSES: usize = 8;
/// The richest cut is looked for among so many.
const MOST_CUTS_TRIED: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The later clauses, on the earlier variables.
    #[default]
    Rows,
    /// The earlier clauses, on the later variables.
    Columns,
}

/// What a clause has across the cut.
#[derive(Debug, PartialEq)]
pub struct Part {
    pub clause: ClauseId,
    /// The variables whose bars the clause's bar meets there, ascending.
    pub span: Vec<Var>,
    pub literals: Vec<Lit>,
    /// The variables without which the span would stay the same, and which may so be left out.
    pub removable: Vec<Var>,
}

/// The assignments that make the same parts true.
#[derive(Debug, PartialEq)]
pub struct Bucket {
    /// One for each part.
    pub is_true: Vec<bool>,
    /// Ascending, and never empty.
    pub assignments: Vec<usize>,
}

#[derive(Debug, PartialEq)]
pub struct Crossing {
    pub side: Side,
    pub vars: Vec<Var>,
    /// The longest comes first.
    pub parts: Vec<Part>,
    /// In the order of their longest false parts.
    pub buckets: Vec<Bucket>,
}

impl Part {
    /// The variables of the span that the clause lacks.
    pub fn holes(&self) -> Vec<Var> {
        let is_lacking = |&var: &Var| self.literals.iter().all(|literal| literal.var() != var);
        self.span.iter().copied().filter(is_lacking).collect()
    }
}

impl Bucket {
    /// The index of the longest part that is false.
    pub fn longest_false(&self) -> Option<usize> {
        self.is_true.iter().position(|&is_true| !is_true)
    }
}

/// The parts across a cut, the longest first, or `None` if they are too many or too long.
fn parts(analysis: &Analysis, cut: usize, side: Side) -> Option<Vec<Part>> {
    let graph = &analysis.graph;
    let is_earlier = |vertex| analysis.place_of(vertex) < cut;
    let is_across = |var: Var| is_earlier(Vertex::Var(var)) == (side == Side::Rows);
    let clauses =
        graph.clauses().filter(|&it| is_earlier(Vertex::Clause(it)) != (side == Side::Rows));
    let mut parts = Vec::new();
    for clause in clauses.filter(|&it| graph.vars_of(it).iter().any(|&var| is_across(var))) {
        let is_inside = |var: Var| match side {
            Side::Rows => graph.lowest(clause).is_some_and(|lowest| lowest < var),
            Side::Columns => graph.first_clause(var).is_some_and(|first| first < clause),
        };
        let is_spanned =
            |&var: &Var| is_across(var) && (is_inside(var) || graph.has_edge(clause, var));
        let span = Vec::from_iter(graph.vars().filter(is_spanned).take(MOST_VARS + 1));
        if span.len() > MOST_VARS || parts.len() == MOST_CLAUSES {
            return None;
        }
        let own = analysis.formula.clause(clause).iter().copied();
        let literals = own.filter(|literal| is_across(literal.var())).collect();
        let is_removable = |&var: &Var| is_inside(var) && graph.has_edge(clause, var);
        let removable = span.iter().copied().filter(is_removable).collect();
        parts.push(Part { clause, span, literals, removable });
    }
    sort_by_key(&mut parts, |part| (Reverse(part.span.len()), part.clause));
    Some(parts)
}

/// The first cut with the most parts that can still be drawn.
pub fn richest_cut(analysis: &Analysis, side: Side) -> usize {
    let richness = |&cut: &usize| {
        let parts = parts(analysis, cut, side).unwrap_or_default();
        Reverse((parts.len(), parts.first().map(|part| part.span.len())))
    };
    (0..=analysis.vertex_count().min(MOST_CUTS_TRIED)).min_by_key(richness).unwrap_or(0)
}

impl Crossing {
    /// What crosses the cut after so many vertices, without the literals in `holes`.
    pub fn new(
        analysis: &Analysis,
        cut: usize,
        side: Side,
        holes: &[(ClauseId, Var)],
    ) -> Option<Self> {
        let mut parts = parts(analysis, cut, side)?;
        for Part { clause, literals, removable, .. } in &mut parts {
            let is_left_out = |var| removable.contains(&var) && holes.contains(&(*clause, var));
            literals.retain(|literal| !is_left_out(literal.var()));
        }
        let vars = parts.first().map_or(Vec::new(), |longest| longest.span.clone());
        let mut crossing = Self { side, vars, parts, buckets: Vec::new() };
        for assignment in 0..crossing.assignment_count() {
            let holds =
                |part: &Part| part.literals.iter().any(|&it| crossing.holds(assignment, it));
            let is_true = Vec::from_iter(crossing.parts.iter().map(holds));
            match crossing.buckets.binary_search_by(|bucket| bucket.is_true.cmp(&is_true)) {
                Ok(place) => crossing.buckets[place].assignments.push(assignment),
                Err(place) => {
                    crossing
                        .buckets
                        .insert(place, Bucket { is_true, assignments: vec![assignment] });
                }
            }
        }
        Some(crossing)
    }

    pub fn assignment_count(&self) -> usize {
        1 << self.vars.len()
    }

    /// The binary digit of an assignment that holds a variable's value.
    pub fn digit_of(&self, var: Var) -> Option<usize> {
        Some(1 << self.vars.iter().rev().position(|&own| own == var)?)
    }

    pub fn holds(&self, assignment: usize, literal: Lit) -> bool {
        let digit = self.digit_of(literal.var());
        digit.is_some_and(|digit| (assignment & digit != 0) == literal.is_positive())
    }

    pub fn bucket_of(&self, assignment: usize) -> &Bucket {
        let has_it = |bucket: &&Bucket| bucket.assignments.contains(&assignment);
        self.buckets.iter().find(has_it).expect("every assignment is in a bucket")
    }

    /// The most buckets that parts with these holes can make.
    pub fn bound(&self) -> usize {
        1 + self.parts.iter().map(|part| 1 << part.holes().len()).sum::<usize>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Meter};
    use crate::solve::{Sweeping, Task};
    use crate::testing::{for_seeds, random_cnf};

    #[test]
    fn the_buckets_are_the_rows_and_the_columns_of_the_table() {
        for_seeds(200, |rng| {
            let analysis = Analysis::of(random_cnf(rng, 7, 7));
            let ordering = analysis.merge.ordering();
            let formula = &analysis.formula;
            let sweeping = Sweeping { formula, ordering, task: Task::Count, is_pruned: false };
            let meter = &mut Meter::new(Budget::default());
            let mut run = sweeping.up_to(usize::MAX, meter).unwrap().unwrap();
            for cut in 0..=analysis.vertex_count() {
                let table = run.picture(cut, None, meter).unwrap().table;
                let count = |side| Crossing::new(&analysis, cut, side, &[]).unwrap().buckets.len();
                assert_eq!(count(Side::Rows), table.rows.total);
                assert_eq!(count(Side::Columns), table.columns.total);
            }
        });
    }

    #[test]
    fn the_longest_false_part_and_the_values_in_its_holes_decide_the_bucket() {
        for_seeds(400, |rng| {
            let analysis = Analysis::of(random_cnf(rng, 7, 7));
            let holes = Vec::from_iter(analysis.graph.edges().filter(|_| rng.u8(..5) == 0));
            let side = if rng.bool() { Side::Rows } else { Side::Columns };
            let cut = rng.usize(..=analysis.vertex_count());
            let crossing = Crossing::new(&analysis, cut, side, &holes).unwrap();
            for pair in crossing.parts.windows(2) {
                assert!(pair[1].span.iter().all(|var| pair[0].span.contains(var)));
            }
            let mut buckets = std::collections::BTreeMap::new();
            for assignment in 0..crossing.assignment_count() {
                let bucket = crossing.bucket_of(assignment);
                let holes =
                    bucket.longest_false().map_or(Vec::new(), |it| crossing.parts[it].holes());
                let digits: usize = holes.iter().filter_map(|&var| crossing.digit_of(var)).sum();
                let name = (bucket.longest_false(), assignment & digits);
                assert_eq!(*buckets.entry(name).or_insert(bucket), bucket);
            }
            assert!(crossing.buckets.len() <= crossing.bound());
        });
    }
}
