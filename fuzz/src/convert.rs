//! A plan's data as the run time's constants, field for field as the emitter prints them.

use std::array;

use regex_core::compiler::{
    Haystack, Keys, Lazy, Parts, Plan, Ranges, Rows, Scan, Search, Stride, Table, Units,
};
use regex_macro::engine as rt;

use crate::filter;
use crate::machine::{self, Strided};
use crate::store::Store;

/// Makes the constants of one plan.
pub struct Converter<'a> {
    store: &'a Store,
    parts: &'a Parts,
    pub nfa: &'static rt::Nfa,
}

impl<'a> Converter<'a> {
    pub fn new(store: &'a Store, parts: &'a Parts) -> Converter<'a> {
        let (alphabet, image) = (&parts.alphabet, &parts.image);
        let (wide, (kinds, contexts)) = (&alphabet.wide, alphabet.contexts.tables());
        let exceptions = wide.exceptions.as_flattened().iter();
        let symbols = rt::Symbols {
            alphabet: rt::Alphabet {
                len: alphabet.len(),
                classes: store.array(&alphabet.byte_class),
                kinds: store.all(kinds),
                contexts: store.all(contexts),
                depth: match alphabet.contexts.deep {
                    true => at_most(alphabet.contexts.depth),
                    false => 1,
                },
                chars: alphabet.units == Units::Chars,
                aligns: alphabet.aligns(),
                utf8: alphabet.haystack == Haystack::Str,
                lossy: alphabet.lossy,
                raw: alphabet.raw as usize,
                contextual: alphabet.contextual,
                bits: wide.bits,
                leaves: wide.leaves,
                cells: store.all(wide.cells.iter().map(|cell| (cell.0 as usize, cell.1))),
                exceptions: store.all(exceptions.flat_map(|n| n.to_le_bytes().into_iter().take(3))),
            },
            trie: machine::trie,
            wide: None,
        };
        let nfa = store.one(rt::Nfa {
            symbols: store.one(symbols),
            program: rt::Program {
                nodes: store.copy(&image.nodes),
                width: image.width,
                fields: image.fields,
                ops: image.ops,
                len: image.len,
                runs: store.copy(&image.runs),
                sets: store.copy(&image.sets),
                looks: store.copy(&image.looks),
                patterns: image.patterns,
                anchored: image.anchored,
                unanchored: image.unanchored,
            },
            tails: image.tails,
            optional_runs: image.optional_runs,
            branches: image.branches,
            memory: &machine::MEMORY,
            lasting: store.copy(&image.lasting),
            stops: store.copy(&image.stops),
        });
        Converter { store, parts, nfa }
    }

    pub fn table(&self, table: &Table) -> rt::Table {
        rt::Table {
            cells: self.store.copy(&table.cells),
            rows: match table.rows {
                Rows::Dense => rt::Rows::Dense,
                Rows::Numbered(len) => rt::Rows::Numbered(len),
                Rows::Mixed => rt::Rows::Mixed,
                Rows::ByByte => rt::Rows::ByByte,
            },
            width: table.width,
            next_bits: table.next_bits,
            starts: self.store.copy(&table.starts),
            script: self.store.copy(&table.script),
            word: table.word,
            partial: table.partial,
        }
    }

    pub fn narrow(&self, table: &Table) -> &'static rt::Narrow {
        self.store.one(rt::Narrow {
            cells: self.store.copy(&table.cells),
            starts: self.store.copy(&table.starts),
            symbols: self.nfa.symbols,
        })
    }

    pub fn stride(&self, stride: &Stride) -> Strided {
        match stride {
            Stride::Shifts {
                rows,
                start,
                accepting,
            } => Strided::Shifts(rt::Shifts {
                rows: self.store.array(rows),
                start: *start,
                accepting: *accepting,
            }),
            Stride::Pairs {
                classes,
                count,
                states,
                columns,
                start,
            } => Strided::Pairs(rt::Pairs {
                classes: self.store.array(classes),
                count: *count,
                states: *states,
                columns: self.store.copy(columns),
                start: *start,
            }),
        }
    }

    pub fn info(&self, plan: &Plan, source: &str) -> &'static rt::Info {
        let (store, names) = (self.store, plan.groups.names.iter());
        store.one(rt::Info {
            pattern: store.text(source),
            names: store.all(names.map(|name| Some(store.text(name.as_ref()?)))),
            static_len: plan.groups.static_len,
            anchored: plan.search.anchored,
            stream_words: plan.stream_words,
        })
    }

    pub fn groups(&self, plan: &Plan) -> &'static rt::Groups {
        let (derived, nested) = (self.parts.derived.iter(), self.parts.nested.iter());
        let derived = derived.map(|tag| (tag.tag as usize, tag.base as usize, tag.offset));
        let nested = nested.map(|nested| rt::Nested {
            slots: nested.slots[0] as usize..nested.slots[1] as usize,
            root: nested.root,
            behind: nested.behind.map(|most| at_most(Some(most))),
        });
        self.store.one(rt::Groups {
            pattern: self.store.one(self.pattern(&plan.search)),
            recorded: plan.recorded,
            tagged: plan.tagged.map(machine::pointer),
            derived: self.store.all(derived),
            nested: (!self.parts.nested.is_empty())
                .then(|| self.store.one(rt::LookArounds::new(self.store.all(nested)))),
            history: plan.history,
        })
    }

    pub fn pattern(&self, search: &Search) -> rt::Pattern {
        let (store, scans) = (self.store, &search.scans);
        rt::Pattern {
            nfa: self.nfa,
            root: search.root,
            machine: search.machine.map(machine::pointer),
            partial: search.partial,
            fallback: search.fallback.then_some(&rt::FALLBACK),
            lazy: match search.lazy {
                Lazy::Never => rt::Lazy::Never,
                Lazy::Later => rt::Lazy::Later,
                Lazy::First => rt::Lazy::First,
            },
            anchored: search.anchored,
            min_len: at_least(search.min_len),
            first: match (scans.first, self.parts.alphabet.haystack) {
                (Some(set), _) => store.one(array::from_fn(|at| set.contains(at as u8).into())),
                (None, Haystack::Str) => &rt::ANY_START,
                (None, Haystack::Bytes) => &rt::ANY_BYTE,
            },
            scans: store.all(scans.choices.iter().map(|scan| self.scan(scan))),
            resumable: search.resumable,
            peeks: self.parts.peeks(),
            opening_run: scans.opening_run.as_ref().map(|stops| *store.array(stops)),
        }
    }

    pub fn members(&self, members: &[(usize, Search)]) -> &'static [rt::Member] {
        self.store
            .all(members.iter().map(|(index, search)| rt::Member {
                index: *index,
                pattern: self.pattern(search),
            }))
    }

    pub fn keys(&self, keys: &Keys, members: &[(usize, Search)]) -> rt::Keys {
        rt::Keys {
            filter: filter::filter(self.store, &keys.filter),
            slack: keys.filter.slack(),
            rows: self.store.array(&keys.rows),
            masks: self.store.copy(&keys.masks),
            words: keys.words,
            owners: self.store.copy(&keys.owners),
            members: self.members(members),
        }
    }

    pub fn lexer(&self) -> rt::Lexer {
        rt::Lexer {
            nfa: self.nfa,
            roots: self.store.copy(&self.parts.image.roots),
        }
    }

    fn scan(&self, scan: &Scan) -> rt::Scan {
        let walks = scan.leads.walks.iter().map(|walk| {
            self.store.all(walk.iter().map(|piece| rt::Piece {
                stops: *self.store.array(&piece.stops()),
                max: at_most(piece.max),
                chars: at_most(piece.chars),
            }))
        });
        rt::Scan {
            filter: filter::of_scan(self.store, scan),
            slack: byte(scan.filter.slack()),
            len: byte(scan.len),
            behind: byte(scan.leads.behind),
            zero: scan.zero,
            rare: scan.rare,
            min: at_least(scan.leads.min),
            reach: at_most(Some(scan.leads.reach)),
            walks: self.store.all(walks),
        }
    }
}

pub fn ranges(set: &Ranges) -> rt::Ranges<'_> {
    rt::Ranges {
        fold: set.fold,
        negated: set.negated,
        ranges: &set.ranges,
    }
}

fn byte(number: usize) -> u8 {
    number.try_into().expect("rustc would refuse the literal")
}

/// An upper bound. One that 16 bits cannot hold counts as none.
pub fn at_most(bound: Option<usize>) -> usize {
    bound.filter(|&bound| bound <= 0xFFFF).unwrap_or(usize::MAX)
}

/// A lower bound that 16 bits can hold.
pub fn at_least(bound: usize) -> usize {
    bound.min(0xFFFF)
}
