//! Writes plans as Rust source: the items of a module in which `rt` is the run time's `engine`.
//!
//! It writes text and not tokens, because the compiler's lexer is optimised and this crate is not.
//! Every function is `#[inline]`, so rustc generates no code for the methods that are not called.

mod condition;
mod data;
mod literal;
mod module;
mod states;
#[cfg(test)]
mod tests;

use regex_core::compiler::{Machine, Optimize, Plan, Search, SetPlan, TestPlan, WholePlan};

use literal::{bytes, join, put};
use module::{Module, Role};
use states::Earliest;

/// The words of a stream's state that are not the machine's.
const STREAM_WORDS: usize = 3;

/// `Pattern`, with its `Engine`.
pub fn regex(plan: &Plan, source: &str) -> String {
    let (basis, search) = (&plan.basis, &plan.search);
    let mut module = Module::new(basis);
    module.machine("prefix", &plan.prefix, Role::Prefix);
    module.prepare(search);

    let (earliest, [stepper, machine], words) = if let Some(table) = &plan.earliest {
        module.table("EARLIEST_END", table);
        (
            "EARLIEST_END.earliest(reader()".into(),
            ["rt::Table".into(), "EARLIEST_END".into()],
            STREAM_WORDS + 1,
        )
    } else {
        let words = basis.image.words();
        (
            module.bits("earliest"),
            [format!("rt::Bits<{words}>"), "&rt::Bits(PROGRAM)".into()],
            STREAM_WORDS + words,
        )
    };
    let shortest = match search {
        // No match starts before the leftmost, so the scan can take the machine there.
        Search::Attempts { .. } | Search::End(_) => format!(
            "let span = {};\n{earliest}, haystack, span?[0])",
            module.find(search, "prefix::<true>", None)
        ),
        Search::Start => format!("if start == 0 {{ {earliest}, haystack, 0) }} else {{ None }}"),
        Search::Linear(_) => format!("{earliest}, haystack, start)"),
    };
    // With both ends anchored the two automata are one, and code was chosen for being smaller.
    let earliest_is_smaller = basis.optimize == Optimize::Size
        && !(basis.ends_anchored && matches!(plan.prefix, Machine::Code(_)));
    let is_match = match search {
        Search::Linear(_) => "self.shortest_match_at(haystack, start)".into(),
        Search::Start if earliest_is_smaller || plan.prefix.simulates() => {
            "self.shortest_match_at(haystack, start)".into()
        }
        _ if plan.prefix.simulates() && plan.earliest.is_some() => {
            format!(
                "rt::candidates::<Pattern>(haystack, start).and_then(|[at, _]| {earliest}, haystack, rt::boundary(reader(), haystack, at)))"
            )
        }
        _ => module.find(search, "prefix::<true>", None),
    };

    let whole = match &plan.whole {
        Some(machine) => {
            module.machine("whole", machine, Role::Longest);
            "whole"
        }
        None => "prefix::<false>",
    };
    let full = |module: &Module<'_>, machine: &str, slots: &str| {
        module.guarded(
            None,
            true,
            &format!("rt::whole(haystack, {machine}(haystack, 0, {slots}))"),
        )
    };
    let (groups, whole_groups) = match &plan.tagged {
        None => (
            "self.find_at(haystack, start)".into(),
            full(&module, whole, "&mut []"),
        ),
        Some(machine) => {
            module.machine("tagged", machine, Role::Tagged);
            plan.whole_tagged
                .iter()
                .for_each(|machine| module.machine("whole_tagged", machine, Role::WholeTagged));
            // A slow tagged machine runs only where the quick one has found a match.
            let groups = match (machine, search) {
                (Machine::Code(_), _) | (Machine::Table(_), Search::Start) => {
                    module.find(search, "tagged", Some("slots"))
                }
                _ => "rt::retrace(self.find_at(haystack, start), |at| tagged(haystack, at, slots))"
                    .into(),
            };
            (
                groups,
                full(
                    &module,
                    if plan.whole_tagged.is_some() {
                        "whole_tagged"
                    } else {
                        "tagged"
                    },
                    "slots",
                ),
            )
        }
    };

    let methods = [
        (
            "info(&self) -> &'static rt::Info",
            format!(
                "&rt::Info {{ pattern: {source:?}, names: &{:?}, static_len: {:?} }}",
                plan.groups.names, plan.groups.static_len
            ),
        ),
        (
            "is_match_at(&self, haystack: &[u8], start: usize) -> bool",
            is_some(&is_match),
        ),
        (
            "shortest_match_at(&self, haystack: &[u8], start: usize) -> Option<usize>",
            shortest,
        ),
        (
            "find_at(&self, haystack: &[u8], start: usize) -> Option<rt::Span>",
            module.find(search, "prefix::<false>", None),
        ),
        (
            "captures_at(&self, haystack: &[u8], start: usize, groups: &mut [rt::Span]) -> bool",
            module.finish_groups(&groups),
        ),
        (
            "find_prefix(&self, haystack: &[u8]) -> Option<usize>",
            "prefix::<false>(haystack, 0, &mut []).ok()".into(),
        ),
        (
            "is_full_match(&self, haystack: &[u8]) -> bool",
            is_some(&full(&module, whole, "&mut []")),
        ),
        (
            "full_captures(&self, haystack: &[u8], groups: &mut [rt::Span]) -> bool",
            module.finish_groups(&whole_groups),
        ),
        ("stream_words(&self) -> usize", words.to_string()),
        (
            "feed(&self, state: &mut [u32], chunk: &[u8], last: bool) -> rt::Status",
            "rt::feed(self, state, chunk, last)".into(),
        ),
    ];
    implement(&mut module, "Engine", &methods);
    put!(
        module.items,
        "impl rt::Streaming for Pattern {{ type State = [u32; {words}]; const START: [u32; {words}] = [0; {words}]; }}\n\
         impl rt::Fed for Pattern {{ type Machine = {stepper}; \
         #[inline(always)] fn machine(&self) -> &{stepper} {{ {machine} }} \
         #[inline(always)] fn reader(&self) -> rt::Reader {{ reader() }} }}\n"
    );
    module.finish()
}

/// `Pattern`, with its `SetEngine`.
pub fn set(plan: &SetPlan, sources: &[String]) -> String {
    let mut module = Module::new(&plan.basis);
    module.machine("prefix", &plan.prefix, Role::Prefix);
    module.machine("longest", &plan.longest, Role::Longest);
    module.prepare(&plan.search);
    let matches = match &plan.all {
        Some(tables) => {
            tables
                .iter()
                .enumerate()
                .for_each(|(index, table)| module.table(&format!("ALL_{index}"), table));
            let names = join(0..tables.len(), ", ", |index| format!("ALL_{index}"));
            format!(
                "rt::mark_all::<Pattern, {}>([{names}], reader(), haystack, start, matched);",
                tables.len()
            )
        }
        None => format!("{}, haystack, start, matched);", module.bits("mark_all")),
    };
    let methods = [
        ("patterns(&self) -> &'static [&'static str]", format!("&{sources:?}")),
        ("is_match_at(&self, haystack: &[u8], start: usize) -> bool", is_some(&module.find(&plan.search, "prefix::<true>", None))),
        ("matches_at(&self, haystack: &[u8], start: usize, matched: &mut [u32])", matches),
        (
            "find_at(&self, haystack: &[u8], start: usize) -> Option<(usize, rt::Span)>",
            format!("let index = &mut [0];\nlet span = {};\nSome((index[0], span?))", module.find(&plan.search, "prefix::<false>", Some("index"))),
        ),
        (
            "longest_prefix(&self, haystack: &[u8]) -> Option<(usize, usize)>",
            "let index = &mut [0];\nlet end = longest(haystack, 0, index).ok()?;\nSome((index[0], end))".into(),
        ),
    ];
    implement(&mut module, "SetEngine", &methods);
    module.finish()
}

/// The function `full_captures`.
pub fn whole(plan: &WholePlan) -> String {
    let mut module = Module::new(&plan.basis);
    module.machine(
        "whole",
        &plan.machine,
        if plan.basis.image.tags.len() > 1 {
            Role::WholeTagged
        } else {
            Role::Longest
        },
    );
    let body = module.finish_groups("rt::whole(haystack, whole(haystack, 0, slots))");
    put!(
        module.items,
        "#[inline]\npub fn full_captures(haystack: &[u8], groups: &mut [rt::Span]) -> bool {{\n{body}\n}}\n"
    );
    module.finish()
}

/// A module that names only `core`.
pub struct Bare {
    /// The macros of the run time's `engine` that define what `items` use.
    pub macros: Vec<&'static str>,
    pub items: String,
}

/// The `const fn` `is_match`.
pub fn test(plan: &TestPlan) -> Bare {
    let mut macros = Vec::new();
    let basis = &plan.basis;
    let mut items = String::from(
        "use ::core::{option::Option::{self, None, Some}, result::Result::{self, Err, Ok}};\n",
    );
    let body = match &plan.machine {
        Machine::Code(code) => {
            let states = states::body(code, Earliest::Never, true);
            items += states::REST;
            put!(
                items,
                "const fn search(haystack: &[u8], mut at: usize) -> Result<usize, usize> {{\n{states}\n}}\n"
            );
            "search(haystack, 0).is_ok()".into()
        }
        Machine::Table(table) => {
            macros.push("define_table");
            items += &data::table("TABLE", table, "");
            "TABLE.earliest(reader(), haystack, 0).is_some()".into()
        }
        Machine::Stride(_) | Machine::Simulation => {
            macros.push("define_program");
            items += &data::program(&basis.image, basis.starts_anchored, "");
            format!(
                "PROGRAM.earliest::<{}>(reader(), haystack, 0).is_some()",
                basis.image.words()
            )
        }
    };
    put!(
        items,
        "#[inline]\npub const fn is_match(haystack: &[u8]) -> bool {{ {body} }}\n"
    );
    if items.contains("reader()") {
        macros.push("define_reader");
        put!(
            items,
            "const ALPHABET: &Alphabet = &Alphabet {};\n\
             #[inline(always)] const fn reader() -> Reader {{ Reader {{ alphabet: ALPHABET, trie: {} }} }}\n",
            data::alphabet(&basis.alphabet),
            bytes(&basis.alphabet.wide.trie)
        );
    }
    Bare { macros, items }
}

/// Implements the trait `name` by `methods`, each a signature and a body.
fn implement(module: &mut Module<'_>, name: &str, methods: &[(&str, String)]) {
    let methods = join(methods, "\n", |(signature, body)| {
        format!("#[inline]\nfn {signature} {{\n{body}\n}}")
    });
    put!(
        module.items,
        "impl rt::{name} for Pattern {{\n{methods}\n}}\n"
    );
}

fn is_some(expression: &str) -> String {
    format!("let found = {expression};\nfound.is_some()")
}
