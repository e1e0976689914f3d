//! A slide's settings, as `key: value` lines. The keys are those of links, and a few more.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use crate::link::{Keyed, Screen, Slide, View, Work};
use crate::order::Moment;

/// These hold the course, or say how it is being looked at.
const NOT_OF_A_SLIDE: [&str; 7] =
    ["text", "course", "homework", "slide", "lesson", "present", "embed"];
const OWN_KEYS: [&str; 5] = ["id", "done", "unnumbered", "last_step", "stride"];

/// JSON, or else bare text.
fn value_of(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|_| match text {
        "yes" | "no" => json!(text == "yes"),
        _ => json!(text),
    })
}

fn with<Part: Serialize + DeserializeOwned>(
    part: &Part,
    key: &str,
    value: Value,
) -> Result<Part, String> {
    let mut object = serde_json::to_value(part).expect("the state is plain data");
    object[key] = value;
    serde_json::from_value(object)
        .map_err(|error| format!("`{key}` cannot have this value: {error}"))
}

/// `exercise: least` is on the slide's formula, and `exercise: least 7` is generated.
fn exercise_of(text: &str) -> Value {
    match text.split_once(' ') {
        Some((kind, seed)) => json!({ "kind": kind, "seed": value_of(seed) }),
        None => json!({ "kind": text, "seed": 1, "own": true }),
    }
}

pub(crate) fn set(slide: &mut Slide, key: &str, text: &str) -> Result<(), String> {
    let value = match (key, value_of(text)) {
        ("moment", _) if text == "end" => json!(Moment::END),
        ("step", _) if text == "end" => json!(Screen::LAST_STEP),
        ("exercise", Value::String(_)) => exercise_of(text),
        ("done", Value::String(_)) if text.starts_with("point ") => {
            json!({ "point": text["point ".len()..].trim() })
        }
        ("numbers" | "name" | "id", Value::Number(_)) => json!(text),
        (_, value) => value,
    };
    match key {
        _ if NOT_OF_A_SLIDE.contains(&key) => return Err(format!("a slide cannot set `{key}`")),
        _ if OWN_KEYS.contains(&key) => *slide = with(slide, key, value)?,
        _ if Work::KEYS.contains(&key) => slide.work = with(&slide.work, key, value)?,
        _ if Screen::KEYS.contains(&key) => slide.screen = with(&slide.screen, key, value)?,
        _ => {
            return Err(format!(
                "there is no setting `{key}`; the usual ones are view, exercise, step, last_step, stride and hides_answers"
            ));
        }
    }
    if key == "exercise" {
        slide.screen.view = View::Exercise;
    }
    Ok(())
}

fn entries(part: &impl Serialize) -> Map<String, Value> {
    match serde_json::to_value(part) {
        Ok(Value::Object(entries)) => entries,
        _ => Map::new(),
    }
}

pub fn lines(slide: &Slide) -> String {
    let own = entries(slide).into_iter().filter(|entry| OWN_KEYS.contains(&&*entry.0));
    // An exercise sets the view, so the view must come after it.
    let mut screen = entries(&slide.screen);
    if slide.screen.exercise.is_some() {
        screen.insert("view".into(), json!(slide.screen.view));
    }
    let all = own.chain(screen).chain(entries(&slide.work));
    let line = |(key, value): (String, Value)| match value.as_str() {
        Some(word)
            if value_of(word) == value
                && !word.is_empty()
                && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') =>
        {
            format!("{key}: {word}\n")
        }
        _ => format!("{key}: {value}\n"),
    };
    all.filter(|entry| !NOT_OF_A_SLIDE.contains(&&*entry.0)).map(line).collect()
}
