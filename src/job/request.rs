//! The typed job, and its two untyped ends: the request on the page, and the runner in a worker.
//!
//! The two are apart so that the page does not link the code that runs a job.

use std::any::{Any, type_name};
use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::context::Context;

/// A computation, as the inputs that its output depends on.
pub(crate) trait Job: PartialEq + Serialize + DeserializeOwned + 'static {
    type Output: Serialize + DeserializeOwned + 'static;

    /// Computes the output, and may `report` earlier ones on the way. A faulty text gives none.
    fn run(&self, context: &Context, report: &dyn Fn(Self::Output)) -> Option<Self::Output>;

    /// What is known once `later` has come after `earlier`, perhaps from a run that started again.
    fn combine(_earlier: &Self::Output, later: Self::Output) -> Self::Output {
        later
    }
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("jobs and outputs are plain data")
}

trait AnyJob: Any {
    fn name(&self) -> &'static str;
    fn equals(&self, other: &dyn Any) -> bool;
    fn encode(&self) -> Vec<u8>;
    fn decode_output(&self, earlier: Option<&dyn Any>, bytes: &[u8]) -> Rc<dyn Any>;
}

impl<J: Job> AnyJob for J {
    fn name(&self) -> &'static str {
        type_name::<J>()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn encode(&self) -> Vec<u8> {
        encode(self)
    }

    fn decode_output(&self, earlier: Option<&dyn Any>, bytes: &[u8]) -> Rc<dyn Any> {
        let later: J::Output = postcard::from_bytes(bytes).expect("a job sends its own output");
        match earlier.and_then(|earlier| earlier.downcast_ref()) {
            Some(earlier) => Rc::new(J::combine(earlier, later)),
            None => Rc::new(later),
        }
    }
}

/// A job of any type.
#[derive(Clone)]
pub(crate) struct Request(Rc<dyn AnyJob>);

impl Request {
    /// The name of the job's type, by which a worker finds its runner.
    pub fn name(&self) -> &'static str {
        AnyJob::name(&*self.0)
    }

    /// The job, if it is of this type.
    pub fn get<J: Job>(&self) -> Option<&J> {
        (&*self.0 as &dyn Any).downcast_ref()
    }

    /// The job as a runner takes it.
    pub fn encode(&self) -> Vec<u8> {
        AnyJob::encode(&*self.0)
    }

    pub(super) fn is(&self, job: &dyn Any) -> bool {
        self.0.equals(job)
    }

    pub(super) fn decode_output(&self, earlier: Option<&dyn Any>, bytes: &[u8]) -> Rc<dyn Any> {
        self.0.decode_output(earlier, bytes)
    }
}

impl<J: Job> From<J> for Request {
    fn from(job: J) -> Self {
        Self(Rc::new(job))
    }
}

impl PartialEq for Request {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.is(&*other.0)
    }
}

impl std::fmt::Debug for Request {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.name())
    }
}

/// Takes each encoded output of a job.
type Sink<'call> = &'call dyn Fn(Vec<u8>);

/// The code that runs the jobs of one type.
pub(crate) struct Runner {
    name: fn() -> &'static str,
    run: fn(Vec<u8>, &Context, Sink),
}

impl Runner {
    pub const fn of<J: Job>() -> Self {
        Self { name: type_name::<J>, run: run_encoded::<J> }
    }

    /// Runs an encoded job with the runner for its `name`, and sends each output, encoded.
    pub fn serve<'all>(
        mut runners: impl Iterator<Item = &'all Self>,
        name: &str,
        job: Vec<u8>,
        context: &Context,
        send: Sink,
    ) {
        let runner = runners.find(|runner| (runner.name)() == name);
        (runner.expect("every job has a runner").run)(job, context, send);
    }
}

fn run_encoded<J: Job>(bytes: Vec<u8>, context: &Context, send: Sink) {
    let job: J = postcard::from_bytes(&bytes).expect("the page sends jobs");
    // The bytes may be a whole file, whose memory the job can use better.
    drop(bytes);
    let report = |output: J::Output| send(encode(&output));
    if let Some(output) = job.run(context, &report) {
        report(output);
    }
}
