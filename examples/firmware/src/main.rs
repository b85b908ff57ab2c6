//! Reads a modem and a satellite receiver a byte at a time, on a Cortex-M0 with no allocator.
//!
//! Invented recordings stand in for the two UARTs. The program checks what it makes of them, and
//! reports through semihosting.

#![no_std]
#![no_main]

mod line;
mod modem;
mod receiver;

use core::hint::black_box;
use core::panic::PanicInfo;

use cortex_m_semihosting::{debug, hprintln};
use modem::Reply;
use receiver::Fix;
use regex_macro::{Status, bytes};

const MODEM: &[u8] = b"\xFF\x00boot 2.1\r\n+CPIN: READY\r\n\
    \r\n+CSQ: 17,0\r\n\r\nOK\r\n\
    \r\n+CSQ: 32,0\r\n\
    \r\n+CREG: 2,5,\"1A2F\"\r\n\r\n+CREG: 0,1\r\n\
    \r\n+CME ERROR: 10\r\n";

/// The third sentence is of another kind, and the fourth has a wrong checksum.
const RECEIVER: &[u8] = b"0,E,1*4F\r\n\
    $GNGGA,091245.00,4722.614,N,00832.502,E,1,09,0.9,408.3,M,47.3,M,,*78\r\n\
    $GNVTG,231.8,T,,M,6.5,N,12.0,K,A*2B\r\n\
    $GNGGA,091246.00,4722.614,N,00832.502,E,1,09,0.9,408.3,M,47.3,M,,*78\r\n\
    $GPGGA,091240.00,,,,,0,00,99.9,,,,,,*51\r\n";

/// A sentence that outgrows the buffer.
const RUNAWAY: &[u8] = b"$GNGGA,091244.00,,,,,0,00,\
    0000000000000000000000000000000000000000000000000000000000000000000000000000000000000000\r\n";

/// Bytes that the optimiser cannot foresee.
fn uart(recording: &'static [u8]) -> impl Iterator<Item = u8> {
    black_box(recording).iter().copied()
}

fn check_modem() {
    let mut wire = uart(MODEM);

    // The boot messages can be of any length, and waiting through them takes no buffer.
    let mut ready = bytes::regex!(r"\r\n\+CPIN: READY\r\n", optimize = size).stream();
    assert!(wire.any(|byte| ready.feed(&[byte]) == Status::Matched));

    let mut replies = modem::replies(wire);
    for expected in [
        Ok(Reply::Signal {
            strength: 17,
            errors: 0,
        }),
        Ok(Reply::Done),
        Err(regex_macro::FromRegexError::NoMatch),
        Ok(Reply::Registration {
            state: 5,
            area: Some(modem::Hex(0x1A2F)),
        }),
        Ok(Reply::Registration {
            state: 1,
            area: None,
        }),
        Ok(Reply::Failed(Some(10))),
    ] {
        let reply = replies.next();
        hprintln!("modem: {:?}", reply);
        assert_eq!(reply, Some(expected));
    }
    assert_eq!(replies.next(), None);
}

fn check_receiver() {
    let mut expected = [
        Fix {
            time: 91_245,
            latitude: Some(47_376_900),
            longitude: Some(8_541_700),
            satellites: 9,
        },
        Fix {
            time: 91_240,
            latitude: None,
            longitude: None,
            satellites: 0,
        },
    ]
    .into_iter();
    let too_long = receiver::read(uart(RUNAWAY).chain(uart(RECEIVER)), |fix| {
        hprintln!("receiver: {:?}", fix);
        assert_eq!(Some(fix), expected.next());
    });
    assert_eq!((too_long, expected.next()), (1, None));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    check_modem();
    check_receiver();
    hprintln!("all answers are right");
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
