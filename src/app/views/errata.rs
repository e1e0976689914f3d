//! Where the paper goes wrong: its linear-time pseudocode, and its hardness reduction.

use yew::prelude::*;

use super::companions::AnalysisProps;
use super::proofs::open_proof;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state::Action;
use crate::app::state::{Example, Start};
use crate::document::Change;
use crate::document::PartitionInput;
use crate::gallery::errata::{Slip, printed_k, smallest_counterexample};
use crate::gallery::partition::Construction;
use crate::input::Notation;
use crate::input::write;
use crate::narration::{Sentence, counted};
use crate::order::Analysis;
use crate::view::ViewId;
use crate::view::views::pages::Proof;
use crate::view::views::partition;

/// The printed code tries every budget in turn, so it is not run where that would take long.
const MOST_WORK: usize = 2_000_000;

#[derive(Properties, PartialEq)]
struct ListingProps {
    title: AttrValue,
    span: AttrValue,
    step: AttrValue,
}

#[component]
fn Listing(ListingProps { title, span, step }: &ListingProps) -> Html {
    html! {
        <div>
            <h3>{ title }</h3>
            <ol class="code">
                <li>{ "added = livevar − |vars(c)|" }</li>
                <li class="marked">{ "      + " }{ span }</li>
                <li>{ "if added > q:" }</li>
                <li class="marked">{ "  " }{ step }</li>
            </ol>
        </div>
    }
}

#[component]
pub fn ErrataView(AnalysisProps { analysis }: &AnalysisProps) -> Html {
    let dispatch = use_dispatch();
    let own = use_memo(analysis.clone(), |analysis| {
        match (analysis.merge.k() + 1).saturating_mul(analysis.vertex_count()) <= MOST_WORK {
            true => format!(
                "On the two orders in the editor, the printed code gives {} and the right k is {}.",
                printed_k(&analysis.graph, &Slip::ALL),
                analysis.merge.k()
            ),
            false => "The formula in the editor is too large to run the printed code on.".into(),
        }
    });
    let show = |construction, numbers: &'static str| {
        dispatch.on_all(vec![
            Change::Partition(PartitionInput { numbers: Some(numbers.into()), groups: None })
                .into(),
            Action::send(partition::Message::Construction(construction)),
            ViewId::Partition.into(),
        ])
    };
    html! {
        <Stage layout={Layout::Alone}>
            <article class="prose document" tabindex="0">
                <h2>{ "The hardness reduction accepts every instance" }</h2>
                <p><Prose text="The proof of Theorem 6, that deciding k = 1 is NP-hard, assumes that a slot's interval is short. Stretch one slot, lay all the numerals inside it, and the graph has k = 1 whatever the numbers are. That breaks the proof; it does not show the theorem false. We give another construction with a proof, which is our own and which nobody has reviewed." /></p>
                <div class="row">
                    <Button label="See the stretched slot" onclick={show(Construction::Printed, "4 4 4 4 4 6")} />
                    <Button label="See the repair" onclick={show(Construction::Repaired, "3 1")} />
                    <Button label="Read its proof" onclick={dispatch.on_all(open_proof(Proof::Hardness))} />
                </div>
                <h2>{ "The linear-time pseudocode miscounts" }</h2>
                <p>{ "The paper's greedy algorithm is right. Its linear-time version, in Figure 5, has three slips in how it counts the edges that a clause c needs after the t-th variable. There, low(c) is the clause's first variable, and livevar counts the variables beyond t that an unplaced clause has." }</p>
                <div class="columns">
                    <Listing title="As printed, in short" span="t − low(c)" step="t ← t − 1; count x[t] if live" />
                    <Listing title="Corrected" span="max(0, t − low(c) + 1)" step="count x[t] if live; t ← t − 1" />
                </div>
                <p><Prose text="For each slip, the page has just gone through the small incidence patterns with no empty clause, by size, to the first on which it gives a wrong k." /></p>
                <ul class="cases">
                    <Counterexample slip={None} />
                    for slip in Slip::ALL {
                        <Counterexample slip={Some(slip)} />
                    }
                </ul>
                <p data-testid="printed-k"><Prose text={String::clone(&own)} /></p>
            </article>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct CounterexampleProps {
    /// `None` for all three together.
    slip: Option<Slip>,
}

#[component]
fn Counterexample(&CounterexampleProps { slip }: &CounterexampleProps) -> Html {
    let dispatch = use_dispatch();
    let slips = slip.map_or(Slip::ALL.to_vec(), |slip| vec![slip]);
    let Some(Analysis { formula, graph, merge, .. }) =
        smallest_counterexample(&slips).map(Analysis::of)
    else {
        return Html::default();
    };
    let (title, about) = match slip {
        Some(Slip::OffByOne) => {
            ("One too few", "From x[low] to x[t] there are t − low + 1 variables.")
        }
        Some(Slip::NegativeSpan) => (
            "A negative span",
            "Left of its first variable a clause spans nothing, not less than nothing.",
        ),
        Some(Slip::WrongVariable) => {
            ("The wrong variable", "The variable just passed is x[t] before t is lowered.")
        }
        None => ("All three, as printed", "Two unit clauses whose edges cross are enough."),
    };
    let bracketed =
        |clause| format!("({})", Sentence::clause(formula.clause(clause)).text(&formula));
    let open = Example::of_text(&write(&formula, Notation::Plain), Start::View(ViewId::Merge));
    html! {
        <li>
            <div><b>{ title }</b><p class="small">{ about }</p></div>
            <div>
                <code>{ formula.clause_ids().map(bracketed).collect::<Vec<_>>().join(" ∧ ") }</code>
                <p class="small">{ format!("over {}: gives {}, but k = {}", counted(formula.var_count(), "variable"), printed_k(&graph, &slips), merge.k()) }</p>
            </div>
            <Button label="Watch the merge" onclick={dispatch.on(open)} />
        </li>
    }
}
