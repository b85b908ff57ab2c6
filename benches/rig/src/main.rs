//! Runs the command that the first argument names.

use std::process::ExitCode;

use rig::commands::{
    build_cost, chunked, compare, hunt, linear, look_around, sets, table, threads,
};
use rig::options::{self, Options};

fn main() -> ExitCode {
    let options = Options::parse();
    match &*options.command {
        "compare" => compare::run(&options),
        compare::COUNTED => compare::counted(&options),
        "table" => table::run(&options),
        "hunt" => hunt::run(&options),
        "sets" => sets::run(&options),
        "linear" => linear::run(&options),
        "look_around" => look_around::run(&options),
        "chunked" => chunked::run(&options),
        "threads" => threads::run(&options),
        "build_cost" => build_cost::run(&options),
        other => options::refuse(&format!("there is no command `{other}`")),
    }
}
