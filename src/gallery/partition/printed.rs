//! The construction as the paper prints it.
//!
//! The ℓ vertices and the track t are the clauses. Each of n sections has b gaps between its slots,
//! and a number s is a path of s variables that is meant to need s gaps in a row. But any inner slot
//! can be stretched over all the paths at once.

use super::{Gadgets, Instance, Layout, Role};
use crate::formula::Var;

/// The first section's fourth slot. Since b is at least 6, no anchor or delimiter touches it.
const STRETCHED_SLOT: usize = 3;

/// With triples, the layout is the paper's; without, it has the stretched slot.
pub fn build(instance: &Instance, triples: Option<&[Vec<usize>]>) -> (Gadgets, Layout) {
    let mut graph = Gadgets::default();
    let (slots, mut on_track) = frame(&mut graph, instance);
    let frame: Vec<Var> = graph.formula.vars().collect();
    let numerals: Vec<Vec<Var>> = instance
        .numbers
        .iter()
        .enumerate()
        .map(|(place, &size)| numeral(&mut graph, place, size))
        .collect();
    on_track.extend(numerals.concat());
    graph.clause("t", Role::Track, &on_track);

    let mut before = vec![Vec::new(); frame.len()];
    let stretched = triples.is_none().then(|| slots[0][STRETCHED_SLOT]);
    for (triple, section) in triples.into_iter().flatten().zip(&slots) {
        let filling = triple.iter().flat_map(|&place| &numerals[place]);
        section[1..].iter().zip(filling).for_each(|(slot, &var)| before[slot.index()].push(var));
    }
    if let Some(slot) = stretched {
        before[slot.index()] = numerals.concat();
    }
    let order: Vec<Var> = before
        .into_iter()
        .zip(frame)
        .flat_map(|(before, var)| before.into_iter().chain([var]))
        .collect();
    let layout = graph.laid_out(&order, stretched);
    (graph, layout)
}

/// Returns each section's slots, and the frame's variables that the track has.
fn frame(graph: &mut Gadgets, instance: &Instance) -> (Vec<Vec<Var>>, Vec<Var>) {
    let (sections, last) = (instance.group_count, instance.target);
    let left = graph.var("aˡ", Role::Anchor);
    let (mut slots, mut delimiters): (Vec<Vec<Var>>, Vec<Var>) = (Vec::new(), Vec::new());
    for section in 1..=sections {
        let slot = |j| graph.var(format!("s{section}.{j}"), Role::Slot(section));
        slots.push((1..=last + 1).map(slot).collect());
        if section < sections {
            delimiters.push(graph.var(format!("d{section}"), Role::Delimiter));
        }
    }
    let right = graph.var("aʳ", Role::Anchor);
    graph.clause("ℓaˡ", Role::Anchor, &[left, slots[0][0], slots[0][1]]);
    for (section, own) in (1..).zip(&slots) {
        for (j, pair) in (1..).zip(own.windows(2)) {
            graph.clause(format!("ℓ{section}.{j}"), Role::Slot(section), pair);
        }
        if let Some((next, &delimiter)) = slots.get(section).zip(delimiters.get(section - 1)) {
            let around = [own[last - 1], own[last], delimiter, next[0], next[1]];
            graph.clause(format!("ℓd{section}.1"), Role::Delimiter, &around[..4]);
            graph.clause(format!("ℓd{section}.2"), Role::Delimiter, &around[1..]);
        }
    }
    let end = &slots[sections - 1];
    graph.clause("ℓaʳ", Role::Anchor, &[end[last - 1], end[last], right]);
    let on_track = slots.concat().into_iter().chain(delimiters.into_iter().skip(1)).collect();
    (slots, on_track)
}

fn numeral(graph: &mut Gadgets, place: usize, size: usize) -> Vec<Var> {
    let (role, name) = (Role::Numeral(place), place + 1);
    let path: Vec<Var> = (1..=size).map(|j| graph.var(format!("n{name}.{j}"), role)).collect();
    for j in 0..=size {
        graph.clause(format!("ℓn{name}.{j}"), role, &path[j.saturating_sub(1)..size.min(j + 1)]);
    }
    path
}
