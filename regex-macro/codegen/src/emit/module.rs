//! The items of a pattern's module: its machines, and the constants that they turn out to need.

use regex_core::compiler::{Basis, Linear, Machine, Search, Table};

use super::data;
use super::literal::{bound, bytes, join, put};
use super::states::{self, Earliest};

/// How many times over failed attempts may read the haystack before a table takes over, and
/// before the much slower simulation does.
const PATIENCE: [usize; 2] = [3, 48];

/// What a machine reports.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The preferred match. The function has a const parameter `EARLIEST`.
    Prefix,
    /// The longest match.
    Longest,
    /// The preferred match, with its tags.
    Tagged,
    /// The preferred match of the whole input, with its tags.
    WholeTagged,
}

pub struct Module<'a> {
    pub basis: &'a Basis,
    pub items: String,
    simulates: bool,
}

impl<'a> Module<'a> {
    pub fn new(basis: &'a Basis) -> Module<'a> {
        let alphabet = &basis.alphabet;
        let trie = match &alphabet.wide.trie[..] {
            [] => String::new(),
            trie => format!("const TRIE: &'static [u8] = {};", bytes(trie)),
        };
        let items = format!(
            "use self::rt::{{Err, None, Ok, Option, Some}};\npub struct Pattern;\n\
             impl rt::Symbols for Pattern {{ const ALPHABET: &'static rt::Alphabet = &rt::Alphabet {}; {trie} }}\n\
             #[inline(always)] fn reader() -> rt::Reader {{ rt::reader::<Pattern>() }}\n",
            data::alphabet(alphabet)
        );
        Module {
            basis,
            items,
            simulates: false,
        }
    }

    pub fn finish(mut self) -> String {
        if self.simulates {
            self.items += &data::program(&self.basis.image, self.basis.starts_anchored, "rt::");
        }
        self.items
    }

    pub fn table(&mut self, name: &str, table: &Table) {
        self.items += &data::table(name, table, "rt::");
    }

    /// The start of a call of the unordered simulation's `method`, up to its second argument.
    pub fn bits(&mut self, method: &str) -> String {
        self.simulates = true;
        format!("PROGRAM.{method}::<{}>(reader()", self.basis.image.words())
    }

    /// The ordered simulation.
    fn threads(&mut self) -> String {
        self.simulates = true;
        format!(
            "rt::Threads::<{}, {}>(PROGRAM, reader())",
            self.basis.image.threads,
            self.basis.image.words()
        )
    }

    /// Writes `machine` as the function `name` of `haystack`, `at` and `slots`.
    pub fn machine(&mut self, name: &str, machine: &Machine, role: Role) {
        let constant = name.to_uppercase();
        let earliest = if role == Role::Prefix {
            "EARLIEST"
        } else {
            "false"
        };
        let simulation = |module: &mut Module<'_>| match role {
            Role::Prefix => format!(
                "{}.attempt(haystack, at, EARLIEST, slots)",
                module.threads()
            ),
            Role::Longest => format!("{}, haystack, at, slots)", module.bits("longest")),
            Role::Tagged | Role::WholeTagged => {
                let (tags, whole) = (
                    module.basis.image.tags_per_pass(),
                    role == Role::WholeTagged,
                );
                format!(
                    "{}.groups::<{tags}>(haystack, at, {whole}, slots)",
                    module.threads()
                )
            }
        };
        let body = match machine {
            Machine::Code(code) => states::body(
                code,
                if role == Role::Prefix {
                    Earliest::Asked
                } else {
                    Earliest::Never
                },
                false,
            ),
            Machine::Stride(stride) => {
                self.items += &data::stride(&constant, stride);
                format!(
                    "if {constant}.accepts(haystack) {{ Ok(haystack.len()) }} else {{ Err(at) }}"
                )
            }
            Machine::Table(table) => {
                self.table(&constant, table);
                let unknown = if table.partial {
                    simulation(self)
                } else {
                    "Err(at)".into()
                };
                format!(
                    "match {constant}.attempt::<{}>(reader(), haystack, at, {earliest}, slots) {{ \
                     Some(attempt) => attempt, None => {unknown} }}",
                    table.registers
                )
            }
            Machine::Simulation => simulation(self),
        };
        put!(
            self.items,
            "#[inline]\nfn {name}{}(haystack: &[u8], mut at: usize, slots: &mut [usize]) -> rt::Attempt {{\n{body}\n}}\n",
            if role == Role::Prefix {
                "<const EARLIEST: bool>"
            } else {
                ""
            }
        );
    }

    /// Writes what `search` needs: `impl rt::Scanning`, and the function `linear` if it has one.
    pub fn prepare(&mut self, search: &Search) {
        if let Search::Attempts {
            scan,
            resumable,
            fallback,
        } = search
        {
            let patience = fallback
                .as_ref()
                .map(|linear| PATIENCE[usize::from(matches!(linear, Linear::Simulation))]);
            put!(
                self.items,
                "impl rt::Scanning for Pattern {{\nconst MIN_LEN: usize = {};\nconst RESUMABLE: bool = {resumable};\n\
                 const PATIENCE: Option<usize> = {patience:?};\n{}}}\n",
                self.min_len(),
                data::scan(scan, self.basis.alphabet.haystack)
            );
        } else {
            put!(self.items, "impl rt::Scanning for Pattern {{}}\n");
        }
        let body = match (search, search.linear()) {
            (Search::End(backward), _) => {
                self.table("BACKWARD", backward);
                "BACKWARD.find_back(reader(), haystack, start, haystack.len())".into()
            }
            (_, Some(Linear::Tables(tables))) => {
                self.table("FORWARD", &tables[0]);
                self.table("BACKWARD", &tables[1]);
                "let end = FORWARD.attempt::<0>(reader(), haystack, start, false, &mut [])?.ok()?;\n\
                 BACKWARD.find_back(reader(), haystack, start, end)"
                    .into()
            }
            (_, Some(Linear::Simulation)) => format!("{}.find(haystack, start)", self.threads()),
            (_, None) => return,
        };
        let cold = if matches!(search, Search::Attempts { .. }) {
            "#[cold]"
        } else {
            ""
        };
        put!(
            self.items,
            "{cold}#[inline]\nfn linear(haystack: &[u8], start: usize) -> Option<rt::Span> {{ {body} }}\n"
        );
    }

    /// An expression for the leftmost match in `haystack` from `start` on. `machine` makes the
    /// attempts. If it is given `slots`, it always runs on the match, to fill them.
    pub fn find(&self, search: &Search, machine: &str, slots: Option<&str>) -> String {
        let call = |at: &str| format!("{machine}(haystack, {at}, {})", slots.unwrap_or("&mut [0]"));
        let linear = match slots {
            Some(_) => format!("rt::retrace(linear(haystack, start), |at| {})", call("at")),
            None => "linear(haystack, start)".into(),
        };
        match search {
            Search::Start => self.guarded(
                Some("start == 0"),
                self.basis.ends_anchored,
                &format!("rt::from_start({})", call("0")),
            ),
            Search::End(_) | Search::Linear(_) => linear,
            Search::Attempts { fallback, .. } => format!(
                "match rt::search::<Pattern>(haystack, start, |at| {}) {{ Ok(span) => span, Err(start) => {} }}",
                call("at"),
                if fallback.is_some() { &linear } else { "None" }
            ),
        }
    }

    fn min_len(&self) -> usize {
        self.basis.lengths.0.min(u16::MAX.into())
    }

    /// The optional `value`, if `condition` holds and the haystack is of a length to hold a match,
    /// or to be one if `whole`.
    pub fn guarded(&self, condition: Option<&str>, whole: bool, value: &str) -> String {
        let length = match (
            self.min_len(),
            bound(self.basis.lengths.1).filter(|_| whole),
        ) {
            (0, None) => None,
            (min, None) => Some(format!("haystack.len() >= {min}")),
            (min, Some(max)) => Some(format!(
                "haystack.len().wrapping_sub({min}) <= {}",
                usize::from(max).saturating_sub(min)
            )),
        };
        match join(
            condition.into_iter().chain(length.as_deref()),
            " && ",
            String::from,
        ) {
            conditions if conditions.is_empty() => value.into(),
            conditions => format!("if {conditions} {{ {value} }} else {{ None }}"),
        }
    }

    /// An expression that completes `slots` for the match `span`, and tells if there was one.
    pub fn finish_groups(&self, span: &str) -> String {
        let derived: Vec<(u32, u32, isize)> = self
            .basis
            .derived
            .iter()
            .map(|tag| (tag.tag, tag.base, tag.offset))
            .collect();
        format!(
            "let slots = groups.as_flattened_mut();\nlet span = {span};\nrt::finish(span, slots, &{derived:?})"
        )
    }
}
