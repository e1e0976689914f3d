//! How much each variable has had to do with recent conflicts, and a queue of the most active: the
//! VSIDS of Moskewicz et al.'s Chaff.

use crate::formula::Var;

const DECAY: f64 = 0.95;
const ABSENT: usize = usize::MAX;

pub struct Activity {
    scores: Vec<f64>,
    /// Grows instead of every score shrinking.
    increment: f64,
    /// A binary heap, the highest score first.
    heap: Vec<Var>,
    places: Vec<usize>,
}

impl Activity {
    pub fn new(var_count: usize) -> Self {
        let (scores, places) = (vec![0.0; var_count], vec![ABSENT; var_count]);
        Self { scores, increment: 1.0, heap: Vec::new(), places }
    }

    /// About how many of the last twenty conflicts had the variable.
    #[inline]
    pub fn of(&self, var: Var) -> f64 {
        self.scores[var.index()] / self.increment
    }

    pub fn bump(&mut self, var: Var) {
        self.scores[var.index()] += self.increment;
        if self.places[var.index()] != ABSENT {
            self.raise(var, self.places[var.index()]);
        }
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > 1e100 {
            self.scores.iter_mut().for_each(|score| *score /= self.increment);
            self.increment = 1.0;
        }
    }

    pub fn enqueue(&mut self, var: Var) {
        if self.places[var.index()] == ABSENT {
            self.heap.push(var);
            self.raise(var, self.heap.len() - 1);
        }
    }

    pub fn pop(&mut self) -> Option<Var> {
        let last = self.heap.pop()?;
        let first = self.heap.first().copied().unwrap_or(last);
        self.places[first.index()] = ABSENT;
        if first != last {
            // The gap sinks to a leaf, from which the last variable rarely has far to rise.
            let mut gap = 0;
            while let Some(child) = self.better_child(gap) {
                self.put(self.heap[child], gap);
                gap = child;
            }
            self.raise(last, gap);
        }
        Some(first)
    }

    pub fn clear_queue(&mut self) {
        self.heap.drain(..).for_each(|var| self.places[var.index()] = ABSENT);
    }

    fn better_child(&self, place: usize) -> Option<usize> {
        let score = |at: usize| self.heap.get(at).map(|var| self.scores[var.index()]);
        let (left, right) = (2 * place + 1, 2 * place + 2);
        score(left).map(|own| if score(right) > Some(own) { right } else { left })
    }

    fn raise(&mut self, var: Var, mut place: usize) {
        while let Some(parent) = place.checked_sub(1).map(|before| before / 2)
            && self.scores[self.heap[parent].index()] < self.scores[var.index()]
        {
            self.put(self.heap[parent], place);
            place = parent;
        }
        self.put(var, place);
    }

    fn put(&mut self, var: Var, place: usize) {
        (self.heap[place], self.places[var.index()]) = (var, place);
    }
}
