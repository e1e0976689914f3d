use std::rc::Rc;

use super::*;
use crate::gallery::exercise::Kind;
use crate::link::{self, Goal, Slide, View};
use crate::order::Moment;
use crate::testing::for_seeds;

fn frozen() -> Course {
    read(include_str!("../../tests/frozen/v1-course.md")).unwrap()
}

#[test]
fn a_v1_course_reads_whole() {
    let Course { title, shows_solutions, slides } = frozen();
    assert_eq!((&*title, shows_solutions, slides.len()), ("Week 3: <orders> & merges", true, 5));
    assert_eq!(
        (&*slides[0].work.text, &slides[1].work.text),
        ("vars: x z\nA: z\nC: x", &slides[0].work.text)
    );
    assert_eq!((slides[1].screen.moment, slides[1].screen.hides_answers), (Moment::END, true));
    assert_eq!(
        (slides[0].screen.view, &slides[0].done),
        (View::Intervals, &Some(Goal::Point("C".into())))
    );
    let exercises =
        slides[2..].iter().map(|slide| slide.exercise().map(|set| (set.kind, set.seed, set.own)));
    assert!(
        exercises
            .eq([(Kind::Orders, 1, true), (Kind::Place, 7, false), (Kind::Repair, 1, true)]
                .map(Some))
    );
}

#[test]
fn whatever_a_course_says_it_survives_its_file_and_its_link() {
    const PIECES: [&str; 16] = [
        "a",
        "## b",
        "# c",
        "```",
        "```formula",
        "````show",
        "\n",
        "\n\n",
        " ",
        "<!--",
        "*d*",
        "> e",
        "---",
        "- f",
        "    ",
        "[g]: h",
    ];
    for_seeds(300, |rng| {
        let mut course = if rng.bool() { frozen() } else { Course::clone(&tour()) };
        let mut words = |most| {
            (0..rng.usize(..most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>()
        };
        course.slides.truncate(3);
        for slide in &mut course.slides {
            (slide.title, slide.remarks) =
                (words(4).replace('\n', "").trim().into(), words(7).into());
        }
        assert_eq!(read(&write(&course)).as_ref(), Ok(&course), "{}", write(&course));
        let snapshot = Rc::new(course).snapshot(1).unwrap();
        assert_eq!(link::decode(&link::encode(&snapshot).unwrap()), Ok(snapshot));
    });
}

#[test]
fn errors_name_their_line() {
    let many = "## a\n".repeat(101);
    let long = format!("## a\n{}", "word ".repeat(110_000));
    for (text, start) in [
        ("---\nkinterval: 2\n---\n## a", "2:1: this kinterval reads courses of version 1"),
        ("# T\n\nwords\n\n## a", "3:1: this stands before the first slide"),
        ("# T", "1:1: a course needs a slide"),
        ("## a\n\n```show\nview: merge\nveiw: merge\n```", "5:1: there is no setting `veiw`"),
        ("## a\n```show\nview: sideways\n```", "3:1: `view` cannot have this value"),
        ("## a\n```formula\na\na &\n```", "4:1: expected a variable"),
        (
            "## a\n## b\n```formula\na b\n```\n```show\nexercise: obstruction\n```",
            "2:1: These two orders have no obstruction",
        ),
        (&many, "101:1: A course has at most 100 slides"),
        (&long, "1:1: A course holds at most 500 kB"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn raw_html_and_other_links_stay_text() {
    let text = |words: &str| Node::Text(words.into());
    let link = Node::Element(Tag::Link("https://example.org".into()), vec![text("c")]);
    let found = markup(
        "<b>x_1</b> [a](javascript:b)[c](https://example.org)![d](https://example.org/e.png)",
    );
    assert_eq!(
        found,
        [Node::Element(Tag::Paragraph, vec![text("<b>x_1</b> "), text("a"), link, text("d")])]
    );
    assert!(format!("{:?}", markup(&">".repeat(50_000))).len() < 500);
}

#[test]
fn marks_come_from_the_tries_and_the_lecturer_s_own_course() {
    let own = frozen();
    let solution = |slide: &Slide| {
        let puzzle = slide.puzzle().unwrap().unwrap();
        puzzle.encode(&puzzle.solution().0)
    };
    let handed_in = |name: &str, course: &Course, tries: &[(usize, Option<Vec<u32>>)]| {
        let mut snapshot = Rc::new(course.clone()).snapshot(0).unwrap();
        snapshot.work.homework.name = name.into();
        tries.iter().for_each(|(slide, answer)| {
            snapshot.work.homework.record(&course.slides[*slide], answer.clone())
        });
        format!("Here it is: <https://example.org/{}>.\n", link::encode(&snapshot).unwrap())
    };
    let right = |slide: usize| (slide, Some(solution(&own.slides[slide])));
    let mut altered = own.clone();
    altered.slides[2].work.text = "vars: x z\nA: z\nC: x\nD: z".into();
    let pasted = [
        handed_in("=1+1", &own, &[(3, Some(vec![0])), right(3), right(2)]),
        handed_in("b", &own, &[(3, None), right(3)]),
        handed_in("", &altered, &[(2, Some(solution(&altered.slides[2])))]),
        "https://example.org/#v1=cut".into(),
    ];
    let marker = Marker::new(&own);
    let lines = marks_csv(&marker.titles(), &marker.rows(&pasted.concat()));
    let wanted = [
        "'=1+1,2,1,1,1,2,0,0,",
        "b,0,0,0,0,0,0,0,",
        "(no name),0,0,0,0,0,0,0,Some tries",
        "Link 4,0,,,,,,,This link is damaged",
    ];
    assert!(
        lines.lines().count() == 5
            && lines.lines().skip(1).zip(wanted).all(|(line, start)| line.starts_with(start)),
        "{lines}"
    );
}
