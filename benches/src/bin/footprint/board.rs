//! Builds probes into bare-metal programs, and runs them in QEMU.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt, fs};

use object::{Object, ObjectSection, ObjectSymbol, SectionKind};
use rig::project::ROOT;

use crate::probes::Probe;

pub struct Chip {
    target: &'static str,
    machine: &'static str,
    peer: &'static str,
}

pub const M0: Chip = Chip {
    target: "thumbv6m-none-eabi",
    machine: "microbit",
    peer: "proc-macro-regex = \"1.1\"",
};

/// regex-automata needs compare-and-swap, which the M0 lacks.
pub const M3: Chip = Chip {
    target: "thumbv7m-none-eabi",
    machine: "mps2-an385",
    peer: "regex-automata = { version = \"0.4\", default-features = false, features = [\"dfa-search\"] }",
};

/// Bytes, over those of a program whose probe does nothing.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub flash: usize,
    pub stack: usize,
    /// Whether it gave a wrong answer, which only a peer may.
    pub wrong: bool,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let note = if self.wrong { " (wrong answer)" } else { "" };
        write!(f, "{} / {}{note}", self.flash, self.stack)
    }
}

pub struct Board<'a> {
    chip: Chip,
    folder: PathBuf,
    inputs: &'a [&'a str],
    base: Cost,
}

impl<'a> Board<'a> {
    pub fn new(chip: Chip, inputs: &'a [&'a str]) -> Board<'a> {
        let folder = Path::new(ROOT)
            .join("benches/target/footprint")
            .join(chip.target);
        let manifest = format!(
            "[workspace]\n[package]\nname = \"probes\"\nedition = \"2024\"\n\
             [dependencies]\ncortex-m-rt = \"0.7\"\n{}\n\
             regex-macro = {{ path = \"{ROOT}/regex-macro\", default-features = false }}\n\
             [profile.release]\ncodegen-units = 1\nlto = true\nopt-level = \"s\"\npanic = \"abort\"\n",
            chip.peer
        );
        fs::create_dir_all(folder.join("src/bin"))
            .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
            .and_then(|()| {
                fs::copy(
                    format!("{ROOT}/examples/firmware/memory.x"),
                    folder.join("memory.x"),
                )
            })
            .expect("the target folder is writable");
        let mut board = Board {
            chip,
            folder,
            inputs,
            base: Cost::default(),
        };
        let nothing = Probe {
            body: "text.len()".into(),
            expected: Box::new(str::len),
            ours: true,
        };
        board.base = board.measure(&[nothing])[0];
        board
    }

    pub fn measure(&self, probes: &[Probe]) -> Vec<Cost> {
        let mut cargo = Command::new(env::var("CROSS_CARGO").unwrap_or("cargo".into()));
        cargo
            .args([
                "build",
                "--quiet",
                "--release",
                "--target",
                self.chip.target,
                "--target-dir",
                "target",
            ])
            .env("RUSTFLAGS", "-Clink-arg=-Tlink.x")
            .current_dir(&self.folder);
        for (index, probe) in probes.iter().enumerate() {
            let source = include_str!("harness.rs.in")
                .replace("INPUTS", &format!("{:?}", self.inputs))
                .replace("BODY", &probe.body);
            fs::write(self.folder.join(format!("src/bin/p{index}.rs")), source)
                .expect("the target folder is writable");
            cargo.arg(format!("--bin=p{index}"));
        }
        assert!(
            cargo.status().is_ok_and(|status| status.success()),
            "cannot build for {}: add it with rustup, or set CROSS_CARGO",
            self.chip.target
        );
        let cost = |(index, probe): (usize, &Probe)| {
            let program = self
                .folder
                .join(format!("target/{}/release/p{index}", self.chip.target));
            let (stack, wrong) = self.run(&program, probe);
            assert!(!(wrong && probe.ours), "wrong answer from {}", probe.body);
            Cost {
                wrong,
                flash: flash(&program, probe) - self.base.flash,
                stack: stack - self.base.stack,
            }
        };
        probes.iter().enumerate().map(cost).collect()
    }

    /// The most stack that an input took, and whether an answer was wrong.
    fn run(&self, program: &Path, probe: &Probe) -> (usize, bool) {
        let output = Command::new("qemu-system-arm")
            .args([
                "-machine",
                self.chip.machine,
                "-display",
                "none",
                "-nic",
                "none",
            ])
            .args([
                "-chardev",
                "stdio,id=out",
                "-semihosting-config",
                "enable=on,target=native,chardev=out",
                "-kernel",
            ])
            .arg(program)
            .output()
            .expect("qemu-system-arm is installed");
        assert!(output.status.success(), "{output:?} from {}", probe.body);
        let numbers: Vec<usize> = String::from_utf8_lossy(&output.stdout)
            .lines()
            .map(|line| usize::from_str_radix(line, 16).expect("the program prints numbers"))
            .collect();
        let (answers, stacks): (Vec<usize>, Vec<usize>) =
            numbers.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
        let expected: Vec<usize> = self.inputs.iter().copied().map(&probe.expected).collect();
        (stacks.into_iter().max().unwrap_or(0), answers != expected)
    }
}

/// The bytes of code and constants. Checks that our programs have nothing else.
fn flash(program: &Path, probe: &Probe) -> usize {
    let bytes = fs::read(program).expect("the program was built");
    let elf = object::File::parse(&*bytes).expect("the program is an ELF file");
    let size = |kinds: &[SectionKind]| -> usize {
        let sections = elf
            .sections()
            .filter(|section| kinds.contains(&section.kind()));
        sections.map(|section| section.size() as usize).sum()
    };
    if probe.ours {
        let unwanted: Vec<&str> = elf
            .symbols()
            .filter_map(|symbol| symbol.name().ok())
            .filter(|name| {
                ["panic", "unwind", "3fmt"]
                    .iter()
                    .any(|word| name.contains(word))
            })
            .collect();
        assert!(unwanted.is_empty(), "{unwanted:?} in {}", program.display());
        let writable = size(&[SectionKind::Data, SectionKind::UninitializedData]);
        assert_eq!(writable, 0, "writable statics in {}", program.display());
    }
    size(&[
        SectionKind::Text,
        SectionKind::ReadOnlyData,
        SectionKind::ReadOnlyString,
        SectionKind::Data,
    ])
}
