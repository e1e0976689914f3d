//! A part with counts or parities: the DP on its rules as they are, beside the race on their CNF.
//!
//! Rules that lie along a line first get as much work as their CNF would cost in any case, and others the
//! less the larger their k is. The CNF's counters then run along the order that has come furthest.

use crate::budget::{Meter, OverBudget, Phase};
use crate::formula::{ClauseId, Var};
use crate::order::{Incidence, Intervals, Orders, Vertex, best_clause_order};
use crate::solve::conversion::{as_clauses, size_as_counters};
use crate::solve::portfolio::candidates::{Candidate, Recognition, Sweeps, without_units};
use crate::solve::portfolio::engine::{Engine, Outcome, Turn};
use crate::solve::portfolio::level::Level;
use crate::solve::portfolio::placement::{Placement, VarOrder};
use crate::solve::portfolio::race::{Lineup, Race};
use crate::solve::problem::Problem;
use crate::solve::sweep::{Cap, Grain, Sweep, WIDEST};
use crate::solve::tuning::{
    LAST_HOPE_FOR_SWEEPS, RECOGNISING, RULE_CELLS_BY_WORK, RULE_HEATS, RULES_AS_WRITTEN,
    RULES_BY_CNF_WORK, RULES_BY_COUNTERS, RULES_NARROW_K,
};

const PLACEMENTS: [Placement; 3] = [Placement::Late, Placement::Early, Placement::Merged];

enum Cnf {
    NotMade,
    Racing(Race),
    OutOfMemory,
}

pub struct OnRules {
    lineup: Lineup,
    candidates: Vec<Candidate>,
    /// The least k among the candidates.
    k: usize,
    is_out_of_memory: bool,
    cnf: Cnf,
    /// What the CNF's race has spent so far.
    cnf_work: u64,
}

/// One way to sweep, with the share of its steps that it has made.
#[derive(Clone, Copy)]
struct Entrant<'run> {
    candidate: &'run Candidate,
    placement: Placement,
    progress: f64,
}

impl Entrant<'_> {
    /// The variables in the direction in which the rules read them.
    fn vars(self) -> Vec<Var> {
        let mut vars = self.candidate.vars.clone();
        if self.placement == Placement::Early {
            vars.reverse();
        }
        vars
    }
}

/// The candidate of two orders of a graph whose clauses are `clauses`.
fn candidate(kind: VarOrder, ordering: &[Vertex], clauses: &[ClauseId]) -> Candidate {
    let mut candidate = Candidate::found(ordering, 0, clauses);
    candidate.kind = kind;
    candidate
}

/// The same intervals by their other ends, which give another ordering with no more added edges.
fn mirrored(graph: &Incidence, orders: &Orders) -> Vec<Vertex> {
    let bars =
        Intervals::of(&graph.rearranged(&orders.vars, &orders.clauses), orders.merge.slots());
    let vars = orders.vars.iter().copied().map(Vertex::Var).zip(&bars.vars.bars);
    let clauses = orders.clauses.iter().copied().map(Vertex::Clause).zip(&bars.clauses.bars);
    let mut all = Vec::from_iter(vars.chain(clauses));
    all.sort_by_key(|(_, bar)| std::cmp::Reverse((bar.start, bar.end)));
    all.into_iter().map(|(vertex, _)| vertex).collect()
}

/// Orders of the rules' own graph, the best first, with its k.
fn candidates(
    problem: &Problem,
    turn: Turn,
    meter: &mut Meter,
) -> Result<(Vec<Candidate>, usize), OverBudget> {
    let (clauses, graph) = without_units(problem);
    let with_best_clauses = |found: Candidate| {
        let orders = Orders::new(&graph, found.vars, graph.clauses().collect());
        (found.kind, best_clause_order(&graph, orders))
    };
    meter.spend(40 * problem.size())?;
    let mut all = vec![with_best_clauses(Candidate::written(problem))];
    if all[0].1.k() > 0 {
        let allowance = turn.allowance.max(RECOGNISING * problem.size() as u64 / 4);
        match Candidate::interval(problem, allowance, meter)? {
            Recognition::Interval(found) => all.push(with_best_clauses(found)),
            _ => all.extend(Candidate::layouts(problem, meter)?.map(with_best_clauses)),
        }
    }
    all.sort_by_key(|(_, orders)| orders.k());
    let (kind, best) = &all[0];
    let kind = if best.k() == 0 { VarOrder::Interval } else { *kind };
    let mirror = (best.k() == 0).then(|| candidate(kind, &mirrored(&graph, best), &clauses));
    let own = all.iter().map(|(kind, orders)| candidate(*kind, &orders.ordering(), &clauses));
    Ok((own.chain(mirror).collect(), best.k()))
}

impl OnRules {
    /// `lineup` names the engines for the CNF.
    pub fn new(lineup: Lineup) -> Self {
        Self {
            lineup,
            candidates: Vec::new(),
            k: 0,
            is_out_of_memory: false,
            cnf: Cnf::NotMade,
            cnf_work: 0,
        }
    }

    /// Tries each entrant for this much work, and gives the cheapest sweep that is complete.
    fn heat(
        problem: &Problem,
        entrants: &mut [Entrant],
        sweeps: &mut Sweeps,
        allowance: u64,
        meter: &mut Meter,
    ) -> Result<Option<Outcome>, OverBudget> {
        let mut cap = Cap { width: WIDEST, cells: allowance.saturating_mul(RULE_CELLS_BY_WORK) };
        let mut best = None;
        let mut stop_at = u64::MAX;
        for Entrant { candidate, placement, progress } in entrants {
            let Some(left) = stop_at.checked_sub(meter.work()) else { break };
            meter.spend(4 * problem.size())?;
            let ordering = candidate.ordering(problem, *placement);
            let work_before = meter.work();
            let limits = (cap, allowance.min(left));
            match Sweep::of_rules(problem, &ordering, (Grain::Fused, usize::MAX), limits, meter)? {
                Ok(sweep) if sweeps.can_fill(&sweep, meter) => {
                    *progress = 1.0;
                    let worth = if sweep.is_dead() { 0 } else { sweeps.filling_work(&sweep) / 8 };
                    stop_at = work_before + worth;
                    cap.cells = sweep.total_cells() * 3 / 4;
                    best = Some((sweep, candidate.kind, *placement));
                }
                Ok(_) => *progress = 0.0,
                Err(share) => *progress = share,
            }
        }
        best.map_or(Ok(None), |(sweep, kind, placement)| {
            sweeps.solved_by(sweep, kind, placement, meter)
        })
    }

    /// The work for one level's sweeps. Wide rules get less than a line would, until their CNF proves hard.
    fn allowance(&self, problem: &Problem, level: Level) -> u64 {
        let by_counters = RULES_BY_COUNTERS.saturating_mul(size_as_counters(problem));
        let as_a_line = by_counters.saturating_mul(level.scale());
        let by_width = as_a_line / (1 + (self.k as u64 / RULES_NARROW_K).pow(2));
        let least = problem.allowance(RULES_AS_WRITTEN).saturating_mul(level.scale());
        least.saturating_add(
            self.cnf_work.saturating_mul(RULES_BY_CNF_WORK).clamp(by_width, as_a_line),
        )
    }

    /// The part solved by a sweep, or else the variables of the one that has come furthest.
    fn sweep(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Result<Outcome, Vec<Var>>, OverBudget> {
        if self.candidates.is_empty() {
            let (found, k) = candidates(problem, turn, meter)?;
            self.candidates = found;
            self.k = k;
        }
        let entrants = self.candidates.iter().flat_map(|candidate| {
            PLACEMENTS.map(|placement| Entrant { candidate, placement, progress: 0.0 })
        });
        let mut entrants = Vec::from_iter(entrants);
        let allowance = self.allowance(problem, turn.level);
        let mut sweeps = Sweeps::new(problem, turn);
        for (count, share) in RULE_HEATS {
            entrants.truncate(count);
            let shortages = meter.shortages();
            if let Some(solved) =
                Self::heat(problem, &mut entrants, &mut sweeps, allowance / share, meter)?
            {
                return Ok(Ok(solved));
            }
            entrants.sort_by(|one, other| other.progress.total_cmp(&one.progress));
            let is_hopeless = meter.shortages() > shortages
                || allowance > 1000 * WIDEST as u64 * problem.var_count() as u64;
            self.is_out_of_memory = is_hopeless && turn.level.0 >= LAST_HOPE_FOR_SWEEPS;
        }
        Ok(Err(entrants[0].vars()))
    }

    fn race_cnf(
        &mut self,
        problem: &Problem,
        order: &[Var],
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        if let Cnf::NotMade = self.cnf {
            let mut race =
                Race::new(as_clauses(problem, order, turn.numbering, meter)?, self.lineup);
            let first = Turn { level: Level(0), allowance: Level(0).allowance(), ..turn };
            if let solved @ Outcome::Solved(_) = race.run(first, meter)? {
                return Ok(solved);
            }
            self.cnf = Cnf::Racing(race);
        }
        let Cnf::Racing(race) = &mut self.cnf else { return Ok(Outcome::OutOfMemory) };
        let memory = meter.free_memory().saturating_sub(race.problem.bytes());
        meter.with_memory(memory, |meter| race.run(turn, meter))
    }

    fn cnf_bytes(&self) -> usize {
        if let Cnf::Racing(race) = &self.cnf { race.bytes() + race.problem.bytes() } else { 0 }
    }
}

impl Engine for OnRules {
    fn name(&self) -> &'static str {
        "the DP on rules, and their CNF"
    }

    fn run(
        &mut self,
        problem: &Problem,
        turn: Turn,
        meter: &mut Meter,
    ) -> Result<Outcome, OverBudget> {
        meter.enter(Phase::Planning);
        if turn.level.0 == 0 {
            let candidate = &Candidate::written(problem);
            let entrants = &mut [Entrant { candidate, placement: Placement::Late, progress: 0.0 }];
            let allowance = problem.allowance(RULES_AS_WRITTEN);
            let solved =
                Self::heat(problem, entrants, &mut Sweeps::new(problem, turn), allowance, meter)?;
            return Ok(solved.unwrap_or(Outcome::TooWide));
        }
        let mut order = Vec::new();
        if !self.is_out_of_memory {
            let memory = meter.free_memory().saturating_sub(self.cnf_bytes());
            match meter.with_memory(memory, |meter| self.sweep(problem, turn, meter))? {
                Ok(solved) => return Ok(solved),
                Err(furthest) => order = furthest,
            }
        }
        let work_before = meter.work();
        let outcome = self.race_cnf(problem, &order, turn, meter);
        self.cnf_work += meter.work() - work_before;
        match outcome {
            Ok(Outcome::OutOfMemory) => {}
            Err(stop) if stop.is_out_of_memory() => {}
            outcome => return outcome,
        }
        self.cnf = Cnf::OutOfMemory;
        Ok(if self.is_out_of_memory { Outcome::OutOfMemory } else { Outcome::TooWide })
    }

    fn bytes(&self) -> usize {
        self.cnf_bytes() + self.candidates.iter().map(Candidate::bytes).sum::<usize>()
    }
}
