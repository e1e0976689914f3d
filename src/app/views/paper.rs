//! A map of the paper's results, each leading to the view that shows it at work.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::header::{PAPER_TITLE, PAPER_URL};
use crate::app::components::icons;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::{Prose, TERMS};
use crate::app::state::Action;
use crate::view::ViewId;

struct Finding {
    title: &'static str,
    /// Where the paper has it.
    source: &'static str,
    text: &'static str,
    view: ViewId,
    /// What we found wrong with it.
    caveat: Option<&'static str>,
}

const fn finding(
    title: &'static str,
    source: &'static str,
    text: &'static str,
    view: ViewId,
) -> Finding {
    Finding { title, source, text, view, caveat: None }
}

const PARTS: [(&str, &[Finding]); 4] = [
    (
        "The structure",
        &[
            finding(
                "Interval formulas",
                "Definition 1, Lemma 2",
                "Clauses and variables are intervals that overlap exactly where they share an edge.",
                ViewId::Intervals,
            ),
            finding(
                "k-interval orderings",
                "Definitions 5 and 8, Lemma 7",
                "One ordering of all of them shows it, once at most k edges are added at each clause.",
                ViewId::Hand,
            ),
        ],
    ),
    (
        "Finding it in two orders",
        &[
            finding(
                "Two obstructions",
                "Lemma 11 and the text after it, Figures 1 to 3",
                "Two given orders merge with no added edge exactly when neither of two small patterns occurs.",
                ViewId::Obstructions,
            ),
            Finding {
                caveat: Some("The printed pseudocode miscounts"),
                ..finding(
                    "The greedy merge",
                    "Theorem 13, Figures 4 and 5",
                    "The least k for two given orders is found in near-linear time.",
                    ViewId::Merge,
                )
            },
        ],
    ),
    (
        "What it buys",
        &[
            finding(
                "Clause expansion",
                "Proofs of Theorem 9 and Lemma 16",
                "A clause with k added edges becomes 2ᵏ clauses of an interval formula with the same models.",
                ViewId::Expansion,
            ),
            finding(
                "Small tables",
                "Theorem 9, Lemma 16",
                "The ps-width is at most m·2ᵏ + 1, so #SAT and weighted MaxSAT take O(m³·4ᵏ·(m + n)) time for n variables.",
                ViewId::Tables,
            ),
        ],
    ),
    (
        "Where it ends",
        &[
            finding(
                "General constraints",
                "Theorem 10",
                "With constraints over large domains in place of clauses, satisfiability is W[1]-hard in k.",
                ViewId::Csp,
            ),
            Finding {
                caveat: Some("The printed proof fails; our repair is unreviewed"),
                ..finding(
                    "Finding the orders",
                    "Theorem 6, Figures 6 and 7",
                    "With no orders given, the paper states that deciding k = 1 is NP-hard.",
                    ViewId::Partition,
                )
            },
        ],
    ),
];

#[component]
pub fn PaperView() -> Html {
    let dispatch = use_dispatch();
    html! {
        <Stage layout={Layout::Alone}>
            <div class="document map" tabindex="0" role="group" aria-label="The paper's results">
                <div>
                    <h2><a href={PAPER_URL} target="_blank" rel="noopener">{ PAPER_TITLE }</a></h2>
                    <p class="muted">{ "Serge Gaspers, Christos Papadimitriou, Sigve Hortemo Sæther and Jan Arne Telle. The numbers are those of the arXiv version, and each result opens the view that runs it." }</p>
                </div>
                <ol class="parts">
                    for (part, findings) in PARTS {
                        <li>
                            <h3>{ part }</h3>
                            for finding in findings {
                                <div class="finding">
                                    <h4>{ finding.title }</h4>
                                    <p class="small">{ finding.source }</p>
                                    <p><Prose text={finding.text} /></p>
                                    if let Some(caveat) = finding.caveat {
                                        <Button class="link caveat" label={caveat} onclick={dispatch.on(Action::Show(ViewId::Errata))} />
                                    }
                                    <Button class="trailing" icon={icons::NEXT} label={format!("Open {}", finding.view.tab().title())} onclick={dispatch.on(Action::Show(finding.view))} />
                                </div>
                            }
                        </li>
                    }
                </ol>
                <dl class="glossary">
                    for (term, meaning) in TERMS {
                        <div><dt>{ term }</dt><dd class="small">{ meaning }</dd></div>
                    }
                </dl>
            </div>
        </Stage>
    }
}
