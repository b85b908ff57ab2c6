//! The host. The cases run on a thread with far more stack than any may take.

use std::io::Write;

pub const GAP: usize = if cfg!(debug_assertions) { 512 } else { 64 };

pub fn floor() -> usize {
    0
}

pub fn print(bytes: &[u8]) {
    std::io::stdout().write_all(bytes).unwrap();
}

pub fn start() {
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    thread.spawn(|| crate::cases(&mut vec![0; crate::MEMORY])).unwrap().join().unwrap();
}
