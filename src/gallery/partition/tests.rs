use super::*;
use crate::budget::{Budget, Meter};
use crate::formula::ClauseId;
use crate::order::search::{Decision, Graph, decide};
use crate::order::{Incidence, Intervals, checker, interleave};
use crate::testing::for_seeds;

fn typed(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

/// Every multiset of numbers up to `largest` with this sum.
fn multisets(sum: usize, largest: usize) -> Vec<Vec<usize>> {
    let starting_with = |first| {
        multisets(sum - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if sum == 0 { vec![vec![]] } else { (1..=largest.min(sum)).flat_map(starting_with).collect() }
}

/// Tries every way to give each number a group.
fn can_be_split(Instance { numbers, group_count, target }: &Instance) -> bool {
    (0..group_count.pow(numbers.len() as u32)).any(|mut choices| {
        let mut sums = vec![0; *group_count];
        for number in numbers {
            sums[choices % group_count] += number;
            choices /= group_count;
        }
        sums.iter().all(|sum| sum == target)
    })
}

/// The layout's k by the paper's definition: the most overlaps at one clause that are not edges.
fn k_by_overlaps(Reduction { gadgets, layout, .. }: &Reduction) -> usize {
    assert_eq!(layout.formula.literal_count(), gadgets.formula.literal_count());
    let Intervals { vars, clauses } = Intervals::of(&Incidence::of(&layout.formula), &layout.slots);
    let strangers = |clause: ClauseId| {
        let own = clauses.bars[clause.index()];
        let is_stranger = |var: &crate::formula::Var| {
            let other = vars.bars[var.index()];
            let meets = own.start <= other.end && other.start <= own.end;
            let is_edge = checker::occurs(&layout.formula, clause, *var);
            assert!(meets || !is_edge);
            meets && !is_edge
        };
        layout.formula.vars().filter(is_stranger).count()
    };
    layout.formula.clause_ids().map(strangers).max().unwrap()
}

#[test]
fn groups_are_found_exactly_when_there_are_any() {
    for_seeds(400, |rng| {
        let numbers: Vec<usize> = (0..rng.usize(1..8)).map(|_| rng.usize(1..9)).collect();
        let Ok(instance) = Instance::in_groups(&typed(&numbers), Some(rng.usize(2..4))) else {
            return;
        };
        let groups = instance.solve();
        assert_eq!(groups.is_some(), can_be_split(&instance));
        if let Some(groups) = groups {
            let sum = |group: &Vec<usize>| group.iter().map(|&place| numbers[place]).sum::<usize>();
            assert!(groups.iter().all(|group| sum(group) == instance.target));
            let mut places = groups.concat();
            places.sort_unstable();
            assert!(places.into_iter().eq(0..numbers.len()));
        }
    });
}

#[test]
fn the_printed_construction_has_k_one_whatever_the_numbers() {
    let mut answers = [0, 0];
    for (group_count, target) in
        (1..=3).flat_map(|count| (6..=17).map(move |target| (count, target)))
    {
        for numbers in multisets(group_count * target, (target - 1) / 2) {
            let reduction = Construction::Printed.reduce(&typed(&numbers), None);
            let Some(reduction) = reduction.ok().filter(|_| numbers.len() == 3 * group_count)
            else {
                continue;
            };
            assert_eq!(reduction.groups.is_some(), can_be_split(&reduction.instance));
            assert_eq!((reduction.layout.k, k_by_overlaps(&reduction)), (1, 1), "{numbers:?}");
            answers[usize::from(reduction.groups.is_some())] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count >= 5), "{answers:?}");
}

#[test]
fn without_triples_all_numerals_lie_inside_one_slot() {
    let Reduction { groups, layout, .. } =
        Construction::Printed.reduce("4 4 4 4 4 6", None).unwrap();
    let ordering = interleave(layout.formula.var_count(), &layout.slots);
    assert_eq!((groups, checker::k_of(&layout.formula, &ordering)), (None, 1));
    let bars = Intervals::of(&Incidence::of(&layout.formula), &layout.slots).vars.bars;
    let slot = layout.formula.vars().find(|&var| layout.formula.var_name(var) == "s1.4").unwrap();
    let around = bars[slot.index()];
    let inside = |numeral: &&crate::formula::Var| {
        around.start < bars[numeral.index()].start && bars[numeral.index()].end < around.end
    };
    assert_eq!(layout.numerals.iter().filter(inside).count(), 26);
}

#[test]
fn the_repaired_construction_has_k_one_exactly_when_the_numbers_can_be_split() {
    let mut answers = [0, 0];
    for (group_count, target) in [(2, 1), (2, 2), (2, 3), (3, 1), (3, 2), (4, 1), (2, 4), (3, 3)] {
        for numbers in multisets(group_count * target, usize::MAX) {
            let reduction =
                Construction::Repaired.reduce(&typed(&numbers), Some(group_count)).unwrap();
            let is_yes = can_be_split(&reduction.instance);
            let least = if is_yes { 1 } else { 2 };
            assert_eq!(
                (reduction.layout.k, k_by_overlaps(&reduction)),
                (least, least),
                "{numbers:?}"
            );
            let graph = Graph::new(&Incidence::of(&reduction.gadgets.formula));
            let smaller = decide(&graph, least - 1, u64::MAX, &mut Meter::new(Budget::default()));
            assert!(matches!(smaller, Ok(Decision::Impossible)), "{numbers:?}");
            answers[usize::from(is_yes)] += 1;
        }
    }
    assert_eq!(answers, [49, 40]);
}

#[test]
fn invalid_numbers_are_told_their_condition() {
    for (text, reason) in [
        (" ", Invalid::NoNumbers),
        ("2 x 2", Invalid::NotANumber("x".into())),
        ("2 0 2", Invalid::NotANumber("0".into())),
        ("2 2", Invalid::NotTriples(2)),
        ("2 2 2 2 2 3", Invalid::Indivisible { sum: 13, groups: 2 }),
        ("2 3 3", Invalid::TooSmall { number: 2, target: 8 }),
        ("6 3 3", Invalid::TooLarge { number: 6, target: 12 }),
        ("1 1 1", Invalid::TinyTarget),
        ("300 300 300", Invalid::TooMuch(24)),
    ] {
        assert_eq!(Instance::in_triples(text), Err(reason));
    }
    assert_eq!(
        Instance::in_groups("2 2", Some(3)),
        Err(Invalid::Indivisible { sum: 4, groups: 3 })
    );
}
