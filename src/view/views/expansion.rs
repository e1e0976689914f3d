//! Clause expansion: from a k-interval formula to an interval formula with the same models.
//!
//! Its steps are the clauses that have added edges, and the step on show is the selected one.

use std::convert::Infallible;

use serde::{Deserialize, Serialize};

use crate::budget::OverBudget;
use crate::document::{Focus, Source};
use crate::figure::{Drawing, IntervalBars, IntervalFigure, Shared};
use crate::formula::ClauseId;
use crate::gallery::expansion::{Overview, expand};
use crate::job::{Context, Count, Counted, Job, Known, Request, Runner, count_of};
use crate::order::{Look, Vertex};
use crate::solve::Weighing;
use crate::view::definition::{NoFigure, View, required};
use crate::view::steps::{Position, Step};
use crate::view::subject::Subject;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Expansion;

/// Expands the formula under a look. The output is `None` if the expansion would be too large.
#[derive(PartialEq, Serialize, Deserialize)]
struct Expand(Source, Look);

impl Job for Expand {
    type Output = Option<Shared<Overview>>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let shown = context.shown(&self.0, &self.1)?;
        let expanded = expand(&shown.formula, &shown.graph, shown.merge.slots());
        Some(expanded.map(|expanded| Shared::new(expanded.overview())))
    }
}

/// Counts the models of the expansion.
#[derive(PartialEq, Serialize, Deserialize)]
struct CountExpanded(Counted, Look);

impl Job for CountExpanded {
    type Output = Result<Shared<Count>, OverBudget>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let Self(Counted { source, flipped }, look) = self;
        let shown = context.shown(source, look)?;
        let own = flipped.iter().filter_map(|&var| shown.shown(Vertex::Var(var))?.as_var());
        let counted = Counted { source: source.clone(), flipped: own.collect() };
        let expanded = expand(&counted.formula(&shown.formula), &shown.graph, shown.merge.slots())?;
        Some(count_of(&expanded.formula, &[], Weighing::Uniform, context.meter()))
    }
}

impl Expansion {
    /// The clauses that have copies, in the orders on screen.
    pub fn clauses<'workspace>(
        subject: Subject<'workspace>,
    ) -> impl Iterator<Item = ClauseId> + 'workspace {
        let shown = subject.shown;
        shown.formula.clause_ids().filter(|clause| shown.added[clause.index()] > 0)
    }

    /// The expansion's intervals and size, or `None` if it would be too large.
    pub fn overview(subject: Subject) -> Result<Option<Shared<Overview>>, NoFigure> {
        let job = Expand(subject.source(), subject.look.ok_or(NoFigure::Pending)?.clone());
        Ok(Option::clone(&*required(subject, &job, subject.results.get(&job))?))
    }

    /// The number of the expansion's models.
    pub fn count(subject: Subject) -> Known<Count> {
        let job = CountExpanded(subject.counted(), subject.look?.clone());
        subject.results.get(&job).as_deref().cloned()
    }
}

impl View for Expansion {
    type Message = Infallible;

    const RUNNERS: &'static [Runner] = &[Runner::of::<Expand>(), Runner::of::<CountExpanded>()];

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        let Some(look) = subject.look else { return Vec::new() };
        let mut jobs = vec![Expand(subject.source(), look.clone()).into()];
        // The count stands in the caption, which only the page has.
        if subject.is_interactive && matches!(Self::overview(subject), Ok(Some(_))) {
            jobs.push(CountExpanded(subject.counted(), look.clone()).into());
        }
        jobs
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        subject.require_clauses()?;
        let reason = "the expansion has too many copies to build";
        let too_large = NoFigure::Because("Too many copies to build", reason.into());
        let bars = IntervalBars::Expanded(Self::overview(subject)?.ok_or(too_large)?);
        Ok(IntervalFigure { bars, ..IntervalFigure::of(subject.shown.clone()) }.into())
    }

    fn position(&self, subject: Subject) -> Option<Position> {
        let selected = subject.selected_clause();
        let place = Self::clauses(subject).take_while(|&clause| Some(clause) < selected).count();
        Position::within(place, Self::clauses(subject).count())
    }

    fn step(&mut self, subject: Subject, focus: &mut Focus, _: Step, place: usize) {
        let clause = Self::clauses(subject).nth(place);
        focus.selected = clause.and_then(|clause| subject.shown.written(Vertex::Clause(clause)));
    }
}
