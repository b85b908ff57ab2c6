//! Recognises the few types that change an expansion. A macro sees only how a type is spelled.

use syn::{GenericArgument, PathArguments, PathSegment, Type};

/// Whether this is `&str`, with any lifetime.
pub fn is_str(ty: &Type) -> bool {
    referent(ty).is_some_and(|ty| is_named(ty, "str"))
}

/// Whether this is `&[u8]`, with any lifetime.
pub fn is_bytes(ty: &Type) -> bool {
    matches!(referent(ty), Some(Type::Slice(slice)) if is_named(&slice.elem, "u8"))
}

/// Whether this is a path that ends in `name`.
pub fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

/// The `T` of `Option<T>`.
pub fn option_content(ty: &Type) -> Option<&Type> {
    let segment = last_segment(ty).filter(|segment| segment.ident == "Option")?;
    let PathArguments::AngleBracketed(generics) = &segment.arguments else {
        return None;
    };
    match generics.args.first()? {
        GenericArgument::Type(content) => Some(content),
        _ => None,
    }
}

fn referent(ty: &Type) -> Option<&Type> {
    match ungrouped(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => {
            Some(ungrouped(&reference.elem))
        }
        _ => None,
    }
}

fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match ungrouped(ty) {
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}

fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(paren) => ungrouped(&paren.elem),
        _ => ty,
    }
}
