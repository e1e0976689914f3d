//! The counts and the optimum of a formula: which job gives each, and what it has given.

use super::subject::Subject;
use crate::figure::Shared;
use crate::formula::Lit;
use crate::job::{
    Count, CountModels, Known, MainAnswer, MainOutput, MaxSatRun, Question, Request, SolveMaxSat,
    count_at_once,
};
use crate::solve::Weighing;

impl Subject<'_> {
    /// The question that the formula's file is there for.
    pub fn main_question(self) -> Question {
        Question::main(&self.written().formula)
    }

    /// The count as a job of its own, or `None` if it is the text's main answer, which has one already.
    fn count_job(self, weighing: Weighing, fixed: &[Lit]) -> Option<CountModels> {
        let is_main = self.main_question() == Question::Count(weighing)
            && fixed.is_empty()
            && self.annotations.flipped.is_empty();
        (!is_main).then(|| CountModels { counted: self.counted(), fixed: fixed.to_vec(), weighing })
    }

    /// The job that counts the models in which the fixed literals hold.
    pub fn count_request(self, weighing: Weighing, fixed: &[Lit]) -> Request {
        match self.count_job(weighing, fixed) {
            Some(job) => job.into(),
            None => MainAnswer(self.source()).into(),
        }
    }

    /// The job that answers a question, with no variable fixed.
    pub fn request_for(self, question: Question) -> Request {
        match question {
            Question::Count(weighing) => self.count_request(weighing, &[]),
            Question::MaxSat if self.main_question() == question => {
                MainAnswer(self.source()).into()
            }
            Question::MaxSat => SolveMaxSat(self.source()).into(),
        }
    }

    /// The number of the models in which the fixed literals hold, or their total weight.
    pub fn count(self, weighing: Weighing, fixed: &[Lit]) -> Known<Count> {
        let from_worker = match self.count_job(weighing, fixed) {
            Some(job) => self.results.get(&job).map(|count| Result::clone(&count)),
            None => match self.results.get(&MainAnswer(self.source())).as_deref() {
                Some(MainOutput::Count(count)) => Some(count.clone()),
                Some(MainOutput::MaxSat(_)) | None => None,
            },
        };
        if from_worker.is_some() || weighing == Weighing::ByLiterals || !fixed.is_empty() {
            return from_worker;
        }
        // The solver's module is slow to arrive on a first visit, so a small count does not wait for it.
        let analysis = self.projected(self.written());
        let count = self.memo.get(analysis.clone(), || count_at_once(&analysis).map(Shared::new));
        Option::clone(&count).map(Ok)
    }

    /// The MaxSAT run so far.
    pub fn maxsat(self) -> MaxSatRun {
        if let Some(MainOutput::MaxSat(run)) =
            self.results.get(&MainAnswer(self.source())).as_deref()
        {
            return run.clone();
        }
        self.results.get(&SolveMaxSat(self.source())).as_deref().cloned().unwrap_or_default()
    }
}
