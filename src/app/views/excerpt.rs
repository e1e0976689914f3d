//! Words in a figure's place: a slide's remarks, or the section of the article that a link leads to.

use wasm_bindgen_futures::spawn_local;
use web_sys::Element;
use yew::prelude::*;

use crate::app::browser::platform;
use crate::app::components::course::Markup;
use crate::app::components::header::ARTICLE_URL;
use crate::app::components::stage::{Layout, Stage, ViewProps};
use crate::course::markup;

#[component]
pub fn RemarksAlone(ViewProps { state, .. }: &ViewProps) -> Html {
    let remarks =
        state.showing().map(|showing| showing.slide().remarks.clone()).unwrap_or_default();
    let nodes = use_memo(remarks, |remarks| markup(remarks));
    html! {
        <Stage layout={Layout::Alone}>
            <article class="prose markup document" tabindex="0"><Markup nodes={Vec::clone(&nodes)} is_document=true /></article>
        </Stage>
    }
}

#[derive(Properties, PartialEq)]
pub struct ExcerptProps {
    /// The id of the section.
    pub id: &'static str,
}

#[component]
pub fn Excerpt(&ExcerptProps { id }: &ExcerptProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), id), |(node, id)| {
        let host: Element = node.cast().expect("the excerpt is mounted");
        let id = *id;
        spawn_local(async move {
            if platform::show_section(&host, id).await.is_err() {
                host.set_text_content(Some(
                    "The article could not be loaded. Check the connection.",
                ));
            }
        });
    });
    html! {
        <Stage layout={Layout::Alone}>
            <div class="document" tabindex="0" role="group" aria-label="From the article">
                <p class="notes-bar"><a href={format!("{ARTICLE_URL}#{id}")}>{ "Read this in the article" }</a></p>
                <article ref={node} class="notes" data-testid="excerpt" />
            </div>
        </Stage>
    }
}
