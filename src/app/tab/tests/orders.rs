//! Orders as a way of looking at the formula.

use super::*;
use crate::order::Event;
use crate::solve::Task;
use crate::view::views::hand::{self, Hand};

const CHOICES: [OrderChoice; 5] = [
    OrderChoice::Written,
    OrderChoice::Clauses,
    OrderChoice::Variables,
    OrderChoice::Solver(Task::Count),
    OrderChoice::Found,
];
const RULES: &str = "f -> g\na -> b\ne -> f\nb -> c\ng -> h\nc -> d\nd -> e\na -> b | c";

#[test]
fn choosing_orders_leaves_the_work_and_the_count_alone() {
    for size in [30, 900] {
        let mut window = opened(&shuffled(size));
        let document = window.document().clone();
        let count = window.answers().count;
        let ks = CHOICES.map(|choice| {
            window.send(Action::Orders(choice));
            window.settle();
            assert!(window.workspace.is_up_to_date() && *window.document() == document);
            assert!(window.answers().count == count, "the very same run");
            let mut reopened = linked(&window.snapshot());
            reopened.settle();
            assert_eq!(**reopened.subject().shown, **window.subject().shown);
            window.subject().shown.merge.k()
        });
        assert!(ks[1] < ks[0] && ks[2] <= ks[0] && ks[4] == 0, "{ks:?}");
    }
}

#[test]
fn a_poor_formula_starts_on_its_best_clause_order_only_if_it_is_opened_or_pasted() {
    let mut window = typed("a");
    window.send(pasted(RULES));
    for window in [&window, &opened(RULES)] {
        assert_eq!(window.screen().orders, OrderChoice::Clauses);
        assert!(window.notice.as_ref().unwrap().text.contains("the text stays as it is"));
    }
    window.send(Change::Text("a -> b".into()));
    assert_eq!(window.notice, None, "its k is no longer true");

    assert_eq!(typed(RULES).screen().orders, OrderChoice::Written);
    let mut window = typed("a");
    window.send(Change::Text(RULES.into()));
    assert_eq!(window.screen().orders, OrderChoice::Written);
}

#[test]
fn nothing_of_the_last_formula_stays_while_another_is_read() {
    let mut window = typed("a b");
    window.settle();
    window.send(pasted("p cnf 20000 0"));
    assert!(!window.workspace.reading().has_formula() && window.subject().found().is_none());
    assert_eq!(window.subject().shown.vertex_count(), 0);
}

#[test]
fn a_place_opens_each_view_at_its_clause() {
    let mut window = opened(&shuffled(30));
    window.send(Action::Orders(OrderChoice::Found));
    for written in window.subject().written().clone().formula.clause_ids() {
        let shown = window.subject().shown.shown(Vertex::Clause(written)).unwrap();
        window.send(Action::GoTo(ViewId::Merge, Vertex::Clause(written)));
        let event = window.screen().views.merge.frame(window.subject()).event;
        assert!(matches!(event, Event::Placed { clause, .. } if Vertex::Clause(clause) == shown));
        window.send(Action::GoTo(ViewId::Tables, Vertex::Clause(written)));
        window.settle();
        let cut = window.workspace.position().unwrap().place;
        assert_eq!(window.subject().shown.vertex_at(cut - 1), Some(shown));
    }
}

#[test]
fn a_real_file_opens_on_the_orders_of_its_verdict() {
    let mut window = opened(&shuffled(90));
    window.settle();
    assert_eq!(
        (window.screen().view, window.screen().orders),
        (ViewId::Structure, OrderChoice::Found)
    );
    assert_eq!(window.subject().shown.merge.k(), window.subject().found().unwrap().verdict.k);
}

#[test]
fn a_table_opens_at_the_vertex_that_is_asked_for_or_says_why_not() {
    // Unit propagation takes the last clause and its variable out of the solver's sweep.
    let mut window = typed(&format!(
        "{}\nz",
        Vec::from_iter((1..9).map(|i| format!("x{i} x{} y", i + 1))).join("\n")
    ));
    window.settle();
    window.send(Action::FollowSolver(Task::Count));
    for vertex in window.subject().written().clone().graph.vertices() {
        window.send(Action::GoTo(ViewId::Tables, vertex));
        window.settle();
        let subject = window.subject();
        let view = window.screen().views.tables;
        let sweep = view.sweep(subject).unwrap();
        let swept = sweep.analysis(subject.shown);
        let passed =
            view.step.checked_sub(1).and_then(|place| swept.written(swept.vertex_at(place)?));
        let detour = view.cut_of_selection(subject).and_then(|(_, detour)| detour);
        assert_eq!(passed == Some(vertex), detour.is_none());
    }
}

#[test]
fn an_answer_that_kept_no_table_offers_neither_a_sweep_nor_orders() {
    let pigeons =
        "for p in 1..5: or(s[p,h] for h in 1..4)\nfor h in 1..4: atmost(1, s[p,h] for p in 1..5)";
    let mut window = typed(pigeons);
    window.settle();
    let account = window.account(Task::Count).unwrap();
    assert!(!account.has_sweep && !account.has_order, "{account:?}");
}

#[test]
fn orders_that_are_stopped_before_they_come_give_way_to_the_written_ones() {
    let mut window = typed(RULES);
    window.send(Action::Orders(OrderChoice::Found));
    assert!(!window.workspace.is_up_to_date());
    window.send(Action::Cancel);
    assert!(window.workspace.is_up_to_date() && window.screen().orders == OrderChoice::Written);
}

#[test]
fn a_stopped_search_reopens_in_the_orders_that_it_had_reached() {
    let mut window = typed(&shuffled(30));
    window.send(Action::Orders(OrderChoice::Found));
    window.run_until(|window| window.subject().found().is_some());
    window.send(Action::Cancel);
    let reopened = linked(&window.snapshot());
    assert!(reopened.workspace.is_up_to_date(), "no search has to run for them");
    assert_eq!(**reopened.subject().shown, **window.subject().shown);
}

#[test]
fn searching_again_keeps_the_orders_and_choosing_orders_keeps_an_error() {
    let mut window = typed("A: z\nC: x");
    window.send(Action::Cancel);
    window.send(Action::SearchAgain);
    window.settle();
    assert!(window.subject().found().is_some() && window.screen().orders == OrderChoice::Written);
    window.send(Action::warn("Not saved."));
    window.send(Action::Orders(OrderChoice::Found));
    assert!(window.notice.as_ref().is_some_and(|notice| notice.is_error));
}

#[test]
fn an_edit_in_other_orders_moves_no_row_and_keeps_the_selection() {
    for_seeds(40, |rng| {
        let mut window = typed("A: e f\nB: a b\nC: d e\nD: b c\nE: c d");
        window.send(Action::Orders(OrderChoice::Clauses));
        window.send(Action::Select(Some(Vertex::Clause(clause(3)))));
        let rows = |window: &Window| {
            let formula = &window.subject().shown.formula;
            Vec::from_iter(formula.clause_ids().map(|it| formula.clause_label(it).into_owned()))
        };
        let mut expected = rows(&window);
        for _ in 0..4 {
            window.send(Edit::Cycle(clause(rng.usize(..5)), var(rng.usize(..6))));
            assert_eq!(rows(&window), expected);
        }
        window.send(Edit::Remove(Vertex::Clause(clause(0))));
        expected.retain(|label| label != "A");
        assert_eq!(rows(&window), expected);
        let selected = window.subject().selected_clause().unwrap();
        assert_eq!(expected[selected.index()], "D");
    });
}

#[test]
fn a_merge_by_hand_stays_with_the_orders_that_it_was_made_in() {
    let mut window = typed("A: c\nB: a\nC: b");
    window.send(Action::send(hand::Message::Move(clause(0), 1)));
    window.send(Action::Orders(OrderChoice::Clauses));
    let mut window = linked(&window.snapshot());
    assert_eq!(Hand::slots(window.subject()), None);
    window.send(Action::Orders(OrderChoice::Written));
    assert_eq!(Hand::slots(window.subject()), Some(&[1, 3, 3][..]));
}
