//! The main figure of any screen, worked out in one go, for the command line and for handouts.

use std::cell::RefCell;

use super::definition::NoFigure;
use super::reading::Status;
use super::screen::Bookmark;
use super::views;
use super::workspace::Workspace;
use crate::budget::Budget;
use crate::document::{Document, OrderChoice};
use crate::figure::Drawing;
use crate::job::{self, Cache, Context, Ending, Request, Retrace, Runner};

/// The figure that a bookmark opens at. Each stage of the work gets the budget.
pub(crate) fn figure_of(bookmark: &Bookmark, budget: Budget) -> Result<Drawing, NoFigure> {
    let mut bookmark = bookmark.clone();
    if !bookmark.screen.basis().reads_text() {
        bookmark.document =
            Document { partition: bookmark.document.partition, ..Document::default() };
    }
    let mut workspace = Workspace::new(bookmark);
    workspace.is_interactive = false;
    let cache = Cache::default();
    let context = Context { cache: &cache, budget, is_hurried: false, progress: &|_| () };
    loop {
        let mut jobs = workspace.view_jobs();
        jobs.extend(workspace.reading().job().map(Request::from));
        if workspace.tells_least_k() && workspace.reading().current().is_some() {
            jobs.insert(0, workspace.subject().search().into());
        }
        workspace.want(&Vec::from_iter(&jobs));
        match jobs.iter().find(|job| workspace.results().ending_of(job).is_none()) {
            Some(job) => run(job, &context, &mut workspace),
            None => return finished_figure(&workspace),
        }
    }
}

fn run(job: &Request, context: &Context, workspace: &mut Workspace) {
    let outputs = RefCell::new(Vec::new());
    let runners = job::RUNNERS.iter().chain(views::runners());
    let send = |output| outputs.borrow_mut().push(output);
    Runner::serve(runners, job.name(), job.encode(), context, &send);
    workspace.update_results(|results| {
        for output in outputs.take() {
            results.receive(job, &output);
        }
        results.end(job, Ending::Done);
    });
}

fn finished_figure(workspace: &Workspace) -> Result<Drawing, NoFigure> {
    if let Status::Failed(error) = &workspace.reading().status {
        return Err(NoFigure::Because("No formula", error.to_string()));
    }
    let subject = workspace.subject();
    if let OrderChoice::Solver(task) = subject.arrangement.choice
        && let Some(orders) = subject.results.get(&Retrace(subject.solved(task), task))
    {
        Result::clone(&orders)?;
    }
    workspace.drawing()
}
