//! The line on which a merge is built: the variables and the placed clauses, whose edges hang below.

use std::cmp::Ordering;

use super::nodes::{Emphasis, SMALLEST_NODE, badge, row_of, steps, ticks};
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{Dash, Mark, curve, line, path, rounded, stroke_between};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::{ClauseId, Formula, Var};
use crate::narration::counted;
use crate::order::{AddedEdge, Incidence, Reason, Vertex, interleave};

/// About so many edges are drawn beside those of the current clause.
pub const MOST_EDGES: usize = 150;
/// More of the current clause's edges than this are drawn as one path.
pub const MOST_EDGES_OF_ONE: usize = 60;

/// The last clauses of an order, in their slots. A clause is addressed by its *rank* in that order.
pub struct Placed<'run> {
    pub formula: &'run Formula,
    /// The graph with its clauses by rank.
    pub graph: &'run Incidence,
    /// The clause of each rank, unless the order is the formula's own.
    pub order: Option<&'run [ClauseId]>,
    pub slots: Vec<u32>,
    /// Whether the first slot only keeps a place free for a clause that has not landed.
    pub has_gap: bool,
}

pub struct Line<'run> {
    placed: Placed<'run>,
    /// The rank of the first slot.
    pub first: usize,
    pub lens: Lens,
    pub y: f32,
    /// How far edges may hang below the line.
    depth: f32,
}

impl<'run> Line<'run> {
    /// The line lies at this share of the scene's height.
    pub fn new(scene: &Scene, placed: Placed<'run>, share: f32, camera: Option<Camera>) -> Self {
        Self::around(scene, placed, 0, share, camera)
    }

    /// The same, with the window on the clause that has `before` placed clauses before it.
    pub fn around(
        scene: &Scene,
        placed: Placed<'run>,
        before: usize,
        share: f32,
        camera: Option<Camera>,
    ) -> Self {
        let Placed { formula, ref slots, .. } = placed;
        let focus = slots.get(before).map_or(formula.var_count(), |&slot| slot as usize + before);
        let area = Area::new(8.0, 0.0, scene.width - 16.0, scene.height);
        let columns = formula.var_count() + slots.len();
        let y = scene.height * share;
        Self {
            first: formula.clause_count() - slots.len(),
            lens: Lens::new(
                Framing::row(area, columns, steps(scene, formula), Some(focus)).in_jumps(),
                camera,
            ),
            y,
            depth: (scene.height - y - 16.0).min(170.0),
            placed,
        }
    }

    fn clause(&self, rank: usize) -> ClauseId {
        self.placed.order.map_or(ClauseId::from_index(rank), |order| order[rank])
    }

    fn slot(&self, rank: usize) -> usize {
        self.placed.slots[rank - self.first] as usize
    }

    pub fn var_point(&self, var: Var) -> Point {
        let before = self.placed.slots.partition_point(|&slot| slot as usize <= var.index());
        at(self.lens.x(var.index() + before), self.y)
    }

    pub fn clause_point(&self, rank: usize) -> Point {
        at(self.lens.x(self.slot(rank) + rank - self.first), self.y)
    }

    /// Whether the variable is left of the window, in it, or right of it.
    pub fn side_of(&self, scene: &Scene, var: Var) -> Ordering {
        match self.var_point(var).x {
            ..0.0 => Ordering::Less,
            x if x > scene.width => Ordering::Greater,
            _ => Ordering::Equal,
        }
    }

    /// An edge with its middle: an arc between two points on the line, or else a soft diagonal.
    pub fn edge(&self, from: Point, to: Point) -> (Mark, Point) {
        if from.y < to.y {
            let bend = (to.y - from.y) * 0.35;
            return (
                curve(from, from.moved(0.0, bend), to.moved(0.0, -bend), to),
                from.towards(to, 0.55),
            );
        }
        let span = (to.x - from.x).abs();
        let sag = 30.0 + (self.depth * 1.33 - 30.0) * span / (span + 190.0);
        (
            curve(from, from.moved(0.0, sag), to.moved(0.0, sag), to),
            from.towards(to, 0.5).moved(0.0, 0.75 * sag),
        )
    }

    /// Draws the line with its vertices, and the edges of all placed clauses but the `current` one.
    pub fn draw(&self, scene: &mut Scene, current: Option<usize>, budget: usize) {
        let Placed { formula, graph, ref slots, has_gap, .. } = self.placed;
        let ground = vec![line(ORIGIN, at(scene.width, 0.0)).stroke(Ink::Line, 2.0)];
        scene.add(Layer::Ground, at(0.0, self.y), ground).key("line".into());
        let ordering = interleave(formula.var_count(), slots);
        let rank_at = |place: usize| Some(self.first + ordering[place].as_clause()?.index());
        let is_gap = |rank: usize| has_gap && rank == self.first;
        let vertex_at = |place| {
            rank_at(place).map_or(ordering[place], |rank| Vertex::Clause(self.clause(rank)))
        };
        let emphasis = |place| match rank_at(place) {
            Some(rank) if is_gap(rank) => None,
            Some(rank) if Some(rank) == current => Some(Emphasis::Strong),
            _ => Some(Emphasis::Plain),
        };
        row_of(scene, formula, vertex_at, &self.lens, self.y, emphasis);
        let counts = graph.added_counts(&[&vec![0; self.first][..], slots].concat());
        if self.lens.step() >= SMALLEST_NODE {
            let on_show = self.lens.columns().filter_map(rank_at);
            let settled = on_show.filter(|&rank| Some(rank) != current && !is_gap(rank));
            self.draw_settled(scene, &settled.collect::<Vec<_>>(), &counts, current.is_some());
        } else {
            let count_at = |place| Some(counts[rank_at(place).filter(|&rank| !is_gap(rank))?]);
            self.draw_profile(scene, count_at, budget);
        }
    }

    fn draw_settled(&self, scene: &mut Scene, ranks: &[usize], counts: &[usize], is_behind: bool) {
        let Placed { formula, graph, .. } = self.placed;
        let vars_of = |rank| graph.vars_of(ClauseId::from_index(rank));
        // Where there are too many, each clause keeps the last of its edges.
        let all: usize = ranks.iter().map(|&rank| vars_of(rank).len()).sum();
        let most = scene.most(MOST_EDGES);
        let share = if all <= most { most } else { (most / ranks.len()).max(1) };
        let (mut added_left, opacity) =
            (scene.most(MOST_EDGES / 2), if is_behind { 0.3 } else { 0.65 });
        for &rank in ranks {
            let (clause, from) = (self.clause(rank), self.clause_point(rank));
            for &var in vars_of(rank).iter().rev().take(share) {
                let mark = self.edge(from, self.var_point(var)).0.stroke(Ink::Muted, 1.4);
                scene.mark(Layer::Edges, mark.opacity(opacity)).for_edge(
                    "edge",
                    formula,
                    (clause, var),
                );
            }
            let added = graph.added_edges(ClauseId::from_index(rank), self.slot(rank));
            for AddedEdge { var, .. } in added.take(counts[rank].min(added_left)) {
                added_left -= 1;
                let mark = self.edge(from, self.var_point(var)).0.added().opacity(opacity + 0.35);
                scene.mark(Layer::Accents, mark).for_edge("added", formula, (clause, var));
            }
        }
    }

    /// From afar: under each placed clause, its added edges as a share of the budget.
    fn draw_profile(
        &self,
        scene: &mut Scene,
        count_at: impl Fn(usize) -> Option<usize>,
        budget: usize,
    ) {
        let bars = self.lens.buckets(3.0).filter_map(|bucket| {
            let top = at(self.lens.x(bucket.start), self.y + 14.0);
            let most = bucket.filter_map(&count_at).max()?;
            let share = (most as f32 / budget.max(1) as f32).min(1.0);
            (most > 0).then(|| stroke_between(top, top.moved(0.0, share * self.depth * 0.5)))
        });
        scene.mark(Layer::Accents, path(bars.flatten().collect()).stroke(Ink::Added, 1.5));
    }

    /// Makes the clauses that have been drawn tokens, and the places between the variables their slots.
    pub fn let_clauses_be_dragged(&self, scene: &mut Scene, current: Option<ClauseId>) {
        if self.lens.step() < SMALLEST_NODE {
            return;
        }
        let mut vertices = std::mem::take(&mut scene.spots);
        let mut vars = Vec::new();
        for spot in &mut vertices {
            match spot.target {
                Target::Vertex(Vertex::Clause(clause)) => spot.target = Target::Token(clause),
                Target::Vertex(Vertex::Var(var)) => vars.push(var),
                _ => {}
            }
        }
        let var_count = self.placed.formula.var_count();
        let x_of = |index: usize| self.var_point(Var::from_index(index)).x;
        let slots =
            vars.first().zip(vars.last()).map(|(first, last)| first.index()..=last.number());
        for slot in slots.into_iter().flatten() {
            let x = match current.map(ClauseId::index) {
                // A key moves a clause on to the next slot, so its own must lie right where it is.
                Some(rank) if self.slot(rank) == slot => self.clause_point(rank).x,
                _ if slot == 0 => x_of(0) - self.lens.step() / 2.0,
                _ if slot == var_count => x_of(slot - 1) + self.lens.step() / 2.0,
                _ => x_of(slot - 1).midpoint(x_of(slot)),
            };
            scene.spot(Area::around(at(x, self.y), 12.0, 32.0), Target::Slot(slot));
        }
        scene.spots.extend(vertices);
    }

    /// The free place, with a plumb line from `height` above it.
    pub fn draw_gap(&self, scene: &mut Scene, height: f32) {
        let side = (self.lens.step() - 6.0).clamp(6.0, 28.0);
        let hole = rounded(Area::around(ORIGIN, side, side), 6.0)
            .fill(Ink::Paper)
            .stroke(Ink::Clause, 1.5)
            .dash(Dash::Dashed);
        let plumb = ticks([0.0].into_iter(), -side / 2.0, side / 2.0 - height, Ink::Clause)
            .dash(Dash::Dotted);
        scene
            .add(Layer::Accents, self.clause_point(self.first), vec![plumb, hole])
            .key("slot".into());
    }

    /// The edges of the clause of this rank, drawn from `from`, with the reason for each added one.
    pub fn draw_edges_of(&self, scene: &mut Scene, rank: usize, from: Point, added: &[AddedEdge]) {
        let clause = self.clause(rank);
        let added_vars: Vec<Var> = added.iter().map(|edge| edge.var).collect();
        let vars = self.placed.graph.vars_of(ClauseId::from_index(rank));
        self.draw_fan(scene, (clause, from), vars, false);
        self.draw_fan(scene, (clause, from), &added_vars, true);
        let has_room = added.len() <= 8 && self.lens.step() >= SMALLEST_NODE;
        for &AddedEdge { var, reason } in added.iter().filter(|_| has_room) {
            if self.side_of(scene, var).is_eq() {
                let condition = if matches!(reason, Reason::Between(_)) { "1" } else { "2" };
                let middle = self.edge(from, self.var_point(var)).1;
                let why =
                    scene.add(Layer::Notes, middle, badge(condition, Ink::Added, Ink::AddedTint));
                why.for_edge("why", self.placed.formula, (clause, var));
            }
        }
    }

    /// A clause's edges of one kind, to ascending variables. Those that leave the window on one
    /// side are one edge, which ends on their number.
    fn draw_fan(
        &self,
        scene: &mut Scene,
        (clause, from): (ClauseId, Point),
        vars: &[Var],
        is_added: bool,
    ) {
        let styled = |mark: Mark| if is_added { mark.added() } else { mark.stroke(Ink::Text, 1.8) };
        let (layer, kind) =
            if is_added { (Layer::Accents, "added") } else { (Layer::Edges, "edge") };
        let start = vars.partition_point(|&var| self.side_of(scene, var).is_lt());
        let end = vars.partition_point(|&var| self.side_of(scene, var).is_le());
        let in_view = &vars[start..end];
        if in_view.len() <= scene.most(MOST_EDGES_OF_ONE) {
            for &var in in_view {
                let mark = styled(self.edge(from, self.var_point(var)).0);
                scene.mark(layer, mark).for_edge(kind, self.placed.formula, (clause, var));
            }
        } else {
            let spread = in_view
                .iter()
                .step_by(in_view.len().div_ceil(2 * MOST_EDGES_OF_ONE))
                .chain(in_view.last());
            let curves =
                spread.flat_map(|&var| self.edge(from, self.var_point(var)).0.into_segments());
            let ink = if is_added { Ink::Added } else { Ink::Text };
            scene
                .mark(layer, path(curves.collect()).stroke(ink, 0.8).opacity(0.7))
                .key(format!("fan:{kind}"));
        }
        for (count, is_left) in
            [(start, true), (vars.len() - end, false)].into_iter().filter(|side| side.0 > 0)
        {
            let amount = counted(count, if is_added { "added edge" } else { "edge" });
            let text = if is_left { format!("← {amount}") } else { format!("{amount} →") };
            let inset = text_width(&text, 11.5) / 2.0 + 10.0;
            let x = if is_left { inset } else { scene.width - inset };
            let place = at(x, self.y + self.depth * if is_added { 0.95 } else { 0.6 });
            let bend = at(from.x, place.y);
            scene.mark(layer, styled(curve(from, bend, bend, place)));
            let (ink, ground) =
                if is_added { (Ink::Added, Ink::AddedTint) } else { (Ink::Text, Ink::Paper) };
            scene
                .add(Layer::Notes, place, badge(&text, ink, ground))
                .key(format!("beyond:{kind}:{is_left}"));
        }
    }
}
