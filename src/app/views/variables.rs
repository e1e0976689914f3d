//! The list of variables beside the shares: searched, sorted, and fixed or hidden by a click.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::input_value;
use crate::app::components::icons;
use crate::app::components::words::Words;
use crate::document::Change;
use crate::figure::Shared;
use crate::formula::{Lit, Var};
use crate::input::natural_key;
use crate::narration::{Sentence, grouped, percent};
use crate::order::Analysis;
use crate::solve::Distribution;
use crate::sorting::sort_by_key;

const ROWS_AT_A_TIME: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Filter {
    All,
    Always,
    Never,
    Fixed,
}

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Number,
    Name,
    Share,
}

#[derive(Clone, PartialEq)]
struct Query {
    search: String,
    filter: Filter,
    column: Column,
    is_descending: bool,
    row_count: usize,
}

#[derive(Clone, Properties, PartialEq)]
pub struct VariableListProps {
    pub analysis: Shared<Analysis>,
    pub distribution: Option<Shared<Distribution>>,
    pub fixed: Vec<Lit>,
}

impl VariableListProps {
    fn share(&self, var: Var) -> Option<f64> {
        let distribution =
            self.distribution.as_ref().filter(|_| !self.analysis.formula.is_hidden(var))?;
        Some(distribution.shares[var.index()])
    }

    fn value(&self, var: Var) -> Option<bool> {
        self.fixed.iter().find(|literal| literal.var() == var).map(|literal| literal.is_positive())
    }

    fn matching(&self, query: &Query) -> Vec<Var> {
        let formula = &self.analysis.formula;
        let search = query.search.trim().to_lowercase();
        let passes = |&var: &Var| match query.filter {
            Filter::All => true,
            Filter::Always => self.share(var) == Some(1.0),
            Filter::Never => self.share(var) == Some(0.0),
            Filter::Fixed => self.value(var).is_some(),
        };
        let is_found = |&var: &Var| {
            search.is_empty()
                || search.parse() == Ok(formula.original_number(var))
                || formula.var_name(var).to_lowercase().contains(&search)
        };
        let mut vars: Vec<Var> = formula.user_vars().filter(passes).filter(is_found).collect();
        match query.column {
            Column::Number => sort_by_key(&mut vars, |&var| formula.original_number(var)),
            Column::Name => sort_by_key(&mut vars, |&var| natural_key(&formula.var_name(var))),
            Column::Share => {
                sort_by_key(&mut vars, |&var| (self.share(var).map(f64::to_bits), var))
            }
        }
        if query.is_descending {
            vars.reverse();
        }
        vars
    }
}

#[component]
pub fn VariableList(props: &VariableListProps) -> Html {
    let query = use_state_eq(|| Query {
        search: String::new(),
        filter: Filter::All,
        column: Column::Number,
        is_descending: false,
        row_count: ROWS_AT_A_TIME,
    });
    let vars =
        use_memo((props.clone(), Query::clone(&query)), |(props, query)| props.matching(query));
    let for_search = query.clone();
    let for_filter = query.clone();
    let for_more = query.clone();
    let oninput = move |event: InputEvent| {
        for_search.set(Query { search: input_value(&event), ..Query::clone(&for_search) })
    };
    let on_choose = move |filter| for_filter.set(Query { filter, ..Query::clone(&for_filter) });
    let more = move |_| {
        for_more.set(Query {
            row_count: for_more.row_count + 4 * ROWS_AT_A_TIME,
            ..Query::clone(&for_more)
        })
    };
    let heading = |column, label: &'static str| {
        let is_sorted = query.column == column;
        let query = query.clone();
        let order =
            is_sorted.then_some(if query.is_descending { "descending" } else { "ascending" });
        let is_descending = if is_sorted { !query.is_descending } else { column == Column::Share };
        let onclick = move |_| query.set(Query { column, is_descending, ..Query::clone(&query) });
        html! { <th aria-sort={order}><Button class="link" {label} {onclick} /></th> }
    };
    let sample = props.distribution.as_ref().and_then(|distribution| distribution.samples.first());
    let (shown, hidden): (Vec<Var>, Vec<Var>) =
        vars.iter().partition(|&&var| !props.analysis.formula.is_hidden(var));
    let (icon, label, flipped) = match hidden.is_empty() {
        true => (icons::EYE, "Hide all that are listed", shown),
        false => (icons::EYE_SHUT, "Show all that are listed", hidden),
    };
    let onclick = use_dispatch().on(Change::Flip(flipped));
    let options = vec![
        (Filter::All, "All"),
        (Filter::Always, "Always"),
        (Filter::Never, "Never"),
        (Filter::Fixed, "Fixed"),
    ];
    html! {
        <div class="stack variables" data-testid="variables">
            <div class="row">
                <input type="text" data-own-undo="" aria-label="Search the variables" placeholder="Search" value={query.search.clone()} {oninput} />
                <Segments<Filter> label="Show" {options} chosen={query.filter} {on_choose} />
            </div>
            <table>
                <thead>
                    <tr>
                        { heading(Column::Number, "No.") }{ heading(Column::Name, "Variable") }{ heading(Column::Share, "Share") }
                        if sample.is_some() {
                            <th>{ "Drawn" }</th>
                        }
                        <th>{ "Fix" }</th>
                        <th><Button class="quiet eye" {icon} {label} icon_only=true test_id="flip-listed" {onclick} /></th>
                    </tr>
                </thead>
                <tbody>
                    for var in vars.iter().copied().take(query.row_count) {
                        <VariableRow analysis={props.analysis.clone()} {var} share={props.share(var)} drawn={sample.map(|sample| sample[var.index()])} fixed={props.value(var)} />
                    }
                </tbody>
            </table>
            if vars.len() > query.row_count {
                <Button label={format!("Show more of the {}", grouped(vars.len()))} onclick={more} />
            } else if vars.is_empty() {
                <p class="muted">{ "No such variable." }</p>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct VariableRowProps {
    analysis: Shared<Analysis>,
    var: Var,
    share: Option<f64>,
    drawn: Option<bool>,
    fixed: Option<bool>,
}

#[component]
fn VariableRow(
    &VariableRowProps { ref analysis, var, share, drawn, fixed }: &VariableRowProps,
) -> Html {
    let dispatch = use_dispatch();
    let name = analysis.formula.var_name(var);
    let is_hidden = analysis.formula.is_hidden(var);
    let shown = match share {
        None => if is_hidden { "hidden" } else { "" }.to_owned(),
        Some(0.0) => "never".to_owned(),
        Some(1.0) => "always".to_owned(),
        Some(share) => percent(share),
    };
    let (icon, verb) = if is_hidden { (icons::EYE_SHUT, "Show") } else { (icons::EYE, "Hide") };
    let state = fixed.map_or("free".to_owned(), |value| format!("= {}", u8::from(value)));
    html! {
        <tr class={is_hidden.then_some("hidden")}>
            <td class="muted">{ analysis.formula.original_number(var) }</td>
            <td><Words analysis={analysis.clone()} sentence={Sentence::from(var)} /></td>
            <td title={share.map(|share| format!("{share:?}"))}>{ shown }</td>
            if let Some(value) = drawn {
                <td>{ (!is_hidden).then_some(u8::from(value)) }</td>
            }
            <td>
                <button type="button" class={classes!("fix", fixed.map(|_| "primary"))} aria-label={format!("{name}: {state}")} onclick={dispatch.on(Change::Fix(var))}>
                    { &state }
                </button>
            </td>
            <td><Button class="quiet eye" {icon} label={format!("{verb} {name}")} icon_only=true onclick={dispatch.on(Change::Flip(vec![var]))} /></td>
        </tr>
    }
}
