//! A course as one page of notes, in HTML with still figures. It is read on screen, where the page
//! brings the figures to life, and it is printed as the handout. The article is such a page.
//!
//! Invariant: every text of the course is escaped, and no element runs or loads anything.

#[cfg(test)]
mod article;
mod figure;
mod formula;
mod prose;

pub(crate) use figure::{is_live, opening_of};

use self::prose::Writer;
use crate::course::{Remarks, markup, title_markup};
use crate::figure::export::svg::escaped;
use crate::narration::{Names, question};
use crate::work::{Course, Slide};

/// Where the notes are read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    /// The workbench has the course, and its address is no place for links within the notes.
    Workbench,
    /// The notes are a file beside the workbench, with contents, and with a link for each figure.
    OwnPage,
}

pub(crate) fn page(course: &Course, place: Place) -> String {
    let plain = Writer::default();
    let mut html =
        format!("<div class=\"opening\"><h1>{}</h1>", plain.write(&title_markup(course.name())));
    if !course.author.is_empty() {
        html += &format!("<p class=\"author\">{}</p>", plain.write(&title_markup(&course.author)));
    }
    html += &plain.write(&markup(&course.preface));
    html += "</div>\n";
    let mut last_formula = String::new();
    for index in 0..course.slides.len() {
        html += &section(course, index, place, &mut last_formula);
    }
    if place == Place::OwnPage {
        html += &contents(course);
    }
    html
}

fn anchor(slide: &Slide, index: usize) -> String {
    slide.id.as_deref().map_or_else(|| format!("slide-{}", index + 1), escaped)
}

fn heading(course: &Course, index: usize) -> String {
    let title = Writer::default().write(&title_markup(&course.slides[index].title));
    match course.number_of(index) {
        Some(number) => format!("<span class=\"number\">{number}</span> {title}"),
        None => title,
    }
}

fn contents(course: &Course) -> String {
    let entry = |(index, slide)| {
        format!("<li><a href=\"#{}\">{}</a></li>", anchor(slide, index), heading(course, index))
    };
    let entries = String::from_iter(course.slides.iter().enumerate().map(entry));
    format!(
        "<nav id=\"contents\" aria-label=\"Contents\"><h2>Contents</h2><ol>{entries}</ol></nav>\n"
    )
}

/// A formula is written out unless it is `last_formula`, the one that was written out last.
fn section(course: &Course, index: usize, place: Place, last_formula: &mut String) -> String {
    let slide = &course.slides[index];
    let puzzle = slide.puzzle().and_then(Result::ok);
    let shows_formula = slide.bookmark.screen.basis().shows_formula();
    let parsed = shows_formula.then(|| slide.source().parse_if_quick()?.ok()).flatten();
    let analysis =
        puzzle.as_ref().map(|it| &*it.analysis).or(parsed.as_ref().map(|it| &*it.analysis));
    let named = analysis.map(|analysis| (&analysis.formula, Names::of(&analysis.formula)));
    let writer = Writer { named };

    let formula = match &puzzle {
        Some(puzzle) => formula::clauses(&puzzle.analysis.formula, &writer),
        None if shows_formula => formula::of_text(&slide.source().text, parsed.as_ref(), &writer),
        None => String::new(),
    };
    let is_new = !formula.is_empty() && (formula != *last_formula || puzzle.is_some());
    if is_new {
        last_formula.clone_from(&formula);
    }
    let remarks = Remarks::of(&slide.remarks);
    let mut task = writer.write(&remarks.task);
    if let Some(puzzle) = &puzzle {
        task += &format!("<p>{}</p>", writer.sentence(&question(puzzle, &puzzle.decode(&[]))));
    }
    let id = if place == Place::OwnPage {
        format!(" id=\"{}\"", anchor(slide, index))
    } else {
        String::new()
    };
    format!(
        "<section{id}><h2>{}</h2>\n{}{}{}{}</section>\n",
        heading(course, index),
        writer.write(&remarks.before),
        if is_new { &formula } else { "" },
        figure::write(slide, index, &task, place),
        writer.write(&remarks.after)
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::read;

    fn notes_of(text: &str) -> String {
        page(&read(text).unwrap().0, Place::Workbench)
    }

    #[test]
    fn what_a_lecturer_writes_stays_text() {
        let html = notes_of(
            "# <script>a\n## <img src=b>\n$\"><i>$ `<u>` [c](https://d/\"e) <!-- secret -->\n```formula\n\"<s>\": \"<q>\" f\n```",
        );
        for raw in ["<script", "<img", "<i>", "<u>", "<s>", "<q>", "\"e\"", "secret"] {
            assert!(!html.contains(raw), "{raw} in {html}");
        }
        assert!(html.contains("&lt;q&gt;"));
    }

    #[test]
    fn no_formula_is_left_out_without_a_word() {
        let notes =
            |count| notes_of(&format!("## A\n```formula\n{}```", "wet -rain sun\n".repeat(count)));
        assert_eq!(notes(40).matches("<li>").count(), 40);
        assert!(notes(200).contains(&"wet -rain sun\n".repeat(199)));
        assert!(notes(2000).contains("The formula has 2,000 lines"));
    }

    #[test]
    fn the_figure_stands_between_its_task_and_a_pause() {
        let html = notes_of("## A\nFirst.\n\n> Touch it.\n\n. . .\n\nLast.\n```formula\nx\n```");
        let places =
            ["First.", "<svg", "Touch it.", "</figure>", "Last."].map(|it| html.find(it).unwrap());
        assert!(places.is_sorted(), "{places:?}");
    }
}
