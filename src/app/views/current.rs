//! Hands the view on show its main figure, and what else it needs of the state.

use yew::prelude::*;

use super::atlas::AtlasView;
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
use super::matrix::MatrixView;
use super::merge::MergeView;
use super::models::ModelsView;
use super::obstructions::{ObstructionsView, WitnessView};
use super::paper::PaperView;
use super::partition::PartitionView;
use super::proofs::ProofsView;
use super::questions::QuestionsView;
use super::structure::StructureView;
use super::tables::TablesView;
use crate::app::browser::workers::Jobs;
use crate::app::components::course::TitlePage;
use crate::app::components::stage::{Layout, Stage};
use crate::app::state::{State, Status};
use crate::figure::{Drawing, Shared};
use crate::link::{OrderChoice, View};
use crate::view::NoFigure;

#[derive(Properties, PartialEq)]
pub struct CurrentViewProps {
    pub state: Shared<State>,
    pub jobs: Jobs,
}

#[component]
pub fn CurrentView(CurrentViewProps { state, jobs }: &CurrentViewProps) -> Html {
    let (analysis, screen, derived, playback) =
        (state.analysis(), &state.screen, &state.derived, state.playback());
    if screen.reads_text() && !state.has_formula() {
        return unread(state);
    }
    let (job, answers, subject) = (jobs.detail.clone(), jobs.answers.clone(), state.subject());
    // Without a job of its own the view waits for its orders, which come with the answers.
    let is_stopped = match job.outcome {
        Some(_) => !job.is_running() && job.finding().is_none(),
        None => answers.is_stopped,
    };
    let drawing = subject.drawing(job.finding()).unwrap_or_else(|reason| {
        Drawing::Message(match reason {
            NoFigure::Pending if is_stopped => "Stopped",
            NoFigure::Pending => "Working…",
            NoFigure::Because(headline, _) => headline,
            NoFigure::OverBudget(_) => "Over the budget",
            NoFigure::InThisView => "",
        })
    });
    let obstructions = || ObstructionState {
        analysis: analysis.clone(),
        repaired: derived.repaired.get(),
        chosen: *derived.obstruction.get(),
        drawing: subject.obstruction_drawing(),
    };
    let is_printable = jobs.handout.replies.handout.is_some();
    let is_as_written = screen.order_choice() == OrderChoice::Written;
    match screen.view {
        View::Structure => html! {
            <StructureView
                {drawing}
                written={state.written()}
                k={analysis.merge.k()}
                aside={screen.aside_in(&state.written().formula)}
                found={state.looks.found.clone()}
                search={state.looks.search}
                {answers}
            />
        },
        View::Merge => html! {
            <MergeView {drawing} obstructions={obstructions()} trace={derived.trace.get()} frame={derived.frame.get()} schedule={screen.schedule} wants_pool={screen.pool} {is_as_written} {playback} />
        },
        View::Intervals => {
            html! { <IntervalsView {drawing} obstructions={obstructions()} play={screen.play} board={subject.board()} /> }
        }
        View::Obstructions if screen.any_order => {
            html! { <WitnessView {drawing} {analysis} {job} {answers} /> }
        }
        View::Obstructions => {
            html! { <ObstructionsView {drawing} obstructions={obstructions()} {playback} /> }
        }
        View::Matrix => {
            html! { <MatrixView has_solver_orders={state.screen.order_choice() == OrderChoice::Solver && state.is_up_to_date()} {drawing} obstructions={obstructions()} selected={state.selected()} /> }
        }
        View::Hand => html! {
            <HandView {drawing} {analysis} hand={derived.hand.get()} selected={state.selected_clause()} is_untouched={state.work.hand.is_empty()} />
        },
        View::Tables => {
            let may_follow = answers.account(screen.task).is_some_and(|account| account.has_sweep);
            html! { <TablesView {drawing} shown={analysis} swept={state.swept().cloned()} task={screen.task} choice={screen.order_choice()} {may_follow} {playback} {job} /> }
        }
        View::Models => html! {
            <ModelsView {drawing} parsed={state.last_read.parsed.clone()} source={state.last_read.source.clone()} asked={subject.models()} {job} />
        },
        View::Paper => html! { <PaperView /> },
        View::Expansion => {
            html! { <ExpansionView {drawing} {analysis} {playback} {job} count={answers.count} /> }
        }
        View::Partition => html! {
            <PartitionView
                {drawing}
                construction={screen.construction}
                numbers={state.work.numbers_or_default(screen.construction).to_owned()}
                groups={state.work.groups}
                drawn={Result::clone(&derived.reduction.get())}
                search={job}
            />
        },
        View::Csp => html! { <CspView {drawing} csp={screen.csp_or_default()} /> },
        View::Errata => html! { <ErrataView analysis={state.written()} /> },
        View::Questions => html! { <QuestionsView /> },
        View::Proofs => html! { <ProofsView proof={screen.proof} /> },
        View::Gallery => html! { <GalleryView recipe={screen.recipe_or_default()} /> },
        View::Atlas => html! { <AtlasView /> },
        View::Exercise => html! {
            <ExerciseView
                {drawing}
                exercise={screen.exercise_or_default()}
                attempt={subject.attempt().map_err(|reason| reason.to_string())}
                allows_solution={state.set_exercise().map(|set| set.course.shows_solutions)}
                is_editable={!state.work.is_for_students() && !screen.is_bare()}
            />
        },
        View::Tour | View::Course | View::Marks if state.is_on_title_page() => html! {
            <TitlePage course={state.work.course.clone().unwrap_or_default()} homework={state.work.homework.clone()} />
        },
        View::Tour => html! { <TourView course={state.course_at_hand()} {is_printable} /> },
        View::Course => html! { <CourseView course={state.work.course.clone()} {is_printable} /> },
        View::Marks => {
            html! { <MarksView course={state.work.course.clone()} pasted={state.pasted_links.clone()} {job} /> }
        }
    }
}

/// Stands in for any view of a text that has not been read.
fn unread(state: &State) -> Html {
    let words = match state.status {
        Status::Failed(_) => "The text has an error, so there is nothing to draw yet.",
        _ if state.text_job.is_some() => "Reading…",
        _ => "The text was not read.",
    };
    html! { <Stage layout={Layout::Alone}><p class="unread muted">{ words }</p></Stage> }
}
