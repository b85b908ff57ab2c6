//! The rules of a lexer, in the order written, and the check that each can win.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use regex_core::compiler::{self, Formula, Haystack, Hidden, LexerPlan, Options};
use syn::{Attribute, Data, DeriveInput, Variant};

use crate::{
    derive::{
        attributes::{self, Container, assignment, is_punct},
        shapes::{Inherited, Shape},
        values::is_special,
    },
    error::{Error, Extent, Result},
    input::{Arguments, Definitions, Pattern, Setting},
};

/// The most rules that an error names.
const MAX_NAMED: usize = 4;

pub struct Rules<'a> {
    pub list: Vec<Rule>,
    pub variants: Vec<(&'a Ident, Shape<'a>)>,
    pub options: Options,
    /// Items that have to go with the code.
    pub witnesses: TokenStream,
}

pub struct Rule {
    /// Its place among the variants. Skipped text has none.
    pub variant: Option<usize>,
    pub formula: Formula,
    pub extent: Extent,
    /// What errors quote.
    source: String,
}

pub fn is_skip(argument: &[TokenTree]) -> bool {
    matches!(argument, [TokenTree::Ident(name), ..] if name == "skip")
}

impl<'a> Rules<'a> {
    pub fn parse(input: &'a DeriveInput, krate: &TokenStream) -> Result<Self> {
        let name = &input.ident;
        let Data::Enum(data) = &input.data else {
            let message = "expected an enum, with a variant for each kind of token";
            return Err(Error::new(name.span(), message));
        };
        let Container { arguments, own, .. } = Container::parse(input, is_skip)?;
        let stray = attributes::named("token", &input.attrs).map(Extent::of);
        if let Some(at) = stray
            .chain(arguments.patterns.iter().map(|own| own.extent))
            .next()
        {
            let message = "a rule goes on a variant\n\
                           help: for text that is no token, write `#[pattern(skip = \"...\")]`";
            return Err(Error::new(at, message));
        }
        let inherited = Inherited {
            definitions: arguments.definitions,
            settings: arguments.settings,
        };
        let mut rules = Rules {
            list: Vec::new(),
            variants: Vec::new(),
            options: Setting::apply(&inherited.settings, Options::default())?,
            witnesses: inherited.definitions.witnesses(krate),
        };
        for skip in own {
            rules.add_skip(&skip, &inherited.definitions, krate)?;
        }
        for variant in &data.variants {
            rules.add_variant(variant, &inherited, krate)?;
        }
        if rules.list.iter().all(|rule| rule.variant.is_none()) {
            let message = format!(
                "`{name}` needs a variant with a `#[token(\"...\")]` or a `#[pattern(\"...\")]`"
            );
            return Err(Error::new(name.span(), message));
        }
        Ok(rules)
    }

    fn add_skip(
        &mut self,
        skip: &[TokenTree],
        shared: &Definitions,
        krate: &TokenStream,
    ) -> Result<()> {
        let Some((name, value)) = assignment(skip) else {
            return Err(Error::new(skip[0].span(), "expected `skip = \"...\"`"));
        };
        let mut arguments = Arguments::none(name.span());
        arguments
            .patterns
            .push(attributes::pattern(name.span(), value)?);
        arguments.expand(shared)?;
        self.witnesses
            .extend(arguments.definitions.witnesses(krate));
        let pattern = arguments.patterns.remove(0);
        let formula = pattern.formula(Haystack::Str)?;
        self.witnesses.extend(pattern.warnings(&formula));
        self.list.push(Rule::of_pattern(None, (pattern, formula)));
        Ok(())
    }

    fn add_variant(
        &mut self,
        variant: &'a Variant,
        inherited: &Inherited,
        krate: &TokenStream,
    ) -> Result<()> {
        let (name, index) = (&variant.ident, Some(self.variants.len()));
        let mut arguments = Arguments::none(name.span());
        // The rule of each `#[token]`, and a gap for each pattern.
        let mut order = Vec::new();
        for attribute in &variant.attrs {
            if attribute.path().is_ident("token") {
                order.push(Some(self.token(attribute, index, krate)?));
            } else if attribute.path().is_ident("pattern") {
                let (tokens, before) = (attributes::contents(attribute)?, arguments.patterns.len());
                check_options(&tokens)?;
                arguments.read(tokens)?;
                order.extend(arguments.patterns[before..].iter().map(|_| None));
            }
        }
        if order.is_empty()
            && attributes::named("pattern", &variant.attrs)
                .next()
                .is_some()
        {
            arguments.exactly::<1>()?;
        }
        if let Some(setting) = arguments.settings.first() {
            let message = format!(
                "`{}` goes on the enum, whose rules are one automaton",
                setting.name
            );
            return Err(Error::new(setting.name.span(), message));
        }
        let mut shape = Shape::new(
            quote!(Self::#name),
            &variant.fields,
            arguments,
            inherited,
            krate,
        )?;
        let mut patterns = std::mem::take(&mut shape.patterns).into_iter();
        for token in order {
            let pattern = || {
                patterns
                    .next()
                    .map(|pattern| Rule::of_pattern(index, pattern))
            };
            self.list.extend(token.or_else(pattern));
        }
        self.witnesses.extend(shape.witnesses.clone());
        self.variants.push((name, shape));
        Ok(())
    }

    /// The rule of a `#[token("...")]`.
    fn token(
        &mut self,
        attribute: &Attribute,
        variant: Option<usize>,
        krate: &TokenStream,
    ) -> Result<Rule> {
        let (tokens, at) = (attributes::contents(attribute)?, Extent::of(attribute));
        check_options(&tokens)?;
        if attributes::split(tokens.clone()).len() != 1 || !is_text(tokens.clone()) {
            let message = "a `#[token]` is one literal text\n\
                           help: repeat the attribute for another, or write a `#[pattern]`";
            return Err(Error::new(at, message));
        }
        // As a fragment's does, its text may come from a macro, which may have read a file.
        let mut arguments = Arguments::none(at.0);
        arguments.read(tokens)?;
        let [text] = arguments.exactly()?;
        let (source, extent) = (text.source(), text.extent);
        if !source.contains("(?&") {
            arguments.expand(&Definitions::default())?;
            self.witnesses
                .extend(arguments.definitions.witnesses(krate));
        }
        let escaped = source
            .chars()
            .flat_map(|c| is_special(c).then_some('\\').into_iter().chain([c]));
        let tree = compiler::parse(&String::from_iter(escaped), Haystack::Str);
        Ok(Rule {
            variant,
            formula: Formula::Pattern(tree.map_err(|error| Error::new(extent, error))?),
            extent,
            source,
        })
    }

    /// The plan, or an error on the rule at fault.
    pub fn plan(&self, name: Span) -> Result<LexerPlan> {
        let formulas = Vec::from_iter(self.list.iter().map(|rule| rule.formula.clone()));
        let skips = self.list.iter().filter(|rule| rule.variant.is_none());
        compiler::plan_lexer(&formulas, skips.count(), self.options)
            .map_err(|error| self.blame(name, error))?
            .map_err(|hidden| self.explain(hidden))
    }

    /// Puts an `error` about the rules together on one that has it alone, or else on the enum.
    fn blame(&self, name: Span, error: compiler::Error) -> Error {
        let fails =
            |rule: &&Rule| compiler::plan_whole(&rule.formula, self.options).err() == Some(error);
        let at = self.list.iter().find(fails).map(|rule| rule.extent);
        Error::new(at.unwrap_or(name.into()), error)
    }

    fn explain(&self, Hidden { rule, by }: Hidden) -> Error {
        let mut rivals =
            Vec::from_iter(by.iter().take(MAX_NAMED).map(|&rival| self.describe(rival)));
        rivals.extend((by.len() > MAX_NAMED).then(|| "another".into()));
        let variant = |rule: usize| self.list[rule].variant;
        let help = match by.first() {
            None => "an empty match is no token, so make it take at least one character".into(),
            Some(&first) if first > rule => {
                "the longest match wins; remove it, or narrow the other".into()
            }
            Some(&first) if variant(first) == variant(rule) => "remove it".into(),
            Some(&first) => match variant(first) {
                None => "skipped text wins a tie, so narrow the `skip` pattern".to_string(),
                Some(rival) => format!(
                    "of two matches as long, the earlier rule wins; move it above `{}`",
                    self.variants[rival].0
                ),
            },
        };
        let cause = match rivals.is_empty() {
            true => "it matches no text".into(),
            false => format!("it is hidden by {}", rivals.join(", or by ")),
        };
        let message = format!(
            "{} can never win: {cause}\nhelp: {help}",
            self.describe(rule)
        );
        Error::new(self.list[rule].extent, message)
    }

    fn describe(&self, rule: usize) -> String {
        let Rule {
            variant, source, ..
        } = &self.list[rule];
        let mut shown = String::new();
        for c in source.chars().take(40) {
            match c.is_control() {
                true => shown.extend(c.escape_debug()),
                false => shown.push(c),
            }
        }
        let cut = if source.chars().count() > 40 {
            "..."
        } else {
            ""
        };
        match variant {
            Some(variant) => format!("the rule `{shown}{cut}` of `{}`", self.variants[*variant].0),
            None => format!("the `skip` rule `{shown}{cut}`"),
        }
    }
}

impl Rule {
    fn of_pattern(variant: Option<usize>, (pattern, formula): (Pattern, Formula)) -> Rule {
        Rule {
            variant,
            formula,
            extent: pattern.extent,
            source: pattern.source(),
        }
    }
}

/// Whether `tokens` have none of the operators of a Boolean combination.
fn is_text(tokens: TokenStream) -> bool {
    tokens
        .into_iter()
        .enumerate()
        .all(|(index, token)| match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                is_text(group.stream())
            }
            TokenTree::Group(_) => index > 0,
            _ => {
                !['|', '&', '='].iter().any(|&c| is_punct(&token, c))
                    && (index > 0 || !is_punct(&token, '!'))
            }
        })
}

/// Says what to write for an option that belongs elsewhere, or that logos has.
fn check_options(tokens: &TokenStream) -> Result<()> {
    for (argument, _) in attributes::split(tokens.clone()).into_iter() {
        let is_closure = argument.first().is_some_and(|first| is_punct(first, '|'));
        let Some(first) = argument.first() else {
            continue;
        };
        let is_fragment = assignment(&argument)
            .is_some_and(|(_, value)| value.iter().any(|token| token.to_string().contains('"')));
        let message = match first.to_string().as_str() {
            "skip" => "`skip` goes on the enum, as in `#[pattern(skip = \" +\")]`",
            "split" | "radix" | "with" if !is_fragment => {
                "this option goes on a field of the variant"
            }
            "priority" if !is_fragment => {
                "a rule has no `priority`\nhelp: the longest match wins, and then the earlier rule"
            }
            "ignore" if !is_fragment => "flags go in a pattern, as in `#[pattern(\"(?i)select\")]`",
            "allow_greedy" if !is_fragment => "any repeat is allowed, so remove this option",
            name if is_closure || (name == "callback" && !is_fragment) => {
                "a rule has no callback\n\
                 help: a field is parsed by its type, or by `#[pattern(with = function)]` on it"
            }
            _ => continue,
        };
        return Err(Error::new(first.span(), message));
    }
    Ok(())
}
