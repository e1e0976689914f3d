//! The grid of costs: what each clause needs in each slot, with walls above the budget, and merges as
//! paths through it.

use super::grid::Grid;
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Dash, label, path, polyline, rectangle};
use crate::figure::scene::{Layer, Scene};
use crate::narration::compact;
use crate::order::Incidence;

/// A larger window has its walls, and numbers only for the selected clause.
const MOST_NUMBERS: usize = 260;

pub struct Costs<'data> {
    /// A cell that needs more added edges than this is a wall.
    pub budget: Option<usize>,
    /// The slots of the last clauses in the page's merge, and in the user's.
    pub computed: &'data [u32],
    pub own: &'data [u32],
}

/// Whether every cell in the window gets its number.
pub fn has_numbers(scene: &Scene, grid: &Grid) -> bool {
    let cells = grid.clauses().count() * (grid.columns().len() + 1);
    cells <= scene.most(MOST_NUMBERS) && grid.lens.step() >= 30.0 && grid.lens.row_step() >= 14.0
}

pub fn draw(scene: &mut Scene, grid: &Grid, graph: &Incidence, costs: &Costs) {
    let lens = &grid.lens;
    let columns = grid.columns();
    let has_numbers = has_numbers(scene, grid);
    let size = at((lens.step() * 0.56).min(40.0), lens.row_step() * 0.86);
    let mut walls = Vec::new();
    let mut numbers = Vec::new();
    let rows = graph.cost_rows(grid.clauses(), columns.start..=columns.end);
    for (clause, row) in grid.clauses().zip(rows) {
        for (slot, cost) in (columns.start..).zip(row) {
            let centre = at(lens.edge(slot), lens.y(clause.index()));
            let is_wall = costs.budget.is_some_and(|budget| cost > budget);
            if is_wall {
                walls.extend(rectangle(Area::around(centre, size.x, size.y)));
            }
            if has_numbers {
                let ink = if is_wall { Ink::Muted } else { Ink::Text };
                numbers.push(label(centre, compact(cost), 11.5, ink));
            }
        }
    }
    scene.mark(Layer::Ground, path(walls).fill(Ink::Line)).key("walls".into());
    if has_numbers {
        scene.add(Layer::Accents, ORIGIN, numbers).key("costs".into());
    }

    let way = |slots: &[u32]| {
        let first = graph.clause_count() - slots.len();
        // A path changes its slot between two rows, where it crosses no wall.
        let stretch = |row: usize| -> Option<[Point; 2]> {
            let slot = *slots.get(row.checked_sub(first)?)? as usize;
            let x = lens.edge(slot).clamp(grid.area.left, grid.area.right());
            let top = if row == first { lens.y(row) } else { lens.row_edge(row) };
            let is_last = row + 1 == graph.clause_count();
            Some([at(x, top), at(x, if is_last { lens.y(row) } else { lens.row_edge(row + 1) })])
        };
        path(polyline(grid.clauses().filter_map(|clause| stretch(clause.index())).flatten()))
    };
    let computed = way(costs.computed).stroke(Ink::Clause, 5.0).opacity(0.55);
    scene.mark(Layer::Edges, computed).key("way:computed".into());
    let own = way(costs.own).stroke(Ink::Text, 2.0).dash(Dash::Dashed);
    scene.mark(Layer::Edges, own).key("way:own".into());
}
