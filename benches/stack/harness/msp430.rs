//! An MSP430 in mspdebug's simulator, which has a console and stops at a breakpoint on `stop`.

pub const GAP: usize = 32;

const CONSOLE: *mut u8 = 0xFF as *mut u8;

static mut MEMORY: [u8; crate::MEMORY] = [0; crate::MEMORY];

core::arch::global_asm!(include_str!("msp430.s"));

pub fn floor() -> usize {
    &raw const MEMORY as usize + crate::MEMORY
}

pub fn print(bytes: &[u8]) {
    for &byte in bytes {
        unsafe { CONSOLE.write_volatile(byte) };
    }
}

#[unsafe(no_mangle)]
extern "C" fn run() {
    print(b"\n");
    crate::cases(unsafe { &mut *&raw mut MEMORY });
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn stop() -> !;
    }
    stop()
}
