//! What a running job has at hand: its budget, a way to report progress, and the last job's work.

use std::any::Any;
use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Meter, Progress};
use crate::document::{Parsed, Source};
use crate::formula::{Formula, Var};
use crate::input::Diagnostic;
use crate::order::{Analysis, Look};

/// The limit for a run on the ordering on screen, which no other method helps.
pub(crate) fn explaining_budget() -> Budget {
    Budget::default().with_time(Duration::from_secs(5)).with_memory(256 << 20)
}

/// A formula whose models are counted: a text, and the variables whose visibility is not the text's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Counted {
    pub source: Source,
    pub flipped: Vec<Var>,
}

impl Counted {
    /// The text's formula with these variables hidden or shown.
    pub fn formula<'text>(&self, written: &'text Formula) -> Cow<'text, Formula> {
        let mut formula = Cow::Borrowed(written);
        if !self.flipped.is_empty() {
            formula.to_mut().flip_visibility(self.flipped.iter().copied());
        }
        formula
    }
}

type Reading = Result<Rc<Parsed>, Diagnostic>;

/// What one worker remembers between jobs, since the page asks about one formula many times.
#[derive(Default)]
pub(crate) struct Cache {
    parsed: RefCell<Option<(Source, Reading)>>,
    shown: RefCell<Option<(Look, Rc<Analysis>)>>,
    /// Whatever a job has kept about `shown`.
    kept: RefCell<Option<Box<dyn Any>>>,
}

pub(crate) struct Context<'run> {
    pub cache: &'run Cache,
    /// No stage of a job gets more than this.
    pub budget: Budget,
    /// Whether a job may take less than `budget`, as it should while somebody watches the page.
    pub is_hurried: bool,
    pub progress: &'run dyn Fn(Progress),
}

impl Context<'_> {
    /// A meter for one stage of the work, with the whole budget.
    pub fn meter(&self) -> Meter<'_> {
        Meter::reporting(self.budget, self.progress)
    }

    /// A meter for a stage that deserves no more than `enough` when the context is hurried.
    pub fn meter_within(&self, enough: Budget) -> Meter<'_> {
        let budget = if self.is_hurried { self.budget.at_most(enough) } else { self.budget };
        Meter::reporting(budget, self.progress)
    }

    /// The same for a stage that deserves no more than this time.
    pub fn meter_for(&self, time: Duration) -> Meter<'_> {
        self.meter_within(self.budget.with_time(time))
    }

    /// The reading of a text, which is kept for the next job.
    pub fn read(&self, source: &Source) -> Reading {
        if let Some(reading) = self.known_reading(source) {
            return reading;
        }
        self.forget();
        let reading = source.parse().map(Rc::new);
        self.cache.parsed.replace(Some((source.clone(), reading.clone())));
        reading
    }

    fn known_reading(&self, source: &Source) -> Option<Reading> {
        let parsed = self.cache.parsed.borrow();
        parsed.as_ref().filter(|(known, _)| known == source).map(|(_, reading)| reading.clone())
    }

    /// Frees the last formula, before the next one takes memory.
    fn forget(&self) {
        self.cache.kept.take();
        self.cache.shown.take();
        self.cache.parsed.take();
    }

    /// Calls `solve` on a text's formula. An answer needs no merge and no pictures, so a text that is
    /// new to this worker is read without them.
    pub fn with_formula<T>(&self, source: &Source, solve: impl FnOnce(&Formula) -> T) -> Option<T> {
        if let Some(reading) = self.known_reading(source) {
            return Some(solve(&reading.ok()?.analysis.formula));
        }
        self.forget();
        let formula = source.read().ok()?.formula;
        Some(solve(&formula))
    }

    /// A text's formula as it is written.
    pub fn written(&self, source: &Source) -> Option<Rc<Analysis>> {
        Some(self.read(source).ok()?.analysis.clone())
    }

    /// A text's formula in the orders of `look`, which is kept for the next job.
    pub fn shown(&self, source: &Source, look: &Look) -> Option<Rc<Analysis>> {
        let written = self.written(source)?;
        let mut shown = self.cache.shown.borrow_mut();
        if shown.take_if(|(known, _)| known != look).is_some() {
            self.cache.kept.take();
        }
        Some(shown.get_or_insert_with(|| (look.clone(), look.at(&written))).1.clone())
    }

    /// Keeps a value for later jobs, for as long as they ask for the same [`Self::shown`].
    pub fn keep<T: 'static>(&self, value: T) {
        self.cache.kept.replace(Some(Box::new(value)));
    }

    /// Takes back what was kept, if it is of this type.
    pub fn take_kept<T: 'static>(&self) -> Option<T> {
        Some(*self.cache.kept.take()?.downcast().ok()?)
    }
}
