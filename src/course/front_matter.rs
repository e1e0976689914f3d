//! The YAML at the top of a course file. Keys of other tools are passed over.

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use super::markup::escaped;
use super::notes::{notes, without_notes};
use super::problem::{Problem, Read, lines_with_starts, refuse, warning};
use crate::work::Course;

pub const VERSION: u32 = 1;
const OWN_KEYS: [&str; 2] = ["kinterval", "solutions"];
const NULLS: [&str; 4] = ["null", "Null", "NULL", "~"];

/// A key of the outermost mapping.
struct Entry {
    line: usize,
    key: String,
    /// Its value, or each of a list of them. Of a mapping, as Quarto has for an author, the `name`.
    values: Vec<String>,
}

impl Entry {
    fn is_known(&self) -> bool {
        OWN_KEYS.iter().chain(&["title", "author"]).any(|key| *key == self.key)
    }
}

/// The front matter, and where the rest starts.
pub fn split(text: &str) -> Read<(&str, usize)> {
    let mut lines = lines_with_starts(text).skip_while(|line| line.1.trim().is_empty());
    let Some((blank, opening)) = lines.next().filter(|line| line.1.trim_end() == "---") else {
        return Ok(("", 0));
    };
    let closing = lines.find(|(_, line)| line.starts_with("---") || line.trim_end() == "...");
    let front = &text[blank + opening.len()..closing.map_or(text.len(), |closing| closing.0)];
    // To YAML a heading is a comment, so a slide between two rules would vanish.
    let is_slide = front.trim_start().starts_with('#')
        && !is_of_version_1(front)
        && front.lines().any(|line| line.starts_with("## "));
    // After blank lines, a rule may also be just that.
    let is_rule = blank > 0
        && (closing.is_none()
            || !yaml_entries(front).is_ok_and(|all| all.iter().any(Entry::is_known)));
    match closing {
        _ if is_slide || is_rule => Ok(("", 0)),
        Some((start, line)) => Ok((front, start + line.len())),
        None => refuse(1, "this front matter is never closed by `---`"),
    }
}

/// A course with what the front matter says, and no slides yet.
pub fn read(front: &str, warnings: &mut Vec<Problem>) -> Read<Course> {
    let entries = if is_of_version_1(front) { plain_entries(front) } else { yaml_entries(front)? };
    let (mut course, mut preface) = (Course::default(), Vec::new());
    for Entry { line, key, values } in entries {
        let value = values.join(", ").split_whitespace().collect::<Vec<_>>().join(" ");
        match (&*key, &*value.to_lowercase()) {
            ("kinterval", version) if version.parse() == Ok(VERSION) => {}
            ("kinterval", version) => {
                let reason =
                    format!("this kinterval reads courses of version {VERSION}, and not {version}");
                return refuse(line, reason);
            }
            ("solutions", "yes" | "true") => course.shows_solutions = true,
            ("solutions", "no" | "false") => course.shows_solutions = false,
            ("solutions", _) => return refuse(line, "`solutions` is yes or no"),
            ("title", _) => course.title = value,
            ("author" | "authors", _) => course.author = value,
            ("subtitle" | "institute" | "date", words) if !words.is_empty() => {
                let own_notes = notes(&value)
                    .into_iter()
                    .filter(|note| note.is_closed)
                    .map(|note| &value[note.range]);
                preface.push(escaped(&without_notes(&value)) + &String::from_iter(own_notes));
            }
            _ => {
                let is_near = |own: &&str| strsim::osa_distance(own, &key.to_lowercase()) <= 2;
                if let Some(own) = OWN_KEYS.into_iter().find(is_near) {
                    warnings
                        .push(warning(line, format!("`{key}` is ignored; did you mean `{own}`?")));
                }
            }
        }
    }
    Ok(Course { preface: preface.join("\n\n").into(), ..course })
}

fn settings(front: &str) -> impl Iterator<Item = (usize, &str)> {
    (2..).zip(front.lines()).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with('#'))
}

/// Version 1 allows our own keys in forms that are not YAML, such as `solutions:yes`.
fn is_of_version_1(front: &str) -> bool {
    let is_own = |(key, value): (&str, &str)| {
        OWN_KEYS.contains(&key.trim()) && value.trim().chars().all(char::is_alphanumeric)
    };
    settings(front).next().is_some()
        && settings(front).all(|(_, line)| line.split_once(':').is_some_and(is_own))
}

fn plain_entries(front: &str) -> Vec<Entry> {
    let entry = |(line, text): (usize, &str)| {
        let (key, value) = text.split_once(':')?;
        Some(Entry { line, key: key.trim().into(), values: vec![value.trim().into()] })
    };
    settings(front).filter_map(entry).collect()
}

/// Where the reader stands in a list or a mapping.
#[derive(PartialEq)]
enum Within {
    List,
    Key,
    ValueOf(String),
}

/// From the parser's events, since a tree would expand aliases without a limit.
fn yaml_entries(front: &str) -> Read<Vec<Entry>> {
    let (mut parser, mut entries, mut path) =
        (Parser::new_from_str(front), Vec::<Entry>::new(), Vec::new());
    let mut follows_given_name = false;
    loop {
        let (event, place) = parser.next_token().or_else(|error| {
            let advice = "a value with `: ` in it needs quotes";
            let reason = format!("this front matter is not YAML: {} ({advice})", error.info());
            refuse(1 + error.marker().line(), reason)
        })?;
        let line = 1 + place.line();
        let text = match event {
            Event::StreamEnd => return Ok(entries),
            Event::Scalar(text, ..) if path.is_empty() && text.is_empty() => continue,
            Event::Scalar(..) | Event::SequenceStart(..) if path.is_empty() => {
                return refuse(line, "this line should read `key: value`");
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                path.push(if matches!(event, Event::SequenceStart(..)) {
                    Within::List
                } else {
                    Within::Key
                });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => path.pop().and(None),
            Event::Alias(_) => None,
            Event::Scalar(text, TScalarStyle::Plain, ..) if NULLS.contains(&&*text) => None,
            Event::Scalar(text, ..) => Some(text),
            _ => continue,
        };
        match (&path[..], text.clone(), entries.last_mut()) {
            ([Within::Key], Some(key), _) => entries.push(Entry { line, key, values: Vec::new() }),
            ([Within::ValueOf(_), inner @ ..], Some(value), Some(entry)) if is_kept(inner) => {
                // A surname follows its given name, and not a comma.
                let is_surname =
                    matches!(inner.last(), Some(Within::ValueOf(key)) if key == "family");
                match entry.values.last_mut() {
                    Some(given) if is_surname && follows_given_name => {
                        *given += &format!(" {value}")
                    }
                    _ => entry.values.push(value),
                }
                follows_given_name =
                    matches!(inner.last(), Some(Within::ValueOf(key)) if key == "given");
            }
            _ => {}
        }
        // In a mapping, keys and values take turns.
        match path.last_mut() {
            Some(last @ Within::Key) => *last = Within::ValueOf(text.unwrap_or_default()),
            Some(last @ Within::ValueOf(_)) => *last = Within::Key,
            _ => {}
        }
    }
}

fn is_kept(path: &[Within]) -> bool {
    match path.strip_prefix(&[Within::List]).unwrap_or(path) {
        [] => true,
        [Within::ValueOf(key)] => ["name", "given", "family"].contains(&&**key),
        [Within::ValueOf(key), Within::ValueOf(part)] => {
            key == "name" && ["given", "family", "literal"].contains(&&**part)
        }
        _ => false,
    }
}
