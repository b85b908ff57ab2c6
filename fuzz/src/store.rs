//! Lends data as `'static`, which the run time asks for. Leaking it would fill the memory.

use std::any::Any;
use std::cell::RefCell;

pub struct Store(RefCell<Vec<Box<dyn Any>>>);

impl Drop for Store {
    /// The lazy DFA knows a pattern by its address, which another may get next.
    fn drop(&mut self) {
        regex_macro::engine::empty_caches();
    }
}

impl Store {
    /// # Safety
    ///
    /// Nothing that a method returns may be used once the store is dropped.
    pub unsafe fn new() -> Store {
        Store(RefCell::default())
    }

    pub fn all<T: 'static>(&self, items: impl IntoIterator<Item = T>) -> &'static [T] {
        let items = Vec::from_iter(items);
        let (start, len) = (items.as_ptr(), items.len());
        self.0.borrow_mut().push(Box::new(items));
        // SAFETY: the items stay in place, unchanged, for as long as the store lives.
        unsafe { std::slice::from_raw_parts(start, len) }
    }

    pub fn one<T: 'static>(&self, item: T) -> &'static T {
        &self.all([item])[0]
    }

    pub fn copy<T: Copy + 'static>(&self, items: &[T]) -> &'static [T] {
        self.all(items.iter().copied())
    }

    pub fn array<const N: usize>(&self, bytes: &[u8]) -> &'static [u8; N] {
        self.copy(bytes).try_into().expect("the length is fixed")
    }

    pub fn text(&self, text: &str) -> &'static str {
        self.one(text.to_string())
    }
}
