//! What each rule does by itself along an ordering, as one automaton for the rows and one for the columns.
//!
//! A state is a residual. At the rule's own place, a state of each side together decide whether it holds.
//! That is put in bits, one for each state of the side that has fewer, so that the rule is broken exactly
//! when the two sides share a bit. A clause is the case of one bit, and all tables are filled alike.

use hashbrown::HashMap;

use super::ps_sets::Direction;
use super::steps::{BATCH, Grain};
use crate::budget::{Meter, OverBudget};
use crate::formula::{Lit, Rows, Rule, Var};
use crate::order::Vertex;
use crate::solve::problem::{HARD, Problem};
use crate::sorting::sort_by_key;

pub type State = u16;
/// A hard rule can no longer hold.
pub const BROKEN: State = State::MAX;

/// It starts in state 0.
pub struct Automaton {
    /// For each variable that it reads, the next state by the last one and the value.
    pub levels: Rows<[State; 2]>,
    /// The bits of each last state.
    pub bits: Vec<u32>,
}

pub struct Pair {
    sides: [Automaton; 2],
    pub bit_count: usize,
}

impl Pair {
    fn bytes(&self) -> usize {
        self.sides.iter().map(|side| 4 * (side.levels.items().len() + side.bits.len())).sum()
    }

    pub fn side(&self, direction: Direction) -> &Automaton {
        &self.sides[usize::from(direction == Direction::Backward)]
    }
}

/// A rule with its variables numbered along the ordering. All windows of a sliding rule have the same.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    rule: Rule,
    /// They are in the order of their variables.
    literals: Vec<Lit>,
    /// So many of them stand before the rule.
    earlier: usize,
    is_pruned: bool,
    /// Whether the later literals are read too, and the two sides are joined.
    is_joined: bool,
}

pub struct Automata {
    pub pairs: Vec<Pair>,
    /// The pair of each vertex.
    pub pair_of: Vec<u32>,
    /// What the pairs take together.
    pub bytes: usize,
}

impl Automata {
    /// `None` if some rule has too many states. The rules from `last_cut` on have rows alone.
    pub fn along(
        problem: &Problem,
        ordering: &[Vertex],
        (grain, last_cut): (Grain, usize),
        stop_at: u64,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        let mut places = vec![0; problem.var_count()];
        for (place, vertex) in ordering.iter().enumerate() {
            vertex.as_var().into_iter().for_each(|var| places[var.index()] = place);
        }
        let mut all =
            Self { pairs: Vec::new(), pair_of: vec![0; problem.clause_count()], bytes: 0 };
        let mut known: HashMap<Shape, u32> = HashMap::new();
        for (place, vertex) in ordering.iter().enumerate() {
            let Some(clause) = vertex.as_clause().map(|clause| clause.index()) else { continue };
            let mut literals = problem.clauses[clause].to_vec();
            meter.spend(40 + 8 * literals.len())?;
            let place_of = |literal: &Lit| places[literal.var().index()];
            sort_by_key(&mut literals, place_of);
            let numbered = |literal: &Lit| {
                let first = literals.partition_point(|other| place_of(other) < place_of(literal));
                Lit::new(Var::from_index(first), literal.is_positive())
            };
            let shape = Shape {
                rule: problem
                    .rule(clause)
                    .map_or(Rule::CLAUSE, |it| it.moved(|own| Some(numbered(&own)))),
                literals: literals.iter().map(numbered).collect(),
                earlier: literals.partition_point(|literal| place_of(literal) < place),
                is_pruned: grain != Grain::Explained && problem.costs[clause] == HARD,
                is_joined: place < last_cut,
            };
            if let Some(&pair) = known.get(&shape) {
                all.pair_of[clause] = pair;
                continue;
            }
            let memory = meter.free_memory().saturating_sub(all.bytes);
            let pair = meter.with_memory(memory, |meter| shape.pair(stop_at, meter))?;
            let Some(pair) = pair else { return Ok(None) };
            // The vectors of its levels have grown by doubling.
            all.bytes += 2 * pair.bytes() + size_of_val(&shape.literals[..]);
            all.pair_of[clause] = all.pairs.len() as u32;
            known.insert(shape, all.pairs.len() as u32);
            all.pairs.push(pair);
        }
        Ok(Some(all))
    }

    pub fn of(&self, clause: usize) -> &Pair {
        &self.pairs[self.pair_of[clause] as usize]
    }
}

/// One side's automaton, with the residual that each of its last states is.
struct Run<'shape> {
    /// The literals of each level, which are those of one variable.
    read: Vec<&'shape [Lit]>,
    levels: Rows<[State; 2]>,
    residuals: Vec<Rule>,
}

impl Run<'_> {
    /// Values of the side's variables that lead to this last state.
    fn witness(&self, mut state: usize) -> Vec<(Lit, bool)> {
        let mut values = Vec::new();
        for (level, literals) in self.levels.iter().zip(&self.read).rev() {
            let way = level.as_flattened().iter().position(|&next| usize::from(next) == state);
            let way = way.expect("every state was reached");
            state = way / 2;
            values.extend(literals.iter().map(|&literal| (literal, way % 2 == 1)));
        }
        values
    }
}

impl Shape {
    /// The most leaves that a residual has, each of which takes work and memory.
    fn residual_size(&self) -> usize {
        let mut size = 1;
        if let Rule::Other(expr) = &self.rule {
            expr.visit(&mut |_| size += 1);
        }
        size
    }

    fn pair(&self, stop_at: u64, meter: &mut Meter) -> Result<Option<Pair>, OverBudget> {
        let (earlier, later) = self.literals.split_at(self.earlier);
        let later = if self.is_joined { later } else { &[] };
        let is_same_var = |one: &Lit, other: &Lit| one.var() == other.var();
        let rows = self.run(earlier.chunk_by(is_same_var).collect(), stop_at, meter)?;
        let columns = self.run(later.chunk_by(is_same_var).rev().collect(), stop_at, meter)?;
        let Some(runs) = rows.zip(columns).map(<[Run; 2]>::from) else { return Ok(None) };

        let fewer = usize::from(runs[1].residuals.len() <= runs[0].residuals.len());
        let mut bits = runs.each_ref().map(|run| vec![0; run.residuals.len()]);
        let mut bit_count = 0;
        for state in (0..runs[fewer].residuals.len()).filter(|_| self.is_joined) {
            let values = runs[fewer].witness(state);
            let others = &runs[1 - fewer].residuals;
            meter.spend(
                (4 * self.residual_size() * (1 + values.len())).saturating_mul(others.len()),
            )?;
            let is_broken = |&other: &usize| {
                others[other].after_all(values.len(), values.iter().copied()) != Rule::Settled(true)
            };
            let broken = Vec::from_iter((0..others.len()).filter(is_broken));
            if broken.is_empty() {
                continue;
            }
            if bit_count == BATCH {
                return Ok(None);
            }
            bits[fewer][state] = 1 << bit_count;
            broken.into_iter().for_each(|other| bits[1 - fewer][other] |= 1 << bit_count);
            bit_count += 1;
        }
        let mut bits = bits.into_iter();
        let sides =
            runs.map(|run| Automaton { levels: run.levels, bits: bits.next().unwrap_or_default() });
        Ok(Some(Pair { sides, bit_count }))
    }

    fn run<'shape>(
        &self,
        read: Vec<&'shape [Lit]>,
        stop_at: u64,
        meter: &mut Meter,
    ) -> Result<Option<Run<'shape>>, OverBudget> {
        let mut unread = self.literals.len();
        let mut residuals = vec![self.rule.on(unread)];
        let mut levels = Rows::default();
        let size = self.residual_size();
        for literals in &read {
            let leaves = size.saturating_mul(residuals.len());
            meter.spend(leaves.saturating_mul(30))?;
            let bytes = 4 * levels.items().len() as u64 + 400 * leaves as u64;
            let is_over = 2 * residuals.len() >= usize::from(BROKEN) || meter.work() > stop_at;
            if is_over || meter.afford(bytes).is_err() {
                return Ok(None);
            }
            let mut numbers: HashMap<Rule, State> = HashMap::new();
            let mut next = Vec::new();
            let mut state_after = |residual: &Rule, value| {
                let after = residual.after_all(unread, literals.iter().map(|&it| (it, value)));
                if self.is_pruned && after == Rule::Settled(false) {
                    return BROKEN;
                }
                *numbers.entry(after).or_insert_with_key(|after| {
                    next.push(after.clone());
                    next.len() as State - 1
                })
            };
            levels
                .push(residuals.iter().map(|it| [false, true].map(|value| state_after(it, value))));
            residuals = next;
            unread -= literals.len();
        }
        Ok(Some(Run { read, levels, residuals }))
    }
}
