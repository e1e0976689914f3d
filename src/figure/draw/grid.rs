//! The frame that the matrix and the merge by hand share: a column per variable, a row per clause.

use std::ops::Range;

use super::nodes::key;
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{
    Anchor, Mark, Segment, diamond, label, path, polyline, rectangle, rounded, stroke_between,
};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::formula::{ClauseId, Formula, Var};
use crate::order::{Incidence, Vertex};

/// Smaller cells cannot be named or pointed at.
pub const SMALLEST_CELL: f32 = 10.0;

pub struct Plan {
    pub steps: (f32, f32),
    pub tallest_row: f32,
    /// Between the names and the cells, on the top and on the left.
    pub inset: Point,
    /// To the right of the cells, and below them.
    pub margins: Point,
    pub focus: Option<(usize, usize)>,
}

pub struct Grid<'data> {
    pub formula: &'data Formula,
    pub lens: Lens,
    /// The cells on show.
    pub area: Area,
    name_width: f32,
    name_height: f32,
    is_upright: bool,
    inset: Point,
}

impl<'data> Grid<'data> {
    pub fn new(scene: &Scene, formula: &'data Formula, plan: Plan, camera: Option<Camera>) -> Self {
        let clause_width = scene.names.longest(formula, formula.clause_ids().map(Vertex::Clause)).0;
        let name_width = (12.5 * clause_width + 16.0).min(scene.width * 0.28);
        let var_width = 12.0 * scene.names.longest(formula, formula.vars().map(Vertex::Var)).0;
        let lens_below = |name_height: f32| {
            let (left, top) = (name_width + plan.inset.x, name_height + plan.inset.y);
            let room = Area::new(
                left,
                top,
                scene.width - left - plan.margins.x - 8.0,
                scene.height - top - plan.margins.y - 10.0,
            );
            let (columns, rows) = (formula.var_count(), formula.clause_count().max(1));
            (
                Lens::new(
                    Framing {
                        area: room,
                        columns,
                        rows,
                        steps: plan.steps,
                        tallest_row: plan.tallest_row,
                        focus: plan.focus,
                    },
                    camera,
                ),
                room,
            )
        };
        let flat = lens_below(28.0).0;
        let is_upright = (SMALLEST_CELL..var_width + 3.0).contains(&flat.step())
            && flat.row_step() >= SMALLEST_CELL;
        let name_height =
            if is_upright { (var_width + 14.0).min(scene.height * 0.3) } else { 28.0 };
        let (lens, room) = lens_below(name_height);
        let (left, top) = (lens.edge(0).max(room.left), lens.row_edge(0).max(room.top));
        let (right, bottom) = (
            lens.edge(formula.var_count()).min(room.right()),
            lens.row_edge(formula.clause_count()).min(room.bottom()),
        );
        Self {
            formula,
            lens,
            area: Area::new(left, top, (right - left).max(0.0), (bottom - top).max(0.0)),
            name_width,
            name_height,
            is_upright,
            inset: plan.inset,
        }
    }

    pub fn is_legible(&self) -> bool {
        self.lens.step().min(self.lens.row_step()) >= SMALLEST_CELL
    }

    /// The columns whose middle is on show.
    pub fn columns(&self) -> Range<usize> {
        trimmed(self.lens.columns(), |column| {
            (self.area.left..=self.area.right()).contains(&self.lens.x(column))
        })
    }

    pub fn clauses(&self) -> impl DoubleEndedIterator<Item = ClauseId> + Clone + use<> {
        let is_inside = |row| (self.area.top..=self.area.bottom()).contains(&self.lens.y(row));
        let rows =
            trimmed(self.lens.rows(), |row| row < self.formula.clause_count() && is_inside(row));
        rows.map(ClauseId::from_index)
    }

    pub fn point(&self, clause: ClauseId, var: Var) -> Point {
        at(self.lens.x(var.index()), self.lens.y(clause.index()))
    }

    /// The names of the rows and the columns, or from afar the first and last of each.
    pub fn draw_names(
        &self,
        scene: &mut Scene,
        target: fn(Vertex) -> Target,
        selected: Option<Vertex>,
    ) {
        let (vars, clauses) = (
            self.columns().map(Var::from_index).map(Vertex::Var),
            self.clauses().map(Vertex::Clause),
        );
        let (names_x, names_y) =
            (self.area.left - self.inset.x - 7.0, self.area.top - self.inset.y);
        if !self.is_legible() {
            return self.draw_ends(scene, names_x);
        }
        let (step, row_step) = (self.lens.step(), self.lens.row_step());
        for vertex in vars.chain(clauses) {
            let ink = Ink::of(vertex).0;
            let size = (step.min(row_step) * 0.8).clamp(10.0, 13.0);
            let mut name = |room| scene.names.one_line(self.formula, vertex, size, room);
            let (anchor, handle, band, text) = if vertex.as_var().is_some() {
                let handle = Area::new(-step / 2.0, -self.name_height, step, self.name_height);
                let text = match self.is_upright {
                    true => label(at(0.0, -6.0), name(self.name_height - 7.0), size, ink)
                        .upright()
                        .anchor(Anchor::Start),
                    false => label(at(0.0, -13.0), name(step), size, ink),
                };
                (
                    at(self.lens.x(vertex.index()), names_y),
                    handle,
                    Area { height: self.area.bottom() - names_y + self.name_height, ..handle },
                    text,
                )
            } else {
                let handle =
                    Area::new(7.0 - self.name_width, -row_step / 2.0, self.name_width, row_step);
                let text =
                    label(ORIGIN, name(self.name_width - 8.0), size, ink).anchor(Anchor::End);
                (
                    at(names_x, self.lens.y(vertex.index())),
                    handle,
                    Area { width: self.area.right() - names_x - handle.left, ..handle },
                    text,
                )
            };
            let mut marks: Vec<Mark> =
                vec![rounded(band, 4.0).fill(ink).opacity(0.5).glow(), text.bold()];
            if selected == Some(vertex) {
                marks.insert(0, rounded(band, 4.0).fill(Ink::of(vertex).1).opacity(0.7));
            }
            scene.spot(
                Area { left: anchor.x + handle.left, top: anchor.y + handle.top, ..handle },
                target(vertex),
            );
            scene.add(Layer::Ground, anchor, marks).key(key(self.formula, vertex)).about(vertex);
        }
    }

    /// From afar: the first and last name of each side. The others show when their edge of the grid is
    /// pointed at.
    fn draw_ends(&self, scene: &mut Scene, names_x: f32) {
        let (area, mut vars) =
            (self.area, self.columns().map(|index| Vertex::Var(Var::from_index(index))));
        let mut clauses = self.clauses().map(Vertex::Clause);
        let (across, beside) = (area.width / 2.0 - 4.0, self.name_width - 8.0);
        // A narrow grid lends its names the free room on both sides.
        let lent = (60.0 - across).min(area.left.min(scene.width - area.right()) - 4.0).max(0.0);
        for (vertex, place, room, anchor) in [
            (vars.next(), at(area.left - lent, area.top - 10.0), across + lent, Anchor::Start),
            (
                vars.next_back(),
                at(area.right() + lent, area.top - 10.0),
                across + lent,
                Anchor::End,
            ),
            (clauses.next(), at(names_x, area.top + 6.0), beside, Anchor::End),
            (clauses.next_back(), at(names_x, area.bottom() - 6.0), beside, Anchor::End),
        ] {
            let Some(vertex) = vertex else { continue };
            let name = scene.names.one_line(self.formula, vertex, 11.0, room);
            scene.mark(Layer::Notes, label(place, name, 11.0, Ink::of(vertex).0).anchor(anchor));
        }
        for bucket in self.lens.buckets(3.0) {
            let width = self.lens.step() * bucket.len() as f32;
            let column =
                Area::new(self.lens.edge(bucket.start), area.top - 20.0, width, area.height + 20.0);
            scene.spot(column, Target::Vertex(Vertex::Var(Var::from_index(bucket.start))));
        }
        let stride = (3.0 / self.lens.row_step()).ceil();
        for clause in self.clauses().step_by(stride as usize) {
            let top = self.lens.row_edge(clause.index());
            let row = Area::new(
                area.left - self.name_width,
                top,
                self.name_width,
                stride * self.lens.row_step(),
            );
            scene.spot(row, Target::Vertex(Vertex::Clause(clause)));
        }
    }

    /// From afar: a dot wherever a few pixels' worth of cells hold an edge.
    pub fn draw_overview(&self, scene: &mut Scene, graph: &Incidence) {
        let (columns, row_step) = (self.columns(), self.lens.row_step());
        let dot = at(self.lens.step().max(2.5), row_step.max(2.5));
        let clauses: Vec<ClauseId> = self.clauses().collect();
        let mut segments: Vec<Segment> = Vec::new();
        for band in clauses.chunks((dot.y / row_step).round() as usize) {
            let mut is_set = vec![false; (self.area.width / dot.x) as usize + 2];
            let sample = band
                .iter()
                .step_by(band.len().div_ceil(32))
                .flat_map(|&clause| graph.vars_of(clause));
            for var in sample.filter(|var| columns.contains(&var.index())) {
                is_set[((self.lens.x(var.index()) - self.area.left) / dot.x) as usize] = true;
            }
            let mut left = self.area.left;
            for run in is_set.chunk_by(|a, b| a == b) {
                let width = dot.x * run.len() as f32;
                segments.extend(
                    run[0]
                        .then(|| {
                            rectangle(Area::new(
                                left,
                                self.lens.row_edge(band[0].index()),
                                width,
                                dot.y,
                            ))
                        })
                        .into_iter()
                        .flatten(),
                );
                left += width;
            }
        }
        scene.mark(Layer::Edges, rounded(self.area, 0.0).stroke(Ink::Line, 1.0));
        scene.mark(Layer::Nodes, path(segments).fill(Ink::Var));
    }

    /// A diamond in each visible cell that is an added edge under `slot_of`.
    pub fn draw_added(
        &self,
        scene: &mut Scene,
        graph: &Incidence,
        slot_of: impl Fn(ClauseId) -> Option<usize>,
    ) {
        let radius = (self.lens.step().min(self.lens.row_step()) * 0.24).min(7.0);
        let mut segments = Vec::new();
        for (clause, slot) in self.clauses().filter_map(|clause| Some((clause, slot_of(clause)?))) {
            let forced = self
                .columns()
                .map(Var::from_index)
                .filter(|&var| graph.forces(clause, slot, var).is_some());
            segments.extend(forced.flat_map(|var| diamond(self.point(clause, var), radius)));
        }
        scene.mark(Layer::Accents, path(segments).fill(Ink::Added)).key("added".into());
    }

    /// A hollow diamond for each edge that the user has added.
    pub fn draw_repairs(&self, scene: &mut Scene, repairs: &[(ClauseId, Var)]) {
        let radius = (self.lens.step().min(self.lens.row_step()) * 0.24).min(7.0);
        for &(clause, var) in repairs {
            if self.area.contains(self.point(clause, var)) {
                let marks = vec![path(diamond(at(0.0, 0.0), radius)).stroke(Ink::Added, 2.0)];
                let item = scene.add(Layer::Accents, self.point(clause, var), marks);
                item.for_edge("repair", self.formula, (clause, var));
            }
        }
    }

    /// The merge as a staircase: in each row, the earlier variables are on its left.
    pub fn draw_staircase(&self, scene: &mut Scene, slots: &[u32]) {
        let stride = (1.5 / self.lens.row_step()).ceil() as usize;
        // A merge that is under way has placed only the last clauses.
        let waiting = self.formula.clause_count() - slots.len();
        let placed = self.clauses().filter(|clause| clause.index() >= waiting);
        let corners = placed.step_by(stride).flat_map(|clause| {
            let x = self
                .lens
                .edge(slots[clause.index() - waiting] as usize)
                .clamp(self.area.left, self.area.right());
            [clause.index(), clause.index() + stride]
                .map(|row| at(x, self.lens.row_edge(row).clamp(self.area.top, self.area.bottom())))
        });
        scene
            .mark(Layer::Accents, path(polyline(corners)).stroke(Ink::Clause, 2.0))
            .key("staircase".into());
    }

    pub fn draw_lines(&self, scene: &mut Scene) {
        let area = self.area;
        let across = self
            .clauses()
            .map(|clause| self.lens.row_edge(clause.index()))
            .filter(|&y| y > area.top + 0.5);
        let down =
            self.columns().map(|column| self.lens.edge(column)).filter(|&x| x > area.left + 0.5);
        let across = across.flat_map(|y| stroke_between(at(area.left, y), at(area.right(), y)));
        let down = down.flat_map(|x| stroke_between(at(x, area.top), at(x, area.bottom())));
        scene.mark(
            Layer::Edges,
            path(across.chain(down).chain(rectangle(area)).collect()).stroke(Ink::Line, 1.0),
        );
    }
}

/// The range without its first and last if they fail the test.
fn trimmed(range: Range<usize>, is_inside: impl Fn(usize) -> bool) -> Range<usize> {
    if range.is_empty() {
        return range;
    }
    let start = range.start + usize::from(!is_inside(range.start));
    start..start.max(range.end - usize::from(!is_inside(range.end - 1)))
}
