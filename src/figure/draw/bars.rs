//! Intervals that can be moved. Each has a row of its own, so that no bar jumps while one is dragged.

use super::nodes::{badge, key, outline_dash, placeholder};
use crate::figure::geometry::{Area, ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Anchor, Dash, diamond, label, line, path, rounded, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Formula, Var};
use crate::order::{Analysis, Grip, Sketch, Span, Vertex};

const TALLEST_ROW: f32 = 42.0;
const BETWEEN_SIDES: f32 = 12.0;
/// Beside the line, for the grips of its outermost bars, and on the right for the counts too.
const MARGINS: (f32, f32) = (16.0, 40.0);
/// A finger needs this much of a bar to move it, and this much beside it to move an end.
const NARROWEST_HOLD: f32 = 26.0;
const GRIP_REACH: f32 = 22.0;
/// Beyond so many marks of a kind, only those of the picked bar are drawn in full.
const MOST_STRONG_MARKS: usize = 12;

struct Board<'data> {
    formula: &'data Formula,
    sketch: &'data Sketch,
    /// The line with all its rows.
    area: Area,
    cell: f32,
    pitch: f32,
}

impl Board<'_> {
    fn y(&self, vertex: Vertex) -> f32 {
        let above = vertex
            .as_var()
            .map(|_| self.formula.clause_count() as f32 * self.pitch + BETWEEN_SIDES);
        self.area.top + above.unwrap_or(0.0) + self.pitch * (vertex.index() as f32 + 0.5)
    }

    fn bar(&self, vertex: Vertex) -> Option<Area> {
        let (Span(start, end), height) = (self.sketch.get(vertex)?, (self.pitch * 0.74).min(28.0));
        let (left, width) =
            (self.area.left + self.cell * start as f32, self.cell * (end - start + 1) as f32);
        let inset = (self.cell / 8.0).min(3.0);
        Some(Area::new(left + inset, self.y(vertex) - height / 2.0, width - 2.0 * inset, height))
    }

    fn bars(&self, (clause, var): (ClauseId, Var)) -> Option<(Area, Area)> {
        self.bar(Vertex::Clause(clause)).zip(self.bar(Vertex::Var(var)))
    }
}

pub fn draw(scene: &mut Scene, analysis: &Analysis, sketch: &Sketch, selected: Option<Vertex>) {
    let (Analysis { formula, graph, .. }, rows) = (analysis, analysis.vertex_count() as f32);
    if rows == 0.0 {
        return placeholder(scene, "No bars yet");
    }
    let longest = scene.names.longest(formula, Vec::from_iter(graph.vertices()).into_iter()).0;
    let left = (12.0 * longest + 12.0).min(scene.width * 0.3) + MARGINS.0;
    let pitch = ((scene.height - 12.0 - BETWEEN_SIDES) / rows).min(TALLEST_ROW);
    let (width, height) = ((scene.width - left - MARGINS.1).max(1.0), pitch * rows + BETWEEN_SIDES);
    let area = Area::new(left, (scene.height - height) / 2.0, width, height);
    let board = Board { formula, sketch, area, cell: width / sketch.length() as f32, pitch };
    scene.cell = Some(board.cell);

    draw_ground(scene, &board);
    graph.vertices().for_each(|vertex| draw_row(scene, &board, vertex, selected == Some(vertex)));
    let fit = sketch.fit(graph);
    let opacity = |(clause, var), count| {
        let is_own = [Vertex::Clause(clause), Vertex::Var(var)].map(Some).contains(&selected);
        if is_own || count <= MOST_STRONG_MARKS { 1.0 } else { 0.4 }
    };
    for &edge in &fit.missing {
        draw_missing(scene, &board, edge, opacity(edge, fit.missing.len()));
    }
    for &edge in &fit.extra {
        draw_extra(scene, &board, edge, opacity(edge, fit.extra.len()));
    }
    for clause in graph.clauses().filter(|&clause| fit.extra_at(clause) > 0) {
        let (vertex, count) = (Vertex::Clause(clause), fit.extra_at(clause).to_string());
        let place = at(scene.width - 16.0, board.y(vertex));
        let marks = match pitch >= 18.0 {
            true => badge(&count, Ink::Added, Ink::AddedTint),
            false => vec![label(ORIGIN, count, 11.0, Ink::Added).bold()],
        };
        scene.add(Layer::Notes, place, marks).key(format!("extras:{}", vertex.name(formula)));
    }
}

fn draw_ground(scene: &mut Scene, &Board { area, cell, pitch, formula, sketch }: &Board) {
    let border = |index| area.left + cell * index as f32;
    let borders = (0..=sketch.length())
        .map(border)
        .flat_map(|x| stroke_between(at(x, area.top), at(x, area.bottom())));
    let middle = area.top + pitch * formula.clause_count() as f32 + BETWEEN_SIDES / 2.0;
    let marks = vec![
        path(borders.collect()).stroke(Ink::Line, 1.0).opacity(0.55),
        line(at(6.0, middle), at(scene.width - 6.0, middle)).stroke(Ink::Line, 1.5),
    ];
    scene.add(Layer::Ground, ORIGIN, marks);
}

fn draw_row(scene: &mut Scene, board: &Board, vertex: Vertex, is_selected: bool) {
    let ((ink, tint), y, formula) = (Ink::of(vertex), board.y(vertex), board.formula);
    let (size, end) = ((board.pitch * 0.7).clamp(9.5, 12.0), board.area.left - MARGINS.0);
    let name = scene.names.one_line(formula, vertex, size, end - 4.0);
    let heading = label(at(end, y), &name, size, board.bar(vertex).map_or(Ink::Muted, |_| ink));
    scene.mark(Layer::Notes, heading.bold().anchor(Anchor::End));
    let Some(bar) = board.bar(vertex) else {
        scene.mark(
            Layer::Notes,
            label(at(board.area.centre().x, y), "left out", size, Ink::Muted).italic(),
        );
        return;
    };

    let (fill, lettering) = if is_selected { (ink, Ink::Paper) } else { (tint, ink) };
    let radius = if ink == Ink::Var { bar.height } else { 4.0 };
    let own = Area::new(0.0, -bar.height / 2.0, bar.width, bar.height);
    let column = Area::new(0.0, board.area.top - y, bar.width, board.area.height);
    let mut marks = vec![
        rounded(column, 0.0).fill(ink).opacity(0.45).glow(),
        rounded(own, radius).fill(fill).stroke(ink, 1.5).dash(outline_dash(formula, vertex)),
    ];
    let grip =
        |x| rounded(Area::around(at(x, 0.0), 3.0, bar.height * 0.5), 1.5).fill(ink).opacity(0.5);
    marks.extend([-5.0, bar.width + 5.0].map(grip).into_iter().filter(|_| !scene.is_export));
    if bar.height >= size + 2.0 && text_width(&name, size) + 4.0 <= bar.width {
        marks.push(label(at(bar.width / 2.0, 0.0), name, size, lettering).bold());
    }
    scene.add(Layer::Accents, at(bar.left, y), marks).key(key(formula, vertex)).about(vertex);

    // The grips are drawn just outside the bar, and must not count as its middle however narrow it is.
    let held = (bar.width - 16.0).max(NARROWEST_HOLD).min(bar.width + 2.0);
    let hold = Area::around(bar.centre(), held, board.pitch);
    let beside = |left, right: f32| Area::new(left, hold.top, right - left, hold.height);
    let (from, to) =
        (bar.left.min(hold.left) - GRIP_REACH, bar.right().max(hold.right()) + GRIP_REACH);
    scene.spot(hold, Target::Bar(vertex, Grip::Whole));
    scene.spot(beside(from, hold.left), Target::Bar(vertex, Grip::Start));
    scene.spot(beside(hold.right(), to), Target::Bar(vertex, Grip::End));
}

/// A dotted line across the gap that is to be closed.
fn draw_missing(scene: &mut Scene, board: &Board, edge: (ClauseId, Var), opacity: f32) {
    let Some((upper, lower)) = board.bars(edge) else { return };
    let facing = |own: Area, other: Area| {
        let inset = (own.width / 2.0).min(6.0);
        other.left.clamp(own.left + inset, (own.right() - inset).max(own.left + inset))
    };
    let stroke =
        line(at(facing(upper, lower), upper.bottom()), at(facing(lower, upper), lower.top));
    let mark = stroke.stroke(Ink::Obstruction, 2.6).dash(Dash::Dotted).opacity(opacity);
    scene.mark(Layer::Edges, mark).for_edge("missing", board.formula, edge);
}

/// An added edge as the other figures have it, somewhere within the overlap.
fn draw_extra(scene: &mut Scene, board: &Board, edge: (ClauseId, Var), opacity: f32) {
    let Some((upper, lower)) = board.bars(edge) else { return };
    let (from, to) = (upper.left.max(lower.left), upper.right().min(lower.right()));
    let share = 0.2 + 0.15 * ((edge.0.index() + 2 * edge.1.index()) % 5) as f32;
    let (place, radius) =
        (at(from + share * (to - from), 0.0), (board.pitch * 0.2).clamp(3.0, 5.5));
    let (top, bottom) = (at(0.0, upper.bottom()), at(0.0, lower.top));
    let ends = path([diamond(top, radius), diamond(bottom, radius)].concat()).fill(Ink::Added);
    for (layer, mark) in [(Layer::Edges, line(top, bottom).added()), (Layer::Notes, ends)] {
        scene.add(layer, place, vec![mark.opacity(opacity)]).for_edge("added", board.formula, edge);
    }
}
