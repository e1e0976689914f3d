//! The reduction from 3-Partition, as printed and as repaired, built from the numbers that are typed.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::{Button, Segments};
use crate::app::components::fields::{Select, input_value};
use crate::app::components::figure::Figure;
use crate::app::components::header::ARTICLE_URL;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state::{Action, Gesture};
use crate::document::Change;
use crate::document::PartitionInput;
use crate::figure::Drawing;
use crate::figure::{IntervalAccent, IntervalBars, IntervalFigure, Placeholder};
use crate::gallery::partition::{Construction, GROUPS, Invalid, Reduction};
use crate::view::NoFigure;
use crate::view::views::partition::DrawnReduction;
use crate::view::views::partition::Message;

#[component]
pub fn PartitionView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let subject = state.subject();
    let view = state.screen().views.partition;
    let construction = view.construction;
    let numbers = view.numbers(subject).to_owned();
    let drawn = &view.reduction(subject);
    let dispatch = use_dispatch();
    let (intervals, title, narration) = match drawn {
        Err(invalid) => (
            Drawing::from(Placeholder("")),
            "Its intervals".to_owned(),
            html! { <p class="verdict wrong" data-testid="partition">{ invalid.to_string() }</p> },
        ),
        Ok(DrawnReduction { reduction, analysis, merge }) => (
            Drawing::from(IntervalFigure {
                analysis: analysis.clone(),
                bars: IntervalBars::Chosen(merge.clone()),
                accent: IntervalAccent::Vars(reduction.layout.numerals.clone()),
            }),
            format!("A {}-interval representation", reduction.layout.k),
            html! {
                <p data-testid="partition">
                    <Prose text={verdict(construction, reduction)} />
                    if construction == Construction::Repaired {
                        { " " }<b data-testid="live-search"><Prose text={searched(view.least_k(subject))} /></b>
                        <span class="small">{ " The repair is ours, and nobody has reviewed it. " }</span>
                        <a href={format!("{ARTICLE_URL}#repair")}>{ "Read its proof" }</a>
                    }
                </p>
            },
        ),
    };
    let groups = subject.partition.groups;
    let oninput = dispatch.callback(move |event: InputEvent| {
        Action::Change(typed_in(input_value(&event), groups), Gesture::Typing(event.time_stamp()))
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
            if construction == Construction::Repaired {
                <Select
                    label="Groups"
                    names={GROUPS.map(|count| AttrValue::from(format!("in {count} groups"))).collect::<Vec<_>>()}
                    chosen={group_count.clamp(*GROUPS.start(), *GROUPS.end()) - GROUPS.start()}
                    on_choose={dispatch.callback(move |index: usize| typed_in(typed.clone(), Some(index + GROUPS.start())))}
                />
            }
            for (label, numbers) in suggestions {
                <Button class="quiet" {label} onclick={dispatch.on(typed_in(numbers.into(), None))} />
            }
        </div>
    };
    let companions =
        vec![html! { <Figure name="representation" {title} drawing={intervals} companion=true /> }];
    let options = vec![(Construction::Printed, "As printed"), (Construction::Repaired, "Repaired")];
    html! {
        <Stage layout={Layout::Paired} {narration} {controls} {companions}>
            <Figure name="reduction" title="The graph for these numbers" drawing={drawing.clone()}>
                <Segments<Construction> label="Construction" {options} chosen={construction} on_choose={dispatch.callback(|construction| Action::send(Message::Construction(construction)))} />
            </Figure>
        </Stage>
    }
}

fn verdict(
    construction: Construction,
    Reduction { instance, groups, layout, .. }: &Reduction,
) -> String {
    let target = instance.target;
    let k = layout.k;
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

fn typed_in(numbers: String, groups: Option<usize>) -> Change {
    Change::Partition(PartitionInput { numbers: Some(numbers), groups })
}

fn searched(least_k: Option<Result<usize, NoFigure>>) -> String {
    match least_k {
        None => {
            "This graph is too large for the exact search; by our proof, no layout does better."
                .into()
        }
        Some(Ok(k)) => {
            format!("The exact search has just proved that k = {k} is the least over all orders.")
        }
        Some(Err(NoFigure::Pending)) => "The exact search is running…".into(),
        Some(Err(_)) => "The exact search was stopped before it had a proof.".into(),
    }
}
