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
    first_argument(ty).filter(|_| is_named(ty, "Option"))
}

/// Whether this is `Cow<str>`, with any lifetime.
pub fn is_cow(ty: &Type) -> bool {
    is_named(ty, "Cow") && first_argument(ty).is_some_and(|ty| is_named(ty, "str"))
}

pub fn is_array(ty: &Type) -> bool {
    matches!(ungrouped(ty), Type::Array(_))
}

/// The `T` of `[T; N]`, `Vec<T>` or `Box<[T]>`.
pub fn item(ty: &Type) -> Option<&Type> {
    match (ungrouped(ty), first_argument(ty).map(ungrouped)) {
        (Type::Array(array), _) => Some(&array.elem),
        (_, Some(Type::Slice(slice))) => Some(&slice.elem),
        (_, argument) => argument,
    }
}

/// The first of the generic arguments that is a type.
fn first_argument(ty: &Type) -> Option<&Type> {
    let PathArguments::AngleBracketed(generics) = &last_segment(ty)?.arguments else {
        return None;
    };
    generics.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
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
