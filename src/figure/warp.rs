//! The motion of an edge or a box, as an affine map of its new shape.
//!
//! A browser animates a transform away from the main thread, whereas a changing shape is styled, laid
//! out and painted in every frame. So a mark takes its new shape at once, under a map that puts its
//! ends where they were, and the map then shrinks to the identity. Each end moves linearly in the
//! map's parameters, so an edge stays attached to vertices that move with the same timing.

use std::fmt::{self, Display, Formatter};

use super::geometry::{Point, at};
use super::marks::{Segment, Shape};

/// A map also distorts a mark's outline, which these limits keep unobtrusive.
const MOST_EDGE_SCALE: f32 = 4.0;
const MOST_EDGE_SHEAR: f32 = 16.0;
const MOST_BOX_SCALE: f32 = 2.0;

/// The ends of a mark are those of its one stroke, or two opposite corners of its box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ends(Point, Point);

impl Ends {
    /// A label, and a path of several strokes, have no ends.
    pub fn of(shape: &Shape) -> Option<Self> {
        match shape {
            Shape::Path(segments) => match segments[..] {
                [Segment::Move(from), Segment::Line(to) | Segment::Curve(_, _, to)] => {
                    Some(Self(from, to))
                }
                _ => None,
            },
            Shape::Box(area, _) => {
                Some(Self(at(area.left, area.top), at(area.right(), area.bottom())))
            }
            Shape::Label(_) => None,
        }
    }

    /// The result lies this fraction of the way to the other ends.
    pub fn towards(self, other: Self, fraction: f32) -> Self {
        Self(self.0.towards(other.0, fraction), self.1.towards(other.1, fraction))
    }

    fn extent(self) -> Point {
        at(self.1.x - self.0.x, self.1.y - self.0.y)
    }
}

/// A warp shears, then scales, then shifts. No axis is both sheared and scaled, since their product
/// would not change linearly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Warp {
    shear: Point,
    scale: Point,
    shift: Point,
}

impl Warp {
    pub const IDENTITY: Self =
        Self { shear: at(0.0, 0.0), scale: at(1.0, 1.0), shift: at(0.0, 0.0) };

    /// The warp puts the shape's ends on `goal`. There is none if it would distort the shape too much.
    pub fn onto(shape: &Shape, goal: Ends) -> Option<Self> {
        let ends = Ends::of(shape)?;
        let own = ends.extent();
        let wanted = goal.extent();
        let scale = at(wanted.x / own.x, wanted.y / own.y);
        // A division by zero gives a number that is in no range.
        let warp = if matches!(shape, Shape::Box(..)) {
            let allowed = 1.0 / MOST_BOX_SCALE..=MOST_BOX_SCALE;
            if !allowed.contains(&scale.x) || !allowed.contains(&scale.y) {
                return None;
            }
            Self { scale, ..Self::IDENTITY }
        } else {
            let steep = Self {
                shear: at((wanted.x - own.x) / own.y, 0.0),
                scale: at(1.0, scale.y),
                ..Self::IDENTITY
            };
            let flat = Self {
                shear: at(0.0, (wanted.y - own.y) / own.x),
                scale: at(scale.x, 1.0),
                ..Self::IDENTITY
            };
            [steep, flat]
                .into_iter()
                .filter(Self::suits_an_edge)
                .min_by(|a, b| a.distortion().total_cmp(&b.distortion()))?
        };
        let start = warp.apply(ends.0);
        Some(Self { shift: goal.0.moved(-start.x, -start.y), ..warp })
    }

    fn suits_an_edge(&self) -> bool {
        (self.shear.x + self.shear.y).abs() <= MOST_EDGE_SHEAR
            && (self.scale.x * self.scale.y).abs() <= MOST_EDGE_SCALE
    }

    fn distortion(&self) -> f32 {
        (self.shear.x + self.shear.y).abs() + (self.scale.x * self.scale.y - 1.0).abs()
    }

    fn apply(&self, Point { x, y }: Point) -> Point {
        let sheared = at(x + self.shear.x * y, y + self.shear.y * x);
        self.shift.moved(self.scale.x * sheared.x, self.scale.y * sheared.y)
    }
}

/// A warp displays as a CSS transform. All warps list the same functions, so that a browser
/// interpolates them one by one.
impl Display for Warp {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Self { shear, scale, shift } = self;
        write!(out, "translate({:.1}px,{:.1}px) ", shift.x, shift.y)?;
        write!(out, "scale({:.4},{:.4}) ", scale.x, scale.y)?;
        write!(out, "matrix(1,0,{:.4},1,0,0) ", shear.x)?;
        // A browser would interpolate a vertical shear as a rotation, so it is a horizontal one, turned.
        write!(out, "rotate(90deg) matrix(1,0,{:.4},1,0,0) rotate(-90deg)", -shear.y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::geometry::Area;
    use crate::figure::marks::{line, rounded};
    use crate::testing::for_seeds;

    #[test]
    fn the_ends_of_a_warped_mark_move_in_straight_lines() {
        for_seeds(2000, |rng| {
            let is_box = rng.bool();
            let mut shape = || {
                let [a, b, c, d] = [(); 4].map(|()| 40.0 * rng.u32(0..6) as f32);
                if is_box { rounded(Area::new(a, b, c, d), 4.0) } else { line(at(a, b), at(c, d)) }
            };
            let old = Ends::of(&shape().shape).unwrap();
            let shape = shape().shape;
            let new = Ends::of(&shape).unwrap();
            let Some(warp) = Warp::onto(&shape, old) else { return };
            for fraction in [0.0, 0.3, 1.0] {
                let partial = Warp {
                    shear: warp.shear.towards(Warp::IDENTITY.shear, fraction),
                    scale: warp.scale.towards(Warp::IDENTITY.scale, fraction),
                    shift: warp.shift.towards(Warp::IDENTITY.shift, fraction),
                };
                let expected = old.towards(new, fraction);
                for (end, goal) in [(new.0, expected.0), (new.1, expected.1)] {
                    let shown = partial.apply(end);
                    assert!((shown.x - goal.x).hypot(shown.y - goal.y) < 0.01, "{old:?} {new:?}");
                }
            }
        });
    }

    #[test]
    fn only_a_moderate_change_is_a_warp() {
        let bar = |width| rounded(Area::new(0.0, 0.0, width, 20.0), 4.0).shape;
        let edge = |x, y| line(at(0.0, 0.0), at(x, y)).shape;
        let is_warp = |old, new| Warp::onto(&new, Ends::of(&old).unwrap()).is_some();
        assert!(is_warp(bar(30.0), bar(40.0)));
        assert!(!is_warp(bar(300.0), bar(40.0)));
        assert!(is_warp(edge(60.0, 80.0), edge(60.0, 0.0)));
        assert!(is_warp(edge(60.0, 80.0), edge(0.0, 80.0)));
        assert!(!is_warp(edge(60.0, 80.0), edge(0.0, 0.0)));
    }
}
