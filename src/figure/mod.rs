//! Figures: geometry computed once, for a given size, and drawn as SVG or as TikZ.

mod draw;
mod drawing;
pub(crate) mod export;
mod geometry;
mod ink;
mod legend;
mod lens;
mod marks;
mod names;
mod picking;
mod scene;
mod shared;
mod target;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use drawing::Drawing;
pub(crate) use geometry::{Area, ORIGIN, Point, at};
pub(crate) use ink::{Ink, Theme};
pub(crate) use legend::Swatch;
pub(crate) use marks::Mark;
pub(crate) use scene::{Item, Scene};
pub(crate) use shared::Shared;
pub(crate) use target::Target;
