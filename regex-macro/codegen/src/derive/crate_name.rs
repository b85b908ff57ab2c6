//! The name under which the user's crate knows `regex-macro`.
//!
//! A derive has no `$crate`. But it runs inside rustc, whose command line pairs each dependency's
//! name with its file: `--extern rx=deps/libregex_macro-1f2e.rlib`. That is what rustc itself goes
//! by, so it is right for inherited, optional and per-target dependencies with no manifest to parse.

use std::{env, fs, path::Path};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{ext::IdentExt, parse::Parser};

const DEFAULT: &str = "regex_macro";

/// The path of the crate. Unless exactly one dependency fits, it has the usual name.
pub fn find() -> TokenStream {
    let arguments = env::args_os().filter_map(|argument| argument.into_string().ok());
    let arguments = Vec::from_iter(arguments.flat_map(|argument| {
        match argument
            .strip_prefix('@')
            .and_then(|file| fs::read_to_string(file).ok())
        {
            Some(lines) => lines.lines().map(String::from).collect(),
            None => vec![argument],
        }
    }));
    let name = renamed(&arguments).and_then(|name| Ident::parse_any.parse_str(name).ok());
    let name = name.unwrap_or_else(|| Ident::new(DEFAULT, Span::call_site()));
    quote!(::#name)
}

fn renamed(arguments: &[String]) -> Option<&str> {
    let separate = arguments
        .windows(2)
        .filter(|pair| pair[0] == "--extern")
        .map(|pair| &*pair[1]);
    let joined = arguments
        .iter()
        .filter_map(|argument| argument.strip_prefix("--extern="));
    let mut names = separate.chain(joined).filter_map(|dependency| {
        let (name, file) = dependency.split_once('=')?;
        let library = Path::new(file).file_stem()?.to_str()?.split('-').next()?;
        // A name may follow modifiers, as in `priv:rx`.
        name.rsplit(':')
            .next()
            .filter(|_| library.strip_prefix("lib") == Some(DEFAULT))
    });
    let first = names.next()?;
    names.all(|name| name == first).then_some(first)
}

#[cfg(test)]
mod tests {
    fn renamed(command: &str) -> Option<String> {
        super::renamed(&Vec::from_iter(command.split(' ').map(String::from))).map(String::from)
    }

    #[test]
    fn finds_the_one_dependency_that_is_this_crate() {
        let others = "--extern a=d/libregex_macro_codegen-1.so --extern proc_macro";
        assert_eq!(renamed(others), None);
        let command = format!("{others} --extern priv:rx=d/libregex_macro-1f.rmeta");
        assert_eq!(renamed(&command).as_deref(), Some("rx"));
        assert_eq!(
            renamed("--extern=rx=libregex_macro.rlib").as_deref(),
            Some("rx")
        );
    }

    #[test]
    fn does_not_choose_between_two() {
        let command = "--extern a=libregex_macro-1.rlib --extern b=libregex_macro-2.rlib";
        assert_eq!(renamed(command), None);
    }
}
