//! A sentence in a formula's own names, which light up with their vertices.

use yew::prelude::*;

use super::highlight::{Highlight, use_highlight};
use super::terms::Prose;
use crate::figure::Shared;
use crate::narration::Sentence;
use crate::narration::Span;
use crate::order::{Analysis, Vertex};

const LONGEST_NAME: usize = 60;
const UNBROKEN_NAME: usize = 14;

#[derive(Properties, PartialEq)]
pub struct WordsProps {
    pub analysis: Shared<Analysis>,
    pub sentence: Sentence,
}

#[component]
pub fn Words(WordsProps { analysis, sentence }: &WordsProps) -> Html {
    let highlight = use_highlight();
    let span = |span: &Span| match span {
        Span::Words(words) if words.is_empty() => Html::default(),
        Span::Words(words) => html! { <Prose text={words.clone()} /> },
        &Span::Name(vertex) => name(analysis, vertex, &highlight),
    };
    sentence.0.iter().map(span).collect()
}

fn name(analysis: &Analysis, vertex: Vertex, highlight: &Highlight) -> Html {
    let formula = &analysis.formula;
    let written = analysis.written(vertex);
    let light = |vertex| {
        let highlight = highlight.setter();
        move |_: PointerEvent| highlight.set(vertex)
    };
    let side = if vertex.as_var().is_some() { "var" } else { "clause" };
    let is_helper = vertex.as_var().is_some_and(|var| formula.is_helper(var));
    let class = classes!(
        "name",
        side,
        is_helper.then_some("helper"),
        (written.is_some() && **highlight == written).then_some("lit")
    );
    let full = vertex.name(formula);
    let cut = full.char_indices().nth(LONGEST_NAME).map(|(end, _)| format!("{}…", &full[..end]));
    html! {
        <bdi {class} title={cut.is_some().then(|| full.to_string())} onpointerover={light(written)} onpointerout={light(None)}>
            // A long name breaks at its underscores.
            for (index, part) in cut.as_deref().unwrap_or(&full).split_inclusive('_').enumerate() {
                if index > 0 && full.len() > UNBROKEN_NAME {
                    <wbr />
                }
                { part }
            }
        </bdi>
    }
}
