// Checks each module that is named against JavaScript's own matches. Given two, it also times them.
import { equal, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";

const COMMON = "the of and a to in is you that it was for on are with they at be this from light".split(" ");
const RARE = [
    "window", "windos", "London", "paris", "Paria", "Maria", "Anna", "Sophia", "Hugo", "Москва", "Лондоп", "Париж",
    "x=y", "it's", "me@home", "@", "0123456789abcdef", "0123456789a", "2031-07-04T", "2031-07-0xT", "<b>",
    `<${"long ".repeat(30)}>`, "<", "a window in the morning light", "a window in the morning lighs",
];

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;

function text(len, rarity) {
    let words = "";
    while (words.length < len) {
        const list = below(rarity) === 0 ? RARE : COMMON;
        words += list[below(list.length)] + " ";
    }
    return Buffer.from(words).subarray(0, len);
}

// The haystack ends with the memory, so a load past it traps.
function load(path) {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
    exports.memory.grow(4);
    const memory = Buffer.from(exports.memory.buffer);
    const sources = [];
    for (let place; (place = exports.source(sources.length)); ) {
        const start = Number(place >> 32n);
        sources.push(memory.subarray(start, start + Number(place & 0xffffffffn)));
    }
    const on = (haystack) => {
        const start = memory.length - haystack.length;
        haystack.copy(memory, start);
        return (nth) => exports.digest(nth, start, haystack.length);
    };
    return { sources, on };
}

// In Latin-1, an index is one of bytes.
function expected(source, haystack) {
    const matches = [...haystack.toString("latin1").matchAll(new RegExp(source.toString("latin1"), "g"))];
    return matches.reduce((sum, { index, 0: found }) => (sum * 31 + index + 7 * (index + found.length)) % 1000003, 0);
}

const modules = process.argv.slice(2).map(load);
const { sources } = modules[0];
const matched = new Set();
for (let round = 0; round < 1500; round++) {
    const haystack = text(round % 50 ? round % 300 : below(50000), [1, 4, 3000][below(3)]);
    for (const module of modules) {
        const digest = module.on(haystack);
        sources.forEach((source, nth) => {
            equal(digest(nth), expected(source, haystack), `${source} in ${haystack}`);
            if (digest(nth)) matched.add(nth);
        });
    }
}
ok(matched.size > 0 && matched.size === sources.length, "every pattern has matched");

if (modules.length > 1) {
    const haystack = text(200000, 100);
    const speed = (search) => {
        let best = Infinity;
        for (let round = 0; round < 200; round++) {
            const start = performance.now();
            search();
            best = Math.min(best, performance.now() - start);
        }
        return Math.round(haystack.length / best / 1000);
    };
    console.log("| pattern | `simd128`, MB/s | without |\n|---|--:|--:|");
    sources.forEach((source, nth) => {
        const speeds = modules.map((module) => module.on(haystack)).map((digest) => speed(() => digest(nth)));
        console.log(`| \`${String(source).replaceAll("|", "\\|")}\` | ${speeds.join(" | ")} |`);
    });
}
