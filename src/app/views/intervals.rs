//! The interval representation: of the merge, or in the user's own hands.

use yew::prelude::*;

use super::companions::{MergeChoice, ObstructionState, SmallGraph, SmallMatrix};
use crate::app::components::button::{Button, Segments};
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::{BarChange, ScreenChange, use_dispatch};
use crate::figure::{Drawing, Shared};
use crate::formula::{ClauseId, Var};
use crate::link::Play;
use crate::narration::{counted, fit};
use crate::order::{Analysis, Sketch, Vertex};
use crate::view::Board;

#[derive(Properties, PartialEq)]
pub struct IntervalsViewProps {
    pub drawing: Drawing,
    pub obstructions: ObstructionState,
    pub play: Option<Play>,
    pub board: Option<Shared<Board>>,
}

/// All three ways share one figure, so that a drag which starts the fitting can go on in it.
#[component]
pub fn IntervalsView(
    &IntervalsViewProps { ref drawing, ref obstructions, play, ref board }: &IntervalsViewProps,
) -> Html {
    let (analysis, dispatch) = (&obstructions.analysis, use_dispatch());
    let (mut controls, mut companions) = (Html::default(), Vec::new());
    let narration = match (play, board, drawing) {
        (Some(play), Some(board), Drawing::Bars(written, sketch, selected)) => {
            controls = html! { <BarTools written={written.clone()} {play} board={board.clone()} selected={*selected} /> };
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
                    <Figure name="graph" title="The graph" drawing={Drawing::Fitted(written.clone(), sketch.clone())} companion=true />
                    if play == Play::Fit {
                        <p>{ hint }</p>
                    }
                </div>
            });
            html! { <BarWords written={written.clone()} {play} board={board.clone()} /> }
        }
        (Some(_), ..) => html! {
            <p>{ format!("Up to {} bars can be moved by hand, and this formula has {}.", Sketch::MOST_BARS, counted(analysis.vertex_count(), "bar")) }</p>
        },
        (None, ..) => {
            companions.push(html! { <SmallMatrix analysis={analysis.clone()} /> });
            companions.push(html! { <SmallGraph obstructions={obstructions.clone()} /> });
            html! { <MergeWords analysis={analysis.clone()} /> }
        }
    };
    let options = vec![(None, "Computed"), (Some(Play::Fit), "Fit"), (Some(Play::Draw), "Draw")];
    html! {
        <Stage layout={if play.is_some() { Layout::Wide } else { Layout::Stacked }} {narration} {controls} {companions}>
            <Figure name="intervals" title="Intervals" drawing={drawing.clone()}>
                if play.is_some() || Sketch::can_hold(&analysis.graph) {
                    <Segments<Option<Play>> label="Bars" {options} chosen={play} on_choose={dispatch.callback(ScreenChange::Play)} />
                }
                if play.is_none() {
                    <MergeChoice analysis={analysis.clone()} />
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
        0 => "A clause and a variable overlap exactly when the variable is in the clause: this is an interval bigraph.".to_owned(),
        total => format!(
            "A clause and a variable overlap when they share an edge, and at the {} of the {} merge; no clause has more than k = {} of those. Other orders may need fewer.",
            counted(total, "added edge"),
            analysis.merge_name(),
            analysis.merge.k()
        ),
    };
    html! { <p><Prose {text} /></p> }
}

#[derive(Properties, PartialEq)]
struct BarProps {
    written: Shared<Analysis>,
    play: Play,
    board: Shared<Board>,
    #[prop_or_default]
    selected: Option<Vertex>,
}

#[component]
fn BarWords(BarProps { written, play, board, .. }: &BarProps) -> Html {
    let hides_answers = use_display().hides_answers;
    let best = board.best.as_deref().filter(|_| !hides_answers);
    let sentence = match play {
        Play::Fit => fit::fitting(&board.fit, &board.left_out, best),
        Play::Draw => fit::drawing(&board.fit, board.best.as_deref()),
    };
    let is_won = *play == Play::Fit && board.is_least() && !hides_answers;
    html! { <p class={is_won.then_some("verdict right")} data-testid="fit"><Words analysis={written.clone()} {sentence} /></p> }
}

#[component]
fn BarTools(BarProps { written, play, board, selected }: &BarProps) -> Html {
    let (dispatch, hides_answers, formula) =
        (use_dispatch(), use_display().hides_answers, &written.formula);
    let is_full = written.vertex_count() >= Sketch::MOST_BARS;
    let new_var = Vertex::Var(Var::from_index(formula.var_count()));
    let new_clause = Vertex::Clause(ClauseId::from_index(formula.clause_count()));
    html! {
        <div class="row controls">
            if *play == Play::Fit {
                <Button icon={icons::RESET} label="Start over" onclick={dispatch.on(BarChange::Apart)} />
                if !hides_answers {
                    <Button class="quiet" label="Show a best fit" onclick={dispatch.on(BarChange::Best)} />
                }
                if let [vertex] = board.left_out[..] {
                    <Button class="quiet shrinks" label={format!("Put {} back", vertex.name(formula))} onclick={dispatch.on(BarChange::Remove(vertex))} />
                }
            } else {
                <Button icon={icons::PLUS} label="Variable" onclick={dispatch.on(BarChange::Add(new_var))} disabled={is_full} />
                <Button icon={icons::PLUS} label="Clause" onclick={dispatch.on(BarChange::Add(new_clause))} disabled={is_full} />
                if let Some(vertex) = *selected {
                    <Button class="shrinks" icon={icons::TRASH} label={format!("Remove {}", vertex.name(formula))} onclick={dispatch.on(BarChange::Remove(vertex))} />
                }
            }
            <span class="small editing-hint">
                { if *play == Play::Draw && selected.is_none() { "Drag a bar or either end; pick one to remove it." } else { "Drag a bar or either end." } }
            </span>
        </div>
    }
}
