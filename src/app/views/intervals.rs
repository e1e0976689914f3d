//! The interval representation: of the merge, or in the user's own hands.

use yew::prelude::*;

use super::companions::{WithRepairs, merge_options};
use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::Action;
use crate::figure::{Drawing, Shared};
use crate::figure::{FittedFigure, SketchFigure};
use crate::formula::{ClauseId, Var};
use crate::narration::{counted, fit, worded};
use crate::order::{Analysis, Sketch, Vertex};
use crate::view::ViewId;
use crate::view::views::intervals::BarMode;
use crate::view::views::intervals::Board;
use crate::view::views::intervals::Message;

/// All three ways share one figure, so that a drag which starts the fitting can go on in it.
#[component]
pub fn IntervalsView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let intervals = state.screen().views.intervals;
    let mode = intervals.mode;
    let board = &intervals.board(state.subject());
    let analysis = state.subject().shown;
    let dispatch = use_dispatch();
    let mut controls = Html::default();
    let mut companions = Vec::new();
    let narration = match (mode, board, drawing.get()) {
        (Some(mode), Some(board), Some(SketchFigure { analysis: written, sketch, selected })) => {
            controls = html! { <BarTools written={written.clone()} {mode} board={board.clone()} selected={*selected} /> };
            let hint = match board.left_out[..] {
                [vertex] if board.fit.is_exact() => format!(
                    "Without {}, the bars fit exactly. Pick it to put it back.",
                    vertex.name(&written.formula)
                ),
                [vertex] => format!(
                    "{} is left out. Pick it to put it back.",
                    vertex.name(&written.formula)
                ),
                _ => "Pick a vertex to leave it out, and see the best bars for the rest.".into(),
            };
            companions.push(html! {
                <div class="captioned">
                    <Figure name="graph" title="The graph" view={ViewId::Intervals} drawing={Drawing::from(FittedFigure { analysis: written.clone(), sketch: sketch.clone() })} companion=true />
                    if mode == BarMode::Fit {
                        <p>{ hint }</p>
                    }
                </div>
            });
            html! { <BarWords written={written.clone()} {mode} board={board.clone()} /> }
        }
        (Some(_), ..) => html! {
            <p>{ format!("Up to {} bars can be moved by hand, and this formula has {}.", Sketch::MOST_BARS, counted(analysis.vertex_count(), "bar")) }</p>
        },
        (None, ..) => html! { <MergeWords analysis={analysis.clone()} /> },
    };
    let menu = if mode.is_none() { merge_options(state, &dispatch) } else { Html::default() };
    let options =
        vec![(None, "Computed"), (Some(BarMode::Fit), "Fit"), (Some(BarMode::Draw), "Draw")];
    html! {
        <Stage layout={if mode.is_some() { Layout::Wide } else { Layout::Stacked }} {narration} {controls} {companions}>
            <Figure name="intervals" title="Intervals" view={ViewId::Intervals} drawing={drawing.clone()} options={menu}>
                if mode.is_some() || Sketch::can_hold(&analysis.graph) {
                    <Segments<Option<BarMode>> label="Bars" {options} chosen={mode} on_choose={dispatch.callback(|mode| Action::send(Message::Mode(mode)))} />
                }
            </Figure>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct MergeWordsProps {
    analysis: Shared<Analysis>,
}

#[component]
fn MergeWords(MergeWordsProps { analysis }: &MergeWordsProps) -> Html {
    let hides_answers = use_display().hides_answers;
    let text = match analysis.added_in_all() {
        _ if hides_answers => "A clause and a variable overlap when they share an edge, and at any added edge.".to_owned(),
        0 if analysis.repairs.is_some() => "A clause and a variable overlap exactly when they share an edge: the formula's, or one of yours.".to_owned(),
        0 => "A clause and a variable overlap exactly when the variable is in the clause: this is an interval bigraph.".to_owned(),
        total => format!(
            "A clause and a variable overlap when they share an edge, and at the {} of the {} merge; no clause has more than k = {} of those. Other orders may need fewer.",
            counted(total, "added edge"),
            analysis.merge_name(),
            analysis.merge.k()
        ),
    };
    let text = worded(&analysis.formula, &text);
    html! { <p><WithRepairs analysis={analysis.clone()} /><Prose {text} /></p> }
}

#[derive(Properties, PartialEq)]
struct BarProps {
    written: Shared<Analysis>,
    mode: BarMode,
    board: Shared<Board>,
    #[prop_or_default]
    selected: Option<Vertex>,
}

#[component]
fn BarWords(BarProps { written, mode, board, .. }: &BarProps) -> Html {
    let hides_answers = use_display().hides_answers;
    let best = board.best.as_deref().filter(|_| !hides_answers);
    let sentence = match mode {
        BarMode::Fit => fit::fitting(&board.fit, &board.left_out, best),
        BarMode::Draw => fit::drawing(&board.fit, best),
    };
    let sentence = sentence.worded(&written.formula);
    let is_won = *mode == BarMode::Fit && board.is_least() && !hides_answers;
    html! { <p class={is_won.then_some("verdict right")} data-testid="fit"><Words analysis={written.clone()} {sentence} /></p> }
}

#[component]
fn BarTools(BarProps { written, mode, board, selected }: &BarProps) -> Html {
    let dispatch = use_dispatch();
    let hides_answers = use_display().hides_answers;
    let formula = &written.formula;
    let is_full = written.vertex_count() >= Sketch::MOST_BARS;
    let new_var = Vertex::Var(Var::from_index(formula.var_count()));
    let new_clause = Vertex::Clause(ClauseId::from_index(formula.clause_count()));
    html! {
        <div class="row controls">
            if *mode == BarMode::Fit {
                <Button icon={icons::RESET} label="Start over" onclick={dispatch.on(Action::send(Message::Apart))} />
                if !hides_answers {
                    <Button class="quiet" label="Show a best fit" onclick={dispatch.on(Action::send(Message::Best))} />
                }
                if let [vertex] = board.left_out[..] {
                    <Button class="quiet shrinks" label={format!("Put {} back", vertex.name(formula))} onclick={dispatch.on(Action::send(Message::Remove(vertex)))} />
                }
            } else {
                <Button icon={icons::PLUS} label="Variable" onclick={dispatch.on(Action::send(Message::Add(new_var)))} disabled={is_full} />
                <Button icon={icons::PLUS} label="Clause" onclick={dispatch.on(Action::send(Message::Add(new_clause)))} disabled={is_full} />
                if let Some(vertex) = *selected {
                    <Button class="shrinks" icon={icons::TRASH} label={format!("Remove {}", vertex.name(formula))} onclick={dispatch.on(Action::send(Message::Remove(vertex)))} />
                }
            }
            <span class="small editing-hint">
                { if *mode == BarMode::Draw && selected.is_none() { "Drag a bar or either end; pick one to remove it." } else { "Drag a bar or either end." } }
            </span>
        </div>
    }
}
