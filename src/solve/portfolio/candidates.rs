//! Orders worth sweeping, and the choice of the cheapest.

use super::engine::{Outcome, Turn};
use super::method::Route;
use super::placement::{Placement, VarOrder};
use super::program::{Program, Solution};
use crate::budget::{Meter, OverBudget};
use crate::formula::{ClauseId, Var};
use crate::order::search::{self, Decision, Graph, Sifter};
use crate::order::{Incidence, Vertex};
use crate::solve::problem::Problem;
use crate::solve::sweep::{Cap, Grain, Steps, Sweep, WIDEST};
use crate::solve::tuning::{LAST_HOPE_FOR_SWEEPS, MOST_CROSSING, PROJECTING};

#[derive(PartialEq)]
pub struct Candidate {
    pub kind: VarOrder,
    pub vars: Vec<Var>,
    /// May lack unit clauses.
    clauses: Option<Vec<ClauseId>>,
    /// The clauses' own slots, where those are better than a merge would make them.
    slots: Vec<(ClauseId, u32)>,
}

pub enum Recognition {
    Interval(Candidate),
    NotInterval,
    Unknown,
}

/// The clauses that shape an ordering, and their graph. A unit clause can stand right after its
/// variable and cross no cut, so it must not count against a structure that the others have.
pub fn without_units(problem: &Problem) -> (Vec<ClauseId>, Incidence) {
    let clauses: Vec<ClauseId> = (0..problem.clause_count())
        .filter(|&clause| problem.clauses[clause].len() > 1)
        .map(ClauseId::from_index)
        .collect();
    let vars = |clause: &ClauseId| problem.clauses[clause.index()].iter().map(|lit| lit.var());
    let graph = Incidence::from_clauses(problem.var_count(), clauses.iter().map(vars));
    (clauses, graph)
}

impl Candidate {
    pub fn written(problem: &Problem) -> Self {
        let clauses = Some((0..problem.clause_count()).map(ClauseId::from_index).collect());
        Self { kind: VarOrder::Written, vars: problem.vars().collect(), clauses, slots: Vec::new() }
    }

    pub fn interval(
        problem: &Problem,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Recognition, OverBudget> {
        meter.spend(6 * problem.size())?;
        let (clauses, graph) = without_units(problem);
        Ok(match search::decide(&Graph::new(&graph), 0, allowance, meter)? {
            Decision::Exists(ordering) => {
                let kept = ordering.iter().filter_map(|vertex| vertex.as_clause());
                Recognition::Interval(Self {
                    kind: VarOrder::Interval,
                    vars: ordering.iter().filter_map(|vertex| vertex.as_var()).collect(),
                    clauses: Some(kept.map(|clause| clauses[clause.index()]).collect()),
                    slots: Vec::new(),
                })
            }
            Decision::Impossible => Recognition::NotInterval,
            Decision::Unknown => Recognition::Unknown,
        })
    }

    /// `ordering` is of a graph whose clauses are `clauses`, and needs `added` edges in all.
    pub fn found(ordering: &[Vertex], added: u64, clauses: &[ClauseId]) -> Self {
        let (mut vars, mut slots) = (Vec::new(), Vec::new());
        for &vertex in ordering {
            match vertex {
                Vertex::Var(var) => vars.push(var),
                Vertex::Clause(clause) => slots.push((clauses[clause.index()], vars.len() as u32)),
            }
        }
        let clauses = Some(slots.iter().map(|&(clause, _)| clause).collect());
        let kind = if added == 0 { VarOrder::Interval } else { VarOrder::NearInterval };
        Self { kind, vars, clauses, slots }
    }

    pub fn bytes(&self) -> usize {
        4 * (self.vars.len() + self.clauses.as_ref().map_or(0, Vec::len) + 2 * self.slots.len())
    }

    pub fn ordering(&self, problem: &Problem, placement: Placement) -> Vec<Vertex> {
        placement.ordering(problem, &self.vars, self.clauses.as_deref(), &self.slots)
    }

    fn placements(&self) -> impl Iterator<Item = Placement> {
        (!self.slots.is_empty()).then_some(Placement::Found).into_iter().chain(Placement::GENERAL)
    }

    /// Orders that keep the variables of each clause close together.
    pub fn layouts(problem: &Problem, meter: &mut Meter) -> Result<[Self; 2], OverBudget> {
        let graph = Graph::new(&problem.incidence());
        let (layered, greedy) =
            (search::breadth_first(&graph, meter)?, search::smallest_frontier(&graph, meter)?);
        let mut shortened = |kind, vars| {
            let vars = search::shorten_spans(&graph, vars, meter)?;
            Ok(Self { kind, vars, clauses: None, slots: Vec::new() })
        };
        Ok([shortened(VarOrder::BreadthFirst, layered)?, shortened(VarOrder::Greedy, greedy)?])
    }

    /// The best of the candidates' orders, improved for about `allowance` work, if few enough clauses
    /// cross its cuts.
    pub fn sifted<'all>(
        problem: &Problem,
        candidates: impl Iterator<Item = &'all Self>,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        meter.spend(20 * problem.size())?;
        let graph = Graph::new(&problem.incidence());
        let starts = candidates.map(|known| (known.kind, Sifter::new(&graph, known.vars.clone())));
        let cost = |(_, sifter): &(VarOrder, Sifter)| sifter.cost();
        let Some(start) = starts.min_by_key(cost).filter(|(_, best)| best.peak() <= MOST_CROSSING)
        else {
            return Ok(None);
        };
        let mut sifter = start.1.clone();
        sifter.sift(&graph, allowance, meter)?;
        let (kind, best) = std::cmp::min_by_key(start, (VarOrder::Sifted, sifter), cost);
        Ok(Some(Self { kind, vars: best.order, clauses: None, slots: Vec::new() }))
    }
}

/// The sweeps that one turn tries, and what stopped them.
pub struct Sweeps<'run> {
    problem: &'run Problem,
    turn: Turn<'run>,
    tried: usize,
    /// So many of those would fail at every later level too.
    out_of_memory: usize,
}

impl<'run> Sweeps<'run> {
    pub fn new(problem: &'run Problem, turn: Turn<'run>) -> Self {
        Self { problem, turn, tried: 0, out_of_memory: 0 }
    }

    /// Why none has solved the part.
    pub fn failure(&self) -> Outcome {
        match self.tried {
            0 => Outcome::Unfinished,
            all if all == self.out_of_memory && self.turn.level.0 >= LAST_HOPE_FOR_SWEEPS => {
                Outcome::OutOfMemory
            }
            _ => Outcome::TooWide,
        }
    }

    /// The part solved by the cheapest sweep within `cap`, if there is one.
    pub fn best_of<'all>(
        &mut self,
        candidates: impl IntoIterator<Item = &'all Candidate>,
        cap: Cap,
        meter: &mut Meter,
    ) -> Result<Option<Outcome>, OverBudget> {
        match self.cheapest(candidates.into_iter(), cap, meter)? {
            Some((sweep, order, placement)) => self.solved_by(sweep, order, placement, meter),
            None => Ok(None),
        }
    }

    /// The part solved by this sweep, unless projecting that takes too long.
    pub fn solved_by(
        &mut self,
        sweep: Sweep,
        order: VarOrder,
        placement: Placement,
        meter: &mut Meter,
    ) -> Result<Option<Outcome>, OverBudget> {
        let Self { problem, turn, .. } = *self;
        if sweep.is_dead() || !problem.has_hidden() {
            let route = if problem.has_rules() { Route::RuleSweep } else { Route::Sweep };
            let route = route(order, placement);
            let width = sweep.width();
            let program = (!sweep.is_dead()).then(|| Program::Sweep(Box::new(sweep)));
            let mut solution = Solution::of_program(problem, program, route, width);
            for part in solution.parts.iter_mut().filter(|_| turn.filling.keeps_clauses) {
                part.problem = Some(problem.clone());
            }
            return Ok(Some(Outcome::Solved(solution)));
        }
        // A sweep counts whole models, and projecting it may take more than the level allows.
        let by_size = turn.level.scale().saturating_mul(PROJECTING * problem.size() as u64);
        let shortages = meter.shortages();
        let projected =
            sweep.project(problem, by_size.saturating_add(turn.level.allowance()), meter)?;
        if meter.shortages() > shortages {
            self.out_of_memory = self.tried;
        }
        Ok(projected.map(|(circuit, width)| {
            let program = circuit.map(|circuit| Program::Circuit(Box::new(circuit)));
            Outcome::Solved(Solution::of_program(
                problem,
                program,
                Route::ProjectedSweep(order, placement),
                width,
            ))
        }))
    }

    /// About the words that each cell takes when the table is filled.
    fn words_per_cell(&self) -> u64 {
        if self.turn.filling.keeps_tables { 2 } else { 1 + self.problem.var_count() as u64 / 40 }
    }

    /// Whether there is memory to fill the sweep's tables.
    pub fn can_fill(&self, sweep: &Sweep, meter: &mut Meter) -> bool {
        let keeps_tables = self.turn.filling.keeps_tables;
        let cells_alive =
            if keeps_tables { sweep.total_cells() } else { 2 * sweep.largest_table() };
        let bytes = (8 * self.words_per_cell()).saturating_mul(cells_alive);
        meter.afford(bytes.saturating_add(sweep.bytes() as u64)).is_ok()
    }

    pub fn filling_work(&self, sweep: &Sweep) -> u64 {
        sweep.total_cells() * (2 + self.words_per_cell() / 4)
    }

    /// The search for it ends once it would cost more than it could save.
    fn cheapest<'all>(
        &mut self,
        candidates: impl Iterator<Item = &'all Candidate>,
        mut cap: Cap,
        meter: &mut Meter,
    ) -> Result<Option<(Sweep, VarOrder, Placement)>, OverBudget> {
        let problem = self.problem;
        let occurrences = std::cell::LazyCell::new(|| problem.occurrences());
        let (mut best, mut stop_at) = (None::<(Sweep, _, _)>, u64::MAX);
        let tries = candidates.flat_map(|it| it.placements().map(move |placement| (it, placement)));
        for (candidate, placement) in tries {
            let (work_before, shortages) = (meter.work(), meter.shortages());
            if work_before >= stop_at {
                break;
            }
            meter.spend(4 * problem.size())?;
            let ordering = candidate.ordering(problem, placement);
            let steps = Steps::new(problem, &ordering, Grain::Fused);
            let memory =
                meter.free_memory().saturating_sub(best.as_ref().map_or(0, |it| it.0.bytes()));
            let sweep = meter.with_memory(memory, |meter| {
                Sweep::tabulate(problem, &occurrences, steps, cap, meter)
            })?;
            let sweep = sweep.filter(|sweep| self.can_fill(sweep, meter));
            self.tried += 1;
            self.out_of_memory += usize::from(
                sweep.is_none() && (meter.shortages() > shortages || cap.width >= 16 * WIDEST),
            );
            let Some(sweep) = sweep else { continue };
            stop_at = if sweep.is_dead() { 0 } else { work_before + self.filling_work(&sweep) / 3 };
            cap.cells = sweep.total_cells() * 3 / 4;
            best = Some((sweep, candidate.kind, placement));
        }
        Ok(best)
    }
}
