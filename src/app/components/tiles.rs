//! k, the ps-width, the count and the optimum, at a glance.

use std::rc::Rc;

use yew::prelude::*;

use super::number::Number;
use super::number::is_shown_exactly;
use super::stage::use_display;
use super::terms::Prose;
use crate::app::browser::answers::{Answers, Known};
use crate::app::state::{ScreenChange, Standing, use_dispatch};
use crate::figure::Shared;
use crate::formula::Formula;
use crate::narration::{
    bound_text, counted, grouped, is_short, models_title, short_number, superscript,
};
use crate::order::Analysis;
use crate::solve::PsValues;
use crate::worker::{Cost, Count};

#[derive(Properties, PartialEq)]
struct TileProps {
    label: AttrValue,
    test_id: AttrValue,
    /// Absent until the value is known for the text in the editor.
    #[prop_or_default]
    exact: Option<AttrValue>,
    note: AttrValue,
    /// The value as it is shown.
    children: Html,
}

#[component]
fn Tile(TileProps { label, test_id, exact, note, children }: &TileProps) -> Html {
    let dispatch = use_dispatch();
    if use_display().hides_answers {
        return html! {
            <div class="tile">
                <dt><Prose text={label} focusable=true /></dt>
                <dd class="value" data-testid={test_id}>
                    <button type="button" class="link rounded" title="Reveal" onclick={dispatch.on(ScreenChange::HideAnswers(false))}>{ "?" }</button>
                </dd>
            </div>
        };
    }
    html! {
        <div class="tile">
            <dt><Prose text={label} focusable=true /></dt>
            <dd class={classes!("value", exact.is_none().then_some("old"))} data-testid={test_id} data-value={exact.clone()}>
                { children.clone() }
            </dd>
            <dd class="note"><Prose text={note} /></dd>
        </div>
    }
}

/// The tile of an answer that has not come, or was stopped.
fn missing<T>(label: &'static str, test_id: &'static str, known: Option<&Known<T>>) -> Html {
    match known.and_then(|known| known.value.as_ref().err()) {
        Some(over) => {
            html! { <Tile {label} {test_id} note={format!("Stopped: {over}")}>{ "–" }</Tile> }
        }
        None => html! { <Tile {label} {test_id} note="">{ "…" }</Tile> },
    }
}

/// The value, with whether it is current.
fn found<T>(known: Option<&Known<T>>) -> Option<(&T, bool)> {
    Some((known?.value.as_ref().ok()?, known?.is_current))
}

/// Rounded down to a power of two where the digits would not fit.
fn at_least(width: usize) -> String {
    match width {
        ..100_000 => format!("≥ {}", grouped(width)),
        _ => format!("≥ 2{}", superscript(width.ilog2())),
    }
}

fn width_tile(analysis: &Analysis, width: Option<&Known<PsValues>>) -> Html {
    let (label, test_id) = ("ps-width", "result-width");
    match width {
        None => missing(label, test_id, width),
        // That the table on screen is too wide says nothing against the answers.
        Some(Known { value: Err(over), .. }) => html! {
            <Tile {label} {test_id} note="in these orders">{ at_least(over.width()) }</Tile>
        },
        Some(Known { value: Ok(values), is_current }) => {
            let note = format!(
                "at most {}",
                bound_text(analysis.formula.clause_count(), analysis.merge.k())
            );
            let exact = is_current.then(|| values.width().to_string());
            html! { <Tile {label} {test_id} {exact} {note}>{ grouped(values.width()) }</Tile> }
        }
    }
}

fn count_tile(formula: &Formula, known: Option<&Known<Count>>) -> Html {
    let (label, test_id) = (models_title(formula), "result-count");
    let Some((Count { digits, rounded, .. }, is_current)) = found(known) else {
        return missing(label, test_id, known);
    };
    let note = match (formula.is_weighted(), formula.is_projected(), &formula.literal_weights) {
        (true, ..) => "of the hard clauses".into(),
        (_, false, None) if formula.multiplier.is_some() => "with the file's multiplier".into(),
        (_, true, weights) => {
            let (shown, all) = (formula.shown_vars().count(), formula.user_var_count());
            let how = if weights.is_some() { ", unweighted" } else { "" };
            format!("on {} of {}{how}", grouped(shown), counted(all, "variable"))
        }
        (_, _, Some(_)) => "plain count, unweighted".into(),
        _ if is_short(digits) => "exactly".into(),
        _ => format!("rounded from {}", counted(digits.len(), "digit")),
    };
    html! {
        <Tile {label} {test_id} exact={is_current.then(|| AttrValue::from(digits.clone()))} {note}>
            <Number title="Number of models" digits={digits.clone()} rounded={digits.contains('/').then(|| rounded.clone())} />
        </Tile>
    }
}

/// The two bounds, and beneath them what is left of the range in which the search began.
fn bounds(Standing { lower, best, first_upper }: &Standing) -> Html {
    let shown = |cost: u64| short_number(&cost.to_string());
    let Some(upper) = best.as_ref().map(|best| best.cost) else {
        return html! { <span data-testid="bounds">{ format!("≥ {}", shown(*lower)) }</span> };
    };
    let percent =
        |cost: u64| format!("{}%", u128::from(cost) * 100 / u128::from(*first_upper).max(1));
    html! {
        <span data-testid="bounds" data-lower={lower.to_string()} data-upper={upper.to_string()}>
            { format!("{} to {}", shown(*lower), shown(upper)) }
            <svg class="gap" aria-hidden="true">
                <line x2="100%" y1="50%" y2="50%" />
                <line class="open" x1={percent(*lower)} x2={percent(upper)} y1="50%" y2="50%" />
            </svg>
        </span>
    }
}

fn cost_tile(formula: &Formula, answers: &Answers) -> Html {
    let (label, test_id, known) = ("MaxSAT cost", "result-cost", answers.cost.as_ref());
    if let (Some(standing), None | Some((_, false))) = (&answers.standing, found(known)) {
        let note = match Known::current(&answers.cost) {
            Some(Err(over)) => format!("Not proved optimal: {over}"),
            _ => "not proved optimal".to_owned(),
        };
        return html! { <Tile {label} {test_id} {note}>{ bounds(standing) }</Tile> };
    }
    match found(known) {
        None => missing(label, test_id, known),
        Some((Cost { optimum: None, .. }, is_current)) => html! {
            <Tile {label} {test_id} exact={is_current.then_some("unsatisfiable")} note="the hard clauses conflict">{ "none" }</Tile>
        },
        Some((Cost { optimum: Some(optimum), .. }, is_current)) => {
            let digits: Rc<str> = optimum.cost.to_string().into();
            let note = match (formula.is_weighted(), formula.has_rules_of_several_clauses()) {
                (true, _) => "weight left false",
                (_, true) => "rules left false",
                _ => "clauses left false",
            };
            html! {
                <Tile {label} {test_id} exact={is_current.then(|| AttrValue::from(digits.clone()))} {note}>
                    <Number title="MaxSAT cost" {digits} />
                </Tile>
            }
        }
    }
}

fn weighted_tile(formula: &Formula, known: Option<&Known<Count>>) -> Html {
    let (label, test_id) = ("Weighted count", "result-weighted");
    let Some((Count { digits, rounded, .. }, is_current)) = found(known) else {
        return missing(label, test_id, known);
    };
    let note = match (formula.is_projected(), is_shown_exactly(digits, true)) {
        (true, true) => "of the projected models",
        (true, false) => "of the projected models, rounded",
        (false, true) => "exactly",
        (false, false) => "rounded from an exact fraction",
    };
    html! {
        <Tile {label} {test_id} exact={is_current.then(|| AttrValue::from(digits.clone()))} {note}>
            <Number title="Weighted count" digits={digits.clone()} rounded={rounded.clone()} />
        </Tile>
    }
}

#[derive(Properties, PartialEq)]
pub struct TilesProps {
    pub analysis: Shared<Analysis>,
    pub answers: Answers,
    /// Whether `analysis` is of the text in the editor.
    pub is_read: bool,
}

#[component]
pub fn Tiles(TilesProps { analysis, answers, is_read }: &TilesProps) -> Html {
    let (formula, k) = (&analysis.formula, analysis.merge.k());
    let note = if k == 0 { "an interval ordering" } else { "most added at a clause" };
    html! {
        <dl class="tiles">
            <Tile label="k in these orders" test_id="result-k" exact={is_read.then(|| k.to_string())} {note}>{ grouped(k) }</Tile>
            { width_tile(analysis, answers.width.as_ref()) }
            { count_tile(formula, answers.count.as_ref()) }
            { cost_tile(formula, answers) }
            if formula.literal_weights.is_some() {
                { weighted_tile(formula, answers.weighted_count.as_ref()) }
            }
        </dl>
    }
}
