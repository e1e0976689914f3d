//! One cut of the DP: the ordering with the cut, the table before the step and the table after it.

use super::nodes::{Emphasis, badge, row_of, steps};
use super::set_headings::Heading;
use crate::figure::camera::Camera;
use crate::figure::geometry::{Area, ORIGIN, Point, at};
use crate::figure::ink::Ink;
use crate::figure::lens::{Framing, Lens};
use crate::figure::marks::{
    Anchor, Dash, Mark, Segment, label, line, path, polygon, rectangle, rounded, stroke_between,
};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::{fitted, text_width};
use crate::formula::{Formula, Rule};
use crate::narration::rules::allowance_mark;
use crate::narration::{grouped, short_number};
use crate::order::{Analysis, Vertex};
use crate::solve::{Cell, CutPicture, Predecessor, SetWindow, TableWindow, Task};

const STRIP_HEIGHT: f32 = 62.0;
const CAPTION_HEIGHT: f32 = 20.0;
const NAME_SIZE: f32 = 11.0;
/// Between the dots of a set.
const PITCH: f32 = 14.0;
/// Between the marks that say what the rules of a row still allow.
const RULE_PITCH: f32 = 25.0;
const CORNER: f32 = 5.0;
/// With less room than this, the two tables stand above each other.
const WIDE: f32 = 520.0;

pub struct Content<'data> {
    pub analysis: &'data Analysis,
    pub picture: &'data CutPicture,
    /// Whether the chosen cell's value is a question mark.
    pub hides_value: bool,
    pub shows_sources: bool,
}

/// The rows' dots are on the left, under their clauses; the columns' are on top, beside theirs.
struct Layout<'data> {
    window: &'data TableWindow,
    rows: Heading,
    columns: Heading,
    /// The first cell.
    first: Area,
    /// Between the rows' dots, and whether the names above them read upwards.
    row_pitch: f32,
    is_upright: bool,
    heading_height: f32,
    /// For the columns' clauses.
    name_width: f32,
}

impl<'data> Layout<'data> {
    fn new(scene: &Scene, formula: &Formula, window: &'data TableWindow, room: Area) -> Self {
        let (row_count, column_count) =
            (window.rows.sets.len() as f32, window.columns.sets.len() as f32);
        // The headings may have whatever room the cells can spare.
        let spare =
            at(room.width - 40.0 * column_count - 40.0, room.height - 26.0 * row_count - 40.0);
        let pitch = if formula.has_rules() { RULE_PITCH } else { PITCH };
        let rows =
            Heading::of_window(&window.rows, (spare.x.max(room.width * 0.3) / pitch) as usize);
        let least = if room.height > 260.0 { 4 } else { 2 };
        let columns = Heading::of_window(&window.columns, ((spare.y / PITCH) as usize).max(least));
        let longest = |heading: &Heading| {
            NAME_SIZE
                * scene
                    .names
                    .longest(formula, heading.clauses.iter().copied().map(Vertex::Clause))
                    .0
        };
        let flat_pitch = (longest(&rows) + 6.0).max(20.0).max(pitch);
        let is_crowded = flat_pitch * lines_of(&rows) > room.width * 0.34;
        let is_upright = is_crowded && longest(&rows) > pitch - 2.0;
        let row_pitch = if is_crowded { pitch } else { flat_pitch };
        let name_width = (longest(&columns) + 10.0).max(26.0).min(room.width * 0.26);
        let names_height =
            if is_upright { (longest(&rows) + 8.0).min(room.height * 0.36) } else { 18.0 };
        let heading_height = names_height.max(PITCH * lines_of(&columns) + 4.0);
        let sides = row_pitch * lines_of(&rows) + 6.0;
        let values = window.values.iter().flatten();
        let widest =
            values.map(|value| text_width(&short_number(value), 13.0) + 14.0).fold(60.0, f32::max);
        let width = ((room.width - sides - name_width) / column_count).min(widest).max(8.0);
        let left_over = room.height - CAPTION_HEIGHT - heading_height;
        let height = (left_over / row_count).clamp(4.0, 44.0);
        let left = room.centre().x - (width * column_count + name_width - sides) / 2.0;
        let top =
            room.bottom() - left_over + (left_over - 44.0 * row_count.max(4.0)).max(0.0) * 0.35;
        let first = Area::new(left, top, width, height);
        Self { window, rows, columns, first, row_pitch, is_upright, heading_height, name_width }
    }

    fn area(&self, cell: Cell) -> Option<Area> {
        self.window.value(cell)?;
        let (row, column) = (
            (cell.row - self.window.rows.first) as f32,
            (cell.column - self.window.columns.first) as f32,
        );
        Some(Area {
            left: self.first.left + self.first.width * column,
            top: self.first.top + self.first.height * row,
            ..self.first
        })
    }

    /// Of the rows' dots.
    fn left(&self) -> f32 {
        self.first.left - 6.0 - self.row_pitch * lines_of(&self.rows)
    }

    /// Of the cells.
    fn right(&self) -> f32 {
        self.first.left + self.first.width * self.window.columns.sets.len() as f32
    }
}

/// One for each clause and one for the rest; or one for the empty set.
fn lines_of(heading: &Heading) -> f32 {
    (heading.clauses.len() + usize::from(heading.left_out > 0)).max(1) as f32
}

pub fn draw(scene: &mut Scene, content: &Content, camera: Option<Camera>) {
    let (picture, formula) = (content.picture, &content.analysis.formula);
    draw_strip(scene, content, camera);
    let width =
        (scene.width - 16.0).min(480.0 + 110.0 * picture.table.columns.sets.len().max(3) as f32);
    let room = Area::new(
        (scene.width - width) / 2.0,
        STRIP_HEIGHT,
        width,
        scene.height - STRIP_HEIGHT - 8.0,
    );
    let (before, after) = match &picture.previous {
        None => (room, room),
        Some(_) if scene.width >= WIDE => {
            let half = Area { width: room.width / 2.0 - 14.0, ..room };
            (half, Area { left: room.right() - half.width, ..half })
        }
        Some(previous) => {
            let [upper, lower] =
                [previous, &picture.table].map(|table| table.rows.sets.len() as f32 + 3.0);
            let part = Area { height: room.height * upper / (upper + lower), ..room };
            (part, Area { top: part.bottom(), height: room.height - part.height, ..part })
        }
    };
    let table = Layout::new(scene, formula, &picture.table, after);
    draw_table(scene, content, &table, "At the cut", true);
    let crossed = picture.cut.checked_sub(1).and_then(|place| content.analysis.vertex_at(place));
    let Some((previous, crossed)) = picture.previous.as_ref().zip(crossed) else { return };
    let previous = Layout::new(scene, formula, previous, before);
    let name = scene.names.one_line(formula, crossed, 12.0, before.width * 0.5);
    draw_table(scene, content, &previous, &format!("Before {name}"), false);
    if content.shows_sources {
        draw_sources(scene, content, (&previous, &table), crossed);
    }
}

fn draw_sources(
    scene: &mut Scene,
    content: &Content,
    (previous, table): (&Layout, &Layout),
    crossed: Vertex,
) {
    let sources = &content.picture.sources;
    let Some(goal) = table.area(content.picture.chosen) else { return };
    for (index, source) in sources.iter().enumerate() {
        let is_twin = |other: &Predecessor| other.cell == source.cell;
        let Some(area) =
            previous.area(source.cell).filter(|_| !sources[..index].iter().any(is_twin))
        else {
            continue;
        };
        scene.mark(
            Layer::Accents,
            rounded(shrunk(area), 6.0).stroke(Ink::Text, 1.6).dash(Dash::Dashed),
        );
        // A cell can be a source twice, once for each value of the variable.
        let is_twice = sources[index + 1..].iter().any(is_twin);
        if is_twice {
            let corner = at(area.right() - 2.0, area.top + (area.height * 0.2).min(6.0));
            scene
                .add(Layer::Notes, corner, badge("×2", Ink::Var, Ink::VarTint))
                .key(format!("twice:{index}"));
        }
        if scene.width >= WIDE {
            let values = if is_twice {
                "0, 1"
            } else if source.assigned {
                "1"
            } else {
                "0"
            };
            let note = crossed.as_var().filter(|_| sources.len() <= 4).map(|_| {
                let name = scene.names.short(&content.analysis.formula, crossed);
                if text_width(&name, 11.5) <= 44.0 {
                    format!("{name} = {values}")
                } else {
                    format!("= {values}")
                }
            });
            draw_arrow(scene, (previous, area), (table, goal), note);
        }
    }
}

/// Runs along the foot of the two rows, so that it covers no number.
fn draw_arrow(
    scene: &mut Scene,
    (before, source): (&Layout, Area),
    (after, goal): (&Layout, Area),
    note: Option<String>,
) {
    let foot = |cell: Area| cell.bottom() - (cell.height * 0.17).min(7.0);
    let (leave, enter) = (at(before.right(), foot(source)), at(after.left(), foot(goal)));
    let (tip, bend) = (at(goal.left + 1.0, enter.y), (enter.x - leave.x) / 2.0);
    let way = vec![
        Segment::Move(at(source.right() - 1.5, leave.y)),
        Segment::Line(leave),
        Segment::Curve(leave.moved(bend, 0.0), enter.moved(-bend, 0.0), enter),
        Segment::Line(tip.moved(-6.0, 0.0)),
    ];
    let head = path(polygon([tip, tip.moved(-8.0, -4.0), tip.moved(-8.0, 4.0)])).fill(Ink::Text);
    scene.add(Layer::Accents, ORIGIN, vec![path(way).stroke(Ink::Text, 1.3), head]);
    if let Some(note) = note.filter(|_| bend >= 40.0 && source.height >= 20.0) {
        scene.add(
            Layer::Notes,
            leave.moved(44.0, (enter.y - leave.y) * 0.08),
            badge(&note, Ink::Var, Ink::VarTint),
        );
    }
}

fn shrunk(cell: Area) -> Area {
    Area::around(cell.centre(), cell.width - 3.0, cell.height - (cell.height * 0.1).min(3.0))
}

fn draw_strip(scene: &mut Scene, content: &Content, camera: Option<Camera>) {
    let (analysis, cut, y) = (content.analysis, content.picture.cut, 26.0);
    let area = Area::new(10.0, 0.0, scene.width - 20.0, STRIP_HEIGHT);
    let (legible, widest) = steps(scene, &analysis.formula);
    let lens = Lens::new(
        Framing::row(area, analysis.vertex_count(), (legible + 2.0, widest - 20.0), Some(cut))
            .in_jumps(),
        camera,
    );
    let (x, start) = (lens.edge(cut), lens.edge(0).max(0.0) - 4.0);
    scene
        .mark(
            Layer::Ground,
            rounded(Area::new(start, y - 21.0, x - start, 42.0), 8.0).fill(Ink::Wash),
        )
        .key("swept".into());
    let emphasis =
        |place: usize| Some(if place + 1 == cut { Emphasis::Strong } else { Emphasis::Plain });
    let vertex_at = |place| analysis.vertex_at(place).expect("the lens stays within the ordering");
    row_of(scene, &analysis.formula, vertex_at, &lens, y, emphasis);
    let blade = vec![
        line(at(0.0, -24.0), at(0.0, 22.0)).stroke(Ink::Text, 2.5),
        label(at(0.0, 30.0), "cut", 11.0, Ink::Text).bold(),
    ];
    scene.add(Layer::Notes, at(x, y), blade).key("cut".into());
    scene.attach(lens);
}

fn draw_table(
    scene: &mut Scene,
    content: &Content,
    layout: &Layout,
    title: &str,
    is_current: bool,
) {
    let TableWindow { rows, columns, .. } = layout.window;
    let extent = |family: &SetWindow| match family.sets.len() {
        shown if shown == family.total => shown.to_string(),
        shown => {
            format!("{}–{} of {}", family.first + 1, family.first + shown, grouped(family.total))
        }
    };
    let caption = format!("{title} · {} × {}", extent(rows), extent(columns));
    let middle = layout.left().midpoint(layout.right() + layout.name_width);
    let place = at(middle, layout.first.top - layout.heading_height - CAPTION_HEIGHT / 2.0);
    scene.mark(
        Layer::Notes,
        label(place, caption, 12.0, if is_current { Ink::Text } else { Ink::Muted }).bold(),
    );
    draw_headings(scene, &content.analysis.formula, layout);
    draw_cells(scene, content, layout, is_current);
}

fn draw_headings(scene: &mut Scene, formula: &Formula, layout: &Layout) {
    let Layout { first, rows, columns, window, .. } = layout;
    let row_dot = |line: usize, set: usize| {
        at(
            layout.left() + layout.row_pitch * (line as f32 + 0.5),
            first.top + first.height * (set as f32 + 0.5),
        )
    };
    let column_dot = |line: usize, set: usize| {
        at(
            first.left + first.width * (set as f32 + 0.5),
            first.top - 2.0 - PITCH * (lines_of(columns) - line as f32 - 0.5),
        )
    };
    let row_name = |line: usize, text: String, ink| {
        let x = row_dot(line, 0).x;
        match layout.is_upright {
            true => {
                label(at(x, first.top - 4.0), text, NAME_SIZE, ink).upright().anchor(Anchor::Start)
            }
            false => label(at(x, first.top - 9.0), text, NAME_SIZE, ink),
        }
    };
    let column_name = |line: usize, text: String, ink| {
        label(at(layout.right() + 2.0, column_dot(line, 0).y), text, NAME_SIZE, ink)
            .anchor(Anchor::Start)
    };
    let row_room = if layout.is_upright { layout.heading_height - 5.0 } else { layout.row_pitch };
    let radius = (first.height * 0.3).min(4.0);
    draw_sets(scene, formula, (rows, &window.rows), (row_dot, radius), (row_name, row_room));
    draw_sets(
        scene,
        formula,
        (columns, &window.columns),
        (column_dot, 4.0),
        (column_name, layout.name_width),
    );
}

/// A full dot where a set has the clause, and a faint one where it has not; or what a rule still allows.
fn draw_sets(
    scene: &mut Scene,
    formula: &Formula,
    (heading, SetWindow { sets, allowances, .. }): (&Heading, &SetWindow),
    (dot, radius): (impl Fn(usize, usize) -> Point, f32),
    (name, room): (impl Fn(usize, String, Ink) -> Mark, f32),
) {
    let (mut held, mut lacked, mut marks) = (Vec::new(), Vec::new(), Vec::new());
    for (line, &clause) in heading.clauses.iter().enumerate() {
        let vertex = Vertex::Clause(clause);
        let ink = formula.line(clause).map_or(Ink::Clause, |line| Ink::of_line(line).0);
        marks.push(name(line, scene.names.one_line(formula, vertex, NAME_SIZE, room), ink).bold());
        for (index, set) in sets.iter().enumerate() {
            let centre = dot(line, index);
            if let Some((rows, place)) =
                allowances.as_ref().zip(set.iter().position(|&it| it == clause))
            {
                let own = &rows[index][place];
                let rank = rows.iter().position(|row| row[place] == *own).unwrap_or(index);
                let ink = match own.residual {
                    Rule::Settled(true) => Ink::Muted,
                    Rule::Settled(false) => Ink::Obstruction,
                    _ => ink,
                };
                marks.push(label(centre, allowance_mark(own, rank), NAME_SIZE, ink));
                continue;
            }
            let dots = if set.binary_search(&clause).is_ok() { &mut held } else { &mut lacked };
            dots.extend(stroke_between(centre, centre.moved(0.1, 0.0)));
        }
        let (start, end) = (dot(line, 0), dot(line, sets.len() - 1));
        let around =
            Area::around(start.towards(end, 0.5), end.x - start.x + PITCH, end.y - start.y + PITCH);
        scene.spot(around, Target::Vertex(vertex));
    }
    match (heading.left_out, heading.clauses.len()) {
        (0, 0) => marks.push(label(dot(0, 0), "∅", 12.5, Ink::Clause).bold()),
        (0, _) => {}
        (count, line) => marks.push(name(line, format!("+{count}"), Ink::Muted)),
    }
    marks.extend([
        path(lacked).stroke(Ink::Line, radius),
        path(held).stroke(Ink::Clause, 2.0 * radius),
    ]);
    scene.add(Layer::Notes, ORIGIN, marks);
}

fn draw_cells(scene: &mut Scene, content: &Content, layout: &Layout, is_current: bool) {
    let TableWindow { rows, columns, .. } = layout.window;
    let cells = (0..rows.sets.len()).flat_map(|row| {
        (0..columns.sets.len())
            .map(move |column| Cell { row: rows.first + row, column: columns.first + column })
    });
    let corner = CORNER.min(layout.first.height / 3.0);
    let (mut tiles, mut numbers) = (Vec::new(), Vec::new());
    for cell in cells {
        let Some((area, value)) = layout.area(cell).zip(layout.window.value(cell)) else {
            continue;
        };
        let is_chosen = is_current && cell == content.picture.chosen;
        let text = if is_chosen && content.hides_value { "?".into() } else { short_number(value) };
        let is_void = text == if content.picture.task == Task::Count { "0" } else { "∞" };
        let ink = match (is_chosen, is_void) {
            (true, _) => Ink::Paper,
            (_, true) => Ink::Muted,
            _ => Ink::Text,
        };
        let size =
            ((area.width - 10.0) / text_width(&text, 1.0)).min(area.height * 0.7).clamp(8.5, 16.0);
        let number = label(area.centre(), fitted(&text, size, area.width), size, ink);
        if is_current {
            scene.mark(Layer::Edges, number).key(format!("cell:{}:{}", cell.row, cell.column));
            scene.spot(area, Target::Cell(cell));
        } else {
            numbers.push(number);
        }
        let tile = shrunk(area);
        tiles.extend(rectangle(Area::around(
            tile.centre(),
            tile.width - 2.0 * corner,
            tile.height - 2.0 * corner,
        )));
    }
    // One path for all the cells; its thick, round-joined outline gives them their corners.
    let mut ground = vec![path(tiles).fill(Ink::Wash).stroke(Ink::Wash, 2.0 * corner)];
    let chosen = layout.area(content.picture.chosen).filter(|_| is_current);
    ground.extend(chosen.map(|area| rounded(shrunk(area), corner).fill(Ink::Text)));
    scene.add(Layer::Ground, ORIGIN, ground);
    scene.add(Layer::Edges, ORIGIN, numbers);
}
