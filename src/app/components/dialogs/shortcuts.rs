//! The list of keys.

use yew::prelude::*;

use crate::app::browser::input::SHORTCUTS;

#[component]
pub fn Shortcuts() -> Html {
    html! {
        <dl class="shortcuts">
            for (keys, effect) in SHORTCUTS {
                <div>
                    <dt>
                        for key in keys.split(' ') {
                            if key == "…" {
                                { key }
                            } else {
                                <kbd>{ key }</kbd>
                            }
                        }
                    </dt>
                    <dd>{ effect }</dd>
                </div>
            }
        </dl>
    }
}
