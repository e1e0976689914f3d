//! Icons, each one stroked path on a grid of 24.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub struct Glyph(&'static str);

pub const BACK: Glyph = Glyph("M15 5l-7 7 7 7");
pub const NEXT: Glyph = Glyph("M9 5l7 7-7 7");
pub const UP: Glyph = Glyph("M7 14l5-5 5 5");
pub const FIRST: Glyph = Glyph("M18 5l-7 7 7 7M6 5v14");
pub const PLAY: Glyph = Glyph("M8 5v14l11-7z");
pub const PAUSE: Glyph = Glyph("M8 5v14M16 5v14");
pub const SKIP: Glyph = Glyph("M5 6l6 6-6 6M13 6l6 6-6 6");
pub const UNDO: Glyph = Glyph("M8 5l-4 4 4 4M4 9h10a5.5 5.5 0 010 11h-4");
pub const REDO: Glyph = Glyph("M16 5l4 4-4 4M20 9h-10a5.5 5.5 0 000 11h4");
pub const LINK: Glyph =
    Glyph("M9 15l6-6M11 6.5l1-1a4.5 4.5 0 016.5 6.5l-1 1M13 17.5l-1 1a4.5 4.5 0 01-6.5-6.5l1-1");
pub const DOWNLOAD: Glyph = Glyph("M12 4v11M7 11l5 5 5-5M5 20h14");
pub const OPEN: Glyph = Glyph("M4 19V6h6l2 2.5h8V19z");
pub const MORE: Glyph = Glyph("M4 7h16M4 12h16M4 17h16");
pub const DOTS: Glyph =
    Glyph("M5 11.3v1.4M12 11.3v1.4M19 11.3v1.4M4.3 12h1.4M11.3 12h1.4M18.3 12h1.4");
pub const CLOSE: Glyph = Glyph("M6 6l12 12M18 6L6 18");
pub const PLUS: Glyph = Glyph("M12 5v14M5 12h14");
pub const MINUS: Glyph = Glyph("M5 12h14");
pub const FIT: Glyph = Glyph("M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5");
pub const FOLLOW: Glyph = Glyph("M12 3v4M12 17v4M3 12h4M17 12h4M12 7a5 5 0 100 10 5 5 0 000-10");
pub const SORT: Glyph = Glyph("M4 5h7M8 12h8M13 19h7");
pub const SCREEN: Glyph = Glyph("M3 5h18v11H3zM12 16v4M8 20h8");
pub const QR: Glyph = Glyph("M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2v2M20 14v6h-6");
pub const BOOK: Glyph = Glyph("M12 7C10 5 6 5 3 5v13c3 0 7 0 9 2 2-2 6-2 9-2V5c-3 0-7 0-9 2v13");
pub const KEYS: Glyph = Glyph("M3 6h18v12H3zM7 10h.1M12 10h.1M17 10h.1M8 14h8");
pub const THEME: Glyph = Glyph("M20 14A8.2 8.2 0 0110 4a8.2 8.2 0 1010 10");
pub const TRASH: Glyph = Glyph("M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13");
pub const DICE: Glyph = Glyph("M4 4h16v16H4zM8.5 8.5h.1M15.5 15.5h.1M12 12h.1");

pub const SEARCH: Glyph = Glyph("M10.5 4a6.5 6.5 0 100 13 6.5 6.5 0 000-13M15.5 15.5L20 20");
pub const WIDEN: Glyph = Glyph("M3 12h18M7 8l-4 4 4 4M17 8l4 4-4 4");
pub const EDIT: Glyph = Glyph("M4 20l1-4L16.5 4.5l3 3L8 19zM14 7l3 3");
pub const HELP: Glyph = Glyph("M8.5 9a3.5 3.5 0 115.3 3c-1.1.7-1.8 1.3-1.8 3M12 19h.1");
pub const DOWN: Glyph = Glyph("M7 10l5 5 5-5");
pub const COPY: Glyph = Glyph("M9 9h11v11H9zM15 5V4H4v11h1");
pub const RESET: Glyph = Glyph("M5 4v5h5M5.3 9a7.5 7.5 0 11-.6 5");
pub const SLIDE: Glyph = Glyph("M3 5h18v14H3zM12 9v6M9 12h6");
pub const EYE: Glyph =
    Glyph("M2 12c5-9 15-9 20 0-5 9-15 9-20 0M12 9.5a2.5 2.5 0 100 5 2.5 2.5 0 000-5");
pub const EYE_SHUT: Glyph = Glyph("M3 9c4 7 14 7 18 0M12 14.5V18M7 13l-2 3M17 13l2 3");
pub const KEY: Glyph = Glyph("M9 4L7 20M17 4l-2 16M4 9h17M3 15h17");

#[derive(Properties, PartialEq)]
pub struct IconProps {
    pub glyph: Glyph,
}

#[component]
pub fn Icon(IconProps { glyph }: &IconProps) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={glyph.0} /></svg> }
}
