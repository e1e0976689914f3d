//! A slide's settings, as `key: value` lines. The keys are those of links, and a few more.

use serde_json::{Value, json};

use crate::link::Settings;
use crate::order::Moment;
use crate::view::Landing;
use crate::work::Slide;

/// JSON, or else bare text.
fn value_of(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|_| match text {
        "yes" | "no" => json!(text == "yes"),
        _ => json!(text),
    })
}

/// `exercise: least` is on the slide's formula, and `exercise: least 7` is generated.
fn exercise_of(text: &str) -> Value {
    match text.split_once(' ') {
        Some((kind, seed)) => json!({ "kind": kind, "seed": value_of(seed) }),
        None => json!({ "kind": text, "seed": 1, "own": true }),
    }
}

/// Sets a key to a value as it is typed.
pub(crate) fn set(settings: &mut Settings, key: &str, text: &str) -> Result<(), String> {
    let value = match (key, value_of(text)) {
        ("moment", _) if text == "end" => json!(Moment::END),
        ("step", _) if text == "end" => json!(Landing::LAST_STEP),
        ("exercise", Value::String(_)) => exercise_of(text),
        ("done", Value::String(_)) if text.starts_with("point ") => {
            json!({ "point": text["point ".len()..].trim() })
        }
        ("numbers" | "name" | "id", Value::Number(_)) => json!(text),
        (_, value) => value,
    };
    settings.set(key, value)
}

/// The lines that give a slide its settings.
pub fn lines(slide: &Slide) -> String {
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
    Settings::of(slide).entries().map(line).collect()
}
