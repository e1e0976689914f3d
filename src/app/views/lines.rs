//! The lines of a text with rules, each with the k that is left without it, and a switch.

use yew::prelude::*;

use crate::app::browser::use_dispatch;
use crate::app::components::button::Button;
use crate::app::components::icons;
use crate::app::components::terms::Prose;
use crate::app::state::{Action, State};
use crate::figure::{Ink, Shared};
use crate::formula::RuleLine;
use crate::input::with_unix_line_ends;
use crate::narration::grouped;
use crate::solve::Structure;
use crate::sorting::set_of;
use crate::view::views::structure::Message;

const LONGEST_QUOTE: usize = 120;

#[derive(Properties, PartialEq)]
pub struct LinesProps {
    pub state: Shared<State>,
    pub structure: Shared<Structure>,
}

#[component]
pub fn Lines(LinesProps { state, structure }: &LinesProps) -> Html {
    let dispatch = use_dispatch();
    let subject = state.subject();
    let lines_off = &subject.focus.lines_off;
    let text = with_unix_line_ends(&subject.reading.source.text);
    let row = |line: RuleLine| {
        let number = line.number;
        let is_off = lines_off.contains(&number);
        let typed = text.split('\n').nth(number as usize - 1).unwrap_or_default().trim();
        // The heads of loops are alike, and would leave no room for the rule.
        let typed = typed
            .strip_prefix("for ")
            .and_then(|it| it.split_once(':'))
            .map_or(typed, |it| it.1.trim());
        let quote = &typed[..typed.floor_char_boundary(LONGEST_QUOTE)];
        let blame = structure.lines.iter().find(|blame| blame.line == line && !is_off);
        let (icon, action) = if is_off { (icons::EYE, "on") } else { (icons::EYE_SHUT, "off") };
        html! {
            <tr class={classes!(format!("hue-{}", Ink::of_line(line).0.name()), is_off.then_some("off"))}>
                <th scope="row" title={quote.to_owned()}><b>{ format!("L{number}") }</b>{ " " }<bdi>{ quote }</bdi></th>
                <td>{ blame.map_or("off".into(), |blame| grouped(blame.k_without)) }</td>
                <td><Button class="quiet" {icon} icon_only=true label={format!("Switch line {number} {action}")} onclick={dispatch.on(Action::send(Message::SwitchLine(number)))} /></td>
            </tr>
        }
    };
    let is_current = structure.lines.iter().all(|blame| !lines_off.contains(&blame.line.number));
    let lines = set_of(subject.written().formula.rules.lines.iter().copied());
    let orders = match subject.shown.origin {
        None => "",
        Some(_) => ", in the better of these orders and yours",
    };
    html! {
        <div class="lines" data-testid="lines">
            <table>
                <thead><tr><th scope="col">{ "Line" }</th><th scope="col">{ "k without" }</th><td /></tr></thead>
                <tbody>{ for lines.into_iter().map(row) }</tbody>
            </table>
            if is_current && !lines_off.is_empty() {
                <p><Prose text={format!("The picture now has k = {}{orders}; it had {}. The other views and the answers are of the whole text.", grouped(structure.analysis.merge.k()), grouped(subject.shown.merge.k()))} /></p>
            }
        </div>
    }
}
