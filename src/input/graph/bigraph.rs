//! A graph as it was read, its two sides, and its formula.

use std::collections::{BTreeMap, VecDeque};

use super::cells;
use super::preview::CellUse;
use crate::formula::{ClauseId, Formula, Lit, Rows, Var};
use crate::input::doubt::Doubt;
use crate::input::logic::Converted;
use crate::input::text::{offset_in, place_in};
use crate::input::{Diagnostic, Place, Problem, limits, natural_key};
use crate::sorting::{map_of, sort_by_key};
use crate::union_find::UnionFind;

/// Of an odd cycle, in an error.
const MOST_NAMED: usize = 15;
/// The uses of so many cells are noted, which is enough for the first rows of a wide table.
const MOST_NOTED: usize = 50_000;

#[derive(Clone, Copy)]
enum Noted {
    Use(CellUse),
    Vertex(u32),
}

pub struct Graph<'text> {
    text: &'text str,
    /// Each vertex's name, and the byte at which the text first has it.
    vertices: Vec<(String, u32)>,
    /// Each with the part of the text that gives it.
    pub edges: Vec<([u32; 2], &'text str)>,
    /// Pairs that a table lists as no edge. They only say that their ends are on opposite sides.
    pub opposites: Vec<[u32; 2]>,
    /// The vertices that [`Self::named`] has made, by their names and columns.
    by_name: BTreeMap<(String, bool), u32>,
    /// What the first cells were taken as, by their bytes. A vertex's side is known only at the end.
    uses: BTreeMap<u32, Noted>,
}

pub struct Bigraph<'text> {
    pub graph: Graph<'text>,
    /// The vertices of each side, in their order.
    pub clauses: Vec<u32>,
    pub vars: Vec<u32>,
}

impl<'text> Graph<'text> {
    pub fn new(text: &'text str) -> Self {
        Self {
            text,
            vertices: Vec::new(),
            edges: Vec::new(),
            opposites: Vec::new(),
            by_name: BTreeMap::new(),
            uses: BTreeMap::new(),
        }
    }

    pub fn add_vertex(&mut self, name: String, written: &str) -> u32 {
        self.vertices.push((name, offset_in(self.text, written)));
        self.vertices.len() as u32 - 1
    }

    /// The vertex that a cell names. A name that is `apart` is another vertex than the same one that is not.
    pub fn named(&mut self, cell: &str, is_apart: bool) -> u32 {
        let next = self.vertices.len() as u32;
        let vertex = *self.by_name.entry((cells::name(cell), is_apart)).or_insert(next);
        if vertex == next {
            self.add_vertex(cells::name(cell), cell);
        }
        self.note_vertex(cell, vertex);
        vertex
    }

    /// Notes what a cell was taken as, for the preview.
    pub fn note(&mut self, cell: &str, taken_as: CellUse) {
        self.keep(cell, Noted::Use(taken_as));
    }

    pub fn note_vertex(&mut self, cell: &str, vertex: u32) {
        self.keep(cell, Noted::Vertex(vertex));
    }

    fn keep(&mut self, cell: &str, noted: Noted) {
        if self.uses.len() < MOST_NOTED {
            self.uses.insert(offset_in(self.text, cell), noted);
        }
    }

    /// The two sides of a graph whose vertices have names. The first `var_count` vertices are variables, in
    /// their order, and the other variables follow in their natural order.
    pub fn sides_by_name(self, var_count: usize) -> Result<Bigraph<'text>, Diagnostic> {
        // Collections of bipartite graphs often number each side from 1.
        let offering = |error: Diagnostic| error.offering(Doubt::SeparateColumns, true);
        let mut bigraph = self.two_coloured(var_count).map_err(offering)?;
        let Bigraph { graph, vars, .. } = &mut bigraph;
        sort_by_key(vars, |&var| (var.min(var_count as u32), natural_key(graph.name(var))));
        Ok(bigraph)
    }

    pub fn name(&self, vertex: u32) -> &str {
        &self.vertices[vertex as usize].0
    }

    /// The first `var_count` vertices are variables. In a component with none of them, the first
    /// vertex is a clause.
    pub fn two_coloured(self, var_count: usize) -> Result<Bigraph<'text>, Diagnostic> {
        let count = self.vertices.len();
        // A pair that is no edge tells the sides of two parts that nothing else joins.
        let mut parts = UnionFind::new(count);
        let mut join = |[first, second]: [u32; 2]| {
            let root = parts.find(first as usize);
            let is_new = root != parts.find(second as usize);
            parts.join(root, second as usize);
            is_new
        };
        let mut pairs = Vec::from_iter(self.edges.iter().map(|edge| edge.0));
        pairs.iter().for_each(|&pair| _ = join(pair));
        pairs.extend(self.opposites.iter().filter(|&&pair| join(pair)));
        let arcs = pairs.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        let neighbours = Rows::grouped(count, arcs);
        let (mut is_clause, mut parents) = (vec![None; count], vec![0; count]);
        for root in 0..count {
            let mut queue = VecDeque::from_iter(is_clause[root].is_none().then_some(root));
            is_clause[root].get_or_insert(root >= var_count);
            while let Some(vertex) = queue.pop_front() {
                for other in neighbours[vertex].iter().map(|&other| other as usize) {
                    if is_clause[other].is_none() {
                        is_clause[other] = is_clause[vertex].map(|side| !side);
                        parents[other] = vertex as u32;
                        queue.push_back(other);
                    }
                }
            }
        }
        let is_odd =
            |([a, b], _): &&([u32; 2], _)| is_clause[*a as usize] == is_clause[*b as usize];
        if let Some(&(ends, _)) = self.edges.iter().find(is_odd) {
            return Err(self.refusal(&odd_cycle(ends, &parents)));
        }
        let (clauses, vars) =
            (0..count as u32).partition(|&vertex| is_clause[vertex as usize] == Some(true));
        Ok(Bigraph { graph: self, clauses, vars })
    }

    /// The error stands at the cycle's last edge in the text, which is the one that closed it.
    fn refusal(&self, cycle: &[u32]) -> Diagnostic {
        let following = map_of(cycle.iter().zip(cycle.iter().cycle().skip(1)));
        let is_on_cycle = |([a, b], _): &&([u32; 2], _)| {
            following.get(a) == Some(&b) || following.get(b) == Some(&a)
        };
        let (_, written) = self.edges.iter().rfind(is_on_cycle).expect("a cycle has an edge");
        let named = |&vertex| self.name(vertex).chars().take(30).collect::<String>();
        let mut names: Vec<_> = cycle.iter().take(MOST_NAMED).map(named).collect();
        names.extend((cycle.len() > MOST_NAMED).then(|| "…".into()));
        names.push(named(&cycle[0]));
        let described = format!("{}, of length {}", names.join(" – "), cycle.len());
        Problem::OddCycle(&described).at(place_in(self.text, written))
    }
}

/// The two ends have one colour, and so lie equally deep in the tree of a breadth-first search.
fn odd_cycle([mut one, mut other]: [u32; 2], parents: &[u32]) -> Vec<u32> {
    let (mut cycle, mut way_back) = (vec![one], Vec::new());
    while one != other {
        way_back.push(other);
        (one, other) = (parents[one as usize], parents[other as usize]);
        cycle.push(one);
    }
    cycle.extend(way_back.into_iter().rev());
    cycle
}

impl<'text> Bigraph<'text> {
    /// The graph whose first so many vertices are its clauses.
    pub fn with_first_as_clauses(graph: Graph<'text>, count: usize) -> Self {
        let clauses = (0..count as u32).collect();
        let vars = (count as u32..graph.vertices.len() as u32).collect();
        Self { graph, clauses, vars }
    }

    /// What the first cells were taken as, by the bytes at which they start.
    pub fn cell_uses(&self) -> BTreeMap<u32, CellUse> {
        let mut sides = vec![CellUse::Variable; self.graph.vertices.len()];
        self.clauses.iter().for_each(|&clause| sides[clause as usize] = CellUse::Clause);
        map_of(self.graph.uses.iter().map(|(&start, &noted)| match noted {
            Noted::Use(taken_as) => (start, taken_as),
            Noted::Vertex(vertex) => (start, sides[vertex as usize]),
        }))
    }

    pub fn into_formula(self) -> Result<Converted, Diagnostic> {
        let Self { graph, clauses, vars } = self;
        limits::check(vars.len(), limits::VARIABLES, "variables", Place::START)?;
        let mut formula = Formula::new(vars.len());
        let mut var_of = vec![None; graph.vertices.len()];
        for (var, &vertex) in formula.vars().zip(&vars) {
            var_of[vertex as usize] = Some(var);
            if formula.var_name(var) != graph.name(vertex) {
                formula.var_names.insert(var, graph.name(vertex).to_owned());
            }
        }
        let arcs = graph.edges.iter().flat_map(|&([a, b], _)| [(a, b), (b, a)]);
        let members = arcs.filter_map(|(from, to)| Some((from as usize, var_of[to as usize]?)));
        let members: Rows<Var> = Rows::grouped(graph.vertices.len(), members);
        for (index, &vertex) in clauses.iter().enumerate() {
            let (clause, mut own) =
                (ClauseId::from_index(index), members[vertex as usize].to_vec());
            own.sort_unstable();
            own.dedup();
            formula.push(own.into_iter().map(|var| Lit::new(var, true)));
            if formula.clause_label(clause) != graph.name(vertex) {
                formula.clause_labels.insert(clause, graph.name(vertex).to_owned());
            }
        }
        let clause_starts = clauses.iter().map(|&it| graph.vertices[it as usize].1).collect();
        Ok(Converted { formula, clause_starts, is_converted: false })
    }
}
