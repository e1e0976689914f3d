//! From a course to a Markdown file that reads back as the same course.

use super::{VERSION, read, settings};
use crate::link::{Course, Slide};

pub(crate) fn write(course: &Course) -> String {
    let solutions = if course.shows_solutions { "yes" } else { "no" };
    let mut text = format!("---\nkinterval: {VERSION}\nsolutions: {solutions}\n---\n");
    if !course.title.is_empty() {
        text += &format!("\n# {}\n", escaped(&course.title));
    }
    let mut formula = None;
    for slide @ Slide { title, remarks, work, .. } in &course.slides {
        text += &format!("\n## {}\n", escaped(title));
        if !remarks.is_empty() {
            text += &if can_stand_bare(remarks) {
                format!("\n{remarks}\n")
            } else {
                fenced("remarks", remarks)
            };
        }
        if formula.replace(&work.text) != Some(&work.text) {
            text += &fenced("formula", &work.text);
        }
        let settings = settings::lines(slide);
        if !settings.is_empty() {
            text += &fenced("show", settings.trim_end());
        }
    }
    text
}

/// Not if they have a heading, say, which would start a slide.
fn can_stand_bare(remarks: &str) -> bool {
    let alone = read(&format!("## one\n\n{remarks}\n\n## two\n"));
    alone.is_ok_and(|course| course.slides.len() == 2 && *course.slides[0].remarks == *remarks)
}

fn fenced(kind: &str, content: &str) -> String {
    let longest = content.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("\n{fence}{kind}\n{content}\n{fence}\n")
}

fn escaped(title: &str) -> String {
    let escape = |c: char| "\\`*_[]<>&#".contains(c).then_some('\\').into_iter().chain([c]);
    title.chars().flat_map(escape).collect()
}
