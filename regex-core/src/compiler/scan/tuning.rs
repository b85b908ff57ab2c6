//! The numbers by which scans are chosen. None of them changes an answer. `docs/scans.md` names a
//! search that needs each rule.

/// The work of reading needles off a pattern: so much, and more for each node of its tree. A unit is
/// about one node, or one short needle.
pub const BASE_WORK: usize = 200_000;
pub const WORK_PER_NODE: usize = 400;

// Needles

/// How much less likely an exotic needle is than its bytes suggest.
pub const EXOTIC: f32 = 0.002;

/// Concatenation multiplies needles up to this many.
pub const MAX_PRODUCT: usize = 32;

/// Of more blended needles than this, only the starts are kept.
pub const MAX_BLENDED: usize = 16;

/// Needles that are together less likely than this are better kept apart than made longer.
pub const TELLING: f32 = 0.0001;

/// Past this many ranges of a class, only the gaps that rule out a first byte are kept.
pub const MAX_RANGES: usize = 24;

/// The fewest letters that make a word.
pub const WORD: usize = 4;

// Where needles start

/// Needles are compared by this many bytes.
pub const WINDOW: usize = 4;

/// A needle this rare is good enough.
pub const RARE: f32 = 2e-6;

/// How many times rarer a needle must be to be worth a lead.
pub const PENALTY: f32 = 4.0;

/// The most items of a branch to try as the start of a needle.
pub const MAX_SPLITS: usize = 96;

/// Past this many rows, the alternatives at the end of one are left together.
pub const MAX_ROWS: usize = 400;

/// The same for those in the middle.
pub const MAX_UNFOLDED: usize = 4;

/// The most stretches in a lead. Those furthest back are joined.
pub const MAX_PIECES: usize = 16;

/// A group that is repeated up to this many times is written out.
pub const MAX_COPIES: u32 = 8;

/// So many needles of a single byte also take in the byte before them. Any short ones take in a literal.
pub const FEW_NEEDLES: usize = 4;

/// The most items of a literal that are added to the front of needles.
pub const MAX_LITERAL: usize = 8;

/// The most bytes at the end of a row that make its needle.
pub const LAST_BYTES: usize = 8;

// Choosing scans

/// The bytes of a needle to consider, if there are few needles and if there are many.
pub const LONG_NEEDLE: usize = 48;
pub const SHORT_NEEDLE: usize = 20;

/// The most characters in a row that a scan counts. Their bytes are counted in eight bits.
pub const LONGEST_ROW: usize = 63;

/// Cycles for each byte, for each vector instruction in a scan's loop.
pub const OP: f32 = 0.02;

/// Cycles for a hit. It is set high, since real text repeats itself more than chance would.
pub const HIT: f32 = 150.0;

/// Past this many alternatives, needles are taken from the start alone.
pub const MAX_INNER_BRANCHES: usize = 400;

/// A lead longer than this is taken to cost no more, since hits then share their attempts.
pub const MAX_REACH: usize = 256;

/// A search of one line has no time to learn, so the first scan is the one that would be cheapest
/// if every scan hit this many more times. Hits that are confirmed count by the second number too.
pub const DOUBT: [f32; 2] = [1.5, 4.0];

/// With fewer confirmed hits than this, a scan is likely to turn a line away.
pub const LINE_HITS: f32 = 0.001;

/// The most bytes in a short lead, and the cycles for each byte that count against a longer one.
pub const NEAR_LEAD: usize = 32;
pub const FAR_HANDICAP: f32 = 0.12;

/// And those for each of its stretches.
pub const PIECE_HANDICAP: f32 = 0.02;

/// The most cycles for each byte that a scan may be expected to take, with its hits. Those of an exact
/// scan come several to a call, so it pays even where every third byte is one.
pub const MAX_CYCLES: f32 = 50.0;

/// The most hits for each byte of a scan that is a second choice.
pub const MAX_SPARE_HITS: f32 = 0.08;

/// With more alternatives than this, a short needle costs the others dear.
pub const FEW_ROWS: usize = 8;

/// The ends of haystacks for each byte, where those are lines.
pub const LINE_ENDS: f32 = 0.01;

// Columns

/// The least chance of a set that a needle has had before.
pub const AGAIN: f32 = 0.25;

/// The weight of a text in another script than the pattern's, and the share of ASCII in it.
pub const ABROAD: f32 = 0.05;
pub const ASCII_ABROAD: f32 = 0.2;

/// Needles of at least this many bytes, all `a`, `c`, `g` or `t`, are taken to be DNA.
pub const MIN_DNA: usize = 5;

// Probes

/// The vector instructions for a probe of 0, 1 and 2 spans, and the most probes.
pub const PRICES: [f32; 3] = [3.0, 5.0, 8.0];
pub const MAX_PROBES: usize = 4;

/// The shortest row of one set that is worth a scan of its own, the longest, and the instructions for it.
pub const MIN_ROW: usize = 5;
pub const MAX_ROW: usize = 32;
pub const ROW_PRICE: f32 = 22.0;

/// A set this large is one of the bytes of a class of letters.
pub const LETTERS: usize = 80;

/// A sieve is worth its time if it passes at most this share of positions.
pub const SIEVE_HITS: f32 = 0.004;

/// If it passes no more than this with the needle's last byte, it tests that and not the second rarest.
pub const LAST_BYTE_HITS: f32 = 0.0002;

// Buckets

/// With more needles than this, every bucket lets too much through.
pub const MAX_NEEDLES: usize = 128;

/// The most lanes that fit in the processor's registers, and the most offsets to choose them from.
pub const MAX_LANES: usize = 7;
pub const MAX_OFFSETS: usize = 14;

/// The vector instructions for a lane that tests the low nibble alone, and for a full one.
pub const LANE_PRICES: [f32; 2] = [3.5, 8.0];

// Grams

/// The most grams in all, the most longer ones for one place of a needle, and the most bits of a hash.
pub const MAX_GRAMS: usize = 300_000;
pub const MAX_LONG_GRAMS: usize = 128;
pub const MAX_BITS: u32 = 21;

/// The grams that a pattern may have, at some eight bytes each: so many, and more for its text.
pub const BASE_GRAMS: usize = 128;
pub const GRAMS_PER_NODE: usize = 32;

/// Cycles for one sample.
pub const SAMPLE: f32 = 2.2;

/// Pairs stand in front of grams with at most this stride, for at most so many needles, if they pass
/// at most this share of positions.
pub const MAX_PAIRED_STRIDE: usize = 5;
pub const MAX_PAIRED: usize = 1000;
pub const MAX_PAIR_HITS: f32 = 0.03;

// Keys

/// Shorter keys would blunt the filter that they all share.
pub const MIN_KEY_LEN: usize = 3;

/// The most keys of one pattern, and the most that their chances may add up to.
pub const MAX_KEYS: usize = 96;
pub const MAX_KEY_CHANCE: f32 = 0.002;

// Designs

/// The most needles that confirm a hit one by one.
pub const MAX_HEADS: usize = 12;

/// The cycles that a filter runs with no hit before its guard gets a turn.
pub const GUARD_CYCLES: f32 = 400.0;

/// The least cycles for each byte of a filter of buckets, and of one of grams.
pub const BUCKETS_FLOOR: f32 = 0.25;
pub const GRAMS_FLOOR: f32 = 0.6;
