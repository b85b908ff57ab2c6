//! Finds the repeats of one set in a program, so that `.{0,200}` is stored as one node, and can be
//! read by one loop.

use crate::compiler::base::Map;
use crate::compiler::derivatives::ordered::{Node, NodeId, Program};
use crate::compiler::expr::SetId;
use alloc::{vec, vec::Vec};

/// Fewer steps on one set are smaller and quicker one by one.
const MIN_EXACT: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repeat {
    Exactly,
    UpTo { greedy: bool },
    Freely { greedy: bool },
}

pub struct Run {
    pub set: SetId,
    pub repeat: Repeat,
    /// 1 for a free repeat.
    pub count: usize,
    pub exit: NodeId,
}

/// The run that starts at each of some nodes, and whether each node is still needed.
pub fn find_runs(program: &Program) -> (Map<Run>, Vec<bool>) {
    let nodes: &[Node] = &program.nodes;
    let roots = || {
        program
            .roots
            .iter()
            .copied()
            .chain([program.anchored, program.unanchored])
    };
    let mut uses = vec![0u32; nodes.len()];
    roots().for_each(|root| uses[root as usize] += 2);
    for node in nodes {
        node.map(|next| {
            uses[next as usize] += 1;
            next
        });
    }
    // Tails keep their numbers and their shape.
    let fixed = program.tails.max(program.patterns + 1);
    let (mut runs, mut kept, mut stack) = (
        Map::default(),
        vec![false; nodes.len()],
        Vec::from_iter(roots()),
    );
    kept[..fixed].fill(true);
    while let Some(node) = stack.pop() {
        if core::mem::replace(&mut kept[node as usize], true) {
            continue;
        }
        match run_at(nodes, &uses, node).filter(|_| node != program.unanchored) {
            Some(run) => {
                stack.push(run.exit);
                runs.insert(&[node], run);
            }
            None => stack.extend(nodes[node as usize].successors()),
        }
    }
    (runs, kept)
}

fn run_at(nodes: &[Node], uses: &[u32], node: NodeId) -> Option<Run> {
    let mut count = 1;
    if let Node::Step(set, mut exit) = nodes[node as usize] {
        while let (Node::Step(same, next), 1) = (nodes[exit as usize], uses[exit as usize])
            && same == set
        {
            (exit, count) = (next, count + 1);
        }
        let repeat = Repeat::Exactly;
        return (count >= MIN_EXACT).then_some(Run {
            set,
            repeat,
            count,
            exit,
        });
    }
    [true, false].into_iter().find_map(|greedy| {
        // The set of a choice between a step and an exit, where that leads, the exit, and whether
        // nothing else leads there.
        let option = |node: NodeId| {
            let Node::Choice(first, second) = nodes[node as usize] else {
                return None;
            };
            let (step, exit) = if greedy {
                (first, second)
            } else {
                (second, first)
            };
            let Node::Step(set, next) = nodes[step as usize] else {
                return None;
            };
            let private = uses[step as usize] == 1 && uses[next as usize] == 1;
            Some((set, next, exit, private))
        };
        let (set, mut next, exit, mut private) = option(node)?;
        if next == node {
            let repeat = Repeat::Freely { greedy };
            return Some(Run {
                set,
                repeat,
                count: 1,
                exit,
            });
        }
        count = 1;
        while next != exit {
            (_, next, _, private) =
                option(next).filter(|option| private && (option.0, option.2) == (set, exit))?;
            count += 1;
        }
        let repeat = Repeat::UpTo { greedy };
        Some(Run {
            set,
            repeat,
            count,
            exit,
        })
    })
}
