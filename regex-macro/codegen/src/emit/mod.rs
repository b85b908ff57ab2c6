//! Prints plans as Rust source: the items of a module in which `rt` is the run time's `engine`.
//!
//! It writes text and not tokens, because the compiler's lexer is optimised and this crate is not.
//! Every function is `#[inline]`, so a method that is never called leaves no machine code.

mod condition;
mod data;
mod filter;
mod lexer;
mod literal;
mod parts;
mod regex;
mod search;
mod set;
mod states;
mod steps;
#[cfg(test)]
mod tests;

use regex_core::compiler::{Machine, TestPlan, WholePlan};

pub use lexer::{lexer, token_groups};
use literal::{bytes, put};
pub use regex::regex;
pub use set::set;
use steps::Call;

/// The function `full_captures`, and the constant `PROGRAM`.
pub fn whole(plan: &WholePlan) -> String {
    let call = Call::filling(&plan.parts);
    format!(
        "{}pub const PROGRAM: &rt::Nfa = NFA;\n#[inline]\npub fn full_captures(haystack: &[u8], groups: &mut [rt::Group]) -> bool {{\n{}.is_some()\n}}\n",
        parts::items(&plan.parts),
        call.finish(&call.find(plan.full_captures))
    )
}

/// A module that names only `core`.
pub struct Bare {
    /// The macros of the run time's `engine` that define what `items` use.
    pub macros: Vec<&'static str>,
    pub items: String,
}

/// The `const fn` `is_match`.
pub fn test(plan: &TestPlan) -> Bare {
    let (mut macros, alphabet) = (Vec::new(), &plan.parts.alphabet);
    let mut items = String::from("use ::core::option::Option::{self, None, Some};\n");
    items += &parts::refusals(&plan.parts.memory, "::core");
    let body = match &plan.machine {
        Machine::Code(code) => {
            items += states::REST;
            format!("let mut at = 0;\n{}", states::body(code, false))
        }
        Machine::Table(table) => {
            macros.push("define_table");
            put!(
                items,
                "const TABLE: &Table = &{};\n",
                data::table(table, "")
            );
            "TABLE.earliest(READER, haystack, 0).is_some()".into()
        }
        _ => {
            macros.push("define_program");
            put!(
                items,
                "const PROGRAM: &Program = &{};\n",
                data::program(&plan.parts.image, "")
            );
            format!(
                "PROGRAM.earliest::<{}>(READER, haystack, 0).is_some()",
                plan.parts.image.len.div_ceil(32)
            )
        }
    };
    put!(
        items,
        "#[inline]\npub const fn is_match(haystack: &[u8]) -> bool {{ {body} }}\n"
    );
    if !matches!(&plan.machine, Machine::Code(code) if !code.reads_classes) {
        macros.push("define_reader");
        put!(
            items,
            "const READER: Reader = Reader {{ alphabet: &{}, trie: {} }};\n",
            data::alphabet(alphabet, ""),
            bytes(&alphabet.wide.trie)
        );
    }
    Bare { macros, items }
}
