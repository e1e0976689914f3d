//! What stands in the way of k = 0: in the two orders on screen, and in any order.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::budget::OverBudget;
use crate::document::{Change, Focus, Source};
use crate::figure::{
    Drawing, GraphFigure, IntervalFigure, ProofFigure, Shared, Target, WitnessFigure,
};
use crate::formula::{ClauseId, Var};
use crate::gallery::exercise::mark_obstruction;
use crate::job::{Context, Job, Request, Runner};
use crate::order::search::witness;
use crate::order::{
    self, Analysis, Cases, Incidence, Look, MissingEdges, Obstruction, Subgraph, Vertex,
};
use crate::sorting::sort;
use crate::view::definition::{Basis, Command, Handling, NoFigure, View, reordering, required};
use crate::view::steps::{Detail, Position, Step};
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
    /// Goes to the obstruction at this index.
    Choose(usize),
    Try(usize),
    /// Proposes a vertex of the written formula for an obstruction, or withdraws it.
    Propose(Vertex),
    /// Withdraws all that have been proposed.
    Withdraw,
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

/// The obstructions of the graph on screen.
pub(crate) struct Listed {
    pub obstructions: order::Obstructions,
    /// The obstructions that the last repair brought about.
    pub fresh: Vec<Obstruction>,
}

impl Listed {
    /// The obstructions of a subject, from its selected clause on.
    pub fn of(subject: Subject) -> Shared<Self> {
        let start = subject.selected_clause();
        subject.memo.get((subject.shown.clone(), start), || Self::new(subject.shown, start))
    }

    fn new(analysis: &Analysis, start: Option<ClauseId>) -> Self {
        let obstructions = match start {
            Some(_) => order::Obstructions::of(&analysis.graph, start),
            None => analysis.obstructions.clone(),
        };
        let mut fresh = Vec::new();
        if let Some((_, earlier)) = analysis.repair_edges().split_last() {
            let before = Incidence::of(&analysis.formula).with_edges(earlier);
            fresh.extend(obstructions.listed().iter().filter(|found| !found.has_twin_in(&before)));
        }
        Self { obstructions, fresh }
    }

    /// The same obstructions, grouped by the edges that they lack.
    pub fn by_missing_edge(subject: Subject) -> Shared<MissingEdges> {
        let listed = Self::of(subject);
        subject.memo.get(listed.clone(), || MissingEdges::of(subject.shown, &listed.obstructions))
    }
}

impl Obstructions {
    /// The obstruction on show, with its index. While the answers are hidden there is none.
    pub fn chosen(&self, subject: Subject) -> Option<(usize, Obstruction)> {
        if subject.disclosure.hides_answers {
            return None;
        }
        let listed = Listed::of(subject);
        let nearest = || listed.obstructions.nearest(&subject.shown.graph, self.index);
        *subject.memo.get((listed.clone(), self.index), nearest)
    }

    /// The vertices on screen that have been proposed, ascending.
    fn proposed(subject: Subject) -> Vec<Vertex> {
        let written = subject.focus.proposed.iter();
        let mut proposed = Vec::from_iter(written.filter_map(|&it| subject.shown.shown(it)));
        sort(&mut proposed);
        proposed
    }

    /// The obstruction that the proposed vertices form, with why they do, or why they do not.
    pub fn verdict(subject: Subject) -> Result<(Option<Obstruction>, String), String> {
        let proposed = Self::proposed(subject);
        Ok((Obstruction::on(&proposed), mark_obstruction(subject.shown, &proposed)?))
    }

    /// The index of the listed obstruction that lacks the same edges as the proposed one.
    pub fn index_of_proposed(subject: Subject) -> Option<usize> {
        let lacking = Self::verdict(subject).ok()?.0?.non_edges();
        let listed = Listed::of(subject);
        listed.obstructions.listed().iter().position(|found| found.non_edges() == lacking)
    }

    /// The graph with the obstruction on show, which other views have small.
    pub fn graph(&self, subject: Subject) -> Drawing {
        let mut figure = GraphFigure {
            analysis: subject.shown.clone(),
            added: Vec::new(),
            obstruction: self.chosen(subject).map(|(_, found)| found),
            picked: Vec::new(),
            is_editable: subject.is_interactive,
        };
        if subject.disclosure.hides_answers {
            figure.obstruction = Self::verdict(subject).ok().and_then(|(found, _)| found);
            figure.picked = Self::proposed(subject);
            figure.is_editable = false;
        }
        figure.into()
    }

    /// The proof of the obstruction on show.
    pub fn proof(&self, subject: Subject) -> Option<Drawing> {
        let (_, obstruction) = self.chosen(subject)?;
        let cases = subject.focus.cases;
        Some(ProofFigure { analysis: subject.shown.clone(), obstruction, cases }.into())
    }

    fn choose(&mut self, focus: &mut Focus, index: usize) {
        self.index = index;
        focus.cases = Cases::default();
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

    fn basis(&self) -> Basis {
        if self.is_any_order { Basis::Orders } else { Basis::Repaired }
    }

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        let job = if self.is_any_order { Self::witness_job(subject) } else { None };
        Vec::from_iter(job.map(Request::from))
    }

    fn tells_least_k(&self) -> bool {
        self.is_any_order
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        if !self.is_any_order || subject.disclosure.hides_answers {
            let has_begun = subject.focus.cases != Cases::default();
            let proof = if has_begun { self.proof(subject) } else { None };
            return Ok(proof.unwrap_or_else(|| self.graph(subject)));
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
        subject: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        let analysis = drawing.analysis()?;
        Some(Command::Send(match handling {
            Handling::Click(Target::Vertex(vertex)) if subject.disclosure.hides_answers => {
                Message::Propose(analysis.written(vertex)?)
            }
            Handling::Click(Target::Gap(clause, var)) => {
                let (clause, var) = analysis.written_edge((clause, var))?;
                Message::Repair(clause, var)
            }
            Handling::Click(Target::Lacking(.., index)) => Message::Choose(index),
            Handling::Click(Target::Case(case)) | Handling::Drag(_, Target::Case(case)) => {
                Message::Try(case)
            }
            _ if drawing.get::<GraphFigure>().is_some() => return reordering(subject, handling),
            _ => return None,
        }))
    }

    fn update(&mut self, _: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        match message {
            Message::AnyOrder(is_any_order) => self.is_any_order = is_any_order,
            Message::Choose(index) => self.choose(focus, index),
            Message::Try(case) => focus.cases = focus.cases.trying(case),
            Message::Propose(vertex) => focus.toggle_proposed(vertex),
            Message::Withdraw => focus.proposed.clear(),
            Message::Repair(clause, var) => {
                self.choose(focus, 0);
                return Some(Change::Repair(clause, var));
            }
            Message::ClearRepairs => {
                self.choose(focus, 0);
                return Some(Change::ClearRepairs);
            }
        }
        None
    }

    /// The places are the obstructions, and the finer steps the cases of each one's proof.
    fn position(&self, subject: Subject) -> Option<Position> {
        if self.is_any_order {
            return None;
        }
        let (place, found) = self.chosen(subject)?;
        let obstructions = &Listed::of(subject).obstructions;
        let missing = Listed::by_missing_edge(subject);
        let count = missing.is_complete.then_some(missing.count);
        // A list that is not counted ends where asking for a later one gives an earlier one.
        let ends_list = count.map_or(place < self.index, |count| place + 1 == count);
        let known = count.unwrap_or(obstructions.listed().len());
        let length = if ends_list { place + 1 } else { known.max(place + 2) };
        let cases = subject.focus.cases;
        let detail = match (cases.current(found), cases.next(found)) {
            (None, _) => Detail::Closed,
            (Some(_), Some(_)) => Detail::Open,
            (Some(_), None) => Detail::Finished,
        };
        Some(Position {
            place,
            length,
            is_first: place == 0 && detail == Detail::Closed,
            is_last: ends_list && detail == Detail::Finished,
            detail,
        })
    }

    fn step(&mut self, subject: Subject, focus: &mut Focus, step: Step, place: usize) {
        let Some((index, found)) = self.chosen(subject) else { return };
        match (step, focus.cases.next(found), focus.cases.current(found)) {
            (Step::Next, Some(case), _) => focus.cases = focus.cases.trying(case),
            (Step::Back, _, Some(_)) => focus.cases = focus.cases.undone(),
            (Step::Next | Step::Back, ..) if place == index => {}
            (Step::Back, ..) => {
                self.index = place;
                let count = self.chosen(subject).map_or(0, |(_, found)| found.case_count());
                focus.cases = Cases::after(0..count);
            }
            _ => self.choose(focus, place),
        }
    }

    fn rewind(&mut self) {
        self.index = 0;
    }

    fn go_to(&mut self, _: Subject, _: ClauseId) {
        *self = Self::default();
    }
}
