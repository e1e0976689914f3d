//! All obstructions at a glance: a row for each missing edge, with a dot for each obstruction that it
//! would remove.

use super::nodes::{badge, placeholder};
use crate::figure::geometry::{Area, at};
use crate::figure::ink::Ink;
use crate::figure::marks::{Anchor, disc, label, rounded};
use crate::figure::scene::{Layer, Scene};
use crate::figure::target::Target;
use crate::figure::text::text_width;
use crate::formula::Formula;
use crate::narration::{counted, grouped};
use crate::order::{MissingEdge, MissingEdges, Vertex};

const ROW_HEIGHT: f32 = 25.0;
const TYPE_SIZE: f32 = 12.0;
const DOT_PITCH: f32 = 12.0;
/// Beside its two names, a row needs this much for its dots, its count and its button.
const LEAST_REST: f32 = 104.0;

pub struct Content<'data> {
    pub formula: &'data Formula,
    pub missing: &'data MissingEdges,
    /// The index of the obstruction on show.
    pub chosen: usize,
    pub is_editable: bool,
}

pub fn draw(scene: &mut Scene, content: &Content) {
    let groups = &content.missing.groups;
    if groups.is_empty() {
        return placeholder(scene, "No edge is missing");
    }
    let ends = groups.iter().flat_map(|it| [Vertex::Clause(it.edge.0), Vertex::Var(it.edge.1)]);
    let longest = scene.names.longest(content.formula, ends).0;
    let room = scene.width - 16.0;
    let names = (2.0 * TYPE_SIZE * longest + 22.0).min(room - LEAST_REST);
    let rows = ((scene.height / ROW_HEIGHT) as usize).max(1);
    let columns = ((room / (names + LEAST_REST)) as usize).clamp(1, groups.len().div_ceil(rows));
    let width = room / columns as f32;
    let cell = |place: usize| {
        let left = 8.0 + width * (place / rows) as f32;
        Area::new(left, ROW_HEIGHT * (place % rows) as f32, width - 6.0, ROW_HEIGHT)
    };
    let places = rows * columns;
    let shown = if groups.len() <= places { groups.len() } else { places - 1 };
    for (place, group) in groups[..shown].iter().enumerate() {
        draw_row(scene, content, group, cell(place), names);
    }
    if shown < groups.len() {
        let note = format!("and {}", counted(groups.len() - shown, "more edge"));
        let start = at(cell(shown).left + 8.0, cell(shown).centre().y);
        scene.mark(Layer::Notes, label(start, note, TYPE_SIZE, Ink::Muted).anchor(Anchor::Start));
    }
}

fn draw_row(scene: &mut Scene, content: &Content, group: &MissingEdge, cell: Area, names: f32) {
    let Content { formula, chosen, .. } = *content;
    let (clause, var) = group.edge;
    let mut marks = Vec::new();
    if group.indices.contains(&chosen) {
        let ground = Area::new(0.0, 1.0 - cell.height / 2.0, cell.width, cell.height - 2.0);
        marks.push(rounded(ground, 7.0).fill(Ink::Wash));
    }
    let room = (names - 20.0) / 2.0;
    let [first, second] = [Vertex::Clause(clause), Vertex::Var(var)]
        .map(|vertex| scene.names.one_line(formula, vertex, TYPE_SIZE, room));
    let dash = 14.0 + text_width(&first, TYPE_SIZE);
    marks.extend([
        label(at(dash - 5.0, 0.0), first, TYPE_SIZE, Ink::Clause).bold().anchor(Anchor::End),
        label(at(dash, 0.0), "–", TYPE_SIZE, Ink::Muted),
        label(at(dash + 5.0, 0.0), second, TYPE_SIZE, Ink::Var).bold().anchor(Anchor::Start),
    ]);

    // Where the dots of the largest group would not fit, every group is a bar.
    let most = content.missing.groups[0].indices.len() as f32;
    let length = cell.width - names - 62.0;
    if most * DOT_PITCH <= length {
        for (&index, place) in group.indices.iter().zip(0u16..) {
            let dot = disc(at(names + DOT_PITCH * (f32::from(place) + 0.5), 0.0), 4.0);
            let fill = if index == chosen { Ink::Obstruction } else { Ink::ObstructionTint };
            marks.push(dot.fill(fill).stroke(Ink::Obstruction, 1.2));
        }
    } else {
        let bar =
            Area::new(names, -4.0, (length * group.indices.len() as f32 / most).max(2.0), 8.0);
        marks.push(rounded(bar, 4.0).fill(Ink::Obstruction).opacity(0.6));
    }
    let count =
        label(at(cell.width - 28.0, 0.0), grouped(group.indices.len()), TYPE_SIZE, Ink::Text);
    marks.push(count.anchor(Anchor::End));
    let start = at(cell.left, cell.centre().y);
    scene.add(Layer::Nodes, start, marks).for_edge("missing", formula, group.edge);

    // Each click on a row goes on to the next of its obstructions.
    let next = group.indices.iter().find(|&&index| index > chosen).unwrap_or(&group.indices[0]);
    scene.spot(Area { width: cell.width - 26.0, ..cell }, Target::Lacking(clause, var, *next));
    if content.is_editable {
        let centre = start.moved(cell.width - 13.0, 0.0);
        let item = scene.add(Layer::Notes, centre, badge("+", Ink::Added, Ink::AddedTint));
        item.for_edge("gap", formula, group.edge);
        scene.spot(Area::around(centre, 26.0, cell.height), Target::Gap(clause, var));
    }
}
