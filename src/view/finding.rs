//! What a view may need that is too slow to work out between two frames, and how it is found.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::tables::{Swept, sweeping};
use crate::budget::{Meter, OverBudget};
use crate::formula::Lit;
use crate::gallery::expansion::{Overview, expand};
use crate::link::{OrderChoice, Screen};
use crate::order::search::witness;
use crate::order::{Analysis, Subgraph, Vertex};
use crate::solve::{
    Cell, CutPicture, Distribution, Explanation, Solver, Structure, Task, Weighing,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Need {
    /// With these vertices of the written formula set aside.
    Structure(Vec<Vertex>),
    Witness,
    Sweep {
        task: Task,
        prefers_solver: bool,
    },
    Cut {
        swept: Swept,
        step: usize,
        cell: Option<Cell>,
    },
    Shares(Models),
    Expansion,
}

impl Need {
    pub fn sweep(screen: &Screen) -> Self {
        Self::Sweep {
            task: screen.task,
            prefers_solver: screen.order_choice() == OrderChoice::Solver,
        }
    }
}

/// A question about the models, in the numbering of the written formula.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Models {
    pub fixed: Vec<Lit>,
    pub weighing: Weighing,
    pub sample_count: usize,
    pub seed: u32,
}

impl Models {
    pub fn distribution(
        &self,
        written: &Analysis,
        meter: Meter,
    ) -> Result<Option<Distribution>, OverBudget> {
        let mut solver = Solver::new(&written.formula, meter).fixing(&self.fixed).projecting();
        solver.distribution(self.weighing, self.sample_count, self.seed.into())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Finding {
    Structure(Rc<Structure>),
    /// `None` for an interval formula.
    Witness(Option<Rc<Subgraph>>),
    Sweep(Swept),
    Cut(Rc<CutPicture>),
    /// `None` if there is no model.
    Shares(Option<Rc<Distribution>>),
    /// `None` if the expansion would be too large.
    Expansion(Option<Rc<Overview>>),
}

/// Finds things about one formula in one way of looking at it.
pub struct Finder {
    pub written: Rc<Analysis>,
    pub shown: Rc<Analysis>,
    /// The last sweep that was filled, since a visitor steps through it cut by cut.
    filled: Option<(Swept, Explanation)>,
}

impl Finder {
    pub fn new(written: Rc<Analysis>, shown: Rc<Analysis>) -> Self {
        Self { written, shown, filled: None }
    }

    /// `meter` makes a meter for each stage of the work.
    pub fn find<'report>(
        &mut self,
        need: &Need,
        meter: &dyn Fn() -> Meter<'report>,
    ) -> Result<Finding, OverBudget> {
        let (written, shown) = (&*self.written, &*self.shown);
        Ok(match need {
            Need::Structure(aside) => {
                Finding::Structure(Rc::new(Structure::of(written, shown, aside, &mut meter())))
            }
            Need::Witness => Finding::Witness(witness(&shown.graph, &mut meter())?.map(Rc::new)),
            &Need::Sweep { task, prefers_solver } => {
                Finding::Sweep(Swept::choose(written, shown, task, prefers_solver, meter)?)
            }
            Need::Cut { swept, step, cell } => {
                Finding::Cut(Rc::new(self.cut(swept, *step, *cell, &mut meter())?))
            }
            Need::Shares(models) => {
                Finding::Shares(models.distribution(written, meter())?.map(Rc::new))
            }
            Need::Expansion => {
                let expanded = expand(&shown.formula, &shown.graph, shown.merge.slots());
                Finding::Expansion(expanded.map(|expanded| Rc::new(expanded.overview())))
            }
        })
    }

    fn cut(
        &mut self,
        swept: &Swept,
        step: usize,
        cell: Option<Cell>,
        meter: &mut Meter,
    ) -> Result<CutPicture, OverBudget> {
        let mut run = match self.filled.take().filter(|(known, _)| known == swept) {
            Some((_, run)) => run,
            None => sweeping(swept.analysis(&self.shown), swept.task, swept.solver.is_some())
                .up_to(swept.last_cut(), meter)?
                .ok_or_else(|| meter.out_of_memory())?,
        };
        let picture = run.picture(step, cell, meter);
        self.filled = Some((swept.clone(), run));
        picture
    }
}
