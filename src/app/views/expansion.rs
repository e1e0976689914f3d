//! Clause expansion: from a k-interval formula to an interval formula with the same models.

use yew::prelude::*;

use crate::app::components::figure::Figure;
use crate::app::components::number::CountInText;
use crate::app::components::stage::ViewProps;
use crate::app::components::stage::{Layout, Stage};
use crate::app::components::terms::Prose;
use crate::app::components::transport::Transport;
use crate::app::components::words::Words;
use crate::figure::IntervalFigure;
use crate::figure::{Drawing, Shared};
use crate::formula::{ClauseId, Var};
use crate::gallery::expansion::{MOST_LITERALS, padding};
use crate::narration::{Sentence, counted, grouped, models_title, say, superscript};
use crate::order::Analysis;
use crate::solve::Weighing;
use crate::view::views::expansion::Expansion;

const MOST_COPIES: usize = 8;

#[component]
pub fn ExpansionView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let subject = state.subject();
    let analysis = subject.shown;
    let playback = state.playback();
    let position = playback.map(|playback| playback.position);
    let mut expanded = Expansion::clauses(subject);
    let aside = match position.and_then(|position| expanded.nth(position.place)) {
        Some(clause) => html! { <Copies analysis={analysis.clone()} {clause} /> },
        None => {
            html! { <p class="small">{ "No clause has an added edge, so the formula is its own expansion." }</p> }
        }
    };
    let narration = match Expansion::overview(subject) {
        Ok(Some(overview)) => {
            let before = analysis.formula.clause_count();
            let verb = if before == 1 { "becomes" } else { "become" };
            let text = format!(
                "{} {verb} {}, with k = {}. ",
                counted(before, "clause"),
                grouped(overview.origins.len()),
                overview.k
            );
            let after = Expansion::count(subject);
            html! {
                <p>
                    <Prose {text} />
                    { models_title(&subject.projected(subject.written()).formula) }{ " before: " }<CountInText count={subject.count(Weighing::Uniform, &[])} />
                    { ". After: " }<CountInText count={after} test_id="expanded-count" />{ "." }
                </p>
            }
        }
        Ok(None) if subject.disclosure.hides_answers => {
            html! { <p>{ "The copies would be too many to build." }</p> }
        }
        Ok(None) => {
            let text = format!(
                "With k = {} in these orders, the copies would have more than {} literals and clauses.",
                analysis.merge.k(),
                grouped(MOST_LITERALS)
            );
            html! { <p><Prose {text} /></p> }
        }
        Err(_) => html! { <p /> },
    };
    let label = position.map_or(String::new(), |at| {
        format!("clause {} of {} to expand", grouped(at.place + 1), grouped(at.length))
    });
    let before = Drawing::from(IntervalFigure::of(analysis.clone()));
    let companions = vec![
        html! { <Figure name="intervals" title="Intervals before" drawing={before} companion=true /> },
    ];
    html! {
        <Stage layout={Layout::Stacked} {aside} {narration} controls={html! { <Transport {playback} {label} /> }} {companions}>
            <Figure name="expansion" title="Intervals after expansion" drawing={drawing.clone()} />
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
struct CopiesProps {
    analysis: Shared<Analysis>,
    clause: ClauseId,
}

#[component]
fn Copies(&CopiesProps { ref analysis, clause }: &CopiesProps) -> Html {
    let count = analysis.added[clause.index()];
    let edges = analysis.graph.added_edges(clause, analysis.merge.slots()[clause.index()] as usize);
    let added: Vec<Var> = edges.take(count).map(|edge| edge.var).collect();
    let total = (count < 30).then(|| 1usize << count);
    let about = say!(
        "{} has {}, to {}, so it becomes {} copies:",
        clause,
        counted(count, "added edge"),
        Sentence::list(&added),
        total.map_or(format!("2{}", superscript(count)), grouped)
    );
    let own = say!("{} ∨ ", Sentence::clause(analysis.formula.clause(clause)));
    html! {
        <div class="stack">
            <p><Words analysis={analysis.clone()} sentence={about} /></p>
            <ul class="clauses copies" data-testid="copies">
                for index in 0..total.unwrap_or(usize::MAX).min(MOST_COPIES) {
                    <li>
                        <Words analysis={analysis.clone()} sentence={own.clone()} />
                        <mark><Words analysis={analysis.clone()} sentence={Sentence::clause(&padding(&added, index).collect::<Vec<_>>())} /></mark>
                    </li>
                }
                if total.is_none_or(|total| total > MOST_COPIES) {
                    <li class="muted">{ "and so on" }</li>
                }
            </ul>
            <p class="small">{ "Whatever the marked variables are, exactly one copy gets no help from them, and that copy comes down to the clause itself." }</p>
        </div>
    }
}
