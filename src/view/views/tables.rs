//! The DP, one cut at a time.
//!
//! The view steps through the sweep of the orders on screen if that fits, and otherwise through the
//! solver's own if there was one. If neither fits whole, it shows the start of one of them.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::budget::{Meter, OverBudget};
use crate::document::{Change, Focus, OrderChoice, Source};
use crate::figure::{Drawing, Shared, TableFigure, Target};
use crate::formula::{Formula, Var};
use crate::job::{Context, Counted, Job, Request, Runner, explaining_budget};
use crate::order::{Analysis, Look, Vertex};
use crate::solve::{Cell, CutPicture, Explanation, PsValues, Solver, Sweeping, Task};
use crate::view::definition::{Basis, Command, Handling, NoFigure, View, required};
use crate::view::steps::{Position, Step};
use crate::view::subject::Subject;

/// How long the view waits for the solver's sweep when nobody has asked for it.
const RETRACING_TIME: Duration = Duration::from_secs(15);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tables {
    pub task: Task,
    /// The number of vertices before the cut. In MaxSAT the steps beyond the last cut walk back.
    pub step: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    Task(Task),
    Pick(Cell),
}

/// Why the cut on show is not the one after the selected vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Detour {
    /// The solver's sweep lacks the vertex. The cut may be the one after a variable of it.
    NotSwept(Option<Var>),
    /// The vertex lies beyond the cuts that fit.
    TooFar,
}

/// The sweep that the view steps through.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Sweep {
    pub task: Task,
    /// What the solver swept, with the width that it had, if the view follows that.
    pub solver: Option<(Shared<Analysis>, usize)>,
    /// The ps-values of the cuts that can be shown, from the first.
    pub values: Shared<PsValues>,
}

impl Sweep {
    pub fn last_cut(&self) -> usize {
        self.values.0.len() - 1
    }

    /// The formula that is swept, given the one on screen.
    pub fn analysis<'own>(&'own self, shown: &'own Shared<Analysis>) -> &'own Shared<Analysis> {
        self.solver.as_ref().map_or(shown, |(own, _)| own)
    }

    /// Whether every cut can be shown.
    pub fn is_whole(&self, shown: &Shared<Analysis>) -> bool {
        self.last_cut() == self.analysis(shown).vertex_count()
    }

    /// MaxSAT walks back through a whole sweep.
    fn last_step(&self, shown: &Shared<Analysis>) -> usize {
        self.last_cut() * if self.task == Task::MaxSat && self.is_whole(shown) { 2 } else { 1 }
    }

    /// Whether a table that was filled for the other sweep of the same formula serves this one too.
    fn is_same(&self, other: &Self) -> bool {
        let swept = |sweep: &Self| sweep.solver.as_ref().map(|(own, _)| own.as_rc().clone());
        self.task == other.task && *self.values == *other.values && swept(self) == swept(other)
    }
}

fn sweeping(analysis: &Analysis, task: Task, is_solver_s: bool) -> Sweeping<'_> {
    let ordering = analysis.merge.ordering();
    Sweeping { formula: &analysis.formula, ordering, task, is_pruned: is_solver_s }
}

/// Decides which sweep the view steps through.
#[derive(PartialEq, Serialize, Deserialize)]
struct ChooseSweep {
    solved: Counted,
    look: Look,
    task: Task,
    prefers_solver: bool,
}

impl ChooseSweep {
    /// `meter` makes a meter for each stage, since a solver that runs out must leave time for the rest.
    fn choose<'report>(
        &self,
        formula: &Formula,
        shown: &Analysis,
        meter: &dyn Fn() -> Meter<'report>,
    ) -> Result<Sweep, OverBudget> {
        let &Self { task, prefers_solver, .. } = self;
        let whole = |analysis: &Analysis, is_solver_s| {
            sweeping(analysis, task, is_solver_s).up_to(usize::MAX, &mut meter()).ok().flatten()
        };
        if !prefers_solver && let Some(run) = whole(shown, false) {
            return Ok(Sweep { task, solver: None, values: Shared::new(run.ps_values()) });
        }
        let retraced = Solver::new(formula, meter()).projecting().retrace(task);
        let solver = retraced.ok().and_then(|way| way.sweep(formula, task));
        let analysis = solver.as_ref().map_or(shown, |(own, _)| own);
        let is_solver_s = solver.is_some();
        let is_untried = is_solver_s || prefers_solver;
        let run = match is_untried.then(|| whole(analysis, is_solver_s)).flatten() {
            Some(run) => run,
            None => sweeping(analysis, task, is_solver_s).longest_start(&mut meter())?,
        };
        let solver = solver.map(|(analysis, width)| (Shared::new(analysis), width));
        Ok(Sweep { task, solver, values: Shared::new(run.ps_values()) })
    }
}

impl Job for ChooseSweep {
    type Output = Result<Shared<Sweep>, OverBudget>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let shown = context.shown(&self.solved.source, &self.look)?;
        let written = context.written(&self.solved.source)?;
        let meter = || match self.prefers_solver {
            true => context.meter(),
            false => context.meter_for(RETRACING_TIME),
        };
        Some(self.choose(&self.solved.formula(&written.formula), &shown, &meter).map(Shared::new))
    }
}

/// Makes the picture of one step of a sweep.
#[derive(PartialEq, Serialize, Deserialize)]
struct PictureCut {
    source: Source,
    look: Look,
    sweep: Shared<Sweep>,
    step: usize,
    cell: Option<Cell>,
}

impl PictureCut {
    fn picture(
        &self,
        shown: &Shared<Analysis>,
        context: &Context,
    ) -> Result<CutPicture, OverBudget> {
        let Self { sweep, step, cell, .. } = self;
        let meter = &mut context.meter_within(explaining_budget());
        // The filled sweep is kept, since a visitor steps through it cut by cut.
        let kept = context.take_kept::<(Shared<Sweep>, Explanation)>();
        let mut run = match kept.filter(|(known, _)| known.is_same(sweep)) {
            Some((_, run)) => run,
            None => sweeping(sweep.analysis(shown), sweep.task, sweep.solver.is_some())
                .up_to(sweep.last_cut(), meter)?
                .ok_or_else(|| meter.out_of_memory())?,
        };
        let picture = run.picture(*step, *cell, meter);
        context.keep((sweep.clone(), run));
        picture
    }
}

impl Job for PictureCut {
    type Output = Result<Shared<CutPicture>, OverBudget>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let shown = context.shown(&self.source, &self.look)?.into();
        Some(self.picture(&shown, context).map(Shared::new))
    }
}

impl Tables {
    fn sweep_job(&self, subject: Subject) -> Option<ChooseSweep> {
        let arrangement = subject.arrangement;
        Some(ChooseSweep {
            solved: subject.solved(self.task),
            look: subject.look?.clone(),
            task: self.task,
            prefers_solver: matches!(arrangement.choice, OrderChoice::Solver(_))
                && arrangement.kept.is_none(),
        })
    }

    /// The sweep that the view steps through, or why it is not known.
    pub fn sweep(&self, subject: Subject) -> Result<Shared<Sweep>, NoFigure> {
        let job = self.sweep_job(subject).ok_or(NoFigure::Pending)?;
        Ok(Result::clone(&*required(subject, &job, subject.results.get(&job))?)?)
    }

    fn cut_job(&self, subject: Subject) -> Result<PictureCut, NoFigure> {
        let sweep = self.sweep(subject)?;
        let step = self.step.min(sweep.last_step(subject.shown));
        Ok(PictureCut {
            source: subject.source(),
            look: subject.look.ok_or(NoFigure::Pending)?.clone(),
            step,
            // The walk back is about the cell that the best way came through, and no other.
            cell: subject.focus.cell.filter(|_| step <= sweep.last_cut()),
            sweep,
        })
    }

    /// The cut after the selected vertex, or else another one with the reason for it.
    pub fn cut_of_selection(&self, subject: Subject) -> Option<(usize, Option<Detour>)> {
        let selected = subject.selected_on_screen()?;
        let sweep = self.sweep(subject).ok()?;
        let shown = subject.shown;
        let swept = sweep.analysis(shown);
        let vars = selected.as_clause().map_or(&[][..], |clause| shown.graph.vars_of(clause));
        let mut nearby = [selected].into_iter().chain(vars.iter().rev().copied().map(Vertex::Var));
        let cut_after = |vertex| Some(swept.place_of(swept.shown(shown.written(vertex)?)?) + 1);
        Some(match nearby.find_map(|vertex| Some((vertex, cut_after(vertex)?))) {
            None => (0, Some(Detour::NotSwept(None))),
            Some((vertex, cut)) if cut > sweep.last_cut() => {
                let detour =
                    if vertex == selected { Detour::TooFar } else { Detour::NotSwept(None) };
                (sweep.last_cut(), Some(detour))
            }
            Some((vertex, cut)) if vertex == selected => (cut, None),
            Some((vertex, cut)) => (cut, Some(Detour::NotSwept(vertex.as_var()))),
        })
    }

    /// Whether the picture is that of the step on show, and not the last one standing in for it.
    pub fn has_current_picture(&self, subject: Subject) -> bool {
        self.cut_job(subject).is_ok_and(|job| subject.results.get(&job).is_some())
    }
}

impl View for Tables {
    type Message = Message;

    const RUNNERS: &'static [Runner] = &[Runner::of::<ChooseSweep>(), Runner::of::<PictureCut>()];

    fn basis(&self) -> Basis {
        Basis::Repaired
    }

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        let cut = self.cut_job(subject).ok().map(Request::from);
        cut.into_iter().chain(self.sweep_job(subject).map(Request::from)).collect()
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let job = self.cut_job(subject)?;
        // The last cut's picture stays until this one's comes, so that a step does not blink.
        let output = subject.results.get_or_outdated(&job, |last| last.sweep == job.sweep);
        let picture = Result::clone(&*required(subject, &job, output)?)?;
        let analysis = job.sweep.analysis(subject.shown).clone();
        // The last table's one cell is the answer.
        let hides_value =
            subject.disclosure.hides_answers && picture.cut == analysis.vertex_count();
        Ok(TableFigure { analysis, picture, hides_value, shows_sources: !hides_value }.into())
    }

    fn interpret(&self, _: Subject, _: &Drawing, handling: Handling) -> Option<Command<Message>> {
        match handling {
            Handling::Click(Target::Cell(cell)) => Some(Command::Send(Message::Pick(cell))),
            Handling::Click(Target::Cut(cut)) => Some(Command::Step(Step::Seek(cut))),
            _ => None,
        }
    }

    fn update(&mut self, subject: Subject, focus: &mut Focus, message: Message) -> Option<Change> {
        focus.selected = None;
        match message {
            Message::Task(task) => {
                self.task = task;
                focus.cell = None;
            }
            Message::Pick(cell) => {
                // A cell that is picked on the walk back is explained at the same cut on the way there.
                if let Ok(sweep) = self.sweep(subject) {
                    let step = self.step.min(sweep.last_step(subject.shown));
                    self.step = step.min((2 * sweep.last_cut()).saturating_sub(step));
                }
                focus.cell = Some(cell);
            }
        }
        None
    }

    fn position(&self, subject: Subject) -> Option<Position> {
        // Until the sweep is known, it is taken to be the whole of the one on screen.
        let whole = subject.shown.vertex_count() * if self.task == Task::MaxSat { 2 } else { 1 };
        let last = self.sweep(subject).map_or(whole, |sweep| sweep.last_step(subject.shown));
        Position::within(self.step, last + 1)
    }

    fn step(&mut self, _: Subject, focus: &mut Focus, _: Step, place: usize) {
        self.step = place;
        focus.selected = None;
        focus.cell = None;
    }

    fn rewind(&mut self) {
        self.step = 0;
    }

    /// Moves the cut to the selected vertex. That waits for the sweep, since in the solver's a vertex
    /// has another place or none. The selection stays for as long as the cut stands in for its own.
    fn catch_up(&mut self, subject: Subject, focus: &mut Focus) {
        let Some((cut, detour)) = self.cut_of_selection(subject) else { return };
        self.step = cut;
        focus.selected.take_if(|_| detour.is_none());
        focus.cell = None;
    }
}
