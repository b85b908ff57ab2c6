//! Chooses how to skip the text where no match can start.
//!
//! A scan may report a position that leads to nothing, but never passes over one that does. Each
//! design comes with an estimate in cycles for a byte of haystack, and the cheapest is taken.
//!
//! Each line of this table uses only those above it.
//!
//! | files | job |
//! |---|---|
//! | `tuning`, `filter` | the thresholds, and the filters as data |
//! | `needles`, `column`, `rows`, `lead`, `sources` | what to look for, and what comes before it in a match |
//! | `probes`, `buckets`, `grams`, `pairs` | a filter of each kind for some needles |
//! | `design`, `end` | the cheapest of those |
//! | `select`, `keys` | the scans of a pattern, and the one for the members of a set |
//!
//! Only reading needles off the tree can multiply work, so that spends a budget, and needles just
//! get shorter once it is gone. The rest is linear in the needles.

mod buckets;
mod column;
mod design;
mod end;
mod filter;
mod grams;
mod keys;
mod lead;
mod needles;
mod pairs;
mod probes;
mod rows;
mod select;
mod sources;
mod tuning;

pub use filter::{Filter, FirstByte, Grams, Guard, Lane, Needles, Probe};
pub use keys::Keys;
pub use lead::{End, Leads, Piece};
pub use select::{Scan, Scans};
