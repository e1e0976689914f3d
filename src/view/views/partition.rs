//! The reduction from 3-Partition, as printed and as repaired, built from the numbers that are typed.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::document::{Change, Focus, Source};
use crate::figure::{Drawing, GadgetFigure, Shared};
use crate::gallery::partition::{Construction, Invalid, Reduction};
use crate::input::{Notation, write};
use crate::job::{Context, Job, Request, Runner};
use crate::order::search::{Keep, best_orders};
use crate::order::{Analysis, ChosenMerge};
use crate::view::definition::{Basis, NoFigure, View, required};
use crate::view::subject::Subject;

/// The exact search is run on a repaired construction up to this sum, which takes it a few seconds.
const LARGEST_SEARCHED_SUM: usize = 9;
const PROVING_TIME: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Partition {
    pub construction: Construction,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(strum::EnumDiscriminants), strum_discriminants(derive(strum::EnumIter)))]
pub(crate) enum Message {
    Construction(Construction),
}

/// A reduction, with its layout in the form that figures take.
#[derive(Clone, PartialEq)]
pub(crate) struct DrawnReduction {
    pub reduction: Shared<Reduction>,
    pub analysis: Shared<Analysis>,
    pub merge: Shared<ChosenMerge>,
}

impl DrawnReduction {
    fn new(reduction: Reduction) -> Self {
        let analysis = Shared::new(Analysis::of(reduction.layout.formula.clone()));
        let merge = Shared::new(ChosenMerge::new(&analysis.graph, reduction.layout.slots.clone()));
        Self { reduction: Shared::new(reduction), analysis, merge }
    }
}

/// Searches for the least k of a small graph. The output is `None` if there is no proof in time.
#[derive(PartialEq, Serialize, Deserialize)]
struct ProveLeastK(Source);

impl Job for ProveLeastK {
    type Output = Option<usize>;

    fn run(&self, context: &Context, _: &dyn Fn(Self::Output)) -> Option<Self::Output> {
        let meter = &mut context.meter_for(PROVING_TIME);
        let best = best_orders(&context.written(&self.0)?.graph, Keep::Neither, meter);
        Some(best.is_optimal().then(|| best.k()))
    }
}

impl Partition {
    /// The numbers as they were typed, or the construction's example.
    pub fn numbers<'workspace>(&self, subject: Subject<'workspace>) -> &'workspace str {
        subject.partition.numbers.as_deref().unwrap_or(match self.construction {
            Construction::Printed => "2 2 3 2 3 2",
            Construction::Repaired => "2 2",
        })
    }

    /// The graph for the numbers, or why they are no instance.
    pub fn reduction(&self, subject: Subject) -> Result<DrawnReduction, Invalid> {
        let reduce = || {
            let reduction =
                self.construction.reduce(self.numbers(subject), subject.partition.groups);
            reduction.map(DrawnReduction::new)
        };
        Result::clone(&subject.memo.get((self.construction, subject.partition.clone()), reduce))
    }

    fn proving_job(&self, subject: Subject) -> Option<ProveLeastK> {
        let reduction = self.reduction(subject).ok()?.reduction;
        let is_small = reduction.instance.sum() <= LARGEST_SEARCHED_SUM;
        if self.construction != Construction::Repaired || !is_small || !subject.is_interactive {
            return None;
        }
        let as_source = || Source::of_text(&write(&reduction.gadgets.formula, Notation::Plain));
        Some(ProveLeastK(Source::clone(&subject.memo.get(reduction.clone(), as_source))))
    }

    /// The least k that the exact search has proved. The outer `None` is for a graph too large to search.
    pub fn least_k(&self, subject: Subject) -> Option<Result<usize, NoFigure>> {
        let job = self.proving_job(subject)?;
        let proved = required(subject, &job, subject.results.get(&job));
        Some(proved.and_then(|k| k.ok_or(NoFigure::Stopped)))
    }
}

impl View for Partition {
    type Message = Message;

    const RUNNERS: &'static [Runner] = &[Runner::of::<ProveLeastK>()];

    fn basis(&self) -> Basis {
        Basis::Nothing
    }

    fn jobs(&self, subject: Subject) -> Vec<Request> {
        Vec::from_iter(self.proving_job(subject).map(Request::from))
    }

    fn drawing(&self, subject: Subject) -> Result<Drawing, NoFigure> {
        match self.reduction(subject) {
            Ok(drawn) => Ok(GadgetFigure { reduction: drawn.reduction }.into()),
            Err(invalid) => {
                Err(NoFigure::Because("These numbers are not an instance", invalid.to_string()))
            }
        }
    }

    fn update(&mut self, _: Subject, _: &mut Focus, message: Message) -> Option<Change> {
        let Message::Construction(construction) = message;
        self.construction = construction;
        None
    }
}
