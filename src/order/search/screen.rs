//! Two near-linear looks at a graph that spare the exact search most of its work.

use super::Graph;

const NONE: usize = usize::MAX;

/// Whether one breadth-first search finds a cycle of six or more nodes with no chord, which no
/// interval bigraph has. It gives up after a few dozen passes' worth of `work`.
///
/// If two parents of a node each have a parent that the other lacks, those five nodes form an induced
/// path, and the layers above close it.
pub fn finds_hole(graph: &Graph, work: &mut usize) -> bool {
    let mut queue = graph.breadth_first();
    let mut depth = vec![NONE; graph.len()];
    for &node in &queue {
        let nearest = graph.around(node).map(|other| depth[other]).min().unwrap_or(NONE);
        depth[node] = if nearest == NONE { 0 } else { nearest + 1 };
    }
    let depth = &depth;
    let parents = |node: usize| graph.around(node).filter(move |&other| depth[other] < depth[node]);
    let parent_counts: Vec<usize> = (0..graph.len()).map(|node| parents(node).count()).collect();
    let stop_at = work.saturating_add(graph.size().saturating_mul(32));
    *work += 2 * graph.size();
    queue.retain(|&node| parent_counts[node] > 1);
    crate::sorting::sort_by_key(&mut queue, |&node| parent_counts[node]);
    for node in queue {
        let mut own: Vec<usize> = parents(node).collect();
        own.sort_unstable_by_key(|&parent| parent_counts[parent]);
        for pair in own.windows(2) {
            *work += graph.degree(pair[0]) + 4 * parent_counts[pair[0]];
            if parents(pair[0]).any(|above| !graph.has_edge(pair[1], above)) {
                return true;
            }
        }
        if *work > stop_at {
            break;
        }
    }
    false
}

/// The nodes of `component` in lexicographic breadth-first order, from the last one given. Unlike a
/// plain search, it ends at an end of the graph even where long intervals make every node close.
///
/// `place` is scratch space with one entry for each of the graph's nodes.
pub fn lexicographic_order(graph: &Graph, component: &[usize], place: &mut [usize]) -> Vec<usize> {
    let mut order: Vec<usize> = component.iter().rev().copied().collect();
    order.iter().enumerate().for_each(|(index, &node)| place[node] = index);
    // The unvisited nodes lie in classes of equal rank. Each class knows its start, and which class
    // was split off its front by which visit.
    let mut class_at = vec![0; order.len()];
    let mut classes = vec![(0, NONE, NONE)];
    for visit in 0..order.len() {
        classes[class_at[visit]].0 += 1;
        for other in graph.around(order[visit]) {
            let from = place[other];
            if from <= visit {
                continue;
            }
            let class = class_at[from];
            let (start, split_by, _) = classes[class];
            if split_by != visit {
                classes[class] = (start, visit, classes.len());
                classes.push((start, NONE, NONE));
            }
            order.swap(from, start);
            (place[order[from]], place[other]) = (from, start);
            class_at[start] = classes[class].2;
            classes[class].0 += 1;
        }
    }
    order
}
