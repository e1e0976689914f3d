//! A drop-down menu. It closes at the next click, wherever that is.

use yew::prelude::*;

use super::icons::{Glyph, Icon};

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub icon: Glyph,
    pub label: AttrValue,
    pub children: Html,
}

#[component]
pub fn Menu(MenuProps { icon, label, children }: &MenuProps) -> Html {
    html! {
        <details class="menu">
            <summary aria-label={label} title={label}><Icon glyph={*icon} /></summary>
            <div class="menu-items">{ children.clone() }</div>
        </details>
    }
}
