//! An obstruction's vertices on one line, with the bars that its two edges give them.
//!
//! The last variable z moves through the places among the clauses. In the pattern of three clauses y
//! goes along with it, since that is as far right as y can be.

use super::nodes::{Emphasis, badge, key, node};
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Dash, curve, disc, label, line, path, rounded, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::Formula;
use crate::order::{Cases, Obstruction, Reason, Vertex};

/// An empty place is this wide, in the room of one vertex.
const EMPTY_PLACE: f32 = 0.6;
const WIDEST_ROOM: f32 = 120.0;

struct Layout {
    found: Obstruction,
    /// The vertices on the line, each with its x.
    standing: Vec<(Vertex, f32)>,
    /// The x of each place for z.
    places: Vec<f32>,
    /// The room for one vertex.
    room: f32,
    line_y: f32,
    /// The height of a lane of bars.
    pitch: f32,
}

fn moving_vars(found: Obstruction) -> Vec<Vertex> {
    let mut vars = vec![Vertex::Var(found.y), Vertex::Var(found.z)];
    vars.dedup();
    vars
}

impl Layout {
    fn new(scene: &Scene, found: Obstruction, case: Option<usize>) -> Self {
        let moving = moving_vars(found);
        let count = found.case_count() as f32;
        let all_places = moving.len() as f32 + EMPTY_PLACE * (count - 1.0);
        let room = ((scene.width - 20.0) / (count + all_places)).min(WIDEST_ROOM);
        let mut left = (scene.width - room * (count + all_places)) / 2.0;
        let mut take = |width: f32| {
            left += room * width;
            left - room * width / 2.0
        };
        let clauses = found.distinct_clauses().into_iter().map(Vertex::Clause);
        let mut standing = Vec::new();
        let mut places = Vec::new();
        for (place, fixed) in [Vertex::Var(found.x)].into_iter().chain(clauses).enumerate() {
            standing.push((fixed, take(1.0)));
            places.push(match case {
                None => take(all_places / count),
                Some(case) if case != place => take(EMPTY_PLACE),
                Some(_) => {
                    standing.extend(moving.iter().map(|&var| (var, take(1.0))));
                    standing[standing.len() - 1].1
                }
            });
        }
        let pitch = ((scene.height / 2.0 - 44.0) / 2.0).clamp(10.0, 34.0);
        Self { found, standing, places, room, line_y: scene.height / 2.0 + 6.0, pitch }
    }

    fn x(&self, vertex: Vertex) -> Option<f32> {
        Some(self.standing.iter().find(|it| it.0 == vertex)?.1)
    }

    /// The two bars that can be long have the outer lanes.
    fn bar_y(&self, vertex: Vertex) -> f32 {
        let is_outer = [Vertex::Clause(self.found.c), Vertex::Var(self.found.z)].contains(&vertex);
        let distance = 24.0 + self.pitch * if is_outer { 1.5 } else { 0.5 };
        self.line_y + if vertex.as_var().is_some() { distance } else { -distance }
    }

    /// A bar reaches back from its vertex to that vertex's neighbour, if the neighbour comes earlier.
    fn bar(&self, vertex: Vertex, x: f32) -> Area {
        let neighbour = self.found.edges().into_iter().find_map(|(clause, var)| match vertex {
            Vertex::Clause(own) if own == clause => Some(Vertex::Var(var)),
            Vertex::Var(own) if own == var => Some(Vertex::Clause(clause)),
            _ => None,
        });
        let start = neighbour.and_then(|it| self.x(it)).map_or(x, |other| other.min(x));
        let width = x - start + self.cell();
        Area::around(at(start.midpoint(x), self.bar_y(vertex)), width, self.pitch * 0.74)
    }

    /// The width of a bar that covers only its own vertex.
    fn cell(&self) -> f32 {
        (self.room * 0.7).min(56.0)
    }
}

pub fn draw(scene: &mut Scene, formula: &Formula, found: Obstruction, cases: Cases) {
    let case = cases.current(found);
    let layout = Layout::new(scene, found, case);
    let ground = line(at(8.0, 0.0), at(scene.width - 8.0, 0.0)).stroke(Ink::Line, 2.0);
    scene.add(Layer::Ground, at(0.0, layout.line_y), vec![ground]).key("line".into());
    draw_places(scene, &layout, cases);
    for &(vertex, x) in &layout.standing {
        draw_bar(scene, formula, &layout, vertex, x);
        draw_vertex(scene, formula, &layout, vertex, at(x, layout.line_y));
    }
    match case {
        Some(case) => draw_overlap(scene, formula, &layout, case),
        None => draw_waiting(scene, formula, &layout),
    }
}

fn draw_vertex(scene: &mut Scene, formula: &Formula, layout: &Layout, vertex: Vertex, at: Point) {
    let z = layout.found.z;
    if vertex == Vertex::Var(z) {
        node(scene, formula, Target::Loose(z), at, layout.room, Emphasis::Strong);
    } else {
        node(scene, formula, Target::Vertex(vertex), at, layout.room, Emphasis::Plain);
    }
}

/// A place that has been tried is crossed out.
fn draw_places(scene: &mut Scene, layout: &Layout, cases: Cases) {
    let tried = cases.tried();
    let radius = (layout.room * 0.24).min(11.0);
    for (case, &x) in layout.places.iter().enumerate() {
        let centre = at(x, layout.line_y);
        scene.spot(Area::around(centre, layout.room * EMPTY_PLACE, 60.0), Target::Case(case));
        if cases.current(layout.found) == Some(case) {
            continue;
        }
        let hole = disc(ORIGIN, radius);
        let marks = if tried.contains(&case) {
            let arm = radius * 0.4;
            let strokes = [arm, -arm].map(|dy| stroke_between(at(-arm, -dy), at(arm, dy)));
            vec![
                hole.fill(Ink::ObstructionTint),
                path(strokes.concat()).stroke(Ink::Obstruction, 2.0),
            ]
        } else {
            vec![hole.fill(Ink::Paper).stroke(Ink::Var, 1.5).dash(Dash::Dashed)]
        };
        scene.add(Layer::Accents, centre, marks).key(format!("case:{case}"));
    }
}

fn draw_bar(scene: &mut Scene, formula: &Formula, layout: &Layout, vertex: Vertex, x: f32) {
    let bar = layout.bar(vertex, x);
    let (ink, tint) = Ink::of(vertex);
    let radius = if vertex.as_var().is_some() { bar.height } else { 4.0 };
    let own = Area { left: bar.left - x, top: -bar.height / 2.0, ..bar };
    let mut marks = vec![
        line(ORIGIN, at(0.0, layout.line_y - bar.centre().y)).stroke(ink, 1.0).opacity(0.4),
        rounded(own, radius).fill(tint).stroke(ink, 1.5),
    ];
    let name = scene.names.short(formula, vertex);
    if bar.height >= 13.0 && text_width(&name, 11.0) + 4.0 <= layout.cell() {
        marks.push(label(ORIGIN, name, 11.0, ink).bold());
    }
    let item = scene.add(Layer::Edges, at(x, bar.centre().y), marks);
    item.key(format!("bar:{}", key(formula, vertex))).about(vertex);
}

/// Before any case, the moving variables wait below the line.
fn draw_waiting(scene: &mut Scene, formula: &Formula, layout: &Layout) {
    let last = at(scene.width / 2.0, layout.bar_y(Vertex::Var(layout.found.z)) + 6.0);
    for (var, before) in moving_vars(layout.found).into_iter().rev().zip([0.0, layout.room]) {
        draw_vertex(scene, formula, layout, var, last.moved(-before, 0.0));
    }
    for &x in &layout.places {
        let place = at(x, layout.line_y + 14.0);
        let bend = (last.y - place.y) * 0.6;
        let way = curve(last, last.moved(0.0, -bend), place.moved(0.0, bend), place);
        scene.mark(Layer::Ground, way.stroke(Ink::Var, 1.6).dash(Dash::Dotted).opacity(0.7));
    }
}

/// The two bars of the forced edge overlap at whichever of its ends comes first.
fn draw_overlap(scene: &mut Scene, formula: &Formula, layout: &Layout, case: usize) {
    let (edge @ (clause, var), reason) = layout.found.forced(case);
    let (covered, condition) = match reason {
        Reason::Between(_) => (Vertex::Var(var), "condition 1"),
        Reason::Earlier(_) => (Vertex::Clause(clause), "condition 2"),
    };
    let Some(x) = layout.x(covered) else { return };
    let top = layout.bar_y(Vertex::Clause(clause)) - layout.pitch / 2.0;
    let bottom = layout.bar_y(Vertex::Var(var)) + layout.pitch / 2.0;
    let width = layout.cell() + 8.0;
    let column = rounded(Area::new(-width / 2.0, top, width, bottom - top), 8.0);
    let marks = vec![
        column.clone().fill(Ink::Obstruction).opacity(0.16),
        column.stroke(Ink::Obstruction, 2.2).dash(Dash::Dotted),
    ];
    scene.add(Layer::Accents, at(x, 0.0), marks).for_edge("forced", formula, edge);
    let above = layout.bar_y(Vertex::Clause(layout.found.c)) - layout.pitch / 2.0 - 13.0;
    let marks = badge(condition, Ink::Obstruction, Ink::ObstructionTint);
    scene.add(Layer::Notes, at(x, above.max(10.0)), marks).key("condition".into());
}
