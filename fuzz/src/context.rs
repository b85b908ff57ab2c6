//! Says which pattern, options and haystack a panic is about, wherever it comes from.

use std::cell::RefCell;
use std::panic;
use std::sync::Once;

thread_local! {
    static LINES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// A line that a panic prints for as long as this lives.
pub struct Context(());

impl Context {
    pub fn new(line: impl ToString) -> Context {
        // libFuzzer's hook aborts, so nothing can be printed while unwinding.
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let abort = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                LINES.with_borrow(|lines| eprintln!("case: {}", lines.join("\n      ")));
                abort(info);
            }));
        });
        LINES.with_borrow_mut(|lines| lines.push(line.to_string()));
        Context(())
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        LINES.with_borrow_mut(Vec::pop);
    }
}
