//! The projection-satisfiable sets on one side of every cut, numbered, with their moves.
//!
//! The two sides mirror each other. Going either way, a step adds the clauses ahead that its
//! variable satisfies, notes which clauses of its batch the set lacks, and removes the batch. A
//! clause has a bit only from its first variable on the way to its own step, so sets stay as short
//! as the cut is narrow.

use super::Cap;
use super::steps::{Grain, Steps};
use crate::budget::{Meter, OverBudget};
use crate::formula::Rows;
use crate::solve::problem::{Occurrence, Problem};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy)]
pub struct Move {
    to: u32,
    /// The batch's clauses that this side leaves unsatisfied, one bit each.
    pub missing: u32,
}

impl Move {
    /// The move of a set that is dropped.
    pub(super) const DROPPED: Self = Self { to: NONE, missing: 0 };

    pub(super) fn new(to: u32, missing: u32) -> Self {
        Self { to, missing }
    }

    /// The set that the move leads to, unless it was dropped.
    #[inline]
    pub fn target(self) -> Option<usize> {
        (self.to != NONE).then_some(self.to as usize)
    }
}

pub struct PsSets {
    direction: Direction,
    /// The number of sets at each cut.
    pub(super) sizes: Vec<u32>,
    /// By step: where its moves start, first those for `false` and then those for `true`. Steps may share them.
    pub(super) starts: Vec<usize>,
    pub(super) moves: Vec<Move>,
}

impl Direction {
    /// Each step in turn, with the cut that it leads to.
    pub(super) fn steps(self, count: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..count).map(move |index| match self {
            Self::Forward => (index, index + 1),
            Self::Backward => (count - 1 - index, count - 1 - index),
        })
    }
}

impl PsSets {
    /// A side whose moves are yet to be found.
    pub(super) fn blank(direction: Direction, step_count: usize) -> Self {
        let sizes = vec![1; step_count + 1];
        Self { direction, sizes, starts: vec![0; step_count], moves: Vec::new() }
    }

    /// `other` is the opposite side, if it is known. `None` if `cap` or the memory is exceeded.
    pub fn tabulate(
        problem: &Problem,
        occurrences: &Rows<Occurrence>,
        steps: &Steps,
        direction: Direction,
        other: Option<&Self>,
        cap: Cap,
        meter: &mut Meter,
    ) -> Result<Option<Self>, OverBudget> {
        let mut side = Self::blank(direction, steps.len());
        let mut bits = ClauseBits::new(problem, occurrences, steps, direction);
        let mut family = CutSets::default();
        let (mut sets, mut cells) = (0, 0);
        for (step, cut) in direction.steps(steps.len()) {
            let visited = bits.prepare(step);
            let set_bytes = 8 * bits.words() as u64 + 16;
            if meter.afford(2 * side.bytes() as u64 + 5 * family.len as u64 * set_bytes).is_err() {
                return Ok(None);
            }
            meter.spend(visited + 4 * family.len * (1 + bits.words()))?;
            side.starts[step] = side.moves.len();
            family.advance(&bits, steps.values(step), &mut side.moves);
            side.sizes[cut] = family.len as u32;
            meter.reach_width(family.len);
            sets += family.len;
            cells += family.len as u64 * other.map_or(1, |other| other.size(cut) as u64);
            if family.len > cap.width_after(sets) || cells > cap.cells {
                return Ok(None);
            }
        }
        Ok(Some(side))
    }

    #[inline]
    pub fn size(&self, cut: usize) -> usize {
        self.sizes[cut] as usize
    }

    /// One move for each set at the cut that this side comes from.
    #[inline]
    pub fn moves(&self, step: usize, value: bool) -> &[Move] {
        let size = self.size(step + usize::from(self.direction == Direction::Backward));
        &self.moves[self.starts[step] + usize::from(value) * size..][..size]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.moves[..])
    }
}

/// Which bit stands for which clause, and what the current step does to the bits.
struct ClauseBits<'run> {
    problem: &'run Problem,
    occurrences: &'run Rows<Occurrence>,
    steps: &'run Steps,
    direction: Direction,
    bit_of: Vec<u32>,
    /// For each clause, how many of its literals this side has passed.
    passed: Vec<u32>,
    free: Vec<u32>,
    /// For each bit of a batch clause, that clause's bit in `Move::missing`.
    batch_bit: Vec<u32>,
    /// The clauses that each value of the variable satisfies.
    satisfied: [Vec<u64>; 2],
    closing: Vec<u64>,
    /// Where `closing` is not zero.
    closing_words: Vec<usize>,
    /// One for each word.
    hash_keys: Vec<u64>,
    /// Batch clauses with no variable on this side.
    always_missing: u32,
    /// Hard batch clauses with no variable on the other side: a set that lacks one is dead.
    fatal: u32,
}

impl<'run> ClauseBits<'run> {
    fn new(
        problem: &'run Problem,
        occurrences: &'run Rows<Occurrence>,
        steps: &'run Steps,
        direction: Direction,
    ) -> Self {
        Self {
            problem,
            occurrences,
            steps,
            direction,
            bit_of: vec![NONE; problem.clause_count()],
            passed: vec![0; problem.clause_count()],
            free: (0..64).rev().collect(),
            batch_bit: vec![0; 64],
            satisfied: [vec![0], vec![0]],
            closing: vec![0],
            closing_words: Vec::new(),
            hash_keys: vec![hash_key(0)],
            always_missing: 0,
            fatal: 0,
        }
    }

    fn words(&self) -> usize {
        self.closing.len()
    }

    /// Returns how many literals and clauses it looked at.
    #[inline(never)]
    fn prepare(&mut self, step: usize) -> usize {
        self.satisfied.iter_mut().chain([&mut self.closing]).for_each(|words| words.fill(0));
        let seen = self.steps.var(step).map_or(&[][..], |var| &self.occurrences[var.index()]);
        for &Occurrence { clause, positive } in seen {
            let is_later = self.steps.step_of[clause as usize] as usize >= step;
            if is_later == (self.direction == Direction::Forward) {
                self.passed[clause as usize] += 1;
                let bit = self.open(clause as usize);
                self.satisfied[usize::from(positive)][bit / 64] |= 1 << (bit % 64);
            }
        }
        (self.always_missing, self.fatal) = (0, 0);
        let batch = self.steps.batch(step);
        for (place, clause) in batch.iter().map(|&clause| clause as usize).enumerate() {
            let is_whole = self.passed[clause] as usize == self.problem.clauses[clause].len();
            self.fatal |= u32::from(is_whole && self.steps.grain != Grain::Explained) << place;
            match self.bit_of[clause] {
                NONE => self.always_missing |= 1 << place,
                bit => {
                    self.closing[bit as usize / 64] |= 1 << (bit % 64);
                    self.batch_bit[bit as usize] = 1 << place;
                    self.free.push(bit);
                }
            }
        }
        self.fatal &= self.steps.hard(step);
        self.closing_words.clear();
        self.closing_words.extend((0..self.closing.len()).filter(|&word| self.closing[word] != 0));
        seen.len() + batch.len() + self.words()
    }

    /// The batch's clauses that are in neither of the two sets, as in `Move::missing`.
    #[inline(always)]
    fn missing(&self, set: &[u64], satisfied: &[u64]) -> u32 {
        let mut missing = self.always_missing;
        for &word in &self.closing_words {
            let mut lacking = self.closing[word] & !(set[word] | satisfied[word]);
            while lacking != 0 {
                missing |= self.batch_bit[64 * word + lacking.trailing_zeros() as usize];
                lacking &= lacking - 1;
            }
        }
        missing
    }

    #[inline]
    fn open(&mut self, clause: usize) -> usize {
        if self.bit_of[clause] == NONE {
            if self.free.is_empty() {
                self.widen();
            }
            self.bit_of[clause] = self.free.pop().expect("widening frees 64 bits");
        }
        self.bit_of[clause] as usize
    }

    fn widen(&mut self) {
        let first = self.batch_bit.len() as u32;
        self.free.extend((first..first + 64).rev());
        self.batch_bit.extend([0; 64]);
        self.hash_keys.push(hash_key(self.words()));
        self.satisfied.iter_mut().chain([&mut self.closing]).for_each(|words| words.push(0));
    }
}

fn hash_key(word: usize) -> u64 {
    fastrand::Rng::with_seed(word as u64).u64(..)
}

/// The sets at one cut, `words` words each.
struct CutSets {
    words: usize,
    len: usize,
    sets: Vec<u64>,
    next: Vec<u64>,
    /// Open addressing into `next`. A general map would spend more on each step than the step itself.
    index: Vec<u32>,
}

impl Default for CutSets {
    fn default() -> Self {
        Self { words: 1, len: 1, sets: vec![0], next: Vec::new(), index: Vec::new() }
    }
}

impl CutSets {
    /// Not inlined: a browser can swap in optimised code only between calls.
    #[inline(never)]
    fn advance(&mut self, bits: &ClauseBits, values: &[bool], moves: &mut Vec<Move>) {
        if bits.words() > self.words {
            let padding = std::iter::repeat_n(0, bits.words() - self.words);
            let sets = self.sets.chunks_exact(self.words).take(self.len);
            self.sets = sets.flat_map(|set| set.iter().copied().chain(padding.clone())).collect();
            self.words = bits.words();
        }
        match self.words {
            1 => self.advance_words(1, bits, values, moves),
            2 => self.advance_words(2, bits, values, moves),
            3 => self.advance_words(3, bits, values, moves),
            words => self.advance_words(words, bits, values, moves),
        }
    }

    /// Inlined so that the common word counts get unrolled loops.
    #[inline(always)]
    fn advance_words(
        &mut self,
        words: usize,
        bits: &ClauseBits,
        values: &[bool],
        moves: &mut Vec<Move>,
    ) {
        let most = values.len() * self.len;
        let buckets = (3 * most).next_power_of_two().max(2);
        let shift = 64 - buckets.trailing_zeros();
        self.index.clear();
        self.index.resize(buckets, NONE);
        self.next.resize(self.next.len().max(most * words), 0);
        let (closing, keys) = (&bits.closing[..words], &bits.hash_keys[..words]);
        let (index, mut count) = (&mut self.index[..buckets], 0);
        let first_move = moves.len();
        moves.resize(first_move + most, Move::DROPPED);
        for (&value, moves) in values.iter().zip(moves[first_move..].chunks_mut(self.len.max(1))) {
            let satisfied = &bits.satisfied[usize::from(value)][..words];
            for (set, moved) in self.sets.chunks_exact(words).zip(moves) {
                moved.missing = bits.missing(set, satisfied);
                if moved.missing & bits.fatal != 0 {
                    continue;
                }
                let (known, fresh) = self.next.split_at_mut(count * words);
                let fresh = &mut fresh[..words];
                let mut hash = 0u64;
                for word in 0..words {
                    fresh[word] = (set[word] | satisfied[word]) & !closing[word];
                    // Independent products of halves, which vectorise.
                    let keyed = fresh[word] ^ keys[word];
                    hash = hash.wrapping_add((keyed >> 32) * (keyed & 0xffff_ffff));
                }
                let mut bucket = (hash.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> shift) as usize;
                let is_other = |to: u32| {
                    let other = &known[to as usize * words..][..words];
                    (0..words).fold(0, |bits, word| bits | (other[word] ^ fresh[word])) != 0
                };
                while index[bucket] != NONE && is_other(index[bucket]) {
                    bucket = (bucket + 1) & (buckets - 1);
                }
                if index[bucket] == NONE {
                    index[bucket] = count as u32;
                    count += 1;
                }
                moved.to = index[bucket];
            }
        }
        std::mem::swap(&mut self.sets, &mut self.next);
        self.len = count;
    }
}
