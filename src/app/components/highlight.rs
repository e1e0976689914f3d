//! The one vertex that is pointed at, which lights up in every figure, sentence and line.
//! It is a vertex of the written formula, whatever the orders on screen.

use yew::prelude::*;

use crate::order::Vertex;
use crate::view::ViewId;

pub type Highlight = UseStateHandle<Option<Vertex>>;

#[derive(Properties, PartialEq)]
pub struct HighlightProviderProps {
    /// The document and the view. The light goes out when these change, since a finger never says that it has left.
    pub scope: (u32, ViewId),
    pub children: Html,
}

/// Holds the vertex apart from the state, so that pointing redraws only what lights up.
#[component]
pub fn HighlightProvider(props: &HighlightProviderProps) -> Html {
    let highlight: Highlight = use_state_eq(|| None);
    let setter = highlight.setter();
    use_effect_with(props.scope, move |_| setter.set(None));
    html! { <ContextProvider<Highlight> context={highlight}>{ props.children.clone() }</ContextProvider<Highlight>> }
}

#[hook]
pub fn use_highlight() -> Highlight {
    use_context().expect("the root provides it")
}
