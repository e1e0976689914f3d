//! What a link leaves open, and the range of each control, whatever a link says.

use super::{Csp, OrderChoice, Play, Screen, Source, View, Work};
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::gallery::exercise::Kind;
use crate::gallery::partition::Construction;
use crate::gallery::{Exercise, Recipe};
use crate::gallery::{Family, csp};
use crate::order::{Analysis, Trace, Vertex};
use crate::solve::{Task, Weighing};

pub const MOST_VARIABLES: usize = 10_000;
pub const MOST_DROPPED: usize = 4;
/// The page runs the pool again for each step, which would hold it up on a larger graph.
const LARGEST_POOLED: usize = 300_000;
const MOST_ASIDE: usize = 50;

pub fn widest(family: Family) -> usize {
    if family == Family::Parity { 6 } else { 30 }
}

impl Work {
    /// The text, with all that decides how it is read.
    pub fn source(&self) -> Source {
        Source {
            text: self.text.clone(),
            dialect: self.dialect,
            choices: self.readings.clone(),
            graph: self.graph,
            swaps_sides: self.swap_sides,
            var_order: self.order,
            flipped: self.flipped.clone(),
            is_renumbered: self.renumbered,
        }
    }

    pub fn fixed_in(&self, formula: &Formula) -> Vec<Lit> {
        let exists =
            |number: &i32| (1..=formula.var_count()).contains(&(number.unsigned_abs() as usize));
        self.fixed.iter().copied().filter(exists).map(Lit::from_dimacs).collect()
    }

    pub fn repairs_in(&self, formula: &Formula) -> Vec<(ClauseId, Var)> {
        let edge = |&(clause, var): &(u32, u32)| {
            (ClauseId::from_index(clause as usize), Var::from_index(var as usize))
        };
        let exists = |(clause, var): &(ClauseId, Var)| {
            clause.index() < formula.clause_count() && var.index() < formula.var_count()
        };
        self.repairs.iter().map(edge).filter(exists).collect()
    }

    pub fn numbers_or_default(&self, construction: Construction) -> &str {
        self.numbers.as_deref().unwrap_or(match construction {
            Construction::Printed => "2 2 3 2 3 2",
            Construction::Repaired => "2 2",
        })
    }
}

impl Screen {
    /// As a `step`, this lies beyond any view's last.
    pub const LAST_STEP: usize = u32::MAX as usize;

    /// The structure view always has the tidy merge, and the ps-width beside it must be of the same.
    pub(crate) fn is_tidy(&self) -> bool {
        self.tidy || self.view == View::Structure
    }

    /// Whether it is an interval bigraph: its intervals, or a minimal obstruction.
    pub fn show_graph_answer(&mut self) {
        (self.view, self.any_order, self.tidy) = (View::Obstructions, true, true);
        (self.orders, self.solver_order) = (OrderChoice::Found, None);
    }

    /// Bars that are moved by hand have no orders, and stand in the rows of the text.
    pub fn playing(&self) -> Option<Play> {
        self.play.filter(|_| self.view == View::Intervals)
    }

    pub fn order_choice(&self) -> OrderChoice {
        match self.solver_order {
            _ if self.playing().is_some() => OrderChoice::Written,
            Some(_) => OrderChoice::Solver,
            None => self.orders,
        }
    }

    /// The answer whose orders count as the solver's.
    pub fn solver_task(&self) -> Task {
        self.solver_order.unwrap_or(self.task)
    }

    /// Whether the view depends on the text.
    pub fn reads_text(&self) -> bool {
        self.view.shows_formula() || (self.view == View::Exercise && self.exercise_or_default().own)
    }

    pub fn selected_in(&self, formula: &Formula) -> Option<Vertex> {
        let clause = self.clause.and_then(|index| formula.clause_ids().nth(index as usize));
        let var = || formula.vars().nth(self.variable? as usize);
        clause.map(Vertex::Clause).or_else(|| var().map(Vertex::Var))
    }

    pub fn aside_in(&self, formula: &Formula) -> Vec<Vertex> {
        let vars = self.aside_variables.iter().filter_map(|&it| formula.vars().nth(it as usize));
        let clauses =
            self.aside_clauses.iter().filter_map(|&it| formula.clause_ids().nth(it as usize));
        vars.map(Vertex::Var).chain(clauses.map(Vertex::Clause)).take(MOST_ASIDE).collect()
    }

    pub fn is_pooled(&self, analysis: &Analysis) -> bool {
        self.pool && analysis.graph.size() <= LARGEST_POOLED
    }

    /// The run that the merge view steps through.
    pub fn trace(&self, analysis: &Analysis) -> Trace {
        if self.is_pooled(analysis) {
            Trace::of_pool(&analysis.graph, self.schedule)
        } else {
            Trace::new(&analysis.graph, analysis.merge.k(), self.schedule)
        }
    }

    pub fn weighing(&self, formula: &Formula) -> Weighing {
        let is_weighed =
            formula.literal_weights.is_some() && !self.unweighted && !formula.has_negative_weight();
        if is_weighed { Weighing::ByLiterals } else { Weighing::Uniform }
    }

    /// Whether the editor and the results are left out.
    pub fn is_bare(&self) -> bool {
        self.present || self.embed
    }

    pub fn csp_or_default(&self) -> Csp {
        let Csp { variables, completed } =
            self.csp.unwrap_or(Csp { variables: 4, completed: false });
        Csp { variables: variables.clamp(*csp::SIZES.start(), *csp::SIZES.end()), completed }
    }

    pub fn recipe_or_default(&self) -> Recipe {
        let recipe =
            self.recipe.unwrap_or(Recipe { width: 5, k: 1, ..Recipe::new(Family::Interval, 30) });
        let (size, width) =
            (recipe.size.clamp(5, MOST_VARIABLES), recipe.width.clamp(2, widest(recipe.family)));
        Recipe {
            size,
            width,
            k: recipe.k.min(MOST_DROPPED),
            heaviest: recipe.heaviest.map(|_| 100),
            ..recipe
        }
    }

    pub fn exercise_or_default(&self) -> Exercise {
        self.exercise.clone().unwrap_or(Exercise::new(Kind::Obstruction, 1))
    }
}
