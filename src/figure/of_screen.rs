//! The main figure of any screen, worked out in one go, for the command line and for handouts.

use thiserror::Error;

use super::drawing::Drawing;
use super::shared::Shared;
use crate::budget::{Budget, Meter, OverBudget};
use crate::gallery::csp::{clique_search, completion};
use crate::gallery::exercise::{Puzzle, Question};
use crate::gallery::expansion::expand;
use crate::link::{Screen, Slide, Source, View};
use crate::order::search::witness;
use crate::order::{Analysis, ChosenMerge, Obstructions, valid_slots};
use crate::solve::{Explanation, Solver, Task};

#[derive(Debug, Error)]
pub enum NoFigure {
    #[error("this view has no figure")]
    InThisView,
    #[error("{0}")]
    Because(String),
    #[error("the figure is {0}")]
    OverBudget(#[from] OverBudget),
}

fn because(reason: impl ToString) -> NoFigure {
    NoFigure::Because(reason.to_string())
}

impl Drawing {
    pub fn of_slide(slide: &Slide, budget: Budget) -> Result<Self, NoFigure> {
        let Slide { work, screen, .. } = slide;
        match screen.view {
            View::Exercise => {
                let puzzle = slide.puzzle().ok_or(NoFigure::InThisView)?.map_err(because)?;
                Ok(Self::of_exercise(&puzzle, &screen.exercise_or_default().answer, None))
            }
            View::Partition => {
                let reduction = screen
                    .construction
                    .reduce(work.numbers_or_default(screen.construction), work.groups);
                Ok(Self::Gadgets(Shared::new(reduction.map_err(because)?)))
            }
            View::Csp => {
                let csp = screen.csp_or_default();
                let formula = clique_search(csp.variables);
                let added = if csp.completed { completion(&formula) } else { Vec::new() };
                Ok(Self::Graph {
                    analysis: Shared::new(Analysis::of(formula)),
                    added,
                    obstruction: None,
                    picked: Vec::new(),
                    is_editable: false,
                })
            }
            View::Errata => Err(NoFigure::InThisView),
            view if !view.shows_formula() => Err(NoFigure::InThisView),
            _ => {
                let parsed =
                    Source { wants_tidy: screen.tidy, ..work.source() }.parse().map_err(because)?;
                Self::of_formula(parsed.analysis.into(), slide, Meter::new(budget))
            }
        }
    }

    fn of_formula(
        analysis: Shared<Analysis>,
        Slide { work, screen, .. }: &Slide,
        mut meter: Meter,
    ) -> Result<Self, NoFigure> {
        let Analysis { formula, graph, merge, .. } = &*analysis;
        let &Screen { task, .. } = screen;
        let analysis = analysis.clone();
        Ok(match screen.view {
            View::Merge => Self::Merge(
                analysis.clone(),
                Shared::new(screen.trace(&analysis).frame_with(
                    graph,
                    screen.moment,
                    &screen.picks,
                )),
            ),
            View::Obstructions if screen.any_order => {
                let found = witness(graph, &mut meter)?.ok_or_else(|| {
                    because("this is an interval formula, so no obstruction is in every order")
                })?;
                Self::Witness(analysis, Shared::new(found))
            }
            View::Obstructions => {
                let added = work.repairs_in(formula);
                let repaired = graph.with_edges(&added);
                let obstruction = Obstructions::of(&repaired)
                    .nearest(&repaired, screen.obstruction)
                    .map(|found| found.1);
                Self::Graph { analysis, added, obstruction, picked: Vec::new(), is_editable: false }
            }
            View::Matrix => Self::Matrix { analysis, selected: None, obstruction: None },
            View::Hand => {
                let hand = Shared::new(ChosenMerge::new(graph, valid_slots(graph, &work.hand)));
                let selected = formula.clause_ids().nth(screen.clause.unwrap_or(0) as usize);
                Self::Hand { analysis, hand, selected, shows_best: true }
            }
            View::Tables => {
                let last = analysis.vertex_count() * if task == Task::MaxSat { 2 } else { 1 };
                let picture = Explanation::new(formula, merge.ordering(), task, &mut meter)?
                    .picture(screen.sweep.min(last), screen.cell, &mut meter)?;
                Self::Table {
                    analysis,
                    picture: Shared::new(picture),
                    hides_value: false,
                    shows_sources: true,
                }
            }
            View::Models => {
                let (fixed, samples) =
                    (work.fixed_in(formula), usize::from(screen.sample.is_some()));
                let survey = Solver::new(formula, meter).fixing(&fixed).projecting().survey(
                    screen.weighing(formula),
                    samples,
                    screen.sample.unwrap_or(0).into(),
                )?;
                Self::Shares { analysis, survey: survey.map(Shared::new), fixed }
            }
            View::Expansion => {
                let expanded = expand(formula, graph, merge.slots())
                    .ok_or_else(|| because("the expansion has too many copies to build"))?;
                Self::Expanded(analysis, Shared::new(expanded.overview()))
            }
            _ => Self::Intervals(analysis, None),
        })
    }

    /// `is_right` is known once the try has been checked.
    pub fn of_exercise(puzzle: &Puzzle, answer: &[u32], is_right: Option<bool>) -> Self {
        let analysis: Shared<Analysis> = puzzle.analysis.clone().into();
        match &puzzle.question {
            Question::Obstruction => Self::Graph {
                analysis,
                added: Vec::new(),
                obstruction: None,
                picked: puzzle.picked(answer),
                is_editable: false,
            },
            &Question::Place(clause) => {
                let tried =
                    answer.first().map(|&slot| slot.min(analysis.formula.var_count() as u32));
                let slots = tried
                    .into_iter()
                    .chain(analysis.merge.slots()[clause.number()..].iter().copied())
                    .collect();
                Self::Placing { analysis, slots, selected: clause }
            }
            Question::Pool(frame) => {
                let picked = frame.pool.iter().flat_map(|pool| puzzle.picked_from(pool, answer));
                match is_right {
                    Some(true) => Self::Merge(analysis, frame.clone().into()),
                    _ => Self::Fitting(analysis, frame.clone().into(), picked.collect()),
                }
            }
            Question::Least => {
                let hand = Shared::new(ChosenMerge::new(&analysis.graph, puzzle.slots(answer)));
                Self::Hand { analysis, hand, selected: None, shows_best: is_right == Some(true) }
            }
            Question::Cell(picture) => Self::Table {
                analysis,
                picture: picture.clone().into(),
                hides_value: is_right != Some(true),
                shows_sources: is_right.is_some(),
            },
            Question::Orders(_) => Self::Matrix {
                analysis: Shared::new(puzzle.rearranged(answer)),
                selected: None,
                obstruction: None,
            },
            Question::Repair(_) => {
                let obstruction = is_right.and_then(|_| puzzle.obstruction_left(answer));
                Self::Graph {
                    analysis,
                    added: puzzle.added_edges(answer),
                    obstruction,
                    picked: Vec::new(),
                    is_editable: false,
                }
            }
        }
    }
}
