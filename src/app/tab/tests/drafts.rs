//! Drafts, with two tabs and with the browser's history.

use super::*;
use crate::course::for_others;
use crate::gallery::exercise::Kind;

fn type_in(window: &mut Window, text: &str) {
    window.send(Change::Text(text.into()));
    window.save();
}

/// Two tabs on one draft, which has this text.
fn two_tabs(text: &str) -> (Window, Window) {
    let machine = Machine::new();
    let mut first = machine.open_bare();
    type_in(&mut first, text);
    (first, machine.open_bare())
}

fn check_answer(window: &mut Window, slide: usize, answer: u32) {
    window.send(SlideStep::Open(slide));
    let exercise = window.screen().views.exercise.0.answering(vec![answer]);
    window.send(Action::send(exercise));
    window.send(Action::Check);
    window.save();
}

#[test]
fn a_step_in_an_older_tab_leaves_newer_work_alone() {
    for padding in ["", &" ".repeat(60_000)] {
        let (mut newer, mut older) = two_tabs(&format!("a b{padding}"));
        older.settle();
        type_in(&mut newer, &format!("a c{padding}"));
        older.send(Step::Next);
        older.save();
        assert_eq!(newer.stored_texts(), [newer.text()]);
    }
}

#[test]
fn two_tabs_that_both_type_keep_both_texts() {
    for padding in ["", &" ".repeat(60_000)] {
        let (mut first, mut second) = two_tabs(&format!("a b{padding}"));
        type_in(&mut first, &format!("a c{padding}"));
        type_in(&mut second, &format!("a d{padding}"));
        assert!(second.notice.as_ref().unwrap().text.contains("Another tab"));
        type_in(&mut first, &format!("a e{padding}"));
        assert_eq!(first.stored_texts(), [first.text(), second.text()]);
    }
}

#[test]
fn a_tab_that_only_looks_makes_no_second_draft() {
    let (mut typing, mut looking) = two_tabs("a b");
    looking.send(Step::Next);
    looking.save();
    type_in(&mut typing, "a b c");
    assert_eq!(typing.stored_texts(), ["a b c"]);
}

#[test]
fn a_student_s_tries_from_two_tabs_add_up() {
    let machine = Machine::new();
    let [mut first, mut second] = [(); 2].map(|()| machine.open_link(&for_others(week_3())));
    check_answer(&mut first, 3, 1);
    check_answer(&mut second, 3, 2);
    check_answer(&mut first, 3, 3);
    second.tab.sync_draft();
    let stored = first.stored();
    let answers =
        Vec::from_iter(stored[0].homework.tries.iter().map(|it| it.answer.as_ref().unwrap()[0]));
    assert_eq!((stored.len(), answers), (1, vec![1, 2, 3]));
    assert!(first.homework == stored[0].homework && second.homework == stored[0].homework);
}

#[test]
fn replacing_the_whole_text_starts_a_draft_and_typing_on_stays_in_it() {
    let (mut window, _) = two_tabs("first");
    window.send(Action::Replace {
        text: "s".into(),
        is_pasted: false,
        gesture: Gesture::Typing(0.0),
    });
    window.send(Action::Change(Change::Text("second".into()), Gesture::Typing(100.0)));
    window.save();
    assert_eq!(window.stored_texts(), ["second", "first"]);
    window.send(Action::Undo);
    assert_eq!(window.text(), "first");
}

#[test]
fn a_formula_typed_within_a_course_outlasts_the_next_slide() {
    let mut student = linked(&for_others(week_3()));
    type_in(&mut student, "mine");
    student.send(SlideStep::Open(1));
    student.save();
    assert!(student.stored_texts().contains(&"mine".into()));
}

#[test]
fn back_changes_the_view_and_keeps_the_typing() {
    let (mut window, _) = two_tabs("a b");
    window.send(ViewId::Matrix);
    type_in(&mut window, "a b\nc");
    window.go(-1);
    assert_eq!((window.screen().view, window.text()), (ViewId::Merge, "a b\nc"));
    type_in(&mut window, "a b\nc d");
    window.reload();
    window.go(1);
    assert_eq!(
        (window.screen().view, window.stored_texts()),
        (ViewId::Matrix, vec!["a b\nc d".into()])
    );
}

#[test]
fn back_to_other_work_finds_it_as_it_was_left() {
    let (mut window, _) = two_tabs("a b");
    window.send(ViewId::Matrix);
    type_in(&mut window, "a b c");
    window.send(example("chain"));
    window.save();
    window.go(-2);
    assert_eq!((window.screen().view, window.text()), (ViewId::Merge, "a b c"));
}

#[test]
fn back_takes_no_slide_and_no_try_away() {
    let mut lecturer = linked(&week_3());
    lecturer.send(SlideStep::Open(1));
    lecturer.save();
    lecturer.send(CourseChange::AddScreen);
    lecturer.save();
    lecturer.go(-1);
    lecturer.send(CourseChange::Retitle("Mine".into()));
    lecturer.save();
    let slide_counts =
        Vec::from_iter(lecturer.stored().iter().map(|it| it.course.as_ref().unwrap().slides.len()));
    assert_eq!((lecturer.guide.slide(), slide_counts), (Some(0), vec![6]));

    let mut student = linked(&for_others(week_3()));
    student.send(Action::StudentName("one name".into()));
    student.save();
    check_answer(&mut student, 3, 4);
    student.send(Action::StudentName("another".into()));
    student.go(-1);
    assert_eq!((&*student.homework.name, student.homework.tries.len()), ("another", 1));
}

#[test]
fn a_deleted_draft_comes_back_only_with_new_work() {
    let machine = Machine::new();
    let mut window = machine.open_bare();
    type_in(&mut window, "a b");
    machine.storage.take();
    window.send(Step::Next);
    window.save();
    assert!(window.drafts().is_empty());
    type_in(&mut window, "a b c");
    assert_eq!(window.stored_texts(), ["a b c"]);
}

#[test]
fn a_lecturer_s_bare_address_opens_their_own_course_after_a_trial_as_a_student() {
    let machine = Machine::new();
    let mut lecturer = machine.open_link(&week_3());
    lecturer.send(CourseChange::Author("me".into()));
    lecturer.save();
    let mut trial = machine.open_link(&for_others(lecturer.snapshot()));
    check_answer(&mut trial, 3, 4);
    assert_eq!(trial.screen().views.exercise.0.kind, Kind::Place);
    assert!(trial.stored()[0].is_for_students() && !machine.open_bare().is_student());
}

#[test]
fn undo_takes_no_try_away_after_the_same_link_was_opened_again() {
    let link = for_others(week_3());
    let mut student = linked(&link);
    student.send(SlideStep::Open(0));
    student.send(Change::Fix(var(0)));
    check_answer(&mut student, 3, 1);
    check_answer(&mut student, 3, 2);
    student.send(SlideStep::Open(0));
    student.save();
    student.click_link(&student.host.address().fragment);
    for _ in 0..3 {
        student.send(Action::Undo);
        student.save();
        assert_eq!(student.stored()[0].homework.tries.len(), 2);
    }
}

#[test]
fn a_copy_of_a_formula_is_varied_in_a_draft_of_its_own() {
    for is_pasted in [false, true] {
        let (mut window, _) = two_tabs("a b");
        window.send(Example::of_text("", Start::Suited));
        window.send(if is_pasted { pasted("a b") } else { Change::Text("a b".into()).into() });
        window.save();
        type_in(&mut window, "a b c");
        assert_eq!(window.stored_texts(), ["a b c", "a b"]);
    }
}

#[test]
fn a_formula_that_was_clicked_together_within_a_course_outlasts_the_next_slide() {
    let mut student = linked(&for_others(week_3()));
    student.send(example("chain"));
    student.send(Edit::AddClause);
    let text = student.text().to_owned();
    student.send(SlideStep::Open(1));
    student.save();
    assert!(student.stored_texts().contains(&text));
}

#[test]
fn a_full_storage_is_told_of_and_a_reload_keeps_the_newer_text() {
    let machine = Machine::new();
    let mut window = machine.open_bare();
    type_in(&mut window, "a b");
    machine.is_full.set(true);
    type_in(&mut window, "a b\nb c");
    window.reload();
    assert_eq!(window.text(), "a b\nb c");

    let mut student = machine.open_link(&for_others(week_3()));
    type_in(&mut student, "mine");
    student.send(SlideStep::Open(1));
    assert!(student.notice.as_ref().unwrap().text.contains("Undo brings it back"));
    student.send(Action::Undo);
    assert_eq!(student.text(), "mine");
}

#[test]
fn back_within_a_course_finds_each_formula_as_it_was_left() {
    let mut student = linked(&for_others(week_3()));
    student.send(SlideStep::Open(0));
    student.save();
    let slide_text = student.text().to_owned();
    student.send(pasted("a b"));
    student.save();
    student.send(SlideStep::Leave);
    student.save();
    student.send(SlideStep::Open(1));
    student.save();
    student.go(-2);
    assert_eq!((student.text(), student.guide.slide()), ("a b", Some(0)));
    student.go(-1);
    assert_eq!(student.text(), slide_text);
}

#[test]
fn a_student_s_two_tabs_share_one_record_though_both_edit_the_formula() {
    let machine = Machine::new();
    let [mut first, mut second] = [(); 2].map(|()| machine.open_link(&for_others(week_3())));
    check_answer(&mut first, 3, 1);
    second.tab.sync_draft();
    assert_eq!(second.homework, first.homework);
    type_in(&mut first, "first");
    type_in(&mut second, "second");
    check_answer(&mut first, 3, 2);
    check_answer(&mut second, 3, 3);
    let records = first.stored().into_iter().filter(Snapshot::is_for_students);
    assert_eq!(Vec::from_iter(records.map(|it| it.homework.tries.len())), [3]);
    assert!(["first", "second"].iter().all(|&text| first.stored_texts().contains(&text.into())));
}

#[test]
fn the_students_file_finds_their_tries_again() {
    let saved = crate::link::to_saved(&for_others(week_3()));
    let mut student = opened(&saved);
    check_answer(&mut student, 3, 1);
    student.send(file("week.kinterval.json", &saved));
    student.settle();
    student.save();
    assert_eq!((student.homework.tries.len(), student.drafts().len()), (1, 1));
}

#[test]
fn a_reload_goes_on_in_the_same_draft() {
    let (mut newer, mut older) = two_tabs("a b");
    older.send(ViewId::Tables);
    older.save();
    type_in(&mut newer, "a b c");
    older.reload();
    assert_eq!((older.text(), older.screen().view), ("a b c", ViewId::Tables));
    type_in(&mut older, "a b c d");
    assert_eq!(older.stored_texts(), ["a b c d"]);
}

#[test]
fn a_draft_whose_long_text_is_gone_says_so() {
    let machine = Machine::new();
    type_in(&mut machine.open_bare(), &format!("a b{}", " ".repeat(60_000)));
    machine.long_texts.take();
    assert!(machine.open_bare().notice.as_ref().unwrap().text.contains("cannot be opened"));
}

#[test]
fn a_reload_right_after_a_key_keeps_that_key_in_the_one_draft() {
    for start in [Snapshot::of_text("a b"), week_3()] {
        let mut window = linked(&start);
        window.save();
        for text in ["a b c", "a b c d"] {
            window.send(Change::Text(text.into()));
            window.reload_before_the_address_is_written();
            window.save();
            assert_eq!((window.text(), window.stored_texts()), (text, vec![text.into()]));
        }
    }
}
