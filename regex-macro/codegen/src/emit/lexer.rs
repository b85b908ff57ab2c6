//! The modules of `#[derive(Lex)]`.

use regex_core::compiler::{GroupsPlan, LexerPlan, Parts, Retrace, Role, Team};

use super::literal::{bytes, join, put};
use super::parts::{self, function_pointer};
use super::steps::Call;

/// The constants `RULES` and `KEYWORDS`.
pub fn lexer(plan: &LexerPlan) -> String {
    let (mut items, keywords) = (parts::items(&plan.parts), &plan.keywords);
    if !plan.teams.is_empty() {
        items += &teams(&plan.teams);
    }
    if plan.keeps_notes {
        put!(items, "static LEXER: rt::Lexer = {};\n", roots(&plan.parts));
    }
    let has_machine = plan.parts.machine(Role::Token).is_some() || !plan.teams.is_empty();
    format!(
        "{items}\
         pub const RULES: &rt::Rules = &rt::Rules {{ lexer: {lexer}, machine: {machine}, \
             nullable: {nullable}, skips_space: {skips_space} }};
         pub const KEYWORDS: &rt::Keywords = &rt::Keywords {{ multiplier: {multiplier:#X}, \
             slots: {slots}, keys: &[{keys}] }};\n",
        lexer = if plan.keeps_notes {
            "Some(&LEXER)"
        } else {
            "None"
        },
        machine = function_pointer(has_machine.then_some(Role::Token)),
        nullable = plan.nullable,
        skips_space = plan.skips_space,
        multiplier = keywords.multiplier,
        slots = bytes(&keywords.slots),
        keys = join(&keywords.list, ", ", |keyword| {
            format!("({:#X}, {})", keyword.key, bytes(keyword.text.as_bytes()))
        }),
    )
}

/// A machine that runs those of `teams`.
fn teams(teams: &[Team]) -> String {
    let (mut items, mut offers) = (String::new(), String::new());
    for (nth, Team { parts, patterns }) in teams.iter().enumerate() {
        let own = parts::items(parts);
        put!(
            items,
            "mod team_{nth} {{ use super::rt;\n{own}pub const MACHINE: rt::Machine = token; }}\n"
        );
        put!(
            offers,
            ".offer(team_{nth}::MACHINE, &{patterns:?}, haystack, at)"
        );
    }
    format!(
        "{items}#[inline]\nfn token(haystack: &[u8], at: usize, _: bool, slots: &mut [rt::Slot]) -> rt::Attempt {{\n\
         rt::Longest::NONE{offers}.finish(slots)\n}}\n"
    )
}

/// The function `groups`, which takes the text of a token, or else the static `GROUPS`.
pub fn token_groups(plan: &GroupsPlan) -> String {
    let (parts, call) = (&plan.parts, Call::filling(&plan.parts));
    let span = match plan.retrace {
        Retrace::Fixed => "Some(rt::Span { start: 0, end: haystack.len() })".into(),
        Retrace::Token(find) => call.find(find),
        Retrace::InPlace => {
            return format!(
                "{}pub static GROUPS: rt::RuleGroups = rt::RuleGroups {{ rule: {}, derived: DERIVED, nested: {} }};\n",
                parts::items(parts),
                roots(parts),
                if parts.nested.is_empty() {
                    "None"
                } else {
                    "Some(NESTED)"
                },
            );
        }
    };
    format!(
        "{}#[inline]\npub fn groups(haystack: &[u8], groups: &mut [rt::Group]) -> Option<rt::Span> {{\n{}\n}}\n",
        parts::items(parts),
        call.finish(&span)
    )
}

fn roots(parts: &Parts) -> String {
    let roots = &parts.image.roots[..parts.image.patterns];
    format!("rt::Lexer {{ nfa: NFA, roots: &{roots:?} }}")
}
