//! Interprets a `match` state machine as the emitted code would run it.

use regex_core::compiler::{Body, ByteSet, Chain, Code, DEAD, Edge, Place, Run, Source, StateId};
use regex_macro::engine::{self as rt, Attempt, Reader, UNSET};

pub fn attempt(
    code: &Code,
    reader: Reader,
    haystack: &[u8],
    mut at: usize,
    earliest: bool,
    slots: &mut [usize],
) -> Attempt {
    let mut registers = vec![UNSET; code.registers];
    let mut act = |action: u32, at: usize| {
        let action = &code.actions[action as usize];
        let value = |source: Source, registers: &[usize]| match source {
            Source::Position => at,
            Source::Unset => UNSET,
            Source::Register(register) => registers[register as usize],
            Source::Index(pattern) => pattern as usize,
        };
        for &(slot, source) in &action.writes {
            slots[slot as usize] = value(source, &registers);
        }
        for &(register, source) in &action.moves {
            registers[register as usize] = value(source, &registers);
        }
        action.accepts
    };
    let (mut state, mut end) = (code.starts[reader.kind_before(haystack, at)], UNSET);
    loop {
        let block = &code.blocks[&state];
        if block.certain && earliest {
            return Ok(at);
        }
        if !block.decodes {
            at = skip(block.run, haystack, at);
        }
        let (edge, len) = match &block.body {
            Body::Goto(next) => (plain(*next), 0),
            Body::Chain(chain) if fits(chain, &haystack[at..]) => {
                for &(offset, action) in &chain.actions {
                    assert!(!act(action, at + offset), "a chain accepts");
                }
                (plain(chain.next), chain.sets.len())
            }
            Body::Chain(_) => (plain(DEAD), 0),
            Body::Match { end, .. } if at == haystack.len() => (*end, 0),
            Body::Match {
                by_class: true,
                branches,
                ..
            } => {
                let (class, len) = reader.read(haystack, at);
                let branch = branches
                    .iter()
                    .find(|branch| branch.classes.contains(&(class as u32)));
                (branch.map_or(plain(DEAD), |branch| branch.edge), len)
            }
            Body::Match { branches, .. } => {
                let first = haystack[at];
                match branches.iter().find(|branch| branch.bytes.contains(first)) {
                    Some(branch) if branch.wide => (branch.edge, rt::width(first)),
                    branch => (branch.map_or(plain(DEAD), |branch| branch.edge), 1),
                }
            }
        };
        if act(edge.action, at) {
            end = at;
        }
        if edge.next == DEAD || (earliest && end != UNSET) {
            return rt::stop(end, at);
        }
        at += len;
        if block.decodes && edge == plain(state) && len == 1 {
            at = skip(block.run, haystack, at);
        }
        state = edge.next;
    }
}

/// Checks that Rust can express every jump: each state is written once, and each `break` and
/// `continue` is inside its label.
pub fn check_layout(code: &Code) {
    let mut written = Vec::new();
    for (&state, block) in &code.blocks {
        if block.place == Place::Arm {
            visit(code, state, &mut Vec::new(), &mut written);
        }
    }
    written.sort_unstable();
    assert!(written.iter().eq(code.blocks.keys()), "states {written:?}");
    for start in code.starts {
        assert_eq!(code.blocks[&start].place, Place::Arm, "start {start}");
    }
}

fn visit(code: &Code, state: StateId, labels: &mut Vec<StateId>, written: &mut Vec<StateId>) {
    assert!(!written.contains(&state), "state {state} is written twice");
    written.push(state);
    let (block, outer) = (&code.blocks[&state], labels.len());
    labels.extend(block.loops.then_some(state));
    labels.extend(block.joins.iter().rev());
    for target in block.targets() {
        match code.blocks[&target].place {
            _ if labels.contains(&target) => {}
            Place::Inline => visit(code, target, labels, written),
            Place::Join => panic!("state {state} cannot reach the label of {target}"),
            Place::Arm => {}
        }
    }
    for &join in &block.joins {
        labels.pop();
        visit(code, join, labels, written);
    }
    labels.truncate(outer);
}

fn plain(next: StateId) -> Edge {
    Edge { next, action: 0 }
}

fn skip(run: Option<Run>, haystack: &[u8], at: usize) -> usize {
    let Some(run) = run else { return at };
    let rest = haystack[at..].iter().take(run.limit.unwrap_or(usize::MAX));
    at + rest.take_while(|&&byte| run.bytes.contains(byte)).count()
}

fn fits(chain: &Chain, rest: &[u8]) -> bool {
    let holds = |sets: &[ByteSet], offset: usize| {
        let mut pairs = sets.iter().zip(&rest[offset..]);
        pairs.all(|(set, &byte)| set.contains(byte))
    };
    let mut forks = chain.forks.iter();
    rest.len() >= chain.sets.len()
        && holds(&chain.sets, 0)
        && forks.all(|fork| fork.paths.iter().any(|path| holds(path, fork.offset)))
}
