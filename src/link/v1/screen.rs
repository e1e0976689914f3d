//! The key `screen`: where the user is looking.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::sparse::sparse;
use crate::document::{Arrangement, Focus, OrderChoice, Permutation};
use crate::figure::Camera;
use crate::formula::{ClauseId, Var};
use crate::gallery::cars::{FEWEST_CARS, MOST_CARS};
use crate::gallery::crossing::Side;
use crate::gallery::partition::Construction;
use crate::gallery::{Exercise, Recipe};
use crate::order::{Cases, Moment, Pick, Schedule, Vertex};
use crate::solve::{Cell, Task};
use crate::view::views::cut::Cut;
use crate::view::views::intervals::BarMode;
use crate::view::views::pages::{Gallery, Proof};
use crate::view::views::{Views, csp};
use crate::view::{self, Basis, Bookmark, Landing, ViewId};

sparse! {
    struct Screen {
        view: ViewId,
        schedule: Schedule,
        moment: Moment,
        step: Option<usize>,
        pool: bool,
        picks: Vec<Pick>,
        costs: bool,
        hand_on_line: bool,
        play: Option<BarMode>,
        obstruction: usize,
        cases: Vec<usize>,
        proposed_variables: Vec<u32>,
        proposed_clauses: Vec<u32>,
        task: Task,
        sweep: usize,
        cell: Option<Cell>,
        clause: Option<u32>,
        variable: Option<u32>,
        picked_as_written: bool,
        sample: Option<u32>,
        model: Option<u32>,
        tidy: bool,
        any_order: bool,
        orders: Choice,
        solver_order: Option<Task>,
        kept_orders: Option<KeptOrders>,
        aside_variables: Vec<u32>,
        aside_clauses: Vec<u32>,
        lines_off: Vec<u32>,
        unweighted: bool,
        cars: Option<usize>,
        stage: usize,
        cut: Option<usize>,
        side: Side,
        assignment: usize,
        holes: Vec<(ClauseId, Var)>,
        construction: Construction,
        csp: Option<Csp>,
        proof: Proof,
        recipe: Option<Recipe>,
        exercise: Option<Exercise>,
        slide: Option<usize>,
        hides_answers: bool,
        camera: Option<Camera>,
        present: bool,
        embed: bool,
    }
}

sparse! {
    /// The three keys of a screen that give its orders.
    struct Orders {
        orders: Choice,
        solver_order: Option<Task>,
        kept_orders: Option<KeptOrders>,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Choice {
    #[default]
    Written,
    Clauses,
    Variables,
    Solver,
    Found,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeptOrders {
    variables: Vec<Var>,
    clauses: Vec<ClauseId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Csp {
    variables: usize,
    completed: bool,
}

impl Orders {
    pub fn of(Arrangement { choice, kept }: &Arrangement) -> Self {
        let (orders, solver_order) = match *choice {
            OrderChoice::Written => (Choice::Written, None),
            OrderChoice::Clauses => (Choice::Clauses, None),
            OrderChoice::Variables => (Choice::Variables, None),
            OrderChoice::Solver(task) => (Choice::Solver, Some(task)),
            OrderChoice::Found => (Choice::Found, None),
        };
        let kept_orders = kept
            .as_ref()
            .map(|kept| KeptOrders { variables: kept.vars.clone(), clauses: kept.clauses.clone() });
        Self { orders, solver_order, kept_orders }
    }

    /// `task` is that of the table view, which the solver's orders follow unless they name their own.
    pub fn live(self, task: Task) -> Arrangement {
        let choice = match (self.solver_order, self.orders) {
            (Some(own_task), _) => OrderChoice::Solver(own_task),
            (None, Choice::Solver) => OrderChoice::Solver(task),
            (None, Choice::Written) => OrderChoice::Written,
            (None, Choice::Clauses) => OrderChoice::Clauses,
            (None, Choice::Variables) => OrderChoice::Variables,
            (None, Choice::Found) => OrderChoice::Found,
        };
        let kept = self
            .kept_orders
            .map(|kept| Rc::new(Permutation { vars: kept.variables, clauses: kept.clauses }));
        Arrangement { choice, kept }
    }
}

/// Whether each vertex's place on screen is its place in the text.
fn is_as_written(screen: &view::Screen, focus: &Focus) -> bool {
    screen.basis() == Basis::Written
        || (screen.orders == OrderChoice::Written && focus.kept_orders.is_none())
}

/// The value, unless it is its view's default.
fn unless_default<T: Default + PartialEq>(value: &T) -> Option<&T> {
    (*value != T::default()).then_some(value)
}

impl Screen {
    pub fn of(Bookmark { document, screen, landing }: &Bookmark) -> Self {
        let focus = &document.focus;
        let views = &screen.views;
        let arrangement = Arrangement { choice: screen.orders, kept: focus.kept_orders.clone() };
        let Orders { orders, solver_order, kept_orders } = Orders::of(&arrangement);
        let picked = landing.place.or(focus.selected);
        let is_picked_by_name = landing.place.is_none() && focus.selected.is_some();
        let index = |vertex: &Vertex| vertex.index() as u32;
        let is_var = |vertex: &Vertex| vertex.as_var().is_some();
        Self {
            view: screen.view,
            schedule: views.merge.schedule,
            moment: views.merge.moment,
            step: landing.step,
            pool: views.merge.wants_pool,
            picks: focus.picks.clone(),
            costs: views.merge.shows_grid,
            hand_on_line: views.hand.is_on_line,
            play: views.intervals.mode,
            cases: focus.cases.tried(),
            proposed_variables: focus.proposed.iter().filter(|it| is_var(it)).map(index).collect(),
            proposed_clauses: focus.proposed.iter().filter(|it| !is_var(it)).map(index).collect(),
            obstruction: views.obstructions.index,
            task: views.tables.task,
            sweep: views.tables.step,
            cell: focus.cell,
            clause: picked.filter(|vertex| !is_var(vertex)).as_ref().map(index),
            variable: picked.filter(is_var).as_ref().map(index),
            picked_as_written: is_picked_by_name && !is_as_written(screen, focus),
            sample: views.models.sample,
            model: views.models.rank,
            tidy: screen.is_tidy,
            any_order: views.obstructions.is_any_order,
            orders,
            solver_order,
            kept_orders,
            aside_variables: focus.aside.iter().filter(|it| is_var(it)).map(index).collect(),
            aside_clauses: focus.aside.iter().filter(|it| !is_var(it)).map(index).collect(),
            lines_off: focus.lines_off.iter().copied().collect(),
            unweighted: views.models.is_unweighted,
            cars: unless_default(&views.cars).map(|cars| cars.count()),
            stage: views.ordering.stage,
            cut: views.cut.place,
            side: views.cut.side,
            assignment: views.cut.assignment,
            holes: focus.holes.clone(),
            construction: views.partition.construction,
            csp: unless_default(&views.csp)
                .map(|csp| Csp { variables: csp.var_count(), completed: csp.is_completed }),
            proof: views.proof,
            recipe: unless_default(&views.gallery).map(|gallery| gallery.recipe()),
            exercise: unless_default(&views.exercise).map(|practice| practice.0.clone()),
            hides_answers: screen.hides_answers,
            camera: screen.camera,
            ..Self::default()
        }
    }

    fn views(&self) -> Views {
        let mut views = Views::default();
        views.merge.schedule = self.schedule;
        views.merge.moment = self.moment;
        views.merge.wants_pool = self.pool;
        views.merge.shows_grid = self.costs;
        views.hand.is_on_line = self.hand_on_line;
        views.intervals.mode = self.play;
        views.obstructions.index = self.obstruction;
        views.obstructions.is_any_order = self.any_order;
        views.tables.task = self.task;
        views.tables.step = self.sweep;
        views.models.sample = self.sample;
        views.models.rank = self.model;
        views.models.is_unweighted = self.unweighted;
        views.cars.added = self.cars.map_or(0, |it| it.clamp(FEWEST_CARS, MOST_CARS) - FEWEST_CARS);
        views.ordering.stage = self.stage;
        views.cut = Cut { place: self.cut, side: self.side, assignment: self.assignment };
        views.partition.construction = self.construction;
        views.csp =
            self.csp.map(|it| csp::Csp::new(it.variables, it.completed)).unwrap_or_default();
        views.proof = self.proof;
        views.gallery = self.recipe.map(Gallery::new).unwrap_or_default();
        if let Some(exercise) = &self.exercise {
            views.exercise.0 = exercise.clone();
            views.exercise.0.answer.truncate(Exercise::LONGEST_ANSWER);
        }
        views
    }

    /// The live screen, with what of this one points into the formula.
    pub fn live(self) -> (view::Screen, Focus, Landing) {
        let views = self.views();
        let Self { orders, solver_order, kept_orders, .. } = self;
        let Arrangement { choice, kept } =
            Orders { orders, solver_order, kept_orders }.live(self.task);
        let screen = view::Screen {
            view: self.view,
            views,
            orders: choice,
            is_tidy: self.tidy,
            hides_answers: self.hides_answers,
            camera: self.camera,
        };
        let var = |index: u32| Vertex::Var(Var::from_index(index as usize));
        let clause = |index: u32| Vertex::Clause(ClauseId::from_index(index as usize));
        let cases = Cases::after(self.cases);
        let mut focus = Focus {
            cases,
            kept_orders: kept,
            cell: self.cell,
            picks: self.picks,
            ..Focus::default()
        };
        focus.holes.extend(self.holes.into_iter().take(Focus::MOST_HOLES));
        focus.lines_off.extend(self.lines_off.into_iter().take(Focus::MOST_ASIDE));
        let aside = self.aside_variables.into_iter().map(var);
        for vertex in aside.chain(self.aside_clauses.into_iter().map(clause)) {
            if focus.aside.len() < Focus::MOST_ASIDE && !focus.aside.contains(&vertex) {
                focus.aside.push(vertex);
            }
        }
        let proposed = self.proposed_variables.into_iter().map(var);
        for vertex in proposed.chain(self.proposed_clauses.into_iter().map(clause)) {
            if !focus.proposed.contains(&vertex) {
                focus.toggle_proposed(vertex);
            }
        }
        let mut landing = Landing { step: self.step, place: None };
        let picked = self.clause.map(clause).or(self.variable.map(var));
        if self.picked_as_written || is_as_written(&screen, &focus) {
            focus.selected = picked;
        } else {
            landing.place = picked;
        }
        (screen, focus, landing)
    }
}
