//! The derives on a modem's replies.

use crate::board::{Board, M0};
use crate::probes::Probe;

/// Each reply, with the sum of its fields, the offset of its mismatch and the number of its tokens.
const REPLIES: [(&str, [usize; 3]); 6] = [
    (
        r#"+CREG: 2,1,"0150","00A1B2C3""#,
        [0x150 + 0xA1_B2C3 + 1, 0, 9],
    ),
    (r#"+CREG: 2,5,"FFFE","0""#, [0xFFFE + 5, 0, 9]),
    ("+CREG: 0,3", [3, 0, 5]),
    (r#"+CREG: 2,1,"10000","0""#, [0, 0, 9]),
    (r#"+CREG: 2,1,"01G0","0""#, [0, 14, 9]),
    ("ERROR", [0, 0, 1]),
];

const REPLY: &str = r##"
    use regex_macro::FromRegex;
    #[derive(FromRegex)]
    #[pattern(r#"\+CREG: [0-2],(?<status>[0-5])(?:,"(?<area>[0-9A-F]+)","(?<cell>[0-9A-F]+)")?"#)]
    #[pattern(optimize = GOAL)]
    struct Registration {
        status: u8,
        #[pattern(radix = 16)]
        area: Option<u16>,
        #[pattern(radix = 16)]
        cell: Option<u32>,
    }
    let sum = Registration::from_regex(text).map_or(0, |Registration { status, area, cell }| {
        usize::from(status) + usize::from(area.unwrap_or(0)) + cell.unwrap_or(0) as usize
    });
"##;

const LEXER: &str = r##"
    use regex_macro::Lex;
    #[derive(Lex)]
    #[pattern(skip = " +", optimize = GOAL)]
    enum Token {
        #[token("ERROR")]
        Failed,
        #[pattern(r"\+[A-Z]+")]
        Command,
        #[pattern("[:,]")]
        Mark,
        #[pattern("[0-9]+")]
        Number,
        #[pattern(r#""[0-9A-Z]*""#)]
        Text,
    }
"##;

pub fn print() {
    let inputs = REPLIES.map(|reply| reply.0);
    let board = Board::new(M0, &inputs);
    let row = |name: &str, body: &str, answer: fn([usize; 3]) -> usize| {
        let costs = board.measure(&["size", "speed"].map(|goal| Probe {
            body: body.replace("GOAL", goal),
            // The board prints 20 bits.
            expected: Box::new(move |text| {
                let reply = REPLIES.iter().find(|reply| reply.0 == text);
                reply.map_or(0, |reply| answer(reply.1) & 0xF_FFFF)
            }),
            ours: true,
        }));
        println!("| {name} | {} | {} |", costs[0], costs[1]);
    };
    println!("\n| a `+CREG` reply | size | speed |\n|---|--:|--:|");
    row(
        "`from_regex`, with two hexadecimal fields",
        &format!("{REPLY} sum"),
        |[sum, ..]| sum,
    );
    row(
        "the same, and the offset of `mismatch`",
        &format!("{REPLY} sum + Registration::mismatch(text).map_or(0, |why| why.offset())"),
        |[sum, offset, _]| sum + offset,
    );
    row(
        "a lexer of six rules",
        &format!("{LEXER} Token::lexer(text).flatten().count()"),
        |[.., tokens]| tokens,
    );
}
