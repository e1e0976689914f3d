//! A slide as the keys that links have for it, which a course file and `kinterval figure` set one by one.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::v1::{self, Keyed};
use crate::view::ViewId;
use crate::work::Slide;

/// These keys hold the course or the text, or say how they are being looked at.
const NOT_OF_A_SLIDE: [&str; 6] = ["text", "course", "homework", "slide", "present", "embed"];
const OWN_KEYS: [&str; 6] =
    ["id", "done", "unnumbered", "last_step", "stride", "view_without_exercise"];

/// A slide in its stored form, in which the meaning of one key can still depend on a later one.
pub(crate) struct Settings(v1::Slide);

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

fn entries(part: &impl Serialize) -> Map<String, Value> {
    match serde_json::to_value(part) {
        Ok(Value::Object(entries)) => entries,
        _ => Map::new(),
    }
}

impl Settings {
    pub fn of(slide: &Slide) -> Self {
        let mut stored = v1::Slide::of(slide);
        // The key `orders` must stay free to choose others, so the solver's follow the task where they can.
        stored.screen.solver_order.take_if(|task| *task == stored.screen.task);
        Self(stored)
    }

    /// Sets one key. An exercise also sets the view.
    pub fn set(&mut self, key: &str, value: Value) -> Result<(), String> {
        let slide = &mut self.0;
        match key {
            _ if NOT_OF_A_SLIDE.contains(&key) => {
                return Err(format!("a slide cannot set `{key}`"));
            }
            _ if OWN_KEYS.contains(&key) => *slide = with(slide, key, value)?,
            _ if v1::Work::KEYS.contains(&key) => slide.work = with(&slide.work, key, value)?,
            _ if v1::Screen::KEYS.contains(&key) => slide.screen = with(&slide.screen, key, value)?,
            _ => {
                return Err(format!(
                    "there is no setting `{key}`; the usual ones are view, exercise, step, last_step, stride and hides_answers"
                ));
            }
        }
        if key == "exercise" {
            slide.screen.view = ViewId::Exercise;
        }
        Ok(())
    }

    /// The keys that do not have their default, in an order in which setting them gives this slide.
    pub fn entries(&self) -> impl Iterator<Item = (String, Value)> {
        let slide = &self.0;
        let own = entries(slide).into_iter().filter(|(key, _)| OWN_KEYS.contains(&key.as_str()));
        // An exercise sets the view, so the view must be set again after it.
        let mut screen = entries(&slide.screen);
        if slide.screen.exercise.is_some() {
            screen.insert("view".into(), serde_json::json!(slide.screen.view));
        }
        let all = own.chain(screen).chain(entries(&slide.work));
        all.filter(|(key, _)| !NOT_OF_A_SLIDE.contains(&key.as_str()))
    }

    /// The slide with all that has been set.
    pub fn finish(self) -> Slide {
        self.0.live()
    }
}
