//! A graph as it was read, its two sides, and its formula.

use std::collections::VecDeque;

use crate::formula::{ClauseId, Formula, Lit, Rows, Var};
use crate::input::logic::Converted;
use crate::input::text::{offset_in, place_in};
use crate::input::{Diagnostic, Place, Problem, limits};
use crate::sorting::map_of;

/// Of an odd cycle, in an error.
const MOST_NAMED: usize = 15;

pub struct Graph<'text> {
    text: &'text str,
    /// Each vertex's name, and the byte at which the text first has it.
    vertices: Vec<(String, u32)>,
    /// Each with the part of the text that gives it.
    pub edges: Vec<([u32; 2], &'text str)>,
}

pub struct Bigraph<'text> {
    pub graph: Graph<'text>,
    /// The vertices of each side, in their order.
    pub clauses: Vec<u32>,
    pub vars: Vec<u32>,
}

impl<'text> Graph<'text> {
    pub fn new(text: &'text str) -> Self {
        Self { text, vertices: Vec::new(), edges: Vec::new() }
    }

    pub fn add_vertex(&mut self, name: String, written: &str) -> u32 {
        self.vertices.push((name, offset_in(self.text, written)));
        self.vertices.len() as u32 - 1
    }

    pub fn name(&self, vertex: u32) -> &str {
        &self.vertices[vertex as usize].0
    }

    /// The first `var_count` vertices are variables. In a component with none of them, the first
    /// vertex is a clause.
    pub fn two_coloured(self, var_count: usize) -> Result<Bigraph<'text>, Diagnostic> {
        let count = self.vertices.len();
        let arcs = self.edges.iter().flat_map(|&([a, b], _)| [(a as usize, b), (b as usize, a)]);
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

impl Bigraph<'_> {
    pub fn into_formula(self, swaps_sides: bool) -> Result<Converted, Diagnostic> {
        let Self { graph, clauses, vars } = self;
        let (clauses, vars) = if swaps_sides { (vars, clauses) } else { (clauses, vars) };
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
