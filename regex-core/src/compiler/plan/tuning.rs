//! The numbers that trade speed against bytes and build time. None of them changes an answer.

use crate::compiler::base::MAX_STACK;

/// The states to explore of an automaton that runs at each candidate: this many, and a few more
/// for each record of the program. So a pattern costs what its text does, whatever its states.
pub const BASE_STATES: usize = 320;
pub const STATES_PER_RECORD: usize = 2;

/// The work that a state may take on average, beside that for its cells.
pub const STATE_WORK: usize = 280;

/// The most work for one automaton. It is some seconds in an unoptimised build.
pub const MAX_WORK: usize = 40_000_000;

/// The work for an automaton that has no good substitute, beside that for each node of the program.
pub const VITAL_WORK: usize = 1_500_000;

/// The least and the most work for an automaton that only `optimize = size` or a stream needs.
pub const SIDE_WORK: [usize; 2] = [400_000, 1_500_000];

/// The bytes of a table that is worth more than backtracking: this many, and more for each record.
pub const BASE_TABLE_BYTES: usize = 4096;
pub const TABLE_BYTES_PER_RECORD: usize = 160;

/// Records count for that, and for the two limits below, only up to this many for each choice.
pub const RECORDS_PER_CHOICE: usize = 16;

/// A cold machine whose program has fewer records than this may be a table of so many bytes, or as
/// many for each of up to three gaps. It turns near misses away far sooner than backtracking.
pub const COLD_TABLE_RECORDS: usize = 100;
pub const COLD_TABLE_BYTES: usize = 2400;

/// A program with this many records has so many alternatives that backtracking would be slow
/// to turn an attempt away. The likeliest states of its automaton are kept to do that.
pub const PARTIAL_RECORDS: usize = 400;

/// The most cells of those, with this many more counted for each state.
pub const PARTIAL_CELLS: usize = 160_000;
pub const PARTIAL_STATE_CELLS: usize = 100;

/// The most statements of code: so many, and more for each record of the program. Past these, rustc
/// takes longer than the speed is worth.
pub const HOT_CODE: [usize; 2] = [600, 6];
pub const COLD_CODE: [usize; 2] = [140, 2];

/// A counted group has records for each copy, and those earn statements only up to about this many.
pub const COPIES: usize = 3;

/// A machine is cold if its scan hits less often than this, so that it seldom runs.
pub const COLD_HITS: f32 = 0.0005;

/// Whether any of so few members of a set matches is left to one search for all, if its scan hits
/// less often than the second number.
pub const SMALL_SET: usize = 8;
pub const RARE_HITS: f32 = 0.005;

/// The most statements of any machine, and of one for size.
pub const MAX_CODE: usize = 3000;
pub const SMALL_CODE: usize = 300;

/// The most statements with groups, where a scan comes first and backtracking can stand in.
pub const TAGGED_CODE: usize = 1600;

/// The most statements where a test asks for code, and the states where it asks for a partial table.
pub const FORCED_CODE: usize = 4000;
pub const FORCED_PARTIAL: usize = 2;

/// An automaton with more states than this for each statement allowed is not worth shaping.
pub const STATES_PER_STATEMENT: usize = 8;

/// Code with more branches than this that are hard to predict loses to steps with no branch,
/// unless it skips a loop over more bytes than the second number with vectors. (`validate/hostname`)
pub const MAX_DECISIONS: usize = 2;
pub const WIDE_RUN: usize = 90;

/// The most cells of the table for streams and `shortest_match`. An assertion such as `\b` can make
/// a match certain long before it ends, which only a table can tell, so it may then have more.
pub const EARLIEST_CELLS: usize = 480;
pub const PROMPT_CELLS: usize = 6000;

/// The most cells of the table that reads back from the end of the haystack.
/// (`kinds/anchored/end-hard`)
pub const BACKWARD_CELLS: usize = 3000;

/// If the matches of a pattern differ in length by no more bytes than this, it has no gap to speak of.
pub const SHORT_GAP: usize = 24;

/// Attempts that read at most this many symbols in vain stay linear enough by themselves.
pub const SHORT_FAILURE: usize = 48;

/// About the bytes of code that a simulation adds over a table.
pub const SIMULATION_CODE: usize = 700;

/// About the bytes of code that run a table, and one with tags.
pub const TABLE_CODE: [usize; 2] = [110, 400];

/// Code for groups with no more blocks than this is copied into the loop. (`lost/many-small-matches`)
pub const INLINED_BLOCKS: usize = 6;

/// A lexer with no more states of code than this is copied into each place that asks for a token.
/// Its position then stays in a register, and its exits jump to the arms of the caller's `match`.
pub const INLINED_LEXER: usize = 24;

/// The most rules of a lexer that each have a machine of their own, for a long look-ahead.
pub const MAX_LATE_RULES: usize = 16;

/// The most tables that a set runs one after the other, for speed and for size.
pub const SET_TABLES: [usize; 2] = [3, 16];

/// The most bytes of one of those, for speed.
pub const SET_TABLE_BYTES: usize = 48 << 10;

/// With this few patterns to search for one by one, their own scans beat a scan for keys.
pub const FEW_MEMBERS: usize = 4;

/// The words of a stream's state that are not the machine's, and those that plain `&Regex` has.
pub const STREAM_HEADER: usize = 3;
pub const PLAIN_STREAM: usize = 32;

/// The sizes of a set of nodes, in words, that patterns share loops for.
pub const SHARED_WORDS: [usize; 2] = [4, PLAIN_STREAM - STREAM_HEADER];

/// A pattern whose own automaton has more states than this does not share a table.
pub const MILD_STATES: usize = 24;

/// A machine with groups may have this many times the statements and the work of one without.
pub const TAGGED_FACTOR: usize = 2;

/// Code with this many blocks is not written twice, with groups and without, unless there are more
/// slots than this to throw away. (`table`: 4% of the binary)
pub const SHARED_BLOCKS: usize = 3;
pub const SHARED_SLOTS: usize = 24;

/// The words of an array, on a large target and on a small one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are named for the targets")]
pub struct Words {
    pub large: usize,
    pub small: usize,
}

/// The working memory of a pattern that backtracks, unless its simulation needs more. A choice takes
/// three words.
pub const USUAL_WORDS: Words = Words {
    large: 896,
    small: 192,
};

/// The smaller arrays that are tried first, since clearing a large one takes time.
pub const FIRST_WORDS: [Words; 2] = [
    Words {
        large: 144,
        small: 64,
    },
    Words {
        large: 4096,
        small: 1024,
    },
];

/// The most for any simulation, and for one that no answer depends on.
pub const MAX_WORDS: usize = MAX_STACK / 8;
pub const SPARE_WORDS: Words = Words {
    large: 16_384,
    small: 4096,
};

/// With more words than this, for speed and for size, a closer bound on threads is worth its time.
pub const LOOSE_WORDS: [usize; 2] = [USUAL_WORDS.large, 256];

/// The copies of a set of nodes that a method has on the stack.
pub const SET_COPIES: usize = 6;
