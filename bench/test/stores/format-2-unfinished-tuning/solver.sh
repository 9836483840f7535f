# Clears the board pair by pair, after `waste` needless pairs of moves. PAUSE makes it slow enough to interrupt.
sleep "${PAUSE:-0}"
awk -v waste="${waste:-0}" '
  function walk(count, op) { while (count-- > 0) print op }
  function take(cell) {
    walk(int(cell / n) - int(at / n), "D"); walk(int(at / n) - int(cell / n), "U")
    walk(cell % n - at % n, "R"); walk(at % n - cell % n, "L")
    print "Z"; at = cell
  }
  NR == 1 { n = $1; next }
  { for (i = 1; i <= NF; i++) { cell = (NR - 2) * n + i - 1; if ($i in first) second[$i] = cell; else first[$i] = cell } }
  END { walk(waste, "R\nL"); for (label = 0; label < n * n / 2; label++) { take(first[label]); take(second[label]) } }'
