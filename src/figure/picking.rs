//! Finding a figure's targets by pointer and by arrow key.

use super::geometry::{Point, at};
use super::scene::Scene;
use super::target::{Spot, Target};

impl Spot {
    /// The middle, or of a tall area its head, which is what is drawn.
    fn grip(self) -> Point {
        at(self.area.centre().x, self.area.centre().y.min(self.area.top + 30.0))
    }
}

impl Scene {
    pub fn spot_at(&self, point: Point) -> Option<Spot> {
        self.spots.iter().rev().find(|spot| spot.area.contains(point)).copied()
    }

    pub fn spot_of(&self, target: Target) -> Option<Spot> {
        self.spots.iter().find(|spot| spot.target == target).copied()
    }

    /// Where `dragged` would land with the pointer at `point`.
    pub fn landing(&self, dragged: Target, point: Point) -> Option<Target> {
        let distance = |spot: &Spot| {
            let centre = spot.grip();
            (centre.x - point.x).powi(2) + (centre.y - point.y).powi(2)
        };
        self.nearest(|spot| dragged.drops_on(spot.target).then(|| distance(spot)))
    }

    /// The next target from `from` in the direction of a unit step; with `is_dragging`, the next
    /// that `from` can be dropped on.
    pub fn next_target(&self, from: Spot, direction: Point, is_dragging: bool) -> Option<Target> {
        let start = from.grip();
        self.nearest(|spot| {
            let (dx, dy) = (spot.grip().x - start.x, spot.grip().y - start.y);
            let (ahead, aside) =
                (dx * direction.x + dy * direction.y, (dx * direction.y + dy * direction.x).abs());
            let is_wanted = if is_dragging {
                from.target.drops_on(spot.target)
            } else {
                spot.target != from.target
            };
            (is_wanted && ahead > 1.0).then_some(ahead + 4.0 * aside)
        })
    }

    fn nearest(&self, distance: impl Fn(&Spot) -> Option<f32>) -> Option<Target> {
        let measured = self.spots.iter().filter_map(|spot| Some((distance(spot)?, spot.target)));
        measured.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, target)| target)
    }
}
