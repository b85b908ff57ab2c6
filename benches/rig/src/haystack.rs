//! The texts to search: the files of a folder, or seeded imitations of common ones.

use std::hint::black_box;
use std::path::Path;

use fastrand::Rng;

const SIZE: usize = 400_000;

const WORDS: &str = "the of and to a in that it was he for on with as his you at be this had not but from have they \
    which one were her all she there would their we him been when who will more no if out so said what up about into \
    than them only other time could these two may then first any now such like our over even most made after also did \
    many before must through back years where much your way well down should because each just those people how too \
    little good very make world still own see work long here between both life being under never day same another know \
    while last might great old year come since against came right used take three morning nothing evening walking \
    thinking looking building remembering extraordinary quiet next box exactly window letter question village naïve café";

const NAMES: &str =
    "Wintersmith Okonkwo Ravensbourne Maria London Tuesday I I I I I I I I Peter Anna March Sophie";

const NOISE: &str =
    " !#%&()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz{|}~";

pub struct Haystack<'a> {
    text: &'a str,
    lines: Vec<&'a str>,
    byte_lines: Vec<&'a [u8]>,
}

impl<'a> Haystack<'a> {
    pub fn new(text: &'a str) -> Haystack<'a> {
        Haystack::with_lines(text, text.lines().collect())
    }

    pub fn with_lines(text: &'a str, lines: Vec<&'a str>) -> Haystack<'a> {
        Haystack {
            text,
            byte_lines: lines.iter().map(|line| line.as_bytes()).collect(),
            lines,
        }
    }

    /// The text and its lines.
    pub fn text(&self) -> (&str, &[&str]) {
        black_box((self.text, &self.lines))
    }

    pub fn bytes(&self) -> (&[u8], &[&[u8]]) {
        black_box((self.text.as_bytes(), &self.byte_lines))
    }
}

/// The haystack of a workload.
pub fn read(name: &str) -> String {
    match crate::workload::folder() {
        Some(folder) => read_in(Path::new(&folder), name),
        None => generate(name),
    }
}

/// A haystack of a folder of workloads.
pub fn read_in(folder: &Path, name: &str) -> String {
    read_file(&folder.join("haystacks").join(name))
}

pub fn read_file(path: &Path) -> String {
    std::fs::read_to_string(path)
        .unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
}

pub fn generate(name: &str) -> String {
    let mut writer = Writer {
        rng: Rng::with_seed(1),
        words: WORDS.split(' ').collect(),
    };
    let mut text = String::new();
    while text.len() < SIZE {
        text += &match name {
            "prose" => writer.sentence(),
            "log" => writer.request(),
            "code" => writer.statement(),
            "dates" => format!(
                "{}-{:02}-{:02}",
                writer.rng.u32(1900..2100),
                writer.rng.u32(1..14),
                writer.rng.u32(1..33)
            ),
            "cyrillic" => writer.sentence().chars().map(cyrillic).collect(),
            "passwords" => writer.password(),
            "decimals" => writer.decimal(),
            "dna" => writer.row_of("aaacccgggttt"),
            "noise" => writer.row_of(NOISE),
            _ => panic!("there is no generated haystack named {name}"),
        };
        text.push('\n');
    }
    text
}

/// The Cyrillic letter at the same place in its alphabet as an ASCII one.
fn cyrillic(character: char) -> char {
    let shift = if character.is_ascii_alphabetic() {
        if character.is_lowercase() {
            'а' as u32 - 'a' as u32
        } else {
            'А' as u32 - 'A' as u32
        }
    } else {
        0
    };
    char::from_u32(character as u32 + shift).unwrap_or(character)
}

struct Writer {
    rng: Rng,
    words: Vec<&'static str>,
}

impl Writer {
    fn pick(&mut self, choices: &'static str) -> &'static str {
        self.rng
            .choice(choices.split(' ').collect::<Vec<&str>>())
            .unwrap_or_default()
    }

    /// The earlier a word is in the list, the more often it comes.
    fn word(&mut self) -> &'static str {
        let most = self.rng.usize(..self.words.len());
        self.words[self.rng.usize(..=most)]
    }

    fn sentence(&mut self) -> String {
        let mut text = self
            .pick("The It He She But When They What And")
            .to_string();
        for _ in 0..self.rng.usize(2..16) {
            text += if self.rng.u8(..12) == 0 { ", " } else { " " };
            text += if self.rng.u8(..25) == 0 {
                self.pick(NAMES)
            } else {
                self.word()
            };
        }
        text + self.pick(". . . . . ? !")
    }

    fn request(&mut self) -> String {
        let [a, b, c, d] = self.rng.u32(..).to_be_bytes();
        let user = if self.rng.u8(..10) == 0 {
            format!("{}.{}@example.org", self.word(), self.word())
        } else {
            "-".into()
        };
        let time = format!(
            "{:02}/{}/2031:{:02}:{:02}:{:02} +0000",
            1 + a % 28,
            self.pick("Jan Mar Jul Oct"),
            b % 24,
            c % 60,
            d % 60
        );
        let path = format!(
            "/{}/{}{}",
            self.word(),
            self.word(),
            self.pick("  .html .png ?id=42 ?q=tea&page=2 /17")
        );
        let referrer = if self.rng.u8(..4) == 0 {
            format!("https://example.com/{}", self.word())
        } else {
            "-".into()
        };
        let (method, status) = (
            self.pick("GET GET GET POST PUT"),
            self.pick("200 200 200 304 404 500"),
        );
        format!(
            "{a}.{b}.{c}.{d} - {user} [{time}] \"{method} {path} HTTP/1.1\" {status} {} \"{referrer}\"",
            self.rng.u32(..90_000)
        )
    }

    fn statement(&mut self) -> String {
        let [a, b, c] = [(); 3].map(|()| self.word().replace(['ï', 'é'], "e"));
        match self.rng.u8(..8) {
            0 => format!("pub fn {a}_{b}({c}: usize) -> bool {{"),
            1 => format!("    // {}", self.sentence()),
            2 => format!("    let {a} = \"{} \\\"{b}\\\"\";", self.sentence()),
            3 => format!(
                "    if {a}_{b} <= {} {{ return {c}; }}",
                self.rng.u32(..500)
            ),
            4 => format!("    while {a} != {b} {{ {c} += 1.5; }} /* {a} */"),
            5 => "}".into(),
            _ => format!("    let mut {a}_{c} = self.{b}({a}, {c} * 2);"),
        }
    }

    /// A line of random characters of an ASCII alphabet.
    fn row_of(&mut self, alphabet: &str) -> String {
        (0..95)
            .map(|_| char::from(alphabet.as_bytes()[self.rng.usize(..alphabet.len())]))
            .collect()
    }

    fn password(&mut self) -> String {
        let first = if self.rng.bool() {
            self.pick(NAMES)
        } else {
            self.word()
        };
        [first, self.word(), self.pick("  1 42 2031 ! 7#")]
            .concat()
            .replace(['ï', 'é'], "e")
    }

    fn decimal(&mut self) -> String {
        let mut digits = || {
            (0..self.rng.usize(1..7))
                .map(|_| self.rng.digit(10))
                .collect::<String>()
        };
        let (whole, fraction) = (digits(), digits());
        format!(
            "{}{whole}{}{fraction}",
            self.pick("  - +"),
            self.pick("  . . . . . . ,")
        )
    }
}
