//! Opens the text that an example reads.

use std::{
    fs::File,
    io::{self, Cursor, ErrorKind, Read},
    path::Path,
};

use regex_macro::bytes::regex_set;

/// Enough bytes to tell an encoding by.
const HEAD: u64 = 32;

/// The file, or standard input for `-`, less any byte-order mark.
///
/// UTF-16 and UTF-32 are an error, since a search would quietly find nothing in them.
pub fn open(path: &Path) -> io::Result<impl Read + use<>> {
    let mut source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path)?)
    };
    let mut head = Vec::new();
    source.by_ref().take(HEAD).read_to_end(&mut head)?;
    if let Some(encoding) = wide_encoding(&head) {
        let cause = format!("it is {encoding}; convert it with `iconv -f {encoding} -t UTF-8`");
        return Err(io::Error::new(ErrorKind::InvalidData, cause));
    }
    let head = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&head).to_vec();
    Ok(Cursor::new(head).chain(source))
}

/// Goes by the byte-order mark, or else by the zeros between ASCII characters.
fn wide_encoding(head: &[u8]) -> Option<&'static str> {
    let starts = regex_set!(
        r"(?-u)^(?:\xFF\xFE\x00\x00|(?:[\s -~]\x00{3}){4})",
        r"(?-u)^(?:\x00\x00\xFE\xFF|(?:\x00{3}[\s -~]){4})",
        r"(?-u)^(?:\xFF\xFE|(?:[\s -~]\x00){4})",
        r"(?-u)^(?:\xFE\xFF|(?:\x00[\s -~]){4})",
    );
    let index = starts.matches(head).iter().next()?;
    Some(["UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE"][index])
}
