//! A list of lists in two flat arrays, so that a million clauses cost two allocations.

use std::ops::Index;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Rows<T> {
    items: Vec<T>,
    /// Row `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T> Rows<T> {
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether the bounds cut the items into rows, which only deserialised ones may fail to do.
    pub fn is_well_formed(&self) -> bool {
        let (bounds, end) = (&self.bounds, self.items.len());
        bounds.first() == Some(&0) && bounds.is_sorted() && bounds[bounds.len() - 1] as usize == end
    }

    /// Every item of every row.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.bounds.push(self.items.len() as u32);
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|row| &self[row])
    }
}

impl<T: Copy> Rows<T> {
    /// Sorts `(row, item)` pairs into `rows` rows; within a row, items keep their order.
    pub fn grouped(rows: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut bounds = vec![0u32; rows + 1];
        pairs.clone().for_each(|(row, _)| bounds[row + 1] += 1);
        for row in 0..rows {
            bounds[row + 1] += bounds[row];
        }
        let mut items = match pairs.clone().next() {
            Some((_, filler)) => vec![filler; bounds[rows] as usize],
            None => Vec::new(),
        };
        let mut next = bounds.clone();
        pairs.for_each(|(row, item)| {
            items[next[row] as usize] = item;
            next[row] += 1;
        });
        Self { items, bounds }
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.bounds[row] as usize..self.bounds[row + 1] as usize]
    }
}

impl<T, Row: IntoIterator<Item = T>> FromIterator<Row> for Rows<T> {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        let mut all = Self::default();
        rows.into_iter().for_each(|row| all.push(row));
        all
    }
}
