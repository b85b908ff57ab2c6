//! Holds each part of a plan against the right answers.

use regex_core::compiler::{
    Error, Formula, Groups, Machine, Options, Plan, Search, plan, plan_test, plan_whole,
};
use regex_macro::engine::{self as rt, Span, Status, UNSET};

use crate::context::Context;
use crate::machine::{Finder, Role, Runner};
use crate::oracle::{Answers, Slots};
use crate::scan;
use crate::store::Store;

pub fn plans(formula: &Formula, options: Options, all: &[Answers]) {
    let _case = Context::new(format_args!("{options:?}"));
    // SAFETY: all that comes from the store is dropped before this function returns.
    let store = unsafe { Store::new() };

    let plan = match plan(formula, options) {
        Ok(plan) => plan,
        Err(Error::Empty) => {
            return each(all, |answers| {
                assert_eq!(answers.find(0), None, "refused as empty")
            });
        }
        Err(Error::Work | Error::Stack(_)) if !matches!(formula, Formula::Pattern(_)) => return,
        Err(error) => panic!("{error}"),
    };
    let Some(runner) = Runner::new(&plan.basis, &store) else {
        return;
    };
    facts(&plan, all);
    prefix(&plan.prefix, &plan.search, &runner, all);
    search(&plan.search, &runner, all);
    earliest(&runner.earliest(plan.earliest.as_ref()), &runner, all);
    stream(&plan, &runner, all);
    match &plan.whole {
        Some(machine) => whole(machine, Role::Longest, &runner, all),
        None => whole(&plan.prefix, Role::Prefix { earliest: false }, &runner, all),
    }
    groups(&plan, &runner, all);

    // The smaller plans share most of their code with that one, so they take their turn less often.
    if options.form.is_some() {
        return;
    }
    let plan = plan_whole(formula, options).expect("the pattern is within the limits");
    if let Some(runner) = Runner::new(&plan.basis, &store) {
        let role = match plan.basis.image.tags.len() {
            1 => Role::Longest,
            _ => Role::Tagged { whole: true },
        };
        whole(&plan.machine, role, &runner, all);
    }
    let plan = plan_test(formula, options).expect("the pattern is within the limits");
    if let (Some(runner), Machine::Code(_)) = (Runner::new(&plan.basis, &store), &plan.machine) {
        let attempt = runner.machine(&plan.machine, Role::Longest);
        each(all, |answers| {
            let found = attempt(&answers.haystack, 0, &mut []).is_ok();
            assert_eq!(found, answers.find(0).is_some(), "the bare test");
        });
    }
}

/// What the plan claims of every match.
fn facts(plan: &Plan, all: &[Answers]) {
    let Groups {
        always, static_len, ..
    } = &plan.groups;
    let (basis, (min, max)) = (&plan.basis, plan.basis.lengths);
    each(all, |answers| {
        assert_eq!(2 * always.len(), answers.slots, "the number of groups");
        let matches = answers.matches.iter().flatten().map(|(slots, _)| slots);
        for slots in matches.chain(&answers.whole) {
            let [start, end] = span(slots);
            let fits = (min..=max.unwrap_or(usize::MAX)).contains(&(end - start));
            assert!(fits, "{start}..{end} has a length outside {min}..={max:?}");
            assert!(!basis.starts_anchored || start == 0, "starts at {start}");
            let last = answers.haystack.len();
            assert!(!basis.ends_anchored || end == last, "ends at {end}");
            let set = || slots.iter().step_by(2).map(|&slot| slot != UNSET);
            let missing = set().zip(always).any(|(set, &always)| always && !set);
            assert!(!missing, "a group is missing from {slots:?}");
            let count = set().filter(|&set| set).count();
            assert!(static_len.is_none_or(|len| len <= count), "{count} groups");
        }
    });
}

pub fn prefix(machine: &Machine, search: &Search, runner: &Runner<'_>, all: &[Answers]) {
    for earliest in [false, true] {
        let attempt = runner.machine(machine, Role::Prefix { earliest });
        each(all, |answers| {
            for &at in starts(runner, answers) {
                let found = attempt(&answers.haystack, at, &mut [0]);
                let end = answers.prefix(at).map(|slots| slots[1]);
                assert_eq!(found.is_ok(), end.is_some(), "a match at {at}, {earliest}");
                assert!(
                    earliest || found.ok() == end,
                    "{found:?} at {at}, not {end:?}"
                );
                if let (Err(reached), true) = (found, resumable(search)) {
                    let lost = (at..reached).find(|&at| answers.prefix(at).is_some());
                    assert_eq!(lost, None, "resuming from {at} at {reached}");
                }
            }
        });
    }
}

pub fn search(search: &Search, runner: &Runner<'_>, all: &[Answers]) {
    if let Search::Attempts { scan, .. } = search {
        scan::check(scan, runner, all);
    }
    let find = match (search, search.linear()) {
        (Search::End(table), _) => runner.backward(table),
        (_, Some(linear)) => runner.linear(linear),
        (_, None) => return,
    };
    each(all, |answers| {
        for &start in &answers.starts {
            let found = find(&answers.haystack, start);
            assert_eq!(found, answers.find(start).map(span), "find from {start}");
        }
    });
}

fn earliest(find: &Finder<'_, usize>, runner: &Runner<'_>, all: &[Answers]) {
    each(all, |answers| {
        for &start in starts(runner, answers) {
            let found = find(&answers.haystack, start);
            assert_eq!(found, answers.earliest(start), "earliest from {start}");
        }
    });
}

fn stream(plan: &Plan, runner: &Runner<'_>, all: &[Answers]) {
    let stream = runner.stream(plan.earliest.as_ref());
    each(all, |answers| {
        let mut statuses = stream(&answers.haystack);
        let matched = statuses.pop() == Some(Status::Matched);
        assert_eq!(matched, answers.find(0).is_some(), "the end of the stream");
        let wrong = if matched {
            Status::Failed
        } else {
            Status::Matched
        };
        assert!(!statuses.contains(&wrong), "the stream said {statuses:?}");
    });
}

fn whole(machine: &Machine, role: Role, runner: &Runner<'_>, all: &[Answers]) {
    let attempt = runner.machine(machine, role);
    let has_groups = matches!(role, Role::Tagged { .. }) || runner.basis.image.tags.len() == 1;
    each(all, |answers| {
        let (haystack, mut slots) = (&answers.haystack, vec![UNSET; answers.slots]);
        let span = rt::whole(haystack, attempt(haystack, 0, tags(runner, &mut slots)));
        assert_eq!(span.is_some(), answers.whole.is_some(), "whole, {role:?}");
        if has_groups {
            assert_eq!(finish(runner, span, slots), answers.whole, "whole groups");
        }
    });
}

fn groups(plan: &Plan, runner: &Runner<'_>, all: &[Answers]) {
    let role = Role::Tagged { whole: false };
    match (&plan.whole_tagged, &plan.tagged) {
        (Some(machine), _) => whole(machine, Role::Tagged { whole: true }, runner, all),
        (None, Some(machine)) => whole(machine, role, runner, all),
        (None, None) => {}
    }
    let attempt = match &plan.tagged {
        Some(machine) => runner.machine(machine, role),
        None => runner.machine(&plan.prefix, Role::Prefix { earliest: false }),
    };
    // Only code makes the attempts of a search itself.
    let resumes = resumable(&plan.search) && matches!(plan.tagged, Some(Machine::Code(_)));
    each(all, |answers| {
        for &at in starts(runner, answers) {
            let mut slots = vec![UNSET; answers.slots];
            let found = attempt(&answers.haystack, at, tags(runner, &mut slots));
            if let (Err(reached), true) = (found, resumes) {
                let lost = (at..reached).find(|&at| answers.prefix(at).is_some());
                assert_eq!(lost, None, "resuming groups from {at} at {reached}");
            }
            let found = finish(runner, found.ok().map(|end| [at, end]), slots);
            assert_eq!(found.as_ref(), answers.prefix(at), "groups at {at}");
        }
    });
}

/// A machine gets the slots only if there are tags to write.
fn tags<'a>(runner: &Runner<'_>, slots: &'a mut [usize]) -> &'a mut [usize] {
    match runner.basis.image.tags.len() {
        1 => &mut [],
        _ => slots,
    }
}

/// Adds the span and the derived tags to what a machine wrote.
fn finish(runner: &Runner<'_>, span: Option<Span>, mut slots: Slots) -> Option<Slots> {
    let derived = runner.basis.derived.iter();
    let derived = derived.map(|tag| (tag.tag as usize, tag.base as usize, tag.offset));
    if rt::finish(span, &mut slots, &Vec::from_iter(derived)) {
        return Some(slots);
    }
    let clean = slots.iter().all(|&slot| slot == UNSET);
    assert!(clean, "a failed attempt wrote {slots:?}");
    None
}

/// Where generated code can start a machine.
pub fn starts<'a>(runner: &Runner<'_>, answers: &'a Answers) -> &'a [usize] {
    match runner.basis.starts_anchored {
        true => &[0],
        false => &answers.starts,
    }
}

fn resumable(search: &Search) -> bool {
    matches!(*search, Search::Attempts { resumable, .. } if resumable)
}

fn span(slots: &Slots) -> Span {
    [slots[0], slots[1]]
}

/// Runs `check` for each haystack.
pub fn each(all: &[Answers], check: impl Fn(&Answers)) {
    for answers in all {
        let _case = Context::new(format_args!("on \"{}\"", answers.haystack.escape_ascii()));
        check(answers);
    }
}
