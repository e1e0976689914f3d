//! What is known of the jobs that are wanted.
//!
//! Invariant: an output is stored with the job that it answers, and only while that job is wanted. The
//! one exception is an *outdated* output, which stands in until the next job of its type has one.

use std::any::Any;
use std::rc::Rc;

use super::request::{Job, Request};
use crate::figure::Shared;

/// How the run of a job has ended.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ending {
    Done,
    Cancelled,
    /// The worker failed, for the reason that this sentence gives.
    Failed(String),
}

#[derive(Clone)]
struct Entry {
    request: Request,
    output: Option<Rc<dyn Any>>,
    ending: Option<Ending>,
}

#[derive(Clone, Default)]
pub(crate) struct Results {
    entries: Vec<Entry>,
    outdated: Vec<Entry>,
}

impl Entry {
    fn output<T: 'static>(&self) -> Option<Shared<T>> {
        Some(self.output.clone()?.downcast::<T>().ok()?.into())
    }
}

impl Results {
    fn entry(&self, job: &dyn Any) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.request.is(job))
    }

    fn entry_of(&self, request: &Request) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.request == *request)
    }

    fn entry_mut(&mut self, request: &Request) -> Option<&mut Entry> {
        self.entries.iter_mut().find(|entry| entry.request == *request)
    }

    /// The job's output so far.
    pub fn get<J: Job>(&self, job: &J) -> Option<Shared<J::Output>> {
        self.entry(job)?.output()
    }

    /// The output of a request whose job has outputs of this type.
    pub fn output_of<T: 'static>(&self, request: &Request) -> Option<Shared<T>> {
        self.entry_of(request)?.output()
    }

    /// The job's output, or while that is awaited the outdated one of a job that `is_related`.
    pub fn get_or_outdated<J: Job>(
        &self,
        job: &J,
        is_related: impl Fn(&J) -> bool,
    ) -> Option<Shared<J::Output>> {
        let is_stand_in = |entry: &&Entry| entry.request.get().is_some_and(&is_related);
        self.get(job).or_else(|| self.outdated.iter().find(is_stand_in)?.output())
    }

    /// Whether the request has no output yet, while an outdated one may stand in for it.
    pub fn is_outdated(&self, request: &Request) -> bool {
        self.outdated.iter().any(|entry| entry.request.name() == request.name())
            && self.entry_of(request).is_some_and(|entry| entry.output.is_none())
    }

    /// How the job's run has ended, if it has.
    pub fn ending<J: Job>(&self, job: &J) -> Option<&Ending> {
        self.entry(job)?.ending.as_ref()
    }

    /// How the request's run has ended, if it has.
    pub fn ending_of(&self, request: &Request) -> Option<&Ending> {
        self.entry_of(request)?.ending.as_ref()
    }

    /// Makes room for the results of exactly these requests.
    pub fn want(&mut self, wanted: &[&Request]) {
        for entry in std::mem::take(&mut self.entries) {
            if wanted.contains(&&entry.request) {
                self.entries.push(entry);
            } else if entry.output.is_some() {
                self.outdated.retain(|older| older.request.name() != entry.request.name());
                self.outdated.push(entry);
            }
        }
        for &request in wanted {
            if self.entry_of(request).is_none() {
                self.entries.push(Entry { request: request.clone(), output: None, ending: None });
            }
        }
        let entries = &self.entries;
        self.outdated.retain(|old| {
            let is_awaited = |entry: &&Entry| entry.output.is_none() && entry.ending.is_none();
            entries.iter().filter(is_awaited).any(|it| it.request.name() == old.request.name())
        });
    }

    /// Takes in an encoded output. One that comes when its job is no longer wanted is dropped.
    pub fn receive(&mut self, request: &Request, bytes: &[u8]) {
        if let Some(entry) = self.entry_mut(request) {
            entry.output = Some(request.decode_output(entry.output.as_deref(), bytes));
        }
    }

    /// Records how a run has ended, unless it has ended already.
    pub fn end(&mut self, request: &Request, ending: Ending) {
        if let Some(entry) = self.entry_mut(request) {
            entry.ending.get_or_insert(ending);
        }
    }

    /// Lets a run that was stopped start again. Its output so far stays.
    pub fn restart(&mut self, request: &Request) {
        if let Some(entry) = self.entry_mut(request) {
            entry.ending.take_if(|ending| *ending != Ending::Done);
        }
    }
}
