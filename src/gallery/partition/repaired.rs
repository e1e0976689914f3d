//! A construction that does have k = 1 exactly when the numbers can be split.
//!
//! A pin keeps each bead from hiding between frame clauses, so every frame clause holds one bead. A
//! link then joins neighbours only, and not across a wall.

use super::{Gadgets, Instance, Layout, Role};
use crate::formula::Var;

const ANCHORS: usize = 3;

/// The layout takes the numbers group by group, or as given if there are no groups.
pub fn build(instance: &Instance, groups: Option<&[Vec<usize>]>) -> (Gadgets, Layout) {
    let (mut graph, size, target) = (Gadgets::default(), instance.sum(), instance.target);
    let anchors = |graph: &mut Gadgets, first: usize| -> Vec<Var> {
        (first..first + ANCHORS).map(|j| graph.var(format!("a{j}"), Role::Anchor)).collect()
    };
    let left = anchors(&mut graph, 1);
    let gap = |i: usize| match i % target {
        0 => ["", "′"].map(|mark| graph.var(format!("w{i}{mark}"), Role::Wall)).into(),
        _ => vec![graph.var(format!("s{i}"), Role::Slot(i / target + 1))],
    };
    let gaps: Vec<Vec<Var>> = (0..=size).map(gap).collect();
    let right = anchors(&mut graph, ANCHORS + 1);
    let spine = graph.var("spine", Role::Spine);
    for (i, sides) in (1..).zip(gaps.windows(2)) {
        let own: &[Var] = if i == 1 {
            &left
        } else if i == size {
            &right
        } else {
            &[]
        };
        let section = Role::Slot((i - 1) / target + 1);
        graph.clause(format!("F{i}"), section, &[&sides.concat(), own, &[spine]].concat());
    }
    let numbers = instance.numbers.iter().enumerate();
    let beads: Vec<Vec<Var>> =
        numbers.map(|(place, &size)| number(&mut graph, place, size, spine)).collect();
    graph.clause("t", Role::Track, &[gaps.concat(), beads.concat(), vec![spine]].concat());

    let places = groups.map_or_else(|| (0..beads.len()).collect(), <[_]>::concat);
    let mut strung = places.into_iter().flat_map(|place| beads[place].iter().copied());
    let middle = gaps.into_iter().flat_map(|gap| gap.into_iter().chain(strung.next()));
    let order: Vec<Var> = left.into_iter().chain(middle).chain([spine]).chain(right).collect();
    let layout = graph.laid_out(&order, Some(spine));
    (graph, layout)
}

/// Returns the beads.
fn number(graph: &mut Gadgets, place: usize, size: usize, spine: Var) -> Vec<Var> {
    let (role, name) = (Role::Numeral(place), place + 1);
    let beads: Vec<Var> = (1..=size).map(|j| graph.var(format!("b{name}.{j}"), role)).collect();
    for (j, pair) in (1..).zip(beads.windows(2)) {
        graph.clause(format!("L{name}.{j}"), role, &[pair[0], pair[1], spine]);
    }
    for (j, &bead) in (1..).zip(&beads) {
        graph.clause(format!("P{name}.{j}"), Role::Pin, &[bead]);
    }
    beads
}
