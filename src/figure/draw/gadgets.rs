//! The graph of a 3-Partition reduction: the frame above the track, the numbers below it.

use super::nodes::key;
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{disc, label, line, path, polyline, rounded, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Var};
use crate::gallery::partition::{Gadgets, Role};
use crate::narration::counted;
use crate::order::Vertex;

/// Where the variables stand.
struct Sheet<'data> {
    gadgets: &'data Gadgets,
    lens: Lens,
    /// Each variable's column; a frame that is narrower than the numbers is centred.
    columns: Vec<f32>,
    track_y: f32,
    /// The distance between two rows.
    unit: f32,
}

/// −1 for above the track, 1 for below.
fn side(role: Role) -> f32 {
    if matches!(role, Role::Numeral(_) | Role::Pin) { 1.0 } else { -1.0 }
}

impl<'data> Sheet<'data> {
    fn new(scene: &Scene, gadgets: &'data Gadgets, camera: Option<Camera>) -> Self {
        let roles = &gadgets.var_roles;
        let frame =
            roles.iter().take_while(|role| !matches!(role, Role::Numeral(_) | Role::Spine)).count();
        let first_numeral =
            roles.iter().position(|role| matches!(role, Role::Numeral(_))).unwrap_or(frame);
        // Each number is followed by a free column, for the ends of its path.
        let below = |index: usize, place: usize| index - first_numeral + place + 1;
        let numerals = if let Some(&Role::Numeral(place)) = roles.last() {
            below(roles.len() - 1, place) + 2
        } else {
            0
        };
        let count = frame.max(numerals);
        let column = |(index, role): (usize, &Role)| match *role {
            Role::Numeral(place) => below(index, place) as f32 + (count - numerals) as f32 / 2.0,
            _ => index as f32 + (count - frame) as f32 / 2.0,
        };
        let area = Area::new(24.0, 0.0, scene.width - 34.0, scene.height);
        let rows = if roles.contains(&Role::Spine) { 2.8 } else { 2.4 };
        Self {
            gadgets,
            lens: Lens::new(Framing::row(area, count, (13.0, 60.0), None), camera),
            columns: roles.iter().enumerate().map(column).collect(),
            track_y: scene.height / 2.0,
            unit: ((scene.height / 2.0 - 34.0) / rows).clamp(1.0, 44.0),
        }
    }

    fn y(&self, role: Role, row: f32) -> f32 {
        self.track_y + side(role) * self.unit * row
    }

    fn point(&self, var: Var) -> Point {
        let column = self.columns[var.index()];
        at(
            self.lens.x(column as usize) + self.lens.step() * column.fract(),
            self.y(self.gadgets.var_roles[var.index()], 1.0),
        )
    }

    /// The points of a clause's variables, but for the spine.
    fn ends(&self, clause: ClauseId) -> Vec<Point> {
        let vars = self.gadgets.formula.clause(clause).iter().map(|literal| literal.var());
        vars.filter(|var| self.gadgets.var_roles[var.index()] != Role::Spine)
            .map(|var| self.point(var))
            .collect()
    }

    fn clause_point(&self, clause: ClauseId) -> Point {
        let (roles, ends) = (&self.gadgets.clause_roles, self.ends(clause));
        let role = roles[clause.index()];
        let lean = match role {
            Role::Numeral(_) if ends.len() == 1 && roles[clause.index() - 1] != role => -0.4,
            Role::Numeral(_) if ends.len() == 1 => 0.4,
            _ => 0.0,
        };
        let row = match role {
            Role::Anchor | Role::Delimiter => 2.4,
            Role::Pin => 1.75,
            _ => 2.0,
        };
        let middle = ends.iter().map(|end| end.x).sum::<f32>() / ends.len() as f32;
        at(middle + lean * self.lens.step(), self.y(role, row))
    }
}

pub fn draw(scene: &mut Scene, gadgets: &Gadgets, camera: Option<Camera>) {
    let (sheet, formula) = (Sheet::new(scene, gadgets, camera), &gadgets.formula);
    let spine = formula.vars().find(|var| gadgets.var_roles[var.index()] == Role::Spine);
    let vars = formula.vars().filter(|&var| Some(var) != spine);
    let mut vertices: Vec<(Vertex, Point)> =
        vars.map(|var| (Vertex::Var(var), sheet.point(var))).collect();
    let (mut edges, mut on_spine) = (Vec::new(), Vec::new());
    for (clause, &role) in formula.clause_ids().zip(&gadgets.clause_roles) {
        if role == Role::Track {
            draw_track(scene, &sheet, clause);
            continue;
        }
        let point = sheet.clause_point(clause);
        edges.extend(sheet.ends(clause).into_iter().flat_map(|end| stroke_between(point, end)));
        vertices.push((Vertex::Clause(clause), point));
        on_spine.extend((role != Role::Pin).then_some((point, role)));
    }
    let radius = (sheet.lens.step() * 0.2).clamp(1.0, 6.5);
    scene.mark(Layer::Edges, path(edges).stroke(Ink::Muted, (radius / 3.0).min(1.3)).opacity(0.8));
    for (vertex, point) in vertices {
        if radius >= 2.0 && (0.0..=scene.width).contains(&point.x) {
            let ink = Ink::of(vertex).0;
            let body = rounded(
                Area::around(ORIGIN, 2.0 * radius, 2.0 * radius),
                if ink == Ink::Var { radius } else { 1.5 },
            );
            let marks = vec![disc(ORIGIN, radius + 6.0).fill(ink).glow(), body.fill(ink)];
            scene.add(Layer::Nodes, point, marks).key(key(formula, vertex)).about(vertex);
            scene.spot(
                Area::around(point, sheet.lens.step().min(24.0), 22.0),
                Target::Vertex(vertex),
            );
        }
    }
    if let Some(spine) = spine {
        draw_spine(scene, &sheet, spine, &on_spine);
    }
    draw_brackets(scene, &sheet, spine.is_some());
    scene.attach(sheet.lens);
}

fn draw_brackets(scene: &mut Scene, sheet: &Sheet, is_repaired: bool) {
    let (roles, step) = (&sheet.gadgets.var_roles, sheet.lens.step());
    let vars: Vec<Var> = sheet.gadgets.formula.vars().collect();
    for group in vars.chunk_by(|a, b| roles[a.index()] == roles[b.index()]) {
        let (role, count) = (roles[group[0].index()], group.len());
        let names = match role {
            Role::Slot(_) if is_repaired => [counted(count, "slot"), "s".into()],
            Role::Slot(section) => {
                [format!("section {section}: {count} slots, {} gaps", count - 1), "slots".into()]
            }
            Role::Numeral(_) if is_repaired => {
                [format!("{} with pins", counted(count, "bead")), counted(count, "bead")]
            }
            Role::Numeral(_) => [format!("numeral {count}"), count.to_string()],
            Role::Delimiter => ["delimiter".into(), "d".into()],
            Role::Wall => ["wall".into(), "w".into()],
            Role::Anchor => [if count > 1 { "anchors" } else { "anchor" }.into(), "a".into()],
            Role::Pin | Role::Track | Role::Spine => continue,
        };
        let (left, right) =
            (sheet.point(group[0]).x - step * 0.35, sheet.point(group[count - 1]).x + step * 0.35);
        let row = if is_repaired {
            2.8
        } else if side(role) < 0.0 {
            2.4
        } else {
            2.0
        };
        let y = sheet.y(role, row) + side(role) * if is_repaired { 11.0 } else { 15.0 };
        let room = (right - left).max(if count == 1 && !is_repaired { step * 1.5 } else { 0.0 })
            + step * 0.4;
        let shortest = matches!(role, Role::Numeral(_)).then(|| count.to_string());
        let Some(name) =
            names.into_iter().chain(shortest).find(|name| text_width(name, 12.0) <= room + 4.0)
        else {
            continue;
        };
        let hook = -4.0 * side(role);
        let bracket =
            path(polyline([at(left, y + hook), at(left, y), at(right, y), at(right, y + hook)]));
        let caption =
            label(at(left.midpoint(right), y + 11.0 * side(role)), name, 12.0, Ink::Muted);
        scene.add(Layer::Notes, ORIGIN, vec![bracket.stroke(Ink::Muted, 1.0), caption]);
    }
}

/// The track is one vertex, drawn as a bar since it meets almost every variable.
fn draw_track(scene: &mut Scene, sheet: &Sheet, track: ClauseId) {
    let (ends, y, vertex) = (sheet.ends(track), sheet.track_y, Vertex::Clause(track));
    let (left, right) = ends
        .iter()
        .fold((f32::MAX, f32::MIN), |(left, right), end| (left.min(end.x), right.max(end.x)));
    let bar = Area::new(left - 8.0, y - 9.0, right - left + 16.0, 18.0);
    let stubs = ends.iter().flat_map(|&end| stroke_between(end, at(end.x, y)));
    scene.mark(Layer::Edges, path(stubs.collect()).stroke(Ink::Clause, 1.0).opacity(0.5));
    let middle = at(left.max(0.0).midpoint(right.min(scene.width)), y);
    let marks = vec![
        line(at(bar.left, y), at(bar.right(), y)).stroke(Ink::Clause, 28.0).glow(),
        rounded(bar, 4.0).fill(Ink::ClauseTint).stroke(Ink::Clause, 1.5),
        label(middle, "track t", 12.0, Ink::Clause).bold(),
    ];
    scene.add(Layer::Accents, ORIGIN, marks).key(key(&sheet.gadgets.formula, vertex)).about(vertex);
    scene.spot(Area::around(middle, 90.0, 18.0), Target::Vertex(vertex));
}

/// The spine is one vertex too. It wraps around the rest, to reach the clauses above and below.
fn draw_spine(scene: &mut Scene, sheet: &Sheet, spine: Var, clauses: &[(Point, Role)]) {
    let (left, vertex) = (sheet.lens.edge(0) - 4.0, Vertex::Var(spine));
    let arm = |role: Role| {
        let own = clauses.iter().filter(|clause| side(clause.1) == side(role));
        at(own.map(|clause| clause.0.x).fold(left, f32::max) + 8.0, sheet.y(role, 2.8))
    };
    let (top, bottom) = (arm(Role::Wall), arm(Role::Pin));
    let stubs = clauses
        .iter()
        .flat_map(|&(point, role)| stroke_between(point, at(point.x, sheet.y(role, 2.8))));
    let to_track = stroke_between(
        at(left, sheet.track_y),
        at(sheet.lens.x(sheet.columns[3] as usize).max(left), sheet.track_y),
    );
    scene.mark(
        Layer::Edges,
        path(stubs.chain(to_track).collect()).stroke(Ink::Var, 1.0).opacity(0.5),
    );
    let outline = polyline([top, at(left, top.y), at(left, bottom.y), bottom]);
    let marks = vec![
        path(outline.clone()).stroke(Ink::Var, 14.0).glow(),
        path(outline).stroke(Ink::Var, 3.5),
        label(at(left - 11.0, sheet.track_y), "spine", 12.0, Ink::Var).bold().upright(),
    ];
    scene.add(Layer::Accents, ORIGIN, marks).key(key(&sheet.gadgets.formula, vertex)).about(vertex);
    scene.spot(Area::around(at(left - 6.0, sheet.track_y), 24.0, 60.0), Target::Vertex(vertex));
}
