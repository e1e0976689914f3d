//! The rows or the columns of a sweep over rules: each lists the state of every rule that is open.
//!
//! The states stand in the order in which their rules were opened. A step of a sliding rule then does the
//! same to the same list as the step before it, and takes over that one's moves.

use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::automata::{Automata, BROKEN, State};
use super::cap::{Cap, WIDEST};
use super::ps_sets::{Direction, Move, PsSets};
use super::steps::Steps;
use crate::budget::{Meter, OverBudget};
use crate::formula::Rows;
use crate::solve::problem::Occurrence;
use crate::sorting::sort;

/// Lists that may come again are kept while they take one in so many of the free bytes.
const KEPT_SHARE: usize = 4;

/// All that decides what a step does to a row. A *lane* is the place of an open rule in it.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Operation {
    value_count: usize,
    /// The lanes of the row with those that the step opens.
    lanes: usize,
    /// A lane that reads the variable, with its pair of automata and their level.
    reads: Vec<(usize, u32, usize)>,
    /// A lane that closes, with its pair and its first bit. They are ascending.
    closings: Vec<(usize, u32, usize)>,
    /// The bits of the rules that have no variable on this side.
    constant_bits: u32,
}

/// The rows at one cut.
#[derive(PartialEq)]
struct Family {
    lanes: usize,
    len: usize,
    states: Vec<State>,
}

/// A step that has been tabulated, with where its moves start.
struct Repeatable {
    from: Rc<Family>,
    to: Rc<Family>,
    start: usize,
}

pub struct Tabulation<'run> {
    pub occurrences: &'run Rows<Occurrence>,
    pub automata: &'run Automata,
    pub steps: &'run Steps,
    /// The rules of the steps from this one on have no columns.
    pub last_step: usize,
    pub cap: Cap,
    /// The meter's work at which it gives up.
    pub stop_at: u64,
}

/// The rules that are open, in the order of their lanes.
struct Open {
    rules: Vec<usize>,
    lane_of: Vec<usize>,
    /// How many of its variables each rule has read.
    levels: Vec<usize>,
}

impl Tabulation<'_> {
    /// One side, or the number of its steps that were made before it had to give up.
    pub fn side(
        &self,
        direction: Direction,
        other: Option<&PsSets>,
        meter: &mut Meter,
    ) -> Result<Result<PsSets, usize>, OverBudget> {
        let mut side = PsSets::blank(direction, self.steps.len());
        let rule_count = self.automata.pair_of.len();
        let mut open =
            Open { rules: Vec::new(), lane_of: vec![0; rule_count], levels: vec![0; rule_count] };
        let mut family = Rc::new(Family { lanes: 0, len: 1, states: Vec::new() });
        // Nothing is kept for an operation until it comes a second time.
        let mut seen: HashMap<Operation, Option<Repeatable>> = HashMap::new();
        let mut kept_bytes = 0;
        let mut cells = 0;
        for (done, (step, cut)) in direction.steps(self.steps.len()).enumerate() {
            let operation = self.operation(step, direction, &mut open);
            meter.spend(30 + 8 * operation.reads.len() + operation.lanes)?;
            let known = seen.get_mut(&operation).and_then(Option::as_mut);
            if let Some(same) =
                known.filter(|it| Rc::ptr_eq(&it.from, &family) || it.from == family)
            {
                side.starts[step] = same.start;
                same.from = std::mem::replace(&mut family, same.to.clone());
            } else {
                let needed =
                    2 * side.bytes() + kept_bytes + family.len * (6 * operation.lanes + 48);
                if meter.work() > self.stop_at || meter.afford(needed as u64).is_err() {
                    return Ok(Err(done));
                }
                meter.spend(family.len * (24 + operation.reads.len() + operation.lanes / 4))?;
                let start = side.moves.len();
                side.starts[step] = start;
                let to = Rc::new(self.advance(&family, &operation, direction, &mut side.moves));
                let from = std::mem::replace(&mut family, to.clone());
                let bytes = |it: &Repeatable| 2 * (it.from.states.len() + it.to.states.len());
                let repeatable = Repeatable { from, to, start };
                match seen.get_mut(&operation) {
                    None => _ = seen.insert(operation, None),
                    Some(slot) => {
                        kept_bytes -= slot.take().as_ref().map_or(0, bytes);
                        if kept_bytes + bytes(&repeatable) <= meter.free_memory() / KEPT_SHARE {
                            kept_bytes += bytes(slot.insert(repeatable));
                        }
                    }
                }
            }
            side.sizes[cut] = family.len as u32;
            meter.reach_width(family.len);
            cells += family.len as u64 * other.map_or(1, |other| other.size(cut) as u64);
            if family.len > self.cap.width.min(WIDEST) || cells > self.cap.cells {
                return Ok(Err(done));
            }
        }
        Ok(Ok(side))
    }

    fn operation(&self, step: usize, direction: Direction, open: &mut Open) -> Operation {
        let Self { automata, steps, .. } = self;
        let mut operation =
            Operation { value_count: steps.values(step).len(), ..Operation::default() };
        let occurrences = steps.var(step).map_or(&[][..], |var| &self.occurrences[var.index()]);
        for same in occurrences.chunk_by(|one, other| one.clause == other.clause) {
            let rule = same[0].clause as usize;
            let own_step = steps.step_of[rule] as usize;
            let is_ahead = match direction {
                Direction::Forward => own_step >= step,
                Direction::Backward => own_step < step.min(self.last_step),
            };
            if !is_ahead {
                continue;
            }
            if open.levels[rule] == 0 {
                open.lane_of[rule] = open.rules.len();
                open.rules.push(rule);
            }
            operation.reads.push((open.lane_of[rule], automata.pair_of[rule], open.levels[rule]));
            open.levels[rule] += 1;
        }
        operation.lanes = open.rules.len();

        let mut first_bit = 0;
        for rule in steps.batch(step).iter().map(|&rule| rule as usize) {
            let pair = automata.of(rule);
            // A rule with no bit may come when all of them are taken.
            let shift = if pair.bit_count == 0 { 0 } else { first_bit };
            match open.levels[rule] {
                0 => operation.constant_bits |= pair.side(direction).bits[0] << shift,
                _ => operation.closings.push((open.lane_of[rule], automata.pair_of[rule], shift)),
            }
            first_bit += pair.bit_count;
        }
        if !operation.closings.is_empty() {
            sort(&mut operation.closings);
            open.rules.retain(|&rule| steps.step_of[rule] as usize != step);
            open.rules.iter().enumerate().for_each(|(lane, &rule)| open.lane_of[rule] = lane);
        }
        operation
    }

    /// Not inlined: a browser can swap in optimised code only between calls.
    #[inline(never)]
    fn advance(
        &self,
        family: &Family,
        operation: &Operation,
        direction: Direction,
        moves: &mut Vec<Move>,
    ) -> Family {
        let automaton = |pair: u32| self.automata.pairs[pair as usize].side(direction);
        let reads = operation
            .reads
            .iter()
            .map(|&(lane, pair, level)| (lane, &automaton(pair).levels[level]));
        let reads = Vec::from_iter(reads);
        let closings = operation.closings.iter();
        let closings = Vec::from_iter(
            closings.map(|&(lane, pair, shift)| (lane, &automaton(pair).bits, shift)),
        );
        let lanes = operation.lanes - closings.len();
        let mut next = Family { lanes, len: 0, states: Vec::with_capacity(family.len * lanes) };
        let hasher = DefaultHashBuilder::default();
        let mut index: HashTable<u32> =
            HashTable::with_capacity(operation.value_count * family.len);
        let mut row = vec![0; operation.lanes];
        moves.reserve(operation.value_count * family.len);
        for value in 0..operation.value_count {
            for number in 0..family.len {
                let (old, opened) = row.split_at_mut(family.lanes);
                old.copy_from_slice(family.row(number));
                opened.fill(0);
                let is_broken = reads.iter().any(|&(lane, level)| {
                    row[lane] = level[usize::from(row[lane])][value];
                    row[lane] == BROKEN
                });
                if is_broken {
                    moves.push(Move::DROPPED);
                    continue;
                }
                let mut bits = operation.constant_bits;
                let mut kept_from = 0;
                for &(lane, own, shift) in &closings {
                    bits |= own[usize::from(row[lane])] << shift;
                    next.states.extend_from_slice(&row[kept_from..lane]);
                    kept_from = lane + 1;
                }
                next.states.extend_from_slice(&row[kept_from..]);
                let fresh = next.row(next.len);
                let entry = index.entry(
                    hasher.hash_one(fresh),
                    |&known| next.row(known as usize) == fresh,
                    |&known| hasher.hash_one(next.row(known as usize)),
                );
                let to = *entry.or_insert(next.len as u32).get();
                next.len += usize::from(to as usize == next.len);
                next.states.truncate(next.len * lanes);
                moves.push(Move::new(to, bits));
            }
        }
        next
    }
}

impl Family {
    #[inline]
    fn row(&self, number: usize) -> &[State] {
        &self.states[number * self.lanes..][..self.lanes]
    }
}
