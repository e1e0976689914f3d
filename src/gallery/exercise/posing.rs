//! Which question a seed, or a lecturer's formula, gives.
//!
//! Links hold only the kind and the seed, so the draws below must never change.

use std::rc::Rc;

use fastrand::Rng;

use super::pool::{pool_of, undecided_steps};
use super::{Kind, Puzzle, Question};
use crate::budget::{Budget, Meter};
use crate::formula::{ClauseId, Formula, Var};
use crate::gallery::families::Dice;
use crate::order::search::{self, Decision, Graph};
use crate::order::{Analysis, BestFit, Frame, Incidence, Vertex, obstructions, valid_slots};
use crate::solve::{Cell, Explanation, Task};
use crate::sorting::sort;

const MOST_VARIABLES: usize = 12;
const MOST_CLAUSES: usize = 16;
/// Far more than the exact search takes at that size.
const SEARCHING: u64 = 20_000_000;

impl Puzzle {
    /// Of a formula's text.
    pub const MOST_BYTES: usize = 10_000;

    pub fn new(kind: Kind, seed: u32) -> Self {
        let mut dice = Dice(Rng::with_seed(seed.into()));
        loop {
            let analysis =
                Analysis::of(banded(&mut dice, if kind == Kind::Cell { (5, 4) } else { (6, 5) }));
            let analysis = match kind {
                Kind::Orders | Kind::Fit => shuffled(&analysis.formula, &mut dice),
                Kind::Pool => with_shuffled_clauses(&analysis.formula, &mut dice),
                _ => analysis,
            };
            if let Some(question) = question(kind, &analysis, &mut dice) {
                return Self { analysis: Rc::new(analysis), question };
            }
        }
    }

    pub fn too_large() -> String {
        format!(
            "An exercise needs a formula of at most {MOST_VARIABLES} variables and {MOST_CLAUSES} clauses."
        )
    }

    /// The error says why this formula makes no such exercise.
    pub fn on(kind: Kind, seed: u32, analysis: &Analysis) -> Result<Self, String> {
        let Analysis { formula, graph, merge, .. } = analysis;
        if formula.var_count() > MOST_VARIABLES || formula.clause_count() > MOST_CLAUSES {
            return Err(Self::too_large());
        }
        if formula.has_rules() {
            return Err("Exercises are about clauses, so they need the CNF of these rules.".into());
        }
        let is_straight = merge.k() == 0;
        let analysis = Analysis::of(formula.clone());
        let question = match kind {
            Kind::Obstruction | Kind::Repair if is_straight => {
                Err("These two orders have no obstruction.")
            }
            Kind::Orders if is_straight => Err("These two orders have k = 0 already."),
            Kind::Obstruction => Ok(Question::Obstruction),
            Kind::Repair => Ok(Question::Repair(fewest_edges(graph))),
            Kind::Orders => interval_ordering(graph)
                .map(Question::Orders)
                .ok_or("No orders of this formula have k = 0."),
            Kind::Least
                if graph
                    .added_counts(&valid_slots(graph, &[]))
                    .iter()
                    .all(|&count| count <= merge.k()) =>
            {
                Err("With every clause at the end, these orders have their least k already.")
            }
            Kind::Least => Ok(Question::Least),
            Kind::Place => {
                // A clause that has to move makes the better question.
                let slots = analysis.merge.slots();
                let next = |clause: &ClauseId| {
                    slots.get(clause.number()).map_or(graph.var_count(), |&slot| slot as usize)
                };
                let moved: Vec<_> = graph
                    .clauses()
                    .filter(|clause| (slots[clause.index()] as usize) < next(clause))
                    .collect();
                chosen(moved, seed)
                    .map(Question::Place)
                    .ok_or("The greedy merge leaves every clause of this formula at the end.")
            }
            Kind::Pool => chosen(undecided_steps(graph), seed)
                .map(|frame| Question::Pool(Rc::new(frame)))
                .ok_or(
                    "At every step, either all waiting clauses of this formula fit or none does.",
                ),
            Kind::Fit if graph.edges().next().is_none() => Err("This formula has no edge to fit."),
            Kind::Fit => Some(BestFit::of(graph, &[]))
                .filter(|best| best.is_proved)
                .map(Question::Fit)
                .ok_or("The least k of this formula is too hard to prove for an exercise."),
            Kind::Cell => {
                richest_cell(&analysis, seed).ok_or("No cell of this formula's tables is a sum.")
            }
        };
        Ok(Self { question: question?, analysis: Rc::new(analysis) })
    }
}

fn chosen<Item>(items: Vec<Item>, seed: u32) -> Option<Item> {
    let index = (seed as usize).checked_rem(items.len())?;
    items.into_iter().nth(index)
}

/// A cell with two or more terms.
fn richest_cell(analysis: &Analysis, seed: u32) -> Option<Question> {
    let meter = &mut Meter::new(Budget::default());
    let mut explanation =
        Explanation::of_clauses(&analysis.formula, analysis.merge.ordering(), Task::Count, meter)
            .ok()?;
    let cells = (1..=analysis.vertex_count())
        .flat_map(|cut| (0..2).map(move |row| (cut, Cell { row, column: 0 })));
    let pictures = cells.filter_map(|(cut, cell)| explanation.picture(cut, Some(cell), meter).ok());
    let sums = pictures
        .filter(|picture| picture.sources.iter().filter(|source| source.value != "0").count() >= 2);
    chosen(sums.collect(), seed).map(|picture| Question::Cell(Rc::new(picture)))
}

fn interval_ordering(graph: &Incidence) -> Option<Vec<Vertex>> {
    match search::decide_small(&Graph::new(graph), 0, SEARCHING) {
        Ok(Decision::Exists(ordering)) => Some(ordering),
        _ => None,
    }
}

/// Any repair contains the added edges of some merge, and those of any merge are a repair. So the
/// fewest are those of the merge with the least sum.
fn fewest_edges(graph: &Incidence) -> Vec<(ClauseId, Var)> {
    // For each slot, the best that the clauses so far can do at or before it: its sum, and its slots.
    let mut best = vec![(0, Vec::new()); graph.var_count() + 1];
    for clause in graph.clauses() {
        for (slot, cost) in graph.slot_costs(clause).into_iter().enumerate() {
            best[slot].0 += cost;
            best[slot].1.push(slot);
            if slot > 0 && best[slot - 1].0 < best[slot].0 {
                best[slot] = best[slot - 1].clone();
            }
        }
    }
    let slots = graph.clauses().zip(best.pop().unwrap_or_default().1);
    slots
        .flat_map(|(clause, slot)| {
            graph.added_edges(clause, slot).map(move |edge| (clause, edge.var))
        })
        .collect()
}

/// With new names, which would otherwise give the old orders away.
fn shuffled(formula: &Formula, dice: &mut Dice) -> Analysis {
    let (mut vars, mut clauses): (Vec<_>, Vec<_>) =
        (formula.vars().collect(), formula.clause_ids().collect());
    dice.shuffle(&mut vars);
    dice.shuffle(&mut clauses);
    let mut moved = formula.rearranged(&vars, &clauses);
    (moved.var_names, moved.clause_labels, moved.original_numbers) = Default::default();
    Analysis::of(moved)
}

fn with_shuffled_clauses(formula: &Formula, dice: &mut Dice) -> Analysis {
    let mut clauses: Vec<_> = formula.clause_ids().collect();
    dice.shuffle(&mut clauses);
    let mut moved = Formula::new(formula.var_count());
    clauses.into_iter().for_each(|clause| moved.push(formula.clause(clause).iter().copied()));
    Analysis::of(moved)
}

/// Short clauses near the diagonal, so that k is small.
fn banded(dice: &mut Dice, (var_count, clause_count): (usize, usize)) -> Formula {
    let mut formula = Formula::new(var_count);
    for clause in 0..clause_count {
        let mut nearby: Vec<usize> =
            (clause.saturating_sub(1)..var_count.min(clause + 4)).collect();
        dice.shuffle(&mut nearby);
        nearby.truncate(2 + dice.below(2));
        sort(&mut nearby);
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
            let all_last = graph.added_counts(&valid_slots(graph, &[]));
            (merge.k() == 1 && all_last.iter().filter(|&&count| count > 1).count() >= 3)
                .then_some(Question::Least)
        }
        Kind::Orders => (merge.k() >= 2).then(|| interval_ordering(graph))?.map(Question::Orders),
        Kind::Fit => (merge.k() > 0).then(|| Question::Fit(BestFit::of(graph, &[]))),
        Kind::Repair => {
            let fewest = fewest_edges(graph);
            let has_choice = obstructions(graph).any(|found| !found.is_two_clause());
            ((2..=4).contains(&fewest.len()) && has_choice).then_some(Question::Repair(fewest))
        }
        Kind::Pool => {
            // Both conditions matter only once the gap has passed a variable of a waiting clause.
            let is_rich = |frame: &Frame| {
                let pool = pool_of(frame);
                let mut beyond = formula.vars().skip(pool.slot);
                frame.budget == 1
                    && pool.costs.len() >= 4
                    && pool.fitting(1).count() >= 2
                    && beyond.any(|var| pool.waiting_with(var).is_some())
            };
            undecided_steps(graph)
                .into_iter()
                .find(is_rich)
                .map(|frame| Question::Pool(Rc::new(frame)))
        }
        Kind::Cell => {
            let meter = &mut Meter::new(Budget::default());
            let mut explanation =
                Explanation::of_clauses(formula, merge.ordering(), Task::Count, meter).ok()?;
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
