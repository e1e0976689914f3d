//! A try at an exercise, and the list of numbers that links and homework store it as.

use super::pool::pool_of;
use super::{Puzzle, Question};
use crate::formula::{ClauseId, Var};
use crate::order::{Sketch, Span, Vertex, valid_slots};

/// One kind for each kind of question. Whatever it names exists in the puzzle.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    /// The vertices picked for an obstruction, ascending.
    Vertices(Vec<Vertex>),
    /// The slot picked for one clause.
    Slot(Option<u32>),
    /// Every clause's slot.
    Slots(Vec<u32>),
    Number(Option<u32>),
    Orders(Vec<Var>, Vec<ClauseId>),
    /// The missing edges that were added, ascending.
    Edges(Vec<(ClauseId, Var)>),
    /// The clauses picked from a pool, ascending.
    Clauses(Vec<ClauseId>),
    /// A bar for every vertex.
    Bars(Sketch),
}

/// The list without the item if it has it, and otherwise with it.
pub fn toggled<Item: Copy + Ord>(items: &[Item], item: Item) -> Vec<Item> {
    let mut items = items.to_vec();
    match items.binary_search(&item) {
        Ok(place) => _ = items.remove(place),
        Err(place) => items.insert(place, item),
    }
    items
}

impl Puzzle {
    /// Any numbers are some answer, since they may come from any link.
    pub fn decode(&self, stored: &[u32]) -> Answer {
        let graph = &self.analysis.graph;
        let is_named = |&vertex: &Vertex| stored.contains(&self.vertex_code(vertex));
        match &self.question {
            Question::Obstruction => Answer::Vertices(graph.vertices().filter(is_named).collect()),
            Question::Place(_) => {
                Answer::Slot(stored.first().map(|&slot| slot.min(graph.var_count() as u32)))
            }
            Question::Least => Answer::Slots(valid_slots(graph, stored)),
            Question::Cell(_) => Answer::Number(stored.first().copied()),
            Question::Orders(_) => self.decode_orders(stored),
            Question::Repair(_) => {
                let pairs = graph.clauses().flat_map(|it| graph.vars().map(move |var| (it, var)));
                let missing = pairs.filter(|&(clause, var)| !graph.has_edge(clause, var));
                Answer::Edges(missing.filter(|&it| stored.contains(&self.edge_code(it))).collect())
            }
            Question::Fit(_) => {
                let spans = stored.as_chunks().0.iter().map(|&[start, end]| Some(Span(start, end)));
                let sketch = Sketch::of_spans(graph, &Vec::from_iter(spans));
                Answer::Bars(sketch.unwrap_or_else(|| Sketch::apart(graph)))
            }
            Question::Pool(frame) => {
                let waiting = pool_of(frame).waiting().map(|(clause, _)| clause);
                Answer::Clauses(waiting.filter(|&it| is_named(&Vertex::Clause(it))).collect())
            }
        }
    }

    /// The orders as written, unless the numbers name each variable and then each clause once.
    fn decode_orders(&self, stored: &[u32]) -> Answer {
        let (graph, all): (_, Vec<Vertex>) =
            (&self.analysis.graph, self.analysis.graph.vertices().collect());
        let named: Vec<Vertex> =
            stored.iter().filter_map(|&code| all.get(code as usize).copied()).collect();
        let is_complete = stored.len() == all.len()
            && all.iter().all(|vertex| named.contains(vertex))
            && named[..graph.var_count()].iter().all(|vertex| vertex.as_var().is_some());
        let order = if is_complete { named } else { all };
        Answer::Orders(
            order.iter().filter_map(|vertex| vertex.as_var()).collect(),
            order.iter().filter_map(|vertex| vertex.as_clause()).collect(),
        )
    }

    pub fn encode(&self, answer: &Answer) -> Vec<u32> {
        let of_clause = |&clause: &ClauseId| self.vertex_code(Vertex::Clause(clause));
        match answer {
            Answer::Vertices(picked) => picked.iter().map(|&it| self.vertex_code(it)).collect(),
            Answer::Slot(number) | Answer::Number(number) => Vec::from_iter(*number),
            Answer::Slots(slots) => slots.clone(),
            Answer::Orders(vars, clauses) => vars
                .iter()
                .map(|var| var.index() as u32)
                .chain(clauses.iter().map(of_clause))
                .collect(),
            Answer::Edges(edges) => edges.iter().map(|&edge| self.edge_code(edge)).collect(),
            Answer::Clauses(picked) => picked.iter().map(of_clause).collect(),
            Answer::Bars(sketch) => {
                sketch.spans().iter().flatten().flat_map(|it| [it.0, it.1]).collect()
            }
        }
    }

    /// The variables count first, from 0.
    fn vertex_code(&self, vertex: Vertex) -> u32 {
        (vertex.index() + vertex.as_clause().map_or(0, |_| self.analysis.graph.var_count())) as u32
    }

    fn edge_code(&self, (clause, var): (ClauseId, Var)) -> u32 {
        (clause.index() * self.analysis.graph.var_count() + var.index()) as u32
    }
}
