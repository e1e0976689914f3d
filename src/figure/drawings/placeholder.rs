//! A message in place of a figure.

use crate::figure::camera::Camera;
use crate::figure::draw::nodes;
use crate::figure::drawing::Figure;
use crate::figure::scene::Scene;
use crate::figure::shared::Shared;
use crate::order::Analysis;

/// A placeholder says why there is nothing to show.
#[derive(Clone, Debug, PartialEq)]
pub struct Placeholder(pub &'static str);

impl Figure for Placeholder {
    fn draw(&self, scene: &mut Scene, _camera: Option<Camera>) {
        nodes::placeholder(scene, self.0);
    }

    fn analysis(&self) -> Option<&Shared<Analysis>> {
        None
    }
}
