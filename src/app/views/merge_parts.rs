//! What the greedy merge and the merge by hand each put around the figure that they share.

use yew::Html;

pub struct Parts {
    pub name: &'static str,
    pub title: &'static str,
    pub aside: Option<Html>,
    pub narration: Html,
    pub controls: Html,
    pub options: Html,
    pub companions: Vec<Html>,
}
