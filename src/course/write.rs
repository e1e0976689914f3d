//! From a course to a Markdown file that reads back as the same course.

use serde_json::json;

use super::front_matter::VERSION;
use super::markup::{escaped, escaped_title};
use super::{read, settings};
use crate::work::{Course, Slide};

pub(crate) fn write(course: &Course) -> String {
    let solutions = if course.shows_solutions { "yes" } else { "no" };
    let mut text = format!("---\nkinterval: {VERSION}\nsolutions: {solutions}\n");
    if !course.author.is_empty() {
        // A string of JSON is one of YAML too.
        text += &format!("author: {}\n", json!(course.author));
    }
    text += "---\n";
    if !course.title.is_empty() {
        text += &format!("\n# {}\n", written_title(&course.title));
    }
    text += &written_remarks(&course.preface);
    let mut formula = None;
    for slide @ Slide { title, remarks, .. } in &course.slides {
        text += &format!("\n## {}\n", written_title(title));
        text += &written_remarks(remarks);
        if formula.replace(&slide.source().text) != Some(&slide.source().text) {
            text += &fenced("formula", &slide.source().text);
        }
        let settings = settings::lines(slide);
        if !settings.is_empty() {
            text += &fenced("show", settings.trim_end());
        }
    }
    text
}

/// Mathematics stays legible in the file, unless it would then read as something else.
fn written_title(title: &str) -> String {
    let legible = escaped_title(title);
    let alone = read(&format!("## {legible}\n```formula\na\n```"));
    let is_kept = |(course, warnings): (Course, Vec<_>)| {
        course.slides[0].title == title && warnings.is_empty()
    };
    // A `%%` or a `$$` could be closed on a later line of the file.
    if !legible.contains("%%") && !legible.contains("$$") && alone.is_ok_and(is_kept) {
        legible
    } else {
        escaped(title).replace('$', "\\$")
    }
}

fn written_remarks(remarks: &str) -> String {
    match remarks {
        "" => String::new(),
        _ if can_stand_bare(remarks) => format!("\n{remarks}\n"),
        _ => fenced("remarks", remarks),
    }
}

/// Not if they have a heading, say, which would start a slide, or define an address, which would
/// hold for the whole file.
fn can_stand_bare(remarks: &str) -> bool {
    let alone =
        read(&format!("{remarks}\n\n## one\n```formula\na\n```\n## two\n\n{remarks}\n\n## three"));
    let is_kept = |course: &Course| {
        *course.preface == *remarks
            && matches!(&course.slides[..], [_, slide, _] if *slide.remarks == *remarks)
    };
    !remarks.contains("]:")
        && alone.is_ok_and(|(course, warnings)| is_kept(&course) && warnings.is_empty())
}

fn fenced(kind: &str, content: &str) -> String {
    let longest = content.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("\n{fence}{kind}\n{content}\n{fence}\n")
}
