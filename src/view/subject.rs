//! For each view, what it needs and what it draws. Both matches are exhaustive, so that a new view
//! cannot be half added.

use thiserror::Error;

use super::board::Board;
use super::derived::Derived;
use super::exercise::Attempt;
use super::finding::{Finding, Models, Need};
use super::tables::Swept;
use crate::budget::OverBudget;
use crate::figure::{Drawing, Shared};
use crate::gallery::csp::completion;
use crate::link::{Screen, View, Work};
use crate::narration::{Sentence, headline};
use crate::order::{Analysis, Sketch, Verdict, Vertex};

#[derive(Clone, Debug, Error, PartialEq)]
pub enum NoFigure {
    #[error("this view has no figure")]
    InThisView,
    #[error("what the figure needs has not been found yet")]
    Pending,
    /// With a few words to show in the figure's place, and the whole reason.
    #[error("{1}")]
    Because(&'static str, String),
    #[error("the figure is {0}")]
    OverBudget(#[from] OverBudget),
}

/// A screen, with all that is known about its formula.
#[derive(Clone, Copy)]
pub struct Subject<'screen> {
    pub work: &'screen Work,
    pub screen: &'screen Screen,
    pub written: &'screen Shared<Analysis>,
    /// The formula in the orders that are chosen.
    pub shown: &'screen Shared<Analysis>,
    pub derived: &'screen Derived,
    /// The last `Finding::Sweep`, which the table view asks for before any cut.
    pub swept: Option<&'screen Swept>,
    pub verdict: Option<&'screen Verdict>,
    /// Whether the figure can be handled, and so shows where.
    pub is_interactive: bool,
}

impl Subject<'_> {
    pub fn need(self) -> Option<Need> {
        let Self { screen, .. } = self;
        Some(match screen.view {
            View::Structure => Need::Structure(screen.aside_in(&self.written.formula)),
            View::Obstructions if screen.any_order => Need::Witness,
            View::Tables => match self.swept {
                None => Need::sweep(screen),
                Some(swept) => {
                    let step = screen.sweep.min(swept.last_step(self.shown.as_rc()));
                    Need::Cut { swept: swept.clone(), step, cell: screen.cell }
                }
            },
            View::Models => Need::Shares(self.models()),
            View::Expansion => Need::Expansion,
            View::Merge
            | View::Intervals
            | View::Obstructions
            | View::Matrix
            | View::Hand
            | View::Partition
            | View::Csp
            | View::Exercise
            | View::Paper
            | View::Errata
            | View::Questions
            | View::Proofs
            | View::Gallery
            | View::Atlas
            | View::Tour
            | View::Course
            | View::Marks => return None,
        })
    }

    pub fn models(self) -> Models {
        let (Self { work, screen, .. }, formula) = (self, &self.written.formula);
        Models {
            fixed: work.fixed_in(formula),
            weighing: screen.weighing(formula),
            sample_count: usize::from(screen.sample.is_some()),
            seed: screen.sample.unwrap_or(0),
        }
    }

    /// The main figure, given the outcome of `need` if there is one yet.
    pub fn drawing(self, found: Option<&Result<Finding, OverBudget>>) -> Result<Drawing, NoFigure> {
        let Self { screen, derived, .. } = self;
        let (analysis, selected) = (self.shown.clone(), screen.selected_in(&self.shown.formula));
        let (clause, finding) = (selected.and_then(Vertex::as_clause), found.map(Result::as_ref));
        let finding = || finding.ok_or(NoFigure::Pending)?.map_err(|&over| NoFigure::from(over));
        Ok(match screen.view {
            View::Structure => {
                let Finding::Structure(structure) = finding()? else {
                    return Err(NoFigure::Pending);
                };
                let selected = clause.and_then(|clause| analysis.written(Vertex::Clause(clause)));
                Drawing::Structure {
                    selected: selected
                        .and_then(|vertex| structure.analysis.shown(vertex)?.as_clause()),
                    analysis: structure.analysis.clone().into(),
                    structure: structure.clone().into(),
                    verdict: self.structure_caption(),
                    hides_k: screen.hides_answers,
                }
            }
            View::Merge => Drawing::Merge(analysis, derived.frame.get()),
            View::Intervals if screen.play.is_some() => {
                let reason = format!("up to {} bars can be moved by hand", Sketch::MOST_BARS);
                let board = self.board().ok_or(NoFigure::Because("Too many bars", reason))?;
                let selected = screen.selected_in(&self.written.formula);
                Drawing::Bars(self.written.clone(), board.sketch.clone(), selected)
            }
            View::Intervals => match clause {
                Some(clause) => Drawing::IntervalsAt(analysis, clause),
                None => Drawing::Intervals(analysis, None),
            },
            View::Obstructions if screen.any_order => {
                let Finding::Witness(witness) = finding()? else { return Err(NoFigure::Pending) };
                let reason = "this is an interval formula, so no obstruction is in every order";
                match witness {
                    Some(witness) => Drawing::Witness(analysis, witness.clone().into()),
                    None if analysis.merge.k() == 0 => Drawing::Intervals(analysis, None),
                    None => return Err(NoFigure::Because("There is none", reason.into())),
                }
            }
            View::Obstructions => self.obstruction_drawing(),
            View::Matrix => Drawing::Matrix { analysis, selected, obstruction: None },
            View::Hand => Drawing::Hand {
                selected: clause.or(analysis.formula.clause_ids().next()),
                analysis,
                hand: derived.hand.get(),
                shows_best: !screen.hides_answers,
            },
            View::Tables => {
                let (Finding::Cut(picture), Some(swept)) = (finding()?, self.swept) else {
                    return Err(NoFigure::Pending);
                };
                Drawing::Table {
                    analysis: swept.analysis(analysis.as_rc()).clone().into(),
                    picture: picture.clone().into(),
                    hides_value: false,
                    shows_sources: true,
                }
            }
            View::Models => {
                // The variables can be fixed while their shares are awaited, or out of reach.
                let distribution = match finding() {
                    Ok(Finding::Shares(distribution)) => distribution.clone().map(Shared::from),
                    Err(over @ NoFigure::OverBudget(_)) if !self.is_interactive => {
                        return Err(over);
                    }
                    _ => None,
                };
                Drawing::Shares { analysis, distribution, fixed: self.models().fixed }
            }
            View::Expansion => {
                let Finding::Expansion(overview) = finding()? else {
                    return Err(NoFigure::Pending);
                };
                let reason = "the expansion has too many copies to build";
                let too_large = NoFigure::Because("Too many copies to build", reason.into());
                Drawing::Expanded(analysis, overview.clone().ok_or(too_large)?.into())
            }
            View::Partition => match &*derived.reduction.get() {
                Ok(drawn) => Drawing::Gadgets(drawn.reduction.clone()),
                Err(invalid) => {
                    return Err(NoFigure::Because(
                        "These numbers are not an instance",
                        invalid.to_string(),
                    ));
                }
            },
            View::Csp => {
                let csp = screen.csp_or_default();
                let analysis = derived.csp.get();
                Drawing::Graph {
                    added: if csp.completed { completion(&analysis.formula) } else { Vec::new() },
                    analysis,
                    obstruction: None,
                    picked: Vec::new(),
                    is_editable: false,
                }
            }
            View::Exercise => self.attempt()?.drawing(),
            View::Paper
            | View::Errata
            | View::Questions
            | View::Proofs
            | View::Gallery
            | View::Atlas
            | View::Tour
            | View::Course
            | View::Marks => return Err(NoFigure::InThisView),
        })
    }

    pub fn board(self) -> Option<Shared<Board>> {
        self.derived.board(self.written, self.screen)
    }

    /// The verdict is the whole formula's, so it does not go under a picture of less.
    fn structure_caption(&self) -> Option<String> {
        let formula = &self.written.formula;
        let aside = self.screen.aside_in(formula);
        if aside.is_empty() {
            return self.verdict.map(headline);
        }
        Some(format!("Drawn without {}", Sentence::list(&aside).text(formula)))
    }

    /// The graph with the user's repairs and the chosen obstruction, which other views show small.
    pub fn obstruction_drawing(self) -> Drawing {
        Drawing::Graph {
            analysis: self.shown.clone(),
            added: self.derived.repaired.get().edges.clone(),
            obstruction: self.derived.obstruction.get().map(|(_, found)| found),
            picked: Vec::new(),
            is_editable: self.is_interactive,
        }
    }

    /// The try at the exercise, in the view that has one.
    pub fn attempt(self) -> Result<Attempt, NoFigure> {
        let puzzle = Result::clone(&self.derived.puzzle.get())
            .map_err(|reason| NoFigure::Because("No such exercise on this formula", reason))?;
        let may_see_solution =
            self.work.sets_exercise(self.screen).is_none_or(|course| course.shows_solutions);
        Ok(Attempt::new(puzzle, &self.screen.exercise_or_default(), may_see_solution))
    }
}
