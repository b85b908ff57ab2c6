//! Visits a syntax tree with its flags, and collects the sites.

use super::classes::{self, range};
use super::site::Site;
use super::{escapes, flags, repeats};
use crate::compiler::syntax::extended::Parsed;
use alloc::vec::Vec;
use core::ops::Range;
use regex_syntax::ast::{AssertionKind, Ast, ClassSetItem, Flag, Flags, Literal, LiteralKind};

/// Each place in `pattern` that was probably meant otherwise.
pub fn sites(pattern: &str, parsed: &Parsed) -> Vec<Site> {
    // What is wrong with the rest of such a pattern shows once its comments are out of the way.
    if let Some(site) = flags::not_verbose(pattern) {
        return Vec::from([site]);
    }
    let mut walk = Walk {
        pattern,
        sites: Vec::from_iter(flags::delimiters(pattern)),
        scope: Scope {
            unicode: true,
            ..Scope::default()
        },
        settings: Vec::new(),
        has_text: false,
        means_angles: parsed.has_arounds,
        names_controls: false,
        lays_out_classes: false,
    };
    walk.items(core::slice::from_ref(&parsed.ast));
    let mut sites = walk.sites;
    flags::trailing(pattern, &parsed.ast, &mut sites);
    for setting in walk.settings {
        match setting.kind {
            Kind::MultiLine if setting.has_dot && !setting.matters => {
                sites.push(flags::dot_all(pattern, setting.range))
            }
            Kind::Crlf { ends_branch } if ends_branch || !setting.matters => {
                sites.push(flags::recursion(setting.range, setting.matters))
            }
            _ => {}
        }
    }
    for (cause, is_plain) in [
        (&escapes::ANGLE, !walk.means_angles),
        (&escapes::VERTICAL_TAB, walk.names_controls),
        (&classes::DROPPED_SPACE, walk.lays_out_classes),
    ] {
        sites.retain(|site| !is_plain || site.cause != cause);
    }
    sites
}

/// The flags at a place. Those that may turn out to affect nothing are indices of settings.
#[derive(Clone, Copy, Default)]
struct Scope {
    verbose: bool,
    unicode: bool,
    swapped: bool,
    dot_all: bool,
    multi_line: Option<usize>,
    crlf: Option<usize>,
}

/// A place that turns a flag on.
struct Setting {
    kind: Kind,
    range: Range<usize>,
    /// Whether it changes the meaning of anything.
    matters: bool,
    /// Whether it reaches a `.` that stops at a newline.
    has_dot: bool,
}

enum Kind {
    MultiLine,
    /// A `(?R)` that comes after some text, as a recursion has to.
    Crlf {
        ends_branch: bool,
    },
}

struct Walk<'p> {
    pattern: &'p str,
    sites: Vec<Site>,
    scope: Scope,
    settings: Vec<Setting>,
    /// Whether something that matches text has come.
    has_text: bool,
    /// Whether the pattern comes from an engine, or an author, for whom `\<` is a character.
    means_angles: bool,
    /// Whether it names other control characters, so that `\v` is one more.
    names_controls: bool,
    /// Whether some class has spaces as layout, so that its author knows that they are dropped.
    lays_out_classes: bool,
}

impl Walk<'_> {
    /// Visits the items of one branch. The parser has bounded the recursion.
    fn items(&mut self, items: &[Ast]) {
        for (index, item) in items.iter().enumerate() {
            match item {
                Ast::Empty(_) => {}
                Ast::Concat(concat) => self.items(&concat.asts),
                Ast::Alternation(alternation) => {
                    for branch in &alternation.asts {
                        self.items(core::slice::from_ref(branch));
                    }
                }
                Ast::Repetition(repeat) => {
                    self.items(core::slice::from_ref(&repeat.ast));
                    self.sites
                        .extend(repeats::check(repeat, self.scope.swapped));
                }
                Ast::Group(group) => {
                    let outer = self.scope;
                    if let Some(flags) = group.flags() {
                        self.set(flags);
                    }
                    self.items(core::slice::from_ref(&group.ast));
                    self.scope = outer;
                }
                Ast::Flags(set) => {
                    self.set(&set.flags);
                    if self.has_text && self.pattern[range(&set.span)] == *"(?R)" {
                        let ends_branch = index + 1 == items.len();
                        self.scope.crlf = self.note(Kind::Crlf { ends_branch }, range(&set.span));
                    }
                }
                Ast::Assertion(assertion) => {
                    if let (AssertionKind::StartLine | AssertionKind::EndLine, Some(multi_line)) =
                        (&assertion.kind, self.scope.multi_line)
                    {
                        self.matters(Some(multi_line));
                        self.matters(self.scope.crlf);
                    } else if let Some(site) = escapes::angle(item) {
                        self.means_angles |= !escapes::bounds_a_word(items, index);
                        self.sites.push(site);
                    }
                }
                _ => self.text(&items[index..]),
            }
        }
    }

    /// Visits the first of `items`, which matches one character.
    fn text(&mut self, items: &[Ast]) {
        self.has_text = true;
        match &items[0] {
            Ast::Literal(literal) if literal.kind == LiteralKind::Verbatim && literal.c > '>' => {}
            Ast::Literal(literal) => {
                self.literal(literal, false);
                if self.scope.unicode {
                    self.sites.extend(escapes::utf8_bytes(items));
                }
            }
            Ast::Dot(_) if !self.scope.dot_all => {
                self.matters(self.scope.crlf);
                if let Some(setting) = self.scope.multi_line {
                    self.settings[setting].has_dot = true;
                }
            }
            Ast::ClassBracketed(class) => {
                let (members, is_laid_out) =
                    classes::check(self.pattern, class, self.scope.verbose, &mut self.sites);
                self.lays_out_classes |= is_laid_out;
                for member in members {
                    if let ClassSetItem::Literal(literal) = member {
                        self.literal(literal, true);
                    }
                }
            }
            _ => {}
        }
    }

    fn literal(&mut self, literal: &Literal, in_class: bool) {
        self.means_angles |= matches!(literal.c, '<' | '>')
            || (literal.kind == LiteralKind::Superfluous && literal.c != ' ');
        self.names_controls |= literal.c < ' ' && literal.c != '\x0B';
        self.sites
            .extend(escapes::vertical_tab(literal, in_class, self.scope.unicode));
    }

    fn set(&mut self, flags: &Flags) {
        let scope = &mut self.scope;
        for (flag, value) in [
            (Flag::IgnoreWhitespace, &mut scope.verbose),
            (Flag::Unicode, &mut scope.unicode),
            (Flag::SwapGreed, &mut scope.swapped),
            (Flag::DotMatchesNewLine, &mut scope.dot_all),
        ] {
            *value = flags.flag_state(flag).unwrap_or(*value);
        }
        match flags.flag_state(Flag::MultiLine) {
            Some(true) => {
                self.scope.multi_line = self.note(Kind::MultiLine, range(&flags.span));
                // Whoever also names `s` knows the two apart.
                if flags.flag_state(Flag::DotMatchesNewLine).is_some() {
                    self.matters(self.scope.multi_line);
                }
            }
            Some(false) => self.scope.multi_line = None,
            None => {}
        }
        if flags.flag_state(Flag::CRLF).is_some() {
            self.scope.crlf = None;
        }
    }

    fn note(&mut self, kind: Kind, range: Range<usize>) -> Option<usize> {
        self.settings.push(Setting {
            kind,
            range,
            matters: false,
            has_dot: false,
        });
        Some(self.settings.len() - 1)
    }

    fn matters(&mut self, setting: Option<usize>) {
        if let Some(setting) = setting {
            self.settings[setting].matters = true;
        }
    }
}
