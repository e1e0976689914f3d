//! The component cache, which knows each component by its exact content.
//!
//! A component is fixed by its variables and by those of its clauses that have lost a literal: a
//! clause that has lost none belongs to it exactly when all its variables do. Where blocked
//! clauses are dropped that no longer holds, and all its clauses are listed. Either way the key
//! gives the component's clauses, since each of their other literals is false.
//!
//! # Why blocked clauses leave it sound
//!
//! Propagation still uses the dropped clauses, and learnt ones, which a component's own clauses need
//! not imply. Yet what is stored must be the projection of those own clauses, wherever they are met.
//!
//! Invariant: under the trail, the kept clauses have the same projection as all clauses. Dropping a
//! blocked clause keeps this. So does a decision, which is never on a hidden variable. Now take an
//! assignment of a component's counted variables that extends to its own clauses and agrees with the
//! decision. The other components have models, since the search follows a witness, so it extends to all
//! kept clauses, and by the invariant to a model of the whole formula. That model has every literal
//! that propagation implies. So those literals remove no such assignment, whichever clause gave them,
//! and they cannot add one.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::formula::Var;
use crate::solve::circuit::NodeId;

#[derive(Clone, Copy)]
pub struct EntryId(u32);

/// Invariant: `least` never exceeds the component's least cost, and equals it once there is a node.
pub struct Entry {
    key_end: usize,
    pub least: u64,
    pub node: Option<NodeId>,
}

#[derive(Default)]
pub struct Cache {
    entries: Vec<Entry>,
    keys: Vec<u8>,
    /// With half of each hash, so that growing reads no key.
    index: HashTable<(u32, EntryId)>,
    hasher: DefaultHashBuilder,
}

impl Cache {
    #[inline]
    pub fn get(&self, entry: EntryId) -> &Entry {
        &self.entries[entry.0 as usize]
    }

    pub fn settle(&mut self, entry: EntryId, least: u64, node: Option<NodeId>) {
        let entry = &mut self.entries[entry.0 as usize];
        (entry.least, entry.node) = (least, node);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + self.keys.len() + 9 * self.index.capacity()
    }

    /// The entry with these variables and clauses, both ascending; new if need be.
    pub fn entry(
        &mut self,
        vars: impl Iterator<Item = Var>,
        clauses: impl Iterator<Item = u32>,
        least: u64,
    ) -> EntryId {
        let Self { entries, keys, index, hasher } = self;
        let start = keys.len();
        push_gaps(keys, vars.map(|var| var.index() as u32));
        keys.push(0);
        push_gaps(keys, clauses);
        let key_of = |EntryId(entry)| {
            let before = (entry as usize).checked_sub(1);
            &keys[before.map_or(0, |at| entries[at].key_end)..entries[entry as usize].key_end]
        };
        let hash = hasher.hash_one(&keys[start..]) as u32;
        let widened = |hash: u32| u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let is_same =
            |&(own, entry): &(u32, EntryId)| own == hash && key_of(entry) == &keys[start..];
        if let Some(&(_, entry)) = index.find(widened(hash), is_same) {
            keys.truncate(start);
            return entry;
        }
        let entry = EntryId(entries.len() as u32);
        index.insert_unique(widened(hash), (hash, entry), |&(hash, _)| widened(hash));
        entries.push(Entry { key_end: keys.len(), least, node: None });
        entry
    }
}

/// Ascending numbers as their gaps, seven bits a byte. No gap starts with a zero byte.
fn push_gaps(bytes: &mut Vec<u8>, ascending: impl Iterator<Item = u32>) {
    let mut previous = 0;
    for number in ascending.map(|number| number + 1) {
        let mut gap = number - std::mem::replace(&mut previous, number);
        while gap >= 0x80 {
            bytes.push(gap as u8 | 0x80);
            gap >>= 7;
        }
        bytes.push(gap as u8);
    }
}
