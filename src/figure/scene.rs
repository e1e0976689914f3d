//! A figure as plain geometry in pixels. The page, the SVG export and the TikZ export all draw this.

use super::geometry::{Area, ORIGIN, Point, at};
use super::ink::Ink;
use super::lens::Lens;
use super::marks::{Mark, rounded};
use super::names::Names;
use super::target::{Spot, Target};
use crate::formula::{ClauseId, Formula, Var};
use crate::order::Vertex;
use crate::sorting::sort_by;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Ground,
    Edges,
    Accents,
    Nodes,
    Notes,
}

/// Marks that move together. An item with the same key in the next scene is animated to there.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub layer: Layer,
    pub key: String,
    pub at: Point,
    pub marks: Vec<Mark>,
    /// The vertices that light it up.
    pub about: [Option<Vertex>; 2],
}

impl Item {
    /// Within a layer, by key and not by place: a browser does not animate an element that has
    /// moved in the document.
    pub fn drawing_order(&self, other: &Self) -> std::cmp::Ordering {
        (self.layer, &self.key).cmp(&(other.layer, &other.key))
    }

    pub fn key(&mut self, key: String) -> &mut Self {
        self.key = key;
        self
    }

    pub fn about(&mut self, vertex: Vertex) -> &mut Self {
        self.about = [Some(vertex), self.about[0]];
        self
    }

    /// Keys the item as one `kind` of mark for an edge, which both its ends light up.
    pub fn for_edge(
        &mut self,
        kind: &str,
        formula: &Formula,
        (clause, var): (ClauseId, Var),
    ) -> &mut Self {
        self.key(format!("{kind}:{}:{}", formula.clause_label(clause), formula.var_name(var)))
            .about_edge(clause, var)
    }

    pub fn about_edge(&mut self, clause: ClauseId, var: Var) -> &mut Self {
        self.about(Vertex::Clause(clause)).about(Vertex::Var(var))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub width: f32,
    pub height: f32,
    pub items: Vec<Item>,
    /// Later ones lie on top.
    pub spots: Vec<Spot>,
    /// Present when the figure is too large to be read whole.
    pub lens: Option<Lens>,
    /// In a figure whose bars can be moved, the width of one step.
    pub cell: Option<f32>,
    pub names: Names,
    /// An export has no scroll bars, and no frame rate to keep.
    pub is_export: bool,
}

impl Scene {
    pub fn new(width: f32, height: f32) -> Self {
        Self {
            width,
            height,
            items: Vec::new(),
            spots: Vec::new(),
            lens: None,
            cell: None,
            names: Names::default(),
            is_export: false,
        }
    }

    /// How many parts may be drawn one by one, given the number for a live figure.
    pub fn most(&self, on_screen: usize) -> usize {
        if self.is_export { 12 * on_screen } else { on_screen }
    }

    /// Keeps the lens if it is needed, with bars that show where its window is.
    pub fn attach(&mut self, lens: Lens) {
        if !lens.is_needed() {
            return;
        }
        let is_export = self.is_export;
        for (track, thumb) in
            lens.scroll_bars(at(self.width - 5.0, self.height - 5.0)).filter(|_| !is_export)
        {
            let marks =
                vec![rounded(track, 2.0).fill(Ink::Wash), rounded(thumb, 2.0).fill(Ink::Muted)];
            self.add(Layer::Notes, ORIGIN, marks);
        }
        self.lens = Some(lens);
    }

    pub fn add(&mut self, layer: Layer, at: Point, marks: Vec<Mark>) -> &mut Item {
        self.items.push_mut(Item { layer, key: String::new(), at, marks, about: [None; 2] })
    }

    pub fn mark(&mut self, layer: Layer, mark: Mark) -> &mut Item {
        self.add(layer, ORIGIN, vec![mark])
    }

    pub fn spot(&mut self, area: Area, target: Target) {
        if Area::new(0.0, 0.0, self.width, self.height).contains(area.centre()) {
            self.spots.push(Spot { area, target });
        }
    }

    /// Gives whatever is about one rule the colour of its line, in place of that of a clause.
    pub fn colour_by_line(&mut self, formula: &Formula) {
        for item in &mut self.items {
            let clause = item.about.iter().flatten().find_map(|vertex| vertex.as_clause());
            let Some(line) = clause.and_then(|clause| formula.line(clause)) else { continue };
            let (ink, tint) = Ink::of_line(line);
            for mark in &mut item.marks {
                for own in mark.fill.iter_mut().chain(mark.stroke.as_mut().map(|it| &mut it.0)) {
                    match own {
                        Ink::Clause => *own = ink,
                        Ink::ClauseTint => *own = tint,
                        _ => {}
                    }
                }
            }
        }
    }

    /// Sorts the items for drawing.
    pub fn finish(mut self) -> Self {
        sort_by(&mut self.items, Item::drawing_order);
        self
    }
}
