//! Course files as people and other tools write them.

use super::*;

const FIRST: &str = "## One\n\n```formula\na b\n```\n\n";

/// Each slide's title and formula, and the warnings.
fn outline(text: &str) -> (String, String) {
    let (course, warnings) = read(text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    let slides =
        course.slides.iter().map(|slide| format!("{}: {}", slide.title, slide.source().text));
    (slides.collect::<Vec<_>>().join("; "), warnings.iter().map(ToString::to_string).collect())
}

#[test]
fn a_formula_is_found_however_its_block_is_dressed() {
    for second in [
        "## Two\n```Formula\nc d\n```",
        "## Two\n``` formula {1}\nc d\n```",
        "## Two {#two .smaller}\n~~~{.formula}\nc d\n~~~",
        "## Two\n1. Take this:\n\n   ```formula\n   c d\n   ```\n2. Merge it.",
        "## Two\n- ```formula\n  c d\n  ```",
        "## Two\n> ```formula\n> c d\n> ```",
        "<div>\n## Two\n<p class=\"left\">\n```formula\nc d\n```\n</p>",
        "## Two\n::: column\n```formula\nc d\n```\n:::",
        "---\n\n## Two <!-- hurry -->\n```formula\nc d\n```\n\n---",
        "## Two\nSee <!-- not\n\n## Three\n\n```formula\ne\n```\n--> this.\n```formula\nc d\n```",
    ] {
        let text = format!("{FIRST}{second}");
        assert_eq!(outline(&text), ("One: a b; Two: c d".into(), String::new()), "{second}");
        let shown = format!("{:?}", markup(&read(&text).unwrap().0.slides[1].remarks));
        assert!(!shown.contains("c d"), "{shown}");
    }
}

#[test]
fn what_only_looks_like_a_slide_or_a_formula_is_reported() {
    for (second, slides, warning) in [
        ("##Two", "", "7:1: warning: this starts no slide"),
        ("- ## Two", "", "7:1: warning: this starts no slide"),
        ("Count them.\n---", "; Count them.: a b", "7:1: warning: the `---` under this line"),
        ("## Two\n```fromula\nc\n```", "; Two: a b", "8:1: warning: this block is shown as text"),
        ("## Two\n```\nc\n```", "; Two: a b", "8:1: warning: this block is shown as text"),
        ("## Two\n``formula\nc\n``", "; Two: a b", "8:1: warning: this opens no formula block"),
        ("## Two\n```formula\nc", "; Two: c", "8:1: warning: this block is never closed"),
        ("# Two\n```show\nview: hand\n```", "", "7:1: warning: only `## Its title` starts"),
        ("## Two {visibility=\"hidden\"}", "", "7:1: warning: this slide is hidden"),
        ("```Formula\nc\n```", "", "7:1: warning: this block is shown as text"),
    ] {
        let found = outline(&format!("{FIRST}{second}"));
        assert_eq!(found.0, format!("One: a b{slides}"));
        assert!(found.1.starts_with(warning), "{second}: {}", found.1);
    }
    assert!(outline("## One\nWords").1.contains("kinterval's own example"));
    assert_eq!(
        outline("Sets {a, b}\n---\n```formula\na\n```"),
        ("Sets {a, b}: a".into(), String::new())
    );
}

#[test]
fn front_matter_is_yaml_and_text_before_the_slides_is_a_title_page() {
    let front = "--- \ntitle: \"Logic: I\"\nauthor:\n  - name: Ö\n    email: o\n  - P\ndate: 2025-03-01\n\
                 format: {revealjs: {theme: &t dark, title: no}}\nsame: *t\nsolutions: yes # for now\n...\n";
    let (course, warnings) = read(&format!("{front}Welcome.\n\n---\n\n{FIRST}")).unwrap();
    assert_eq!(
        (&*course.title, &*course.author, &*course.preface),
        ("Logic: I", "Ö, P", "2025-03-01\n\nWelcome.")
    );
    assert!(course.shows_solutions && warnings.is_empty());
    assert!(
        read(&format!("---\nkinterval:1\n  solutions:yes\n---\n{FIRST}"))
            .unwrap()
            .0
            .shows_solutions
    );
    assert!(
        outline(&format!("---\nsolution: yes\n---\n{FIRST}"))
            .1
            .contains("did you mean `solutions`")
    );
    assert_eq!(outline(&format!("---\n\n{FIRST}---\n\n## Two")).0, "One: a b; Two: a b");
}

#[test]
fn a_reference_link_keeps_its_address_on_every_slide() {
    let text = format!("{FIRST}[a][n]\n\n## Two\n\n[N]\n\n[n]: https://example.org/notes");
    for slide in read(&text).unwrap().0.slides {
        assert!(
            format!("{:?}", markup(&slide.remarks)).contains("Link(\"https://example.org/notes\")")
        );
    }
}

#[test]
fn notes_stay_with_the_lecturer() {
    let notes = [
        "<!-- secret -->",
        "Words <!-- a\n\nsecret --> more.",
        "- <!-- secret -->",
        "| a |\n| - |\n| <!-- secret --> |",
        "::: {.notes}\n::: inner\n:::\nsecret\n:::",
        "%% secret\n\n## Old\n%%",
        "<aside class=\"notes\">\nsecret\n</aside>",
        "\\note{a {b} secret}",
        "Words <!-- secret",
    ];
    for note in notes {
        let course =
            Rc::new(read(&format!("{note}\n\n{FIRST}`<!-- code -->`\n\n{note}")).unwrap().0);
        assert!(write(&course).contains("secret"), "{note}");
        assert!(!format!("{:?}", markup(&course.slides[0].remarks)).contains("secret"), "{note}");
        let shared = link::to_saved(&for_others(Snapshot::of_course(&course)));
        assert!(!shared.contains("secret") && shared.contains("<!-- code -->"), "{shared}");
    }
}
