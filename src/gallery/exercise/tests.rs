use super::*;
use crate::input::{Notation, write};
use crate::order::checker::{added, all_merges, k_of};
use crate::order::interleave;
use crate::order::obstructions;
use crate::solve::Cell;
use crate::testing::{for_seeds, random_cnf};

impl Puzzle {
    /// Most tests give their answers as links hold them, since those numbers are a promise.
    fn mark_stored(&self, stored: &[u32]) -> Marking {
        self.mark(&self.decode(stored))
    }
}

#[test]
fn exactly_the_right_tries_are_accepted() {
    for seed in 0..12 {
        let puzzle = Puzzle::new(Kind::Obstruction, seed);
        for found in obstructions(&puzzle.analysis.graph) {
            let vars = [found.x, found.y, found.z].map(|var| var.index() as u32);
            let clauses = [found.a, found.b, found.c].map(|clause| 6 + clause.index() as u32);
            assert!(puzzle.mark_stored(&[vars, clauses].concat()).is_ok());
            assert!(puzzle.mark_stored(&vars).is_err());
        }
        let puzzle = Puzzle::new(Kind::Place, seed);
        let Question::Place(clause) = puzzle.question else { panic!("another kind of question") };
        let accepted: Vec<u32> =
            (0..=6).filter(|&slot| puzzle.mark_stored(&[slot]).is_ok()).collect();
        assert_eq!(accepted, [puzzle.analysis.merge.slots()[clause.index()]]);
        let puzzle = Puzzle::new(Kind::Least, seed);
        for slots in all_merges(&puzzle.analysis.formula) {
            assert_eq!(
                puzzle.mark_stored(&slots).is_ok(),
                k_of(&puzzle.analysis.formula, &interleave(6, &slots)) == 1
            );
        }
        let puzzle = Puzzle::new(Kind::Cell, seed);
        assert_eq!((0..=32).filter(|&guess| puzzle.mark_stored(&[guess]).is_ok()).count(), 1);
    }
}

#[test]
fn following_a_hint_to_the_letter_helps() {
    for seed in 0..40 {
        let puzzle = Puzzle::new(Kind::Cell, seed);
        let Question::Cell(picture) = &puzzle.question else { panic!("another kind of question") };
        let before = picture.previous.as_ref().unwrap();
        let mut outlined: Vec<Cell> = picture.sources.iter().map(|source| source.cell).collect();
        outlined.sort_by_key(|cell| (cell.row, cell.column));
        let once = |same: &[Cell]| before.value(same[0]).unwrap().parse::<u32>().unwrap();
        let marked = outlined.chunk_by(|a, b| a == b);
        assert!(
            puzzle
                .mark_stored(&[marked.clone().map(|same| once(same) * same.len() as u32).sum()])
                .is_ok()
        );
        if let Err(hint) = puzzle.mark_stored(&[marked.map(once).sum()]) {
            assert!(hint.contains("counts twice"));
        }

        let puzzle = Puzzle::new(Kind::Least, seed);
        let graph = &puzzle.analysis.graph;
        for slots in all_merges(&puzzle.analysis.formula).into_iter().step_by(7) {
            let Err(hint) = puzzle.mark_stored(&slots) else { continue };
            let named = ClauseId::from_index(hint[1..2].parse::<usize>().unwrap() - 1);
            let counts = graph.added_counts(&slots);
            assert_eq!(Some(&counts[named.index()]), counts.iter().max());
            let costs = graph.slot_costs(named);
            let (left, right) = costs.split_at(slots[named.index()] as usize);
            assert!(
                if hint.ends_with("left.") { left } else { right }.iter().any(|&cost| cost <= 1)
            );
        }
    }
}

#[test]
fn a_seed_keeps_its_exercise() {
    let texts = [Kind::Obstruction, Kind::Place, Kind::Least, Kind::Cell].map(|kind| {
        let Puzzle { analysis, question } = Puzzle::new(kind, 7);
        let asked = match question {
            Question::Place(clause) => format!("place c{}", clause.number()),
            Question::Cell(picture) => format!("cut {} {:?}", picture.cut, picture.chosen),
            _ => format!("{question:?}"),
        };
        format!("{asked}\n{}", write(&analysis.formula, Notation::Plain))
    });
    assert_eq!(texts.concat(), include_str!("../../../tests/frozen/exercises.txt"));
}

#[test]
fn the_newer_kinds_keep_their_exercises_too() {
    let texts = [Kind::Orders, Kind::Repair]
        .map(|kind| write(&Puzzle::new(kind, 7).analysis.formula, Notation::Plain));
    assert_eq!(texts.concat(), std::fs::read_to_string("tests/frozen/exercises-2.txt").unwrap());
}

#[test]
fn the_bars_keep_their_exercises_and_their_stored_answers() {
    let texts =
        (1..=3).map(|seed| write(&Puzzle::new(Kind::Fit, seed).analysis.formula, Notation::Plain));
    let frozen = std::fs::read_to_string("tests/frozen/exercises-4.txt").unwrap();
    assert_eq!(texts.collect::<String>(), frozen);
    let path = Analysis::of(crate::parse("A: a -b\nB: b").unwrap().formula);
    let puzzle = Puzzle::on(Kind::Fit, 1, &path).unwrap();
    assert!(puzzle.mark_stored(&[0, 0, 1, 2, 0, 1, 2, 2]).is_ok());
    assert!(puzzle.mark_stored(&[0, 0, 1, 2, 0, 1, 0, 2]).unwrap_err().contains("k = 1, at B"));
    assert!(
        puzzle.mark_stored(&[0, 0, 1, 2, 0, 0, 2, 2]).unwrap_err().starts_with("A–b is an edge")
    );
}

#[test]
fn whatever_can_be_set_on_a_formula_is_open_and_has_a_right_solution() {
    let mut posed = [0; Kind::ALL.len()];
    for_seeds(150, |rng| {
        let analysis = Analysis::of(random_cnf(rng, 6, 6));
        for (count, kind) in posed.iter_mut().zip(Kind::ALL) {
            let Ok(puzzle) = Puzzle::on(kind, rng.u32(..), &analysis) else { continue };
            *count += 1;
            assert!(
                puzzle.mark_stored(&[]).is_err() && puzzle.mark(&puzzle.solution().0).is_ok(),
                "{kind:?} {:?}",
                analysis.formula
            );
            for answer in [puzzle.solution().0, puzzle.decode(&[u32::MAX, 3, 3])] {
                assert_eq!(puzzle.decode(&puzzle.encode(&answer)), answer);
            }
        }
    });
    assert!(posed.iter().all(|&count| count > 3), "{posed:?}");
}

#[test]
fn no_repair_has_fewer_edges_than_the_solution() {
    for seed in 0..8 {
        let puzzle = Puzzle::new(Kind::Repair, seed);
        let Answer::Edges(missing) = puzzle.decode(&Vec::from_iter(0..30)) else {
            panic!("no edges")
        };
        let fewest = puzzle.encode(&puzzle.solution().0).len() as u32;
        for subset in (0..1u32 << missing.len()).filter(|subset| subset.count_ones() < fewest) {
            let edges = missing.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
            let answer: Vec<_> = edges.map(|(_, &edge)| edge).collect();
            assert!(puzzle.obstruction_left(&answer).is_some());
        }
    }
}

#[test]
fn exactly_the_clauses_that_fit_by_the_definition_are_accepted_from_a_pool() {
    for seed in 0..12 {
        let puzzle = Puzzle::new(Kind::Pool, seed);
        let Question::Pool(frame) = &puzzle.question else { panic!("another kind of question") };
        let (formula, pool) = (&puzzle.analysis.formula, pool::pool_of(frame));
        let waiting: Vec<_> = pool.waiting().map(|(clause, _)| clause).collect();
        let fits = |&clause: &ClauseId| {
            let others = waiting.iter().copied().filter(|&other| other != clause);
            let placed = pool.order[waiting.len()..].iter().copied();
            let mut ordering: Vec<_> = formula.vars().map(Vertex::Var).collect();
            let clauses = others.chain([clause]).chain(placed).map(Vertex::Clause);
            ordering.splice(pool.slot..pool.slot, clauses);
            added(formula, &ordering, clause).len() <= frame.budget
        };
        for subset in 0..1u32 << waiting.len() {
            let is_picked = |index: usize| subset >> index & 1 == 1;
            let picked = (0..waiting.len()).filter(|&index| is_picked(index));
            let answer: Vec<_> = picked.map(|index| 6 + waiting[index].index() as u32).collect();
            let is_right =
                waiting.iter().enumerate().all(|(index, it)| fits(it) == is_picked(index));
            assert_eq!(puzzle.mark_stored(&answer).is_ok(), is_right);
        }
    }
}

#[test]
fn a_seed_keeps_its_pool() {
    let Puzzle { analysis, question } = Puzzle::new(Kind::Pool, 7);
    let Question::Pool(frame) = question else { panic!("another kind of question") };
    let pool = pool::pool_of(&frame);
    let numbers: Vec<_> = pool.order.iter().map(|clause| clause.number()).collect();
    let text = write(&analysis.formula, Notation::Plain);
    assert_eq!(
        format!("slot {} costs {:?} order {numbers:?}\n{text}", pool.slot, pool.costs),
        std::fs::read_to_string("tests/frozen/exercises-3.txt").unwrap()
    );
}
