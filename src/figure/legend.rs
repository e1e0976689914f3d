//! What the marks of a figure mean.

use super::geometry::{Area, ORIGIN, at};
use super::ink::Ink;
use super::marks::{Dash, Mark, diamond, disc, line, path, rounded};
use super::scene::{Layer, Scene};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swatch {
    Var,
    StrongVar,
    Clause,
    Edge,
    AddedEdge,
    OwnEdge,
    OwnDiamond,
    Wall,
    Way,
    OwnWay,
    Crossing,
    Missing,
    Staircase,
    Diamond,
    Ghost,
    Entry,
    Shading,
    Block,
}

pub type Legend = Vec<(Swatch, &'static str)>;

impl Swatch {
    pub const WIDTH: f32 = 20.0;

    /// A sample, centred on the origin.
    pub fn mark(self) -> Mark {
        let stroke = line(at(1.5 - Self::WIDTH / 2.0, 0.0), at(Self::WIDTH / 2.0 - 1.5, 0.0));
        let square = rounded(Area::around(ORIGIN, 11.0, 11.0), 3.0);
        match self {
            Self::Var => disc(ORIGIN, 5.5).fill(Ink::VarTint).stroke(Ink::Var, 1.5),
            Self::StrongVar => disc(ORIGIN, 6.0).fill(Ink::Var),
            Self::Clause => square.fill(Ink::ClauseTint).stroke(Ink::Clause, 1.5),
            Self::Edge => stroke.stroke(Ink::Muted, 1.6),
            Self::AddedEdge => stroke.added(),
            Self::OwnEdge => stroke.repair(),
            Self::OwnDiamond => path(diamond(ORIGIN, 5.0)).stroke(Ink::Added, 2.0),
            Self::Wall => square.fill(Ink::Line),
            Self::Way => stroke.stroke(Ink::Clause, 5.0).opacity(0.55),
            Self::OwnWay => stroke.stroke(Ink::Text, 2.0).dash(Dash::Dashed),
            Self::Crossing => stroke.stroke(Ink::Obstruction, 2.6),
            Self::Missing => stroke.stroke(Ink::Obstruction, 2.6).dash(Dash::Dotted),
            Self::Staircase => stroke.stroke(Ink::Clause, 2.0),
            Self::Diamond => path(diamond(ORIGIN, 5.5)).fill(Ink::Added),
            Self::Entry => square.fill(Ink::Var),
            Self::Shading => square.fill(Ink::Added).opacity(0.28),
            Self::Block => square.stroke(Ink::Text, 1.0),
            Self::Ghost => square.stroke(Ink::Clause, 1.6).dash(Dash::Dotted),
        }
    }

    /// The sample alone, as the page shows it.
    pub fn scene(self) -> Scene {
        let mut scene = Scene::new(Self::WIDTH, 14.0);
        scene.add(Layer::Notes, at(Self::WIDTH / 2.0, 7.0), vec![self.mark()]);
        scene
    }
}
