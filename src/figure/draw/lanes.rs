//! Which bars of one side are drawn, and in which lanes.
//!
//! Drawn all, thousands of bars run together into a solid shape. So when they do not fit, an even
//! sample of them is packed anew, with a gap around each.

use crate::figure::geometry::at;
use crate::figure::ink::Ink;
use crate::figure::lens::Lens;
use crate::figure::marks::{Anchor, label};
use crate::figure::scene::{Layer, Scene};
use crate::narration::grouped;
use crate::order::{Bar, Lanes};
use crate::sorting::{sort, sort_by};

/// A thinner bar cannot be told from its neighbours.
const THINNEST_LANE: f32 = 4.0;
/// A lane with room for a name.
pub const LETTERED_LANE: f32 = 13.0;
const MOST_THIN_BARS: usize = 900;
const GAP: f32 = 3.0;

pub struct Shown {
    /// Each bar's index and lane, ascending.
    pub bars: Vec<(usize, u32)>,
    pub lane_count: usize,
    /// How many bars the window has, drawn or not.
    pub in_view: usize,
}

/// A bar's ends in pixels, at least two apart.
pub fn span(lens: &Lens, bar: Bar) -> (f32, f32) {
    let inset = (lens.step() * 0.05).min(3.0);
    let right = lens.edge(bar.end as usize + 1) - inset;
    ((lens.edge(bar.start as usize) + inset).min(right - 2.0), right)
}

/// If some bars have to be left out, a note says so, and takes its line from `room`.
pub fn choose_bars(
    scene: &mut Scene,
    sides: [&Lanes; 2],
    lens: &Lens,
    cut: Option<usize>,
    room: &mut f32,
) -> [Shown; 2] {
    let mut all = sides.map(|lanes| Shown::all(lanes, lens));
    let mut thinnest =
        if lens.is_needed() && lens.step() >= 12.0 { LETTERED_LANE } else { THINNEST_LANE };
    let mut lane_count = all[0].lane_count + all[1].lane_count;
    if *room / lane_count as f32 >= thinnest && lens.step() >= 1.5 {
        return all;
    }
    // What a cut crosses is the point of the picture, so those bars get the lanes that there are.
    let crossed = cut.map(|cut| [0, 1].map(|side| all[side].crossing(sides[side], cut)));
    if let Some(crossed) = crossed.filter(|[upper, lower]| {
        (upper.lane_count + lower.lane_count) as f32 > *room / LETTERED_LANE / 2.0
    }) {
        (lane_count, thinnest) = (crossed[0].lane_count + crossed[1].lane_count, THINNEST_LANE);
        all = crossed;
    }
    let packed = |room: f32| {
        let capacity = ((room / thinnest) as usize).max(2);
        let own = (capacity * all[0].lane_count / lane_count).clamp(1, capacity - 1);
        [(0, own), (1, capacity - own)].map(|(side, count)| {
            all[side].repacked(sides[side], lens, count, scene.most(MOST_THIN_BARS))
        })
    };
    let whole = packed(*room);
    if whole.iter().all(|side| side.bars.len() == side.in_view) {
        return whole;
    }
    *room -= 14.0;
    let [upper, lower] = packed(*room);
    let (drawn, in_view) = (upper.bars.len() + lower.bars.len(), upper.in_view + lower.in_view);
    let note = format!("{} of the {} bars here are drawn", grouped(drawn), grouped(in_view));
    scene.mark(
        Layer::Notes,
        label(at(scene.width - 10.0, scene.height - 14.0), note, 11.0, Ink::Muted)
            .anchor(Anchor::End),
    );
    [upper, lower]
}

impl Shown {
    /// Every bar in the window, in the lane that it has in the whole picture.
    pub fn all(lanes: &Lanes, lens: &Lens) -> Self {
        let columns = lens.columns();
        let first = lanes.bars.partition_point(|bar| (bar.end as usize) < columns.start);
        let visible = (first..)
            .zip(&lanes.bars[first..])
            .filter(|(_, bar)| (bar.start as usize) < columns.end);
        let bars: Vec<_> = visible.map(|(index, bar)| (index, bar.lane)).collect();
        Self { lane_count: lanes.count, in_view: bars.len(), bars }
    }

    /// The same bars in as many lanes as leave room beside each for a name that it cannot hold.
    /// `needed` gives the width of a bar's name.
    pub fn spread(&self, lanes: &Lanes, lens: &Lens, needed: impl Fn(usize) -> f32) -> Self {
        let last = lens.edge(lens.columns().end);
        let extent = |&(index, _): &(usize, u32)| {
            let ((left, right), name) = (span(lens, lanes.bars[index]), needed(index));
            match (name - 5.0 > right - left, right + name <= last) {
                (false, _) => (index, left, right),
                (true, true) => (index, left, right + name),
                (true, false) => (index, left - name, right),
            }
        };
        let mut extents: Vec<_> = self.bars.iter().map(extent).collect();
        sort_by(&mut extents, |a, b| a.1.total_cmp(&b.1));
        let (mut lane_ends, mut bars) = (Vec::<f32>::new(), Vec::new());
        for (index, left, right) in extents {
            let lane = lane_ends.iter().position(|&end| end <= left).unwrap_or(lane_ends.len());
            lane_ends.resize(lane_ends.len().max(lane + 1), right);
            lane_ends[lane] = right;
            bars.push((index, lane as u32));
        }
        sort(&mut bars);
        Self { bars, lane_count: lane_ends.len(), in_view: self.in_view }
    }

    /// Those of the bars that the cut crosses, which need a lane each.
    pub fn crossing(&self, lanes: &Lanes, cut: usize) -> Self {
        let crossed = self.bars.iter().filter(|bar| lanes.bars[bar.0].crosses(cut));
        let bars: Vec<_> = crossed.map(|bar| bar.0).zip(0..).collect();
        Self { lane_count: bars.len(), in_view: self.in_view, bars }
    }

    /// As many of these bars as fit `lane_count` lanes, and at most `most`. Those that end in the
    /// window come first, since they are the vertices that stand there.
    pub fn repacked(&self, lanes: &Lanes, lens: &Lens, lane_count: usize, most: usize) -> Self {
        let columns = lens.columns();
        let clipped = |&(index, _): &(usize, u32)| {
            let (left, right) = span(lens, lanes.bars[index]);
            (index, left.max(lens.edge(columns.start)), right.min(lens.edge(columns.end)))
        };
        let ending =
            self.bars.partition_point(|&(index, _)| (lanes.bars[index].end as usize) < columns.end);
        let gap = if lens.step() >= 2.0 * GAP { 0.0 } else { GAP };
        let (mut lane_ends, mut bars) = (vec![f32::MIN; lane_count], Vec::new());
        for group in [&self.bars[..ending], &self.bars[ending..]]
            .into_iter()
            .filter(|group| !group.is_empty())
        {
            let probe = group.len().div_ceil(2000);
            let length: f32 = group
                .iter()
                .step_by(probe)
                .map(clipped)
                .map(|(_, left, right)| right - left + gap)
                .sum();
            // The deepest place is well above the mean.
            let depth = 1.5 * length * probe as f32 / lens.width();
            let stride =
                ((depth / lane_count as f32).round() as usize).max(group.len().div_ceil(most));
            for (index, left, right) in group.iter().step_by(stride).map(clipped) {
                if let Some(lane) = lane_ends
                    .iter()
                    .position(|&end| end + gap <= left)
                    .filter(|_| bars.len() < most)
                {
                    lane_ends[lane] = right;
                    bars.push((index, lane as u32));
                }
            }
        }
        let lane_count = lane_ends.iter().filter(|&&end| end > f32::MIN).count();
        Self { bars, lane_count, in_view: self.in_view }
    }

    pub fn lane_of(&self, index: usize) -> Option<u32> {
        Some(self.bars[self.bars.binary_search_by_key(&index, |bar| bar.0).ok()?].1)
    }
}
