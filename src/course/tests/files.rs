//! Course files as people and other tools write them.

use super::*;
use crate::course::markup::escaped;
use crate::course::notes::as_shown;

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
        "???\n\nsecret\n\n- secret",
        "<aside class='notes'>secret</aside>",
        "<div class=\"notes\">\n<div>a</div>\n\nsecret\n</div>",
        "<span style=\"display: none\">secret</span>",
        "::: {.hidden}\nsecret\n:::",
        "::: {.content-visible when-profile=\"solutions\"}\nsecret\n:::",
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

#[test]
fn an_exercise_on_rules_is_refused_and_one_on_their_cnf_is_set() {
    for kind in ["cell", "fit"] {
        let slide = |rules| {
            format!(
                "## One\n```formula\natmost(1, a, b, c)\n```\n```show\n{rules}exercise: {kind}\n```"
            )
        };
        assert!(
            read(&slide("rules: counting\n")).unwrap_err().to_string().contains("need the CNF")
        );
        assert!(read(&slide("")).is_ok(), "{kind}");
    }
}

#[test]
fn a_hidden_slide_is_left_out_however_it_is_hidden() {
    for heading in [
        "## Two {.smaller visibility=hidden}",
        "## Two {.hidden}",
        "## Two { .hidden }",
        "## Two{visibility=\"hidden\"}",
        "## {id=\"two\" visibility=\"hidden\"}",
        "## The set $\\{a\\}$ {visibility=\"hidden\"}",
        "## Two\n<!-- _hide: true -->",
        "---\n\n<!-- .slide: data-visibility=\"hidden\" -->\n## Two",
        "---\n\n<!-- _class: hidden -->\n\n## Two",
        "## Two\n<!-- .slide: data-visibility=\"hidden\" -->",
    ] {
        let (slides, warning) = outline(&format!("{FIRST}{heading}\n\nsecret"));
        assert!(slides == "One: a b" && warning.contains("this slide is hidden"), "{heading}");
    }
    assert_eq!(outline(&format!("{FIRST}## Two {{#hidden}}")).0, "One: a b; Two: a b");
    assert_eq!(outline(&format!("<!-- _class: hidden -->\n## Zero\n\n{FIRST}")).0, "One: a b");
    let after_hidden = format!("{FIRST}## Two {{.hidden}}\n```formula\nc\n```\n## Three");
    assert_eq!(outline(&after_hidden).0, "One: a b; Three: c");
    assert!(
        read(&after_hidden)
            .unwrap()
            .1
            .iter()
            .any(|it| it.to_string().contains("students get that"))
    );
    for title in ["The set {a - b}", "Models {x : cost=0}", "Variables {shown - hidden}"] {
        assert_eq!(
            outline(&format!("{FIRST}## {title}")),
            (format!("One: a b; {title}: a b"), String::new())
        );
    }
    let between =
        format!("## Zero\n\n{FIRST}---\n\n<!-- _class: hidden -->\n\n# Part\n\n## Two\n\nsecret");
    assert!(!write(&read(&between).unwrap().0).contains("secret"));
}

#[test]
fn markup_that_may_hide_something_and_is_not_understood_is_reported() {
    for markup in [
        "Note: three",
        "^ three",
        "::: {.solution}\nthree\n:::",
        "<details>\nthree\n</details>",
        "\\begin{comment}\nthree\n\\end{comment}",
        "{{< include answer.qmd >}}",
        "[three]{.solution}",
        "[three]{style=\"display:none\"}",
        "\\note[item]{three}",
        "\\iffalse\nthree\n\\fi",
        "```{r, include=FALSE}\nthree\n```",
        "```{python}\n#| include: false\nthree\n```",
        "```notes\nthree\n```",
        "::: {.callout-tip collapse=\"true\"}\nthree\n:::",
        "> ::: notes\n> three\n> :::",
        "> [!solution]-\n> three",
        "??? solution\n    three",
        "<div class=\"d-none\">three</div>",
        "<aside class = \"notes\">three</aside>",
        "### Solution {.hidden}",
        "three <!-- .element: class=\"hidden\" -->",
    ] {
        let warning = outline(&format!("{FIRST}{markup}")).1;
        assert!(
            warning.starts_with("7:1: warning: `") && warning.contains("not understood"),
            "{markup}"
        );
    }
    for plain in [
        "If a<b or c>d",
        "`<details>`",
        "$$\n\\begin{aligned} a \\end{aligned}\n$$",
        "<!-- Note: a -->",
        "The set {a, b}, or {hidden}",
        "Open C:\\Users first.",
        "```{r}\nplot(x)\n```",
        "::: {.column width=\"50%\"}\n<div class=\"columns\">a</div>\n:::",
    ] {
        assert_eq!(outline(&format!("{FIRST}{plain}")).1, "", "{plain}");
    }
    assert!(outline(&format!("{FIRST}50%% of\n\n## Two\n\n%% a %%")).1.contains("takes in"));
}

#[test]
fn what_is_typed_on_the_page_and_never_shown_stays_out_of_the_students_link() {
    let mut course = read(FIRST).unwrap().0;
    course.preface =
        read(&format!("---\nsubtitle: S <!-- secret -->\n---\n{FIRST}")).unwrap().0.preface;
    course.title = "Logic <!-- secret -->".into();
    course.slides[0].title = "One <!-- secret -->".into();
    course.slides[0].remarks = "[//]: # (secret)\n\n::: {.column title=secret}\nShown\n:::".into();
    let shared = link::to_saved(&for_others(Snapshot::of_course(&Rc::new(course))));
    assert!(!shared.contains("secret") && shared.contains("Shown"), "{shared}");
}

#[test]
fn mathematics_is_kept_in_a_title_and_over_several_lines() {
    for title in [r"Counting is $\#P$-hard", r"The set $\{a\}$", "$C^*$ or $D^*$"] {
        let course = read(&format!("## {title}\n```formula\na\n```")).unwrap().0;
        assert_eq!(course.slides[0].title, title);
        assert_eq!(read(&write(&course)).unwrap().0, course);
    }
    assert_eq!(title_text(r"$\#P$ or $C^*$"), "#P or C*");
    for sign in ["=", "-", "+ h"] {
        let course = read(&format!("{FIRST}$$\nf\n{sign}\ng\n$$")).unwrap().0;
        let math = Node::Math { tex: format!(" f {sign} g "), is_display: true };
        assert_eq!(course.slides.len(), 1);
        assert_eq!(markup(&course.slides[0].remarks), [Node::Element(Tag::Paragraph, vec![math])]);
    }
}

#[test]
fn an_author_is_read_in_any_shape_and_after_a_blank_line() {
    for (front, author) in [
        ("---\nauthor: null\n---", ""),
        ("---\nauthor:\n  - name: {given: A, family: B}\n  - name: C\n---", "A B, C"),
        ("\n---\nauthor: A\n---", "A"),
    ] {
        let course = read(&format!("{front}\n{FIRST}")).unwrap().0;
        assert_eq!((&*course.author, course.slides.len()), (author, 1));
    }
}

#[test]
fn what_only_mentions_notes_or_looks_like_a_tag_is_shown_whole() {
    for remarks in [
        "For $0<k \\le n$ see the notes.\n\n> Try it.",
        "If a<b is hidden then c>d",
        "Read <a href=\"https://example.org/notes.pdf\">this</a> first.",
        "<div style=\"overflow: hidden\">Shown</div>",
        "```python\n::: a\n. . .\nb\n```",
    ] {
        let course = read(&format!("{FIRST}{remarks}")).unwrap().0;
        assert_eq!(as_shown(&course.slides[0].remarks), remarks);
    }
    let callout = "::: {.callout-tip title=\"Hidden variables\"}\nShown\n:::";
    assert_eq!(as_shown(callout).trim(), "Shown");
    for heading in [
        "## Two {background-image=\"img/notes.png\"}",
        "## Two\n<!-- .slide: data-notes=\"see my notes\" -->",
        "It costs $$\n## Two",
    ] {
        assert_eq!(outline(&format!("{FIRST}{heading}\n\n$$x$$")).0, "One: a b; Two: a b");
    }
}

#[test]
fn a_note_ends_in_the_slide_where_it_ends_in_the_file() {
    let long_tag = format!("<aside class=\"notes\" title=\"{}\">secret</aside>", "a".repeat(400));
    for note in [
        "???\n\n```sh\n## secret\n```\n\nsecret\n\n---",
        "[//]: # (a\nsecret)",
        "[//]: # (a\n[b] secret)",
        &long_tag,
    ] {
        let (course, warnings) = read(&format!("{FIRST}{note}\n\nShown")).unwrap();
        let shown = as_shown(&course.slides[0].remarks);
        assert!(
            warnings.is_empty() && !shown.contains("secret") && shown.ends_with("Shown"),
            "{note}"
        );
    }
}

#[test]
fn a_title_whose_mathematics_was_saved_escaped_reads_as_it_was() {
    for title in [r"$x_1 \land y$", r"$\#P$", r"$C^* < 2^{k}$", r"$a\_b$"] {
        let course = read(&format!("## {}\n```formula\na\n```", escaped(title))).unwrap().0;
        assert_eq!(course.slides[0].title, title);
        assert_eq!(read(&write(&course)).unwrap().0, course);
    }
}
