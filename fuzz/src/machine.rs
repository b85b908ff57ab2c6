//! Runs a machine of any form, as the function that the macro writes for it would.

use regex_core::compiler::{Basis, Linear, Machine, Table};
use regex_macro::engine::{self as rt, Attempt, Span};

use crate::code;
use crate::store::Store;

/// The run time takes its bounds as constants, so these must do for every pattern.
const REGISTERS: usize = 512;
const THREADS: usize = 2048;
const WORDS: usize = 128;

/// So few that most patterns with groups take several passes.
const TAGS: usize = 3;

/// Evaluates `$body` with the ordered simulation. Where the plan allows few threads it gets room
/// for exactly those, so that a bound that is too low shows as a lost match.
macro_rules! with_threads {
    ($runner:expr, |$threads:ident| $body:expr) => {
        with_threads!($runner, $threads, $body, 2 3 4 5 6 7 8)
    };
    ($runner:expr, $threads:ident, $body:expr, $($room:literal)*) => {
        match $runner.basis.image.threads {
            $($room => {
                let $threads = rt::Threads::<$room, WORDS>($runner.program, $runner.reader);
                $body
            })*
            _ => {
                let $threads = rt::Threads::<THREADS, WORDS>($runner.program, $runner.reader);
                $body
            }
        }
    };
}

/// What a machine reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The preferred match, or with `earliest` whether there is one.
    Prefix { earliest: bool },
    /// The longest match.
    Longest,
    /// The preferred match, of the `whole` haystack or not, with its tags.
    Tagged { whole: bool },
}

/// A function of the haystack, the start and the slots.
pub type Attempter<'a> = Box<dyn Fn(&[u8], usize, &mut [usize]) -> Attempt + 'a>;

/// A function of the haystack and the start.
pub type Finder<'a, T> = Box<dyn Fn(&[u8], usize) -> Option<T> + 'a>;

pub struct Runner<'a> {
    pub basis: &'a Basis,
    pub store: &'a Store,
    reader: rt::Reader,
    program: &'static rt::Program,
}

impl<'a> Runner<'a> {
    /// Gives `None` if the simulation would pass the fixed bounds.
    pub fn new(basis: &'a Basis, store: &'a Store) -> Option<Runner<'a>> {
        (basis.image.threads <= THREADS && basis.image.words() <= WORDS).then(|| Runner {
            basis,
            store,
            reader: store.reader(&basis.alphabet),
            program: store.program(basis),
        })
    }

    pub fn machine(&'a self, machine: &'a Machine, role: Role) -> Attempter<'a> {
        let (reader, earliest) = (self.reader, role == Role::Prefix { earliest: true });
        match machine {
            Machine::Code(code) => {
                code::check_layout(code);
                Box::new(move |haystack, at, slots| {
                    code::attempt(code, reader, haystack, at, earliest, slots)
                })
            }
            Machine::Stride(stride) => {
                let accepts = self.store.stride(stride);
                Box::new(move |haystack, at, _| {
                    accepts(haystack).then_some(haystack.len()).ok_or(at)
                })
            }
            Machine::Table(table) if table.registers <= REGISTERS => {
                let table = self.store.table(table);
                Box::new(move |haystack, at, slots| {
                    table
                        .attempt::<REGISTERS>(reader, haystack, at, earliest, slots)
                        .unwrap_or_else(|| self.simulate(role, haystack, at, slots))
                })
            }
            Machine::Table(_) | Machine::Simulation => {
                Box::new(move |haystack, at, slots| self.simulate(role, haystack, at, slots))
            }
        }
    }

    fn simulate(&self, role: Role, haystack: &[u8], at: usize, slots: &mut [usize]) -> Attempt {
        match role {
            Role::Prefix { earliest } => {
                with_threads!(self, |threads| threads
                    .attempt(haystack, at, earliest, slots))
            }
            Role::Longest => self
                .program
                .longest::<WORDS>(self.reader, haystack, at, slots),
            Role::Tagged { whole } => {
                with_threads!(self, |threads| threads
                    .groups::<TAGS>(haystack, at, whole, slots))
            }
        }
    }

    /// Finds the earliest end of a match, by simulation if there is no `table`.
    pub fn earliest(&'a self, table: Option<&Table>) -> Finder<'a, usize> {
        let table = table.map(|table| self.store.table(table));
        Box::new(move |haystack, start| match &table {
            Some(table) => table.earliest(self.reader, haystack, start),
            None => self.program.earliest::<WORDS>(self.reader, haystack, start),
        })
    }

    /// The status of a stream after each byte, and then at the end of input.
    pub fn stream(&self, table: Option<&Table>) -> impl Fn(&[u8]) -> Vec<rt::Status> {
        let table = table.map(|table| self.store.table(table));
        let (reader, bits) = (self.reader, rt::Bits::<WORDS>(self.program));
        move |haystack| {
            let state = &mut [0; 2 * WORDS];
            let feed = |chunk: &[u8]| match &table {
                Some(table) => rt::feed(&Streamed(table, reader), state, chunk, chunk.is_empty()),
                None => rt::feed(&Streamed(&bits, reader), state, chunk, chunk.is_empty()),
            };
            haystack.chunks(1).chain([&[][..]]).map(feed).collect()
        }
    }

    /// A bit for each pattern of a set that matches from `start` on, by simulation if there are no
    /// `tables`.
    pub fn matched(&'a self, tables: Option<&[Table]>) -> impl Fn(&[u8], usize) -> u32 {
        struct Everywhere;
        impl rt::Scanning for Everywhere {}

        let tables: Option<Vec<rt::Table>> =
            tables.map(|tables| tables.iter().map(|table| self.store.table(table)).collect());
        move |haystack, start| {
            let (reader, bits) = (self.reader, &mut [0]);
            match &tables {
                Some(tables) => tables.iter().for_each(|table| {
                    rt::mark_all::<Everywhere, 1>([table], reader, haystack, start, bits);
                }),
                None => self
                    .program
                    .mark_all::<WORDS>(reader, haystack, start, bits),
            }
            bits[0]
        }
    }

    /// Finds the leftmost match that ends with the haystack.
    pub fn backward(&'a self, table: &Table) -> Finder<'a, Span> {
        let table = self.store.table(table);
        Box::new(move |haystack, start| {
            table.find_back(self.reader, haystack, start, haystack.len())
        })
    }

    /// Finds the leftmost match with no attempts.
    pub fn linear(&'a self, linear: &Linear) -> Finder<'a, Span> {
        let Linear::Tables(tables) = linear else {
            return Box::new(|haystack, start| {
                with_threads!(self, |threads| threads.find(haystack, start))
            });
        };
        let [forward, backward] = tables.each_ref().map(|table| self.store.table(table));
        Box::new(move |haystack, start| {
            let end = forward.attempt::<0>(self.reader, haystack, start, false, &mut [])?;
            backward.find_back(self.reader, haystack, start, end.ok()?)
        })
    }
}

struct Streamed<'a, M>(&'a M, rt::Reader);

impl<M: rt::Stepper> rt::Fed for Streamed<'_, M> {
    type Machine = M;

    fn machine(&self) -> &M {
        self.0
    }

    fn reader(&self) -> rt::Reader {
        self.1
    }
}
