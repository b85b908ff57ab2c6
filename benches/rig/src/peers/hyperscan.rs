//! Hyperscan's block mode, through its C interface.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

use crate::answer;

const SINGLE_MATCH: c_uint = 8;
const ALLOW_EMPTY: c_uint = 16;
const UTF8: c_uint = 32;
const UNICODE_CLASSES: c_uint = 64;
const BLOCK_MODE: c_uint = 1;

#[repr(C)]
struct CompileError {
    message: *mut c_char,
    /// The index of the pattern at fault, or a negative number.
    expression: c_int,
}

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        expressions: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        elements: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut *mut c_void,
        error: *mut *mut CompileError,
    ) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: *mut *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        data: *const c_char,
        length: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
    fn hs_free_compile_error(error: *mut CompileError) -> c_int;
    fn hs_free_scratch(scratch: *mut c_void) -> c_int;
    fn hs_free_database(database: *mut c_void) -> c_int;
}

pub struct Set {
    database: *mut c_void,
    scratch: *mut c_void,
    /// How many members are left out, since Hyperscan does not support them.
    pub refused: usize,
}

struct Member {
    id: c_uint,
    pattern: CString,
    flags: c_uint,
}

impl Set {
    /// Unicode mode is slower, so it is on only for haystacks that are not `ascii`.
    pub fn new(patterns: &[String], ascii: bool) -> Option<Set> {
        let members = (0..).zip(patterns).filter_map(|(id, pattern)| {
            let on_bytes = pattern.strip_prefix("(?-u)");
            let unicode = on_bytes.is_none() && !(ascii && pattern.is_ascii());
            let flags =
                SINGLE_MATCH | ALLOW_EMPTY | if unicode { UTF8 | UNICODE_CLASSES } else { 0 };
            Some(Member {
                id,
                pattern: CString::new(on_bytes.unwrap_or(pattern)).ok()?,
                flags,
            })
        });
        let mut members: Vec<Member> = members.collect();
        let database = loop {
            match compile(&members) {
                Ok(database) => break database,
                // It has `\b` only with ASCII classes.
                Err(Some(index)) if members[index].flags & UNICODE_CLASSES != 0 => {
                    members[index].flags &= !UNICODE_CLASSES;
                }
                Err(index) => drop(members.remove(index?)),
            }
        };
        let mut scratch = null_mut();
        // SAFETY: the database was just compiled, and a null scratch asks for a new one.
        assert_eq!(unsafe { hs_alloc_scratch(database, &mut scratch) }, 0);
        Some(Set {
            database,
            scratch,
            refused: patterns.len() - members.len(),
        })
    }

    /// The answer of [`Matches`](answer::Method::Matches).
    pub fn matches(&self, haystack: &str) -> usize {
        extern "C" fn add(id: c_uint, _: u64, _: u64, _: c_uint, digest: *mut c_void) -> c_int {
            // SAFETY: the context is the `digest` below, which nothing else uses during the scan.
            unsafe { *digest.cast::<usize>() += answer::members([id as usize]) };
            0
        }
        let mut digest = 0usize;
        let length = haystack
            .len()
            .try_into()
            .expect("the haystack is under 4 GiB");
        // SAFETY: the length is the haystack's, and no other scan has the scratch, as `Set` is not `Sync`.
        let status = unsafe {
            hs_scan(
                self.database,
                haystack.as_ptr().cast(),
                length,
                0,
                self.scratch,
                add,
                (&raw mut digest).cast(),
            )
        };
        assert_eq!(status, 0);
        digest
    }
}

impl Drop for Set {
    fn drop(&mut self) {
        // SAFETY: both came from Hyperscan, and are freed only here.
        unsafe {
            hs_free_scratch(self.scratch);
            hs_free_database(self.database);
        }
    }
}

/// A database, or the index of the member at fault if one is.
fn compile(members: &[Member]) -> Result<*mut c_void, Option<usize>> {
    let patterns: Vec<*const c_char> = members
        .iter()
        .map(|member| member.pattern.as_ptr())
        .collect();
    let (flags, ids): (Vec<c_uint>, Vec<c_uint>) = members
        .iter()
        .map(|member| (member.flags, member.id))
        .unzip();
    let (mut database, mut error) = (null_mut(), null_mut());
    // SAFETY: the three arrays have an element for each member, and a failure always sets `error`.
    unsafe {
        let count = members.len() as c_uint;
        if hs_compile_multi(
            patterns.as_ptr(),
            flags.as_ptr(),
            ids.as_ptr(),
            count,
            BLOCK_MODE,
            null(),
            &mut database,
            &mut error,
        ) == 0
        {
            return Ok(database);
        }
        let index = (*error).expression.try_into().ok();
        hs_free_compile_error(error);
        Err(index)
    }
}
