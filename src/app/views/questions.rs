//! The four questions that the paper ends on, and where each stands.

use yew::prelude::*;

use super::proofs::open_proof;
use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::state::Action;
use crate::view::ViewId;
use crate::view::views::merge;
use crate::view::views::pages::Proof;

/// Where a button leads.
#[derive(Clone, Copy)]
enum Lead {
    Pool,
    Proof(Proof),
    View(ViewId),
}

impl Lead {
    fn actions(self) -> Vec<Action> {
        match self {
            Self::Pool => vec![Action::send(merge::Message::Pool(true)), ViewId::Merge.into()],
            Self::Proof(proof) => open_proof(proof),
            Self::View(view) => vec![view.into()],
        }
    }
}

struct OpenQuestion {
    title: &'static str,
    asked: &'static str,
    settled: &'static str,
    open: &'static str,
    /// Each button's label, with where it leads.
    leads: &'static [(&'static str, Lead)],
}

static QUESTIONS: [OpenQuestion; 4] = [
    OpenQuestion {
        title: "What if only one side is ordered?",
        asked: "The authors expect that k = 0 can be decided in polynomial time, and doubt that k can be minimised.",
        settled: "It can be minimised in polynomial time, whichever side is ordered. With the variables ordered, the time is near-linear.",
        open: "Whether near-linear time is also enough with the clauses ordered.",
        leads: &[
            ("Watch it run", Lead::Pool),
            ("Read proofs A and B", Lead::Proof(Proof::OneSide)),
        ],
    },
    OpenQuestion {
        title: "What about partial orders?",
        asked: "The authors ask what can be done when the variables and the clauses are only partly ordered.",
        settled: "With the variables ordered, any partial order on the clauses is as easy as none. With the clauses ordered and the variables partly ordered, k = 0 is easy, and the problem is NP-complete when k is part of the input.",
        open: "That last case for a fixed k ≥ 1; and partial orders on both sides, even for k = 0.",
        leads: &[("Read proofs A and C", Lead::Proof(Proof::OneSide))],
    },
    OpenQuestion {
        title: "Which industrial formulas have a small k?",
        asked: "The authors suggest running the greedy merge on the SAT corpora, with orders from heuristics or from the domain.",
        settled: "Only the means: open a file here for the least k of its variable order and a search for better orders, or run “kinterval survey” on a whole corpus.",
        open: "The question itself. A search that finds no small k seldom proves that there is none.",
        leads: &[("Try a formula", Lead::View(ViewId::Structure))],
    },
    OpenQuestion {
        title: "Which other constraints are easy?",
        asked: "The paper's W[1]-hardness for general constraints needs large domains. The authors ask which other classes can be solved efficiently.",
        settled: "Nothing.",
        open: "All of it, Boolean domains included.",
        leads: &[("See the hard case", Lead::View(ViewId::Csp))],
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
                                for (label, lead) in question.leads {
                                    <Button class="trailing" icon={icons::NEXT} label={*label} onclick={dispatch.on_all(lead.actions())} />
                                }
                            </div>
                        </li>
                    }
                </ol>
            </div>
        </Stage>
    }
}
