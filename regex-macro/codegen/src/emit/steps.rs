//! The steps of a method, as expressions in `haystack` and `start`.

use regex_core::compiler::{Captures, Find, Machine, Parts, Purpose, Role};

use super::literal::at_least;
use super::parts::function;

/// What the machines of a step are given.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub parts: &'a Parts,
    /// Whether any match will do.
    pub earliest: bool,
    /// An expression for the slots.
    pub slots: &'a str,
    /// Whether to keep the optimiser from copying machines into the caller.
    pub apart: bool,
}

impl<'a> Call<'a> {
    /// For a span alone.
    pub fn new(parts: &'a Parts, earliest: bool) -> Call<'a> {
        Call {
            parts,
            earliest,
            slots: "&mut [rt::UNSET]",
            apart: false,
        }
    }

    /// For the variable `slots` too.
    pub fn filling(parts: &'a Parts) -> Call<'a> {
        Call {
            parts,
            earliest: false,
            slots: "slots",
            apart: false,
        }
    }

    /// An `rt::Attempt` at `at`.
    pub fn attempt(self, role: Role, at: &str) -> String {
        let Call {
            earliest, slots, ..
        } = self;
        let direct = match (function(role), self.apart) {
            (name, true) => format!("rt::apart(haystack, {at}, {earliest}, {slots}, {name})"),
            (name, false) => format!("{name}(haystack, {at}, {earliest}, {slots})"),
        };
        match (self.parts.machine(role), role) {
            (Some(Machine::Ordered), Role::Whole | Role::WholeTagged) => {
                format!("NFA.attempt(haystack, {at}, Some(haystack.len()), {slots})")
            }
            (Some(Machine::Ordered), _) => {
                format!("NFA.attempt(haystack, {at}, None, {slots})")
            }
            (Some(Machine::Unordered(words)), _) => {
                format!("NFA.longest::<{words}>(haystack, {at}, {slots})")
            }
            (Some(Machine::Waiting), _) => format!("NFA.longest_waiting(haystack, {at}, {slots})"),
            (Some(machine), _) if machine.simulates() => {
                format!("NFA.settle({direct}, haystack, {at}, {slots})")
            }
            _ => direct,
        }
    }

    /// An `Option<rt::Span>`.
    pub fn find(self, find: Find) -> String {
        let earliest = self.earliest;
        match find {
            Find::AtStart(role, whole) => format!(
                "if start == 0 && {} {{ {}.span(0) }} else {{ None }}",
                self.fits(whole),
                self.attempt(role, "0")
            ),
            Find::Whole(role) => format!(
                "if {} {{ {}.whole(haystack) }} else {{ None }}",
                self.fits(true),
                self.attempt(role, "0")
            ),
            Find::FromEnd
                if self
                    .parts
                    .sweep(Purpose::Backward)
                    .is_some_and(|sweep| sweep.shared) =>
            {
                format!("BACKWARD.find_back(haystack, start, {earliest})")
            }
            Find::FromEnd => format!(
                "BACKWARD.find_back(SYMBOLS.reader(), haystack, start, haystack.len(), {earliest})"
            ),
            Find::TwoPasses => "FORWARD.find(BACKWARD, SYMBOLS.reader(), haystack, start)".into(),
            Find::Search if earliest => "PATTERN.find_any(haystack, start).span()".into(),
            Find::Search => "PATTERN.find(haystack, start, &mut rt::Caller::alone()).span()".into(),
            Find::Simulation => "NFA.find(haystack, start)".into(),
        }
    }

    /// The same, with the slots filled. The shared search loop has entries of its own for that.
    pub fn captures(self, captures: Captures) -> Option<String> {
        match captures {
            Captures::Direct(find) => Some(self.find(find)),
            Captures::Retraced(find, role) => Some(format!(
                "match {} {{ Some(rt::Span {{ start: at, .. }}) => {}.span(at), None => None }}",
                Call::new(self.parts, false).find(find),
                self.attempt(role, "at")
            )),
            Captures::Search => None,
        }
    }

    /// The body of a function that completes `groups` for the match `span`, and gives that.
    pub fn finish(self, span: &str) -> String {
        let nested = match self.parts.nested[..] {
            [] => "",
            _ => "if found.is_some() { NESTED.fill_alone(NFA, haystack, slots); }\n",
        };
        format!(
            "let slots = groups.as_flattened_mut();\nlet span = {span};\nlet found = rt::finish(span, slots, DERIVED);\n{nested}found"
        )
    }

    /// Whether the haystack is of a length to hold a match, or to be one if `whole`.
    pub fn fits(self, whole: bool) -> String {
        let (min, max) = (
            at_least(self.parts.lengths.0),
            self.parts.lengths.1.filter(|_| whole),
        );
        match (min, max.and_then(|max| u16::try_from(max).ok())) {
            (0, None) => "true".into(),
            (_, None) => format!("haystack.len() >= {min}"),
            (_, Some(max)) => format!(
                "haystack.len().wrapping_sub({min}) <= {}",
                usize::from(max).saturating_sub(min)
            ),
        }
    }
}
