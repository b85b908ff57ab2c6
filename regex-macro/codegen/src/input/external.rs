//! Text from outside the source: `include_str!` and `env!`.
//!
//! On stable Rust a macro can neither expand another nor declare what it has read. So it reads the
//! text itself, and leaves the user's call in the expansion, where rustc sees the dependency.

use std::{
    env::{self, VarError},
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::{
    error::{Error, Extent, Result},
    fragment::MAX_LENGTH,
};

/// The most entries of the package's folders to look at for the file that holds a call.
const MAX_VISITED: usize = 10_000;

/// A call of `include_str!` or `env!`, and what was read for it.
pub struct External {
    pub call: TokenStream,
    pub value: String,
}

impl External {
    /// An item that makes rustc read the same thing, and fails the build if it finds another text.
    pub fn witness(&self, krate: &TokenStream) -> TokenStream {
        let External { call, value } = self;
        quote!(const _: () = #krate::__private::assert_same_text(#call, #value);)
    }
}

/// The value of `env!(name)` or `env!(name, message)`.
pub fn variable(name: &str, message: Option<&str>, at: Extent) -> Result<String> {
    env::var(name).map_err(|error| match (error, message) {
        (_, Some(message)) => Error::new(at, message),
        (VarError::NotPresent, None) => Error::new(
            at,
            format!(
                "environment variable `{name}` is not defined at compile time\n\
                 help: set it for the build, or under `[env]` in .cargo/config.toml"
            ),
        ),
        (VarError::NotUnicode(_), None) => {
            Error::new(at, format!("environment variable `{name}` is not UTF-8"))
        }
    })
}

/// The value of `include_str!(path)`, where `path` is the value of `argument`.
///
/// rustc starts from the file of the outermost macro call, which a macro cannot ask for. That is
/// the file of some token of the call, unless all of them come from a macro in another file.
pub fn file(path: &str, argument: TokenStream, at: Extent) -> Result<String> {
    let places = if Path::new(path).is_absolute() {
        vec![PathBuf::from(path)]
    } else {
        let mut sources = Vec::new();
        add_sources(argument, &mut sources);
        // A token from another file than `include_str` was passed in by a caller further out.
        let own = at.0.unwrap().local_file();
        sources.retain(|source| Some(source) != own.as_ref());
        sources.extend(own);
        // Some versions of rust-analyzer name no file. A wrong guess cannot pass the witness.
        if sources.is_empty()
            && let Some(package) = env::var_os("CARGO_MANIFEST_DIR")
        {
            sources.extend(guess_source(package.into(), path));
        }
        Vec::from_iter(
            sources
                .iter()
                .map(|source| source.with_file_name("").join(path)),
        )
    };
    let rooted = format!("`include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/src/{path}\"))`");
    let Some(place) = places
        .iter()
        .find(|place| place.exists())
        .or(places.first())
    else {
        let message = format!(
            "cannot tell where `{path}` is: give its path from the package, as in {rooted}"
        );
        return Err(Error::new(at, message));
    };
    read(place).map_err(|error| {
        let message = match error.kind() {
            io::ErrorKind::NotFound if Path::new(path).is_relative() => {
                format!("cannot read `{path}`: no such file\n\
                    help: a path is relative to this source file; to start from the package, write {rooted}")
            }
            _ => format!("cannot read `{path}`: {error}"),
        };
        Error::new(at, message)
    })
}

/// A source file of the package that names `path`, and beside which that exists.
fn guess_source(package: PathBuf, path: &str) -> Option<PathBuf> {
    let (mut pending, mut done) = (vec![package], 0);
    while let Some(entry) = pending.get(done).filter(|_| done < MAX_VISITED).cloned() {
        done += 1;
        if entry.extension().is_some_and(|extension| extension == "rs") {
            if entry.with_file_name(path).is_file()
                && fs::read_to_string(&entry).is_ok_and(|code| code.contains(path))
            {
                return Some(entry);
            }
        } else if let Ok(children) = fs::read_dir(&entry) {
            for child in children.flatten() {
                let name = child.file_name();
                if name != "target" && !name.as_encoded_bytes().starts_with(b".") {
                    pending.push(child.path());
                }
            }
        }
    }
    None
}

fn add_sources(tokens: TokenStream, sources: &mut Vec<PathBuf>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => add_sources(group.stream(), sources),
            token => sources.extend(token.span().unwrap().local_file()),
        }
    }
}

fn read(path: &Path) -> io::Result<String> {
    // A pipe or a device may never end.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?
        .take(MAX_LENGTH as u64 + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() > MAX_LENGTH {
        return Err(io::Error::other("it is over the length limit of 1 MiB"));
    }
    String::from_utf8(bytes)
        .map_err(|_| io::Error::other("it is not UTF-8\nhelp: save it as UTF-8"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_file_to_start_from_the_package_is_searched() {
        let package = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
        let found = guess_source(package.clone(), "../fragment/table.rs");
        assert_eq!(found, Some(package.join("src/input/external.rs")));
        assert_eq!(guess_source(package, "absent.re"), None);
    }
}
