//! A Cortex-M0 in QEMU, which prints and exits by semihosting.

pub const GAP: usize = 64;

const WRITE_CHARACTER: usize = 3;
const EXIT: usize = 0x18;

static mut MEMORY: [u8; crate::MEMORY] = [0; crate::MEMORY];

#[unsafe(link_section = ".vectors")]
#[used]
static VECTORS: [extern "C" fn() -> !; 3] = [start, fail, fail];

pub fn floor() -> usize {
    &raw const MEMORY as usize + crate::MEMORY
}

fn semihost(call: usize, argument: usize) {
    unsafe { core::arch::asm!("bkpt 0xAB", inout("r0") call => _, in("r1") argument) }
}

pub fn print(bytes: &[u8]) {
    for byte in bytes {
        semihost(WRITE_CHARACTER, &raw const *byte as usize);
    }
}

#[unsafe(no_mangle)]
extern "C" fn start() -> ! {
    crate::cases(unsafe { &mut *&raw mut MEMORY });
    loop {
        semihost(EXIT, 0x20026);
    }
}

extern "C" fn fail() -> ! {
    loop {
        semihost(EXIT, 0x20023);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    fail()
}
