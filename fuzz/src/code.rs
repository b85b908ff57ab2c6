//! Interprets a `match` state machine as the emitted code would run it.

use regex_core::compiler::{
    Action, Body, ByteCheck, ChainCheck, Code, DEAD, Edge, Place, Skip, Source, StateId,
};
use regex_macro::engine::{self as rt, Attempt, Slot, UNSET};

use crate::convert::ranges;

pub fn attempt(
    code: &Code,
    symbols: &'static rt::Symbols,
    haystack: &[u8],
    mut at: usize,
    earliest: bool,
    slots: &mut [Slot],
) -> Attempt {
    let mut registers = vec![UNSET; code.registers];
    let mut act = |action: u32, at: usize, end: &mut Slot| {
        let action = &code.actions[action as usize];
        let value = |source: Source, registers: &[Slot]| match source {
            Source::Position => Slot(at),
            Source::Unset => UNSET,
            Source::Register(register) => registers[register as usize],
            Source::Index(pattern) => Slot(pattern as usize),
        };
        if action.accepts {
            *end = Slot(at);
        }
        for &(slot, source) in &action.writes {
            match slot {
                Action::END => *end = value(source, &registers),
                _ => slots[slot as usize] = value(source, &registers),
            }
        }
        for &(register, source) in &action.moves {
            registers[register as usize] = value(source, &registers);
        }
        action.accepts
    };
    let start = code.starts.get(symbols.context(haystack, at));
    let (mut state, mut end) = (*start.unwrap_or(&code.starts[0]), UNSET);
    loop {
        let block = &code.blocks[&state];
        if block.certain && earliest {
            return rt::accept(at);
        }
        if !block.decodes {
            at = skip(block.skip.as_ref(), haystack, at);
        }
        let (edge, len) = match &block.body {
            Body::Goto(next) => (plain(*next), 0),
            Body::Chain(chain) => match haystack[at..].get(..chain.sets.len()) {
                Some(window) if chain.checks.iter().all(|check| passes(check, window)) => {
                    for &(offset, action) in &chain.actions {
                        assert!(!act(action, at + offset, &mut end), "a chain accepts");
                    }
                    (plain(chain.next), window.len())
                }
                _ => (plain(DEAD), 0),
            },
            Body::Match { end, .. } if at == haystack.len() => (*end, 0),
            Body::Match {
                by_class: true,
                branches,
                ..
            } => {
                let (class, len) = symbols.read(haystack, at);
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
        let accepts = act(edge.action, at, &mut end);
        if edge.next == DEAD || (earliest && accepts) {
            assert!(code.remembers || end == UNSET || (accepts && end == Slot(at)));
            return rt::stop(end, at);
        }
        at += len;
        if block.decodes && edge == plain(state) && len == 1 {
            at = skip(block.skip.as_ref(), haystack, at);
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
    for start in &code.starts {
        assert_eq!(code.blocks[start].place, Place::Arm, "start {start}");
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

fn skip(skip: Option<&Skip>, haystack: &[u8], at: usize) -> usize {
    match skip {
        None => at,
        Some(Skip::Rest) => haystack.len(),
        Some(Skip::Vector(set, None)) => rt::skip(haystack, at, &ranges(set)),
        Some(Skip::Vector(set, Some(most))) => rt::skip_at_most(haystack, at, *most, &ranges(set)),
        Some(Skip::Bytewise(check, most)) => {
            let rest = haystack[at..].iter().take(most.unwrap_or(usize::MAX));
            at + rest.take_while(|&&byte| holds(check, byte)).count()
        }
    }
}

fn passes(check: &ChainCheck, window: &[u8]) -> bool {
    match check {
        ChainCheck::Literal(literal) => window == literal,
        ChainCheck::Vector(bounds) => window.iter().enumerate().all(|(at, byte)| {
            bounds
                .iter()
                .any(|[low, high]| (low[at]..=high[at]).contains(byte))
        }),
        ChainCheck::Any(paths) => paths
            .iter()
            .any(|path| path.iter().all(|(at, check)| holds(check, window[*at]))),
    }
}

fn holds(check: &ByteCheck, byte: u8) -> bool {
    match check {
        ByteCheck::Range(low, high) => (*low..=*high).contains(&byte),
        ByteCheck::Pattern(set) | ByteCheck::Bits(set) => set.contains(byte),
        ByteCheck::Ranges(set) => ranges(set).contains(byte),
    }
}
