//! Disjoint sets of the numbers below a bound, with path halving.

/// The root of each set is its lowest member.
pub(crate) struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    #[inline]
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        member
    }

    /// Joins the set of `member` with the one whose root is given, and returns the new root.
    #[inline]
    pub fn join(&mut self, root: usize, member: usize) -> usize {
        let other = self.find(member);
        self.parents[root.max(other)] = root.min(other) as u32;
        root.min(other)
    }
}
