//! Exercises, drawn from a seed or set on a given formula, and marked by the engine.

mod answer;
mod graphs;
mod pool;
mod posing;
mod solution;
#[cfg(test)]
mod tests;

use std::ops::Not;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub use answer::{Answer, toggled};

use crate::formula::{ClauseId, Var};
use crate::order::{Analysis, BestFit, Frame, Obstruction, Vertex};
use crate::solve::{CutPicture, Predecessor};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Obstruction,
    Place,
    Least,
    Cell,
    Orders,
    Repair,
    Pool,
    Fit,
}

impl Kind {
    pub const ALL: [Self; 8] = [
        Self::Fit,
        Self::Obstruction,
        Self::Place,
        Self::Least,
        Self::Cell,
        Self::Orders,
        Self::Repair,
        Self::Pool,
    ];

    pub fn name(self) -> &'static str {
        ["Obstruction", "Place", "Least k", "Table cell", "Orders", "Repair", "Pool", "Bars"]
            [self as usize]
    }

    pub fn task(self) -> &'static str {
        match self {
            Self::Obstruction => "Find an obstruction",
            Self::Place => "Place a clause",
            Self::Least => "Reach the least k",
            Self::Cell => "Work out a table cell",
            Self::Orders => "Find orders with k = 0",
            Self::Repair => "Repair with the fewest edges",
            Self::Pool => "Find the clauses that fit",
            Self::Fit => "Fit the intervals",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    pub kind: Kind,
    pub seed: u32,
    /// The try so far as it is stored, which [`Puzzle::decode`] makes an [`Answer`] of.
    #[serde(default)]
    pub answer: Vec<u32>,
    #[serde(default)]
    pub checked: bool,
    /// Whether it is set on the formula at hand, and not drawn from the seed.
    #[serde(default, skip_serializing_if = "<&bool>::not")]
    pub own: bool,
    /// Whether a solution is shown in place of the try.
    #[serde(default, skip_serializing_if = "<&bool>::not")]
    pub solution: bool,
}

impl Exercise {
    /// No answer has so many numbers. The limit bounds the work that a link can ask for.
    pub const LONGEST_ANSWER: usize = 1000;

    pub fn new(kind: Kind, seed: u32) -> Self {
        Self { kind, seed, answer: Vec::new(), checked: false, own: false, solution: false }
    }

    /// With another try, not yet checked.
    pub fn answering(&self, answer: Vec<u32>) -> Self {
        Self { answer, own: self.own, ..Self::new(self.kind, self.seed) }
    }

    /// `formula` is asked only by an exercise that is set on it.
    pub fn puzzle(
        &self,
        formula: impl FnOnce() -> Result<Rc<Analysis>, String>,
    ) -> Result<Puzzle, String> {
        if self.own {
            Puzzle::on(self.kind, self.seed, &*formula()?)
        } else {
            Ok(Puzzle::new(self.kind, self.seed))
        }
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
    /// With an interval ordering.
    Orders(Vec<Vertex>),
    /// With a smallest repair.
    Repair(Vec<(ClauseId, Var)>),
    /// Which waiting clauses fit after this step of the pool?
    Pool(Rc<Frame>),
    /// With bars of the least k, which is proved.
    Fit(BestFit),
}

#[derive(Debug, PartialEq)]
pub struct Puzzle {
    pub analysis: Rc<Analysis>,
    pub question: Question,
}

/// Why a try is wrong, or why it is right.
pub type Marking = Result<String, String>;

impl Puzzle {
    pub fn mark(&self, answer: &Answer) -> Marking {
        match (answer, &self.question) {
            (Answer::Vertices(picked), _) => mark_obstruction(&self.analysis, picked),
            (&Answer::Slot(Some(slot)), &Question::Place(clause)) => {
                self.mark_place(clause, slot as usize)
            }
            (Answer::Slots(slots), _) => self.mark_least(slots),
            (&Answer::Number(Some(guess)), Question::Cell(picture)) => {
                self.mark_cell(picture, guess as usize)
            }
            (Answer::Orders(vars, clauses), _) => self.mark_orders(vars, clauses),
            (Answer::Edges(edges), Question::Repair(fewest)) => {
                self.mark_repair(edges, fewest.len())
            }
            (Answer::Clauses(picked), Question::Pool(frame)) => self.mark_pool(frame, picked),
            (Answer::Bars(sketch), Question::Fit(best)) => self.mark_fit(sketch, best.k),
            (
                Answer::Slot(_)
                | Answer::Number(_)
                | Answer::Edges(_)
                | Answer::Clauses(_)
                | Answer::Bars(_),
                _,
            ) => Err("Give an answer first.".into()),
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
        let is_twice = |source: &&Predecessor| {
            sources.iter().filter(|other| other.cell == source.cell).count() > 1
        };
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

/// Says whether some vertices, which are ascending, form an obstruction.
pub fn mark_obstruction(Analysis { formula, graph, .. }: &Analysis, picked: &[Vertex]) -> Marking {
    let noun = formula.vertex_noun();
    let pattern = Obstruction::on(picked).ok_or_else(|| {
        format!("An obstruction has two variables and two {noun}s, or three of each.")
    })?;
    let named =
        |(clause, var)| format!("{}–{}", formula.clause_label(clause), formula.var_name(var));
    let is_edge = |&(clause, var): &(_, _)| graph.has_edge(clause, var);
    if let Some(edge) = pattern.edges().into_iter().find(|edge| !is_edge(edge)) {
        return Err(format!(
            "The pattern's two edges cross: first {noun} to last variable, last {noun} to first variable. {} is not an edge.",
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
