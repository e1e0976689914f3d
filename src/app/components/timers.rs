//! What happens on its own as time passes.

use gloo_timers::callback::{Interval, Timeout};
use yew::prelude::*;

use crate::app::browser::Dispatch;
use crate::app::state::{Action, SPEEDS, State};

/// Drives the player, and takes a passing notice away once it can have been read.
#[hook]
pub fn use_timers(state: &State, dispatch: &Dispatch) {
    let for_player = dispatch.clone();
    use_effect_with((state.is_playing, state.speed), move |&(is_playing, speed)| {
        let tick = move || for_player.send(Action::Tick);
        let player = is_playing.then(|| Interval::new(SPEEDS[speed].0, tick));
        move || drop(player)
    });
    let for_notice = dispatch.clone();
    use_effect_with(state.notice.clone(), move |notice| {
        let passing = notice.as_ref().filter(|notice| !notice.is_error);
        let dismiss = move || for_notice.send(Action::Notify(None));
        let timer = passing.map(|it| Timeout::new(2000 + 60 * it.text.len() as u32, dismiss));
        move || drop(timer)
    });
}
