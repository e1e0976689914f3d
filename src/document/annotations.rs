//! What points into a formula. A link may name vertices that its formula lacks, so views see only
//! what `within` lets through.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::orders::{Arrangement, Permutation};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::order::{Cases, Pick, Span, Vertex};
use crate::solve::Cell;
use crate::sorting::sort;

/// What the user has made on top of the text. Each change of it is a step for undo.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Annotations {
    /// Edges added by hand, each once, in the order in which they were added.
    pub repairs: Vec<(ClauseId, Var)>,
    /// Whether every view has those edges. In links from before `repairs_everywhere`, only Obstructions does.
    pub shares_repairs: bool,
    pub hand: Option<HandMerge>,
    /// The intervals by hand, the variables' first, with `None` for a vertex that is left out.
    pub bars: Vec<Option<Span>>,
    /// Literals that drawing has taken from a clause. Each comes back with its sign when the two bars
    /// overlap again.
    pub erased: Vec<(ClauseId, Lit)>,
    /// The literals that Models holds true, at most one for each variable.
    pub fixed: Vec<Lit>,
    /// The variables that are hidden though the text shows them, or the other way round, ascending.
    pub flipped: Vec<Var>,
}

/// A merge by hand, which has a meaning only in the orders that it was made in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct HandMerge {
    pub arrangement: Arrangement,
    /// For each clause in those orders, the number of variables before it.
    pub slots: Vec<u32>,
}

/// The part of the formula that the user is looking at. A change of it is no step for undo.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Focus {
    pub selected: Option<Vertex>,
    /// The vertices that Structure is drawn without, the variables first.
    pub aside: Vec<Vertex>,
    /// The lines of the text whose rules Structure is drawn without.
    pub lines_off: BTreeSet<u32>,
    /// The vertices that are proposed as an obstruction while the answers are hidden, ascending.
    pub proposed: Vec<Vertex>,
    /// The literals that the figure of a cut leaves out, to show what a hole costs.
    pub holes: Vec<(ClauseId, Var)>,
    /// How far the proof of the obstruction on show has come.
    pub cases: Cases,
    /// Orders that are held, so that neither an edit nor a later search moves what is on screen.
    pub kept_orders: Option<Rc<Permutation>>,
    /// The cell that is picked in the table on screen.
    pub cell: Option<Cell>,
    /// The clauses that were picked from the pool on screen.
    pub picks: Vec<Pick>,
}

fn has_vertex(formula: &Formula, vertex: Vertex) -> bool {
    match vertex {
        Vertex::Var(var) => var.index() < formula.var_count(),
        Vertex::Clause(clause) => clause.index() < formula.clause_count(),
    }
}

impl Annotations {
    /// More repairs than anyone makes by hand. The limit bounds the work that a link can ask for.
    pub const MOST_REPAIRS: usize = 1000;

    /// The annotations whose vertices the formula has.
    pub fn within(&self, formula: &Formula) -> Self {
        let has_var = |var| has_vertex(formula, Vertex::Var(var));
        let has_clause = |clause| has_vertex(formula, Vertex::Clause(clause));
        let mut valid = self.clone();
        let lacks = |clause, var| formula.clause(clause).iter().all(|literal| literal.var() != var);
        valid
            .repairs
            .retain(|&(clause, var)| has_clause(clause) && has_var(var) && lacks(clause, var));
        valid.erased.retain(|&(clause, literal)| has_clause(clause) && has_var(literal.var()));
        valid.fixed.retain(|literal| has_var(literal.var()));
        valid.flipped.retain(|&var| has_var(var));
        valid
    }

    /// The fixed and the hidden variables of one formula, as far as another has their names.
    pub fn carried(&self, from: &Formula, to: &Formula) -> Self {
        let counterparts = from.counterparts(to);
        let moved = |var: &Var| counterparts.get(var).copied();
        let fixed = |literal: &Lit| Some(Lit::new(moved(&literal.var())?, literal.is_positive()));
        let mut flipped = Vec::from_iter(self.flipped.iter().filter_map(moved));
        sort(&mut flipped);
        Self { fixed: self.fixed.iter().filter_map(fixed).collect(), flipped, ..Self::default() }
    }

    /// Takes a variable from free to true, from true to false, and from false to free.
    pub(super) fn cycle_fixed(&mut self, var: Var) {
        match self.fixed.iter().position(|literal| literal.var() == var) {
            None => self.fixed.push(Lit::new(var, true)),
            Some(place) if self.fixed[place].is_positive() => {
                self.fixed[place] = Lit::new(var, false);
            }
            Some(place) => _ = self.fixed.remove(place),
        }
    }

    /// Hides those of the variables that are shown, and shows the others.
    pub(super) fn flip(&mut self, vars: &[Var], formula: &Formula) {
        let mut is_flipped = vec![false; formula.var_count()];
        for var in self.flipped.iter().chain(vars) {
            if let Some(flag) = is_flipped.get_mut(var.index()) {
                *flag = !*flag;
            }
        }
        self.flipped = formula.vars().filter(|var| is_flipped[var.index()]).collect();
    }
}

impl Focus {
    /// Structure recomputes its picture for each vertex that is set aside, so their number is limited.
    pub const MOST_ASIDE: usize = 50;
    /// An obstruction has six vertices at most, and a room may name a few too many.
    pub const MOST_PROPOSED: usize = 12;
    /// The figure of a cut has no more literals.
    pub const MOST_HOLES: usize = 64;

    /// The focus, less any vertex that the formula lacks.
    pub fn within(&self, formula: &Formula) -> Self {
        let mut valid = self.clone();
        valid.selected.take_if(|vertex| !has_vertex(formula, *vertex));
        valid.aside.retain(|&vertex| has_vertex(formula, vertex));
        valid.lines_off.retain(|&off| formula.rules.lines.iter().any(|line| line.number == off));
        valid.proposed.retain(|&vertex| has_vertex(formula, vertex));
        valid.holes.retain(|&(clause, var)| {
            has_vertex(formula, Vertex::Clause(clause)) && has_vertex(formula, Vertex::Var(var))
        });
        valid
    }

    /// Leaves a literal out of the figure of a cut, or puts it back.
    pub fn toggle_hole(&mut self, clause: ClauseId, var: Var) {
        match self.holes.iter().position(|&hole| hole == (clause, var)) {
            Some(place) => _ = self.holes.remove(place),
            None if self.holes.len() < Self::MOST_HOLES => self.holes.push((clause, var)),
            None => {}
        }
    }

    /// Proposes a vertex for an obstruction, or withdraws it.
    pub fn toggle_proposed(&mut self, vertex: Vertex) {
        match self.proposed.binary_search(&vertex) {
            Ok(place) => _ = self.proposed.remove(place),
            Err(place) if self.proposed.len() < Self::MOST_PROPOSED => {
                self.proposed.insert(place, vertex)
            }
            Err(_) => {}
        }
    }

    /// Switches a line's rules off, or on again.
    pub fn toggle_line(&mut self, line: u32) {
        if !self.lines_off.remove(&line) && self.lines_off.len() < Self::MOST_ASIDE {
            self.lines_off.insert(line);
        }
    }

    /// Whether Structure is drawn with all of the formula.
    pub fn has_nothing_aside(&self) -> bool {
        self.aside.is_empty() && self.lines_off.is_empty()
    }

    /// Sets a vertex aside, or takes it back.
    pub fn toggle_aside(&mut self, vertex: Vertex) {
        if self.aside.contains(&vertex) {
            self.aside.retain(|&other| other != vertex);
        } else if self.aside.len() < Self::MOST_ASIDE {
            let var_count = self.aside.partition_point(|other| other.as_var().is_some());
            let place = if vertex.as_var().is_some() { var_count } else { self.aside.len() };
            self.aside.insert(place, vertex);
        }
    }
}
