mod files;
mod marks;

use std::rc::Rc;

use super::*;
use crate::gallery::exercise::Kind;
use crate::link;
use crate::order::Moment;
use crate::testing::for_seeds;
use crate::view::ViewId;
use crate::work::{Course, Goal, Snapshot};

fn frozen() -> Course {
    read(include_str!("../../tests/frozen/v1-course.md")).unwrap().0
}

#[test]
fn a_v1_course_reads_whole() {
    let Course { title, shows_solutions, slides, .. } = frozen();
    assert_eq!((&*title, shows_solutions, slides.len()), ("Week 3: <orders> & merges", true, 5));
    assert_eq!(
        (&*slides[0].source().text, &slides[1].source().text),
        ("vars: x z\nA: z\nC: x", &slides[0].source().text)
    );
    assert_eq!(
        (slides[1].bookmark.screen.views.merge.moment, slides[1].bookmark.screen.hides_answers),
        (Moment::END, true)
    );
    assert_eq!(
        (slides[0].bookmark.screen.view, &slides[0].goal),
        (ViewId::Intervals, &Some(Goal::Point("C".into())))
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
    const PIECES: [&str; 24] = [
        "$\\#j^*$",
        "$$",
        "???",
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
        "[g]",
        " {.i}",
        "-->",
        "<div>",
        "::: notes",
    ];
    for_seeds(1000, |rng| {
        let mut course =
            if rng.bool() { frozen() } else { read(include_str!("../../www/paper.md")).unwrap().0 };
        let mut words = |most| {
            (0..rng.usize(..most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>()
        };
        course.slides.truncate(3);
        (course.author, course.preface) =
            (words(3).replace(['\n', ' '], ""), words(5).trim_matches('\n').into());
        for slide in &mut course.slides {
            (slide.title, slide.remarks) =
                (words(4).replace('\n', "").trim().into(), words(7).into());
        }
        assert_eq!(read(&write(&course)), Ok((course.clone(), Vec::new())), "{}", write(&course));
        let snapshot = Snapshot::of_slide(&Rc::new(course), 1).unwrap();
        assert_eq!(link::decode(&link::encode(&snapshot).unwrap()), Ok(snapshot));
    });
}

#[test]
fn errors_name_their_line() {
    let many = "## a\n".repeat(101);
    let long = format!("## a\n{}", "word ".repeat(110_000));
    for (text, start) in [
        ("---\nkinterval: 2\n---\n## a", "2:1: this kinterval reads courses of version 1"),
        ("---\na: b\ntitle: One: two\n---\n## a", "3:1: this front matter is not YAML"),
        ("## a\n```formula\na b\n\n## b\nwords", "2:1: this block is never closed"),
        ("## a\n```formula\na b\n\n```show\nview: hand\n```", "2:1: this block is not closed"),
        ("## a\n\n<!-- note\n\n## b", "3:1: this note is never closed"),
        ("# T", "1:1: a course needs a slide"),
        ("## a\n\n```show\nview: merge\nveiw: merge\n```", "5:1: there is no setting `veiw`"),
        ("## a\n```show\nview: sideways\n```", "3:1: `view` cannot have this value"),
        ("## a\n```formula\na\na &\n```", "4:1: expected a variable"),
        (
            "## a\n## b\n```formula\na b\n```\n```show\nexercise: obstruction\n```",
            "2:1: “b” needs another formula for its exercise. These two orders have no",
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
    let image =
        Node::Element(Tag::Image(Some("https://example.org/e.png".into())), vec![text("d")]);
    let found = markup(
        "<b>x_1</b> [a](javascript:b)[c](https://example.org)![d](https://example.org/e.png)",
    );
    assert_eq!(
        found,
        [Node::Element(Tag::Paragraph, vec![text("<b>x_1</b> "), text("a"), link, image])]
    );
    assert!(format!("{:?}", markup(&">".repeat(50_000))).len() < 500);
}

#[test]
fn prices_are_not_mathematics() {
    for prices in ["$5 and $10", "$5–$10", "US$ 5 or US$ 6", "`$a$`"] {
        assert!(
            !format!("{:?}{:?}", markup(prices), title_markup(prices)).contains("Math"),
            "{prices}"
        );
    }
    let math = |tex: &str, is_display| Node::Math { tex: tex.into(), is_display };
    let found = markup(r"$a_1 * b_1$$$\lnot c$$");
    assert_eq!(
        found,
        [Node::Element(Tag::Paragraph, vec![math("a_1 * b_1", false), math(r"\lnot c", true)])]
    );
}
