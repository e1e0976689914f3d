//! The part of a large figure that is on show.

use serde::{Deserialize, Serialize};

/// A zoom and a corner. Links hold it with these keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Camera {
    /// An item is 2^(`level` / 8) pixels wide.
    pub level: i32,
    /// The top left corner, in 64ths of an item.
    pub x: u32,
    pub y: u32,
}
