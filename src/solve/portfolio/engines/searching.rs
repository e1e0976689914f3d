//! Search with component caching, in one of its ways to branch. The wrong way can take thousands of
//! times as long, so several race.

use crate::budget::{Meter, OverBudget, Phase};
use crate::solve::portfolio::engine::{Engine, Outcome, Turn};
use crate::solve::portfolio::level::Level;
use crate::solve::portfolio::method::Route;
use crate::solve::portfolio::program::{Program, Solution};
use crate::solve::problem::{Problem, Task};
use crate::solve::search::{self, Branching, Decomposition, Search};
use crate::solve::simplify::with_fewer_hidden;
use crate::solve::tuning::{HOPELESS_WIDTH, RESOLVING, SEARCH_SLICES};

pub struct Searching {
    route: Route,
    /// How many stages of `RESOLVING` come first. They make some searches far shorter and others longer.
    resolving_stages: usize,
    /// What is searched, if that is not the part itself.
    resolved: Option<Problem>,
    search: Option<Search>,
    /// The width of the tree decomposition, with the last level that looked for a better one.
    decomposition: Option<(f64, Option<Level>)>,
    last_decomposed_at: Option<Level>,
    /// The work since the search last started from its root.
    spent: u64,
}

impl Searching {
    pub fn by_decomposition() -> Self {
        Self { route: Route::SearchByDecomposition, ..Self::by_activity(0) }
    }

    pub fn by_activity(resolving_stages: usize) -> Self {
        let route = Route::SearchByActivity;
        Self {
            route,
            resolving_stages,
            resolved: None,
            search: None,
            decomposition: None,
            last_decomposed_at: None,
            spent: 0,
        }
    }

    /// `None` while that takes more work than all searches have at this level. Only MaxSAT gives it up,
    /// since there it would keep the cores waiting; a count has no likelier method.
    fn decompose(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Option<Branching>, OverBudget> {
        if self.last_decomposed_at.replace(turn.level) == Some(turn.level) {
            return Ok(None);
        }
        let allowance = match turn.filling.task {
            Task::MaxSat => turn.allowance.saturating_mul(SEARCH_SLICES),
            Task::Count => u64::MAX,
        };
        let decomposition = Decomposition::new(problem, allowance, meter)?;
        self.decomposition = decomposition.as_ref().map(|it| (it.width(), None));
        Ok(decomposition.map(|it| it.branching()))
    }

    /// `None` if the last stage of resolving changes nothing, so that another engine has this search.
    fn start(
        &mut self,
        problem: &Problem,
        branching: Branching,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Option<Search>, OverBudget> {
        let mut is_new = true;
        for (_, growth) in &RESOLVING[..self.resolving_stages] {
            let resolved =
                with_fewer_hidden(self.resolved.as_ref().unwrap_or(problem), *growth, meter)?;
            is_new = resolved.is_some();
            self.resolved = resolved.or(self.resolved.take());
        }
        let problem = self.resolved.as_ref().unwrap_or(problem);
        Ok(is_new.then(|| Search::new(problem, turn.filling.task, branching)))
    }
}

impl Engine for Searching {
    fn name(&self) -> &'static str {
        match (self.route, self.resolving_stages) {
            (Route::SearchByDecomposition, _) => "search along a decomposition",
            (_, 0) => "search by activity",
            _ => "search with fewer hidden variables",
        }
    }

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        meter.enter(Phase::Searching);
        if self.search.is_none() {
            let branching = match self.route {
                Route::SearchByDecomposition => self.decompose(problem, turn, meter)?,
                _ => Some(Branching::Busiest),
            };
            let Some(branching) = branching else { return Ok(Outcome::Unfinished) };
            self.search = self.start(problem, branching, turn, meter)?;
        }
        let Some(search) = &mut self.search else { return Ok(Outcome::Inapplicable) };
        // Once a level it looks for a better decomposition, and starts again if that promises half the work.
        if let Some((width, level)) = &mut self.decomposition
            && *width < HOPELESS_WIDTH
            && level.replace(turn.level) != Some(turn.level)
        {
            // The level is the seed, so that the tries are the same in a race and alone.
            let rival =
                Decomposition::best_within(problem, turn.allowance, turn.level.0.into(), meter)?;
            if rival.width() < *width - 1.0 {
                search.restart(rival.branching());
                (*width, self.spent) = (rival.width(), 0);
            }
        }
        self.spent += turn.allowance;
        let program =
            match search.run(self.resolved.as_ref().unwrap_or(problem), turn.allowance, meter)? {
                search::Outcome::Solved(circuit) => Some(Program::Circuit(Box::new(circuit))),
                search::Outcome::Unsatisfiable => None,
                search::Outcome::Unfinished => return Ok(Outcome::Unfinished),
                search::Outcome::OutOfMemory => return Ok(Outcome::OutOfMemory),
            };
        Ok(Outcome::Solved(Solution::of_program(problem, program, self.route, search.width())))
    }

    fn bytes(&self) -> usize {
        self.search.iter().map(Search::bytes).chain(self.resolved.iter().map(Problem::bytes)).sum()
    }

    fn work_left(&self) -> f64 {
        // A search that has made no progress still comes before one that could not start.
        let Some(done) = self.search.as_ref().map(Search::progress) else { return f64::INFINITY };
        (self.spent as f64 * (1.0 / done - 1.0)).min(f64::MAX)
    }
}
