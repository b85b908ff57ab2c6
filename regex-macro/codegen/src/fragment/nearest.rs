//! Guesses which name a misspelt one stands for.

/// Longer names are not compared, since that takes the product of their lengths.
const MAX_COMPARED: usize = 64;

/// The first of the names that are closest to `wrong`, if about two thirds of it is right.
pub fn nearest<'a>(wrong: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |name: &str| Vec::from_iter(name.to_lowercase().chars());
    let wrong = letters(wrong);
    if wrong.len() > MAX_COMPARED {
        return None;
    }
    names
        .map(|name| (distance(&wrong, &letters(name)), name))
        .filter(|&(edits, _)| edits <= wrong.len().div_ceil(3))
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, name)| name)
}

/// How many letters must be added, dropped, changed or swapped with the next.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![Vec::from_iter(0..=b.len())];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let changed = rows[i][j] + usize::from(a[i] != b[j]);
            let mut best = changed.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && (a[i - 1], a[i]) == (b[j], b[j - 1]) {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    #[test]
    fn suggests_only_a_name_that_is_close() {
        let nearest = |wrong| super::nearest(wrong, ["ipv4", "ipv6", "octet", "day"].into_iter());
        assert_eq!(nearest("IPv6"), Some("ipv6"));
        assert_eq!(nearest("dya"), Some("day"));
        assert_eq!(nearest("octets"), Some("octet"));
        assert_eq!(nearest("port"), None);
    }
}
