//! What an exact search says of one k.

use crate::order::Vertex;

pub enum Decision {
    Exists(Vec<Vertex>),
    Impossible,
    /// The allowance ran out; the search can go on from here.
    Unknown,
}
