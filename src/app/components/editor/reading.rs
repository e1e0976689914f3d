//! How the plain notation was understood: the line under the cursor, and the variables.

use yew::prelude::*;

use crate::document::Parsed;
use crate::figure::Shared;
use crate::input::VarOrder;
use crate::narration::counted;

/// A line may hold many rules.
const MOST_RULES: usize = 4;

#[derive(Properties, PartialEq)]
pub struct ReadingProps {
    pub parsed: Shared<Parsed>,
    /// The order that was chosen for the variables.
    pub var_order: Option<VarOrder>,
    /// Of the cursor, from 1.
    pub line: usize,
}

#[component]
pub fn Reading(ReadingProps { parsed, var_order, line }: &ReadingProps) -> Html {
    let Some(understanding) = &parsed.understanding else { return Html::default() };
    // From a comment or the head of a loop, the cursor leads to the rule below.
    let rules = &understanding.rules;
    let below =
        rules.iter().filter(|rule| rule.lines.end() >= line).min_by_key(|it| it.lines.start());
    let first_line = below.or(rules.last()).map(|rule| *rule.lines.start());
    let shown = rules.iter().filter(|rule| Some(*rule.lines.start()) == first_line);
    let first_pass = shown.clone().next().map(|rule| &rule.indices);
    let shown = shown.filter(|rule| Some(&rule.indices) == first_pass);
    let total = parsed.analysis.formula.user_var_count();
    // The clauses of a converted text are counted where they are listed.
    let clauses = (!parsed.is_converted)
        .then(|| format!(", {}", counted(parsed.analysis.formula.clause_count(), "clause")));
    let order = match var_order.unwrap_or(parsed.own_order) {
        _ if total < 2 => "",
        VarOrder::Name => " in order of name",
        VarOrder::Use => " in order of first use",
        VarOrder::Listed => "",
    };
    let which = if understanding.variables.len() < total { ", the rarest:" } else { ":" };
    html! {
        <div class="reading" tabindex="0" role="group" aria-label="How the text was read">
            if let Some(first_line) = first_line {
                <p data-testid="understood">
                    <span class="muted">
                        { format!("Line {first_line}") }
                        { first_pass.and_then(Option::as_ref).map(|indices| format!(", with {indices},")) }
                        { " reads " }
                    </span>
                    for rule in shown.take(MOST_RULES) {
                        <bdi class="rule">{ &rule.symbols }</bdi>
                    }
                </p>
            }
            <p data-testid="variables-read">
                <span class="muted">{ counted(total, "variable") }{ clauses }{ which }</span>
                for (name, uses) in &understanding.variables {
                    { " " }
                    <span title={format!("Used {}", counted(*uses, "time"))}><bdi class="name var">{ name }</bdi><small>{ format!("×{uses}") }</small></span>
                }
                <span class="muted">{ order }</span>
            </p>
        </div>
    }
}
