//! A line of cars under its sliding rule, above the two ways to count such lines.

use crate::figure::geometry::{Area, Point, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{
    Anchor, Mark, disc, label, line, path, polygon, rectangle, rounded, stroke_between,
};
use crate::figure::scene::{Layer, Scene};
use crate::gallery::cars::{table, time_to_try};
use crate::narration::{grouped, short_number, superscript};

/// The cars that are drawn repeat this pattern, which keeps the rule.
const HAS_SUNROOF: [bool; 7] = [true, true, false, true, false, true, false];
const CAR_STEP: f32 = 46.0;
const LINE_HEIGHT: f32 = 108.0;
const PANEL_WIDTH: f32 = 320.0;
const LOWEST_PANEL: f32 = 125.0;

pub fn draw(scene: &mut Scene, count: usize) {
    let room = scene.height - LINE_HEIGHT;
    let is_low = room < 2.0 * LOWEST_PANEL;
    let is_wide = scene.width >= if is_low { 1.75 } else { 2.0 } * PANEL_WIDTH;
    let height = if is_wide { room.min(190.0) } else { (room / 2.0).min(170.0) };
    let top = if is_wide { (room - height) / 2.0 } else { 0.0 };
    draw_line(scene, count, top);
    let width = if is_wide { PANEL_WIDTH.min(scene.width / 2.0) } else { PANEL_WIDTH };
    let panel = |x: f32, row: f32| {
        Area::new(x - width / 2.0, top + LINE_HEIGHT + row * height, width, height)
    };
    let middle = scene.width / 2.0;
    let offset = if is_wide { (scene.width / 4.0 - 6.0).min(210.0) } else { 0.0 };
    draw_all_lines(scene, count, panel(middle - offset, 0.0));
    draw_table(scene, count, panel(middle + offset, if is_wide { 0.0 } else { 1.0 }));
}

fn car(has_sunroof: bool) -> Vec<Mark> {
    const OUTLINE: [(f32, f32); 8] = [
        (-19., 6.),
        (-19., -2.),
        (-13., -4.),
        (-9., -12.),
        (6., -12.),
        (11., -4.),
        (19., -1.),
        (19., 6.),
    ];
    let body = path(polygon(OUTLINE.map(|(x, y)| at(x, y))));
    let mut marks =
        vec![body.fill(if has_sunroof { Ink::Var } else { Ink::VarTint }).stroke(Ink::Var, 1.5)];
    marks.extend(
        [-10.0, 10.0].map(|x| disc(at(x, 7.0), 4.2).fill(Ink::Text).stroke(Ink::Paper, 1.5)),
    );
    if has_sunroof {
        marks.push(line(at(4.0, -13.0), at(-6.0, -18.0)).stroke(Ink::Var, 2.5));
    }
    marks
}

/// The last cars that fit, each three under the bar of their rule.
fn draw_line(scene: &mut Scene, count: usize, top: f32) {
    let room = ((scene.width - 30.0) / CAR_STEP) as usize;
    let first = count.saturating_sub(room.max(3));
    let left = (scene.width - (count - first) as f32 * CAR_STEP) / 2.0 + 6.0;
    let x = |index: usize| left + ((index - first) as f32 + 0.5) * CAR_STEP;
    for index in first..count {
        let mut marks = car(HAS_SUNROOF[index % HAS_SUNROOF.len()]);
        marks.push(label(at(0.0, 23.0), grouped(index + 1), 11.0, Ink::Muted));
        scene.add(Layer::Nodes, at(x(index), top + 66.0), marks).key(format!("car:{index}"));
        if index >= first + 2 {
            let fill = if index + 1 == count { Ink::Clause } else { Ink::ClauseTint };
            let bar = rounded(Area::around(at(0.0, 0.0), 3.0 * CAR_STEP - 8.0, 8.0), 3.0);
            let place = at(x(index - 1), top + 10.0 + 13.0 * (index % 3) as f32);
            let marks = vec![bar.fill(fill).stroke(Ink::Clause, 1.2)];
            scene.add(Layer::Accents, place, marks).key(format!("rule:{index}"));
        }
    }
    if first > 0 {
        scene.mark(Layer::Notes, label(at(left - 8.0, top + 62.0), "…", 15.0, Ink::Muted));
    }
}

fn heading(scene: &mut Scene, area: Area, text: String) {
    let place = at(area.centre().x, area.top + 12.0);
    scene.mark(Layer::Notes, label(place, text, 13.5, Ink::Text).bold());
}

/// One square for each line, for as long as they fit.
fn draw_all_lines(scene: &mut Scene, count: usize, area: Area) {
    const PITCH: f32 = 8.0;
    const COLUMNS: u64 = 32;
    let total = 1u64 << count;
    heading(scene, area, format!("Trying all 2{} lines", superscript(count)));
    let rows = (((area.height - 72.0) / PITCH) as u64).max(1);
    let drawn = total.min(rows * COLUMNS);
    let corner = at(area.centre().x - COLUMNS as f32 * PITCH / 2.0, area.top + 28.0);
    let square = |index: u64| {
        let Point { x, y } =
            corner.moved((index % COLUMNS) as f32 * PITCH, (index / COLUMNS) as f32 * PITCH);
        rectangle(Area::new(x, y, PITCH - 2.0, PITCH - 2.0))
    };
    let squares = path((0..drawn).flat_map(square).collect());
    scene.mark(Layer::Ground, squares.fill(Ink::Obstruction).opacity(0.55));
    let tally = match total - drawn {
        0 => format!("{} in all", grouped(total)),
        more => format!("and {} more", grouped(more)),
    };
    let below = at(area.centre().x, corner.y + rows as f32 * PITCH + 11.0);
    scene.mark(Layer::Notes, label(below, tally, 12.5, Ink::Obstruction).bold());
    let time = format!("{}, at a billion a second", time_to_try(count));
    scene.mark(Layer::Notes, label(below.moved(0.0, 17.0), time, 12.0, Ink::Muted));
}

/// The table before and after the last car, with the sums that lead from the one to the other.
fn draw_table(scene: &mut Scene, count: usize, area: Area) {
    let cell_width = ((area.width - 122.0) / 2.0).min(92.0);
    heading(scene, area, "Keeping three numbers".into());
    let pitch = ((area.height - 56.0) / 3.0).min(38.0);
    let y = |row: usize| area.top + 46.0 + pitch * (row as f32 + 0.5);
    let xs = [area.left + 90.0 + cell_width / 2.0, area.right() - cell_width / 2.0];
    let names = [(area.top + 36.0, "ending in")].into_iter();
    let endings = ["no sunroof", "one sunroof", "two sunroofs"].into_iter().enumerate();
    for (y, name) in names.chain(endings.map(|(row, name)| (y(row), name))) {
        let name = label(at(area.left + 84.0, y), name, 11.5, Ink::Muted).anchor(Anchor::End);
        scene.mark(Layer::Notes, name);
    }
    for (x, cars) in xs.into_iter().zip([count - 1, count]) {
        let (ground, ink) =
            if cars == count { (Ink::Text, Ink::Paper) } else { (Ink::Wash, Ink::Text) };
        scene.mark(
            Layer::Notes,
            label(at(x, area.top + 36.0), format!("{cars} cars"), 11.5, Ink::Muted),
        );
        for (row, lines) in table(cars).into_iter().enumerate() {
            let centre = at(x, y(row));
            let cell = rounded(Area::around(centre, cell_width, (pitch - 6.0).max(15.0)), 6.0)
                .fill(ground);
            scene.mark(Layer::Nodes, cell);
            scene.mark(Layer::Notes, label(centre, short_number(&lines.to_string()), 12.5, ink));
        }
    }
    let join = |(from, to): (usize, usize)| {
        stroke_between(at(xs[0] + cell_width / 2.0, y(from)), at(xs[1] - cell_width / 2.0, y(to)))
    };
    let plain = [(0, 0), (1, 0), (2, 0)].into_iter().flat_map(join);
    scene.mark(Layer::Edges, path(plain.collect()).stroke(Ink::Muted, 1.3));
    let with_sunroof = [(0, 1), (1, 2)].into_iter().flat_map(join);
    scene.mark(Layer::Edges, path(with_sunroof.collect()).stroke(Ink::Var, 2.4));
}
