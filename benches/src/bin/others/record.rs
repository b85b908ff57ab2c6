//! A record with parts, parsed by `#[derive(FromRegex)]` and by parse-display.

use fastrand::Rng;

/// Lines such as `2031-07-04 10.1.2.3:80 -> 10.4.5.6:443 tcp [1,5,9]`.
pub fn text() -> String {
    let (mut rng, mut text) = (Rng::with_seed(22), String::new());
    for _ in 0..2000 {
        let mut peer = || {
            format!(
                "10.{}.{}.{}:{}",
                rng.u8(..),
                rng.u8(..),
                rng.u8(..),
                rng.u16(..)
            )
        };
        let (from, to) = (peer(), peer());
        let hops = Vec::from_iter((0..rng.u8(1..6)).map(|_| rng.u8(..).to_string())).join(",");
        let (month, day, kind) = (rng.u8(1..13), rng.u8(1..29), ["tcp", "udp"][rng.usize(..2)]);
        text += &format!("2031-{month:02}-{day:02} {from} -> {to} {kind} [{hops}]\n");
    }
    text
}

/// A number that depends on every field.
macro_rules! weight {
    ($flow:expr) => {{
        let Flow {
            date,
            from,
            to,
            protocol,
            hops,
        } = $flow.expect("each line is a record");
        let peers = [from, to].map(|peer| peer.address.to_bits() as usize + usize::from(peer.port));
        let small = hops
            .into_iter()
            .chain([date.month, date.day, protocol as u8]);
        peers[0] + peers[1] + usize::from(date.year) + small.map(usize::from).sum::<usize>()
    }};
}

pub mod ours {
    use std::net::Ipv4Addr;

    use regex_macro::FromRegex;

    #[derive(FromRegex)]
    #[pattern(r"(?<date>[^ ]+) (?<from>[^ ]+) -> (?<to>[^ ]+) (?<protocol>[a-z]+) \[(?<hops>.*)\]")]
    struct Flow {
        date: Date,
        from: Peer,
        to: Peer,
        protocol: Protocol,
        #[pattern(split = ",")]
        hops: Vec<u8>,
    }

    #[derive(FromRegex)]
    #[pattern("(?<year>[0-9]+)-(?<month>[0-9]+)-(?<day>[0-9]+)")]
    struct Date {
        year: u16,
        month: u8,
        day: u8,
    }

    #[derive(FromRegex)]
    #[pattern("(?<address>[0-9.]+):(?<port>[0-9]+)")]
    struct Peer {
        address: Ipv4Addr,
        port: u16,
    }

    #[derive(FromRegex)]
    enum Protocol {
        #[pattern("tcp")]
        Tcp,
        #[pattern("udp")]
        Udp,
    }

    pub fn parse(text: &str) -> usize {
        text.lines()
            .map(|line| weight!(Flow::from_regex(line)))
            .sum()
    }
}

pub mod peer {
    use std::net::Ipv4Addr;

    use parse_display::FromStr;

    #[derive(FromStr)]
    #[from_str(
        regex = r"(?<date>[^ ]+) (?<from>[^ ]+) -> (?<to>[^ ]+) (?<protocol>[a-z]+) \[(?<hops>.*)\]"
    )]
    struct Flow {
        date: Date,
        from: Peer,
        to: Peer,
        protocol: Protocol,
        #[from_str(with = Commas)]
        hops: Vec<u8>,
    }

    struct Commas;

    impl parse_display::FromStrFormat<Vec<u8>> for Commas {
        type Err = std::num::ParseIntError;

        fn parse(&self, text: &str) -> Result<Vec<u8>, Self::Err> {
            text.split(',').map(str::parse).collect()
        }
    }

    #[derive(FromStr)]
    #[from_str(regex = "(?<year>[0-9]+)-(?<month>[0-9]+)-(?<day>[0-9]+)")]
    struct Date {
        year: u16,
        month: u8,
        day: u8,
    }

    #[derive(FromStr)]
    #[from_str(regex = "(?<address>[0-9.]+):(?<port>[0-9]+)")]
    struct Peer {
        address: Ipv4Addr,
        port: u16,
    }

    #[derive(FromStr)]
    #[display(style = "lowercase")]
    enum Protocol {
        Tcp,
        Udp,
    }

    pub fn parse(text: &str) -> usize {
        text.lines().map(|line| weight!(line.parse::<Flow>())).sum()
    }
}
