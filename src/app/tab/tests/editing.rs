//! Typing, edits in the pictures, and undo.

use super::*;
use crate::app::state::State;
use crate::formula::Weight;
use crate::input::VarOrder;
use crate::view::Step;
use crate::view::views::obstructions::{self, Listed};
use crate::view::views::structure;

#[test]
fn edits_rewrite_the_text_and_undo_brings_back_the_user_s_own_spelling() {
    let mut window = typed("(a ∨ ¬b) ∧ c # mine");
    let steps = [
        (Edit::Cycle(clause(1), var(0)), "vars: a b c\nc1: a -b # mine\nc2: a c\n"),
        (Edit::Cycle(clause(1), var(0)), "vars: a b c\nc1: a -b # mine\nc2: -a c\n"),
        (Edit::Move(Vertex::Clause(clause(1)), 0), "vars: a b c\nc2: -a c\nc1: a -b # mine\n"),
        (Edit::Remove(Vertex::Var(var(0))), "vars: b c\nc2: c\nc1: -b # mine\n"),
        (Edit::Weigh(clause(1), Weight::Hard), "vars: b c\nc2 [1]: c\nc1 [hard]: -b # mine\n"),
    ];
    for (edit, text) in steps.clone() {
        window.send(edit);
        assert_eq!(window.text(), text);
    }
    steps.iter().for_each(|_| window.send(Action::Undo));
    assert_eq!((window.text(), window.history.can_undo()), ("(a ∨ ¬b) ∧ c # mine", false));
    window.send(Action::Redo);
    assert_eq!(window.text(), steps[0].1);
}

#[test]
fn a_run_of_typing_is_one_undo() {
    let mut window = typed("a");
    for (text, time) in [("a b", 0.0), ("a b c", 500.0), ("a b c d", 5000.0)] {
        window.send(Action::Change(Change::Text(text.into()), Gesture::Typing(time)));
    }
    let texts = [(); 2].map(|()| {
        window.send(Action::Undo);
        window.text().to_owned()
    });
    assert_eq!(texts, ["a b c", "a"]);
}

#[test]
fn an_error_keeps_the_last_picture_and_shields_the_text_from_edits() {
    let mut window = typed("a b");
    window.send(Change::Text("a b &".into()));
    window.send(Edit::AddClause);
    assert!(matches!(window.workspace.reading().status, Status::Failed(_)));
    assert_eq!((window.text(), window.subject().shown.formula.var_count()), ("a b &", 2));
}

#[test]
fn a_late_reading_does_not_replace_a_newer_formula() {
    let mut window = typed("p cnf 20000 0");
    window.busy_workers().into_iter().for_each(|worker| window.deliver(worker));
    window.send(Change::Text("a".into()));
    window.settle();
    assert_eq!(window.answers().shown.unwrap().formula.var_count(), 1);
}

#[test]
fn repairs_leave_the_formula_alone_and_tell_which_obstruction_is_new() {
    let mut window = typed(gallery::Example::named("repairs").unwrap().text());
    let analysis = window.subject().shown.clone();
    window.send(Change::Repair(clause(2), var(1)));
    let repaired = Listed::of(window.subject());
    let fresh: Vec<_> = repaired.fresh.iter().map(|found| found.non_edges()).collect();
    assert_eq!(fresh, [[(clause(3), var(1))]]);
    assert!(*window.subject().written() == analysis);
    assert_eq!(window.subject().shown.formula, analysis.formula);
}

#[test]
fn a_released_link_has_its_repairs_in_obstructions_alone() {
    let mut snapshot = Snapshot::of_text("A: a -c\nB: a b d\nC: c -d");
    snapshot.bookmark.document.annotations.repairs = vec![(clause(1), var(2))];
    let mut window = linked(&snapshot);
    assert_eq!(window.subject().shown.merge.k(), 1);
    window.send(ViewId::Obstructions);
    assert_eq!(window.subject().shown.merge.k(), 0);
}

#[test]
fn revealing_shows_the_obstruction_that_the_room_has_proposed() {
    let mut window = typed("vars: x y z\nA: z\nB: y\nC: x");
    window.send(ViewId::Obstructions);
    window.send(Action::HideAnswers(true));
    let vars = [0, 1].map(|index| Vertex::Var(var(index)));
    for vertex in vars.into_iter().chain([1, 2].map(|index| Vertex::Clause(clause(index)))) {
        window.send(Action::send(obstructions::Message::Propose(vertex)));
    }
    window.send(Action::HideAnswers(false));
    let (_, shown) = window.screen().views.obstructions.chosen(window.subject()).unwrap();
    assert_eq!(shown.non_edges(), [(clause(2), var(1))]);
}

#[test]
fn a_new_text_starts_its_proof_afresh() {
    let mut window = typed("x2\nx1");
    window.send(ViewId::Obstructions);
    window.send(Step::Next);
    assert_eq!(window.subject().focus.cases.tried(), [0]);
    window.send(Change::Text("x3\nx1 x2".into()));
    assert_eq!(window.subject().focus.cases.tried(), [0; 0]);
}

#[test]
fn playing_stops_at_the_last_step_and_starts_over_from_there() {
    let mut window = linked(&State::first_visit());
    window.send(Action::Play(true));
    let ticks = std::iter::from_fn(|| window.is_playing.then(|| window.send(Action::Tick))).count();
    assert_eq!(ticks + 1, window.workspace.position().unwrap().length);
    window.send(Action::Play(true));
    assert!(window.workspace.position().unwrap().is_first && window.is_playing);
}

#[test]
fn a_reordered_file_keeps_its_numbers_its_name_and_its_fixed_variables() {
    for size in [40, 900] {
        let mut window = opened(&shuffled(size));
        assert_eq!((window.screen().view, window.is_small()), (ViewId::Structure, size == 40));
        window.send(Change::Fix(var(6)));
        let found = window.subject().found().unwrap().orders.clone();
        window.send(Edit::Rearrange(found.vars.clone(), found.clauses.clone()));
        window.send(ViewId::Matrix);
        window.settle();
        assert_eq!(
            (window.subject().written().merge.k(), window.screen().orders),
            (0, OrderChoice::Written)
        );
        for edit in [
            Edit::Move(Vertex::Var(var(0)), 30),
            Edit::Move(Vertex::Var(var(35)), 1),
            Edit::AddClause,
        ] {
            window.send(edit);
            window.run_until(|it| {
                it.pending().iter().all(|it| it.urgency > crate::app::state::Urgency::Text)
            });
            let formula = &window.subject().shown.formula;
            let number = |var| formula.original_number(var);
            assert!(formula.vars().all(|var| formula.var_name(var) == format!("x{}", number(var))));
            let fixed = &window.subject().annotations.fixed;
            assert_eq!(Vec::from_iter(fixed.iter().map(|literal| number(literal.var()))), [7]);
        }
        assert_eq!(window.document().file_stem(), "a.b");

        // Opened anew, the reordered text is the file whose numbers count.
        assert!(opened(window.text()).subject().written().formula.original_numbers.is_empty());
    }
}

#[test]
fn the_variable_order_is_a_choice_that_leaves_the_text_alone() {
    let text = "sun rain\nrain wet\nwet mud\nmud boots";
    let mut window = typed(text);
    let offers = &window.workspace.reading().parsed.var_orders;
    assert_eq!(*offers, [(VarOrder::Name, Some(3)), (VarOrder::Use, Some(0))]);
    window.send(Change::VarOrder(VarOrder::Use));
    assert_eq!((window.subject().shown.merge.k(), window.text()), (0, text));
    window.send(Action::Undo);
    assert_eq!(window.subject().shown.merge.k(), 3);
}

#[test]
fn the_tidy_merge_of_the_first_example_adds_one_edge_where_the_greedy_one_adds_three() {
    let mut window = linked(&State::first_visit());
    assert_eq!(window.subject().shown.added_in_all(), 3);
    window.send(Action::Tidy(true));
    let shown = window.subject().shown;
    assert_eq!((shown.added_in_all(), shown.merge.k()), (1, 1));
}

#[test]
fn a_hidden_variable_stays_hidden_through_an_edit_in_either_notation() {
    for text in ["x1 x2\n-x2 x3", "p cnf 3 2\n1 2 0\n-2 3 0"] {
        let mut window = opened(text);
        window.send(Change::Flip(vec![var(2)]));
        window.send(Edit::Move(Vertex::Var(var(2)), 0));
        let formula = &window.answers().projected.unwrap().formula;
        let shown: Vec<_> = formula.shown_vars().map(|var| formula.var_name(var)).collect();
        assert_eq!(shown, ["x1", "x2"]);
        window.send(Change::Flip(vec![var(0)]));
        assert!(!window.answers().projected.unwrap().formula.is_projected());
    }
}

#[test]
fn undo_never_sets_another_vertex_aside() {
    let mut window = typed("a b\nb c");
    window.send(Edit::Remove(Vertex::Var(var(0))));
    window.send(Action::send(structure::Message::SetAside(Vertex::Var(var(1)))));
    window.send(Action::Undo);
    assert_eq!(window.subject().focus.aside, []);
    window.send(Action::Redo);
    assert_eq!(window.subject().focus.aside, [Vertex::Var(var(1))]);
}

#[test]
fn fixed_and_hidden_variables_keep_their_names_between_rules_and_their_cnf() {
    let mut window = opened("for i in 1..3: atmost(4, x[i..i+9])");
    window.send(Change::Fix(var(11)));
    window.send(Change::Flip(vec![var(10)]));
    let mut numbers = Vec::new();
    for keeps_rules in [false, true] {
        window.send(Change::KeepRules(keeps_rules));
        let subject = window.subject();
        let formula = &subject.written().formula;
        let fixed = subject.annotations.fixed[0].var();
        assert_eq!(formula.has_rules(), keeps_rules);
        assert_eq!(formula.var_name(fixed), "x[12]");
        assert_eq!(formula.var_name(subject.annotations.flipped[0]), "x[11]");
        numbers.push(fixed);
    }
    assert_ne!(numbers[0], numbers[1]);
}

#[test]
fn a_fixed_variable_follows_its_name_through_typing_and_its_loss_is_told() {
    let mut window = typed("b c");
    window.send(Change::Fix(var(1)));
    for text in ["b c\n(", "b c\n(a", "b c\n(a)"] {
        window.send(Change::Text(text.into()));
        assert_eq!(window.notice, None);
    }
    assert_eq!(window.subject().annotations.fixed[0].var(), var(2));
    window.send(Change::Text("a b (".into()));
    window.send(Change::Text("a b d".into()));
    assert!(window.notice.as_ref().unwrap().text.starts_with("Not every fixed"));
    window.send(Action::Undo);
    window.send(Action::Undo);
    assert_eq!(window.subject().annotations.fixed.len(), 1);
}

#[test]
fn the_choices_of_an_import_are_one_step_for_undo_and_none_unless_confirmed() {
    for (ending, steps) in [(Action::Dialog(None), 1), (Action::ConfirmImport, 2)] {
        let mut window = typed("p | q");
        window.send(pasted("a,x,7\na,y,8\nb,y,9"));
        assert!(window.is_importing());
        window.send(Change::SwapSides);
        window.send(Change::SkipColumn(2));
        window.send(ending);
        for _ in 0..steps {
            assert_ne!(window.text(), "p | q");
            window.send(Action::Undo);
            assert!(!window.document().source.swaps_sides);
        }
        assert_eq!(window.text(), "p | q");
    }
}
