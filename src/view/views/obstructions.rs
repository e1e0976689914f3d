//! What stands in the way of k = 0: in the two orders on screen, and in any order.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::budget::OverBudget;
use crate::document::{Change, Focus, Source};
use crate::figure::{Drawing, GraphFigure, IntervalFigure, Shared, Target, WitnessFigure};
use crate::formula::{ClauseId, Var};
use crate::job::{Context, Job, Request, Runner};
use crate::order::search::witness;
use crate::order::{self, Analysis, Incidence, Look, Obstruction, Subgraph};
use crate::view::definition::{Command, Handling, NoFigure, View, reordering, required};
use crate::view::steps::{Position, Step};
use crate::view::subject::Subject;

const SEARCHING_TIME: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Obstructions {
    /// The obstruction on show. The list starts at the selected clause, if there is one.
    pub index: usize,
    /// Whether the view is about all orders and not the two on screen.
    pub is_any_order: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    AnyOrder(bool),
    /// Adds an edge of the written formula, and goes to the first obstruction that is left.
    Repair(ClauseId, Var),
    ClearRepairs,
}

/// Finds a minimal part of the graph that no order straightens out. An interval formula has none.
#[derive(PartialEq, Serialize, Deserialize)]
struct FindWitness(Source, Look);

/// A minimal obstruction to every order, or `None` for an interval formula.
pub(crate) type Witness = Result<Option<Shared<Subgraph>>, OverBudget>;

impl Job for FindWitness {
    type Output = Witness;

    fn run(&self, context: &Context, _: &dyn Fn(Witness)) -> Option<Witness> {
        let shown = context.shown(&self.0, &self.1)?;
        let found = witness(&shown.graph, &mut context.meter_for(SEARCHING_TIME));
        Some(found.map(|found| found.map(Shared::new)))
    }
}

/// The graph on screen with the user's repairs.
pub(crate) struct Repaired {
    pub edges: Vec<(ClauseId, Var)>,
    /// The graph with those edges, if there are any.
    graph: Option<Incidence>,
    pub obstructions: order::Obstructions,
    /// The obstructions that the last repair brought about.
    pub fresh: Vec<Obstruction>,
}

impl Repaired {
    /// The repairs of a subject, with its obstructions listed from its selected clause on.
    pub fn of(subject: Subject) -> Shared<Self> {
        let shown = subject.shown;
        let repairs = subject.annotations.repairs.iter();
        let edges: Vec<_> = repairs.filter_map(|&edge| shown.shown_edge(edge)).collect();
        let start = subject.selected_clause();
        subject.memo.get((shown.clone(), edges.clone(), start), || Self::new(shown, edges, start))
    }

    fn new(analysis: &Analysis, edges: Vec<(ClauseId, Var)>, start: Option<ClauseId>) -> Self {
        let Some((_, earlier)) = edges.split_last() else {
            let obstructions = match start {
                Some(_) => order::Obstructions::of(&analysis.graph, start),
                None => analysis.obstructions.clone(),
            };
            return Self { edges, graph: None, obstructions, fresh: Vec::new() };
        };
        let before = analysis.graph.with_edges(earlier);
        let graph = analysis.graph.with_edges(&edges);
        let obstructions = order::Obstructions::of(&graph, start);
        let listed = obstructions.listed().iter().copied();
        let fresh = listed.filter(|found| !found.has_twin_in(&before)).collect();
        Self { edges, graph: Some(graph), obstructions, fresh }
    }
}

impl Obstructions {
    /// The obstruction on show, with its index.
    pub fn chosen(&self, subject: Subject) -> Option<(usize, Obstruction)> {
        let repaired = Repaired::of(subject);
        let graph = repaired.graph.as_ref().unwrap_or(&subject.shown.graph);
        let nearest = || repaired.obstructions.nearest(graph, self.index);
        *subject.memo.get((repaired.clone(), self.index), nearest)
    }

    /// The graph with the user's repairs and the obstruction on show, which other views have small.
    pub fn graph(&self, subject: Subject) -> Drawing {
        let figure = GraphFigure {
            analysis: subject.shown.clone(),
            added: Repaired::of(subject).edges.clone(),
            obstruction: self.chosen(subject).map(|(_, found)| found),
            picked: Vec::new(),
            is_editable: subject.is_interactive,
        };
        figure.into()
    }

    fn witness_job(subject: Subject) -> Option<FindWitness> {
        Some(FindWitness(subject.source(), subject.look?.clone()))
    }

    /// What the exact search has found about all orders.
    pub fn witness(subject: Subject) -> Result<Witness, NoFigure> {
        let job = Self::witness_job(subject).ok_or(NoFigure::Pending)?;
        Ok(Witness::clone(&*required(subject, &job, subject.results.get(&job))?))
    }
}

impl View for Obstructions {
    type Message = Message;

    const RUNNERS: &'static [Runner] = &[Runner::of::<FindWitness>()];

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        let job = if self.is_any_order { Self::witness_job(subject) } else { None };
        Vec::from_iter(job.map(Request::from))
    }

    fn tells_least_k(&self) -> bool {
        self.is_any_order
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        if !self.is_any_order {
            return Ok(self.graph(subject));
        }
        let analysis = subject.shown.clone();
        match Self::witness(subject)?? {
            Some(subgraph) => Ok(WitnessFigure { analysis, subgraph }.into()),
            None if analysis.merge.k() == 0 => Ok(IntervalFigure::of(analysis).into()),
            None => {
                let reason = "this is an interval formula, so no obstruction is in every order";
                Err(NoFigure::Because("There is none", reason.into()))
            }
        }
    }

    fn interpret(
        &self,
        _: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        let Handling::Click(Target::Gap(clause, var)) = handling else {
            return reordering(handling);
        };
        let (clause, var) = drawing.analysis()?.written_edge((clause, var))?;
        Some(Command::Send(Message::Repair(clause, var)))
    }

    fn update(&mut self, _: Subject, _: &mut Focus, message: Message) -> Option<Change> {
        let change = match message {
            Message::AnyOrder(is_any_order) => {
                self.is_any_order = is_any_order;
                return None;
            }
            Message::Repair(clause, var) => Change::Repair(clause, var),
            Message::ClearRepairs => Change::ClearRepairs,
        };
        self.index = 0;
        Some(change)
    }

    fn position(&self, subject: Subject) -> Option<Position> {
        if self.is_any_order {
            return None;
        }
        let (place, _) = self.chosen(subject)?;
        let obstructions = &Repaired::of(subject).obstructions;
        // A list that is not counted ends where asking for a later one gives an earlier one.
        let is_last = obstructions.count().map_or(place < self.index, |count| place + 1 == count);
        let length = if is_last { place + 1 } else { obstructions.listed().len().max(place + 2) };
        Some(Position { place, length, is_first: place == 0, is_last })
    }

    fn step(&mut self, _: Subject, _: &mut Focus, _: Step, place: usize) {
        self.index = place;
    }

    fn rewind(&mut self) {
        self.index = 0;
    }

    fn go_to(&mut self, _: Subject, _: ClauseId) {
        *self = Self::default();
    }
}
