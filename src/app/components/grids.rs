//! An assignment's indexed names as grids.

use yew::prelude::*;

use crate::formula::{Formula, Lit, Var};
use crate::narration::IndexedGrid;

/// The literals that are fixed, and what a click on a variable's cell does.
pub type Fixing<'view> = (&'view [Lit], &'view Callback<Var>);

/// A true variable is a dot, or its third index if it has one. One without a value is left blank.
pub fn tables(
    formula: &Formula,
    grids: &[IndexedGrid],
    value: &dyn Fn(Var) -> Option<bool>,
    fixing: Option<Fixing>,
) -> Html {
    let cell = |grid: &IndexedGrid, place: (i64, i64)| {
        let vars = grid.cells.get(&place).map_or(&[][..], |vars| vars);
        let true_ones = vars.iter().filter(|it| value(it.0) == Some(true));
        let marks =
            true_ones.clone().map(|it| it.1.map_or("●".into(), |third| third.to_string()));
        let marks = Vec::from_iter(marks);
        let state = match (vars.iter().any(|it| value(it.0).is_some()), marks.is_empty()) {
            (false, _) => "absent",
            (true, true) => "false",
            (true, false) => "true",
        };
        let fixed = fixing.map_or(&[][..], |(fixed, _)| fixed);
        let fixed = vars.iter().find(|it| fixed.iter().any(|literal| literal.var() == it.0));
        let own = fixed.or(true_ones.clone().next()).or(vars.first()).map(|it| it.0);
        let onclick = fixing.zip(own).map(|((_, on_pick), var)| on_pick.reform(move |_| var));
        let class = classes!(state, fixed.map(|_| "fixed"), onclick.as_ref().map(|_| "fixable"));
        let title = own.map(|var| formula.var_name(var).into_owned());
        html! { <td {class} {title} {onclick}>{ marks.join(" ") }</td> }
    };
    html! {
        <div class="grids" tabindex={fixing.map(|_| "0")} role="group" aria-label="The indexed variables">
            for grid in grids {
                <table>
                    <tbody>
                        <tr>
                            <th class="name var" scope="col">{ &grid.name }</th>
                            for column in grid.columns.clone() {
                                <th scope="col">{ column }</th>
                            }
                        </tr>
                        for row in grid.rows.clone().unwrap_or(0..=0) {
                            <tr>
                                <td class="index">{ grid.rows.is_some().then_some(row) }</td>
                                { for grid.columns.clone().map(|column| cell(grid, (row, column))) }
                            </tr>
                        }
                    </tbody>
                </table>
            }
        </div>
    }
}
