//! The merge by hand, against the best that the two orders allow.

use yew::prelude::*;

use crate::app::components::button::Button;
use crate::app::components::figure::Figure;
use crate::app::components::stage::{Layout, Stage, use_display};
use crate::app::components::terms::Prose;
use crate::app::components::words::Words;
use crate::app::state::{Change, use_dispatch};
use crate::figure::{Drawing, Shared};
use crate::formula::ClauseId;
use crate::narration::{grouped, hand_position};
use crate::order::{Analysis, ChosenMerge};

#[derive(Properties, PartialEq)]
pub struct HandViewProps {
    pub drawing: Drawing,
    pub analysis: Shared<Analysis>,
    pub hand: Shared<ChosenMerge>,
    pub selected: Option<ClauseId>,
    pub is_untouched: bool,
}

#[component]
pub fn HandView(
    HandViewProps { drawing, analysis, hand, selected, is_untouched }: &HandViewProps,
) -> Html {
    let dispatch = use_dispatch();
    let selected = selected.or(analysis.formula.clause_ids().next());
    let narration = selected.map(|clause| {
        let sentence = hand_position(
            &analysis.graph,
            clause,
            hand.slots[clause.index()] as usize,
            hand.added[clause.index()],
        );
        html! {
            <p>
                <Words analysis={analysis.clone()} {sentence} />
                { " The numbers on top are this one's cost at each position." }
                <span class="editing-hint">{ " Drag any clause along its rail." }</span>
            </p>
        }
    });
    let (own, least, best) = (hand.k(), analysis.merge.k(), analysis.merge_name());
    let hides_answers = use_display().hides_answers;
    let text = match own == least {
        _ if hides_answers => format!("Your k = {}.", grouped(own)),
        true => format!("Your k = {}: as good as the {best} merge.", grouped(own)),
        false => format!("Your k = {}; the {best} merge reaches {}.", grouped(own), grouped(least)),
    };
    let for_best = analysis.clone();
    let controls = html! {
        <div class="row controls">
            <p class={classes!("verdict", (own == least && !hides_answers).then_some("right"))} data-testid="hand-k" data-value={own.to_string()}><Prose {text} /></p>
            <Button label={format!("Use the {best} merge")} onclick={dispatch.callback(move |_| Change::Slots(for_best.merge.slots().to_vec()))} />
            <Button class="quiet" label="Start over" onclick={dispatch.on(Change::Slots(Vec::new()))} disabled={*is_untouched} />
        </div>
    };
    let intervals = Drawing::Intervals(analysis.clone(), Some(hand.clone()));
    let companions = vec![
        html! { <Figure name="intervals" title="Your intervals" drawing={intervals} companion=true /> },
    ];
    html! {
        <Stage layout={Layout::Tall} {narration} {controls} {companions}>
            <Figure name="hand" title="Merge by hand" drawing={drawing.clone()} />
        </Stage>
    }
}
