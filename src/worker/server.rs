//! Runs the jobs that the page hands out. It knows nothing of the browser, so it is tested natively.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::files::{Generate, OpenFile};
use super::teaching::{MakeHandout, MarkLinks, WriteCourse};
use super::warm_up::WarmUp;
use crate::budget::{Budget, Progress};
use crate::job::{self, Cache, Context, Runner};
use crate::view::views;

/// No stage of a job on the page runs for longer.
const MOST_TIME: Duration = Duration::from_secs(60);

const RUNNERS: &[Runner] = &[
    Runner::of::<OpenFile>(),
    Runner::of::<Generate>(),
    Runner::of::<MakeHandout>(),
    Runner::of::<WriteCourse>(),
    Runner::of::<MarkLinks>(),
    Runner::of::<WarmUp>(),
];

/// A job as the page hands it to a worker.
#[derive(Serialize, Deserialize)]
pub(crate) struct Assignment {
    /// The name of the job's type.
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub content: Vec<u8>,
    /// The bytes that a solver's tables may take.
    pub table_memory: usize,
    /// The bytes beyond which the page will stop the worker.
    pub most_memory: usize,
}

/// What a worker tells the page. A worker runs one job at a time, so no event has to name its job.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum WorkerEvent {
    /// The worker has loaded, and can take a job.
    Ready,
    Progress(Progress),
    /// An encoded output of the job.
    Output(#[serde(with = "serde_bytes")] Vec<u8>),
    /// The worker's memory has grown to so many bytes.
    Memory(usize),
    /// The job has no more outputs.
    Done,
    /// The worker is lost, for the reason that this sentence gives.
    Failed(String),
}

#[derive(Default)]
pub(crate) struct Server {
    cache: Cache,
}

impl Server {
    /// Runs a job to its end.
    pub fn serve(&self, assignment: Assignment, send: &dyn Fn(WorkerEvent)) {
        let Assignment { name, content, table_memory, .. } = assignment;
        let context = Context {
            cache: &self.cache,
            budget: Budget::default().with_time(MOST_TIME).with_memory(table_memory),
            is_hurried: true,
            progress: &|progress| send(WorkerEvent::Progress(progress)),
        };
        let runners = job::RUNNERS.iter().chain(RUNNERS).chain(views::runners());
        let send_output = |output| send(WorkerEvent::Output(output));
        Runner::serve(runners, &name, content, &context, &send_output);
        send(WorkerEvent::Done);
    }
}
