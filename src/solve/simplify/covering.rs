//! The classical reductions of set covering, for MaxSAT. Dropping dominated variables is the subsumed
//! label elimination of Berg, Saikko and Järvisalo.
//!
//! A literal *covers* if its negation occurs only in soft unit clauses, whose weights are its price.
//! Making it true then breaks nothing else. It is *dominated* by a covering literal that costs no more
//! and is in all of its clauses: any assignment can trade it for that one, so it may be false.

use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows};
use crate::solve::problem::{HARD, Problem};
use crate::solve::tuning::COVERING_SHARE;

/// Literals that some optimum has all together, and the problem without its subsumed clauses. `None`
/// if there is nothing of either, or if this is hardly a covering problem. The problem is tidy.
pub(super) fn round(
    problem: &Problem,
    stop_at: u64,
    meter: &mut Meter,
) -> Result<Option<(Vec<Lit>, Problem)>, OverBudget> {
    meter.spend(problem.size())?;
    let Some(prices) = prices(problem) else { return Ok(None) };
    meter.spend(4 * problem.size())?;
    let (clauses, by_literal) = (as_codes(problem), problem.clauses_by_literal());
    let is_hard = |clause: usize| problem.costs[clause] == HARD;

    let mut is_subsumed = vec![false; problem.clause_count()];
    let containing = Containment::new(&clauses, &by_literal);
    for clause in (0..problem.clause_count()).filter(|&clause| is_hard(clause)) {
        if !is_subsumed[clause] && meter.work() < stop_at {
            let larger: Vec<usize> =
                containing.supersets(clause, |other| !is_subsumed[other], usize::MAX, meter)?;
            larger.into_iter().for_each(|other| is_subsumed[other] = true);
        }
    }
    let mut kept = problem.emptied();
    for (_, (clause, cost)) in problem.iter().enumerate().filter(|(index, _)| !is_subsumed[*index])
    {
        kept.push(clause.iter().copied(), cost);
    }

    let units = fixed_literals(&kept, prices, stop_at, meter)?;
    Ok((!units.is_empty() || kept.clause_count() < problem.clause_count()).then_some((units, kept)))
}

fn as_codes(problem: &Problem) -> Rows<u32> {
    problem
        .clauses
        .iter()
        .map(|clause| clause.iter().map(|literal| literal.code() as u32))
        .collect()
}

/// For each literal's code, its price if it covers. At most one literal of a variable does.
fn prices(problem: &Problem) -> Option<Vec<Option<u64>>> {
    let mut prices = vec![Some(0); 2 * problem.var_count()];
    for (clause, cost) in problem.iter() {
        for literal in clause {
            let price = &mut prices[(!*literal).code()];
            *price = price.filter(|_| clause.len() == 1 && cost != HARD).map(|sum| sum + cost);
        }
    }
    // A variable that has only soft units takes its cheaper value.
    let (pairs, _) = prices.as_chunks_mut::<2>();
    for pair in pairs.iter_mut().filter(|pair| pair.iter().all(Option::is_some)) {
        pair[usize::from(pair[0] <= pair[1])] = None;
    }
    // A variable that an earlier round has fixed is hidden, and must not be fixed again.
    let mut left = problem.var_count();
    for var in problem.vars().filter(|&var| problem.is_hidden(var)) {
        var.literals().iter().for_each(|literal| prices[literal.code()] = None);
        left -= 1;
    }
    (COVERING_SHARE * prices.iter().flatten().count() >= left).then_some(prices)
}

fn fixed_literals(
    problem: &Problem,
    mut prices: Vec<Option<u64>>,
    stop_at: u64,
    meter: &mut Meter,
) -> Result<Vec<Lit>, OverBudget> {
    let (clauses, by_literal) = (as_codes(problem), problem.clauses_by_literal());
    let (containing, mut units) = (Containment::new(&by_literal, &clauses), Vec::new());
    for literal in problem.vars().flat_map(|var| var.literals()) {
        let (code, own) = (literal.code(), &by_literal[literal.code()]);
        let Some(price) = prices[code] else { continue };
        let is_forcing = |&clause: &u32| {
            clauses[clause as usize].len() == 1 && problem.costs[clause as usize] == HARD
        };
        let is_no_dearer = |other: usize| prices[other].is_some_and(|its| its <= price);
        if price == 0 || own.iter().any(is_forcing) {
            units.push(literal);
        } else if own.is_empty()
            || meter.work() < stop_at
                && !containing.supersets(code, is_no_dearer, 1, meter)?.is_empty()
        {
            // It can no longer stand in for another, so of two equal literals one stays.
            prices[code] = None;
            units.push(!literal);
        }
    }
    Ok(units)
}

/// Finds the sets that contain a given one. All sets are ascending.
struct Containment<'run> {
    sets: &'run Rows<u32>,
    /// For each element, the sets that have it.
    having: &'run Rows<u32>,
    /// One bit of 64 for each element, which rules most pairs out at once.
    signatures: Vec<u64>,
}

impl<'run> Containment<'run> {
    fn new(sets: &'run Rows<u32>, having: &'run Rows<u32>) -> Self {
        let bit = |element: &u32| 1 << (element.wrapping_mul(0x9e37_79b9) >> 26);
        let signatures =
            sets.iter().map(|set| set.iter().map(bit).fold(0, |all, bit: u64| all | bit)).collect();
        Self { sets, having, signatures }
    }

    /// Up to `most` other sets that are wanted and contain this one, which is not empty.
    fn supersets(
        &self,
        index: usize,
        is_wanted: impl Fn(usize) -> bool,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Vec<usize>, OverBudget> {
        let (own, mut work) = (&self.sets[index], 0);
        let rarest =
            own.iter().map(|&element| &self.having[element as usize]).min_by_key(|it| it.len());
        let contains_it = |&other: &usize| {
            let mut elements = self.sets[other].iter().inspect(|_| work += 1);
            let is_superset = other != index
                && self.signatures[index] & !self.signatures[other] == 0
                && own.len() <= self.sets[other].len()
                && is_wanted(other)
                && own.iter().all(|element| elements.find(|its| *its >= element) == Some(element));
            work += 1;
            is_superset
        };
        let found = rarest
            .unwrap_or_default()
            .iter()
            .map(|&other| other as usize)
            .filter(contains_it)
            .take(most)
            .collect();
        meter.spend(own.len() + work / 2)?;
        Ok(found)
    }
}
