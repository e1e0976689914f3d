//! Runs the jobs that the state wants, within the tab's cores and its one budget of memory.
//!
//! Invariant: a worker's outputs reach the state only while its job has been pending without a break
//! since it started. A job is stopped by terminating its worker, which also gives its memory back.

use super::host::{Host, WorkerId};
use crate::app::state::{JobEvent, Urgency, Want};
use crate::budget::Progress;
use crate::job::{Ending, Request};
use crate::worker::{Assignment, WorkerEvent};

/// Starting a worker takes about this long, so waiting this long for an unwanted job loses nothing.
const GRACE_MS: f64 = 80.0;
/// A job has a core to itself for so long. After that the less urgent ones no longer wait for it.
const HEAD_START_MS: f64 = 1500.0;
/// Jobs that nothing waits for start once no other has run for so long.
const LEISURE_MS: f64 = 300.0;
/// So many workers are kept without a job, since the next formula then starts at once.
const MOST_SPARE: usize = 3;
/// WebAssembly never gives memory back, so a spare worker that holds more is kept only for a while.
const SMALL_BYTES: usize = 64 << 20;
const LARGE_SPARE_MS: f64 = 4000.0;
/// A worker that has read a formula holds about so many bytes for each of its vertices and edges.
const BYTES_BY_SIZE: usize = 40;

enum Duty {
    Spare,
    Job(Request),
    /// The worker is finishing a job whose outputs nobody wants.
    Abandoned,
}

struct Worker {
    id: WorkerId,
    /// Whether the worker has loaded. Until then its job has not been sent.
    is_ready: bool,
    duty: Duty,
    /// When the worker began or ended its last job.
    since: f64,
    /// The type of its last job, for the next of which it may have kept something.
    last_job: &'static str,
    job_count: usize,
    progress: Option<Progress>,
    memory: usize,
}

#[derive(Default)]
pub struct Driver {
    workers: Vec<Worker>,
    last_id: WorkerId,
    /// The jobs that were stopped to make room, each with the bytes that must be free before it starts again.
    deferred: Vec<(Request, usize)>,
    /// When a job that something waited for was last pending.
    busy_at: f64,
}

impl Worker {
    fn runs(&self, request: &Request) -> bool {
        matches!(&self.duty, Duty::Job(own) if own == request)
    }

    fn is_spare(&self) -> bool {
        matches!(self.duty, Duty::Spare)
    }

    fn send_job(&mut self, host: &dyn Host) {
        if let (Duty::Job(request), true) = (&self.duty, self.is_ready) {
            self.since = host.now();
            self.last_job = request.name();
            self.job_count += 1;
            // The rest of the budget is for the formula itself, and for what the allocator wastes.
            let table_memory = host.device().memory / 8 * 5;
            let name = request.name().to_owned();
            let content = request.encode();
            let most_memory = Driver::room(host);
            host.assign(self.id, Assignment { name, content, table_memory, most_memory });
        }
    }
}

impl Driver {
    /// How far a running job has come.
    pub fn progress(&self, request: &Request) -> Option<Progress> {
        self.workers.iter().find(|worker| worker.runs(request))?.progress
    }

    /// Takes in a worker's event, and returns what the state is to learn of it.
    pub fn receive(
        &mut self,
        host: &dyn Host,
        id: WorkerId,
        event: WorkerEvent,
    ) -> Option<(Request, JobEvent)> {
        let worker = self.workers.iter_mut().find(|worker| worker.id == id)?;
        let request =
            if let Duty::Job(request) = &worker.duty { Some(request.clone()) } else { None };
        let news = match event {
            WorkerEvent::Ready => {
                worker.is_ready = true;
                worker.send_job(host);
                return None;
            }
            WorkerEvent::Progress(progress) => {
                worker.progress = Some(progress);
                return None;
            }
            WorkerEvent::Memory(bytes) => {
                worker.memory = bytes;
                return None;
            }
            WorkerEvent::Output(bytes) => JobEvent::Output(bytes),
            WorkerEvent::Done => {
                worker.duty = Duty::Spare;
                worker.since = host.now();
                JobEvent::Ended(Ending::Done)
            }
            WorkerEvent::Failed(reason) => {
                self.stop(host, |worker| worker.id == id);
                JobEvent::Ended(Ending::Failed(reason))
            }
        };
        Some((request?, news))
    }

    /// Brings the workers in step with the pending jobs, of which the most urgent come first.
    /// `size` is the number of vertices and edges of their formula, as far as that is known.
    /// Returns the failure of a job for which even the whole budget is too small.
    pub fn schedule(
        &mut self,
        host: &dyn Host,
        pending: &[Want],
        size: usize,
    ) -> Option<(Request, JobEvent)> {
        let now = host.now();
        self.deferred.retain(|(request, _)| pending.iter().any(|want| want.request == *request));
        if pending.iter().any(|want| want.urgency < Urgency::Idle) {
            self.busy_at = now;
        }
        self.release_workers(host, pending);
        if let Some(failure) = self.keep_to_budget(host, pending) {
            return Some(failure);
        }
        for (place, want) in pending.iter().enumerate() {
            let before = &pending[..place];
            if self.has_room(host, want, before, size) && self.may_start(host, want, before) {
                self.start(host, &want.request);
            }
        }
        None
    }

    /// When [`Self::schedule`] has something to do though nothing has happened.
    pub fn next_wake(&self, now: f64) -> Option<f64> {
        let deadline = |worker: &Worker| match worker.duty {
            Duty::Spare if worker.memory > SMALL_BYTES => worker.since + LARGE_SPARE_MS,
            Duty::Spare => 0.0,
            Duty::Job(_) => worker.since + HEAD_START_MS,
            Duty::Abandoned => worker.since + GRACE_MS,
        };
        let deadlines = self.workers.iter().map(deadline).chain([self.busy_at + LEISURE_MS]);
        deadlines.filter(|&deadline| deadline > now).reduce(f64::min)
    }

    fn stop(&mut self, host: &dyn Host, is_stopped: impl FnMut(&mut Worker) -> bool) {
        self.workers.extract_if(.., is_stopped).for_each(|worker| host.stop_worker(worker.id));
    }

    /// Takes the workers off the jobs that are no longer pending, and stops those that are not needed.
    fn release_workers(&mut self, host: &dyn Host, pending: &[Want]) {
        for worker in &mut self.workers {
            if matches!(worker.duty, Duty::Job(_))
                && !pending.iter().any(|it| worker.runs(&it.request))
            {
                worker.duty = if worker.is_ready { Duty::Abandoned } else { Duty::Spare };
            }
        }
        let now = host.now();
        let mut spare_count = 0;
        self.stop(host, |worker| match worker.duty {
            Duty::Job(_) => false,
            Duty::Abandoned => now >= worker.since + GRACE_MS,
            Duty::Spare if worker.memory > SMALL_BYTES => now >= worker.since + LARGE_SPARE_MS,
            Duty::Spare => {
                spare_count += 1;
                spare_count > MOST_SPARE
            }
        });
    }

    /// The bytes that the workers may take together. The page's own memory never shrinks, so they keep
    /// a share however large it has once been.
    fn room(host: &dyn Host) -> usize {
        let budget = host.device().memory;
        budget.saturating_sub(host.page_memory()).max(budget / 2)
    }

    /// Stops workers until the rest fit: first those without a job, and then the least urgent.
    fn keep_to_budget(&mut self, host: &dyn Host, pending: &[Want]) -> Option<(Request, JobEvent)> {
        let room = Self::room(host);
        while self.workers.iter().map(|worker| worker.memory).sum::<usize>() > room {
            let place_of = |worker: &Worker| pending.iter().position(|it| worker.runs(&it.request));
            let holders = self.workers.iter().filter(|worker| worker.memory > 0);
            let victim =
                holders.max_by_key(|it| (place_of(it).unwrap_or(usize::MAX), it.memory))?;
            let &Worker { id, memory, job_count, .. } = victim;
            let want = place_of(victim).map(|place| &pending[place]);
            self.stop(host, |worker| worker.id == id);
            let Some(Want { request, .. }) = want else { continue };
            // What earlier jobs have left in a worker is not to count against this one.
            if memory > room && job_count == 1 {
                let reason = format!(
                    "It needs more memory than the {} MiB that this page has for it. The command line can use more.",
                    room >> 20
                );
                return Some((request.clone(), JobEvent::Ended(Ending::Failed(reason))));
            }
            self.deferred.retain(|(other, _)| other != request);
            self.deferred.push((request.clone(), room.min(memory.max(SMALL_BYTES) * 2)));
        }
        None
    }

    /// Whether a job is likely to fit beside the pending ones that come before it. Waiting is better
    /// than being stopped, since a browser lets a busy worker go on for seconds after it is terminated.
    fn has_room(&self, host: &dyn Host, want: &Want, before: &[Want], size: usize) -> bool {
        let least = size.saturating_mul(BYTES_BY_SIZE);
        let is_ahead = |worker: &&Worker| before.iter().any(|other| worker.runs(&other.request));
        let ahead = self.workers.iter().filter(is_ahead);
        let held = ahead.fold(0, |held: usize, it| held.saturating_add(it.memory.max(least)));
        let deferred = self.deferred.iter().find(|(request, _)| *request == want.request);
        let needed = deferred.map_or(least, |(_, needed)| least.max(*needed));
        held == 0 || held.saturating_add(needed) <= Self::room(host)
    }

    /// Whether a job is to start now, given the pending ones that come before it.
    fn may_start(&self, host: &dyn Host, want: &Want, before: &[Want]) -> bool {
        let now = host.now();
        let worker_of = |want: &Want| self.workers.iter().find(|it| it.runs(&want.request));
        // The worker of the job's last version is about to be free, and has what this one needs at hand.
        let is_about_to_be_free = |worker: &Worker| {
            matches!(worker.duty, Duty::Abandoned) && worker.last_job == want.request.name()
        };
        if worker_of(want).is_some() || self.workers.iter().any(is_about_to_be_free) {
            return false;
        }
        match want.urgency {
            Urgency::Text | Urgency::Answer => true,
            Urgency::Idle | Urgency::Never => before.is_empty() && now >= self.busy_at + LEISURE_MS,
            Urgency::View | Urgency::Secondary => {
                let has_head_start = |other: &&Want| {
                    worker_of(other).is_none_or(|it| !it.is_ready || now < it.since + HEAD_START_MS)
                        && self.deferred.iter().all(|(request, _)| *request != other.request)
                };
                let more_urgent = before.iter().filter(|other| other.urgency < want.urgency);
                // One core is left to the page.
                more_urgent.filter(has_head_start).count() < host.device().cores.max(2) - 1
            }
        }
    }

    fn start(&mut self, host: &dyn Host, request: &Request) {
        let spare = self.workers.iter().enumerate().filter(|(_, worker)| worker.is_spare());
        // The worker that has just run a job is the likeliest to have the formula at hand.
        let best = spare
            .max_by_key(|(_, it)| (it.last_job == request.name(), it.is_ready, it.since as u64));
        let place = best.map_or(self.workers.len(), |(place, _)| place);
        if place == self.workers.len() {
            self.last_id += 1;
            host.start_worker(self.last_id);
            self.workers.push(Worker {
                id: self.last_id,
                is_ready: false,
                duty: Duty::Spare,
                since: host.now(),
                last_job: "",
                job_count: 0,
                progress: None,
                memory: 0,
            });
        }
        let worker = &mut self.workers[place];
        worker.duty = Duty::Job(request.clone());
        worker.progress = None;
        worker.send_job(host);
    }
}
