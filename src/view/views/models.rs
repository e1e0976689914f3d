//! Each variable's share of the models, random models, and fixing variables.

use serde::{Deserialize, Serialize};

use crate::budget::OverBudget;
use crate::document::{Change, Focus};
use crate::figure::{Drawing, Shared, SharesFigure, Target};
use crate::formula::Lit;
use crate::job::{Context, Counted, Job, Models, Request, Runner};
use crate::narration::{IndexedGrid, indexed_grids};
use crate::solve::{Distribution, Solver, Weighing};
use crate::view::definition::{Command, Handling, NoFigure, View};
use crate::view::subject::Subject;

/// More names than this are not searched for indices, which would hold up the page.
const MOST_NAMES: usize = 50_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Shares {
    /// The seed of the random model on show.
    pub sample: Option<u32>,
    /// The number of the model that was stepped to, from 0. It goes round after the last.
    pub rank: Option<u32>,
    /// Whether all models count alike, despite literal weights.
    pub is_unweighted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    DrawModel,
    /// Shows the model of a rank, or with `None` the one that the view opens on.
    ShowModel(Option<u32>),
    Unweighted(bool),
}

/// Finds the shares, and draws the model on show.
#[derive(PartialEq, Serialize, Deserialize)]
struct FindShares(Models);

/// The shares, or `None` if there is no model.
pub(crate) type FoundShares = Result<Option<Shared<Distribution>>, OverBudget>;

impl Job for FindShares {
    type Output = FoundShares;

    fn run(&self, context: &Context, _: &dyn Fn(FoundShares)) -> Option<FoundShares> {
        context.with_formula(&self.0.counted.source, |written| {
            Ok(self.0.distribution(written, context.meter())?.map(Shared::new))
        })
    }
}

/// Finds the model of a rank, or with `None` the best, among those in which the fixed literals hold.
#[derive(PartialEq, Serialize, Deserialize)]
struct FindModel(Counted, Vec<Lit>, Option<u32>);

impl Job for FindModel {
    type Output = Option<Vec<bool>>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let Self(counted, fixed, rank) = self;
        context.with_formula(&counted.source, |written| {
            let Some(rank) = *rank else {
                let best = Solver::new(written, context.meter()).fixing(fixed).optimum(&|_, _| {});
                return Some(best.ok()?.value?.assignment().to_vec());
            };
            let formula = counted.formula(written);
            let mut solver = Solver::new(&formula, context.meter()).fixing(fixed).projecting();
            solver.model(rank.into()).ok().flatten()
        })
    }
}

/// The names of a formula that can be laid out as grids.
pub(crate) struct Grids(pub Vec<IndexedGrid>);

/// What the grids have to show.
pub(crate) enum Shown {
    Model(Vec<bool>),
    /// The last model may stand in for the one that is being found.
    Awaited(Option<Vec<bool>>),
    /// There is no model, or finding one went over the budget.
    None,
}

impl Shares {
    /// The grids in which a model is shown. A multiplier would make their number another than the count.
    pub fn grids(subject: Subject) -> Shared<Grids> {
        let formula = &subject.written().formula;
        let is_shown = subject.is_interactive
            && !subject.disclosure.hides_answers
            && formula.multiplier.is_none()
            && formula.user_var_count() <= MOST_NAMES;
        let grids = || Grids(if is_shown { indexed_grids(formula) } else { Vec::new() });
        subject.memo.get((subject.written().clone(), is_shown), grids)
    }

    /// The rank that is asked for. A weighted text is there for its best model, which has none.
    pub fn rank(&self, subject: Subject) -> Option<u32> {
        self.rank.or((!subject.written().formula.is_weighted()).then_some(0))
    }

    fn model_job(&self, subject: Subject) -> Option<FindModel> {
        let is_wanted = self.sample.is_none() && !Self::grids(subject).0.is_empty();
        let fixed = &subject.annotations.fixed;
        is_wanted.then(|| FindModel(subject.counted(), fixed.clone(), self.rank(subject)))
    }

    /// The model that the grids show.
    pub fn shown(&self, subject: Subject) -> Shown {
        if self.sample.is_some() {
            return match self.found(subject) {
                None => Shown::Awaited(None),
                Some(Ok(Some(found))) => {
                    found.samples.first().cloned().map_or(Shown::None, Shown::Model)
                }
                Some(_) => Shown::None,
            };
        }
        let Some(job) = self.model_job(subject) else { return Shown::None };
        let model = subject.results.get_or_outdated(&job, |last| last.0 == job.0);
        let model = model.and_then(|model| Option::clone(&model));
        match subject.results.get(&job) {
            Some(_) => model.map_or(Shown::None, Shown::Model),
            None => Shown::Awaited(model),
        }
    }

    /// The question that the view asks.
    pub fn models(&self, subject: Subject) -> Models {
        let formula = &subject.written().formula;
        let can_weigh = formula.literal_weights.is_some() && !formula.has_negative_weight();
        let is_weighed = can_weigh && !self.is_unweighted;
        Models {
            counted: subject.counted(),
            fixed: subject.annotations.fixed.clone(),
            weighing: if is_weighed { Weighing::ByLiterals } else { Weighing::Uniform },
            sample_count: usize::from(self.sample.is_some()),
            seed: self.sample.unwrap_or(0),
        }
    }

    /// The answer to exactly that question, once it has come.
    pub fn found(&self, subject: Subject) -> Option<FoundShares> {
        subject.results.get(&FindShares(self.models(subject))).as_deref().cloned()
    }
}

impl View for Shares {
    type Message = Message;

    const RUNNERS: &'static [Runner] = &[Runner::of::<FindShares>(), Runner::of::<FindModel>()];

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        let models = self.models(subject);
        let mut jobs = Vec::from_iter(self.model_job(subject).map(Request::from));
        jobs.push(FindShares(models.clone()).into());
        // The counts stand in the caption, which only the page has.
        if subject.is_interactive {
            jobs.push(subject.count_request(Weighing::Uniform, &models.fixed));
            jobs.push(subject.count_request(models.weighing, &models.fixed));
        }
        jobs
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        let models = self.models(subject);
        let fixed = models.fixed.clone();
        let is_of_formula = |last: &FindShares| last.0.counted.source == subject.reading.source;
        let found = subject.results.get_or_outdated(&FindShares(models), is_of_formula);
        // The variables can be fixed while their shares are awaited, or out of reach.
        let distribution = match found.as_deref() {
            Some(Ok(distribution)) => distribution.clone(),
            Some(&Err(over)) if !subject.is_interactive => return Err(over.into()),
            Some(Err(_)) | None => None,
        };
        Ok(SharesFigure { analysis: subject.projected(subject.shown), distribution, fixed }.into())
    }

    fn interpret(
        &self,
        _: Subject,
        drawing: &Drawing,
        handling: Handling,
    ) -> Option<Command<Message>> {
        let Handling::Click(Target::Vertex(vertex)) = handling else { return None };
        Some(Command::Change(Change::Fix(drawing.analysis()?.written(vertex)?.as_var()?)))
    }

    fn update(&mut self, _: Subject, _: &mut Focus, message: Message) -> Option<Change> {
        match message {
            Message::DrawModel => self.sample = Some(self.sample.unwrap_or(0).wrapping_add(1)),
            Message::ShowModel(rank) => {
                self.rank = rank;
                self.sample = None;
            }
            Message::Unweighted(is_unweighted) => self.is_unweighted = is_unweighted,
        }
        None
    }
}
