//! Sorting that is compiled once.
//!
//! The standard library compiles a sort of several kilobytes for every type and every closure, and
//! the page would download each. These functions all sort a list of places through a `dyn`
//! comparison, and then move the items. They are stable and slower than the library's, which the
//! inner loops of the solver and the order search therefore keep. Sets of names keep `collect`,
//! since they are large and all share one sort.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

/// Sorts the items in ascending order.
pub(crate) fn sort<Item: Ord>(items: &mut [Item]) {
    sort_by(items, Item::cmp);
}

/// Sorts the items by a comparison.
pub(crate) fn sort_by<Item>(items: &mut [Item], compare: impl Fn(&Item, &Item) -> Ordering) {
    let places = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
    permute(places, &mut |a, b| items.swap(a, b));
}

/// Sorts the items by a key, which is computed once for each.
pub(crate) fn sort_by_key<Item, Key: Ord>(items: &mut [Item], key: impl FnMut(&Item) -> Key) {
    let keys: Vec<Key> = items.iter().map(key).collect();
    let places = sorted_places(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    permute(places, &mut |a, b| items.swap(a, b));
}

/// Gives the same set as `collect`, which would compile a sort of its own.
pub(crate) fn set_of<Item: Ord>(items: impl IntoIterator<Item = Item>) -> BTreeSet<Item> {
    let mut set = BTreeSet::new();
    set.extend(items);
    set
}

/// Gives the same map as `collect`, which would compile a sort of its own.
pub(crate) fn map_of<Key: Ord, Value>(
    entries: impl IntoIterator<Item = (Key, Value)>,
) -> BTreeMap<Key, Value> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}

fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Brings the item at `sources[place]` to `place`, one cycle of the permutation after another.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            // A place that has its item becomes its own source, so no cycle is followed twice.
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn every_result_is_the_standard_librarys() {
        for_seeds(300, |rng| {
            // Few keys make many ties, and the second number tells tied items apart.
            let given: Vec<(u8, u32)> =
                (0..rng.usize(..200)).map(|_| (rng.u8(..12), rng.u32(..))).collect();
            let mut expected = given.clone();
            expected.sort_by_key(|item| item.0);

            let mut by_key = given.clone();
            sort_by_key(&mut by_key, |item| item.0);
            assert_eq!(by_key, expected);

            let mut by_comparison = given.clone();
            sort_by(&mut by_comparison, |a, b| a.0.cmp(&b.0));
            assert_eq!(by_comparison, expected);

            let mut whole = given.clone();
            sort(&mut whole);
            expected.sort();
            assert_eq!(whole, expected);

            assert_eq!(set_of(given.clone()), BTreeSet::from_iter(given.clone()));
            assert_eq!(map_of(given.clone()), BTreeMap::from_iter(given));
        });
    }
}
