//! A piece of TeX, as MathML.

use web_sys::Element;
use yew::prelude::*;

use crate::app::browser::platform;

#[derive(Clone, Properties, PartialEq)]
pub struct MathProps {
    pub tex: AttrValue,
    pub is_display: bool,
}

#[component]
pub fn Math(props: &MathProps) -> Html {
    let host = use_node_ref();
    use_effect_with((host.clone(), props.clone()), |(host, MathProps { tex, is_display })| {
        if let Some(host) = host.cast::<Element>() {
            platform::render_math(&host, tex, *is_display);
        }
    });
    html! { <span ref={host} class={classes!("math", props.is_display.then_some("display"))} /> }
}
