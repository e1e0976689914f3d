//! A line of cars, and the two ways to count such lines.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::figure::Figure;
use crate::app::components::stage::{Layout, Stage, ViewProps};
use crate::app::components::transport::Transport;
use crate::app::state::{Example, Start};
use crate::gallery::cars::{table, text};
use crate::narration::grouped;
use crate::view::ViewId;

#[component]
pub fn CarsView(ViewProps { state, drawing }: &ViewProps) -> Html {
    let dispatch = use_dispatch();
    let count = state.screen().views.cars.count();
    let narration = html! {
        <p>
            { format!("With {count} cars, the three numbers add up to ") }
            <b data-testid="lines">{ grouped(table(count).iter().sum::<u64>()) }</b>
            { format!(" lines that keep the rule. That took two additions a car, or {} in all, and two at the end.", 2 * count) }
        </p>
    };
    let controls =
        html! { <Transport playback={state.playback()} label={format!("n = {count} cars")} /> };
    let formula = Example::of_text(&text(count), Start::View(ViewId::Intervals));
    html! {
        <Stage layout={Layout::Alone} {narration} {controls}>
            <Figure name="cars" title="No three sunroofs in a row" drawing={drawing.clone()}>
                if !state.keeps_view() {
                    <Button class="link" label="Open it as a formula" onclick={dispatch.on(formula)} />
                }
            </Figure>
        </Stage>
    }
}
