//! The incidence matrix, with the merge as a staircase through it.

use super::grid::{Grid, Plan};
use super::nodes::placeholder;
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{
    Anchor, Dash, Segment, diamond, label, path, rectangle, rounded, stroke_between,
};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::{fitted, text_width};
use crate::formula::{ClauseId, Var};
use crate::narration::weight_text;
use crate::order::{Analysis, Obstruction, Vertex};
use crate::sorting::sort;

/// More entries than this are drawn as a few paths, and do not move one by one.
const MOST_ENTRIES: usize = 500;

pub fn draw(
    scene: &mut Scene,
    analysis: &Analysis,
    selected: Option<Vertex>,
    obstruction: Option<Obstruction>,
    camera: Option<Camera>,
) {
    let formula = &analysis.formula;
    if analysis.vertex_count() == 0 {
        return placeholder(scene, "No variables and no clauses");
    }
    let weights = formula
        .clause_ids()
        .take(60)
        .map(|clause| text_width(&weight_text(formula.weight(clause)), 12.0));
    let right_margin =
        if formula.is_weighted() { weights.fold(20.0, f32::max).min(70.0) + 12.0 } else { 0.0 };
    let focus = selected.map(|vertex| match vertex {
        Vertex::Clause(clause) => {
            (analysis.graph.vars_of(clause).last().map_or(0, |var| var.index()), clause.index())
        }
        Vertex::Var(var) => {
            (var.index(), analysis.graph.first_clause(var).map_or(0, ClauseId::index))
        }
    });
    let margins = at(right_margin, 0.0);
    let plan = Plan { steps: (10.5, 60.0), tallest_row: 60.0, inset: ORIGIN, margins, focus };
    let grid = Grid::new(scene, formula, plan, camera);
    grid.draw_names(scene, Target::Handle, selected);
    grid.draw_staircase(scene, analysis.merge.slots());
    if grid.is_legible() {
        grid.draw_lines(scene);
        grid.draw_added(scene, &analysis.graph, |clause| {
            Some(analysis.merge.slots()[clause.index()] as usize)
        });
        draw_entries(scene, &grid);
        grid.draw_repairs(scene, analysis.repair_edges());
        obstruction.into_iter().for_each(|found| draw_obstruction(scene, &grid, found));
        for clause in grid.clauses().filter(|_| formula.is_weighted()) {
            let (left, y) = (grid.area.right(), grid.lens.y(clause.index()));
            let size = grid.lens.row_step().min(12.0);
            let text = fitted(&weight_text(formula.weight(clause)), size, right_margin - 8.0);
            scene.mark(
                Layer::Notes,
                label(at(left + 7.0, y), text, size, Ink::Muted).anchor(Anchor::Start),
            );
            scene.spot(
                Area::around(at(left + right_margin / 2.0, y), right_margin, grid.lens.row_step()),
                Target::Weight(clause),
            );
        }
    } else {
        grid.draw_overview(scene, &analysis.graph);
    }
    scene.attach(grid.lens);
}

/// A plus or a minus.
fn sign(centre: Point, side: f32, is_positive: bool) -> Vec<Segment> {
    let arm = side * 0.22;
    let upright =
        is_positive.then(|| stroke_between(centre.moved(0.0, -arm), centre.moved(0.0, arm)));
    stroke_between(centre.moved(-arm, 0.0), centre.moved(arm, 0.0))
        .into_iter()
        .chain(upright.into_iter().flatten())
        .collect()
}

fn draw_entries(scene: &mut Scene, grid: &Grid) {
    let (formula, columns) = (grid.formula, grid.columns());
    let (step, row_step) = (grid.lens.step(), grid.lens.row_step());
    let side = step.min(row_step) * 0.74;
    let mut entries = Vec::new();
    for clause in grid.clauses() {
        for var in columns.clone().map(Var::from_index) {
            scene.spot(
                Area::around(grid.point(clause, var), step, row_step),
                Target::Entry(clause, var),
            );
        }
        let mut literals: Vec<_> = formula
            .clause(clause)
            .iter()
            .copied()
            .filter(|lit| columns.contains(&lit.var().index()))
            .collect();
        sort(&mut literals);
        literals.dedup();
        entries.extend(literals.into_iter().map(|literal| (clause, literal)));
    }
    let inks =
        |is_positive| if is_positive { (Ink::Var, Ink::Paper) } else { (Ink::VarTint, Ink::Var) };
    let pen = (side / 9.0).clamp(1.2, 2.2);
    if entries.len() > MOST_ENTRIES {
        for is_positive in [true, false] {
            let points = entries
                .iter()
                .filter(|entry| entry.1.is_positive() == is_positive)
                .map(|&(clause, lit)| grid.point(clause, lit.var()));
            let tiles = path(
                points
                    .clone()
                    .flat_map(|point| rectangle(Area::around(point, side, side)))
                    .collect(),
            );
            let signs = path(points.flat_map(|point| sign(point, side, is_positive)).collect());
            scene.add(
                Layer::Nodes,
                ORIGIN,
                vec![tiles.fill(inks(is_positive).0), signs.stroke(inks(is_positive).1, pen)],
            );
        }
        return;
    }
    for both in entries.chunk_by(|a, b| (a.0, a.1.var()) == (b.0, b.1.var())) {
        let (clause, literal) = both[0];
        let (fill, ink) = inks(literal.is_positive());
        let tile =
            rounded(Area::around(ORIGIN, side, side), side * 0.22).fill(fill).stroke(Ink::Var, 1.0);
        let symbol = if both.len() > 1 {
            label(ORIGIN, "±", side * 0.8, ink)
        } else {
            path(sign(ORIGIN, side, literal.is_positive())).stroke(ink, pen)
        };
        let item = scene.add(Layer::Nodes, grid.point(clause, literal.var()), vec![tile, symbol]);
        item.for_edge("entry", formula, (clause, literal.var()));
    }
}

fn draw_obstruction(scene: &mut Scene, grid: &Grid, found: Obstruction) {
    let side = grid.lens.step().min(grid.lens.row_step()) * 0.94;
    let cells = found
        .edges()
        .map(|edge| (edge, Dash::Solid))
        .into_iter()
        .chain(found.non_edges().into_iter().map(|edge| (edge, Dash::Dotted)));
    for (index, ((clause, var), dash)) in cells
        .enumerate()
        .filter(|(_, ((clause, var), _))| grid.area.contains(grid.point(*clause, *var)))
    {
        let frame = rounded(Area::around(ORIGIN, side, side), side * 0.24)
            .stroke(Ink::Obstruction, 2.2)
            .dash(dash);
        scene
            .add(Layer::Notes, grid.point(clause, var), vec![frame])
            .key(format!("pattern:{index}"));
    }
}

/// The pattern of edges alone, filling a small picture.
pub fn draw_thumbnail(scene: &mut Scene, analysis: &Analysis) {
    let (columns, rows) =
        (analysis.formula.var_count().max(1) as f32, analysis.formula.clause_count().max(1) as f32);
    let step = at((scene.width - 16.0) / columns, (scene.height - 12.0) / rows);
    let step = at(step.x.min(step.y * 3.0).min(24.0), step.y.min(step.x).min(24.0));
    let corner =
        at(scene.width - step.x * columns, scene.height - step.y * rows).towards(ORIGIN, 0.5);
    let cell = |clause: ClauseId, var: Var| {
        corner.moved(step.x * (var.index() as f32 + 0.5), step.y * (clause.index() as f32 + 0.5))
    };
    let (mut edges, mut added) = (Vec::new(), Vec::new());
    for (clause, &slot) in analysis.graph.clauses().zip(analysis.merge.slots()) {
        let tile = |&var: &Var| {
            rectangle(Area::around(cell(clause, var), step.x - step.y * 0.2, step.y * 0.8))
        };
        edges.extend(analysis.graph.vars_of(clause).iter().flat_map(tile));
        let forced = analysis.graph.added_edges(clause, slot as usize);
        added.extend(forced.flat_map(|edge| diamond(cell(clause, edge.var), step.y * 0.34)));
    }
    scene.add(Layer::Nodes, ORIGIN, vec![path(edges).fill(Ink::Var), path(added).fill(Ink::Added)]);
}
