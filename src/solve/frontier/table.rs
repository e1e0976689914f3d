//! A cost for each assignment of the frontier. Bit `i` of a cell's index is the value of its `i`-th variable.

use num_traits::PrimInt;

use crate::formula::{Lit, Var};
use crate::solve::problem::HARD;

/// The greatest value stands for `HARD`, and every sum of soft costs is below it.
pub trait Cost: PrimInt {}

impl Cost for u32 {}
impl Cost for u64 {}

pub struct Table<C> {
    frontier: Vec<Var>,
    cells: Vec<C>,
    /// The next table is built in this, and it may be longer than needed.
    spare: Vec<C>,
}

impl<C: Cost> Table<C> {
    pub fn new() -> Self {
        Self { frontier: Vec::new(), cells: vec![C::zero()], spare: Vec::new() }
    }

    pub fn frontier(&self) -> &[Var] {
        &self.frontier
    }

    /// The memory that the two tables hold.
    pub fn bytes(&self) -> usize {
        size_of::<C>() * (self.cells.capacity() + self.spare.capacity())
    }

    fn len(&self) -> usize {
        1 << self.frontier.len()
    }

    /// The one cell that is left when the frontier is empty.
    pub fn least(&self) -> u64 {
        self.cells[0].to_u64().filter(|_| self.cells[0] != C::max_value()).unwrap_or(HARD)
    }

    /// Makes `var` the highest bit, and adds the cost of its clauses, whose other variables are in the
    /// frontier. Returns the work. It is not inlined, since a browser optimises only between calls.
    #[inline(never)]
    pub fn introduce<'run>(
        &mut self,
        var: Var,
        clauses: impl Iterator<Item = (&'run [Lit], u64)> + Clone,
    ) -> usize {
        let (half, mut work) = (self.len(), 20);
        if self.spare.len() < 2 * half {
            // The old table is freed first, so that three are never held at once.
            self.spare = Vec::new();
            self.spare = vec![C::zero(); 2 * half];
        }
        for (value, cells) in [false, true].into_iter().zip(self.spare.chunks_exact_mut(half)) {
            let (mut by_bit, mut longer) = (vec![[C::zero(); 2]; self.frontier.len()], Vec::new());
            cells[0] = C::zero();
            for (clause, cost) in clauses.clone().filter(|it| !it.0.contains(&Lit::new(var, value)))
            {
                let (cost, (mask, falsifying)) =
                    (C::from(cost).unwrap_or(C::max_value()), falsified_at(&self.frontier, clause));
                let sum = match mask.count_ones() {
                    0 => &mut cells[0],
                    1 => &mut by_bit[mask.ilog2() as usize][usize::from(falsifying != 0)],
                    _ => &mut longer.push_mut((mask, falsifying, C::zero())).2,
                };
                *sum = sum.saturating_add(cost);
                work += 10 * clause.len();
            }
            spread(cells, &by_bit);
            for (mask, falsifying, cost) in longer {
                add_to_subcube(cells, mask, falsifying, cost);
                work += half >> mask.count_ones();
            }
            for (cell, &before) in cells.iter_mut().zip(&self.cells) {
                *cell = cell.saturating_add(before);
            }
        }
        self.frontier.push(var);
        std::mem::swap(&mut self.cells, &mut self.spare);
        work + half / 2
    }

    /// Each pair of runs that differ only in this bit.
    fn pairs(cells: &[C], bit: usize) -> impl Iterator<Item = (&[C], &[C])> {
        cells.chunks_exact(2 << bit).map(move |both| both.split_at(1 << bit))
    }

    /// For each cell of the table without this bit, whether setting it is cheaper, eight to a byte.
    #[inline(never)]
    pub fn choices(&self, bit: usize) -> Vec<u8> {
        let mut is_cheaper = Vec::with_capacity(self.len() / 2);
        for (clear, set) in Self::pairs(&self.cells[..self.len()], bit) {
            is_cheaper.extend(clear.iter().zip(set).map(|(clear, set)| u8::from(set < clear)));
        }
        is_cheaper
            .chunks(8)
            .map(|bits| bits.iter().rev().fold(0, |byte, bit| 2 * byte + bit))
            .collect()
    }

    /// Takes the variable of this bit out of the frontier, with its better value in each cell.
    #[inline(never)]
    pub fn forget(&mut self, bit: usize) {
        let pairs = Self::pairs(&self.cells[..self.len()], bit);
        for (run, (clear, set)) in self.spare.chunks_exact_mut(1 << bit).zip(pairs) {
            for (cell, (&clear, &set)) in run.iter_mut().zip(clear.iter().zip(set)) {
                *cell = clear.min(set);
            }
        }
        self.frontier.remove(bit);
        std::mem::swap(&mut self.cells, &mut self.spare);
    }
}

/// The frontier's bits that the clause has, and their values where it is false.
fn falsified_at(frontier: &[Var], clause: &[Lit]) -> (usize, usize) {
    clause.iter().fold((0, 0), |(mask, values), literal| {
        let bit =
            frontier.iter().position(|&var| var == literal.var()).map_or(0, |place| 1 << place);
        (mask | bit, if literal.is_positive() { values } else { values | bit })
    })
}

/// Fills the cells from the first one, by doubling: each bit adds its cost for being clear or set.
fn spread<C: Cost>(cells: &mut [C], by_bit: &[[C; 2]]) {
    for (bit, &[if_clear, if_set]) in by_bit.iter().enumerate() {
        let (clear, set) = cells[..2 << bit].split_at_mut(1 << bit);
        for (clear, set) in clear.iter_mut().zip(set) {
            (*clear, *set) = (clear.saturating_add(if_clear), clear.saturating_add(if_set));
        }
    }
}

/// Adds the cost to each cell that has these values under the mask.
fn add_to_subcube<C: Cost>(cells: &mut [C], mask: usize, values: usize, cost: C) {
    let mut free_bits = 0;
    while free_bits < cells.len() {
        cells[free_bits | values] = cells[free_bits | values].saturating_add(cost);
        // With the masked bits set, a carry passes over them.
        free_bits = ((free_bits | mask) + 1) & !mask;
    }
}
