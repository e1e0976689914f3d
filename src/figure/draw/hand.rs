//! A merge as a grid: each clause slides along a rail of its own, past the variables.

use super::costs::{self, Costs};
use super::grid::{Grid, Plan};
use super::nodes::{Emphasis, key, node, placeholder};
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Anchor, Dash, disc, label, line, path, rounded, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Var};
use crate::narration::compact;
use crate::order::{Analysis, Vertex};

pub struct Content<'data> {
    pub analysis: &'data Analysis,
    /// The slots of the last clauses; the earlier ones are not on the line yet.
    pub slots: &'data [u32],
    /// Each clause's number of added edges there. Without them, no cost is given away.
    pub counts: Option<&'data [usize]>,
    /// Whether the analysis's own merge is outlined, to compare with.
    pub shows_best: bool,
    pub selected: Option<ClauseId>,
    /// The costs, walls and paths, which an exercise leaves out.
    pub costs: Option<Costs<'data>>,
}

impl Content<'_> {
    fn slot(&self, clause: ClauseId) -> Option<usize> {
        let place = (clause.index() + self.slots.len())
            .checked_sub(self.analysis.formula.clause_count())?;
        Some(self.slots[place] as usize)
    }
}

pub fn draw(scene: &mut Scene, content: &Content, camera: Option<Camera>) {
    let formula = &content.analysis.formula;
    if formula.clause_count() == 0 {
        return placeholder(scene, "No clauses to place");
    }
    let focus = content.selected.map(|clause| (content.slot(clause).unwrap_or(0), clause.index()));
    let plan = Plan {
        steps: (24.0, 96.0),
        tallest_row: 46.0,
        inset: at(20.0, 26.0),
        margins: at(58.0, 0.0),
        focus,
    };
    let grid = Grid::new(scene, formula, plan, camera);
    grid.draw_names(scene, Target::Vertex, content.selected.map(Vertex::Clause));
    if grid.is_legible() {
        let has_numbers = content.costs.is_some() && costs::has_numbers(scene, &grid);
        draw_slots(scene, content, &grid, has_numbers);
        if let Some(costs) = &content.costs {
            costs::draw(scene, &grid, &content.analysis.graph, costs);
            grid.draw_repairs(scene, content.analysis.repair_edges());
        }
        if content.counts.is_some() {
            grid.draw_added(scene, &content.analysis.graph, |clause| content.slot(clause));
        }
        let worst = content.counts.and_then(|counts| counts.iter().copied().max());
        grid.clauses().for_each(|clause| draw_rail(scene, content, &grid, clause, worst));
    } else {
        grid.draw_overview(scene, &content.analysis.graph);
        grid.draw_staircase(scene, content.slots);
    }
    scene.attach(grid.lens);
}

/// Unless every cell `has_numbers`, the selected clause's costs stand on top.
fn draw_slots(scene: &mut Scene, content: &Content, grid: &Grid, has_numbers: bool) {
    let (area, columns) = (grid.area, grid.columns());
    let guides = columns.clone().flat_map(|column| {
        stroke_between(
            at(grid.lens.x(column), area.top - 26.0),
            at(grid.lens.x(column), area.bottom()),
        )
    });
    scene.mark(Layer::Edges, path(guides.collect()).stroke(Ink::Var, 1.0).opacity(0.3));
    let costs = content
        .selected
        .filter(|_| content.counts.is_some())
        .map(|clause| content.analysis.graph.slot_costs(clause));
    let current = content.selected.and_then(|clause| content.slot(clause));
    for slot in columns.start..=columns.end {
        let top = at(grid.lens.edge(slot), area.top - 13.0);
        scene.spot(
            Area::new(
                top.x - grid.lens.step() / 2.0,
                top.y - 12.0,
                grid.lens.step(),
                area.height + 25.0,
            ),
            Target::Slot(slot),
        );
        if has_numbers {
            continue;
        }
        let (ink, ground) = match costs.as_ref().map(|costs| costs[slot]) {
            _ if current == Some(slot) => (Ink::Paper, Ink::Text),
            Some(1..) => (Ink::Added, Ink::AddedTint),
            _ => (Ink::Muted, Ink::Wash),
        };
        let text = costs.as_ref().map_or("▾".into(), |costs| compact(costs[slot]));
        let pill = rounded(Area::around(ORIGIN, (grid.lens.step() - 3.0).min(28.0), 19.0), 9.5)
            .fill(ground);
        let size = if text.chars().count() > 2 { 9.5 } else { 11.5 };
        scene
            .add(Layer::Notes, top, vec![pill, label(ORIGIN, text, size, ink).bold()])
            .key(format!("slot:{slot}"));
    }
}

fn draw_rail(
    scene: &mut Scene,
    content: &Content,
    grid: &Grid,
    clause: ClauseId,
    worst: Option<usize>,
) {
    let (area, lens, vertex) = (grid.area, &grid.lens, Vertex::Clause(clause));
    let (y, row) = (lens.y(clause.index()), lens.row_step());
    let mut marks = Vec::new();
    if content.costs.is_none() {
        marks.push(line(at(area.left, 0.0), at(area.right(), 0.0)).stroke(Ink::Line, 1.5));
    }
    let shown = content.analysis.graph.vars_of(clause).iter().filter(|&&var| {
        let is_repair = content.analysis.repair_edges().contains(&(clause, var));
        grid.columns().contains(&var.index()) && !is_repair
    });
    marks.extend(shown.map(|&var: &Var| {
        disc(at(lens.x(var.index()), 0.0), (row * 0.19).min(6.0)).fill(Ink::Var)
    }));
    if let Some((count, worst)) = content.counts.map(|counts| counts[clause.index()]).zip(worst)
        && content.slot(clause).is_some()
    {
        let count_label = label(
            at(area.right() + 24.0, 0.0),
            format!("+{}", compact(count)),
            12.0,
            if count > 0 { Ink::Added } else { Ink::Muted },
        );
        marks.push(
            if count == worst { count_label.bold() } else { count_label }.anchor(Anchor::Start),
        );
    }
    let is_short =
        text_width(&content.analysis.formula.clause_label(clause), 10.5) <= row.min(36.0) - 5.0;
    let is_roomy = lens.step() >= 52.0 && row >= 26.0 && is_short;
    let token = if is_roomy {
        Area::around(ORIGIN, row.min(36.0), row.min(36.0) - 2.0)
    } else {
        Area::around(ORIGIN, lens.step() * 0.42, row - 5.0)
    };
    let inside = |slot: usize| {
        Some(lens.edge(slot)).filter(|x| (area.left - 12.0..=area.right() + 12.0).contains(x))
    };
    if let Some(x) = inside(content.analysis.merge.slots()[clause.index()] as usize)
        .filter(|_| content.shows_best)
    {
        marks.push(
            rounded(Area { left: x + token.left, ..token }, 6.0)
                .stroke(Ink::Clause, 1.6)
                .dash(Dash::Dotted),
        );
    }
    scene.add(Layer::Edges, at(0.0, y), marks).key(format!("rail:{}", clause.index()));
    let Some(x) = content.slot(clause).and_then(inside) else { return };
    let is_selected = content.selected == Some(clause);
    let item = if is_roomy {
        node(
            scene,
            &content.analysis.formula,
            Target::Token(clause),
            at(x, y),
            token.width,
            if is_selected { Emphasis::Strong } else { Emphasis::Plain },
        )
    } else {
        scene.spot(Area::around(at(x, y), lens.step(), row), Target::Token(clause));
        let handle = rounded(token, 4.0)
            .fill(if is_selected { Ink::Clause } else { Ink::ClauseTint })
            .stroke(Ink::Clause, 1.5);
        scene.add(Layer::Nodes, at(x, y), vec![handle]).about(vertex)
    };
    item.key(format!("token:{}", key(&content.analysis.formula, vertex)));
}
