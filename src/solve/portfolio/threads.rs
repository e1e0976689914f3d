//! Runs jobs side by side within one budget. Each takes its memory from a common stock, and waits
//! while that is too low.

use std::sync::{Condvar, Mutex, PoisonError};

use crate::budget::{Meter, OverBudget};

/// Only the command line has any beside the caller's own.
pub struct Threads {
    #[cfg(feature = "cli")]
    pool: Option<rayon::ThreadPool>,
}

/// The bytes that no job has at the moment.
struct Stock {
    free: Mutex<usize>,
    has_grown: Condvar,
}

/// Goes back to its stock when dropped, so that a panic leaves no thread waiting.
struct Loan<'stock>(&'stock Stock, usize);

impl Stock {
    fn lend(&self, bytes: usize) -> Loan<'_> {
        let free = self.has_grown.wait_while(unpoisoned(self.free.lock()), |free| *free < bytes);
        *unpoisoned(free) -= bytes;
        Loan(self, bytes)
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        *unpoisoned(self.0.free.lock()) += self.1;
        self.0.has_grown.notify_all();
    }
}

/// A panic is passed on when the threads are joined, so the others need only come to their end.
fn unpoisoned<Guard>(locked: Result<Guard, PoisonError<Guard>>) -> Guard {
    locked.unwrap_or_else(PoisonError::into_inner)
}

impl Threads {
    /// If no thread can be started, the caller does all the work.
    #[cfg_attr(not(feature = "cli"), allow(unused_variables))]
    pub fn new(helpers: usize) -> Self {
        Self {
            #[cfg(feature = "cli")]
            pool: (helpers > 0)
                .then(|| rayon::ThreadPoolBuilder::new().num_threads(helpers).build().ok())
                .flatten(),
        }
    }

    /// Each job comes with its bytes, which are at most the meter's free ones. The outcomes are in the
    /// order of the jobs. Once the time is up, no further job is begun.
    pub fn run<Job: Send, Value: Send>(
        &self,
        jobs: Vec<(usize, Job)>,
        meter: &mut Meter,
        work: impl Fn(Job, &mut Meter) -> Result<Value, OverBudget> + Sync,
    ) -> Vec<Result<Value, OverBudget>> {
        let stock = Stock { free: Mutex::new(meter.free_memory()), has_grown: Condvar::new() };
        let (queue, outcomes) = (Mutex::new(jobs.into_iter().enumerate()), Mutex::new(Vec::new()));
        let next = || unpoisoned(queue.lock()).next();
        let take_jobs = |meter: &mut Meter| {
            while let Some((place, (bytes, job))) = next() {
                let _loan = stock.lend(bytes);
                let outcome = meter
                    .spend(0)
                    .and_then(|()| meter.with_memory(bytes, |meter| work(job, meter)));
                unpoisoned(outcomes.lock()).push((place, outcome));
            }
        };
        self.on_each(meter, take_jobs);
        let mut outcomes = unpoisoned(outcomes.into_inner());
        outcomes.sort_unstable_by_key(|(place, _)| *place);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }

    /// The caller's thread takes part with its own meter, which is the one that reports progress.
    fn on_each(&self, meter: &mut Meter, work: impl Fn(&mut Meter) + Sync) {
        #[cfg(feature = "cli")]
        if let Some(pool) = &self.pool {
            let (limits, work) = (&meter.limits(), &work);
            return pool.in_place_scope(|scope| {
                scope.spawn_broadcast(move |_, _| work(&mut Meter::within(limits.clone())));
                work(meter);
            });
        }
        work(meter);
    }
}
