//! The four questions that the paper ends on, and where each stands.

use yew::prelude::*;

use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state::{ScreenChange, use_dispatch};
use crate::link::{Proof, View};

struct OpenQuestion {
    title: &'static str,
    asked: &'static str,
    settled: &'static str,
    open: &'static str,
    /// Each button's label, with where it leads.
    leads: &'static [(&'static str, ScreenChange)],
}

static QUESTIONS: [OpenQuestion; 4] = [
    OpenQuestion {
        title: "What if only one side is ordered?",
        asked: "The authors expect that k = 0 can be decided in polynomial time, and doubt that k can be minimised.",
        settled: "It can be minimised in polynomial time, whichever side is ordered. With the variables ordered, the time is near-linear.",
        open: "Whether near-linear time is also enough with the clauses ordered.",
        leads: &[
            ("Watch it run", ScreenChange::Pool(true)),
            ("Read proofs A and B", ScreenChange::Proof(Proof::OneSide)),
        ],
    },
    OpenQuestion {
        title: "What about partial orders?",
        asked: "The authors ask what can be done when the variables and the clauses are only partly ordered.",
        settled: "With the variables ordered, any partial order on the clauses is as easy as none. With the clauses ordered and the variables partly ordered, k = 0 is easy, and the problem is NP-complete when k is part of the input.",
        open: "That last case for a fixed k ≥ 1; and partial orders on both sides, even for k = 0.",
        leads: &[("Read proofs A and C", ScreenChange::Proof(Proof::OneSide))],
    },
    OpenQuestion {
        title: "Which industrial formulas have a small k?",
        asked: "The authors suggest running the greedy merge on the SAT corpora, with orders from heuristics or from the domain.",
        settled: "Only the means: open a file here for the least k of its variable order and a search for better orders, or run “kinterval survey” on a whole corpus.",
        open: "The question itself. A search that finds no small k seldom proves that there is none.",
        leads: &[("Try a formula", ScreenChange::View(View::Structure))],
    },
    OpenQuestion {
        title: "Which other constraints are easy?",
        asked: "The paper's W[1]-hardness for general constraints needs large domains. The authors ask which other classes can be solved efficiently.",
        settled: "Nothing.",
        open: "All of it, Boolean domains included.",
        leads: &[("See the hard case", ScreenChange::View(View::Csp))],
    },
];

#[component]
pub fn QuestionsView() -> Html {
    let dispatch = use_dispatch();
    html! {
        <Stage layout={Layout::Alone}>
            <div class="document map" tabindex="0" role="group" aria-label="The paper's open questions">
                <div>
                    <h2>{ "The paper's four open questions" }</h2>
                    <p class="muted">{ "The answers are ours. Nobody has reviewed their proofs, and we do not claim that they are new." }</p>
                </div>
                <ol class="questions">
                    for question in &QUESTIONS {
                        <li class="finding">
                            <h3><Prose text={question.title} /></h3>
                            <p class="muted"><Prose text={question.asked} /></p>
                            <dl>
                                <dt class="settled">{ "Settled here" }</dt>
                                <dd><Prose text={question.settled} /></dd>
                                <dt>{ "Still open" }</dt>
                                <dd><Prose text={question.open} /></dd>
                            </dl>
                            <div class="row">
                                for (label, change) in question.leads {
                                    <Button class="trailing" icon={icons::NEXT} label={*label} onclick={dispatch.on(change.clone())} />
                                }
                            </div>
                        </li>
                    }
                </ol>
            </div>
        </Stage>
    }
}
