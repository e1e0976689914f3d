//! Hand-ins, as they arrive and as they are marked.

use super::*;

type Tries<'tries> = &'tries [(usize, Option<Vec<u32>>)];

fn right(course: &Course, slide: usize) -> (usize, Option<Vec<u32>>) {
    let puzzle = course.slides[slide].puzzle().unwrap().unwrap();
    (slide, Some(puzzle.encode(&puzzle.solution().0)))
}

fn handed_in(name: &str, course: &Course, tries: Tries) -> String {
    let mut snapshot = Snapshot::of_slide(&Rc::new(course.clone()), 0).unwrap();
    snapshot.homework.name = name.into();
    for (slide, answer) in tries {
        snapshot.homework.record(course.slides[*slide].exercise_id().unwrap(), answer.clone());
    }
    format!("https://example.org/{}", link::encode(&snapshot).unwrap())
}

/// The lines of the CSV below its heading.
fn marked(course: &Course, pasted: &str) -> Vec<String> {
    let marker = Marker::new(course);
    marks_csv(&marker.titles(), &marker.rows(pasted).0).lines().skip(1).map(String::from).collect()
}

fn with_formula(text: &str) -> Course {
    let mut course = frozen();
    course.slides.iter_mut().for_each(|slide| slide.bookmark.document.source.text = text.into());
    course
}

#[test]
fn marks_come_from_the_tries_and_the_lecturer_s_own_course() {
    let own = frozen();
    let pasted = [
        handed_in("=1+1", &own, &[(3, Some(vec![0])), right(&own, 3), right(&own, 2)]),
        handed_in("b", &own, &[(3, None), right(&own, 3)]),
        "https://example.org/#v1=cut".into(),
        handed_in("", &own, &[]),
    ];
    let wanted = [
        "'=1+1,2,1,1,1,2,0,0,",
        "b,0,0,0,saw the solution,0,0,0,",
        "Link 3,,,,,,,,This link is damaged or cut short.",
    ];
    assert_eq!(marked(&own, &pasted.join(".\n")), wanted);
    assert_eq!(Marker::new(&own).rows(&pasted.join("\n")).1, 1);
}

#[test]
fn a_link_of_another_course_has_no_marks_and_a_repeated_exercise_counts_once() {
    let mut own = frozen();
    let other = Course { title: "Other".into(), slides: own.slides[..1].to_vec(), ..frozen() };
    let line = "a,,,,,,,,\"This link is from another course, “Other”.\"";
    assert_eq!(marked(&own, &handed_in("a", &other, &[])), [line]);
    own.slides.push(own.slides[3].clone());
    assert_eq!(marked(&own, &handed_in("a", &own, &[right(&own, 3)])), ["a,1,0,0,1,1,0,0,"]);
    assert!(read(&write(&own)).unwrap().1[0].to_string().contains("the two count as one"));
}

#[test]
fn an_exercise_outlives_its_layout_its_comments_and_its_names() {
    let released = include_str!("../../../tests/frozen/v1-hand-in.txt");
    let current = handed_in("a student", &frozen(), &[right(&frozen(), 2), right(&frozen(), 4)]);
    for text in
        ["vars: x z\nA:  z\n\nC: x # why", "vars: wet sun\n(sun) & (wet)", "p cnf 2 2\n2 0\n1 0"]
    {
        let mut edited = with_formula(text);
        edited.slides[2].title = "Renamed".into();
        for link in [released, &current] {
            assert_eq!(marked(&edited, link), ["a student,2,1,1,0,0,1,1,"], "{text}");
        }
    }
}

#[test]
fn a_real_change_is_reported_and_never_a_zero() {
    let (own, edited) = (frozen(), with_formula("vars: x z\nA: z\nC: x\nD: z"));
    let line = &marked(&edited, &handed_in("a", &own, &[right(&own, 2)]))[0];
    assert!(line.starts_with("a,,changed,,0,0,changed,,“Straighten it out” has changed"), "{line}");
    assert!(line.contains("In the student's version: right at try 1."), "{line}");
    assert!(
        marked(&edited, &handed_in("a", &own, &[right(&own, 3)]))[0]
            .starts_with("a,1,changed,,1,1,")
    );
}

#[test]
fn an_exercise_that_was_added_later_is_left_blank() {
    let (own, mut earlier) = (frozen(), frozen());
    earlier.slides.pop();
    assert_eq!(marked(&own, &handed_in("a", &earlier, &[(3, Some(vec![0]))])), ["a,0,0,0,0,1,,,"]);
}

#[test]
fn links_are_read_however_mail_has_treated_them() {
    let own = frozen();
    for_seeds(200, |rng| {
        let name: String = (0..rng.usize(1..9)).map(|_| rng.lowercase()).collect();
        let link = handed_in(&name, &own, &[right(&own, 3)]);
        let (link, line_end) = match rng.u8(..5) {
            0 => (link.replace('=', "=3D"), "=\r\n"),
            1 => (
                format!(
                    "https://checked.example/?url={}&data=1",
                    link.replace('#', "%23").replace('=', "%3D")
                ),
                "\n",
            ),
            2 => (format!("<{link}>"), "\n> > "),
            3 => (link, " \r\n| "),
            _ => (link, "\n>"),
        };
        let lines: Vec<_> = link
            .as_bytes()
            .chunks(rng.usize(20..80))
            .map(|it| str::from_utf8(it).unwrap())
            .collect();
        let after = ["", "\nThanks", " and so on", "\n\nBest wishes, C#"][rng.usize(..4)];
        let mail = format!("Task #2:\n> {}{after}", lines.join(line_end));
        assert_eq!(marked(&own, &mail), [format!("{name},1,0,0,1,1,0,0,")], "{mail}");
    });
}

#[test]
fn duplicates_and_later_hand_ins_are_flagged() {
    let own = frozen();
    let (one, two) = (right(&own, 2), right(&own, 3));
    let pasted = [
        handed_in("Ann", &own, &[one.clone(), two.clone()]),
        handed_in("ann ", &own, std::slice::from_ref(&one)),
        handed_in("Ann", &own, &[one.clone(), two.clone()]),
        handed_in("Ann", &own, &[two]),
        handed_in("Bo", &own, &[one]),
    ];
    let remarks: Vec<_> = Marker::new(&own)
        .rows(&pasted.join("\n"))
        .0
        .iter()
        .map(|row| row.remarks.concat())
        .collect();
    let wanted = [
        "A later hand-in than row 2.",
        "Row 1 is a later hand-in.",
        "A duplicate of row 1.",
        "Row 1 has the same name, with other tries.",
        "",
    ];
    assert_eq!(remarks, wanted);
}
