//! The clauses across a cut as a staircase over their variables, with the buckets of the assignments.

use super::nodes::{Emphasis, node, placeholder};
use crate::figure::geometry::{Area, ORIGIN, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Anchor, diamond, disc, label, line, path, polyline, rounded};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::fitted;
use crate::formula::{Formula, Lit, Var};
use crate::gallery::crossing::{Bucket, Crossing, Part, Side};
use crate::order::Vertex;

/// The room for the row of the variables.
const VARS_HEIGHT: f32 = 52.0;
/// The room for the two lines under a bucket.
const NAME_HEIGHT: f32 = 34.0;
const TALLEST_BUCKET: f32 = 110.0;

struct Layout<'data> {
    formula: &'data Formula,
    crossing: &'data Crossing,
    assignment: usize,
    /// The cells of the staircase.
    stairs: Area,
    /// The room on either side of it, for names and verdicts.
    margins: (f32, f32),
}

impl Layout<'_> {
    fn step(&self) -> f32 {
        self.stairs.width / self.crossing.vars.len() as f32
    }

    fn pitch(&self) -> f32 {
        self.stairs.height / self.crossing.parts.len() as f32
    }

    fn x(&self, var: Var) -> f32 {
        let column = self.crossing.vars.partition_point(|&own| own < var);
        self.stairs.left + self.step() * (column as f32 + 0.5)
    }

    fn y(&self, row: usize) -> f32 {
        self.stairs.top + self.pitch() * (row as f32 + 0.5)
    }
}

pub fn draw(scene: &mut Scene, formula: &Formula, crossing: &Crossing, assignment: usize) {
    if crossing.parts.is_empty() {
        return placeholder(scene, "Nothing crosses here");
    }
    let rows = crossing.parts.len() as f32;
    let margins = if scene.width < 520.0 { (40.0, 62.0) } else { (110.0, 130.0) };
    let width = (scene.width - margins.0 - margins.1).min(76.0 * crossing.vars.len() as f32);
    let height = ((scene.height - VARS_HEIGHT) * 0.52).min(38.0 * rows);
    let left = (scene.width - width + margins.0 - margins.1) / 2.0;
    let spare = scene.height - height - VARS_HEIGHT - TALLEST_BUCKET - NAME_HEIGHT;
    let stairs = Area::new(left, (spare / 2.0).max(18.0), width, height);
    let layout = Layout { formula, crossing, assignment, stairs, margins };
    let bucket = crossing.bucket_of(assignment);
    for (row, part) in crossing.parts.iter().enumerate() {
        draw_part(scene, &layout, row, part, bucket);
    }
    draw_vars(scene, &layout, bucket);
    let top = stairs.bottom() + VARS_HEIGHT + 8.0;
    let room = (scene.height - top - NAME_HEIGHT).clamp(20.0, TALLEST_BUCKET);
    draw_buckets(scene, &layout, Area::new(6.0, top, scene.width - 12.0, room));
}

fn draw_part(scene: &mut Scene, layout: &Layout, row: usize, part: &Part, bucket: &Bucket) {
    let Layout { formula, stairs, margins, .. } = *layout;
    let vertex = Vertex::Clause(part.clause);
    let y = layout.y(row);
    let height = (layout.pitch() - 5.0).min(30.0);
    let left = layout.x(part.span[0]) - layout.step() / 2.0 + 2.0;
    let right = layout.x(part.span[part.span.len() - 1]) + layout.step() / 2.0 - 2.0;
    let is_true = bucket.is_true[row];
    let is_deciding = bucket.longest_false() == Some(row);
    let (fill, ink) =
        if is_true { (Ink::ClauseTint, Ink::Clause) } else { (Ink::Paper, Ink::Obstruction) };
    let bar = rounded(Area::new(left, -height / 2.0, right - left, height), 5.0);
    let name = scene.names.one_line(formula, vertex, 13.0, margins.0 - 16.0);
    let verdict = match (is_true, is_deciding && margins.1 > 100.0) {
        (true, _) => "true",
        (false, true) => "longest false",
        (false, false) => "false",
    };
    let verdict = label(at(stairs.right() + 16.0, 0.0), verdict, 12.5, ink).anchor(Anchor::Start);
    let marks = vec![
        bar.fill(fill).stroke(ink, if is_deciding { 2.6 } else { 1.3 }),
        label(at(stairs.left - 14.0, 0.0), name, 13.0, Ink::Clause).bold().anchor(Anchor::End),
        if is_deciding { verdict.bold() } else { verdict },
    ];
    scene.add(Layer::Accents, at(0.0, y), marks).key(format!("part:{row}")).about(vertex);
    for &var in &part.span {
        let cell = Area::around(ORIGIN, layout.step() - 12.0, height - 7.0);
        let holds = |literal: &Lit| layout.crossing.holds(layout.assignment, *literal);
        let own = part.literals.iter().copied().filter(|literal| literal.var() == var);
        let marks = match own.max_by_key(holds) {
            None => vec![path(diamond(ORIGIN, 7.0)).fill(Ink::Added)],
            Some(literal) => {
                let sign = if literal.is_positive() { "" } else { "¬" };
                let name = scene.names.one_line(formula, Vertex::Var(var), 13.0, cell.width - 8.0);
                let text = format!("{sign}{name}");
                match holds(&literal) {
                    true => vec![
                        rounded(cell, 5.0).fill(Ink::Clause),
                        label(ORIGIN, text, 13.0, Ink::Paper).bold(),
                    ],
                    false => vec![label(ORIGIN, text, 13.0, Ink::Text)],
                }
            }
        };
        let centre = at(layout.x(var), y);
        scene.add(Layer::Nodes, centre, marks).for_edge("literal", formula, (part.clause, var));
        if part.removable.contains(&var) {
            let area = Area::around(centre, layout.step(), layout.pitch());
            scene.spot(area, Target::Entry(part.clause, var));
        }
    }
}

/// The variables, the cut, and a shadow from the longest false clause on each variable that it fixes.
fn draw_vars(scene: &mut Scene, layout: &Layout, bucket: &Bucket) {
    let Layout { formula, crossing, assignment, stairs, .. } = *layout;
    let y = stairs.bottom() + VARS_HEIGHT / 2.0;
    for &var in &crossing.vars {
        let is_true = crossing.holds(assignment, Lit::new(var, true));
        let emphasis = if is_true { Emphasis::Strong } else { Emphasis::Plain };
        let target = Target::Vertex(Vertex::Var(var));
        node(scene, formula, target, at(layout.x(var), y), layout.step(), emphasis);
    }
    if let Some(row) = bucket.longest_false() {
        for literal in &crossing.parts[row].literals {
            let left = layout.x(literal.var()) - layout.step() / 2.0 + 2.0;
            let shadow =
                Area::new(left, layout.y(row), layout.step() - 4.0, y + 21.0 - layout.y(row));
            scene.mark(Layer::Ground, rounded(shadow, 6.0).fill(Ink::ObstructionTint));
        }
    }
    let x = if crossing.side == Side::Rows { stairs.right() + 5.0 } else { stairs.left - 5.0 };
    scene.mark(Layer::Notes, line(at(x, stairs.top), at(x, y + 21.0)).stroke(Ink::Text, 2.5));
    scene.mark(Layer::Notes, label(at(x, stairs.top - 10.0), "cut", 11.5, Ink::Text).bold());
}

fn draw_buckets(scene: &mut Scene, layout: &Layout, area: Area) {
    let Layout { formula, crossing, assignment, .. } = *layout;
    let count = crossing.buckets.len() as f32;
    let step = (area.width / count).min(120.0);
    let width = step - (step * 0.14).min(14.0);
    let fullest = crossing.buckets.iter().map(|it| it.assignments.len()).max().unwrap_or(1);
    let pitch = (width * area.height / fullest as f32 / 1.8).sqrt().min(14.0).min(width);
    let columns = (((width - 4.0) / pitch) as usize).max(1);
    for (index, bucket) in crossing.buckets.iter().enumerate() {
        let x = area.centre().x + step * (index as f32 + 0.5 - count / 2.0);
        let own = Area::around(at(x, area.centre().y), width, area.height);
        let is_current = bucket.assignments.contains(&assignment);
        let corners = [
            (own.left, own.top),
            (own.left, own.bottom()),
            (own.right(), own.bottom()),
            (own.right(), own.top),
        ];
        let (ink, thickness) = if is_current { (Ink::Text, 2.2) } else { (Ink::Muted, 1.2) };
        let walls = path(polyline(corners.map(|(x, y)| at(x, y))));
        scene.mark(Layer::Edges, walls.stroke(ink, thickness));
        scene.spot(own, Target::Case(index));
        for (rank, &member) in bucket.assignments.iter().enumerate() {
            let across = (rank % columns) as f32 + 0.5 - columns as f32 / 2.0;
            let centre = at(
                x + pitch * across,
                own.bottom() - 2.0 - pitch * ((rank / columns) as f32 + 0.5),
            );
            let dot = disc(ORIGIN, pitch * 0.36).fill(Ink::Var).opacity(0.45);
            scene.add(Layer::Nodes, centre, vec![dot]).key(format!("assignment:{member}"));
            if member == assignment {
                let marker = disc(ORIGIN, pitch * 0.46).fill(Ink::Text);
                scene.add(Layer::Notes, centre, vec![marker]).key("current".into());
            }
        }
        if step < 30.0 {
            continue;
        }
        let mut name_of = |row: usize| {
            scene.names.one_line(formula, Vertex::Clause(crossing.parts[row].clause), 11.5, step)
        };
        let longest = bucket.longest_false().map_or("none".into(), &mut name_of);
        let satisfied = (0..crossing.parts.len()).filter(|&row| bucket.is_true[row]).map(name_of);
        let satisfied = Vec::from_iter(satisfied).join(" ");
        let has_words = step >= 100.0;
        let title = if has_words || longest.len() < 3 && step >= 52.0 {
            format!("{longest} false")
        } else {
            longest
        };
        let satisfied = match (satisfied.is_empty(), has_words) {
            (true, _) => String::new(),
            (false, true) => format!("{satisfied} true"),
            (false, false) => satisfied,
        };
        let below = at(x, own.bottom() + 11.0);
        scene.mark(
            Layer::Notes,
            label(below, fitted(&title, 11.5, step), 11.5, Ink::Obstruction).bold(),
        );
        scene.mark(
            Layer::Notes,
            label(below.moved(0.0, 14.0), fitted(&satisfied, 10.5, step), 10.5, Ink::Clause),
        );
    }
}
