//! From bars to the matrix. Every vertex keeps its place on the line through all stages, so a clause's
//! bar becomes the run in its row, and a variable's bar turns upright into the run in its column.

use super::nodes::{Emphasis, key, node};
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Dash, diamond, disc, label, line, path, polyline, rounded};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::{ClauseId, Var};
use crate::order::{Analysis, Vertex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Bars,
    RightEnds,
    Ordering,
    FirstCondition,
    SecondCondition,
    Matrix,
}

impl Stage {
    pub const ALL: [Self; 6] = [
        Self::Bars,
        Self::RightEnds,
        Self::Ordering,
        Self::FirstCondition,
        Self::SecondCondition,
        Self::Matrix,
    ];
}

/// A bar starts this much of a step before its first place, so that overlaps have a width.
const LEAD: f32 = 0.72;

struct Layout<'data> {
    analysis: &'data Analysis,
    stage: Stage,
    left: f32,
    step: f32,
    top: f32,
    pitch: f32,
    /// The height of the line that the ordering stands on.
    line_y: f32,
    /// The room that the line takes between the clauses and the variables.
    band: f32,
}

impl<'data> Layout<'data> {
    fn new(scene: &Scene, analysis: &'data Analysis, stage: Stage) -> Self {
        let places = analysis.vertex_count() as f32;
        let step = ((scene.width - 12.0) / (places + 0.3)).min(84.0);
        let left = (scene.width - step * (places - 0.3)) / 2.0;
        let rows = analysis.formula.clause_count() as f32;
        let lanes = if stage == Stage::Matrix { 0.0 } else { analysis.intervals.vars.count as f32 };
        let band = if stage == Stage::Bars { 22.0 } else { 54.0 };
        let tallest = if stage == Stage::Matrix { 50.0 } else { 34.0 };
        let pitch = ((scene.height - band - 12.0) / (rows + lanes).max(1.0)).min(tallest);
        let top = (scene.height - band - pitch * (rows + lanes)) / 2.0;
        Self {
            analysis,
            stage,
            left,
            step,
            top,
            pitch,
            band,
            line_y: top + pitch * rows + band / 2.0,
        }
    }

    fn x(&self, place: u32) -> f32 {
        self.left + self.step * (place as f32 + 0.5)
    }

    /// The right end of the vertex's bar.
    fn end(&self, vertex: Vertex) -> Point {
        let bar = self.analysis.bar_of(vertex);
        let y = match vertex {
            Vertex::Clause(clause) => self.top + self.pitch * (clause.index() as f32 + 0.5),
            Vertex::Var(_) => self.line_y + self.band / 2.0 + self.pitch * (bar.lane as f32 + 0.5),
        };
        at(self.x(bar.end), y)
    }

    fn thickness(&self) -> f32 {
        (self.pitch * 0.72).min(self.step * 0.8).min(25.0)
    }

    fn bar(&self, vertex: Vertex) -> Area {
        let end = self.end(vertex);
        let thickness = self.thickness();
        let start = self.x(self.analysis.bar_of(vertex).start);
        match (self.stage, vertex) {
            (Stage::Matrix, Vertex::Var(var)) => self.upright_bar(var),
            (Stage::Matrix, Vertex::Clause(_)) => {
                let left = start - thickness / 2.0;
                Area::new(left, end.y - thickness / 2.0, end.x - left, thickness)
            }
            _ => {
                let left = start - LEAD * self.step;
                Area::new(left, end.y - thickness / 2.0, end.x - left, thickness)
            }
        }
    }

    /// The rows of the clauses that end on a variable's bar.
    fn upright_bar(&self, var: Var) -> Area {
        let bar = self.analysis.bar_of(Vertex::Var(var));
        let clauses = &self.analysis.intervals.clauses.bars;
        let row_edge = |place: u32| {
            self.top + self.pitch * clauses.partition_point(|clause| clause.end < place) as f32
        };
        let top = row_edge(bar.start) + (self.pitch - self.thickness()) / 2.0;
        let height = (row_edge(bar.end) - top).max(0.0);
        Area::new(self.x(bar.end) - self.thickness() / 2.0, top, self.thickness(), height)
    }

    /// Every overlap, with whether the formula lacks its edge.
    fn overlaps(&self) -> Vec<(ClauseId, Var, bool)> {
        let Analysis { graph, merge, .. } = self.analysis;
        let is_repair = |edge| self.analysis.repair_edges().contains(&edge);
        let mut all = Vec::from_iter(graph.edges().map(|edge| (edge.0, edge.1, is_repair(edge))));
        for clause in graph.clauses() {
            let added = graph.added_edges(clause, merge.slots()[clause.index()] as usize);
            all.extend(added.map(|edge| (clause, edge.var, true)));
        }
        all
    }
}

/// `example` is the vertex whose bar shows a condition, with the vertices that it covers.
pub fn draw(
    scene: &mut Scene,
    analysis: &Analysis,
    stage: Stage,
    example: Option<&(Vertex, Vec<Vertex>)>,
) {
    let layout = Layout::new(scene, analysis, stage);
    let emphasis = |vertex| match example {
        Some((own, _)) if *own == vertex => Emphasis::Strong,
        Some((_, covered)) if !covered.contains(&vertex) => Emphasis::Faint,
        _ => Emphasis::Plain,
    };
    if stage != Stage::Matrix {
        let rule = line(at(6.0, 0.0), at(scene.width - 6.0, 0.0)).stroke(Ink::Line, 1.5);
        scene.add(Layer::Ground, at(0.0, layout.line_y), vec![rule]).key("line".into());
    }
    for vertex in analysis.graph.vertices() {
        draw_bar(scene, &layout, vertex, emphasis(vertex));
        if stage > Stage::Bars {
            draw_place(scene, &layout, vertex, emphasis(vertex));
        }
    }
    if let Some((own, covered)) = example {
        draw_cover(scene, &layout, *own, covered);
    }
    if matches!(stage, Stage::Bars | Stage::Matrix) {
        draw_edges(scene, &layout);
    }
    if stage == Stage::Matrix {
        let corners = analysis.graph.clauses().flat_map(|clause| {
            let end = layout.end(Vertex::Clause(clause));
            [-0.5, 0.5].map(|side| end.moved(0.0, side * layout.pitch))
        });
        scene.mark(Layer::Edges, path(polyline(corners)).stroke(Ink::Clause, 2.0));
    }
}

fn draw_bar(scene: &mut Scene, layout: &Layout, vertex: Vertex, emphasis: Emphasis) {
    let formula = &layout.analysis.formula;
    let area = layout.bar(vertex);
    let (ink, tint) = Ink::of(vertex);
    let (fill, outline, lettering) = match emphasis {
        Emphasis::Strong => (ink, ink, Ink::Paper),
        Emphasis::Faint => (Ink::Paper, Ink::Line, Ink::Muted),
        _ => (tint, ink, ink),
    };
    let radius = if ink == Ink::Var { layout.thickness() / 2.0 } else { 4.0 };
    let shape = rounded(Area::new(0.0, 0.0, area.width, area.height), radius);
    let mut marks = vec![shape.fill(fill).stroke(outline, 1.4)];
    if layout.stage != Stage::Matrix {
        let room = (area.width - 0.3 * layout.step).max(14.0);
        let name = scene.names.one_line(formula, vertex, 12.5, room);
        let x = if area.width > layout.step {
            area.width - 0.68 * layout.step
        } else {
            0.36 * area.width + 2.0
        };
        let x = if name.chars().count() > 3 { room / 2.0 + 2.0 } else { x };
        marks.push(label(at(x, area.height / 2.0), name, 12.5, lettering).bold());
    }
    let glow = Area::new(0.0, -area.top, area.width, scene.height);
    if layout.stage == Stage::Bars {
        marks.push(rounded(glow, 0.0).fill(ink).glow());
    }
    if layout.stage <= Stage::RightEnds {
        scene.spot(area, Target::Vertex(vertex));
    }
    let item = scene.add(Layer::Accents, at(area.left, area.top), marks);
    item.key(format!("bar:{}", key(formula, vertex))).about(vertex);
}

/// The vertex's place on the line, which is under or over its right end.
fn draw_place(scene: &mut Scene, layout: &Layout, vertex: Vertex, emphasis: Emphasis) {
    let formula = &layout.analysis.formula;
    let end = layout.end(vertex);
    let on_line = at(end.x, layout.line_y);
    let ink = if emphasis == Emphasis::Faint { Ink::Line } else { Ink::of(vertex).0 };
    let is_in_matrix = layout.stage == Stage::Matrix;
    if !is_in_matrix {
        scene.mark(Layer::Edges, line(end, on_line).stroke(ink, 1.3));
        scene.mark(Layer::Notes, disc(end, 3.5).fill(ink));
    } else if vertex.as_var().is_some() {
        scene.mark(Layer::Ground, line(at(end.x, layout.top), on_line).stroke(Ink::Line, 1.0));
    }
    if layout.stage == Stage::RightEnds {
        let dot = vec![disc(ORIGIN, 5.0).fill(ink)];
        scene.add(Layer::Nodes, on_line, dot).key(key(formula, vertex)).about(vertex);
    } else {
        let centre = if is_in_matrix && vertex.as_var().is_none() { end } else { on_line };
        node(scene, formula, Target::Vertex(vertex), centre, layout.step, emphasis);
    }
}

/// The stretch of the line that a bar covers, in which every right end forces an overlap.
fn draw_cover(scene: &mut Scene, layout: &Layout, own: Vertex, covered: &[Vertex]) {
    let bar = layout.bar(own);
    let (ink, tint) = Ink::of(own);
    let far = if own.as_var().is_some() { layout.line_y - 21.0 } else { layout.line_y + 21.0 };
    let near = bar.centre().y;
    let stretch = Area::new(bar.left, near.min(far), bar.width, (near - far).abs());
    scene.mark(Layer::Ground, rounded(stretch, 0.0).fill(tint)).key("cover".into());
    for &other in covered {
        let end = layout.end(other);
        let overlap = line(at(end.x, near), at(end.x, layout.line_y));
        scene.mark(Layer::Edges, overlap.stroke(ink, 2.0).dash(Dash::Dotted));
    }
}

fn draw_edges(scene: &mut Scene, layout: &Layout) {
    let formula = &layout.analysis.formula;
    for (clause, var, is_added) in layout.overlaps() {
        let top = layout.end(Vertex::Clause(clause));
        let bottom = layout.end(Vertex::Var(var));
        let in_matrix = layout.stage == Stage::Matrix;
        let x = if in_matrix { bottom.x } else { top.x.min(bottom.x) - 0.2 * layout.step };
        let dot = |centre| match (is_added, in_matrix) {
            (true, _) => path(diamond(centre, 5.5)).fill(Ink::Added),
            (false, true) => disc(centre, 6.0).fill(Ink::Var),
            (false, false) => disc(centre, 2.8).fill(Ink::Text),
        };
        // Between bars, an edge ends on their rims, where it leaves their names free.
        let rim = if in_matrix { 0.0 } else { layout.thickness() / 2.0 };
        let mut marks = vec![dot(ORIGIN)];
        if !in_matrix {
            let other_end = at(0.0, bottom.y - top.y - 2.0 * rim);
            marks.extend([line(ORIGIN, other_end).stroke(Ink::Muted, 1.2), dot(other_end)]);
        }
        scene.add(Layer::Notes, at(x, top.y + rim), marks).for_edge(
            "entry",
            formula,
            (clause, var),
        );
    }
}
