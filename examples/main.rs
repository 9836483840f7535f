// Clears one pair at a time, mostly the nearest. It tries random orders until the budget is spent.
use std::{env, io, io::Read, time::Instant};

/// Parameters and the budget come as environment variables. On the judge there are none, so the defaults apply.
fn param(name: &str, usual: f64) -> f64 {
    env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(usual)
}

struct Random(u64);

impl Random {
    /// From 0 up to 1.
    fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }
}

fn walk(n: usize, from: usize, to: usize) -> String {
    let rows = if to / n < from / n { "U" } else { "D" }.repeat((to / n).abs_diff(from / n));
    rows + &if to % n < from % n { "L" } else { "R" }.repeat((to % n).abs_diff(from % n))
}

fn clear_board(n: usize, twin_of: &[usize], noise: f64, random: &mut Random) -> String {
    let mut left: Vec<usize> = (0..n * n).collect();
    let (mut ops, mut position) = (String::new(), 0usize);
    while !left.is_empty() {
        let (mut card, mut least) = (0, f64::MAX);
        for &cell in &left {
            let distance = (cell / n).abs_diff(position / n) + (cell % n).abs_diff(position % n);
            let cost = distance as f64 + noise * random.share();
            if cost < least {
                (card, least) = (cell, cost);
            }
        }
        ops += &format!("{}Z{}Z", walk(n, position, card), walk(n, card, twin_of[card]));
        position = twin_of[card];
        left.retain(|&cell| cell != card && cell != position);
    }
    ops
}

fn main() {
    let started_at = Instant::now();
    let (budget_ms, budget_steps) = (param("STACKBENCH_BUDGET_MS", 1900.0), param("STACKBENCH_STEPS", -1.0));
    let within_budget = |steps: usize| match budget_steps >= 0.0 {
        true => (steps as f64) < budget_steps,
        false => started_at.elapsed().as_secs_f64() * 1000.0 < budget_ms,
    };
    let (noise, most_tries) = (param("noise", 2.0), param("tries", 200.0) as usize);
    let mut random = Random(param("STACKBENCH_REPEAT", 0.0) as u64);

    let mut input = String::new();
    io::stdin().read_to_string(&mut input).unwrap();
    let numbers: Vec<usize> = input.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let (n, cards) = (numbers[0], &numbers[1..]);
    let twin = |cell: usize| (0..n * n).find(|&other| other != cell && cards[other] == cards[cell]).unwrap();
    let twin_of: Vec<usize> = (0..n * n).map(twin).collect();

    let mut best = clear_board(n, &twin_of, noise, &mut random);
    let mut tries = 1;
    while tries < most_tries && within_budget(tries - 1) {
        let ops = clear_board(n, &twin_of, noise, &mut random);
        if ops.len() < best.len() {
            best = ops;
        }
        tries += 1;
    }
    print!("{}", best.chars().flat_map(|op| [op, '\n']).collect::<String>());
    eprintln!("[DATA] tries = {tries}");
}
