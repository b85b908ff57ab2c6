//! The body of a `match` state machine.
//!
//! The code of every state ends in a jump or a `return`, so none falls into what follows it.

use regex_core::compiler::{
    Action, Block, Body, Branch, ByteSet, Chain, Code, DEAD, Edge, Place, Source, StateId,
};

use super::condition;
use super::literal::{join, pattern, put};

/// What bare code has for `haystack[at..]`, which is not `const` and could panic.
pub const REST: &str = "#[inline(always)] const fn rest(haystack: &[u8], at: usize) -> &[u8] { \
    match haystack.split_at_checked(at) { Some((_, rest)) => rest, None => &[] } }\n";

pub struct States<'a> {
    code: &'a Code,
    /// Whether the function has a parameter `earliest`, which asks it to stop at any match.
    asked: bool,
    bare: bool,
    /// The states whose loops enclose the code being written.
    open: Vec<StateId>,
    text: String,
}

/// The statements of a function of `haystack`, `at` and `slots` that returns an attempt. They may
/// name `SYMBOLS`. Bare ones return whether there is a match, and may name `READER` and [`REST`].
pub fn body(code: &Code, asked: bool) -> String {
    let mut states = States {
        code,
        asked,
        bare: code.style.bare,
        open: Vec::new(),
        text: String::new(),
    };
    states.declare();
    states.dispatch();
    states.text
}

impl States<'_> {
    fn declare(&mut self) {
        let slots = self
            .code
            .actions
            .iter()
            .flat_map(|action| &action.writes)
            .filter(|&&(slot, _)| slot != Action::END)
            .map(|&(slot, _)| slot + 1)
            .max();
        if let Some(slots) = slots {
            put!(
                self.text,
                "let Some(slots) = slots.first_chunk_mut::<{slots}>() else {{ return rt::fail(at) }};\n"
            );
        }
        if self.code.blocks.values().any(|block| block.takes_letters) {
            put!(
                self.text,
                "let Some(trie) = SYMBOLS.letters() else {{ return rt::fail(at) }};\n"
            );
        }
        if self.code.remembers {
            put!(self.text, "let mut end = rt::UNSET;\n");
        }
        for register in 0..self.code.registers {
            put!(self.text, "let mut r{register} = rt::UNSET;\n");
        }
    }

    fn dispatch(&mut self) {
        let starts = &self.code.starts;
        let arms: Vec<StateId> = self
            .code
            .blocks
            .iter()
            .filter(|(_, block)| block.place == Place::Arm)
            .map(|(&state, _)| state)
            .collect();
        if let ([only], false) = (&arms[..], self.code.style.plain) {
            return self.state(*only);
        }
        if starts.iter().all(|&start| start == starts[0]) {
            put!(self.text, "let mut state: u32 = {};\n", starts[0]);
        } else {
            let others = (0..starts.len()).filter(|&kind| starts[kind] != starts[0]);
            let others = join(others, " ", |kind| format!("{kind} => {},", starts[kind]));
            put!(
                self.text,
                "let mut state: u32 = match {}.context(haystack, at) {{ {others} _ => {} }};\n",
                self.reader(),
                starts[0]
            );
        }
        put!(self.text, "'dispatch: loop {{ match state {{\n");
        for (index, &state) in arms.iter().enumerate() {
            put!(
                self.text,
                "{} => {{\n",
                if index + 1 < arms.len() {
                    state.to_string()
                } else {
                    "_".into()
                }
            );
            self.state(state);
            put!(self.text, "}}\n");
        }
        put!(self.text, "}} }}\n");
    }

    fn state(&mut self, state: StateId) {
        let block = &self.code.blocks[&state];
        if block.certain && self.asked {
            put!(self.text, "if earliest {{ return rt::accept(at); }}\n");
        }
        if block.loops {
            put!(self.text, "'state_{state}: loop {{\n");
            self.open.push(state);
        }
        for join in block.joins.iter().rev() {
            put!(self.text, "'to_{join}: {{\n");
        }
        self.block(state, block);
        for &join in &block.joins {
            put!(self.text, "}}\n");
            self.state(join);
        }
        if block.loops {
            put!(self.text, "}}\n");
            self.open.pop();
        }
    }

    fn block(&mut self, state: StateId, block: &Block) {
        let skip = block.skip.as_ref();
        let skip = skip.map_or(String::new(), |skip| {
            condition::skip(skip, self.code.style.tokens)
        });
        // A state that also loops on decoded characters skips only after an ASCII one.
        let (before, inside) = if block.decodes {
            ("", &*skip)
        } else {
            (&*skip, "")
        };
        self.text += before;
        match &block.body {
            Body::Goto(next) => self.jump(*next),
            Body::Chain(chain) => self.chain(chain),
            Body::Match {
                by_class: true,
                branches,
                end,
            } => self.match_class(state, block.takes_letters, branches, *end, inside),
            Body::Match { branches, end, .. } => {
                let skipped = block
                    .run
                    .filter(|run| run.limit.is_none())
                    .map_or(ByteSet::EMPTY, |run| run.bytes);
                self.match_byte(branches, *end, skipped);
            }
        }
    }

    fn chain(&mut self, chain: &Chain) {
        let (len, test, stop) = (
            chain.sets.len(),
            condition::chain(&chain.checks),
            self.stop(),
        );
        let window = if self.bare {
            format!("rest(haystack, at).first_chunk::<{len}>()")
        } else {
            format!("rt::window::<{len}>(haystack, at)")
        };
        put!(
            self.text,
            "let Some(w) = {window} else {{ {stop}; }};\nif !({test}) {{ {stop}; }}\n"
        );
        for &(offset, action) in &chain.actions {
            self.act(
                action,
                &if offset == 0 {
                    "at".into()
                } else {
                    format!("at + {offset}")
                },
            );
        }
        put!(self.text, "at += {len};\n");
        self.jump(chain.next);
    }

    /// The next byte is not one of `skipped`.
    fn match_byte(&mut self, branches: &[Branch], end: Edge, skipped: ByteSet) {
        let covered = branches
            .iter()
            .fold(skipped, |all, branch| all | branch.bytes)
            == ByteSet::ALL;
        let default = branches
            .iter()
            .filter(|_| covered)
            .max_by_key(|branch| branch.bytes.ranges().len());
        let default_edge = default.map_or(Edge::default(), |branch| branch.edge);
        let named = branches.iter().filter(|branch| branch.edge != default_edge);
        if named.clone().next().is_none() && end == default_edge {
            return self.edge(end, "");
        }
        let next = if self.bare {
            "rest(haystack, at).first()"
        } else {
            "haystack.get(at)"
        };
        put!(self.text, "match {next} {{\n");
        let step = |branch: &Branch| match (branch.wide, self.bare) {
            (false, _) => "at += 1;",
            (true, false) => "at += rt::width(first);",
            (true, true) => "at += if first < 0x80 { 1 } else { first.leading_ones() as usize };",
        };
        let steps: Vec<&str> = named.clone().chain(default).map(step).collect();
        for (branch, step) in named.zip(&steps) {
            let bytes = pattern(branch.bytes);
            self.arm(
                &if branch.wide {
                    format!("Some(&first @ ({bytes}))")
                } else {
                    format!("Some({bytes})")
                },
                branch.edge,
                step,
            );
        }
        if end != default_edge {
            self.arm("None", end, "");
        }
        let wide = default.is_some_and(|branch| branch.wide);
        self.arm(
            if wide { "Some(&first)" } else { "_" },
            default_edge,
            steps.last().unwrap_or(&""),
        );
        put!(self.text, "}}\n");
    }

    fn match_class(
        &mut self,
        state: StateId,
        letters: bool,
        branches: &[Branch],
        end: Edge,
        skip: &str,
    ) {
        let read = match letters {
            true => "SYMBOLS.read_letter(trie, haystack, at)".into(),
            false => format!("{}.read(haystack, at)", self.reader()),
        };
        put!(self.text, "let (class, len) = {read};\nmatch class {{\n");
        let ends = (end != Edge::default()).then_some(self.code.end_class);
        for branch in branches {
            let classes = branch
                .classes
                .iter()
                .copied()
                .chain(ends.filter(|_| branch.edge == end));
            let stays = !skip.is_empty()
                && branch.edge
                    == Edge {
                        next: state,
                        action: 0,
                    };
            let step = if stays {
                format!("at += len;\nif len == 1 {{ {skip} }}")
            } else {
                "at += len;".into()
            };
            self.arm(
                &join(classes, " | ", |class| class.to_string()),
                branch.edge,
                &step,
            );
        }
        if let Some(class) = ends.filter(|_| branches.iter().all(|branch| branch.edge != end)) {
            self.arm(&class.to_string(), end, "");
        }
        self.arm("_", Edge::default(), "");
        put!(self.text, "}}\n");
    }

    fn arm(&mut self, pattern: &str, edge: Edge, step: &str) {
        put!(self.text, "{pattern} => {{ ");
        self.edge(edge, step);
        put!(self.text, "}}\n");
    }

    fn edge(&mut self, edge: Edge, step: &str) {
        self.act(edge.action, "at");
        let action = &self.code.actions[edge.action as usize];
        // A match that a look-ahead kept waiting has set `end` already.
        let waited = action.writes.iter().any(|&(slot, _)| slot == Action::END);
        match (action.accepts, edge.next) {
            (true, _) if self.bare => return put!(self.text, "return true;"),
            (true, DEAD) if !waited && self.code.style.tokens => {
                return put!(self.text, "return rt::token(at);");
            }
            (true, DEAD) if !waited => return put!(self.text, "return rt::accept(at);"),
            (_, DEAD) => return put!(self.text, "{};", self.stop()),
            (true, _) => {
                self.text += if waited { "" } else { "end = rt::Slot(at); " };
                self.text += if self.asked {
                    "if earliest { return rt::stop(end, at); } "
                } else {
                    ""
                };
            }
            (false, _) => {}
        }
        put!(self.text, "{step}\n");
        self.jump(edge.next);
    }

    fn act(&mut self, action: u32, position: &str) {
        let value = |source: Source| match source {
            Source::Position => format!("rt::Slot({position})"),
            Source::Unset => "rt::UNSET".into(),
            Source::Register(register) => format!("r{register}"),
            Source::Index(pattern) => format!("rt::Slot({pattern})"),
        };
        let action = &self.code.actions[action as usize];
        for &(slot, source) in &action.writes {
            match slot {
                Action::END => put!(self.text, "end = {}; ", value(source)),
                _ => put!(self.text, "slots[{slot}] = {}; ", value(source)),
            }
        }
        for &(register, source) in &action.moves {
            put!(self.text, "r{register} = {}; ", value(source));
        }
    }

    fn jump(&mut self, target: StateId) {
        match self.code.blocks[&target].place {
            _ if self.open.contains(&target) => put!(self.text, "continue 'state_{target};\n"),
            Place::Inline => self.state(target),
            Place::Join => put!(self.text, "break 'to_{target};\n"),
            Place::Arm => put!(self.text, "state = {target}; continue 'dispatch;\n"),
        }
    }

    fn reader(&self) -> &'static str {
        if self.bare { "READER" } else { "SYMBOLS" }
    }

    fn stop(&self) -> &'static str {
        match (self.bare, self.code.remembers) {
            (true, _) => "return false",
            (false, true) => "return rt::stop(end, at)",
            (false, false) => "return rt::fail(at)",
        }
    }
}
