//! What stands below the text: its error or its warnings, and the choices in reading it.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::Select;
use crate::app::components::stage::use_display;
use crate::app::state::{Action, Dialog};
use crate::document::Change;
use crate::document::Parsed;
use crate::figure::Shared;
use crate::input::Place;
use crate::input::{Diagnostic, Dialect, GraphForm, VarOrder};
use crate::narration::counted;
use crate::view::Status;

#[derive(Properties, PartialEq)]
pub struct MessageProps {
    pub diagnostic: Diagnostic,
}

/// A diagnostic's words, with what it quotes set as code.
#[component]
pub fn Message(MessageProps { diagnostic }: &MessageProps) -> Html {
    html! {
        for (index, piece) in diagnostic.message().split('`').enumerate() {
            if index % 2 == 1 {
                <code>{ piece }</code>
            } else {
                { piece }
            }
        }
    }
}

#[derive(Properties, PartialEq)]
struct RemarkProps {
    diagnostic: Diagnostic,
    is_error: bool,
    on_reveal: Callback<Place>,
}

#[component]
fn Remark(RemarkProps { diagnostic, is_error, on_reveal }: &RemarkProps) -> Html {
    let dispatch = use_dispatch();
    let place = diagnostic.place;
    let label = format!("Line {}, column {}", diagnostic.line(), diagnostic.column());
    html! {
        <p class={classes!("remark", if *is_error { "error" } else { "warning" })} data-testid={is_error.then_some("error")} role={is_error.then_some("alert")}>
            <Button class="link" {label} onclick={on_reveal.reform(move |_| place)} />
            { ": " }
            <Message diagnostic={diagnostic.clone()} />
            for fix in &diagnostic.fixes {
                <Button class="other-reading" label={fix.label.clone()} onclick={dispatch.on(Change::Mend(fix.clone()))} />
            }
            if let Some(form) = diagnostic.as_graph {
                <Button class="other-reading" label={format!("Read as {}", form.name())} onclick={dispatch.on(Change::Graph(Some(form)))} />
            }
            if let Some((doubt, is_so)) = diagnostic.other_reading {
                <Button class="other-reading" label={format!("Read as {}", doubt.reading(is_so))} onclick={dispatch.on(Change::Reading(doubt, is_so))} />
            }
        </p>
    }
}

#[derive(Properties, PartialEq)]
pub struct RemarksProps {
    pub parsed: Shared<Parsed>,
    pub status: Status,
    /// The reading that was chosen for lines of numbers without a header.
    pub dialect: Option<Dialect>,
    /// The form that was chosen for a graph.
    pub graph: Option<GraphForm>,
    pub swaps_sides: bool,
    /// Whether the user has said that a text which looks like a table is a formula.
    pub is_declared_formula: bool,
    pub var_order: Option<VarOrder>,
    pub is_enlarged: bool,
    pub on_reveal: Callback<Place>,
}

#[component]
pub fn Remarks(
    RemarksProps {
        parsed,
        status,
        dialect,
        graph,
        swaps_sides,
        is_declared_formula,
        var_order,
        is_enlarged,
        on_reveal,
    }: &RemarksProps,
) -> Html {
    let dispatch = use_dispatch();
    // The chosen reading may be the very cause of an error, so the switch stays then.
    let open_dialect = match status {
        Status::Current => parsed.open_dialect,
        Status::Failed(_) => *dialect,
        Status::Reading => None,
    };
    let formula = &parsed.analysis.formula;
    let form = graph.or(parsed.graph_form.filter(|_| *status == Status::Current));
    html! {
        <div class="remarks">
            if form.is_some() || *is_enlarged || *is_declared_formula {
                <FormChoice {form} swaps_sides={*swaps_sides} />
            }
            if let Status::Failed(error) = status {
                <Remark diagnostic={error.clone()} is_error=true {on_reveal} />
            }
            if *status == Status::Current {
                for warning in &parsed.warnings {
                    <Remark diagnostic={warning.clone()} is_error=false {on_reveal} />
                }
                if parsed.understanding.is_none() && !parsed.is_converted {
                    <p class="remark">{ format!("{}, {}", counted(formula.var_count(), "variable"), counted(formula.clause_count(), "clause")) }</p>
                }
                // This says what "as written" means, which few need to change.
                if *is_enlarged || var_order.is_some() {
                    <VarOrderChoice parsed={parsed.clone()} chosen={*var_order} />
                }
            }
            if let Some(chosen) = open_dialect {
                <div class="remark">
                    { "Read as " }
                    <Segments<Dialect> label="Read as" options={vec![(Dialect::Cnf, "CNF"), (Dialect::Wcnf, "WCNF")]} {chosen} on_choose={dispatch.callback(Change::Dialect)} />
                </div>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct FormChoiceProps {
    /// `None` for a formula.
    form: Option<GraphForm>,
    swaps_sides: bool,
}

#[component]
fn FormChoice(&FormChoiceProps { form, swaps_sides }: &FormChoiceProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="remark inline">
            <span>{ format!("Read as {}.", form.map_or("a formula", GraphForm::name)) }</span>
            <Button class="link" label="Change…" onclick={dispatch.on(Action::Dialog(Some(Dialog::Import)))} />
            if form.is_some() {
                <Button class="toggle" label="Swap sides" pressed={swaps_sides} onclick={dispatch.on(Change::SwapSides)} />
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct VarOrderChoiceProps {
    parsed: Shared<Parsed>,
    chosen: Option<VarOrder>,
}

#[component]
fn VarOrderChoice(VarOrderChoiceProps { parsed, chosen }: &VarOrderChoiceProps) -> Html {
    let dispatch = use_dispatch();
    let hides_answers = use_display().hides_answers;
    let name = |&(order, k): &(VarOrder, Option<usize>)| {
        let name = match order {
            VarOrder::Name => "by name",
            VarOrder::Use => "by first use",
            VarOrder::Listed => "as listed",
        };
        AttrValue::from(
            k.filter(|_| !hides_answers).map_or(name.to_owned(), |k| format!("{name} (k = {k})")),
        )
    };
    let place_of = |order| parsed.var_orders.iter().position(|offer| offer.0 == order);
    let chosen = chosen.and_then(place_of).or(place_of(parsed.own_order)).unwrap_or(0);
    let offers = parsed.var_orders.clone();
    let names: Vec<_> = offers.iter().map(name).collect();
    html! {
        <div class="remark inline">
            <span>{ "Variable order" }</span>
            <Select label="Variable order" {names} {chosen} on_choose={dispatch.callback(move |index: usize| Change::VarOrder(offers[index].0))} />
        </div>
    }
}
