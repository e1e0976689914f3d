//! Moving intervals by hand: against a fixed graph, or with the formula following.

use super::action::{BarChange, Dialog, ScreenChange};
use super::model::State;
use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::link::{Play, View, Work};
use crate::order::{BestFit, Sketch, Vertex};
use crate::worker::Edit;

impl State {
    pub(super) fn with_bars_changed(&mut self, change: BarChange) -> Option<Work> {
        let (written, work) = (self.written(), self.work.clone());
        let with = |sketch: &Sketch| Some(Work { bars: sketch.spans().to_vec(), ..work });
        if matches!(change, BarChange::TakeUp) {
            if self.screen.view != View::Intervals || !Sketch::can_hold(&written.graph) {
                return None;
            }
            (self.screen.play, self.screen.clause) = (Some(Play::Fit), None);
            return with(&Sketch::of_merge(&written.graph, &self.analysis()));
        }
        let (board, graph) = (self.subject().board()?, &written.graph);
        let mut sketch = Sketch::clone(&board.sketch);
        match (change, self.screen.play?) {
            (BarChange::Move(vertex, span), _) if sketch.get(vertex)? == span => None,
            (BarChange::Move(vertex, span), play) => {
                sketch.set(vertex, Some(span));
                if play == Play::Fit { with(&sketch) } else { self.following(&sketch) }
            }
            (BarChange::Choose(vertex), Play::Draw) => {
                self.change_screen(ScreenChange::Pick(Some(vertex)));
                None
            }
            (BarChange::Remove(vertex) | BarChange::Choose(vertex), Play::Fit) => {
                let left_out = Vec::from_iter(sketch.get(vertex).map(|_| vertex));
                (self.screen.clause, self.screen.variable) = (None, None);
                with(&BestFit::of(graph, &left_out).sketch)
            }
            (BarChange::Apart, Play::Fit) => with(&Sketch::apart(graph)),
            (BarChange::Best, Play::Fit) => with(&board.best.as_ref()?.sketch),
            (BarChange::Remove(vertex), Play::Draw) => {
                sketch.get(vertex)?;
                sketch.remove(vertex);
                (self.screen.clause, self.screen.variable) = (None, None);
                self.redrawn(Edit::Remove(vertex), &sketch, self.parted_without(vertex))
            }
            (BarChange::Add(vertex), Play::Draw) if sketch.spans().len() < Sketch::MOST_BARS => {
                sketch.insert(vertex);
                let edit = if vertex.as_var().is_some() { Edit::AddVar } else { Edit::AddClause };
                self.redrawn(edit, &sketch, self.work.parted.clone())
            }
            _ => None,
        }
    }

    /// The work in which each clause has exactly the variables that its bar overlaps.
    fn following(&mut self, sketch: &Sketch) -> Option<Work> {
        let formula = &self.written().formula;
        let (mut clauses, mut parted) = (Vec::new(), Vec::new());
        for clause in formula.clause_ids() {
            let overlaps = |var| sketch.overlap((clause, var)) == Some(true);
            let (mut kept, gone): (Vec<Lit>, Vec<Lit>) =
                self.literals_ever_in(formula, clause).partition(|it| overlaps(it.var()));
            let is_new = |var: &Var| overlaps(*var) && kept.iter().all(|it| it.var() != *var);
            let new: Vec<Lit> =
                formula.vars().filter(is_new).map(|var| Lit::new(var, true)).collect();
            kept.extend(new);
            if kept != formula.clause(clause) {
                kept.sort_by_key(|literal| literal.var());
            }
            parted.extend(gone.into_iter().map(|it| (clause.index() as u32, it.to_dimacs())));
            clauses.push(kept);
        }
        if formula.clause_ids().all(|clause| formula.clause(clause) == clauses[clause.index()]) {
            return Some(Work { bars: sketch.spans().to_vec(), ..self.work.clone() });
        }
        self.redrawn(Edit::Redraw(clauses), sketch, parted)
    }

    /// The clause's literals, and then those that drawing has taken from it.
    fn literals_ever_in(&self, formula: &Formula, clause: ClauseId) -> impl Iterator<Item = Lit> {
        let is_own = move |&&(index, number): &&(u32, i32)| {
            index as usize == clause.index()
                && (1..=formula.var_count()).contains(&(number.unsigned_abs() as usize))
        };
        let parted = self.work.parted.iter().filter(is_own).map(|it| Lit::from_dimacs(it.1));
        formula.clause(clause).iter().copied().chain(parted)
    }

    fn parted_without(&self, gone: Vertex) -> Vec<(u32, i32)> {
        let (formula, edit) = (&self.written().formula, Edit::Remove(gone));
        let mut parted = Vec::new();
        for (index, clause) in
            (0..).zip(formula.clause_ids().filter(|&it| Vertex::Clause(it) != gone))
        {
            let literals =
                self.literals_ever_in(formula, clause).skip(formula.clause(clause).len());
            parted.extend(
                literals.filter_map(|it| edit.follow(it)).map(|it| (index, it.to_dimacs())),
            );
        }
        parted
    }

    /// A text that is no CNF is replaced by one only once the user has agreed.
    fn redrawn(&mut self, edit: Edit, sketch: &Sketch, parted: Vec<(u32, i32)>) -> Option<Work> {
        let parsed = &self.last_read.parsed;
        if parsed.is_converted {
            let formula = &parsed.analysis.formula;
            let as_it_is =
                Edit::Rearrange(formula.vars().collect(), formula.clause_ids().collect());
            self.dialog = Some(Dialog::Rewrite(as_it_is));
            return None;
        }
        let work = self.edited_work(&edit, edit.rewrite(parsed)?.into());
        Some(Work { bars: sketch.spans().to_vec(), parted, ..work })
    }
}
