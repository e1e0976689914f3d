//! Work that is too slow to do between two frames.
//!
//! A [`Job`] is a value that holds exactly what its output depends on, so it is its own key: equal
//! jobs share one run, and an output can be looked up only by the job that it answers.

mod account;
mod answers;
mod context;
mod export;
mod formula;
mod maxsat;
mod orders;
mod request;
mod results;

pub(crate) use account::Account;
pub(crate) use answers::{
    Count, CountModels, FindConflict, Known, MainAnswer, MainOutput, MeasureWidth, Question,
    count_at_once, count_of,
};
pub(crate) use context::{Cache, Context, Counted, explaining_budget};
pub(crate) use export::{Export, Models};
pub(crate) use formula::{Arrange, Read, Rewrite};
pub(crate) use maxsat::{Bounds, MaxSatRun, SolveMaxSat};
pub(crate) use orders::{Found, Retrace, SearchOrders};
pub(crate) use request::{Job, Request, Runner};
pub(crate) use results::{Ending, Results};

/// The jobs about a formula that belong to no single view.
pub(crate) const RUNNERS: &[Runner] = &[
    Runner::of::<Read>(),
    Runner::of::<Rewrite>(),
    Runner::of::<Arrange>(),
    Runner::of::<SearchOrders>(),
    Runner::of::<Retrace>(),
    Runner::of::<MainAnswer>(),
    Runner::of::<CountModels>(),
    Runner::of::<SolveMaxSat>(),
    Runner::of::<MeasureWidth>(),
    Runner::of::<FindConflict>(),
    Runner::of::<Export>(),
];
