// The frame of a solver. It prints no answer yet: fill in the three places that say TODO.
use std::time::Instant;

/// Parameters and the budget come as environment variables. On the judge there are none, so the defaults apply.
fn param(name: &str, usual: f64) -> f64 {
    std::env::var(name).ok().and_then(|text| text.parse().ok()).unwrap_or(usual)
}

fn main() {
    let started_at = Instant::now();
    let (budget_ms, budget_steps) = (param("STACKBENCH_BUDGET_MS", 1900.0), param("STACKBENCH_STEPS", -1.0));
    let within_budget = |steps: u64| {
        if budget_steps >= 0.0 {
            return (steps as f64) < budget_steps;
        }
        started_at.elapsed().as_secs_f64() * 1000.0 < budget_ms
    };
    let max_tries = param("tries", 1000.0) as u64;

    // TODO: read the input. In an interactive round it does not end, so read only what has been sent.
    let mut first_line = String::new();
    std::io::stdin().read_line(&mut first_line).unwrap();

    let mut tries = 0;
    while tries < max_tries && within_budget(tries) {
        // TODO: improve the answer.
        tries += 1;
    }

    // TODO: print the answer. println! flushes each line, as an interactive round needs.
    eprintln!("[DATA] tries = {tries}");
}
