//! Pairs each field with its group.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use regex_core::compiler::Groups;
use syn::{Field, Fields, Member, Type, ext::IdentExt};

use crate::{
    error::{Error, Extent, Result},
    types,
};

/// The `field: value,` list, which reads `__haystack` and `__groups`. Adds to `parsed` the types
/// that need `FromStr`.
pub fn values<'a>(
    fields: &'a Fields,
    groups: &Groups,
    krate: &TokenStream,
    parsed: &mut Vec<&'a Type>,
) -> Result<TokenStream> {
    let mut values = TokenStream::new();
    for (field, member) in fields.iter().zip(fields.members()) {
        let (name, group) = find_group(field, &member, groups)?;
        let content = types::option_content(&field.ty);
        if content.is_none() && !groups.always[group] {
            let message = format!(
                "the group of field `{name}` may take no part in a match\n\
                 help: make the field an `Option`"
            );
            return Err(Error::new(Extent::of(&field.ty), message));
        }
        let group = Literal::usize_unsuffixed(group);
        let ty = content.unwrap_or(&field.ty);
        let mut value = if types::is_str(ty) {
            quote!(#krate::__private::borrow_field(__haystack, __groups[#group]))
        } else {
            parsed.push(ty);
            quote!(#krate::__private::parse_field::<#ty>(__haystack, __groups[#group], #name)?)
        };
        if content.is_some() {
            value = quote! {
                if #krate::__private::is_present(__groups[#group]) {
                    ::core::option::Option::Some(#value)
                } else {
                    ::core::option::Option::None
                }
            };
        }
        values.extend(quote!(#member: #value,));
    }
    Ok(values)
}

/// The name of a field in messages, and the number of its group.
fn find_group(field: &Field, member: &Member, groups: &Groups) -> Result<(String, usize)> {
    match member {
        Member::Named(ident) => {
            let name = ident.unraw().to_string();
            match groups
                .names
                .iter()
                .position(|known| known.as_ref() == Some(&name))
            {
                Some(group) => Ok((name, group)),
                None => Err(Error::new(ident.span(), no_such_name(&name, groups))),
            }
        }
        Member::Unnamed(position) => {
            let (position, group) = (position.index, position.index as usize + 1);
            if group < groups.names.len() {
                return Ok((position.to_string(), group));
            }
            let message = format!("the pattern has no group {group} for field `{position}`");
            Err(Error::new(Extent::of(&field.ty), message))
        }
    }
}

fn no_such_name(name: &str, groups: &Groups) -> String {
    let known = Vec::from_iter(
        groups
            .names
            .iter()
            .flatten()
            .map(|name| format!("`{name}`")),
    );
    let help = if known.is_empty() {
        format!("name one with `(?<{name}>...)`, outside any Boolean combination")
    } else {
        format!("its named groups are {}", known.join(", "))
    };
    format!("the pattern has no group named `{name}`\nhelp: {help}")
}
