//! Exercises drawn from a seed and marked by the engine.
//!
//! Links hold only the kind and the seed, so the draws below must never change.

use std::rc::Rc;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::families::Dice;
use crate::budget::{Budget, Meter};
use crate::dp::{Cell, CutPicture, Explanation, Source, Task};
use crate::formula::{ClauseId, Formula};
use crate::order::{Analysis, Obstruction, Vertex, obstructions};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Obstruction,
    Place,
    Least,
    Cell,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    pub kind: Kind,
    pub seed: u32,
    /// The try so far: picked vertices (variables first, from 0), one slot, every slot, or one number.
    #[serde(default)]
    pub answer: Vec<u32>,
    #[serde(default)]
    pub checked: bool,
}

impl Exercise {
    pub fn new(kind: Kind, seed: u32) -> Self {
        Self { kind, seed, answer: Vec::new(), checked: false }
    }
}

#[derive(Debug, PartialEq)]
pub enum Question {
    Obstruction,
    /// Where does the greedy merge put this clause, with q = k?
    Place(ClauseId),
    Least,
    /// What does the picture's chosen cell hold?
    Cell(Rc<CutPicture>),
}

#[derive(Debug, PartialEq)]
pub struct Puzzle {
    pub analysis: Rc<Analysis>,
    pub question: Question,
}

/// Why a try is wrong, or why it is right.
pub type Marking = Result<String, String>;

impl Puzzle {
    pub fn new(kind: Kind, seed: u32) -> Self {
        let mut dice = Dice(Rng::with_seed(seed.into()));
        loop {
            let analysis =
                Analysis::of(banded(&mut dice, if kind == Kind::Cell { (5, 4) } else { (6, 5) }));
            if let Some(question) = question(kind, &analysis, &mut dice) {
                return Self { analysis: Rc::new(analysis), question };
            }
        }
    }

    /// The slots that `answer` stands for in the merge by hand: all at the end before any move.
    pub fn slots(&self, answer: &[u32]) -> Vec<u32> {
        crate::order::valid_slots(&self.analysis.graph, answer)
    }

    pub fn picked(&self, answer: &[u32]) -> Vec<Vertex> {
        let vars = self.analysis.formula.vars().map(Vertex::Var);
        let vertices =
            (0..).zip(vars.chain(self.analysis.formula.clause_ids().map(Vertex::Clause)));
        vertices.filter(|(index, _)| answer.contains(index)).map(|(_, vertex)| vertex).collect()
    }

    pub fn mark(&self, answer: &[u32]) -> Marking {
        let only = || answer.first().map(|&number| number as usize).ok_or("Give an answer first.");
        match &self.question {
            Question::Obstruction => self.mark_obstruction(&self.picked(answer)),
            Question::Place(clause) => {
                self.mark_place(*clause, only()?.min(self.analysis.graph.var_count()))
            }
            Question::Least => self.mark_least(&self.slots(answer)),
            Question::Cell(picture) => self.mark_cell(picture, only()?),
        }
    }

    fn mark_obstruction(&self, picked: &[Vertex]) -> Marking {
        let vars: Vec<_> = picked.iter().filter_map(|vertex| vertex.as_var()).collect();
        let clauses: Vec<_> = picked.iter().filter_map(|vertex| vertex.as_clause()).collect();
        let pattern = match (&vars[..], &clauses[..]) {
            (&[x, z], &[a, c]) => Obstruction { a, b: c, c, x, y: z, z },
            (&[x, y, z], &[a, b, c]) => Obstruction { a, b, c, x, y, z },
            _ => {
                return Err(
                    "An obstruction has two variables and two clauses, or three of each.".into()
                );
            }
        };
        let named = |(clause, var)| {
            format!(
                "{}–{}",
                self.analysis.formula.clause_label(clause),
                self.analysis.formula.var_name(var)
            )
        };
        let is_edge = |&(clause, var): &(_, _)| self.analysis.graph.has_edge(clause, var);
        if let Some(edge) = pattern.edges().into_iter().find(|edge| !is_edge(edge)) {
            return Err(format!(
                "The pattern's two edges cross: first clause to last variable, last clause to first variable. {} is not an edge.",
                named(edge)
            ));
        }
        match pattern.non_edges().into_iter().find(is_edge) {
            Some(edge) => Err(format!(
                "The edges do cross, but the pattern needs {} to be missing, and it is an edge.",
                named(edge)
            )),
            None => {
                let missing: Vec<String> = pattern.non_edges().into_iter().map(named).collect();
                Ok(format!(
                    "{} and {} cross, so every merge has to add {}.",
                    named(pattern.edges()[0]),
                    named(pattern.edges()[1]),
                    missing.join(" or ")
                ))
            }
        }
    }

    fn mark_place(&self, clause: ClauseId, slot: usize) -> Marking {
        let (label, budget, slots) = (
            self.analysis.formula.clause_label(clause),
            self.analysis.merge.k(),
            self.analysis.merge.slots(),
        );
        let needed: Vec<_> = self
            .analysis
            .graph
            .added_edges(clause, slot)
            .map(|edge| self.analysis.formula.var_name(edge.var))
            .collect();
        if slots.get(clause.number()).is_some_and(|&next| slot > next as usize) {
            let next = self.analysis.formula.clause_label(ClauseId::from_index(clause.number()));
            Err(format!(
                "{label} has to stay before {next}: the merge keeps the order of the clauses."
            ))
        } else if needed.len() > budget {
            Err(format!(
                "There {label} needs edges to {}, which is more than q = {budget}.",
                needed.join(" and ")
            ))
        } else if slot != slots[clause.index()] as usize {
            Err(format!(
                "{label} fits there, but also further right, which leaves more room for the clauses still to come."
            ))
        } else {
            Ok(format!(
                "Of the positions open to {label}, that is the last where it stays within q = {budget}."
            ))
        }
    }

    fn mark_least(&self, slots: &[u32]) -> Marking {
        let counts = self.analysis.graph.added_counts(slots);
        let worst = self.analysis.graph.clauses().max_by_key(|clause| counts[clause.index()]);
        let Some(worst) = worst.filter(|clause| counts[clause.index()] > self.analysis.merge.k())
        else {
            return Ok(format!(
                "k = {} is the least that any merge of these orders reaches.",
                self.analysis.merge.k()
            ));
        };
        let way = if self.analysis.merge.slots()[worst.index()] < slots[worst.index()] {
            "left"
        } else {
            "right"
        };
        let label = self.analysis.formula.clause_label(worst);
        Err(format!(
            "{label} needs the most added edges, {}, and some merge gives every clause fewer. Try it further {way}.",
            counts[worst.index()]
        ))
    }

    fn mark_cell(&self, picture: &CutPicture, guess: usize) -> Marking {
        let value = picture.table.value(picture.chosen).unwrap_or_default();
        let terms: Vec<&str> = picture.sources.iter().map(|source| source.value.as_str()).collect();
        if guess.to_string() == value {
            return Ok(format!(
                "The terms that lead here add up: {} = {value}.",
                terms.join(" + ")
            ));
        }
        let sources = &picture.sources;
        let is_twice =
            |source: &&Source| sources.iter().filter(|other| other.cell == source.cell).count() > 1;
        let hint = match sources.iter().find(is_twice) {
            None => "The outlined cells of the table before lead to this one; add them up.",
            Some(_) => {
                "The outlined cells of the table before lead to this one; add them up. One marked ×2 leads here with both values of the variable, and counts twice."
            }
        };
        let is_one_term = terms.contains(&guess.to_string().as_str());
        Err(if is_one_term {
            format!("{guess} is only one of the terms. {hint}")
        } else {
            format!("Not {guess}. {hint}")
        })
    }
}

/// Short clauses near the diagonal, so that k is small.
fn banded(dice: &mut Dice, (var_count, clause_count): (usize, usize)) -> Formula {
    let mut formula = Formula::new(var_count);
    for clause in 0..clause_count {
        let mut nearby: Vec<usize> =
            (clause.saturating_sub(1)..var_count.min(clause + 4)).collect();
        dice.shuffle(&mut nearby);
        nearby.truncate(2 + dice.below(2));
        nearby.sort_unstable();
        formula.push(dice.signed(nearby));
    }
    formula
}

/// `None` if the formula would make a dull question.
fn question(kind: Kind, analysis: &Analysis, dice: &mut Dice) -> Option<Question> {
    let Analysis { formula, graph, merge, .. } = analysis;
    let slots = merge.slots();
    if formula.vars().any(|var| graph.first_clause(var).is_none()) {
        return None;
    }
    match kind {
        Kind::Obstruction => {
            (1..=3).contains(&obstructions(graph).take(4).count()).then_some(Question::Obstruction)
        }
        Kind::Place => {
            let index = 1 + dice.below(slots.len() - 2);
            (merge.k() == 1 && slots[index] + 1 < slots[index + 1])
                .then(|| Question::Place(ClauseId::from_index(index)))
        }
        Kind::Least => {
            let all_last = graph.added_counts(&crate::order::valid_slots(graph, &[]));
            (merge.k() == 1 && all_last.iter().filter(|&&count| count > 1).count() >= 3)
                .then_some(Question::Least)
        }
        Kind::Cell => {
            let meter = &mut Meter::new(Budget::default());
            let mut explanation =
                Explanation::new(formula, merge.ordering(), Task::Count, meter).ok()?;
            let (cut, cell) =
                (3 + dice.below(5), Cell { row: dice.below(2), column: dice.below(2) });
            let picture = explanation.picture(cut, Some(cell), meter).ok()?;
            let is_small = explanation.ps_values().width() <= 4;
            let terms = picture.sources.iter().filter(|source| source.value != "0").count();
            (is_small && terms >= 2 && picture.table.rows.total > 1)
                .then(|| Question::Cell(Rc::new(picture)))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Notation, write};
    use crate::order::checker::{all_merges, k_of};
    use crate::order::interleave;

    #[test]
    fn exactly_the_right_tries_are_accepted() {
        for seed in 0..12 {
            let puzzle = Puzzle::new(Kind::Obstruction, seed);
            for found in obstructions(&puzzle.analysis.graph) {
                let vars = [found.x, found.y, found.z].map(|var| var.index() as u32);
                let clauses = [found.a, found.b, found.c].map(|clause| 6 + clause.index() as u32);
                assert!(puzzle.mark(&[vars, clauses].concat()).is_ok());
                assert!(puzzle.mark(&vars).is_err());
            }
            let puzzle = Puzzle::new(Kind::Place, seed);
            let Question::Place(clause) = puzzle.question else {
                panic!("another kind of question")
            };
            let accepted: Vec<u32> = (0..=6).filter(|&slot| puzzle.mark(&[slot]).is_ok()).collect();
            assert_eq!(accepted, [puzzle.analysis.merge.slots()[clause.index()]]);
            let puzzle = Puzzle::new(Kind::Least, seed);
            for slots in all_merges(&puzzle.analysis.formula) {
                assert_eq!(
                    puzzle.mark(&slots).is_ok(),
                    k_of(&puzzle.analysis.formula, &interleave(6, &slots)) == 1
                );
            }
            let puzzle = Puzzle::new(Kind::Cell, seed);
            assert_eq!((0..=32).filter(|&guess| puzzle.mark(&[guess]).is_ok()).count(), 1);
        }
    }

    #[test]
    fn following_a_hint_to_the_letter_helps() {
        for seed in 0..40 {
            let puzzle = Puzzle::new(Kind::Cell, seed);
            let Question::Cell(picture) = &puzzle.question else {
                panic!("another kind of question")
            };
            let before = picture.previous.as_ref().unwrap();
            let mut outlined: Vec<Cell> =
                picture.sources.iter().map(|source| source.cell).collect();
            outlined.sort_by_key(|cell| (cell.row, cell.column));
            let once = |same: &[Cell]| before.value(same[0]).unwrap().parse::<u32>().unwrap();
            let marked = outlined.chunk_by(|a, b| a == b);
            assert!(
                puzzle
                    .mark(&[marked.clone().map(|same| once(same) * same.len() as u32).sum()])
                    .is_ok()
            );
            if let Err(hint) = puzzle.mark(&[marked.map(once).sum()]) {
                assert!(hint.contains("counts twice"));
            }

            let puzzle = Puzzle::new(Kind::Least, seed);
            let graph = &puzzle.analysis.graph;
            for slots in all_merges(&puzzle.analysis.formula).into_iter().step_by(7) {
                let Err(hint) = puzzle.mark(&slots) else { continue };
                let named = ClauseId::from_index(hint[1..2].parse::<usize>().unwrap() - 1);
                let counts = graph.added_counts(&slots);
                assert_eq!(Some(&counts[named.index()]), counts.iter().max());
                let costs = graph.slot_costs(named);
                let (left, right) = costs.split_at(slots[named.index()] as usize);
                assert!(
                    if hint.ends_with("left.") { left } else { right }
                        .iter()
                        .any(|&cost| cost <= 1)
                );
            }
        }
    }

    #[test]
    fn a_seed_keeps_its_exercise() {
        let texts = [Kind::Obstruction, Kind::Place, Kind::Least, Kind::Cell].map(|kind| {
            let Puzzle { analysis, question } = Puzzle::new(kind, 7);
            let asked = match question {
                Question::Place(clause) => format!("place c{}", clause.number()),
                Question::Cell(picture) => format!("cut {} {:?}", picture.cut, picture.chosen),
                Question::Obstruction | Question::Least => format!("{question:?}"),
            };
            format!("{asked}\n{}", write(&analysis.formula, Notation::Plain))
        });
        assert_eq!(texts.concat(), include_str!("../../tests/frozen/exercises.txt"));
    }
}
