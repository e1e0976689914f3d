//! What is left of a graph when an interval ordering has been begun.
//!
//! The *rest* is the nodes that are neither placed nor adjacent to a placed one. Their neighbours outside
//! it are *open*. Any other unplaced node opens nothing and can be placed at once, so the rest alone
//! decides whether the ordering can be finished. It is kept as its connected components, each stored once.

use std::rc::Rc;

use hashbrown::HashMap;

use super::graph::Graph;

/// The numbers of some components, ascending.
pub type Rest = Vec<usize>;

/// A set of nodes, one bit each.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NodeBits(Vec<u64>);

impl NodeBits {
    pub fn of(graph: &Graph, nodes: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self(vec![0; graph.len().div_ceil(64)]);
        for node in nodes {
            set.insert(node);
        }
        set
    }

    pub fn contains(&self, node: usize) -> bool {
        self.0[node / 64] >> (node % 64) & 1 == 1
    }

    /// Returns whether the node is new.
    fn insert(&mut self, node: usize) -> bool {
        let is_new = !self.contains(node);
        self.0[node / 64] |= 1 << (node % 64);
        is_new
    }

    fn remove(&mut self, node: usize) {
        self.0[node / 64] &= !(1 << (node % 64));
    }

    fn first(&self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(64 * index + self.0[index].trailing_zeros() as usize)
    }
}

struct Component {
    members: Rc<NodeBits>,
    /// One of the members.
    sample: usize,
    /// The neighbours outside the component, ascending.
    open: Vec<usize>,
}

/// Every component that a search has met.
pub struct Components<'graph> {
    graph: &'graph Graph,
    all: Vec<Component>,
    numbers: HashMap<Rc<NodeBits>, usize>,
    /// What placing a node leaves of a component.
    pieces: HashMap<(usize, usize), Vec<usize>>,
    pub work: usize,
    pub bytes: usize,
}

impl<'graph> Components<'graph> {
    pub fn new(graph: &'graph Graph) -> Self {
        Self {
            graph,
            all: Vec::new(),
            numbers: HashMap::new(),
            pieces: HashMap::new(),
            work: 0,
            bytes: 0,
        }
    }

    /// The rest that is the whole component of the graph around a node.
    pub fn whole_around(&mut self, node: usize, is_seen: &mut [bool]) -> Rest {
        let nodes = self.graph.component_from_end(node, is_seen);
        vec![self.number_of(NodeBits::of(self.graph, nodes), &[])]
    }

    /// The nodes of a rest.
    pub fn nodes(&mut self, rest: &[usize]) -> NodeBits {
        let mut nodes = NodeBits::of(self.graph, []);
        self.work += nodes.0.len() * (1 + rest.len());
        for &number in rest {
            let words = nodes.0.iter_mut().zip(&self.all[number].members.0);
            words.for_each(|(word, own)| *word |= own);
        }
        nodes
    }

    /// The open nodes of a rest, ascending.
    pub fn open(&mut self, rest: &[usize]) -> Vec<usize> {
        let mut open = Vec::from_iter(rest.iter().flat_map(|&it| &self.all[it].open).copied());
        self.work += 4 * open.len();
        open.sort_unstable();
        open.dedup();
        open
    }

    /// The component of a rest that has this node.
    pub fn holding(&self, rest: &[usize], node: usize) -> usize {
        let found = rest.iter().find(|&&number| self.all[number].members.contains(node));
        *found.expect("the node is in the rest")
    }

    /// The component of an earlier rest that this one was a part of.
    pub fn parent(&self, earlier: &[usize], number: usize) -> usize {
        self.holding(earlier, self.all[number].sample)
    }

    /// The rest without a node and its neighbours.
    pub fn after(&mut self, rest: &[usize], node: usize) -> Rest {
        let mut after = Rest::new();
        for &number in rest {
            let Component { members, open, .. } = &self.all[number];
            if !members.contains(node) && open.binary_search(&node).is_err() {
                after.push(number);
                continue;
            }
            if !self.pieces.contains_key(&(number, node)) {
                let pieces = self.split(number, node);
                self.bytes += 64 + size_of_val(&pieces[..]);
                self.pieces.insert((number, node), pieces);
            }
            after.extend(&self.pieces[&(number, node)]);
        }
        self.work += 16 * (rest.len() + after.len());
        after.sort_unstable();
        after
    }

    fn split(&mut self, number: usize, node: usize) -> Vec<usize> {
        let graph = self.graph;
        let mut left = NodeBits::clone(&self.all[number].members);
        let mut removed: Vec<usize> = graph.around(node).chain([node]).collect();
        removed.retain(|&other| left.contains(other));
        removed.iter().for_each(|&other| left.remove(other));

        // The component was connected, so each piece has a neighbour of a removed node.
        let mut seeds = Vec::from_iter(removed.iter().flat_map(|&other| graph.around(other)));
        self.work += 4 * seeds.len();
        seeds.retain(|&seed| left.contains(seed));
        seeds.sort_unstable();
        seeds.dedup();
        let (lone, mut seeds): (Vec<usize>, Vec<usize>) =
            seeds.iter().partition(|&&seed| !graph.around(seed).any(|it| left.contains(it)));
        lone.iter().for_each(|&seed| left.remove(seed));
        let mut pieces = Vec::from_iter(lone.iter().map(|&seed| NodeBits::of(graph, [seed])));
        while !seeds.is_empty() {
            let Some(piece) = self.piece_apart(&seeds, &left) else {
                pieces.push(left);
                break;
            };
            left.0.iter_mut().zip(&piece.0).for_each(|(word, own)| *word &= !own);
            seeds.retain(|&seed| left.contains(seed));
            pieces.push(piece);
        }
        removed.extend(&self.all[number].open);
        pieces.into_iter().map(|piece| self.number_of(piece, &removed)).collect()
    }

    /// The component of the first seed within `nodes`, or `None` if it has every seed. That shows as
    /// soon as the search has met them all, which spares it most of a large component.
    fn piece_apart(&mut self, seeds: &[usize], nodes: &NodeBits) -> Option<NodeBits> {
        let mut queue = vec![seeds[0]];
        let mut reached = NodeBits::of(self.graph, [seeds[0]]);
        let mut unmet = seeds.len() - 1;
        let mut next = 0;
        while unmet > 0 {
            let Some(&node) = queue.get(next) else { return Some(reached) };
            next += 1;
            self.work += 4 + self.graph.degree(node);
            for other in self.graph.around(node) {
                if nodes.contains(other) && reached.insert(other) {
                    unmet -= usize::from(seeds.binary_search(&other).is_ok());
                    queue.push(other);
                }
            }
        }
        None
    }

    /// `nearby` has every neighbour of the component outside it.
    fn number_of(&mut self, members: NodeBits, nearby: &[usize]) -> usize {
        let bytes = size_of_val(&members.0[..]);
        self.work += bytes;
        if let Some(&number) = self.numbers.get(&members) {
            return number;
        }
        let graph = self.graph;
        let mut open = nearby.to_vec();
        self.work += open.iter().map(|&node| graph.degree(node)).sum::<usize>();
        open.retain(|&node| graph.around(node).any(|other| members.contains(other)));
        open.sort_unstable();
        self.bytes += 128 + bytes + size_of_val(&open[..]);
        let sample = members.first().expect("a component has a node");
        let members = Rc::new(members);
        self.numbers.insert(members.clone(), self.all.len());
        self.all.push(Component { members, sample, open });
        self.all.len() - 1
    }
}
