//! One model as grids, whose cells fix their variables, with a way through all the others.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::IconButton;
use crate::app::components::grids::tables;
use crate::app::components::icons;
use crate::app::state::{Action, State};
use crate::document::Change;
use crate::figure::Shared;
use crate::formula::Var;
use crate::narration::{grouped, short_number};
use crate::solve::Weighing;
use crate::view::views::models::{Message, Shares, Shown};

#[derive(Properties, PartialEq)]
pub struct SolutionProps {
    pub state: Shared<State>,
}

#[component]
pub fn Solution(SolutionProps { state }: &SolutionProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let view = state.screen().views.models;
    let grids = Shares::grids(subject);
    if grids.0.is_empty() {
        return Html::default();
    }
    let analysis = subject.projected(subject.written());
    let formula = &analysis.formula;
    let fixed = &subject.annotations.fixed;
    let shown = view.shown(subject);
    let model = match &shown {
        Shown::Model(model) => Some(model),
        Shown::Awaited(last) => last.as_ref(),
        Shown::None => None,
    };
    // Without a model the fixed cells still show, so that they can be freed.
    let value = |var: Var| match model {
        Some(model) => (!formula.is_hidden(var)).then(|| model[var.index()]),
        None => fixed.iter().find(|literal| literal.var() == var).map(|it| it.is_positive()),
    };

    let count = subject.count(Weighing::Uniform, fixed).and_then(Result::ok);
    let few = count.as_ref().and_then(|count| count.digits.parse::<u32>().ok());
    let rank =
        view.rank(subject).map(|rank| few.and_then(|few| rank.checked_rem(few)).unwrap_or(rank));
    let label = match (&shown, rank, &count) {
        _ if few == Some(0) => "No model".into(),
        (Shown::None, ..) => "None to show".into(),
        (Shown::Awaited(None), ..) => "Model …".into(),
        _ if view.sample.is_some() => "A random model".into(),
        (_, None, _) => "The best".into(),
        (_, Some(rank), Some(count)) => {
            format!("{} of {}", grouped(u64::from(rank) + 1), short_number(&count.digits))
        }
        (_, Some(_), None) => "Model …".into(),
    };
    // The values of hidden variables mean nothing, and would give a false cost.
    let has_cost = formula.is_weighted() && !formula.is_projected();
    let cost = model.filter(|_| has_cost).and_then(|model| formula.cost(model));
    // The steps go round, and pass a weighted text's best model between the last and the first.
    let last = few.and_then(|few| few.checked_sub(1));
    let earlier = match rank {
        Some(0) if formula.is_weighted() => Some(None),
        Some(0) | None => last.map(Some),
        Some(rank) => Some(Some(rank - 1)),
    };
    let later = match rank {
        None => Some(Some(0)),
        Some(_) if rank == last => Some(None),
        Some(rank) => rank.checked_add(1).map(Some),
    };
    let has_several = count.is_some() && few.is_none_or(|few| few > 1);
    let hint = match few {
        Some(0) if fixed.is_empty() => None,
        Some(0) => Some("No model has all the marked cells. Select one to change it."),
        _ => Some("Select a cell to fix it to 1, then to 0."),
    };
    let step = |icon, label, to: Option<Option<u32>>| {
        let onclick = dispatch.on(Action::send(Message::ShowModel(to.unwrap_or(rank))));
        html! { <IconButton {icon} {label} {onclick} disabled={to.is_none() || !has_several} /> }
    };
    html! {
        <div class="solution" data-testid="solution" aria-busy={matches!(shown, Shown::Awaited(_)).then_some("true")}>
            { tables(formula, &grids.0, &value, Some((fixed, &dispatch.callback(Change::Fix)))) }
            <div class="stepper">
                <div class="row">
                    { step(icons::BACK, "Previous model", earlier) }
                    <output data-testid="model-rank">{ label }</output>
                    { step(icons::NEXT, "Next model", later) }
                </div>
                if let Some(cost) = cost {
                    <p data-testid="model-cost">{ "Cost " }<b>{ grouped(cost) }</b></p>
                }
                <p class="small muted editing-hint">{ hint }</p>
            </div>
        </div>
    }
}
