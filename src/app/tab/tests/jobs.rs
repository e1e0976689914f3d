//! What the jobs depend on, and how the driver shares out cores and memory.

use std::collections::BTreeSet;

use super::*;
use crate::app::tab::{Device, WorkerId};
use crate::job::{Ending, Export, MainAnswer};
use crate::view::views::models::Shares;
use crate::worker::WorkerEvent;

const MIB: usize = 1 << 20;
/// The long number has the text read by a worker.
const LARGE: &str = "# 12345\nA [hard]: a b\nB [3]: -a\nC [2]: -b c";

/// The types of the jobs that workers have been handed, without their paths.
fn running(window: &Window) -> Vec<(WorkerId, String)> {
    let workers = window.host.workers.borrow();
    let name = |job: &String| job.rsplit("::").next().unwrap().to_owned();
    workers.iter().filter_map(|(&id, worker)| Some((id, name(worker.job.as_ref()?)))).collect()
}

fn worker_of(window: &Window, job: &str) -> Option<WorkerId> {
    running(window).into_iter().find(|(_, name)| name == job).map(|(id, _)| id)
}

/// Lets every worker reply but the one that has this job.
fn run_all_but(window: &mut Window, job: &str) {
    while let Some(id) =
        window.busy_workers().into_iter().find(|&id| Some(id) != worker_of(window, job))
    {
        window.deliver(id);
    }
}

#[test]
fn on_two_cores_the_answer_runs_alone_until_its_head_start_is_over() {
    for (cores, is_alone) in [(2, true), (8, false)] {
        let mut window = typed("a");
        window.host.device.set(Device { cores, memory: 1 << 30 });
        window.send(pasted(LARGE));
        window.send(ViewId::Structure);
        run_all_but(&mut window, "MainAnswer");
        assert_eq!(window.workspace.drawing().is_err(), is_alone);
        window.wait(1600.0);
        run_all_but(&mut window, "MainAnswer");
        assert!(window.workspace.drawing().is_ok() && window.answers().maxsat.cost.is_none());
    }
}

#[test]
fn hiding_a_variable_neither_restarts_maxsat_nor_reads_the_text_again() {
    let mut window = typed(LARGE);
    run_all_but(&mut window, "MainAnswer");
    window.send(Action::Cancel);
    for index in 0..3 {
        window.send(Change::Flip(vec![var(index)]));
    }
    window.settle();
    let main = MainAnswer(window.subject().source());
    assert_eq!(window.workspace.results().ending(&main), Some(&Ending::Cancelled));
    assert_eq!(window.document().annotations.flipped.len(), 3);
    assert_eq!(&*window.answers().count.unwrap().unwrap().digits, "1");
}

#[test]
fn no_download_is_lost_to_what_follows_it() {
    let mut window = typed(LARGE);
    window.settle();
    for sample_count in [10, 100] {
        let models =
            crate::job::Models { sample_count, ..Shares::default().models(window.subject()) };
        window.send(Action::Export(Export::Samples(models)));
        window.send(Change::Flip(vec![var(0)]));
    }
    window.send(example("chain"));
    window.settle();
    let downloads = window.host.downloads.borrow();
    let sample_count = |text: &str| text.matches("sample").count();
    let counts = BTreeSet::from_iter(downloads.iter().map(|(_, text)| sample_count(text)));
    assert_eq!(counts, [10, 100].into());
}

#[test]
fn edits_of_a_large_formula_wait_for_each_other() {
    let mut window = typed("p cnf 30000 1\n1 2 0");
    window.settle();
    window.send(Edit::AddClause);
    window.send(Edit::AddVar);
    window.run_until(|window| window.workspace.reading().job().is_some());
    window.send(Edit::Cycle(clause(0), var(0)));
    window.settle();
    assert!(window.text().contains("-1 2 0"));
    assert_eq!(window.subject().written().vertex_count(), 30_003);
}

#[test]
fn shares_that_stand_in_for_newer_ones_are_known_to_be_outdated() {
    let mut window = typed("a b");
    window.send(ViewId::Models);
    window.send(Change::Fix(var(0)));
    window.settle();
    let is_outdated =
        |window: &Window| window.workspace.results().is_outdated(&window.workspace.view_jobs()[0]);
    assert!(!is_outdated(&window));
    window.send(Change::FreeAll);
    assert!(is_outdated(&window) && Shares::default().found(window.subject()).is_none());
}

#[test]
fn over_the_budget_the_less_urgent_job_waits_and_then_runs_again() {
    let mut window = typed(LARGE);
    window.busy_workers().into_iter().for_each(|loading| window.deliver(loading));
    let [reading, solving] = ["Read", "MainAnswer"].map(|job| worker_of(&window, job).unwrap());
    window.tab.receive(solving, WorkerEvent::Memory(500 * MIB));
    window.tab.receive(reading, WorkerEvent::Memory(600 * MIB));
    assert_eq!(running(&window), [(reading, "Read".into())]);
    window.settle();
    assert!(window.answers().maxsat.cost.is_some());
    window.wait(5000.0);
    assert!(!window.host.workers.borrow().contains_key(&reading), "its memory is given back");
}

#[test]
fn a_job_that_needs_the_whole_budget_and_more_says_so() {
    let mut window = typed(LARGE);
    window.host.device.set(Device { cores: 2, memory: 256 * MIB });
    window.run_until(|window| worker_of(window, "Read").is_some());
    window.tab.receive(worker_of(&window, "Read").unwrap(), WorkerEvent::Memory(300 * MIB));
    let stopped = window.stopped();
    assert!(matches!(&stopped[..], [(_, Ending::Failed(reason))] if reason.contains("256 MiB")));
    window.send(Action::RunAgain);
    window.settle();
    assert_eq!(window.workspace.reading().status, Status::Current);
}

#[test]
fn a_job_that_is_wanted_again_after_its_output_was_dropped_runs_again() {
    let mut window = typed("a b");
    window.settle();
    window.send(ViewId::Expansion);
    let worker = worker_of(&window, "Expand").unwrap();
    window.send(ViewId::Merge);
    window.deliver(worker);
    window.send(ViewId::Expansion);
    window.settle();
    assert!(window.workspace.drawing().is_ok());
}

#[test]
fn a_drag_that_is_never_released_holds_up_no_job() {
    let mut window = typed("A: a\nB: b");
    let edit = Edit::Move(Vertex::Clause(clause(0)), 1);
    window.send(Action::Change(Change::Edit(edit), Gesture::Drag));
    window.send(ViewId::Tables);
    window.settle();
    assert!(window.workspace.drawing().is_ok());
}

#[test]
fn the_jobs_of_a_formula_that_fills_most_of_the_budget_run_one_at_a_time() {
    let mut window = typed(&shuffled(60));
    window.settle();
    let memory = 70 * window.subject().written().graph.size();
    window.host.device.set(Device { cores: 8, memory });
    window.send(Change::Text(format!("c again\n{}", shuffled(60)).into()));
    window.send(ViewId::Tables);
    assert!(window.pending().len() > 3);
    window.wait(3000.0);
    window.busy_workers().into_iter().for_each(|loading| window.deliver(loading));
    assert!(window.host.workers.borrow().values().filter(|it| it.job.is_some()).count() <= 1);
}
