//! The reduction from 3-Partition, as printed and as repaired, built from the numbers that are typed.

use yew::prelude::*;

use crate::app::browser::jobs::{JobView, Outcome};
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::{Select, input_value};
use crate::app::components::figure::Figure;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state::{Action, Change, Gesture, ScreenChange, use_dispatch};
use crate::figure::Drawing;
use crate::gallery::partition::{Construction, GROUPS, Invalid, Reduction};
use crate::link::Proof;
use crate::view::DrawnReduction;

#[derive(Properties, PartialEq)]
pub struct PartitionViewProps {
    pub drawing: Drawing,
    pub construction: Construction,
    pub numbers: AttrValue,
    pub groups: Option<usize>,
    pub drawn: Result<DrawnReduction, Invalid>,
    /// The exact search, which has a request only for a tiny repaired construction.
    pub search: JobView,
}

#[component]
pub fn PartitionView(
    PartitionViewProps { drawing, construction, numbers, groups, drawn, search }: &PartitionViewProps,
) -> Html {
    let dispatch = use_dispatch();
    let (intervals, title, narration) = match drawn {
        Err(invalid) => (
            Drawing::Message(""),
            "Its intervals".to_owned(),
            html! { <p class="verdict wrong" data-testid="partition">{ invalid.to_string() }</p> },
        ),
        Ok(DrawnReduction { reduction, analysis, merge }) => (
            Drawing::Interspersed(
                analysis.clone(),
                merge.clone(),
                reduction.layout.numerals.clone(),
            ),
            format!("A {}-interval representation", reduction.layout.k),
            html! {
                <p data-testid="partition">
                    <Prose text={verdict(*construction, reduction)} />
                    if *construction == Construction::Repaired {
                        { " " }<b data-testid="live-search"><Prose text={searched(search)} /></b>
                        <span class="small">{ " The repair is ours, and nobody has reviewed it. " }</span>
                        <Button class="link" label="Read its proof" onclick={dispatch.on(ScreenChange::Proof(Proof::Hardness))} />
                    }
                </p>
            },
        ),
    };
    let groups = *groups;
    let oninput = dispatch.callback(move |event: InputEvent| {
        Action::Work(
            Change::Numbers(input_value(&event), groups),
            Gesture::Typing(event.time_stamp()),
        )
    });
    let suggestions = match construction {
        Construction::Printed => [
            ("Small yes", "2 2 3 2 3 2"),
            ("Larger yes", "4 5 6 4 4 5 7 5 5"),
            ("No", "4 4 4 4 4 6"),
        ],
        Construction::Repaired => [("2 2", "2 2"), ("3 1", "3 1"), ("4 4 4 4 4 6", "4 4 4 4 4 6")],
    };
    let group_count = drawn
        .as_ref()
        .map(|drawn| drawn.reduction.instance.group_count)
        .unwrap_or_else(|invalid| match invalid {
            Invalid::Indivisible { groups, .. } => *groups,
            _ => groups.unwrap_or(0),
        });
    let typed = numbers.to_string();
    let controls = html! {
        <div class="row controls">
            <label class="inline"><span>{ "Numbers" }</span><input type="text" size="24" value={numbers} {oninput} /></label>
            if *construction == Construction::Repaired {
                <Select
                    label="Groups"
                    names={GROUPS.map(|count| AttrValue::from(format!("in {count} groups"))).collect::<Vec<_>>()}
                    chosen={group_count.clamp(*GROUPS.start(), *GROUPS.end()) - GROUPS.start()}
                    on_choose={dispatch.callback(move |index: usize| Change::Numbers(typed.clone(), Some(index + GROUPS.start())))}
                />
            }
            for (label, numbers) in suggestions {
                <Button class="quiet" {label} onclick={dispatch.on(Change::Numbers(numbers.into(), None))} />
            }
        </div>
    };
    let companions =
        vec![html! { <Figure name="representation" {title} drawing={intervals} companion=true /> }];
    let options = vec![(Construction::Printed, "As printed"), (Construction::Repaired, "Repaired")];
    html! {
        <Stage layout={Layout::Paired} {narration} {controls} {companions}>
            <Figure name="reduction" title="The graph for these numbers" drawing={drawing.clone()}>
                <Segments<Construction> label="Construction" {options} chosen={*construction} on_choose={dispatch.callback(ScreenChange::Construction)} />
            </Figure>
        </Stage>
    }
}

fn verdict(
    construction: Construction,
    Reduction { instance, groups, layout, .. }: &Reduction,
) -> String {
    let (target, k) = (instance.target, layout.k);
    let sum = |group: &Vec<usize>| {
        group
            .iter()
            .map(|&place| instance.numbers[place].to_string())
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let sums = groups.as_ref().map(|groups| groups.iter().map(sum).collect::<Vec<_>>());
    match (construction, sums) {
        (Construction::Printed, Some(sums)) => {
            let sums = sums.join(" = ");
            format!(
                "Yes: {sums} = {target}. Each triple's numerals fill the {target} gaps of one section, which gives k = {k}."
            )
        }
        (Construction::Printed, None) => format!(
            "No: these numbers do not fall into triples of sum {target}. Yet with all numerals inside one stretched slot, s1.4, the graph has k = {k}. The paper's construction accepts every instance, so its proof fails."
        ),
        (Construction::Repaired, Some(sums)) => {
            format!(
                "Yes: the groups ({}) each sum to {target}. A group's beads lie under the frame clauses of one section, which gives k = {k}.",
                sums.join("), (")
            )
        }
        (Construction::Repaired, None) => format!(
            "No: these numbers do not fall into {} groups of sum {target}. Laid out in a row, some number has a link across a wall, which gives k = {k}.",
            instance.group_count
        ),
    }
}

fn searched(search: &JobView) -> String {
    let best = search
        .replies
        .orders
        .clone()
        .and_then(Result::ok)
        .map(|orders| (orders.merge.k(), orders.is_optimal));
    match (&search.outcome, best) {
        (None, _) => {
            "This graph is too large for the exact search; by our proof, no layout does better."
                .into()
        }
        (_, Some((k, true))) => {
            format!("The exact search has just proved that k = {k} is the least over all orders.")
        }
        (Some(Outcome::Running(_)), _) => "The exact search is running…".into(),
        _ => "The exact search was stopped before it had a proof.".into(),
    }
}
