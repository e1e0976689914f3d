//! The incidence matrix, where the formula is edited and reordered.

use yew::prelude::*;

use super::companions::{SmallIntervals, SmallObstruction, merge_options};
use super::structure::{PictureChoice, VerdictLine};
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::fields::input_value;
use crate::app::components::figure::Figure;
use crate::app::components::icons;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::state::Action;
use crate::document::Edit;
use crate::document::OrderChoice;
use crate::figure::Shared;
use crate::formula::{ClauseId, Weight};
use crate::narration::weight_text;
use crate::order::{Analysis, Vertex};
use crate::view::ViewId;

#[component]
pub fn MatrixView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let has_solver_orders = matches!(subject.arrangement.choice, OrderChoice::Solver(_))
        && subject.arrangement.kept.is_none()
        && state.workspace.is_up_to_date();
    let analysis = subject.shown;
    let names = match analysis.origin {
        None => "Drag a name to reorder, or select it to weigh or remove it.",
        Some(_) => "Select a name to weigh or remove it.",
    };
    let narration = html! {
        <p>
            { has_solver_orders.then_some("The variables are as the solver first took them. ") }
            { "Where the cells can be read, select one to make it positive, negative or absent. " }{ names }
        </p>
    };
    let controls =
        html! { <EditTools analysis={analysis.clone()} selected={subject.selected_on_screen()} /> };
    let is_editable = !use_display().is_presenting && !analysis.formula.has_rules();
    let (narration, controls) = is_editable.then_some((narration, controls)).unzip();
    let mut companions = vec![SmallIntervals::beside(state)];
    companions.extend(SmallObstruction::beside(state));
    if !state.hides_answers() && !state.keeps_view() {
        companions
            .insert(0, html! { <div class="summary"><VerdictLine state={state.clone()} /></div> });
    }
    html! {
        <Stage layout={Layout::Beside} {narration} controls={controls.unwrap_or_default()} {companions}>
            <Figure name="matrix" title="Incidence matrix" view={ViewId::Matrix} drawing={drawing.clone()} options={merge_options(state, &dispatch)}>
                <PictureChoice state={state.clone()} />
            </Figure>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct EditToolsProps {
    analysis: Shared<Analysis>,
    selected: Option<Vertex>,
}

#[component]
fn EditTools(EditToolsProps { analysis, selected }: &EditToolsProps) -> Html {
    let dispatch = use_dispatch();
    let formula = &analysis.formula;
    let selected = selected.and_then(|shown| Some((shown, analysis.written(shown)?)));
    html! {
        <div class="row controls">
            <Button icon={icons::PLUS} label="Variable" onclick={dispatch.on(Edit::AddVar)} />
            <Button icon={icons::PLUS} label="Clause" onclick={dispatch.on(Edit::AddClause)} />
            if let Some((Vertex::Clause(shown), Vertex::Clause(clause))) = selected {
                <WeightField {clause} weight={formula.weight(shown)} />
            }
            if let Some((shown, vertex)) = selected {
                <Button class="shrinks" icon={icons::TRASH} label={format!("Remove {}", shown.name(formula))} onclick={dispatch.on(Edit::Remove(vertex))} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct WeightFieldProps {
    clause: ClauseId,
    weight: Weight,
}

#[component]
fn WeightField(&WeightFieldProps { clause, weight }: &WeightFieldProps) -> Html {
    let onchange = use_dispatch().callback(move |event: Event| {
        let typed = input_value(&event).trim().to_ascii_lowercase();
        let soft = typed.parse::<u64>().ok().filter(|weight| weight >> 63 == 0).map(Weight::Soft);
        match soft.or(matches!(typed.as_str(), "h" | "hard").then_some(Weight::Hard)) {
            Some(weight) => Edit::Weigh(clause, weight).into(),
            None => {
                Action::tell("A weight is a whole number from 0 to below 2⁶³, or the word hard.")
            }
        }
    });
    let placeholder = weight_text(weight);
    // Not a controlled value, which every redraw would put back over the user's typing.
    html! {
        <label key={format!("{} {placeholder}", clause.index())} class="inline">
            <span>{ "Weight" }</span>
            <input type="text" size="7" data-own-undo="" placeholder={placeholder.clone()} {onchange} />
        </label>
    }
}
