//! The incidence graph in two rows, with an obstruction picked out as in the paper's Figure 1.

use super::nodes::{Emphasis, SMALLEST_NODE, badge, node, placeholder, steps, ticks};
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, Point, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{Dash, Mark, label, line, path, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::{ClauseId, Formula, Var};
use crate::order::{Incidence, Obstruction, Vertex};

/// More edges than this are drawn as one path.
const MOST_EDGES: usize = 90;
const MOST_THIN_EDGES: usize = 1500;
/// The room for the vertices that an excerpt leaves out.
const ELLIPSIS: f32 = 16.0;

pub struct Content<'data> {
    pub formula: &'data Formula,
    /// The graph without `added`, and with `repairs`.
    pub graph: &'data Incidence,
    pub repairs: &'data [(ClauseId, Var)],
    pub added: &'data [(ClauseId, Var)],
    pub obstruction: Option<Obstruction>,
    pub picked: &'data [Vertex],
    /// Whether vertices can be dragged and missing edges added.
    pub is_editable: bool,
}

/// The vertices of one side that are on show, ascending, each with its x.
struct Row {
    shown: Vec<(usize, f32)>,
    /// The room for each.
    step: f32,
    y: f32,
}

impl Row {
    /// Both rows span the lens's columns, so the shorter one has more room for each vertex.
    fn through(lens: &Lens, total: usize, count: usize, y: f32) -> Self {
        let (scale, columns) = (total as f64 / count.max(1) as f64, lens.columns());
        let x = |index: usize| {
            let place = (index as f64 + 0.5) * scale;
            lens.edge(place as usize) + lens.step() * place.fract() as f32
        };
        let indices = (columns.start as f64 / scale) as usize
            ..count.min((columns.end as f64 / scale).ceil() as usize);
        Self {
            shown: indices.map(|index| (index, x(index))).collect(),
            step: lens.step() * scale as f32,
            y,
        }
    }

    /// The wanted vertices with as many of their neighbours in the order as fit, and ⋯ for the rest.
    fn excerpt(
        scene: &mut Scene,
        area: Area,
        count: usize,
        wanted: [usize; 3],
        legible: f32,
        y: f32,
    ) -> Self {
        let with_margin = |margin: usize| {
            let mut places: Vec<Option<usize>> = Vec::new();
            let mut next = 0;
            for index in wanted
                .iter()
                .flat_map(|&index| index.saturating_sub(margin)..count.min(index + margin + 1))
            {
                places.extend((index > next).then_some(None));
                places.extend((index >= next).then_some(Some(index)));
                next = next.max(index + 1);
            }
            places.extend((next < count).then_some(None));
            places
        };
        let room_each = |places: &[Option<usize>]| {
            let named = places.iter().flatten().count();
            (area.width - ELLIPSIS * (places.len() - named) as f32) / named as f32
        };
        let fitting =
            (0..30).map(with_margin).take_while(|places| room_each(places) >= legible + 4.0);
        let places = fitting.last().unwrap_or_else(|| with_margin(0));
        let (step, mut left, mut shown) = (room_each(&places), area.left, Vec::new());
        for index in places {
            let width = if index.is_some() { step } else { ELLIPSIS };
            match index {
                Some(index) => shown.push((index, left + width / 2.0)),
                None => {
                    _ = scene
                        .mark(Layer::Notes, label(at(left + width / 2.0, y), "…", 14.0, Ink::Muted))
                }
            }
            left += width;
        }
        Self { shown, step: step.max(SMALLEST_NODE), y }
    }

    fn point(&self, index: usize) -> Option<Point> {
        let place = self.shown.binary_search_by_key(&index, |shown| shown.0).ok()?;
        Some(at(self.shown[place].1, self.y))
    }
}

pub fn draw(scene: &mut Scene, content: &Content, camera: Option<Camera>) {
    let (var_count, clause_count) = (content.formula.var_count(), content.formula.clause_count());
    let total = var_count.max(clause_count);
    if total == 0 {
        return placeholder(scene, "No variables and no clauses");
    }
    let margin = 26.0;
    // Clear of the lens's bar.
    let lift =
        if total as f32 * steps(scene, content.formula).0 > scene.width * 0.7 { 3.0 } else { 0.0 };
    let half = (scene.height / 2.0 - margin - lift).clamp(18.0, 110.0);
    let (top, bottom) = (scene.height / 2.0 - lift - half, scene.height / 2.0 - lift + half);
    let area = Area::new(6.0, 0.0, scene.width - 12.0, scene.height);
    let (legible, widest) = steps(scene, content.formula);
    let focus = content
        .obstruction
        .map(|found| (found.z.index() as u64 * total as u64 / var_count as u64) as usize);
    let lens = Lens::new(Framing::row(area, total, (legible, widest + 20.0), focus), camera);
    let (vars, clauses) = match content.obstruction.filter(|_| lens.is_needed() && camera.is_none())
    {
        Some(Obstruction { a, b, c, x, y, z }) => (
            Row::excerpt(scene, area, var_count, [x, y, z].map(Var::index), legible, bottom),
            Row::excerpt(scene, area, clause_count, [a, b, c].map(ClauseId::index), legible, top),
        ),
        None => (
            Row::through(&lens, total, var_count, bottom),
            Row::through(&lens, total, clause_count, top),
        ),
    };
    let ends =
        |(clause, var): (ClauseId, Var)| clauses.point(clause.index()).zip(vars.point(var.index()));
    draw_edges(
        scene,
        content,
        &clauses,
        if lens.is_needed() { MOST_EDGES / 3 } else { MOST_EDGES },
        ends,
    );
    draw_row(scene, content, &vars, |index| Vertex::Var(Var::from_index(index)));
    draw_row(scene, content, &clauses, |index| Vertex::Clause(ClauseId::from_index(index)));
    if let Some(obstruction) = content.obstruction {
        draw_obstruction(scene, content, obstruction, ends);
    }
    scene.attach(lens);
}

fn draw_row(scene: &mut Scene, content: &Content, row: &Row, vertex_at: impl Fn(usize) -> Vertex) {
    let is_obstructing = |vertex| {
        content.obstruction.is_some_and(|found| match vertex {
            Vertex::Var(var) => found.vars().contains(&var),
            Vertex::Clause(clause) => found.clauses().contains(&clause),
        })
    };
    let has_room = row.step >= SMALLEST_NODE;
    let outward = if row.y < scene.height / 2.0 { -1.0 } else { 1.0 };
    if !has_room {
        let places =
            row.shown.iter().step_by((3.0 / row.step).ceil() as usize).map(|shown| shown.1);
        scene.mark(Layer::Accents, ticks(places, row.y, 8.0 * outward, Ink::of(vertex_at(0)).0));
    }
    for &(index, x) in &row.shown {
        let vertex = vertex_at(index);
        let emphasis = match vertex {
            _ if is_obstructing(vertex) => Emphasis::Obstructing,
            _ if !has_room => continue,
            _ if content.picked.contains(&vertex) => Emphasis::Strong,
            _ => Emphasis::Plain,
        };
        let target =
            if content.is_editable { Target::Handle(vertex) } else { Target::Vertex(vertex) };
        let room = if has_room { row.step.min(140.0) } else { steps(scene, content.formula).0 };
        node(scene, content.formula, target, at(x, row.y), room, emphasis);
    }
}

type Ends = Option<(Point, Point)>;

fn draw_edges(
    scene: &mut Scene,
    content: &Content,
    clauses: &Row,
    most_edges: usize,
    ends: impl Fn((ClauseId, Var)) -> Ends,
) {
    let shown = clauses.shown.iter().map(|shown| ClauseId::from_index(shown.0));
    let count: usize = shown.clone().map(|clause| content.graph.vars_of(clause).len()).sum();
    let all = shown
        .flat_map(|clause| content.graph.vars_of(clause).iter().map(move |&var| (clause, var)));
    let edges = all
        .step_by(count.div_ceil(scene.most(MOST_THIN_EDGES)).max(1))
        .filter_map(|edge| Some((edge, ends(edge)?)));
    let opacity = if content.obstruction.is_some() { 0.35 } else { 0.65 };
    if count > most_edges {
        let strokes = edges.flat_map(|(_, (from, to))| stroke_between(from, to));
        scene.mark(
            Layer::Edges,
            path(strokes.collect())
                .stroke(Ink::Muted, if count > 4 * MOST_EDGES { 0.7 } else { 1.1 })
                .opacity(opacity),
        );
    } else {
        for ((clause, var), (from, to)) in edges {
            let is_picked = content.picked.contains(&Vertex::Clause(clause))
                && content.picked.contains(&Vertex::Var(var));
            let mark = if is_picked {
                line(from, to).stroke(Ink::Text, 2.4)
            } else {
                line(from, to).stroke(Ink::Muted, 1.4).opacity(opacity)
            };
            scene.mark(Layer::Edges, mark).for_edge("edge", content.formula, (clause, var));
        }
    }
    for &edge in content.repairs {
        if let Some((from, to)) = ends(edge) {
            scene.mark(Layer::Accents, line(from, to).repair()).for_edge(
                "added",
                content.formula,
                edge,
            );
        }
    }
    for &(clause, var) in content.added {
        if let Some((from, to)) = ends((clause, var)) {
            scene.mark(Layer::Accents, line(from, to).added()).for_edge(
                "added",
                content.formula,
                (clause, var),
            );
        }
    }
}

fn solid(from: Point, to: Point) -> Mark {
    line(from, to).stroke(Ink::Obstruction, 2.6)
}

fn dotted(from: Point, to: Point) -> Mark {
    solid(from, to).dash(Dash::Dotted)
}

fn draw_obstruction(
    scene: &mut Scene,
    content: &Content,
    found: Obstruction,
    ends: impl Fn((ClauseId, Var)) -> Ends,
) {
    for (index, edge) in found.edges().into_iter().enumerate() {
        if let Some((from, to)) = ends(edge) {
            scene
                .mark(Layer::Accents, solid(from, to))
                .key(format!("pattern:edge{index}"))
                .about_edge(edge.0, edge.1);
        }
    }
    for (index, (clause, var)) in found.non_edges().into_iter().enumerate() {
        let Some((from, to)) = ends((clause, var)) else { continue };
        scene
            .mark(Layer::Accents, dotted(from, to))
            .key(format!("pattern:gap{index}"))
            .about_edge(clause, var);
        if content.is_editable && to.y - from.y >= 120.0 {
            let middle = from.towards(to, if index == 0 { 0.7 } else { 0.3 });
            scene.add(Layer::Notes, middle, badge("+", Ink::Added, Ink::AddedTint)).for_edge(
                "gap",
                content.formula,
                (clause, var),
            );
            scene.spot(Area::around(middle, 30.0, 30.0), Target::Gap(clause, var));
        }
    }
}
