//! k, the ps-width, the count and the optimum, at a glance.

use std::rc::Rc;

use yew::prelude::*;

use super::number::Number;
use super::number::is_shown_exactly;
use super::stage::use_display;
use super::terms::Prose;
use crate::app::browser::use_dispatch;
use crate::app::state::Answers;
use crate::app::state::{Action, Search};
use crate::formula::Formula;
use crate::job::Count;
use crate::job::{Bounds, Known};
use crate::narration::{
    bound_text, counted, grouped, is_short, models_title, short_number, superscript,
};
use crate::solve::PsValues;

#[derive(Properties, PartialEq)]
struct TileProps {
    label: AttrValue,
    test_id: AttrValue,
    /// Absent until the value is known.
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
                    <button type="button" class="link rounded" title="Reveal" onclick={dispatch.on(Action::HideAnswers(false))}>{ "?" }</button>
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
fn missing<T>(
    label: &'static str,
    test_id: &'static str,
    known: &Known<T>,
    answers: &Answers,
) -> Html {
    match known {
        Some(Err(over)) => {
            html! { <Tile {label} {test_id} note={format!("Stopped: {over}")}>{ "–" }</Tile> }
        }
        _ => {
            html! { <Tile {label} {test_id} note="">{ if answers.is_stopped { "–" } else { "…" } }</Tile> }
        }
    }
}

/// Rounded down to a power of two where the digits would not fit.
fn at_least(width: usize) -> String {
    match width {
        ..100_000 => format!("≥ {}", grouped(width)),
        _ => format!("≥ 2{}", superscript(width.ilog2())),
    }
}

/// Whether the graph is an interval bigraph, and its least k.
fn graph_tiles(Answers { found, search, .. }: &Answers) -> Html {
    let bounds = found.as_ref().map(|found| (found.verdict.lower_bound, found.verdict.k));
    let open = if *search == Search::Unfinished { "…" } else { "?" };
    let (is_interval, why) = match bounds {
        Some((_, 0)) => (Some("yes"), "its intervals exist"),
        Some((1.., _)) => (Some("no"), "proved"),
        _ => (None, "not decided"),
    };
    let (least, shown, note) = match bounds {
        Some((lower, k)) if k <= lower => (Some(k.to_string()), grouped(k), "of all orders"),
        Some((lower, k)) => {
            (None, format!("{} to {}", grouped(lower), grouped(k)), "not proved further")
        }
        None => (None, open.into(), ""),
    };
    html! {
        <>
            <Tile label="Interval bigraph" test_id="result-interval" exact={is_interval} note={why}>{ is_interval.unwrap_or(open) }</Tile>
            <Tile label="Least k" test_id="result-least" exact={least} {note}>{ shown }</Tile>
        </>
    }
}

fn k_tile(answers: &Answers) -> Html {
    let noun = answers.shown.as_ref().map_or("clause", |shown| shown.formula.vertex_noun());
    if let Some(board) = &answers.board {
        let k = board.fit.k().map(|k| k.to_string());
        let note = match k {
            None => "an overlap is missing".into(),
            Some(_) if board.left_out.is_empty() => format!("most extra at a {noun}"),
            Some(_) => "with a vertex left out".into(),
        };
        return html! { <Tile label="k of these bars" test_id="result-bars" exact={k.clone()} {note}>{ k.as_deref().unwrap_or("–") }</Tile> };
    }
    let label = "k in these orders";
    let test_id = "result-k";
    let Some(k) = answers.shown.as_ref().map(|shown| shown.k_of_orders()) else {
        return missing::<()>(label, test_id, &None, answers);
    };
    let note =
        if k == 0 { "an interval ordering".into() } else { format!("most added at a {noun}") };
    html! { <Tile {label} {test_id} exact={k.to_string()} {note}>{ grouped(k) }</Tile> }
}

/// The k that remains once the user's edges count as the graph's own.
fn remaining_tile(answers: &Answers) -> Option<Html> {
    let shown = answers.shown.as_ref().filter(|shown| shown.repairs.is_some())?;
    let k = shown.merge.k();
    let noun = shown.formula.vertex_noun();
    let note = if k == 0 { "no further edge".into() } else { format!("most further at a {noun}") };
    Some(
        html! { <Tile label="k with your edges" test_id="result-remaining" exact={k.to_string()} {note}>{ grouped(k) }</Tile> },
    )
}

fn width_tile(answers: &Answers, width: &Known<PsValues>) -> Html {
    let has_rules = answers.shown.as_ref().is_some_and(|shown| shown.formula.has_rules());
    let label = if has_rules { "Table width" } else { "ps-width" };
    let test_id = "result-width";
    match (width, &answers.shown) {
        // That the table on screen is too wide says nothing against the answers.
        (Some(Err(over)), _) => html! {
            <Tile {label} {test_id} note="in these orders; the answers do not depend on it">{ at_least(over.width()) }</Tile>
        },
        (Some(Ok(values)), Some(shown)) => {
            let bound = bound_text(shown.formula.clause_count(), shown.k_of_ordering());
            let note = match has_rules {
                true => "most rows or columns".into(),
                false => format!("at most {bound}"),
            };
            html! { <Tile {label} {test_id} exact={values.width().to_string()} {note}>{ grouped(values.width()) }</Tile> }
        }
        _ => missing(label, test_id, width, answers),
    }
}

fn count_tile(formula: &Formula, answers: &Answers, has_fixed: bool) -> Html {
    let label = if answers.is_of_graph() { "Hitting sets" } else { models_title(formula) };
    let test_id = "result-count";
    let Some(Ok(count)) = &answers.count else {
        return missing(label, test_id, &answers.count, answers);
    };
    let Count { digits, rounded, .. } = &**count;
    let note = match (formula.is_weighted(), formula.is_projected(), &formula.literal_weights) {
        (true, ..) => format!("of the hard {}s", formula.vertex_noun()),
        (_, false, None) if formula.multiplier.is_some() => "with the file's multiplier".into(),
        (_, true, weights) => {
            let shown = formula.shown_vars().count();
            let all = formula.user_var_count();
            let how = if weights.is_some() { ", unweighted" } else { "" };
            format!("on {} of {}{how}", grouped(shown), counted(all, "variable"))
        }
        (_, _, Some(_)) => "plain count, unweighted".into(),
        _ if answers.is_of_graph() => "sets of variables that meet every clause".into(),
        _ if is_short(digits) => "exactly".into(),
        _ => format!("rounded from {}", counted(digits.len(), "digit")),
    };
    html! {
        <Tile {label} {test_id} exact={AttrValue::from(digits.clone())} note={unfixed(&note, has_fixed)}>
            <Number title="Number of models" digits={digits.clone()} rounded={digits.contains('/').then(|| rounded.clone())} />
        </Tile>
    }
}

/// The two bounds, and beneath them what is left of the range in which the search began.
fn bounds(Bounds { lower, best, first_upper }: &Bounds) -> Html {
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

fn cost_tile(formula: &Formula, answers: &Answers, has_fixed: bool) -> Html {
    let label = "MaxSAT cost";
    let test_id = "result-cost";
    let optimum = match (&answers.maxsat.cost, &answers.maxsat.bounds) {
        (Some(Ok(cost)), _) => &cost.optimum,
        (cost, Some(known)) => {
            let note = match cost {
                Some(Err(over)) => format!("Not proved optimal: {over}"),
                _ => "not proved optimal".to_owned(),
            };
            return html! { <Tile {label} {test_id} {note}>{ bounds(known) }</Tile> };
        }
        (cost, None) => return missing(label, test_id, cost, answers),
    };
    match optimum {
        None => html! {
            <Tile {label} {test_id} exact="unsatisfiable" note={format!("the hard {}s conflict", formula.vertex_noun())}>{ "none" }</Tile>
        },
        Some(optimum) => {
            let digits: Rc<str> = optimum.cost.to_string().into();
            let pays_by_rule = formula.has_rules() || formula.has_rules_of_several_clauses();
            let note = match (formula.is_weighted(), pays_by_rule, optimum.cost) {
                (true, ..) => "weight left false",
                (_, true, 1) => "rule left false",
                (_, true, _) => "rules left false",
                (_, false, 1) => "clause left false",
                (_, false, _) => "clauses left false",
            };
            html! {
                <Tile {label} {test_id} exact={AttrValue::from(digits.clone())} note={unfixed(note, has_fixed)}>
                    <Number title="MaxSAT cost" {digits} />
                </Tile>
            }
        }
    }
}

fn weighted_tile(formula: &Formula, answers: &Answers, has_fixed: bool) -> Html {
    let label = "Weighted count";
    let test_id = "result-weighted";
    let Some(Ok(count)) = &answers.weighted_count else {
        return missing(label, test_id, &answers.weighted_count, answers);
    };
    let Count { digits, rounded, .. } = &**count;
    let note = match (formula.is_projected(), is_shown_exactly(digits, true)) {
        (true, true) => "of the projected models",
        (true, false) => "of the projected models, rounded",
        (false, true) => "exactly",
        (false, false) => "rounded from an exact fraction",
    };
    html! {
        <Tile {label} {test_id} exact={AttrValue::from(digits.clone())} note={unfixed(note, has_fixed)}>
            <Number title="Weighted count" digits={digits.clone()} rounded={rounded.clone()} />
        </Tile>
    }
}

/// Says why an answer differs from the one under the shares.
fn unfixed(note: &str, has_fixed: bool) -> String {
    if has_fixed { format!("{note}, with no variable fixed") } else { note.to_owned() }
}

#[derive(Properties, PartialEq)]
pub struct TilesProps {
    pub answers: Answers,
    /// Whether the models view has fixed a variable, which these answers do not follow.
    pub has_fixed: bool,
}

#[component]
pub fn Tiles(&TilesProps { ref answers, has_fixed }: &TilesProps) -> Html {
    let blank = Formula::default();
    let formula = answers.projected.as_ref().map_or(&blank, |analysis| &analysis.formula);
    let shows_cost = answers.has_telling_cost(use_display().hides_answers);
    let shows_count = !formula.is_weighted() || formula.has_hard_clause();
    let count = count_tile(formula, answers, has_fixed);
    let cost = cost_tile(formula, answers, has_fixed);
    html! {
        <>
            <dl class={classes!("tiles", has_fixed.then_some("unfixed"))}>
                if answers.is_of_graph() {
                    { graph_tiles(answers) }
                }
                { k_tile(answers) }
                { remaining_tile(answers) }
                if let Some(width) = &answers.width {
                    { width_tile(answers, width) }
                }
                if shows_count {
                    { count.clone() }
                }
                if shows_cost {
                    { cost.clone() }
                }
                if formula.literal_weights.is_some() {
                    { weighted_tile(formula, answers, has_fixed) }
                }
            </dl>
            // Scripts read both answers from their hooks, whether or not they mean anything to a person.
            <dl hidden=true>
                if !shows_count {
                    { count }
                }
                if !shows_cost {
                    { cost }
                }
            </dl>
        </>
    }
}
