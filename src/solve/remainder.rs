//! What is left of a formula when some vertices are set aside and some lines are switched off.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::formula::{ClauseId, RuleLine, Var};
use crate::order::{Analysis, Merge, Vertex};
use crate::sorting::set_of;

#[derive(Clone, Copy)]
pub struct Remainder<'data> {
    pub written: &'data Analysis,
    /// The whole formula in the orders that are chosen.
    pub shown: &'data Analysis,
    /// These are vertices of the written formula.
    pub aside: &'data [Vertex],
    pub lines_off: &'data BTreeSet<u32>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct LineBlame {
    pub line: RuleLine,
    /// The k of the remainder with this line switched off too.
    pub k_without: usize,
}

/// Some variables and clauses of the written formula, each in an order.
type Sides = (Vec<Var>, Vec<ClauseId>);

impl Remainder<'_> {
    /// The remainder has the tidy merge, since the greedy one spends its budget on the innocent too.
    pub fn analysis(self) -> Analysis {
        let (vars, clauses) = self.sides();
        self.written.arranged(&vars, &clauses, true)
    }

    /// Judges each line that is still on.
    pub fn blame_by_line(self) -> Vec<LineBlame> {
        let blame = |line: RuleLine| {
            let mut lines_off = self.lines_off.clone();
            lines_off.insert(line.number).then(|| {
                let sides = Remainder { lines_off: &lines_off, ..self }.sides();
                LineBlame { line, k_without: self.k_of(&sides) }
            })
        };
        let lines = set_of(self.written.formula.rules.lines.iter().copied());
        lines.into_iter().filter_map(blame).collect()
    }

    /// Orders that were found for all lines can hide that the others slide along the written line.
    /// So once a line is off, the written orders serve if they do better.
    fn sides(self) -> Sides {
        let chosen = self.sides_in(self.shown);
        if self.lines_off.is_empty() {
            return chosen;
        }
        let written = self.sides_in(self.written);
        if self.k_of(&written) < self.k_of(&chosen) { written } else { chosen }
    }

    fn sides_in(self, whole: &Analysis) -> Sides {
        let is_left = |vertex: &Vertex| {
            let line = vertex.as_clause().and_then(|clause| self.written.formula.line(clause));
            !self.aside.contains(vertex)
                && line.is_none_or(|line| !self.lines_off.contains(&line.number))
        };
        let ordering = whole.merge.ordering().into_iter().filter_map(|it| whole.written(it));
        let left = Vec::from_iter(ordering.filter(is_left));
        let vars = left.iter().filter_map(|vertex| vertex.as_var()).collect();
        (vars, left.iter().filter_map(|vertex| vertex.as_clause()).collect())
    }

    fn k_of(self, (vars, clauses): &Sides) -> usize {
        Merge::of(&self.written.graph.rearranged(vars, clauses)).k()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{KeptRules, Options, parse_with};
    use crate::testing::for_seeds;

    #[test]
    fn a_line_s_blame_is_the_k_without_it_and_shows_a_written_line_in_any_orders() {
        let text =
            "for i in 1..8: atmost(2, x[i..i+3])\nexactly(2, x[1], x[5], x[11])\nx[2] xor x[9]";
        let options = Options { kept_rules: KeptRules::Counting, ..Options::default() };
        let written = Analysis::of(parse_with(text, &options).unwrap().formula);
        for_seeds(30, |rng| {
            let mut vars = Vec::from_iter(written.graph.vars());
            let mut clauses = Vec::from_iter(written.graph.clauses());
            rng.shuffle(&mut vars);
            rng.shuffle(&mut clauses);
            let shown = written.arranged(&vars, &clauses, false);
            let judged = |off: &[u32]| {
                let lines_off = &set_of(off.iter().copied());
                let remainder =
                    Remainder { written: &written, shown: &shown, aside: &[], lines_off };
                (remainder.analysis().merge.k(), remainder.blame_by_line())
            };
            assert_eq!(judged(&[]).0, shown.merge.k());
            for off in [&[][..], &[1], &[2]] {
                let blames = judged(off).1;
                assert_eq!(blames.len(), 3 - off.len());
                for LineBlame { line, k_without } in blames {
                    assert_eq!(judged(&[off, &[line.number]].concat()).0, k_without);
                }
            }
            assert_eq!(judged(&[2, 3]).0, 0);
        });
    }
}
