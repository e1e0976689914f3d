//! From a Markdown file to a course.

use std::ops::Range;
use std::rc::Rc;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag};
use thiserror::Error;

use super::{VERSION, settings};
use crate::gallery::EXAMPLES;
use crate::link::{Course, Slide};

#[derive(Debug, Error, PartialEq)]
#[error("{line}:1: {message}")]
pub(crate) struct CourseError {
    line: usize,
    message: String,
}

type Read<Value = ()> = Result<Value, CourseError>;

pub(crate) fn is_course(name: &str, text: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let front = text.strip_prefix("---\n").and_then(|rest| rest.split("\n---").next());
    name.ends_with(".md")
        || name.ends_with(".markdown")
        || front.is_some_and(|front| front.contains("kinterval"))
}

/// A block that stands in no other, with the text inside it.
struct Block<'text> {
    tag: Option<Tag<'text>>,
    range: Range<usize>,
    words: String,
}

fn blocks(text: &str) -> Vec<Block<'_>> {
    let (mut blocks, mut depth) = (Vec::new(), 0);
    for (event, range) in Parser::new_ext(text, Options::empty()).into_offset_iter() {
        if depth == 0 {
            let tag = if let Event::Start(tag) = &event { Some(tag.clone()) } else { None };
            blocks.push(Block { tag, range, words: String::new() });
        }
        match (event, blocks.last_mut()) {
            (Event::Start(_), _) => depth += 1,
            (Event::End(_), _) => depth -= 1,
            (Event::Text(words) | Event::Code(words) | Event::InlineHtml(words), Some(block)) => {
                block.words += &words
            }
            _ => {}
        }
    }
    blocks
}

struct Reader<'text> {
    text: &'text str,
    course: Course,
    /// For each slide, the line of its heading, and that of its formula if it has its own.
    lines: Vec<(usize, Option<usize>)>,
    /// A byte, and its line.
    passed: (usize, usize),
}

fn refuse<Value>(line: usize, message: impl ToString) -> Read<Value> {
    Err(CourseError { line, message: message.to_string() })
}

/// With their numbers, the first of which is `first`.
fn pairs(text: &str, first: usize) -> impl Iterator<Item = Read<(usize, &str, &str)>> {
    let is_setting = |line: &(usize, &str)| !line.1.trim().is_empty() && !line.1.starts_with('#');
    (first..).zip(text.lines()).filter(is_setting).map(|(line, text)| match text.split_once(':') {
        Some((key, value)) => Ok((line, key.trim(), value.trim())),
        None => refuse(line, "this line should read `key: value`"),
    })
}

/// `text` has Unix line ends.
pub(crate) fn read(text: &str) -> Read<Course> {
    if text.len() > 4 * Course::MOST_BYTES {
        return refuse(1, Course::too_large());
    }
    let mut reader = Reader { text, course: Course::default(), lines: Vec::new(), passed: (0, 1) };
    let start = reader.read_front_matter()?;
    for Block { tag, range, words } in blocks(&text[start..]) {
        reader.read_block(tag, start + range.start..start + range.end, words)?;
    }
    if reader.course.slides.is_empty() {
        return refuse(1, "a course needs a slide, which starts with `## Its title`");
    }
    for (slide, &(heading, formula)) in reader.course.slides.iter().zip(&reader.lines) {
        if let Err(error) = slide.work.source().read() {
            return refuse(formula.map_or(heading, |fence| fence + error.line()), error.message());
        }
        if let Some(Err(reason)) = slide.puzzle() {
            return refuse(heading, reason);
        }
    }
    reader.course.check_limits().or_else(|reason| refuse(1, reason))?;
    Ok(reader.course)
}

impl Reader<'_> {
    /// Returns where the rest starts.
    fn read_front_matter(&mut self) -> Read<usize> {
        let Some(rest) = self.text.strip_prefix("---\n") else { return Ok(0) };
        let Some((front, body)) = rest.split_once("\n---") else {
            return refuse(1, "this front matter is never closed by `---`");
        };
        for pair in pairs(front, 2) {
            match pair? {
                (_, "kinterval", version) if version.parse() == Ok(VERSION) => {}
                (line, "kinterval", version) => {
                    return refuse(
                        line,
                        format!(
                            "this kinterval reads courses of version {VERSION}, and not {version}"
                        ),
                    );
                }
                (_, "solutions", answer @ ("yes" | "no" | "true" | "false")) => {
                    self.course.shows_solutions = matches!(answer, "yes" | "true")
                }
                (line, "solutions", _) => return refuse(line, "`solutions` is yes or no"),
                (line, key, _) => {
                    return refuse(
                        line,
                        format!("the front matter has `kinterval` and `solutions`, and no `{key}`"),
                    );
                }
            }
        }
        Ok(self.text.len() - body.len())
    }

    fn read_block(&mut self, tag: Option<Tag>, range: Range<usize>, words: String) -> Read {
        let line = self.passed.1 + self.text[self.passed.0..range.start].matches('\n').count();
        self.passed = (range.start, line);
        let slides = &mut self.course.slides;
        let fence = match &tag {
            Some(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => info.trim(),
            _ => "",
        };
        match (&tag, slides.last_mut().zip(self.lines.last_mut())) {
            (Some(Tag::Heading { level: HeadingLevel::H2, .. }), _) => {
                return self.start_slide(words, line);
            }
            (Some(Tag::Heading { level: HeadingLevel::H1, .. }), None)
                if self.course.title.is_empty() =>
            {
                self.course.title = words
            }
            (_, None) => {
                return refuse(
                    line,
                    "this stands before the first slide, which starts with `## Its title`",
                );
            }
            (_, Some((_, (_, Some(_))))) if fence == "formula" => {
                return refuse(line, "a slide has one formula");
            }
            (_, Some((slide, lines))) if fence == "formula" => {
                (slide.work.text, lines.1) =
                    (words.strip_suffix("\n").unwrap_or(&words).into(), Some(line))
            }
            (_, Some((slide, _))) if fence == "show" => {
                for pair in pairs(&words, line + 1) {
                    let (line, key, value) = pair?;
                    settings::set(slide, key, value).or_else(|reason| refuse(line, reason))?;
                }
            }
            (_, Some((slide, _))) => {
                let indented = self.text[..range.start].trim_end_matches([' ', '\t']).len();
                let remark = if fence == "remarks" {
                    words.strip_suffix('\n').unwrap_or(&words)
                } else {
                    self.text[indented..range.end].trim_end()
                };
                slide.remarks = if slide.remarks.is_empty() {
                    remark.into()
                } else {
                    format!("{}\n\n{remark}", slide.remarks).into()
                };
            }
        }
        Ok(())
    }

    fn start_slide(&mut self, title: String, line: usize) -> Read {
        let slides = &mut self.course.slides;
        if slides.len() == Course::MOST_SLIDES {
            return refuse(line, Course::too_many());
        }
        let mut slide = Slide { title, ..Slide::default() };
        slide.work.text = slides
            .last()
            .map_or_else(|| Rc::from(EXAMPLES[0].text()), |last| last.work.text.clone());
        slides.push(slide);
        self.lines.push((line, None));
        Ok(())
    }
}
