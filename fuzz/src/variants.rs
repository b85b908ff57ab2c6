//! A pattern or a set under several options, behind the public types.

use checks::{SetSubject, Subject, Variants};
use regex_core::compiler::{Form, Formula, Haystack, Optimize, Options, plan, plan_set};
use regex_macro::engine as rt;
use regex_macro::{LargeRegex, Regex, RegexSet, bytes};

use crate::care::Care;
use crate::dice::Dice;
use crate::engine::Engine;
use crate::set_engine::SetEngine;
use crate::steps::MAX_NODES;
use crate::store::Store;

/// The most groups in a pattern, group 0 included.
const GROUPS: usize = 40;

pub type Settings = [(Options, Care); 3];

/// The plain simulation, the options that users get, and a choice of the input.
pub fn settings(dice: &mut Dice<'_>, haystack: Haystack) -> Settings {
    use {Care::*, Form::*, Optimize::*};
    let usual = Options {
        haystack,
        ..Options::default()
    };
    let plain = Options {
        form: Some(Simulation),
        plain: true,
        ..usual
    };
    let varied = Options {
        haystack,
        optimize: dice.pick(&[Speed, Speed, Size]),
        form: [Code, Table, Depth, Lazy, Simulation]
            .get(dice.below(7))
            .copied(),
        plain: dice.below(5) == 4,
    };
    [
        (plain, Usual),
        (usual, Usual),
        (varied, dice.pick(&[Usual, Impatient, Always])),
    ]
}

/// Gives `None` if the pattern is refused, or too large for the fuzzer.
pub fn regex(
    store: &Store,
    formula: &Formula,
    source: &str,
    settings: Settings,
) -> Option<Variants<dyn Subject>> {
    each(store, settings, |options, care| {
        let plan = plan(formula, options).ok()?;
        if plan.parts.image.len > MAX_NODES || plan.groups.names.len() > GROUPS {
            return None;
        }
        let sieve = crate::filter::sieve(&plan.sieve);
        let engine = Engine::new(store, plan, source, care);
        Some(match options.haystack {
            Haystack::Str => {
                let regex = store.one(Regex::from_engine(engine, sieve));
                store.one::<&LargeRegex<GROUPS>>(regex) as &dyn Subject
            }
            Haystack::Bytes => {
                let regex = store.one(bytes::Regex::from_engine(engine, sieve));
                store.one::<&bytes::Regex<dyn rt::Engine, GROUPS>>(regex)
            }
        })
    })
}

/// Likewise.
pub fn set(
    store: &Store,
    formulas: &[Formula],
    sources: &[String],
    settings: Settings,
) -> Option<Variants<dyn SetSubject>> {
    each(store, settings, |options, care| {
        let plan = plan_set(formulas, options).ok()?;
        if plan.parts.image.len > MAX_NODES {
            return None;
        }
        let engine = SetEngine::new(store, plan, sources, care);
        Some(match options.haystack {
            Haystack::Str => {
                let set = store.one(RegexSet::from_engine(engine));
                store.one::<&RegexSet>(set) as &dyn SetSubject
            }
            Haystack::Bytes => {
                let set = store.one(bytes::RegexSet::from_engine(engine));
                store.one::<&bytes::RegexSet>(set)
            }
        })
    })
}

fn each<T: ?Sized>(
    store: &Store,
    settings: Settings,
    build: impl Fn(Options, Care) -> Option<&'static T>,
) -> Option<Variants<T>> {
    let variants = settings.iter().map(|&(options, care)| {
        Some((
            store.text(&format!("{options:?}, {care:?}")),
            build(options, care)?,
        ))
    });
    Some(store.all(variants.collect::<Option<Vec<_>>>()?))
}
