//! The minimal bipartite graphs of up to 11 vertices that are not interval bigraphs.
//!
//! The tests grow all interval bigraphs of that size with the exact search, and check that it meets
//! these graphs and no others. The names and the drawings are our own.

#[cfg(test)]
mod tests;

use crate::formula::{ClauseId, Formula, Lit, Var};
use crate::order::{Incidence, Subgraph, Vertex};
use crate::sorting::{map_of, set_of};

pub const MOST_VERTICES: usize = 11;

#[derive(Debug, PartialEq)]
pub struct Exhibit {
    /// To follow "the".
    pub name: &'static str,
    pub shape: &'static str,
    /// Each word is a walk along edges. Capitals are clauses.
    walks: &'static str,
    /// Where each vertex is drawn. A ring needs none.
    places: &'static [(char, f32, f32)],
}

#[rustfmt::skip]
pub static ATLAS: [Exhibit; 10] = [
    Exhibit { name: "six-cycle", shape: "The smallest of them all.", walks: "AaBbCcA", places: &[] },
    Exhibit { name: "eight-cycle", shape: "A ring with no shortcut.", walks: "AaBbCcDdA", places: &[] },
    Exhibit {
        name: "clover",
        shape: "Three squares around a vertex, and a stalk.",
        walks: "aAbBa BcCa CdDa cE",
        places: &[('a', 0., 0.), ('A', -1., -1.), ('b', -2., 0.), ('B', -1., 1.), ('c', 0., 2.), ('C', 1., 1.), ('d', 2., 0.), ('D', 1., -1.), ('E', 0., 3.3)],
    },
    Exhibit { name: "ten-cycle", shape: "A longer ring with no shortcut.", walks: "AaBbCcDdEeA", places: &[] },
    Exhibit {
        name: "spider",
        shape: "Three legs of three edges: the only tree here.",
        walks: "AaBd CbDd EcFd",
        places: &[('d', 0., 0.), ('B', -1., -0.4), ('a', -2., -0.8), ('A', -3., -1.2), ('D', 1., -0.4), ('b', 2., -0.8), ('C', 3., -1.2), ('F', 0., 1.), ('c', 0., 2.), ('E', 0., 3.)],
    },
    Exhibit {
        name: "kite",
        shape: "A square with legs on three of its corners.",
        walks: "aAbBa AcC BdD bEe",
        places: &[('a', 0., 0.), ('A', -0.8, 0.8), ('B', 0.8, 0.8), ('b', 0., 1.6), ('c', -1.8, 0.8), ('C', -2.8, 0.8), ('d', 1.8, 0.8), ('D', 2.8, 0.8), ('E', 0., 2.6), ('e', 0., 3.6)],
    },
    Exhibit {
        name: "sword",
        shape: "Two squares, with a leg on the side that they share and a spur on either hand.",
        walks: "AaBbC aDcEb BcFd",
        places: &[('A', -2., 0.), ('a', -1., 0.), ('B', 0., 0.), ('b', 1., 0.), ('C', 2., 0.), ('D', -1., 1.), ('c', 0., 1.), ('E', 1., 1.), ('F', 0., 2.), ('d', 0., 3.)],
    },
    Exhibit {
        name: "ladder",
        shape: "Two squares in a row, with two legs at one end.",
        walks: "cCbBaAdDeE Bd bD",
        places: &[('a', 0., 0.), ('B', 1., 0.), ('b', 2., 0.), ('C', 3., -0.4), ('c', 4., -0.8), ('A', 0., 1.), ('d', 1., 1.), ('D', 2., 1.), ('e', 3., 1.4), ('E', 4., 1.8)],
    },
    Exhibit {
        name: "crab",
        shape: "A hexagon with two diagonals, a square on one side and two spurs.",
        walks: "AaBbCcA Ab aC AdDa Be cE",
        places: &[('d', -0.6, 0.), ('D', 0.6, 0.), ('A', -0.6, 1.1), ('a', 0.6, 1.1), ('B', 1.4, 1.9), ('b', 0.6, 2.7), ('C', -0.6, 2.7), ('c', -1.4, 1.9), ('e', 2.5, 1.9), ('E', -2.5, 1.9)],
    },
    Exhibit {
        name: "moth",
        shape: "A hexagon with two diagonals, a square on either side and a spur.",
        walks: "aAbBcCa Ac bC AdDb CeEc Bf",
        places: &[('a', 0., 0.), ('A', -0.9, 0.6), ('b', -0.9, 1.7), ('B', 0., 2.3), ('c', 0.9, 1.7), ('C', 0.9, 0.6), ('d', -2., 0.6), ('D', -2., 1.7), ('e', 2., 0.6), ('E', 2., 1.7), ('f', 0., 3.3)],
    },
];

impl Exhibit {
    /// Each vertex's letter with its place. A ring lies on the unit circle.
    pub fn places(&self) -> Vec<(char, f32, f32)> {
        if !self.places.is_empty() {
            return self.places.to_vec();
        }
        let count = self.walks.len() - 1;
        let on_circle = |(index, letter): (usize, char)| {
            let (y, x) = (std::f32::consts::TAU * index as f32 / count as f32).sin_cos();
            (letter, x, y)
        };
        self.walks.chars().take(count).enumerate().map(on_circle).collect()
    }

    /// The edges, each as the letters of its ends.
    pub fn edges(&self) -> impl Iterator<Item = (char, char)> {
        self.walks.split(' ').flat_map(|walk| walk.chars().zip(walk.chars().skip(1)))
    }

    /// Every literal is positive, as in any graph that is read.
    pub fn formula(&self) -> Formula {
        let letters = |is_clause| {
            let all = self.walks.chars().filter(char::is_ascii_alphabetic);
            set_of(all.filter(|letter| letter.is_uppercase() == is_clause))
        };
        let (vars, mut formula) = (letters(false), Formula::new(0));
        for (index, clause) in letters(true).into_iter().enumerate() {
            let is_joined = |var| {
                [format!("{clause}{var}"), format!("{var}{clause}")]
                    .iter()
                    .any(|it| self.walks.contains(it))
            };
            let members = vars.iter().enumerate().filter(|(_, var)| is_joined(**var));
            formula.push(members.map(|(index, _)| Lit::new(Var::from_index(index), true)));
            formula.clause_labels.insert(ClauseId::from_index(index), clause.into());
        }
        formula.var_names = map_of(formula.vars().zip(vars.into_iter().map(String::from)));
        formula
    }
}

/// A graph of the atlas, found again in a subgraph.
pub struct Sighting {
    pub exhibit: &'static Exhibit,
    /// Where each of the subgraph's vertices is drawn, unless it is a ring.
    pub places: Option<Vec<(f32, f32)>>,
}

/// Whichever of its sides are the clauses.
pub fn identify(found: &Subgraph) -> Option<Sighting> {
    ATLAS.iter().filter(|_| found.vertices.len() <= MOST_VERTICES).find_map(|exhibit| {
        let formula = exhibit.formula();
        let own = Subgraph::whole(&Incidence::of(&formula));
        let place_of = |vertex: Vertex| {
            let place = exhibit.places.iter().find(|it| vertex.name(&formula).starts_with(it.0))?;
            Some((place.1, place.2))
        };
        let images = found.isomorphism_to(&own)?.into_iter();
        Some(Sighting { exhibit, places: images.map(|it| place_of(own.vertices[it])).collect() })
    })
}
