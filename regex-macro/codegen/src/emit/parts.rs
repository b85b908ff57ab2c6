//! The items that a plan's methods refer to, and the names that they go by.

use regex_core::compiler::{Machine, Memory, Nested, Parts, Purpose, Role};

use super::literal::{at_most, bytes, join, put};
use super::{data, states};

/// The attribute of a machine that belongs inside its caller's loop.
pub const ALWAYS: &str = "cfg_attr(not(debug_assertions), inline(always))";

/// The name of the function of a machine.
pub fn function(role: Role) -> &'static str {
    match role {
        Role::Prefix => "prefix",
        Role::Tagged => "tagged",
        Role::Whole => "whole",
        Role::WholeTagged => "whole_tagged",
        Role::Longest => "longest",
        Role::Token => "token",
    }
}

/// An `Option<rt::Machine>`.
pub fn function_pointer(role: Option<Role>) -> String {
    role.map_or("None".into(), |role| format!("Some({})", function(role)))
}

/// The name of the constant of a table.
pub fn constant(purpose: Purpose) -> String {
    match purpose {
        Purpose::Earliest => "EARLIEST".into(),
        Purpose::Forward => "FORWARD".into(),
        Purpose::Backward => "BACKWARD".into(),
        Purpose::All(nth) => format!("ALL_{nth}"),
    }
}

/// An error for each kind of target on which `max_stack` is too little. `path` leads to the macro.
pub fn refusals(memory: &Memory, path: &str) -> String {
    join(memory.refusals(), "", |(bits, least)| {
        let message = format!(
            "`max_stack` is too small: this needs {least} bytes of working memory on a {bits}-bit target\n\
             help: write `max_stack = {least}`, or lower the counts of the repeats"
        );
        format!("#[cfg(target_pointer_width = \"{bits}\")] {path}::compile_error!({message:?});\n")
    })
}

/// `SYMBOLS`, `NFA`, `DERIVED` and `NESTED`, a function for each automaton, and a constant for each table.
pub fn items(parts: &Parts) -> String {
    let mut items = String::from("use self::rt::{None, Option, Some};\npub struct Pattern;\n");
    let trie = &parts.alphabet.wide.trie;
    if !trie.is_empty() || parts.decodes_apart {
        put!(
            items,
            "impl rt::Trie for Pattern {{ const TRIE: &'static [u8] = {}; const SYMBOLS: &'static rt::Symbols = SYMBOLS; }}\n",
            bytes(trie)
        );
    }
    let trie = if trie.is_empty() {
        "rt::no_trie"
    } else {
        "rt::trie::<Pattern>"
    };
    let wide = if parts.decodes_apart {
        "Some(rt::read_wide::<Pattern>)"
    } else {
        "None"
    };
    let nested = |nested: &Nested| {
        let behind = nested.behind.map_or("None".into(), |most| {
            format!("Some({})", at_most(Some(most)))
        });
        format!(
            "rt::Nested {{ slots: {}..{}, root: {}, behind: {behind} }}",
            nested.slots[0], nested.slots[1], nested.root
        )
    };
    put!(
        items,
        "const SYMBOLS: &rt::Symbols = &rt::Symbols {{ alphabet: {}, trie: {trie}, wide: {wide} }};\n\
         const NFA: &rt::Nfa = &{};\n\
         const DERIVED: &[(usize, usize, isize)] = &[{}];\n",
        data::alphabet(&parts.alphabet, "rt::"),
        data::nfa(&parts.image, &parts.memory),
        join(&parts.derived, ", ", |tag| format!(
            "({}, {}, {})",
            tag.tag, tag.base, tag.offset
        )),
    );
    if !parts.nested.is_empty() {
        put!(
            items,
            "const NESTED: &rt::LookArounds = &rt::LookArounds::new(&[{}]);\n",
            join(&parts.nested, ", ", nested)
        );
    }
    items += &refusals(&parts.memory, "rt");
    for sweep in &parts.sweeps {
        let (kind, value) = match sweep.shared {
            true => ("Narrow", data::narrow(&sweep.table)),
            false => ("Table", data::table(&sweep.table, "rt::")),
        };
        put!(
            items,
            "const {}: &rt::{kind} = &{value};\n",
            constant(sweep.purpose)
        );
    }
    for (role, machine) in &parts.machines {
        let body = match machine {
            Machine::Code(code) => states::body(code, parts.stops_early(*role)),
            Machine::Untagged(slots) => {
                format!("tagged(haystack, at, earliest, &mut [rt::UNSET; {slots}])")
            }
            Machine::Stride(stride) => format!(
                "rt::verdict((const {{ &{} }}).accepts(haystack), haystack)",
                data::stride(stride)
            ),
            Machine::Table(table) => format!(
                "const TABLE: &rt::Table = &{};\nTABLE.attempt::<{}, {}>(SYMBOLS{}, haystack, at, earliest, slots)",
                data::table(table, "rt::"),
                table.registers,
                parts.image.tails != 0,
                if parts.cold { "" } else { ".reader()" },
            ),
            Machine::Ordered | Machine::Unordered(_) | Machine::Waiting => continue,
        };
        let inline = match machine {
            Machine::Code(code) if code.style.tokens => ALWAYS,
            _ if parts.inlined.contains(role) => ALWAYS,
            _ => "inline",
        };
        put!(
            items,
            "#[{inline}]\nfn {}(haystack: &[u8], mut at: usize, earliest: bool, slots: &mut [rt::Slot]) -> rt::Attempt {{\n{body}\n}}\n",
            function(*role)
        );
    }
    items
}
