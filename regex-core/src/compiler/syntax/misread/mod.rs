//! Patterns that build, and mean something else in the engine that they probably came from.
//!
//! Each cause gives one warning, with two rewrites of the whole pattern: one has the meaning that
//! was probably meant, and the other keeps the present one. Neither gets that warning again.

mod classes;
mod escapes;
mod flags;
mod repeats;
mod site;
mod walk;

use super::extended::Parsed;
use super::{SyntaxError, foreign};
use alloc::{string::String, vec::Vec};
use repeats::POSSESSIVE;

/// The warnings for a pattern. A possessive repeat beside look-around is an error, since whoever
/// writes the one means the other, and no such pattern builds in the regex crate.
pub fn check(pattern: &str, parsed: &Parsed) -> Result<Vec<SyntaxError>, SyntaxError> {
    let sites = walk::sites(pattern, parsed);
    let (mut causes, mut warnings) = (Vec::new(), Vec::new());
    for first in &sites {
        if parsed.has_arounds && *first.cause == POSSESSIVE {
            let text =
                "a `+` after a repeat is ambiguous in a pattern with look-around or atomic groups";
            return Err(site::report(pattern, &sites, first, text));
        } else if !causes.contains(&first.cause) {
            causes.push(first.cause);
            warnings.push(site::report(pattern, &sites, first, first.cause.text));
        }
    }
    Ok(warnings)
}

/// `pattern` with each `+` after a repeat spelled out as `engine` reads it.
pub fn spell_possessives(pattern: &str, parsed: &Parsed, engine: foreign::Engines) -> String {
    site::rewrite(
        pattern,
        &walk::sites(pattern, parsed),
        &POSSESSIVE,
        &|site| {
            let is_counted = pattern[..site.range.start].ends_with('}');
            if is_counted && engine == foreign::ONIGURUMA {
                &site.kept
            } else {
                &site.meant
            }
        },
    )
}
