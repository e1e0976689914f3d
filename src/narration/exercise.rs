//! What an exercise asks.

use super::{Sentence, cell_meaning, say};
use crate::gallery::exercise::{Answer, Puzzle, Question};

pub fn question(puzzle: &Puzzle, answer: &Answer) -> Sentence {
    let analysis = &puzzle.analysis;
    match &puzzle.question {
        Question::Obstruction => say!(
            "Find an obstruction: pick its variables and its clauses, two of each or three of each."
        ),
        &Question::Place(clause) => say!(
            "The greedy merge, with q = {}, has placed the clauses that follow {}. Pick the position where it puts {}.",
            analysis.merge.k(),
            clause,
            clause
        ),
        Question::Pool(frame) => say!(
            "The clauses wait in a pool, with q = {}. Pick every one that could drop into the gap now.",
            frame.budget
        ),
        Question::Least => {
            let slots =
                if let Answer::Slots(slots) = answer { &slots[..] } else { analysis.merge.slots() };
            let k = analysis.graph.added_counts(slots).into_iter().max().unwrap_or(0);
            say!(
                "Move the clauses along their rails until the most added edges at any one clause, now {}, is as small as it can be.",
                k
            )
        }
        Question::Cell(picture) => say!(
            "What goes in the cell with the question mark? {}",
            cell_meaning(&analysis.formula, picture)
        ),
        Question::Orders(_) => say!(
            "Find orders with k = 0: move the names of the variables and the clauses until no diamond is left."
        ),
        Question::Fit(_) => say!(
            "Move the bars and their ends until each clause overlaps all its variables, and the most extra overlaps at any one clause are as few as they can be."
        ),
        Question::Repair(_) => say!(
            "Keep these two orders, and add as few edges as you can so that no obstruction is left."
        ),
    }
}
