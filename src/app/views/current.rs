//! Hands the view on show what it needs of the state.

use yew::prelude::*;

use super::companions::ObstructionState;
use super::course::{CourseView, TourView};
use super::csp::CspView;
use super::errata::ErrataView;
use super::exercise::ExerciseView;
use super::expansion::ExpansionView;
use super::gallery::GalleryView;
use super::hand::HandView;
use super::intervals::IntervalsView;
use super::marks::MarksView;
use super::matrix::{MatrixMode, MatrixView};
use super::merge::MergeView;
use super::models::ModelsView;
use super::obstructions::{ObstructionsView, WitnessView};
use super::paper::PaperView;
use super::partition::PartitionView;
use super::proofs::ProofsView;
use super::questions::QuestionsView;
use super::tables::TablesView;
use crate::app::browser::answers::{Jobs, Known};
use crate::app::state::State;
use crate::figure::Shared;
use crate::link::View;

#[derive(Properties, PartialEq)]
pub struct CurrentViewProps {
    pub state: Shared<State>,
    pub jobs: Jobs,
}

#[component]
pub fn CurrentView(CurrentViewProps { state, jobs }: &CurrentViewProps) -> Html {
    let (analysis, screen, derived, playback) =
        (state.analysis(), &state.screen, &state.derived, state.playback());
    let (job, answers) = (jobs.detail.clone(), jobs.answers.clone());
    let obstructions = ObstructionState {
        analysis: analysis.clone(),
        repaired: derived.repaired.get(),
        chosen: *derived.obstruction.get(),
    };
    let is_printable = jobs.course.current().is_some_and(|replies| replies.handout.is_some());
    match screen.view {
        View::Merge => html! {
            <MergeView {obstructions} trace={derived.trace.get()} frame={derived.frame.get()} schedule={screen.schedule} wants_pool={screen.pool} {playback} />
        },
        View::Intervals => html! { <IntervalsView {obstructions} /> },
        View::Obstructions if screen.any_order => html! { <WitnessView {analysis} {job} /> },
        View::Obstructions => html! { <ObstructionsView {obstructions} {playback} /> },
        View::Matrix => {
            // A long text is rewritten in a worker after the search; the orders found stay on show meanwhile.
            let is_rewriting = state.text_job.is_some()
                && state.comparison.is_some()
                && jobs.search.analysis.as_ref() == Some(&analysis);
            let mode = match screen.solver_order {
                Some(task) => MatrixMode::SolverOrder(task, job),
                None if state.search.is_some() || is_rewriting => {
                    MatrixMode::Searching(jobs.search.clone())
                }
                None => MatrixMode::Editing,
            };
            let (comparison, width) =
                (state.current_comparison().cloned(), Known::current(&answers.width));
            html! { <MatrixView {obstructions} {mode} selected={state.selected()} {comparison} {width} /> }
        }
        View::Hand => html! {
            <HandView {analysis} hand={derived.hand.get()} selected={state.selected_clause()} is_untouched={state.work.hand.is_empty()} />
        },
        View::Tables => {
            html! { <TablesView {analysis} task={screen.task} {playback} {job} {answers} /> }
        }
        View::Models => html! {
            <ModelsView parsed={state.last_read.parsed.clone()} source={state.last_read.source.clone()} asked={state.models()} {job} />
        },
        View::Paper => html! { <PaperView /> },
        View::Expansion => {
            html! { <ExpansionView {analysis} {playback} {job} count={Known::current(&answers.count)} /> }
        }
        View::Partition => html! {
            <PartitionView
                construction={screen.construction}
                numbers={state.work.numbers_or_default(screen.construction).to_owned()}
                groups={state.work.groups}
                drawn={Result::clone(&derived.reduction.get())}
                search={job}
            />
        },
        View::Csp => html! { <CspView csp={screen.csp_or_default()} /> },
        View::Errata => html! { <ErrataView {analysis} /> },
        View::Questions => html! { <QuestionsView /> },
        View::Proofs => html! { <ProofsView proof={screen.proof} {job} /> },
        View::Gallery => html! { <GalleryView recipe={screen.recipe_or_default()} /> },
        View::Exercise => html! {
            <ExerciseView
                exercise={screen.exercise_or_default()}
                puzzle={Result::clone(&derived.puzzle.get())}
                allows_solution={state.set_exercise().map(|set| set.course.shows_solutions)}
            />
        },
        View::Tour => html! { <TourView course={state.tour.clone()} {is_printable} /> },
        View::Course => html! { <CourseView course={state.work.course.clone()} {is_printable} /> },
        View::Marks => {
            html! { <MarksView course={state.work.course.clone()} pasted={state.pasted_links.clone()} {job} /> }
        }
    }
}
