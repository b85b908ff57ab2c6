use regex_macro::regex;

const UNIT: &str = "ms";

/// Each fragment is ten of the next.
macro_rules! tenfold {
    ($($name:ident $next:literal)*) => {
        regex!("(?&a)", $($name = concat!($next, $next, $next, $next, $next, $next, $next, $next, $next, $next),)*)
    };
}

fn main() {
    regex!("(?&nuit)+", unit = "ms|s");
    regex!("(?&unit)+");
    regex!("(?&time)", time = "[0-9]+(?&suffix)", unit = "ms|s");
    regex!("(?&unit+", unit = "ms|s");
    regex!("(?&list)", list = "a(?:,(?&list))?");
    regex!("(?&a)", a = "(?&b)", b = "(?&c)", c = "(?&a)");
    regex!("(?&a)", a = "x", a = "y");
    tenfold!(a "(?&b)" b "(?&c)" c "(?&d)" d "(?&e)" e "(?&f)" f "(?&g)" g "(?&h)" h "(?&i)" i "(?&j)" j "(?&k)" k "(?&l)" l "");
    regex!("(?&a)", a = "(?&b)[z-a]", b = "b");
    regex!("(?&a)", a = "x)(y");
    regex!("(?&a)[z-a]", a = "a long fragment");
    regex!("(?-u)(?&a)", a = r"ok|\xFF");
    regex!("(?&n)-(?&n)", n = "(?<number>[0-9]+)");
    regex!("(?&unit)", unit = UNIT);
    regex!("(?&unit)", unit = "m" | "s");
    regex!("a", flags = "i");
    regex!(unit = "ms", "(?&unit)");
    let _ = UNIT;
}
